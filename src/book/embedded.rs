//! Chapters that mdBook renders: only their `lg` blocks and spans are ours.

use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::{Book, Error, Report, paths, workers};
use crate::diagnostic::{Diagnostic, Severity, Source, Span, line_start, start_of};
use crate::lang::Tally;
use crate::paper::{self, Block, Embedded, Replacement, Settings, World};
use crate::render::html::Fragments;

/// Markdown takes a line that starts with a comment as HTML, and that line alone. Any other start
/// would need a blank line after it, which changes the look of a list.
const LINE_OF_HTML: &str = "<!-- lg -->";

/// A chapter's text, as it has come from the preprocessors before us.
pub(crate) struct Chapter<'a> {
    /// From the folder of the chapters.
    pub(crate) path: PathBuf,
    pub(crate) text: &'a mut String,
}

/// Checks the chapters, and puts HTML in the place of their `lg`. `includes_done` says that mdBook has
/// already carried out its directives.
pub(crate) fn typeset_chapters(
    book: &Book,
    chapters: Vec<Chapter<'_>>,
    includes_done: bool,
) -> Result<Report, Error> {
    let settings = book.config.settings(&book.root, true);
    workers::run(|| {
        let results: Vec<_> = chapters
            .into_par_iter()
            .with_max_len(1)
            .map(|chapter| typeset(book, chapter, &settings, includes_done))
            .collect();
        let mut report = Report::default();
        for (tally, diagnostics) in results {
            report.count_paper(tally);
            report.add(diagnostics);
        }
        report.add(book.files.take_warnings());
        report.settle(false);
        Ok(report)
    })
}

fn typeset(
    book: &Book,
    chapter: Chapter<'_>,
    settings: &Settings,
    includes_done: bool,
) -> (Tally, Vec<Diagnostic>) {
    let path = paths::shown(&book.src.join(&chapter.path));
    let source = match paper::decode(&path, chapter.text.as_bytes()) {
        Ok((source, _)) => source,
        Err(reason) => return (Tally::default(), vec![Diagnostic::error(start_of(&path), reason)]),
    };
    let mut embedded = paper::read_embedded(&source, &book.files, settings, includes_done);
    let mut diagnostics = std::mem::take(&mut embedded.diagnostics);
    let has_changed = !embedded.splices.is_empty() || !Arc::ptr_eq(&embedded.document.source, &source);
    if has_changed && diagnostics.iter().all(|found| found.severity != Severity::Error) {
        let fragments = Fragments::render(&embedded.document);
        *chapter.text = splice(&embedded, &fragments);
        diagnostics.extend(fragments.diagnostics);
    }
    diagnostics.iter_mut().for_each(|found| found.span = found.span.origin());
    if !diagnostics.is_empty()
        && let Ok(on_disk) = book.files.source(source.path())
        && on_disk.text() != source.text()
    {
        let own = diagnostics.iter_mut().filter(|found| Arc::ptr_eq(&found.span.source, &source));
        own.for_each(|found| point_into(&on_disk, found));
    }
    (embedded.document.tally, diagnostics)
}

fn splice(Embedded { document, splices, .. }: &Embedded, fragments: &Fragments) -> String {
    let text = document.source.text();
    let mut result = String::new();
    let mut done = 0;
    for splice in splices {
        result.push_str(&text[done..splice.range.start]);
        match &splice.with {
            Replacement::Text(own) => result.push_str(own),
            &Replacement::Block(index) => {
                let is_span = matches!(&document.blocks[index], Block::Plain(inlines) if !inlines.is_empty());
                result.extend([if is_span { "" } else { LINE_OF_HTML }, &fragments.pieces[index]]);
            }
        }
        done = splice.range.end;
    }
    result + &text[done..] + "\n\n" + &fragments.closing
}

/// An earlier preprocessor has changed the chapter, so lines may have moved. This finds the same line in the file.
fn point_into(file: &Arc<Source>, diagnostic: &mut Diagnostic) {
    match same_place_in(file, &diagnostic.span) {
        Some(span) => diagnostic.span = span,
        None => diagnostic
            .hints
            .push("an earlier preprocessor put this line here, and its number counts that text".into()),
    }
}

fn same_place_in(file: &Arc<Source>, span: &Span) -> Option<Span> {
    let text = span.source.text();
    let line_start = line_start(text, span.range.start);
    let line = text[line_start..].lines().next()?;
    let earlier_copies = text[..line_start].lines().filter(|other| *other == line).count();
    let mut offset = 0;
    let mut copies = file.text().split('\n').filter_map(|other| {
        offset += other.len() + 1;
        (other == line).then(|| offset - other.len() - 1)
    });
    let start = copies.nth(earlier_copies)? + span.range.start - line_start;
    Some(file.span(start..start + span.range.len()))
}
