//! Markdown to one document tree, with checked items, numbers, references and citations resolved.

mod bibliography;
mod decode;
mod document;
mod meta;
mod plain;
mod reference;
mod words;
mod world;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use bibliography::{Bibliography, Citation, Cite, Entry, for_bibtex};
pub(crate) use decode::{MAX_FILE_BYTES, decode};
pub(crate) use document::*;
pub(crate) use meta::{Author, LatexMeta, Meta};
pub(crate) use reference::{Destination, LinkId, Reference, ReferenceId, Resolved, TargetKind};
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
}

/// Reads and checks a paper, or an `.lg` file as a paper of one block. [`link`] must follow, also
/// for a paper that stands alone.
pub(crate) fn read(
    source: &Arc<Source>,
    _world: &dyn World,
    _settings: &Settings,
) -> (Document, Vec<Diagnostic>) {
    let document = Document {
        source: Arc::clone(source),
        meta: Meta::default(),
        blocks: Vec::new(),
        notes: Vec::new(),
        macros: Vec::new(),
        bibliography: Bibliography::default(),
        assets: Vec::new(),
        tally: lang::Tally::default(),
        links: Vec::new(),
        references: Vec::new(),
        targets: reference::Targets::default(),
    };
    (document, vec![Diagnostic::error(source.span(0..0), "papers cannot be read yet")])
}

/// What linking found for one paper.
#[derive(Debug, Default)]
pub(crate) struct Linked {
    /// All its dead links and references, also those that an earlier call reported.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Whether any link or reference now differs, so that the paper must be rendered again.
    pub(crate) changed: bool,
}

/// Resolves the links and references between the papers of a book, and gives a result for each. It
/// touches no file, and can be called again after any paper was read anew, added or removed.
pub(crate) fn link(papers: &mut [&mut Document]) -> Vec<Linked> {
    papers.iter().map(|_| Linked::default()).collect()
}

/// Where an `lg` block or span stands in a chapter.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// From the first backtick or tilde to the last.
    pub(crate) range: Range<usize>,
    /// What a further line must start with to stay in the same lists and quotes.
    pub(crate) prefix: String,
}

/// Checks a chapter that another program renders. The document has one block for each place, in
/// source order: `Lg` or `Figure` for a block, an empty `Plain` for a hidden one, and a `Plain` with
/// one inline for a span. The rest of the Markdown gets no diagnostics.
pub(crate) fn read_embedded(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Document, Vec<Place>, Vec<Diagnostic>) {
    let (document, diagnostics) = read(source, world, settings);
    (document, Vec::new(), diagnostics)
}
