//! Which quantifiers and λs must state the type of their variable, for a printed term to mean what it did.

use rustc_hash::FxHashMap;

use super::inference::{Clash, Partial, Unifier};
use super::operator::Operator;
use super::term::{Index, Term};
use super::types::Type;
use crate::logic::Name;

/// Stands for the parts of types that a reader knows from the constants or from the context.
const GIVEN: &str = "?";

/// Where inference would take a variable for another type than it has. Both lists run from left to right, and may stop early.
#[derive(Default)]
pub(super) struct Unfixed {
    /// For each binding operator, whether it is such a place.
    pub(super) quantifiers: Vec<bool>,
    /// For each λ that is, the type of its variable. Only an operator such as `=` makes that matter.
    pub(super) lambdas: Vec<Option<Type>>,
}

impl Unfixed {
    pub(super) fn of(term: &Term) -> Self {
        let mut operators = Vec::new();
        collect_operators(term, &mut operators);
        let is_beyond_entities = |own: &&Term| own.instance().is_some_and(|ty| !ty.is_entity());
        if !operators.iter().any(is_beyond_entities) {
            return Self::default();
        }
        let (binders, others): (Vec<_>, Vec<_>) =
            operators.into_iter().partition(|own| own.operator().is_some_and(Operator::binds));
        let stated: Vec<_> = binders.iter().map(|own| own.instance()).collect();
        let meant = match others.iter().any(is_beyond_entities) {
            true => {
                Reader { knows_instances: true, ..Reader::default() }.lambda_types(term).unwrap_or_default()
            }
            false => Vec::new(),
        };
        Reader::default()
            .misreadings(term, &stated, meant)
            .unwrap_or_else(|_| Self { quantifiers: vec![true; stated.len()], lambdas: Vec::new() })
    }
}

fn collect_operators<'a>(term: &'a Term, operators: &mut Vec<&'a Term>) {
    operators.extend(term.operator().map(|_| term));
    term.parts().iter().for_each(|part| collect_operators(part, operators));
}

fn is_whole(ty: &Type) -> bool {
    match ty {
        Type::Sort(name) => &**name != GIVEN,
        Type::Function(parts) | Type::Pair(parts) => parts.iter().all(is_whole),
    }
}

#[derive(Default)]
struct Reader {
    /// Whether it is told the type at which each operator is used, as the reader of a page is not.
    knows_instances: bool,
    types: Unifier,
    constants: FxHashMap<Name, Partial>,
    scope: Vec<Partial>,
    binders: Vec<Partial>,
    lambdas: Vec<Partial>,
}

impl Reader {
    fn lambda_types(mut self, term: &Term) -> Result<Vec<Type>, Clash> {
        self.infer(term)?;
        let given = Name::from(GIVEN);
        self.lambdas.iter().map(|&own| self.types.settle(own, &given)).collect()
    }

    fn misreadings(
        mut self,
        term: &Term,
        stated: &[Option<&Type>],
        meant: Vec<Type>,
    ) -> Result<Unfixed, Clash> {
        let (whole, given) = (self.infer(term)?, Name::from(GIVEN));
        for &ty in self.constants.values().chain([&whole]) {
            self.types.settle(ty, &given)?;
        }
        let mut unfixed = Unfixed::default();
        for (&inferred, stated) in self.binders.iter().zip(stated) {
            unfixed
                .quantifiers
                .push(stated.is_some_and(|stated| self.types.defaults_away_from(inferred, stated)));
            self.types.settle(inferred, &given)?;
        }
        for (&inferred, meant) in self.lambdas.iter().zip(meant) {
            unfixed.lambdas.push(
                Some(meant).filter(|own| is_whole(own) && self.types.defaults_away_from(inferred, own)),
            );
            self.types.settle(inferred, &given)?;
        }
        Ok(unfixed)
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
                if self.knows_instances
                    && let (Some(instance), Some(known)) = (instance, term.instance())
                {
                    let known = self.types.known(known);
                    self.types.unify(instance, known)?;
                }
                ty
            }
            Term::Lambda(_, body) => {
                let from = self.types.unknown();
                self.scope.push(from);
                self.lambdas.push(from);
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
