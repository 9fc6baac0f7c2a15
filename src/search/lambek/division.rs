//! The ways to share a context between two premises: a span of the items that keep their order, and then each
//! item that floats.

use std::ops::Range;

use smallvec::SmallVec;

use super::clauses::{Clauses, Item};
use super::cover::Cover;
use super::operators::Operand;
use super::order::{Order, Placement, Ties};
use super::spans::{Demand, Span};
use super::tally::Tally;
use crate::search::budget::{Budget, Stopped, VISIT};

/// Goes through the divisions whose atoms may balance.
pub(super) struct Divisions<'a> {
    clauses: &'a Clauses,
    order: &'a Order,
    demand: Demand,
    ordered: &'a [Item],
    floating: &'a [Item],
    /// Empty if no item is tied to another.
    ties: Ties,
    /// The most spans of the phrase that one premise is to cover.
    fan_out: u32,
    /// Whether that has left out a division.
    pub(super) is_capped: bool,
    /// The spans that are still to be tried, the next one last.
    spans: SmallVec<[Span; 2]>,
    span: Range<usize>,
    /// The operand of each floating item, as far as that is chosen, with what was covered before it.
    chosen: SmallVec<[(Operand, Cover); 2]>,
    sums: [Tally; 2],
    cover: Cover,
    /// For each floating item, what it and those after it may add.
    open: SmallVec<[Open; 1]>,
    is_spent: bool,
    pub(super) parts: [SmallVec<[Item; 24]>; 2],
}

#[derive(Clone, Copy, Default)]
struct Open {
    /// Bounds on any selection.
    tally: Tally,
    movers: u32,
}

impl<'a> Divisions<'a> {
    pub(super) fn new(
        context: &'a [Item],
        demand: Demand,
        clauses: &'a Clauses,
        order: &'a Order,
        fan_out: u32,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let islands = &order.islands;
        budget.spend(VISIT + context.len() * (1 + islands.count()) / 2)?;
        let (ordered, floating) = clauses.parted(context);
        let mut open = SmallVec::<[Open; 1]>::from_elem(Open::default(), floating.len() + 1);
        for (index, &item) in floating.iter().enumerate().rev() {
            let Open { tally, movers } = open[index + 1];
            let tally = tally + demand.tally(clauses, item).or(Tally::default());
            open[index] = Open { tally, movers: movers + clauses[item].movers };
        }
        let mut spans = demand.spans(ordered, open[0].tally, clauses, budget)?;
        spans.reverse();
        let ties = match islands.count() {
            0 => Ties::new(),
            _ => islands.ties(context.iter().map(|&item| clauses[item].position)),
        };
        Ok(Self {
            clauses,
            order,
            demand,
            ordered,
            floating,
            ties,
            fan_out,
            is_capped: false,
            spans,
            span: 0..0,
            chosen: SmallVec::new(),
            sums: Default::default(),
            cover: Cover::default(),
            open,
            is_spent: true,
            parts: Default::default(),
        })
    }

    /// That of an item that is given out, by its place in the context.
    fn operand(&self, index: usize) -> Operand {
        match index.checked_sub(self.ordered.len()) {
            Some(index) => self.chosen[index].0,
            None => self.demand.inner() ^ usize::from(!self.span.contains(&index)),
        }
    }

    /// Starts on a span, unless it parts items that are tied.
    fn start(&mut self, Span { range, sums }: Span) -> bool {
        (self.span, self.sums) = (range, sums);
        self.cover = self.demand.allowances.map(Cover::new).unwrap_or_default();
        if self.demand.allowances.is_some() {
            for (index, &item) in self.ordered.iter().enumerate() {
                self.cover.add_movers(self.operand(index), self.clauses[item].movers);
            }
        }
        let mut ties = self.ties.iter().take(self.ordered.len()).enumerate();
        ties.all(|(index, &tie)| self.operand(index) == self.operand(tie))
    }

