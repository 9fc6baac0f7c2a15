//! Checked blocks on a page: their trees fitted and captioned, and the figures that hold them placed.

use super::columns::blocks_height;
use super::job::Job;
use super::page::Placement;
use crate::diagnostic::Diagnostic;
use crate::paper::{Block, Figure, LgBlock, LgItem, LgSpan, Subfigure};
use crate::render::display::{ABRIDGED, Display, Exhibit, Panel, Segment, Text, line_width, words};
use crate::render::fit::{Fitter, Measure, PartCounter};
use crate::render::links::Ruler;
use crate::render::metrics::piece_width;
use crate::render::present::{part_caption, present, present_inline};
use crate::render::tree::Tree;

const CAPTION_HEIGHT: f32 = 3.0;
const CAPTION_SIZE: f32 = 0.85;
const ROW_GAP: f32 = 1.4;
const TREE_GAP: f32 = 1.6;

/// A tree, or a part of one, as one box on the page.
pub(crate) struct FittedTree {
    pub(crate) tree: Tree,
    /// In percent of the text.
    pub(crate) scale: u8,
    pub(crate) caption: Vec<Text>,
    /// With its caption and the space below.
    size: Measure,
}

/// Trees that stand side by side. All of them are tables, or none.
pub(crate) type TreeRow = Vec<FittedTree>;

/// Trees that leave their column to take the width of the page.
pub(crate) struct TreeFloats {
    /// That of the first float, to whose page the text refers.
    pub(crate) id: String,
    /// What stands in the text, before the number of that page.
    pub(crate) pointer: &'static str,
    /// Each fits on a page.
    pub(crate) floats: Vec<Vec<TreeRow>>,
}

impl FittedTree {
    /// A tree at its natural size.
    pub(crate) fn whole(tree: Tree) -> Self {
        Self { tree, scale: 100, caption: Vec::new(), size: Measure { width: 0.0, height: 0.0 } }
    }
}

impl Job<'_> {
    /// The displays of a block, each sentence with the item that numbers it.
    pub(crate) fn displays<'b>(&mut self, block: &'b LgBlock) -> Vec<(Display, Option<&'b LgItem>)> {
        self.near = block.span.clone();
        self.warn_unless_turned(block);
        let shown = present(block);
        if shown.abridged {
            self.warn(Diagnostic::warning(block.span.clone(), ABRIDGED));
        }
        let mut sentences = block.items.iter().filter(|item| item.is_sentence());
        let numbered = |display| match display {
            Display::Sentence(_) => (display, sentences.next()),
            _ => (display, None),
        };
        shown.displays.into_iter().map(numbered).collect()
    }

    pub(crate) fn span(&mut self, span: &LgSpan) -> Segment {
        let segment = present_inline(&span.value);
        if matches!(&segment, Segment::Math(run) if run.is_abridged()) {
            self.warn(Diagnostic::warning(span.span.clone(), ABRIDGED));
        }
        segment
    }

    /// The trees of `panels`, row by row.
    pub(crate) fn tree_rows<'b>(&mut self, panels: impl IntoIterator<Item = &'b Panel>) -> Vec<TreeRow> {
        tree_rows(self.page.fitter(), &mut self.parts, panels, self.measure)
    }

    /// In two columns, trees take both if that saves cutting them, or if their block asks for it.
    pub(crate) fn tree_floats(
        &mut self,
        panels: &[Panel],
        block: &LgBlock,
        example: Option<&LgItem>,
    ) -> Option<TreeFloats> {
        let (fitter, measure) = (self.page.fitter(), self.page.measure(true));
        let parts = |measure| -> usize {
            panels
                .iter()
                .map(|panel| fitter.fit(&panel.tree, measure, &mut PartCounter::default()).parts.len())
                .sum()
        };
        if !self.page.two_columns || panels.is_empty() || !block.wide && parts(measure) >= parts(self.measure)
        {
            return None;
        }
        let mut rows = tree_rows(fitter, &mut self.parts, panels, measure);
        if let Some(label) = example.and_then(|item| item.label.as_ref()) {
            rows[0][0].caption.insert(0, vec![words(format!("Derivation of ({})", label.number))]);
        }
        let (mut floats, mut used) = (Vec::<Vec<TreeRow>>::new(), 0.0);
        for row in rows {
            let height = row_height(&row);
            match floats.last_mut().filter(|_| used + height <= measure.height) {
                Some(float) => float.push(row),
                None => {
                    floats.push(vec![row]);
                    used = 0.0;
                }
            }
            used += height;
        }
        self.tree_floats += 1;
        let pointer = match (panels.iter().any(|panel| panel.tree.is_table), panels.len()) {
            (false, 1) => "See the tree on page",
            (false, _) => "See the trees on page",
            (true, 1) => "See the derivation on page",
            (true, _) => "See the derivations on page",
        };
        Some(TreeFloats { id: format!("lg-trees-{}", self.tree_floats), pointer, floats })
    }

    /// So does a figure.
    pub(crate) fn placement(&self, figure: &Figure) -> Placement {
        let estimate = |wide| estimate(self, &figure.content, self.page.measure(wide));
        let (column, tallest) = (estimate(false), self.page.measure(false).height + CAPTION_HEIGHT);
        if self.page.two_columns {
            let wide = estimate(true);
            if wide.height <= tallest && (figure.wide || wide.trees < column.trees || column.height > tallest)
            {
                return Placement::Wide;
            }
        }
        if column.height <= tallest { Placement::Column } else { Placement::Fixed }
    }
}

