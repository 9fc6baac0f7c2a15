//! A grammar does not contradict itself: what it has claimed is held against what it states later.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::context::Context;
use super::environment::record::{Claim, Finding, Recorded};
use super::environment::state::Environment;
use super::verdicts::derivability;
use super::{explain, sequents};
use crate::diagnostic::{Diagnostic, Span};
use crate::entailment::{Inference, Theory, Verdict, absurdity};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::settings::Settings;
use crate::lang::syntax::ast::RawSpan;
use crate::lang::syntax::{Cleaned, parse_span};
use crate::meaning::Term;
use crate::search::{Decision, Entry, Parse, Problem, Stopped};

/// Puts a claim on the record of the grammar in force.
pub(in crate::lang) fn record(environment: &mut Environment, recorded: Recorded) -> Checked<()> {
    let Recorded { claim: Claim { problem, range, findings }, span, .. } = &recorded;
    environment.note_claim(problem.operators());
    let is_beyond = findings.iter().any(|own| matches!(own, Finding::BeyondLambda));
    let kept_apart =
        keep_apart(environment, span, findings.iter().any(Finding::is_by_search), is_beyond, range);
    environment.grammar.record.claims.extend((!findings.is_empty()).then(|| Arc::new(recorded)));
    kept_apart
}

/// In NL_CL, a claim that rests on search is about NLλ, so it cannot stand beside a derivation that NLλ lacks.
pub(in crate::lang) fn keep_apart(
    environment: &mut Environment,
    span: &Span,
    is_about: bool,
    is_beyond: bool,
    range: &Range<usize>,
) -> Checked<()> {
    let (Some(searched), record) =
        (environment.grammar.theory.calculus.searched_as(), &mut environment.grammar.record)
    else {
        return Ok(());
    };
    record.about_lambda = record.about_lambda.take().or(is_about.then(|| span.clone()));
    record.beyond_lambda = record.beyond_lambda.take().or(is_beyond.then(|| span.clone()));
    let fault = match (&record.about_lambda, &record.beyond_lambda) {
        (Some(claim), _) if is_beyond => Fault::malformed(range, format!("{searched} lacks this derivation"))
            .label(format!(
                "the claim at {} is about {searched}, which is what search decides",
                claim.file_and_line()
            )),
        (_, Some(derivation)) if is_about => {
            Fault::malformed(range, format!("this claim is about {searched}, which is what search decides"))
                .label(format!(
                    "the derivation at {} is one that {searched} lacks",
                    derivation.file_and_line()
                ))
        }
        _ => return Ok(()),
    };
    Err(fault.hint("give one of them a `grammar` of its own"))
}

/// Checks that the setting at `range` has left all claims above it as they were.
pub(in crate::lang) fn after_setting(context: &Context<'_>, range: &Range<usize>) -> Checked<()> {
    let theory = context.theory();
    for Recorded { claim: Claim { problem: then, findings, .. }, span, .. } in
        context.environment.grammar.record.claims.iter().map(|own| &**own)
    {
        let is_same_calculus = then.theory.calculus.is(&theory.calculus);
        if is_same_calculus && then.theory.model.typing() == theory.model.typing() {
            continue;
        }
        // It may have been checked with a share of the budget.
        let then = &Problem { budget: context.budget, ..then.clone() };
        let now = Problem {
            phrase: then
                .phrase
                .map_entries(&|entry| context.current(entry, &context.environment.grammar.name)),
            theory: Arc::clone(theory),
            ..then.clone()
        };
        for finding in findings {
            let is_of_meaning = matches!(finding, Finding::Readings { .. } | Finding::Reading(..));
            if (is_of_meaning || !is_same_calculus)
                && !still_holds(context, finding, then, &now)
                    .map_err(|reason| explain::stopped(reason, &now, range))?
            {
                let change = match finding {
                    Finding::Derivable => "it would have no proof",
                    Finding::Underivable(_) => "it would have a proof",
                    Finding::Proofs => "it would have another number of proofs",
                    _ => "it would have other readings",
                };
                return Err(falsifying(span, range).label(format!("with this setting, {change}")));
            }
        }
    }
    Ok(())
}

/// The error for the setting at `range`.
pub(in crate::lang) fn falsifying(claim: &Span, range: &Range<usize>) -> Fault {
    Fault::wrong(range, format!("this setting falsifies the claim at {}", claim.file_and_line()))
        .hint("`grammar NAME` starts a scope with settings of its own, and `grammar NEXT extends NAME` goes on from one")
}

