//! All that some structures can be rewritten to, the nearest first.

use rustc_hash::FxHashMap;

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

    /// Shows `visit` each state with its number, until that says it has seen enough. The seeds come in
    /// order of cost.
    pub(super) fn explore(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        seeds: &[Seed],
        mut visit: impl FnMut(&mut Rewriter<'_>, usize, Seed) -> Result<bool, Stopped>,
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
            let Some(&State { reached, growth, .. }) = self.states.get(next) else { break };
            if visit(rewriter, next, reached)? {
                break;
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
            Ok(found.is_some())
        })?;
        Ok(found)
    }

    /// What can be left when the slash or box `at` is introduced, each with its state, the nearest first.
    /// What is as well reached by a move after the introduction is left out.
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
            Ok(false)
        })?;
        if found.len() > 1 {
            let mut costs: FxHashMap<Structure, u32> = FxHashMap::default();
            for (seed, _) in &found {
                for index in rewriter.moves(seed.structure)? {
                    let result = rewriter.move_at(index).result;
                    costs.entry(rewriter.reduced(result)?).or_insert(seed.cost + 1);
                }
            }
            found.retain(|(seed, _)| costs.get(&seed.structure).is_none_or(|&later| later > seed.cost));
        }
        Ok(found)
    }
}
