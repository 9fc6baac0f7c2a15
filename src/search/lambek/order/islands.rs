//! The written brackets that words cannot have entered or left. A proof must have built them as they stand.

use std::ops::Range;

use smallvec::SmallVec;

use super::invariants::keeps_brackets;
use super::mobility::Mobility;
use super::routes::Movement;
use crate::search::budget::Stopped;
use crate::search::lambek::brackets::Brackets;
use crate::search::lambek::occurrences::Occurrences;
use crate::search::lambek::operators::Op;

#[derive(Default)]
pub(in crate::search::lambek) struct Islands(Vec<Kind>);

/// The brackets of one operator.
struct Kind {
    op: Op,
    brackets: Vec<Range<u32>>,
    /// By position, whether a word may have crossed them after all.
    crosses: Vec<bool>,
}

/// For each item of a context, the first that must go to the same premise.
pub(in crate::search::lambek) type Ties = SmallVec<[usize; 24]>;

impl Islands {
    pub(super) fn new(
        brackets: &Brackets,
        occurrences: &Occurrences,
        movements: &[Movement],
        mobility: &Mobility<'_>,
    ) -> Result<Self, Stopped> {
        let mut kinds: Vec<Kind> = Vec::new();
        for (op, parts) in brackets.whole.written() {
            let words = parts[0].words.start..parts[parts.len() - 1].words.end;
            if let Some(kind) = kinds.iter_mut().find(|kind| kind.op == op) {
                kind.brackets.push(words);
                continue;
            }
            let is_mobile = mobility.fewest(|is_mobile, _| {
                movements.iter().all(|movement| keeps_brackets(movement, op, is_mobile))
            })?;
            let crosses = occurrences
                .words
                .iter()
                .map(|entries| entries.iter().any(|&at| mobility.may_hold(&is_mobile, at)));
            kinds.push(Kind { op, brackets: vec![words], crosses: crosses.collect() });
        }
        kinds.retain(|kind| kind.crosses.contains(&false));
        Ok(Self(kinds))
    }

    pub(in crate::search::lambek) fn count(&self) -> usize {
        self.0.iter().map(|kind| kind.brackets.len()).sum()
    }

    /// The words of an island stay together until the context has no others. A hypothesis has no position.
    pub(in crate::search::lambek) fn ties(
        &self,
        positions: impl Iterator<Item = Option<u32>> + Clone,
    ) -> Ties {
        let mut ties: Ties = (0..positions.clone().count()).collect();
        for Kind { brackets, crosses, .. } in &self.0 {
            let bound = positions.clone().enumerate().filter_map(|(index, position)| {
                Some((index, position.filter(|&own| !crosses[own as usize])?))
            });
            for words in brackets.iter().filter(|words| bound.clone().any(|(_, own)| !words.contains(&own))) {
                let within = bound.clone().filter(|(_, own)| words.contains(own));
                let joined: Ties = within.map(|(index, _)| ties[index]).collect();
                let first = joined.iter().copied().min().unwrap_or(0);
                ties.iter_mut().filter(|tie| joined.contains(tie)).for_each(|tie| *tie = first);
            }
        }
        ties
    }
}
