//! Derivations as tables, with the macros of `tables.tex`.

use std::fmt::Write;

use super::notation::{piece, stacked};
use crate::render::table::Cell;
use crate::render::templates::Addition;
use crate::render::tree::Tree;

pub(super) const MACROS: Addition = addition!("latex", "tables.tex", ["\\lgtable{"]);

pub(super) fn table(tree: &Tree) -> String {
    let conclusion = Cell::of(tree);
    let mut out = format!("\\lgtable{{{}}}{{", conclusion.columns.len());
    for row in conclusion.rows() {
        out.push_str("\n  \\lgtier{");
        for cell in row {
            let (first, last, stroke) = (cell.columns.start + 1, cell.columns.end, cell.stroke());
            let label = cell.step.above.label().map(piece).unwrap_or_default();
            let text = stacked(&cell.step.lines, if cell.row == 0 { 'b' } else { 't' }, "    ");
            _ = write!(out, "\n    \\lgcell{{{first}}}{{{last}}}{{{stroke}}}{{{label}}}{{{text}}}");
        }
        out.push('}');
    }
    out + "}"
}

/// For a document that does not have them.
pub(super) fn with_macros(tree: &Tree) -> String {
    format!("\\makeatletter\n{}\\makeatother\n{}", MACROS.text, table(tree))
}
