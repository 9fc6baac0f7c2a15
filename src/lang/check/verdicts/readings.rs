//! The readings and counts of an earlier proof or sentence.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use crate::diagnostic::counted;
use crate::lang::check::context::Context;
use crate::lang::check::environment::record::{Claim, Finding};
use crate::lang::check::environment::state::{Analysed, Named};
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, Ident};
use crate::logic::{Derivation, Formula};
use crate::meaning::Term;
use crate::search::{Entry, Interpretation, Parse, Phrase, Problem, Stopped};

/// Shows `look` the readings of a sentence, or of the phrase that a proof is about. With a schema, they may not be all.
pub(in crate::lang) fn with_readings<T>(
    context: &Context<'_>,
    name: &Ident,
    look: impl FnOnce(&[Interpretation]) -> Checked<T>,
) -> Checked<T> {
    if context.environment.grammar.progress.has_failed_model {
        return Err(Fault::inherited());
    }
    let named = context.environment.named(name)?;
    let problem = context.problem_behind(named);
    let search =
        || problem.found_readings().map_err(|reason| explain::stopped(reason, &problem, &name.range));
    match named {
        Named::Theorem(theorem) => match &theorem.reading {
            Err(reason) => Err(no_reading(name, reason)),
            Ok(_) => look(&search()?),
        },
        Named::Sentence(sentence) => {
            match (remembered(&sentence.readings, search)?.as_slice(), &sentence.witness) {
                ([], Some(found)) => Err(no_reading(
                    name,
                    &why_meaningless(context, &found.parse, Some(&found.derivation), &problem),
                )),
                (readings, _) => look(readings),
            }
        }
    }
}

pub(in crate::lang) fn reading(
    context: &Context<'_>,
    name: &Ident,
    number: Option<&At<BigUint>>,
) -> Checked<Term> {
    let pick =
        |count: usize| {
            let has = has_readings(name, count);
            match number {
                None if count == 1 => Ok(0),
                None if count == 0 => Err(Fault::wrong(&name.range, has)),
                None => Err(Fault::malformed(&name.range, has)
                    .hint(format!("say which, as in `reading {} 1`", name.it))),
                Some(number) => place_of(number, name, count),
            }
        };
    if let Named::Theorem(theorem) = context.environment.named(name)?
        && let Ok(reading) = &theorem.reading
    {
        return pick(1).map(|_| reading.clone());
    }
    with_readings(context, name, |readings| {
        // Without a number, the reading is said to be the only one.
        let place = pick(readings.len());
        if number.is_none() || place.is_err() {
            admit_count(context, name).map_err(|fault| {
                fault.hint(format!(
                    "{} picks one of those that are found",
                    code(format_args!("reading {} 1", name.it))
                ))
            })?;
        }
        Ok(readings[place?].term.clone())
    })
}

/// Checks that the readings that search finds for `name` are all that it has.
pub(in crate::lang) fn admit_count(context: &Context<'_>, name: &Ident) -> Checked<()> {
    let problem = context.problem_behind(context.environment.named(name)?);
    problem.closed().map(drop).map_err(|reason| explain::stopped(reason, &problem, &name.range))
}

pub(in crate::lang) fn count(context: &Context<'_>, named: &Named, range: &Range<usize>) -> Checked<BigUint> {
    let problem = context.problem_behind(named);
    let count = || problem.count().map_err(|reason| explain::stopped(reason, &problem, range));
    match named {
        Named::Theorem(theorem) => theorem.item.proofs.clone().map_or_else(count, Ok),
        Named::Sentence(sentence) => remembered(&sentence.proofs, count).cloned(),
    }
}

/// The readings of an earlier sentence, if they were claimed or are quick to list.
pub(in crate::lang) fn listed_readings(
    context: &Context<'_>,
    sentence: &Analysed,
) -> Option<Vec<Interpretation>> {
    let budget = context.listing_budget.filter(|_| sentence.witness.is_some())?;
    sentence
        .readings
        .get()
        .cloned()
        .or_else(|| listed(&context.restated(&sentence.problem, &sentence.grammar), budget))
}

/// Readings that nobody has claimed. `None` if they are too many for `budget`.
pub(in crate::lang) fn listed(problem: &Problem, budget: u64) -> Option<Vec<Interpretation>> {
    match (Problem { budget, ..problem.clone() }).found_readings() {
        Err(Stopped::Termless(_)) => Some(Vec::new()),
        found => found.ok(),
    }
}

