//! What no rewrite changes about a structure, apart from the placement of its operands.

use super::routes::{Movement, Route, common_target, passes, shared};
use crate::search::budget::{Budget, Stopped};
use crate::search::lambek::operators::{Op, Operators, Slot};
use crate::search::lambek::postulates::Postulates;

/// By operator, whether the words of its two operands, outside the mobile slots, stay in the two operands of
/// such an operator for good.
pub(super) fn separating(
    movements: &[Movement],
    is_mobile: &[bool],
    postulates: &Postulates,
    operators: &Operators,
) -> Vec<bool> {
    let mut separates: Vec<bool> = operators.all().map(|op| !postulates[op].is_eliminated).collect();
    let broken = |movement: &Movement, separates: &[bool]| {
        movement.pairs_outside(is_mobile).find_map(|pair| {
            let depth = shared(&pair[0].from, &pair[1].from);
            let (op, _) = Op::of_slot(pair[0].from[depth]);
            let [left, right] = pair.map(|own| {
                common_target(movement.outside(is_mobile).filter(|route| route.starts_beside(own, depth)))
            });
            let (left, right) = (left?, right?);
            let fork = shared(left, right);
            let is_kept = fork < left.len().min(right.len()) && separates[Op::of_slot(left[fork]).0.index()];
            (separates[op.index()] && !is_kept).then_some(op)
        })
    };
    while let Some(op) = movements.iter().find_map(|movement| broken(movement, &separates)) {
        separates[op.index()] = false;
    }
    separates
}

/// Whether each node of a source is still a node in the target, in order, with nothing added, and nothing lost but
/// what it had in mobile slots. A constituent then falls into no more pieces than it has such slots, and one.
pub(super) fn keeps_constituents(movement: &Movement, is_mobile: &[bool]) -> bool {
    let is_kept = |within: &Route, depth: usize| {
        let is_in_node = |route: &Route| shared(&route.from, &within.from) >= depth;
        let staying =
            movement.0.iter().filter(|route| is_in_node(route) && !passes(&route.from[depth..], is_mobile));
        common_target(staying.clone()).is_none_or(|node| {
            staying.clone().is_sorted_by_key(|route| route.rank)
                && staying.clone().all(|route| !passes(&route.to[node.len()..], is_mobile))
                && movement.0.iter().all(|route| is_in_node(route) || !route.to.starts_with(node))
        })
    };
    movement.0.iter().all(|route| (0..route.from.len()).all(|depth| is_kept(route, depth)))
}

/// Whether each node of `op` in a target has the words of one in the source, outside the mobile slots.
pub(super) fn keeps_brackets(movement: &Movement, op: Op, is_mobile: &[bool]) -> bool {
    let nodes = |side: fn(&Route) -> &[Slot]| {
        movement.outside(is_mobile).flat_map(move |within| {
            let depths = side(within).iter().enumerate().filter(move |&(_, &slot)| Op::of_slot(slot).0 == op);
            depths.map(move |(depth, _)| {
                movement.outside(is_mobile).map(move |route| shared(side(route), side(within)) >= depth)
            })
        })
    };
    nodes(|route| &route.to).all(|made| nodes(|route| &route.from).any(|own| own.eq(made.clone())))
}

/// By slot. Two words never change their order if only *fixed* slots lie on the way between them. There are as
/// many as can be had, the comma's first, and both of a product before one alone.
pub(super) fn fixed_slots(
    movements: &[Movement],
    postulates: &Postulates,
    operators: &Operators,
    budget: &Budget,
) -> Result<Vec<bool>, Stopped> {
    let mut is_fixed = vec![false; operators.slot_count()];
    let whole = operators.all().map(|op| op.slot(0)..op.slot(1) + 1);
    for slots in whole.chain((0..is_fixed.len()).map(|slot| slot..slot + 1)) {
        if !is_fixed[slots.clone()].iter().all(|&own| own) {
            let mut more = is_fixed.clone();
            more[slots].fill(true);
            if complete_fixed_slots(movements, &mut more, budget)?
                && !(postulates.have_lambda && (more[Op::RING.slot(0)] || more[Op::RING.slot(1)]))
            {
                is_fixed = more;
            }
        }
    }
    Ok(is_fixed)
}

/// Adds the slots that a postulate puts between words that were fixed. Fails if it swaps such words.
fn complete_fixed_slots(
    movements: &[Movement],
    is_fixed: &mut [bool],
    budget: &Budget,
) -> Result<bool, Stopped> {
    loop {
        budget.spend(is_fixed.len() + Movement::cost(movements))?;
        let mut needed: Vec<Slot> = Vec::new();
        for Movement(routes) in movements {
            for (index, one) in routes.iter().enumerate() {
                if one.from.iter().all(|&slot| is_fixed[slot]) {
                    needed.extend(one.to.iter().filter(|&&slot| !is_fixed[slot]));
                }
                for other in &routes[index + 1..] {
                    if between(&one.from, &other.from).all(|slot| is_fixed[slot]) {
                        if one.rank > other.rank {
                            return Ok(false);
                        }
                        needed.extend(between(&one.to, &other.to).filter(|&slot| !is_fixed[slot]));
                    }
                }
            }
        }
        if needed.is_empty() {
            return Ok(true);
        }
        needed.into_iter().for_each(|slot| is_fixed[slot] = true);
    }
}

/// The slots on the way from the end of one path to the end of the other.
fn between<'a>(one: &'a [Slot], other: &'a [Slot]) -> impl Iterator<Item = Slot> + 'a {
    let shared = shared(one, other);
    one[shared..].iter().chain(&other[shared..]).copied()
}
