//! Checking a proof term against its goal, from the conclusion upwards.

use std::cell::Cell;
use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use smallvec::SmallVec;

use super::alternatives::{Alternatives, Failure, Listing};
use super::steps::{self, Justification, Justifications, Proving};
use super::trial::{Candidate, Proved, Trial};
use super::unification::{Open, OpenSequent, Origin, Reader};
use super::ways::{Line, Taken, Way};
use super::{auto, holes, lemmas, lookahead, mismatches};
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Operation, ProofTerm};
use crate::lang::syntax::ast::{Head, RawProof};
use crate::logic::{
    Bindings, Derivation, Failure as Unbuilt, Kind, Path, Premises, Sequent, Step, Symmetry, System, tidy,
};
use crate::search::Method;

pub(super) fn check<'a>(trial: &mut Trial<'a>, raw: &'a RawProof, goal: &OpenSequent) -> Proved<'a> {
    let (proving, range) = (trial.proving, &raw.head.range);
    trial.once(range, goal, |trial| {
        let steps = proving.cited_with(raw, raw.arguments.len())?;
        match &raw.head.it {
            Head::Rule(_) | Head::Name(_) | Head::Several => cite(trial, steps, raw, goal),
            Head::Auto => {
                let mut proved = auto::search(trial, goal, range)?;
                if proving.context.inspected == Some(range.start) {
                    proved.items.iter_mut().for_each(|own| own.inspected = Some(own.derivation.clone()));
                }
                Ok(proved)
            }
            Head::Hole => {
                let holes = vec![holes::fault(proving, goal, range)];
                Ok(Listing::one(unproved(proving, holes::instance(trial, goal), holes, range)?))
            }
            Head::Ascribed(sequent) => {
                let lines = vec![Some(Line::read(proving, sequent, 0)?)];
                let ways = trial.ways(
                    &[Justification::Ascription],
                    goal,
                    &|_| vec![lines.clone()],
                    &|_| true,
                    range,
                );
                follow(trial, ways, raw).unwrap_or_else(|| {
                    let label = format!("the goal is {}", proving.context.quote(&goal.map(Open::shown)));
                    Err(Fault::wrong(range, "this is not the sequent that is needed here")
                        .label(label)
                        .into())
                })
            }
            Head::Symmetry(_) if proving.context.theory().calculus.is_custom() => {
                let calculus = &proving.context.theory().calculus;
                Err(Fault::malformed(range, format!("the calculus {calculus} has no symmetries"))
                    .label("nothing says what the images of its rules are")
                    .into())
            }
            &Head::Symmetry(symmetry) => {
                let instances = lookahead::instances(trial, raw, goal);
                let instances =
                    if instances.is_none() { Listing::one(goal.map(Open::formula)) } else { instances };
                trial
                    .any(instances, range, |trial, goal| reflect(trial, symmetry, raw, &goal))
                    .expect("there is an instance")
            }
            Head::Tidy => each(check(trial, &raw.arguments[0], goal)?, proving, range, |written| {
                let tidied = tidy(&lemmas::cut_free(proving.context, written, range)?);
                tidied
                    .and_then(|own| own.relabelled(written.conclusion().clone()))
                    .map_err(|failure| explain::unbuilt(failure, range))
            }),
        }
    })
}

/// Stands in for a proof that is still to come.
fn unproved<'a>(
    proving: Proving<'_>,
    goal: Sequent,
    holes: Vec<Fault>,
    range: &Range<usize>,
) -> Checked<Candidate<'a>> {
    let assumed = proving.context.system().conclude(Step::Hypothesis("?".into()), goal, Premises::new());
    Ok(Candidate { holes, ..assumed.map_err(|failure| explain::unbuilt(failure, range))?.into() })
}

/// Puts another derivation in the place of each. What their lines say of features is checked first, as those are lost.
fn each<'a>(
    Listing { items, doubt }: Listing<Candidate<'a>>,
    proving: Proving<'a>,
    range: &Range<usize>,
    change: impl Fn(&Derivation) -> Checked<Derivation>,
) -> Proved<'a> {
    let mut all = Alternatives::new();
    for own in items {
        let agreed = proving.context.environment.solved(
            &own.derivation,
            proving.hypotheses,
            &own.placed(&own.lines),
            range,
        );
        let admitted =
            agreed.and_then(|_| proving.context.environment.admit_expansion(&own.derivation, range));
        let changed = admitted.and_then(|()| change(&own.derivation));
        all.add(
            changed
                .map(|changed| Listing::one(Candidate { holes: own.holes, ..changed.into() }))
                .map_err(Failure::from),
        );
    }
    all.doubt(doubt);
    all.finish().expect("there is a candidate")
}

