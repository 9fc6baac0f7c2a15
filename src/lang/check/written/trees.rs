//! Checking a derivation that is written as a tree, in any system.

use std::ops::Range;
use std::rc::Rc;

use super::alternatives::{Failure, Listing};
use super::mismatches::{self, orders};
use super::steps::{self, Justification, Proving};
use super::trial::{Extent, Proved, Trial};
use super::unification::OpenSequent;
use super::ways::{Line, Way};
use super::{line_terms, several, terms};
use crate::diagnostic::counted;
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::lang::syntax::ast::{At, Head, RawProof, RawTree};
use crate::logic::{Kind, System};

pub(super) fn check<'a>(trial: &mut Trial<'a>, tree: &'a RawTree, goal: &OpenSequent) -> Proved<'a> {
    trial.once(&tree.sequent.range, goal, |trial| {
        distinct_names(goal, &tree.sequent.range)?;
        let lines = tree
            .premises
            .iter()
            .enumerate()
            .map(|(place, own)| Line::read(trial.proving, &own.sequent, place));
        let lines: Rc<[Line]> = lines.collect::<Checked<_>>()?;
        let mut proved = match &tree.by {
            Some(RawProof { head: At { it: Head::Several, range }, arguments }) if arguments.is_empty() => {
                several::check(trial, tree, goal, range, check)?
            }
            Some(term) if lines.is_empty() => terms::check(trial, term, goal)?,
            None if lines.is_empty() => leaf(trial, tree, goal)?,
            Some(by) => stated(trial, tree, by, goal, lines)?,
            None => inferred(trial, tree, goal, lines)?,
        };
        let Some(term) = &tree.term else { return Ok(proved) };
        proved.items.iter_mut().for_each(|own| own.terms.push((own.derivation.clone(), term)));
        if trial.extent == Extent::All {
            let first = proved.items[0].clone();
            proved.items.retain(|own| line_terms::may_hold(trial.proving.context, term, &own.derivation));
            proved.items.extend(proved.items.is_empty().then_some(first));
        }
        Ok(proved)
    })
}

/// A line may give one hypothesis the name that another has from below.
fn distinct_names(goal: &OpenSequent, range: &Range<usize>) -> Checked<()> {
    let mut names = goal.left.hypotheses();
    names.sort();
    match names.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(Fault::malformed(range, format!("{} names two hypotheses", code(&pair[0])))
            .label("one of them has that name on a line below")),
        None => Ok(()),
    }
}

fn ways(
    trial: &mut Trial<'_>,
    steps: impl IntoIterator<Item = Justification>,
    goal: &OpenSequent,
    lines: &[Line],
    range: &Range<usize>,
) -> Listing<Way> {
    let system = trial.proving.context.theory().system;
    let steps: Vec<_> = steps.into_iter().filter(|step| step.premise_count() == lines.len()).collect();
    trial.ways(&steps, goal, &|step| orders(step, lines, system), &|_| true, range)
}

fn follow<'a>(trial: &mut Trial<'a>, ways: Listing<Way>, tree: &'a RawTree) -> Option<Proved<'a>> {
    let range = &tree.sequent.range;
    trial.any(ways, range, |trial, way| {
        trial.follow(&way, range, &mut |trial, place, goal| check(trial, &tree.premises[place], goal))
    })
}

fn leaf<'a>(trial: &mut Trial<'a>, tree: &'a RawTree, goal: &OpenSequent) -> Proved<'a> {
    let (proving, range) = (trial.proving, &tree.sequent.range);
    let axioms = proving.context.system().rules.iter().filter(|rule| rule.premises.is_empty());
    let of_kind = |is_identity: bool| {
        axioms
            .clone()
            .filter(move |rule| (rule.name.kind == Kind::Identity) == is_identity)
            .cloned()
            .map(Justification::Rule)
    };
    let steps = of_kind(false)
        .chain(proving.hypotheses.iter().cloned().map(Justification::Hypothesis))
        .chain(of_kind(true));
    let ways = steps.map(|step| ways(trial, [step], goal, &[], range)).find(|ways| !ways.is_none());
    let goal = goal.clone();
    follow(trial, ways.unwrap_or_default(), tree).unwrap_or_else(|| {
        Err(Failure::wrong(range, move || {
            Fault::wrong(range, "this sequent is not an axiom, and has no premises")
                .hints(mismatches::entries_hint(proving, &goal))
                .hints(mismatches::next_steps(proving, &goal))
        }))
    })
}

