//! Which proofs are drawn as tables.

use crate::lang::joining::gaps;
use crate::lang::settings::Look;
use crate::logic::{Derivation, Inference, Step, Style, System};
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
    if !is_wanted(look, problem) || !problem.theory.offers(System::Natural) {
        return None;
    }
    let shown =
        problem.present(proof, System::Natural, proof.conclusion().written_in(System::Natural)).ok()?;
    is_table(look, &shown, problem).then_some(shown)
}

fn is_wanted(look: Look, problem: &Problem) -> bool {
    look.table.unwrap_or(problem.theory.calculus.definition().base.is_combinatory() && !look.prawitz)
}

/// Whether the antecedent of each step is those of its premises in order, brackets aside. A step without
/// premises, or one that stands for several, may also take leaves as they are.
fn only_joins(proof: &Derivation, style: Style) -> bool {
    let inference = Inference::of(proof, style);
    let takes_leaves = inference.premises.is_empty()
        || matches!(inference.last.step(), Step::Lemma(lemma) if lemma.is_elision());
    gaps(&inference, style).is_some_and(|gaps| takes_leaves || gaps.iter().all(Vec::is_empty))
        && inference.premises.iter().all(|premise| only_joins(premise, style))
}
