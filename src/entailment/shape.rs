//! A term with holes for the individuals in it. `think x (love y z)` has the shape `think _ (love _ _)`.

use crate::logic::Name;
use crate::meaning::{Binder, Index, Operator, Term, Type};

/// No declared constant has this name.
const HOLE: &str = "_";

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Shape {
    /// Closed, β-normal and η-long.
    pub(super) term: Term,
    /// The sort of each hole, from left to right.
    pub(super) holes: Vec<Name>,
    /// The types at which its operators are used, which equality of terms ignores.
    pub(super) instances: Vec<Type>,
}

impl Shape {
    pub(super) fn new(term: Term, holes: Vec<Name>) -> Self {
        Self { term, holes, instances: Vec::new() }
    }

    pub(super) fn hole() -> Term {
        Term::Constant(HOLE.into())
    }

    /// The function from what fills the holes to the whole.
    pub(super) fn abstracted(&self) -> Term {
        let mut body = self.term.clone();
        bind_holes(&mut body, 0, &mut self.holes.len());
        self.holes.iter().fold(body, |body, _| Term::Lambda(Binder::Unnamed, Box::new(body)))
    }

    /// What is applied or projected, under the binders in front.
    pub(super) fn head(&self) -> &Term {
        let mut head = &self.term;
        while let Term::Lambda(..) | Term::Apply(_) | Term::Project(..) = head {
            head = &head.parts()[0];
        }
        head
    }

    pub(super) fn is_description(&self) -> bool {
        matches!(self.head(), Term::Operator(Operator::Iota, _))
    }

    pub(super) fn mentions(&self, is_wanted: &impl Fn(&Name) -> bool) -> bool {
        mentions(&self.term, is_wanted)
    }
}

fn bind_holes(term: &mut Term, depth: usize, left: &mut usize) {
    match term {
        Term::Constant(name) if &**name == HOLE => {
            *left -= 1;
            *term = Term::Variable(Index(depth + *left));
        }
        Term::Lambda(_, body) => bind_holes(body, depth + 1, left),
        _ => term.parts_mut().iter_mut().for_each(|part| bind_holes(part, depth, left)),
    }
}

fn mentions(term: &Term, is_wanted: &impl Fn(&Name) -> bool) -> bool {
    matches!(term, Term::Constant(name) if is_wanted(name))
        || term.parts().iter().any(|part| mentions(part, is_wanted))
}
