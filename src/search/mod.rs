//! Derivability, counts, readings and bracketings. Nothing here is trusted to make a proof: what
//! search finds goes through the kernel.
//!
//! The semantics says when two proofs are the same, and each answer to that has an engine. A calculus that is known
//! only by its table has its own.

mod algebraic;
mod balance;
mod budget;
mod decision;
mod engine;
mod focused;
mod lambek;
mod phrase;
mod presentation;
mod problem;
mod progress;
mod table;

pub(crate) use balance::{Imbalance, imbalance};
pub(crate) use budget::{Expenses, Stopped};
pub(crate) use decision::{Decision, Refutation};
pub(crate) use phrase::{Entry, Parse, Phrase};
pub(crate) use problem::{Found, Interpretation, Method, Problem, Theory};
pub(crate) use progress::Running;
pub(crate) use table::{Flaw, Obstacle};
