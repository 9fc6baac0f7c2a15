//! What `ι` means: it picks the one member of a set that has just one, and else any individual.

use super::reader::{Polarity, Reader, Translated};
use crate::entailment::formula::{Formula, Individual, Node, Symbol};
use crate::logic::Name;
use crate::meaning::{Term, Value};

/// A symbol of the form `ιx. …`.
pub(super) struct Description {
    pub(super) symbol: Symbol,
    pub(super) sort: Name,
    pub(super) holes: Vec<Name>,
    /// From what fills the holes to the set.
    pub(super) predicate: Term,
}

impl<'a> Reader<'a, '_> {
    /// If `y` alone is `p`, then `ιx. p x` is `y`.
    pub(super) fn uniqueness(&mut self, description: &'a Description) -> Translated<Formula> {
        let sort = std::slice::from_ref(&description.sort);
        self.for_all(&description.holes, &mut |reader, fillers| {
            let (predicate, described) = reader.filled(description, fillers)?;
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

    /// The same set has the same individual picked, however it is described.
    pub(super) fn extensionality(
        &mut self,
        one: &'a Description,
        other: &'a Description,
    ) -> Translated<Formula> {
        self.for_all(&[&one.holes[..], &other.holes[..]].concat(), &mut |reader, fillers| {
            let (first, second) = fillers.split_at(one.holes.len());
            let ((p, the_p), (q, the_q)) = (reader.filled(one, first)?, reader.filled(other, second)?);
            let coincide = reader.for_all(std::slice::from_ref(&one.sort), &mut |reader, any| {
                let (p, q) = (reader.machine.apply(p, any[0])?, reader.machine.apply(q, any[0])?);
                reader.equivalence(p, q, Polarity::Denied)
            })?;
            let same = reader.shared.language.add(Node::Equal([the_p, the_q]));
            Ok(reader.shared.language.implies(coincide, same))
        })
    }

    fn filled(
        &mut self,
        description: &'a Description,
        fillers: &[Value<'a>],
    ) -> Translated<(Value<'a>, Individual)> {
        let predicate = self.apply_all(self.machine.evaluate(&description.predicate)?, fillers)?;
        Ok((predicate, Individual::Apply(description.symbol, self.individuals(fillers)?)))
    }
}
