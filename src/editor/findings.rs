//! Errors and warnings as an editor shows them.

use crate::diagnostic::{Correction, Diagnostic, Edit};
use crate::lang::{Action, ActionKind};

/// What a first pass allows each search: a few milliseconds. By the laws of verdicts, more only settles what this leaves undecided.
pub(crate) const QUICK_BUDGET: u64 = 200_000;

/// All that a finding says, with a line for each hint.
pub(crate) fn wording(diagnostic: &Diagnostic) -> String {
    let label = diagnostic.label.iter().map(|label| format!(": {label}"));
    let hints = diagnostic.hints.iter().map(|hint| format!("\n{hint}"));
    label.chain(hints).fold(diagnostic.message.clone(), |text, part| text + &part)
}

/// One for each "did you mean" of a finding.
pub(crate) fn corrections(diagnostic: &Diagnostic) -> impl Iterator<Item = Action> {
    let span = diagnostic.span.origin();
    diagnostic.corrections().iter().filter_map(move |Correction { typo, meant }| {
        // A prime or a ligature may be written otherwise than the finding has it.
        let is_one_name =
            !span.text().contains(char::is_whitespace) && !span.text().contains(['@', '#', '(']);
        let own = span
            .text()
            .rfind(typo)
            .map(|at| at..at + typo.len())
            .or(is_one_name.then(|| 0..span.range.len()))?;
        let edit = Edit {
            span: span.source.span(span.range.start + own.start..span.range.start + own.end),
            text: meant.clone(),
        };
        Some(Action { title: format!("Change to `{meant}`"), kind: ActionKind::Correction, edit })
    })
}
