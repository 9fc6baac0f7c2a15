//! The translation of formulas to types.

use rustc_hash::FxHashMap;

use super::clause::Clause;
use super::types::Type;
use crate::logic::{
    Built, Calculus, Connective, Derivation, Formula, Kind, Name, Rule, Schema, Sequent, Shape, Side,
    Symmetry, System, expanded,
};

/// Which translation gives proofs their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Semantics {
    #[default]
    CallByValue,
    /// Call-by-value of the dual.
    CallByName,
    /// Curry–Howard.
    Direct,
    /// The CPS translation of the focused calculus.
    Polarised,
}

impl Semantics {
    /// The system in which proofs are written unless a grammar says otherwise.
    pub(crate) fn system(self) -> System {
        match self {
            Self::CallByValue | Self::CallByName => System::Algebraic,
            Self::Direct => System::Natural,
            Self::Polarised => System::Focused,
        }
    }

    /// Whether a proof in `system` has a reading. In CPS, the order of steps decides scope.
    pub(crate) fn reads(self, system: System) -> bool {
        self == Self::Direct
            || system == self.system()
            || (system == System::Display && self != Self::Polarised)
    }
}

/// What a paper has settled about meanings.
#[derive(Clone, Debug)]
pub(crate) struct Model {
    pub(crate) semantics: Semantics,
    /// The type R of answers: ¬A is A → R.
    pub(crate) answer: Type,
    pub(crate) atoms: FxHashMap<Name, Type>,
    pub(crate) negative_atoms: Vec<Name>,
    /// The types that connectives are declared with, over [`Model::operand_type`].
    pub(crate) connectives: FxHashMap<Connective, Type>,
    /// For each rule of the paper's own, by its number.
    pub(crate) clauses: FxHashMap<u16, Clause>,
}

/// All that decides the type of a word's meaning, beside the types of its atoms.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Typing {
    semantics: Semantics,
    answer: Type,
    negative_atoms: Vec<Name>,
}

impl Default for Model {
    fn default() -> Self {
        let (semantics, atoms, negative_atoms, connectives, clauses) = Default::default();
        Self { semantics, answer: Type::truth(), atoms, negative_atoms, connectives, clauses }
    }
}

impl Model {
    pub(crate) fn typing(&self) -> Typing {
        let negative_atoms =
            if self.semantics == Semantics::Polarised { self.negative_atoms.clone() } else { Vec::new() };
        Typing { semantics: self.semantics, answer: self.answer.clone(), negative_atoms }
    }

    /// Stands for the type of an operand, in the type of a connective.
    pub(crate) fn operand_type(index: usize) -> Type {
        Type::Sort(index.to_string().into())
    }

    pub(super) fn own_clause(&self, rule: &Schema) -> Option<&Clause> {
        if let Kind::Own(number) = rule.name.kind { self.clauses.get(&number) } else { None }
    }

    /// The lowest rule of a proof that has no term. One that is too large to expand is taken as it stands.
    pub(crate) fn termless(&self, proof: &Derivation) -> Option<Rule> {
        let is_termless =
            |rule: &Rule| matches!(rule.name.kind, Kind::Own(_)) && self.own_clause(rule).is_none();
        proof.system().rules.iter().find(|rule| is_termless(rule))?;
        let whole = expanded(proof).unwrap_or_else(|_| proof.clone());
        whole.find(&|step| step.rule().is_some_and(is_termless))?.rule().cloned()
    }

    pub(crate) fn has_type(&self, connective: Connective) -> bool {
        use Connective::{Box, Diamond, Over, Product, Under};
        match self.semantics {
            Semantics::Direct => {
                matches!(connective, Product | Under | Over | Diamond | Box)
                    || self.connectives.contains_key(&connective)
            }
            _ => !connective.is_own(),
        }
    }

