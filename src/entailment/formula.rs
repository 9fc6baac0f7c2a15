//! First-order formulas with equality and several sorts. Equal subformulas are kept once.

use std::ops::Not;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxBuildHasher;

use super::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Term, Type};

pub(super) type Set<T> = IndexSet<T, FxBuildHasher>;
pub(super) type Map<K, V> = IndexMap<K, V, FxBuildHasher>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Sort(pub(super) usize);

/// A predicate or a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Symbol(pub(super) usize);

/// What a symbol takes and gives.
pub(super) struct Signature {
    pub(super) arguments: Vec<Sort>,
    /// `None` for a predicate.
    pub(super) result: Option<Sort>,
    /// The propositions and predicates that are the arguments of its constant.
    pub(super) structures: Vec<(Type, Shape)>,
    /// Which of its arguments are those of the constant itself, outside any structure.
    pub(super) direct: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Individual {
    /// Counted from the outermost quantifier inwards.
    Variable(usize),
    Apply(Symbol, Vec<Individual>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct NodeId(usize);

/// A node or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Formula {
    pub(super) node: NodeId,
    pub(super) is_positive: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Node {
    Atom(Symbol, Vec<Individual>),
    Equal([Individual; 2]),
    And(Vec<Formula>),
    Iff([Formula; 2]),
    Forall {
        variable: usize,
        sort: Sort,
        body: Formula,
    },
    /// A numeral: the body is false of at most this many individuals.
    AllBut {
        exceptions: usize,
        variable: usize,
        sort: Sort,
        body: Formula,
    },
}

/// The sorts, symbols and formulas of one problem.
#[derive(Default)]
pub(super) struct Language {
    pub(super) sorts: Set<Name>,
    pub(super) symbols: Map<Shape, Signature>,
    /// The constants that depend only on the extensions of their arguments.
    pub(super) extensional: Vec<Name>,
    /// The constants that every model must take to name the individual of a given number.
    pub(super) elements: Map<Symbol, usize>,
    /// Each with its free variables, in order.
    nodes: Map<Node, Vec<usize>>,
}

/// How much a language held at some time.
#[derive(Clone, Copy)]
pub(super) struct Mark {
    sorts: usize,
    pub(super) symbols: usize,
    nodes: usize,
}

impl Not for Formula {
    type Output = Self;

    fn not(self) -> Self {
        self.signed(false)
    }
}

impl Formula {
    /// Itself, or else its negation.
    pub(super) fn signed(self, is_kept: bool) -> Self {
        Self { is_positive: self.is_positive == is_kept, ..self }
    }
}

impl Individual {
    pub(super) fn renumber(&mut self, renumber: &dyn Fn(usize) -> usize) {
        match self {
            Self::Variable(variable) => *variable = renumber(*variable),
            Self::Apply(_, arguments) => {
                arguments.iter_mut().for_each(|argument| argument.renumber(renumber))
            }
        }
    }

    pub(super) fn variables(&self, found: &mut Vec<usize>) {
        match self {
            Self::Variable(variable) => found.push(*variable),
            Self::Apply(_, arguments) => arguments.iter().for_each(|argument| argument.variables(found)),
        }
    }
}

impl Language {
    pub(super) fn sort(&mut self, name: &Name) -> Sort {
        Sort(self.sorts.insert_full(name.clone()).0)
    }

    pub(super) fn signature(&self, symbol: Symbol) -> &Signature {
        &self.symbols[symbol.0]
    }

    pub(super) fn is_extensional(&self, shape: &Shape) -> bool {
        shape.is_description()
            || matches!(shape.head(), Term::Constant(name) if self.extensional.contains(name))
    }

    pub(super) fn node(&self, id: NodeId) -> &Node {
        self.nodes.get_index(id.0).expect("only this language makes its formulas").0
    }

    pub(super) fn nodes(&self) -> impl Iterator<Item = &Node> {
        self.nodes.keys()
    }

    pub(super) fn free_variables(&self, id: NodeId) -> &[usize] {
        &self.nodes[id.0]
    }

    /// What `values` gives the free variables of a node.
    pub(super) fn free_values<T: Copy>(&self, id: NodeId, values: &[T]) -> Vec<T> {
        self.free_variables(id).iter().map(|&variable| values[variable]).collect()
    }

    pub(super) fn add(&mut self, node: Node) -> Formula {
        let mut free = Vec::new();
        let of = |formula: &Formula| self.free_variables(formula.node);
        match &node {
            Node::Atom(_, arguments) => arguments.iter().for_each(|argument| argument.variables(&mut free)),
            Node::Equal(sides) => sides.iter().for_each(|side| side.variables(&mut free)),
            Node::And(parts) => free.extend(parts.iter().flat_map(of)),
            Node::Iff(parts) => free.extend(parts.iter().flat_map(of)),
            Node::Forall { variable, body, .. } | Node::AllBut { variable, body, .. } => {
                free.extend(of(body).iter().filter(|&own| own != variable))
            }
        }
        free.sort();
        free.dedup();
        Formula { node: NodeId(self.nodes.insert_full(node, free).0), is_positive: true }
    }

    pub(super) fn and(&mut self, parts: impl IntoIterator<Item = Formula>) -> Formula {
        let mut conjuncts = Vec::new();
        for part in parts {
            match self.node(part.node) {
                Node::And(inner) if part.is_positive && inner.len() < 16 => conjuncts.extend(inner),
                _ => conjuncts.push(part),
            }
        }
        if let [only] = conjuncts[..] { only } else { self.add(Node::And(conjuncts)) }
    }

    pub(super) fn implies(&mut self, premise: Formula, conclusion: Formula) -> Formula {
        !self.and([premise, !conclusion])
    }

    /// Binds the variables from `first` on.
    pub(super) fn for_all(&mut self, first: usize, sorts: &[Name], body: Formula) -> Formula {
        sorts.iter().enumerate().rfold(body, |body, (index, sort)| {
            let sort = self.sort(sort);
            self.add(Node::Forall { variable: first + index, sort, body })
        })
    }

    pub(super) fn mark(&self) -> Mark {
        Mark { sorts: self.sorts.len(), symbols: self.symbols.len(), nodes: self.nodes.len() }
    }

    /// Forgets all that was added since the mark.
    pub(super) fn truncate(&mut self, Mark { sorts, symbols, nodes }: Mark) {
        self.sorts.truncate(sorts);
        self.symbols.truncate(symbols);
        self.nodes.truncate(nodes);
    }
}
