//! What a book can choose about checking.

/// The same for every block of a paper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The steps that one search may take.
    pub(crate) budget: u64,
    /// Whether items are wanted for a page. The same proofs and claims hold either way.
    pub(crate) typeset: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { budget: 100_000_000, typeset: true }
    }
}
