//! Citations and the list of works cited.
//!
//! [`bibtex`] reads entries as [`work`]s, [`csl`] sets those in a style, and the [`library`] joins the two.

mod bibtex;
pub(super) mod commands;
mod csl;
mod csl_data;
mod fault;
mod library;
mod math;
mod terms;
mod work;

pub(crate) use bibtex::for_bibtex;
pub(super) use csl::{CitationStyle, Occurrence, Options, SetCitation};
pub(super) use csl_data::to_biblatex;
pub(super) use library::{BibliographyFile, Library, Works};
