//! What LaTeX and Typst share: the page, what goes where on it, and the files beside it.

mod columns;
mod files;
mod job;
mod plates;
mod sheet;

pub(super) use columns::{DeclarationColumns, TableColumns, inlines_width, judgement_room};
pub(super) use files::{PictureFormat, safe_name};
pub(super) use job::{Chapter, Job};
pub(crate) use job::{Output, Reader, Volume};
pub(super) use plates::{Placement, Plate, code_lines};
pub(super) use sheet::{Class, loads_package};

use crate::paper::TheoremKind;

/// How a kind of theorem is set, by the name that amsthm has for it.
pub(super) fn theorem_style(kind: TheoremKind) -> &'static str {
    use TheoremKind as Kind;
    match kind {
        Kind::Theorem | Kind::Lemma | Kind::Corollary | Kind::Proposition | Kind::Conjecture => "plain",
        Kind::Definition | Kind::Example | Kind::Exercise => "definition",
        Kind::Remark => "remark",
        Kind::Proof => "proof",
    }
}
