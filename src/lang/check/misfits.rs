//! Saying why a step does not give its sequent, and which rule would.

use std::ops::Range;

use super::proofs::Proving;
use super::{Checker, explain};
use crate::lang::fault::{Fault, Verdict, code};
use crate::lang::syntax::ast::RawProof;
use crate::logic::{Name, Pattern, Rule, Sequent, Step};

/// How many rules below a wrong step are suspected of being the real slip.
pub(super) const SUSPECTS: usize = 8;

impl Proving<'_> {
    /// The error for a rule that does not fit. Of those that do, it names the ones that would make
    /// the premises right too, if there are such.
    pub(super) fn misfit(&self, rule: Rule, raw: &RawProof, goal: &Sequent) -> Fault {
        let fault = wrong_rule(rule, goal, &raw.head.range);
        if self.suspects == 0 {
            return fault;
        }
        if rule == Rule::Axiom && goal.left == goal.right {
            return fault.hint("`ax` is for atoms; `ax′` fits the goal");
        }
        let mending = self.replacements(rule, raw, goal);
        fault.hint(if mending.is_empty() { self.fit_hint(goal) } else { explain::fit_hint(mending) })
    }

    /// A wrong rule often fits its own goal, and the error shows only above it.
    pub(super) fn suspect(&mut self, rule: Rule, raw: &RawProof, goal: &Sequent, fault: Fault) -> Fault {
        if self.suspects == 0 || fault.0.verdict != Verdict::Wrong {
            return fault;
        }
        let replacement = self.replacements(rule, raw, goal).first().copied();
        self.suspects = if replacement.is_some() { 0 } else { self.suspects - 1 };
        fault.hints(replacement.map(|other| {
            format!(
                "the slip may be earlier: this holds with {} in place of the {} for {}",
                code(other),
                code(rule),
                code(goal)
            )
        }))
    }

    /// The other rules with which `raw` would prove the goal.
    fn replacements(&self, rule: Rule, raw: &RawProof, goal: &Sequent) -> Vec<Rule> {
        let checker = Checker { budget: self.checker.budget / 100, ..*self.checker };
        let mends = |&other: &Rule| {
            let goals = other.premises_for(goal).unwrap_or_default();
            other != rule
                && goals.len() == raw.arguments.len()
                && Proving::new(&checker, self.hypotheses, 0)
                    .step(Step::Rule(other), raw, goal.clone(), goals)
                    .is_ok()
        };
        explain::fitting_rules(goal, checker.environment.calculus).filter(mends).collect()
    }
}

pub(super) fn wrong_rule(rule: Rule, goal: &Sequent, range: &Range<usize>) -> Fault {
    let conclusion = code(rule.schema().conclusion.map(Pattern::generic));
    let of_atoms = if rule == Rule::Axiom { " for an atom `a`" } else { "" };
    Fault::wrong(range, format!("{} does not give this sequent", code(rule)))
        .label(format!("it concludes {conclusion}{of_atoms}, but the goal is {}", code(goal)))
}

pub(super) fn wrong_sequent(name: &Name, proved: &Sequent, goal: &Sequent, range: &Range<usize>) -> Fault {
    Fault::wrong(range, format!("{} does not give this sequent", code(name))).label(format!(
        "it proves {}, but the goal is {}",
        code(proved),
        code(goal)
    ))
}
