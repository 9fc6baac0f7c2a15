//! Counting the terms of a chart without listing them.
//!
//! A term that is no λ is never taken apart by a later step. So all such terms of a node are replaced by one *unknown*,
//! which ranges over them, and each node has a few terms over unknowns. Two of those may still have instances in common.
//! Then their unknowns are opened until they have all or none in common, so that nothing is counted twice.

use std::hash::BuildHasher;
use std::rc::Rc;

use indexmap::IndexMap;
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::forest::{Edge, Forest, NodeId};
use super::terms::Terms;
use crate::meaning::Term;
use crate::search::budget::{Stopped, VISIT};

/// These start the constants that stand for an unknown and for the use of a word. No author's constant starts so.
const UNKNOWN: char = '?';
const USE: char = '#';

/// Stands for the meaning of the use with this number.
pub(super) fn use_of(number: usize) -> Term {
    Term::Constant(format!("{USE}{number}").into())
}

fn number(term: &Term, sign: char) -> Option<usize> {
    if let Term::Constant(name) = term { name.strip_prefix(sign)?.parse().ok() } else { None }
}

/// The places of the first and the last word in a term.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Span(usize, usize);

const NO_WORDS: Span = Span(usize::MAX, 0);

struct Unknown {
    count: BigUint,
    span: Span,
}

/// What is the same for all instances of a term.
struct Outline {
    hash: u64,
    span: Span,
    /// How many binders around it have their variables in it.
    reach: usize,
}

/// How the instances of two terms compare, as far as can be told without opening an unknown.
enum Overlap {
    None,
    Same,
    /// That depends on this unknown of the first, or of the second.
    First(usize),
    Second(usize),
}

struct Counter<'c, 's, 'b> {
    terms: &'c mut Terms<'s, 'b>,
    /// By the terms that each ranges over, of which no two have an instance in common.
    unknowns: IndexMap<Rc<[Term]>, Unknown, FxBuildHasher>,
    overlaps: FxHashMap<[usize; 2], bool>,
}

/// `order` has each node after its premises. No rule may drop a part of a term.
pub(super) fn count(
    forest: &Forest,
    order: &[NodeId],
    terms: &mut Terms<'_, '_>,
) -> Result<BigUint, Stopped> {
    let mut counter = Counter { terms, unknowns: IndexMap::default(), overlaps: FxHashMap::default() };
    let mut of_nodes: Vec<Vec<Term>> = vec![Vec::new(); forest.nodes.len()];
    for &node in order {
        let mut found = IndexMap::default();
        for edge in forest.edges(node) {
            counter.add_edge(edge, &of_nodes, &mut Vec::new(), &mut found)?;
        }
        of_nodes[node as usize] = counter.abstracted(found.into_values().flatten());
    }
    Ok(forest.roots.iter().flat_map(|&root| &of_nodes[root as usize]).map(|own| counter.instances(own)).sum())
}

/// The terms of a node, by a hash that any two have in common if they have an instance in common.
type Found = IndexMap<u64, Vec<Term>, FxBuildHasher>;

fn substituted(term: &Term, unknown: usize, value: &Term) -> Term {
    if number(term, UNKNOWN) == Some(unknown) {
        value.clone()
    } else {
        term.map_parts(|part| substituted(part, unknown, value))
    }
}

