//! Whether a sequent has a proof.

use std::ops::Range;

use super::nl_lambda;
use super::underivable::underivable;
use crate::lang::check::context::Context;
use crate::lang::check::environment::record::Finding;
use crate::lang::check::explain;
use crate::lang::check::sequents::{self, Stated};
use crate::lang::fault::{Checked, Fault};
use crate::lang::item::Evidence;
use crate::lang::syntax::ast::{RawFormula, RawSequent};
use crate::logic::{Derivation, Hypothesis, Name};
use crate::search::{Decision, Found, Problem};

/// What search is asked about a sequent. A final stop that is a word is ignored only if there is no proof with it.
pub(in crate::lang) fn problem(
    context: &Context<'_>,
    stated: &Stated,
    range: &Range<usize>,
) -> Checked<Problem> {
    let whole = sequents::problem(context, stated, true, range)?;
    match stated.stop.as_ref().map(|_| whole.any_proof()) {
        Some(Decision::Undecided(reason)) => Err(explain::stopped(reason, &whole, range)),
        Some(Decision::Underivable(_)) => sequents::problem(context, stated, false, range),
        _ => Ok(whole),
    }
}

/// A written proof may leave out a final stop that is a word only where a sentence would. `whole` has the stop.
pub(in crate::lang) fn admit_without_stop(whole: &Problem, range: &Range<usize>) -> Checked<()> {
    let fault = match whole.any_proof() {
        Decision::Underivable(_) => return Ok(()),
        Decision::Derivable(_) => Fault::malformed(range, "this proof leaves out the final stop")
            .label("that is a word here, as the phrase has a proof with it"),
        Decision::Undecided(reason) => explain::stopped(reason, whole, range),
    };
    Err(fault.hint("give the stop its step, or take it out of the phrase"))
}

fn proved(
    context: &Context<'_>,
    decision: Decision,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Found> {
    match decision {
        Decision::Derivable(found) => Ok(found),
        Decision::Underivable(refutation) => Err(underivable(context, &refutation, range)),
        Decision::Undecided(reason) => Err(explain::stopped(reason, problem, range)),
    }
}

pub(in crate::lang) fn smallest(
    context: &Context<'_>,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Found> {
    proved(context, problem.smallest_proof(), problem, range)
}

/// Checks that a sequent has a proof, or that it has none.
pub(in crate::lang) fn decide(
    context: &Context<'_>,
    raw: &RawSequent,
    problem: &Problem,
    is_derivable: bool,
) -> Checked<Option<Found>> {
    match problem.any_proof() {
        Decision::Underivable(_) if !is_derivable => Ok(None),
        Decision::Derivable(Found { derivation, .. }) if !is_derivable => {
            let goal = derivation.conclusion().written_in(problem.theory.system);
            let proof = problem.present(&derivation, problem.theory.system, goal).unwrap_or(derivation);
            let subject = if matches!(raw.left, RawFormula::Phrase(_)) { "phrase" } else { "sequent" };
            Err(explain::derivable(&proof, context.environment.symbolism(), &raw.range, subject))
        }
        decision => proved(context, decision, problem, &raw.range).map(Some),
    }
}

/// A cut-free derivation as a second checker is to see it. The kernel checks its features here.
pub(in crate::lang) fn evidence(
    context: &Context<'_>,
    name: Name,
    derivation: &Derivation,
    hypotheses: &[Hypothesis],
    range: &Range<usize>,
) -> Checked<Evidence> {
    nl_lambda::admit(context, derivation, range)?;
    let derivation = context.environment.unified(derivation, hypotheses, range)?;
    if context.environment.most_features > 0 {
        derivation.grounded().map_err(|failure| explain::unbuilt(failure, range))?;
    }
    Ok(Evidence {
        name,
        calculus: context.theory().calculus.clone(),
        hypotheses: hypotheses.to_vec(),
        derivation,
    })
}

/// What [`decide`] has found, for the record.
pub(in crate::lang) fn finding(
    context: &Context<'_>,
    raw: &RawSequent,
    stated: &Stated,
    is_derivable: bool,
) -> Finding {
    match is_derivable {
        true => Finding::Derivable,
        false => Finding::Underivable(
            stated.has_phrase().then(|| context.cleaned.text[raw.range.clone()].to_owned()),
        ),
    }
}
