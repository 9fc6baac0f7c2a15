//! From the text of a block to statements. Of what has been declared, only [`Input`] is known here.

pub(super) mod ast;
mod clean;
mod cursor;
mod declaration;
mod entailment;
mod formula;
mod highlight;
mod input;
mod keywords;
mod layout;
mod proof;
mod ranges;
mod rule;
mod span;
mod spelling;
mod statement;
mod structure;
mod subtrees;
mod symbol;
mod term;

pub(super) use clean::Cleaned;
pub(crate) use clean::TEX_COMMANDS;
pub(super) use cursor::names_in;
pub(crate) use cursor::{is_name, is_name_part};
pub(super) use declaration::word_key;
pub(crate) use highlight::{Highlight, highlight};
pub(super) use input::{Input, Place};
pub(crate) use keywords::{claim_words, keywords, view_words};
pub(super) use layout::{Line, is_assertion, statements};
pub(super) use proof::RESERVED;
pub(super) use span::{parse_sequent, parse_span};
pub(super) use statement::parse_statement;
pub(super) use symbol::standard_spellings;
#[cfg(test)]
pub(in crate::lang) use term::parse_term;
