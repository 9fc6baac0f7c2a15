//! The document tree: a paper with everything checked, numbered and resolved.
//!
//! Every string in it is plain text that a renderer must escape, except in [`Raw`], [`Math`] and
//! where a field says that it holds LaTeX. Ids are unique within a paper, and hold no white space.

use std::ops::Index;
use std::path::PathBuf;
use std::sync::Arc;

use super::bib::{Bibliography, Citation};
use super::meta::Meta;
use super::reference::{Destination, LinkId, Links, Reference, ReferenceId, Targets};
use super::words::Word;
use crate::diagnostic::{Source, Span};
use crate::lang::{self, Dossier, Item, Tally};

/// One paper.
#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub(crate) source: Arc<Source>,
    pub(crate) meta: Meta,
    pub(crate) blocks: Vec<Block>,
    /// The footnotes in the order of their marks: note 1 comes first.
    pub(crate) notes: Vec<Vec<Block>>,
    /// LaTeX for the preamble: the macros that the text defines, one definition to an element.
    pub(crate) macros: Vec<String>,
    pub(crate) bibliography: Bibliography,
    /// The images and other local files that the paper shows or links to, each once.
    pub(crate) assets: Vec<PathBuf>,
    pub(crate) tally: Tally,
    /// Every derivation that was checked, for a second checker.
    pub(crate) dossier: Dossier,
    pub(super) links: Links,
    pub(super) references: Vec<Reference>,
    pub(super) targets: Targets,
}

impl Document {
    /// What a list of papers calls this one: its title, else its first heading, else its file's name.
    pub(crate) fn name(&self) -> String {
        let heading = self.blocks.iter().find_map(|block| match block {
            Block::Heading(heading) => Some(&heading.content),
            _ => None,
        });
        let mut titles = std::iter::once(&self.meta.title).chain(heading).map(|title| self.plain(title));
        titles
            .find(|title| !title.is_empty())
            .unwrap_or_else(|| self.source.path().file_stem().unwrap_or_default().to_string_lossy().into())
    }

    /// The bare text of `inlines` on one line, without footnotes.
    pub(crate) fn plain(&self, inlines: &[Inline]) -> String {
        super::plain::plain_with(inlines, &self.references)
    }

    /// A word such as "Figure" in the paper's language.
    pub(crate) fn word(&self, word: Word) -> &'static str {
        word.in_language(&self.meta.language)
    }
}

impl Index<LinkId> for Document {
    type Output = Destination;

    fn index(&self, id: LinkId) -> &Destination {
        &self.links.destinations[id.0]
    }
}

impl Index<ReferenceId> for Document {
    type Output = Reference;

    fn index(&self, id: ReferenceId) -> &Reference {
        &self.references[id.0]
    }
}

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
    Theorem(Box<Theorem>),
    Example(Box<Example>),
    Gloss(Gloss),
    Lg(LgBlock),
    /// Any other `:::` div. A format that knows none of its classes shows just the content.
    Div(Box<Attributes>, Vec<Block>),
    Raw(Box<Raw>),
    /// The place of [`Document::bibliography`], under this heading. Present once if it has entries.
    Bibliography(Heading),
}

/// Running text.
#[derive(Clone, Debug)]
pub(crate) enum Inline {
    /// Without line breaks. Quotes and dashes are already curly and long.
    Text(String),
    /// The end of a line in the source, which counts as a space.
    SoftBreak,
    LineBreak,
    Styled(Style, Vec<Inline>),
    /// A category label in a gloss such as `NOM`, in capitals as written, to be set in small capitals.
    Abbreviation(String),
    Code(String),
    Math(Box<Math>),
    /// Displayed math. It stays in its paragraph, as a sentence may run on after it.
    Equation(Box<Equation>),
    Lg(Box<LgSpan>),
    /// `document[target]` says where it leads. The title may be empty.
    Link {
        target: LinkId,
        title: Box<str>,
        content: Vec<Inline>,
    },
    Image(Box<Image>),
    /// `document[id]` says what it reads and where it leads.
    Reference(ReferenceId),
    Citation(Box<Citation>),
    /// The mark of `document.notes[number - 1]`. Each note has one mark that is not `repeated`,
    /// which may stand in an earlier note.
    Note {
        number: usize,
        repeated: bool,
    },
    /// The box of a task list item, ticked or not.
    Checkbox(bool),
    /// Any other `[text]{…}` span. A format that knows none of its classes shows just the content.
    Span(Box<Attributes>, Vec<Inline>),
    Raw(Box<Raw>),
}

/// A way to set text apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    Emphasis,
    Strong,
    Strikeout,
    Underline,
    SmallCaps,
    Superscript,
    Subscript,
}

/// Pandoc's `{#id .class key=value}`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Attributes {
    pub(crate) id: Option<String>,
    pub(crate) classes: Vec<String>,
    pub(crate) pairs: Vec<(String, String)>,
}

impl Attributes {
    pub(crate) fn has_class(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own.eq_ignore_ascii_case(class))
    }

    pub(crate) fn get(&self, key: &str) -> Option<&str> {
        self.pairs.iter().find(|(own, _)| own == key).map(|(_, value)| value.as_str())
    }
}

