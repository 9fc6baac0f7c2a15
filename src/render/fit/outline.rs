//! The room that a tree takes, when each premise stands as close to the one before it as their lines allow.
//!
//! `proofs.js`, `sliding.tex` and `trees.typ` do the same sums, with the widths that they measure.

use super::measure::Measure;
use crate::render::metrics::piece_width;
use crate::render::notation::Piece;
use crate::render::tree::{Above, Tree};

/// Between two premises, in ems.
pub(crate) const PREMISE_GAP: f32 = 1.2;
/// Between a bar and its label.
const LABEL_GAP: f32 = 0.3;
/// The size of a label, relative to the sequents.
const LABEL_SIZE: f32 = 0.8;
/// The same figures, for templates.
pub(crate) const TREE_STYLE: TreeStyle =
    TreeStyle { premise_gap: PREMISE_GAP, label_gap: LABEL_GAP, label_size: LABEL_SIZE };
/// The least height between a step and the overhang above it, which would else pass for its premise.
const CLEARANCE: f32 = 0.8;
/// How far a bar with its label is taken to reach above and below the top of its step.
const BAR_REACH: f32 = 0.2;
const LINE_HEIGHT: f32 = 1.2;
/// As in the templates of tables: the gap between columns, the height of a line with the space around
/// it, and the least length that a label leaves of it.
const COLUMN_GAP: f32 = 0.8;
const TABLE_BAR_HEIGHT: f32 = 0.6;
const SHORTEST_BAR: f32 = 1.0;

/// How a format is to draw trees, if they are to come out as wide as they were fitted.
#[derive(Clone, Copy, Debug, serde::Serialize)]
pub(crate) struct TreeStyle {
    premise_gap: f32,
    label_gap: f32,
    label_size: f32,
}

/// How large a format sets the steps of a tree, in its ems.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Metrics {
    pub(crate) piece_width: fn(&Piece) -> f32,
    /// By how much a bar is longer than its sequent.
    pub(crate) bar_excess: f32,
    /// That of a bar, with the space above and below it.
    pub(crate) bar_height: f32,
}

/// A step without its premises.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StepSize {
    pub(crate) width: f32,
    height: f32,
    /// With the gap before it.
    pub(crate) label_width: f32,
    /// That of the name that stands above it in place of premises.
    name_width: Option<f32>,
    is_table: bool,
}

impl Metrics {
    pub(crate) const PRINT: Self = Self { piece_width, bar_excess: 0.0, bar_height: 0.25 };

    pub(crate) fn step(self, tree: &Tree) -> StepSize {
        let Tree { ref lines, ref above, is_table, .. } = *tree;
        let widest = lines.iter().map(|line| line.0.iter().map(self.piece_width).sum()).fold(0.0, f32::max);
        let name_width = if let Above::Name(name) = above { Some((self.piece_width)(name)) } else { None };
        let second_bar = if matches!(above, Above::DoubleBar(_)) { 0.15 } else { 0.0 };
        let width = widest.max(name_width.unwrap_or(0.0)) + self.bar_excess;
        let height = LINE_HEIGHT * lines.len() as f32;
        let label_width = above.label().map_or(0.0, |own| LABEL_GAP + LABEL_SIZE * (self.piece_width)(own));
        let (width, height, label_width) = match is_table {
            // Its label takes the end of the line, and no room beside it.
            true => (width.max(SHORTEST_BAR + label_width), height + TABLE_BAR_HEIGHT, 0.0),
            false => (width, height + self.bar_height + second_bar, label_width),
        };
        StepSize { width, height, label_width, name_width, is_table }
    }
}

/// A stretch from left to right.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Interval {
    pub(crate) left: f32,
    pub(crate) right: f32,
}

impl Interval {
    fn around(middle: f32, width: f32) -> Self {
        Self { left: middle - width / 2.0, right: middle + width / 2.0 }
    }

    pub(crate) fn width(self) -> f32 {
        self.right - self.left
    }

    pub(crate) fn shifted(self, by: f32) -> Self {
        Self { left: self.left + by, right: self.right + by }
    }

