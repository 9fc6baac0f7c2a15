//! What the rest of lgbook asks of search. Each question is one search, with one budget.

use std::sync::Arc;

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use super::budget::Stopped;
use super::phrase::{Parse, Phrase};
use crate::logic::{Calculus, Connective, Derivation, Formula, Operator, Sequent, System};
use crate::meaning::{Model, Semantics, Term};

/// What a grammar has settled, apart from its words.
#[derive(Clone, Debug)]
pub(crate) struct Theory {
    pub(crate) calculus: Calculus,
    /// The one in which proofs are written and shown.
    pub(crate) system: System,
    pub(crate) model: Model,
    /// The structural products and diamonds that may hold an unbracketed phrase together.
    pub(crate) external: Vec<Operator>,
}

/// Which engine searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    /// Two proofs differ if they take other steps. They come in the algebraic system.
    Algebraic,
    /// Two proofs differ if they use other entries, or link other atoms. They come as natural
    /// deductions or in Gentzen's calculus.
    Lambek,
    /// Two proofs differ if they use other entries, or have other terms. They come focused.
    Focused,
    /// The same, for any table of rules. They come in the grammar's system.
    Table,
}

/// A phrase or formula, and what it is to derive.
#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) phrase: Phrase,
    /// A formula, unless the method is the focused one or that of tables, which take any sequent of their systems.
    pub(crate) goal: Formula,
    pub(crate) theory: Arc<Theory>,
    pub(crate) method: Method,
    pub(crate) budget: u64,
    /// A schema of which the phrase has only some instances. With one, search never says "no", and counts nothing.
    pub(crate) open: Option<Formula>,
}

/// A cut-free proof that the kernel has accepted, and the parse that it proves. Its features unify.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub(crate) parse: Parse,
    pub(crate) derivation: Derivation,
}

/// A reading, with a smallest proof of it.
#[derive(Clone, Debug)]
pub(crate) struct Interpretation {
    pub(crate) term: Term,
    pub(crate) derivation: Derivation,
}

/// A way to answer the questions. None says "no" unless that is so: it may be undecided instead.
pub(super) trait Engine {
    /// Any proof, as quickly as can be. It is the same on every run.
    fn witness(&self, problem: &Problem) -> Result<Option<Found>, Stopped>;

    /// A smallest proof.
    fn smallest(&self, problem: &Problem) -> Result<Option<Found>, Stopped>;

    fn count(&self, problem: &Problem) -> Result<BigUint, Stopped>;

    /// Up to `cap` proofs, the smaller ones first.
    fn proofs(&self, problem: &Problem, cap: usize) -> Result<Vec<Found>, Stopped>;

    /// Every reading, in order of the size of its smallest proof. A parse with a word that has no
    /// meaning gives none. The goal has a semantic type.
    fn readings(&self, problem: &Problem) -> Result<Vec<Interpretation>, Stopped>;
}

impl Interpretation {
    /// By the size of the proof and then by the term, so that the order of the map does not show.
    pub(super) fn in_order(readings: FxHashMap<Term, Derivation>) -> Vec<Self> {
        let mut readings: Vec<_> =
            readings.into_iter().map(|(term, derivation)| Self { term, derivation }).collect();
        readings.sort_by(|one, other| {
            (one.derivation.size(), &one.term).cmp(&(other.derivation.size(), &other.term))
        });
        readings
    }
}

impl Default for Theory {
    fn default() -> Self {
        let (calculus, model) = Default::default();
        Self { calculus, system: System::Algebraic, model, external: vec![Operator::COMMA] }
    }
}

impl Theory {
    /// The method whose proofs are those of the semantics.
    pub(crate) fn method(&self) -> Method {
        match self.model.semantics {
            _ if self.calculus.is_custom() => Method::Table,
            Semantics::CallByValue | Semantics::CallByName => Method::Algebraic,
            Semantics::Direct => Method::Lambek,
            Semantics::Polarised => Method::Focused,
        }
    }

    /// Whether proofs can be shown in this system.
    pub(crate) fn offers(&self, system: System) -> bool {
        if self.calculus.is_custom() { system == self.system } else { self.calculus.offers(system) }
    }

    /// Whether each rule of a proof says what it does to meanings.
    pub(crate) fn has_terms(&self, proof: &Derivation) -> bool {
        !self.calculus.is_custom()
            || proof.system().style.is_one_sided() && self.model.termless(proof).is_none()
    }

    /// Whether only the plain comma holds a phrase together.
    pub(crate) fn has_one_external(&self) -> bool {
        self.external == [Operator::COMMA]
    }

    pub(crate) fn external_products(&self) -> impl Iterator<Item = Operator> {
        self.external
            .iter()
            .copied()
            .filter(|own| matches!(own, Operator::Structural(Connective::Product, _)))
    }
}

impl Problem {
    /// The sequent of a parse, with its brackets as structure.
    pub(crate) fn sequent(&self, parse: &Parse) -> Sequent {
        Sequent::new(parse.structure(), self.goal.clone())
    }

    /// Whether nothing is left to choose.
    pub(crate) fn is_fixed(&self) -> bool {
        self.phrase.is_fixed(self.theory.has_one_external())
    }

    /// Whether features may rule out a proof.
    pub(crate) fn has_features(&self) -> bool {
        self.goal.has_features()
            || self.phrase.words().into_iter().flatten().any(|entry| entry.formula.has_features())
    }
}
