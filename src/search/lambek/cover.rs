//! The spans of the phrase that each of two premises covers, from its start to the last word that was given out.
//!
//! Where the postulates keep constituents, a premise covers one span of words that have not moved, and a further
//! one for each constituent that has moved out of it.

use super::operators::Operand;
use super::order::Order;

#[derive(Clone, Copy, Default)]
pub(super) struct Cover {
    /// By operand.
    parts: [Part; 2],
    /// Whether words that cannot have moved lie in a mobile slot or in two spans of a premise, or those of the
    /// second premise come first.
    pub(super) is_impossible: bool,
}

#[derive(Clone, Copy, Default)]
struct Part {
    spans: u32,
    /// The position of its last word.
    last: u32,
    /// How many constituents may have moved out of it.
    movers: u32,
    /// Whether all of it is in a mobile slot.
    is_mobile: bool,
    /// The span that has not moved, counted from 1, if that is known.
    unmoved: Option<u32>,
}

/// What the formula that a premise is to prove says of its spans.
#[derive(Clone, Copy)]
pub(super) struct Allowance {
    /// See [`Order::movers`].
    pub(super) movers: u32,
    /// Whether its whole antecedent is in a mobile slot.
    pub(super) is_mobile: bool,
}

impl Cover {
    pub(super) fn new(allowances: [Allowance; 2]) -> Self {
        let part = |Allowance { movers, is_mobile }| Part { movers, is_mobile, ..Part::default() };
        Self { parts: allowances.map(part), is_impossible: false }
    }

    pub(super) fn add_movers(&mut self, operand: Operand, movers: u32) {
        self.parts[operand].movers += movers;
    }

    pub(super) fn add_word(&mut self, operand: Operand, position: u32, order: &Order) {
        let Part { spans, last, .. } = self.parts[operand];
        if spans == 0 || position > last + 1 {
            self.end_span(operand, order);
            self.parts[operand].spans += 1;
            if !order.may_be_outermost(0, position) {
                self.is_impossible |= operand == 0 && self.parts[1].unmoved.is_some();
                self.note_unmoved(operand);
            }
        }
        self.parts[operand].last = position;
    }

    /// No further word will lengthen the last span of this operand.
    pub(super) fn end_span(&mut self, operand: Operand, order: &Order) {
        let Part { spans, last, .. } = self.parts[operand];
        if spans > 0 && !order.may_be_outermost(1, last) {
            self.note_unmoved(operand);
        }
    }

    fn note_unmoved(&mut self, operand: Operand) {
        let Part { spans, unmoved, is_mobile, .. } = &mut self.parts[operand];
        self.is_impossible |= *is_mobile || *unmoved.get_or_insert(*spans) != *spans;
    }

    /// The most spans of one premise.
    pub(super) fn fan_out(&self) -> u32 {
        self.parts[0].spans.max(self.parts[1].spans)
    }

    /// The spans that no mover accounts for yet.
    pub(super) fn excess(&self) -> u32 {
        self.parts.iter().map(|own| own.spans.saturating_sub(1 + own.movers)).sum()
    }
}
