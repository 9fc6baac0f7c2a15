//! Formulas and sequents.

use std::hash::{Hash, Hasher};
use std::sync::Arc;

use rustc_hash::FxHasher;
use smallvec::SmallVec;

use super::connective::{Connective, Side};

/// The name of an atom, a word, a proof or the like.
pub(crate) type Name = Arc<str>;

/// A formula. Clones share their parts. Equality ignores labels.
#[derive(Clone, Debug)]
pub(crate) struct Formula(Arc<Node>);

#[derive(Clone, Debug)]
struct Node {
    shape: Shape,
    label: Option<Label>,
    hash: u64,
    size: u32,
    depth: u32,
}

/// The outermost layer of a formula.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Atom(Name),
    /// Stands for any formula.
    Variable(Name),
    Compound(Connective, SmallVec<[Formula; 2]>),
}

/// What is printed in place of one occurrence of a formula. It has no logical force.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Label {
    Word(Name),
    Type(Name),
}

impl Formula {
    pub(crate) fn atom(name: impl Into<Name>) -> Self {
        Self::of(Shape::Atom(name.into()))
    }

    pub(crate) fn variable(name: impl Into<Name>) -> Self {
        Self::of(Shape::Variable(name.into()))
    }

    pub(crate) fn compound(connective: Connective, operands: impl IntoIterator<Item = Self>) -> Self {
        let operands: SmallVec<[Self; 2]> = operands.into_iter().collect();
        assert_eq!(operands.len(), connective.facts().operands.len(), "arity of {connective:?}");
        Self::of(Shape::Compound(connective, operands))
    }

    fn of(shape: Shape) -> Self {
        let mut hasher = FxHasher::default();
        shape.hash(&mut hasher);
        let (mut size, mut depth) = (1u32, 1);
        if let Shape::Compound(_, operands) = &shape {
            for operand in operands {
                size = size.saturating_add(operand.0.size);
                depth = depth.max(operand.0.depth + 1);
            }
        }
        Self(Arc::new(Node { shape, label: None, hash: hasher.finish(), size, depth }))
    }

    pub(crate) fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(crate) fn connective(&self) -> Option<Connective> {
        match self.shape() {
            Shape::Compound(connective, _) => Some(*connective),
            Shape::Atom(_) | Shape::Variable(_) => None,
        }
    }

    pub(crate) fn operands(&self) -> &[Self] {
        match self.shape() {
            Shape::Compound(_, operands) => operands,
            Shape::Atom(_) | Shape::Variable(_) => &[],
        }
    }

    pub(crate) fn label(&self) -> Option<&Label> {
        self.0.label.as_ref()
    }

    /// The same formula under another label, or under none. Its operands keep theirs.
    pub(crate) fn with_label(&self, label: Option<Label>) -> Self {
        Self(Arc::new(Node { label, ..Node::clone(&self.0) }))
    }

    /// The number of atoms, variables and connectives, with every label written out.
    pub(crate) fn size(&self) -> usize {
        self.0.size as usize
    }

    pub(crate) fn depth(&self) -> usize {
        self.0.depth as usize
    }
}

impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0) || (self.0.hash == other.0.hash && self.0.shape == other.0.shape)
    }
}

impl Eq for Formula {}

impl Hash for Formula {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// `left ⊢ right`, over formulas or over anything that stands for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Sequent<F = Formula> {
    pub(crate) left: F,
    pub(crate) right: F,
}

impl<F> Sequent<F> {
    pub(crate) const fn new(left: F, right: F) -> Self {
        Self { left, right }
    }

    pub(crate) fn side(&self, side: Side) -> &F {
        match side {
            Side::Left => &self.left,
            Side::Right => &self.right,
        }
    }

    pub(crate) fn map<'a, G>(&'a self, mut convert: impl FnMut(&'a F) -> G) -> Sequent<G> {
        Sequent { left: convert(&self.left), right: convert(&self.right) }
    }
}
