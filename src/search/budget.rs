//! The limit on one search, counted in steps so that it is the same on every machine.

use std::cell::Cell;

use crate::logic::Failure;
use crate::meaning::Exhausted;

/// Why a search has no answer. It never means "no".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stopped {
    /// The budget ran out.
    Undecided,
    /// Search is not complete for this question, whatever its budget.
    Inconclusive,
    /// The phrase has only some instances of a schema.
    Open,
    /// A proof cannot be built.
    Unbuilt(Failure),
    /// A meaning is too costly to normalise.
    Unevaluated,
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

/// The steps that are left, which all parts of a search draw on. A step of the evaluator is the unit;
/// what is kept in memory costs more, so that one number bounds both time and space. A step stands for
/// about 5 bytes or 20 nanoseconds, whichever comes first.
pub(super) struct Budget(Cell<u64>);

impl Budget {
    pub(super) fn new(steps: u64) -> Self {
        Self(Cell::new(steps))
    }

    pub(super) fn spend(&self, steps: usize) -> Result<(), Stopped> {
        crate::cancellation::checkpoint();
        self.0.set(self.0.get().checked_sub(steps as u64).ok_or(Stopped::Undecided)?);
        Ok(())
    }
}
