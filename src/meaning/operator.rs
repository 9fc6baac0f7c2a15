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
            Self::Exists => '∃',
            Self::Iota => 'ι',
            Self::Not => '¬',
            Self::Necessarily => '□',
            Self::Possibly => '◇',
            Self::And => '∧',
            Self::Or => '∨',
            Self::Implies => '⊃',
            Self::Iff => '↔',
            Self::Equals => '=',
            Self::Meet => '⊓',
            Self::Join => '⊔',
            Self::Member => '∈',
            Self::Subset => '⊆',
        }
    }

    pub(crate) fn binds(self) -> bool {
        matches!(self, Self::Forall | Self::Exists | Self::Iota)
    }

    pub(crate) fn arity(self) -> usize {
        if self.binds() || matches!(self, Self::Not | Self::Necessarily | Self::Possibly) { 1 } else { 2 }
    }

    /// Whether it works pointwise, at any type that ends in `t`.
    pub(crate) fn is_generalised(self) -> bool {
        matches!(self, Self::Meet | Self::Join | Self::Subset)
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
            Self::Forall | Self::Exists => (vec![types.function(any, truth)], truth, Some(any)),
            Self::Iota => (vec![types.function(any, truth)], any, Some(any)),
            Self::Not | Self::Necessarily | Self::Possibly => (vec![truth], truth, None),
            Self::And | Self::Or | Self::Implies | Self::Iff => (vec![truth, truth], truth, None),
            Self::Equals => (vec![any, any], truth, Some(any)),
            Self::Meet | Self::Join => (vec![any, any], any, Some(any)),
            Self::Member => (vec![any, types.function(any, truth)], truth, Some(any)),
            Self::Subset => {
                let rest = types.unknown();
                let set = types.function(any, rest);
                (vec![set, set], truth, Some(set))
            }
        };
        (operands.into_iter().rfold(result, |result, operand| types.function(operand, result)), instance)
    }
}
