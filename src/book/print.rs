//! A book as LaTeX, Typst or PDF: a document for each paper, or one for all.

use super::builder::{Edition, Rendered};
use super::shelf::Paper;
use super::{Error, Format};

/// The name of the one document, without its extension.
pub(super) const VOLUME: &str = "book";

pub(super) fn require(_formats: &[Format]) -> Result<(), Error> {
    Ok(())
}

pub(super) fn render(_format: Format, _edition: &Edition<'_>, _papers: &[Paper]) -> Result<Rendered, Error> {
    Err(Error::new("only `--to html` can be built yet"))
}
