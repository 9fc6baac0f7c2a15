//! The ways to share a context between two premises.

use std::ops::Range;

use smallvec::SmallVec;

use super::clauses::{Clauses, Item, Needs};
use super::operators::Operand;
use super::order::Placement;
use super::tally::Tally;
use crate::search::budget::{Budget, Stopped, VISIT};

/// What a binary step asks of its two premises.
pub(super) struct Demand {
    pub(super) placement: Placement,
    /// What the items of each come to, the head apart.
    pub(super) tallies: [Tally; 2],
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

/// Goes through the divisions whose atoms may balance.
pub(super) struct Divisions<'a> {
    clauses: &'a Clauses,
    demand: Demand,
    ordered: &'a [Item],
    floating: &'a [Item],
    /// The spans that are still to be tried for the first operand, the next one last.
    spans: SmallVec<[Span; 2]>,
    span: Range<usize>,
    /// The operand of each floating item, as far as that is chosen.
    chosen: SmallVec<[u8; 24]>,
    sums: [Tally; 2],
    /// For each floating item, bounds on any selection of it and those after it.
    open: SmallVec<[Tally; 1]>,
    is_spent: bool,
    pub(super) parts: [SmallVec<[Item; 24]>; 2],
}

struct Span {
    range: Range<usize>,
    sums: [Tally; 2],
}

impl<'a> Divisions<'a> {
    pub(super) fn new(
        context: &'a [Item],
        demand: Demand,
        clauses: &'a Clauses,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        budget.spend(VISIT + context.len() / 2)?;
        let (ordered, floating) = clauses.parted(context);
        let mut divisions = Self {
            clauses,
            demand,
            ordered,
            floating,
            spans: SmallVec::new(),
            span: 0..0,
            chosen: SmallVec::new(),
            sums: Default::default(),
            open: SmallVec::from_elem(Tally::default(), floating.len() + 1),
            is_spent: true,
            parts: Default::default(),
        };
        for (index, &item) in floating.iter().enumerate().rev() {
            divisions.open[index] = divisions.open[index + 1] + divisions.tally(item).or(Tally::default());
        }
        divisions.find_spans(budget)?;
        divisions.spans.reverse();
        Ok(divisions)
    }

    fn tally(&self, item: Item) -> Tally {
        if self.demand.head.is_some_and(|head| head.item == item) {
            Tally::default()
        } else {
            self.clauses[item].tally
        }
    }

    fn may_balance(&self, sums: &[Tally; 2], decided: usize) -> bool {
        sums.iter().zip(self.demand.tallies).all(|(&sum, wanted)| (sum + self.open[decided]).allows(wanted))
    }

    fn find_spans(&mut self, budget: &Budget) -> Result<(), Stopped> {
        let (ordered, placement) = (self.ordered, self.demand.placement);
        let length = ordered.len();
        let total = ordered.iter().fold(Tally::default(), |sum, &item| sum + self.tally(item));
        let head =
            self.demand.head.and_then(|head| Some((head, ordered.iter().position(|&own| own == head.item)?)));
        // The head's operand holds it, and ends with it on a side where it has no argument.
        let suits_head = |start: usize, end: usize| match head {
            None => true,
            Some((Head { operand: 0, needs, .. }, at)) => {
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
        let starts = match (placement, head) {
            (Placement::InOrder, _) => 0..1,
            (Placement::Wrapped, Some((Head { operand: 0, needs, .. }, at))) if !needs.reach[0] => at..at + 1,
            _ => 0..length.max(1),
        };
        for start in starts {
            budget.spend((length - start) / 4)?;
            let mut sum = Tally::default();
            for end in start..=length {
                if end > start {
                    if placement == Placement::Wrapped && ordered[end - 1].is_gap() {
                        break;
                    }
                    sum = sum + self.tally(ordered[end - 1]);
                }
                let is_placed = match placement {
                    Placement::InOrder => true,
                    Placement::EitherOrder => start == 0 || end == length,
                    Placement::Wrapped => end > start,
                };
                if is_placed && suits_head(start, end) && self.may_balance(&[sum, total - sum], 0) {
                    budget.spend(VISIT)?;
                    self.spans.push(Span { range: start..end, sums: [sum, total - sum] });
                }
            }
        }
        Ok(())
    }

    /// Gives the next floating item to the first operand from `least` on that can take it.
    fn choose(&mut self, least: u8) -> bool {
        let item = self.floating[self.chosen.len()];
        for operand in least..2 {
            let is_allowed = self.demand.head.is_none_or(|head| {
                let is_with_head = head.operand == usize::from(operand);
                if head.item == item { is_with_head } else { !is_with_head || head.needs.reach != [false; 2] }
            });
            let mut sums = self.sums;
            sums[usize::from(operand)] = sums[usize::from(operand)] + self.tally(item);
            if is_allowed && self.may_balance(&sums, self.chosen.len() + 1) {
                self.sums = sums;
                self.chosen.push(operand);
                return true;
            }
        }
        false
    }

    /// Moves `parts` to the next division, if there is one.
    pub(super) fn advance(&mut self, budget: &Budget) -> Result<bool, Stopped> {
        loop {
            budget.spend(1)?;
            if !self.is_spent {
                if self.chosen.len() == self.floating.len() {
                    break;
                }
                self.is_spent = !self.choose(0);
            } else if let Some(operand) = self.chosen.pop() {
                let tally = self.tally(self.floating[self.chosen.len()]);
                self.sums[usize::from(operand)] = self.sums[usize::from(operand)] - tally;
                self.is_spent = !self.choose(operand + 1);
            } else if let Some(Span { range, sums }) = self.spans.pop() {
                (self.span, self.sums, self.is_spent) = (range, sums, false);
            } else {
                return Ok(false);
            }
        }
        self.is_spent = true;
        self.parts.iter_mut().for_each(SmallVec::clear);
        self.parts[0].extend_from_slice(&self.ordered[self.span.clone()]);
        self.parts[1].extend_from_slice(&self.ordered[..self.span.start]);
        if self.demand.placement == Placement::Wrapped {
            self.parts[1].push(Item::gap(self.ordered.iter().filter(|item| item.is_gap()).count()));
        }
        self.parts[1].extend_from_slice(&self.ordered[self.span.end..]);
        for (&item, &operand) in self.floating.iter().zip(&self.chosen) {
            self.parts[usize::from(operand)].push(item);
        }
        Ok(true)
    }
}