fn follow<'a>(trial: &mut Trial<'a>, ways: Listing<Way>, raw: &'a RawProof) -> Option<Proved<'a>> {
    let range = &raw.head.range;
    trial.any(ways, range, |trial, way| {
        let complete = lookahead::complete(trial, way, raw)?;
        let each = |trial: &mut Trial<'a>, way: Way| {
            trial.follow(&way, range, &mut |trial, place, goal| check(trial, &raw.arguments[place], goal))
        };
        trial.any(complete, range, each).expect("a way has a completion, or a reason for none")
    })
}

fn ways<'a>(
    trial: &mut Trial<'a>,
    steps: &[Justification],
    raw: &'a RawProof,
    goal: &OpenSequent,
) -> Checked<Listing<Way>> {
    let (proving, range) = (trial.proving, &raw.head.range);
    let lines = lookahead::ascriptions(proving, raw)?;
    let mut widths = std::mem::take(&mut trial.widths);
    lookahead::width(proving, &mut widths, raw);
    let mut ways = trial.ways(
        steps,
        goal,
        &|_| vec![lines.clone()],
        &|way| lookahead::has_widths(way, raw, &widths),
        range,
    );
    trial.widths = widths;
    // The term is wrong, but a step above may be the one to blame.
    if ways.is_none() {
        ways.items = trial.ways(steps, goal, &|_| vec![Vec::new()], &|_| true, range).items;
        ways.items.truncate(1);
    }
    Ok(Listing { items: ways.items.into_iter().map(Way::without_lines).collect(), ..ways })
}

/// An algebraic goal with nothing open mostly fixes the premises of its rule. Matching finds them much sooner than unification.
fn by_matching<'a>(
    trial: &mut Trial<'a>,
    steps: &[Justification],
    raw: &'a RawProof,
    goal: &OpenSequent,
) -> Option<Proved<'a>> {
    let system = trial.proving.context.system();
    let ([Justification::Rule(rule)], Open::Known(left), Open::Known(right), System::Algebraic) =
        (steps, &goal.left, &goal.right, system.style)
    else {
        return None;
    };
    let (goal, mut bindings) = (Sequent::new(left.clone(), right.clone()), Bindings::new(system, &[]));
    let fits = bindings.fit(&rule.conclusion, &goal)
        && rule.premises.iter().all(|own| bindings.fixes(&own.left) && bindings.fixes(&own.right));
    let order = [0, 1].get(..rule.premises.len()).filter(|_| fits)?;
    let mut prove = |trial: &mut Trial<'a>, index: usize| {
        let premise = rule.premises[index].map(|side| Open::Known(bindings.instance(side)));
        check(trial, &raw.arguments[index], &premise)
    };
    Some(trial.combine(order, &raw.head.range, &mut prove, &|proofs| {
        let (step, premises) = (Step::Rule(Arc::clone(rule), Path::new()), proofs.iter().copied().cloned());
        Ok(Taken {
            derivation: system.conclude(step, goal.clone(), premises.collect())?,
            lines: SmallVec::new(),
        })
    }))
}

fn cite<'a>(
    trial: &mut Trial<'a>,
    steps: Justifications,
    raw: &'a RawProof,
    goal: &OpenSequent,
) -> Proved<'a> {
    let proving = trial.proving;
    let proved = match by_matching(trial, &steps, raw, goal) {
        None => {
            let ways = ways(trial, &steps, raw, goal)?;
            follow(trial, ways, raw)
        }
        proved => proved,
    };
    match proved {
        Some(Err(failure)) if failure.is_wrong() => {
            let (goal, suspects) = (goal.clone(), Rc::clone(&trial.suspects));
            Err(failure.reworded(move |fault| suspect(proving, &steps[0], raw, &goal, &suspects, fault)))
        }
        Some(proved) => proved,
        None => {
            let goal = goal.clone();
            Err(Failure::wrong(&raw.head.range, move || {
                mismatches::wrong_term(proving, &steps, raw, &goal, || {
                    replacements(proving, &steps[0], raw, &goal)
                })
            }))
        }
    }
}

