//! Search under direct semantics, where a proof is its entries and its axiom links.
//!
//! A linking is a natural deduction in long normal form without its structural steps. The `chart` finds
//! linkings from the goal upwards, pruned by counts of atoms and by what the postulates leave of word
//! `order`, and packs them in a `forest`. On the way down again it gives each the `structures` that it can
//! have, by `rewriting` and `contraction`, as in a proof net. That alone decides what is a proof. One proof is
//! looked for in ever wider `attempt`s. The structural steps are only worked out for the proofs that are asked
//! for, by `plans` and `building`.

mod abstraction;
mod agreement;
mod arranging;
mod attempt;
mod brackets;
mod building;
mod chart;
mod classes;
mod clauses;
mod closure;
mod contraction;
mod cover;
mod division;
mod drafts;
mod engine;
mod fitting;
mod forest;
mod infixes;
mod ledger;
mod linkings;
mod listing;
mod matching;
mod occurrences;
mod operators;
mod order;
mod packing;
mod patterns;
mod plans;
mod postulates;
mod rewriting;
mod setting;
mod spans;
mod structures;
mod tally;
#[cfg(test)]
mod tests;

pub(super) use engine::Lambek;
