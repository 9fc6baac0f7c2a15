//! What the package needs to know of a paper in LaTeX, to find each result and to tell whether it still holds.
//!
//! A *place* is how many `lg` blocks come before something. A *digest* is an MD5 sum as TeX writes it.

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
    /// One for each `lg` block.
    pub(crate) seals: Vec<Seal>,
    pub(crate) includes: Vec<Include>,
    /// One for each block of the document.
    pub(crate) pieces: Vec<Piece>,
}

/// What must be on disk for a block to hold, if the blocks before it do.
#[derive(Clone, Debug)]
pub(crate) struct Seal {
    /// That of all blocks up to this one.
    pub(crate) digest: String,
    pub(crate) imports: Vec<ImportedFile>,
}

#[derive(Clone, Debug)]
pub(crate) struct ImportedFile {
    /// From the paper's folder.
    pub(crate) name: String,
    /// Without a byte-order mark and with one, which only some engines drop.
    pub(crate) digests: [String; 2],
}

/// The end of a file that `\includeonly` may skip.
#[derive(Clone, Debug)]
pub(crate) struct Include {
    pub(crate) name: String,
    pub(crate) place: usize,
    pub(crate) digest: String,
}

#[derive(Clone, Debug)]
pub(crate) struct Piece {
    pub(crate) kind: PieceKind,
    /// The digests of its tokens, in which engines may differ.
    pub(crate) keys: Vec<String>,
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
    /// Of its `\meaning`, in which engines may differ.
    pub(crate) digests: [String; 2],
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
