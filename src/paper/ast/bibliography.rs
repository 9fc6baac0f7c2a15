//! The list of works.

use std::sync::Arc;

use super::inline::Inline;
use crate::diagnostic::Source;

/// The works that a paper cites.
#[derive(Clone, Debug, Default)]
pub(crate) struct Bibliography {
    /// In the order of the style.
    pub(crate) entries: Vec<BibliographyEntry>,
    /// Whether the style cites by number.
    pub(crate) numeric: bool,
    /// Whether the style cites in footnotes.
    pub(crate) in_notes: bool,
    pub(crate) has_default_style: bool,
    /// The keys that are listed without being cited.
    pub(crate) uncited: Vec<String>,
    /// The `.bib` files that could be read, and those made of references in other forms.
    pub(crate) files: Vec<Arc<Source>>,
}

/// A work in the list.
#[derive(Clone, Debug)]
pub(crate) struct BibliographyEntry {
    pub(crate) key: String,
    /// What citations link to.
    pub(crate) id: String,
    /// Such as `[1]`. Empty in an author-date style.
    pub(crate) label: Vec<Inline>,
    pub(crate) text: Vec<Inline>,
    /// Empty if the paper was read for other formats than LaTeX.
    pub(crate) natbib: NatbibLabel,
}

/// What natbib makes the citations of a work from.
#[derive(Clone, Debug, Default)]
pub(crate) struct NatbibLabel {
    /// As a citation names them.
    pub(crate) authors: Vec<Inline>,
    /// The same without "et al.".
    pub(crate) all_authors: Vec<Inline>,
    /// Such as `2006a`.
    pub(crate) year: Vec<Inline>,
}
