//! The files that go beside a paper that stays in LaTeX.

use std::fs;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::edition::Rendered;
use super::locate::Book;
use super::papers::Paper;
use super::{Error, Format, Options, paths, print, theme};
use crate::diagnostic::{Diagnostic, Severity};
use crate::paper::{FileError, World, WriterFormat};
use crate::render::latex::results::{BuiltPaper, EXTENSION, SIGNATURE, are_current};
use crate::render::{PrintFormat, Printer};

pub(super) fn destination(book: &Book, options: &Options) -> Result<PathBuf, Error> {
    let is_usual = options.formats == Options::default().formats || options.formats == [Format::Latex];
    if !(is_usual || options.served) || options.body_only || options.one_document {
        return Err(Error::new("a paper in LaTeX is built into no other format").hint(
            "run `lgbook build` on it without `--to`, `--body-only` and `--one-document`, and then pdflatex",
        ));
    }
    Ok(paths::or_here(options.out.as_ref().unwrap_or(&book.src)).to_owned())
}

pub(super) fn render(
    book: &Book,
    paper: &Paper,
    folder: &Path,
    options: &Options,
) -> Result<Rendered, Error> {
    let document = paper.document(WriterFormat::Latex);
    let manuscript = document.and_then(|own| own.manuscript.as_ref()).filter(|own| own.class.is_some());
    let Some((document, manuscript)) = document.zip(manuscript) else {
        return Err(Error::new(format!("`{}` has no `\\documentclass`", paper.file.path.display()))
            .hint("build the main file, which inputs this one"));
    };
    let name = &paper.file.stem;
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|own| own.path());
    let others =
        files.filter(|path| path.extension().is_some_and(|own| own == EXTENSION)).filter_map(|path| {
            BuiltPaper::new(path.file_stem()?.to_str().filter(|own| own != name)?, &first_lines(&path)?)
        });
    let printer = Printer::new(
        PrintFormat::Latex,
        print::options(book, options),
        theme::overrides(book, Format::Latex)?,
    );
    let output = printer.results(document, manuscript, name, others.collect());
    for path in output.files.iter().map(|file| paths::shown(&folder.join(&file.path))) {
        if fs::symlink_metadata(&path).is_ok() && !first_lines(&path).is_some_and(|own| is_ours(&own)) {
            let message = format!("`{}` is in the way, and was not written for such a paper", path.display());
            return Err(Error::new(message).hint("lgbook overwrites no other file; move or remove it"));
        }
    }
    Ok(Rendered { files: output.files, diagnostics: output.diagnostics })
}

/// A merge may have left a conflict in the first line.
fn is_ours(text: &str) -> bool {
    text.starts_with(SIGNATURE) || text.starts_with("<<<<<<<") && text.contains(SIGNATURE)
}

fn first_lines(path: &Path) -> Option<String> {
    fs::symlink_metadata(path).ok().filter(fs::Metadata::is_file)?;
    let mut bytes = Vec::new();
    fs::File::open(path).ok()?.take(500).read_to_end(&mut bytes).ok()?;
    Some(String::from_utf8_lossy(&bytes).into_owned())
}

/// A finding if the paper has results beside it, and they are not those of its `lg`.
pub(super) fn outdated(paper: &Paper, book: &Book, options: &Options) -> Option<Diagnostic> {
    let document = paper.document(WriterFormat::Latex).filter(|_| !paper.has_errors())?;
    let (manuscript, path) = (document.manuscript.as_ref()?, paper.file.path.with_extension(EXTENSION));
    match book.files.branch().source(&path) {
        Ok(results) if are_current(results.text(), manuscript) => return None,
        Err(FileError::NotFound) => return None,
        _ => {}
    }
    let message = format!("the results in `{}` are stale", path.display());
    let finding = Diagnostic::warning(book.files.source(&paper.file.path).ok()?.span(0..0), message)
        .hint(format!("run `lgbook build {}`, and commit what it writes", paper.file.path.display()));
    Some(if options.in_ci { Diagnostic { severity: Severity::Error, ..finding } } else { finding })
}