    /// The first atom or variable of `formula` that has no semantic type, or the first part whose connective has none.
    pub(crate) fn untyped<'a>(&self, formula: &'a Formula) -> Option<&'a Formula> {
        match formula.shape() {
            Shape::Atom(name) if self.atoms.contains_key(name) => None,
            _ if formula.connective().is_some_and(|own| !self.has_type(own)) => Some(formula),
            Shape::Compound(_, operands) => operands.iter().find_map(|operand| self.untyped(operand)),
            _ => Some(formula),
        }
    }

    /// The type of the meaning of a word of this formula.
    pub(crate) fn word_type(&self, formula: &Formula) -> Type {
        match self.semantics {
            Semantics::CallByValue => self.by_value(formula),
            Semantics::CallByName => self.not(self.by_value(&Symmetry::Dual.formula(formula))),
            Semantics::Direct => self.direct(formula),
            Semantics::Polarised => self.polarised(formula, Side::Left),
        }
    }

    /// The type of the translation of a proof of `sequent`, which has been through [`Self::oriented`].
    pub(crate) fn proof_type(&self, sequent: &Sequent) -> Type {
        let Sequent { left, right } = sequent.erased();
        match self.semantics {
            Semantics::Direct => Type::function(self.direct(&left), self.direct(&right)),
            Semantics::Polarised => {
                let (given, wanted) =
                    (self.polarised(&left, Side::Left), self.polarised(&right, Side::Right));
                match sequent.map(|side| side.operators().has_focus()) {
                    Sequent { left: true, .. } => Type::function(wanted, self.polarised(&left, Side::Right)),
                    Sequent { right: true, .. } => Type::function(given, self.polarised(&right, Side::Left)),
                    _ => Type::function(given, self.not(wanted)),
                }
            }
            _ => Type::function(self.by_value(&left), self.not(self.not(self.by_value(&right)))),
        }
    }

    /// The sequent whose translation gives the meaning of `sequent`: under call-by-name, its dual.
    pub(crate) fn oriented(&self, sequent: &Sequent) -> Sequent {
        if self.semantics == Semantics::CallByName {
            Symmetry::Dual.sequent(sequent)
        } else {
            sequent.clone()
        }
    }

    /// Takes a cut-free algebraic proof of a sequent to one of the oriented sequent.
    pub(crate) fn oriented_proof(&self, proof: &Derivation) -> Built {
        if self.semantics != Semantics::CallByName {
            return Ok(proof.clone());
        }
        // The dual of a proof in NL is one in LG only.
        let everything = Calculus::default();
        Symmetry::Dual.derivation(
            proof,
            self.oriented(proof.conclusion()),
            everything.system(System::Algebraic),
        )
    }

    /// The type of what a proof of `goal` is given besides the words.
    fn continuation_type(&self, goal: &Formula) -> Type {
        match self.semantics {
            Semantics::CallByName => self.by_value(&Symmetry::Dual.formula(goal)),
            Semantics::Polarised => self.polarised(goal, Side::Right),
            _ => self.not(self.word_type(goal)),
        }
    }

    /// Whether the identity is a continuation for `goal`.
    pub(crate) fn ends_in_answer(&self, goal: &Formula) -> bool {
        self.continuation_type(goal) == self.not(self.answer.clone())
    }

    pub(crate) fn reading_type(&self, goal: &Formula) -> Type {
        match self.semantics {
            Semantics::Direct => self.direct(goal),
            _ if self.ends_in_answer(goal) => self.answer.clone(),
            _ => self.not(self.continuation_type(goal)),
        }
    }

    fn not(&self, ty: Type) -> Type {
        Type::function(ty, self.answer.clone())
    }

    /// The declared type of an atom. Other atoms, and variables, get a sort of their own.
    pub(super) fn atom_type(&self, atom: &Formula) -> Type {
        let name = atom.leaf_name().map_or("", |name| name);
        self.atoms.get(name).cloned().unwrap_or_else(|| Type::Sort(format!("⌈{name}⌉").into()))
    }

    /// The type that Montague grammar gives a formula, or the declarations of its connectives. Without one, a connective
    /// makes a sort of its own.
    pub(crate) fn direct(&self, formula: &Formula) -> Type {
        let operand = |index: usize| self.direct(&formula.operands()[index]);
        match formula.connective() {
            None => self.atom_type(formula),
            Some(Connective::Under) => Type::function(operand(0), operand(1)),
            Some(Connective::Over) => Type::function(operand(1), operand(0)),
            Some(Connective::Product) => Type::pair(operand(0), operand(1)),
            Some(Connective::Diamond | Connective::Box) => operand(0),
            Some(own) => match self.connectives.get(&own) {
                Some(ty) => ty.with_sorts(&|name| name.parse().ok().map(operand)),
                None => Type::Sort(format!("⌈{}⌉", own.facts().symbol).into()),
            },
        }
    }

    /// ⌈·⌉. An operand that residuation puts on the left is a value, and one that it puts on the
    /// right a continuation. A connective at home on the right takes these instead of holding them.
    fn by_value(&self, formula: &Formula) -> Type {
        let on = |side: Side, ty: Type| if side == Side::Left { ty } else { self.not(ty) };
        match (formula.connective(), formula.shape()) {
            (_, Shape::Atom(_)) if self.semantics == Semantics::CallByName => {
                self.not(self.atom_type(formula))
            }
            (None | Some(Connective::Own(_)), _) => self.atom_type(formula),
            (Some(Connective::Box), _) => self.by_value(&formula.operands()[0]),
            (Some(own), _) => {
                on(own.facts().home, tuple(own, formula, |part, side| on(side, self.by_value(part))))
            }
        }
    }

    /// The side on which a formula is no function: the left for a positive one.
    pub(super) fn home(&self, formula: &Formula) -> Side {
        match (formula.connective(), formula.shape()) {
            (Some(connective), _) => connective.facts().home,
            (_, Shape::Atom(name)) if self.negative_atoms.contains(name) => Side::Right,
            _ => Side::Left,
        }
    }

    /// A⁺ for the left, and A⁻ for the right.
    fn polarised(&self, formula: &Formula, side: Side) -> Type {
        let home = self.home(formula);
        let own = match formula.connective().filter(|own| !own.is_own()) {
            Some(connective) => tuple(connective, formula, |part, side| self.polarised(part, side)),
            None if home == Side::Left => self.atom_type(formula),
            None => self.not(self.atom_type(formula)),
        };
        if side == home { own } else { self.not(own) }
    }
}

/// The pair of the types of the operands, each for the side on which residuation puts it.
fn tuple(connective: Connective, formula: &Formula, ty: impl Fn(&Formula, Side) -> Type) -> Type {
    let facts = connective.facts();
    let parts = formula.operands().iter().zip(facts.operands);
    parts
        .map(|(part, &tonicity)| ty(part, facts.home.through(tonicity)))
        .reduce(Type::pair)
        .expect("a connective has operands")
}
