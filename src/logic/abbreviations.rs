//! Giving a natural deduction that was translated the `type` names of its words and hypotheses again.

use super::annotation::Label;
use super::connective::Connective;
use super::construct::Built;
use super::kernel::{Derivation, Formula, Premises, Sequent};
use super::names::{Kind, System};

impl Derivation {
    /// The same proof of the same conclusion. Above that, names go from each axiom down through the eliminations.
    pub(crate) fn with_abbreviations(&self) -> Built {
        if self.system().style != System::Natural {
            return Ok(self.clone());
        }
        let premises = self.premises().iter().map(|premise| premise.with_abbreviations()?.named_from_above());
        let premises: Premises = premises.collect::<Result<_, _>>()?;
        let is_same = premises.iter().zip(self.premises()).all(|(new, old)| new.is(old));
        if is_same { Ok(self.clone()) } else { self.restated(self.conclusion().clone(), premises) }
    }

    fn named_from_above(self) -> Built {
        let Sequent { left, right } = self.conclusion();
        let above = |premise: usize| &self.premises()[premise].conclusion().right;
        let named = match self.kind() {
            Some(Kind::Identity) => named_like(right, &left.anonymous()),
            Some(Kind::Elimination(Connective::Over | Connective::Box)) => {
                named_like(right, &above(0).operands()[0])
            }
            Some(Kind::Elimination(Connective::Under)) => named_like(right, &above(1).operands()[1]),
            Some(kind) if kind.is_postulate() || kind == Kind::Repetition => named_like(right, above(0)),
            _ => return Ok(self),
        };
        if named.is(right) {
            return Ok(self);
        }
        self.restated(Sequent::new(left.clone(), named), self.premises().iter().cloned().collect())
    }
}

/// `formula` with the names of an equal one where it has none. It keeps its features.
fn named_like(formula: &Formula, model: &Formula) -> Formula {
    if formula.label().is_some() {
        return formula.clone();
    }
    let mut models = model.operands().iter();
    let named = formula
        .map_operands(|part| models.next().map_or_else(|| part.clone(), |model| named_like(part, model)));
    named.with_label(model.label().filter(|label| matches!(label, Label::Type(_))).cloned())
}