/// The number of something that can be referred to, without brackets, and its id.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Label {
    pub(crate) id: String,
    pub(crate) number: String,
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

/// How a list counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Numbering {
    pub(crate) start: u64,
    pub(crate) numerals: Numerals,
    pub(crate) delimiter: Delimiter,
}

/// `1`, `a`, `A`, `i` or `I`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Numerals {
    Decimal,
    LowerAlpha,
    UpperAlpha,
    LowerRoman,
    UpperRoman,
}

/// `1.`, `1)` or `(1)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Delimiter {
    Period,
    Parenthesis,
    Parentheses,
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
    pub(crate) span: Span,
}

/// A theorem, definition, proof or the like. Each kind has its own counter.
#[derive(Clone, Debug)]
pub(crate) struct Theorem {
    pub(crate) kind: TheoremKind,
    pub(crate) id: Option<String>,
    pub(crate) number: Option<String>,
    /// What stands in brackets after the number. It may be empty.
    pub(crate) title: Vec<Inline>,
    pub(crate) content: Vec<Block>,
    pub(crate) span: Span,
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
}

/// A numbered linguistic example, or a part of one. Its fields are set in this order, and any may
/// be empty.
#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// `3` for an example, `b` for a part, and `ii` for a part of that.
    pub(crate) label: Label,
    /// Whether it shows an earlier example's number again, and so advances no counter.
    pub(crate) repeated: bool,
    /// An introduction, or the header line of a gloss.
    pub(crate) preamble: Vec<Block>,
    /// Such as `*` or `??`. It hangs to the left of the body's first line.
    pub(crate) judgement: Vec<Inline>,
    /// Mostly one [`Block::Plain`] or one [`Block::Gloss`].
    pub(crate) body: Vec<Block>,
    pub(crate) parts: Vec<Example>,
    pub(crate) span: Span,
}

/// Interlinear text. Italics, small capitals and quotes are already in place.
#[derive(Clone, Debug)]
pub(crate) struct Gloss {
    /// For each word, what each line has there, from the top. All are equally long; a cell may be empty.
    pub(crate) words: Vec<Vec<Vec<Inline>>>,
    /// It may be empty.
    pub(crate) translation: Vec<Inline>,
}

/// A checked block that is not hidden.
#[derive(Clone, Debug)]
pub(crate) struct LgBlock {
    /// Present if the source is to stand above the result.
    pub(crate) source: Option<String>,
    /// Whether runs of residuation steps are to be folded into one double bar.
    pub(crate) fold: bool,
    pub(crate) items: Vec<LgItem>,
    /// From the opening fence to the closing one.
    pub(crate) span: Span,
}

/// A checked item.
#[derive(Clone, Debug)]
pub(crate) struct LgItem {
    pub(crate) item: Item,
    /// The example number of a sentence. It has none if its block stands in an example.
    pub(crate) label: Option<Label>,
    /// Whether the number was given earlier, so that no counter advances and the id is taken.
    pub(crate) repeated: bool,
}

impl LgItem {
    pub(super) fn new(item: Item) -> Self {
        Self { item, label: None, repeated: false }
    }
}

/// A checked `lg:` span.
#[derive(Clone, Debug)]
pub(crate) struct LgSpan {
    pub(crate) value: lang::Inline,
    /// As written, without the `lg:`.
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// TeX math.
#[derive(Clone, Debug)]
pub(crate) struct Math {
    /// As written, without its dollars. It may use [`Document::macros`].
    pub(crate) tex: String,
    /// One `<math>` element, as well-formed XML. Absent if the TeX could not be converted: that has
    /// had its warning, and the page should show the TeX as code.
    pub(crate) mathml: Option<String>,
    pub(crate) span: Span,
}

/// Displayed math.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) math: Math,
    /// Whether the TeX is a whole environment such as `align`, with its own `\label`s, which LaTeX
    /// takes as it stands.
    pub(crate) environment: bool,
    /// The number to set in the margin.
    pub(crate) label: Option<Label>,
    /// The numbers of an environment with several rows. The MathML shows these in a last column.
    pub(crate) rows: Vec<Label>,
}

/// A picture.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    /// As written.
    pub(crate) url: String,
    /// The file, if it is local, exists and may be read. A local one that is absent has had its warning.
    pub(crate) file: Option<PathBuf>,
    pub(crate) description: String,
    pub(crate) title: String,
    pub(crate) id: Option<String>,
    pub(crate) width: Option<Length>,
    pub(crate) height: Option<Length>,
    pub(crate) span: Span,
}

/// The size of an image.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Length {
    /// Of the text's width or height.
    Percent(f32),
    /// 72 to the inch.
    Points(f32),
    Ems(f32),
}

/// Text that goes to one format untouched.
#[derive(Clone, Debug)]
pub(crate) struct Raw {
    pub(crate) format: RawFormat,
    pub(crate) text: String,
    /// Whether it has content and was written without `{=format}`, so that the author expects it
    /// everywhere: the other formats must warn. If not, they leave it out in silence.
    pub(crate) bare: bool,
    pub(crate) span: Span,
}

/// The format that raw text is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RawFormat {
    Html,
    Latex,
    Typst,
}
