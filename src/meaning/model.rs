//! The translation of formulas to types.

use rustc_hash::FxHashMap;

use super::types::Type;
use crate::logic::{Connective, Derivation, Failure, Formula, Name, Sequent, Shape, Side, Symmetry};

/// Which CPS translation gives proofs their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Semantics {
    #[default]
    CallByValue,
    /// Call-by-value of the dual.
    CallByName,
}

/// What a paper has settled about meanings.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) semantics: Semantics,
    /// The type R of answers: ¬A is A → R.
    pub(crate) answer: Type,
    pub(crate) atoms: FxHashMap<Name, Type>,
}

impl Default for Model {
    fn default() -> Self {
        Self { semantics: Semantics::default(), answer: Type::truth(), atoms: FxHashMap::default() }
    }
}

impl Model {
    /// The first atom or variable of `formula` that has no semantic type.
    pub(crate) fn untyped<'a>(&self, formula: &'a Formula) -> Option<&'a Formula> {
        match formula.shape() {
            Shape::Atom(name) if self.atoms.contains_key(name) => None,
            Shape::Atom(_) | Shape::Variable(_) => Some(formula),
            Shape::Compound(_, operands) => operands.iter().find_map(|operand| self.untyped(operand)),
        }
    }

    /// The type of the meaning of a word of this formula.
    pub(crate) fn word_type(&self, formula: &Formula) -> Type {
        match self.semantics {
            Semantics::CallByValue => self.translate(formula),
            Semantics::CallByName => self.not(self.translate(&Symmetry::Dual.formula(formula))),
        }
    }

    /// ⌈A⌉ → ¬¬⌈B⌉, for a sequent `A ⊢ B` that has been through [`Self::oriented`].
    pub(crate) fn proof_type(&self, sequent: &Sequent) -> Type {
        Type::function(self.translate(&sequent.left), self.not(self.not(self.translate(&sequent.right))))
    }

    /// The sequent whose call-by-value translation gives the meaning of `sequent`.
    pub(crate) fn oriented(&self, sequent: &Sequent) -> Sequent {
        match self.semantics {
            Semantics::CallByValue => sequent.clone(),
            Semantics::CallByName => Symmetry::Dual.sequent(sequent),
        }
    }

    /// Takes a cut-free proof of a sequent to one of the oriented sequent, or back. `goal` is the
    /// conclusion that is wanted.
    pub(crate) fn orient(&self, proof: &Derivation, goal: Sequent) -> Result<Derivation, Failure> {
        match self.semantics {
            Semantics::CallByValue => Ok(proof.clone()),
            Semantics::CallByName => Symmetry::Dual.derivation(proof, goal),
        }
    }

    /// The type of what a proof of `goal` is given besides the words.
    fn continuation_type(&self, goal: &Formula) -> Type {
        match self.semantics {
            Semantics::CallByValue => self.not(self.translate(goal)),
            Semantics::CallByName => self.translate(&Symmetry::Dual.formula(goal)),
        }
    }

    /// Whether the identity is a continuation for `goal`.
    pub(crate) fn ends_in_answer(&self, goal: &Formula) -> bool {
        self.continuation_type(goal) == self.not(self.answer.clone())
    }

    pub(crate) fn reading_type(&self, goal: &Formula) -> Type {
        if self.ends_in_answer(goal) { self.answer.clone() } else { self.not(self.continuation_type(goal)) }
    }

    fn not(&self, ty: Type) -> Type {
        Type::function(ty, self.answer.clone())
    }

    /// The declared type of an atom. Other atoms, and variables, get a sort of their own.
    pub(super) fn atom_type(&self, name: &Name) -> Type {
        self.atoms.get(name).cloned().unwrap_or_else(|| Type::Sort(format!("⌈{name}⌉").into()))
    }

    /// ⌈·⌉. An operand that residuation puts on the left is a value, and one that it puts on the
    /// right a continuation. A connective at home on the right takes these instead of holding them.
    fn translate(&self, formula: &Formula) -> Type {
        let (facts, operands) = match (formula.shape(), self.semantics) {
            (Shape::Atom(name), Semantics::CallByName) => return self.not(self.atom_type(name)),
            (Shape::Atom(name) | Shape::Variable(name), _) => return self.atom_type(name),
            (Shape::Compound(Connective::Box, operands), _) => return self.translate(&operands[0]),
            (Shape::Compound(connective, operands), _) => (connective.facts(), operands),
        };
        let on = |side: Side, ty: Type| if side == Side::Left { ty } else { self.not(ty) };
        let parts = operands.iter().zip(facts.operands);
        let parts =
            parts.map(|(operand, &tonicity)| on(facts.home.through(tonicity), self.translate(operand)));
        on(facts.home, parts.reduce(Type::pair).expect("a connective has operands"))
    }
}
