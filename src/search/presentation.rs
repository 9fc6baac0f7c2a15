//! A proof in the system in which it is wanted. Only a focused proof has to be searched for again.

use std::sync::Arc;

use super::budget::Stopped;
use super::phrase::Phrase;
use super::problem::{Method, Problem, Theory};
use crate::logic::{Calculus, Definition, Derivation, Failure, Formula, Sequent, System};

impl Problem {
    /// A proof of `goal` in `system` with the links of `proof`, which has no lemmas. The two conclusions
    /// must be one sequent once dots and focus are erased.
    pub(crate) fn present(
        &self,
        proof: &Derivation,
        system: System,
        goal: Sequent,
    ) -> Result<Derivation, Stopped> {
        let calculus = &self.theory.calculus;
        match (proof.system().style, system) {
            (own, _) if calculus.is_custom() => Ok(Some(proof)
                .filter(|_| own == system)
                .ok_or(Failure::Refused)?
                .rearranged(&goal.left)?
                .relabelled(goal)?),
            (own, System::Focused) if own != System::Focused || *proof.conclusion() != goal => {
                self.focused(proof, goal)
            }
            (own, _) if own == system && !system.is_one_sided() && is_same(proof.conclusion(), &goal) => {
                Ok(proof.clone())
            }
            _ => Ok(calculus.shortened(&calculus.translate(proof, system, goal)?)?.with_abbreviations()?),
        }
    }

    fn focused(&self, proof: &Derivation, goal: Sequent) -> Result<Derivation, Stopped> {
        let (calculus, atoms) = (&self.theory.calculus, goal.atoms());
        let linked = goal.linked(&proof.links()?);
        let target = calculus.system(System::Focused);
        let renamed = linked.atoms().into_iter().zip(&atoms);
        let negative = renamed
            .clone()
            .filter(|(_, own)| !target.is_positive(own))
            .filter_map(|(new, _)| new.leaf_name());
        let definition =
            Definition { negative_atoms: negative.cloned().collect(), ..calculus.definition().clone() };
        let theory = Arc::new(Theory { calculus: Calculus::new(definition), ..Theory::clone(&self.theory) });
        let (phrase, method) = (Phrase::of_formula(linked.left.clone()), Method::Focused);
        let problem =
            Problem { phrase, goal: linked.right.clone(), theory, method, budget: self.budget, open: None };
        let found = problem.smallest()?.ok_or(Failure::Refused)?.derivation;
        let original = |atom: &Formula| {
            renamed.clone().find(|(new, _)| *new == atom).map_or(atom.clone(), |(_, own)| (*own).clone())
        };
        Ok(found
            .replayed(target, &|side| side.map_atoms(&mut |atom| original(atom)))?
            .relabelled(goal.clone())?)
    }
}

/// Whether two sequents are equal, with the same labels.
fn is_same(one: &Sequent, other: &Sequent) -> bool {
    fn agree(one: &Formula, other: &Formula) -> bool {
        one.is(other)
            || (one.label() == other.label()
                && one.operands().iter().zip(other.operands()).all(|(a, b)| agree(a, b)))
    }
    one == other && agree(&one.left, &other.left) && agree(&one.right, &other.right)
}
