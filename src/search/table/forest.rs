//! Derivations that share their parts, and splitting them into classes.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;
use smallvec::{SmallVec, smallvec};

use crate::search::budget::{Budget, KEEP, Stopped};

pub(super) type NodeId = u32;
pub(super) type NodeIds = SmallVec<[NodeId; 2]>;

/// Each is a number in its list in the setting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    Instance(u32),
    /// In a chart, a word derives the formula of an entry.
    Use(u32),
    /// From one way to read the phrase, to the root.
    Choice(u32),
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) step: Step,
    pub(super) premises: NodeIds,
}

/// The last steps of the derivations of each node. It may have cycles.
#[derive(Clone, Default)]
pub(super) struct Forest {
    pub(super) nodes: Vec<Vec<Edge>>,
    pub(super) roots: Vec<NodeId>,
}

/// A forest with a node for each class of another. The first edge of a node is that of a smallest derivation, and
/// the roots come in the order of those.
pub(super) struct Classes<K> {
    pub(super) forest: Forest,
    /// For each node, that of the other forest, and what its derivations have in common.
    keys: IndexSet<(NodeId, K), FxBuildHasher>,
}

/// How much of the classes is wanted.
#[derive(Clone, Copy)]
pub(super) enum Wanted {
    /// All edges of all.
    Edges,
    /// One derivation of each of the first classes, so many for each node.
    First(usize),
}

/// An edge of a node, with a class for each of its premises.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    size: u32,
    node: NodeId,
    edge: u32,
    premises: NodeIds,
}

/// The class of a step from premises of these classes, if it can be taken.
pub(super) type Classifier<'c, K> = &'c mut dyn FnMut(Step, &[&K]) -> Result<Option<K>, Stopped>;

impl<K> Classes<K> {
    pub(super) fn key(&self, node: NodeId) -> &K {
        &self.keys[node as usize].1
    }
}

impl Forest {
    pub(super) fn add_node(&mut self) -> NodeId {
        self.nodes.push(Vec::new());
        self.nodes.len() as NodeId - 1
    }

    pub(super) fn edges(&self, node: NodeId) -> &[Edge] {
        &self.nodes[node as usize]
    }

    /// The nodes that a root leads to.
    pub(super) fn reached(&self) -> Vec<NodeId> {
        let (mut is_seen, mut found, mut pending) =
            (vec![false; self.nodes.len()], Vec::new(), self.roots.clone());
        while let Some(node) = pending.pop() {
            if !std::mem::replace(&mut is_seen[node as usize], true) {
                found.push(node);
                pending.extend(
                    self.edges(node)
                        .iter()
                        .flat_map(|edge| &edge.premises)
                        .filter(|own| !is_seen[**own as usize]),
                );
            }
        }
        found
    }

    /// Those nodes, each after all that it leads to. `None` if there is a cycle.
    pub(super) fn ordered(&self) -> Option<Vec<NodeId>> {
        let (reached, mut users) = (self.reached(), vec![0u32; self.nodes.len()]);
        let premises = |node: NodeId| self.edges(node).iter().flat_map(|edge| edge.premises.iter().copied());
        reached.iter().flat_map(|&node| premises(node)).for_each(|own| users[own as usize] += 1);
        let (mut order, mut next): (Vec<_>, _) = (self.roots.clone(), 0);
        while let Some(&node) = order.get(next) {
            for own in premises(node) {
                users[own as usize] -= 1;
                order.extend((users[own as usize] == 0).then_some(own));
            }
            next += 1;
        }
        order.reverse();
        (order.len() == reached.len()).then_some(order)
    }

    /// Splits the nodes that a root leads to, from the smallest derivations up.
    pub(super) fn classes<K: Hash + Eq>(
        &self,
        wanted: Wanted,
        budget: &Budget,
        classify: Classifier<'_, K>,
    ) -> Result<Classes<K>, Stopped> {
        let cap = if let Wanted::First(cap) = wanted { cap } else { usize::MAX };
        let (mut users, mut pending) = (vec![Vec::new(); self.nodes.len()], BinaryHeap::new());
        for node in self.reached() {
            for (edge, Edge { premises, .. }) in (0..).zip(self.edges(node)) {
                budget.spend(2 * (1 + premises.len()))?;
                premises
                    .iter()
                    .enumerate()
                    .for_each(|(place, &own)| users[own as usize].push((node, edge, place)));
                pending.extend(
                    premises
                        .is_empty()
                        .then(|| Reverse(Candidate { size: 1, node, edge, premises: NodeIds::new() })),
                );
            }
        }
        let mut found = Classes { forest: Self::default(), keys: IndexSet::default() };
        let (mut members, mut sizes) = (vec![Vec::<NodeId>::new(); self.nodes.len()], Vec::<u32>::new());
        while let Some(Reverse(Candidate { size, node, edge, premises })) = pending.pop() {
            let step = self.edges(node)[edge as usize].step;
            let keys: SmallVec<[&K; 2]> = premises.iter().map(|&own| found.key(own)).collect();
            let key = if members[node as usize].len() < cap { classify(step, &keys)? } else { None };
            drop(keys);
            let Some((class, is_new)) = key.map(|key| found.keys.insert_full((node, key))) else { continue };
            if !is_new {
                found.forest.nodes[class]
                    .extend(matches!(wanted, Wanted::Edges).then_some(Edge { step, premises }));
                continue;
            }
            budget.spend(2 * KEEP)?;
            found.forest.nodes.push(vec![Edge { step, premises }]);
            found.forest.roots.extend(self.roots.contains(&node).then_some(class as NodeId));
            members[node as usize].push(class as NodeId);
            sizes.push(size);
            for &(user, edge, place) in
                users[node as usize].iter().filter(|(user, ..)| members[*user as usize].len() < cap)
            {
                // With the product of the ranks of its classes, past which a row cannot be among the first.
                let mut rows: Vec<(NodeIds, usize)> = vec![(smallvec![], members[node as usize].len())];
                for (other, &premise) in self.edges(user)[edge as usize].premises.iter().enumerate() {
                    let all = &members[premise as usize];
                    let options = match other.cmp(&place) {
                        std::cmp::Ordering::Equal => &all[all.len() - 1..],
                        std::cmp::Ordering::Less if premise == node => &all[..all.len() - 1],
                        _ => all,
                    };
                    budget
                        .spend(rows.len().saturating_mul(options.len().min(cap)).saturating_mul(KEEP / 2))?;
                    let longer = |(row, rank): (NodeIds, usize)| {
                        let ranked = (1..=cap / rank).zip(options);
                        ranked.map(move |(own, &class)| {
                            (row.iter().copied().chain([class]).collect(), rank * own)
                        })
                    };
                    rows = rows.into_iter().flat_map(longer).collect();
                }
                pending.extend(rows.into_iter().map(|(premises, _)| {
                    let size =
                        premises.iter().fold(1u32, |size, &own| size.saturating_add(sizes[own as usize]));
                    Reverse(Candidate { size, node: user, edge, premises })
                }));
            }
        }
        Ok(found)
    }
}
