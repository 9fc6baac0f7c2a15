//! The `lg` language: parsing, and elaboration into checked items.

mod block;
mod check;
mod fault;
mod import;
mod item;
mod query;
mod scope;
mod settings;
mod syntax;
#[cfg(test)]
mod tests;
mod volume;

pub(crate) use import::{Import, Importer};
pub(crate) use item::{
    Analysis, Declaration, Dossier, Evidence, Goal, Inline, Item, Operation, Proof, ProofTerm, Reading,
    Refusal, Rewrite, Sentence, ShownProof, Tally,
};
pub(crate) use query::{Answer, Question, Unanswered, ask};
pub(crate) use scope::{BlockMode, Scope};
pub(crate) use settings::Settings;
pub(crate) use syntax::{Highlight, highlight};
