//! The statements `axiom` and `inference`.

use std::cell::RefCell;
use std::ops::Range;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::outcome::Outcome;
use crate::diagnostic::counted;
use crate::entailment::{Inference, Verdict as Answer};
use crate::lang::check::context::Context;
use crate::lang::check::environment::record::{Claim, Finding};
use crate::lang::check::examples::SilentWords;
use crate::lang::check::explain;
use crate::lang::check::sequents;
use crate::lang::check::verdicts::countermodels;
use crate::lang::check::verdicts::derivability;
use crate::lang::check::verdicts::entailment;
use crate::lang::check::verdicts::entailment::ForeignConstants;
use crate::lang::check::verdicts::readings;
use crate::lang::entailment_items::{Argument, Exported, Proposition};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Item, Tally};
use crate::lang::syntax::ast::{At, Ident, RawFormula, RawInference, RawReading, RawSequent, RawTerm};
use crate::logic::Name;
use crate::meaning::{Term, Type};

/// A proposition that has been checked.
struct Stated {
    term: Term,
    shown: Proposition,
}

/// What the propositions of one statement bring with them.
#[derive(Default)]
struct Gathered {
    foreign: ForeignConstants,
    /// The proofs of quoted sentences.
    outcome: Outcome,
}

pub(in crate::lang) fn axiom(
    context: &Context<'_>,
    name: &Ident,
    raw: &At<RawTerm>,
) -> Checked<(Term, Outcome)> {
    let mut gathered = Gathered::default();
    let Stated { term, shown } = proposition(context, raw, &name.it, &mut gathered)?;
    if !gathered.foreign.is_empty() {
        return Err(Fault::malformed(
            &raw.range,
            "this reading has a constant that is not declared in this grammar",
        ));
    }
    Ok((term, Outcome { item: Some(Item::Axiom(name.it.clone(), shown)), ..gathered.outcome }))
}

/// A false or undecided inference is still exported, so its fault is among those of the outcome.
pub(in crate::lang) fn inference(context: &Context<'_>, raw: &RawInference) -> Checked<(Exported, Outcome)> {
    let (mut gathered, name, range) = (Gathered::default(), &raw.name.it, &raw.range);
    let premises = raw.premises.iter().map(|own| proposition(context, own, name, &mut gathered));
    let premises = premises.collect::<Checked<Vec<_>>>()?;
    let (terms, premises): (Vec<_>, Vec<_>) = premises.into_iter().map(|own| (own.term, own.shown)).unzip();
    let conclusion = proposition(context, &raw.conclusion, name, &mut gathered)?;
    let inference = entailment::ask(context, &gathered.foreign, range, |theory| {
        Inference::new(theory, &terms, &conclusion.term)
    })?;
    let status = if raw.is_valid { "Theorem" } else { "CounterSatisfiable" };
    let tptp = inference.tptp().map(|problem| format!("% Problem : {name}\n% Status  : {status}\n{problem}"));
    let style = context.environment.grammar.style;
    let countermodel = match (inference.decide(), raw.is_valid) {
        (Ok(Answer::Valid), true) => Ok(None),
        (Ok(Answer::Invalid(model)), false) => Ok(Some(countermodels::shown(&model, style))),
        (Ok(Answer::Invalid(model)), true) => {
            Err(countermodels::explained(Fault::wrong(range, "this inference is not valid"), &model, style))
        }
        (Ok(Answer::Valid), false) => Err(valid_after_all(context, &terms, &gathered.foreign, range)),
        (Err(reason), _) => Err(entailment::undecided(context, reason, range)),
    };
    let outcome = match countermodel {
        Ok(countermodel) => {
            let argument =
                Argument { name: name.clone(), premises, conclusion: conclusion.shown, countermodel };
            Outcome {
                item: Some(Item::Argument(Box::new(argument))),
                tally: Tally { proofs: 0, claims: 1 },
                ..gathered.outcome
            }
        }
        Err(fault) => Outcome { faults: vec![fault], ..gathered.outcome },
    };
    Ok((Exported { name: name.clone(), tptp }, outcome))
}

fn valid_after_all(
    context: &Context<'_>,
    premises: &[Term],
    foreign: &ForeignConstants,
    range: &Range<usize>,
) -> Fault {
    let absurd = crate::entailment::absurdity();
    let answer = entailment::ask(&context.hinting(), foreign, range, |theory| {
        Inference::new(theory, premises, &absurd)?.decide()
    });
    let given = if context.environment.grammar.axioms.is_empty() {
        "the premises"
    } else {
        "the axioms and premises"
    };
    Fault::wrong(range, "this inference is valid").label(match answer {
        Ok(Answer::Valid) => format!("{given} contradict each other"),
        _ => format!("the conclusion is true in every model of {given}"),
    })
}

