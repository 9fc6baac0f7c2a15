//! The memoised questions about the terms of one sequent: how many, which, and which is smallest.

use std::collections::hash_map::Entry;
use std::ops::Range;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::phases::{Phase, Phases};
use super::steps::Steps;
use crate::logic::{Connective, Failure, Kind, MAX_HEIGHT, Sequent, Side};
use crate::search::algebraic::{Arena, Goal, Id, combinations};
use crate::search::budget::{Budget, KEEP, Stopped};
use crate::search::problem::Problem;

/// A sequent to prove.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Task {
    goal: Goal,
    /// Only the sequent that the author gave can have one.
    has_focus: bool,
}

/// The number of a [`Proof`].
pub(super) type ProofId = usize;

/// Equal for two proofs just if their terms are.
pub(super) type TermId = usize;

pub(super) struct Proof {
    /// The number of its first phase.
    pub(super) phase: usize,
    pub(super) above: SmallVec<[ProofId; 2]>,
    /// About as many steps as its derivation has.
    pub(super) size: usize,
    /// Whether one axiom says as much.
    pub(super) is_identity: bool,
    /// If its atoms are numbered, as they are where two proofs may have one term.
    pub(super) term: Option<TermId>,
}

/// Which proofs a list holds. One prover makes lists of one sort.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Listing {
    /// One for each term, up to this many.
    Terms(usize),
    /// At least one for each reading.
    Readings,
}

/// One search, with all that it has learnt.
pub(super) struct FocusedProver {
    pub(super) finder: Phases,
    pub(super) phases: Vec<Phase>,
    pub(super) proofs: Vec<Proof>,
    depth: usize,
    openings: FxHashMap<Task, Range<usize>>,
    terms: FxHashMap<(Vec<usize>, SmallVec<[TermId; 2]>), TermId>,
    counts: FxHashMap<Task, BigUint>,
    smallest: FxHashMap<Task, ProofId>,
    listed: FxHashMap<Task, Rc<[ProofId]>>,
}

impl From<Goal> for Task {
    fn from(goal: Goal) -> Self {
        Self { goal, has_focus: false }
    }
}

impl FocusedProver {
    pub(super) fn new(problem: &Problem) -> Self {
        Self {
            finder: Phases::new(&problem.theory.calculus, problem.budget),
            phases: Vec::new(),
            proofs: Vec::new(),
            depth: 0,
            openings: FxHashMap::default(),
            terms: FxHashMap::default(),
            counts: FxHashMap::default(),
            smallest: FxHashMap::default(),
            listed: FxHashMap::default(),
        }
    }

    fn arena(&self) -> &Arena {
        &self.finder.algebraic.arena
    }

    pub(super) fn budget(&self) -> &Budget {
        &self.finder.algebraic.budget
    }

    /// The task of proving `written`, if that can be done. It erases to `goal`, which is derivable.
    pub(super) fn task(&mut self, written: &Sequent, goal: Goal) -> Result<Option<Task>, Stopped> {
        let side = match written.map(|side| side.operators().has_focus()) {
            Sequent { left: false, right: false } => return Ok(Some(goal.into())),
            Sequent { left: true, right: true } => return Ok(None),
            Sequent { left: true, .. } => Side::Left,
            _ => Side::Right,
        };
        let Some(phase) = self.finder.in_focus(written, goal, side)? else { return Ok(None) };
        let task = Task { goal, has_focus: true };
        self.open(task, vec![phase]);
        Ok(Some(task))
    }

    fn open(&mut self, task: Task, phases: Vec<Phase>) -> Range<usize> {
        let numbers = self.phases.len()..self.phases.len() + phases.len();
        self.phases.extend(phases);
        self.openings.insert(task, numbers.clone());
        numbers
    }

    /// Runs `work` on the numbers of the phases of `task`.
    fn with_phases<T>(
        &mut self,
        task: Task,
        work: impl FnOnce(&mut Self, Range<usize>) -> Result<T, Stopped>,
    ) -> Result<T, Stopped> {
        if self.depth >= MAX_HEIGHT {
            return Err(Failure::TooHigh.into());
        }
        self.budget().spend(KEEP)?;
        let numbers = match self.openings.get(&task) {
            Some(known) => known.clone(),
            None => self.finder.of(task.goal).map(|phases| self.open(task, phases))?,
        };
        self.depth += 1;
        let result = work(self, numbers);
        self.depth -= 1;
        result
    }

    fn for_premises<T, All: FromIterator<T>>(
        &mut self,
        phase: usize,
        mut ask: impl FnMut(&mut Self, Task) -> Result<T, Stopped>,
    ) -> Result<All, Stopped> {
        self.phases[phase].ends.premises.clone().into_iter().map(|goal| ask(self, goal.into())).collect()
    }

    fn proof(&mut self, task: Task, number: usize, above: SmallVec<[ProofId; 2]>) -> Result<Proof, Stopped> {
        self.budget().spend(2 * KEEP)?;
        let (phase, arena) = (&self.phases[number], &self.finder.algebraic.arena);
        let parts = || above.iter().map(|&part| &self.proofs[part]);
        let steps = phase.steps.as_ref().map_or(0, |steps| steps.kinds().len());
        let sides = arena.plain(task.goal);
        let is_identity = steps == 0 && sides.left == sides.right && parts().all(|part| part.is_identity);
        let own = steps + 3 * (phase.ends.axioms.len() + above.len());
        let size = if is_identity { 2 } else { own + parts().map(|part| part.size).sum::<usize>() };
        // The formulas of a sequent share no atom, so the first atom of each tells which variable it is.
        let variables = [&phase.focus].into_iter().chain(&phase.ends.axioms);
        let variables: Option<Vec<usize>> =
            variables.map(|&formula| arena.first_occurrence(formula)).collect();
        let fresh = self.terms.len();
        let term = variables.zip(parts().map(|part| part.term).collect());
        let term = term.map(|term| *self.terms.entry(term).or_insert(fresh));
        Ok(Proof { phase: number, above, size, is_identity, term })
    }

