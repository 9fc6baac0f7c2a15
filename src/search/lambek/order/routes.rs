//! Where a rewrite takes each of its variables.

use crate::search::lambek::operators::Slot;
use crate::search::lambek::patterns::Rewrite;

/// The routes of a rewrite's variables, in the order of its source.
pub(super) struct Movement(pub(super) Vec<Route>);

/// The ways from the root to one variable, in the source and in the target.
pub(super) struct Route {
    pub(super) from: Vec<Slot>,
    pub(super) to: Vec<Slot>,
    /// Its place among the variables of the target.
    pub(super) rank: usize,
}

impl Movement {
    pub(super) fn of(rewrite: &Rewrite) -> Self {
        let mut targets: Vec<_> = rewrite.target.paths().into_iter().enumerate().collect();
        targets.sort_by_key(|(_, (variable, _))| *variable);
        let routes = rewrite.source.paths().into_iter().zip(targets);
        Self(routes.map(|((_, from), (rank, (_, to)))| Route { from, to, rank }).collect())
    }

    /// The steps that it takes to compare the routes of each.
    pub(super) fn cost(all: &[Self]) -> usize {
        all.iter().map(|movement| movement.0.len().pow(2)).sum()
    }

    /// The routes of the variables that lie in none of these slots.
    pub(super) fn outside<'a>(&'a self, slots: &'a [bool]) -> impl Iterator<Item = &'a Route> + Clone {
        self.0.iter().filter(|route| !passes(&route.from, slots))
    }

    /// Each two of those, from left to right in the source.
    pub(super) fn pairs_outside<'a>(&'a self, slots: &'a [bool]) -> impl Iterator<Item = [&'a Route; 2]> {
        let routes = self.outside(slots);
        routes
            .clone()
            .enumerate()
            .flat_map(move |(index, one)| routes.clone().skip(index + 1).map(move |other| [one, other]))
    }
}

impl Route {
    /// Whether the source has it in the same operand as `other`, of the node at this depth.
    pub(super) fn starts_beside(&self, other: &Self, depth: usize) -> bool {
        shared(&self.from, &other.from) > depth
    }
}

pub(super) fn passes(path: &[Slot], slots: &[bool]) -> bool {
    path.iter().any(|&slot| slots[slot])
}

/// The depth of the node at which two paths part.
pub(super) fn shared(one: &[Slot], other: &[Slot]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one == other).count()
}

/// The way in the target to the lowest node that has all these variables.
pub(super) fn common_target<'a>(routes: impl IntoIterator<Item = &'a Route>) -> Option<&'a [Slot]> {
    routes.into_iter().map(|route| &route.to[..]).reduce(|one, other| &one[..shared(one, other)])
}
