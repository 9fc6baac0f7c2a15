//! Which proofs are drawn as tables.

use crate::lang::settings::Look;
use crate::logic::{Derivation, Formula, Inference, Label, Style, System};
use crate::search::Problem;

/// Whether `proof` is drawn as a table just as it is.
pub(super) fn is_table(look: Look, proof: &Derivation, problem: &Problem) -> bool {
    let system = proof.system();
    is_wanted(look, problem)
        && system.style.is_one_sided()
        && !proof.has_hypotheses()
        && only_joins(proof, system.notation())
}

/// A cut-free proof as a natural deduction, if that is drawn as a table.
pub(super) fn as_natural(look: Look, proof: &Derivation, problem: &Problem) -> Option<Derivation> {
    if !is_wanted(look, problem) || !problem.theory.calculus.offers(System::Natural) {
        return None;
    }
    let shown =
        problem.present(proof, System::Natural, proof.conclusion().written_in(System::Natural)).ok()?;
    is_table(look, &shown, problem).then_some(shown)
}

fn is_wanted(look: Look, _problem: &Problem) -> bool {
    look.table.unwrap_or(false)
}

/// Whether the antecedent of each step is those of its premises in order, brackets aside.
fn only_joins(proof: &Derivation, style: Style) -> bool {
    let Inference { conclusion, premises, .. } = Inference::of(proof, style);
    let above = premises.iter().flat_map(|premise| Inference::of(premise, style).conclusion.left.leaves());
    let is_joined = || above.map(named).eq(conclusion.left.leaves().into_iter().map(named));
    premises.is_empty() || is_joined() && premises.iter().all(|premise| only_joins(premise, style))
}

/// A formula is equal to another whatever their words are.
fn named(leaf: &Formula) -> (&Formula, Option<&Label>) {
    (leaf, leaf.label().filter(|_| leaf.word().is_some()))
}
