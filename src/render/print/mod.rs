//! What LaTeX and Typst share: the page, what goes where on it, and the files beside it.

mod class;
mod code;
mod columns;
mod commands;
mod files;
mod geometry;
mod job;
mod local_tex;
mod names;
mod page;
mod sideways;
mod trees;

pub(super) use class::Class;
pub(super) use code::{CodeLine, lg_lines};
pub(super) use columns::{DeclarationColumns, TableColumns, inlines_width, judgement_room};
pub(super) use commands::{calls, group, items, loads_package};
pub(super) use files::PictureFormat;
pub(super) use job::{Chapter, Job, Target};
pub(crate) use job::{Output, PdfLimits, PrintedPaper, ReadFile, WholeBook};
pub(super) use names::safe_name;
pub(crate) use names::tex_path;
pub(super) use page::Placement;
pub(super) use trees::{FittedTree, TreeFloats, TreeRow};

use crate::paper::TheoremKind;

/// How a kind of theorem is set, by the name that amsthm has for it.
pub(super) fn theorem_style(kind: TheoremKind) -> &'static str {
    use TheoremKind as Kind;
    match kind {
        Kind::Theorem | Kind::Lemma | Kind::Corollary | Kind::Proposition | Kind::Conjecture => "plain",
        Kind::Definition | Kind::Example | Kind::Exercise | Kind::Listing => "definition",
        Kind::Remark | Kind::Solution | Kind::Callout(_) => "remark",
        Kind::Proof => "proof",
    }
}
