//! The proofs of a sequent of two formulas, by how many steps they take before they touch one of them.

use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::arena::Id;
use super::orbit::{Goal, Purpose};
use super::prover::{Linking, Prover};
use super::tally::Tally;
use crate::logic::{Failure, Kind, Sequent, Side};
use crate::search::budget::Stopped;

/// The proofs with one linking; or all of them, with no links, if there are no features to carry along.
pub(super) type Crossing = (Linking, Rc<Tally>);

pub(super) struct Crossings {
    tells_linkings: bool,
    known: FxHashMap<(Goal, Side), Rc<[Crossing]>>,
    around_hole: FxHashMap<Goal, Rc<Tally>>,
}

impl Crossings {
    pub(super) fn new(tells_linkings: bool) -> Self {
        Self { tells_linkings, known: FxHashMap::default(), around_hole: FxHashMap::default() }
    }

    /// The steps that the other side of `goal` takes while the formula on `side` waits. If that can be
    /// taken apart by monotonicity there, they end with its turn, and all that follows is counted. If not,
    /// they end when the other side has become the same formula.
    pub(super) fn of(
        &mut self,
        goal: Goal,
        side: Side,
        prover: &mut Prover,
    ) -> Result<Rc<[Crossing]>, Stopped> {
        if let Some(known) = self.known.get(&(goal, side)) {
            return Ok(Rc::clone(known));
        }
        let mut found = Vec::new();
        if prover.is_derivable(goal)? {
            let linkings =
                if self.tells_linkings { prover.linkings(goal)? } else { Rc::new([Linking::default()]) };
            for links in linkings.iter() {
                let Sequent { left, right } =
                    if self.tells_linkings { prover.linked(goal, links)? } else { goal };
                let hole = prover.arena.hole(if side == Side::Left { left } else { right });
                let waiting =
                    if side == Side::Left { Sequent::new(hole, right) } else { Sequent::new(left, hole) };
                found.push((Rc::clone(links), self.around(hole, waiting, prover)?));
            }
        }
        found.retain(|(_, tally)| !tally.is_empty());
        let found: Rc<[Crossing]> = found.into();
        self.known.insert((goal, side), Rc::clone(&found));
        Ok(found)
    }

    fn around(&mut self, hole: Id, goal: Goal, prover: &mut Prover) -> Result<Rc<Tally>, Stopped> {
        if let Some(known) = self.around_hole.get(&goal) {
            return Ok(Rc::clone(known));
        }
        let tally = prover.in_orbit(goal, Purpose::Counting, |prover, orbit| {
            let mut goals = orbit.members.iter().map(|member| member.goal);
            let displayed =
                goals.find(|goal| goal.left == hole || goal.right == hole).ok_or(Failure::Refused)?;
            let side = if displayed.left == hole { Side::Left } else { Side::Right };
            let mut total = Tally::without_steps(at_once(prover.arena.plain(displayed), side, prover)?);
            for exit in &orbit.exits {
                if prover.are_derivable(&exit.premises)? {
                    let mut premises = exit.premises.clone();
                    let holder = premises.iter().position(|&premise| prover.arena.plain(premise) != premise);
                    let later =
                        self.around(hole, premises.remove(holder.ok_or(Failure::Refused)?), prover)?;
                    let step = Tally::without_steps(prover.count_all(&premises)?).delayed();
                    total.add(step.followed_by(&later, &prover.budget)?);
                }
            }
            Ok(Rc::new(total))
        })?;
        self.around_hole.insert(goal, Rc::clone(&tally));
        Ok(tally)
    }
}

/// In how many ways the wait of the formula on `side` ends here.
fn at_once(goal: Goal, side: Side, prover: &mut Prover) -> Result<BigUint, Stopped> {
    match prover.arena[*goal.side(side)].connective.filter(|own| own.facts().home != side) {
        None => Ok(u8::from(goal.left == goal.right).into()),
        Some(own) => match prover.arena.above(goal, Kind::Monotonicity(own)) {
            Some(premises) => prover.count_all(&premises),
            None => Ok(BigUint::ZERO),
        },
    }
}
