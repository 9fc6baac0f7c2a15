//! A text has `‸` where the cursor stands.

mod actions;
mod answers;
mod laws;
mod rename;

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Edit, Place, Severity, Source};
use crate::lang::Action;
use crate::paper::{self, FileError, Inspected, Settings, World, tidy};

const CURSOR: char = '‸';

const ENGLISH: &str = r"calculus L
atom np : e
atom s : t
const j m : e
const love : e → e → t
word John : np = j
word Mary : np = m
word loves : (np \ s) / np = λy x. love x y
";

fn lg(statements: &str) -> String {
    format!("```lg\n{statements}\n```\n")
}

fn english(statements: &str) -> String {
    lg(&format!("{ENGLISH}{statements}"))
}

/// The first is the paper.
#[derive(Clone)]
struct Files {
    sources: Vec<Arc<Source>>,
    cursor: Place,
}

impl World for Files {
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError> {
        self.sources.iter().find(|own| own.path() == tidy(path)).cloned().ok_or(FileError::NotFound)
    }

    fn identity(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.source(path).map(|own| own.path().to_owned())
    }
}

fn markdown(text: &str) -> Files {
    Files::new(&[("paper.md", text)])
}

impl Files {
    fn new(files: &[(&str, &str)]) -> Self {
        let marked = files.iter().find_map(|(path, text)| Some((*path, text.find(CURSOR)?)));
        let (path, offset) = marked.unwrap_or((files[0].0, 0));
        let sources = files.iter().map(|(path, text)| Source::new(path, text.replace(CURSOR, ""))).collect();
        Self { sources, cursor: Place { path: path.into(), offset } }
    }

    fn at(mut self, offset: usize) -> Self {
        self.cursor.offset = offset;
        self
    }

    fn text(&self) -> &str {
        self.sources[0].text()
    }

    fn under_cursor(&self) -> Arc<Source> {
        self.source(&self.cursor.path).unwrap()
    }

    fn inspected(&self) -> Inspected<'_> {
        Inspected::new(&self.sources[0], self, &Settings::default())
    }

    fn findings(&self) -> Vec<Diagnostic> {
        let (mut versions, diagnostics) = paper::read(&self.sources[0], self, &Settings::default());
        [diagnostics, paper::link(&mut [&mut versions]).remove(0).diagnostics].concat()
    }

    fn errors(&self) -> Vec<String> {
        self.findings().iter().filter(|own| own.severity == Severity::Error).map(super::wording).collect()
    }

    fn actions(&self) -> Vec<Action> {
        super::actions(&self.inspected(), &self.under_cursor(), self.cursor.offset)
    }

    fn titles(&self) -> Vec<String> {
        self.actions().into_iter().map(|own| own.title).collect()
    }

    /// After the first action whose title starts so.
    #[track_caller]
    fn after(&self, title: &str) -> Self {
        let action = self.actions().into_iter().find(|own| own.title.starts_with(title));
        self.edited(vec![action.unwrap_or_else(|| panic!("no {title} among {:#?}", self.titles())).edit])
    }

    fn edited(&self, mut edits: Vec<Edit>) -> Self {
        edits.sort_by_key(|edit| Reverse(edit.span.range.start));
        let edit = |source: &Arc<Source>| {
            let mut text = source.text().to_owned();
            for edit in edits.iter().filter(|edit| edit.span.source.path() == source.path()) {
                text.replace_range(edit.span.range.clone(), &edit.text);
            }
            Source::new(source.path(), text)
        };
        Self { sources: self.sources.iter().map(edit).collect(), cursor: self.cursor.clone() }
    }
}
