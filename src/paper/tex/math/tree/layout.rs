//! A tree as a MathML table, which needs no measuring.
//!
//! Each leaf has three columns: for left labels, for itself, and for right labels. A conclusion lies across
//! the leaves above it, and its bar is the border of its cell on their side.

use std::fmt::Write;
use std::ops::Range;

use super::steps::{Bar, Part, Tree};
use crate::paper::tex::math::array::Size;
use crate::paper::tex::math::error::Result;
use crate::paper::tex::math::table::{self, Convert};

/// Where a step stands.
#[derive(Clone)]
struct Place {
    leaves: Range<usize>,
    /// How many steps lie under it.
    depth: usize,
}

impl Tree<'_> {
    /// The cells say which step they belong to, so that a format that can measure may lay it out anew.
    pub(in crate::paper::tex::math) fn to_mathml(&self, convert: Convert<'_>) -> Result<String> {
        let places = self.places();
        let leaves = places.last().map_or(0, |root| root.leaves.end);
        // An empty first row parts the leaves, and leaves room for the labels of axioms.
        let mut out = String::new();
        for column in 0..3 * leaves {
            let gap = if column % 3 == 2 && column + 1 < 3 * leaves { "0.8em" } else { "0" };
            _ = write!(out, "<mtd style=\"padding: 0.2em {gap};\"></mtd>");
        }
        let mut rows = vec![out];
        for depth in (0..=places.iter().map(|place| place.depth).max().unwrap_or(0)).rev() {
            let (mut out, mut filled) = (String::new(), 0);
            for (index, place) in places.iter().enumerate().filter(|(_, place)| place.depth == depth) {
                if place.leaves.start > filled {
                    let span = 3 * (place.leaves.start - filled);
                    _ = write!(out, "<mtd columnspan=\"{span}\" style=\"padding: 0;\"></mtd>");
                }
                self.cells(index, place, place.leaves.end == leaves, convert, &mut out)?;
                filled = place.leaves.end;
            }
            rows.push(out);
        }
        if self.is_downwards {
            rows.reverse();
        }
        let attributes =
            format!(" class=\"proof-tree\"{}", if self.is_downwards { " data-root=\"top\"" } else { "" });
        Ok(table::element(
            &attributes,
            Size::Text,
            self.baseline,
            &format!("<mtr>{}</mtr>", rows.join("</mtr><mtr>")),
        ))
    }

    fn places(&self) -> Vec<Place> {
        // The open subtrees, by the index of their first step.
        let (mut places, mut open, mut leaves) = (Vec::<Place>::new(), Vec::new(), 0);
        for (index, step) in self.steps.iter().enumerate() {
            let first = open.drain(open.len() - step.premises..).next().unwrap_or(index);
            let start = places.get(first).map_or(leaves, |leaf| leaf.leaves.start);
            leaves += usize::from(step.premises == 0);
            places[first..].iter_mut().for_each(|above| above.depth += 1);
            places.push(Place { leaves: start..leaves, depth: 0 });
            open.push(first);
        }
        places
    }

    fn cells(
        &self,
        index: usize,
        place: &Place,
        is_last: bool,
        convert: Convert<'_>,
        out: &mut String,
    ) -> Result<()> {
        let step = &self.steps[index];
        let conclusion = convert(&step.conclusion.math())?;
        let mut label = |tex: &Option<Part<'_>>, style: &str| -> Result<String> {
            let Some(tex) = tex else { return Ok("<mtd style=\"padding: 0;\"></mtd>".to_owned()) };
            let (align, raised) = match step.bar {
                Bar::None => ("", ""),
                _ if self.is_downwards => ("vertical-align: bottom;", " style=\"translate: 0 50%;\""),
                _ => ("vertical-align: top;", " style=\"translate: 0 -50%;\""),
            };
            Ok(format!("<mtd style=\"{align}{style}\"><mrow{raised}>{}</mrow></mtd>", convert(&tex.math())?))
        };
        out.push_str(&label(&step.left, "text-align: right;justify-items: end;padding: 0 0.2em 0 0;")?);
        let stroke = match step.bar {
            Bar::None => None,
            Bar::Solid => Some("0.05em solid"),
            Bar::Double => Some("0.2em double"),
            Bar::Dashed => Some("0.05em dashed"),
            Bar::Dotted => Some("0.08em dotted"),
        };
        let side = if self.is_downwards { "bottom" } else { "top" };
        let border = stroke.map(|stroke| format!("border-{side}: {stroke};")).unwrap_or_default();
        let (span, premises) = (3 * place.leaves.len() - 2, step.premises);
        _ = write!(out, "<mtd columnspan=\"{span}\" data-step=\"{index}\" data-premises=\"{premises}\" ");
        // The strut gives all lines one height.
        let strut = if conclusion.is_empty() { "" } else { "<mspace height=\"0.75em\" depth=\"0.25em\"/>" };
        _ = write!(out, "style=\"padding: 0.15em;{border}\">{strut}<mrow>{conclusion}</mrow></mtd>");
        let gap = if is_last { "0" } else { "0.8em" };
        out.push_str(&label(
            &step.right,
            &format!("text-align: left;justify-items: start;padding: 0 {gap} 0 0.2em;"),
        )?);
        Ok(())
    }
}
