//! Entries and hypotheses as clauses: an atom, and the eliminations that lead to it.
//!
//! An input product has a clause for each part, and the two stand side by side. The first takes the
//! arguments that the product needs on its left, and the second those on its right.

use std::ops::Index;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::occurrences::{At, Form};
use super::operators::Operand;
use super::order::{MAX_GAPS, Placement};
use super::setting::Setting;
use super::tally::Tally;
use crate::search::budget::{KEEP, Stopped};

/// One member of a context: a choice among clauses, or a gap.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Item(u32);

impl Item {
    /// The gap of a λ that has so many others within it.
    pub(super) fn gap(within: usize) -> Self {
        Self(within as u32)
    }

    pub(super) fn is_gap(self) -> bool {
        (self.0 as usize) < MAX_GAPS
    }
}

/// The items of one entry or hypothesis, from left to right.
pub(super) type Items = SmallVec<[Item; 1]>;

#[derive(Clone, Default)]
pub(super) struct Choice {
    pub(super) clauses: SmallVec<[Clause; 1]>,
    pub(super) tally: Tally,
    pub(super) floats: bool,
    /// That of its word. A hypothesis has none.
    pub(super) position: Option<u32>,
    /// The side on which a hypothesis is discharged. One that floats is tried there first.
    pub(super) side: Operand,
    /// See [`Order::movers`](super::order::Order::movers).
    pub(super) movers: u32,
    /// The entry or goal that it is a part of, unless it is a whole word.
    pub(super) part_of: Option<At>,
}

#[derive(Clone)]
pub(super) struct Clause {
    pub(super) name: usize,
    pub(super) atom: At,
    /// The last part of a product or diamond on the way to the atom, or else the whole formula.
    pub(super) start: At,
    pub(super) steps: Vec<Elimination>,
    pub(super) needs: Needs,
}

/// The elimination of a slash or box.
#[derive(Clone, Copy)]
pub(super) struct Elimination {
    pub(super) at: At,
    /// What the steps before it need.
    pub(super) earlier: Needs,
}

/// What the arguments of some eliminations come to.
#[derive(Clone, Copy, Default)]
pub(super) struct Needs {
    pub(super) tally: Tally,
    /// Whether one may lie to the left of the head, and to its right.
    pub(super) reach: [bool; 2],
}

pub(super) struct Clauses {
    choices: Vec<Choice>,
    /// For each word, its entries. Those with one clause share an item.
    pub(super) words: Vec<Vec<Items>>,
    pub(super) hypotheses: FxHashMap<At, Items>,
}

impl Index<Item> for Clauses {
    type Output = Choice;

    fn index(&self, item: Item) -> &Choice {
        &self.choices[item.0 as usize]
    }
}

impl Clauses {
    pub(super) fn new(setting: &Setting<'_>) -> Result<Self, Stopped> {
        let occurrences = &setting.occurrences;
        let choices = vec![Choice::default(); MAX_GAPS];
        let mut clauses = Self { choices, words: Vec::new(), hypotheses: FxHashMap::default() };
        for entries in &occurrences.words {
            let (mut options, mut plain) = (Vec::new(), None::<Choice>);
            for &entry in entries {
                let mut parts = choices_of(setting, entry)?;
                if parts.len() > 1 {
                    options.push(clauses.add(parts));
                } else if let Some(own) = parts.pop() {
                    let (tally, position) = (own.tally, own.position);
                    let all = plain.get_or_insert_with(|| Choice { tally, position, ..Choice::default() });
                    (all.tally, all.floats) = (all.tally.or(own.tally), all.floats || own.floats);
                    all.movers = all.movers.max(own.movers);
                    all.clauses.extend(own.clauses);
                }
            }
            options.splice(..0, plain.map(|plain| clauses.add([plain])));
            clauses.words.push(options);
        }
        for (at, _) in occurrences.iter().filter(|(at, _)| occurrences.is_hypothesis(*at)) {
            let items = clauses.add(choices_of(setting, at)?);
            clauses.hypotheses.insert(at, items);
        }
        Ok(clauses)
    }

    fn add(&mut self, choices: impl IntoIterator<Item = Choice>) -> Items {
        let first = self.choices.len();
        self.choices.extend(choices);
        (first..self.choices.len()).map(|index| Item(index as u32)).collect()
    }

    pub(super) fn tally(&self, items: &[Item]) -> Tally {
        items.iter().fold(Tally::default(), |sum, &item| sum + self[item].tally)
    }

    /// The items of a context that keep their order, and the floating ones after them.
    pub(super) fn parted<'c>(&self, context: &'c [Item]) -> (&'c [Item], &'c [Item]) {
        context.split_at(context.partition_point(|&item| !self[item].floats))
    }

    /// Makes a context of items that are in order but for those that float.
    pub(super) fn arrange(&self, items: &mut [Item]) {
        items.sort_by_key(|&item| self[item].floats.then_some(item));
    }
}

/// One for each clause of an entry or hypothesis.
fn choices_of(setting: &Setting<'_>, head: At) -> Result<Vec<Choice>, Stopped> {
    let occurrences = &setting.occurrences;
    let side_of =
        |at: At| if let Form::Slash { side, .. } = occurrences[at].form { Some(side) } else { None };
    let mut choices = Vec::new();
    let mut pending = vec![(head, head, Vec::<At>::new())];
    while let Some((at, start, mut steps)) = pending.pop() {
        match occurrences[at].form {
            Form::Slash { result: inner, .. } | Form::Box { inner, .. } => {
                steps.push(at);
                pending.push((inner, start, steps));
            }
            Form::Diamond { inner, .. } => {
                steps.retain(|&step| side_of(step).is_some());
                pending.push((inner, inner, steps));
            }
            Form::Product { parts, .. } => {
                for (side, part) in parts.into_iter().enumerate().rev() {
                    let own = steps.iter().copied().filter(|&step| side_of(step) == Some(side));
                    pending.push((part, part, own.collect()));
                }
            }
            Form::Atom(name) => {
                setting.budget.spend(KEEP * (2 + steps.len()))?;
                let mut needs = Needs::default();
                let steps = steps.into_iter().map(|at| {
                    let earlier = needs;
                    if let Form::Slash { op, side, argument, .. } = occurrences[at].form {
                        needs.tally = needs.tally + occurrences[argument].tally;
                        needs.reach[side] = true;
                        needs.reach[1 - side] |= setting.order.placement(op) != Placement::InOrder;
                    }
                    Elimination { at, earlier }
                });
                let steps = steps.collect();
                choices.push(Choice {
                    tally: occurrences[at].tally + -needs.tally,
                    clauses: SmallVec::from_buf([Clause { name, atom: at, start, steps, needs }]),
                    floats: setting.order.floats(head),
                    position: occurrences.position(head),
                    side: occurrences[head].parent.and_then(side_of).unwrap_or(0),
                    movers: setting.order.movers(head).unwrap_or(0),
                    part_of: Some(occurrences[head].whole),
                });
            }
        }
    }
    Ok(choices)
}
