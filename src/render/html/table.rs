//! Tables, in the boxes of trees, so that the script explores both alike. `tables.css` puts them on one grid.

use super::writer::Writer;
use crate::render::notation::{Piece, Run};
use crate::render::table::Cell;

impl Writer<'_> {
    pub(super) fn cell(&mut self, cell: &Cell<'_>) {
        let (rows, columns) = (cell.row + 1, cell.columns.len());
        put!(self.out, "<div class=\"lg-step\" style=\"grid-area:1/auto/span {rows}/span {columns}\">");
        if !cell.premises.is_empty() {
            self.out.push_str("<div class=\"lg-premises\">");
            cell.premises.iter().for_each(|premise| self.cell(premise));
            self.out.push_str("</div>");
        }
        let top = if cell.row == 0 { " lg-top" } else { "" };
        put!(self.out, "<div class=\"lg-line lg-{}{top}\"><span class=\"lg-sequent\">", cell.stroke());
        match cell.step.lines.as_slice() {
            [Run(line)] if let [name @ Piece::Part(_)] = line.as_slice() => self.name(name),
            lines => self.lines(lines),
        }
        self.out.push_str("</span>");
        self.rule_label(&cell.step.above);
        self.out.push_str("</div></div>");
    }
}
