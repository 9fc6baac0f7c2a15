//! Running text.

use std::path::PathBuf;
use std::sync::Arc;

use super::formats::{Formats, WriterFormat};
use super::raw::Raw;
use super::syntax_tree::SyntaxTree;
use crate::diagnostic::Span;
use crate::lang;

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
    /// An `lg:` span that has yet to be checked, or has an error. The text is without the `lg:`.
    Unchecked {
        code: CodeId,
        text: String,
    },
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
    Rendition(Box<Rendition>),
}

/// What the other formats show for the raw LaTeX before it. It holds no notes, ids or references.
#[derive(Clone, Debug)]
pub(crate) enum Rendition {
    Text(Vec<Inline>),
    Trees {
        trees: Vec<SyntaxTree<Vec<Inline>>>,
        /// The options and commands that only LaTeX follows.
        undrawn: Vec<Span>,
    },
}

impl Rendition {
    /// The `latex`, and then this.
    pub(in crate::paper) fn after(self, latex: String, span: Span) -> [Inline; 2] {
        let raw = Raw { format: WriterFormat::Latex, text: latex, bare: false, span };
        [Inline::Raw(Box::new(raw)), Inline::Rendition(Box::new(self))]
    }

    pub(crate) fn is_tree(&self) -> bool {
        matches!(self, Self::Trees { .. })
    }
}

/// Whether `text` is nothing but syntax trees.
pub(crate) fn is_only_trees(text: &[Inline]) -> bool {
    let is_tree = |inline: &Inline| matches!(inline, Inline::Rendition(own) if own.is_tree());
    let is_unseen = |inline: &Inline| match inline {
        Inline::Raw(raw) => !raw.bare,
        Inline::Text(text) => text.trim().is_empty(),
        _ => matches!(inline, Inline::SoftBreak),
    };
    text.iter().all(|inline| is_tree(inline) || is_unseen(inline)) && text.iter().any(is_tree)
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
    /// The formats whose documents lose the div or span before it is numbered.
    pub(in crate::paper) hidden_in: Formats,
}

impl Attributes {
    /// The class of a span that stands at the margin.
    pub(in crate::paper) const REMARK: &str = "hfill";

    pub(crate) fn is_remark(&self) -> bool {
        self.has_class(Self::REMARK)
    }

    pub(crate) fn has_class(&self, class: &str) -> bool {
        self.classes.iter().any(|own| own.eq_ignore_ascii_case(class))
    }

    /// Whether a div with these is a linguistic example.
    pub(in crate::paper) fn is_example(&self) -> bool {
        self.has_class("ex")
    }

