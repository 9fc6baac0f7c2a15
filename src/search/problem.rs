//! What the rest of lgbook asks of search. Each question is one search, with one budget.

use std::collections::hash_map::Entry as Place;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::budget::{Budget, Stopped};
use super::chart::Forest;
use super::orbit::Goal;
use super::phrase::{Entry, Parse, Phrase};
use super::prover::Prover;
use super::sketch::Sketch;
use crate::logic::{Calculus, Derivation, Formula, Sequent, Symmetry};
use crate::meaning::{Model, Semantics, Term};

/// A phrase or formula, and what it is to derive.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) phrase: Phrase,
    pub(crate) goal: Formula,
    pub(crate) calculus: Calculus,
    pub(crate) budget: u64,
}

/// A proof that the kernel has accepted, and the parse that it proves.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) parse: Parse,
    pub(crate) derivation: Derivation,
}

/// A reading, with a smallest proof of it.
#[derive(Clone, Debug)]
pub(crate) struct Interpretation {
    pub(crate) term: Term,
    pub(crate) derivation: Derivation,
}

type Visit = Result<ControlFlow<()>, Stopped>;

const GO_ON: Visit = Ok(ControlFlow::Continue(()));
const ENOUGH: Visit = Ok(ControlFlow::Break(()));

impl Problem {
    pub(crate) fn sequent(&self, parse: &Parse) -> Sequent {
        Sequent::new(parse.formula(), self.goal.clone())
    }

    /// The chart also pays where there is nothing to choose, as it refutes in polynomial time. But it
    /// compares all subformulas with one another.
    fn is_one_large_sequent(&self) -> bool {
        const MAX_CHARTED_SIZE: usize = 600;
        let size = |entries: &&[Arc<Entry>]| entries[0].formula.size();
        self.phrase.is_fixed()
            && self.phrase.words().iter().map(size).max().unwrap_or(0) + self.goal.size() > MAX_CHARTED_SIZE
    }

    /// Shows `visit` each parse that derives the goal, and gives back what the prover has learnt.
    fn survey(&self, mut visit: impl FnMut(&mut Prover, Parse, Goal) -> Visit) -> Result<Prover, Stopped> {
        let mut prover = Prover::new(self.calculus, self.budget);
        let forest;
        let parses: &mut dyn Iterator<Item = Parse> = if self.is_one_large_sequent() {
            &mut std::iter::once(self.phrase.first_parse())
        } else {
            forest = Forest::grow(&self.phrase, &self.goal, &mut prover.arena, &mut prover.budget)?;
            &mut forest.parses()
        };
        let right = prover.arena.intern(&self.goal);
        for parse in parses {
            let known = prover.arena.len();
            let left = parse.marked(&mut prover.arena);
            let goal = Sequent::new(prover.arena[left].plain, right);
            let added = (prover.arena.len() - known) as u64;
            prover.budget.spend(u64::from(prover.arena[left].size) * Budget::VISIT + added * Budget::KEEP)?;
            if prover.is_derivable(goal)? && visit(&mut prover, parse, goal)?.is_break() {
                break;
            }
        }
        Ok(prover)
    }

    fn realise(&self, prover: &mut Prover, parse: Parse, sketch: Sketch) -> Result<Found, Stopped> {
        Ok(Found { derivation: prover.realise(sketch, self.sequent(&parse))?, parse })
    }

    /// A smallest proof of the first parse that has one.
    pub(crate) fn witness(&self) -> Result<Option<Found>, Stopped> {
        let mut found = None;
        self.survey(|prover, parse, goal| {
            let sketch = prover.smallest(goal)?;
            found = Some(self.realise(prover, parse, sketch)?);
            ENOUGH
        })?;
        Ok(found)
    }

