//! The only way from a paper to other files.

use std::fmt;
use std::path::{Component, Path, PathBuf};
use std::sync::Arc;

use unicode_normalization::UnicodeNormalization;

use crate::diagnostic::{Diagnostic, Source};

/// The files around a paper. A path asked for is the path of the source that names it, with the
/// file's name replaced by what the author wrote: it may hold `..`, or be absolute.
pub(crate) trait World: Sync {
    /// Reads a text file, through [`decode`](super::decode).
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError>;

    /// Finds a file or folder without reading it. The result is the same for every path that leads there.
    fn identity(&self, path: &Path) -> Result<PathBuf, FileError>;
}

/// Why a file cannot be had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum FileError {
    NotFound,
    /// It lies where papers may not reach.
    Outside,
    /// Any other reason, in lower case.
    Unreadable(String),
}

impl FileError {
    /// What to do about a file that lies outside.
    pub(crate) const OUTSIDE_HINT: &str =
        "a book may use its own folder and git work tree; `--allow DIR` or `LGBOOK_ALLOW=DIR` adds another";

    /// Adds what can be done about it.
    pub(crate) fn explain(&self, diagnostic: Diagnostic) -> Diagnostic {
        if *self == Self::Outside { diagnostic.hint(Self::OUTSIDE_HINT) } else { diagnostic }
    }
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::NotFound => "there is no such file",
            Self::Outside => "it lies outside the book",
            Self::Unreadable(reason) => reason,
        })
    }
}

/// The path that `written` means in the file `from`. Accents may be composed in the text and
/// decomposed on the disk, or the other way round, and folders may be parted as on Windows.
pub(super) fn beside(world: &dyn World, from: &Path, written: &str) -> PathBuf {
    let path_of = |name: &str| -> PathBuf {
        let joined = from.parent().unwrap_or(Path::new("")).join(name);
        joined.components().filter(|part| *part != Component::CurDir).collect()
    };
    let exact = path_of(written);
    if written.is_ascii() && !written.contains('\\') || world.identity(&exact) != Err(FileError::NotFound) {
        return exact;
    }
    let written = written.replace('\\', "/");
    let forms: [String; 3] = [written.nfc().collect(), written.nfd().collect(), written];
    forms.iter().map(|name| path_of(name)).find(|path| world.identity(path).is_ok()).unwrap_or(exact)
}

/// As messages list them.
pub(crate) const PAPER_EXTENSIONS: &str = "`.md`, `.markdown`, `.qmd` or `.Rmd`";

/// Whether a file's name says that it is a paper.
pub(crate) fn is_paper(path: &Path) -> bool {
    ["md", "markdown", "qmd", "rmd"].iter().any(|extension| has_extension(path, extension))
}

/// Whether it says that it is a paper in LaTeX. Such a paper is never looked for in a folder.
pub(crate) fn is_latex(path: &Path) -> bool {
    // The playground has only Markdown, and is spared the reader of papers in LaTeX.
    !cfg!(target_family = "wasm") && has_extension(path, "tex")
}

/// Whether it says that it holds nothing but `lg`.
pub(crate) fn is_lexicon(path: &Path) -> bool {
    has_extension(path, "lg")
}

pub(super) fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}
