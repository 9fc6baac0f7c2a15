//! Laying out a wrong proof as the tree that it was meant to be.

use std::ops::Range;

use super::mismatches;
use super::steps::{Justification, Proving};
use super::unification::{Brackets, Open, OpenSequent, Origin, Reader, Variable};
use crate::lang::check::context::Context;
use crate::lang::check::sequents;
use crate::lang::fault::{Fault, Verdict};
use crate::lang::refused::{WrittenRule, WrittenStep};
use crate::lang::syntax::ast::{At, Head, RawProof, RawTheorem, RawTree};
use crate::logic::{Mode, RuleName, Spelt, Step};

/// A proof with more errors than this keeps its source, as each error gets a tree of its own.
const MAX_DRAWN_FAULTS: usize = 8;

/// Gives each error in a theorem the tree in which it is marked, if all lines of that are known.
pub(in crate::lang) fn with_trees(
    context: &Context<'_>,
    raw: &RawTheorem,
    mut faults: Vec<Fault>,
) -> Vec<Fault> {
    let is_unfinished = faults.iter().all(|fault| fault.0.hole.is_some());
    if context.listing_budget.is_none() || faults.len() > MAX_DRAWN_FAULTS && !is_unfinished {
        return faults;
    }
    let Ok(hypotheses) = sequents::hypotheses(context, raw) else { return faults };
    let proving = Proving { context, hypotheses: &hypotheses, brackets: &Brackets::of(context.theory()) };
    for fault in faults.iter_mut().take(MAX_DRAWN_FAULTS).filter(|fault| fault.0.verdict == Verdict::Wrong) {
        // Features clash in the proof as a whole, and so at its conclusion.
        let place = if fault.0.range == raw.name.range { &raw.tree.sequent.range } else { &fault.0.range };
        let transcriber = Transcriber { proving, wrong: place.start };
        let says_more = |tree: &WrittenStep| !tree.premises.is_empty() || raw.bare_auto().is_none();
        fault.0.tree = transcriber.tree(&raw.tree).filter(|tree| tree.has_wrong_step() && says_more(tree));
    }
    faults
}

struct Transcriber<'a> {
    proving: Proving<'a>,
    /// Where the error starts.
    wrong: usize,
}

impl Transcriber<'_> {
    fn is_at(&self, range: &Range<usize>) -> bool {
        range.contains(&self.wrong)
    }

    /// The terms on the lines are left out, so an error in one of them cannot be shown.
    fn tree(&self, raw: &RawTree) -> Option<WrittenStep> {
        if raw.term.as_ref().is_some_and(|term| self.is_at(&term.range)) {
            return None;
        }
        let stated = sequents::stated(self.proving.context, &raw.sequent).ok()?;
        let mut step = WrittenStep {
            sequent: stated.written.clone(),
            style: self.proving.context.style_of(&raw.sequent.range),
            by: raw.by.as_ref().map(|by| self.rule(&by.head)),
            is_wrong: self.is_at(&raw.sequent.range)
                || raw.by.as_ref().is_some_and(|by| self.is_at(&by.head.range)),
            premises: raw.premises.iter().map(|premise| self.tree(premise)).collect::<Option<_>>()?,
        };
        if let Some(term) = raw.by.as_ref().filter(|by| !by.arguments.is_empty()) {
            let is_fixed = stated.sides.left.is_fixed(self.proving.context.theory().has_one_external());
            if !is_fixed || self.is_at(&raw.sequent.range) {
                return None;
            }
            step = self.term(
                term,
                &Reader::of_line(self.proving.brackets, self.proving.context.theory().system, Origin::Goal)
                    .line(&stated.sides),
            )?;
        }
        Some(step)
    }

    /// The goals of a term are known as far as each rule leaves just one way to go on. The tree ends at
    /// the wrong step, as that gives its premises no goals.
    fn term(&self, raw: &RawProof, goal: &OpenSequent) -> Option<WrittenStep> {
        if let (Head::Ascribed(_), false) = (&raw.head.it, self.is_at(&raw.head.range)) {
            return self.term(&raw.arguments[0], goal);
        }
        let (is_wrong, mut premises) = (self.is_at(&raw.head.range), Vec::new());
        if !is_wrong && !raw.arguments.is_empty() {
            let steps = self.proving.cited_with(raw, raw.arguments.len()).ok()?;
            let mut ways = steps.iter().flat_map(|step| mismatches::ways(self.proving, step, goal, 2));
            let way = ways.next().filter(|_| ways.next().is_none())?;
            let term = |(argument, goal): (&RawProof, &OpenSequent)| {
                self.term(argument, goal).filter(|_| goal.find(Variable::is_schematic).is_none())
            };
            premises = raw
                .arguments
                .iter()
                .zip(way.premises.iter().map(|own| &own.needed))
                .map(term)
                .collect::<Option<_>>()?;
        }
        let by = (!matches!(raw.head.it, Head::Ascribed(_))).then(|| self.rule(&raw.head));
        Some(WrittenStep {
            sequent: goal.map(Open::formula),
            style: self.proving.context.system().notation(),
            by,
            is_wrong,
            premises,
        })
    }

    fn rule(&self, head: &At<Head>) -> WrittenRule {
        match (&head.it, &self.proving.cited(head).unwrap_or_default()[..]) {
            (_, [Justification::Hypothesis(own)]) => WrittenRule::Known(Step::Hypothesis(own.name.clone())),
            (_, [Justification::Lemma(lemma)]) => WrittenRule::Known(Step::Lemma(lemma.clone())),
            (Head::Rule(_), [Justification::Rule(rule), ..]) => WrittenRule::Known(rule.into()),
            (Head::Rule(rule), _) => {
                let name = RuleName { mode: rule.mode.unwrap_or(Mode::UNMARKED), ..rule.kind.into() };
                WrittenRule::Named(
                    name.spelt(self.proving.context.environment.symbolism()).to_string().into(),
                )
            }
            _ => WrittenRule::Named(self.proving.context.cleaned.text[head.range.clone()].into()),
        }
    }
}
