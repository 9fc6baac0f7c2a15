//! A `?`: its error, and the steps that can be taken there, with all formulas of their premises settled.

use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;

use super::steps::{self, Justification, Proving};
use super::trial::{Extent, Trial};
use super::unification::{Flow, Kind as Unknown, Open, OpenSequent, Stop, Unifier, Variable};
use super::ways::{Way, each_way};
use super::{auto, mismatches};
use crate::lang::check::context::Context;
use crate::lang::fault::{Fault, code};
use crate::lang::hole::{Hole, NextStep};
use crate::logic::{Derivation, Formula, Inference, Kind, Mode, RING, Sequent, System};

/// The most ways to apply one rule.
const MAX_WAYS: usize = 200;

pub(super) fn fault(proving: Proving<'_>, goal: &OpenSequent, range: &Range<usize>) -> Fault {
    let (context, shown, mut style) =
        (proving.context, goal.map(Open::shown), proving.context.source_style());
    // A phrase whose brackets or entries are open is no one formula.
    style.has_words |= shown.left.word().is_some() && goal.left.find(|_| true).is_some();
    let steps = if context.inspected == Some(range.start) { next_steps(proving, goal) } else { Vec::new() };
    let hole = Hole { goal: shown, style, steps };
    let mut fault = Fault::wrong(range, "this proof has a hole")
        .label(format!("the goal is {}", code(&hole)))
        .hints(mismatches::next_steps(proving, goal));
    fault.0.hole = Some(hole);
    fault
}

/// The goal with the first brackets and entries that it may have.
pub(super) fn instance(trial: &mut Trial<'_>, goal: &OpenSequent) -> Sequent {
    let first = trial.list(&(0..0), |unifier, keep| {
        unifier.choose(&|| goal.find(|own| !own.is_schematic()), &mut |_| {
            keep(goal.map(Open::formula))?;
            Break(Stop::Enough)
        })
    });
    first.items.into_iter().next().unwrap_or_else(|| goal.map(Open::formula))
}

fn next_steps(proving: Proving<'_>, goal: &OpenSequent) -> Vec<NextStep> {
    let (context, found) = (proving.context, formulas_of_a_proof(proving, goal));
    let identities = context.system().rules_of(Kind::Identity).iter().cloned().map(Justification::Rule);
    let hypotheses = proving.hypotheses.iter().cloned().map(Justification::Hypothesis);
    let is_lexical = context.theory().system.is_one_sided() && goal.left.word().is_some();
    let mut all = Vec::new();
    for step in identities.chain(hypotheses).chain(steps::inferable(context)) {
        let rule = match &step {
            Justification::Rule(own) if own.name.kind == Kind::Identity && is_lexical => "Lex".to_owned(),
            _ => step.name(context),
        };
        let mut left = MAX_WAYS;
        let listing = Trial::new(proving, Extent::First).list(&(0..0), |unifier, keep| {
            each_way(proving, unifier, &step, goal, &[], &mut |unifier, way| {
                let settling = Settling { way, goal, found: &found, system: context.theory().system };
                if matches!(step, Justification::Lambda)
                    && idle_scopes(&way.premises[0].needed.left) > idle_scopes(&goal.left)
                {
                    return Continue(());
                }
                unifier.solve(way.alike.clone(), &mut |unifier| {
                    settling.each(unifier, &mut |premises| {
                        left -= 1;
                        keep(NextStep { rule: rule.clone(), premises })?;
                        if left == 0 { Break(Stop::Enough) } else { Continue(()) }
                    })
                })
            })
        });
        all.extend(listing.items);
    }
    all
}

/// The formulas above the last step of a proof that search finds. Composition and an author's rules may need one
/// that is no part of the goal.
fn formulas_of_a_proof(proving: Proving<'_>, goal: &OpenSequent) -> Vec<Formula> {
    let (context, mut formulas) = (proving.context.hinting(), Vec::new());
    if context.theory().calculus.is_custom() {
        let trial = &mut Trial::brief(Proving { context: &context, ..proving });
        let proved = auto::search(trial, goal, &(0..0)).map(|own| own.items).unwrap_or_default();
        let above = proved.iter().flat_map(|own| above_last_step(&context, &own.derivation));
        above.for_each(|side| add_parts(&side, &mut formulas));
    }
    formulas
}

