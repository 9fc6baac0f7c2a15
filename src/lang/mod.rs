//! The `lg` language: parsing, and elaboration into checked items.

mod ahead;
mod as_written;
mod block;
mod check;
mod defaults;
mod editing;
mod entailment_items;
mod exhibits;
mod fault;
mod hole;
mod import;
mod inspection;
mod item;
mod joining;
mod library;
mod linking;
mod own_trees;
mod phrase_text;
mod query;
mod refused;
mod scope;
mod settings;
mod sheet;
mod syntax;
#[cfg(test)]
mod tests;
mod usage;

pub(crate) use ahead::Ahead;
pub(crate) use defaults::default_symbols;
pub(crate) use editing::{
    Action, ActionKind, Declared, DeclaredId, Description, Disclosure, Index, Inquiry, Mention, NameKind,
    Probe, Reply, Vocabulary, WrittenProof,
};
pub(crate) use entailment_items::{Argument, Proposition, ShownModel, Strength};
pub(crate) use import::{Import, Importer};
pub(crate) use inspection::Inspection;
pub(crate) use item::{
    Analysis, Declaration, Derivations, Drawing, Evidence, Gap, Goal, Inline, Item, ModeRange, Offers, Open,
    Operation, Printable, Proof, ProofTerm, Range, Reading, Refusal, Rewrite, Searched, Sentence, ShownProof,
    StatedLine, StatedRule, Subject, Tally, Treatment,
};
pub(crate) use joining::gaps;
pub(crate) use linking::Linking;
pub(crate) use own_trees::{Ground, Held, Objection, TreeChecker};
pub(crate) use phrase_text::{PhrasePart, PhraseText};
pub(crate) use query::{Answer, Question, Unanswered, ask};
pub(crate) use refused::{WrittenRule, WrittenStep};
pub(crate) use scope::{BlockMode, Scope};
pub(crate) use settings::{Look, Settings};
pub(crate) use sheet::{Omission, Sheet};
pub(crate) use syntax::{
    Highlight, TEX_COMMANDS, claim_words, highlight, is_name, is_name_part, keywords, view_words,
};
