//! The statement `show`.

use std::ops::Range;
use std::sync::Arc;

use num_bigint::BigUint;

use super::environment::{Named, Theorem};
use super::{Checker, explain};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Analysis, Item, Rewrite, Sentence, ShownProof};
use crate::lang::syntax::ast::{Ident, Show, View};
use crate::logic::{Failure, Rewritten, Rule, expanded, relabel, rewrite_once};
use crate::meaning::cps_term;
use crate::search::{Problem, Stopped};

/// The most proofs that `show proofs` lists.
const MAX_SHOWN_PROOFS: usize = 100;
/// The most steps in all the trees of one `show steps`.
const MAX_SHOWN_STEPS: usize = 50_000;

impl Checker<'_> {
    pub(super) fn show(&self, show: &Show) -> Checked<Item> {
        let calculus = self.environment.calculus;
        match show {
            Show::Lexicon if self.listing_budget.is_none() => Ok(Item::Declarations(Vec::new())),
            Show::Lexicon => Ok(Item::Declarations(self.environment.lexicon.clone())),
            Show::Rules(rules) if rules.is_empty() => {
                Ok(Item::Rules(Rule::all().filter(|&rule| calculus.has_rule(rule)).collect()))
            }
            Show::Rules(rules) => {
                rules.iter().try_for_each(|rule| self.environment.admit_rule(rule.it, &rule.range))?;
                Ok(Item::Rules(rules.iter().map(|rule| rule.it).collect()))
            }
            Show::Named(View::Proofs, name) => self.show_proofs(name),
            Show::Named(view, name) => match (self.environment.named(name)?, view) {
                (Named::Sentence(sentence), View::Itself) => {
                    let mut item = Arc::clone(&sentence.item);
                    // A sentence in a hidden block has not been prepared for the page.
                    if let (Analysis::Unlisted(_), Some(budget)) = (&item.analysis, self.listing_budget) {
                        let list = || {
                            Problem { budget, ..sentence.problem.clone() }
                                .readings(&self.environment.model)
                                .ok()
                        };
                        let readings = sentence.readings.get().cloned().or_else(list);
                        let analysis = self.analysis(sentence.witness.as_ref(), readings.as_deref());
                        item = Arc::new(Sentence { analysis, ..Sentence::clone(&item) });
                    }
                    Ok(Item::RecalledSentence(item))
                }
                _ => self.show_theorem(*view, name, self.environment.theorem(name)?),
            },
        }
    }

    fn show_theorem(&self, view: View, ident: &Ident, theorem: &Theorem) -> Checked<Item> {
        let (name, range) = (ident.it.clone(), &ident.range);
        let written = theorem.item.lemma.derivation();
        let unbuilt = |failure: Failure| explain::unbuilt(failure, range);
        let labelled = |derivation| relabel(&derivation, written.conclusion().clone()).map_err(unbuilt);
        Ok(match view {
            View::Itself | View::Proofs => Item::Recalled(theorem.item.clone()),
            View::CutFree => Item::CutFree { name, derivation: labelled(theorem.cut_free.clone())? },
            View::Term => Item::Term { name, derivation: written.clone() },
            View::Cps => self.show_cps(ident, theorem)?,
            View::Steps => {
                let start = labelled(expanded(written).map_err(unbuilt)?)?;
                let (mut rewrites, mut size) = (Vec::<Rewrite>::new(), 0);
                while let Some(Rewritten { cut_formula, result }) =
                    rewrite_once(rewrites.last().map_or(&start, |last| &last.result)).map_err(unbuilt)?
                {
                    size += result.size();
                    if size > MAX_SHOWN_STEPS {
                        let message = format!(
                            "the trees of this cut elimination have more than the limit of {MAX_SHOWN_STEPS} steps"
                        );
                        return Err(
                            Fault::malformed(range, message).hint("`show cutfree` shows the result alone")
                        );
                    }
                    rewrites.push(Rewrite { cut_formula, result: labelled(result)? });
                }
                Item::Steps { name, start, rewrites }
            }
        })
    }

    fn show_cps(&self, name: &Ident, theorem: &Theorem) -> Checked<Item> {
        if theorem.cut_free.has_hypotheses() {
            return Err(Fault::malformed(
                &name.range,
                format!("{} rests on hypotheses, so it has no CPS term", code(&name.it)),
            )
            .hint("show a proof that supplies them"));
        }
        let model = &self.environment.model;
        let sequent = model.oriented(theorem.cut_free.conclusion());
        let ty = model.proof_type(&sequent).notation();
        let proof = model
            .orient(&theorem.cut_free, sequent)
            .map_err(|failure| explain::unbuilt(failure, &name.range))?;
        let term = cps_term(&proof).map_err(|_| explain::unevaluated(&name.range))?;
        Ok(Item::Cps { name: name.it.clone(), term: term.notation(), ty })
    }

    fn show_proofs(&self, name: &Ident) -> Checked<Item> {
        let named = self.environment.named(name)?;
        let problem = self.problem_behind(named);
        let list = || -> Result<Vec<ShownProof>, Stopped> {
            let show = |found: crate::search::Found| {
                let reading = found.parse.reading(&found.derivation, &self.environment.model)?;
                Ok(ShownProof { derivation: found.derivation, reading: reading.map(|term| term.notation()) })
            };
            problem.proofs(MAX_SHOWN_PROOFS)?.into_iter().map(show).collect()
        };
        let shown = list().map_err(|reason| explain::stopped(reason, &problem, &name.range))?;
        Ok(Item::Proofs { name: name.it.clone(), shown, total: self.count(named, &name.range)? })
    }

    /// The problem of an earlier statement, with the budget that holds now.
    pub(super) fn problem_behind(&self, named: &Named) -> Problem {
        let problem = match named {
            Named::Theorem(theorem) => &theorem.problem,
            Named::Sentence(sentence) => &sentence.problem,
        };
        Problem { budget: self.budget, ..problem.clone() }
    }

    pub(super) fn count(&self, named: &Named, range: &Range<usize>) -> Checked<BigUint> {
        let problem = self.problem_behind(named);
        let count = || problem.count().map_err(|reason| explain::stopped(reason, &problem, range));
        match named {
            Named::Theorem(theorem) => theorem.item.proofs.clone().map_or_else(count, Ok),
            Named::Sentence(sentence) => remembered(&sentence.proofs, count).cloned(),
        }
    }
}

/// What `cell` holds, worked out first if it holds nothing.
pub(super) fn remembered<T>(
    cell: &std::sync::OnceLock<T>,
    work_out: impl FnOnce() -> Checked<T>,
) -> Checked<&T> {
    if let Some(known) = cell.get() {
        return Ok(known);
    }
    let value = work_out()?;
    Ok(cell.get_or_init(|| value))
}
