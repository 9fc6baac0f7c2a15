//! One pass over a written proof: following the ways of its steps, within a limit on tries.

use std::cell::Cell;
use std::ops::ControlFlow::{Break, Continue};
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::alternatives::{Alternatives, Failure, Listing, too_many_ways};
use super::steps::{Justification, Proving};
use super::unification::{Flow, OpenSequent, Stop, Token, Unifier};
use super::ways::{Line, Taken, Way, each_way};
use crate::lang::check::explain;
use crate::lang::fault::Fault;
use crate::lang::syntax::ast::{At, RawTerm};
use crate::logic::{Derivation, Failure as Unbuilt, Sequent};

/// The most steps of unification for one step of a proof, and for one pass over all of it.
const MAX_TRIES_OF_STEP: usize = 1_000_000;
const MAX_TRIES: usize = 20_000_000;
/// The most ways to read one step, and the most derivations of one line, that are kept.
pub(super) const MAX_WAYS: usize = 1_000;
/// What following a way counts for.
const FOLLOWING: usize = 50;
const SUSPECTS: usize = 8;

/// A derivation of one line, with what its author has said of it that is still to be checked.
#[derive(Clone)]
pub(super) struct Candidate<'a> {
    pub(super) derivation: Derivation,
    pub(super) holes: Vec<Fault>,
    /// Parts of it whose lines have features, with those lines.
    pub(super) lines: Vec<(Derivation, Sequent)>,
    /// Parts of it whose lines state a term, the upper ones first.
    pub(super) terms: Vec<(Derivation, &'a At<RawTerm>)>,
    /// Parts of it whose premises are written in the other order.
    pub(super) swapped: Vec<(Derivation, ())>,
    /// The part for which the `auto` stands that an editor asks about.
    pub(super) inspected: Option<Derivation>,
}

impl From<Derivation> for Candidate<'_> {
    fn from(derivation: Derivation) -> Self {
        let (holes, lines, terms, swapped) = Default::default();
        Self { derivation, holes, lines, terms, swapped, inspected: None }
    }
}

impl Candidate<'_> {
    /// That of a step which is taken from `premises`.
    pub(super) fn below(taken: Taken, premises: &[&Self]) -> Self {
        Self {
            derivation: taken.derivation,
            holes: premises.iter().flat_map(|own| own.holes.iter().cloned()).collect(),
            lines: premises.iter().flat_map(|own| own.lines.iter().cloned()).chain(taken.lines).collect(),
            terms: premises.iter().flat_map(|own| own.terms.iter().cloned()).collect(),
            swapped: premises.iter().flat_map(|own| own.swapped.iter().cloned()).collect(),
            inspected: premises.iter().find_map(|own| own.inspected.clone()),
        }
    }

    /// Each of `parts` by its place among all the steps, of which a conclusion comes before its premises.
    pub(super) fn placed<T: Clone>(&self, parts: &[(Derivation, T)]) -> Vec<(usize, T)> {
        if parts.is_empty() {
            return Vec::new();
        }
        let address = |step: &Derivation| std::ptr::from_ref(step.conclusion());
        let places: FxHashMap<_, usize> = self.derivation.steps().into_iter().map(address).zip(0..).collect();
        parts.iter().map(|(step, own)| (places[&address(step)], own.clone())).collect()
    }
}

/// There is at least one candidate.
pub(super) type Proved<'a> = Result<Listing<Candidate<'a>>, Failure<'a>>;

/// How many derivations of each line a pass looks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Extent {
    First,
    /// The first may have the wrong features or meaning.
    All,
}

pub(super) struct Trial<'a> {
    pub(super) proving: Proving<'a>,
    pub(super) extent: Extent,
    tries: usize,
    /// How many steps below have several ways. Only then can a goal come up twice.
    forks: usize,
    /// By the place of a line or term, and its goal.
    known: FxHashMap<(Range<usize>, Vec<Token>), Proved<'a>>,
    /// By the place of a term: how many leaves its antecedent has, if its rules tell.
    pub(super) widths: FxHashMap<Range<usize>, Option<usize>>,
    /// How many more rules below a wrong step may be suspected of being the real slip.
    pub(super) suspects: Rc<Cell<usize>>,
}

impl<'a> Trial<'a> {
    pub(super) fn new(proving: Proving<'a>, extent: Extent) -> Self {
        Self {
            proving,
            extent,
            tries: MAX_TRIES,
            forks: 0,
            known: FxHashMap::default(),
            widths: FxHashMap::default(),
            suspects: Rc::new(Cell::new(SUSPECTS)),
        }
    }

    /// One with the few tries that the wording of an error deserves.
    pub(super) fn brief(proving: Proving<'a>) -> Self {
        Self { tries: MAX_TRIES / 100, ..Self::new(proving, Extent::First) }
    }

