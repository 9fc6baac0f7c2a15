//! The forms of `show` that draw a proof, or a proof for each reading of a sentence.

use num_bigint::BigUint;

use super::sentences::MAX_SHOWN_READINGS;
use crate::lang::check::context::Context;
use crate::lang::check::drawings;
use crate::lang::check::environment::settings::why_no_system;
use crate::lang::check::environment::state::{Named, Theorem};
use crate::lang::check::explain;
use crate::lang::check::verdicts::readings;
use crate::lang::check::verdicts::readings::place_of;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Drawing, Item, Open, ShownProof};
use crate::lang::linking::Linking;
use crate::lang::settings::Look;
use crate::lang::syntax::ast::{At, Form, Ident};
use crate::logic::{Derivation, System};
use crate::meaning::Notation;
use crate::search::{Interpretation, Problem};

/// A cut-free proof, with its reading if it has one.
struct Interpreted {
    proof: Derivation,
    reading: Option<Notation>,
}

pub(in crate::lang) fn show_each(
    context: &Context<'_>,
    form: Form,
    name: &Ident,
    number: Option<&At<BigUint>>,
) -> Checked<Item> {
    let (named, range) = (context.environment.named(name)?, &name.range);
    let problem = context.problem_behind(named);
    let (system, look) = match form {
        Form::Links if problem.theory.calculus.is_custom() => {
            return Err(Fault::malformed(
                range,
                format!("the calculus {} has no links to show", problem.theory.calculus),
            )
            .label(
                "its rules need not pair the atoms off, as they may copy a formula, drop one or bring one in",
            ));
        }
        Form::Links => return show_links(context, name, number),
        Form::Tree => (problem.theory.system, context.look),
        Form::In(System::Natural) => (System::Natural, Look { prawitz: false, ..context.look }),
        Form::In(system) => (system, Look { prawitz: false, table: Some(false), ..context.look }),
        Form::Prawitz => (System::Natural, Look { prawitz: true, table: Some(false), ..context.look }),
    };
    let calculus = &problem.theory.calculus;
    if !problem.theory.offers(system) {
        let only =
            format!("its rules are those of {}, and nobody has translated them", problem.theory.system);
        return Err(Fault::malformed(range, format!("the calculus {calculus} has no proofs in {system}"))
            .hint(if calculus.is_custom() { only } else { why_no_system(calculus, system) }));
    }
    let mut total = 1;
    let shown = match named {
        Named::Theorem(theorem) if number.is_none() && form == Form::Tree => {
            return Ok(Item::Recalled(drawings::drawn(context, theorem, range)?));
        }
        Named::Theorem(theorem) if number.is_none() => {
            vec![ShownProof {
                drawing: theorem_in(context, system, look, theorem, &problem, name)?,
                reading: None,
            }]
        }
        _ => {
            let draw = |Interpreted { proof, reading }| {
                Ok(ShownProof {
                    drawing: drawings::draw_in(context, system, look, &proof, &problem, range)?,
                    reading,
                })
            };
            let proofs = proofs_of(context, name, number)?;
            total = proofs.len();
            proofs.into_iter().take(MAX_SHOWN_READINGS).map(draw).collect::<Checked<_>>()?
        }
    };
    let (open, name) = (open_in(context, name, number)?, name.it.clone());
    Ok(if form == Form::Tree {
        Item::Trees { name, shown, total, open }
    } else {
        Item::Translated { name, shown, total, open }
    })
}

/// Only the pictures of all the readings of a sentence make a list.
fn open_in(context: &Context<'_>, name: &Ident, number: Option<&At<BigUint>>) -> Checked<Open> {
    Ok(match context.environment.named(name)? {
        Named::Sentence(sentence) if number.is_none() => sentence.item.open.clone(),
        _ => None,
    })
}

fn show_links(context: &Context<'_>, name: &Ident, number: Option<&At<BigUint>>) -> Checked<Item> {
    let link = |Interpreted { proof, reading }| {
        if proof.has_hypotheses() {
            let message = format!("{} rests on hypotheses, so not all its atoms are linked", code(&name.it));
            return Err(Fault::malformed(&name.range, message).hint("show a proof that supplies them"));
        }
        let linking = Linking::of(&context.environment.unified(&proof, &[], &name.range)?);
        Ok((linking.map_err(|failure| explain::unbuilt(failure, &name.range))?, reading))
    };
    let proofs = proofs_of(context, name, number)?;
    let total = proofs.len();
    let shown = proofs.into_iter().take(MAX_SHOWN_READINGS).map(link).collect::<Checked<_>>()?;
    Ok(Item::Links { name: name.it.clone(), shown, total, open: open_in(context, name, number)? })
}

/// The proof of a theorem, or one for each reading of a sentence, or for the reading of this number.
fn proofs_of(context: &Context<'_>, name: &Ident, number: Option<&At<BigUint>>) -> Checked<Vec<Interpreted>> {
    let interpreted = |own: &Interpretation| Interpreted {
        proof: own.derivation.clone(),
        reading: Some(context.environment.printed(&own.term)),
    };
    let sentence = match (context.environment.named(name)?, number) {
        (Named::Sentence(sentence), _) => sentence,
        (Named::Theorem(theorem), None) => {
            return Ok(vec![Interpreted {
                proof: labelled(context, theorem, name)?,
                reading: theorem.reading.as_ref().ok().map(|term| context.environment.printed(term)),
            }]);
        }
        (Named::Theorem(_), Some(number)) => {
            return Err(Fault::malformed(&number.range, format!("{} is one proof", code(&name.it)))
                .hint("a number picks a reading of a sentence"));
        }
    };
    let Some(witness) = &sentence.witness else {
        return Err(Fault::malformed(&name.range, format!("{} has no proof to show", code(&name.it))));
    };
    if let Some(number) = number {
        return readings::with_readings(context, name, |all| {
            Ok(vec![interpreted(&all[place_of(number, name, all.len())?])])
        });
    }
    Ok(match readings::listed_readings(context, sentence).unwrap_or_default().as_slice() {
        [] => vec![Interpreted { proof: witness.derivation.clone(), reading: None }],
        readings => readings.iter().map(interpreted).collect(),
    })
}

fn theorem_in(
    context: &Context<'_>,
    system: System,
    look: Look,
    theorem: &Theorem,
    problem: &Problem,
    name: &Ident,
) -> Checked<Drawing> {
    let (written, look, range) = (theorem.item.lemma.derivation(), look.with(theorem.look), &name.range);
    if written.system().style == system {
        return drawings::draw_written(context, look, theorem, range);
    }
    let keeps_hypotheses =
        system == System::Algebraic || (system.is_one_sided() && written.system().style.is_one_sided());
    if written.has_hypotheses() && !keeps_hypotheses {
        let message = format!("{} rests on hypotheses, so it cannot be shown in {system}", code(&name.it));
        return Err(Fault::malformed(range, message).hint("show a proof that supplies them"));
    }
    drawings::draw_in(context, system, look, &labelled(context, theorem, name)?, problem, range)
}

/// The cut-free form of a theorem, with the words and names of its statement.
fn labelled(context: &Context<'_>, theorem: &Theorem, name: &Ident) -> Checked<Derivation> {
    context.environment.admit_expansion(theorem.item.lemma.derivation(), &name.range)?;
    let stated = theorem.item.lemma.derivation().conclusion().clone();
    theorem.cut_free.relabelled(stated).map_err(|failure| explain::unbuilt(failure, &name.range))
}
