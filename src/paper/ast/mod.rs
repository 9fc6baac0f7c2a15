//! The document tree, which all passes and writers share.
//!
//! Every string in it is plain text that a renderer must escape, except in [`Raw`], [`Math`] and
//! where a field says that it holds LaTeX. Ids are unique within a paper, and hold no white space.

pub(super) mod address;
mod bibliography;
mod block;
mod direction;
mod document;
mod extracts;
mod figure_row;
mod formats;
mod inline;
pub(super) mod inlines;
mod language;
mod manuscript;
mod meta;
mod numbering;
mod plain;
mod raw;
mod reference;
mod switches;
mod syntax_tree;
mod versions;
pub(super) mod walk;
mod words;

pub(crate) use bibliography::*;
pub(crate) use block::*;
pub(crate) use direction::*;
pub(crate) use document::*;
pub(crate) use extracts::*;
pub(super) use figure_row::FIGURE_ROW;
pub(crate) use formats::*;
pub(crate) use inline::*;
pub(crate) use inlines::repeatable;
pub(crate) use language::language_tag;
pub(crate) use manuscript::*;
pub(crate) use meta::*;
pub(crate) use numbering::*;
pub(super) use plain::plain;
pub(crate) use raw::*;
pub(crate) use reference::*;
pub(crate) use switches::*;
pub(crate) use syntax_tree::*;
pub(crate) use versions::*;
pub(crate) use words::*;
