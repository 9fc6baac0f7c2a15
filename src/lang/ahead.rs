//! Checking statements before their turn, side by side. A proof, sentence or refutation depends on none of
//! its like that it does not cite, be they in its own block or in the blocks above.

use std::ops::Range;

use rayon::prelude::*;

use super::check::context::Context;
use super::check::environment::state::Environment;
use super::check::statements::{self, outcome::Judgement};
use super::check::written::steps::rules_called;
use super::fault::Verdict;
use super::settings::Settings;
use super::syntax::ast::{Assertion, Body, Provides, Statement};
use super::syntax::{Cleaned, Line, is_assertion, parse_statement, statements};
use crate::diagnostic::Excerpt;
use crate::logic::Name;

/// The most statements that are checked side by side.
pub(super) const MAX_RUN: usize = 256;

/// A statement that has been read.
pub(super) enum Pending {
    Unchecked(Box<Statement>),
    /// It was checked beside its neighbours. Its syntax is gone, as that takes more room than its proof.
    Judged {
        judgement: Box<Judgement>,
        provides: Provides,
        range: Range<usize>,
    },
}

fn is_rule(context: &Context<'_>, name: &Name) -> bool {
    !rules_called(context, name).is_empty()
}

/// The assertion of a statement that depends on no other of its run.
fn as_independent<'s>(context: &Context<'_>, statement: &'s Statement) -> Option<&'s Assertion> {
    let is_known = |name: &Name| is_rule(context, name) || context.environment.named.contains_key(name);
    match &statement.body {
        _ if !statement.faults.is_empty() || !statement.subtrees.is_empty() => None,
        Ok(Body::Assertion(assertion @ (Assertion::Sentence(_) | Assertion::Refutation(_)))) => {
            Some(assertion)
        }
        Ok(Body::Assertion(assertion @ Assertion::Theorem(theorem)))
            if theorem.tree.cites_only(&is_known) =>
        {
            Some(assertion)
        }
        _ => None,
    }
}

/// Whether it reads the same in any company. An error that no search has made may be about a neighbour's name.
fn is_final(judgement: &Judgement) -> bool {
    let faults = judgement.as_ref().map_or_else(|faults| faults, |outcome| &outcome.faults);
    faults.iter().all(|fault| fault.0.is_by_search || fault.0.verdict == Verdict::Undecided)
}

/// The first statements of a run.
#[derive(Default)]
pub(crate) struct Ahead(pub(super) Vec<Pending>);

impl Ahead {
    /// It stops before lines that turn out to be several statements, as one of those may be a declaration,
    /// and before a proof that hides a rule of its name.
    pub(super) fn of_run(context: Context<'_>, run: &[Vec<Line>]) -> Self {
        if context.environment.usage.is_exceeded() {
            return Self::default();
        }
        let input = context.environment.input(context.cleaned);
        let read = run.par_iter().with_max_len(1).map(|lines| {
            let [mut statement] = parse_statement(&input, lines).try_into().ok()?;
            context.environment.complete_hypotheses(&mut statement);
            if matches!(&statement.provides, Provides::Names(_, names) if names.iter().any(|name| is_rule(&context, name))) {
                return None;
            }
            let judgement = as_independent(&context, &statement).map(|own| statements::assertion(&context, own));
            Some(match judgement.filter(is_final).map(Box::new) {
                Some(judgement) => {
                    Pending::Judged { judgement, provides: statement.provides, range: statement.range }
                }
                None => Pending::Unchecked(Box::new(statement)),
            })
        });
        Self(read.collect::<Vec<_>>().into_iter().map_while(|pending| pending).collect())
    }

    /// One for each of the first of `blocks`, as long as they are one run together.
    pub(super) fn of_blocks<'b>(
        blocks: impl Iterator<Item = (&'b Excerpt, Settings)>,
        environment: &Environment,
    ) -> Vec<Self> {
        let mut length = 0;
        let runs = blocks.map_while(|(text, settings)| {
            let cleaned = Cleaned::new(text.text());
            let run = statements(&cleaned.text);
            length += run.len();
            (length <= MAX_RUN && run.iter().all(|lines| is_assertion(&cleaned.text, lines)))
                .then_some((text, settings, cleaned, run))
        });
        let runs: Vec<_> = runs.collect();
        if runs.len() < 2 {
            return Vec::new();
        }
        let checked = runs.par_iter().with_max_len(1).map(|(text, settings, cleaned, run)| {
            Self::of_run(Context::new(environment, cleaned, text.text(), *settings), run)
        });
        let mut checked: Vec<Self> = checked.collect();
        let cut_short = checked.iter().zip(&runs).position(|(own, (.., run))| own.0.len() < run.len());
        checked.truncate(cut_short.map_or(usize::MAX, |at| at + 1));
        checked
    }
}
