//! Reading the environments that have rows and columns: arrays, matrices, cases and alignments.

use std::borrow::Cow;

use super::columns::{self, Align, Column, MAX_COLUMNS, Rule};
use super::equation::{ROW_NUMBER, is_math_environment};
use super::error::{DRAW_IT, MathError, Result};
use crate::paper::tex::scan;

/// The cells are TeX.
pub(super) struct Array<'a> {
    pub(super) rows: Vec<Row<'a>>,
    /// The rules under the last row.
    pub(super) closing: Vec<Line>,
    pub(super) columns: Vec<Column>,
    pub(super) size: Size,
    pub(super) baseline: Baseline,
    /// The delimiters around it.
    pub(super) fences: Option<(&'static str, &'static str)>,
    /// Whether its cells are text.
    pub(super) is_text: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Size {
    Display,
    Text,
    Script,
}

/// What stands in line with the formula around it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Baseline {
    FirstRow,
    Middle,
    LastRow,
}

#[derive(Default)]
pub(super) struct Row<'a> {
    /// The rules above it.
    pub(super) lines: Vec<Line>,
    pub(super) cells: Vec<Cell<'a>>,
    /// Further room under it, in ems.
    pub(super) skip: f32,
    pub(super) is_numbered: bool,
}

pub(super) struct Cell<'a> {
    pub(super) tex: Cow<'a, str>,
    /// How many of the row's cells it stands for. Text between the rows stands for none, and takes the whole width.
    pub(super) span: usize,
    /// In place of the array's own.
    pub(super) column: Option<Column>,
}

/// A horizontal rule over these cells, which count from 1.
pub(super) struct Line {
    pub(super) rule: Rule,
    pub(super) cells: std::ops::RangeInclusive<usize>,
}

/// How an environment declares its columns.
enum Shape {
    Declared,
    Matrix,
    Cases,
    Pairs { gap: f32 },
    Relations,
    Centered,
    Staggered,
}

impl<'a> Array<'a> {
    pub(super) fn read(name: &str, body: &'a str) -> Result<Self> {
        let kind = name.trim_end_matches('*');
        let (shape, size) = shape(kind).ok_or_else(|| {
            MathError::at(&format!("\\begin{{{name}}}"), format!("unknown environment `{name}`"), DRAW_IT)
        })?;
        let (option, body) = match scan::optional(body) {
            (Some(option @ ("t" | "b" | "c" | "l" | "r")), body) => (option, body),
            _ => ("c", body),
        };
        let (argument, body) = match shape {
            Shape::Declared | Shape::Pairs { gap: 0.0 } => {
                scan::argument(body).ok_or_else(|| MathError::no_argument(&format!("\\begin{{{name}}}")))?
            }
            _ => ("", body),
        };
        let (mut rows, closing) = rows(body, is_math_environment(name))?;
        let count = rows.iter().map(Row::width).max().unwrap_or(0);
        let (mut columns, most) = shape.columns(count, argument, option)?;
        if count > most.min(MAX_COLUMNS) {
            let message = format!("a row of this `{name}` has too many cells");
            return Err(MathError::at("&", message, "use `aligned` or `array` for more columns"));
        }
        let declared = columns.iter().filter(|column| !column.is_filler).count();
        columns.extend((declared..count).map(|_| Column::new(Align::Center)));
        if matches!(shape, Shape::Staggered) {
            rows.iter_mut()
                .skip(1)
                .flat_map(|row| &mut row.cells)
                .for_each(|cell| cell.tex.to_mut().insert_str(0, "{}"));
        }
        if let (Shape::Staggered, [first, .., last]) = (&shape, rows.as_mut_slice()) {
            for (row, column) in [
                (first, Column::padded(Align::Left, 0.0, 2.0)),
                (last, Column::padded(Align::Right, 2.0, 0.0)),
            ] {
                row.cells.iter_mut().for_each(|cell| cell.column = Some(column.clone()));
            }
        }
        let baseline = match option {
            "t" => Baseline::FirstRow,
            "b" => Baseline::LastRow,
            _ => Baseline::Middle,
        };
        Ok(Self { rows, closing, columns, size, baseline, fences: fences(kind), is_text: kind == "tabular" })
    }
}

/// Whether this environment of rows and columns makes sense only within math.
pub(super) fn needs_math(name: &str) -> bool {
    name != "tabular" && shape(name.trim_end_matches('*')).is_some()
}

fn shape(kind: &str) -> Option<(Shape, Size)> {
    Some(match kind {
        "array" | "tabular" => (Shape::Declared, Size::Text),
        "darray" => (Shape::Declared, Size::Display),
        "subarray" => (Shape::Declared, Size::Script),
        "cases" | "rcases" => (Shape::Cases, Size::Text),
        "dcases" | "drcases" => (Shape::Cases, Size::Display),
        "align" | "aligned" | "flalign" => (Shape::Pairs { gap: 1.0 }, Size::Display),
        "alignat" | "alignedat" => (Shape::Pairs { gap: 0.0 }, Size::Display),
        "eqnarray" => (Shape::Relations, Size::Display),
        "gather" | "gathered" => (Shape::Centered, Size::Display),
        "multlined" => (Shape::Staggered, Size::Display),
        _ if kind.ends_with("smallmatrix") && (kind == "smallmatrix" || fences(kind).is_some()) => {
            (Shape::Matrix, Size::Script)
        }
        _ if kind == "matrix" || fences(kind).is_some() => (Shape::Matrix, Size::Text),
        _ => return None,
    })
}

