//! The statements `sentence` and `refute`.

use std::sync::{Arc, OnceLock};

use super::claims::Subject;
use super::environment::{Analysed, Named};
use super::{Checker, Outcome, explain};
use crate::lang::fault::Checked;
use crate::lang::item::{Analysis, Evidence, Item, Reading, Sentence, Tally};
use crate::lang::syntax::ast::{Antecedent, RawSentence, RawSequent};
use crate::logic::{Derivation, Name};
use crate::meaning::Term;
use crate::search::{Found, Interpretation, Problem};

/// The most readings of one sentence that are typeset.
const MAX_SHOWN_READINGS: usize = 200;

impl Checker<'_> {
    /// Checks that a sequent has a proof, or that it has none.
    pub(super) fn decide(
        &self,
        raw: &RawSequent,
        problem: &Problem,
        is_derivable: bool,
    ) -> Checked<Option<Found>> {
        let witness = problem.witness().map_err(|reason| explain::stopped(reason, problem, &raw.range))?;
        match (witness, &raw.left) {
            (None, _) if is_derivable => Err(explain::underivable(problem, &raw.range)),
            (Some(found), Antecedent::Formula(_)) if !is_derivable => {
                Err(explain::derivable(&found.derivation, &raw.range, "sequent"))
            }
            (Some(found), Antecedent::Phrase(_)) if !is_derivable => {
                Err(explain::derivable(&found.derivation, &raw.range, "phrase"))
            }
            (witness, _) => Ok(witness),
        }
    }

    pub(super) fn refutation(&self, raw: &RawSequent) -> Checked<Outcome> {
        let problem = self.problem(raw)?;
        self.decide(raw, &problem, false)?;
        Ok(Outcome::claim(Item::Refutation(self.goal(raw, &problem))))
    }

    pub(super) fn sentence(&self, raw: &RawSentence) -> Checked<Outcome> {
        let problem = self.problem(&raw.sequent)?;
        let witness = self.decide(&raw.sequent, &problem, !raw.is_starred)?;
        let findings = self.claims(
            &raw.claims,
            &problem,
            &Subject::Sentence(witness.as_ref().map(|found| &found.parse)),
        );
        let claimed = findings.readings.map(|readings| claimed_first(readings, findings.claimed));
        let unclaimed = self.listing_budget.filter(|_| claimed.is_none() && witness.is_some());
        let unclaimed = unclaimed
            .and_then(|budget| Problem { budget, ..problem.clone() }.readings(&self.environment.model).ok());
        let readings = claimed.as_deref().or(unclaimed.as_deref());
        let Antecedent::Phrase(phrase) = &raw.sequent.left else {
            unreachable!("the parser asks for a phrase")
        };
        let item = Arc::new(Sentence {
            name: raw.name.it.clone(),
            text: self.phrase_text(phrase),
            formula: problem.goal.clone(),
            analysis: self.analysis(witness.as_ref(), readings),
            proofs: findings.proofs.clone(),
            excluded: findings.excluded.iter().map(Term::notation).collect(),
        });
        let evidence = evidence(&raw.name.it, witness.as_ref(), readings.unwrap_or_default());
        let proofs = findings.proofs.map(OnceLock::from).unwrap_or_default();
        let readings = claimed.map(OnceLock::from).unwrap_or_default();
        let analysed = Analysed { item: Arc::clone(&item), problem, witness, readings, proofs };
        Ok(Outcome {
            item: Some(Item::Sentence(item)),
            definition: Some((raw.name.clone(), Named::Sentence(Arc::new(analysed)))),
            tally: Tally { proofs: 0, claims: 1 + raw.claims.len() - findings.faults.len() },
            faults: findings.faults,
            evidence,
            continues_table: false,
        })
    }

    pub(super) fn analysis(&self, witness: Option<&Found>, readings: Option<&[Interpretation]>) -> Analysis {
        let Some(Found { derivation, .. }) = witness else { return Analysis::Underivable };
        match readings.filter(|_| self.listing_budget.is_some()) {
            None => Analysis::Unlisted(derivation.clone()),
            Some([]) => Analysis::Derivable(derivation.clone()),
            Some(readings) => {
                let show = |reading: &Interpretation| Reading {
                    term: reading.term.notation(),
                    derivation: reading.derivation.clone(),
                };
                Analysis::Readings {
                    shown: readings.iter().take(MAX_SHOWN_READINGS).map(show).collect(),
                    total: readings.len(),
                }
            }
        }
    }
}

/// Puts the claimed readings first, as their author wrote them.
fn claimed_first(mut readings: Vec<Interpretation>, claimed: Vec<Term>) -> Vec<Interpretation> {
    let mut placed = 0;
    for term in claimed {
        if let Some(offset) = readings[placed..].iter().position(|reading| reading.term == term) {
            readings[placed..=placed + offset].rotate_right(1);
            readings[placed].term = term;
            placed += 1;
        }
    }
    readings
}

fn evidence(name: &Name, witness: Option<&Found>, readings: &[Interpretation]) -> Vec<Evidence> {
    let of = |name: Name, derivation: &Derivation| Evidence {
        name,
        hypotheses: Vec::new(),
        derivation: derivation.clone(),
    };
    if readings.is_empty() {
        return witness.iter().map(|found| of(name.clone(), &found.derivation)).collect();
    }
    (1..)
        .zip(readings)
        .map(|(number, reading)| of(format!("{name}-{number}").into(), &reading.derivation))
        .collect()
}
