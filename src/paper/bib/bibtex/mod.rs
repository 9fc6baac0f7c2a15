//! The `.bib` format, as BibTeX and BibLaTeX have it.

mod copy;
mod database;
mod dates;
mod fields;
mod import;
mod markup;
mod names;
mod record;
mod variables;

pub(crate) use copy::for_bibtex;
pub(super) use database::Database;
pub(super) use import::work;
pub(super) use markup::literal;
pub(super) use record::is_safe_key;
pub(super) use variables::TEXT_FIELDS;