    fn hull(self, other: Self) -> Self {
        Self { left: self.left.min(other.left), right: self.right.max(other.right) }
    }
}

/// The box around a sequent, a name, or a bar with its label.
#[derive(Clone, Copy, Debug)]
struct InkBox {
    across: Interval,
    bottom: f32,
    top: f32,
}

/// The steps of a tree, or of a row of premises. Heights count from its foot.
#[derive(Clone, Debug, Default)]
pub(crate) struct Outline {
    boxes: Vec<InkBox>,
    pub(crate) across: Interval,
    /// From the start of the first conclusion to the end of the last.
    pub(crate) foot: Interval,
    height: f32,
    pub(super) steps: usize,
    /// What it keeps between itself and the premise before it.
    gap: f32,
}

impl Outline {
    pub(super) fn of(tree: &Tree, metrics: Metrics) -> Self {
        Self::within(tree, metrics, Measure::UNBOUNDED).expect("any tree fits")
    }

    /// Absent if the tree does not fit `room`.
    pub(super) fn within(tree: &Tree, metrics: Metrics, room: Measure) -> Option<Self> {
        let mut row = Self::default();
        for premise in &tree.premises {
            row.append(&Self::within(premise, metrics, room)?);
        }
        row.conclude(metrics.step(tree));
        row.size().fits(room).then_some(row)
    }

    /// Puts a premise at the end of the row, and tells how far it was shifted.
    pub(crate) fn append(&mut self, next: &Self) -> f32 {
        if self.boxes.is_empty() {
            self.clone_from(next);
            return 0.0;
        }
        let mut shift = f32::MIN;
        for new in next.boxes.iter().filter(|new| new.bottom < self.height + BAR_REACH + CLEARANCE) {
            let is_level =
                |old: &&InkBox| old.bottom < new.top + CLEARANCE && new.bottom < old.top + CLEARANCE;
            for old in self.boxes.iter().filter(is_level) {
                shift = shift.max(old.across.right + next.gap - new.across.left);
            }
        }
        self.boxes.extend(next.boxes.iter().map(|new| InkBox { across: new.across.shifted(shift), ..*new }));
        self.across = self.across.hull(next.across.shifted(shift));
        self.foot.right = next.foot.right + shift;
        (self.height, self.steps) = (self.height.max(next.height), self.steps + next.steps);
        shift
    }

    /// Centres a conclusion under those of the row, and gives the bar, which covers both.
    pub(crate) fn conclude(&mut self, step: StepSize) -> Interval {
        if step.is_table {
            return self.conclude_table(step);
        }
        self.gap = PREMISE_GAP;
        let middle = (self.foot.left + self.foot.right) / 2.0;
        let conclusion = Interval::around(middle, step.width);
        let bar = self.foot.hull(conclusion);
        let across = Interval { right: bar.right + step.label_width, ..bar };
        if let Some(width) = step.name_width {
            self.boxes.push(InkBox {
                across: Interval::around(middle, width),
                bottom: 0.0,
                top: LINE_HEIGHT,
            });
            self.height = LINE_HEIGHT;
        }
        for above in &mut self.boxes {
            (above.bottom, above.top) = (above.bottom + step.height, above.top + step.height);
        }
        self.boxes.extend([
            InkBox { across: conclusion, bottom: 0.0, top: step.height },
            InkBox { across, bottom: step.height - BAR_REACH, top: step.height + BAR_REACH },
        ]);
        (self.across, self.foot) = (self.across.hull(across), conclusion);
        (self.height, self.steps) = (self.height + step.height, self.steps + 1);
        bar
    }

    /// A table fills its rectangle, so nothing slides under it.
    fn conclude_table(&mut self, step: StepSize) -> Interval {
        let across = Interval { left: 0.0, right: self.across.width().max(step.width) };
        let height = self.height + step.height;
        let boxes = vec![InkBox { across, bottom: 0.0, top: height }];
        *self = Self { boxes, across, foot: across, height, steps: self.steps + 1, gap: COLUMN_GAP };
        across
    }

    pub(super) fn size(&self) -> Measure {
        Measure { width: self.across.width(), height: self.height }
    }
}
