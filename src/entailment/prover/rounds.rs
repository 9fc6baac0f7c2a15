//! One round of the prover: solve, and add what the solution overlooks.

use super::congruence::Classes;
use super::connections::{connections, rewrites};
use super::counting::{Comparisons, limit_exceptions};
use super::exceptions::exceptions;
use super::instances::{Instances, Occurrence};
use super::journal::Journal;
use super::proposal::add_smallest;
use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::certificate::Certificate;
use crate::entailment::formula::{Formula, Language};

pub(in crate::entailment) enum Progress {
    Refuted(Certificate),
    Ongoing,
    /// There is nothing more to try.
    Saturated,
}

/// Where new instances come from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::entailment) enum Strategy {
    /// Unification, which reaches deep terms at once; the other kind too, where there are equations.
    Connections,
    /// Closed instances alone, which keeps the terms few, as counting needs.
    Closed,
}

pub(in crate::entailment) struct Prover<'a> {
    language: &'a Language,
    formulas: &'a [Formula],
    strategy: Strategy,
    journal: Journal<'a>,
    instances: Instances<'a>,
    /// A solution stops at the restriction of a quantifier. These let unification look past that.
    general: Vec<Occurrence>,
    comparisons: Comparisons,
}

impl<'a> Prover<'a> {
    pub(in crate::entailment) fn new(
        language: &'a Language,
        formulas: &'a [Formula],
        strategy: Strategy,
    ) -> Self {
        let (mut instances, mut general) = (Instances::new(language), Vec::new());
        if strategy == Strategy::Connections {
            formulas
                .iter()
                .for_each(|&formula| instances.survey(formula, None, &mut Vec::new(), &mut general));
        }
        let (journal, comparisons) = (Journal::new(language, formulas), Comparisons::default());
        Self { language, formulas, strategy, journal, instances, general, comparisons }
    }

    pub(in crate::entailment) fn round(&mut self, budget: &mut Budget) -> Result<Progress, OutOfSteps> {
        let Self { language, formulas, strategy, journal, instances, general, comparisons } = self;
        if !journal.solve(budget)? {
            return Ok(Progress::Refuted(journal.certificate()));
        }
        let selection = instances.select(formulas, journal, budget)?;
        let classes = Classes::of(&selection.literals, journal, budget)?;
        classes.enforce(&selection.literals, journal, budget)?;
        if journal.has_news() {
            return Ok(Progress::Ongoing);
        }
        let mut queues = Vec::new();
        if *strategy == Strategy::Connections {
            let occurrences: Vec<_> = general.iter().chain(&selection.occurrences).collect();
            queues.extend(connections(&occurrences, &classes, instances, budget)?);
        }
        if *strategy == Strategy::Closed || selection.occurrences.iter().any(Occurrence::is_equation) {
            let arguments = selection.occurrences.iter().flat_map(|own| own.arguments.iter().copied());
            let terms = instances.patterns.closed_parts(arguments, journal);
            budget.spend(4 * Budget::VISIT * terms.len())?;
            queues.push(rewrites(&selection.occurrences, &terms, &classes, instances, budget)?);
            queues.extend(exceptions(language, &selection, &terms, &classes, instances, journal, budget)?);
        }
        let before = instances.len();
        add_smallest(queues, instances, budget)?;
        limit_exceptions(&selection.numerals, &classes, journal, budget)?;
        comparisons.extend(&selection.numerals, instances, journal, budget)?;
        Ok(if instances.len() > before || journal.has_news() {
            Progress::Ongoing
        } else {
            Progress::Saturated
        })
    }
}
