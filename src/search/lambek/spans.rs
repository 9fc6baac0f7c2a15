//! The ways to share the items that keep their order between two premises.

use std::ops::Range;

use smallvec::SmallVec;

use super::clauses::{Clauses, Item, Needs};
use super::cover::Allowance;
use super::operators::Operand;
use super::order::Placement;
use super::tally::Tally;
use crate::search::budget::{Budget, Stopped, VISIT};

/// What a binary step asks of its two premises.
pub(super) struct Demand {
    pub(super) placement: Placement,
    /// Whether the words of the two never come to be bracketed otherwise.
    pub(super) separates: bool,
    /// What the items of each come to, the head apart.
    pub(super) tallies: [Tally; 2],
    /// There are none unless the postulates keep constituents.
    pub(super) allowances: Option<[Allowance; 2]>,
    pub(super) head: Option<Head>,
}

/// The item whose slash is eliminated.
#[derive(Clone, Copy)]
pub(super) struct Head {
    pub(super) item: Item,
    pub(super) operand: Operand,
    /// What its earlier steps need.
    pub(super) needs: Needs,
}

/// The items of the [`Demand::inner`] operand. The other takes the rest.
pub(super) struct Span {
    pub(super) range: Range<usize>,
    /// By operand.
    pub(super) sums: [Tally; 2],
}

impl Demand {
    /// The operand whose items are neighbours in any case.
    pub(super) fn inner(&self) -> Operand {
        if let Placement::Infixed(operand) = self.placement { operand } else { 0 }
    }

    pub(super) fn tally(&self, clauses: &Clauses, item: Item) -> Tally {
        if self.head.is_some_and(|head| head.item == item) { Tally::default() } else { clauses[item].tally }
    }

    /// `open` bounds what the items that are not yet given out may add.
    pub(super) fn may_balance(&self, sums: &[Tally; 2], open: Tally) -> bool {
        sums.iter().zip(self.tallies).all(|(&sum, wanted)| (sum + open).allows(wanted))
    }

    /// Those whose atoms may balance, from left to right.
    pub(super) fn spans(
        &self,
        ordered: &[Item],
        open: Tally,
        clauses: &Clauses,
        budget: &Budget,
    ) -> Result<SmallVec<[Span; 2]>, Stopped> {
        let (length, inner) = (ordered.len(), self.inner());
        let total = ordered.iter().fold(Tally::default(), |sum, &item| sum + self.tally(clauses, item));
        let head = self.head.and_then(|head| Some((head, ordered.iter().position(|&own| own == head.item)?)));
        // The head's operand holds it, and ends with it on a side where it has no argument.
        let suits_head = |start: usize, end: usize| match head {
            None => true,
            Some((Head { operand, needs, .. }, at)) if operand == inner => {
                (start..end).contains(&at)
                    && (needs.reach[0] || start == at)
                    && (needs.reach[1] || end == at + 1)
            }
            Some((Head { needs, .. }, at)) => {
                let is_first = at == 0 || (start, end) == (0, at);
                let is_last = at + 1 == length || (start, end) == (at + 1, length);
                !(start..end).contains(&at) && (needs.reach[0] || is_first) && (needs.reach[1] || is_last)
            }
        };
        let starts = match (self.placement, head) {
            (Placement::InOrder, _) => 0..1,
            (Placement::Wrapped | Placement::Infixed(_), Some((head, at))) if head.operand == inner => {
                (if head.needs.reach[0] { 0 } else { at })..at + 1
            }
            _ => 0..length.max(1),
        };
        let last_end = match head {
            Some((head, at)) if head.operand == inner && !head.needs.reach[1] => at + 1,
            Some((head, at)) if head.operand != inner && self.placement == Placement::InOrder => at,
            _ => length,
        };
        let undivided = if self.separates { self.undivided(ordered, clauses) } else { 0..0 };
        let mut spans = SmallVec::new();
        for start in starts {
            budget.spend(last_end.saturating_sub(start) / 4)?;
            let mut sum = Tally::default();
            for end in start..last_end + 1 {
                if end > start {
                    if self.placement == Placement::Wrapped && ordered[end - 1].is_gap() {
                        break;
                    }
                    sum = sum + self.tally(clauses, ordered[end - 1]);
                }
                let is_placed = match self.placement {
                    Placement::InOrder => true,
                    Placement::EitherOrder => start == 0 || end == length,
                    Placement::Infixed(_) => start == 0 || end > start,
                    Placement::Wrapped => end > start,
                };
                if !is_placed
                    || !suits_head(start, end)
                    || undivided.contains(&start)
                    || undivided.contains(&end)
                {
                    continue;
                }
                let sums = if inner == 0 { [sum, total - sum] } else { [total - sum, sum] };
                if self.may_balance(&sums, open) {
                    budget.spend(VISIT)?;
                    spans.push(Span { range: start..end, sums });
                }
            }
        }
        Ok(spans)
    }

    /// Where no span may start or end. A hypothesis is discharged beside all the words, so a product that
    /// separates cannot put it with only some of them.
    fn undivided(&self, ordered: &[Item], clauses: &Clauses) -> Range<usize> {
        let is_word = |item: &Item| clauses[*item].position.is_some();
        let is_concatenation = matches!(self.placement, Placement::InOrder | Placement::EitherOrder);
        match ordered.iter().position(is_word).zip(ordered.iter().rposition(is_word)) {
            Some((first, last)) if is_concatenation && last - first + 1 < ordered.len() => {
                first + 1..last + 1
            }
            _ => 0..0,
        }
    }
}
