//! The statements and spans that assert or show something.

pub(in crate::lang) mod arguments;
pub(in crate::lang) mod claims;
mod equivalence;
pub(in crate::lang) mod outcome;
mod pictures;
mod sentences;
mod show;
pub(in crate::lang) mod spans;
mod theorems;

use self::outcome::Outcome;
use super::context::Context;
use super::environment::record::Finding;
use super::verdicts::readings;
use super::written::refusals;
use crate::lang::fault::Fault;
use crate::lang::syntax::ast::{Assertion, Show, View};

/// Several errors come back where a proof has several holes.
pub(in crate::lang) fn assertion(
    context: &Context<'_>,
    assertion: &Assertion,
) -> Result<Outcome, Vec<Fault>> {
    Ok(match assertion {
        Assertion::Theorem(theorem) => theorems::theorem(context, theorem)
            .map_err(|faults| refusals::with_trees(context, theorem, faults))?,
        Assertion::Equality(name, proof) => theorems::equality(context, name, proof)?,
        Assertion::Sentence(sentence) => sentences::sentence(context, sentence)?,
        Assertion::Refutation(sequent) => sentences::refutation(context, sequent)?,
        Assertion::Show(show) => {
            let item = Some(show::show(context, show)?);
            let claim = match show {
                Show::Named(View::Proofs, name, _) => readings::about(context, name, Finding::Proofs),
                Show::Named(View::Readings, name, _) => {
                    readings::about(context, name, Finding::Readings { are_claimed: true })
                }
                _ => None,
            };
            Outcome { item, claims: Vec::from_iter(claim), ..Outcome::default() }
        }
    })
}
