//! Choosing *mobile* slots: operands whose words are exempt from something that the postulates keep.

use std::cmp::Reverse;

use fixedbitset::FixedBitSet;

use super::contents::Contents;
use super::routes::Movement;
use crate::search::budget::{Budget, Stopped};
use crate::search::lambek::occurrences::{At, Occurrences};
use crate::search::lambek::operators::{Operators, Slot};
use crate::search::lambek::postulates::Postulates;

pub(super) struct Mobility<'a> {
    movements: &'a [Movement],
    pub(super) contents: Contents,
    /// By slot, how many entries a proof may put there.
    entries: Vec<usize>,
    budget: &'a Budget,
}

impl<'a> Mobility<'a> {
    pub(super) fn new(
        movements: &'a [Movement],
        occurrences: &Occurrences,
        postulates: &Postulates,
        operators: &Operators,
        budget: &'a Budget,
    ) -> Result<Self, Stopped> {
        let contents = Contents::new(occurrences, postulates, operators, budget)?;
        let entries =
            |own: &FixedBitSet| occurrences.words.iter().flatten().filter(|at| own[at.index()]).count();
        Ok(Self { movements, entries: contents.heads.iter().map(entries).collect(), contents, budget })
    }

    pub(super) fn has_words(&self, slot: Slot) -> bool {
        self.entries[slot] > 0
    }

    /// Whether an entry or hypothesis may be in one of these slots.
    pub(super) fn may_hold(&self, is_mobile: &[bool], head: At) -> bool {
        self.contents.heads.iter().zip(is_mobile).any(|(own, &is_mobile)| is_mobile && own[head.index()])
    }

    /// By slot. No rewrite moves anything from outside into one of them. `accept` is asked whether fewer will
    /// do, with the slot that it would give up: the fullest first, so that few words are exempt.
    pub(super) fn fewest(&self, mut accept: impl FnMut(&[bool], Slot) -> bool) -> Result<Vec<bool>, Stopped> {
        let mut slots: Vec<Slot> = (0..self.entries.len()).collect();
        slots.sort_by_key(|&slot| Reverse((self.entries[slot], self.contents.heads[slot].count_ones(..))));
        let mut is_mobile = vec![true; slots.len()];
        for slot in slots {
            if is_mobile[slot] {
                let mut fewer = is_mobile.clone();
                fewer[slot] = false;
                self.drop_filled_slots(&mut fewer)?;
                if accept(&fewer, slot) {
                    is_mobile = fewer;
                }
            }
        }
        Ok(is_mobile)
    }

    /// Gives up each slot that a postulate fills from outside the mobile ones.
    fn drop_filled_slots(&self, is_mobile: &mut [bool]) -> Result<(), Stopped> {
        loop {
            self.budget.spend(is_mobile.len() + Movement::cost(self.movements))?;
            let routes = self.movements.iter().flat_map(|movement| movement.outside(is_mobile));
            let filled: Vec<Slot> =
                routes.flat_map(|route| &route.to).copied().filter(|&slot| is_mobile[slot]).collect();
            if filled.is_empty() {
                return Ok(());
            }
            filled.into_iter().for_each(|slot| is_mobile[slot] = false);
        }
    }
}
