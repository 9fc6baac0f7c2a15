//! What the author of a tree chose that its derivation does not record.

use crate::logic::Name;
use crate::meaning::Term;

/// Steps go by their places in [`Derivation::steps`](crate::logic::Derivation::steps).
#[derive(Clone, Default)]
pub(super) struct AsWritten {
    pub(super) terms: Vec<(usize, StatedTerm)>,
    /// The steps whose two premises stand in the order opposite to their rule's.
    pub(super) swapped: Vec<usize>,
    /// The lowest step of the `auto` that an editor asks about.
    pub(super) inspected: Option<usize>,
}

/// The term on a line, which has been checked.
#[derive(Clone)]
pub(super) struct StatedTerm {
    /// With a λ for each of `free`.
    pub(super) closed: Term,
    /// Each with its place among the hypotheses of the line, unless normalising drops it.
    pub(super) free: Vec<(Name, Option<usize>)>,
}
