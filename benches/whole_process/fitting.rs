//! Fitting real trees to a page.

use std::path::Path;

use crate::Result;

/// Names the paper, which is not ours to keep.
pub(crate) const VARIABLE: &str = "LGBOOK_TREEBANK";

/// Copies the treebank to `paper`, so that nothing is built beside the original.
pub(crate) fn write(paper: &Path) -> Result<()> {
    Ok(std::fs::write(paper, std::fs::read(std::env::var(VARIABLE)?)?)?)
}
