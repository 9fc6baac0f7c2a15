//! The document tree as HTML, LaTeX, Typst and PDF.
//!
//! What all formats share is decided once: [`notation`] turns formulas and terms into runs of
//! pieces, [`present`] turns checked items into [`display`]s, and [`fit`] fits their [`tree`]s to a page.

#[macro_use]
mod templates;

pub(crate) mod agda;
mod arguments;
mod arxiv;
mod bidi;
mod breaking;
mod categories;
mod declarations;
mod display;
mod file;
mod fit;
mod highlight;
pub(crate) mod html;
pub(crate) mod latex;
mod lettering;
mod links;
mod metrics;
mod name_column;
mod notation;
#[cfg(feature = "pdf")]
pub(crate) mod pdf;
mod present;
mod print;
mod printer;
mod refusal;
mod strength;
mod syntax_tree;
mod table;
pub(crate) mod terminal;
mod tree;
pub(crate) mod typst;

pub(crate) use file::File;
pub(crate) use print::{PdfLimits, PrintedPaper, WholeBook, tex_path};
pub(crate) use printer::{PrintFormat, PrintOptions, Printer};
pub(crate) use templates::Overrides;

/// Whether [`latex::derivation`] and [`typst::derivation`] have to leave out steps or symbols.
pub(crate) fn is_too_large_to_set(drawing: &crate::lang::Drawing) -> bool {
    tree::Tree::of(drawing, false).is_abridged()
}
