//! Markdown or LaTeX to one document tree, with checked items, numbers, references and citations resolved.
//!
//! Each of [`ast`], [`text`], [`prepare`], [`latex`], [`parse`], [`check`] and [`resolve`] imports only those
//! before it. Other files are reached through a [`World`] alone.

mod ast;
mod bib;
mod check;
mod decode;
mod drafts;
mod embedded;
mod footnotes;
mod inspected;
mod latex;
mod parse;
mod path;
mod prepare;
mod resolve;
mod settings;
mod solutions;
#[cfg(test)]
mod tests;
mod tex;
mod text;
mod world;

use std::path::PathBuf;
use std::sync::Arc;

pub(crate) use ast::*;
pub(crate) use bib::for_bibtex;
pub(crate) use decode::{MAX_FILE_BYTES, decode};
pub(crate) use embedded::{Embedded, Replacement, read_embedded};
pub(crate) use inspected::{CitableWork, Inspected, takes_keys};
pub(crate) use latex::md5;
pub(crate) use parse::QUARTO_FILES;
pub(crate) use path::tidy;
pub(crate) use resolve::link;
pub(crate) use settings::{BookNotation, Settings};
pub(crate) use tex::{plain_glyph_math, scan};
pub(crate) use text::yaml::{Value as YamlValue, parse as parse_yaml};
pub(crate) use world::{FileError, PAPER_EXTENSIONS, World, is_latex, is_lexicon, is_paper};

use self::prepare::{Reader, expand};
use crate::diagnostic::{Diagnostic, Source};

/// Reads and checks a paper, or an `.lg` file as a paper of one block. [`link`] must follow, also
/// for a paper that stands alone.
pub(crate) fn read(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Versions, Vec<Diagnostic>) {
    if is_latex(source.path()) {
        return read_latex(source, world, settings);
    }
    let may_cite = !settings.bibliography.is_empty() || source.text().contains("bibliography:");
    if bib::CitationStyle::IS_AVAILABLE && may_cite {
        bib::CitationStyle::prepare();
    }
    let (mut draft, lg, mut diagnostics) = drafts::of_markdown(source, world, settings);
    let (checked, of_lg) = check::check(&mut draft, lg, settings.without_solutions, world, settings);
    diagnostics.extend(of_lg);
    diagnostics.append(&mut draft.diagnostics);
    let mut resolve = |draft, checked, format| {
        let (document, own) = resolve::resolve(draft, checked, format, world, settings);
        diagnostics.extend(own);
        document
    };
    let versions = if draft.depends_on_format {
        Versions::Apart(Box::new(
            WriterFormat::ALL.map(|format| resolve(draft.clone(), checked.clone(), format)),
        ))
    } else {
        Versions::Same(Box::new(resolve(draft, checked, WriterFormat::Html)))
    };
    (versions, diagnostics)
}

/// The document has one block for each piece of `lg`, and nothing of the text around them.
fn read_latex(source: &Arc<Source>, world: &dyn World, settings: &Settings) -> (Versions, Vec<Diagnostic>) {
    let mut expanded = latex::expand(source, world);
    let mut diagnostics = std::mem::take(&mut expanded.diagnostics);
    let (mut draft, lg) = parse::latex_paper(&expanded, settings.without_solutions);
    let imports = latex::Recorder::new(world);
    let (checked, of_lg) = check::check(&mut draft, lg, settings.without_solutions, &imports, settings);
    diagnostics.extend(of_lg);
    let settings = Settings { bibliography: Vec::new(), ..settings.clone() };
    let (mut document, own) = resolve::resolve(draft, checked, WriterFormat::Latex, world, &settings);
    diagnostics.extend(own);
    document.manuscript = Some(latex::manuscript(&expanded, imports, world, &mut diagnostics));
    (Versions::Same(Box::new(document)), diagnostics)
}

/// The trees of a paper in LaTeX as `lg`, and a warning for each that is not read or does not hold.
pub(crate) fn import_trees(source: &Arc<Source>, world: &dyn World) -> (String, Vec<Diagnostic>) {
    let expanded = latex::expand(source, world);
    let (lg, own) = check::as_lg(&expanded, world);
    (lg, [expanded.diagnostics, own].concat())
}

/// The identities of the files that a paper includes whole.
pub(crate) fn included_files(paper: &Arc<Source>, world: &dyn World) -> Vec<PathBuf> {
    expand(paper, world, Reader::Lgbook).whole_files
}
