//! A lemma as a derived rule: its `Γ`, `Δ`, `Θ` and `Σ` stand for structures wherever its proof allows that.

use std::sync::Arc;

use crate::logic::{Derivation, Domain, Formula, Hypothesis, Lemma, Operator, Sequent, Shape, System};

const STRUCTURES: [char; 4] = ['Γ', 'Δ', 'Θ', 'Σ'];

/// `lemma` with each such variable made one for structures, if it has any. `proof` is its derivation without lemmas.
pub(super) fn generalised(lemma: &Lemma, proof: &Derivation) -> Option<Arc<Lemma>> {
    let system = proof.system();
    let sequents = || lemma.hypotheses().iter().map(|own| &own.sequent).chain([proof.conclusion()]);
    let with = |variables: &[&Formula], value: fn(&Formula) -> Formula| {
        let values: Vec<_> = variables.iter().map(|own| value(own)).collect();
        proof.replayed(system, &|side| side.with_values(variables, &values)).ok()
    };
    // The kernel would take a variable for structures as a formula too, so it is asked about a real structure.
    let is_structural = |variable: &&Formula| {
        variable.variable_name().is_some_and(|name| name.starts_with(STRUCTURES))
            && sequents().all(|own| is_outside_formulas(variable, own, system.style))
            && with(&[variable], |own| Formula::compound(Operator::COMMA, [own.clone(), own.clone()]))
                .is_some()
    };
    let mut variables: Vec<&Formula> = Vec::new();
    for own in sequents().filter(|_| system.style != System::Algebraic).flat_map(Sequent::atoms) {
        variables.extend((!variables.contains(&own) && is_structural(&own)).then_some(own));
    }
    variables.first()?;
    let general = |own: &Formula| {
        Formula::new(Shape::Metavariable(own.leaf_name().cloned().unwrap_or_default(), Domain::Structures))
    };
    let values: Vec<_> = variables.iter().copied().map(general).collect();
    let hypothesis = |own: &Hypothesis| Hypothesis {
        name: own.name.clone(),
        sequent: own.sequent.map(|side| side.with_values(&variables, &values)),
    };
    Lemma::new(
        lemma.name().clone(),
        lemma.hypotheses().iter().map(hypothesis).collect(),
        with(&variables, general)?,
    )
    .ok()
}

fn is_outside_formulas(variable: &Formula, sequent: &Sequent, system: System) -> bool {
    let is_apart = |leaf: &Formula| {
        (leaf == variable && leaf.hypothesis().is_none()) || !leaf.atoms().contains(&variable)
    };
    sequent.left.leaves().into_iter().chain(sequent.right.leaves()).all(is_apart)
        && !(system.is_one_sided() && sequent.right == *variable)
}
