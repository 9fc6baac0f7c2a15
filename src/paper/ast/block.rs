//! What stands on lines of its own.

use super::inline::{Attributes, CodeId, Inline, Label};
use super::numbering::Numbering;
use super::raw::Raw;
use super::switches::Switches;
use crate::diagnostic::Span;
use crate::lang::{Item, Printable};
use crate::logic::Symbolism;

/// What stands on lines of its own.
#[derive(Clone, Debug)]
pub(crate) enum Block {
    Paragraph(Vec<Inline>),
    /// Text that is no paragraph of its own, as in a tight list or a table cell.
    Plain(Vec<Inline>),
    Heading(Heading),
    Quote(Vec<Block>),
    List(List),
    Definitions(Vec<Definition>),
    /// Lines that keep their breaks, as in verse. Indentation has become no-break spaces.
    Lines(Vec<Vec<Inline>>),
    /// Code that is not `lg`. The language may be empty.
    Code {
        language: String,
        text: String,
    },
    Rule,
    Table(Box<Table>),
    Figure(Box<Figure>),
    /// The parts of a figure, in rows.
    Subfigures(Vec<Vec<Subfigure>>),
    Theorem(Box<Theorem>),
    Example(Box<Example>),
    Gloss(Gloss),
    Lg(LgBlock),
    /// Any other `:::` div. A format that knows none of its classes shows just the content.
    Div(Box<Attributes>, Vec<Block>),
    Raw(Box<Raw>),
    /// The place of the document's bibliography, under this heading. Present once if it has entries.
    Bibliography(Heading),
}

/// The heading of a section.
#[derive(Clone, Debug)]
pub(crate) struct Heading {
    /// As written: 1 to 6.
    pub(crate) level: u8,
    /// In the outline: 1 for a section, 2 for a subsection, and so on.
    pub(crate) depth: u8,
    pub(crate) id: String,
    /// Such as `2.1` or, in an appendix, `A.1`. Headings below depth 3 have none.
    pub(crate) number: Option<String>,
    /// Whether the appendices start here.
    pub(crate) opens_appendix: bool,
    /// Whether a table of contents should show it.
    pub(crate) listed: bool,
    pub(crate) content: Vec<Inline>,
    pub(crate) span: Span,
}

/// A list with bullets or numbers. In a tight one, the items' text is [`Block::Plain`].
#[derive(Clone, Debug)]
pub(crate) struct List {
    pub(crate) numbering: Option<Numbering>,
    pub(crate) tight: bool,
    pub(crate) items: Vec<Vec<Block>>,
}

/// A term of a definition list, with one or more definitions.
#[derive(Clone, Debug)]
pub(crate) struct Definition {
    pub(crate) term: Vec<Inline>,
    pub(crate) definitions: Vec<Vec<Block>>,
}

/// The number and text under a figure or above a table. The text may be empty.
#[derive(Clone, Debug)]
pub(crate) struct Caption {
    pub(crate) label: Label,
    pub(crate) text: Vec<Inline>,
}

/// A table. Each row has one cell for each column.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    pub(crate) caption: Option<Caption>,
    pub(crate) columns: Vec<Alignment>,
    pub(crate) head: Option<Vec<Cell>>,
    pub(crate) rows: Vec<Vec<Cell>>,
    pub(crate) span: Span,
}

/// At most one [`Block::Plain`], except in a grid table, whose cells hold any blocks.
pub(crate) type Cell = Vec<Block>;

/// Where a column's text stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Alignment {
    Default,
    Left,
    Center,
    Right,
}

/// A numbered figure: an image (as a [`Block::Plain`]), an `lg` block, or what a `#fig:` div holds.
#[derive(Clone, Debug)]
pub(crate) struct Figure {
    pub(crate) caption: Caption,
    pub(crate) content: Vec<Block>,
    /// Whether it should span both columns of a page that has two.
    pub(crate) wide: bool,
    /// Whether it is called a table, and counted among them.
    pub(crate) is_table: bool,
    pub(crate) span: Span,
}

/// A part of a figure.
#[derive(Clone, Debug)]
pub(crate) struct Subfigure {
    /// Its number is a letter.
    pub(crate) caption: Option<Caption>,
    pub(crate) content: Vec<Block>,
    /// Of the figure's width. Those of a row come to 1 at most.
    pub(crate) share: f32,
}

impl Subfigure {
    /// The share of the figure's width that is left for it beside the gaps in its row.
    pub(crate) fn width_among(&self, row: &[Self]) -> f32 {
        self.share * (1.0 - Self::GAP * (row.len() - 1) as f32).max(0.1)
    }

    pub(crate) const GAP: f32 = 0.03;
}

/// A theorem, proof, solution, callout or other labelled block. Each kind has its own counter.
#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    pub(crate) kind: TheoremKind,
    pub(crate) id: Option<String>,
    pub(crate) number: Option<String>,
    /// What stands in brackets after the number. It may be empty.
    pub(crate) title: Vec<Inline>,
    pub(crate) content: Vec<Block>,
    /// For a callout that readers can open and close: whether it starts closed.
    pub(crate) collapsed: Option<bool>,
    pub(crate) span: Span,
}

impl Theorem {
    /// A callout goes by its title, after its `word` if it has a number, or else by that word alone.
    pub(crate) fn callout_title(&self, word: &str, numbered: impl FnOnce(&str) -> String) -> Vec<Inline> {
        let colon = if self.title.is_empty() { "" } else { ": " };
        let name = match &self.number {
            Some(number) => Some(format!("{word}\u{a0}{}{colon}", numbered(number))),
            None => self.title.is_empty().then(|| word.to_owned()),
        };
        name.map(Inline::Text).into_iter().chain(self.title.iter().cloned()).collect()
    }
}

