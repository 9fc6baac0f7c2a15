//! Markdown to one document tree, with checked items, numbers, references and citations resolved.
//!
//! [`markdown`] reads a paper and checks its `lg`; [`resolve`] numbers it and settles its citations;
//! [`link`] joins the papers of a book. Other files are reached through a [`World`] alone.

mod bib;
mod decode;
mod document;
mod inlines;
mod link;
mod markdown;
mod meta;
mod path;
mod plain;
mod reference;
mod resolve;
#[cfg(test)]
mod tests;
mod tex;
mod words;
mod world;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use bib::{Citation, Cite, for_bibtex};
pub(crate) use decode::{MAX_FILE_BYTES, decode};
pub(crate) use document::*;
pub(crate) use link::link;
pub(crate) use meta::{Author, LatexMeta, Meta};
pub(crate) use path::tidy;
pub(crate) use reference::{Destination, Reference, Resolved, TargetKind};
pub(crate) use words::Word;
pub(crate) use world::{FileError, World, is_paper};

use crate::diagnostic::{Diagnostic, Source};
use crate::lang;

/// What a book chooses for all its papers. A paper's front matter overrides it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) checking: lang::Settings,
    pub(crate) language: Option<String>,
    /// Paths for the [`World`].
    pub(crate) bibliography: Vec<PathBuf>,
    /// The name of a built-in citation style, or the path of a `.csl` file for the [`World`].
    pub(crate) citation_style: Option<String>,
    /// Whether trees fold runs of residuation steps.
    pub(crate) fold: bool,
}

/// Reads and checks a paper, or an `.lg` file as a paper of one block. [`link`] must follow, also
/// for a paper that stands alone.
pub(crate) fn read(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Document, Vec<Diagnostic>) {
    let mut draft = markdown::read(source, world, settings);
    let mut diagnostics = std::mem::take(&mut draft.findings);
    let (document, remarks) = resolve::finish(draft, source, world, settings);
    diagnostics.extend(remarks);
    (document, diagnostics)
}

/// Checks a chapter that another program renders, and gives the range of each `lg` block and span,
/// from its first backtick to its last. The document has one block for each, in source order: `Lg` or
/// `Figure` for a block, an empty `Plain` for a hidden one, and a `Plain` with one inline for a span.
/// The rest of the Markdown gets no diagnostics.
pub(crate) fn read_embedded(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Document, Vec<Range<usize>>, Vec<Diagnostic>) {
    let (mut draft, places) = markdown::read_embedded(source, world, settings);
    let diagnostics = std::mem::take(&mut draft.findings);
    let settings = Settings { bibliography: Vec::new(), ..settings.clone() };
    (resolve::finish(draft, source, world, &settings).0, places, diagnostics)
}
