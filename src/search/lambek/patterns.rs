//! A postulate as a rewrite from the structure that a proof builds towards that of the phrase: from its
//! right side to its left.

use super::operators::{Op, Operators, Slot};
use crate::logic::{Formula, Name, Operator, Postulate};

/// A side of a postulate. Variables are numbered in the order in which its source has them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Pattern {
    Variable(usize),
    Unary(Op, Box<Pattern>),
    Binary(Op, Box<[Pattern; 2]>),
}

pub(super) struct Rewrite {
    /// Its place among the postulates of the calculus.
    pub(super) postulate: usize,
    pub(super) source: Pattern,
    pub(super) target: Pattern,
    pub(super) variables: usize,
    /// How many diamonds it adds.
    pub(super) growth: i32,
    /// Whether structures are kept in a form that makes it needless.
    pub(super) is_implicit: bool,
}

impl Pattern {
    fn read(side: &Formula, variables: &[&Name], operators: &mut Operators) -> Option<Self> {
        let Some((connective, mode)) = side.operator().and_then(Operator::connective) else {
            return variables.iter().position(|&own| Some(own) == side.variable_name()).map(Self::Variable);
        };
        let op = operators.number(Operator::Structural(connective, mode));
        let mut read = |part: &Formula| Self::read(part, variables, operators);
        Some(match side.operands() {
            [left, right] => Self::pair(op, read(left)?, read(right)?),
            parts => Self::Unary(op, Box::new(read(parts.first()?)?)),
        })
    }

    pub(super) fn pair(op: Op, left: Self, right: Self) -> Self {
        Self::Binary(op, Box::new([left, right]))
    }

    pub(super) fn op(&self) -> Option<Op> {
        match self {
            Self::Variable(_) => None,
            Self::Unary(op, _) | Self::Binary(op, _) => Some(*op),
        }
    }

    pub(super) fn parts(&self) -> &[Self] {
        match self {
            Self::Variable(_) => &[],
            Self::Unary(_, inner) => std::slice::from_ref(inner),
            Self::Binary(_, parts) => &parts[..],
        }
    }

    /// Its parts that are no variables, itself included, each with its operator.
    pub(super) fn compounds(&self) -> Vec<(Op, &Self)> {
        self.op()
            .map(|op| (op, self))
            .into_iter()
            .chain(self.parts().iter().flat_map(Self::compounds))
            .collect()
    }

    pub(super) fn has(&self, op: Op) -> bool {
        self.op() == Some(op) || self.parts().iter().any(|part| part.has(op))
    }

    /// Its variables from left to right, each with the way to it.
    pub(super) fn paths(&self) -> Vec<(usize, Vec<Slot>)> {
        let op = match *self {
            Self::Variable(number) => return vec![(number, Vec::new())],
            Self::Unary(op, _) | Self::Binary(op, _) => op,
        };
        let through = |(operand, part): (usize, &Self)| {
            part.paths()
                .into_iter()
                .map(move |(number, path)| (number, [vec![op.slot(operand)], path].concat()))
        };
        self.parts().iter().enumerate().flat_map(through).collect()
    }
}

impl Rewrite {
    pub(super) fn read(
        postulate: usize,
        Postulate { sides, .. }: &Postulate,
        operators: &mut Operators,
    ) -> Option<Self> {
        let names: Vec<&Name> = sides.right.atoms().into_iter().filter_map(Formula::variable_name).collect();
        let source = Pattern::read(&sides.right, &names, operators)?;
        let target = Pattern::read(&sides.left, &names, operators)?;
        let growth = sides.left.size() as i32 - sides.right.size() as i32;
        Some(Self { postulate, source, target, variables: names.len(), growth, is_implicit: false })
    }
}
