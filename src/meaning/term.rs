//! Checked terms. Two terms are equal if they differ only in the names of bound variables.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use crate::logic::Name;

/// A bound variable, counted from the nearest binder outwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Index(pub(crate) usize);

/// The constants of logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operator {
    Forall,
    Exists,
    Not,
    And,
    Or,
    Implies,
    Equals,
}

/// A component of a pair.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Component {
    First,
    Second,
}

/// A simply typed term. A pair pattern binds one variable, whose parts are reached by projection.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Term {
    Variable(Index),
    Constant(Name),
    Operator(Operator),
    Lambda(Binder, Box<Term>),
    Apply(Box<[Term; 2]>),
    Pair(Box<[Term; 2]>),
    Project(Component, Box<Term>),
}

/// The names that a binder was written with. They serve printing only, so all binders are equal.
#[derive(Clone, Debug)]
pub(crate) enum Binder {
    Unnamed,
    Named(Name),
    Pair(Box<[Binder; 2]>),
}

impl PartialEq for Binder {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Binder {}

impl PartialOrd for Binder {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Binder {
    fn cmp(&self, _: &Self) -> Ordering {
        Ordering::Equal
    }
}

impl Hash for Binder {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Component {
    /// The name of the projection.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::First => "π₁",
            Self::Second => "π₂",
        }
    }
}

impl Operator {
    pub(crate) fn symbol(self) -> char {
        match self {
            Self::Forall => '∀',
            Self::Exists => '∃',
            Self::Not => '¬',
            Self::And => '∧',
            Self::Or => '∨',
            Self::Implies => '⊃',
            Self::Equals => '=',
        }
    }
}

impl Term {
    pub(crate) fn apply(function: Self, argument: Self) -> Self {
        Self::Apply(Box::new([function, argument]))
    }

    pub(crate) fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Variable(_) | Self::Constant(_) | Self::Operator(_) => &[],
            Self::Lambda(_, part) | Self::Project(_, part) => std::slice::from_ref(part),
            Self::Apply(parts) | Self::Pair(parts) => &parts[..],
        }
    }

    /// Renumbers the free variables, from `lowest` up.
    pub(super) fn renumber(&mut self, lowest: usize, change: isize) {
        match self {
            Self::Variable(Index(index)) if *index >= lowest => *index = index.saturating_add_signed(change),
            Self::Variable(_) | Self::Constant(_) | Self::Operator(_) => {}
            Self::Lambda(_, body) => body.renumber(lowest + 1, change),
            Self::Project(_, pair) => pair.renumber(lowest, change),
            Self::Apply(parts) | Self::Pair(parts) => {
                parts.iter_mut().for_each(|part| part.renumber(lowest, change))
            }
        }
    }
}
