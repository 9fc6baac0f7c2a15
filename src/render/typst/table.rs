//! Derivations as tables, with the functions of `tables.typ`.

use std::fmt::Write;

use super::notation::math;
use crate::render::table::Cell;
use crate::render::tree::Tree;

pub(super) fn push_rows(out: &mut String, tree: &Tree) {
    for row in Cell::of(tree).rows() {
        out.push_str("    (\n");
        for cell in row {
            let (first, end, stroke) = (cell.columns.start, cell.columns.end, cell.stroke());
            let label =
                cell.step.above.label().map_or("none".to_owned(), |own| math(&own.clone().into(), false));
            let lines: Vec<_> = cell.step.lines.iter().map(|line| math(line, false)).collect();
            _ = writeln!(
                out,
                "      proof-cell({first}, {end}, \"{stroke}\", {label}, {}),",
                lines.join(", ")
            );
        }
        out.push_str("    ),\n");
    }
}
