//! Inference trees as nested boxes of text.
//!
//! CSS alone would make each bar as wide as all that stands above it, so the offsets are worked out
//! here from the fonts' widths. They are margins and least widths: where a reader's font differs, a
//! tree is a little off centre until `proofs.js` has done the same sums, as it also does after a fold.

use super::escape::escaped;
use super::notation::width;
use super::writer::{TEXT_WIDTH, Writer};
use crate::paper::Direction;
use crate::render::fit::{Fitter, Interval, Measure, Metrics, Outline, PREMISE_GAP, Scales};
use crate::render::notation::{Piece, Run};
use crate::render::table::Cell;
use crate::render::tree::{Above, Tree};

/// The figures are those of `proofs.css`, which shrinks a little further, for the names of parts and for scroll bars.
const FITTER: Fitter = Fitter {
    metrics: Metrics { piece_width: width, bar_excess: 0.24, bar_height: 0.38 },
    scales: Scales { small_trees: 100, least: 75 },
};
/// What a window of 1,300 pixels leaves beside the sidebar, in ems.
const WINDOW_WIDTH: f32 = 52.0;
/// The style sheet shrinks a tree for its width alone, so it must fit a printed page of 62 ems at full
/// size. That also keeps boxes from nesting deeper than browsers allow.
const PAGE_HEIGHT: f32 = 62.0 * FITTER.scales.least as f32 / 100.0;
/// After so many trees on a page, the browser may put off laying out those that are not in view.
const EAGER_TREES: usize = 60;
/// The room that the name of a part takes beside it, and that for rounding, in ems.
const NAME_ROOM: f32 = 3.2;
const SLACK: f32 = 0.5;

/// Where the pieces of a step stand, in ems from a point of its own.
struct Layout {
    /// Its box, which may overlap those beside it.
    across: Interval,
    conclusion: Interval,
    bar: Interval,
    /// The box around its premises.
    row: Interval,
    /// Each with its box, counted from this step's point.
    premises: Vec<(Interval, Layout)>,
}

impl Layout {
    fn of(tree: &Tree) -> (Self, Outline) {
        let (mut outline, mut premises) = (Outline::default(), Vec::new());
        for (layout, own) in tree.premises.iter().map(Self::of) {
            premises.push((own.across.shifted(outline.append(&own)), layout));
        }
        let (row, bar) = (outline.across, outline.conclude(FITTER.metrics.step(tree)));
        (Self { across: outline.across, conclusion: outline.foot, bar, row, premises }, outline)
    }
}

