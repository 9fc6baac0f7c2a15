//! From terms to first-order formulas.
//!
//! A constant with its arguments is one symbol, applied to the individuals in them. Quantifiers over
//! higher types give way to a witness or to some instances, so a formula may come out weaker than
//! its term, never stronger: a refutation of the formulas always refutes the terms. With `tables` in
//! the place of instances it is the other way round, and the formulas serve to find a model.

mod atoms;
mod candidates;
mod connectives;
mod extensionality;
mod higher;
mod numerals;
mod problem;
mod reader;
mod tables;
mod tabulation;

pub(crate) use candidates::absurdity;
pub(super) use candidates::individual_sort;
pub(crate) use problem::Theory;
pub(super) use problem::{Formulas, Problem, Propositions, Question, Translation};
pub(super) use tabulation::{FORMS, FirstOrder, Observed, TRUTH_VALUES, Tabulation, tuples};