/// A wrong rule often fits its own goal, and the error shows only above it. `suspects` more rules may be tried with others in their place.
fn suspect(
    proving: Proving<'_>,
    step: &Justification,
    raw: &RawProof,
    goal: &OpenSequent,
    suspects: &Cell<usize>,
    fault: Fault,
) -> Fault {
    if suspects.get() == 0 || !matches!(step, Justification::Rule(rule) if rule.name.kind != Kind::Cut) {
        return fault;
    }
    let replacement = replacements(proving, step, raw, goal).into_iter().next();
    suspects.set(if replacement.is_some() { 0 } else { suspects.get() - 1 });
    fault.hints(replacement.map(|other| {
        let (other, own, goal) = (
            code(other),
            proving.context.environment.quote(step),
            proving.context.quote(&goal.map(Open::shown)),
        );
        format!("the slip may be earlier: this holds with {other} in place of the {own} for {goal}")
    }))
}

/// The other rules with which `raw` would prove the goal.
fn replacements(
    proving: Proving<'_>,
    step: &Justification,
    raw: &RawProof,
    goal: &OpenSequent,
) -> Vec<String> {
    let context = &Context { budget: proving.context.budget / 100, ..*proving.context };
    let trial = &mut Trial::brief(Proving { context, ..proving });
    let mut mends = |other: &Justification| {
        let ways =
            trial.ways(std::slice::from_ref(other), goal, &|_| vec![Vec::new()], &|_| true, &raw.head.range);
        follow(trial, ways, raw).is_some_and(|proved| proved.is_ok())
    };
    let others = steps::inferable(context).filter(|other| other.premise_count() == raw.arguments.len());
    others
        .filter(|other| other.name(proving.context) != step.name(proving.context) && mends(other))
        .map(|other| other.name(proving.context))
        .collect()
}

fn reflect<'a>(trial: &mut Trial<'a>, symmetry: Symmetry, raw: &'a RawProof, goal: &Sequent) -> Proved<'a> {
    let (proving, range) = (trial.proving, &raw.head.range);
    let (context, theory) = (proving.context, proving.context.theory());
    let image = symmetry.sequent(goal);
    let mut connectives = image.left.operators().with(image.right.operators()).connectives();
    connectives.try_for_each(|connective| context.environment.admit_connective(connective, range))?;
    let image = Reader::of_line(proving.brackets, theory.system, Origin::Goal).sequent(&image);
    let proved = check(trial, &raw.arguments[0], &image)?;
    if let holes @ [_, ..] = &proved.items[0].holes[..] {
        return Ok(Listing::one(unproved(proving, goal.clone(), holes.to_vec(), range)?));
    }
    each(proved, proving, range, |written| {
        if written.has_hypotheses() {
            return Err(Fault::wrong(
                range,
                "a symmetry cannot be applied to a proof that rests on a hypothesis",
            ));
        }
        let (calculus, normal) = (&theory.calculus, lemmas::cut_free(context, written, range)?);
        let algebraic = calculus.algebraic(&normal);
        let algebraic = algebraic.map_err(|failure| explain::unbuilt(failure, range))?;
        let reflected =
            symmetry.derivation(&algebraic, goal.erased(), algebraic.system()).map_err(|failure| {
                match failure {
                    Unbuilt::Refused => Fault::wrong(
                        range,
                        format!("this proof uses a postulate whose image is not in {calculus}"),
                    ),
                    _ => explain::unbuilt(failure, range),
                }
            })?;
        let problem = context.problem_of(goal, Method::Algebraic);
        problem
            .present(&reflected, theory.system, goal.clone())
            .map_err(|reason| explain::stopped(reason, &problem, range))
    })
}

/// A term that has been checked, as the page shows it.
pub(super) fn as_written(proving: Proving<'_>, raw: &RawProof) -> Checked<ProofTerm> {
    let head = match (&raw.head.it, proving.cited(&raw.head)?.into_iter().next()) {
        (Head::Ascribed(_), _) => return as_written(proving, &raw.arguments[0]),
        (Head::Tidy, _) => Operation::Keyword("tidy"),
        (Head::Symmetry(Symmetry::Mirror), _) => Operation::Keyword("mirror"),
        (Head::Symmetry(Symmetry::Dual), _) => Operation::Keyword("dual"),
        (_, Some(Justification::Hypothesis(own))) => Operation::Step(Step::Hypothesis(own.name)),
        (_, Some(Justification::Rule(rule))) => Operation::Step((&rule).into()),
        (_, Some(Justification::Lemma(lemma))) => Operation::Step(Step::Lemma(lemma)),
        (_, Some(_)) => Operation::Keyword("λ"),
        (_, None) => Operation::Keyword("auto"),
    };
    let arguments =
        raw.arguments.iter().map(|argument| as_written(proving, argument)).collect::<Checked<_>>()?;
    Ok(ProofTerm { head, arguments })
}
