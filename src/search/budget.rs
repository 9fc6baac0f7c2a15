//! The limit on one search, counted in steps so that it is the same on every machine.

use std::cell::Cell;

use super::progress;
use crate::logic::{Failure, Name};
use crate::meaning::Exhausted;

/// Why a search has no answer. It never means "no".
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Stopped {
    /// The budget ran out. Not every engine knows what it went on.
    Undecided(Option<Box<Expenses>>),
    /// Search is not complete for this question, whatever its budget.
    Inconclusive,
    /// The phrase has only some instances of a schema.
    Open,
    /// Proofs cannot be told apart, as this rule has no term; or as no rule of the system has one.
    Termless(Option<Name>),
    /// A proof cannot be built.
    Unbuilt(Failure),
    /// A meaning is too costly to normalise.
    Unevaluated,
}

/// What a search spent most of its steps on, the costliest first.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Expenses {
    pub(crate) words: Vec<Name>,
    pub(crate) postulates: Vec<Name>,
    /// Whether more brackets would save little.
    pub(crate) ignores_brackets: bool,
}

impl From<Failure> for Stopped {
    fn from(failure: Failure) -> Self {
        Self::Unbuilt(failure)
    }
}

impl From<Exhausted> for Stopped {
    fn from(_: Exhausted) -> Self {
        Self::Unevaluated
    }
}

/// The cost of looking at a sequent.
pub(super) const VISIT: usize = 4;
/// The cost of keeping a formula or a result.
pub(super) const KEEP: usize = 16;

/// Progress is reported after so many steps.
const REPORTED: u64 = 1 << 16;

/// The steps that all parts of a search draw on. A step of the evaluator is the unit;
/// what is kept in memory costs more, so that one number bounds both time and space. A step stands for
/// about 5 bytes or 20 nanoseconds, whichever comes first.
pub(super) struct Budget {
    steps: u64,
    spent: Cell<u64>,
}

impl Budget {
    pub(super) fn new(steps: u64) -> Self {
        Self { steps, spent: Cell::new(0) }
    }

    pub(super) fn spent(&self) -> u64 {
        self.spent.get()
    }

    pub(super) fn spend(&self, steps: usize) -> Result<(), Stopped> {
        crate::cancellation::checkpoint();
        let spent = self.spent().checked_add(steps as u64).filter(|&spent| spent <= self.steps);
        let Some(spent) = spent else { return Err(Stopped::Undecided(None)) };
        if self.spent.replace(spent) / REPORTED != spent / REPORTED {
            progress::report(spent);
        }
        Ok(())
    }
}