fn proposition(
    context: &Context<'_>,
    raw: &At<RawTerm>,
    statement: &Name,
    gathered: &mut Gathered,
) -> Checked<Stated> {
    // A term may be typed twice, and its sentences must be recorded once.
    let found = RefCell::new((gathered, FxHashMap::<Range<usize>, (Term, Type)>::default()));
    let readings = |reading: &RawReading, range: &Range<usize>| {
        let (gathered, known) = &mut *found.borrow_mut();
        if !known.contains_key(range) {
            known.insert(range.clone(), self::reading(context, reading, range, statement, gathered)?);
        }
        let (term, ty) = known[range].clone();
        if *range == raw.range && !ty.is_truth() {
            return Err(Fault::malformed(range, "this reading is neither true nor false")
                .label(format!("it has type {}, not `t`", code(ty.notation()))));
        }
        Ok((term, ty))
    };
    let term = context.environment.proposition(raw, &readings).map_err(Fault::into_slip)?;
    let phrase = match &raw.it {
        RawTerm::Reading(reading) if let RawReading::Quoted(text, _) = &**reading => {
            Some(context.phrase_text(text, SilentWords::LeftOut))
        }
        _ => None,
    };
    Ok(Stated { shown: Proposition { phrase, term: context.environment.printed(&term) }, term })
}

fn reading(
    context: &Context<'_>,
    raw: &RawReading,
    range: &Range<usize>,
    statement: &Name,
    gathered: &mut Gathered,
) -> Checked<(Term, Type)> {
    let Gathered { foreign, outcome } = gathered;
    match raw {
        RawReading::Named(name, number) => named_reading(context, name, number.as_ref(), foreign),
        RawReading::Quoted(_, Some(sequent)) => sole_reading(context, sequent, statement, outcome),
        RawReading::Quoted(text, None) => {
            sole_reading(context, &as_sentence(context, text, range)?, statement, outcome)
        }
    }
}

fn named_reading(
    context: &Context<'_>,
    name: &Ident,
    number: Option<&At<BigUint>>,
    foreign: &mut ForeignConstants,
) -> Checked<(Term, Type)> {
    let (term, named) = (readings::reading(context, name, number)?, context.environment.named(name)?);
    let problem = context.problem_behind(named);
    entailment::adopt(context, &term, named.grammar(), foreign, &name.range)?;
    Ok((term, problem.theory.model.reading_type(&problem.goal)))
}

/// A phrase as an `s`, or else as the one atom whose type is `t`.
fn as_sentence(context: &Context<'_>, phrase: &Ident, range: &Range<usize>) -> Checked<RawSequent> {
    let atoms = &context.theory().model.atoms;
    let truths: Vec<_> = atoms.iter().filter(|(_, ty)| ty.is_truth()).map(|(name, _)| name).collect();
    let atom = match (context.environment.grammar.formulas.get_key_value("s"), &truths[..]) {
        (Some((name, _)), _) | (None, &[name]) => name,
        _ => {
            return Err(Fault::malformed(range, "it is not clear which formula this sentence has")
                .hint("say which, as in `\"the words\" ⊢ S`"));
        }
    };
    let right = RawFormula::Name(At { it: atom.clone(), range: range.clone() });
    Ok(RawSequent { left: RawFormula::Phrase(phrase.clone()), right, range: range.clone() })
}

fn sole_reading(
    context: &Context<'_>,
    raw: &RawSequent,
    statement: &Name,
    outcome: &mut Outcome,
) -> Checked<(Term, Type)> {
    let (problem, range) =
        (derivability::problem(context, &sequents::stated(context, raw)?, &raw.range)?, &raw.range);
    let witness = derivability::decide(context, raw, &problem, true)?;
    if context.environment.grammar.progress.has_failed_model {
        return Err(Fault::inherited());
    }
    let readings = problem.readings().map_err(|reason| explain::stopped(reason, &problem, range))?;
    let [reading] = &readings[..] else {
        let fault =
            Fault::malformed(range, format!("this sentence has {}", counted(readings.len(), "reading")));
        return Err(match witness.filter(|_| readings.is_empty()) {
            Some(found) => fault.label(crate::lang::check::verdicts::readings::why_meaningless(
                context,
                &found.parse,
                Some(&found.derivation),
                &problem,
            )),
            None => fault.hint("state it as `sentence NAME : …`, and write `reading NAME 1` here"),
        });
    };
    let ty = problem.theory.model.reading_type(&problem.goal);
    outcome.evidence.push(derivability::evidence(
        context,
        statement.clone(),
        &reading.derivation,
        &[],
        range,
    )?);
    outcome.warnings.extend(readings::uncounted_entry(context, &problem, range));
    outcome.claims.push(Claim {
        problem,
        range: range.clone(),
        findings: vec![Finding::Readings { are_claimed: true }],
    });
    Ok((reading.term.clone(), ty))
}
