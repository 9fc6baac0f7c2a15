//! The limits on a paper as a whole. A short statement can repeat a large proof, so the size of the
//! file does not bound the memory that it takes.

use std::ops::Range;

use super::check::Outcome;
use super::fault::{Checked, Fault};
use super::item::{Analysis, Item, Sentence};

/// The most steps in all cut-free derivations.
const MAX_CHECKED: usize = 10_000_000;
/// The most steps and rows that are typeset.
const MAX_SHOWN: usize = 500_000;

/// What a paper's statements have come to so far.
#[derive(Default)]
pub(super) struct Volume {
    checked: usize,
    shown: usize,
}

impl Volume {
    pub(super) fn is_exceeded(&self) -> bool {
        self.checked > MAX_CHECKED || self.shown > MAX_SHOWN
    }

    /// Counts the statement at `range`. Only the first one past a limit is blamed.
    pub(super) fn admit(
        &mut self,
        outcome: Outcome,
        is_shown: bool,
        range: &Range<usize>,
    ) -> Checked<Outcome> {
        if self.is_exceeded() {
            return Err(Fault::inherited());
        }
        self.checked += outcome.evidence.iter().map(|evidence| evidence.derivation.size()).sum::<usize>();
        self.shown += outcome.item.as_ref().filter(|_| is_shown).map_or(0, extent);
        let fault = if self.checked > MAX_CHECKED {
            let message = format!("this paper's derivations have more than the limit of {MAX_CHECKED} steps");
            Fault::malformed(range, message).hint("split it into several papers")
        } else if self.shown > MAX_SHOWN {
            let message = format!("this paper shows more than the limit of {MAX_SHOWN} steps and rows");
            Fault::malformed(range, message).hint("mark blocks `hidden`, or split it into several papers")
        } else {
            return Ok(outcome);
        };
        Err(fault.label("nothing from here on is checked"))
    }
}

/// The steps and rows that an item puts on the page.
fn extent(item: &Item) -> usize {
    match item {
        Item::Declarations(rows) => rows.len(),
        Item::Proof(proof) | Item::Recalled(proof) => proof.lemma.derivation().size(),
        Item::Sentence(sentence) | Item::RecalledSentence(sentence) => 1 + steps_under(sentence),
        Item::Equality { other: derivation, .. }
        | Item::CutFree { derivation, .. }
        | Item::Term { derivation, .. } => derivation.size(),
        Item::Steps { start, rewrites, .. } => {
            start.size() + rewrites.iter().map(|rewrite| rewrite.result.size()).sum::<usize>()
        }
        Item::Proofs { shown, .. } => shown.iter().map(|proof| proof.derivation.size()).sum(),
        Item::Rules(rules) => rules.iter().map(|rule| 1 + rule.schema().premises.len()).sum(),
        Item::Refutation(_) | Item::Cps { .. } | Item::Refusal(_) => 1,
    }
}

fn steps_under(sentence: &Sentence) -> usize {
    match &sentence.analysis {
        Analysis::Underivable => 0,
        Analysis::Derivable(derivation) | Analysis::Unlisted(derivation) => derivation.size(),
        Analysis::Readings { shown, .. } => shown.iter().map(|reading| reading.derivation.size()).sum(),
    }
}
