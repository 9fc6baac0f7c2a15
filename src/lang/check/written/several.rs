//! `by …`: a line that follows from its premises in several steps, which search finds.

use std::ops::ControlFlow::Break;
use std::ops::Range;

use smallvec::SmallVec;

use super::alternatives::{Failure, Listing};
use super::auto;
use super::steps::Proving;
use super::trial::{Candidate, Extent, Proved, Trial};
use super::unification::{Open, OpenSequent, Origin, Reader, Stop, Unifier};
use super::ways::Taken;
use crate::lang::check::verdicts::underivable::underivable;
use crate::lang::check::{explain, sequents};
use crate::lang::fault::{Checked, Fault};
use crate::lang::syntax::ast::RawTree;
use crate::logic::{Failure as Unbuilt, Formula, Sequent, Step};
use crate::search::{Decision, Method, Problem};

/// The most choices of a proof for each premise that are tried.
const MAX_CHOICES: usize = 20;

type Check = for<'a> fn(&mut Trial<'a>, &'a RawTree, &OpenSequent) -> Proved<'a>;

struct Premise {
    line: OpenSequent,
    has_features: bool,
}

/// `check` proves a premise, which is read as a line of its own.
pub(super) fn check<'a>(
    trial: &mut Trial<'a>,
    tree: &'a RawTree,
    goal: &OpenSequent,
    range: &'a Range<usize>,
    check: Check,
) -> Proved<'a> {
    let (proving, theory) = (trial.proving, trial.proving.context.theory());
    let premise = |own: &RawTree| {
        let stated = sequents::stated(proving.context, &own.sequent)?;
        let line = Reader::of_line(proving.brackets, theory.system, Origin::Goal).line(&stated.sides);
        Ok(Premise { line, has_features: stated.written.has_features() })
    };
    let premises: Vec<Premise> = tree.premises.iter().map(premise).collect::<Checked<_>>()?;
    let is_closed = premises.iter().all(|own| own.line.find(|_| true).is_none());
    let problems = auto::problems(trial, goal, Method::Table, range);
    let mut doubt = problems.doubt.clone();
    // The first proof of a premise may have other entries or brackets than the line needs.
    for extent in
        [trial.extent].into_iter().chain((trial.extent == Extent::First && !is_closed).then_some(Extent::All))
    {
        let mut own = Trial::new(proving, extent);
        let proved =
            tree.premises.iter().zip(&premises).map(|(tree, premise)| check(&mut own, tree, &premise.line));
        let proved: Vec<Listing<Candidate<'a>>> = match proved.collect() {
            Err(_) if extent != trial.extent => break,
            proved => proved?,
        };
        if extent == trial.extent
            && proving.hypotheses.is_empty()
            && proved.iter().all(|own| own.items[0].holes.is_empty())
        {
            refuse_underivable(trial, goal, range)?;
        }
        let count = proved.iter().fold(1, |count: usize, own| count.saturating_mul(own.items.len()));
        let mut items = Vec::new();
        for mut number in 0..count.min(MAX_CHOICES) {
            let chosen = proved.iter().map(|own| {
                let chosen = &own.items[number % own.items.len()];
                number /= own.items.len();
                chosen
            });
            let chosen: Vec<_> = chosen.collect();
            for (problem, goal) in &problems.items {
                match steps(proving, problem, goal, &premises, &chosen, range) {
                    Ok(taken) => items.extend(taken.map(|own| Candidate::below(own, &chosen))),
                    Err(fault) => doubt = Some(fault),
                }
                if doubt.is_some() || !items.is_empty() && trial.extent == Extent::First {
                    break;
                }
            }
            if doubt.is_some() || !items.is_empty() && trial.extent == Extent::First {
                break;
            }
        }
        if !items.is_empty() {
            // Other steps between the same lines might give other features or another term.
            return Ok(Listing { items, doubt: (trial.extent == Extent::All).then(|| other_steps(range)) });
        }
        if doubt.is_some() {
            break;
        }
    }
    // Search takes a name as it stands, whereas a step may change it.
    let is_decided = is_closed
        && premises.iter().all(|own| own.line.left.hypotheses().is_empty())
        && !proving.context.system().has_cut()
        && problems.items.iter().all(|(own, _)| own.obstacle().is_none());
    Err(match doubt {
        Some(fault) => fault,
        None if is_decided => Fault::wrong(range, "no steps lead to this sequent from all these premises"),
        None => {
            Fault::undecided(range, "search finds no steps that lead to this sequent from all these premises")
                .hint("write out some of them")
        }
    }
    .into())
}

