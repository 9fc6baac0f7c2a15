//! Inline spans.

use num_bigint::BigUint;

use super::environment::Named;
use super::show::remembered;
use super::{Checker, explain};
use crate::diagnostic::counted;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Evidence, Inline};
use crate::lang::syntax::ast::{At, Ident, RawSpan};
use crate::meaning::Notation;
use crate::search::Interpretation;

impl Checker<'_> {
    /// The span, and the proof of its sequent if it states one.
    pub(in crate::lang) fn span(&self, raw: &RawSpan) -> Checked<(Inline, Option<Evidence>)> {
        let inline = match raw {
            RawSpan::Sequent { sequent, is_derivable } => {
                let problem = self.problem(sequent)?;
                let witness = self.decide(sequent, &problem, *is_derivable)?;
                let evidence = witness.map(|found| Evidence {
                    name: "inline".into(),
                    hypotheses: Vec::new(),
                    derivation: found.derivation,
                });
                return Ok((
                    Inline::Claim { goal: self.goal(sequent, &problem), derivable: *is_derivable },
                    evidence,
                ));
            }
            RawSpan::Formula(formula) => Inline::Formula(self.environment.formula(formula)?),
            RawSpan::Proofs(name) => Inline::Number(self.count(self.environment.named(name)?, &name.range)?),
            RawSpan::Readings(name) => {
                Inline::Number(self.with_readings(name, |readings| Ok(readings.len().into()))?)
            }
            RawSpan::Reading(name, number) => Inline::Reading(self.reading(name, number.as_ref())?),
        };
        Ok((inline, None))
    }

    /// Shows `look` the readings of a sentence, or of the phrase that a proof is about.
    fn with_readings<T>(
        &self,
        name: &Ident,
        look: impl FnOnce(&[Interpretation]) -> Checked<T>,
    ) -> Checked<T> {
        if self.environment.has_failed_model {
            return Err(Fault::inherited());
        }
        let named = self.environment.named(name)?;
        let problem = self.problem_behind(named);
        let search = || {
            problem
                .readings(&self.environment.model)
                .map_err(|reason| explain::stopped(reason, &problem, &name.range))
        };
        match named {
            Named::Theorem(theorem) => match &theorem.unreadable {
                Some(reason) => Err(no_reading(name, reason)),
                None => look(&search()?),
            },
            Named::Sentence(sentence) => {
                match (remembered(&sentence.readings, search)?.as_slice(), &sentence.witness) {
                    ([], Some(found)) => {
                        Err(no_reading(name, &self.why_meaningless(&found.parse, &problem.goal)))
                    }
                    (readings, _) => look(readings),
                }
            }
        }
    }

    fn reading(&self, name: &Ident, number: Option<&At<BigUint>>) -> Checked<Notation> {
        let pick = |count: usize| {
            let has = format!("{} has {}", code(&name.it), counted(count, "reading"));
            match number {
                None if count == 1 => Ok(0),
                None if count == 0 => Err(Fault::wrong(&name.range, has)),
                None => Err(Fault::malformed(&name.range, has)
                    .hint(format!("say which, as in `lg:reading {} 1`", name.it))),
                Some(number) => usize::try_from(&number.it)
                    .ok()
                    .filter(|number| (1..=count).contains(number))
                    .map(|number| number - 1)
                    .ok_or_else(|| {
                        Fault::wrong(&number.range, "there is no reading of this number").label(has)
                    }),
            }
        };
        if let Named::Theorem(theorem) = self.environment.named(name)?
            && let Some(reading) = &theorem.item.reading
        {
            return pick(1).map(|_| reading.clone());
        }
        self.with_readings(name, |readings| Ok(readings[pick(readings.len())?].term.notation()))
    }
}

fn no_reading(name: &Ident, reason: &str) -> Fault {
    Fault::malformed(&name.range, format!("{} has no reading", code(&name.it))).label(reason)
}
