//! Counting proofs, and unifying features, over all the parses of a forest at once.
//!
//! Take a constituent, and follow the branch of a proof that holds its edge. Each monotonicity there is
//! either inside the constituent or outside it, and neither kind affects the other, until they meet in
//! one formula: the inside has become an atom or a function, or the outside has become a product or the
//! like. So all that matters of a constituent is, for each such formula and each number of steps, in how
//! many ways it gets there. The two kinds of step interleave freely, which gives a binomial coefficient.
//! That is linear in each constituent, and so can be summed over a class of parses.
//!
//! A distributivity would carry a formula across the edge, so none may apply.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use super::agreement::{Features, Pattern};
use super::arena::{Id, weight};
use super::crossings::Crossings;
use super::forest::{Forest, Way};
use super::prover::Prover;
use super::tally::{Binomials, Tally};
use crate::logic::{Connective, Formula, Sequent, Side};
use crate::search::budget::{KEEP, Stopped};
use crate::search::problem::Problem;

pub(super) struct Packed {
    /// The parses that have a proof, and with features no others.
    pub(super) forest: Forest,
    pub(super) count: BigUint,
}

/// The formulas in which a constituent can meet its context, each with what it then says of their features.
type Meetings = BTreeMap<(Id, Pattern), Tally>;

/// The proofs that a constituent derives one formula, by the steps that it takes before it is cut off
/// from its context, and by what they say of the formula's features.
type Uses = BTreeMap<Pattern, Tally>;

struct Packer<'a> {
    prover: &'a mut Prover,
    features: Features,
    crossings: Crossings,
    binomials: Binomials,
    /// The subformulas that can be such a meeting, by their balance.
    candidates: FxHashMap<u64, Vec<Id>>,
    /// For each class of the new forest.
    meetings: Vec<Rc<Meetings>>,
    balances: Vec<u64>,
    uses: FxHashMap<(usize, Id), Rc<Uses>>,
}

/// `None` if this cannot be done, or if there is only one formula on the left.
pub(super) fn pack(
    problem: &Problem,
    forest: &Forest,
    prover: &mut Prover,
) -> Result<Option<Packed>, Stopped> {
    let used = forest.used();
    let ways = used.iter().flat_map(|&class| forest.ways(class));
    let words: Vec<&Formula> =
        ways.filter_map(|way| if let Way::Word(entry) = way { Some(&entry.formula) } else { None }).collect();
    // Outside a word, a variable of features belongs to the whole sequent.
    if problem.phrase.words().len() < 2
        || words.iter().any(|word| word.word().is_none() && word.has_features())
    {
        return Ok(None);
    }
    let goal = prover.arena.intern(&problem.goal.erased());
    let ids: Vec<Id> = words.iter().map(|word| prover.arena.intern(&word.erased())).collect();
    if prover.distributes && ids.iter().chain([&goal]).any(|&id| prover.arena[id].has_grishin) {
        return Ok(None);
    }
    let features = Features::of(words.into_iter().chain([&problem.goal]));
    let crossings = Crossings::new(features.exist());
    let (binomials, candidates, meetings, balances, uses) = Default::default();
    let mut packer = Packer { prover, features, crossings, binomials, candidates, meetings, balances, uses };
    let mut seen = FxHashSet::default();
    ids.into_iter().for_each(|word| packer.collect(word, Side::Left, &mut seen));
    packer.collect(goal, Side::Right, &mut seen);

    let mut packed = Packed { forest: Forest::default(), count: BigUint::ZERO };
    let mut parts = vec![Vec::new(); forest.len()];
    for class in used {
        parts[class] = packer.split(forest.ways(class), &parts, &mut packed.forest)?;
    }
    let wanted = packer.features.pattern(&problem.goal);
    for &root in forest.roots.iter().flat_map(|&root| &parts[root]) {
        let uses = packer.uses(root, goal)?;
        let agreeing = uses.iter().filter(|(found, _)| wanted.applied(found, true).is_some());
        let count: BigUint = agreeing.map(|(_, tally)| tally.first()).sum();
        packed.forest.roots.extend((count != BigUint::ZERO).then_some(root));
        packed.count += count;
    }
    Ok(Some(packed))
}

