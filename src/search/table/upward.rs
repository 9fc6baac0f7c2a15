//! Search from the goal upwards. Each sequent is looked at once, so it ends if there are finitely many. Otherwise it
//! comes to each in the end, as it prefers those that have grown least often on the way.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::arena::{Arena, Id};
use super::balance::{Balance, Count};
use super::forest::{Edge, Forest, NodeId, NodeIds, Step};
use super::matching::Matcher;
use super::rows::{Instance, Part, Pattern, Row, Slot, Values};
use super::setting::{Choice, Setting};
use crate::logic::{Domain, MAX_FORMULA_SIZE, Sequent, Tonicity};
use crate::search::budget::{KEEP, Stopped, VISIT};

/// How a row is applied backwards.
struct Plan<'b> {
    row: &'b Row,
    /// The formulas of its premises with a variable that its conclusion lacks.
    guessed: Vec<&'b Pattern>,
    /// The slots that stand twice in its premises, and so must have the same brackets in both places.
    copied: Vec<Slot>,
    /// A premise without a context, which is cheap to hold against the balance.
    side_premise: Option<&'b Sequent<Pattern>>,
}

/// A step whose premises are proved one after the other.
struct Attempt {
    node: NodeId,
    step: Step,
    premises: NodeIds,
}

/// The least comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Rank {
    /// How many steps on the way to a sequent have made it larger.
    growth: u32,
    size: u32,
}

struct Goal {
    sequent: Sequent<Id>,
    rank: Rank,
    is_expanded: bool,
    /// For its first proof.
    waiting: Vec<Attempt>,
}

pub(super) struct Upward<'b> {
    pub(super) forest: Forest,
    plans: Vec<Plan<'b>>,
    balance: Balance,
    nodes: FxHashMap<Sequent<Id>, NodeId>,
    /// By node.
    goals: Vec<Goal>,
    pending: BinaryHeap<Reverse<(Rank, NodeId)>>,
    /// Whether a sequent was too large to look at.
    pub(super) has_left_out: bool,
}

const ROOT: NodeId = 0;

fn slots(sequent: &Sequent<Pattern>, arena: &Arena<'_>) -> Vec<Slot> {
    sequent.left.slots(arena).chain(sequent.right.slots(arena)).collect()
}

fn is_repeated(slot: Slot, slots: &[Slot]) -> bool {
    slots.iter().filter(|own| **own == slot).count() > 1
}

impl<'b> Plan<'b> {
    fn of(row: &'b Row, arena: &Arena<'_>) -> Self {
        fn formulas<'p>(pattern: &'p Pattern, arena: &Arena<'_>, found: &mut Vec<&'p Pattern>) {
            match pattern {
                Pattern::Context(_, inner) => formulas(inner, arena, found),
                Pattern::Compound(_, parts)
                    if !matches!(pattern.parts(arena, false)[..], [Part::Compound]) =>
                {
                    parts.iter().for_each(|part| formulas(part, arena, found));
                }
                _ => found.push(pattern),
            }
        }
        let (below, mut guessed) = (slots(&row.conclusion, arena), Vec::new());
        row.premises
            .iter()
            .flat_map(|own| [&own.right, &own.left])
            .for_each(|side| formulas(side, arena, &mut guessed));
        guessed.retain(|own| own.slots(arena).any(|slot| !below.contains(&slot)));
        // A compound leaves fewer guesses than a variable.
        guessed.sort_by_key(|own| matches!(own, Pattern::Variable(..)));
        let above: Vec<Slot> = row.premises.iter().flat_map(|own| slots(own, arena)).collect();
        let has_context =
            |side: &Pattern| side.parts(arena, false).iter().any(|own| matches!(own, Part::Before(_)));
        let side_premise =
            row.premises.iter().find(|own| !has_context(&own.left) && !has_context(&own.right));
        Self {
            row,
            guessed,
            copied: (0..row.slots).filter(|&slot| is_repeated(slot, &above)).collect(),
            side_premise,
        }
    }
}

fn instance(
    sequent: &Sequent<Pattern>,
    values: &Values,
    arena: &mut Arena<'_>,
) -> Result<Sequent<Id>, Stopped> {
    Ok(Sequent::new(sequent.left.instance(values, arena)?, sequent.right.instance(values, arena)?))
}

