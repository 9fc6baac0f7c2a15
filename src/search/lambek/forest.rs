//! Linkings as normal natural deductions without their structural steps, packed and one by one.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::{Index, Range};

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::occurrences::At;
use crate::search::budget::{Budget, KEEP, Stopped, VISIT};

/// The last step of a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// The axiom on an entry, a hypothesis or a part.
    Start(At),
    /// The step for a connective, which puts the antecedents of its premises together.
    Combine(At),
    /// A part is given the argument of a slash above it, which is eliminated once the part is.
    Hold(At),
    /// The introduction of a slash or box.
    Discharge(At),
    /// No step: the proofs are those of the premise.
    Same,
}

/// A step, with its premises in the order of the operands.
#[derive(Clone, Debug)]
pub(super) struct Inference<P> {
    pub(super) step: Step,
    pub(super) premises: SmallVec<[P; 2]>,
}

/// A set of proofs. Its premises have smaller numbers.
pub(super) type Node = u32;

/// One proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Proof(u32);

impl Proof {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// No two inferences of a node share a linking.
#[derive(Default)]
pub(super) struct Forest {
    nodes: Vec<Packed>,
    inferences: Vec<Inference<Node>>,
}

struct Packed {
    inferences: Range<u32>,
    /// The steps in its smallest proof.
    least: u32,
}

impl Forest {
    pub(super) fn len(&self) -> Node {
        self.nodes.len() as Node
    }

    pub(super) fn add(&mut self, inferences: impl IntoIterator<Item = Inference<Node>>) -> Node {
        let first = self.inferences.len();
        self.inferences.extend(inferences);
        let least = self.inferences[first..].iter().map(|inference| self.least(inference)).min().unwrap_or(0);
        self.nodes.push(Packed { inferences: first as u32..self.inferences.len() as u32, least });
        self.len() - 1
    }

    pub(super) fn inferences(&self, node: Node) -> &[Inference<Node>] {
        let Range { start, end } = self.nodes[node as usize].inferences;
        &self.inferences[start as usize..end as usize]
    }

    fn least(&self, Inference { step, premises }: &Inference<Node>) -> u32 {
        u32::from(*step != Step::Same)
            + premises.iter().map(|&own| self.nodes[own as usize].least).sum::<u32>()
    }

    /// The nodes that the proofs of `root` go through, premises first.
    pub(super) fn below(&self, root: Node) -> Vec<Node> {
        let mut is_used = vec![false; root as usize + 1];
        is_used[root as usize] = true;
        for node in (0..=root).rev() {
            if is_used[node as usize] {
                let premises = self.inferences(node).iter().flat_map(|inference| &inference.premises);
                premises.for_each(|&premise| is_used[premise as usize] = true);
            }
        }
        (0..=root).filter(|&node| is_used[node as usize]).collect()
    }

    pub(super) fn count(&self, root: Node, budget: &Budget) -> Result<BigUint, Stopped> {
        let mut counts = vec![BigUint::ZERO; root as usize + 1];
        for node in self.below(root) {
            let mut count = BigUint::ZERO;
            for inference in self.inferences(node) {
                match inference.premises[..] {
                    [] => count += 1u8,
                    [only] => count += &counts[only as usize],
                    [left, right, ..] => count += &counts[left as usize] * &counts[right as usize],
                }
                budget.spend(VISIT + count.bits() as usize / 64)?;
            }
            counts[node as usize] = count;
        }
        Ok(counts.swap_remove(root as usize))
    }
}

/// Proofs that were taken out of a forest. They share their premises.
#[derive(Default)]
pub(super) struct Proofs(Vec<(Inference<Proof>, u32)>);

impl Index<Proof> for Proofs {
    type Output = Inference<Proof>;

    fn index(&self, proof: Proof) -> &Inference<Proof> {
        &self.0[proof.index()].0
    }
}

impl Proofs {
    pub(super) fn size(&self, proof: Proof) -> u32 {
        self.0[proof.index()].1
    }

    pub(super) fn add(&mut self, step: Step, premises: SmallVec<[Proof; 2]>) -> Proof {
        if step == Step::Same {
            return premises[0];
        }
        let size = 1 + premises.iter().map(|&premise| self.size(premise)).sum::<u32>();
        self.0.push((Inference { step, premises }, size));
        Proof(self.0.len() as u32 - 1)
    }
}

/// Lists the proofs of a node from the smallest on, as far as they are asked for.
pub(super) struct Ranking<'a> {
    forest: &'a Forest,
    budget: &'a Budget,
    queues: Vec<Option<Box<Queue>>>,
}

/// An inference of a node, and which proof of each premise it takes.
type Candidate = (usize, [usize; 2]);

struct Queue {
    listed: Vec<Proof>,
    waiting: BinaryHeap<Reverse<(u32, Candidate)>>,
    /// The candidate that was listed last, until those after it are waiting.
    last: Option<Candidate>,
}

impl<'a> Ranking<'a> {
    pub(super) fn new(forest: &'a Forest, budget: &'a Budget) -> Self {
        Self { forest, budget, queues: (0..forest.len()).map(|_| None).collect() }
    }

    pub(super) fn nth(
        &mut self,
        node: Node,
        rank: usize,
        proofs: &mut Proofs,
    ) -> Result<Option<Proof>, Stopped> {
        let (forest, inferences) = (self.forest, self.forest.inferences(node));
        let mut queue = self.queues[node as usize].take().unwrap_or_else(|| {
            let waiting = inferences
                .iter()
                .enumerate()
                .map(|(index, own)| Reverse((forest.least(own), (index, [0; 2]))));
            Box::new(Queue { listed: Vec::new(), waiting: waiting.collect(), last: None })
        });
        while queue.listed.len() <= rank {
            self.budget.spend(2 * KEEP)?;
            if let Some((index, [first, second])) = queue.last.take() {
                let Inference { step, premises } = &inferences[index];
                let later_first = (second == 0 && !premises.is_empty()).then_some([first + 1, 0]);
                for ranks in
                    later_first.into_iter().chain((premises.len() == 2).then_some([first, second + 1]))
                {
                    if let Some(own) = self.premises(premises, ranks, proofs)? {
                        let size = u32::from(*step != Step::Same)
                            + own.iter().map(|&own| proofs.size(own)).sum::<u32>();
                        queue.waiting.push(Reverse((size, (index, ranks))));
                    }
                }
            }
            let Some(Reverse((_, (index, ranks)))) = queue.waiting.pop() else { break };
            let premises = self.premises(&inferences[index].premises, ranks, proofs)?;
            queue.listed.extend(premises.map(|premises| proofs.add(inferences[index].step, premises)));
            queue.last = Some((index, ranks));
        }
        let found = queue.listed.get(rank).copied();
        self.queues[node as usize] = Some(queue);
        Ok(found)
    }

    fn premises(
        &mut self,
        nodes: &[Node],
        ranks: [usize; 2],
        proofs: &mut Proofs,
    ) -> Result<Option<SmallVec<[Proof; 2]>>, Stopped> {
        nodes.iter().zip(ranks).map(|(&node, rank)| self.nth(node, rank, proofs)).collect()
    }
}
