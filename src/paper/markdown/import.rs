//! What `import` reads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::prepared::Dialect;
use super::reader::{Checker, Reader};
use crate::diagnostic::{Excerpt, Source};
use crate::lang::{Import, Importer};
use crate::paper::world::{FileError, World, beside, is_paper};

pub(super) struct Files<'w>(pub(super) &'w dyn World);

impl Importer for Files<'_> {
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String> {
        let path = beside(self.0, from.path(), path);
        let identity = self.0.identity(&path).map_err(reason)?;
        let source = self.0.source(&path).map_err(reason)?;
        let blocks = if is_paper(&path) { blocks_of(&source) } else { vec![Excerpt::whole(&source)] };
        Ok(Import { identity, blocks })
    }

    fn identity(&self, source: &Source) -> Option<PathBuf> {
        self.0.identity(source.path()).ok()
    }
}

fn reason(error: FileError) -> String {
    if error == FileError::Outside {
        format!("{error} ({})", FileError::OUTSIDE_HINT)
    } else {
        error.to_string()
    }
}

/// What is wrong with the paper's Markdown is reported when it is read for its own sake.
fn blocks_of(paper: &Arc<Source>) -> Vec<Excerpt> {
    let mut reader = Reader::new(paper, &Nowhere, Checker::Collect(Vec::new()));
    reader.parse(&Excerpt::whole(paper), Dialect::Paper);
    match reader.checker {
        Checker::Collect(blocks) => blocks,
        Checker::Check(_) => Vec::new(),
    }
}

/// For a text whose images and links do not concern us.
struct Nowhere;

impl World for Nowhere {
    fn source(&self, _: &Path) -> Result<Arc<Source>, FileError> {
        Err(FileError::NotFound)
    }

    fn identity(&self, _: &Path) -> Result<PathBuf, FileError> {
        Err(FileError::NotFound)
    }
}
