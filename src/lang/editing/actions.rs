//! Changes to a statement that an editor can offer. Each has been checked as it would then stand.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::sites::{Filling, Replacement, Site, margin_at};
use crate::diagnostic::{Edit, Excerpt, line_end, line_start};
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Named;
use crate::lang::check::statements::outcome::Judgement;
use crate::lang::check::statements::{self, claims};
use crate::lang::fault::{code, listed};
use crate::lang::hole::{Hole, NextStep};
use crate::lang::syntax::ast::{At, Body, Claim};
use crate::lang::syntax::{self, Cleaned};
use crate::logic::{Derivation, Inference};
use crate::meaning::Term;

/// The most steps that are offered at one hole.
const MAX_STEPS: usize = 100;
/// A rule with more is listed after the others.
const FEW_STEPS: usize = 8;
/// The most readings that are written under a sentence.
const MAX_READINGS: usize = 30;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ActionKind {
    /// A rule at a hole.
    Step,
    /// `auto` at a hole.
    Search,
    /// The steps of an `auto`, or the claims that hold.
    Expansion,
    /// A "did you mean".
    Correction,
}

#[derive(Clone, Debug)]
pub(crate) struct Action {
    /// Code stands between backticks.
    pub(crate) title: String,
    pub(crate) kind: ActionKind,
    pub(crate) edit: Edit,
}

/// A statement that is about to be changed.
pub(super) struct Draft<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) text: &'a Excerpt,
    /// In the cleaned text.
    pub(super) range: &'a Range<usize>,
    /// How many errors it has that are no holes.
    pub(super) errors: usize,
}

pub(super) fn errors(judgement: &Judgement) -> usize {
    let faults = judgement.as_ref().map_or_else(|faults| faults, |outcome| &outcome.faults);
    faults.iter().filter(|fault| fault.0.hole.is_none()).count()
}

/// Up to `MAX_STEPS`, by rule. The rules take turns, so that one with endless ways crowds out no other, and comes last.
fn fair_choice(steps: &[NextStep], mut offer: impl FnMut(&NextStep) -> Option<Action>) -> Vec<Action> {
    let rules: Vec<_> = steps.chunk_by(|one, other| one.rule == other.rule).collect();
    let turns = 0..rules.iter().map(|ways| ways.len()).max().unwrap_or(0);
    let ways = turns.flat_map(|turn| {
        rules.iter().enumerate().filter_map(move |(rule, ways)| Some((rule, ways.get(turn)?)))
    });
    let mut offered = vec![Vec::new(); rules.len()];
    for (rule, action) in ways.filter_map(|(rule, way)| Some((rule, offer(way)?))).take(MAX_STEPS) {
        offered[rule].push(action);
    }
    offered.sort_by_key(|actions| actions.len() > FEW_STEPS);
    offered.concat()
}