    /// Gives the next floating item to the first operand that can take it, apart from one that has been tried.
    fn choose(&mut self, tried: Option<Operand>) -> bool {
        let (next, index) = (self.chosen.len(), self.ordered.len() + self.chosen.len());
        let item = self.floating[next];
        let tied = self.ties.get(index).filter(|&&tie| tie < index).map(|&tie| self.operand(tie));
        let first = self.clauses[item].side;
        let skipped = tried.map_or(0, |own| 1 + usize::from(own != first));
        for operand in [first, 1 - first].into_iter().skip(skipped) {
            let suits_head = self.demand.head.is_none_or(|head| {
                let is_with_head = head.operand == operand;
                if head.item == item { is_with_head } else { !is_with_head || head.needs.reach != [false; 2] }
            });
            if !suits_head || tied.is_some_and(|own| own != operand) {
                continue;
            }
            let mut sums = self.sums;
            sums[operand] = sums[operand] + self.demand.tally(self.clauses, item);
            if self.demand.may_balance(&sums, self.open[next + 1].tally)
                && let Some(cover) = self.covered(item, operand)
            {
                self.chosen.push((operand, self.cover));
                (self.sums, self.cover) = (sums, cover);
                return true;
            }
        }
        false
    }

    /// What is covered if the next floating item goes to `operand`, unless that is ruled out.
    fn covered(&mut self, item: Item, operand: Operand) -> Option<Cover> {
        let (mut cover, next) = (self.cover, self.chosen.len());
        if self.fan_out == u32::MAX && self.demand.allowances.is_none() {
            return Some(cover);
        }
        let position = |index: usize| self.clauses[*self.floating.get(index)?].position;
        cover.add_movers(operand, self.clauses[item].movers);
        if let Some(own) = position(next) {
            let previous = next.checked_sub(1).and_then(position);
            self.cover_ordered(&mut cover, previous.unwrap_or(0)..own);
            cover.add_word(operand, own, self.order);
            if position(next + 1).is_none() {
                self.cover_ordered(&mut cover, own..u32::MAX);
                (0..2).for_each(|operand| cover.end_span(operand, self.order));
            }
        }
        if cover.is_impossible
            || (self.demand.allowances.is_some() && cover.excess() > self.open[next + 1].movers)
        {
            return None;
        }
        self.is_capped |= cover.fan_out() > self.fan_out;
        (cover.fan_out() <= self.fan_out).then_some(cover)
    }

    /// Adds the ordered words that have these positions.
    fn cover_ordered(&self, cover: &mut Cover, positions: Range<u32>) {
        for (index, &item) in self.ordered.iter().enumerate() {
            if let Some(position) = self.clauses[item].position.filter(|own| positions.contains(own)) {
                cover.add_word(self.operand(index), position, self.order);
            }
        }
    }

    /// Moves `parts` to the next division, if there is one.
    pub(super) fn advance(&mut self, budget: &Budget) -> Result<bool, Stopped> {
        loop {
            budget.spend(1)?;
            if !self.is_spent {
                if self.chosen.len() == self.floating.len() {
                    break;
                }
                self.is_spent = !self.choose(None);
            } else if let Some((operand, cover)) = self.chosen.pop() {
                let tally = self.demand.tally(self.clauses, self.floating[self.chosen.len()]);
                (self.sums[operand], self.cover) = (self.sums[operand] - tally, cover);
                self.is_spent = !self.choose(Some(operand));
            } else if let Some(span) = self.spans.pop() {
                self.is_spent = !self.start(span);
            } else {
                return Ok(false);
            }
        }
        self.is_spent = true;
        let (inner, outer) = (self.demand.inner(), 1 - self.demand.inner());
        self.parts.iter_mut().for_each(SmallVec::clear);
        self.parts[inner].extend_from_slice(&self.ordered[self.span.clone()]);
        self.parts[outer].extend_from_slice(&self.ordered[..self.span.start]);
        if self.demand.placement == Placement::Wrapped {
            self.parts[outer].push(Item::gap(self.ordered.iter().filter(|item| item.is_gap()).count()));
        }
        self.parts[outer].extend_from_slice(&self.ordered[self.span.end..]);
        for (&item, &(operand, _)) in self.floating.iter().zip(&self.chosen) {
            self.parts[operand].push(item);
        }
        Ok(true)
    }
}
