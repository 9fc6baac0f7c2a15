//! The texts that are open, and how the protocol names places in them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use gen_lsp_types::{self as lsp, TextDocumentContentChangeEvent as Change, Uri};

use crate::book::{Buffers, CONFIG, paths};
use crate::diagnostic::{Edit, Span};
use crate::editor::Utf16Position;
use crate::paper::{is_latex, is_lexicon, is_paper};

#[derive(Clone)]
struct Document {
    /// As the editor spells it.
    uri: Uri,
    version: i32,
}

/// All by their real paths.
#[derive(Clone, Default)]
pub(super) struct Documents {
    open: HashMap<PathBuf, Document>,
    pub(super) buffers: Buffers,
}

pub(super) fn path_of(uri: &Uri) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|_| uri.scheme() == "file").map(|path| paths::real(&path))
}

pub(super) fn position(lsp::Position { line, character }: lsp::Position) -> Utf16Position {
    Utf16Position { line, character }
}

pub(super) fn range(span: &Span) -> lsp::Range {
    let [start, end] = [span.range.start, span.range.end].map(|offset| {
        let Utf16Position { line, character } = Utf16Position::of(&span.source, offset);
        lsp::Position { line, character }
    });
    lsp::Range { start, end }
}

impl Documents {
    /// `book.toml` is read from disk, so its buffer must not hide a change there.
    pub(super) fn set(&mut self, uri: &Uri, version: i32, text: String) {
        if let Some(path) = path_of(uri).filter(|path| !path.ends_with(CONFIG)) {
            self.buffers.insert(path.clone(), text.into());
            self.open.insert(path, Document { uri: uri.clone(), version });
        }
    }

    /// We ask for whole texts, but take parts too.
    pub(super) fn change(&mut self, uri: &Uri, version: i32, changes: Vec<Change>) {
        let Some(old) = path_of(uri).and_then(|path| self.buffers.get(&path)) else { return };
        let changed = changes.into_iter().fold(old.to_string(), |mut text, change| match change {
            Change::TextDocumentContentChangeWholeDocument(whole) => whole.text,
            Change::TextDocumentContentChangePartial(part) => {
                let [start, end] =
                    [part.range.start, part.range.end].map(|own| position(own).offset_in(&text));
                text.replace_range(start..end.max(start), &part.text);
                text
            }
        });
        self.set(uri, version, changed);
    }

    pub(super) fn close(&mut self, uri: &Uri) {
        if let Some(path) = path_of(uri) {
            self.buffers.remove(&path);
            self.open.remove(&path);
        }
    }

    /// Those that can be checked.
    pub(super) fn papers(&self) -> impl Iterator<Item = &Path> {
        self.open
            .keys()
            .map(PathBuf::as_path)
            .filter(|path| is_paper(path) || is_latex(path) || is_lexicon(path))
    }

    pub(super) fn version(&self, path: &Path) -> Option<i32> {
        self.open.get(path).map(|own| own.version)
    }

    /// `None` for a file that comes with lgbook.
    pub(super) fn uri(&self, path: &Path) -> Option<Uri> {
        let open = path.is_absolute().then(|| self.open.get(&paths::real(path)))?;
        open.map(|own| own.uri.clone()).or_else(|| Uri::from_file_path(path).ok())
    }

    pub(super) fn location(&self, span: &Span) -> Option<lsp::Location> {
        Some(lsp::Location { uri: self.uri(span.source.path())?, range: range(span) })
    }

    pub(super) fn workspace_edit(&self, edits: impl IntoIterator<Item = Edit>) -> lsp::WorkspaceEdit {
        let mut changes: HashMap<Uri, Vec<lsp::TextEdit>> = HashMap::new();
        for Edit { span, text } in edits {
            let has_returns = self.buffers.get(span.source.path()).is_some_and(|own| own.contains("\r\n"));
            let new_text = if has_returns { text.replace('\n', "\r\n") } else { text };
            if let Some(lsp::Location { uri, range }) = self.location(&span) {
                changes.entry(uri).or_default().push(lsp::TextEdit { range, new_text });
            }
        }
        lsp::WorkspaceEdit { changes: Some(changes), ..Default::default() }
    }
}
