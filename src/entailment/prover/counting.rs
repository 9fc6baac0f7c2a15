//! The laws of counting that a solution may break.

use rustc_hash::{FxHashMap, FxHashSet};

use super::congruence::Classes;
use super::instances::{Instances, Numeral};
use super::journal::Journal;
use super::patterns::{Pattern, PatternId};
use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::certificate::{Head, MAX_COMPARED, Step};
use crate::entailment::propagation::Literal;

/// How many sets of numerals one round looks at, and how many of them it compares for the first time.
const MAX_VISITED: usize = 2_000;
const MAX_NEW: usize = 4;

/// Says of each true numeral with too many exceptions that some of those are equal.
pub(super) fn limit_exceptions(
    numerals: &[Numeral],
    classes: &Classes,
    journal: &mut Journal<'_>,
    budget: &mut Budget,
) -> Result<(), OutOfSteps> {
    for numeral in numerals.iter().filter(|own| own.literal.is_positive()) {
        let mut seen = FxHashSet::default();
        let distinct = numeral.exceptions.iter().copied().filter(|&term| seen.insert(classes.class(term)));
        let distinct: Vec<_> = distinct.take(numeral.allowed + 1).collect();
        if distinct.len() > numeral.allowed {
            journal.take(Step::Exceptions(numeral.literal.variable(), distinct), budget)?;
        }
    }
    Ok(())
}

/// The numerals that have been compared, with the witness of each comparison.
#[derive(Default)]
pub(super) struct Comparisons(FxHashMap<Vec<Literal>, PatternId>);

impl Comparisons {
    /// Applies the pigeonhole principle to the smallest sets of `numerals` to which it is new.
    pub(super) fn extend(
        &mut self,
        numerals: &[Numeral],
        instances: &mut Instances<'_>,
        journal: &mut Journal<'_>,
        budget: &mut Budget,
    ) -> Result<(), OutOfSteps> {
        if !numerals.iter().any(|own| own.literal.is_positive()) {
            return Ok(());
        }
        let mut seen = FxHashSet::default();
        let mut numerals: Vec<_> = numerals.iter().filter(|own| seen.insert(own.literal)).collect();
        numerals.sort_by_key(|own| (own.allowed == 0, own.literal));
        let (mut sets, known): (Vec<Vec<usize>>, _) = (vec![Vec::new()], self.0.len());
        for next in 0..MAX_VISITED {
            let Some(set) = sets.get(next).filter(|_| self.0.len() < known + MAX_NEW).cloned() else { break };
            if set.len() < MAX_COMPARED && sets.len() < MAX_VISITED {
                let later = set.last().map_or(0, |last| last + 1)..numerals.len();
                let alike =
                    later.filter(|&own| set.iter().all(|&other| numerals[other].sort == numerals[own].sort));
                sets.extend(alike.map(|own| [&set[..], &[own]].concat()));
            }
            budget.spend(Budget::VISIT * (2 + set.len()))?;
            let compared: Vec<_> = set.into_iter().map(|own| numerals[own]).collect();
            if is_just_overfull(&compared) {
                let witness = self.witness(&compared, instances, journal, budget)?;
                compared.iter().for_each(|numeral| _ = instances.add(numeral.place, witness));
            }
        }
        Ok(())
    }

    fn witness(
        &mut self,
        compared: &[&Numeral],
        instances: &mut Instances<'_>,
        journal: &mut Journal<'_>,
        budget: &mut Budget,
    ) -> Result<PatternId, OutOfSteps> {
        let literals: Vec<_> = compared.iter().map(|own| own.literal).collect();
        if let Some(&known) = self.0.get(&literals) {
            return Ok(known);
        }
        let number = self.0.len();
        journal.take(Step::Pigeonhole(literals.clone(), number), budget)?;
        let witness =
            instances.patterns.add(Pattern::Apply(Head::Surplus(compared[0].sort, number), Vec::new()));
        self.0.insert(literals, witness);
        Ok(witness)
    }
}

/// Whether the false numerals need more exceptions than the true ones allow, and would not without any one of them.
fn is_just_overfull(numerals: &[&Numeral]) -> bool {
    let of_sign = |sign: bool| numerals.iter().filter(move |own| own.literal.is_positive() == sign);
    let allowed: usize = of_sign(true).map(|own| own.allowed).sum();
    let needed: usize = of_sign(false).map(|own| own.allowed + 1).sum();
    allowed > 0 && needed > allowed && of_sign(false).all(|own| needed - (own.allowed + 1) <= allowed)
}