impl Packer<'_> {
    fn collect(&mut self, formula: Id, side: Side, seen: &mut FxHashSet<(Id, Side)>) {
        if !seen.insert((formula, side)) {
            return;
        }
        let node = self.prover.arena[formula];
        if node.connective.map_or(side == Side::Left, |own| own.facts().home != side) {
            self.candidates.entry(node.balance).or_default().push(formula);
        }
        let tonicities = node.connective.map_or(&[][..], |own| own.facts().operands);
        for (&tonicity, operand) in tonicities.iter().zip(node.operands) {
            self.collect(operand, side.through(tonicity), seen);
        }
    }

    fn candidates(&self, balance: u64) -> Vec<Id> {
        self.candidates.get(&balance).cloned().unwrap_or_default()
    }

    /// Splits a class into those of `forest` whose parses have the same meetings. `parts` holds what
    /// became of the classes before it.
    fn split(
        &mut self,
        ways: &[Way],
        parts: &[Vec<usize>],
        forest: &mut Forest,
    ) -> Result<Vec<usize>, Stopped> {
        let mut classes: FxHashMap<Vec<(Id, Pattern)>, usize> = FxHashMap::default();
        let first = forest.len();
        for way in ways {
            let finer: &mut dyn Iterator<Item = Way> = match *way {
                Way::Word(_) => &mut std::iter::once(way.clone()),
                Way::Diamond(inner) => &mut parts[inner].iter().map(|&inner| Way::Diamond(inner)),
                Way::Pair(left, right) => &mut (parts[left].iter())
                    .flat_map(move |&left| parts[right].iter().map(move |&right| Way::Pair(left, right))),
            };
            for way in finer {
                self.prover.budget.spend(4 * KEEP)?;
                let (balance, meetings) = self.meetings_of(&way)?;
                if meetings.is_empty() {
                    continue;
                }
                let key = meetings.keys().filter(|_| self.features.exist()).cloned().collect();
                let class = *classes.entry(key).or_insert(forest.len());
                if class == forest.len() {
                    self.meetings.push(Rc::default());
                    self.balances.push(balance);
                }
                forest.add(class, way);
                let sums = Rc::make_mut(&mut self.meetings[class]);
                meetings.into_iter().for_each(|(meeting, tally)| sums.entry(meeting).or_default().add(tally));
            }
        }
        Ok((first..forest.len()).collect())
    }

    fn meetings_of(&mut self, way: &Way) -> Result<(u64, Meetings), Stopped> {
        let mut found = Meetings::new();
        let (connective, parts) = match *way {
            Way::Pair(left, right) => (Connective::Product, &[left, right][..]),
            Way::Diamond(inner) => (Connective::Diamond, &[inner][..]),
            Way::Word(ref entry) => {
                let formula = self.prover.arena.intern(&entry.formula.erased());
                let pattern = self.features.pattern(&entry.formula);
                self.go_on(formula, pattern, Tally::without_steps(1u8.into()), &mut found)?;
                return Ok((self.prover.arena[formula].balance, found));
            }
        };
        for place in 0..parts.len() {
            self.apply(connective, parts, place, &mut found)?;
        }
        let own = weight(connective);
        let balance = parts.iter().fold(own, |sum, &part| sum.wrapping_add(self.balances[part]));
        for wanted in self.candidates(balance) {
            if self.prover.arena[wanted].connective == Some(connective) {
                self.take_whole(wanted, parts, &mut found)?;
            }
        }
        Ok((balance, found))
    }

    /// The part at `place` becomes a function, and takes the other part if there is one.
    fn apply(
        &mut self,
        joint: Connective,
        parts: &[usize],
        place: usize,
        found: &mut Meetings,
    ) -> Result<(), Stopped> {
        let is_second = place == 1;
        for ((function, pattern), tally) in Rc::clone(&self.meetings[parts[place]]).iter() {
            let function = self.prover.arena[*function];
            if function.connective != Some(joint.residual(u8::from(is_second))) {
                continue;
            }
            let result = function.operands[place];
            let Some(&argument) = parts.get(1 - place) else {
                self.go_on(result, pattern.clone(), tally.clone().delayed(), found)?;
                continue;
            };
            for (given, steps) in self.uses(argument, function.operands[1 - place])?.iter() {
                self.prover.budget.spend(KEEP)?;
                if let Some(pattern) = pattern.applied(given, is_second) {
                    let both = tally.interleaved(steps, &mut self.binomials, &self.prover.budget)?;
                    self.go_on(result, pattern, both.delayed(), found)?;
                }
            }
        }
        Ok(())
    }

    /// The context becomes a product or a diamond, whose operands the parts derive.
    fn take_whole(&mut self, wanted: Id, parts: &[usize], found: &mut Meetings) -> Result<(), Stopped> {
        let mut so_far = vec![(Pattern::default(), Tally::without_steps(1u8.into()))];
        for (&part, operand) in parts.iter().zip(self.prover.arena[wanted].operands) {
            let uses = self.uses(part, operand)?;
            let pairs = so_far.iter().flat_map(|before| uses.iter().map(move |next| (before, next)));
            let joined = pairs.map(|((left, before), (right, steps))| {
                self.prover.budget.spend(2 * KEEP)?;
                Ok((left.beside(right), before.interleaved(steps, &mut self.binomials, &self.prover.budget)?))
            });
            so_far = joined.collect::<Result<_, Stopped>>()?;
        }
        so_far
            .into_iter()
            .for_each(|(pattern, tally)| found.entry((wanted, pattern)).or_default().add(tally));
        Ok(())
    }

    /// Enters the meetings of a constituent that has become `formula` in the steps of `tally`.
    fn go_on(
        &mut self,
        formula: Id,
        pattern: Pattern,
        tally: Tally,
        found: &mut Meetings,
    ) -> Result<(), Stopped> {
        let node = self.prover.arena[formula];
        if node.connective.is_none_or(|own| own.facts().home == Side::Right) {
            found.entry((formula, pattern)).or_default().add(tally);
            return Ok(());
        }
        for meeting in self.candidates(node.balance) {
            for (links, steps) in
                self.crossings.of(Sequent::new(formula, meeting), Side::Right, self.prover)?.iter()
            {
                self.prover.budget.spend(2 * KEEP)?;
                if let Some(pattern) = self.features.across(&pattern, links) {
                    found
                        .entry((meeting, pattern))
                        .or_default()
                        .add(tally.followed_by(steps, &self.prover.budget)?);
                }
            }
        }
        Ok(())
    }

    fn uses(&mut self, class: usize, wanted: Id) -> Result<Rc<Uses>, Stopped> {
        if let Some(known) = self.uses.get(&(class, wanted)) {
            return Ok(Rc::clone(known));
        }
        let mut uses = Uses::new();
        for ((meeting, pattern), inside) in Rc::clone(&self.meetings[class]).iter() {
            for (links, outside) in
                self.crossings.of(Sequent::new(*meeting, wanted), Side::Left, self.prover)?.iter()
            {
                self.prover.budget.spend(2 * KEEP)?;
                if let Some(pattern) = self.features.across(pattern, links) {
                    uses.entry(pattern).or_default().add(inside.overlapped(outside, &self.prover.budget)?);
                }
            }
        }
        let uses = Rc::new(uses);
        self.uses.insert((class, wanted), Rc::clone(&uses));
        Ok(uses)
    }
}
