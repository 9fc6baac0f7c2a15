//! The three answers to whether a sequent is derivable.

use super::budget::Stopped;
use super::problem::{Found, Problem};

/// What a search for one proof comes to.
pub(crate) enum Decision {
    Derivable(Found),
    Underivable(Refutation),
    Undecided(Stopped),
}

/// That a problem has no proof. Only a search that ran to its end makes one, as only the kernel makes a derivation.
pub(crate) struct Refutation(Box<Problem>);

impl Refutation {
    pub(crate) fn problem(&self) -> &Problem {
        &self.0
    }
}

impl Decision {
    /// For a hint, which says nothing where there is no proof at hand.
    pub(crate) fn found(self) -> Option<Found> {
        if let Self::Derivable(found) = self { Some(found) } else { None }
    }
}

impl Problem {
    /// With any proof, as quickly as can be. It is the same on every run.
    pub(crate) fn any_proof(&self) -> Decision {
        self.decision(self.witness())
    }

    /// With a small proof, which is the same under every budget that gives one.
    pub(crate) fn smallest_proof(&self) -> Decision {
        self.decision(self.smallest())
    }

    fn decision(&self, searched: Result<Option<Found>, Stopped>) -> Decision {
        match searched {
            Ok(Some(found)) => Decision::Derivable(found),
            Ok(None) if let Err(reason) = self.closed() => Decision::Undecided(reason),
            Ok(None) => Decision::Underivable(Refutation(Box::new(self.clone()))),
            Err(reason) => Decision::Undecided(reason),
        }
    }
}
