//! Asking the kernel for steps, within limits on size.

use super::formula::{Formula, Sequent};
use super::kernel::{Derivation, Premises, Refused, Step};
use super::rule::{Family, Rule};

/// The most atoms and connectives in one formula, with abbreviations written out.
pub(crate) const MAX_FORMULA_SIZE: usize = 10_000;
/// The deepest nesting in one formula, with abbreviations written out.
pub(crate) const MAX_FORMULA_DEPTH: usize = 500;
/// The most steps in one derivation.
pub(crate) const MAX_STEPS: usize = 100_000;
/// The most steps on one branch of a derivation.
pub(crate) const MAX_HEIGHT: usize = 2_000;

/// Why a derivation was not made.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Failure {
    /// The kernel refused a step: the code that proposed it is at fault.
    Refused,
    TooManySteps,
    TooHigh,
    FormulaTooLarge,
    /// The result might have been small, but the way to it was too long.
    TooMuchWork,
}

impl From<Refused> for Failure {
    fn from(_: Refused) -> Self {
        Self::Refused
    }
}

pub(crate) fn conclude(step: Step, conclusion: Sequent, premises: Premises) -> Result<Derivation, Failure> {
    // Residuation can gather both sides of a sequent on one.
    if conclusion.left.size().saturating_add(conclusion.right.size()) > 2 * MAX_FORMULA_SIZE {
        return Err(Failure::FormulaTooLarge);
    }
    let derivation = Derivation::new(step, conclusion, premises)?;
    if derivation.size() > MAX_STEPS {
        Err(Failure::TooManySteps)
    } else if derivation.depth() > MAX_HEIGHT {
        Err(Failure::TooHigh)
    } else {
        Ok(derivation)
    }
}

/// Applies a rule forwards.
pub(crate) fn apply(
    rule: Rule,
    premises: impl IntoIterator<Item = Derivation>,
) -> Result<Derivation, Failure> {
    let premises: Premises = premises.into_iter().collect();
    let conclusion = rule.conclusion_from(premises.iter().map(Derivation::conclusion)).ok_or(Refused)?;
    conclude(Step::Rule(rule), conclusion, premises)
}

/// A cut that stays a cut.
pub(crate) fn join(first: Derivation, second: Derivation) -> Result<Derivation, Failure> {
    let conclusion = Sequent::new(first.conclusion().left.clone(), second.conclusion().right.clone());
    conclude(Step::Cut, conclusion, Premises::from_buf([first, second]))
}

/// The step that closes `A ⊢ A`: `ax` for an atom, and `ax′` for anything else.
pub(crate) fn reflexivity(goal: &Sequent) -> Step {
    if Rule::Axiom.premises_for(goal).is_some() { Step::Rule(Rule::Axiom) } else { Step::Identity }
}

/// `ax′` written out: monotonicity down to axioms, and to `ax′` on variables.
pub(crate) fn identity(formula: &Formula) -> Result<Derivation, Failure> {
    if formula.size() > MAX_FORMULA_SIZE || formula.depth() > MAX_HEIGHT {
        return Err(Failure::FormulaTooLarge);
    }
    let goal = Sequent::new(formula.clone(), formula.clone());
    let Some(connective) = formula.connective() else {
        return conclude(reflexivity(&goal), goal, Premises::new());
    };
    let rule = Rule::named(Family::Monotonicity, &[connective]).ok_or(Refused)?;
    let premises = formula.operands().iter().map(identity).collect::<Result<_, _>>()?;
    conclude(Step::Rule(rule), goal, premises)
}

/// The same derivation, with the words and type names of `goal` carried up through it.
pub(crate) fn relabel(derivation: &Derivation, goal: Sequent) -> Result<Derivation, Failure> {
    let premises = match (derivation.step(), derivation.premises()) {
        (Step::Rule(rule), premises) => {
            let goals = rule.premises_for(&goal).ok_or(Refused)?;
            premises
                .iter()
                .zip(goals)
                .map(|(premise, goal)| relabel(premise, goal))
                .collect::<Result<_, _>>()?
        }
        (Step::Cut, [first, second]) => {
            let middle = &first.conclusion().right;
            Premises::from_buf([
                relabel(first, Sequent::new(goal.left.clone(), middle.clone()))?,
                relabel(second, Sequent::new(middle.clone(), goal.right.clone()))?,
            ])
        }
        (_, premises) => premises.iter().cloned().collect(),
    };
    conclude(derivation.step().clone(), goal, premises)
}
