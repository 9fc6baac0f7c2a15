//! Papers are read from memory, and compared with an outline of their tree.

mod bibliography;
mod blocks;
mod checking;
mod citations;
mod examples;
mod front_matter;
mod fuzz;
mod fuzz_citations;
mod fuzz_latex;
mod html;
mod includes;
mod latex;
mod math;
mod notation;
mod outline;
mod own_trees;
mod references;
mod syntax_trees;
mod tex;
mod text;
mod visibility;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Document, FileError, Settings, World, WriterFormat, link, read};
use crate::diagnostic::{Diagnostic, Severity, Source};

/// Files by name. Anything above the folder is outside.
struct Memory<'a>(&'a [(&'a str, &'a str)]);

impl World for Memory<'_> {
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError> {
        let path = &super::tidy(path);
        let found = self.0.iter().find(|(name, _)| Path::new(name) == path);
        let missing = if path.starts_with("..") { FileError::Outside } else { FileError::NotFound };
        found.map(|(name, text)| Source::new(name, *text)).ok_or(missing)
    }

    fn identity(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.source(path).map(|source| source.path().to_owned())
    }
}

struct Paper {
    document: Document,
    diagnostics: Vec<Diagnostic>,
}

impl Paper {
    fn new(text: &str) -> Self {
        Self::among(text, &[])
    }

    fn among(text: &str, files: &[(&str, &str)]) -> Self {
        Self::version(text, files, &Settings::default(), WriterFormat::Html)
    }

    fn version(text: &str, files: &[(&str, &str)], settings: &Settings, format: WriterFormat) -> Self {
        let (mut versions, mut diagnostics) = read(&Source::new("x.md", text), &Memory(files), settings);
        diagnostics.extend(link(&mut [&mut versions]).remove(0).diagnostics);
        Self { document: versions.get(format).clone(), diagnostics }
    }

    fn outline(&self) -> String {
        outline::Outline(&self.document).whole()
    }

    /// Each as `line:column severity: message`, in order.
    fn findings(&self) -> Vec<String> {
        let mut diagnostics: Vec<_> = self.diagnostics.iter().collect();
        diagnostics.sort_by_key(|diagnostic| diagnostic.span.start());
        let line = |diagnostic: &Diagnostic| {
            let (at, is_error) = (diagnostic.span.start(), diagnostic.severity == Severity::Error);
            format!(
                "{}:{} {}: {}",
                at.line,
                at.column,
                if is_error { "error" } else { "warning" },
                diagnostic.message
            )
        };
        diagnostics.into_iter().map(line).collect()
    }

    /// There are as many findings as `starts`, and each starts so.
    #[track_caller]
    fn reports(&self, starts: &[&str]) -> &Self {
        let findings = self.findings();
        let agree =
            findings.len() == starts.len() && findings.iter().zip(starts).all(|(a, b)| a.starts_with(b));
        assert!(agree, "expected {starts:?}, found {findings:#?} in\n{}", self.document.source.text());
        self
    }

    #[track_caller]
    fn shows(&self, outline: &str) -> &Self {
        assert_eq!(self.outline(), outline, "in\n{}", self.document.source.text());
        self
    }
}

/// Each text has its outline, and no findings.
#[track_caller]
fn all_read_as(cases: &[(&str, &str)]) {
    let wrong = cases.iter().map(|(text, expected)| (text, expected, Paper::new(text))).filter_map(
        |(text, expected, paper)| {
            let (outline, findings) = (paper.outline(), paper.findings());
            (outline != *expected || !findings.is_empty())
                .then(|| format!("{text}\n  expected {expected}\n     found {outline} {findings:?}\n\n"))
        },
    );
    let wrong: String = wrong.collect();
    assert!(wrong.is_empty(), "{wrong}");
}
