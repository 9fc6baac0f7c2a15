//! An array as a MathML table. Each cell states its own look, so that no stylesheet is needed.

use std::fmt::Write;

use super::array::{Array, Baseline, Cell, Line, Row, Size};
use super::columns::{Align, Column, Edge, Rule};
use super::error::Result;

/// Converts the TeX of a cell or a node.
pub(super) type Convert<'a> = &'a mut dyn FnMut(&str) -> Result<String>;

/// The row numbers are empty elements, as `Math::mathml` describes.
pub(super) fn of(array: &Array<'_>, convert: Convert<'_>) -> Result<String> {
    let mut out = String::new();
    let has_numbers = array.rows.iter().any(|row| row.is_numbered);
    let mut numbers = 0..;
    for (index, row) in array.rows.iter().enumerate() {
        let closing = if index + 1 == array.rows.len() { Some(&array.closing[..]) } else { None };
        out.extend(is_double(&row.lines).then(|| second_rule(array, "top")));
        out.push_str("<mtr>");
        cells(array, row, Place { is_first: index == 0, closing }, convert, &mut out)?;
        match row.is_numbered.then(|| numbers.next()).flatten() {
            Some(number) => {
                let style = "text-align: right;justify-items: end;padding: 0 0 0 2em;";
                _ = write!(
                    out,
                    "<mtd class=\"row-number\" style=\"{style}\"><mtext data-row=\"{number}\"/></mtd>"
                );
            }
            None if has_numbers => out.push_str("<mtd class=\"row-number\"></mtd>"),
            None => {}
        }
        out.push_str("</mtr>");
    }
    out.extend(is_double(&array.closing).then(|| second_rule(array, "bottom")));
    Ok(element("", array.size, array.baseline, &out))
}

pub(super) fn element(attributes: &str, size: Size, baseline: Baseline, rows: &str) -> String {
    let align = match baseline {
        Baseline::FirstRow => " align=\"baseline 1\"",
        Baseline::Middle => "",
        Baseline::LastRow => " align=\"baseline -1\"",
    };
    let (display, level) = (size == Size::Display, u8::from(size == Size::Script));
    let table = format!(
        "<mtable{attributes} displaystyle=\"{display}\" scriptlevel=\"{level}\"{align}>{rows}</mtable>"
    );
    // The stylesheet finds the last baseline by a box around the table.
    if baseline == Baseline::LastRow { format!("<mrow>{table}</mrow>") } else { table }
}

fn is_double(lines: &[Line]) -> bool {
    matches!(lines, [first, second, ..] if first.cells == second.cells)
}

fn second_rule(array: &Array<'_>, side: &str) -> String {
    let (span, border) = (array.columns.len().max(1), border(side, Some(Rule::Solid)));
    format!("<mtr><mtd columnspan=\"{span}\" style=\"padding: 0.1em 0em 0.1em 0em;{border}\"></mtd></mtr>")
}

/// Where a row stands in its array.
#[derive(Clone, Copy)]
struct Place<'a> {
    is_first: bool,
    /// Present for the last row.
    closing: Option<&'a [Line]>,
}

fn cells(
    array: &Array<'_>,
    row: &Row<'_>,
    place: Place<'_>,
    convert: Convert<'_>,
    out: &mut String,
) -> Result<()> {
    let (mut written, mut at, mut number) = (row.cells.iter(), 0, 0);
    while let Some(column) = array.columns.get(at) {
        let cell = if column.is_filler { None } else { written.next() };
        let span = cell.map_or(1, |cell| columns_spanned(cell, &array.columns[at..]));
        let own = cell.and_then(|cell| cell.column.as_ref());
        let look = own.unwrap_or(column);
        number += usize::from(!column.is_filler);
        let rule = |lines: &[Line]| {
            lines.iter().find(|line| line.cells.contains(&number.max(1))).map(|line| line.rule)
        };
        let (above, below) = (rule(&row.lines), place.closing.and_then(rule));
        number += cell.map_or(0, |cell| cell.span.saturating_sub(1));

        let between = match array.size {
            Size::Display => 0.25,
            Size::Text => 0.22,
            Size::Script => 0.05,
        };
        let is_ruled = array.columns.iter().any(|own| own.left.rule.or(own.right.rule).is_some());
        let top = if place.is_first && row.lines.is_empty() && !is_ruled { 0.0 } else { between };
        let bottom = if place.closing.is_some_and(<[_]>::is_empty) && !is_ruled { 0.0 } else { between };
        let side = |edge: Edge, is_outer: bool| match array.size {
            _ if is_outer && edge.rule.is_none() && own.is_none() => 0.0,
            Size::Script => edge.padding / 2.0,
            _ => edge.padding,
        };
        let (left, right) = (side(look.left, at == 0), side(look.right, at + span == array.columns.len()));
        let align = match look.align {
            Align::Left => "text-align: left;justify-items: start;",
            Align::Center => "",
            Align::Right => "text-align: right;justify-items: end;",
        };
        out.push_str("<mtd");
        out.extend((span > 1).then(|| format!(" columnspan=\"{span}\"")));
        let bottom = (100.0 * (bottom + row.skip).max(0.0)).round() / 100.0;
        _ = write!(out, " style=\"{align}padding: {top}em {right}em {bottom}em {left}em;");
        let rules = [("top", above), ("right", look.right.rule), ("bottom", below), ("left", look.left.rule)];
        out.extend(rules.map(|(side, rule)| border(side, rule)));
        out.push_str("\">");
        if cell.is_some_and(|cell| !cell.tex.is_empty()) || column.is_filler && written.len() > 0 {
            let tex = format!("{}{}{}", look.before, cell.map_or("", |cell| &cell.tex), look.after);
            out.push_str(&convert(&if array.is_text { format!("\\text{{{tex}}}") } else { tex })?);
        }
        out.push_str("</mtd>");
        at += span;
    }
    Ok(())
}

/// How many of the `columns`, of which the first is the cell's own, it lies across.
fn columns_spanned(cell: &Cell<'_>, columns: &[Column]) -> usize {
    let mut own = columns.iter().enumerate().filter(|(_, column)| !column.is_filler);
    cell.span.checked_sub(1).and_then(|last| own.nth(last)).map_or(columns.len(), |(index, _)| index + 1)
}

fn border(side: &str, rule: Option<Rule>) -> String {
    match rule {
        None => String::new(),
        Some(Rule::Solid) => format!("border-{side}: 0.05em solid;"),
        Some(Rule::Dashed) => format!("border-{side}: 0.05em dashed;"),
    }
}