/// The class of a theorem div.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum TheoremKind {
    Theorem,
    Lemma,
    Corollary,
    Proposition,
    Conjecture,
    Definition,
    Example,
    Exercise,
    Remark,
    Proof,
    Solution,
    Listing,
    Callout(CalloutKind),
}

/// What a callout draws attention to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum CalloutKind {
    Note,
    Tip,
    Important,
    Warning,
    Caution,
}

impl CalloutKind {
    const ALL: [Self; 5] = [Self::Note, Self::Tip, Self::Important, Self::Warning, Self::Caution];

    pub(crate) fn class(self) -> &'static str {
        ["callout-note", "callout-tip", "callout-important", "callout-warning", "callout-caution"]
            [self as usize]
    }

    /// What the id of a numbered one starts with in Quarto.
    pub(in crate::paper) fn id_prefix(self) -> &'static str {
        ["nte", "tip", "imp", "wrn", "cau"][self as usize]
    }
}

impl TheoremKind {
    /// The kind that a div's class or the prefix of an id names.
    pub(in crate::paper) fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "theorem" | "thm" => Self::Theorem,
            "lemma" | "lem" => Self::Lemma,
            "corollary" | "cor" => Self::Corollary,
            "proposition" | "prop" | "prp" => Self::Proposition,
            "conjecture" | "conj" | "cnj" => Self::Conjecture,
            "definition" | "def" => Self::Definition,
            "example" | "exm" => Self::Example,
            "exercise" | "exr" => Self::Exercise,
            "remark" | "rem" => Self::Remark,
            "proof" => Self::Proof,
            "solution" | "sol" => Self::Solution,
            "lst" => Self::Listing,
            _ => return None,
        })
    }

    pub(in crate::paper) fn callout(attributes: &Attributes) -> Option<Self> {
        let named = CalloutKind::ALL.into_iter().find(|kind| attributes.has_class(kind.class()));
        named.or(attributes.has_class("callout").then_some(CalloutKind::Note)).map(Self::Callout)
    }
}

/// A numbered linguistic example, or a part of one. Its fields are set in this order, and any may
/// be empty.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// `3` for an example (`iii` in a footnote), `b` for a part, and `ii` for a part of that.
    pub(crate) label: Label,
    /// Whether it shows an earlier example's number again, and so advances no counter.
    pub(crate) repeated: bool,
    /// Whether it has no number. Its parts have their letters all the same.
    pub(crate) unnumbered: bool,
    /// An introduction, or the header line of a gloss.
    pub(crate) preamble: Vec<Block>,
    /// Such as `*` or `??`. It hangs to the left of the body's first line.
    pub(crate) judgement: Vec<Inline>,
    /// Mostly one [`Block::Plain`] or one [`Block::Gloss`].
    pub(crate) body: Vec<Block>,
    pub(crate) parts: Vec<Example>,
    pub(crate) span: Span,
}

impl Example {
    pub(in crate::paper) fn empty(span: Span) -> Self {
        let (label, preamble, judgement, body, parts) = Default::default();
        Self { label, repeated: false, unnumbered: false, preamble, judgement, body, parts, span }
    }

    /// Where it ends: the last part of its last part, or else itself.
    pub(in crate::paper) fn last_part(&mut self) -> &mut Self {
        match self.parts.len() {
            0 => self,
            count => self.parts[count - 1].last_part(),
        }
    }
}

/// Interlinear text. Italics, small capitals and quotes are already in place.
#[derive(Clone, Debug)]
pub(crate) struct Gloss {
    /// For each word, what each line has there, from the top. All are equally long; a cell may be empty.
    pub(crate) words: Vec<Vec<Vec<Inline>>>,
    /// What stands at the margin, beside the first line. It may be empty.
    pub(crate) remark: Vec<Inline>,
    /// It may be empty, or have several lines.
    pub(crate) translation: Vec<Inline>,
}

/// An `lg` block that is not hidden. The parser leaves all but its place to the check.
#[derive(Clone, Debug)]
pub(crate) struct LgBlock {
    pub(in crate::paper) code: CodeId,
    /// Present if the source is to stand above the result.
    pub(crate) source: Option<String>,
    pub(crate) switches: Switches,
    /// Whether its trees are to take both columns of a page.
    pub(crate) wide: bool,
    /// Whether it asks for a page that is turned on its side.
    pub(crate) landscape: bool,
    pub(crate) items: Vec<LgItem>,
    /// From the opening fence to the closing one.
    pub(crate) span: Span,
}

/// A checked item.
#[derive(Clone, Debug)]
pub(crate) struct LgItem {
    pub(crate) item: Item,
    pub(crate) symbolism: Symbolism,
    /// The example number of a sentence. It has none if its block stands in an example.
    pub(crate) label: Option<Label>,
    /// Whether the number was given earlier, so that no counter advances and the id is taken.
    pub(crate) repeated: bool,
}

impl LgItem {
    pub(in crate::paper) fn new(Printable { it: item, symbolism }: Printable<Item>) -> Self {
        Self { item, symbolism, label: None, repeated: false }
    }

    pub(crate) fn is_sentence(&self) -> bool {
        self.item.is_sentence()
    }
}
