//! The kernel: the only code that can make a [`Derivation`].
//!
//! To trust a derivation, read this file, the table in `rule.rs`, and equality and matching of
//! formulas in `formula.rs` and `substitution.rs`.
//!
//! Beside the primitive rules, the kernel knows the steps that authors write: identity, cut,
//! hypotheses and lemmas. All are admissible, and no paper has to rely on that: each proof is also
//! rebuilt here without them, see `normal.rs`.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::formula::{Name, Sequent};
use super::rule::{Bindings, Rule};
use super::substitution::Substitution;

/// A tree of steps, each of which was checked when it was made. Clones share their parts.
#[derive(Clone, Debug)]
pub(crate) struct Derivation(Arc<Node>);

#[derive(Debug)]
struct Node {
    step: Step,
    conclusion: Sequent,
    premises: Premises,
    size: u32,
    depth: u32,
    has_hypotheses: bool,
}

/// The derivations above a step.
pub(crate) type Premises = SmallVec<[Derivation; 2]>;

/// What justifies a conclusion.
#[derive(Clone, Debug)]
pub(crate) enum Step {
    Rule(Rule),
    /// `ax′`: `A ⊢ A` for any formula.
    Identity,
    /// From `A ⊢ B` and `B ⊢ C` to `A ⊢ C`.
    Cut,
    /// An assumption, which the lemma around it must declare.
    Hypothesis(Name),
    /// An instance of an earlier proof. The premises prove its hypotheses.
    Lemma(Arc<Lemma>),
}

/// The kernel's refusal. Callers know the context, so they do the explaining.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Refused;

impl Derivation {
    /// Concludes `conclusion` from `premises`, if `step` allows it.
    pub(crate) fn new(step: Step, conclusion: Sequent, premises: Premises) -> Result<Self, Refused> {
        let holds = match (&step, premises.as_slice()) {
            (Step::Rule(rule), _) => follows_by(*rule, &conclusion, &premises),
            (Step::Identity, []) => conclusion.left == conclusion.right,
            (Step::Cut, [first, second]) => {
                let (first, second) = (first.conclusion(), second.conclusion());
                first.left == conclusion.left
                    && first.right == second.left
                    && second.right == conclusion.right
            }
            (Step::Hypothesis(_), []) => true,
            (Step::Lemma(lemma), _) => lemma.instance(&conclusion, &premises).is_some(),
            (Step::Identity | Step::Cut | Step::Hypothesis(_), _) => false,
        };
        if !holds {
            return Err(Refused);
        }
        let size = premises.iter().fold(1u32, |size, premise| size.saturating_add(premise.0.size));
        let depth = 1 + premises.iter().map(|premise| premise.0.depth).max().unwrap_or(0);
        let has_hypotheses = matches!(step, Step::Hypothesis(_)) || premises.iter().any(Self::has_hypotheses);
        Ok(Self(Arc::new(Node { step, conclusion, premises, size, depth, has_hypotheses })))
    }

    pub(crate) fn step(&self) -> &Step {
        &self.0.step
    }

    pub(crate) fn conclusion(&self) -> &Sequent {
        &self.0.conclusion
    }

    pub(crate) fn premises(&self) -> &[Self] {
        &self.0.premises
    }

    /// The number of steps. A lemma counts as one.
    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth as usize
    }

    /// Whether both are clones of one derivation.
    pub(crate) fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    pub(crate) fn has_hypotheses(&self) -> bool {
        self.0.has_hypotheses
    }
}

fn follows_by(rule: Rule, conclusion: &Sequent, premises: &[Derivation]) -> bool {
    let schema = rule.schema();
    let mut bindings = Bindings::default();
    schema.premises.len() == premises.len()
        && bindings.fit(&schema.conclusion, conclusion)
        && schema
            .premises
            .iter()
            .zip(premises)
            .all(|(wanted, found)| bindings.fit(wanted, found.conclusion()))
}

/// A named assumption.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Hypothesis {
    pub(crate) name: Name,
    pub(crate) sequent: Sequent,
}

/// A named derivation that assumes nothing but its declared hypotheses.
#[derive(Debug)]
pub(crate) struct Lemma {
    name: Name,
    hypotheses: Vec<Hypothesis>,
    derivation: Derivation,
}

impl Lemma {
    pub(crate) fn new(
        name: Name,
        hypotheses: Vec<Hypothesis>,
        derivation: Derivation,
    ) -> Result<Arc<Self>, Refused> {
        if !assumes_only(&derivation, &hypotheses.iter().collect()) {
            return Err(Refused);
        }
        Ok(Arc::new(Self { name, hypotheses, derivation }))
    }

    pub(crate) fn name(&self) -> &Name {
        &self.name
    }

    pub(crate) fn hypotheses(&self) -> &[Hypothesis] {
        &self.hypotheses
    }

    /// The derivation as it was written, with its lemmas and cuts.
    pub(crate) fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The one substitution that turns this lemma into a step from `premises` to `conclusion`.
    pub(crate) fn instance(&self, conclusion: &Sequent, premises: &[Derivation]) -> Option<Substitution> {
        let mut substitution = Substitution::default();
        let fits = self.hypotheses.len() == premises.len()
            && substitution.fit(self.derivation.conclusion(), conclusion)
            && (self.hypotheses.iter().zip(premises))
                .all(|(hypothesis, premise)| substitution.fit(&hypothesis.sequent, premise.conclusion()));
        fits.then_some(substitution)
    }
}

fn assumes_only(derivation: &Derivation, declared: &FxHashSet<&Hypothesis>) -> bool {
    match derivation.step() {
        _ if !derivation.has_hypotheses() => true,
        Step::Hypothesis(name) => {
            declared.contains(&Hypothesis { name: name.clone(), sequent: derivation.conclusion().clone() })
        }
        _ => derivation.premises().iter().all(|premise| assumes_only(premise, declared)),
    }
}
