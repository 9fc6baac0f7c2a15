//! What the threads of the server share. Work is cancelled and allowed only under the lock, so none is lost in between.

use std::collections::{HashMap, VecDeque};
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};

use gen_lsp_types::Uri;
use lsp_server::{Connection, ErrorCode, Message, Request, RequestId, Response};

use super::documents::Documents;
use crate::book::{self, Options};
use crate::cancellation::{Work, unless_cancelled};
use crate::diagnostic::Diagnostic;

pub(super) const BUG: &str =
    "lgbook has failed on this input, which is a bug; the log of the server says where";

pub(super) struct Session {
    pub(super) connection: Connection,
    pub(super) options: Options,
    state: Mutex<State>,
    has_news: Condvar,
}

#[derive(Default)]
struct State {
    documents: Documents,
    is_checked: bool,
    /// The paper that is checked for each open file.
    roots: HashMap<PathBuf, PathBuf>,
    waiting: VecDeque<Request>,
    answering: Option<Request>,
    /// Those with a correction that were last published, by the real path of their file.
    findings: HashMap<PathBuf, Vec<Diagnostic>>,
}

pub(super) enum Ended<T> {
    With(T),
    Cancelled,
    /// By a fault of ours, which should not end the author's session.
    Failed,
}

pub(super) fn guarded<T>(work: impl FnOnce() -> T) -> Ended<T> {
    match panic::catch_unwind(AssertUnwindSafe(|| unless_cancelled(work))) {
        Ok(result) => result.map_or(Ended::Cancelled, Ended::With),
        Err(_) => Ended::Failed,
    }
}

fn is_about(request: &Request, uri: &Uri) -> bool {
    request.params["textDocument"]["uri"].as_str().and_then(|own| Uri::parse(own).ok()).as_ref() == Some(uri)
}

impl Session {
    pub(super) fn new(connection: Connection, options: Options) -> Self {
        Self { connection, options, state: Mutex::default(), has_news: Condvar::new() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn once(&self, is_ready: impl Fn(&State) -> bool) -> MutexGuard<'_, State> {
        self.has_news
            .wait_while(self.state(), |state| !is_ready(state))
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// If the editor has gone, the thread that reads will see it too.
    pub(super) fn send(&self, message: impl Into<Message>) {
        let _ = self.connection.sender.send(message.into());
    }

    /// The check that runs is then out of date, and so are the requests about the document at `uri`.
    pub(super) fn change(&self, uri: &Uri, change: impl FnOnce(&mut Documents)) {
        let mut state = self.state();
        let count = state.documents.buffers.len();
        change(&mut state.documents);
        if state.documents.buffers.len() != count {
            state.roots.clear();
        }
        state.is_checked = false;
        Work::Checking.cancel();
        if state.answering.as_ref().is_some_and(|request| is_about(request, uri)) {
            Work::Answering.cancel();
        }
        let outdated: VecDeque<_>;
        (outdated, state.waiting) =
            std::mem::take(&mut state.waiting).into_iter().partition(|own| is_about(own, uri));
        drop(state);
        self.has_news.notify_all();
        outdated.into_iter().for_each(|request| self.refuse_outdated(request.id));
    }

    /// Only a paper whose files have really changed is checked again, so saving does not stop a long search.
    pub(super) fn look_at_files(&self) {
        let mut state = self.state();
        state.roots.clear();
        state.is_checked = false;
        self.has_news.notify_all();
    }

    /// Waits until there is something to check.
    pub(super) fn next_check(&self) -> Documents {
        let mut state = self.once(|state| !state.is_checked);
        state.is_checked = true;
        Work::Checking.allow();
        state.documents.clone()
    }

    pub(super) fn ask(&self, request: Request) {
        self.state().waiting.push_back(request);
        self.has_news.notify_all();
    }

    pub(super) fn withdraw(&self, id: &RequestId) {
        let mut state = self.state();
        if state.answering.as_ref().is_some_and(|request| request.id == *id) {
            Work::Answering.cancel();
        } else if let Some(place) = state.waiting.iter().position(|request| request.id == *id) {
            state.waiting.remove(place);
            drop(state);
            self.send(Response::new_err(
                id.clone(),
                ErrorCode::RequestCanceled as i32,
                "it was cancelled".into(),
            ));
        }
    }

    pub(super) fn next_request(&self) -> (Request, Documents) {
        let mut state = self.once(|state| !state.waiting.is_empty());
        let request = state.waiting.pop_front().expect("one is waiting");
        state.answering = Some(request.clone());
        Work::Answering.allow();
        (request, state.documents.clone())
    }

    pub(super) fn refuse_outdated(&self, id: RequestId) {
        self.send(Response::new_err(id, ErrorCode::ContentModified as i32, "it is out of date".into()));
    }

    pub(super) fn root_of(&self, path: &Path, documents: &Documents) -> PathBuf {
        let known = self.state().roots.get(path).cloned();
        known.unwrap_or_else(|| {
            let root = book::root_of(path, &documents.buffers, &self.options);
            self.state().roots.insert(path.to_owned(), root.clone());
            root
        })
    }

    pub(super) fn findings_in(&self, path: &Path) -> Vec<Diagnostic> {
        self.state().findings.get(path).cloned().unwrap_or_default()
    }

    pub(super) fn keep_findings(&self, findings: HashMap<PathBuf, Vec<Diagnostic>>) {
        self.state().findings = findings;
    }
}