fn other_steps(range: &Range<usize>) -> Fault {
    Fault::undecided(
        range,
        "the steps that search finds here do not fit the rest of the proof, but others may",
    )
    .hint("write out those that matter")
}

/// A line that has no proof follows from no premises that have one.
fn refuse_underivable<'a>(
    trial: &mut Trial<'a>,
    goal: &OpenSequent,
    range: &'a Range<usize>,
) -> Result<(), Failure<'a>> {
    let context = trial.proving.context;
    let problems = auto::problems(trial, goal, auto::method(context), range);
    let refutation =
        |(problem, _): (Problem, _)| match (Problem { budget: context.hinting().budget, ..problem })
            .any_proof()
        {
            Decision::Underivable(refutation) => Some(refutation),
            _ => None,
        };
    let is_whole = problems.doubt.is_none() && context.theory().calculus.searched_as().is_none();
    match problems.items.into_iter().map(refutation).collect::<Option<Vec<_>>>().and_then(|mut all| all.pop())
    {
        Some(refutation) if is_whole => {
            Err(Failure::wrong(range, move || underivable(context, &refutation, range)))
        }
        _ => Ok(()),
    }
}

/// Whether `stated` has no word or name where `carried` has another, and no word where that has none.
fn is_called_alike(stated: &Formula, carried: &Formula) -> bool {
    (stated.word().is_none() || stated.word() == carried.word())
        && stated.hypothesis().zip(carried.hypothesis()).is_none_or(|(one, other)| one == other)
        && stated.operands().iter().zip(carried.operands()).all(|(one, other)| is_called_alike(one, other))
}

/// One step by the lemma that search finds, if it finds one.
fn steps(
    proving: Proving<'_>,
    problem: &Problem,
    goal: &OpenSequent,
    premises: &[Premise],
    chosen: &[&Candidate<'_>],
    range: &Range<usize>,
) -> Checked<Option<Taken>> {
    let (system, unbuilt) = (proving.context.system(), |failure| explain::unbuilt(failure, range));
    let stated: Vec<Sequent> = chosen.iter().map(|own| own.derivation.conclusion().clone()).collect();
    let found = problem.steps_from(&stated).map_err(|reason| explain::stopped(reason, problem, range))?;
    let Some((goal, lemma)) = found
        .and_then(|own| Some((auto::instance(proving, goal, &own.derivation().conclusion().left)?, own)))
    else {
        return Ok(None);
    };
    let proofs = chosen.iter().map(|own| own.derivation.clone());
    let derivation = system.conclude(Step::Lemma(lemma), goal.clone(), proofs.collect()).map_err(unbuilt)?;
    let carried = derivation.premises_under(&goal, &mut Formula::unnamed).map_err(unbuilt)?;
    let are_alike = |(stated, carried): (&Sequent, &Sequent)| {
        is_called_alike(&stated.left, &carried.left) && is_called_alike(&stated.right, &carried.right)
    };
    if !stated.iter().zip(&carried).all(are_alike) {
        return Ok(None);
    }
    let (brackets, mut lines) = (proving.brackets.strict(), SmallVec::new());
    for (premise, own) in premises.iter().zip(chosen).filter(|(premise, _)| premise.has_features) {
        let (proved, mut line) = (own.derivation.conclusion().map(|side| Open::Known(side.clone())), None);
        let _ =
            Unifier::new(&brackets, system, false, usize::MAX).equate(&premise.line, &proved, &mut |_| {
                line = Some(premise.line.map(Open::formula));
                Break(Stop::Enough)
            });
        let line = line.ok_or_else(|| unbuilt(Unbuilt::Refused))?;
        lines.push((own.derivation.clone(), line));
    }
    Ok(Some(Taken { derivation, lines }))
}
