//! The constants of logic: their symbols and types.

use super::inference::{Partial, Unifier};
use super::types::Type;
use crate::logic::{Signified, Spelt, Symbolism};

/// A constant of logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operator {
    Forall,
    Exists,
    Iota,
    Not,
    Necessarily,
    Possibly,
    And,
    Or,
    Implies,
    Iff,
    Equals,
    Meet,
    Join,
    Member,
    Subset,
    True,
    False,
    Intersection,
    Union,
    Empty,
    /// `{x | p}`
    SetOf,
    /// `∃!`
    ExistsOne,
    /// `|P| ≥ 3`
    Count(Comparison, u8),
}

/// How the size of a set compares with a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Comparison {
    AtLeast,
    AtMost,
    Exactly,
    More,
    Fewer,
}

impl Spelt for Operator {
    fn spelt(&self, symbolism: Symbolism) -> impl std::fmt::Display {
        symbolism.name(Signified::Operator, self.symbol().to_string().into())
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> char {
        match self {
            Self::Forall => '∀',
            Self::Exists | Self::ExistsOne => '∃',
            Self::Iota => 'ι',
            Self::Not => '¬',
            Self::Necessarily => '□',
            Self::Possibly => '◇',
            Self::And => '∧',
            Self::Or => '∨',
            Self::Implies => '⊃',
            Self::Iff => '↔',
            Self::Equals | Self::Count(Comparison::Exactly, _) => '=',
            Self::Meet => '⊓',
            Self::Join => '⊔',
            Self::Member => '∈',
            Self::Subset => '⊆',
            Self::True => '⊤',
            Self::False => '⊥',
            Self::Intersection => '∩',
            Self::Union => '∪',
            Self::Empty => '∅',
            Self::SetOf => '{',
            Self::Count(Comparison::AtLeast, _) => '≥',
            Self::Count(Comparison::AtMost, _) => '≤',
            Self::Count(Comparison::More, _) => '>',
            Self::Count(Comparison::Fewer, _) => '<',
        }
    }

    pub(crate) fn binds(self) -> bool {
        matches!(self, Self::Forall | Self::Exists | Self::ExistsOne | Self::Iota | Self::SetOf)
    }

    pub(crate) fn arity(self) -> usize {
        match self {
            Self::True | Self::False | Self::Empty => 0,
            Self::Not | Self::Necessarily | Self::Possibly | Self::Count(..) => 1,
            _ if self.binds() => 1,
            _ => 2,
        }
    }

    /// Whether it works pointwise, at any type that ends in `t`.
    pub(crate) fn is_generalised(self) -> bool {
        matches!(
            self,
            Self::Meet | Self::Join | Self::Subset | Self::Intersection | Self::Union | Self::Empty
        )
    }

    /// Its type, where the part that differs from use to use is `instance`.
    pub(crate) fn type_at(self, instance: Option<&Type>) -> Option<Type> {
        let mut types = Unifier::default();
        let (whole, part) = self.ty(&mut types);
        if let Some(part) = part {
            let instance = types.known(instance?);
            types.unify(part, instance).ok()?;
        }
        types.settle(whole, &"e".into()).ok()
    }

    /// The type of one use of it, and the part of that which differs from use to use, if any does.
    pub(crate) fn ty(self, types: &mut Unifier) -> (Partial, Option<Partial>) {
        let (truth, any) = (types.known(&Type::truth()), types.unknown());
        let (operands, result, instance) = match self {
            Self::True | Self::False => (Vec::new(), truth, None),
            Self::Forall | Self::Exists | Self::ExistsOne | Self::Count(..) => {
                (vec![types.function(any, truth)], truth, Some(any))
            }
            Self::Iota => (vec![types.function(any, truth)], any, Some(any)),
            Self::Not | Self::Necessarily | Self::Possibly => (vec![truth], truth, None),
            Self::And | Self::Or | Self::Implies | Self::Iff => (vec![truth, truth], truth, None),
            Self::Equals => (vec![any, any], truth, Some(any)),
            Self::Meet | Self::Join => (vec![any, any], any, Some(any)),
            Self::Member => (vec![any, types.function(any, truth)], truth, Some(any)),
            Self::SetOf => {
                let set = types.function(any, truth);
                (vec![set], set, Some(any))
            }
            Self::Subset | Self::Intersection | Self::Union | Self::Empty => {
                let rest = types.unknown();
                let set = types.function(any, rest);
                (vec![set; self.arity()], if self == Self::Subset { truth } else { set }, Some(set))
            }
        };
        (operands.into_iter().rfold(result, |result, operand| types.function(operand, result)), instance)
    }
}
