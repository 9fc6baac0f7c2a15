//! Handing each question to the engine of its problem.

use num_bigint::BigUint;

use super::algebraic::Algebraic;
use super::budget::Stopped;
use super::focused::Focused;
use super::lambek::Lambek;
use super::problem::{Engine, Found, Interpretation, Method, Problem};

impl Problem {
    fn engine(&self) -> &'static dyn Engine {
        match self.method {
            Method::Algebraic => &Algebraic,
            Method::Lambek => &Lambek,
            Method::Focused => &Focused,
        }
    }

    pub(super) fn witness(&self) -> Result<Option<Found>, Stopped> {
        self.engine().witness(self)
    }

    pub(super) fn smallest(&self) -> Result<Option<Found>, Stopped> {
        self.engine().smallest(self)
    }

    /// The problem itself, if what search finds is all that there is.
    pub(crate) fn closed(&self) -> Result<&Self, Stopped> {
        if self.open.is_some() { Err(Stopped::Open) } else { Ok(self) }
    }

    pub(crate) fn count(&self) -> Result<BigUint, Stopped> {
        self.closed()?.engine().count(self)
    }

    pub(crate) fn proofs(&self, cap: usize) -> Result<Vec<Found>, Stopped> {
        self.closed()?.engine().proofs(self, cap)
    }

    pub(crate) fn readings(&self) -> Result<Vec<Interpretation>, Stopped> {
        self.closed()?.found_readings()
    }

    /// They may not be all, if the problem is open.
    pub(crate) fn found_readings(&self) -> Result<Vec<Interpretation>, Stopped> {
        if self.theory.model.untyped(&self.goal).is_some() {
            Ok(Vec::new())
        } else {
            self.engine().readings(self)
        }
    }
}
