//! What checked items look like on a page, in no particular format.

use std::borrow::Cow;

use super::links::LinkRow;
use super::metrics::{run_width, text_width};
use super::notation::{Piece, Run};
use super::tree::Tree;
use crate::lang::{Drawing, PhraseText};
use crate::logic::Name;

/// All that an `lg` block shows.
#[derive(Clone, Debug, Default)]
pub(crate) struct Presentation {
    pub(crate) displays: Vec<Display>,
    /// Something was too large to set. The page says so; the format warns with [`ABRIDGED`].
    pub(crate) abridged: bool,
}

/// The warning for a presentation or an inline run that is abridged.
pub(crate) const ABRIDGED: &str = "this was checked, but is too large to typeset in full";

/// Something that stands on lines of its own.
#[derive(Clone, Debug)]
pub(crate) enum Display {
    Declarations(Vec<Row>),
    /// Trees that flow side by side, centred, with their conclusions in line.
    Panels(Vec<Panel>),
    /// A cut elimination: the same, but each panel comes from the one before it.
    Steps(Vec<Panel>),
    Links(LinkPanel),
    /// A centred line, which may wrap.
    Statement(Text),
    Sentence(Box<Example>),
    /// The readings of a sentence that stands elsewhere.
    Readings(Listing),
    Refusal(Refusal),
    Diagram(Diagram),
    /// Small and centred, about the display above it.
    Remark(Text),
}

/// Labels joined by lines, centred, above a caption. Lengths are in ems, from the upper left corner.
#[derive(Clone, Debug)]
pub(crate) struct Diagram {
    pub(crate) width: f32,
    pub(crate) height: f32,
    /// Each is centred on its point.
    pub(crate) labels: Vec<(Point, Run)>,
    /// Each runs straight from point to point.
    pub(crate) strokes: Vec<Vec<Point>>,
    /// What the lines say, for readers who cannot see them.
    pub(crate) description: String,
    pub(crate) caption: Text,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Point {
    pub(crate) x: f32,
    pub(crate) y: f32,
}

/// A line of prose.
pub(crate) type Text = Vec<Segment>;

/// A stretch of a line of prose. Spaces are part of the words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Segment {
    Words(Cow<'static, str>),
    Math(Run),
    Code(String),
}

/// A row in a table of declarations: `kind  subject  relation  value  = meaning`.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// Quiet and small, such as "words". It is empty where the row above has the same kind.
    pub(crate) kind: &'static str,
    pub(crate) subject: Text,
    /// A sign such as `:` or `=`, and what stands after it.
    pub(crate) value: Option<(char, Run)>,
    pub(crate) meaning: Option<Run>,
}

impl Row {
    /// For a value that only goes on from the one above it.
    pub(crate) const NO_SIGN: char = ' ';
}

/// A tree with a caption under it.
#[derive(Clone, Debug)]
pub(crate) struct Panel {
    /// The lemma whose uses link here.
    pub(crate) defines: Option<Name>,
    pub(crate) tree: Tree,
    /// What the tree draws, unless it is a schema or has been refused.
    pub(crate) drawing: Option<Drawing>,
    /// Centred lines, perhaps none. Each may wrap.
    pub(crate) caption: Vec<Text>,
}

/// The axiom links of a proof, centred, with a caption under them.
#[derive(Clone, Debug)]
pub(crate) struct LinkPanel {
    pub(crate) row: LinkRow,
    pub(crate) caption: Vec<Text>,
}

/// A sentence, set as a linguistic example under the number that the document gives it.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// For search. It may be empty.
    pub(crate) name: Name,
    /// It was shown before: it repeats its number, and links do not lead here.
    pub(crate) recalled: bool,
    /// Such as `*`, which hangs in the margin. It may be empty.
    pub(crate) judgement: String,
    pub(crate) text: PhraseText,
    /// Quiet, at the end of the line: `⊢ s`, and how many proofs and readings there are.
    pub(crate) verdict: Text,
    pub(crate) listing: Listing,
    /// Under the listing: a proof of each reading, or of the sentence, or none.
    pub(crate) panels: Vec<Panel>,
}

/// Readings, one on each line.
#[derive(Clone, Debug, Default)]
pub(crate) struct Listing {
    /// Numbered from 1.
    pub(crate) readings: Vec<Run>,
    /// Lines under the readings: what is no reading, and what is not shown.
    pub(crate) notes: Vec<Text>,
}

/// A statement that was meant to fail, and under it [`REFUSED`] in bold and the reasons.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub(crate) exhibit: Exhibit,
    pub(crate) reason: Text,
}

/// How a refused statement is shown.
#[derive(Clone, Debug)]
pub(crate) enum Exhibit {
    Source(String),
    /// With its wrong step marked.
    Tree(Box<Panel>),
}

/// Stands before the reason for a refusal.
pub(crate) const REFUSED: &str = "Refused:";

pub(super) fn words(text: impl Into<Cow<'static, str>>) -> Segment {
    Segment::Words(text.into())
}

pub(super) fn piece(piece: Piece) -> Segment {
    Segment::Math(piece.into())
}

/// About how wide it comes out, in ems.
pub(super) fn line_width(text: &[Segment]) -> f32 {
    let width = |segment: &Segment| match segment {
        Segment::Words(words) => text_width(words),
        Segment::Math(run) => run_width(run),
        Segment::Code(code) => 0.53 * code.chars().count() as f32,
    };
    text.iter().map(width).sum()
}
