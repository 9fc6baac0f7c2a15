//! Simple types.

use std::sync::Arc;

use super::notation::{Notation, Token};
use crate::logic::Name;

/// A semantic type.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Type {
    Sort(Name),
    Function(Arc<[Type; 2]>),
    Pair(Arc<[Type; 2]>),
}

impl Type {
    pub(crate) fn truth() -> Self {
        Self::Sort("t".into())
    }

    pub(crate) fn is_truth(&self) -> bool {
        matches!(self, Self::Sort(name) if &**name == "t")
    }

    pub(crate) fn is_entity(&self) -> bool {
        matches!(self, Self::Sort(name) if &**name == "e")
    }

    /// The types of all the arguments that it takes, and what it is after them.
    pub(crate) fn uncurried(&self) -> (Vec<&Self>, &Self) {
        let (mut arguments, mut result) = (Vec::new(), self);
        while let Self::Function(parts) = result {
            arguments.push(&parts[0]);
            result = &parts[1];
        }
        (arguments, result)
    }

    pub(crate) fn function(from: Self, to: Self) -> Self {
        Self::Function(Arc::new([from, to]))
    }

    pub(crate) fn pair(first: Self, second: Self) -> Self {
        Self::Pair(Arc::new([first, second]))
    }

    /// The same type, with what `value` gives in the place of each sort.
    pub(crate) fn with_sorts(&self, value: &dyn Fn(&Name) -> Option<Self>) -> Self {
        let both = |parts: &[Self; 2]| Arc::new(parts.each_ref().map(|part| part.with_sorts(value)));
        match self {
            Self::Sort(name) => value(name).unwrap_or_else(|| self.clone()),
            Self::Function(parts) => Self::Function(both(parts)),
            Self::Pair(parts) => Self::Pair(both(parts)),
        }
    }

    pub(crate) fn notation(&self) -> Notation {
        let mut tokens = Vec::new();
        self.write(&mut tokens);
        Notation(tokens)
    }

    fn write(&self, out: &mut Vec<Token>) {
        match self {
            Self::Sort(name) => out.push(Token::Sort(name.clone())),
            Self::Function(parts) => {
                parts[0].write_operand(matches!(parts[0], Self::Function(_)), out);
                out.push(Token::Infix('→'));
                parts[1].write(out);
            }
            Self::Pair(parts) => {
                parts[0].write_operand(!matches!(parts[0], Self::Sort(_)), out);
                out.push(Token::Infix('×'));
                parts[1].write_operand(!matches!(parts[1], Self::Sort(_)), out);
            }
        }
    }

    fn write_operand(&self, bracketed: bool, out: &mut Vec<Token>) {
        out.extend(bracketed.then_some(Token::Open));
        self.write(out);
        out.extend(bracketed.then_some(Token::Close));
    }
}
