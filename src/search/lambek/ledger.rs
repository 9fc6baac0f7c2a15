//! Which words and postulates the steps of a search are spent on.

use std::cell::Cell;
use std::cmp::Reverse;

use indexmap::IndexMap;

use crate::logic::Name;
use crate::search::budget::Budget;

/// One that has less than this share of the steps is not named.
const LEAST_SHARE: u64 = 10;
const MOST_NAMED: usize = 5;

/// The steps that each word or postulate has taken, by its place.
pub(super) struct Ledger {
    steps: Vec<Cell<u64>>,
    /// The one that is charged now, and what had been spent when that began.
    charged: Cell<(Option<usize>, u64)>,
}

impl Ledger {
    pub(super) fn new(places: usize) -> Self {
        Self { steps: vec![Cell::new(0); places], charged: Cell::new((None, 0)) }
    }

    pub(super) fn charged(&self) -> Option<usize> {
        self.charged.get().0
    }

    /// Charges the steps from now on to this one, or to none.
    pub(super) fn charge(&self, place: Option<usize>, budget: &Budget) {
        if let (Some(last), before) = self.charged.replace((place, budget.spent())) {
            self.steps[last].update(|steps| steps + budget.spent() - before);
        }
    }

    pub(super) fn total(&self) -> u64 {
        self.steps.iter().map(Cell::get).sum()
    }

    /// Those that took a good share of `total` steps together, the costliest first.
    pub(super) fn costliest(&self, total: u64, name: impl Fn(usize) -> Option<Name>) -> Vec<Name> {
        let mut named: IndexMap<Name, u64> = IndexMap::new();
        for (name, steps) in
            self.steps.iter().enumerate().filter_map(|(at, own)| Some((name(at)?, own.get())))
        {
            *named.entry(name).or_default() += steps;
        }
        named.sort_by_key(|_, &steps| Reverse(steps));
        named.truncate(MOST_NAMED);
        let (most, sum) = (named.values().next().copied().unwrap_or(0), named.values().sum::<u64>());
        named.retain(|_, steps| sum > total / LEAST_SHARE && *steps > most / LEAST_SHARE);
        named.into_keys().collect()
    }
}