/// The names of the steps that have ways, each once.
fn names_of(context: &Context<'_>, ways: &[Way]) -> Vec<String> {
    let mut names: Vec<String> = ways.iter().map(|way| way.step.name(context)).collect();
    names.dedup();
    names
}

fn of_kinds<'k>(proving: Proving<'k>, kinds: &'k [Kind]) -> impl Iterator<Item = Justification> {
    let rules = proving.context.system().rules.iter().filter(|rule| kinds.contains(&rule.name.kind));
    rules.cloned().map(Justification::Rule)
}

/// A step without `by`.
fn inferred<'a>(
    trial: &mut Trial<'a>,
    tree: &'a RawTree,
    goal: &OpenSequent,
    lines: Rc<[Line]>,
) -> Proved<'a> {
    let (proving, range) = (trial.proving, &tree.sequent.range);
    let mut found = ways(trial, steps::inferable(proving.context), goal, &lines, range);
    let mut names = names_of(proving.context, &found.items);
    if names.len() > 1 {
        // A rule that fits these lines need not fit those above them.
        names.retain(|name| {
            let items =
                found.items.iter().filter(|way| way.step.name(proving.context) == *name).cloned().collect();
            follow(trial, Listing { items, doubt: None }, tree).is_some_and(|proved| proved.is_ok())
        });
    }
    if names.len() > 1 {
        let names = listed(names.iter().map(|name| code(format_args!("by {name}"))), "or");
        return Err(Fault::malformed(range, "more than one rule gives this step")
            .hint(format!("add {names}"))
            .into());
    }
    let drops_word = goal.left.has_words() && proving.context.theory().system == System::Gentzen;
    let silent = [Kind::Combinator, if drops_word { Kind::Lexicon } else { Kind::Repetition }];
    if found.items.is_empty() || goal.has_rows() {
        let more = ways(trial, of_kinds(proving, &silent), goal, &lines, range);
        found.items.extend(more.items);
        found.doubt = found.doubt.or(more.doubt);
    }
    let goal = goal.clone();
    follow(trial, found, tree)
        .unwrap_or_else(|| Err(Failure::wrong(range, move || no_rule(proving, &goal, &lines, range))))
}

fn no_rule(proving: Proving<'_>, goal: &OpenSequent, lines: &[Line], range: &Range<usize>) -> Fault {
    let (trial, reversed) = (&mut Trial::brief(proving), lines.iter().rev().cloned().collect::<Vec<_>>());
    let fault = Fault::wrong(
        range,
        format!("no rule gives this sequent from the {} under it", counted(lines.len(), "premise")),
    );
    if let Some(way) = ways(trial, steps::inferable(proving.context), goal, &reversed, range).items.first() {
        fault.hint(format!(
            "{} takes these premises in the other order",
            proving.context.environment.quote(&way.step)
        ))
    } else if !ways(trial, of_kinds(proving, &[Kind::Cut]), goal, lines, range).items.is_empty() {
        fault.hint("this is a cut: add `by cut`")
    } else {
        let nearest = mismatches::nearest_rule(proving, goal, lines);
        fault.hints(if nearest.is_empty() { mismatches::next_steps(proving, goal) } else { nearest })
    }
}

/// A step with `by`.
fn stated<'a>(
    trial: &mut Trial<'a>,
    tree: &'a RawTree,
    by: &'a RawProof,
    goal: &OpenSequent,
    lines: Rc<[Line]>,
) -> Proved<'a> {
    let (proving, range) = (trial.proving, &by.head.range);
    if !by.arguments.is_empty() || matches!(by.head.it, Head::Symmetry(_) | Head::Tidy) {
        return Err(Fault::malformed(
            range,
            "a step with premises under it takes a rule, `cut` or the name of a proof",
        )
        .into());
    }
    let mending = move |goal: &OpenSequent, lines: &[Line]| {
        let ways =
            ways(&mut Trial::brief(proving), steps::inferable(proving.context), goal, lines, range).items;
        (!ways.is_empty()).then(|| explain::fit_hint(names_of(proving.context, &ways)))
    };
    let steps = proving.cited_with(by, lines.len()).map_err(|fault| {
        let is_known = proving.cited(&by.head).is_ok();
        fault.hints(is_known.then(|| mending(goal, &lines)).flatten())
    })?;
    let found = ways(trial, steps.iter().cloned(), goal, &lines, range);
    let goal = goal.clone();
    follow(trial, found, tree).unwrap_or_else(|| {
        Err(Failure::wrong(range, move || {
            mismatches::wrong_step(proving, &steps, tree, &goal, &lines, mending(&goal, &lines))
        }))
    })
}
