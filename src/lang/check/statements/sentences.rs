//! The statements `sentence` and `refute`.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::claims;
use super::claims::Subject;
use super::outcome::Outcome;
use crate::lang::check::context::Context;
use crate::lang::check::drawings;
use crate::lang::check::environment::record::{Claim as Recordable, Finding};
use crate::lang::check::environment::state::{Analysed, Named};
use crate::lang::check::examples::SilentWords;
use crate::lang::check::sequents;
use crate::lang::check::verdicts::derivability;
use crate::lang::check::verdicts::readings;
use crate::lang::fault::{Checked, Fault, Verdict};
use crate::lang::item::{Analysis, Item, Reading, Sentence, Tally};
use crate::lang::syntax::ast::{Claim, Ident, RawFormula, RawSentence, RawSequent};
use crate::meaning::Term;
use crate::search::{Decision, Found, Interpretation, Problem};

/// The most readings of one sentence that are typeset.
pub(in crate::lang) const MAX_SHOWN_READINGS: usize = 200;

pub(in crate::lang) fn refutation(context: &Context<'_>, raw: &RawSequent) -> Checked<Outcome> {
    let stated = sequents::stated(context, raw)?;
    let problem = derivability::problem(context, &stated, &raw.range)?;
    derivability::decide(context, raw, &problem, false)?;
    let item = Item::Refutation(sequents::goal(context, raw, &stated), problem.subject());
    let findings = vec![derivability::finding(context, raw, &stated, false)];
    Ok(Outcome {
        claims: vec![Recordable { problem, range: raw.range.clone(), findings }],
        ..Outcome::claim(item)
    })
}

/// A star stands before the other words alone only if those have no proof either.
fn under_star(context: &Context<'_>, phrase: &Ident, raw: &RawSequent) -> SilentWords {
    let is_refuted = |overt: Ident| {
        let raw = RawSequent {
            left: RawFormula::Phrase(overt),
            right: raw.right.clone(),
            range: raw.range.clone(),
        };
        let problem =
            sequents::stated(context, &raw).and_then(|own| derivability::problem(context, &own, &raw.range));
        problem.is_ok_and(|own| matches!(own.any_proof(), Decision::Underivable(_)))
    };
    if context.overt(phrase).is_none_or(is_refuted) { SilentWords::LeftOut } else { SilentWords::Shown }
}

pub(in crate::lang) fn sentence(context: &Context<'_>, raw: &RawSentence) -> Checked<Outcome> {
    let range = &raw.sequent.range;
    let stated = sequents::stated(context, &raw.sequent)?;
    let problem = derivability::problem(context, &stated, range)?;
    let witness =
        derivability::decide(context, &raw.sequent, &problem, is_derivable(raw)?).map_err(|fault| {
            let hint = way_out(raw).filter(|_| fault.0.verdict == Verdict::Wrong);
            fault.hints(hint.map(str::to_owned))
        })?;
    let mut findings = claims::claims(
        context,
        &raw.claims,
        &problem,
        &Subject::Sentence(witness.as_ref().map(|found| &found.parse)),
    );
    let (mut recorded, mut warnings) = (findings.recorded(), std::mem::take(&mut findings.warnings));
    recorded.push(derivability::finding(context, &raw.sequent, &stated, witness.is_some()));
    if witness.is_some() && findings.readings.is_none() && !context.look.hides_readings {
        recorded.push(Finding::Readings { are_claimed: false });
        warnings.extend(readings::uncounted_entry(context, &problem, range));
    }
    let claim = Recordable { problem: problem.clone(), range: range.clone(), findings: recorded };
    let claimed = findings.readings.map(|readings| claimed_first(readings, findings.claimed));
    let unclaimed = context.listing_budget.filter(|_| claimed.is_none() && witness.is_some());
    let unclaimed = unclaimed.and_then(|budget| readings::listed(&problem, budget));
    let readings = claimed.as_deref().or(unclaimed.as_deref());
    let RawFormula::Phrase(phrase) = &raw.sequent.left else { unreachable!("the parser asks for a phrase") };
    let silent =
        if witness.is_some() { SilentWords::LeftOut } else { under_star(context, phrase, &raw.sequent) };
    let item = Arc::new(Sentence {
        name: raw.name.it.clone(),
        judgement: raw.judgement.clone(),
        text: context.phrase_text(phrase, silent),
        formula: problem.goal.clone(),
        analysis: analysis(context, witness.as_ref(), readings, &problem, range)?,
        proofs: findings.proofs.clone(),
        classes: findings.classes,
        open: problem.gap(),
        searched: problem.subject(),
        excluded: findings.excluded.iter().map(|term| context.environment.printed(term)).collect(),
    });
    let evidence = match readings.unwrap_or_default() {
        [] => witness
            .iter()
            .map(|found| derivability::evidence(context, raw.name.it.clone(), &found.derivation, &[], range))
            .collect(),
        readings => (1..)
            .zip(readings)
            .map(|(number, own)| {
                derivability::evidence(
                    context,
                    format!("{}-{number}", raw.name.it).into(),
                    &own.derivation,
                    &[],
                    range,
                )
            })
            .collect::<Checked<_>>(),
    }?;
    let proofs = findings.proofs.map(OnceLock::from).unwrap_or_default();
    let readings = claimed.map(OnceLock::from).unwrap_or_default();
    let grammar = context.environment.grammar.name.clone();
    let analysed = Analysed {
        item: Arc::clone(&item),
        grammar,
        problem,
        witness,
        readings,
        proofs,
        excluded: findings.excluded,
    };
    Ok(Outcome {
        item: Some(Item::Sentence(item)),
        definition: Some((raw.name.clone(), Named::Sentence(Arc::new(analysed)))),
        tally: Tally { proofs: 0, claims: 1 + raw.claims.len() - findings.faults.len() },
        faults: findings.faults,
        evidence,
        claims: vec![claim],
        warnings,
        continues_table: false,
    })
}

