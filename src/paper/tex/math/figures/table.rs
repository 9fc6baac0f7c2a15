//! A derivation as CCG draws it: an array with the words on top, and under each constituent a line and its category.

use std::ops::Range;

use super::expansion::Expansion;
use super::figure::Figure;
use super::marks::{Font, Mark, Shape};
use super::unread::Unread;
use crate::paper::tex::math::array::{Array, Row};
use crate::paper::tex::math::tree::{Bar, MAX_STEPS};

/// Something that lies across these columns.
struct Across<T> {
    columns: Range<usize>,
    it: T,
}

/// A line that has nothing under it yet.
struct Line {
    label: Vec<Mark>,
    place: Range<usize>,
}

/// The rows so far.
#[derive(Default)]
struct Table {
    /// Those that are not yet the premise of another, from left to right.
    constituents: Vec<Across<Figure>>,
    lines: Vec<Across<Line>>,
    steps: usize,
}

fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start < other.end && other.start < one.end
}

fn covers(outer: &Range<usize>, inner: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

impl Expansion {
    /// The constituents that the table ends with, as it need not join them all. `place` is that of the array.
    pub(super) fn table(&self, array: &Array<'_>, place: &Range<usize>) -> Result<Vec<Figure>, Unread> {
        let mut table = Table::default();
        for row in &array.rows {
            let cells = self.cells(row, place);
            let near = cells.first().map_or(place, |cell| &cell.it.place).clone();
            for own in row.lines.iter().filter(|_| !table.constituents.is_empty()) {
                let columns = own.cells.start().saturating_sub(1)..*own.cells.end();
                table.lines.push(Across { columns, it: Line { label: Vec::new(), place: near.clone() } });
            }
            let is_line =
                |cell: &Across<Figure>| cell.it.line.iter().any(|own| matches!(own.shape, Shape::Rule));
            let (lines, cells): (Vec<_>, Vec<_>) = cells.into_iter().partition(is_line);
            table.part_lines(&cells);
            cells.into_iter().try_for_each(|cell| table.add(cell))?;
            for Across { columns, it: Figure { line: mut label, place, .. } } in lines {
                label.retain(|own| !matches!(own.shape, Shape::Rule));
                table.lines.push(Across { columns, it: Line { label, place } });
            }
            if table.steps + table.lines.len() > MAX_STEPS {
                return Err(Unread::too_large(place));
            }
        }
        match table.lines.first() {
            Some(line) => Err(Unread::new(&line.it.place, "nothing stands under this line")),
            None => Ok(table.constituents.into_iter().map(|own| own.it).collect()),
        }
    }

    /// Those that show something.
    fn cells(&self, row: &Row<'_>, near: &Range<usize>) -> Vec<Across<Figure>> {
        let mut end = 0;
        let cells = row.cells.iter().map(|cell| {
            end += cell.span;
            Across {
                columns: end - cell.span..end,
                it: Figure::leaf(self.marks(&cell.tex, Font::Math), near),
            }
        });
        cells.filter(|cell| !cell.it.line.is_empty()).collect()
    }
}

impl Table {
    /// A line without a label that has several `cells` under it is a line for each.
    fn part_lines(&mut self, cells: &[Across<Figure>]) {
        for line in std::mem::take(&mut self.lines) {
            let under: Vec<_> = cells.iter().filter(|cell| covers(&line.columns, &cell.columns)).collect();
            if under.len() < 2 || !line.it.label.is_empty() {
                self.lines.push(line);
                continue;
            }
            self.lines.extend(under.into_iter().map(|cell| Across {
                columns: cell.columns.clone(),
                it: Line { label: Vec::new(), place: cell.it.place.clone() },
            }));
        }
    }

    fn add(&mut self, Across { mut columns, it: mut figure }: Across<Figure>) -> Result<(), Unread> {
        self.steps += 1;
        let mut lines: Vec<_> = self.lines.extract_if(.., |line| overlap(&line.columns, &columns)).collect();
        if let Some(line) = lines.pop() {
            if !lines.is_empty() || !covers(&line.columns, &columns) {
                return Err(Unread::new(&figure.place, "this does not stand under one line"));
            }
            (columns, figure.bar, figure.label) = (line.columns, Bar::Solid, line.it.label);
        }
        let start = self.constituents.partition_point(|own| own.columns.end <= columns.start);
        let end = self.constituents.partition_point(|own| own.columns.start < columns.end);
        let above = &mut self.constituents[start..end];
        match above {
            // A meaning, in a row of its own.
            [only] if figure.bar == Bar::None && figure.line[0].is(':') => {
                only.it.line.append(&mut figure.line);
                return Ok(());
            }
            [_, _, ..] if figure.bar == Bar::None => {
                return Err(Unread::new(&figure.place, "no line joins what stands above this"));
            }
            _ if !above.iter().all(|own| covers(&columns, &own.columns)) => {
                return Err(Unread::new(&figure.place, "this stands under only a part of a constituent"));
            }
            [first, .., last] => columns = first.columns.start..last.columns.end,
            [only] => columns = only.columns.clone(),
            [] => {}
        }
        figure.premises = self.constituents.drain(start..end).map(|own| own.it).collect();
        self.constituents.insert(start, Across { columns, it: figure });
        Ok(())
    }
}
