//! The questions about a phrase.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::attempt::{Attempt, SLACKS};
use super::brackets::segmentations;
use super::building::Builder;
use super::classes::Classes;
use super::clauses::Clauses;
use super::forest::Ranking;
use super::linkings::Linkings;
use super::listing;
use super::setting::Setting;
use crate::search::budget::{Budget, Stopped};
use crate::search::phrase::Entry;
use crate::search::problem::{Engine, Found, Interpretation, Problem};

pub(in crate::search) struct Lambek;

/// The proofs with the fewest logical steps, so many, among which the smallest derivation is looked for.
const COMPARED: usize = 32;
/// The steps that may go into that.
const COMPARING: u64 = 25_000_000;

/// What must be known of the linkings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Wanted {
    /// One, if there is any.
    Any,
    /// One, if there is any, and the others that are found on the way.
    Some,
    All,
}

/// Shows `visit` the linkings of each way to cut the phrase into words, if it has any, with the slack
/// that found them. `visit` tells whether it has seen enough.
fn survey(
    problem: &Problem,
    is_entry_wanted: fn(&Entry) -> bool,
    wanted: Wanted,
    mut visit: impl FnMut(&Setting<'_>, &Linkings, i32) -> Result<bool, Stopped>,
) -> Result<(), Stopped> {
    let budget = Budget::new(problem.budget);
    let (mut has_any, mut is_settled) = (false, true);
    for phrase in segmentations(&problem.phrase, &budget)? {
        let setting = Setting::new(problem, &phrase, is_entry_wanted, &budget)?;
        let explained = |reason| match reason {
            Stopped::Undecided(_) => Stopped::Undecided(Some(Box::new(setting.expenses()))),
            _ => reason,
        };
        let Some((linkings, slack)) = search(&setting, wanted).map_err(explained)? else {
            is_settled = false;
            continue;
        };
        has_any |= !linkings.is_empty();
        if !linkings.is_empty() && visit(&setting, &linkings, slack).map_err(explained)? {
            break;
        }
    }
    if is_settled || (has_any && wanted != Wanted::All) { Ok(()) } else { Err(Stopped::Inconclusive) }
}

/// There are none if no attempt settles what is wanted.
fn search(setting: &Setting<'_>, wanted: Wanted) -> Result<Option<(Linkings, i32)>, Stopped> {
    let mut attempt = match wanted {
        Wanted::Any => Attempt::quickest(setting.order.floating_words()),
        _ => Attempt::EXHAUSTIVE,
    };
    let (clauses, mut classes) = (Clauses::new(setting)?, Classes::new(setting, attempt.slack));
    loop {
        let linkings = Linkings::find(setting, &clauses, &mut classes, attempt)?;
        if linkings.are_all || (wanted != Wanted::All && !linkings.is_empty()) {
            return Ok(Some((linkings, attempt.slack)));
        }
        let Some(next) = attempt.next(linkings.omissions) else { return Ok(None) };
        if next.slack != attempt.slack {
            classes = Classes::new(setting, next.slack);
        }
        attempt = next;
    }
}

/// Builds derivations. The cheapest way to a proof may take more slack than the way that was found.
fn build<T>(
    setting: &Setting<'_>,
    least: i32,
    mut attempt: impl FnMut(&mut Builder<'_>) -> Result<Option<T>, Stopped>,
) -> Result<T, Stopped> {
    for slack in SLACKS.into_iter().filter(|&slack| slack >= least) {
        if let Some(result) = attempt(&mut Builder::new(setting, slack))? {
            return Ok(result);
        }
    }
    Err(Stopped::Inconclusive)
}

/// Up to `cap` proofs, of those with the fewest logical steps, the smaller ones first.
fn proofs(problem: &Problem, wanted: Wanted, cap: usize) -> Result<Vec<Found>, Stopped> {
    let mut all = Vec::new();
    survey(
        problem,
        |_| true,
        wanted,
        |setting, linkings, slack| {
            all.extend(build(setting, slack, |builder| {
                let (mut ranking, mut own) = (Ranking::new(&linkings.forest, setting.budget), Vec::new());
                while own.len() < cap
                    && let Some(proof) = ranking.nth(linkings.root, own.len(), &mut builder.proofs)?
                {
                    let Some(draft) = builder.finished(proof)? else { return Ok(None) };
                    own.push(Found { parse: builder.parse(draft.antecedent), derivation: draft.derivation });
                }
                Ok(Some(own))
            })?);
            Ok(wanted == Wanted::Any)
        },
    )?;
    all.sort_by_key(|found| found.derivation.size());
    all.truncate(cap);
    Ok(all)
}

impl Engine for Lambek {
    fn witness(&self, problem: &Problem) -> Result<Option<Found>, Stopped> {
        Ok(proofs(problem, Wanted::Any, 1)?.pop())
    }

    fn smallest(&self, problem: &Problem) -> Result<Option<Found>, Stopped> {
        // Where there are too many linkings to compare, any will do. The budget must not decide which.
        match proofs(
            &Problem { budget: problem.budget.min(COMPARING), ..problem.clone() },
            Wanted::Some,
            COMPARED,
        ) {
            Ok(found) => Ok(found.into_iter().next()),
            Err(spent @ Stopped::Undecided(_)) if problem.budget < COMPARING => Err(spent),
            Err(_) => self.witness(problem),
        }
    }

    fn count(&self, problem: &Problem) -> Result<BigUint, Stopped> {
        let mut total = BigUint::ZERO;
        survey(
            problem,
            |_| true,
            Wanted::All,
            |setting, linkings, _| {
                total += linkings.forest.count(linkings.root, setting.budget)?;
                Ok(false)
            },
        )?;
        Ok(total)
    }

    fn proofs(&self, problem: &Problem, cap: usize) -> Result<Vec<Found>, Stopped> {
        proofs(problem, Wanted::All, cap)
    }

    fn readings(&self, problem: &Problem) -> Result<Vec<Interpretation>, Stopped> {
        let mut readings = FxHashMap::default();
        survey(
            problem,
            |entry| entry.meaning.is_some(),
            Wanted::All,
            |setting, linkings, slack| {
                if !setting.brackets.has_constants {
                    build(setting, slack, |builder| {
                        Ok(listing::add_readings(linkings, builder, &mut readings)?.then_some(()))
                    })?;
                }
                Ok(false)
            },
        )?;
        Ok(Interpretation::in_order(readings))
    }
}
