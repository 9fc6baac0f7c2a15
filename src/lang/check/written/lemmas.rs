//! Using an earlier proof, which may have been made in another calculus or system.

use std::ops::Range;
use std::sync::Arc;

use super::derived_rules::generalised;
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Theorem;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{Derivation, Failure, Formula, Hypothesis, Lemma, System};
use crate::search::{Problem, Stopped};

pub(in crate::lang) fn cut_free(
    context: &Context<'_>,
    written: &Derivation,
    range: &Range<usize>,
) -> Checked<Derivation> {
    (context.theory().calculus.cut_free(written, &|lemma| context.environment.cut_free_form(lemma)))
        .map_err(|failure| explain::unbuilt(failure, range))
}

/// The lemma of `theorem` as a step, in which some variables may stand for structures.
pub(super) fn cited(context: &Context<'_>, theorem: &Theorem, range: &Range<usize>) -> Checked<Arc<Lemma>> {
    let lemma = adopted(context, theorem, range)?;
    Ok(generalised(&lemma, adopted_proof(theorem, &lemma)).unwrap_or(lemma))
}

/// The derivation without lemmas of what [`adopted`] has made of `theorem`.
pub(in crate::lang) fn adopted_proof<'t>(theorem: &'t Theorem, lemma: &'t Arc<Lemma>) -> &'t Derivation {
    if Arc::ptr_eq(lemma, &theorem.item.lemma) { &theorem.cut_free } else { lemma.derivation() }
}

/// The lemma of `theorem` in the system in force. The kernel checks it again if that is not its own.
pub(in crate::lang) fn adopted(
    context: &Context<'_>,
    theorem: &Theorem,
    range: &Range<usize>,
) -> Checked<Arc<Lemma>> {
    let (lemma, proof) = (&theorem.item.lemma, &theorem.cut_free);
    if Arc::ptr_eq(proof.system(), context.system()) {
        return Ok(Arc::clone(lemma));
    }
    let (theory, name) = (context.theory(), code(lemma.name()));
    let (own, calculus) = (&theorem.problem.theory.calculus, &theory.calculus);
    let problem =
        Problem { theory: Arc::clone(theory), ..context.problem_of(proof.conclusion(), theory.method()) };
    let fault = |reason: Stopped| match reason {
        Stopped::Unbuilt(Failure::Refused) => {
            Fault::wrong(range, format!("{name} is no proof in the calculus {calculus}")).label(
                if own.lists_rules() {
                    "it was proved by other rules".to_owned()
                } else {
                    format!("it was proved in {own}")
                },
            )
        }
        _ => explain::stopped(reason, &problem, range),
    };
    if proof.system().style == theory.system
        && let Ok(same) = proof.replayed(context.system(), &Formula::clone)
    {
        return Lemma::new(lemma.name().clone(), lemma.hypotheses().to_vec(), same)
            .map_err(|_| fault(Failure::Refused.into()));
    }
    if proof.has_hypotheses() && theory.system != System::Algebraic && proof.system().style != theory.system {
        return Err(Fault::malformed(
            range,
            format!("{name} rests on hypotheses, so it can be used only in {}", proof.system().style),
        ));
    }
    if own.is_custom() || calculus.is_custom() {
        let goal = proof.conclusion().written_in(theory.system);
        let shown = Some(&theorem.problem)
            .filter(|own| own.theory.offers(theory.system))
            .ok_or(Failure::Refused.into());
        let shown = shown.and_then(|own| own.present(proof, theory.system, goal)).map_err(fault)?;
        let same =
            shown.replayed(context.system(), &Formula::clone).map_err(|failure| fault(failure.into()))?;
        return Lemma::new(lemma.name().clone(), Vec::new(), same)
            .map_err(|_| fault(Failure::Refused.into()));
    }
    let algebraic = own.algebraic(proof);
    let algebraic =
        algebraic.and_then(|own| own.replayed(calculus.system(System::Algebraic), &Formula::clone));
    let goal = proof.conclusion().written_in(theory.system);
    let derivation = problem
        .present(&algebraic.map_err(|failure| fault(failure.into()))?, theory.system, goal)
        .map_err(fault)?;
    let erased = |own: &Hypothesis| Hypothesis {
        name: own.name.clone(),
        sequent: own.sequent.written_in(theory.system),
    };
    Lemma::new(lemma.name().clone(), lemma.hypotheses().iter().map(erased).collect(), derivation)
        .map_err(|_| fault(Failure::Refused.into()))
}
