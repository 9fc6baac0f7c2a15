//! Runs of residuations and distributivities, read from the conclusion up.

use crate::logic::{Connective, Kind};

/// A run in which no residuation undoes the one before it.
#[derive(Clone, Default)]
pub(super) struct Steps(Vec<Kind>);

impl Steps {
    pub(super) fn kinds(&self) -> &[Kind] {
        &self.0
    }

    pub(super) fn then(mut self, more: impl IntoIterator<Item = Kind>) -> Self {
        for kind in more {
            if self.0.last().is_some_and(|&last| inverse(last) == Some(kind)) {
                self.0.pop();
            } else {
                self.0.push(kind);
            }
        }
        self
    }

    /// Goes on to an operand of the displayed structure, takes `inner` there, and comes back.
    pub(super) fn then_within(self, connective: Connective, operand: usize, inner: &Self) -> Self {
        if inner.0.is_empty() {
            return self;
        }
        self.then(way_in(connective, operand))
            .then(inner.0.iter().copied())
            .then(way_out(connective, operand))
    }
}

pub(super) fn inverse(kind: Kind) -> Option<Kind> {
    if let Kind::Residuation(from, to) = kind { Some(Kind::Residuation(to, from)) } else { None }
}

/// The residuations that display an operand of a displayed structure.
pub(super) fn way_in(connective: Connective, operand: usize) -> impl DoubleEndedIterator<Item = Kind> {
    use Connective as C;
    let through: &[Connective] = match (connective, operand) {
        (C::Product, 0) => &[C::Over],
        (C::Product, _) => &[C::Under],
        (C::Under, 0) => &[C::Product, C::Over],
        (C::Over, 1) => &[C::Product, C::Under],
        (C::Under | C::Over, _) => &[C::Product],
        (C::Coproduct, 0) => &[C::RightDifference],
        (C::Coproduct, _) => &[C::LeftDifference],
        (C::LeftDifference, 0) => &[C::Coproduct, C::RightDifference],
        (C::RightDifference, 1) => &[C::Coproduct, C::LeftDifference],
        (C::LeftDifference | C::RightDifference, _) => &[C::Coproduct],
        (C::Diamond, _) => &[C::Box],
        (C::Box, _) => &[C::Diamond],
        (C::LeftGalois, _) => &[C::RightGalois],
        (C::RightGalois, _) => &[C::LeftGalois],
        (C::LeftDualGalois, _) => &[C::RightDualGalois],
        (C::RightDualGalois, _) => &[C::LeftDualGalois],
        (C::Own(_), _) => &[],
    };
    let before = move |index: usize| index.checked_sub(1).map_or(connective, |before| through[before]);
    through.iter().enumerate().map(move |(index, &next)| Kind::Residuation(next, before(index)))
}

pub(super) fn way_out(connective: Connective, operand: usize) -> impl Iterator<Item = Kind> {
    way_in(connective, operand).rev().filter_map(inverse)
}
