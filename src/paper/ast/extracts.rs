//! Blocks and sequents that a reader can take out of their paper, each with its grammar.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

#[derive(Debug, Default)]
pub(crate) struct Extracts {
    /// Front matter and macros, with which each starts.
    pub(crate) head: String,
    pub(crate) statements: IndexSet<String, FxBuildHasher>,
    /// By the start of a block's or a span's place in the source.
    pub(crate) by_place: FxHashMap<usize, Extract>,
}

#[derive(Debug)]
pub(crate) struct Extract {
    /// The places among all statements of those that must come before it.
    pub(crate) before: Vec<usize>,
    pub(crate) flags: Vec<&'static str>,
    /// A block's statements, or a sequent.
    pub(crate) text: String,
}
