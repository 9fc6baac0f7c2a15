//! `auto`: the one place where a written proof calls on search.

use std::cell::Cell;
use std::ops::ControlFlow::Break;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::alternatives::{Failure, Listing};
use super::steps::Proving;
use super::trial::{Candidate, Extent, MAX_WAYS, Proved, Trial};
use super::unification::{Kind, Open, OpenSequent, Stop, Unifier};
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::check::verdicts::underivable::underivable;
use crate::lang::fault::{Checked, Fault};
use crate::logic::{Connective, Derivation, Failure as Unbuilt, Formula, Operator, Sequent, System};
use crate::meaning::Term;
use crate::search::{Decision, Entry, Method, Phrase, Problem};

/// The engine whose proofs the system in force can show for any sequent.
pub(super) fn method(context: &Context<'_>) -> Method {
    match (context.theory().system, context.theory().method()) {
        (_, Method::Table) => Method::Table,
        (System::Focused, _) => Method::Focused,
        (_, Method::Focused) => Method::Algebraic,
        (_, method) => method,
    }
}

/// The same problem with a constant of its own for each formula that has no meaning, so that all its proofs have readings.
pub(super) fn with_meanings(problem: &Problem) -> Problem {
    let count = Cell::new(0);
    let phrase = problem.phrase.map_entries(&|entry| Entry {
        formula: entry.formula.clone(),
        meaning: entry
            .meaning
            .clone()
            .or_else(|| Some(Term::Constant(format!("?{}", count.replace(count.get() + 1)).into()))),
        pure_arity: entry.pure_arity,
    });
    Problem { phrase, ..problem.clone() }
}

pub(super) fn search<'a>(trial: &mut Trial<'a>, goal: &OpenSequent, range: &'a Range<usize>) -> Proved<'a> {
    let problems = problems(trial, goal, method(trial.proving.context), range);
    trial
        .any(problems, range, |trial, (problem, goal)| answer(trial, problem, &goal, range))
        .expect("a goal has an instance")
}

/// What search is asked about a goal, each with the instance of the goal that it is about.
pub(super) fn problems(
    trial: &mut Trial<'_>,
    goal: &OpenSequent,
    method: Method,
    range: &Range<usize>,
) -> Listing<(Problem, OpenSequent)> {
    // The variables of features may come from several lines and words, so only the whole proof can tell what they share.
    let (context, right) = (trial.proving.context, goal.right.formula());
    let has_formula_right = goal.right.find(|_| true).is_none() && right.operators().are_logical();
    if let Some(phrase) = phrase_of(&goal.left).filter(|_| has_formula_right && goal.left.has_words()) {
        return Listing::one((context.problem_with(phrase, right.without_variables(), method), goal.clone()));
    }
    let Listing { items, doubt } = trial.list(range, |unifier, keep| {
        unifier.choose(&|| goal.find(|_| true), &mut |_| keep(goal.map(Open::resolved)))
    });
    let problem = |goal: OpenSequent| {
        (context.problem_of(&goal.map(|side| side.formula().without_variables()), method), goal)
    };
    Listing { items: items.into_iter().map(problem).collect(), doubt }
}

/// What search is asked, if the structure is products and diamonds over words and formulas.
fn phrase_of(open: &Open) -> Option<Phrase> {
    let all = |parts: &[Open]| parts.iter().map(phrase_of).collect::<Option<Vec<_>>>();
    let open = open.exposed();
    let joint = open
        .operator()
        .and_then(Operator::connective)
        .filter(|(own, _)| matches!(own, Connective::Product | Connective::Diamond | Connective::Own(_)));
    let is_structure = matches!(open.operator(), Some(Operator::Structural(..)))
        || (open.word().is_none() && open.has_words());
    match (&open, joint) {
        (Open::Leaf(_, content), _) => phrase_of(content),
        (_, Some((connective, mode))) if is_structure => {
            Some(Phrase::Joined(Operator::Structural(connective, mode), all(&open.operands())?))
        }
        (Open::Around(_, items), _) => all(items).map(Phrase::Row),
        (Open::Variable(own), _) => match own.kind() {
            Kind::Word(entries, _) => Some(Phrase::Word(Arc::clone(entries))),
            Kind::Either(ways, _) => all(ways).map(Phrase::Either),
            _ => None,
        },
        (Open::Known(formula), _) if formula.word().is_some() => Some(Phrase::of_formula(formula.clone())),
        (Open::Known(formula), _) => Some(Phrase::of_formula(formula.without_variables())),
        _ => None,
    }
}

