//! How an author's symbol looks.

use unicode_normalization::char::is_combining_mark;

use super::annotation::Name;

/// How an author's symbol is typed and printed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Glyph {
    /// For plain text, and for the page if there is no `math`.
    pub(crate) text: Name,
    /// The same as the parser meets it, where look-alikes are one character.
    pub(crate) typed: Name,
    pub(crate) math: Option<GlyphMath>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlyphMath {
    /// Without the paper's macros.
    pub(crate) latex: String,
    pub(crate) mathml: String,
    /// The characters that it shows, with `_` before those that are raised or lowered.
    pub(crate) characters: String,
    /// If it is one base with a superscript, as `\Box^{\downarrow}` is: the MathML of those two.
    pub(crate) raised: Option<[String; 2]>,
}

impl Glyph {
    /// The characters on the page.
    pub(crate) fn shown(&self) -> &str {
        self.math.as_ref().map_or(&self.text, |math| &math.characters)
    }

    /// The base and the superscript of its math, if it has room for an index under that.
    pub(crate) fn raised(&self) -> Option<&[String; 2]> {
        self.math.as_ref()?.raised.as_ref()
    }

    /// The name that it is, if it is set as other names are.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        let is_name = self.text.starts_with(char::is_alphabetic)
            && self.text.chars().all(|own| joins_name(own) || own == '-');
        (is_name && self.math.is_none()).then_some(&self.text)
    }
}

/// Whether a character would run on into a name that stands right beside it.
pub(crate) fn joins_name(character: char) -> bool {
    character.is_alphabetic()
        || matches!(character, '0'..='9' | '₀'..='₉' | '_' | '\'' | '′')
        || is_combining_mark(character)
}
