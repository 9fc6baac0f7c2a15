//! Saying why a search or a construction came to nothing.

use std::ops::Range;

use crate::diagnostic::counted;
use crate::lang::fault::{Fault, Verdict, code, listed, shorten};
use crate::logic::{
    Calculus, Derivation, Failure, MAX_FORMULA_SIZE, MAX_HEIGHT, MAX_STEPS, MAX_WORK, Rule, Sequent,
};
use crate::meaning::{MAX_EVALUATION_STEPS, MAX_NORMAL_SIZE};
use crate::search::{Imbalance, Phrase, Problem, Stopped, imbalance};

/// The most characters of a term that is meant to be pasted.
const MAX_PASTED: usize = 2_000;

pub(super) fn unbuilt(failure: Failure, range: &Range<usize>) -> Fault {
    let message = match failure {
        Failure::Refused => {
            "the kernel refused a step that lgbook itself proposed; this is a bug in lgbook".into()
        }
        Failure::TooManySteps => {
            format!("written out, this derivation has more than the limit of {MAX_STEPS} steps")
        }
        Failure::TooHigh => {
            format!("written out, this derivation is nested deeper than the limit of {MAX_HEIGHT} levels")
        }
        Failure::FormulaTooLarge => {
            format!(
                "a formula in this derivation has more than the limit of {MAX_FORMULA_SIZE} atoms and connectives"
            )
        }
        Failure::TooMuchWork => {
            format!("making this derivation cut-free takes more than the limit of {MAX_WORK} steps")
        }
    };
    Fault::malformed(range, message)
}

pub(super) fn unevaluated(range: &Range<usize>) -> Fault {
    Fault::malformed(range, "normalising this meaning goes past the limit on evaluation").hint(format!(
        "one evaluation may take {MAX_EVALUATION_STEPS} steps, and give a term of {MAX_NORMAL_SIZE} parts"
    ))
}

pub(in crate::lang) fn stopped(reason: Stopped, problem: &Problem, range: &Range<usize>) -> Fault {
    match reason {
        Stopped::Unbuilt(failure) => unbuilt(failure, range),
        Stopped::Unevaluated => unevaluated(range),
        Stopped::Undecided => {
            let message =
                format!("undecided: the search ran out of its budget of {}", counted(problem.budget, "step"));
            Fault::new(Verdict::Undecided, range, message)
                .label("this may or may not hold")
                .hints(
                    (!problem.phrase.is_fixed())
                        .then(|| "more brackets in the phrase leave less to search".to_owned()),
                )
                .hint("`budget` under `[preprocessor.lg]` in book.toml allows more")
        }
    }
}

/// The error for a goal that should have a proof and has none.
pub(in crate::lang) fn underivable(problem: &Problem, range: &Range<usize>) -> Fault {
    let sequent = problem.sequent(&problem.phrase.first_parse());
    let words = problem.phrase.words();
    let is_formula = words.len() == 1 && words[0].len() == 1;
    let subject = if is_formula { code(&sequent) } else { "this phrase".to_owned() };
    let within =
        if problem.calculus == Calculus::Lg { String::new() } else { format!(" in {}", problem.calculus) };
    let fault = Fault::wrong(range, format!("{subject} is not derivable{within}"));
    // Brackets do not change the balance, but another entry might.
    let has_one_balance =
        words.iter().all(|entries| entries.len() == 1) && !matches!(problem.phrase, Phrase::Either(_));
    if let Some(Imbalance { atom, supplied, demanded }) = imbalance(&sequent).filter(|_| has_one_balance) {
        let times = |number: usize| if number == 1 { "once".to_owned() } else { format!("{number} times") };
        return fault.label(format!(
            "{} does not balance: it is supplied {} and demanded {}",
            code(atom),
            times(supplied),
            times(demanded)
        ));
    }
    let holds = |variant: Problem| {
        Problem { budget: problem.budget / 100, ..variant }.witness().is_ok_and(|found| found.is_some())
    };
    let unbracketed = Phrase::Row(words.iter().map(|entries| Phrase::Word(entries.to_vec())).collect());
    let hint = if problem.calculus == Calculus::Lg0
        && holds(Problem { calculus: Calculus::Lg, ..problem.clone() })
    {
        Some("it has a proof with the distributivities of `calculus LG`")
    } else if !is_formula && holds(Problem { phrase: unbracketed, ..problem.clone() }) {
        Some("the same words have a proof under other brackets")
    } else {
        None
    };
    fault.label("exhaustive search finds no proof").hints(hint.map(str::to_owned))
}

/// The error for a goal that should have no proof.
pub(super) fn derivable(proof: &Derivation, range: &Range<usize>, subject: &str) -> Fault {
    let conclusion = proof.conclusion().map(|side| side.text(crate::logic::Labels::All));
    Fault::wrong(range, format!("this {subject} is derivable"))
        .label(format!("it has the proof {}", code(proof)))
        .hints((subject != "sequent").then(|| format!("that is a proof of {}", code(conclusion))))
}

/// A hint of several lines, each ready to paste.
pub(super) fn pasteable(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    lines
        .into_iter()
        .fold(heading.to_owned(), |hint, line| format!("{hint}\n  {}", shorten(&line, MAX_PASTED)))
}

pub(super) fn fitting_rules(goal: &Sequent, calculus: Calculus) -> impl Iterator<Item = Rule> {
    Rule::all().filter(move |&rule| calculus.has_rule(rule) && rule.premises_for(goal).is_some())
}

/// "`a` fits the goal", or that none does.
pub(super) fn fit_hint(rules: impl IntoIterator<Item = Rule>) -> String {
    let names: Vec<String> = rules.into_iter().map(code).collect();
    match names.len() {
        0 => "no rule fits this goal, so a step below it has gone astray".to_owned(),
        1 => format!("{} fits the goal", names[0]),
        _ => format!("{} fit the goal", listed(names, "and")),
    }
}

/// What would be left to prove after each rule that fits.
pub(super) fn next_steps(goal: &Sequent, calculus: Calculus) -> Vec<String> {
    let describe = |rule: Rule| match rule.premises_for(goal).unwrap_or_default().as_slice() {
        [] => format!("{} proves it", code(rule)),
        premises => format!("{} fits, and leaves {}", code(rule), listed(premises.iter().map(code), "and")),
    };
    let identity = (goal.left == goal.right && Rule::Axiom.premises_for(goal).is_none())
        .then(|| "`ax′` proves it".to_owned());
    let steps: Vec<String> =
        identity.into_iter().chain(fitting_rules(goal, calculus).map(describe)).collect();
    if steps.is_empty() { vec![fit_hint([])] } else { steps }
}
