//! What the reader finds in a paper.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source};
use crate::paper::ast::{PieceKind, UsedMacro};

/// A paper with all that it inputs. Every range is one of its `source`.
pub(crate) struct Expanded {
    /// Without verbatim text and what conditionals hide. Its spans lead to the files that they came from.
    pub(crate) source: Arc<Source>,
    /// In the order in which TeX meets them.
    pub(crate) parts: Vec<Part>,
    pub(crate) class: Option<String>,
    /// The commands in the author's trees whose `\meaning` is not known in advance.
    pub(crate) watched: Vec<String>,
    pub(crate) solutions: Vec<Range<usize>>,
    /// The paper itself and each file that it inputs, by the name that it is given there.
    pub(crate) files: Vec<(String, Arc<Source>)>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

pub(crate) enum Part {
    /// TeX for `Macros::define`, which holds from the offset `at` on.
    Definition {
        at: usize,
        tex: String,
    },
    Piece(Found),
    /// The end of the file that an `\include` names.
    Included(String),
}

/// A block, a span or an `lgcheck`.
pub(crate) struct Found {
    pub(crate) kind: PieceKind,
    pub(crate) whole: Range<usize>,
    /// What TeX takes as its argument: the flags in their brackets, and the text.
    pub(crate) argument: Range<usize>,
    pub(crate) flags: Range<usize>,
    pub(crate) text: Range<usize>,
    pub(crate) place: Place,
    pub(crate) macros: Vec<UsedMacro>,
}

/// What the surroundings of a piece let TeX do with it.
#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    pub(crate) is_preamble: bool,
    pub(crate) may_be_skipped: bool,
    /// As a title is, in a running head.
    pub(crate) may_be_set_later: bool,
}

impl Expanded {
    pub(crate) fn pieces(&self) -> impl Iterator<Item = &Found> {
        self.parts.iter().filter_map(|part| if let Part::Piece(own) = part { Some(own) } else { None })
    }
}
