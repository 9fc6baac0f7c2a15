//! Normalising a term around `⊓` and the other defined operators, which stay until they get an argument.
//!
//! While terms are evaluated, such an operator is a constant that takes its operands and then a seal. The
//! seal keeps η from taking the operands away, with the names of their variables.

use crate::meaning::{Binder, Exhausted, Index, Operator, Term, normalise};

/// No author's constant starts so.
const SEAL: &str = "%";

/// The operators that have been sealed. The constant for one has its place here after the seal.
#[derive(Default)]
pub(super) struct Sealed(Vec<Term>);

impl Sealed {
    pub(super) fn seal(&mut self, term: &Term) -> Term {
        let Term::Defined(operator, _) = term else {
            let mut term = term.clone();
            term.parts_mut().iter_mut().for_each(|part| *part = self.seal(part));
            return term;
        };
        let operands = (0..operator.arity()).rev().map(|index| Term::Variable(Index(index)));
        let head = Term::Constant(format!("{SEAL}{}", self.0.len()).into());
        self.0.push(term.clone());
        let body = operands.chain([Term::Constant(SEAL.into())]).fold(head, Term::apply);
        (0..operator.arity()).fold(body, |body, _| Term::Lambda(Binder::Unnamed, Box::new(body)))
    }

    /// A normal form with its operators again, less those that it is time to expand.
    pub(super) fn open(&self, mut term: Term) -> Result<Term, Exhausted> {
        loop {
            let next = self.unsealed(&term, is_due);
            if next == term {
                return Ok(self.unsealed(&term, |_, _| true));
            }
            term = normalise(&next)?;
        }
    }

    fn unsealed(&self, term: &Term, is_wanted: fn(&Term, &[&Term]) -> bool) -> Term {
        let (head, mut arguments) = term.spine();
        if arguments.is_empty() {
            return term.map_parts(|part| self.unsealed(part, is_wanted));
        }
        let sealed = match head {
            Term::Constant(name) => {
                name.strip_prefix(SEAL).and_then(|place| self.0.get(place.parse::<usize>().ok()?))
            }
            _ => None,
        };
        let head = match sealed {
            Some(defined @ Term::Defined(operator, _)) if is_wanted(defined, &arguments) => {
                arguments.remove(operator.arity());
                defined.clone()
            }
            _ => self.unsealed(head, is_wanted),
        };
        arguments.into_iter().map(|argument| self.unsealed(argument, is_wanted)).fold(head, Term::apply)
    }
}

/// `arguments` has the seal after the operands.
fn is_due(defined: &Term, arguments: &[&Term]) -> bool {
    let Term::Defined(operator, definition) = defined else { return false };
    let parameters = std::iter::successors(Some(&definition.meaning), |term| match term {
        Term::Lambda(_, body) => Some(body),
        _ => None,
    });
    let is_truth = parameters.count() == operator.arity() + 1;
    arguments.len() > operator.arity() + 1
        || match operator {
            // Between truth values they are `∧` and `∨`.
            Operator::Meet | Operator::Join => is_truth,
            Operator::Member | Operator::Subset => {
                arguments.iter().any(|own| matches!(own, Term::Lambda(..)))
            }
            _ => false,
        }
}
