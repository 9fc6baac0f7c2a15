//! The instances that are tried for a universal quantifier over a higher type.

use crate::entailment::formula::{Language, Set};
use crate::entailment::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Binder, Index, Operator, Term, Type};

/// The proposition that is false.
pub(crate) fn absurdity() -> Term {
    Operator::False.at(None)
}

/// What can matter about the variable of a quantifier.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Range {
    /// It is in no structured argument, so only its extension matters.
    Extensional,
    /// The body holds unless some constant is true of the variable, as in `∀p. know j p ⊃ p`. So only
    /// those matter that are a structured argument somewhere.
    Guarded,
    Open,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Demand {
    pub(super) ty: Type,
    pub(super) range: Range,
    /// The constants that take the variable in an argument, if only their arguments are wanted.
    pub(super) takers: Option<Vec<Term>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Candidate {
    pub(super) demand: Demand,
    /// The quantifier is taken at every way to fill its holes.
    pub(super) shape: Shape,
    /// The shape, abstracted.
    pub(super) function: Term,
}

/// The sorts that `ty` relates, if it is a relation between individuals.
fn related_sorts(ty: &Type) -> Option<Vec<Name>> {
    let (arguments, result) = ty.uncurried();
    arguments.into_iter().map(individual_sort).collect::<Option<_>>().filter(|_| result.is_truth())
}

pub(in crate::entailment) fn individual_sort(ty: &Type) -> Option<Name> {
    if let Type::Sort(sort) = ty { (!ty.is_truth()).then(|| sort.clone()) } else { None }
}

/// The size of the domains in which the candidates include every extension of this type.
pub(super) fn exhausted_domain(ty: &Type) -> usize {
    match related_sorts(ty).map(|sorts| sorts.len()) {
        None => 0,
        Some(1) => 3,
        Some(2) => 2,
        Some(_) => 1,
    }
}

/// `type_of` knows the constants and the witnesses.
pub(super) fn candidates(
    demand: &Demand,
    language: &Language,
    type_of: &dyn Fn(&Name) -> Option<Type>,
) -> Set<Candidate> {
    let mut shapes = Vec::new();
    if demand.range == Range::Extensional {
        shapes.extend(extensions(&demand.ty));
    }
    if demand.range != Range::Extensional || !demand.ty.is_truth() {
        let is_taker =
            |shape: &Shape| demand.takers.as_ref().is_none_or(|takers| takers.contains(shape.head()));
        let taking = language.symbols.iter().filter(|(shape, _)| is_taker(shape));
        let structures: Vec<_> = taking.flat_map(|(_, signature)| &signature.structures).collect();
        shapes.extend(structures.iter().filter(|(ty, _)| *ty == demand.ty).map(|(_, shape)| shape.clone()));
        let constants: Set<_> = match (demand.range, &demand.takers) {
            (Range::Guarded, _) => Set::default(),
            (_, Some(_)) => structures.iter().flat_map(|(_, shape)| shape.term.constants()).collect(),
            (_, None) => language.symbols.keys().flat_map(|shape| shape.head().constants()).collect(),
        };
        shapes.extend(constants.into_iter().filter_map(|name| applied(name, &demand.ty, type_of)));
    }
    shapes
        .into_iter()
        .map(|shape| Candidate { demand: demand.clone(), function: shape.abstracted(), shape })
        .collect()
}

/// A constant, with as many individuals as make it a `wanted`.
fn applied(name: &Name, wanted: &Type, type_of: &dyn Fn(&Name) -> Option<Type>) -> Option<Shape> {
    let (mut shape, mut ty) = (Shape::new(Term::Constant(name.clone()), Vec::new()), &type_of(name)?);
    while ty != wanted {
        let Type::Function(parts) = ty else { return None };
        shape.holes.push(individual_sort(&parts[0])?);
        (shape.term, ty) = (Term::apply(shape.term, Shape::hole()), &parts[1]);
    }
    Some(shape)
}

/// The full and the empty relation, those of one tuple, and those of a few.
fn extensions(ty: &Type) -> Vec<Shape> {
    let (arguments, result) = ty.uncurried();
    if !result.is_truth() {
        return Vec::new();
    }
    let relation = |body, holes| {
        Shape::new(
            arguments.iter().fold(body, |body, _| Term::Lambda(Binder::Unnamed, Box::new(body))),
            holes,
        )
    };
    let mut shapes = vec![relation(Operator::True.at(None), Vec::new()), relation(absurdity(), Vec::new())];
    if let Some(sorts) = related_sorts(ty).filter(|sorts| !sorts.is_empty()) {
        let equations = arguments.iter().zip((0..sorts.len()).rev()).map(|(&sort, index)| {
            Term::apply(
                Term::apply(Operator::Equals.at(Some(sort.clone())), Term::Variable(Index(index))),
                Shape::hole(),
            )
        });
        let tuple =
            equations.reduce(|left, right| Operator::And.on([left, right])).expect("it has arguments");
        for count in [1, exhausted_domain(ty).pow(sorts.len() as u32)] {
            let union = (1..count).fold(tuple.clone(), |union, _| Operator::Or.on([union, tuple.clone()]));
            shapes.push(relation(union, std::iter::repeat_n(&sorts, count).flatten().cloned().collect()));
        }
    }
    shapes
}
