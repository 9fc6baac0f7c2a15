//! Connectives, equations and quantifiers over individuals.

use super::reader::{Body, Elimination, Polarity, Reader, Translated, spine};
use crate::entailment::formula::{Formula, Node};
use crate::meaning::{Instance, Operator, Term, Type, Value};

impl<'a, 's> Reader<'a, 's> {
    pub(super) fn formula(&mut self, value: Value<'a>, polarity: Polarity) -> Translated<Formula> {
        use Elimination::Apply;
        self.spend()?;
        let (head, eliminations) = spine(value);
        let (operator, instance) = match head {
            Value::Symbol(Term::Operator(operator, Instance(instance))) => (*operator, instance.as_ref()),
            _ => return self.atom(value, polarity),
        };
        match (operator, instance, &eliminations[..]) {
            (Operator::True | Operator::False, ..) => {
                Ok(self.shared.language.and([]).signed(operator == Operator::True))
            }
            (Operator::Not, _, &[Apply(operand)]) => self.signed(operand, false, polarity),
            (Operator::And | Operator::Or | Operator::Implies, _, &[Apply(left), Apply(right)]) => {
                let is_and = operator == Operator::And;
                let left = self.signed(left, operator != Operator::Or, polarity.signed(is_and))?;
                let right = self.signed(right, is_and, polarity.signed(is_and))?;
                Ok(self.shared.language.and([left, right]).signed(is_and))
            }
            (Operator::Iff, _, &[Apply(left), Apply(right)]) => self.equivalence(left, right, polarity),
            (Operator::Equals, Some(ty), &[Apply(left), Apply(right)]) => {
                self.equation(ty, left, right, polarity)
            }
            (Operator::Forall | Operator::Exists, Some(ty), &[Apply(predicate)]) => {
                let is_universal = operator == Operator::Forall;
                let body: Body<'_, 'a, 's> = &|reader, value, polarity| {
                    reader.signed(reader.machine.apply(predicate, value)?, is_universal, polarity)
                };
                Ok(self.universal(ty, polarity.signed(is_universal), body)?.signed(is_universal))
            }
            _ => self.atom(value, polarity),
        }
    }

    /// `value` or its negation, which stands with `polarity`.
    fn signed(&mut self, value: Value<'a>, is_kept: bool, polarity: Polarity) -> Translated<Formula> {
        Ok(self.formula(value, polarity.signed(is_kept))?.signed(is_kept))
    }

    pub(super) fn equivalence(
        &mut self,
        left: Value<'a>,
        right: Value<'a>,
        polarity: Polarity,
    ) -> Translated<Formula> {
        let outer = self.shared.higher_quantifiers;
        let sides = [self.formula(left, polarity)?, self.formula(right, polarity)?];
        if self.shared.higher_quantifiers == outer {
            return Ok(self.shared.language.add(Node::Iff(sides)));
        }
        // Each side is both assumed and denied, and has come out right for only one of the two.
        let opposite =
            [self.formula(left, polarity.signed(false))?, self.formula(right, polarity.signed(false))?];
        let language = &mut self.shared.language;
        let directions = [language.implies(opposite[0], sides[1]), language.implies(opposite[1], sides[0])];
        Ok(language.and(directions))
    }

    /// Propositions are equal if they have one truth value, and functions if they agree everywhere.
    pub(super) fn equation(
        &mut self,
        ty: &Type,
        left: Value<'a>,
        right: Value<'a>,
        polarity: Polarity,
    ) -> Translated<Formula> {
        self.spend()?;
        match ty {
            _ if ty.is_truth() => self.equivalence(left, right, polarity),
            Type::Sort(_) => {
                let sides = [self.individual(left)?, self.individual(right)?];
                Ok(self.shared.language.add(Node::Equal(sides)))
            }
            Type::Pair(parts) => {
                let (left, right) = (self.machine.split(left), self.machine.split(right));
                let first = self.equation(&parts[0], left[0], right[0], polarity)?;
                let second = self.equation(&parts[1], left[1], right[1], polarity)?;
                Ok(self.shared.language.and([first, second]))
            }
            Type::Function(parts) => self.universal(&parts[0], polarity, &|reader, point, polarity| {
                let (left, right) = (reader.machine.apply(left, point)?, reader.machine.apply(right, point)?);
                reader.equation(&parts[1], left, right, polarity)
            }),
        }
    }

    fn universal(&mut self, ty: &Type, polarity: Polarity, body: Body<'_, 'a, 's>) -> Translated<Formula> {
        match ty {
            Type::Sort(sort) if !ty.is_truth() => self
                .for_all(std::slice::from_ref(sort), &mut |reader, values| body(reader, values[0], polarity)),
            Type::Pair(parts) => self.universal(&parts[0], polarity, &|reader, first, polarity| {
                reader.universal(&parts[1], polarity, &|reader, second, polarity| {
                    body(reader, reader.machine.pair(first, second), polarity)
                })
            }),
            _ => self.higher_universal(ty, polarity, body),
        }
    }
}