/// Why a proof of `parse` has no reading.
pub(in crate::lang) fn why_meaningless(
    context: &Context<'_>,
    parse: &Parse,
    proof: Option<&Derivation>,
    problem: &Problem,
) -> String {
    let name = |formula: &Formula| formula.word().map_or_else(|| context.environment.quote(formula), code);
    match (parse.meaningless(), problem.theory.model.untyped(&problem.goal)) {
        (Some(entry), _) => format!("{} has no meaning", name(&entry.formula)),
        (None, Some(untyped)) => format!("{} has no semantic type", context.environment.quote(untyped)),
        (None, None) if problem.theory.calculus.is_custom() => {
            let rule = proof
                .filter(|_| problem.theory.system.is_one_sided())
                .and_then(|own| problem.theory.model.termless(own));
            explain::termless(rule.as_ref().and_then(|own| own.name.word.as_ref()))
        }
        (None, None) => {
            let (own, default) = (problem.theory.system, problem.theory.model.semantics.system());
            format!(
                "the order of steps decides scope here, so a proof has a reading in {default}, but not in {own}"
            )
        }
    }
}

/// What `cell` holds, worked out first if it holds nothing.
pub(in crate::lang) fn remembered<T>(
    cell: &std::sync::OnceLock<T>,
    work_out: impl FnOnce() -> Checked<T>,
) -> Checked<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let value = work_out()?;
    Ok(cell.get_or_init(|| value))
}

/// The place of a numbered reading among the `count` that `name` has.
pub(in crate::lang) fn place_of(number: &At<BigUint>, name: &Ident, count: usize) -> Checked<usize> {
    let place = usize::try_from(&number.it).ok().filter(|number| (1..=count).contains(number));
    place.map(|number| number - 1).ok_or_else(|| {
        Fault::wrong(&number.range, "there is no reading of this number").label(has_readings(name, count))
    })
}

fn has_readings(name: &Ident, count: usize) -> String {
    format!("{} has {}", code(&name.it), counted(count, "reading"))
}

fn no_reading(name: &Ident, reason: &str) -> Fault {
    Fault::malformed(&name.range, format!("{} has no reading", code(&name.it))).label(reason)
}

/// The warning for a phrase that has readings, and also a proof that gives none because an entry has no meaning.
pub(in crate::lang) fn uncounted_entry(
    context: &Context<'_>,
    problem: &Problem,
    range: &Range<usize>,
) -> Option<Fault> {
    let words = problem.phrase.words();
    let is_mixed = |entries: &[Arc<Entry>]| {
        entries.iter().any(|own| own.meaning.is_some()) && entries.iter().any(|own| own.meaning.is_none())
    };
    let has_proof = |phrase: Option<Phrase>| {
        Problem { phrase: phrase?, budget: context.hinting().budget, ..problem.clone() }.any_proof().found()
    };
    if !words.iter().any(|entries| is_mixed(entries)) && !matches!(problem.phrase, Phrase::Either(_)) {
        return None;
    }
    let mut places =
        (0..words.len()).filter(|&place| words[place].iter().any(|own| own.meaning.is_none())).peekable();
    places.peek()?;
    has_proof(problem.phrase.filtered(&|_, entry| entry.meaning.is_some()))?;
    let mut found = places.filter_map(|place| {
        has_proof(problem.phrase.filtered(&|own, entry| own != place || entry.meaning.is_none()))
    });
    let formula = found.find_map(|found| Some(found.parse.meaningless()?.formula.clone()))?;
    let word = code(formula.word()?);
    Some(
        Fault::malformed(range, "some proofs of this phrase are not among its readings")
            .label(format!(
                "they use {word} as {}, which has no meaning",
                context.environment.quote(&formula.anonymous())
            ))
            .hint("give that entry a meaning, or take it out"),
    )
}

/// What has been printed of an earlier proof or sentence, for the record of its grammar if that is in force.
pub(in crate::lang) fn about(context: &Context<'_>, name: &Ident, finding: Finding) -> Option<Claim> {
    let named = context
        .environment
        .named(name)
        .ok()
        .filter(|own| *own.grammar() == context.environment.grammar.name)?;
    Some(Claim { problem: context.problem_behind(named), range: name.range.clone(), findings: vec![finding] })
}
