//! What a book can choose about checking.

use crate::meaning::Style;

/// The same for every block of a paper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The steps that one search may take.
    pub(crate) budget: u64,
    /// Whether items are wanted for a page. The same proofs and claims hold either way.
    pub(crate) typeset: bool,
    /// Whether a wrong or unfinished proof is drawn as such, for a page that is shown beside its errors.
    pub(crate) draws_errors: bool,
    /// Unless a block says otherwise.
    pub(crate) look: Look,
    /// Until a `notation` statement says otherwise.
    pub(crate) notation: Style,
}

impl Settings {
    /// The steps that may go into listing readings that nobody has claimed.
    pub(super) fn listing_share(budget: u64) -> u64 {
        budget / 4
    }

    /// Those that the wording of an error or a warning deserves.
    pub(super) fn hinting_share(budget: u64) -> u64 {
        budget / 20
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            budget: 100_000_000,
            typeset: true,
            draws_errors: false,
            look: Look::default(),
            notation: Style::default(),
        }
    }
}

/// What one block shows, and how its trees are drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Look {
    /// Natural deductions have formulas alone on their nodes.
    pub(crate) prawitz: bool,
    /// Whether proofs that only join neighbours are drawn as tables, if somebody has chosen.
    pub(crate) table: Option<bool>,
    /// Each node has its meaning.
    pub(crate) terms: bool,
    /// The `I`, `B` and `C` steps of NL_CL are shown, and not the λ steps that they make up.
    pub(crate) combinators: bool,
    /// Sentences come without trees and readings.
    pub(crate) is_bare: bool,
    /// They come without readings and their number.
    pub(crate) hides_readings: bool,
}

impl Look {
    /// All that either asks for.
    pub(crate) fn with(self, other: Self) -> Self {
        Self {
            prawitz: self.prawitz || other.prawitz,
            terms: self.terms || other.terms,
            combinators: self.combinators || other.combinators,
            ..self
        }
    }
}