    /// A smallest proof of any parse.
    pub(crate) fn smallest(&self) -> Result<Option<Found>, Stopped> {
        let mut best: Option<(Parse, Sketch)> = None;
        let mut prover = self.survey(|prover, parse, goal| {
            let sketch = prover.smallest(goal)?;
            if best
                .as_ref()
                .is_none_or(|(_, best)| prover.sketches.size(sketch) < prover.sketches.size(*best))
            {
                best = Some((parse, sketch));
            }
            GO_ON
        })?;
        best.map(|(parse, sketch)| self.realise(&mut prover, parse, sketch)).transpose()
    }

    /// The first `cap` parses that have a proof.
    pub(crate) fn parses(&self, cap: usize) -> Result<Vec<Parse>, Stopped> {
        let mut parses = Vec::new();
        self.survey(|_, parse, _| {
            parses.push(parse);
            if parses.len() < cap { GO_ON } else { ENOUGH }
        })?;
        Ok(parses)
    }

    pub(crate) fn count(&self) -> Result<BigUint, Stopped> {
        let mut total = BigUint::ZERO;
        self.survey(|prover, _, goal| {
            total += &*prover.count(goal)?;
            GO_ON
        })?;
        Ok(total)
    }

    /// Up to `cap` proofs, the smaller ones first.
    pub(crate) fn proofs(&self, cap: usize) -> Result<Vec<Found>, Stopped> {
        let mut proofs = Vec::new();
        self.survey(|prover, parse, goal| {
            for &sketch in prover.list(goal, cap)?.iter().take(cap - proofs.len()) {
                proofs.push(self.realise(prover, parse.clone(), sketch)?);
            }
            if proofs.len() < cap { GO_ON } else { ENOUGH }
        })?;
        proofs.sort_by_key(|found| found.derivation.size());
        Ok(proofs)
    }

    /// Every reading, in order of the size of its smallest proof. A parse with a word that has no
    /// meaning gives none.
    pub(crate) fn readings(&self, model: &Model) -> Result<Vec<Interpretation>, Stopped> {
        if model.untyped(&self.goal).is_some() {
            return Ok(Vec::new());
        }
        let ends_in_answer = model.ends_in_answer(&self.goal);
        let mut best: FxHashMap<Term, (Parse, Sketch)> = FxHashMap::default();
        let mut prover = self.survey(|prover, parse, goal| {
            if parse.meaningless().is_some() {
                return GO_ON;
            }
            let marked = match model.semantics {
                Semantics::CallByValue => Sequent::new(parse.marked(&mut prover.arena), goal.right),
                Semantics::CallByName => {
                    let left = prover.arena.intern(&Symmetry::Dual.formula(&self.goal));
                    Sequent::new(left, parse.marked_dual(&mut prover.arena))
                }
            };
            for &sketch in prover.distinct(marked)?.iter() {
                let term = parse.run(
                    &prover.machine,
                    prover.sketches.proof(sketch),
                    model.semantics,
                    ends_in_answer,
                )?;
                prover.budget.spend(prover.machine.reset() + term.size() as u64 * Budget::VISIT)?;
                match best.entry(term) {
                    Place::Occupied(known)
                        if prover.sketches.size(known.get().1) <= prover.sketches.size(sketch) => {}
                    place => drop(place.insert_entry((parse.clone(), sketch))),
                }
            }
            GO_ON
        })?;
        let mut best: Vec<_> = best
            .into_iter()
            .map(|(term, (parse, sketch))| (prover.sketches.size(sketch), term, parse, sketch))
            .collect();
        best.sort_by(|one, other| (one.0, &one.1).cmp(&(other.0, &other.1)));
        let interpret = |(_, term, parse, sketch): (usize, Term, Parse, Sketch)| {
            let sequent = self.sequent(&parse);
            let oriented = prover.realise(sketch, model.oriented(&sequent))?;
            Ok(Interpretation { term, derivation: model.orient(&oriented, sequent)? })
        };
        best.into_iter().map(interpret).collect()
    }
}