    /// By its class or, as in Quarto, by the prefix of its id.
    pub(in crate::paper) fn is_solution(&self) -> bool {
        let prefix = self.id.as_deref().and_then(|id| id.split_once([':', '-'])).map(|(prefix, _)| prefix);
        self.has_class("solution") || self.has_class("sol") || matches!(prefix, Some("sol" | "solution"))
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

/// An index into a document, which gives where a link leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LinkId(pub(in crate::paper) usize);

/// An index into a document, which gives a cross-reference.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ReferenceId(pub(in crate::paper) usize);

/// Which of a paper's `lg` blocks and spans this is, in the order in which they are checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct CodeId(pub(in crate::paper) usize);

/// `[see @a, p. 3; @b]` or `@a`. A key that names no work has become a cross-reference.
#[derive(Clone, Debug)]
pub(crate) struct Citation {
    pub(crate) form: CitationForm,
    pub(crate) works: Vec<Cite>,
    /// Whether no names give way to "et al.".
    pub(crate) names_all: bool,
    /// As "Van Benthem" is at the start of a sentence.
    pub(crate) is_capitalised: bool,
    /// Whether the style shortens a work because of the one before, as in "Stone 2015, 2019".
    pub(crate) is_collapsed: bool,
    /// The whole citation as the style sets it, with links to the entries.
    pub(crate) text: Vec<Inline>,
    pub(crate) span: Span,
}

impl Citation {
    pub(in crate::paper) fn new(form: CitationForm, works: Vec<Cite>, span: Span) -> Self {
        let (names_all, is_capitalised, is_collapsed) = (false, false, false);
        Self { form, works, names_all, is_capitalised, is_collapsed, text: Vec::new(), span }
    }
}

/// What a citation says of its works. Those from `Authors` to `Full` have one work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum CitationForm {
    /// (Zane 1997)
    Parenthetical,
    /// Zane (1997)
    InText,
    /// Zane 1997
    Unbracketed,
    /// The same in a footnote.
    Footnote,
    Authors,
    Year,
    Title,
    /// Its entry in the list.
    Full,
}

/// One work in a citation, for a format that sets citations itself.
#[derive(Clone, Debug)]
pub(crate) struct Cite {
    /// As the bibliography has it, and safe inside `\cite{…}`.
    pub(crate) key: String,
    /// `[-@a]`.
    pub(crate) year_only: bool,
    /// Such as `see`, without space around it.
    pub(crate) prefix: Vec<Inline>,
    /// Such as `p. 3`, without the comma before it.
    pub(crate) suffix: Vec<Inline>,
    /// What the author put between the key and the suffix.
    pub(crate) separator: &'static str,
    /// How many bytes of the suffix the author marked as the locator, with braces.
    pub(in crate::paper) locator_length: Option<usize>,
}

impl Cite {
    pub(in crate::paper) fn new(key: &str) -> Self {
        let (prefix, suffix) = Default::default();
        Self { key: key.to_owned(), year_only: false, prefix, suffix, separator: " ", locator_length: None }
    }
}

/// A checked `lg:` span.
#[derive(Clone, Debug)]
pub(crate) struct LgSpan {
    pub(crate) value: lang::Printable<lang::Inline>,
    /// As written, without the `lg:`.
    pub(crate) text: String,
    pub(crate) span: Span,
}

/// TeX math.
#[derive(Clone, Debug)]
pub(crate) struct Math {
    /// As LaTeX takes it, without dollars. It may use the document's macros.
    pub(crate) tex: String,
    /// One `<math>` element, as well-formed XML. Absent if the TeX could not be converted: that has
    /// had its warning, and the page should show the TeX as code. A writer fills in each
    /// `<mtext data-mention="0"/>` and, in an [`Equation`], each `<mtext data-row="0"/>`.
    pub(crate) mathml: Option<String>,
    pub(crate) mentions: Vec<Mention>,
    pub(crate) span: Span,
}

/// A `\ref`, `\cite` or the like within math.
#[derive(Clone, Debug)]
pub(crate) struct Mention {
    /// The command with its argument.
    pub(crate) written: String,
    pub(crate) text: Vec<Inline>,
}

/// Displayed math.
#[derive(Clone, Debug)]
pub(crate) struct Equation {
    pub(crate) math: Math,
    /// Whether the TeX is a whole environment such as `align`, with its own `\label`s, which LaTeX
    /// takes as it stands.
    pub(crate) environment: bool,
    /// The number to set in the margin.
    pub(crate) label: Option<EquationLabel>,
    /// The numbers of an environment with several rows. The MathML has a last column for these.
    pub(crate) rows: Vec<EquationLabel>,
}

/// What an equation or a row is called. With a tag, its number is the bare text of that.
#[derive(Clone, Debug)]
pub(crate) struct EquationLabel {
    pub(crate) label: Label,
    pub(crate) tag: Option<Arc<Tag>>,
}

impl EquationLabel {
    /// What stands before and after the number or tag.
    pub(crate) fn brackets(&self) -> (&'static str, &'static str) {
        if self.tag.as_ref().is_none_or(|tag| tag.is_bracketed) { ("(", ")") } else { ("", "") }
    }
}

/// A name of the author's in place of an equation's number.
#[derive(Clone, Debug)]
pub(crate) struct Tag {
    /// It holds nothing that only its own paper can look up.
    pub(crate) text: Vec<Inline>,
    pub(crate) is_bracketed: bool,
}

/// A tag is equal only to itself.
impl PartialEq for Tag {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Tag {}

/// A picture.
#[derive(Clone, Debug)]
pub(crate) struct Image {
    /// As written.
    pub(crate) url: String,
    /// The file, if it is local, exists and may be read. A local one that is absent has had its warning.
    pub(crate) file: Option<PathBuf>,
    /// For those who cannot see it. Only its bare text counts.
    pub(crate) description: Vec<Inline>,
    /// For the figure that the parser may make of it.
    pub(in crate::paper) caption: Vec<Inline>,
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
