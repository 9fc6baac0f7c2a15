//! Telling the meanings that return at once from those that take scope.

use super::term::{Component, Index, Term};
use crate::logic::{Connective, Formula};

/// How many arguments a normal call-by-value meaning takes, one after another, while it does no
/// more with its continuation than pass it a result. Such an application commutes with any other.
pub(crate) fn pure_arity(meaning: &Term, formula: &Formula) -> usize {
    let (continuation, result) = match formula.connective() {
        Some(Connective::Under) => (Component::Second, &formula.operands()[1]),
        Some(Connective::Over) => (Component::First, &formula.operands()[0]),
        Some(Connective::Diamond | Connective::Box) => return pure_arity(meaning, &formula.operands()[0]),
        _ => return 0,
    };
    if let Term::Lambda(_, body) = meaning
        && let Term::Apply(parts) = &**body
        && parts[0] == Term::Project(continuation, Box::new(Term::Variable(Index(0))))
        && !reaches(&parts[1], Index(0), continuation)
    {
        return 1 + pure_arity(&parts[1], result);
    }
    0
}

/// Whether `term` can get at one component of the pair that `variable` holds.
fn reaches(term: &Term, variable: Index, component: Component) -> bool {
    match term {
        Term::Variable(index) => *index == variable,
        Term::Project(taken, pair) if **pair == Term::Variable(variable) => *taken == component,
        Term::Lambda(_, body) => reaches(body, Index(variable.0 + 1), component),
        _ => term.parts().iter().any(|part| reaches(part, variable, component)),
    }
}