impl Goal {
    fn new(sequent: Sequent<Id>, rank: Rank) -> Self {
        Self { sequent, rank, is_expanded: false, waiting: Vec::new() }
    }
}

impl<'b> Upward<'b> {
    pub(super) fn new(setting: &mut Setting<'b>) -> Result<Self, Stopped> {
        let mut search = Self {
            forest: Forest { nodes: vec![Vec::new()], roots: vec![ROOT] },
            plans: setting.rows.iter().map(|row| Plan::of(row, &setting.arena)).collect(),
            balance: Balance::of(setting)?,
            nodes: FxHashMap::default(),
            goals: vec![Goal::new(
                Sequent::new(setting.goal, setting.goal),
                Rank { growth: 0, size: u32::MAX },
            )],
            pending: BinaryHeap::new(),
            has_left_out: false,
        };
        // Two rows with open brackets cannot be told to be equal.
        let compares = |row: &Row| {
            let parts = [&row.conclusion.left, &row.conclusion.right]
                .map(|side| side.parts(&setting.arena, false))
                .concat();
            let structures = parts.iter().filter_map(|part| match part {
                Part::Variable(slot, Domain::Structures) => Some(*slot),
                _ => None,
            });
            let structures: Vec<Slot> = structures.collect();
            structures.iter().any(|&slot| is_repeated(slot, &structures))
        };
        let keeps_rows = setting.arena.associates || !setting.rows.iter().any(compares);
        let goal = Count::default().with(search.balance.count(setting.goal, &setting.arena), Tonicity::Down);
        for structure in setting.structures(keeps_rows)? {
            let places: Vec<usize> = setting.tokens(structure).into_iter().flatten().collect();
            search.choose(setting, structure, &places, &mut Vec::new(), goal)?;
        }
        Ok(search)
    }

    /// Takes on each choice of entries for the words at `places`, after the `uses` that come to `count`.
    fn choose(
        &mut self,
        setting: &mut Setting<'b>,
        structure: Id,
        places: &[usize],
        uses: &mut Vec<usize>,
        count: Count,
    ) -> Result<(), Stopped> {
        setting.spend(1)?;
        let Some((&place, later)) = places.split_first() else {
            if self.balance.allows(count) {
                setting.spend(KEEP + 2 * uses.len())?;
                setting.choices.push(Choice { structure, uses: uses.clone() });
                let step = Step::Choice(setting.choices.len() as u32 - 1);
                self.advance(setting, Attempt { node: ROOT, step, premises: NodeIds::new() })?;
            }
            return Ok(());
        };
        for own in setting.words[place].clone() {
            uses.push(own);
            let count =
                count.with(self.balance.count(setting.uses[own].formula, &setting.arena), Tonicity::Up);
            self.choose(setting, structure, later, uses, count)?;
            uses.pop();
        }
        Ok(())
    }

    /// Goes on until there is a proof and `steps` of the budget are spent. Says whether nothing is left to look at.
    pub(super) fn grow(&mut self, setting: &mut Setting<'b>, steps: u64) -> Result<bool, Stopped> {
        while self.forest.edges(ROOT).is_empty() || setting.arena.budget.spent() < steps {
            let Some(Reverse((_, node))) = self.pending.pop() else { break };
            if !std::mem::replace(&mut self.goals[node as usize].is_expanded, true) {
                self.expand(setting, node)?;
            }
        }
        Ok(self.pending.is_empty())
    }

