//! Keeping the names in a table of declarations to one column, so that the colons after them line up.

use super::display::{Row, Text, line_width, words};

/// The rows for a table that is `width` ems wide. A long list of names takes several, and its value
/// stands in the last. A name that is too long for the column stands above its value.
pub(super) fn wrapped(rows: &[Row], width: f32) -> Vec<Row> {
    let column = width * if rows.iter().any(|row| row.meaning.is_some()) { 0.3 } else { 0.5 };
    let mut wrapped = Vec::new();
    for row in rows {
        let mut lines =
            if row.value.is_some() { lines(&row.subject, column) } else { vec![row.subject.clone()] };
        let (subject, mut kind) = (lines.pop().unwrap_or_default(), row.kind);
        for subject in lines {
            wrapped.push(Row { kind: std::mem::take(&mut kind), subject, value: None, meaning: None });
        }
        wrapped.push(Row { kind, subject, value: row.value.clone(), meaning: row.meaning.clone() });
    }
    wrapped
}

/// The last is no wider than `column`.
fn lines(names: &Text, column: f32) -> Vec<Text> {
    let (mut lines, mut line) = (Vec::new(), Text::new());
    for name in names.split_inclusive(|segment| *segment == words(", ")) {
        if !line.is_empty() && line_width(&line) + line_width(&name[..1]) > column {
            lines.push(std::mem::take(&mut line));
        }
        line.extend_from_slice(name);
    }
    let is_too_wide = line_width(&line) > column;
    lines.push(line);
    lines.extend(is_too_wide.then(Text::new));
    lines
}
