//! Putting other entries for the words of a derivation.

use std::sync::Arc;

use super::annotation::{Annotation, FeatureValue};
use super::construct::{Built, Failure};
use super::kernel::{Derivation, Formula, Sequent, Step};

impl Derivation {
    /// The same proof with `word(n)` for the nth word of its conclusion, wherever that word stands in it. Their formulas must be equal.
    pub(crate) fn with_words(&self, word: &dyn Fn(usize) -> Formula) -> Built {
        fn numbered(formula: &Formula, next: &mut dyn FnMut() -> Formula) -> Formula {
            if formula.word().is_some() { next() } else { formula.map_operands(|part| numbered(part, next)) }
        }
        let mut places = 0..;
        self.under(
            self.conclusion().map(|side| numbered(side, &mut || word(places.next().unwrap_or_default()))),
        )
    }

    fn under(&self, conclusion: Sequent) -> Built {
        let carried = match self.step() {
            Step::Lemma(lemma) if !lemma.is_elision() => {
                let bindings = lemma.instance(&conclusion, self.premises()).ok_or(Failure::Refused)?;
                lemma.hypotheses().iter().map(|own| bindings.sequent(&own.sequent)).collect()
            }
            _ => self.premises_under(&conclusion, &mut Formula::clone)?,
        };
        let premises = self.premises().iter().zip(carried).map(|(premise, carried)| {
            let own = premise.conclusion();
            premise.under(Sequent::new(
                with_words_of(&own.left, &carried.left),
                with_words_of(&own.right, &carried.right),
            ))
        });
        let premises = premises.collect::<Result<_, _>>()?;
        self.restated(conclusion, premises)
    }
}

/// `own`, with the word that `carried` has in the place of each of its words.
fn with_words_of(own: &Formula, carried: &Formula) -> Formula {
    if own.word().is_some() {
        return if carried.word().is_some() { carried } else { own }.clone();
    }
    let mut others = carried.operands().iter();
    own.map_operands(|part| others.next().map_or_else(|| part.clone(), |other| with_words_of(part, other)))
}

impl Formula {
    /// The same formula, with no part called by a word or by the name of a hypothesis.
    pub(crate) fn unnamed(&self) -> Self {
        self.anonymous().map_operands(Self::unnamed)
    }

    pub(crate) fn without_features(&self) -> Self {
        self.map_atoms(&mut |atom| match atom.features() {
            [] => atom.clone(),
            _ => atom.annotated(Annotation { features: None, ..atom.annotation().clone() }),
        })
    }

    /// The same formula, with any value in the place of each variable for a feature that stands outside its words.
    pub(crate) fn without_variables(&self) -> Self {
        if self.word().is_some() {
            return self.clone();
        }
        if self.features().iter().all(|value| !matches!(value, FeatureValue::Shared(_))) {
            return self.map_operands(Self::without_variables);
        }
        let values = self
            .features()
            .iter()
            .map(|own| own.fixed().cloned().map_or(FeatureValue::Any, FeatureValue::Fixed));
        self.annotated(Annotation { features: Some(Arc::new(values.collect())), ..self.annotation().clone() })
    }
}
