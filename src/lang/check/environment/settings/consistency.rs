//! Which settings go together, and with what the scope already holds.

use std::ops::Range;
use std::sync::Arc;

use crate::lang::check::environment::choices::Choices;
use crate::lang::check::environment::state::{Environment, Named};
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::logic::{Base, Calculus, Derivation, Formula, Operators, System};
use crate::meaning::Semantics;

impl Environment {
    pub(in crate::lang) fn resolve(&mut self) {
        self.grammar.choices.resolve(Arc::make_mut(&mut self.grammar.theory));
    }

    /// Checks that the settings so far go together. `range` is that of the last one.
    pub(in crate::lang) fn check_settings(&mut self, range: &Range<usize>) -> Checked<()> {
        let (Choices { semantics, system, external, .. }, theory) =
            (&self.grammar.choices, &self.grammar.theory);
        let calculus = &theory.calculus;
        let fault = if semantics.is_some_and(|own| own != theory.model.semantics) {
            match theory.model.semantics {
                Semantics::Direct => Fault::malformed(
                    range,
                    format!("the calculus {calculus} has direct semantics only"),
                )
                .hint("call-by-value, call-by-name and polarised semantics are for LG, LG0 and plain NL"),
                _ => needs_lambek(range, calculus.definition().base, "direct semantics needs"),
            }
        } else if let Some(system) = system.filter(|&own| own != theory.system) {
            let fault = Fault::malformed(range, format!("this grammar has no proofs in {system}"));
            fault.hint(why_no_system(calculus, system))
        } else if external.as_ref().is_some_and(|own| own.iter().any(|own| !theory.external.contains(own))) {
            Fault::malformed(range, "`external` needs direct semantics").hint("add `semantics direct`")
        } else if let Err(fault) = self.check_additions(range) {
            fault
        } else {
            return Ok(());
        };
        let (semantics, system) = (Some(theory.model.semantics), Some(theory.system));
        let made = std::mem::take(&mut self.grammar.choices.made);
        self.grammar.choices = Choices { semantics, system, external: None, made };
        self.grammar.progress.has_failed_calculus = true;
        self.grammar.progress.has_failed_model = true;
        Err(fault)
    }

    /// Checks what this scope declared, imported or claimed before its calculus was chosen.
    pub(in crate::lang) fn keep_within(&self, calculus: &Calculus, range: &Range<usize>) -> Checked<()> {
        let grammar = &self.grammar;
        let foreign = |operators: Operators| {
            operators.connectives().find(|&own| !calculus.has_connective(own)).map(|own| self.quote(&own))
        };
        let in_formula = |formula: &Formula| foreign(formula.operators());
        let in_proof = |proof: &Derivation| {
            let system = calculus.system(proof.system().style);
            proof.replayed(system, &Formula::clone).err()?;
            let is_foreign = |step: &Derivation| {
                step.rule().is_some_and(|own| system.rules.iter().all(|rule| rule.name != own.name))
            };
            let sequent = proof.conclusion();
            in_formula(&sequent.left)
                .or_else(|| in_formula(&sequent.right))
                .or_else(|| Some(self.quote(proof.find(&is_foreign)?.step())))
        };
        let types = grammar.formulas[grammar.inherited[0]..]
            .iter()
            .map(|(name, formula)| (name, in_formula(formula)));
        let words = grammar.entries[grammar.inherited[1]..].iter();
        let words = words
            .map(|word| (word, grammar.words[word].entries.iter().find_map(|own| in_formula(&own.formula))));
        let proofs =
            self.named.iter().filter(|(_, named)| *named.grammar() == grammar.name).map(|(name, named)| {
                match named {
                    Named::Theorem(theorem) => (name, in_proof(&theorem.cut_free)),
                    Named::Sentence(sentence) => {
                        (name, sentence.witness.as_ref().and_then(|found| in_proof(&found.derivation)))
                    }
                }
            });
        let named =
            types.chain(words).chain(proofs).filter_map(|(name, foreign)| Some((code(name), foreign?))).min();
        let claimed = || Some(("a claim above".to_owned(), foreign(grammar.progress.claimed)?));
        match named.or_else(claimed) {
            Some((user, foreign)) => Err(Fault::wrong(
                range,
                format!("{user} uses {foreign}, which is not in the calculus {calculus}"),
            )),
            None => Ok(()),
        }
    }
}

/// What it would take for `calculus` to have proofs in `system`.
pub(in crate::lang) fn why_no_system(calculus: &Calculus, system: System) -> String {
    let offered = System::ALL.into_iter().filter(|&own| calculus.offers(own)).map(|own| code(own.keyword()));
    match system {
        System::Focused if calculus.offers(system) => "it needs `semantics polarised`".into(),
        _ if calculus.definition().base.is_lambek() => {
            format!("the calculus {calculus} has {}", listed(offered, "and"))
        }
        _ => "it needs a calculus without Grishin connectives, such as `calculus NL` or `calculus L`".into(),
    }
}

pub(in crate::lang) fn needs_lambek(range: &Range<usize>, base: &Base, subject: &str) -> Fault {
    Fault::malformed(range, format!("{subject} a calculus without Grishin connectives"))
        .label(format!("the calculus is {base:?}"))
        .hint("declare `calculus NL` or `calculus L` first")
}
