//! The limits on a paper as a whole. A short statement can repeat a large proof, so the size of the
//! file does not bound the memory that it takes.

use std::ops::Range;

use super::fault::{Checked, Fault};
use super::item::{Analysis, Evidence, Item, Sentence};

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

    /// Counts the statement or span at `range`. Only the first one past a limit is blamed.
    pub(super) fn admit(
        &mut self,
        evidence: &[Evidence],
        shown: Option<&Item>,
        range: &Range<usize>,
    ) -> Checked<()> {
        if self.is_exceeded() {
            return Err(Fault::inherited());
        }
        self.checked += evidence.iter().map(|evidence| evidence.derivation.size()).sum::<usize>();
        self.shown += shown.map_or(0, extent);
        let fault = if self.checked > MAX_CHECKED {
            let message = format!("this paper's derivations have more than the limit of {MAX_CHECKED} steps");
            Fault::malformed(range, message).hint("split it into several papers")
        } else if self.shown > MAX_SHOWN {
            let message = format!("this paper shows more than the limit of {MAX_SHOWN} steps and rows");
            Fault::malformed(range, message).hint("mark blocks `hidden`, or split it into several papers")
        } else {
            return Ok(());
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::{Excerpt, Source};
    use crate::lang::fault::Verdict;
    use crate::lang::{Question, Settings, ask};

    #[test]
    fn only_the_first_derivation_past_the_limit_is_blamed() {
        let sequent = Excerpt::whole(&Source::new("sequent", "a ⊢ a"));
        let derivation = ask(&sequent, Question::Smallest, Settings::default()).unwrap().proofs.remove(0);
        let one_step = [Evidence { name: "p".into(), hypotheses: Vec::new(), derivation }];
        let mut volume = Volume { checked: MAX_CHECKED - 1, shown: 0 };
        let verdicts =
            [(); 3].map(|()| volume.admit(&one_step, None, &(0..1)).map_err(|fault| fault.0.verdict));
        assert_eq!(verdicts, [Ok(()), Err(Verdict::Malformed), Err(Verdict::Inherited)]);
    }
}
