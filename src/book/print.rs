//! A book as LaTeX, Typst or PDF: a document for each paper, or one for all.

use std::path::Path;

use rayon::prelude::*;

use super::edition::{Edition, Rendered};
use super::locate::Book;
use super::papers::Paper;
use super::{Error, Format, Options, theme};
use crate::paper::WriterFormat;
use crate::render::{PdfLimits, PrintFormat, PrintOptions, PrintedPaper, Printer, WholeBook};

/// The name of the one document, without its extension.
pub(super) const BOOK_NAME: &str = "book";

/// Fails if this binary cannot make one of `formats`.
pub(super) fn require(formats: &[Format]) -> Result<(), Error> {
    if formats.contains(&Format::Pdf) && !PrintFormat::PDF_AVAILABLE {
        return Err(Error::new("this lgbook was built without PDF output")
            .hint("it is the cargo feature `pdf`: add `--features pdf` to `cargo install` or `cargo run`")
            .hint("or build `--to typst` or `--to latex`, and compile that with typst or pdflatex"));
    }
    Ok(())
}

pub(super) fn render(format: Format, edition: &Edition<'_>, papers: &[Paper]) -> Result<Rendered, Error> {
    let print_format = match format {
        Format::Html => return Ok(Rendered::default()),
        Format::Latex => PrintFormat::Latex,
        Format::Arxiv => PrintFormat::Arxiv,
        Format::Typst => PrintFormat::Typst,
        Format::Pdf => PrintFormat::Pdf,
    };
    let config = &edition.book.config;
    let overrides = theme::overrides(edition.book, format)?;
    let mut rendered =
        Rendered { files: Vec::new(), diagnostics: theme::unused(&overrides, print_format.template_names()) };
    let printer = Printer::new(print_format, options(edition.book, edition.options), overrides);
    let version =
        if matches!(format, Format::Typst | Format::Pdf) { WriterFormat::Typst } else { WriterFormat::Latex };
    let documents: Vec<_> = papers.iter().filter_map(|paper| printed(paper, version)).collect();

    let read = |path: &Path| edition.book.files.asset(path);
    let outputs = if edition.is_one_document() {
        let title =
            &config.book.title.clone().or_else(|| papers.first().map(Paper::name)).unwrap_or_default();
        vec![printer.whole_book(
            &WholeBook { name: BOOK_NAME, title, authors: &config.book.authors, papers: &documents },
            &read,
        )]
    } else {
        edition.progress.begin("typesetting", documents.len());
        let print = |&PrintedPaper { path, document, .. }: &PrintedPaper<'_>| {
            edition.progress.step(document.source.path(), || printer.paper(document, path, &read))
        };
        documents.par_iter().with_max_len(1).map(print).collect()
    };
    for output in outputs {
        rendered.files.extend(output.files);
        rendered.diagnostics.extend(output.diagnostics);
    }
    Ok(rendered)
}

pub(super) fn options(book: &Book, options: &Options) -> PrintOptions {
    let Options { body_only, pdf_memory, pdf_time, is_our_binary, .. } = *options;
    PrintOptions {
        body_only: body_only || book.config.preprocessor.lg.body_only,
        pdf: PdfLimits { memory: pdf_memory, time: pdf_time, in_own_process: is_our_binary },
    }
}

fn printed(paper: &Paper, format: WriterFormat) -> Option<PrintedPaper<'_>> {
    let document = paper.document(format)?;
    let is_numbered = !paper.file.is_unnumbered && !document.meta.is_unnumbered;
    Some(PrintedPaper { path: &paper.file.stem, document, is_numbered })
}
