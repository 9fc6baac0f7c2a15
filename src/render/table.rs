//! Where the steps of a table stand: each under its words, in the first row below its premises.

use std::ops::Range;

use super::tree::{Above, Tree};

/// A step in its place. Rows and columns count from 0, and there is a column for each leaf.
#[derive(Debug)]
pub(crate) struct Cell<'t> {
    pub(crate) step: &'t Tree,
    pub(crate) row: usize,
    pub(crate) columns: Range<usize>,
    pub(crate) premises: Vec<Cell<'t>>,
}

impl<'t> Cell<'t> {
    /// That of the conclusion.
    pub(crate) fn of(table: &'t Tree) -> Self {
        Self::at(table, 0, usize::from(has_words(table)))
    }

    /// A formula without a word stands in `formula_row`, in line with the categories of words.
    fn at(step: &'t Tree, first: usize, formula_row: usize) -> Self {
        let formula_row = if is_under_words(step) { 0 } else { formula_row };
        let (mut premises, mut end) = (Vec::new(), first);
        for premise in &step.premises {
            let cell = Self::at(premise, end, formula_row);
            end = cell.columns.end;
            premises.push(cell);
        }
        let row = premises.iter().map(|premise| premise.row + 1).max().unwrap_or(formula_row);
        Self { step, row, columns: first..end.max(first + 1), premises }
    }

    /// This cell and all above it, from the top down and from left to right.
    pub(crate) fn rows(&self) -> Vec<Vec<&Self>> {
        let (mut rows, mut pending) = (vec![Vec::new(); self.row + 1], vec![self]);
        while let Some(cell) = pending.pop() {
            rows[cell.row].push(cell);
            pending.extend(cell.premises.iter().rev());
        }
        rows
    }

    /// What the templates call the line above it.
    pub(crate) fn stroke(&self) -> &'static str {
        match self.step.above {
            Above::Bar(_) | Above::Words { is_dotted: false } => "single",
            Above::Words { is_dotted: true } => "dotted",
            Above::DoubleBar(_) => "double",
            Above::Name(_) | Above::Nothing => "none",
        }
    }
}

fn is_under_words(step: &Tree) -> bool {
    matches!(step.above, Above::Words { .. })
}

fn has_words(step: &Tree) -> bool {
    is_under_words(step) || step.premises.iter().any(has_words)
}
