//! Saying why a search or a construction came to nothing.

use std::ops::Range;

use crate::diagnostic::counted;
use crate::lang::fault::{Fault, code, listed, shorten};
use crate::logic::{
    Derivation, Failure, Formula, Kind, MAX_FORMULA_SIZE, MAX_HEIGHT, MAX_STEPS, MAX_WORK, Name, Postulate,
    Spelt, Symbolism, System,
};
use crate::meaning::{MAX_EVALUATION_STEPS, MAX_NORMAL_SIZE};
use crate::search::{Expenses, Flaw, Obstacle, Problem, Stopped};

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
        Stopped::Undecided(expenses) => out_of_budget(expenses.as_deref(), problem, range)
            .hint("`budget` under `[preprocessor.lg]` in book.toml allows more"),
        Stopped::Inconclusive if let Some(own) = problem.obstacle() => {
            inconclusive(range).hints(obstacle(&own, problem))
        }
        Stopped::Inconclusive => {
            let calculus = &problem.theory.calculus;
            let constants = "NL_CL's constants can rewrite without end";
            inconclusive(range).hints(endless(calculus.definition().postulates.iter())).hints(
                calculus
                    .postulates()
                    .iter()
                    .any(|own| own.kind == Kind::Combinator)
                    .then(|| constants.into()),
            )
        }
        Stopped::Open if let Some(schema) = &problem.open => open(schema, range),
        _ => unread(reason, range),
    }
}

/// The error for what would take all the instances of `schema` to settle.
pub(super) fn open(schema: &Formula, range: &Range<usize>) -> Fault {
    let word = code(schema.word().map_or("", |word| word));
    let variable = schema.atoms().into_iter().find_map(Formula::variable_name).map_or("X", |name| name);
    Fault::undecided(range, format!("{word} is a schema, and search tries only some of its instances"))
        .label("the others may give a proof, or more proofs and readings")
        .hint(format!("list the instances where {word} is declared, as in `for {variable} in s, np`"))
}

/// The same, for work that has no budget.
pub(super) fn unread(reason: Stopped, range: &Range<usize>) -> Fault {
    match reason {
        Stopped::Unbuilt(failure) => unbuilt(failure, range),
        Stopped::Unevaluated => unevaluated(range),
        Stopped::Termless(rule) => Fault::malformed(range, "these proofs have no terms to tell them apart")
            .label(termless(rule.as_ref()))
            .hint("a rule states its terms as in `Γ ⊢ M : A ; Γ ⊢ N : B ⟹ Γ ⊢ (M, N) : A & B`"),
        _ => inconclusive(range),
    }
}

/// Why a proof has no term: because of this rule, or else of its system.
pub(super) fn termless(rule: Option<&Name>) -> String {
    match rule {
        Some(name) => format!("the rule {} has no term", code(name)),
        None => {
            "a calculus of the paper's own has terms only in `system natural` and `system gentzen`".to_owned()
        }
    }
}

/// Why search in a table need not end.
pub(super) fn obstacle(obstacle: &Obstacle, problem: &Problem) -> Vec<String> {
    let Obstacle::Rule(rule, flaw) = obstacle else {
        return vec![
            "any number of external diamonds may stand around a constituent: write them by hand, as in `<…>`"
                .to_owned(),
        ];
    };
    let quoted = |own: &Formula| code(own.spelt(Symbolism::default()));
    let (what, upward) = (
        match flaw {
            Flaw::Copies(variable) => {
                format!("has {} more often in a premise than in its conclusion", quoted(variable))
            }
            Flaw::Grows => "has more connectives in a premise than in its conclusion".to_owned(),
            Flaw::Rearranges => "does more than join the antecedents of its premises".to_owned(),
            Flaw::MakesUp(variable) => format!("has {} only in its conclusion", quoted(variable)),
        },
        matches!(rule.kind, Kind::Elimination(_)) && problem.theory.calculus.offers(System::Gentzen),
    );
    let cause = format!(
        "the rule {} {what}, so search may find a proof, but cannot know that it has all",
        code(rule.spelt(Symbolism::default()))
    );
    [cause]
        .into_iter()
        .chain(upward.then(|| {
            "in `system gentzen`, the rules that are built in leave search able to decide".to_owned()
        }))
        .collect()
}

fn inconclusive(range: &Range<usize>) -> Fault {
    Fault::undecided(range, "search cannot settle this, whatever its budget")
        .hint("a proof that you write yourself needs no search")
}

fn quoted<'a>(names: impl IntoIterator<Item = &'a Name>) -> String {
    listed(names.into_iter().map(code).collect::<Vec<_>>(), "and")
}

/// Names those that make a structure larger.
fn endless<'a>(postulates: impl Iterator<Item = &'a Postulate>) -> Option<String> {
    let growing = postulates.filter(|own| own.sides.left.size() > own.sides.right.size());
    let names: Vec<&Name> = growing.map(|own| &own.name).collect();
    (!names.is_empty()).then(|| format!("search may find no bound on the diamonds from {}", quoted(names)))
}

/// It does not say how to allow more, as that depends on who asked.
pub(in crate::lang) fn out_of_budget(
    expenses: Option<&Expenses>,
    problem: &Problem,
    range: &Range<usize>,
) -> Fault {
    let message = format!("the search ran out of its budget of {}", counted(problem.budget, "step"));
    let Expenses { words, postulates, ignores_brackets } = expenses.cloned().unwrap_or_default();
    let named = |kind: &str, names: &[Name]| {
        let plural = if names.len() > 1 { "s" } else { "" };
        (!names.is_empty()).then(|| format!("the {kind}{plural} {}", quoted(names)))
    };
    let costliest: Vec<String> =
        named("word", &words).into_iter().chain(named("postulate", &postulates)).collect();
    let blamed =
        problem.theory.calculus.definition().postulates.iter().filter(|own| postulates.contains(&own.name));
    let lacks_brackets = problem.phrase.lacks_brackets() && !ignores_brackets;
    Fault::undecided(range, message)
        .hints(
            (!costliest.is_empty())
                .then(|| format!("the most steps went on {}", costliest.join(", and on "))),
        )
        .hints(endless(blamed))
        .hints(problem.obstacle().into_iter().flat_map(|own| obstacle(&own, problem)))
        .hints(lacks_brackets.then(|| "more brackets in the phrase leave less to search".to_owned()))
}

/// The error for a goal that should have no proof.
pub(super) fn derivable(
    proof: &Derivation,
    symbolism: Symbolism,
    range: &Range<usize>,
    subject: &str,
) -> Fault {
    let conclusion = proof.system().notation().spelt(symbolism).sequent(proof.conclusion());
    Fault::wrong(range, format!("this {subject} is derivable"))
        .label(format!("it has the proof {}", code(proof.spelt(symbolism))))
        .hints((subject != "sequent").then(|| format!("that is a proof of {}", code(conclusion))))
}

/// A hint of several lines, each ready to paste.
pub(super) fn pasteable(heading: &str, lines: impl IntoIterator<Item = String>) -> String {
    lines
        .into_iter()
        .fold(heading.to_owned(), |hint, line| format!("{hint}\n  {}", shorten(&line, MAX_PASTED)))
}

/// "`a` fits the goal", or that none does.
pub(super) fn fit_hint(rules: Vec<String>) -> String {
    let names: Vec<String> = rules.into_iter().map(code).collect();
    match names.len() {
        0 => "no rule fits this goal, so a step below it has gone astray".to_owned(),
        1 => format!("{} fits the goal", names[0]),
        _ => format!("{} fit the goal", listed(names, "and")),
    }
}
