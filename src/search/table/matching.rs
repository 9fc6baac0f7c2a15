//! The ways in which a pattern fits a formula or a structure.

use std::ops::Range;

use smallvec::{SmallVec, smallvec};

use super::arena::{Head, Id, Tag};
use super::rows::{Pattern, Row, Slot, Values};
use super::setting::Setting;
use crate::logic::{Domain, Formula, Operator};
use crate::search::budget::Stopped;

type Outcome = Result<(), Stopped>;

/// Is shown each way, while the slots have their values in it.
type Visit<'v, 'm, 'b> = &'v mut dyn FnMut(&mut Matcher<'m, 'b>) -> Outcome;

/// A step from a structure towards the hole of a context.
#[derive(Clone)]
struct Turn<'b> {
    head: Head,
    parts: &'b [Id],
    entered: Range<usize>,
}

/// The way to a hole. Most are never needed as a context, which takes a node for each turn.
type Way<'b> = SmallVec<[Turn<'b>; 4]>;

pub(super) struct Matcher<'m, 'b> {
    pub(super) setting: &'m mut Setting<'b>,
    pub(super) values: Values,
    contexts: SmallVec<[(Slot, Way<'b>); 2]>,
}

impl<'m, 'b> Matcher<'m, 'b> {
    pub(super) fn new(setting: &'m mut Setting<'b>, row: &Row) -> Self {
        Self { setting, values: smallvec![None; row.slots], contexts: SmallVec::new() }
    }

    pub(super) fn fit(&mut self, pattern: &Pattern, id: Id, visit: Visit<'_, 'm, 'b>) -> Outcome {
        self.fit_items(pattern, self.setting.arena[id].items, visit)
    }

    /// Fits each pattern to the node at its place.
    pub(super) fn fit_all(&mut self, patterns: &[&Pattern], ids: &[Id], visit: Visit<'_, 'm, 'b>) -> Outcome {
        let Some((first, rest)) = patterns.split_first() else { return visit(self) };
        self.fit(first, ids[0], &mut |own| own.fit_all(rest, &ids[1..], visit))
    }

    /// Fits each pattern that still lacks a value to every formula that may be guessed.
    pub(super) fn guess(&mut self, patterns: &[&Pattern], visit: Visit<'_, 'm, 'b>) -> Outcome {
        let Some((first, rest)) = patterns.split_first() else { return visit(self) };
        if first.slots(&self.setting.arena).all(|slot| self.values[slot].is_some()) {
            return self.guess(rest, visit);
        }
        (0..self.setting.guesses.len()).try_for_each(|number| {
            self.fit(first, self.setting.guesses[number], &mut |own| own.guess(rest, visit))
        })
    }

    /// The values, with those of the contexts.
    pub(super) fn all_values(&mut self) -> Result<Values, Stopped> {
        let (mut values, arena) = (self.values.clone(), &mut self.setting.arena);
        for (slot, way) in &self.contexts {
            let mut context = arena.node(Head::Hole, &[])?;
            for Turn { head, parts, entered } in way.iter().rev() {
                let parts: SmallVec<[Id; 32]> = parts[..entered.start]
                    .iter()
                    .chain([&context])
                    .chain(&parts[entered.end..])
                    .copied()
                    .collect();
                context = arena.joined(*head, &parts)?;
            }
            values[*slot] = Some(context);
        }
        Ok(values)
    }

    /// Whether each value that is to be like another is so.
    pub(super) fn are_alike(&self, row: &Row) -> bool {
        row.alike.iter().all(|pair| match pair.map(|slot| self.values[slot]) {
            [Some(one), Some(other)] => self.is_like(one, other),
            _ => false,
        })
    }

    fn is_like(&self, one: Id, other: Id) -> bool {
        let arena = &self.setting.arena;
        let [one, other] = [one, other].map(|id| arena.unnamed(id));
        one.plain == other.plain
            || matches!((arena.operator(one.head), arena.operator(other.head)), (Some(a), Some(b)) if a.is_like(b))
                && one.parts.iter().zip(other.parts).all(|(&one, &other)| self.is_like(one, other))
    }

    /// `items` are one node, or a stretch of a row.
    fn fit_items(&mut self, pattern: &Pattern, items: &'b [Id], visit: Visit<'_, 'm, 'b>) -> Outcome {
        let arena = &self.setting.arena;
        let items = if let &[only] = items { arena[only].items } else { items };
        if items.len() > 1 && !pattern.may_be_several() {
            return Ok(());
        }
        self.setting.spend(1)?;
        match pattern {
            Pattern::Variable(slot, domain) => {
                let value = self.setting.arena.joined(Head::Row, items)?;
                self.assign(*slot, *domain, value, visit)
            }
            Pattern::Fixed(id, written) if self.is_stated(*id, written, items[0]) => visit(self),
            Pattern::Fixed(..) => Ok(()),
            Pattern::Context(slot, inner) => self.places(*slot, inner, items, &mut Way::new(), visit),
            Pattern::Compound(_, parts) if items.len() > 1 => {
                let first = if parts[1].may_be_several() { 1 } else { items.len() - 1 };
                let last = if parts[0].may_be_several() { items.len() - 1 } else { 1 };
                (first..=last).try_for_each(|at| {
                    let mut halves = [(&parts[0], &items[..at]), (&parts[1], &items[at..])];
                    // A formula is the sooner to show that this is not the place.
                    halves.sort_by_key(|(pattern, _)| pattern.may_be_several());
                    let [one, other] = halves;
                    self.fit_items(one.0, one.1, &mut |own| own.fit_items(other.0, other.1, visit))
                })
            }
            Pattern::Compound(head, parts) => match arena.unnamed(items[0]) {
                node if node.head == *head => self.fit_parts(parts, node.parts, visit),
                _ => Ok(()),
            },
        }
    }

    fn fit_parts(&mut self, patterns: &[Pattern], ids: &[Id], visit: Visit<'_, 'm, 'b>) -> Outcome {
        let Some((first, rest)) = patterns.split_first() else { return visit(self) };
        self.fit(first, ids[0], &mut |own| own.fit_parts(rest, &ids[1..], visit))
    }

    fn assign(&mut self, slot: Slot, domain: Domain, value: Id, visit: Visit<'_, 'm, 'b>) -> Outcome {
        let (arena, node) = (&self.setting.arena, &self.setting.arena[value]);
        if let Some(known) = self.values[slot] {
            return if arena[known].plain == node.plain { visit(self) } else { Ok(()) };
        }
        let is_in = match domain {
            Domain::Structures => arena.operator(node.head) != Some(Operator::Focus),
            Domain::Formulas | Domain::Alike => node.is_formula,
            _ => node.is_formula && self.setting.system.is_in(domain, &arena.formula(value)),
        };
        self.values[slot] = Some(value);
        let outcome = if is_in { visit(self) } else { Ok(()) };
        self.values[slot] = None;
        outcome
    }

    /// Whether `found` is the formula `wanted`, and the word or hypothesis that `written` says it is.
    fn is_stated(&self, wanted: Id, written: &Formula, found: Id) -> bool {
        let (setting, node) = (&self.setting, &self.setting.arena[found]);
        if let Head::Word(place) = node.head {
            let uses = &setting.uses[setting.words[place as usize].clone()];
            return uses.iter().any(|own| self.is_stated(wanted, written, own.formula));
        }
        let tag = if let Head::Named(number) = node.head {
            Some(&setting.arena.tags[number as usize])
        } else {
            None
        };
        node.plain == wanted
            && match (Tag::of(written), tag) {
                (None, _) | (Some(Tag::Hypothesis(_)), None | Some(Tag::Word(_))) => true,
                (own, tag) => own.as_ref() == tag,
            }
    }

    /// Fits `inner` to `items`, to which `way` leads, and to each of their parts.
    fn places(
        &mut self,
        slot: Slot,
        inner: &Pattern,
        items: &'b [Id],
        way: &mut Way<'b>,
        visit: Visit<'_, 'm, 'b>,
    ) -> Outcome {
        self.fit_at(slot, inner, items, way, visit)?;
        let node = self.setting.arena[items[0]];
        let (head, parts) = match self.setting.arena.operator(node.head) {
            _ if items.len() > 1 => (Head::Row, items),
            Some(Operator::Structural(..)) => (node.head, node.parts),
            _ => return Ok(()),
        };
        let longest = if head == Head::Row && inner.may_be_several() { parts.len() - 1 } else { 1 };
        for length in 1..=longest {
            for start in 0..(parts.len() + 1).saturating_sub(length) {
                way.push(Turn { head, parts, entered: start..start + length });
                match length {
                    1 => self.places(slot, inner, self.setting.arena[parts[start]].items, way, visit)?,
                    _ => self.fit_at(slot, inner, &parts[start..start + length], way, visit)?,
                }
                way.pop();
            }
        }
        Ok(())
    }

    fn fit_at(
        &mut self,
        slot: Slot,
        inner: &Pattern,
        items: &'b [Id],
        way: &Way<'b>,
        visit: Visit<'_, 'm, 'b>,
    ) -> Outcome {
        self.fit_items(inner, items, &mut |own| {
            own.contexts.push((slot, way.clone()));
            let outcome = visit(own);
            own.contexts.pop();
            outcome
        })
    }
}