pub(in crate::lang) fn analysis(
    context: &Context<'_>,
    witness: Option<&Found>,
    readings: Option<&[Interpretation]>,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Analysis> {
    let Some(Found { derivation, .. }) = witness else { return Ok(Analysis::Underivable) };
    Ok(match readings {
        _ if context.listing_budget.is_none() => {
            Analysis::Unlisted(drawings::undrawn(context, derivation, problem))
        }
        None => Analysis::Unlisted(drawings::draw_found(context, derivation, problem, range)?),
        Some([]) => Analysis::Derivable(drawings::draw_found(context, derivation, problem, range)?),
        Some(readings) => {
            let show = |reading: &Interpretation| {
                Ok(Reading {
                    term: context.environment.printed(&reading.term),
                    drawing: drawings::draw_found(context, &reading.derivation, problem, range)?,
                })
            };
            let shown = readings.iter().take(MAX_SHOWN_READINGS).map(show).collect::<Checked<_>>()?;
            Analysis::Readings { shown, total: readings.len() }
        }
    })
}

/// What a sentence says of itself. Of the judgements, only the star claims anything.
fn is_derivable(raw: &RawSentence) -> Checked<bool> {
    let is_starred = raw.judgement.contains('*');
    match raw.claims.iter().find(|claim| matches!(claim.it, Claim::Overgenerated)) {
        None => Ok(raw.derives && !is_starred),
        Some(_) if raw.derives && is_starred => Ok(true),
        Some(claim) => {
            Err(Fault::malformed(&claim.range, "only a starred sentence with `⊢` can be overgenerated")
                .hint("it is written `sentence NAME : *\"the words\" ⊢ s`"))
        }
    }
}

/// How to say that the grammar and the judgement differ, for a sentence that is not as it says.
fn way_out(raw: &RawSentence) -> Option<&'static str> {
    match (raw.derives, raw.judgement.contains('*')) {
        (true, true) if is_derivable(raw).ok()? => {
            Some("the grammar rules it out: take `overgenerated` away")
        }
        (true, true) => Some("to show that the grammar is wrong here, add the claim `overgenerated`"),
        (true, false) if !raw.judgement.is_empty() => {
            Some("this judgement claims nothing, but `⊢` does: write `⊬` for a sentence without a proof")
        }
        _ => None,
    }
}

/// Puts the claimed readings first, as their author wrote them.
fn claimed_first(mut readings: Vec<Interpretation>, claimed: Vec<Term>) -> Vec<Interpretation> {
    let mut placed = 0;
    for term in claimed {
        if let Some(offset) = readings[placed..].iter().position(|reading| reading.term == term) {
            readings[placed..=placed + offset].rotate_right(1);
            readings[placed].term.name_as(&term);
            placed += 1;
        }
    }
    readings
}
