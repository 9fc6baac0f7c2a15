//! The questions about a phrase, in a calculus that is known only by its table.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::building::{Builder, assumption_name};
use super::conditions::{Direction, direction, obstacle};
use super::counting::{self, use_of};
use super::forest::{Classes, Forest, Step, Wanted};
use super::rows::Source;
use super::setting::{Setting, within};
use super::terms::Terms;
use super::upward::Upward;
use super::{chart, features, spurious};
use crate::logic::{Failure, Hypothesis, Lemma, Sequent};
use crate::meaning::Term;
use crate::search::budget::{KEEP, Stopped};
use crate::search::problem::{Engine, Found, Interpretation, Problem};

pub(in crate::search) struct Table;

/// The steps for which search goes on after a first proof, to find a smaller one.
const COMPARING: u64 = 100_000;
/// Where search need not end: the steps for which it goes on to find readings, and the most that it lists.
const LISTING: u64 = 1_000_000;
const MAX_LISTED: usize = 50;

/// A forest of derivations whose features agree.
struct Grown {
    forest: Forest,
    direction: Direction,
}

/// Grows a forest in stages, the first for at least `steps`, until `answer` has one or the search has ended.
/// `answer` is told whether it has.
fn grow<T>(
    setting: &mut Setting<'_>,
    mut steps: u64,
    mut answer: impl FnMut(&Setting<'_>, &Grown, bool) -> Result<Option<T>, Stopped>,
) -> Result<Option<T>, Stopped> {
    let direction = direction(setting.system).0;
    let mut upward = (direction == Direction::Upward).then(|| Upward::new(setting)).transpose()?;
    let mut largest = setting.guesses.iter().map(|&own| setting.arena[own].size).max().unwrap_or(1);
    loop {
        let (forest, has_ended) = match &mut upward {
            Some(search) => {
                let has_ended = search.grow(setting, steps)?;
                if has_ended && search.has_left_out {
                    return Err(Stopped::Unbuilt(Failure::FormulaTooLarge));
                }
                (
                    if has_ended { std::mem::take(&mut search.forest) } else { search.forest.clone() },
                    has_ended,
                )
            }
            None => chart::parse(setting, largest).map(|(forest, has_left_out)| (forest, !has_left_out))?,
        };
        let agreeing = if setting.assumptions == 0 { features::agreeing(setting, &forest)? } else { None };
        let found = answer(setting, &Grown { forest: agreeing.unwrap_or(forest), direction }, has_ended)?;
        if found.is_some() || has_ended {
            return Ok(found);
        }
        (steps, largest) =
            (setting.arena.budget.spent().saturating_mul(2), largest.saturating_add(2 + largest / 4));
    }
}

/// What `answer` makes of the whole forest.
fn whole<T>(
    problem: &Problem,
    answer: impl Fn(&Setting<'_>, &Grown) -> Result<T, Stopped>,
) -> Result<T, Stopped> {
    let found = within(problem, &[], |setting| {
        grow(setting, u64::MAX, |setting, grown, has_ended| {
            has_ended.then(|| answer(setting, grown)).transpose()
        })
    });
    found?.ok_or(Stopped::Inconclusive)
}

fn first_proof(problem: &Problem, steps: u64) -> Result<Option<Found>, Stopped> {
    within(problem, &[], |setting| {
        grow(setting, steps, |setting, grown, _| {
            let Classes { forest, .. } =
                grown.forest.classes(Wanted::First(1), setting.arena.budget, &mut |_, _| Ok(Some(())))?;
            Ok(forest.roots.first().map(|&root| Builder::new(setting, &forest).found(root)).transpose()?)
        })
    })
}

/// The forest to take terms from, and the means to do so.
fn with_terms<'s, 'b>(setting: &'s Setting<'b>, grown: &Grown) -> Result<(Forest, Terms<'s, 'b>), Stopped> {
    let mut terms = Terms::new(setting, &grown.forest)?;
    let forest = match grown.direction {
        Direction::Upward => grown.forest.clone(),
        Direction::Downward => spurious::filtered(&grown.forest, &mut terms)?,
    };
    Ok((forest, terms))
}

/// What tells one proof from another: the uses of its words, and its term.
#[derive(PartialEq, Eq, Hash)]
struct Identity {
    uses: Vec<usize>,
    term: Term,
}

fn distinct_proofs(forest: &Forest, terms: &mut Terms<'_, '_>, cap: usize) -> Result<Forest, Stopped> {
    let setting = terms.setting;
    let classes =
        forest.classes(Wanted::First(cap), setting.arena.budget, &mut |step, premises: &[&Identity]| {
            let mut uses: Vec<usize> = match step {
                Step::Use(number) => vec![number as usize],
                Step::Choice(number) => setting.choices[number as usize].uses.clone(),
                Step::Instance(_) => Vec::new(),
            };
            uses.extend(premises.iter().flat_map(|own| &own.uses));
            uses.sort_unstable();
            let term = terms.of(step, &premises.iter().map(|own| &own.term).collect::<Vec<_>>(), &use_of)?;
            Ok(Some(Identity { uses, term }))
        })?;
    Ok(classes.forest)
}

fn readings(setting: &Setting<'_>, grown: &Grown, cap: usize) -> Result<Vec<Interpretation>, Stopped> {
    let (forest, mut terms) = with_terms(setting, grown)?;
    let meaning =
        |number: usize| setting.uses[number].entry.meaning.clone().expect("only meaningful entries are kept");
    let classes = forest.classes(Wanted::First(cap), setting.arena.budget, &mut |step, premises| {
        terms.of(step, premises, &meaning).map(Some)
    })?;
    let (mut builder, mut readings) = (Builder::new(setting, &classes.forest), FxHashMap::default());
    for &root in &classes.forest.roots {
        let Found { derivation, .. } = builder.found(root)?;
        setting.spend(derivation.size() * KEEP * 8)?;
        readings.insert(classes.key(root).clone(), derivation);
    }
    Ok(Interpretation::in_order(readings))
}

impl Engine for Table {
    fn witness(&self, problem: &Problem) -> Result<Option<Found>, Stopped> {
        first_proof(problem, 0)
    }

    fn smallest(&self, problem: &Problem) -> Result<Option<Found>, Stopped> {
        first_proof(problem, COMPARING)
    }

    fn count(&self, problem: &Problem) -> Result<BigUint, Stopped> {
        whole(problem, |setting, grown| {
            let (forest, mut terms) = with_terms(setting, grown)?;
            match forest.ordered().filter(|_| grown.direction == Direction::Downward && terms.keep_all()) {
                Some(order) => counting::count(&forest, &order, &mut terms),
                None => Ok(distinct_proofs(&forest, &mut terms, usize::MAX)?.roots.len().into()),
            }
        })
    }

    fn proofs(&self, problem: &Problem, cap: usize) -> Result<Vec<Found>, Stopped> {
        whole(problem, |setting, grown| {
            let (forest, mut terms) = with_terms(setting, grown)?;
            let are_parts_kept = grown.direction == Direction::Downward && terms.keep_all();
            let forest = distinct_proofs(&forest, &mut terms, if are_parts_kept { cap } else { usize::MAX })?;
            let mut builder = Builder::new(setting, &forest);
            Ok(forest.roots.iter().take(cap).map(|&root| builder.found(root)).collect::<Result<_, _>>()?)
        })
    }

    fn readings(&self, problem: &Problem) -> Result<Vec<Interpretation>, Stopped> {
        let Some(phrase) = problem.phrase.filtered(&|_, entry| entry.meaning.is_some()) else {
            return Ok(Vec::new());
        };
        let problem = &Problem { phrase, ..problem.clone() };
        if obstacle(&problem.theory).is_none() {
            return whole(problem, |setting, grown| readings(setting, grown, usize::MAX));
        }
        let found = within(problem, &[], |setting| {
            grow(setting, LISTING, |setting, grown, _| {
                Ok(Some(readings(setting, grown, MAX_LISTED)?).filter(|own| !own.is_empty()))
            })
        });
        Ok(found?.unwrap_or_default())
    }
}

/// The steps from `premises` to the sequent of a problem, as a lemma that uses each of them. Features are ignored.
pub(in crate::search) fn steps_from(
    problem: &Problem,
    premises: &[Sequent],
) -> Result<Option<Arc<Lemma>>, Stopped> {
    let found = within(problem, premises, |setting| {
        grow(setting, COMPARING, |setting, grown, _| {
            let classes = grown.forest.classes(Wanted::First(usize::MAX), setting.arena.budget, &mut |step, above: &[&Vec<bool>]| {
                let row = if let Step::Instance(number) = step { Some(setting.instances[number as usize].row) } else { None };
                let is_own = |place| row.is_some_and(|row| matches!(setting.rows[row].source, Source::Assumption(own, _) if own == place));
                let used: Vec<bool> = (0..premises.len()).map(|place| is_own(place) || above.iter().any(|own| own[place])).collect();
                setting.spend(used.len())?;
                Ok(Some(used).filter(|used| !matches!(step, Step::Choice(_)) || !used.contains(&false)))
            })?;
            Ok(classes
                .forest
                .roots
                .first()
                .map(|&root| Builder::new(setting, &classes.forest).bare(root))
                .transpose()?)
        })
    })?;
    let Some(derivation) = found else { return Ok(None) };
    let bare = derivation.replayed(derivation.system(), &|side| side.unnamed().without_features())?;
    let hypothesis = |(place, own): (usize, &Sequent)| Hypothesis {
        name: assumption_name(place),
        sequent: own.map(|side| side.unnamed().without_features()),
    };
    let lemma =
        Lemma::new(Lemma::ELISION.into(), premises.iter().enumerate().map(hypothesis).collect(), bare);
    Ok(Some(lemma.map_err(Failure::from)?))
}
