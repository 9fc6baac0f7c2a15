//! What a paper has declared so far, and the statements that add to it. Nothing here searches.

mod abbreviations;
mod appearances;
mod bare_hypotheses;
mod choices;
mod clashes;
mod clauses;
mod connectives;
mod declarations;
mod features;
pub(in crate::lang) mod formulas;
pub(in crate::lang) mod grammar;
mod indices;
mod lexicon;
mod notation;
pub(in crate::lang) mod phrases;
mod postulates;
mod raising;
pub(in crate::lang) mod record;
mod rules;
pub(in crate::lang) mod schemas;
pub(in crate::lang) mod settings;
pub(in crate::lang) mod state;
mod structures;
mod symbols;
mod terms;
pub(in crate::lang) mod tokens;
mod words;
