//! What a paper has declared so far, and the statements that add to it. Nothing here searches.

mod abbreviations;
mod appearances;
mod bare_hypotheses;
mod clashes;
mod declarations;
mod features;
pub(in crate::lang) mod formulas;
pub(in crate::lang) mod grammar;
mod indices;
mod lexicon;
mod notation;
pub(in crate::lang) mod phrases;
mod postulates;
pub(in crate::lang) mod record;
pub(in crate::lang) mod schemas;
pub(in crate::lang) mod settings;
pub(in crate::lang) mod state;
mod symbols;
mod terms;
pub(in crate::lang) mod tokens;
mod words;
