//! Links and cross-references, and the places that they lead to.

use std::path::PathBuf;

use rustc_hash::FxHashMap;

use super::document::TheoremKind;
use crate::diagnostic::Span;

/// An index into a document, which gives a [`Destination`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LinkId(pub(super) usize);

/// An index into a document, which gives a [`Reference`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ReferenceId(pub(super) usize);

/// Where a link leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Destination {
    /// As written: an address elsewhere, or a dead link that has had its warning.
    Url(String),
    /// An id in this paper.
    Anchor(String),
    /// Another paper of the book, by the path of its source.
    Paper { path: PathBuf, anchor: Option<String> },
    /// One of the document's assets. `url` is as written.
    File { path: PathBuf, url: String },
}

/// A link as written, and as last resolved.
#[derive(Clone, Debug)]
pub(super) struct Link {
    pub(super) destination: Destination,
}

/// A cross-reference such as `@sec:intro` or `[@next b]`.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    /// As written, without its `@`.
    pub(crate) key: String,
    /// Absent if nothing has this name. That has had its warning.
    pub(crate) target: Option<Resolved>,
    pub(crate) span: Span,
}

impl Reference {
    /// What it reads on the page.
    pub(crate) fn text(&self) -> String {
        match &self.target {
            Some(Resolved { before, number, after, .. }) => format!("{before}{number}{after}"),
            None => format!("{}?", self.key),
        }
    }
}

/// Where a reference leads, and what it reads: `before`, `number` and `after` in a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Resolved {
    /// The path of the target's source, if that is another paper.
    pub(crate) paper: Option<PathBuf>,
    pub(crate) id: String,
    pub(crate) kind: TargetKind,
    /// Such as `Section ` or `(`.
    pub(crate) before: String,
    /// Such as `2.1` or `3b`, or the title of what has no number.
    pub(crate) number: String,
    /// Such as `)`.
    pub(crate) after: String,
}

/// What kind of thing has an id.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TargetKind {
    Section,
    Appendix,
    Figure,
    Table,
    Equation,
    Theorem(TheoremKind),
    Example,
    /// A part of an example, whose number is such as `3b`.
    ExamplePart,
    /// Anything that no counter numbers.
    Unnumbered,
}

/// The places in a paper that have an id.
#[derive(Clone, Debug, Default)]
pub(super) struct Targets(FxHashMap<String, TargetKind>);
