//! Inline spans.

use crate::lang::check::context::Context;
use crate::lang::check::environment::record::{Claim, Finding};
use crate::lang::check::sequents;
use crate::lang::check::verdicts::derivability;
use crate::lang::check::verdicts::readings;
use crate::lang::fault::{Checked, Fault};
use crate::lang::item::{Evidence, Inline};
use crate::lang::syntax::ast::{Ident, RawFormula, RawSpan};
use crate::search::Phrase;

/// A span that holds.
pub(in crate::lang) struct CheckedSpan {
    pub(in crate::lang) inline: Inline,
    /// The proof of its sequent, if it states one.
    pub(in crate::lang) evidence: Option<Evidence>,
    pub(in crate::lang) claim: Option<Claim>,
}

pub(in crate::lang) fn span(context: &Context<'_>, raw: &RawSpan) -> Checked<CheckedSpan> {
    if let Some(name) = raw.name() {
        // Unlike a statement, a span has seen all names.
        context.environment.named(name).map_err(|mut fault| {
            fault.0.hints.retain(|hint| hint.starts_with("did you mean"));
            fault
        })?;
    }
    let inline = match raw {
        RawSpan::Sequent { sequent, is_derivable } => {
            let stated = sequents::stated(context, sequent)?;
            let problem = derivability::problem(context, &stated, &sequent.range)?;
            let witness = derivability::decide(context, sequent, &problem, *is_derivable)?;
            let evidence = witness.map(|found| {
                derivability::evidence(context, "inline".into(), &found.derivation, &[], &sequent.range)
            });
            let inline = Inline::Claim {
                goal: sequents::goal(context, sequent, &stated),
                derivable: *is_derivable,
                searched: problem.subject(),
            };
            let findings = vec![derivability::finding(context, sequent, &stated, *is_derivable)];
            return Ok(CheckedSpan {
                inline,
                evidence: evidence.transpose()?,
                claim: Some(Claim { problem, range: sequent.range.clone(), findings }),
            });
        }
        RawSpan::Question(sequent) => {
            Inline::Question(sequents::goal(context, sequent, &sequents::stated(context, sequent)?))
        }
        RawSpan::Formula(RawFormula::Phrase(text)) => {
            match context.environment.phrase(text).map(|own| own.unstopped.unwrap_or(own.whole))? {
                Phrase::Row(items) if matches!(items[..], [Phrase::Word(_)]) => {
                    Inline::Entries(items[0].words()[0].iter().map(|entry| entry.formula.clone()).collect())
                }
                _ => {
                    return Err(Fault::malformed(
                        &text.range,
                        "a phrase of several words needs a formula to derive",
                    )
                    .hint("as in `lg:\"the words\" ⊢ s`; one word in quotes is shown with its formula"));
                }
            }
        }
        RawSpan::Formula(formula) => Inline::Formula(
            sequents::structure(context, formula)?,
            context.style_of(&(0..context.cleaned.text.len())),
        ),
        RawSpan::Proofs(name) => {
            Inline::Number(readings::count(context, context.environment.named(name)?, &name.range)?)
        }
        RawSpan::Readings(name) => {
            readings::admit_count(context, name)?;
            Inline::Number(readings::with_readings(context, name, |readings| Ok(readings.len().into()))?)
        }
        RawSpan::Reading(name, number) => {
            // One that refers forward is checked last, when another grammar may be in force.
            let grammar = context.environment.find_grammar(context.environment.named(name)?.grammar());
            let style = grammar.unwrap_or(&context.environment.grammar).style;
            Inline::Reading(readings::reading(context, name, number.as_ref())?.notation_in(style))
        }
    };
    let claim = match raw {
        RawSpan::Proofs(name) => readings::about(context, name, Finding::Proofs),
        RawSpan::Readings(name) => readings::about(context, name, Finding::Readings { are_claimed: true }),
        _ => None,
    };
    Ok(CheckedSpan { inline, evidence: None, claim })
}

impl RawSpan {
    /// The proof or sentence that it is about.
    pub(in crate::lang) fn name(&self) -> Option<&Ident> {
        match self {
            Self::Reading(name, _) | Self::Proofs(name) | Self::Readings(name) => Some(name),
            _ => None,
        }
    }
}
