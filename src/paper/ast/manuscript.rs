//! What the package needs to know of a paper in LaTeX, to find each result and to tell whether it still holds.
//!
//! A *place* is how many `lg` blocks come before something.

use std::collections::BTreeSet;
use std::fmt;
use std::ops::RangeInclusive;
use std::path::PathBuf;

#[derive(Clone, Debug)]
pub(crate) struct Manuscript {
    /// Absent from a file that is only a part of a paper.
    pub(crate) class: Option<String>,
    /// All that were read.
    pub(crate) files: Vec<PathBuf>,
    /// The names of the paper, and of the files with blocks that the package does not find from there.
    pub(crate) scanned: Vec<String>,
    /// The commands in the author's trees whose `\meaning` is not known in advance.
    pub(crate) watched: Vec<String>,
    /// Of the lines that may define those.
    pub(crate) definitions: Digests,
    /// One for each `lg` block.
    pub(crate) seals: Vec<Seal>,
    pub(crate) includes: Vec<Include>,
    /// One for each block of the document.
    pub(crate) pieces: Vec<Piece>,
}

/// The MD5 sums that TeX may come to for one text, as its engines differ.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Digests(pub(crate) BTreeSet<String>);

impl fmt::Display for Digests {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Vec::from_iter(self.0.iter().map(String::as_str)).join(","))
    }
}

/// What must be on disk for a block to hold, if the blocks before it do.
#[derive(Clone, Debug)]
pub(crate) struct Seal {
    /// Of all blocks up to this one.
    pub(crate) digests: Digests,
    pub(crate) imports: Vec<ImportedFile>,
}

#[derive(Clone, Debug)]
pub(crate) struct ImportedFile {
    /// From the paper's folder.
    pub(crate) name: String,
    pub(crate) digests: Digests,
}

/// The end of a file that `\includeonly` may skip.
#[derive(Clone, Debug)]
pub(crate) struct Include {
    pub(crate) name: String,
    pub(crate) place: usize,
    pub(crate) digests: Digests,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) kind: PieceKind,
    /// Of its tokens.
    pub(crate) keys: Digests,
    pub(crate) place: usize,
    /// The places at which TeX may meet it.
    pub(crate) reach: RangeInclusive<usize>,
    /// How many blocks must hold for it to hold.
    pub(crate) needs: usize,
    pub(crate) is_in_solution: bool,
    /// Those of the paper's macros that the author's own trees were read with.
    pub(crate) macros: Vec<UsedMacro>,
}

#[derive(Clone, Debug)]
pub(crate) struct UsedMacro {
    /// Without the backslash.
    pub(crate) name: String,
    /// Of its `\meaning`.
    pub(crate) digests: Digests,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PieceKind {
    Block,
    Span,
    Trees,
}

impl PieceKind {
    /// That of its environment or command.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Block => "lg",
            Self::Span => "lgspan",
            Self::Trees => "lgcheck",
        }
    }
}
