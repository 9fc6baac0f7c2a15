//! The statements `proof`, `derivation` and `assert`.

use std::ops::Range;
use std::sync::Arc;

use super::claims::Subject;
use super::environment::{Named, Theorem, declared_twice};
use super::proofs::Proving;
use super::{Checker, Outcome, explain};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Evidence, Item, Proof, Tally};
use crate::lang::syntax::ast::{Antecedent, Claim, Head, Ident, RawProof, RawTheorem};
use crate::logic::{Derivation, Failure, Hypothesis, Lemma, same_steps};
use crate::meaning::Term;
use crate::search::{Parse, Problem};

/// The most parses that a written proof is tried on.
const MAX_PARSES: usize = 1_000;

/// A proof of one parse.
struct Attempt {
    parse: Parse,
    written: Derivation,
    cut_free: Derivation,
    reading: Option<Term>,
}

impl Checker<'_> {
    pub(super) fn theorem(&self, raw: &RawTheorem) -> Result<Outcome, Vec<Fault>> {
        let hypotheses = self.hypotheses(raw)?;
        let problem = self.problem(&raw.tree.sequent)?;
        let Attempt { parse, written, cut_free, reading } = self.best_attempt(raw, &problem, &hypotheses)?;
        let unreadable = reading.is_none().then(|| match &raw.tree.sequent.left {
            Antecedent::Formula(_) => "only a proof of a phrase has a reading".to_owned(),
            Antecedent::Phrase(_) if written.has_hypotheses() => {
                "a proof that rests on hypotheses has no reading".to_owned()
            }
            Antecedent::Phrase(_) => self.why_meaningless(&parse, &problem.goal),
        });
        let lemma = Lemma::new(raw.name.it.clone(), hypotheses.clone(), written)
            .map_err(|_| explain::unbuilt(Failure::Refused, &raw.name.range))?;
        let own = reading.as_ref().ok_or_else(|| unreadable.clone().unwrap_or_default());
        let claims = self.claims(&raw.claims, &problem, &Subject::Proof { reading: own, parse: &parse });
        let item = Proof {
            lemma,
            reading: claims.claimed.first().or(reading.as_ref()).map(Term::notation),
            proofs: claims.proofs,
        };
        let evidence = vec![Evidence { name: raw.name.it.clone(), hypotheses, derivation: cut_free.clone() }];
        let theorem = Theorem { item: item.clone(), cut_free, problem, unreadable };
        Ok(Outcome {
            item: Some(Item::Proof(item)),
            definition: Some((raw.name.clone(), Named::Theorem(Arc::new(theorem)))),
            tally: Tally { proofs: 1, claims: raw.claims.len() - claims.faults.len() },
            faults: claims.faults,
            evidence,
            continues_table: false,
        })
    }

    fn hypotheses(&self, raw: &RawTheorem) -> Checked<Vec<Hypothesis>> {
        let mut hypotheses: Vec<Hypothesis> = Vec::new();
        for (name, sequent) in &raw.hypotheses {
            if hypotheses.iter().any(|earlier| earlier.name == name.it) {
                return Err(declared_twice(name, "a hypothesis"));
            }
            hypotheses.push(Hypothesis { name: name.it.clone(), sequent: self.sequent(sequent)? });
        }
        Ok(hypotheses)
    }

    /// The parses that a written proof could be of.
    pub(super) fn parses(&self, problem: &Problem, range: &Range<usize>) -> Checked<Vec<Parse>> {
        if problem.phrase.is_fixed() {
            return Ok(vec![problem.phrase.first_parse()]);
        }
        let parses =
            problem.parses(MAX_PARSES + 1).map_err(|reason| explain::stopped(reason, problem, range))?;
        match parses.len() {
            0 => Err(explain::underivable(problem, range)),
            1..=MAX_PARSES => Ok(parses),
            _ => Err(Fault::malformed(
                range,
                format!("this phrase has more than the limit of {MAX_PARSES} parses to try a proof on"),
            )
            .hint("add brackets")),
        }
    }

    /// The proof, on the first parse that it fits and that gives the claimed reading. If it fits
    /// none, the errors are those of the parse on which it got furthest.
    fn best_attempt(
        &self,
        raw: &RawTheorem,
        problem: &Problem,
        hypotheses: &[Hypothesis],
    ) -> Result<Attempt, Vec<Fault>> {
        let range = &raw.tree.sequent.range;
        if let Some(auto) = raw.bare_auto().filter(|_| !problem.phrase.is_fixed()) {
            let found = problem.smallest().map_err(|reason| explain::stopped(reason, problem, auto))?;
            let found = found.ok_or_else(|| explain::underivable(problem, auto))?;
            return Ok(self.attempt(raw, problem, found.parse, found.derivation)?);
        }
        let (mut first, mut furthest) = (None, Vec::new());
        let progress = |faults: &[Fault]| faults.last().map(|fault| fault.0.range.start);
        let parses = self.parses(problem, range)?;
        let is_only = parses.len() == 1;
        for parse in parses {
            match Proving::run(self, hypotheses, |proving| {
                proving.check_tree(&raw.tree, problem.sequent(&parse))
            }) {
                Ok(written) => {
                    let attempt = self.attempt(raw, problem, parse, written)?;
                    if is_only || self.gives_claimed_reading(raw, problem, &attempt) {
                        return Ok(attempt);
                    }
                    first.get_or_insert(attempt);
                }
                Err(faults) if progress(&faults) > progress(&furthest) => furthest = faults,
                Err(_) => {}
            }
        }
        first.ok_or(furthest)
    }

    fn attempt(
        &self,
        raw: &RawTheorem,
        problem: &Problem,
        parse: Parse,
        written: Derivation,
    ) -> Checked<Attempt> {
        let cut_free = self.cut_free(&written, &raw.name.range)?;
        let reading = parse.reading(&cut_free, &self.environment.model);
        let reading = reading.map_err(|reason| explain::stopped(reason, problem, &raw.name.range))?;
        Ok(Attempt { parse, written, cut_free, reading })
    }

    fn gives_claimed_reading(&self, raw: &RawTheorem, problem: &Problem, attempt: &Attempt) -> bool {
        raw.claims.iter().all(|claim| match &claim.it {
            Claim::Reading(term) => self.claimed_term(term, problem).ok() == attempt.reading,
            _ => true,
        })
    }

    pub(super) fn equality(&self, name: &Ident, raw: &RawProof) -> Result<Outcome, Vec<Fault>> {
        let theorem = self.environment.theorem(name)?;
        let lemma = &theorem.item.lemma;
        let goal = lemma.derivation().conclusion().clone();
        let other = Proving::run(self, lemma.hypotheses(), |proving| proving.check(raw, goal))?;
        let cut_free = self.cut_free(&other, &raw.head.range)?;
        if !same_steps(&theorem.cut_free, &cut_free) {
            let forms = [format!("{} = {}", name.it, theorem.cut_free), format!("this term = {cut_free}")];
            return Err(Fault::wrong(
                &raw.head.range,
                format!("this is not the same derivation as {}", code(&name.it)),
            )
            .label("both prove the sequent, but by other steps")
            .hint(explain::pasteable("their cut-free forms are:", forms))
            .into());
        }
        let other = Proving::new(self, lemma.hypotheses(), 0).as_written(raw)?;
        Ok(Outcome::claim(Item::Equality { name: name.it.clone(), other }))
    }
}

impl RawTheorem {
    /// Where `auto` stands, if it is the whole proof.
    pub(in crate::lang) fn bare_auto(&self) -> Option<&Range<usize>> {
        let by = self.tree.by.as_ref()?;
        let is_bare =
            matches!(by.head.it, Head::Auto) && by.arguments.is_empty() && self.tree.premises.is_empty();
        is_bare.then_some(&by.head.range)
    }
}
