//! Checked terms. Two terms are equal if they differ only in the names of bound variables.

use std::cmp::Ordering;
use std::hash::{Hash, Hasher};

use super::operator::Operator;
use super::types::Type;
use crate::logic::Name;

/// A bound variable, counted from the nearest binder outwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Index(pub(crate) usize);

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
    Operator(Operator, Instance),
    /// An abbreviation such as `⊓` or `∃!`, or an operator that was written alone. No normal form holds one.
    Defined(Operator, Box<Definition>),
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

/// The type at which `∀`, `∃`, `ι` or `=` is used.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Instance(pub(crate) Option<Type>);

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Definition {
    pub(crate) instance: Instance,
    /// The closed term that the operator stands for at that type.
    pub(crate) meaning: Term,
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

impl Term {
    pub(crate) fn apply(function: Self, argument: Self) -> Self {
        Self::Apply(Box::new([function, argument]))
    }

    pub(crate) fn constants(&self) -> Vec<&Name> {
        match self {
            Self::Constant(name) => vec![name],
            _ => self.parts().iter().flat_map(Self::constants).collect(),
        }
    }

    pub(crate) fn size(&self) -> usize {
        1 + self.parts().iter().map(Self::size).sum::<usize>()
    }

    /// Takes the names of bound variables from an equal term.
    pub(crate) fn name_as(&mut self, other: &Self) {
        if let (Self::Lambda(binder, _), Self::Lambda(written, _)) = (&mut *self, other) {
            *binder = written.clone();
        }
        self.parts_mut().iter_mut().zip(other.parts()).for_each(|(part, other)| part.name_as(other));
    }

    pub(crate) fn map_parts(&self, map: impl Fn(&Self) -> Self) -> Self {
        match self {
            Self::Lambda(binder, body) => Self::Lambda(binder.clone(), Box::new(map(body))),
            Self::Project(component, pair) => Self::Project(*component, Box::new(map(pair))),
            Self::Apply(parts) => Self::Apply(Box::new(parts.each_ref().map(map))),
            Self::Pair(parts) => Self::Pair(Box::new(parts.each_ref().map(map))),
            leaf => leaf.clone(),
        }
    }

    /// What is applied, and its arguments from the first to the last.
    pub(crate) fn spine(&self) -> (&Self, Vec<&Self>) {
        let (mut head, mut arguments) = (self, Vec::new());
        while let Self::Apply(parts) = head {
            arguments.push(&parts[1]);
            head = &parts[0];
        }
        arguments.reverse();
        (head, arguments)
    }

    pub(super) fn operator(&self) -> Option<Operator> {
        match self {
            Self::Operator(operator, _) | Self::Defined(operator, _) => Some(*operator),
            _ => None,
        }
    }

    /// The type at which it is used, if it is an operator that can have several.
    pub(crate) fn instance(&self) -> Option<&Type> {
        match self {
            Self::Operator(_, instance) => instance.0.as_ref(),
            Self::Defined(_, definition) => definition.instance.0.as_ref(),
            _ => None,
        }
    }

    pub(crate) fn parts_mut(&mut self) -> &mut [Self] {
        match self {
            Self::Variable(_) | Self::Constant(_) | Self::Operator(..) | Self::Defined(..) => &mut [],
            Self::Lambda(_, part) | Self::Project(_, part) => std::slice::from_mut(part),
            Self::Apply(parts) | Self::Pair(parts) => &mut parts[..],
        }
    }

    pub(crate) fn parts(&self) -> &[Self] {
        match self {
            Self::Variable(_) | Self::Constant(_) | Self::Operator(..) | Self::Defined(..) => &[],
            Self::Lambda(_, part) | Self::Project(_, part) => std::slice::from_ref(part),
            Self::Apply(parts) | Self::Pair(parts) => &parts[..],
        }
    }

    /// Renumbers the free variables, from `lowest` up.
    pub(super) fn renumber(&mut self, lowest: usize, change: isize) {
        match self {
            Self::Variable(Index(index)) if *index >= lowest => *index = index.saturating_add_signed(change),
            Self::Variable(_) | Self::Constant(_) | Self::Operator(..) | Self::Defined(..) => {}
            Self::Lambda(_, body) => body.renumber(lowest + 1, change),
            Self::Project(_, pair) => pair.renumber(lowest, change),
            Self::Apply(parts) | Self::Pair(parts) => {
                parts.iter_mut().for_each(|part| part.renumber(lowest, change))
            }
        }
    }
}
