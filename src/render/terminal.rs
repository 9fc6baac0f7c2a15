//! A derivation or its axiom links, drawn with characters.

use unicode_width::UnicodeWidthStr;

use super::links::{LinkLine, LinkRow, Ruler, Tier};
use super::table::Cell;
use super::tree::{Above, Tree, with_colon};
use crate::lang::{Drawing, Linking};
use crate::logic::{Style, Symbolism};

/// The space between two premises, and between the columns of a table.
const GAP: usize = 3;
const COLUMN_GAP: usize = 2;

/// The tree or table, if it is at most `columns` wide. Otherwise an outline, as the statement `derivation`
/// has it.
pub(crate) fn derivation(drawing: &Drawing, columns: usize) -> String {
    let tree = Tree::of(drawing, false);
    let picture = if tree.is_table { Picture::of_table(&tree, columns) } else { Picture::of(&tree, columns) };
    match picture.filter(|_| !tree.is_abridged()) {
        Some(picture) => picture.rows.iter().rev().flat_map(|row| [row.trim_end(), "\n"]).collect(),
        None => drawing.derivation.outline(Style { has_words: false, ..drawing.style }, 0).to_string(),
    }
}

/// In as many lines of `columns` as it takes.
pub(crate) fn links(linking: &Linking, symbolism: Symbolism, columns: usize) -> String {
    let ruler = Ruler { width: |piece| piece.to_string().width() as f32, gap: GAP as f32 };
    LinkRow::of(linking, symbolism)
        .lines(ruler, columns as f32)
        .iter()
        .map(link_line)
        .collect::<Vec<_>>()
        .join("\n")
}

fn link_line(line: &LinkLine) -> String {
    let mut canvas = vec![vec![' '; line.width as usize + 1]; line.levels()];
    // Where arcs cross, the upright stroke goes over the level one.
    for arc in line.arcs.iter().filter(|arc| !arc.is_stub()) {
        canvas[arc.level - 1][arc.left as usize..arc.right as usize].fill('─');
    }
    for arc in &line.arcs {
        for (x, corner) in [(arc.left, '╭'), (arc.right, '╮')] {
            canvas[..arc.level].iter_mut().for_each(|row| row[x as usize] = '│');
            if !arc.is_stub() {
                canvas[arc.level - 1][x as usize] = corner;
            }
        }
    }
    let mut rows = [String::new(), String::new()];
    for label in &line.labels {
        let (start, text) = ((label.centre - label.width / 2.0).round() as usize, label.run.to_string());
        let row = match label.tier {
            Tier::Number => {
                canvas[1]
                    .iter_mut()
                    .skip(label.centre as usize)
                    .zip(text.chars())
                    .for_each(|(cell, digit)| *cell = digit);
                continue;
            }
            Tier::Formula => &mut rows[0],
            Tier::Word => &mut rows[1],
        };
        row.extend([" ".repeat(start.saturating_sub(row.width())), text]);
    }
    let rows = canvas.into_iter().rev().map(String::from_iter).chain(rows);
    rows.filter(|row| !row.trim().is_empty()).map(|row| row.trim_end().to_owned() + "\n").collect()
}

fn stroke(above: &Above) -> &'static str {
    match above {
        Above::Bar(_) | Above::Words { is_dotted: false } => "─",
        Above::Words { is_dotted: true } => "┈",
        Above::DoubleBar(_) => "═",
        Above::Name(_) | Above::Nothing => " ",
    }
}

#[derive(Default)]
struct Picture {
    /// From the bottom up.
    rows: Vec<String>,
    width: usize,
    /// The columns that the conclusions in the bottom row take up.
    foot: std::ops::Range<usize>,
}

impl Picture {
    fn of(tree: &Tree, columns: usize) -> Option<Self> {
        let mut above = Self::default();
        for premise in &tree.premises {
            above.append(Self::of(premise, columns)?);
        }
        let conclusion = with_colon(tree.lines.clone()).to_string();
        let Some(label) = tree.above.label() else {
            return Some(Self {
                width: conclusion.width(),
                foot: 0..conclusion.width(),
                rows: vec![conclusion],
            });
        };
        let bar = conclusion.width().max(above.foot.len());
        let overhang = (bar - above.foot.len()) / 2;
        above.indent(overhang.saturating_sub(above.foot.start));
        let start = above.foot.start - overhang;
        let margin = start + (bar - conclusion.width()) / 2;
        let foot = margin..margin + conclusion.width();
        let bar = format!("{}{} {label}", " ".repeat(start), stroke(&tree.above).repeat(bar));
        let width = above.width.max(bar.width());
        let rows =
            [format!("{}{conclusion}", " ".repeat(margin)), bar].into_iter().chain(above.rows).collect();
        (width <= columns).then_some(Self { rows, width, foot })
    }

    fn of_table(tree: &Tree, columns: usize) -> Option<Self> {
        let conclusion = Cell::of(tree);
        let (cells, mut widths) = (conclusion.rows(), vec![0; conclusion.columns.len()]);
        let extent = |widths: &[usize]| widths.iter().map(|width| width + COLUMN_GAP).sum::<usize>();
        let text = |cell: &Cell<'_>| with_colon(cell.step.lines.clone()).to_string();
        let label = |cell: &Cell<'_>| cell.step.above.label().map(ToString::to_string).unwrap_or_default();
        for cell in cells.iter().flatten() {
            let own = &mut widths[cell.columns.clone()];
            let needed = text(cell).width().max(1 + label(cell).width()) + COLUMN_GAP;
            let (lack, count) = (needed.saturating_sub(extent(own)), own.len());
            own.iter_mut().enumerate().for_each(|(index, width)| *width += (lack + index) / count);
        }
        let mut rows = Vec::new();
        for row in cells.iter().rev() {
            let (mut texts, mut bars) = (String::new(), String::new());
            for cell in row {
                let start = extent(&widths[..cell.columns.start]);
                let width = extent(&widths[cell.columns.clone()]) - COLUMN_GAP;
                let (text, label) = (text(cell), label(cell));
                texts.extend([" ".repeat(start + (width - text.width()) / 2 - texts.width()), text]);
                let bar = stroke(&cell.step.above).repeat(width - label.width());
                bars.extend([" ".repeat(start - bars.width()), bar, label]);
            }
            rows.extend([texts, bars]);
        }
        rows.pop();
        let width = extent(&widths) - COLUMN_GAP;
        (width <= columns).then_some(Self { rows, width, foot: 0..width })
    }

    fn indent(&mut self, columns: usize) {
        self.rows.iter_mut().for_each(|row| row.insert_str(0, &" ".repeat(columns)));
        self.width += columns;
        self.foot = self.foot.start + columns..self.foot.end + columns;
    }

    fn append(&mut self, next: Self) {
        if self.rows.is_empty() {
            *self = next;
            return;
        }
        let start = self.width + GAP;
        self.rows.resize(self.rows.len().max(next.rows.len()), String::new());
        for (row, addition) in self.rows.iter_mut().zip(&next.rows) {
            row.extend([&" ".repeat(start - row.width()), addition.as_str()]);
        }
        self.width = start + next.width;
        self.foot.end = start + next.foot.end;
    }
}