fn still_holds(
    context: &Context<'_>,
    finding: &Finding,
    then: &Problem,
    now: &Problem,
) -> Result<bool, Stopped> {
    fn with_entries(parse: &Parse, change: &dyn Fn(&Entry) -> Entry) -> Parse {
        match parse {
            Parse::Word(entry) => Parse::Word(Arc::new(change(entry))),
            Parse::Joined(operator, parts) => {
                Parse::Joined(*operator, parts.iter().map(|part| with_entries(part, change)).collect())
            }
        }
    }
    let readings = |problem: &Problem| {
        Ok::<_, Stopped>(
            problem.found_readings()?.into_iter().map(|own| own.term).collect::<FxHashSet<Term>>(),
        )
    };
    Ok(match finding {
        Finding::Derivable | Finding::Underivable(_) => match now.any_proof() {
            Decision::Derivable(_) => matches!(finding, Finding::Derivable),
            Decision::Underivable(_) => !matches!(finding, Finding::Derivable),
            Decision::Undecided(reason) => return Err(reason),
        },
        Finding::Proofs => then.count()? == now.count()?,
        Finding::Readings { are_claimed: true } => readings(then)? == readings(now)?,
        Finding::Readings { .. } => {
            match readings(&Problem { budget: Settings::listing_share(then.budget), ..then.clone() }) {
                Ok(listed) => listed == readings(now)?,
                Err(_) => true,
            }
        }
        Finding::Reading(parse, proof) => {
            let reading = |parse: &Parse, problem: &Problem| {
                parse.reading(proof, &then.theory.calculus, &problem.theory.model)
            };
            reading(parse, then)?
                == reading(
                    &with_entries(parse, &|entry| context.current(entry, &context.environment.grammar.name)),
                    now,
                )?
        }
        Finding::BeyondLambda => true,
    })
}

/// What only the whole of the grammar in force shows: stars that later words have made derivable, and axioms that contradict each other.
pub(in crate::lang) fn warnings(environment: &Environment, settings: Settings) -> Vec<Diagnostic> {
    let claims = environment.grammar.record.claims.iter().filter(|own| !own.is_imported);
    claims
        .filter_map(|own| outdated_star(environment, own, settings))
        .chain(contradiction(environment, settings))
        .collect()
}

fn outdated_star(environment: &Environment, recorded: &Recorded, settings: Settings) -> Option<Diagnostic> {
    let text = recorded
        .claim
        .findings
        .iter()
        .find_map(|own| if let Finding::Underivable(text) = own { text.as_ref() } else { None })?;
    let (cleaned, then) = (Cleaned::new(text), recorded.claim.problem.phrase.words());
    let context = Context::new(environment, &cleaned, text, settings);
    let RawSpan::Sequent { sequent, .. } = parse_span(&environment.input(&cleaned)).ok()? else {
        return None;
    };
    let stated = sequents::stated(&context, &sequent).ok()?;
    let is_new = |entry: &&Arc<Entry>| {
        then.iter().copied().flatten().all(|own| own.formula.label() != entry.formula.label())
    };
    let mut entries =
        stated.sides.left.words().into_iter().flatten().filter(|entry| entry.formula.word().is_some());
    if stated.schemas.is_empty() {
        entries.find(is_new)?;
    }
    let warning = |message: &str| {
        Diagnostic::warning(recorded.span.clone(), message)
            .hint("to keep the two lexicons apart, put `grammar NEXT extends NAME` before the later word")
    };
    let undecided =
        || warning("with the words that are declared later, it is undecided whether this has a proof");
    match derivability::problem(&context, &stated, &sequent.range).map(|problem| problem.any_proof()) {
        Ok(Decision::Underivable(_)) => None,
        Ok(Decision::Derivable(found)) => {
            let entry = found
                .parse
                .entries()
                .into_iter()
                .filter(|entry| entry.formula.word().is_some())
                .find(is_new)
                .map(|entry| &entry.formula);
            let warning = warning("a later word of this grammar makes this derivable");
            Some(
                entry
                    .and_then(|own| {
                        Some(format!(
                            "that is {} as {}",
                            code(own.word()?),
                            environment.quote(&own.anonymous())
                        ))
                    })
                    .into_iter()
                    .fold(warning, Diagnostic::label),
            )
        }
        _ => Some(undecided()),
    }
}

/// At the first axiom that cannot hold with those before it, if a quick search shows that.
fn contradiction(environment: &Environment, settings: Settings) -> Option<Diagnostic> {
    let grammar = &environment.grammar;
    let (terms, constants) =
        (grammar.axioms.values().map(|own| own.term.clone()).collect::<Vec<_>>(), |name: &str| {
            grammar.constants.get(name).cloned()
        });
    let contradict = |count: usize| {
        let theory = Theory {
            constants: &constants,
            extensional: &grammar.extensional,
            axioms: &terms[..count],
            budget: Settings::hinting_share(settings.budget),
        };
        matches!(Inference::new(theory, &[], &absurdity()).and_then(|own| own.decide()), Ok(Verdict::Valid))
    };
    if terms.is_empty() || !contradict(terms.len()) {
        return None;
    }
    let first = (1..terms.len()).collect::<Vec<_>>().partition_point(|&count| !contradict(count));
    let message =
        if first == 0 { "this axiom contradicts itself" } else { "the axioms contradict each other" };
    Some(
        Diagnostic::warning(grammar.axioms[first].span.clone(), message)
            .label("from here on, every inference is valid"),
    )
}
