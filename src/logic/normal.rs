//! From a derivation as written to one in primitive rules alone.

use std::sync::Arc;

use super::construct::{Failure, MAX_HEIGHT, apply, conclude, identity, join};
use super::cut::{Effort, eliminate};
use super::kernel::{Derivation, Lemma, Premises, Step};
use super::substitution::Substitution;

/// The cut-free forms that are known already, so that a lemma is not expanded at every use.
pub(crate) type Known<'a> = &'a dyn Fn(&Arc<Lemma>) -> Option<Derivation>;

/// Expands lemmas and `ax′`, and eliminates cuts. What remains beside primitive rules is `ax′` on
/// variables, hypotheses, and the cuts that wait for those.
pub(crate) fn cut_free(derivation: &Derivation, known: Known<'_>) -> Result<Derivation, Failure> {
    Expander { known, keep_cuts: false, effort: Effort::new() }.run(derivation)
}

/// Expands lemmas and `ax′`, and leaves the cuts.
pub(crate) fn expanded(derivation: &Derivation) -> Result<Derivation, Failure> {
    Expander { known: &|_| None, keep_cuts: true, effort: Effort::new() }.run(derivation)
}

/// Whether two cut-free forms of one sequent take the same steps.
pub(crate) fn same_steps(one: &Derivation, other: &Derivation) -> bool {
    let same = match (one.step(), other.step()) {
        (Step::Rule(a), Step::Rule(b)) => a == b,
        (Step::Hypothesis(a), Step::Hypothesis(b)) => a == b,
        (Step::Identity, Step::Identity) => true,
        (Step::Cut, Step::Cut) => one.premises()[0].conclusion() == other.premises()[0].conclusion(),
        _ => false,
    };
    same && one.premises().iter().zip(other.premises()).all(|(a, b)| same_steps(a, b))
}

struct Expander<'a> {
    known: Known<'a>,
    keep_cuts: bool,
    effort: Effort,
}

/// The use of a lemma whose derivation is being expanded.
struct Instance<'a> {
    lemma: &'a Lemma,
    substitution: Substitution,
    arguments: Premises,
}

impl Expander<'_> {
    fn run(mut self, derivation: &Derivation) -> Result<Derivation, Failure> {
        let result = self.expand(derivation, None, 0)?;
        if result.conclusion() == derivation.conclusion() { Ok(result) } else { Err(Failure::Refused) }
    }

    fn expand(
        &mut self,
        derivation: &Derivation,
        within: Option<&Instance<'_>>,
        depth: usize,
    ) -> Result<Derivation, Failure> {
        // Lemmas that only cite one another deepen the recursion without adding a step.
        if depth > 2 * MAX_HEIGHT {
            return Err(Failure::TooHigh);
        }
        self.effort.spend(1)?;
        let mut premises = Premises::new();
        for premise in derivation.premises() {
            premises.push(self.expand(premise, within, depth + 1)?);
        }
        let conclusion = || match within {
            Some(instance) => derivation.conclusion().map(|side| instance.substitution.apply(side)),
            None => derivation.conclusion().clone(),
        };
        match (derivation.step(), within) {
            (Step::Rule(_), _)
                if premises.iter().zip(derivation.premises()).all(|(new, old)| new.is(old)) =>
            {
                Ok(derivation.clone())
            }
            (Step::Rule(_), None) => conclude(derivation.step().clone(), conclusion(), premises),
            (Step::Rule(rule), Some(_)) => apply(*rule, premises),
            (Step::Identity, _) => {
                let formula = conclusion().left;
                self.effort.spend(formula.size())?;
                identity(&formula)
            }
            (Step::Cut, _) => {
                let [first, second] = premises.into_inner().map_err(|_| Failure::Refused)?;
                if self.keep_cuts { join(first, second) } else { eliminate(first, second, &mut self.effort) }
            }
            (Step::Hypothesis(_), None) => Ok(derivation.clone()),
            (Step::Hypothesis(name), Some(instance)) => {
                let index = instance.lemma.hypotheses().iter().position(|declared| declared.name == *name);
                index.map(|index| instance.arguments[index].clone()).ok_or(Failure::Refused)
            }
            (Step::Lemma(lemma), _) => {
                let substitution = lemma.instance(&conclusion(), &premises).ok_or(Failure::Refused)?;
                // A cut on a variable is rewritten anew for each formula put in its place.
                let unchanged = premises.is_empty() && substitution.is_identity();
                if let Some(known) = unchanged.then(|| (self.known)(lemma)).flatten() {
                    return Ok(known);
                }
                let instance = Instance { lemma, substitution, arguments: premises };
                self.expand(lemma.derivation(), Some(&instance), depth + 1)
            }
        }
    }
}
