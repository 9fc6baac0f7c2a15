//! Which quantifiers must state the type of their variable, for a printed term to mean what it did.

use rustc_hash::FxHashMap;

use super::inference::{Clash, Partial, Unifier};
use super::operator::Operator;
use super::term::{Index, Term};
use super::types::Type;
use crate::logic::Name;

/// Stands for the parts of types that a reader knows from the constants or from the context.
const GIVEN: &str = "?";

/// For each binding operator from left to right, whether inference would take its variable for
/// another type than it has. It is empty if all range over `e`.
pub(super) fn unfixed_binders(term: &Term) -> Vec<bool> {
    let mut stated = Vec::new();
    binder_types(term, &mut stated);
    if stated.iter().all(|ty| ty.is_none_or(Type::is_entity)) {
        return Vec::new();
    }
    Reader::default().misreadings(term, &stated).unwrap_or_else(|_| vec![true; stated.len()])
}

fn binder_types<'a>(term: &'a Term, types: &mut Vec<Option<&'a Type>>) {
    types.extend(term.operator().is_some_and(Operator::binds).then(|| term.instance()));
    term.parts().iter().for_each(|part| binder_types(part, types));
}

#[derive(Default)]
struct Reader {
    types: Unifier,
    constants: FxHashMap<Name, Partial>,
    scope: Vec<Partial>,
    binders: Vec<Partial>,
}

impl Reader {
    fn misreadings(mut self, term: &Term, stated: &[Option<&Type>]) -> Result<Vec<bool>, Clash> {
        let (whole, given) = (self.infer(term)?, Name::from(GIVEN));
        for &ty in self.constants.values().chain([&whole]) {
            self.types.settle(ty, &given)?;
        }
        let mut misread = Vec::new();
        for (&inferred, stated) in self.binders.iter().zip(stated) {
            misread.push(stated.is_some_and(|stated| self.types.defaults_away_from(inferred, stated)));
            self.types.settle(inferred, &given)?;
        }
        Ok(misread)
    }

    fn infer(&mut self, term: &Term) -> Result<Partial, Clash> {
        Ok(match term {
            Term::Variable(Index(index)) => self.scope[self.scope.len() - 1 - index],
            Term::Constant(name) => {
                *self.constants.entry(name.clone()).or_insert_with(|| self.types.unknown())
            }
            Term::Operator(operator, _) | Term::Defined(operator, _) => {
                let (ty, instance) = operator.ty(&mut self.types);
                self.binders.extend(instance.filter(|_| operator.binds()));
                ty
            }
            Term::Lambda(_, body) => {
                let from = self.types.unknown();
                self.scope.push(from);
                let to = self.infer(body)?;
                self.scope.pop();
                self.types.function(from, to)
            }
            Term::Apply(parts) => {
                let (function, from, to) =
                    (self.infer(&parts[0])?, self.infer(&parts[1])?, self.types.unknown());
                let wanted = self.types.function(from, to);
                self.types.unify(function, wanted)?;
                to
            }
            Term::Pair(parts) => {
                let (first, second) = (self.infer(&parts[0])?, self.infer(&parts[1])?);
                self.types.pair(first, second)
            }
            Term::Project(component, pair) => {
                let (found, parts) = (self.infer(pair)?, [self.types.unknown(), self.types.unknown()]);
                let wanted = self.types.pair(parts[0], parts[1]);
                self.types.unify(found, wanted)?;
                parts[*component as usize]
            }
        })
    }
}
