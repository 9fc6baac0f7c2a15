//! What a product says about the order of the words in its operands.
//!
//! A placement for each product gives a structure a set of word orders. They serve if no rewrite adds to
//! that set: the order of the phrase is then one of those of the structure that the proof built.

use super::routes::{Movement, Route, common_target, shared};
use crate::search::lambek::operators::{Op, Operand};

/// Where the two operands of a product lie among the leaves that do not float.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::search::lambek) enum Placement {
    InOrder,
    EitherOrder,
    /// This operand lies anywhere within the other, in one piece.
    Infixed(Operand),
    /// The first lies within the second, which has a gap for it.
    Wrapped,
}

impl Placement {
    /// The next to try. A comma that infixed would leave as much to search as if all words floated.
    fn weaker(self, op: Op) -> Option<Self> {
        match self {
            Self::InOrder => Some(Self::EitherOrder),
            Self::EitherOrder if op != Op::COMMA => Some(Self::Infixed(1)),
            Self::Infixed(1) => Some(Self::Infixed(0)),
            _ => None,
        }
    }

    /// Whether no word of the other operand comes between those of this one.
    fn keeps_together(self, operand: Operand) -> bool {
        self != Self::Infixed(1 - operand)
    }
}

/// By operator.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Placements(pub(super) Vec<Placement>);

impl Placements {
    pub(super) fn in_order(count: usize) -> Self {
        Self(vec![Placement::InOrder; count])
    }

    /// The strongest that serve for the words outside the mobile slots. Those of `ordered` must stay in order.
    pub(super) fn strongest(movements: &[Movement], is_mobile: &[bool], ordered: &[Op]) -> Option<Self> {
        let mut placements = Self::in_order(is_mobile.len() / 2);
        while let Some(op) = movements.iter().find_map(|movement| placements.broken(movement, is_mobile)) {
            let own = &mut placements.0[op.index()];
            *own = own.weaker(op).filter(|_| !ordered.contains(&op))?;
        }
        Some(placements)
    }

    /// A product of the source that says something which the target does not.
    pub(super) fn broken(&self, movement: &Movement, is_mobile: &[bool]) -> Option<Op> {
        movement.pairs_outside(is_mobile).find_map(|pair| {
            let depth = shared(&pair[0].from, &pair[1].from);
            let (op, _) = Op::of_slot(pair[0].from[depth]);
            let holds = match self.0[op.index()] {
                Placement::InOrder => self.precedes(pair[0], pair[1]),
                placement => (0..2).filter(|&own| placement.keeps_together(own)).all(|own| {
                    let operand =
                        movement.outside(is_mobile).filter(|route| route.starts_beside(pair[own], depth));
                    self.avoids(pair[1 - own], operand)
                }),
            };
            (!holds).then_some(op)
        })
    }

    /// Whether the target has all words of one variable before those of another.
    fn precedes(&self, one: &Route, other: &Route) -> bool {
        let (op, operand) = Op::of_slot(one.to[shared(&one.to, &other.to)]);
        self.0[op.index()] == Placement::InOrder && operand == 0
    }

    /// Whether the target has no word of one variable between those of some others.
    fn avoids<'a>(&self, one: &Route, mut others: impl Iterator<Item = &'a Route> + Clone) -> bool {
        let common = common_target(others.clone()).unwrap_or_default();
        match common.get(shared(&one.to, common)).map(|&slot| Op::of_slot(slot)) {
            Some((op, operand)) => self.0[op.index()].keeps_together(operand),
            None => {
                others.clone().all(|other| self.precedes(one, other))
                    || others.all(|other| self.precedes(other, one))
            }
        }
    }
}
