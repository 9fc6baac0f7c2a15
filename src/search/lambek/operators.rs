//! The products and diamonds of one problem, by number.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use crate::logic::{Connective, Operator, RING};

/// A structural product or diamond, in one mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Op(u32);

/// An operand of an operator: 0 or 1.
pub(super) type Operand = usize;

/// One operand of one operator, as an index into a table of [`Operators::slot_count`] rows.
pub(super) type Slot = usize;

impl Op {
    pub(super) const COMMA: Self = Self(0);
    /// NL_CL's `∘`.
    pub(super) const RING: Self = Self(1);

    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    /// The operator that has this slot, and which operand that is.
    pub(super) fn of_slot(slot: Slot) -> (Self, Operand) {
        (Self(slot as u32 / 2), slot % 2)
    }

    pub(super) fn slot(self, operand: Operand) -> Slot {
        2 * self.index() + operand
    }
}

pub(super) struct Operators(IndexSet<Operator, FxBuildHasher>);

impl Operators {
    pub(super) fn new() -> Self {
        Self([Operator::COMMA, RING].into_iter().collect())
    }

    pub(super) fn number(&mut self, structural: Operator) -> Op {
        Op(self.0.insert_full(structural).0 as u32)
    }

    pub(super) fn get(&self, op: Op) -> Operator {
        self.0[op.index()]
    }

    pub(super) fn is_product(&self, op: Op) -> bool {
        matches!(self.get(op), Operator::Structural(Connective::Product, _))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Op> + use<> {
        (0..self.0.len() as u32).map(Op)
    }

    pub(super) fn slot_count(&self) -> usize {
        2 * self.0.len()
    }
}
