//! Structures up to the associativity and commutativity that take no step in L, NLP and LP. The
//! kernel knows no such thing: the steps are supplied here, and left out when a tree is drawn.

use super::annotation::{Label, Name};
use super::connective::Operator;
use super::construct::{Built, Failure};
use super::formula::joined;
use super::kernel::{Derivation, Formula, Path, ProofSystem};
use super::names::Kind;

/// What a system lets a comma do in silence.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Laxity {
    pub(crate) associates: bool,
    pub(crate) commutes: bool,
}

/// A silent step at one place.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Move {
    /// From `(A, B), C` to `A, (B, C)`.
    Rightwards,
    Leftwards,
    Swap,
}

impl ProofSystem {
    pub(crate) fn laxity(&self) -> Laxity {
        let has = |kind: Kind| self.is_silent(kind) && self.postulates(kind);
        Laxity { associates: has(Kind::Association), commutes: has(Kind::Commutation) }
    }
}

fn is_comma(structure: &Formula) -> bool {
    structure.operator() == Some(Operator::COMMA)
}

impl Laxity {
    pub(crate) fn is_strict(self) -> bool {
        self == Self::default()
    }

    /// The one arrangement that stands for all, with the moves that lead there from `structure`,
    /// which is at `path`.
    fn canonical(self, structure: &Formula, path: &[u8], moves: &mut Vec<(Move, Path)>) -> Formula {
        let mut whole = structure.clone();
        let make = |whole: &mut Formula, step: Move, at: &[u8], moves: &mut Vec<(Move, Path)>| {
            *whole = whole.replaced(at, step.after(whole.part(at).expect("a move has its place")));
            moves.push((step, joined(path, at)));
        };
        let mut items: Vec<Path> = Vec::new();
        if self.associates && is_comma(&whole) {
            let mut at = Path::new();
            while let Some(rest) = whole.part(&at).filter(|rest| is_comma(rest)) {
                if is_comma(&rest.operands()[0]) {
                    make(&mut whole, Move::Rightwards, &at, moves);
                } else {
                    items.push(joined(&at, &[0]));
                    at.push(1);
                }
            }
            items.push(at);
        } else if whole.is_structure() {
            items.extend((0..).zip(whole.operands()).map(|(index, _)| Path::from_elem(index, 1)));
        }
        for at in &items {
            if let Some(item) = whole.part(at).filter(|item| item.is_structure()) {
                whole = whole.replaced(at, self.canonical(item, &joined(path, at), moves));
            }
        }
        if !(self.commutes && is_comma(&whole)) {
            return whole;
        }
        let mut keys: Vec<_> = items.iter().filter_map(|at| whole.part(at)).map(sort_key).collect();
        for index in (1..keys.len()).flat_map(|unsorted| (0..unsorted).rev()) {
            if keys[index] > keys[index + 1] {
                keys.swap(index, index + 1);
                let at = Path::from_elem(1, index);
                if index + 2 == keys.len() {
                    make(&mut whole, Move::Swap, &at, moves);
                } else {
                    make(&mut whole, Move::Leftwards, &at, moves);
                    make(&mut whole, Move::Swap, &joined(&at, &[0]), moves);
                    make(&mut whole, Move::Rightwards, &at, moves);
                }
            }
        }
        whole
    }

    /// The moves from one arrangement of a structure to another.
    fn moves(self, from: &Formula, to: &Formula, path: &mut Path, moves: &mut Vec<(Move, Path)>) {
        let same_leaves = |one: &Formula, other: &Formula| {
            let keys = |structure: &Formula| {
                let mut keys: Vec<_> = structure.leaves().into_iter().map(sort_key).collect();
                keys.sort();
                keys
            };
            one.size() == other.size() && (!self.commutes || keys(one) == keys(other))
        };
        let canonical = |structure: &Formula| self.canonical(structure, &[], &mut Vec::new());
        let agrees = |(one, other): (&Formula, &Formula)| {
            same_leaves(one, other) && (!self.commutes || one == other || canonical(one) == canonical(other))
        };
        if from.is(to) || !from.is_structure() {
            return;
        }
        if from.operator() == to.operator() && from.operands().iter().zip(to.operands()).all(agrees) {
            for (index, (from, to)) in (0..).zip(from.operands().iter().zip(to.operands())) {
                path.push(index);
                self.moves(from, to, path, moves);
                path.pop();
            }
            return;
        }
        self.canonical(from, path, moves);
        let mut back = Vec::new();
        self.canonical(to, path, &mut back);
        for (step, at) in back.into_iter().rev() {
            match moves.last() {
                Some((last, place)) if *place == at && *last == step => drop(moves.pop()),
                _ => moves.push((step.inverse(), at)),
            }
        }
    }
}