    /// What `find` shows its visitor, up to [`MAX_WAYS`].
    pub(super) fn list<T>(
        &mut self,
        range: &Range<usize>,
        find: impl FnOnce(&mut Unifier<'a>, &mut dyn FnMut(T) -> Flow) -> Flow,
    ) -> Listing<T> {
        let (tries, mut items) = (self.tries.min(MAX_TRIES_OF_STEP), Vec::new());
        let mut unifier = Unifier::new(
            self.proving.brackets,
            self.proving.context.system(),
            self.extent == Extent::All,
            tries,
        );
        let flow = find(&mut unifier, &mut |item| {
            items.push(item);
            if items.len() > MAX_WAYS { Break(Stop::Enough) } else { Continue(()) }
        });
        self.tries = self.tries.saturating_sub(tries - unifier.tries_left() + FOLLOWING * items.len());
        Listing { items, doubt: flow.is_break().then(|| too_many_ways(range)) }
    }

    /// The ways of `steps` that are wanted, with the premises in each of the `orders` of their lines.
    pub(super) fn ways(
        &mut self,
        steps: &[Justification],
        goal: &OpenSequent,
        orders: &dyn Fn(&Justification) -> Vec<Vec<Option<Line>>>,
        is_wanted: &dyn Fn(&Way) -> bool,
        range: &Range<usize>,
    ) -> Listing<Way> {
        let proving = self.proving;
        self.list(range, |unifier, keep| {
            let mut attempts =
                steps.iter().flat_map(|step| orders(step).into_iter().map(move |lines| (step, lines)));
            attempts.try_for_each(|(step, lines)| {
                each_way(proving, unifier, step, goal, &lines, &mut |unifier, way| match step {
                    _ if !is_wanted(way) => Continue(()),
                    _ if step.may_copy() => {
                        unifier.choose(&|| way.shared_choice(), &mut |_| keep(way.resolved()))
                    }
                    _ => keep(way.resolved()),
                })
            })
        })
    }

    /// What `prove` gives for the line or term at `range`, which is worked out once for each goal.
    pub(super) fn once(
        &mut self,
        range: &Range<usize>,
        goal: &OpenSequent,
        prove: impl FnOnce(&mut Self) -> Proved<'a>,
    ) -> Proved<'a> {
        if self.forks == 0 {
            return prove(self);
        }
        let mut key = (range.clone(), Vec::new());
        goal.left.tokens(&mut key.1);
        goal.right.tokens(&mut key.1);
        self.tries = self.tries.saturating_sub(key.1.len());
        if let Some(known) = self.known.get(&key) {
            return known.clone();
        }
        let proved = prove(self);
        self.known.insert(key, proved.clone());
        proved
    }

    /// Tries `options` until enough hold. `None` if it is known that there are no options.
    pub(super) fn any<T>(
        &mut self,
        options: Listing<T>,
        range: &Range<usize>,
        mut attempt: impl FnMut(&mut Self, T) -> Proved<'a>,
    ) -> Option<Proved<'a>> {
        let (mut all, forks) = (Alternatives::new(), usize::from(options.items.len() > 1));
        self.forks += forks;
        for option in options.items {
            if self.tries == 0 || all.found() >= MAX_WAYS {
                all.doubt(Some(too_many_ways(range)));
                break;
            }
            all.add(attempt(self, option));
            if self.extent == Extent::First && all.found() > 0 {
                break;
            }
        }
        self.forks -= forks;
        all.doubt(options.doubt);
        all.finish()
    }

    /// Has `prove` check each premise, given its place as written and its goal, and the kernel take the step.
    pub(super) fn follow(
        &mut self,
        way: &Way,
        range: &Range<usize>,
        prove: &mut dyn FnMut(&mut Self, usize, &OpenSequent) -> Proved<'a>,
    ) -> Proved<'a> {
        let place = |index: usize| way.premises[index].line.as_ref().map_or(index, |line| line.place);
        let mut order: SmallVec<[usize; 2]> = (0..way.premises.len()).collect();
        order.sort_by_key(|&index| place(index));
        let (proving, system) = (self.proving, self.proving.context.theory().system);
        let mut prove = |trial: &mut Self, index: usize| {
            prove(trial, place(index), way.goal_of(&way.premises[index], system))
        };
        self.combine(&order, range, &mut prove, &|proofs| way.take(proving, proofs))
    }

    /// Proves the premises with these indices in turn, and has `take` take the step from each choice of their derivations.
    pub(super) fn combine(
        &mut self,
        order: &[usize],
        range: &Range<usize>,
        prove: &mut dyn FnMut(&mut Self, usize) -> Proved<'a>,
        take: &dyn Fn(&[&Derivation]) -> Result<Taken, Unbuilt>,
    ) -> Proved<'a> {
        let mut proved: SmallVec<[Listing<Candidate<'a>>; 2]> = SmallVec::new();
        for &index in order {
            match prove(self, index) {
                Ok(listing) => proved.push(listing),
                Err(mut failure) => {
                    failure
                        .holes
                        .splice(..0, proved.iter().flat_map(|own| own.items[0].holes.iter().cloned()));
                    return Err(failure);
                }
            }
        }
        let count = proved.iter().fold(1, |count: usize, own| count.saturating_mul(own.items.len()));
        let mut doubt = proved.iter().find_map(|own| own.doubt.clone());
        let mut items = Vec::with_capacity(1);
        for mut number in 0..count {
            if number > 0 && (number == MAX_WAYS || self.tries == 0) {
                doubt = Some(too_many_ways(range));
                break;
            }
            self.tries = self.tries.saturating_sub(FOLLOWING);
            let chosen = proved.iter().map(|own| {
                let chosen = &own.items[number % own.items.len()];
                number /= own.items.len();
                chosen
            });
            let chosen: SmallVec<[&Candidate<'a>; 2]> = chosen.collect();
            let mut proofs: SmallVec<[&Derivation; 2]> = chosen.iter().map(|own| &own.derivation).collect();
            order.iter().zip(&chosen).for_each(|(&index, own)| proofs[index] = &own.derivation);
            let taken = take(&proofs).map_err(|failure| explain::unbuilt(failure, range))?;
            let swap = (!order.is_sorted()).then(|| (taken.derivation.clone(), ()));
            let mut candidate = Candidate::below(taken, &chosen);
            candidate.swapped.extend(swap);
            items.push(candidate);
        }
        Ok(Listing { items, doubt })
    }
}
