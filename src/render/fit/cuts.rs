//! Where to cut a tree: into few parts, at constituents that a reader would choose.
//!
//! The search goes from the leaves down. For each subtree it keeps a few ways to cut it, of which none
//! is cheaper, narrower and lower than another.

use super::measure::Measure;
use super::outline::{Metrics, Outline};
use crate::render::notation::Piece;
use crate::render::tree::{Constituent, Tree};

/// The most ways that are kept for one subtree.
const MAX_WAYS: usize = 12;
/// The cost of a part. The other costs only choose among ways with equally many.
const PART_COST: f32 = 1_000.0;
/// A part of `n` steps costs this over `n`, so that parts come out alike and none is a stump.
const STUMP_COST: f32 = 16.0;
/// For a cut below which the same words go on.
const MID_PHRASE_COST: f32 = 1.0;

/// The name of a part until it gets its number.
const UNNUMBERED: Piece = Piece::Part(0);

/// The steps that end parts, in order. Each has its number in a walk that takes conclusions before premises.
pub(super) struct Cuts(Vec<usize>);

impl Cuts {
    pub(super) fn of(tree: &Tree, metrics: Metrics, room: Measure) -> Self {
        let mut steps = Cutter { metrics, room, steps: 0 }.ways(tree).swap_remove(0).cuts;
        steps.sort_unstable();
        Self(steps)
    }

    pub(super) fn count(&self) -> usize {
        self.0.len()
    }

    pub(super) fn name_parts(&self, tree: &mut Tree) {
        let (mut pending, mut number) = (vec![tree], 0);
        while let Some(step) = pending.pop() {
            if self.0.binary_search(&number).is_ok() {
                step.name.get_or_insert(UNNUMBERED);
            }
            number += 1;
            pending.extend(step.premises.iter_mut().rev());
        }
    }
}

/// A subtree or a row of premises, less the parts that are cut out of it.
#[derive(Clone, Default)]
struct Way {
    outline: Outline,
    cuts: Vec<usize>,
    /// That of those parts.
    cost: f32,
}

impl Way {
    /// The cost if what is left becomes a part too.
    fn total(&self) -> f32 {
        self.cost + STUMP_COST / self.outline.steps as f32
    }
}

struct Cutter {
    metrics: Metrics,
    room: Measure,
    /// How many have been numbered.
    steps: usize,
}

impl Cutter {
    /// There is at least one, and the cheapest is first.
    fn ways(&mut self, tree: &Tree) -> Vec<Way> {
        self.steps += 1;
        let mut ways = vec![Way::default()];
        for (index, premise) in tree.premises.iter().enumerate() {
            if index > 1 {
                ways = self.best(ways);
            }
            let choices = self.choices(premise, tree.premises.len() == 1);
            ways = ways.iter().flat_map(|row| choices.iter().map(|next| beside(row, next))).collect();
        }
        let step = self.metrics.step(tree);
        ways.iter_mut().for_each(|way| _ = way.outline.conclude(step));
        self.best(ways)
    }

    /// The ways for a premise, and that of cutting it out.
    fn choices(&mut self, premise: &Tree, is_only: bool) -> Vec<Way> {
        let (number, mut ways) = (self.steps, self.ways(premise));
        if premise.is_lone_leaf() && premise.name.is_none() {
            return ways;
        }
        let oddity = match premise.constituent {
            Constituent::Saturated => 0.0,
            Constituent::Functor => 1.0,
            Constituent::Open => 3.0,
        };
        let cut = Way {
            outline: Outline::of(&premise.stub(premise.name.clone().unwrap_or(UNNUMBERED)), self.metrics),
            cuts: [&ways[0].cuts[..], &[number]].concat(),
            cost: ways[0].total() + PART_COST + oddity + if is_only { MID_PHRASE_COST } else { 0.0 },
        };
        if premise.name.is_some() {
            ways.clear();
        }
        ways.push(cut);
        ways
    }

    /// If none fits, the one that comes closest.
    fn best(&self, mut ways: Vec<Way>) -> Vec<Way> {
        let excess = |way: &Way| {
            let size = way.outline.size();
            (size.width / self.room.width).max(size.height / self.room.height).max(1.0)
        };
        let least = ways.iter().map(excess).fold(f32::INFINITY, f32::min);
        ways.retain(|way| excess(way) <= least);
        ways.sort_by(|one, other| one.total().total_cmp(&other.total()));
        let mut kept: Vec<Way> = Vec::new();
        for way in ways {
            // Cutting the whole subtree out takes only one part more than the cheapest way.
            let is_wasteful = kept.first().is_some_and(|first| way.cuts.len() > first.cuts.len() + 1);
            if !is_wasteful && !kept.iter().any(|cheaper| cheaper.outline.size().fits(way.outline.size())) {
                kept.push(way);
            }
        }
        // Of two that cost nearly the same, the cheaper is the larger, and so the one to go.
        while kept.len() > MAX_WAYS {
            let gain = |&index: &usize| kept[index + 1].total() - kept[index].total();
            let closest = (1..kept.len() - 1).min_by(|one, other| gain(one).total_cmp(&gain(other)));
            kept.remove(closest.expect("more than two are kept"));
        }
        kept
    }
}

fn beside(row: &Way, next: &Way) -> Way {
    let mut outline = row.outline.clone();
    outline.append(&next.outline);
    Way { outline, cuts: [&row.cuts[..], &next.cuts].concat(), cost: row.cost + next.cost }
}
