//! The `lg` language: parsing, and elaboration into checked items.

mod block;
mod check;
mod fault;
mod item;
mod query;
mod scope;
mod syntax;
#[cfg(test)]
mod tests;

pub(crate) use item::{
    Analysis, Declaration, Evidence, Goal, Inline, Item, Proof, Reading, Refusal, Rewrite, Sentence,
    ShownProof, Tally,
};
pub(crate) use query::{Answer, Question, Unanswered, ask};
pub(crate) use scope::{BlockMode, Import, Importer, Scope, Settings};
pub(crate) use syntax::{Highlight, highlight};