impl Draft<'_> {
    pub(super) fn at_hole(&self, site: &Site, hole: &Hole) -> Vec<Action> {
        let (mut seen, style) = (FxHashSet::default(), self.context.source_style());
        let step = |NextStep { rule, premises }: &NextStep| {
            let premises: Vec<_> = premises.iter().map(|own| style.sequent(own).to_string()).collect();
            let title = match &premises[..] {
                [] => format!("Close with {}", code(rule)),
                _ if !site.has_lines() => format!("Apply {}", code(rule)),
                _ => format!("Apply {}, leaving {}", code(rule), listed(premises.iter().map(code), "and")),
            };
            let lines = premises.iter().map(|own| format!("{own}   by ?")).collect();
            let filling =
                Filling { rule: rule.clone(), lines, term: format!("{rule}{}", " ?".repeat(premises.len())) };
            seen.insert(title.clone())
                .then(|| self.offer(title, ActionKind::Step, site.filled(self.context, &filling)))?
        };
        let mut actions: Vec<Action> = fair_choice(&hole.steps, step);
        let auto = site
            .filled(self.context, &Filling { rule: "auto".into(), lines: Vec::new(), term: "auto".into() });
        let hurried = Draft { context: &self.context.hinting(), ..*self };
        actions.extend(hurried.offer("Leave it to `auto`".into(), ActionKind::Search, auto));
        actions
    }

    /// `found` is what the `auto` at `site` stands for.
    pub(super) fn written_out(&self, site: &Site, found: &Derivation) -> Option<Action> {
        let style = self.context.source_style();
        let inference = Inference::of(found, style);
        let outlines = inference.premises.iter().map(|own| own.outline(style, 0).to_string());
        let filling = Filling {
            rule: inference.name(style.symbolism).to_string(),
            lines: outlines.flat_map(|own| own.lines().map(str::to_owned).collect::<Vec<_>>()).collect(),
            term: found.term(style.symbolism, false).to_string(),
        };
        self.offer(
            "Write out what `auto` found".into(),
            ActionKind::Expansion,
            site.filled(self.context, &filling),
        )
    }

    /// Adds what holds of `named`, and is not among the `stated` claims.
    pub(super) fn with_claims(&self, named: &Named, stated: &[At<Claim>]) -> Option<Action> {
        let (context, problem) = (self.context, self.context.problem_behind(named));
        let has = |test: fn(&Claim) -> bool| stated.iter().any(|own| test(&own.it));
        let (mut lines, readings) = match named {
            Named::Theorem(theorem) => (Vec::new(), Vec::from_iter(theorem.reading.clone().ok())),
            Named::Sentence(sentence) => {
                sentence.witness.as_ref()?;
                let found = problem.found_readings().unwrap_or_default();
                let is_counted = has(|own| matches!(own, Claim::Readings(_)))
                    || found.is_empty()
                    || problem.closed().is_err();
                let proofs =
                    (!has(|own| matches!(own, Claim::Proofs(_)))).then(|| problem.count().ok()).flatten();
                let counts = [
                    proofs.map(|own| format!("proofs {own}")),
                    (!is_counted).then(|| format!("readings {}", found.len())),
                ];
                (counts.into_iter().flatten().collect(), found.into_iter().map(|own| own.term).collect())
            }
        };
        let claimed = stated.iter().filter_map(|own| match &own.it {
            Claim::Reading(raw) => claims::claimed_term(context, raw, &problem).ok(),
            _ => None,
        });
        let claimed: Vec<Term> = claimed.collect();
        let missing = readings.iter().take(MAX_READINGS).filter(|own| !claimed.contains(own));
        lines.extend(missing.map(|own| format!("reading {}", context.environment.printed(own))));

        let (original, own) = (context.original, context.cleaned.locate(self.range, context.original));
        let last_claim = stated.last().map(|last| context.cleaned.locate(&last.range, original).start);
        let margin = last_claim.map_or_else(
            || format!("{}  ", margin_at(original, own.start)),
            |at| margin_at(original, at).into(),
        );
        let end = line_end(original, own.end);
        // The last character goes with it, so that the edit cannot be taken to start the next line.
        let last = original.floor_char_boundary(end - 1)..end;
        let text = lines
            .iter()
            .fold(original[last.clone()].to_owned(), |text, line| format!("{text}\n{margin}{line}"));
        let replacement = (!lines.is_empty()).then_some(Replacement { range: last, text })?;
        self.offer("Add the claims that hold".into(), ActionKind::Expansion, replacement)
    }

    fn offer(
        &self,
        title: String,
        kind: ActionKind,
        Replacement { range, text }: Replacement,
    ) -> Option<Action> {
        let (original, own) =
            (self.context.original, self.context.cleaned.locate(self.range, self.context.original));
        let (before, after) =
            (line_start(original, own.start)..range.start, range.end..own.end.max(range.end));
        let changed = [&original[before], &text, &original[after]].concat();
        (self.errors_in(&changed)? <= self.errors).then(|| Action {
            title,
            kind,
            edit: self.text.edit(range, &text),
        })
    }

    /// `None` unless it is one statement that can be read.
    fn errors_in(&self, statement: &str) -> Option<usize> {
        let (cleaned, environment) = (Cleaned::new(statement), self.context.environment);
        let [lines] = syntax::statements(&cleaned.text).try_into().ok()?;
        let [mut parsed] = syntax::parse_statement(&environment.input(&cleaned), &lines).try_into().ok()?;
        environment.complete_hypotheses(&mut parsed);
        let (Ok(Body::Assertion(assertion)), []) = (&parsed.body, &parsed.faults[..]) else { return None };
        let context = Context {
            cleaned: &cleaned,
            original: statement,
            listing_budget: None,
            inspected: None,
            ..*self.context
        };
        Some(errors(&statements::assertion(&context, assertion)))
    }
}