impl Counter<'_, '_, '_> {
    fn range(&self, unknown: usize) -> Rc<[Term]> {
        Rc::clone(self.unknowns.get_index(unknown).expect("an unknown has its range").0)
    }

    fn add_edge<'t>(
        &mut self,
        edge: &Edge,
        of_nodes: &'t [Vec<Term>],
        chosen: &mut Vec<&'t Term>,
        found: &mut Found,
    ) -> Result<(), Stopped> {
        let Some(&premise) = edge.premises.get(chosen.len()) else {
            let term = self.terms.of(edge.step, chosen, &use_of)?;
            return match number(&term, UNKNOWN) {
                Some(unknown) => self.range(unknown).iter().try_for_each(|own| self.add(own.clone(), found)),
                None => self.add(term, found),
            };
        };
        for term in &of_nodes[premise as usize] {
            chosen.push(term);
            self.add_edge(edge, of_nodes, chosen, found)?;
            chosen.pop();
        }
        Ok(())
    }

    /// Adds those instances of `term` that are new.
    fn add(&mut self, term: Term, found: &mut Found) -> Result<(), Stopped> {
        let known = found.entry(self.outline(&term, true).hash).or_default();
        let new = known.iter().try_fold(vec![term], |new, known| self.all_without(new, known))?;
        known.extend(new);
        Ok(())
    }

    fn all_without(&mut self, terms: Vec<Term>, other: &Term) -> Result<Vec<Term>, Stopped> {
        let mut left = Vec::new();
        for term in terms {
            self.terms.setting.spend(VISIT * term.size())?;
            match self.overlap(&term, other)? {
                Overlap::None => left.push(term),
                Overlap::Same => {}
                Overlap::First(unknown) => {
                    let opened =
                        self.range(unknown).iter().map(|own| substituted(&term, unknown, own)).collect();
                    left.extend(self.all_without(opened, other)?);
                }
                Overlap::Second(unknown) => {
                    let range = self.range(unknown);
                    let mut opened = range.iter().map(|own| substituted(other, unknown, own));
                    left.extend(opened.try_fold(vec![term], |terms, own| self.all_without(terms, &own))?);
                }
            }
        }
        Ok(left)
    }

    fn overlap(&mut self, one: &Term, other: &Term) -> Result<Overlap, Stopped> {
        self.terms.setting.spend(1)?;
        let depends = match (number(one, UNKNOWN), number(other, UNKNOWN)) {
            (Some(one), Some(other)) if one == other => return Ok(Overlap::Same),
            (Some(unknown), _) => Overlap::First(unknown),
            (_, Some(unknown)) => Overlap::Second(unknown),
            _ if one.parts().is_empty() || one.parts().len() != other.parts().len() => {
                return Ok(if one == other { Overlap::Same } else { Overlap::None });
            }
            _ => {
                let mut whole = Overlap::Same;
                for (one, other) in one.parts().iter().zip(other.parts()) {
                    whole = match (self.overlap(one, other)?, whole) {
                        (Overlap::None, _) => return Ok(Overlap::None),
                        (own, Overlap::Same) | (_, own) => own,
                    };
                }
                return Ok(whole);
            }
        };
        let (Overlap::First(unknown) | Overlap::Second(unknown)) = depends else { return Ok(depends) };
        let rest = if matches!(depends, Overlap::First(_)) { other } else { one };
        Ok(if self.may_be(unknown, rest)? { depends } else { Overlap::None })
    }

    /// Whether an unknown may have an instance in common with a term.
    fn may_be(&mut self, unknown: usize, term: &Term) -> Result<bool, Stopped> {
        let pair = number(term, UNKNOWN).map(|other| [unknown, other]);
        if let Some(&known) = pair.and_then(|pair| self.overlaps.get(&pair)) {
            return Ok(known);
        }
        let (outline, mut may_be) = (self.outline(term, false), false);
        for own in self.range(unknown).iter().filter(|_| outline.reach == 0) {
            if may_be || outline.span != self.unknowns[unknown].span {
                break;
            }
            may_be = !matches!(self.overlap(own, term)?, Overlap::None);
        }
        self.overlaps.extend(pair.map(|pair| (pair, may_be)));
        Ok(may_be)
    }

    /// Only the span of a closed part that is no λ goes into the hash, as an unknown may stand in its place.
    fn outline(&self, term: &Term, is_whole: bool) -> Outline {
        let span =
            match (number(term, UNKNOWN), number(term, USE).map(|own| self.terms.setting.uses[own].place)) {
                (Some(unknown), _) => self.unknowns[unknown].span,
                (_, Some(place)) => Span(place, place),
                _ => NO_WORDS,
            };
        let reach = if let Term::Variable(index) = term { index.0 + 1 } else { 0 };
        let mut whole = Outline { hash: reach as u64, span, reach };
        for own in term.parts().iter().map(|part| self.outline(part, false)) {
            let span = Span(whole.span.0.min(own.span.0), whole.span.1.max(own.span.1));
            whole = Outline {
                hash: FxBuildHasher.hash_one((whole.hash, own.hash, 1)),
                span,
                reach: whole.reach.max(own.reach),
            };
        }
        match term {
            Term::Lambda(..) => Outline { reach: whole.reach.saturating_sub(1), ..whole },
            _ if whole.reach == 0 && !is_whole => {
                Outline { hash: FxBuildHasher.hash_one(whole.span), ..whole }
            }
            _ => whole,
        }
    }

    /// The λs among the terms of a node, and an unknown for all the others.
    fn abstracted(&mut self, terms: impl Iterator<Item = Term>) -> Vec<Term> {
        let (mut lambdas, others): (Vec<_>, Vec<_>) = terms.partition(|own| matches!(own, Term::Lambda(..)));
        let mut by_span = IndexMap::<Span, Vec<Term>, FxBuildHasher>::default();
        others
            .into_iter()
            .for_each(|own| by_span.entry(self.outline(&own, false).span).or_default().push(own));
        for (span, mut range) in by_span {
            range.sort();
            let count = range.iter().map(|own| self.instances(own)).sum();
            let unknown = self.unknowns.insert_full(range.into(), Unknown { count, span }).0;
            lambdas.push(Term::Constant(format!("{UNKNOWN}{unknown}").into()));
        }
        lambdas
    }

    /// An unknown that stands twice is the same term in both places.
    fn instances(&self, term: &Term) -> BigUint {
        let constants = term.constants().into_iter();
        let mut unknowns: Vec<usize> =
            constants.filter_map(|name| name.strip_prefix(UNKNOWN)?.parse().ok()).collect();
        unknowns.sort_unstable();
        unknowns.dedup();
        unknowns.into_iter().map(|own| &self.unknowns[own].count).product()
    }
}
