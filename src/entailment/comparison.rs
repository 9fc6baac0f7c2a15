//! Which of a sentence's readings entail which. Each model that is found serves for all the pairs.

use fixedbitset::FixedBitSet;

use super::budget::{Budget, Undecided};
use super::countermodel::rests_on_structure;
use super::reasoner::{Model, Reasoner};
use super::translation::{Propositions, Question, Theory};
use crate::logic::Name;
use crate::meaning::{Component, Operator, Term, Type};

/// Readings, by their places in the list that was given. All questions share one budget.
pub(crate) struct Comparison {
    reasoner: Reasoner,
    budget: Budget,
    /// By reading, the models in which it is true, and those in which it is false.
    true_in: Vec<FixedBitSet>,
    false_in: Vec<FixedBitSet>,
    models: usize,
    rests_on_structure: bool,
}

impl Comparison {
    /// The readings are closed terms of type `ty`. Functions are compared at any argument.
    pub(crate) fn new(theory: Theory<'_>, readings: &[Term], ty: &Type) -> Result<Self, Undecided> {
        let mut arbitrary = Vec::new();
        let statement = |reading: &Term| {
            arbitrary.clear();
            proposition(reading.clone(), ty, &mut arbitrary)
        };
        let propositions: Vec<_> = readings.iter().map(statement).collect();
        let constants = |name: &str| {
            let found = arbitrary.iter().find(|(own, _)| **own == *name);
            found.map(|(_, ty)| ty.clone()).or_else(|| (theory.constants)(name))
        };
        let mut budget = Budget::new(theory.budget);
        let theory = Theory { constants: &constants, ..theory };
        let reasoner =
            Reasoner::new(Propositions::new(theory, propositions.clone(), propositions), &mut budget)?;
        let none = vec![FixedBitSet::new(); readings.len()];
        Ok(Self {
            reasoner,
            budget,
            true_in: none.clone(),
            false_in: none,
            models: 0,
            rests_on_structure: false,
        })
    }

    fn is_refuted(&self, premise: usize, conclusion: usize) -> bool {
        !self.true_in[premise].is_disjoint(&self.false_in[conclusion])
    }

    fn entails(&mut self, premise: usize, conclusion: usize) -> Result<bool, Undecided> {
        if self.is_refuted(premise, conclusion) {
            return Ok(false);
        }
        let question = Question { premises: premise..premise + 1, conclusion };
        let Some(Model { interpretation: model, problem }) =
            self.reasoner.countermodel(&question, &mut self.budget)?
        else {
            return Ok(true);
        };
        for (formulas, sets) in [
            (&problem.for_models.assumed, &mut self.true_in),
            (&problem.for_models.denied, &mut self.false_in),
        ] {
            for (&formula, models) in formulas.iter().zip(sets) {
                // Running out of steps here loses only a short cut.
                if let Ok(true) = model.satisfies(&problem.language, &[formula], &mut self.budget) {
                    models.grow_and_insert(self.models);
                }
            }
        }
        self.models += 1;
        self.rests_on_structure |= rests_on_structure(&model, problem);
        Ok(false)
    }

    fn are_equivalent(&mut self, one: usize, other: usize) -> Result<bool, Undecided> {
        if self.is_refuted(one, other) || self.is_refuted(other, one) {
            return Ok(false);
        }
        // One direction may be out of reach, and the other still settle it.
        let forth = self.within_half(|comparison| comparison.entails(one, other));
        Ok(forth != Ok(false) && self.entails(other, one)? && forth?)
    }

    /// Runs `work` on half of the steps that are left.
    fn within_half<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let kept = self.budget.left() / 2;
        self.budget = Budget::new(self.budget.left() - kept);
        let result = work(self);
        self.budget = Budget::new(self.budget.left() + kept);
        result
    }

    /// Whether some reading might entail more where propositions are truth values or sets of worlds.
    pub(crate) fn rests_on_structure(&self) -> bool {
        self.rests_on_structure
    }

    /// The first reading before `reading` that is equivalent to it. One that stays undecided matters
    /// only if no other is.
    pub(crate) fn first_equivalent(&mut self, reading: usize) -> Result<Option<usize>, Undecided> {
        let mut outcome = Ok(None);
        for other in 0..reading {
            match self.within_half(|comparison| comparison.are_equivalent(other, reading)) {
                Ok(true) => return Ok(Some(other)),
                Ok(false) => {}
                Err(reason) => outcome = outcome.and(Err(reason)),
            }
        }
        outcome
    }

    /// The classes of equivalent readings, in the order of their first members.
    pub(crate) fn classes(&mut self) -> Result<Vec<Vec<usize>>, Undecided> {
        let mut classes: Vec<Vec<usize>> = Vec::new();
        'readings: for reading in 0..self.true_in.len() {
            for class in &mut classes {
                if self.are_equivalent(class[0], reading)? {
                    class.push(reading);
                    continue 'readings;
                }
            }
            classes.push(vec![reading]);
        }
        Ok(classes)
    }

    /// For each of `classes`, the others that it entails with no class in between.
    pub(crate) fn next_weaker(&mut self, classes: &[Vec<usize>]) -> Result<Vec<Vec<usize>>, Undecided> {
        let count = classes.len();
        let mut weaker = vec![FixedBitSet::with_capacity(count); count];
        for (strong, weak) in (0..count).flat_map(|strong| (0..count).map(move |weak| (strong, weak))) {
            let is_implied = || weaker[strong].ones().any(|between| weaker[between][weak]);
            if strong != weak
                && !self.is_refuted(classes[strong][0], classes[weak][0])
                && (is_implied() || self.entails(classes[strong][0], classes[weak][0])?)
            {
                weaker[strong].insert(weak);
            }
        }
        let next = |all: &FixedBitSet| {
            all.ones().filter(|&weak| !all.ones().any(|between| weaker[between][weak])).collect()
        };
        Ok(weaker.iter().map(next).collect())
    }
}

/// A proposition about `reading` and some arbitrary constants, so that equivalent propositions are
/// about equal readings.
fn proposition(reading: Term, ty: &Type, arbitrary: &mut Vec<(Name, Type)>) -> Term {
    let mut any = |ty: Type| {
        let name = Name::from(format!("?{}", arbitrary.len()));
        arbitrary.push((name.clone(), ty));
        Term::Constant(name)
    };
    match ty {
        _ if ty.is_truth() => reading,
        Type::Sort(_) => {
            Term::apply(Term::apply(Operator::Equals.at(Some(ty.clone())), any(ty.clone())), reading)
        }
        Type::Function(parts) => {
            proposition(Term::apply(reading, any(parts[0].clone())), &parts[1], arbitrary)
        }
        Type::Pair(parts) => {
            let is_first = any(Type::truth());
            let [first, second] = [Component::First, Component::Second].map(|component| {
                proposition(
                    Term::Project(component, Box::new(reading.clone())),
                    &parts[component as usize],
                    arbitrary,
                )
            });
            Operator::And
                .on([Operator::Implies.on([is_first.clone(), first]), Operator::Or.on([is_first, second])])
        }
    }
}
