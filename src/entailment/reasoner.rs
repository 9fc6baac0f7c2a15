//! Questions about some propositions, put to the translations that can answer them.
//!
//! With a quantifier over a higher type, no translation may be exact. A proof is then looked for from
//! some of its instances, and a model among the tabulated ones, each with ever more steps.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::budget::{Budget, OutOfSteps, Undecided};
use super::decision::{grow, smallest_model};
use super::finder::find;
use super::formula::{Formula, Map};
use super::interpretation::Interpretation;
use super::translation::{FORMS, Observed, Problem, Propositions, Question, TRUTH_VALUES, Translation};
use crate::logic::Name;

/// What each of the two searches may spend in its first turn, and by how much that grows.
const FIRST_ALLOWANCE: u64 = 400_000;
const GROWTH: u64 = 16;
/// So small a domain is first observed whole, which gives the model that is easiest to read.
const SMALL_DOMAIN: usize = 2;

pub(super) struct Reasoner {
    propositions: Propositions,
    /// The first is that of the first turn.
    problems: Map<Translation, Problem>,
}

/// A model that its checker has accepted.
pub(super) struct Model<'a> {
    pub(super) interpretation: Interpretation,
    pub(super) problem: &'a Problem,
}

/// How many individuals each sort has. One that is not listed has one.
type Sizes = BTreeMap<Name, usize>;

impl Reasoner {
    pub(super) fn new(propositions: Propositions, budget: &mut Budget) -> Result<Self, Undecided> {
        let mut reasoner = Self { propositions, problems: Map::default() };
        reasoner.problem(&instances_for(FIRST_ALLOWANCE), budget)?;
        Ok(reasoner)
    }

    /// The translation that is exact if any is.
    pub(super) fn first_problem(&self) -> &Problem {
        &self.problems[0]
    }

    fn problem(&mut self, translation: &Translation, budget: &mut Budget) -> Result<&Problem, Undecided> {
        if !self.problems.contains_key(translation) {
            self.problems.insert(translation.clone(), Problem::new(&self.propositions, translation, budget)?);
        }
        Ok(&self.problems[translation])
    }

    /// A model in which the answer to `question` is no, or `None` if there is none.
    pub(super) fn countermodel(
        &mut self,
        question: &Question,
        budget: &mut Budget,
    ) -> Result<Option<Model<'_>>, Undecided> {
        let mut allowance = FIRST_ALLOWANCE;
        let (translation, found) = loop {
            let is_last = allowance >= budget.left() && self.first_problem().approximation.is_some();
            let translation = if is_last { Translation::AllInstances } else { instances_for(allowance) };
            let problem = self.problem(&translation, budget)?;
            let is_exact = problem.approximation.is_none();
            let steps = if is_exact { u64::MAX } else { allowance.min(budget.left() / 4 * 3) };
            let reason = match budget.lend(steps, |budget| smallest_model(problem, question, budget)) {
                Ok(found) => break (translation, found),
                Err(reason) if is_exact || reason == Undecided::Unconfirmed => return Err(reason),
                Err(reason) => reason,
            };
            match budget.lend(allowance, |budget| self.tabulated_model(question, budget))? {
                Some((translation, model)) => break (translation, Some(model)),
                None if is_last || budget.left() < allowance => return Err(reason),
                None => allowance = allowance.saturating_mul(GROWTH),
            }
        };
        let problem = self.problem(&translation, budget)?;
        Ok(found.map(|interpretation| Model { interpretation, problem }))
    }

    /// Goes through the sizes of the domains, the forms among them, until the budget is spent.
    fn tabulated_model(
        &mut self,
        question: &Question,
        budget: &mut Budget,
    ) -> Result<Option<(Translation, Interpretation)>, Undecided> {
        let Ok(problem) = self.problem(&Translation::Tables(Observed::default()), budget) else {
            return Ok(None);
        };
        let mut sorts: Vec<_> =
            problem.language.sorts.iter().filter(|sort| ***sort != *TRUTH_VALUES).cloned().collect();
        sorts.sort_by_key(|sort| **sort == *FORMS);
        let (mut counts, mut possible, share) =
            (vec![1; sorts.len()], FxHashMap::default(), budget.left() / 6);
        while budget.spend(Budget::KEEP * counts.len()).is_ok() {
            let sizes: Sizes = sorts.iter().cloned().zip(counts.iter().copied()).collect();
            if self.may_have_model(question, &sizes, &mut possible, budget)
                && let Some(found) = self.model_of_sizes(question, &sizes, share, budget)?
            {
                return Ok(Some(found));
            }
            grow(&mut counts);
        }
        Ok(None)
    }

    /// Whether the question has a model of these sizes as far as the first instances go.
    fn may_have_model(
        &self,
        question: &Question,
        sizes: &Sizes,
        known: &mut FxHashMap<Vec<usize>, bool>,
        budget: &mut Budget,
    ) -> bool {
        let problem = self.first_problem();
        *known.entry(by_sort(sizes, problem)).or_insert_with_key(|sizes| {
            matches!(find(&problem.language, &problem.for_models.of(question), sizes, budget), Ok(Some(_)))
        })
    }

    /// Observes ever more individuals, until one try takes more than `share`.
    fn model_of_sizes(
        &mut self,
        question: &Question,
        sizes: &Sizes,
        share: u64,
        budget: &mut Budget,
    ) -> Result<Option<(Translation, Interpretation)>, Undecided> {
        let domains = || sizes.iter().filter(|(sort, _)| ***sort != *FORMS);
        let largest = domains().map(|(_, &size)| size).max().unwrap_or(0);
        for (turn, most) in
            (largest <= SMALL_DOMAIN).then_some(largest).into_iter().chain(0..=largest).enumerate()
        {
            let observed = Observed(domains().map(|(sort, &size)| (sort.clone(), size.min(most))).collect());
            let translation = Translation::Tables(observed);
            let Ok(problem) = self.problem(&translation, budget) else { continue };
            let formulas = problem.for_models.of(question);
            match budget.lend(share, |budget| checked_model(problem, &formulas, sizes, budget)) {
                Ok(Some((model, true))) => return Ok(Some((translation, model))),
                Ok(Some((_, false))) => return Err(Undecided::Unconfirmed),
                Ok(None) if most < largest => {}
                Err(OutOfSteps) if turn == 0 => {}
                Ok(None) | Err(OutOfSteps) => break,
            }
        }
        Ok(None)
    }
}

fn instances_for(allowance: u64) -> Translation {
    Translation::LikelyInstances { steps: allowance / 4 }
}

fn by_sort(sizes: &Sizes, problem: &Problem) -> Vec<usize> {
    let size = |sort: &Name| if **sort == *TRUTH_VALUES { 2 } else { sizes.get(sort).copied().unwrap_or(1) };
    problem.language.sorts.iter().map(size).collect()
}

/// What the finder proposes, and whether the checker accepts it.
fn checked_model(
    problem: &Problem,
    formulas: &[Formula],
    sizes: &Sizes,
    budget: &mut Budget,
) -> Result<Option<(Interpretation, bool)>, OutOfSteps> {
    let Some(model) = find(&problem.language, formulas, &by_sort(sizes, problem), budget)? else {
        return Ok(None);
    };
    let is_accepted = model.satisfies(&problem.language, formulas, budget)?;
    Ok(Some((model, is_accepted)))
}
