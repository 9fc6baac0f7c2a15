//! Which subformulas a constituent can stand for.
//!
//! In a theorem of NL, each constituent derives some subformula of the sequent that can take its
//! place, also if axioms are added. So the subformulas that a constituent derives are all that a
//! chart needs to know of it.
//!
//! A scope-taking formula `(P ⊘ Q) ⦸ B` acts as a `B`, and once, somewhere above, turns a `P` into
//! a `Q`. Reading it as `B` and adding the axiom `P ⊢ Q` admits every theorem, and a few parses
//! more, which search then weeds out. Other uses of the Grishin family have no such reading.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::logic::{Connective, Formula, Shape, Side};
use crate::search::budget::{Budget, Stopped};

/// A set of subformulas, closed under derivability.
pub(super) type Signature = FixedBitSet;

/// The number of a subformula.
type Number = usize;

/// A basic theorem `left ⊗ right ⊢ result`, or `◇left ⊢ result`.
#[derive(Clone, Copy)]
struct Fact {
    left: Number,
    right: Option<Number>,
    result: Number,
}

#[derive(Default)]
pub(super) struct Interpolants {
    leaves: FxHashMap<Shape, Number>,
    numbers: FxHashMap<(Connective, Number, Option<Number>), Number>,
    /// One for each compound subformula, with its connective.
    facts: Vec<(Connective, Fact)>,
    axioms: Vec<(Number, Number)>,
    /// For each subformula, those that it derives.
    consequences: Vec<Signature>,
}

impl Interpolants {
    fn len(&self) -> usize {
        self.leaves.len() + self.numbers.len()
    }

    /// Adds a formula that stands on `side`, or finds it again. `None` if it has no reading in NL.
    pub(super) fn add(&mut self, formula: &Formula, side: Side) -> Option<Number> {
        let (Some(connective), operands) = (formula.connective(), formula.operands()) else {
            let next = self.len();
            return Some(*self.leaves.entry(formula.shape().clone()).or_insert(next));
        };
        if let Some((local, scope)) = difference(formula) {
            let (from, to) = difference(scope).filter(|_| side == Side::Left)?;
            let axiom = (self.add(from, Side::Right)?, self.add(to, Side::Left)?);
            self.axioms.push(axiom);
            return self.add(local, side);
        }
        let parts: Vec<Number> = (operands.iter().zip(connective.facts().operands))
            .map(|(operand, &tonicity)| self.add(operand, side.through(tonicity)))
            .collect::<Option<_>>()?;
        let (first, second) = (parts[0], parts.get(1).copied());
        let key = (connective, first, second);
        if let Some(&known) = self.numbers.get(&key) {
            return Some(known);
        }
        let whole = self.len();
        let fact = match connective {
            Connective::Product | Connective::Diamond => Fact { left: first, right: second, result: whole },
            Connective::Under => Fact { left: first, right: Some(whole), result: second? },
            Connective::Over | Connective::Box => Fact { left: whole, right: second, result: first },
            _ => return None,
        };
        self.numbers.insert(key, whole);
        self.facts.push((connective, fact));
        Some(whole)
    }

    /// Works out which subformulas derive which, once all have been added.
    pub(super) fn close(&mut self, budget: &Budget) -> Result<(), Stopped> {
        let count = self.len();
        budget.spend((count * count) / 8)?;
        self.consequences = vec![Signature::with_capacity(count); count];
        self.consequences.iter_mut().enumerate().for_each(|(number, set)| set.insert(number));
        let mut news = std::mem::take(&mut self.axioms);
        loop {
            for (from, to) in news {
                budget.spend(count)?;
                let gained = self.consequences[to].clone();
                self.consequences.iter_mut().filter(|set| set[from]).for_each(|set| set.union_with(&gained));
            }
            budget.spend(self.facts.len() * self.facts.len())?;
            let pairs =
                self.facts.iter().flat_map(|own| self.facts.iter().map(move |(_, other)| (own, other)));
            news = pairs
                .filter_map(|((connective, own), other)| self.introduce(*connective, own, other))
                .filter(|&(from, to)| !self.consequences[from][to])
                .collect();
            if news.is_empty() {
                return Ok(());
            }
        }
    }

    /// What the invertible rule for the formula of `own` makes of the fact `other`.
    fn introduce(&self, connective: Connective, own: &Fact, other: &Fact) -> Option<(Number, Number)> {
        let derives = |from: Number, to: Number| self.consequences[from][to];
        let left = derives(own.left, other.left);
        let result = derives(other.result, own.result);
        let right = match (own.right, other.right) {
            (Some(own), Some(other)) => derives(own, other),
            (None, None) => true,
            _ => return None,
        };
        match connective {
            Connective::Product | Connective::Diamond => {
                (left && right).then_some((own.result, other.result))
            }
            Connective::Under => (left && result).then_some((other.right?, own.right?)),
            _ => (right && result).then_some((other.left, own.left)),
        }
    }

    pub(super) fn of(&self, number: Number) -> &Signature {
        &self.consequences[number]
    }

    /// The signature of `left ⊗ right`, or of `◇left`.
    pub(super) fn combine(
        &self,
        left: &Signature,
        right: Option<&Signature>,
        budget: &Budget,
    ) -> Result<Signature, Stopped> {
        budget.spend(self.facts.len())?;
        let mut combined = Signature::with_capacity(self.len());
        for (_, fact) in &self.facts {
            let right_fits = match (fact.right, right) {
                (Some(wanted), Some(found)) => found[wanted],
                (wanted, found) => wanted.is_none() && found.is_none(),
            };
            if right_fits && left[fact.left] {
                combined.union_with(&self.consequences[fact.result]);
            }
        }
        Ok(combined)
    }
}

/// `(B, A)` for `B ⊘ A` and for `A ⦸ B`.
fn difference(formula: &Formula) -> Option<(&Formula, &Formula)> {
    match (formula.connective()?, formula.operands()) {
        (Connective::RightDifference, [whole, taken]) | (Connective::LeftDifference, [taken, whole]) => {
            Some((whole, taken))
        }
        _ => None,
    }
}
