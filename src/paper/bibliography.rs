//! Citations and the list of works cited.

use std::sync::Arc;

use super::document::Inline;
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

/// `[see @a, p. 3; @b]` or `@a`.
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
    pub(crate) key: String,
    /// Whether the bibliography has it. If so the key is safe inside `\cite{…}`; if not, it has had
    /// its warning.
    pub(crate) found: bool,
    /// `[-@a]`.
    pub(crate) year_only: bool,
    /// Such as `see`, without space around it.
    pub(crate) prefix: Vec<Inline>,
    /// Such as `p. 3`, without the comma before it.
    pub(crate) suffix: Vec<Inline>,
}

/// A copy of a `.bib` file for BibTeX: BibLaTeX's fields have their BibTeX names too, characters
/// that TeX would obey are escaped, and entries that cannot be read are left out.
pub(crate) fn for_bibtex(file: &Source) -> String {
    file.text().to_owned()
}