impl Writer<'_> {
    /// All parts shrink together, as far as the style sheet finds that the widest must.
    pub(super) fn fitted(&mut self, tree: &Tree, description: &str) {
        // The style sheet takes every indent to be on the left.
        let has_margins =
            self.has_margins && (self.direction == Direction::LeftToRight || self.room == TEXT_WIDTH);
        let room = if has_margins { WINDOW_WIDTH } else { self.room };
        let fitted = FITTER.fit(tree, Measure { width: room - SLACK, height: PAGE_HEIGHT }, &mut self.parts);
        let widths =
            fitted.parts.iter().map(|part| part.size.width + part.name.as_ref().map_or(0.0, |_| NAME_ROOM));
        let width = widths.fold(0.0, f32::max) + SLACK;
        let wide = if has_margins && width > self.room { " lg-wide" } else { "" };
        self.trees += 1;
        if self.trees > EAGER_TREES {
            let height: f32 = fitted.parts.iter().map(|part| part.size.height).sum();
            let height = height * (room / width).min(1.0);
            put!(
                self.out,
                "<div class=\"lg-parts{wide} lg-lazy\" style=\"--width:{width:.1};--height:{height:.0}\">"
            );
        } else {
            put!(self.out, "<div class=\"lg-parts{wide}\" style=\"--width:{width:.1}\">");
        }
        for part in &fitted.parts {
            self.out.push_str("<div class=\"lg-part\"");
            if let Some(Piece::Part(index)) = part.name {
                put!(self.out, " id=\"lg-part-{index}\"");
            }
            self.out.push('>');
            if let Some(name) = &part.name {
                self.out.push_str("<span class=\"lg-math\">");
                self.piece(name);
                self.out.push_str(" =</span>");
            }
            let label =
                part.name.as_ref().map_or_else(|| description.to_owned(), |name| format!("Part {name}"));
            let class = if tree.is_table { "lg-tree lg-table" } else { "lg-tree" };
            put!(self.out, "<div class=\"{class}\" role=\"group\" aria-label=\"{}\">", escaped(&label));
            if tree.is_table {
                self.cell(&Cell::of(&part.tree));
            } else {
                self.step(&part.tree, &Layout::of(&part.tree).0, [0.0; 2]);
            }
            self.out.push_str("</div></div>");
        }
        self.out.push_str("</div>");
    }

    fn step(&mut self, tree: &Tree, layout: &Layout, [before, after]: [f32; 2]) {
        self.out.push_str("<div class=\"lg-step\"");
        self.lengths([("margin-left", before), ("margin-right", after)]);
        self.out.push('>');
        if let Some((first, _)) = layout.premises.first() {
            self.out.push_str("<div class=\"lg-premises\"");
            self.lengths([("margin-left", first.left - layout.across.left)]);
            self.out.push('>');
            let mut start = first.left;
            for (index, (premise, (across, own))) in tree.premises.iter().zip(&layout.premises).enumerate() {
                let is_last = index + 1 == tree.premises.len();
                let overhang = if is_last { layout.row.right - across.right } else { 0.0 };
                self.step(premise, own, [across.left - start, overhang]);
                start = across.right + PREMISE_GAP;
            }
            self.out.push_str("</div>");
        }
        self.out.push_str("<div class=\"lg-line\"");
        self.lengths([("margin-left", layout.bar.left - layout.across.left)]);
        self.out.push_str(match tree.above {
            Above::Bar(_) | Above::Words { .. } => "><span class=\"lg-sequent\"",
            Above::DoubleBar(_) => "><span class=\"lg-sequent lg-double\"",
            Above::Name(_) | Above::Nothing => "><span class=\"lg-sequent lg-bare\"",
        });
        if layout.bar.left < layout.conclusion.left {
            self.lengths([("min-width", layout.bar.width())]);
        }
        self.out.push('>');
        match &tree.above {
            Above::Name(name) => self.under_name(name, &tree.lines),
            _ => self.lines(&tree.lines),
        }
        self.out.push_str("</span>");
        self.rule_label(&tree.above);
        self.out.push_str("</div></div>");
    }

    /// A `style` attribute for those that are not nothing. Whole numbers print much faster than floats.
    fn lengths<const N: usize>(&mut self, lengths: [(&str, f32); N]) {
        let mut before = " style=\"";
        for (property, ems) in lengths {
            let (sign, hundredths) = (if ems < 0.0 { "-" } else { "" }, (ems.abs() * 100.0).round() as u32);
            if hundredths > 0 {
                put!(self.out, "{before}{property}:{sign}{}.{:02}em", hundredths / 100, hundredths % 100);
                before = ";";
            }
        }
        self.out.extend((before == ";").then_some('"'));
    }

    pub(super) fn lines(&mut self, lines: &[Run]) {
        for (index, line) in lines.iter().enumerate() {
            if index > 0 {
                self.out.push_str(" <br>");
            }
            line.0.iter().for_each(|piece| self.piece(piece));
        }
    }

    fn under_name(&mut self, name: &Piece, lines: &[Run]) {
        self.name(name);
        self.out.push_str("<span>");
        self.lines(lines);
        self.out.push_str("</span>");
    }

    pub(super) fn name(&mut self, name: &Piece) {
        self.out.push_str("<span class=\"lg-name\">");
        if let Piece::Part(index) = name {
            put!(self.out, "<a href=\"#lg-part-{index}\">");
            self.piece(name);
            self.out.push_str("</a>");
        } else {
            self.piece(name);
        }
        self.out.push_str(" </span>");
    }

    pub(super) fn rule_label(&mut self, above: &Above) {
        let Some(label) = above.label() else { return };
        let entries = match above {
            _ if self.in_link => String::new(),
            Above::DoubleBar(rules) => self.glossary.rules(rules),
            _ => self.glossary.label(label),
        };
        self.out.push_str(" <span class=\"lg-rule\"");
        if !entries.is_empty() {
            put!(self.out, " data-see=\"{entries}\"");
        }
        self.out.push('>');
        self.piece(label);
        self.out.push_str("</span>");
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn over(premises: Vec<Tree>, word: &str) -> Tree {
        let lines = vec![Run::from(Piece::Atom(word.into()))];
        Tree::new(lines, Above::Bar(Piece::Keyword("cut")), premises)
    }

    fn first_conclusion(layout: &Layout) -> Interval {
        let (across, premise) = &layout.premises[0];
        premise.conclusion.shifted(across.left - premise.across.left)
    }

    #[test]
    fn a_bar_covers_the_sequents_beside_it_and_no_more() {
        let wide = over(vec![over(vec![over(vec![], &"m".repeat(30))], "aa")], "a");
        let (layout, _) = Layout::of(&wide);
        assert_eq!(layout.bar, first_conclusion(&layout));
        assert!(layout.bar.width() < layout.across.width() / 10.0);
    }

    #[test]
    fn narrow_premises_are_centred_over_a_wide_conclusion() {
        let (layout, _) = Layout::of(&over(vec![over(vec![], "a")], "mmmmmmmm"));
        let (premise, own) = (first_conclusion(&layout), layout.conclusion);
        assert!((premise.left + premise.right - own.left - own.right).abs() < 0.001);
        assert_eq!(layout.bar, own);
    }
}