/// A symbol of a structure: an operator, or the name of an atom or variable and which of the two it is.
type Symbol = (Option<Operator>, Option<Name>, bool);

/// Sorts equal formulas by their words and names, so that each keeps its place in the proof.
fn sort_key(structure: &Formula) -> (Vec<Symbol>, Vec<Option<Label>>) {
    fn spell(formula: &Formula, symbols: &mut Vec<Symbol>) {
        symbols.push((formula.operator(), formula.leaf_name().cloned(), formula.variable_name().is_some()));
        formula.operands().iter().for_each(|operand| spell(operand, symbols));
    }
    let labels =
        structure.leaves().into_iter().map(|leaf| leaf.label().filter(|label| label.names_leaf()).cloned());
    let mut symbols = Vec::new();
    spell(structure, &mut symbols);
    (symbols, labels.collect())
}

impl Move {
    fn inverse(self) -> Self {
        match self {
            Self::Rightwards => Self::Leftwards,
            Self::Leftwards => Self::Rightwards,
            Self::Swap => Self::Swap,
        }
    }

    fn after(self, structure: &Formula) -> Formula {
        let pair = |left: &Formula, right: &Formula| {
            Formula::compound(Operator::COMMA, [left.clone(), right.clone()])
        };
        let (left, right) = (&structure.operands()[0], &structure.operands()[1]);
        match self {
            Self::Rightwards => pair(&left.operands()[0], &pair(&left.operands()[1], right)),
            Self::Leftwards => pair(&pair(left, &right.operands()[0]), &right.operands()[1]),
            Self::Swap => pair(right, left),
        }
    }
}

impl Derivation {
    /// The same proof, with silent steps below it that lead to `antecedent`, another arrangement of its own.
    pub(crate) fn rearranged(&self, antecedent: &Formula) -> Built {
        let result = self.permuted(&self.conclusion().left, antecedent)?;
        if result.conclusion().left == *antecedent { Ok(result) } else { Err(Failure::Refused) }
    }

    /// The same, where only the brackets differ. Equal formulas keep their order, whatever they are called.
    pub(crate) fn regrouped(&self, antecedent: &Formula) -> Built {
        let result = self.permuted(&self.conclusion().left.unnamed(), &antecedent.unnamed())?;
        if result.conclusion().left == *antecedent { Ok(result) } else { Err(Failure::Refused) }
    }

    /// The same proof, with the silent steps below it that would lead from `from`, which has the
    /// structure of its antecedent, to `to`. Their leaves can tell apart formulas that are equal.
    pub(crate) fn permuted(&self, from: &Formula, to: &Formula) -> Built {
        let (system, mut moves) = (self.system(), Vec::new());
        let laxity = system.laxity();
        if !laxity.is_strict() {
            laxity.moves(from, to, &mut Path::new(), &mut moves);
        }
        let rule = |kind: Kind, direction: usize| {
            system.rules.iter().filter(|rule| rule.name.kind == kind).nth(direction).ok_or(Failure::Refused)
        };
        moves.into_iter().try_fold(self.clone(), |above, (step, hole)| {
            let rule = match step {
                Move::Rightwards => rule(Kind::Association, 0)?,
                Move::Leftwards => rule(Kind::Association, 1)?,
                Move::Swap => rule(Kind::Commutation, 0)?,
            };
            system.apply_at(rule, &hole, [above])
        })
    }

    /// The first step above its silent ones.
    pub(crate) fn past_silent_steps(&self) -> &Self {
        match self.kind() {
            Some(kind) if self.system().is_silent(kind) => self.premises()[0].past_silent_steps(),
            _ => self,
        }
    }
}
