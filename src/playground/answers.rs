//! The answer to each kind of request.

use std::sync::Arc;

use serde::Serialize;

use super::exercise::{Standing, standing};
use crate::diagnostic::{Diagnostic, Place, Severity, Source, Span};
use crate::editor::{self, Completion, HoverPart, QUICK_BUDGET, Utf16Position};
use crate::lang::{self, ActionKind};
use crate::paper::{self, Inspected, Settings, Versions, World, WriterFormat};
use crate::render::html::Page;

#[derive(Serialize)]
struct Range {
    start: Utf16Position,
    end: Utf16Position,
}

impl Range {
    fn of(span: &Span) -> Self {
        let [start, end] =
            [span.range.start, span.range.end].map(|offset| Utf16Position::of(&span.source, offset));
        Self { start, end }
    }
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Finding {
    range: Range,
    is_error: bool,
    goal: Option<String>,
    message: String,
    corrections: Vec<Action>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Action {
    title: String,
    /// Whether a student may take it in an exercise.
    is_step: bool,
    range: Range,
    text: String,
}

impl From<lang::Action> for Action {
    fn from(lang::Action { title, kind, edit }: lang::Action) -> Self {
        Self { title, is_step: kind == ActionKind::Step, range: Range::of(&edit.span), text: edit.text }
    }
}

#[derive(Serialize)]
pub(super) struct Checked {
    findings: Vec<Finding>,
    html: String,
    proofs: usize,
    claims: usize,
    standing: Option<Standing>,
}

#[derive(Serialize)]
pub(super) struct Hover {
    range: Range,
    parts: Vec<HoverPart>,
}

#[derive(Serialize)]
pub(super) struct Completions {
    range: Range,
    items: Vec<Completion>,
}

pub(super) fn check(source: &Arc<Source>, world: &dyn World, posed: Option<&str>) -> Checked {
    let (versions, mut diagnostics) =
        read(source, world, lang::Settings { draws_errors: true, ..Default::default() });
    let document = versions.get(WriterFormat::Html);
    let (html, of_page) = Page::preview(document);
    diagnostics.extend(of_page);
    let standing = posed.map(|posed| {
        let paper = inspected(source, world);
        let errors: Vec<_> = diagnostics.iter().filter(|own| own.severity == Severity::Error).collect();
        standing(posed, source.text(), paper.index.last_proof(), &errors)
    });
    let lang::Tally { proofs, claims } = document.tally;
    Checked { findings: findings(source, diagnostics), html, proofs, claims, standing }
}

pub(super) fn glance(source: &Arc<Source>, world: &dyn World) -> Vec<Finding> {
    let (_, mut diagnostics) =
        read(source, world, lang::Settings { budget: QUICK_BUDGET, typeset: false, ..Default::default() });
    diagnostics.retain(|own| own.severity == Severity::Error && !own.is_undecided());
    findings(source, diagnostics)
}

pub(super) fn hover(source: &Arc<Source>, world: &dyn World, at: Utf16Position) -> Option<Hover> {
    let place = Place { path: source.path().to_owned(), offset: at.offset_in(source.text()) };
    editor::hover(&inspected(source, world), &place)
        .map(|own| Hover { range: Range::of(&own.span), parts: own.parts })
}

pub(super) fn complete(source: &Arc<Source>, world: &dyn World, at: Utf16Position) -> Completions {
    let found = editor::completions(&inspected(source, world), source, at.offset_in(source.text()));
    Completions { range: Range::of(&found.span), items: found.items }
}

pub(super) fn actions(source: &Arc<Source>, world: &dyn World, at: Utf16Position) -> Vec<Action> {
    editor::actions(&inspected(source, world), source, at.offset_in(source.text()))
        .into_iter()
        .map(Action::from)
        .collect()
}

fn inspected<'w>(source: &Arc<Source>, world: &'w dyn World) -> Inspected<'w> {
    Inspected::new(source, world, &Settings::default())
}

fn read(source: &Arc<Source>, world: &dyn World, checking: lang::Settings) -> (Versions, Vec<Diagnostic>) {
    let (mut versions, mut diagnostics) =
        paper::read(source, world, &Settings { checking, without_latex: true, ..Settings::default() });
    diagnostics.extend(paper::link(&mut [&mut versions]).into_iter().flat_map(|own| own.diagnostics));
    (versions, diagnostics)
}

/// In order, and each once. One about a library file stands at the start of the paper.
fn findings(source: &Arc<Source>, mut diagnostics: Vec<Diagnostic>) -> Vec<Finding> {
    for own in &mut diagnostics {
        own.span = Some(own.span.origin())
            .filter(|span| span.source.path() == source.path())
            .unwrap_or(source.span(0..0));
    }
    diagnostics.sort_by(|one, other| {
        (one.span.range.start, &one.message).cmp(&(other.span.range.start, &other.message))
    });
    diagnostics.dedup_by(|one, other| (&one.span.range, &one.message) == (&other.span.range, &other.message));
    let finding = |own: &Diagnostic| Finding {
        range: Range::of(&own.span),
        is_error: own.severity == Severity::Error,
        goal: own.goal().map(str::to_owned),
        message: editor::wording(own),
        corrections: editor::corrections(own).map(Action::from).collect(),
    };
    diagnostics.iter().map(finding).collect()
}