fn answer<'a>(
    trial: &Trial<'a>,
    problem: Problem,
    goal: &OpenSequent,
    range: &'a Range<usize>,
) -> Proved<'a> {
    let proving = trial.proving;
    let Listing { items, doubt } = match (trial.extent, problem.smallest_proof()) {
        (_, Decision::Undecided(reason)) => return Err(explain::stopped(reason, &problem, range).into()),
        (_, Decision::Underivable(refutation)) => {
            return Err(Failure::wrong(range, move || {
                underivable(proving.context, &refutation, range).hints(hypotheses_hint(proving))
            }));
        }
        (Extent::First, Decision::Derivable(found)) => {
            Listing::one((found.parse.structure(), found.derivation))
        }
        (Extent::All, Decision::Derivable(_)) => all_proofs(proving, &problem, range)?,
    };
    let present = |(antecedent, proof): (Formula, Derivation)| {
        let goal =
            instance(proving, goal, &antecedent).ok_or_else(|| explain::unbuilt(Unbuilt::Refused, range))?;
        let presented = problem.present(&proof, problem.theory.system, goal);
        presented.map(Candidate::from).map_err(|reason| explain::stopped(reason, &problem, range))
    };
    Ok(Listing { items: items.into_iter().map(present).collect::<Checked<_>>()?, doubt })
}

/// The proofs that differ in what the rest of the tree can tell, each with its antecedent.
fn all_proofs(
    proving: Proving<'_>,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Listing<(Formula, Derivation)>> {
    let stopped = |reason| explain::stopped(reason, problem, range);
    let (mut items, mut is_cut_short) = (Vec::new(), false);
    if problem.method == Method::Lambek {
        let readings = with_meanings(problem).readings().map_err(stopped)?;
        items.extend(
            readings.into_iter().map(|own| (own.derivation.conclusion().left.clone(), own.derivation)),
        );
    }
    // Proofs with one reading may still differ in their features.
    if items.is_empty() || proving.context.environment.most_features > 0 {
        let proofs = problem.proofs(MAX_WAYS + 1).map_err(stopped)?;
        is_cut_short = proofs.len() > MAX_WAYS;
        items.extend(proofs.into_iter().map(|found| (found.parse.structure(), found.derivation)));
    }
    if problem.method == Method::Lambek {
        // Entries with one formula are told apart once the whole proof is known.
        let mut seen = FxHashSet::default();
        items.retain(|(antecedent, proof)| {
            let words: Vec<_> = antecedent.leaves().into_iter().map(|leaf| leaf.word().cloned()).collect();
            proof.links().ok().is_none_or(|links| seen.insert((antecedent.clone(), words, links)))
        });
    }
    let doubt = (is_cut_short || items.len() > MAX_WAYS).then(|| {
        Fault::undecided(
            range,
            format!("this `auto` stands for more than {MAX_WAYS} proofs, and none of the first fits"),
        )
        .hint("write out the steps that matter, or add brackets")
    });
    items.truncate(MAX_WAYS);
    Ok(Listing { items, doubt })
}

/// `goal` with the entries and brackets that search has found for its antecedent.
pub(super) fn instance(proving: Proving<'_>, goal: &OpenSequent, antecedent: &Formula) -> Option<Sequent> {
    if goal.left.find(|_| true).is_none() {
        return Some(goal.map(Open::formula));
    }
    let (system, brackets, mut found) = (proving.context.system(), proving.brackets.strict(), None);
    let antecedent = if system.style == System::Algebraic { antecedent.erased() } else { antecedent.clone() };
    let _ = Unifier::new(&brackets, system, false, usize::MAX).solve(
        vec![[goal.left.clone(), Open::Known(antecedent)]],
        &mut |_| {
            found = Some(goal.map(Open::formula));
            Break(Stop::Enough)
        },
    );
    found
}

pub(super) fn hypotheses_hint(proving: Proving<'_>) -> Option<String> {
    (!proving.hypotheses.is_empty()).then(|| "`auto` does not use hypotheses".to_owned())
}