    fn expand(&mut self, setting: &mut Setting<'b>, node: NodeId) -> Result<(), Stopped> {
        let (goal, first) = (self.goals[node as usize].sequent, setting.instances.len());
        for (number, Plan { row, guessed, copied, side_premise }) in self.plans.iter().enumerate() {
            let (sides, balance) = ([&row.conclusion.right, &row.conclusion.left], &mut self.balance);
            Matcher::new(setting, row).fit_all(&sides, &[goal.right, goal.left], &mut |matcher| {
                matcher.guess(guessed, &mut |matcher| {
                    let side =
                        side_premise.map(|own| instance(own, &matcher.values, &mut matcher.setting.arena));
                    if !matcher.are_alike(row)
                        || side
                            .transpose()?
                            .is_some_and(|own| !balance.allows_sequent(own, &matcher.setting.arena))
                    {
                        return Ok(());
                    }
                    let (mut values, setting) = (matcher.all_values()?, &mut *matcher.setting);
                    let choices =
                        copied.iter().filter_map(|&slot| values[slot]).map(|own| setting.arena.settled(own));
                    let choices = choices.collect::<Result<Vec<_>, _>>()?;
                    for chosen in setting.arena.combinations(&choices)? {
                        copied.iter().zip(chosen).for_each(|(&slot, own)| values[slot] = Some(own));
                        setting.spend(2 * KEEP)?;
                        setting.instances.push(Instance { row: number, values: values.clone() });
                    }
                    Ok(())
                })
            })?;
        }
        (first..setting.instances.len()).try_for_each(|number| {
            self.advance(
                setting,
                Attempt { node, step: Step::Instance(number as u32), premises: NodeIds::new() },
            )
        })
    }

    /// The premise of an attempt that comes next, if it has another.
    fn next_premise(setting: &mut Setting<'b>, attempt: &Attempt) -> Result<Option<Sequent<Id>>, Stopped> {
        match attempt.step {
            Step::Instance(number) => {
                let Instance { row, values } = &setting.instances[number as usize];
                let premise = setting.rows[*row].premises.get(attempt.premises.len());
                premise.map(|own| instance(own, values, &mut setting.arena)).transpose()
            }
            Step::Choice(number) if attempt.premises.is_empty() => {
                let Choice { structure, uses } = &setting.choices[number as usize];
                let (structure, uses) = (*structure, uses.clone());
                Ok(Some(Sequent::new(setting.antecedent(structure, &mut uses.iter())?, setting.goal)))
            }
            _ => Ok(None),
        }
    }

    /// Takes an attempt as far as it goes, and then those that were waiting for what it proves.
    fn advance(&mut self, setting: &mut Setting<'b>, first: Attempt) -> Result<(), Stopped> {
        let mut attempts = vec![first];
        while let Some(mut attempt) = attempts.pop() {
            setting.spend(VISIT)?;
            let Some(premise) = Self::next_premise(setting, &attempt)? else {
                let Attempt { node, step, premises } = attempt;
                self.forest.nodes[node as usize].push(Edge { step, premises });
                attempts.extend(std::mem::take(&mut self.goals[node as usize].waiting).into_iter().rev());
                continue;
            };
            let Some(node) = self.node(setting, premise, self.goals[attempt.node as usize].rank)? else {
                continue;
            };
            attempt.premises.push(node);
            if self.forest.edges(node).is_empty() {
                &mut self.goals[node as usize].waiting
            } else {
                &mut attempts
            }
            .push(attempt);
        }
        Ok(())
    }

    /// `None` if the sequent is not worth a look.
    fn node(
        &mut self,
        setting: &Setting<'b>,
        sequent: Sequent<Id>,
        below: Rank,
    ) -> Result<Option<NodeId>, Stopped> {
        let size = setting.arena[sequent.left].size.saturating_add(setting.arena[sequent.right].size);
        let rank = Rank { growth: below.growth + u32::from(size > below.size), size };
        if let Some(&known) = self.nodes.get(&sequent) {
            let goal = &mut self.goals[known as usize];
            if rank < goal.rank && !goal.is_expanded {
                goal.rank = rank;
                self.pending.push(Reverse((rank, known)));
            }
            return Ok(Some(known));
        }
        let is_too_large = size as usize > 2 * MAX_FORMULA_SIZE;
        self.has_left_out |= is_too_large;
        if is_too_large || !self.balance.allows_sequent(sequent, &setting.arena) {
            return Ok(None);
        }
        setting.spend(3 * KEEP)?;
        let node = self.forest.add_node();
        self.nodes.insert(sequent, node);
        self.goals.push(Goal::new(sequent, rank));
        self.pending.push(Reverse((rank, node)));
        Ok(Some(node))
    }
}
