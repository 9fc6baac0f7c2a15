//! How `import` reaches other files, and `symbol` the TeX of its paper.

use std::path::PathBuf;

use crate::diagnostic::{Excerpt, Source};
use crate::logic::GlyphMath;

/// The statements of an imported file.
pub(crate) struct Import {
    /// The same for every path that leads to the file.
    pub(crate) identity: PathBuf,
    /// All of an `.lg` file, or the blocks of a paper without those that are meant to fail.
    pub(crate) blocks: Vec<Excerpt>,
    /// The words for `notation` in the front matter of a paper.
    pub(crate) notation: Vec<String>,
}

/// The only way from `lg` to what stands outside it.
pub(crate) trait Importer {
    /// Reads `path`, relative to `from`, or says in lower case why it cannot.
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String>;

    /// What [`Import::identity`] would be for a source that is being checked, if it is a file.
    fn identity(&self, source: &Source) -> Option<PathBuf>;

    /// Converts the math of a symbol, or says in lower case why it cannot.
    fn math(&self, tex: &str) -> Result<GlyphMath, String>;
}

/// [`Importer::math`], outside any paper.
pub(crate) type MathConverter = fn(&str) -> Result<GlyphMath, String>;

/// Refuses every `import`.
pub(super) struct NoFiles(pub(super) MathConverter);

impl Importer for NoFiles {
    fn import(&mut self, _: &Source, _: &str) -> Result<Import, String> {
        Err("there is no paper here".into())
    }

    fn identity(&self, _: &Source) -> Option<PathBuf> {
        None
    }

    fn math(&self, tex: &str) -> Result<GlyphMath, String> {
        self.0(tex)
    }
}
