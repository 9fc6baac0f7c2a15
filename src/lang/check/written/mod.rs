//! Proofs as their authors write them. A proof is read from what it states: an entry or a bracket stays
//! open until a line or a rule settles it, and search runs only at `auto`.

mod alternatives;
mod auto;
mod derived_rules;
mod entries;
mod holes;
mod lambda;
pub(super) mod lemmas;
pub(in crate::lang) mod line_terms;
mod lookahead;
mod mismatches;
pub(super) mod proof;
pub(super) mod refusals;
mod several;
pub(in crate::lang) mod steps;
mod terms;
mod trees;
mod trial;
mod unification;
mod ways;
