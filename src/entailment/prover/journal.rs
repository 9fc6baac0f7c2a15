//! The steps of a proof in the making, and the solver that has their clauses.

use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::certificate::{Certificate, ClosedTerm, Consequences, Made, Statement, Step, TermId};
use crate::entailment::formula::{Formula, Language, Map};
use crate::entailment::propagation::Literal;
use crate::entailment::sat::Sat;

pub(super) struct Journal<'a> {
    pub(super) consequences: Consequences<'a>,
    /// The literal of each formula that is to be refuted.
    pub(super) roots: Vec<Literal>,
    /// In order, each instance with its literal.
    steps: Map<Step, Option<Literal>>,
    sat: Sat,
    /// How many clauses the solver has been given.
    given: usize,
}

impl<'a> Journal<'a> {
    pub(super) fn new(language: &'a Language, formulas: &[Formula]) -> Self {
        let (consequences, roots) = Consequences::of(language, formulas);
        Self { consequences, roots, steps: Map::default(), sat: Sat::new(), given: 0 }
    }

    pub(super) fn term(&mut self, term: ClosedTerm) -> TermId {
        if let Some(index) = self.consequences.terms.get_index_of(&term) {
            return TermId(index);
        }
        let step = Step::Term(term);
        let Some(Made::Term(id)) = self.consequences.take(&step) else {
            unreachable!("its arguments are made")
        };
        self.steps.insert(step, None);
        id
    }

    /// Takes a step once, and gives its literal if it is an instance.
    pub(super) fn take(&mut self, step: Step, budget: &mut Budget) -> Result<Option<Literal>, OutOfSteps> {
        let statements = self.consequences.statements.len();
        let literal = *self.steps.entry(step).or_insert_with_key(|step| match self.consequences.take(step) {
            Some(Made::Instance(literal)) => Some(literal),
            _ => None,
        });
        budget.spend(Budget::KEEP * (1 + 2 * (self.consequences.statements.len() - statements)))?;
        Ok(literal)
    }

    pub(super) fn statement(&self, literal: Literal) -> &Statement {
        self.consequences.statements.get_index(literal.variable()).expect("every variable is a statement").0
    }

    /// The literal of an equation that the solver has, or its negation if that is true in the last solution.
    pub(super) fn equation(&self, left: TermId, right: TermId) -> Option<Literal> {
        let statement = Statement::Equal([left.min(right), left.max(right)]);
        let literal = Literal::positive(self.consequences.statements.get_index_of(&statement)?);
        Some(literal.signed(self.is_true(literal)))
    }

    /// Whether there are clauses that the last solution did not have to respect.
    pub(super) fn has_news(&self) -> bool {
        self.given < self.consequences.clauses.len()
    }

    pub(super) fn solve(&mut self, budget: &mut Budget) -> Result<bool, OutOfSteps> {
        self.sat.reserve(self.consequences.statements.len());
        while let Some(clause) = self.consequences.clauses.get(self.given) {
            self.sat.add(clause.iter().copied(), budget)?;
            self.given += 1;
        }
        self.sat.solve(budget)
    }

    /// In the last solution. Neither a literal nor its negation is, if they are newer than that.
    pub(super) fn is_true(&self, literal: Literal) -> bool {
        self.sat.is_true(literal)
    }

    pub(super) fn certificate(&mut self) -> Certificate {
        Certificate {
            steps: self.steps.drain(..).map(|(step, _)| step).collect(),
            learnt: self.sat.take_learnt(),
        }
    }
}
