//! A paper's scope: all that its blocks have declared so far.

use std::ops::Range;
use std::path::PathBuf;

use super::item::{Inline, Item, Tally};
use crate::diagnostic::{Diagnostic, Excerpt, Source};

/// What a book can choose about checking.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The steps that one search may take.
    pub(crate) budget: u64,
    /// Whether items are wanted for a page. The errors are the same either way.
    pub(crate) typeset: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { budget: 100_000_000, typeset: true }
    }
}

/// How a block is to be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockMode {
    Shown,
    Hidden,
    Fails,
}

/// The statements of an imported file.
pub(crate) struct Import {
    /// The same for every path that leads to the file.
    pub(crate) identity: PathBuf,
    /// All of an `.lg` file, or the blocks of a paper without those that are meant to fail.
    pub(crate) blocks: Vec<Excerpt>,
}

/// The only way from `lg` to other files.
pub(crate) trait Importer {
    /// Reads `path`, relative to `from`, or says in lower case why it cannot.
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String>;
}

/// The declarations and proofs of one paper, read from top to bottom.
pub(crate) struct Scope {
    settings: Settings,
}

impl Scope {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { settings }
    }

    /// Checks a block, and gives what is to be typeset for it.
    pub(crate) fn block(
        &mut self,
        text: &Excerpt,
        _mode: BlockMode,
        _importer: &mut dyn Importer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Item> {
        diagnostics.push(Diagnostic::error(text.span(0..0), "`lg` blocks cannot be checked yet"));
        Vec::new()
    }

    /// Checks the text of an inline span, after its `lg:`.
    pub(crate) fn span(&mut self, text: &Excerpt, diagnostics: &mut Vec<Diagnostic>) -> Option<Inline> {
        diagnostics.push(Diagnostic::error(text.span(0..0), "`lg` spans cannot be checked yet"));
        None
    }

    /// What this paper has had checked, its imports aside.
    pub(crate) fn tally(&self) -> Tally {
        Tally::default()
    }
}

/// A class of source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Highlight {
    Keyword,
    Rule,
    Symbol,
    Phrase,
    Number,
    Comment,
}

/// The parts of `source` that stand out, in order and without overlap. The rest is plain.
pub(crate) fn highlight(_source: &str) -> Vec<(Range<usize>, Highlight)> {
    Vec::new()
}