fn fences(kind: &str) -> Option<(&'static str, &'static str)> {
    Some(match kind.replace("small", "").as_str() {
        "pmatrix" => ("(", ")"),
        "bmatrix" => ("[", "]"),
        "Bmatrix" => ("\\{", "\\}"),
        "vmatrix" => ("|", "|"),
        "Vmatrix" => ("\\|", "\\|"),
        "cases" | "dcases" => ("\\{", "."),
        "rcases" | "drcases" => (".", "\\}"),
        _ => return None,
    })
}

impl Shape {
    /// The columns for rows of `count` cells, and the most cells that LaTeX allows.
    fn columns(&self, count: usize, argument: &str, option: &str) -> Result<(Vec<Column>, usize)> {
        let count = count.min(MAX_COLUMNS);
        Ok(match self {
            Self::Declared => (columns::read(argument)?, MAX_COLUMNS),
            Self::Matrix => {
                let side = if matches!(option, "l" | "r") { option } else { "c" };
                (columns::read(&side.repeat(count))?, MAX_COLUMNS)
            }
            Self::Cases => (vec![Column::padded(Align::Left, 0.5, 0.5); count], 2),
            Self::Pairs { gap } => {
                // The empty group gives a relation that opens a cell its space.
                let pair = [
                    Column::padded(Align::Right, *gap, 0.0),
                    Column { before: "{}".into(), ..Column::padded(Align::Left, 0.0, *gap) },
                ];
                let most = argument.trim().parse::<u8>().map_or(MAX_COLUMNS, |pairs| 2 * usize::from(pairs));
                (pair.into_iter().cycle().take(count).collect(), most)
            }
            Self::Relations => (columns::read("rcl")?, 3),
            Self::Centered | Self::Staggered => (vec![Column::new(Align::Center)], 1),
        })
    }
}

impl Row<'_> {
    fn width(&self) -> usize {
        self.cells.iter().map(|cell| cell.span).sum()
    }
}

/// The rows, and the rules under them. Only a whole display can hold text between its rows.
fn rows(body: &str, is_whole: bool) -> Result<(Vec<Row<'_>>, Vec<Line>)> {
    let mut rows = Vec::<Row<'_>>::new();
    for mut tex in scan::split(body, "\\\\") {
        if let Some(above) = rows.last_mut() {
            tex = tex.strip_prefix('*').unwrap_or(tex);
            if let (Some(option), rest) = scan::optional(tex)
                && let Some(skip) = scan::length(option)
            {
                (above.skip, tex) = (skip, rest);
            }
        }
        let mut row = Row::default();
        while let Some(rest) = between_rows(tex.trim_start(), &mut row, is_whole.then_some(&mut rows)) {
            tex = rest;
        }
        row.is_numbered = tex.ends_with(ROW_NUMBER);
        let cells = scan::split(tex.trim_end_matches(ROW_NUMBER), "&");
        row.cells = cells.into_iter().map(cell).collect::<Result<_>>()?;
        rows.push(row);
    }
    let is_empty =
        |row: &mut Row<'_>| !row.is_numbered && matches!(&row.cells[..], [only] if only.tex.is_empty());
    let closing = rows.pop_if(is_empty).map(|row| row.lines).unwrap_or_default();
    Ok((rows, closing))
}

/// Takes a rule for `row`, or a text for `texts`, from the start of `tex`, and gives the rest.
fn between_rows<'a>(tex: &'a str, row: &mut Row<'_>, texts: Option<&mut Vec<Row<'_>>>) -> Option<&'a str> {
    let (command, rest) = tex.split_at(scan::token(tex).len());
    let (rule, cells, rest) = match command {
        "\\hline" | "\\toprule" | "\\midrule" | "\\bottomrule" => (Rule::Solid, 1..=MAX_COLUMNS, rest),
        "\\hdashline" => (Rule::Dashed, 1..=MAX_COLUMNS, rest),
        "\\cline" | "\\cmidrule" => {
            // booktabs lets a width and a trimming come first.
            let rest = scan::optional(rest).1;
            let rest =
                rest.strip_prefix('(').and_then(|own| own.split_once(')')).map_or(rest, |(_, own)| own);
            let (range, rest) = scan::argument(rest)?;
            let (first, last) = range.split_once('-')?;
            (Rule::Solid, first.trim().parse().ok()?..=last.trim().parse().ok()?, rest)
        }
        "\\intertext" | "\\shortintertext" => {
            let (text, rest) = scan::argument(rest)?;
            let column = Some(Column::padded(Align::Left, 0.0, 0.0));
            let cell = Cell { tex: format!("\\text{{{text}}}").into(), span: 0, column };
            texts?.push(Row { cells: vec![cell], ..Row::default() });
            return Some(rest);
        }
        _ => return None,
    };
    row.lines.push(Line { rule, cells });
    Some(rest)
}

fn cell(tex: &str) -> Result<Cell<'_>> {
    // A space at the end may be that of `\ `.
    let tex = if tex.trim_end().ends_with('\\') { tex.trim_start() } else { tex.trim() };
    let (command, rest) = tex.split_at(scan::token(tex).len());
    if !matches!(command, "\\multicolumn" | "\\hdotsfor") {
        return Ok(Cell { tex: tex.into(), span: 1, column: None });
    }
    let lacking = || MathError::no_argument(command);
    let (span, rest) = scan::argument(rest).ok_or_else(lacking)?;
    let span = span.trim().parse::<u8>().ok().filter(|&span| span > 0).ok_or_else(lacking)?.into();
    if command == "\\hdotsfor" {
        return Ok(Cell {
            tex: ("\\dots".repeat(span) + rest).into(),
            span,
            column: Some(Column::new(Align::Center)),
        });
    }
    let (declaration, rest) = scan::argument(rest).ok_or_else(lacking)?;
    let column = columns::read(declaration)?.into_iter().find(|column| !column.is_filler);
    Ok(Cell { tex: rest.into(), span, column: Some(column.ok_or_else(lacking)?) })
}
