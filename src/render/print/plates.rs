//! Checked blocks on a page: their trees fitted and captioned, and the figures that hold them placed.

use super::columns::{blocks_height, line_width};
use super::job::Job;
use crate::diagnostic::Diagnostic;
use crate::lang::{Highlight, Item, highlight};
use crate::paper::{Block, Document, Figure, LgBlock, LgItem, LgSpan};
use crate::render::display::{ABRIDGED, Display, Panel, Presentation, Segment, Text};
use crate::render::fit::{Fitter, Measure};
use crate::render::present::{part_caption, present, present_inline};
use crate::render::tree::Tree;

/// In print, trees are a little smaller than the text.
const LARGEST_SCALE: u8 = 90;
/// A tree shrinks this far to match its neighbours.
const MATCHING_SCALE: u8 = 80;
const CAPTION_HEIGHT: f32 = 3.0;
const CAPTION_SIZE: f32 = 0.85;
const ROW_GAP: f32 = 1.4;
const PLATE_GAP: f32 = 1.6;

/// A tree, or a part of one, as one box on the page.
pub(crate) struct Plate {
    pub(crate) tree: Tree,
    /// In percent of the text.
    pub(crate) scale: u8,
    pub(crate) caption: Vec<Text>,
    /// With its caption and the space below.
    size: Measure,
}

impl Plate {
    /// A tree at its natural size.
    pub(crate) fn whole(tree: Tree) -> Self {
        Self { tree, scale: 100, caption: Vec::new(), size: Measure { width: 0.0, height: 0.0 } }
    }
}

/// Where a figure goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Placement {
    Column,
    /// Across both columns.
    Wide,
    /// It is taller than a page, so it stays in the text and breaks with it.
    Fixed,
}

impl Job<'_> {
    /// The displays of a block, each sentence with the item that numbers it.
    pub(crate) fn displays<'b>(&mut self, block: &'b LgBlock) -> Vec<(Display, Option<&'b LgItem>)> {
        self.near = block.span.clone();
        let shown = present_block(block);
        if shown.abridged {
            self.warn(Diagnostic::warning(block.span.clone(), ABRIDGED));
        }
        let mut sentences = block
            .items
            .iter()
            .filter(|item| matches!(item.item, Item::Sentence(_) | Item::RecalledSentence(_)));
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
    pub(crate) fn plates<'b>(&mut self, panels: impl IntoIterator<Item = &'b Panel>) -> Vec<Vec<Plate>> {
        plates(&mut self.fitter, panels, self.measure)
    }

    /// In two columns, a figure takes both if that saves splitting its trees.
    pub(crate) fn placement(&self, figure: &Figure) -> Placement {
        let trial = |wide| trial(self.document(), &figure.content, self.sheet.measure(wide));
        let (column, page) = (trial(false), self.sheet.measure(false).height + CAPTION_HEIGHT);
        if self.sheet.two_columns {
            let wide = trial(true);
            if wide.height <= page && (figure.wide || wide.plates < column.plates || column.height > page) {
                return Placement::Wide;
            }
        }
        if column.height <= page { Placement::Column } else { Placement::Fixed }
    }
}

fn present_block(block: &LgBlock) -> Presentation {
    present(block.items.iter().map(|item| &item.item), block.fold)
}

fn plates<'b>(
    fitter: &mut Fitter,
    panels: impl IntoIterator<Item = &'b Panel>,
    measure: Measure,
) -> Vec<Vec<Plate>> {
    let fitted: Vec<_> = panels.into_iter().map(|panel| (panel, fitter.fit(&panel.tree, measure))).collect();
    let smallest = fitted.iter().map(|(_, fitted)| fitted.scale).min().unwrap_or(LARGEST_SCALE);
    let are_pairs =
        fitted.iter().all(|(panel, _)| panel.derivation.is_none() && panel.tree.premises.len() == 1);
    let mut plates = Vec::new();
    for (panel, fitted) in fitted {
        let scale = fitted.scale.min(smallest.clamp(MATCHING_SCALE, LARGEST_SCALE));
        let factor = f32::from(scale) / f32::from(fitted.scale);
        plates.extend(fitted.parts.into_iter().map(|part| {
            let caption = part.name.map_or_else(|| panel.caption.clone(), |index| vec![part_caption(index)]);
            let caption_width = CAPTION_SIZE * caption.iter().map(line_width).fold(0.0, f32::max);
            let below = if caption.is_empty() { ROW_GAP } else { CAPTION_HEIGHT };
            let size = Measure {
                width: caption_width.max(part.size.width * factor),
                height: part.size.height * factor + below,
            };
            Plate { tree: part.tree, scale, caption, size }
        }));
    }
    let widths: Vec<_> = plates.iter().map(|plate| plate.size.width + PLATE_GAP).collect();
    let mut plates = plates.into_iter();
    // Rules with one premise come in pairs, which should stay together.
    let lengths = row_lengths(&widths, measure.width + PLATE_GAP, if are_pairs { 2 } else { 1 });
    lengths.into_iter().map(|length| plates.by_ref().take(length).collect()).collect()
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
struct Trial {
    height: f32,
    plates: usize,
}

fn trial(document: &Document, blocks: &[Block], measure: Measure) -> Trial {
    let mut trial = Trial::default();
    for block in blocks {
        let Block::Lg(block) = block else {
            trial.height += blocks_height(document, std::slice::from_ref(block), measure.width);
            continue;
        };
        trial.height += 1.2 * block.source.as_deref().map_or(0, |source| source.lines().count()) as f32;
        for display in present_block(block).displays {
            let (lines, panels) = match &display {
                Display::Panels(panels) | Display::Steps(panels) => (0, panels.iter().collect()),
                Display::Sentence(example) => (2 + example.readings.len(), example.panels().collect()),
                Display::Declarations(rows) => {
                    (rows.len() + rows.iter().filter(|row| row.meaning.is_some()).count(), Vec::new())
                }
                Display::Statement(_) => (2, Vec::new()),
                Display::Refusal(refusal) => (3 + refusal.source.lines().count(), Vec::new()),
            };
            trial.height += 1.3 * lines as f32;
            for row in plates(&mut Fitter::default(), panels, measure) {
                trial.plates += row.len();
                trial.height += row.iter().map(|plate| plate.size.height).fold(0.0, f32::max);
            }
        }
    }
    trial
}

/// The lines of some code, without tabs, each in stretches with their highlight if it is `lg`.
pub(crate) fn code_lines(code: &str, is_lg: bool) -> Vec<Vec<(String, Option<Highlight>)>> {
    let code = code.trim_end().replace('\t', "    ").replace('\r', "");
    let (mut stretches, mut done) = (Vec::new(), 0);
    for (range, class) in if is_lg { highlight(&code) } else { Vec::new() } {
        stretches.extend([(&code[done..range.start], None), (&code[range.clone()], Some(class))]);
        done = range.end;
    }
    stretches.push((&code[done..], None));
    let mut lines: Vec<Vec<(String, _)>> = vec![Vec::new()];
    for (text, class) in stretches {
        let class = class.filter(|class| matches!(class, Highlight::Keyword | Highlight::Comment));
        for (index, text) in text.split('\n').enumerate() {
            lines.extend((index > 0).then(Vec::new));
            let line = lines.last_mut().expect("there is a first line");
            match line.last_mut() {
                Some((before, same)) if *same == class => before.push_str(text),
                _ if text.is_empty() => {}
                _ => line.push((text.to_owned(), class)),
            }
        }
    }
    lines
}
