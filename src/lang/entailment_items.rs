//! What checking leaves of axioms, inferences and the order of readings.

use super::phrase_text::PhraseText;
use crate::logic::Name;
use crate::meaning::Notation;

/// An axiom, a premise or a conclusion.
#[derive(Clone, Debug)]
pub(crate) struct Proposition {
    /// The quoted sentence whose reading it is, as written.
    pub(crate) phrase: Option<PhraseText>,
    pub(crate) term: Notation,
}

/// An `inference` whose verdict holds.
#[derive(Clone, Debug)]
pub(crate) struct Argument {
    pub(crate) name: Name,
    pub(crate) premises: Vec<Proposition>,
    pub(crate) conclusion: Proposition,
    /// `None` if it is valid.
    pub(crate) countermodel: Option<ShownModel>,
}

/// A finite model, as equations: the domains, and then the extensions.
#[derive(Clone, Debug)]
pub(crate) struct ShownModel {
    pub(crate) equations: Vec<[Notation; 2]>,
    /// What its reader must be told of the arguments that it does not list.
    pub(crate) conventions: Vec<&'static str>,
    /// It may be no countermodel where propositions are truth values or sets of worlds.
    pub(crate) rests_on_structure: bool,
}

/// `show entailments`: a sentence's readings in the order of their strength.
#[derive(Clone, Debug)]
pub(crate) struct Strength {
    pub(crate) name: Name,
    pub(crate) readings: Vec<Notation>,
    /// The places of equivalent readings.
    pub(crate) classes: Vec<Vec<usize>>,
    /// For each class, those that it entails with none in between.
    pub(crate) next_weaker: Vec<Vec<usize>>,
    pub(crate) rests_on_structure: bool,
}

/// An inference for an outside prover, whether or not lgbook could decide it.
#[derive(Clone, Debug)]
pub(crate) struct Exported {
    pub(crate) name: Name,
    /// `None` if it is not first-order.
    pub(crate) tptp: Option<String>,
}

impl Argument {
    pub(super) fn propositions(&self) -> impl Iterator<Item = &Proposition> {
        self.premises.iter().chain([&self.conclusion])
    }

    pub(super) fn notations(&self) -> Vec<&Notation> {
        let propositions = self.propositions().map(|own| &own.term);
        propositions
            .chain(self.countermodel.iter().flat_map(|model| model.equations.iter().flatten()))
            .collect()
    }
}
