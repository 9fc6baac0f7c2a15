//! A derivation drawn with characters.

use unicode_width::UnicodeWidthStr;

use crate::logic::{Derivation, Step};

/// The space between two premises.
const GAP: usize = 3;

/// The tree, if it is at most `columns` wide. Otherwise an outline, as the statement `derivation`
/// has it.
pub(crate) fn derivation(derivation: &Derivation, columns: usize) -> String {
    let mut text = String::new();
    match Picture::of(derivation, columns) {
        Some(picture) => picture.rows.iter().rev().for_each(|row| text.extend([row.trim_end(), "\n"])),
        None => outline(derivation, 0, &mut text),
    }
    text
}

fn outline(derivation: &Derivation, depth: usize, text: &mut String) {
    text.push_str(&format!("{}{}   by {}\n", "  ".repeat(depth), derivation.conclusion(), derivation.step()));
    derivation.premises().iter().for_each(|premise| outline(premise, depth + 1, text));
}

fn label(step: &Step) -> String {
    match step {
        Step::Rule(rule) => super::notation::Piece::Rule(*rule).to_string(),
        other => other.to_string(),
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
    fn of(derivation: &Derivation, columns: usize) -> Option<Self> {
        let mut above = Self::default();
        for premise in derivation.premises() {
            above.append(Self::of(premise, columns)?);
        }
        let conclusion = derivation.conclusion().to_string();
        let bar = conclusion.width().max(above.foot.len());
        let overhang = (bar - above.foot.len()) / 2;
        above.indent(overhang.saturating_sub(above.foot.start));
        let start = above.foot.start - overhang;
        let margin = start + (bar - conclusion.width()) / 2;
        let foot = margin..margin + conclusion.width();
        let bar = format!("{}{} {}", " ".repeat(start), "─".repeat(bar), label(derivation.step()));
        let width = above.width.max(bar.width());
        let rows =
            [format!("{}{conclusion}", " ".repeat(margin)), bar].into_iter().chain(above.rows).collect();
        (width <= columns).then_some(Self { rows, width, foot })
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
