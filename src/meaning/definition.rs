//! Operators as terms, and what the defined ones stand for.

use super::operator::{Comparison, Operator};
use super::term::{Binder, Definition, Index, Instance, Term};
use super::types::Type;

impl Operator {
    /// A connective with its operands.
    pub(crate) fn on(self, operands: impl IntoIterator<Item = Term>) -> Term {
        operands.into_iter().fold(self.at(None), Term::apply)
    }

    /// The operator as a term. `instance` is the part of its type that [`Self::ty`] singles out.
    pub(crate) fn at(self, instance: Option<Type>) -> Term {
        match self.meaning(&instance) {
            Some(meaning) => self.defined(instance, meaning),
            None => Term::Operator(self, Instance(instance)),
        }
    }

    /// The same, to be printed without operands.
    pub(crate) fn alone(self, instance: Option<Type>) -> Term {
        let meaning = self.meaning(&instance).unwrap_or_else(|| self.at(instance.clone()));
        self.defined(instance, meaning)
    }

    fn defined(self, instance: Option<Type>, meaning: Term) -> Term {
        Term::Defined(self, Box::new(Definition { instance: Instance(instance), meaning }))
    }

    /// `None` if it is primitive.
    fn meaning(self, instance: &Option<Type>) -> Option<Term> {
        let points = || instance.as_ref().map_or_else(Vec::new, |ty| ty.uncurried().0);
        let at_points = |body| points().iter().fold(body, |body, _| lambda(body));
        let pointwise = |connective: Self| {
            let count = points().len();
            connective.on([1, 0]
                .map(|operand| (0..count).rev().map(variable).fold(variable(count + operand), Term::apply)))
        };
        Some(match self {
            Self::Meet | Self::Intersection => lambda(lambda(at_points(pointwise(Self::And)))),
            Self::Join | Self::Union => lambda(lambda(at_points(pointwise(Self::Or)))),
            Self::Subset => {
                let forall = |body, ty: &Type| Self::Forall.binding(&Some(ty.clone()), body);
                lambda(lambda(points().into_iter().rfold(pointwise(Self::Implies), forall)))
            }
            Self::Member => lambda(lambda(applied(0, 1))),
            Self::Empty => at_points(Self::False.at(None)),
            Self::SetOf => lambda(variable(0)),
            Self::ExistsOne => {
                let only =
                    Self::Forall.binding(instance, Self::Implies.on([applied(2, 0), are_equal(instance)]));
                lambda(Self::Exists.binding(instance, Self::And.on([applied(1, 0), only])))
            }
            Self::Count(comparison, number) => lambda(count(comparison, number.into(), instance)),
            _ => return None,
        })
    }

    fn binding(self, ty: &Option<Type>, body: Term) -> Term {
        Term::apply(self.at(ty.clone()), lambda(body))
    }
}

/// What a comparison with `number` says of the set that is the innermost variable.
fn count(comparison: Comparison, number: usize, ty: &Option<Type>) -> Term {
    let at_least = |least| Term::apply(at_least(least, ty), variable(0));
    let fewer = |than| Operator::Not.on([at_least(than)]);
    match comparison {
        Comparison::AtLeast => at_least(number),
        Comparison::More => at_least(number + 1),
        Comparison::Fewer => fewer(number),
        Comparison::Exactly if number > 0 => Operator::And.on([at_least(number), fewer(number + 1)]),
        Comparison::Exactly | Comparison::AtMost => fewer(number + 1),
    }
}

/// `λP. ∃x. P x ∧ …`, where the rest says that one fewer are `P` and not `x`.
fn at_least(least: usize, ty: &Option<Type>) -> Term {
    lambda(match least {
        0 => Operator::True.at(None),
        1 => Operator::Exists.binding(ty, applied(1, 0)),
        _ => {
            let others = lambda(Operator::And.on([applied(2, 0), Operator::Not.on([are_equal(ty)])]));
            Operator::Exists
                .binding(ty, Operator::And.on([applied(1, 0), Term::apply(at_least(least - 1, ty), others)]))
        }
    })
}

/// Of the two innermost variables.
fn are_equal(ty: &Option<Type>) -> Term {
    [0, 1].map(variable).into_iter().fold(Operator::Equals.at(ty.clone()), Term::apply)
}

fn lambda(body: Term) -> Term {
    Term::Lambda(Binder::Unnamed, Box::new(body))
}

fn variable(index: usize) -> Term {
    Term::Variable(Index(index))
}

fn applied(function: usize, argument: usize) -> Term {
    Term::apply(variable(function), variable(argument))
}
