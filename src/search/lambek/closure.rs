//! All that some structures can be rewritten to, the nearest first.

use rustc_hash::{FxHashMap, FxHashSet};

use super::contraction::discharged;
use super::fitting::fits_phrase;
use super::occurrences::At;
use super::rewriting::{Move, Reason, Rewriter};
use super::structures::Structure;
use crate::search::budget::{Stopped, VISIT};

/// A reduced structure, and the number of moves that it has taken.
#[derive(Clone, Copy)]
pub(super) struct Seed {
    pub(super) structure: Structure,
    pub(super) cost: u32,
}

#[derive(Clone, Copy)]
enum Origin {
    Seed(u32),
    /// An earlier state, and the number of the move from there.
    Move(u32, u32),
}

#[derive(Clone, Copy)]
struct State {
    reached: Seed,
    origin: Origin,
    /// The diamonds that were added on the way.
    growth: i32,
}

/// How a search goes on from a state.
#[derive(Clone, Copy)]
enum Course {
    Rewrite,
    Leave,
    Stop,
}

/// One search through the moves. Its memory serves the next one too.
pub(super) struct Closure {
    /// The most diamonds that the moves on one way may add. Nothing else can grow, so each search ends.
    slack: i32,
    states: Vec<State>,
    /// By structure, the last search that reached it.
    visits: Vec<u32>,
    searches: u32,
    /// Whether the last search left out a move for want of slack.
    pub(super) is_cut_short: bool,
}

impl Closure {
    pub(super) fn new(slack: i32) -> Self {
        Self { slack, states: Vec::new(), visits: Vec::new(), searches: 0, is_cut_short: false }
    }

    fn is_reached(&self, structure: Structure) -> bool {
        self.visits.get(structure.index()) == Some(&self.searches)
    }

    fn reach(&mut self, state: State) {
        let structure = state.reached.structure;
        if !self.is_reached(structure) {
            self.visits.resize(self.visits.len().max(structure.index() + 1), 0);
            self.visits[structure.index()] = self.searches;
            self.states.push(state);
        }
    }

    /// Shows `visit` each state with its number. The seeds come in order of cost.
    fn explore(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        seeds: &[Seed],
        mut visit: impl FnMut(&mut Rewriter<'_>, usize, Seed) -> Result<Course, Stopped>,
    ) -> Result<(), Stopped> {
        (self.searches, self.is_cut_short) = (self.searches + 1, false);
        self.states.clear();
        let setting = rewriter.structures.setting;
        let rewrites = &setting.postulates.rewrites;
        let mut seeds = (0..).zip(seeds).peekable();
        for next in 0.. {
            while let Some((index, &reached)) = seeds.next_if(|(_, seed)| {
                self.states.get(next).is_none_or(|own| seed.cost <= own.reached.cost + 1)
            }) {
                self.reach(State { reached, origin: Origin::Seed(index), growth: 0 });
            }
            let Some(&State { reached, growth, origin }) = self.states.get(next) else { break };
            if let Origin::Move(_, index) = origin
                && let Reason::Postulate(own) = rewriter.move_at(index).reason
            {
                setting.rewrite_ledger.charge(Some(own as usize), setting.budget);
            }
            match visit(rewriter, next, reached)? {
                Course::Rewrite => {}
                Course::Leave => continue,
                Course::Stop => break,
            }
            let moves = rewriter.moves(reached.structure)?;
            rewriter.structures.spend(VISIT + moves.len())?;
            for index in moves {
                let Move { reason, result, .. } = rewriter.move_at(index);
                let structure = rewriter.reduced(result)?;
                let growth = growth
                    + if let Reason::Postulate(own) = reason { rewrites[own as usize].growth } else { 0 };
                let is_futile = rewriter.structures[structure].is_disordered
                    || setting.max_growth.is_some_and(|most| growth > most);
                if is_futile || self.is_reached(structure) {
                    continue;
                }
                if growth > self.slack {
                    self.is_cut_short = true;
                    continue;
                }
                let reached = Seed { structure, cost: reached.cost + 1 };
                self.reach(State { reached, origin: Origin::Move(next as u32, index), growth });
            }
        }
        setting.rewrite_ledger.charge(None, setting.budget);
        Ok(())
    }

    /// The number of the seed that a state of the last search comes from, and the moves from there.
    pub(super) fn way_to(&self, rewriter: &Rewriter<'_>, mut state: usize) -> (usize, Vec<Move>) {
        let mut moves = Vec::new();
        loop {
            match self.states[state].origin {
                Origin::Seed(seed) => {
                    moves.reverse();
                    return (seed as usize, moves);
                }
                Origin::Move(earlier, index) => {
                    moves.push(rewriter.move_at(index));
                    state = earlier as usize;
                }
            }
        }
    }

    /// The nearest state that the phrase allows.
    pub(super) fn fitting(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        seeds: &[Seed],
    ) -> Result<Option<usize>, Stopped> {
        let mut found = None;
        self.explore(rewriter, seeds, |rewriter, state, reached| {
            found = fits_phrase(&mut rewriter.structures, reached.structure)?.then_some(state);
            Ok(if found.is_some() { Course::Stop } else { Course::Rewrite })
        })?;
        Ok(found)
    }

    /// What can be left when the slash or box `at` is introduced, each with its state, the nearest first.
    pub(super) fn discharging(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        at: At,
        seeds: &[Seed],
    ) -> Result<Vec<(Seed, usize)>, Stopped> {
        let mut found = Vec::new();
        self.explore(rewriter, seeds, |rewriter, state, Seed { structure, cost }| {
            let rest = discharged(&mut rewriter.structures, at, structure);
            found.extend(rest.map(|structure| (Seed { structure, cost }, state)));
            Ok(Course::Rewrite)
        })?;
        essential(rewriter, found)
    }

    /// The ways to bring each infix to a place where it may stay, each with its state, the nearest first.
    pub(super) fn settling(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        seeds: &[Seed],
    ) -> Result<Vec<(Seed, usize)>, Stopped> {
        let mut found = Vec::new();
        self.explore(rewriter, seeds, |rewriter, state, reached| {
            if rewriter.structures[reached.structure].is_unsettled {
                return Ok(Course::Rewrite);
            }
            found.push((reached, state));
            Ok(Course::Leave)
        })?;
        essential(rewriter, found)
    }
}

/// Leaves out what is as good as something nearer, and what is as well reached by a later move.
fn essential(rewriter: &mut Rewriter<'_>, found: Vec<(Seed, usize)>) -> Result<Vec<(Seed, usize)>, Stopped> {
    if found.len() < 2 {
        return Ok(found);
    }
    let (mut seen, mut distinct) = (FxHashSet::default(), Vec::new());
    let mut costs: FxHashMap<Option<Structure>, u32> = FxHashMap::default();
    for (seed, state) in found {
        let packed = rewriter.packed(seed.structure)?;
        if packed.is_none() || !seen.insert(packed) {
            continue;
        }
        for index in rewriter.moves(seed.structure)? {
            let result = rewriter.reduced(rewriter.move_at(index).result)?;
            costs.entry(rewriter.packed(result)?).or_insert(seed.cost + 1);
        }
        if costs.get(&packed).is_none_or(|&later| later > seed.cost) {
            distinct.push((seed, state));
        }
    }
    Ok(distinct)
}
