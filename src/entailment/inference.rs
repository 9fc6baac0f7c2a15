//! Whether some propositions entail another.

use super::budget::{Budget, Undecided};
use super::countermodel::Countermodel;
use super::reasoner::{Model, Reasoner};
use super::tptp;
use super::translation::{Propositions, Question, Theory};
use crate::meaning::Term;

/// An answer that its checker has accepted.
pub(crate) enum Verdict {
    Valid,
    Invalid(Countermodel),
}

/// Premises and a conclusion, in first-order form.
pub(crate) struct Inference {
    reasoner: Reasoner,
    question: Question,
    budget: Budget,
}

impl Inference {
    /// The terms are closed, and of type `t`.
    pub(crate) fn new(theory: Theory<'_>, premises: &[Term], conclusion: &Term) -> Result<Self, Undecided> {
        let mut budget = Budget::new(theory.budget);
        let propositions = Propositions::new(theory, premises.to_vec(), vec![conclusion.clone()]);
        let reasoner = Reasoner::new(propositions, &mut budget)?;
        Ok(Self { reasoner, question: Question { premises: 0..premises.len(), conclusion: 0 }, budget })
    }

    pub(crate) fn decide(self) -> Result<Verdict, Undecided> {
        let Self { mut reasoner, question, mut budget } = self;
        let Some(Model { interpretation, problem }) = reasoner.countermodel(&question, &mut budget)? else {
            return Ok(Verdict::Valid);
        };
        Countermodel::of(interpretation, problem, &problem.for_models.of(&question), &mut budget)
            .map(Verdict::Invalid)
    }

    /// The problem for an outside prover, unless it has a binder over a higher type.
    pub(crate) fn tptp(&self) -> Option<String> {
        let problem = self.reasoner.first_problem();
        problem.is_first_order.then(|| tptp::write(problem))
    }
}
