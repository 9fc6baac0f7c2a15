//! What `ι` and the extensional constants mean. They have one value at arguments with one extension,
//! and `ι` picks the one member of a set that has just one.

use super::reader::{Elimination, Polarity, Reader, Translated, spine};
use crate::entailment::formula::{Formula, Node};
use crate::entailment::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Term, Type, Value};

/// `ι` or an extensional constant, with all its arguments.
pub(super) struct Use {
    shape: Shape,
    /// From what fills the holes to the whole.
    function: Term,
}

impl Use {
    pub(super) fn of(shape: &Shape) -> Self {
        Self { shape: shape.clone(), function: shape.abstracted() }
    }

    pub(super) fn may_coincide_with(&self, other: &Self) -> bool {
        differ_in_arguments(&self.shape.term, &other.shape.term)
            && (self.shape != other.shape || !self.shape.holes.is_empty())
    }
}

/// Whether they differ at most in those.
fn differ_in_arguments(one: &Term, other: &Term) -> bool {
    match (one, other) {
        (Term::Apply(one), Term::Apply(other)) => differ_in_arguments(&one[0], &other[0]),
        (Term::Project(component, one), Term::Project(same, other)) => {
            component == same && differ_in_arguments(one, other)
        }
        _ => one == other,
    }
}

impl<'a> Reader<'a, '_> {
    /// If `y` alone is `p`, then `ιx. p x` is `y`.
    pub(super) fn uniqueness(&mut self, description: &'a Use, sort: &Name) -> Translated<Formula> {
        let sort = std::slice::from_ref(sort);
        self.for_all(&description.shape.holes, &mut |reader, fillers| {
            let whole = reader.filled(description, fillers)?;
            let (predicate, described) =
                (spine(whole).1[0].argument().expect("ι has its set"), reader.individual(whole)?);
            reader.for_all(sort, &mut |reader, only| {
                let y = reader.individual(only[0])?;
                let is_one = reader.formula(reader.machine.apply(predicate, only[0])?, Polarity::Denied)?;
                let is_alone = reader.for_all(sort, &mut |reader, any| {
                    let is_other =
                        reader.formula(reader.machine.apply(predicate, any[0])?, Polarity::Assumed)?;
                    let x = reader.individual(any[0])?;
                    let same = reader.shared.language.add(Node::Equal([x, y.clone()]));
                    Ok(reader.shared.language.implies(is_other, same))
                })?;
                let language = &mut reader.shared.language;
                let picked = language.add(Node::Equal([described.clone(), y]));
                Ok(!language.and([is_one, is_alone, !picked]))
            })
        })
    }

    /// The same sets give the same value, however they are described.
    pub(super) fn extensionality(&mut self, one: &'a Use, other: &'a Use) -> Translated<Formula> {
        self.for_all(&[&one.shape.holes[..], &other.shape.holes[..]].concat(), &mut |reader, fillers| {
            let (first, second) = fillers.split_at(one.shape.holes.len());
            let (left, right) = (reader.filled(one, first)?, reader.filled(other, second)?);
            let ((head, own), (_, others)) = (spine(left), spine(right));
            let (mut ty, mut agreements) = (reader.type_of(head)?, Vec::new());
            for eliminations in own.into_iter().zip(others) {
                ty = match (eliminations, &ty) {
                    ((Elimination::Apply(own), Elimination::Apply(other)), Type::Function(parts)) => {
                        agreements.push(reader.equation(&parts[0], own, other, Polarity::Denied)?);
                        parts[1].clone()
                    }
                    ((Elimination::Project(component), _), Type::Pair(parts)) => {
                        parts[component as usize].clone()
                    }
                    _ => unreachable!("the two differ only in their arguments"),
                };
            }
            let (coincide, same) = (
                reader.shared.language.and(agreements),
                reader.equation(&ty, left, right, Polarity::Assumed)?,
            );
            Ok(reader.shared.language.implies(coincide, same))
        })
    }

    fn filled(&mut self, used: &'a Use, fillers: &[Value<'a>]) -> Translated<Value<'a>> {
        self.apply_all(self.machine.evaluate(&used.function)?, fillers)
    }
}