    fn keep(&mut self, proof: Proof) -> ProofId {
        self.proofs.push(proof);
        self.proofs.len() - 1
    }

    /// The proof that always takes the nearest formula that will do.
    pub(super) fn first(&mut self, task: Task) -> Result<ProofId, Stopped> {
        self.with_phases(task, |prover, mut phases| {
            let phase = phases.next().ok_or(Failure::Refused)?;
            let above = prover.for_premises(phase, Self::first)?;
            prover.proof(task, phase, above).map(|proof| prover.keep(proof))
        })
    }

    pub(super) fn smallest(&mut self, task: Task) -> Result<ProofId, Stopped> {
        if let Some(&known) = self.smallest.get(&task) {
            return Ok(known);
        }
        let options = self.with_phases(task, |prover, phases| {
            let through = |phase| {
                let above = prover.for_premises(phase, Self::smallest)?;
                prover.proof(task, phase, above)
            };
            phases.map(through).collect::<Result<Vec<Proof>, _>>()
        })?;
        let best = self.keep(options.into_iter().min_by_key(|proof| proof.size).ok_or(Failure::Refused)?);
        self.smallest.insert(task, best);
        Ok(best)
    }

    /// The number of terms, where no distributivity applies, so that no two phases begin the same term.
    pub(super) fn count(&mut self, task: Task) -> Result<BigUint, Stopped> {
        if let Some(known) = self.counts.get(&task) {
            return Ok(known.clone());
        }
        let total: BigUint = self.with_phases(task, |prover, phases| {
            let through = |phase| Ok(prover.for_premises::<_, Vec<_>>(phase, Self::count)?.iter().product());
            phases.map::<Result<BigUint, Stopped>, _>(through).sum()
        })?;
        self.counts.insert(task, total.clone());
        Ok(total)
    }

    pub(super) fn list(&mut self, task: Task, listing: Listing) -> Result<Rc<[ProofId]>, Stopped> {
        if let Some(known) = self.listed.get(&task) {
            return Ok(Rc::clone(known));
        }
        let listed: Rc<[ProofId]> = self.with_phases(task, |prover, phases| {
            let (phases, cap) = match listing {
                Listing::Terms(cap) => (phases, cap),
                Listing::Readings => match phases.clone().find(|&phase| prover.commutes(task, phase)) {
                    Some(phase) => (phase..phase + 1, usize::MAX),
                    None => (phases, usize::MAX),
                },
            };
            let (mut listed, mut places) = (Vec::new(), FxHashMap::default());
            for phase in phases {
                if listed.len() == cap {
                    break;
                }
                let choices = prover.for_premises(phase, |prover, premise| prover.list(premise, listing))?;
                for above in combinations(&choices) {
                    let proof = prover.proof(task, phase, above)?;
                    prover.enter(proof, &mut listed, &mut places);
                    if listed.len() == cap {
                        break;
                    }
                }
            }
            Ok(listed.into())
        })?;
        self.listed.insert(task, Rc::clone(&listed));
        Ok(listed)
    }

    /// Adds a proof to a list, unless that has one of the same term that is no larger.
    fn enter(&mut self, proof: Proof, listed: &mut Vec<ProofId>, places: &mut FxHashMap<TermId, usize>) {
        match proof.term.map(|term| places.entry(term)) {
            Some(Entry::Occupied(place)) if self.proofs[listed[*place.get()]].size <= proof.size => {}
            Some(Entry::Occupied(place)) => listed[*place.get()] = self.keep(proof),
            place => {
                place.map(|place| place.or_insert(listed.len()));
                listed.push(self.keep(proof));
            }
        }
    }

    /// Whether every proof has this phase somewhere, and can begin with it without a change in its
    /// reading. That is so if a word that returns at once has all its arguments beside it as atoms,
    /// and no product can take it away from them.
    fn commutes(&self, task: Task, phase: usize) -> bool {
        let (Phase { steps, side, focus, ends }, arena) = (&self.phases[phase], self.arena());
        let &[Sequent { left: result, .. }] = ends.premises.as_slice() else { return false };
        let wants_product =
            |side: Side| wants_product(arena, *task.goal.side(side), side, arena[result].balance);
        *side == Side::Left
            && arena[*focus].is_immediate
            && steps.iter().flat_map(Steps::kinds).all(|kind| matches!(kind, Kind::Residuation(..)))
            && !self.finder.algebraic.may_distribute(&[*focus])
            && !wants_product(Side::Left)
            && !wants_product(Side::Right)
    }
}

/// Whether a formula on `side` has a product of this balance that would come to stand on the right.
fn wants_product(arena: &Arena, formula: Id, side: Side, balance: u64) -> bool {
    let node = &arena[formula];
    node.connective.is_some_and(|own| {
        (own == Connective::Product && side == Side::Right && node.balance == balance)
            || (own.facts().operands.iter().zip(node.operands))
                .any(|(&tonicity, operand)| wants_product(arena, operand, side.through(tonicity), balance))
    })
}
