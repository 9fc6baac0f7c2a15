//! The answer to each kind of request, in the terms of the protocol.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use gen_lsp_types::{self as lsp, CodeActionKind, CompletionItemKind, TextDocumentPositionParams as At};
use indexmap::IndexSet;
use lsp_server::ErrorCode;

use super::documents::{Documents, path_of, position, range};
use super::session::Session;
use crate::book::{self, OpenPaper};
use crate::cli::fence::fenced;
use crate::diagnostic::{Place, Source};
use crate::editor::{self, Completion, CompletionKind, HoverPart};
use crate::lang::{Action, ActionKind};
use crate::paper::Inspected;

pub(super) struct Refusal {
    pub(super) code: ErrorCode,
    pub(super) message: String,
}

pub(super) struct Answerer<'a> {
    pub(super) session: &'a Session,
    pub(super) documents: &'a Documents,
}

/// The file of a request, and the place in it.
struct Cursor {
    source: Arc<Source>,
    place: Place,
}

impl Answerer<'_> {
    fn open(&self, root: &Path) -> Option<OpenPaper> {
        OpenPaper::locate(root, &self.documents.buffers, &self.session.options)
            .ok()
            .filter(OpenPaper::is_ours)
    }

    fn locate(&self, at: &At) -> Option<(OpenPaper, Cursor)> {
        let path = path_of(&at.text_document.uri)?;
        let paper = self.open(&self.session.root_of(&path, self.documents))?;
        let source = paper.source(&path)?;
        let place = Place { path, offset: position(at.position).offset_in(source.text()) };
        Some((paper, Cursor { source, place }))
    }

    fn in_paper<T>(&self, at: &At, answer: impl FnOnce(&Inspected<'_>, &Cursor) -> Option<T>) -> Option<T> {
        let (paper, cursor) = self.locate(at)?;
        answer(&paper.inspected()?, &cursor)
    }

    /// The paper of the cursor comes first, and then all that may share a file with it.
    fn in_all_papers<T>(&self, at: &At, answer: impl FnOnce(&[Inspected<'_>], &Place) -> T) -> Option<T> {
        let (own, Cursor { place, .. }) = self.locate(at)?;
        let first = own.inspected()?;
        let files = editor::definitions(&first, &place).into_iter().map(|span| span.source.path().to_owned());
        let files: IndexSet<PathBuf> =
            files.chain([place.path.clone()]).filter(|file| file.is_absolute()).collect();
        let around = files.iter().flat_map(|file| book::papers_around(file, &self.session.options));
        let open = self.documents.papers().map(|path| self.session.root_of(path, self.documents));
        let roots: IndexSet<PathBuf> =
            around.chain(open).filter(|root| root != first.source.path()).collect();
        let others: Vec<_> = roots.iter().filter_map(|root| self.open(root)).collect();
        let papers: Vec<_> =
            [first].into_iter().chain(others.iter().filter_map(OpenPaper::inspected)).collect();
        Some(answer(&papers, &place))
    }

    pub(super) fn hover(&self, at: &At) -> Option<lsp::Hover> {
        let hover = self.in_paper(at, |paper, cursor| editor::hover(paper, &cursor.place))?;
        let value = hover.parts.iter().map(markdown).collect::<Vec<_>>().join("\n\n");
        let contents = lsp::MarkupContent { kind: lsp::MarkupKind::Markdown, value }.into();
        Some(lsp::Hover { contents, range: Some(range(&hover.span)) })
    }

    pub(super) fn definitions(&self, at: &At) -> Option<Vec<lsp::Location>> {
        let spans = self.in_paper(at, |paper, cursor| Some(editor::definitions(paper, &cursor.place)))?;
        Some(spans.iter().filter_map(|span| self.documents.location(span)).collect())
    }

    pub(super) fn references(&self, request: &lsp::ReferenceParams) -> Option<Vec<lsp::Location>> {
        let all = self.in_all_papers(&request.text_document_position_params, editor::uses)?;
        let wanted = all.iter().filter(|own| request.context.include_declaration || !own.is_declaration);
        Some(wanted.filter_map(|own| self.documents.location(&own.span)).collect())
    }

    pub(super) fn name_at(&self, at: &At) -> Option<lsp::Range> {
        self.in_paper(at, |paper, cursor| editor::name_at(paper, &cursor.place)).as_ref().map(range)
    }

    pub(super) fn rename(&self, request: &lsp::RenameParams) -> Result<Option<lsp::WorkspaceEdit>, Refusal> {
        let rename =
            |papers: &[Inspected<'_>], place: &Place| editor::rename(papers, place, &request.new_name);
        let edits = self.in_all_papers(&request.text_document_position_params, rename).transpose();
        let edits = edits.map_err(|message| Refusal { code: ErrorCode::RequestFailed, message })?;
        Ok(edits.map(|edits| self.documents.workspace_edit(edits)))
    }

    /// The list is for just what has been typed, so the editor must ask again.
    pub(super) fn completions(&self, at: &At) -> Option<lsp::CompletionList> {
        let found = self.in_paper(at, |paper, cursor| {
            Some(editor::completions(paper, &cursor.source, cursor.place.offset))
        })?;
        let item =
            |(number, Completion { label, text, kind, detail }): (usize, Completion)| lsp::CompletionItem {
                label,
                kind: Some(item_kind(kind)),
                detail: Some(detail).filter(|own| !own.is_empty()),
                sort_text: Some(format!("{number:04}")),
                text_edit: Some(lsp::TextEdit { range: range(&found.span), new_text: text }.into()),
                ..Default::default()
            };
        let items = found.items.into_iter().enumerate().map(item).collect();
        Some(lsp::CompletionList { is_incomplete: true, items, ..Default::default() })
    }

    pub(super) fn actions(&self, request: &lsp::CodeActionParams) -> Option<Vec<lsp::CodeAction>> {
        let at = At { text_document: request.text_document.clone(), position: request.range.start };
        let actions = self.in_paper(&at, |paper, Cursor { source, place }| {
            let findings = self.session.findings_in(&place.path);
            let near = findings.iter().filter(|own| {
                let own_range = range(&own.span);
                own_range.start.line <= request.range.end.line
                    && request.range.start.line <= own_range.end.line
                    && own.span.source.text() == source.text()
            });
            Some(
                near.flat_map(editor::corrections)
                    .chain(editor::actions(paper, source, place.offset))
                    .collect::<Vec<_>>(),
            )
        })?;
        let convert = |Action { title, kind, edit }| lsp::CodeAction {
            title,
            kind: Some(if kind == ActionKind::Expansion {
                CodeActionKind::RefactorRewrite
            } else {
                CodeActionKind::QuickFix
            }),
            is_preferred: (kind == ActionKind::Correction).then_some(true),
            edit: Some(self.documents.workspace_edit([edit])),
            ..Default::default()
        };
        Some(actions.into_iter().map(convert).collect())
    }
}

fn markdown(part: &HoverPart) -> String {
    match part {
        HoverPart::Prose(text) => text.clone(),
        HoverPart::Lg(text) => fenced("lg", text),
        HoverPart::Verbatim(text) => fenced("text", text),
    }
}

fn item_kind(kind: CompletionKind) -> CompletionItemKind {
    match kind {
        CompletionKind::Keyword => CompletionItemKind::Keyword,
        CompletionKind::Symbol => CompletionItemKind::Operator,
        CompletionKind::Word => CompletionItemKind::Value,
        CompletionKind::Rule => CompletionItemKind::Method,
        CompletionKind::Proof => CompletionItemKind::Function,
        CompletionKind::Type => CompletionItemKind::Class,
        CompletionKind::Constant => CompletionItemKind::Constant,
        CompletionKind::Key => CompletionItemKind::Reference,
    }
}
