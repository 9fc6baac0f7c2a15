//! Having the kernel check features, with each instance of an atom as an atom of its own.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::annotation::FeatureValue;
use super::construct::{Built, Failure};
use super::features::{Address, address};
use super::kernel::{Derivation, Formula, ProofSystem, Schema, Sequent, Shape, Step};

#[derive(Default)]
struct Grounder {
    formulas: FxHashMap<Address, Formula>,
    /// For each step whose rule has atoms with features: the place of its instance of that rule.
    instances: FxHashMap<*const Sequent, usize>,
}

impl Derivation {
    /// Has the kernel check a cut-free result of [`Agreement::solved`](super::Agreement::solved), with `np[sg, _]` and
    /// `np[pl, _]` as different atoms. A value that nothing forces may be any, so `_` counts as one more.
    pub(crate) fn grounded(&self) -> Built {
        let (mut grounder, system) = (Grounder::default(), self.system());
        let mut rules = system.rules.clone();
        for step in self.steps() {
            if let Some(rule) =
                step.rule().filter(|rule| rule.name.kind.is_custom() && rule.sides().any(has_atoms))
            {
                grounder.instances.insert(step.conclusion(), rules.len());
                rules.push(Arc::new(Schema { index: rules.len(), ..grounder.instance(rule, step)? }));
            }
        }
        if grounder.instances.is_empty() {
            return grounder.derivation(self, system);
        }
        let (by_kind, negative_atoms) = (system.by_kind.clone(), system.negative_atoms.clone());
        grounder.derivation(self, &Arc::new(ProofSystem { rules, by_kind, negative_atoms, ..**system }))
    }
}

fn has_atoms(pattern: &Formula) -> bool {
    pattern.atoms().iter().any(|own| own.domain().is_none())
}

impl Grounder {
    fn derivation(&mut self, derivation: &Derivation, system: &Arc<ProofSystem>) -> Built {
        let step = match self.instances.get(&std::ptr::from_ref(derivation.conclusion())) {
            Some(&place) => Step::Rule(Arc::clone(&system.rules[place]), derivation.hole().into()),
            None => derivation.step().clone(),
        };
        let premises = derivation.premises().iter().map(|premise| self.derivation(premise, system));
        let premises = premises.collect::<Result<_, _>>()?;
        system.conclude(step, derivation.conclusion().map(|side| self.formula(side)), premises)
    }

    /// `rule` with the features that its atoms have in `step`, if it allows those.
    fn instance(&mut self, rule: &Schema, step: &Derivation) -> Result<Schema, Failure> {
        let (mut uses, mut shared) = (step.uses().into_iter(), FxHashMap::default());
        let mut is_allowed = true;
        let mut atom = |pattern: &Formula| {
            let Some(part) = uses.next().map(|own| own.part).filter(|_| pattern.domain().is_none()) else {
                return pattern.clone();
            };
            for (place, wanted) in pattern.features().iter().enumerate() {
                let found = part.features().get(place).unwrap_or(&FeatureValue::Any);
                is_allowed &= match wanted {
                    FeatureValue::Any => true,
                    FeatureValue::Fixed(_) => wanted == found,
                    FeatureValue::Shared(name) => *shared.entry(name.clone()).or_insert(found) == found,
                };
            }
            self.formula(part)
        };
        let mut premises: Vec<_> =
            rule.sequents().map(|own| own.map(|side| side.map_atoms(&mut atom))).collect();
        let conclusion = premises.remove(0);
        is_allowed.then(|| Schema { premises, conclusion, ..rule.clone() }).ok_or(Failure::Refused)
    }

    /// The formula with the features of each atom in its name.
    fn formula(&mut self, formula: &Formula) -> Formula {
        if let Some(known) = self.formulas.get(&address(formula)) {
            return known.clone();
        }
        let grounded = match formula.shape() {
            Shape::Atom(name) if formula.features().iter().any(|value| *value != FeatureValue::Any) => {
                let values: Vec<&str> = formula.features().iter().map(FeatureValue::text).collect();
                Formula::atom([name, "[", &values.join(","), "]"].concat())
            }
            _ => formula.map_operands(|operand| self.formula(operand)),
        };
        self.formulas.insert(address(formula), grounded.clone());
        grounded
    }
}
