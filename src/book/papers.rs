//! Papers that have been read and checked.

use std::path::Path;

use rayon::prelude::*;

use super::contents::PaperFile;
use super::files::Files;
use super::inputs::Inputs;
use super::{Progress, Report};
use crate::cancellation::unless_cancelled;
use crate::diagnostic::{Diagnostic, Severity, start_of};
use crate::paper::{self, Document, FileError, Settings, Versions, World, WriterFormat};
use crate::render::html::Page;

/// A paper, and all that is known about it.
#[derive(Debug)]
pub(crate) struct Paper {
    pub(crate) file: PaperFile,
    /// Absent if the file could not be read.
    pub(crate) versions: Option<Versions>,
    diagnostics: Vec<Diagnostic>,
    pub(super) dead_links: Vec<Diagnostic>,
    pub(crate) inputs: Inputs,
    /// The costly part of its HTML, kept for as long as the document stays the same.
    pub(crate) page: Option<Page>,
}

impl Paper {
    pub(crate) fn read(file: &PaperFile, files: &Files, settings: &Settings) -> Self {
        let files = files.branch();
        let (versions, mut diagnostics) = match files.source(&file.path) {
            Ok(source) => {
                let (versions, diagnostics) = paper::read(&source, &files, settings);
                (Some(versions), diagnostics)
            }
            Err(cause) => (None, vec![unreadable(&file.path, &cause)]),
        };
        let manuscript = versions.as_ref().and_then(|own| own.any().manuscript.as_ref());
        let paths = manuscript.iter().flat_map(|own| &own.files);
        let (errors, guesses) =
            (Vec::from_iter(paths.filter_map(|path| not_utf8(path, &files))), files.take_warnings());
        diagnostics.extend(if errors.is_empty() { guesses } else { errors });
        Self {
            file: file.clone(),
            versions,
            diagnostics,
            dead_links: Vec::new(),
            inputs: files.take_inputs(),
            page: None,
        }
    }

    pub(crate) fn document(&self, format: WriterFormat) -> Option<&Document> {
        self.versions.as_ref().map(|versions| versions.get(format))
    }

    pub(crate) fn name(&self) -> String {
        self.document(WriterFormat::Html).map_or_else(|| self.file.stem.clone(), Document::name)
    }

    pub(crate) fn has_unnumbered_title(&self) -> bool {
        self.versions.as_ref().is_some_and(|versions| versions.any().meta.is_unnumbered)
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(|own| own.severity == Severity::Error)
    }

    pub(crate) fn is_undecided(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_undecided)
    }

    pub(crate) fn has_dead_links(&self) -> bool {
        !self.dead_links.is_empty()
    }

    pub(crate) fn report_to(&self, report: &mut Report) {
        match &self.versions {
            Some(versions) => report.count_paper(versions.any().tally),
            None => report.incomplete = true,
        }
        report.add(self.diagnostics.iter().chain(&self.dead_links).cloned());
    }
}

fn unreadable(path: &Path, cause: &FileError) -> Diagnostic {
    cause.explain(Diagnostic::error(start_of(path), format!("cannot read this paper: {cause}")))
}

/// No encoding can be guessed for a paper in LaTeX, as TeX reads its bytes, and results in UTF-8 beside them.
fn not_utf8(path: &Path, files: &Files) -> Option<Diagnostic> {
    let bytes = files.asset(path).ok()?;
    let valid =
        bytes.utf8_chunks().next()?.valid().split('\0').next().filter(|own| own.len() < bytes.len())?;
    let at = valid.trim_start_matches('\u{feff}').replace("\r\n", "\n").len();
    let error = Diagnostic::error(files.source(path).ok()?.span(at..at + 1), "this file is not in UTF-8");
    Some(error.hint("save it as UTF-8, and load `inputenc` with no other encoding"))
}

/// Reads papers in parallel, and gives them in the same order. One whose search is cancelled is left out.
pub(crate) fn read_all(
    wanted: &[&PaperFile],
    files: &Files,
    settings: &Settings,
    progress: &Progress,
) -> Vec<Paper> {
    progress.begin("checking", wanted.len());
    let read = |file: &&PaperFile| {
        progress.step(&file.path, || unless_cancelled(|| Paper::read(file, files, settings)))
    };
    wanted.par_iter().with_max_len(1).filter_map(read).collect()
}

/// Resolves links and references among `papers`.
pub(crate) fn link<'p>(papers: impl IntoIterator<Item = &'p mut Paper>) {
    let mut papers = Vec::from_iter(papers);
    let mut documents: Vec<_> = papers.iter_mut().filter_map(|paper| paper.versions.as_mut()).collect();
    let results = paper::link(&mut documents);
    for (paper, linked) in papers.iter_mut().filter(|paper| paper.versions.is_some()).zip(results) {
        paper.dead_links = linked.diagnostics;
        paper.page.take_if(|_| linked.changed);
    }
}
