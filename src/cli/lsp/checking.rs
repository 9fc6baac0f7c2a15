//! Checking what is open. Short passes find most errors at once, and a whole one follows unless the text changes first.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use gen_lsp_types::{self as lsp, DiagnosticSeverity};
use lsp_server::Notification;

use super::documents::{Documents, range};
use super::session::{BUG, Ended, Session, guarded};
use crate::book::{Buffers, Error, Inputs, Neighbours, OpenPaper, Report, paths};
use crate::cancellation::checkpoint;
use crate::diagnostic::{Diagnostic, Severity, Span, start_of};
use crate::editor::{self, QUICK_BUDGET};

const SEARCHING: &str = "still searching";

/// If a quick pass over a paper takes longer, a glance goes before it.
const NOTICEABLE: Duration = Duration::from_millis(15);

/// How much each search of a pass may spend.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
enum Depth {
    #[default]
    Unread,
    Glance,
    Quick,
    Whole,
}

impl Depth {
    fn budget(self) -> u64 {
        match self {
            Self::Unread | Self::Glance => QUICK_BUDGET / 100,
            Self::Quick => QUICK_BUDGET,
            Self::Whole => u64::MAX,
        }
    }
}

/// What is known of one paper.
#[derive(Default)]
struct Checked {
    findings: Vec<Diagnostic>,
    depth: Depth,
    /// Whether its last quick pass was over before anybody could notice.
    is_quick: bool,
    /// Whether a neighbour has changed since its last whole pass.
    are_links_outdated: bool,
    inputs: Inputs,
    /// Those that it was read with.
    buffers: Buffers,
    neighbours: Neighbours,
}

struct Checker<'a> {
    session: &'a Session,
    papers: BTreeMap<PathBuf, Checked>,
    published: HashMap<PathBuf, lsp::PublishDiagnosticsParams>,
}

pub(super) fn check_for_ever(session: &Session) {
    let mut checker = Checker { session, papers: BTreeMap::new(), published: HashMap::new() };
    loop {
        let documents = session.next_check();
        guarded(|| checker.check(&documents));
    }
}

impl Checked {
    fn is_outdated(&self, buffers: &Buffers) -> bool {
        self.inputs.are_edited(&self.buffers, buffers) || self.inputs.paths().next().is_none()
    }
}

impl Checker<'_> {
    fn check(&mut self, documents: &Documents) {
        let root = |path: &Path| match guarded(|| self.session.root_of(path, documents)) {
            Ended::With(root) => root,
            Ended::Cancelled | Ended::Failed => path.to_owned(),
        };
        let roots: BTreeSet<_> = documents.papers().map(root).collect();
        checkpoint();
        self.papers.retain(|root, _| roots.contains(root));
        for root in &roots {
            let checked = self.papers.entry(root.clone()).or_default();
            if checked.depth == Depth::Unread || checked.is_outdated(&documents.buffers) {
                let first = if checked.is_quick { Depth::Quick } else { Depth::Glance };
                self.pass(root, documents, first);
            } else if checked.neighbours.are_edited(&documents.buffers) {
                checked.are_links_outdated = true;
            }
        }
        self.publish(documents);
        for (depth, root) in [Depth::Quick, Depth::Whole]
            .into_iter()
            .flat_map(|depth| roots.iter().map(move |root| (depth, root)))
        {
            let checked = &self.papers[root];
            if checked.depth < depth || depth == Depth::Whole && checked.are_links_outdated {
                self.pass(root, documents, depth);
                self.publish(documents);
            }
        }
    }

    fn pass(&mut self, root: &Path, documents: &Documents, depth: Depth) {
        let (checked, started) = (self.papers.entry(root.to_owned()).or_default(), Instant::now());
        let ended = guarded(|| {
            let open = OpenPaper::locate(root, &documents.buffers, &self.session.options)?;
            if !open.is_ours() {
                return Ok((Report::default(), Inputs::default()));
            }
            let mut paper = open.read(depth.budget());
            if depth == Depth::Whole {
                open.read_neighbours(&mut paper, &mut checked.neighbours);
            }
            Ok::<_, Error>((open.report(&mut paper, &mut checked.neighbours), open.inputs_of(&paper)))
        });
        if depth == Depth::Quick {
            checked.is_quick = started.elapsed() < NOTICEABLE;
        }
        checkpoint();
        (checked.findings, checked.inputs) = match ended {
            Ended::With(Ok((report, inputs))) => {
                (report.findings.into_iter().map(|own| own.diagnostic).collect(), inputs)
            }
            Ended::With(Err(error)) => (of_error(&error, root), Inputs::default()),
            Ended::Cancelled | Ended::Failed => {
                (vec![Diagnostic::error(start_of(root), BUG)], Inputs::default())
            }
        };
        checked.are_links_outdated &= depth != Depth::Whole;
        (checked.depth, checked.buffers) = (depth, documents.buffers.clone());
    }

    /// A file that several papers read has each finding once.
    fn publish(&mut self, documents: &Documents) {
        let files = documents.papers().map(Path::to_owned).chain(self.published.keys().cloned());
        let mut shown: HashMap<PathBuf, Vec<lsp::Diagnostic>> =
            files.map(|path| (path, Vec::new())).collect();
        let (mut correctable, mut seen) = (HashMap::<PathBuf, Vec<Diagnostic>>::new(), HashSet::new());
        for (root, paper) in &self.papers {
            for finding in &paper.findings {
                // The files that come with lgbook have no place on disk.
                let span = if finding.span.source.path().is_absolute() {
                    finding.span.clone()
                } else {
                    start_of(root)
                };
                let file = paths::real(span.source.path());
                if seen.insert((file.clone(), span.range.start, &finding.message)) {
                    shown.entry(file.clone()).or_default().push(converted(
                        finding,
                        &span,
                        paper.depth == Depth::Whole,
                    ));
                    correctable
                        .entry(file)
                        .or_default()
                        .extend((!finding.corrections().is_empty()).then(|| finding.clone()));
                }
            }
        }
        self.session.keep_findings(correctable);
        for (path, mut diagnostics) in shown {
            let Some(uri) = documents.uri(&path) else { continue };
            diagnostics.sort_by_key(|own| own.range.start);
            let parameters =
                lsp::PublishDiagnosticsParams { uri, version: documents.version(&path), diagnostics };
            if self.published.get(&path) != Some(&parameters) {
                self.session.send(Notification::new("textDocument/publishDiagnostics".into(), &parameters));
                self.published.insert(path, parameters);
            }
        }
    }
}

/// What keeps a paper from being checked stands at its start, and also where the cause is.
fn of_error(error: &Error, root: &Path) -> Vec<Diagnostic> {
    let places = error.span.clone().into_iter().chain([start_of(root)]);
    places
        .map(|span| Diagnostic { hints: error.hints.clone(), ..Diagnostic::error(span, &error.message) })
        .collect()
}

fn converted(finding: &Diagnostic, span: &Span, is_final: bool) -> lsp::Diagnostic {
    let (severity, message) = match finding.severity {
        _ if finding.is_undecided() && !is_final => (DiagnosticSeverity::Hint, SEARCHING.to_owned()),
        Severity::Error => (DiagnosticSeverity::Error, editor::wording(finding)),
        Severity::Warning => (DiagnosticSeverity::Warning, editor::wording(finding)),
    };
    let (range, source) = (range(span), Some("lgbook".to_owned()));
    lsp::Diagnostic { range, severity: Some(severity), source, message: message.into(), ..Default::default() }
}
