//! Citations and the list of works cited.

mod bibtex;
mod citation;
mod database;
mod format;
mod macro_calls;
mod rich;
mod style;
mod work;

use std::sync::Arc;

pub(crate) use bibtex::for_bibtex;
pub(super) use format::Library;

use super::document::{Inline, Raw, RawFormat};
use super::inlines;
use super::tex::scan;
use crate::diagnostic::{Source, Span};

/// The works that a paper cites.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bibliography {
    /// In the order of the style.
    pub(crate) entries: Vec<Entry>,
    /// Whether the style cites by number.
    pub(crate) numeric: bool,
    /// The keys that are listed without being cited.
    pub(crate) uncited: Vec<String>,
    /// The `.bib` files that could be read.
    pub(crate) files: Vec<Arc<Source>>,
}

/// A work in the list.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub(crate) key: String,
    /// What citations link to.
    pub(crate) id: String,
    /// Such as `[1]`. Empty in an author-date style.
    pub(crate) label: Vec<Inline>,
    pub(crate) text: Vec<Inline>,
}

/// `[see @a, p. 3; @b]` or `@a`. A key that names no work has become a cross-reference.
#[derive(Clone, Debug)]
pub(crate) struct Citation {
    /// Whether it was written without brackets, so that the authors are part of the sentence.
    pub(crate) in_text: bool,
    pub(crate) works: Vec<Cite>,
    /// The whole citation as the style sets it, with links to the entries.
    pub(crate) text: Vec<Inline>,
    pub(crate) span: Span,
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
    pub(super) separator: &'static str,
}

impl Cite {
    pub(super) fn new(key: &str) -> Self {
        Self { key: key.to_owned(), year_only: false, prefix: Vec::new(), suffix: Vec::new(), separator: " " }
    }

    pub(super) fn set_suffix(&mut self, mut suffix: Vec<Inline>) {
        inlines::trim(&mut suffix);
        let written =
            [", ", ": "].into_iter().find(|separator| inlines::strip_prefix(&mut suffix, &separator[..1]));
        inlines::trim(&mut suffix);
        (self.separator, self.suffix) = (written.unwrap_or(" "), suffix);
    }
}

impl Citation {
    /// What a bare `\citep[p. 3]{a}`, `\ref{b}` or the like says.
    pub(super) fn from_latex(raw: &Raw) -> Option<Self> {
        let (command, mut rest) = raw.text.split_at(scan::token(&raw.text).len());
        let (in_text, year_only) = match command {
            _ if raw.format != RawFormat::Latex || !raw.bare => return None,
            "\\cite" | "\\citep" | "\\parencite" | "\\autocite" | "\\cref" | "\\Cref" | "\\autoref" => {
                (false, false)
            }
            "\\citet" | "\\textcite" => (true, false),
            "\\citeyearpar" | "\\ref" | "\\eqref" => (false, true),
            _ => return None,
        };
        let mut notes = Vec::new();
        while let Some((note, after)) = scan::option(rest).filter(|(note, _)| !note.contains('\\')) {
            notes.push(inlines::joined([Inline::Text(note.replace('~', "\u{a0}").replace("--", "–"))]));
            rest = after;
        }
        let (keys, _) = scan::group(rest).filter(|(_, rest)| rest.is_empty())?;
        let mut works: Vec<_> =
            keys.split(',').map(|key| Cite { year_only, ..Cite::new(key.trim()) }).collect();
        let last = works.last_mut()?;
        (last.suffix, last.separator) = (notes.pop().unwrap_or_default(), ", ");
        works[0].prefix = notes.pop().unwrap_or_default();
        Some(Self { in_text, works, text: Vec::new(), span: raw.span.clone() })
    }
}
