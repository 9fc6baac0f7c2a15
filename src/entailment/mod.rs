//! Entailment between readings, in classical logic with equality.
//!
//! Three parts are trusted: `translation`, from terms to first-order formulas; `certificate` with
//! `propagation`, which replays a proof; and `interpretation`, which evaluates formulas in a model.
//! `prover` and `finder` only propose proofs and models to them, and `reasoner` chooses the translations.

mod budget;
mod certificate;
mod comparison;
mod countermodel;
mod decision;
mod extension;
mod finder;
mod formula;
mod inference;
mod interpretation;
mod propagation;
mod prover;
mod reasoner;
mod sat;
mod shape;
#[cfg(test)]
mod tests;
mod tptp;
mod translation;

pub(crate) use budget::Undecided;
pub(crate) use comparison::Comparison;
pub(crate) use countermodel::Countermodel;
pub(crate) use extension::{Argument, Element, Extension};
pub(crate) use inference::{Inference, Verdict};
pub(crate) use translation::{Theory, absurdity};