fn tree_rows<'b>(
    fitter: Fitter,
    parts: &mut PartCounter,
    panels: impl IntoIterator<Item = &'b Panel>,
    measure: Measure,
) -> Vec<TreeRow> {
    let fitted: Vec<_> =
        panels.into_iter().map(|panel| (panel, fitter.fit(&panel.tree, measure, parts))).collect();
    let scale = fitted.iter().map(|(_, fitted)| fitted.scale).min().unwrap_or_default();
    let factor = f32::from(scale) / 100.0;
    let are_pairs = fitted.iter().all(|(panel, _)| panel.drawing.is_none() && panel.tree.premises.len() == 1);
    let mut trees = Vec::new();
    for (panel, fitted) in fitted {
        trees.extend(fitted.parts.into_iter().map(|part| {
            let caption = part.name.map_or_else(|| panel.caption.clone(), |name| vec![part_caption(name)]);
            let caption_width =
                CAPTION_SIZE * caption.iter().map(|line| line_width(line)).fold(0.0, f32::max);
            let below = if caption.is_empty() { ROW_GAP } else { CAPTION_HEIGHT };
            let size = Measure {
                width: caption_width.max(part.size.width * factor),
                height: part.size.height * factor + below,
            };
            FittedTree { tree: part.tree, scale, caption, size }
        }));
    }
    let lengths = |alike: &[FittedTree]| {
        let widths: Vec<_> = alike.iter().map(|fitted| fitted.size.width + TREE_GAP).collect();
        // Rules with one premise come in pairs, which should stay together.
        row_lengths(&widths, measure.width + TREE_GAP, if are_pairs { 2 } else { 1 })
    };
    let lengths: Vec<_> =
        trees.chunk_by(|a, b| a.tree.is_table == b.tree.is_table).flat_map(lengths).collect();
    let mut trees = trees.into_iter();
    lengths.into_iter().map(|length| trees.by_ref().take(length).collect()).collect()
}

fn row_height(row: &TreeRow) -> f32 {
    row.iter().map(|fitted| fitted.size.height).fold(0.0, f32::max)
}

/// How many boxes go in each row, for as few rows as can be, and those as even as can be. Rows
/// hold whole groups if every group fits.
fn row_lengths(widths: &[f32], room: f32, group: usize) -> Vec<usize> {
    let group = if widths.chunks(group).all(|own| own.iter().sum::<f32>() <= room) { group } else { 1 };
    let fill = |room: f32| {
        let (mut lengths, mut used) = (Vec::new(), f32::INFINITY);
        for boxes in widths.chunks(group) {
            let width: f32 = boxes.iter().sum();
            match lengths.last_mut() {
                Some(length) if used + width <= room => {
                    (*length, used) = (*length + boxes.len(), used + width)
                }
                _ => {
                    lengths.push(boxes.len());
                    used = width;
                }
            }
        }
        lengths
    };
    let fewest = fill(room);
    let mut narrower = (10..20).map(|twentieths| fill(room * twentieths as f32 / 20.0));
    narrower.find(|lengths| lengths.len() == fewest.len()).unwrap_or(fewest)
}

/// About what some blocks would come to at one measure.
#[derive(Default)]
struct Estimate {
    height: f32,
    trees: usize,
}

impl Estimate {
    fn add_row(&mut self, job: &Job<'_>, row: &[Subfigure], measure: Measure) {
        const CAPTION: f32 = 2.0;
        let mut height = 0.0_f32;
        for part in row {
            let own = estimate(
                job,
                &part.content,
                Measure { width: part.width_among(row) * measure.width, ..measure },
            );
            (height, self.trees) = (height.max(own.height), self.trees + own.trees);
        }
        self.height += height + CAPTION;
    }
}

fn estimate(job: &Job<'_>, blocks: &[Block], measure: Measure) -> Estimate {
    let mut estimate = Estimate::default();
    for block in blocks {
        if let Block::Subfigures(rows) = block {
            rows.iter().for_each(|row| estimate.add_row(job, row, measure));
            continue;
        }
        let Block::Lg(block) = block else {
            estimate.height += blocks_height(job.document(), std::slice::from_ref(block), measure.width);
            continue;
        };
        estimate.height += 1.2 * block.source.as_deref().map_or(0, |source| source.lines().count()) as f32;
        for display in present(block).displays {
            let (lines, panels) = match &display {
                Display::Panels(panels) | Display::Steps(panels) => (0, panels.iter().collect()),
                Display::Sentence(example) => {
                    (2 + example.listing.readings.len(), example.panels.iter().collect())
                }
                Display::Readings(listing) => (1 + listing.readings.len(), Vec::new()),
                Display::Declarations(rows) => {
                    (rows.len() + rows.iter().filter(|row| row.meaning.is_some()).count(), Vec::new())
                }
                Display::Statement(_) | Display::Remark(_) => (2, Vec::new()),
                Display::Diagram(diagram) => (3 + (diagram.height / 1.3) as usize, Vec::new()),
                Display::Links(panel) => {
                    let (scale, lines) = panel.row.fitted(Ruler::in_ems(piece_width), measure.width);
                    estimate.height += scale * lines.iter().map(|line| line.height() + 1.0).sum::<f32>();
                    (1 + panel.caption.len(), Vec::new())
                }
                Display::Refusal(refusal) => match &refusal.exhibit {
                    Exhibit::Source(source) => (3 + source.lines().count(), Vec::new()),
                    Exhibit::Tree(panel) => (3, vec![&**panel]),
                },
            };
            estimate.height += 1.3 * lines as f32;
            for row in tree_rows(job.page.fitter(), &mut PartCounter::default(), panels, measure) {
                estimate.trees += row.len();
                estimate.height += row_height(&row);
            }
        }
    }
    estimate
}
