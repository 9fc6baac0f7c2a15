//! Which files a book may touch.
//!
//! CI builds strangers' pull requests, so nothing in a book, `book.toml` included, can widen this.

use std::path::{Path, PathBuf};

use super::paths;

/// The book's folder or its git work tree, and the folders that the caller allows.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Boundary {
    home: PathBuf,
    allowed: Vec<PathBuf>,
}

impl Boundary {
    pub(crate) fn around(book: &Path, allowed: &[PathBuf]) -> Self {
        let book = paths::real(book);
        let home = work_tree(&book).unwrap_or(&book).to_owned();
        Self { home, allowed: allowed.iter().map(|folder| paths::real(folder)).collect() }
    }

    /// Where `path` really leads, unless that is out of bounds. It need not exist.
    pub(crate) fn admit(&self, path: &Path) -> Option<PathBuf> {
        let real = paths::real(path);
        // A checkout in CI keeps its access token in `.git`.
        let is_at_home = real
            .strip_prefix(&self.home)
            .is_ok_and(|inner| !inner.iter().any(|part| part.eq_ignore_ascii_case(".git")));
        (is_at_home || self.allowed.iter().any(|folder| real.starts_with(folder))).then_some(real)
    }
}

/// The top of the git work tree that holds `folder`, which must be a real path.
pub(crate) fn work_tree(folder: &Path) -> Option<&Path> {
    folder.ancestors().find(|ancestor| ancestor.join(".git").exists())
}
