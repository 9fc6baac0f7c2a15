//! Elaboration: from statements as written to checked items.
//!
//! A module imports only from those before it: `explain`, `environment`, `context`, `sequents`,
//! `verdicts`, `defined_operators`, `hypothesis_names`, `node_terms`, `tables`, `drawings`,
//! `subtrees`, `written`, `statements`, `coherence`.

pub(super) mod coherence;
pub(super) mod context;
mod defined_operators;
pub(super) mod drawings;
pub(super) mod environment;
mod examples;
pub(super) mod explain;
mod hypothesis_names;
mod node_terms;
mod schemas;
pub(super) mod sequents;
pub(super) mod statements;
pub(super) mod subtrees;
mod tables;
pub(super) mod verdicts;
pub(super) mod written;
