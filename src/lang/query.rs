//! Questions about one sequent, outside any paper.

use num_bigint::BigUint;

use super::check::{Checker, Environment, stopped, underivable};
use super::fault::{Fault, Verdict};
use super::settings::Settings;
use super::syntax::ast::Antecedent;
use super::syntax::{Cleaned, parse_sequent};
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::logic::Derivation;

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
    pub(crate) proofs: Vec<Derivation>,
    pub(crate) total: Option<BigUint>,
}

/// Why there is no answer.
#[derive(Debug)]
pub(crate) enum Unanswered {
    /// The text is no sequent.
    Unreadable(Diagnostic),
    Underivable(Diagnostic),
    /// The search ran out of budget.
    Undecided(Diagnostic),
    /// A proof is too large to build.
    PastLimit(Diagnostic),
}

/// Answers a question about a sequent, whose atoms need no declaration.
pub(crate) fn ask(text: &Excerpt, question: Question, settings: Settings) -> Result<Answer, Box<Unanswered>> {
    let cleaned = Cleaned::new(text.text());
    let mut environment = Environment::default();
    environment.has_free_atoms = true;
    let place = |fault: Fault| fault.place(&cleaned, text).expect("nothing has failed before");
    let unreadable = |fault: Fault| Unanswered::Unreadable(place(fault));
    let raw = parse_sequent(&cleaned.text).map_err(unreadable)?;
    if let Antecedent::Phrase(phrase) = &raw.left {
        let fault = Fault::malformed(&phrase.range, "a phrase needs a lexicon, and there is none here")
            .hint("write formulas for the words, or put a `sentence` in a paper");
        return Err(unreadable(fault).into());
    }
    let problem =
        Checker::new(&environment, &cleaned, text.text(), settings).problem(&raw).map_err(unreadable)?;
    let undecided = |reason| {
        let fault = stopped(reason, &problem, &raw.range);
        match fault.0.verdict {
            Verdict::Undecided => Unanswered::Undecided(place(fault)),
            _ => Unanswered::PastLimit(place(fault)),
        }
    };
    let Some(smallest) = problem.smallest().map_err(undecided)? else {
        return Err(Unanswered::Underivable(place(underivable(&problem, &raw.range))).into());
    };
    let Question::Proofs(cap) = question else {
        return Ok(Answer { proofs: vec![smallest.derivation], total: None });
    };
    let proofs = problem.proofs(cap).map_err(undecided)?.into_iter().map(|found| found.derivation).collect();
    Ok(Answer { proofs, total: Some(problem.count().map_err(undecided)?) })
}
