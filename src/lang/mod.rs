//! The `lg` language: parsing, and elaboration into checked items.

mod item;
mod scope;

pub(crate) use item::{
    Analysis, Declaration, Goal, Inline, Item, Proof, Reading, Refusal, Rewrite, Sentence, ShownProof, Tally,
};
pub(crate) use scope::{BlockMode, Highlight, Import, Importer, Scope, Settings, highlight};
