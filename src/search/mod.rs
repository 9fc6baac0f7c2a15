//! Derivability, counts, readings and bracketings. Nothing here is trusted to make a proof: what
//! search finds is a sketch, which the kernel turns into a derivation.

mod arena;
mod balance;
mod budget;
mod chart;
mod forms;
mod generic;
mod interpolants;
mod orbit;
mod phrase;
mod problem;
mod prover;
mod sketch;
#[cfg(test)]
mod tests;

pub(crate) use balance::{Imbalance, imbalance};
pub(crate) use budget::Stopped;
pub(crate) use phrase::{Entry, Parse, Phrase};
pub(crate) use problem::{Found, Interpretation, Problem};
