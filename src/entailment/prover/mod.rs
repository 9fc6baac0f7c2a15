//! The search for a certificate. Nothing here is trusted.
//!
//! The SAT solver proposes truth values for the instances so far. The prover follows them down to the
//! literals that make the formulas true, and adds what rules that proposal out: laws of equality and of
//! counting that it breaks, the instances at which two of those literals unify with opposite signs, and instances that
//! are false in the model that it suggests.

mod congruence;
mod connections;
mod counting;
mod estimate;
mod exceptions;
mod instances;
mod journal;
mod patterns;
mod proposal;
mod rounds;
mod unification;

pub(super) use rounds::{Progress, Prover, Strategy};
