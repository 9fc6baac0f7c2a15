//! Questions about one sequent, outside any paper.

use num_bigint::BigUint;

use super::block::Block;
use super::check::context::Context;
use super::check::environment::state::Environment;
use super::check::explain::{out_of_budget, stopped};
use super::check::verdicts::derivability;
use super::check::verdicts::underivable::underivable;
use super::check::{drawings, sequents};
use super::fault::Fault;
use super::import::{MathConverter, NoFiles};
use super::item::Drawing;
use super::settings::Settings;
use super::syntax::ast::RawFormula;
use super::syntax::{Cleaned, parse_sequent};
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::search::{Decision, Found, Stopped};

/// What is wanted of a sequent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Smallest,
    /// The number of proofs, and up to this many of them.
    Proofs(usize),
}

/// The proofs that were asked for, and their number if it was counted.
#[derive(Debug)]
pub(crate) struct Answer {
    pub(crate) proofs: Vec<Drawing>,
    pub(crate) total: Option<BigUint>,
}

/// Why there is no answer.
#[derive(Debug)]
pub(crate) enum Unanswered {
    /// The text is no sequent.
    Unreadable(Diagnostic),
    Underivable(Diagnostic),
    OutOfBudget(Diagnostic),
    /// No budget would help: a proof is too large to build, or search is not complete for this.
    PastLimit(Diagnostic),
}

/// Answers a question about a sequent, whose atoms need no declaration. `grammar` holds the statements
/// that settle its calculus.
pub(crate) fn ask(
    grammar: &Excerpt,
    text: &Excerpt,
    question: Question,
    settings: Settings,
    math: MathConverter,
) -> Result<Answer, Box<Unanswered>> {
    let mut environment = Environment::default();
    environment.has_free_atoms = true;
    let errors = Block::check(grammar, settings, &mut environment, &mut NoFiles(math), &[]).errors;
    if let Some(diagnostic) = errors.into_iter().find_map(|error| error.diagnostic) {
        return Err(Unanswered::Unreadable(diagnostic).into());
    }
    let cleaned = Cleaned::new(text.text());
    let place = |fault: Fault| cleaned.place(fault, text).expect("nothing has failed before");
    let unreadable = |fault: Fault| Unanswered::Unreadable(place(fault));
    let raw = parse_sequent(&environment.input(&cleaned)).map_err(unreadable)?;
    if let RawFormula::Phrase(phrase) = &raw.left {
        let fault = Fault::malformed(&phrase.range, "a phrase needs a lexicon, and there is none here")
            .hint("write formulas for the words, or put a `sentence` in a paper");
        return Err(unreadable(fault).into());
    }
    let context = Context::new(&environment, &cleaned, text.text(), settings);
    let stated = sequents::stated(&context, &raw).map_err(unreadable)?;
    let problem = derivability::problem(&context, &stated, &raw.range).map_err(unreadable)?;
    let undecided = |reason| match reason {
        Stopped::Undecided(expenses) => {
            Unanswered::OutOfBudget(place(out_of_budget(expenses.as_deref(), &problem, &raw.range)))
        }
        _ => Unanswered::PastLimit(place(stopped(reason, &problem, &raw.range))),
    };
    let smallest = match problem.smallest_proof() {
        Decision::Derivable(found) => found,
        Decision::Underivable(refutation) => {
            return Err(Unanswered::Underivable(place(underivable(&context, &refutation, &raw.range))).into());
        }
        Decision::Undecided(reason) => return Err(undecided(reason).into()),
    };
    let present = |found: Found| {
        let goal = if problem.is_fixed() {
            stated.first()
        } else {
            found.derivation.conclusion().written_in(problem.theory.system)
        };
        let proof = problem.present(&found.derivation, problem.theory.system, goal).map_err(undecided)?;
        drawings::draw_found(&context, &proof, &problem, &raw.range)
            .map(|drawing| Drawing { style: drawing.style.spelt(environment.symbolism()), ..drawing })
            .map_err(|fault| Unanswered::PastLimit(place(fault)))
    };
    let Question::Proofs(cap) = question else {
        return Ok(Answer { proofs: vec![present(smallest)?], total: None });
    };
    let proofs =
        problem.proofs(cap).map_err(undecided)?.into_iter().map(present).collect::<Result<_, _>>()?;
    Ok(Answer { proofs, total: Some(problem.count().map_err(undecided)?) })
}