fn above_last_step(context: &Context<'_>, proof: &Derivation) -> Vec<Formula> {
    let premises = Inference::of(proof, context.system().notation()).premises;
    premises.iter().flat_map(|own| [own.conclusion().left.clone(), own.conclusion().right.clone()]).collect()
}

/// Features are left out, as those of the words settle them.
fn add_parts(formula: &Formula, parts: &mut Vec<Formula>) {
    if formula.operators().are_logical() && !parts.contains(formula) {
        parts.push(formula.anonymous().without_features());
    }
    formula.operands().iter().for_each(|operand| add_parts(operand, parts));
}

/// Of all entries of its words too.
fn subformulas(side: &Open, parts: &mut Vec<Formula>) {
    match side.exposed() {
        Open::Known(formula) => add_parts(&formula, parts),
        Open::Leaf(_, content) => subformulas(&content, parts),
        Open::Joined(_, inner) | Open::Around(_, inner) => {
            inner.iter().for_each(|own| subformulas(own, parts))
        }
        Open::Variable(variable) => match variable.kind() {
            Unknown::Word(entries, _) => entries.iter().for_each(|entry| add_parts(&entry.formula, parts)),
            Unknown::Either(ways, _) => ways.iter().for_each(|way| subformulas(way, parts)),
            _ => {}
        },
        Open::Item(_) => {}
    }
}

/// How many parts have been raised by a λ step though nothing in them takes scope.
fn idle_scopes(structure: &Open) -> usize {
    let structure = structure.exposed();
    let operands = structure.operands();
    let is_idle = structure.operator() == Some(RING) && {
        let mut parts = Vec::new();
        subformulas(&operands[0], &mut parts);
        parts.iter().all(|own| own.mode() != Mode::CONTINUATION)
    };
    usize::from(is_idle) + operands.iter().map(idle_scopes).sum::<usize>()
}

/// Gives a value to all that a line cannot leave open in the premises of a way.
struct Settling<'a> {
    way: &'a Way,
    goal: &'a OpenSequent,
    found: &'a [Formula],
    system: System,
}

impl Settling<'_> {
    fn each(&self, unifier: &mut Unifier<'_>, keep: &mut dyn FnMut(Vec<Sequent>) -> Flow) -> Flow {
        let Some((unknown, candidates)) = self.next_unknown() else {
            return unifier.choose(&|| self.next_choice(), &mut |_| {
                keep(self.premises().map(|own| own.map(|side| side.shown().without_variables())).collect())
            });
        };
        candidates.into_iter().try_for_each(|formula| {
            unifier
                .solve(vec![[unknown.clone(), Open::Known(formula)]], &mut |unifier| self.each(unifier, keep))
        })
    }

    fn premises(&self) -> impl Iterator<Item = &OpenSequent> {
        self.way.premises.iter().map(|own| &own.needed)
    }

    /// In a normal proof, the formula that an elimination takes apart is a part of its own antecedent.
    fn next_unknown(&self) -> Option<(Open, Vec<Formula>)> {
        let mut candidates = self.found.to_vec();
        let is_major = |own: &&OpenSequent| {
            own.right.exposed().operator().is_some() && own.right.find(Variable::is_schematic).is_some()
        };
        if let Some(major) = self.premises().find(is_major) {
            subformulas(&major.left, &mut candidates);
            return Some((major.right.clone(), candidates));
        }
        let unknown = self.premises().find_map(|own| own.find(Variable::is_schematic))?;
        [&self.goal.left, &self.goal.right].into_iter().for_each(|side| subformulas(side, &mut candidates));
        Some((unknown, candidates))
    }

    /// Only a phrase leaves its brackets and entries open, and the premise of an algebraic step is none.
    fn next_choice(&self) -> Option<Open> {
        let mut choice = None;
        for side in self.premises().flat_map(|own| [&own.left, &own.right]) {
            side.each_unbound(&mut |_, part| {
                let is_mixed = matches!(part, Open::Around(_, items) if items.len() > 1 && items.iter().any(|own| own.word().is_none()));
                let is_needed = self.system == System::Algebraic || is_mixed;
                choice = choice.take().or_else(|| is_needed.then(|| part.clone()));
            });
        }
        choice
    }
}
