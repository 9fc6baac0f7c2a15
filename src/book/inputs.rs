//! What a build has read, so that `serve` can tell when it is out of date.

use std::fs;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::paths;

/// Files and folders, each as it was just before it was read. Missing ones count too: they may appear.
#[derive(Clone, Debug, Default)]
pub(crate) struct Inputs {
    contents: FxHashMap<PathBuf, Option<Stamp>>,
    /// Of a link's target, it matters only whether it is there.
    presence: FxHashMap<PathBuf, bool>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Stamp {
    size: u64,
    modified: Option<SystemTime>,
    /// Tells apart a file that was moved into place, or whose permissions were mended.
    status_changed: Option<(i64, i64)>,
}

impl Inputs {
    pub(crate) fn note(&mut self, path: &Path) {
        self.contents.entry(path.to_owned()).or_insert_with(|| Stamp::of(path));
    }

    pub(crate) fn note_presence(&mut self, path: &Path) {
        self.presence.entry(path.to_owned()).or_insert_with(|| paths::or_here(path).exists());
    }

    pub(crate) fn absorb(&mut self, other: &Self) {
        for (path, stamp) in &other.contents {
            self.contents.entry(path.clone()).or_insert(*stamp);
        }
        for (path, exists) in &other.presence {
            self.presence.entry(path.clone()).or_insert(*exists);
        }
    }

    /// Takes all as seen in their present state.
    pub(crate) fn refresh(&mut self) {
        self.contents.iter_mut().for_each(|(path, stamp)| *stamp = Stamp::of(path));
        self.presence.iter_mut().for_each(|(path, exists)| *exists = paths::or_here(path).exists());
    }

    pub(crate) fn paths(&self) -> impl Iterator<Item = &Path> {
        self.contents.keys().chain(self.presence.keys()).map(PathBuf::as_path)
    }

    pub(crate) fn have_changed(&self) -> bool {
        self.contents.iter().any(|(path, stamp)| Stamp::of(path) != *stamp)
            || self.presence.iter().any(|(path, &existed)| paths::or_here(path).exists() != existed)
    }
}

impl Stamp {
    fn of(path: &Path) -> Option<Self> {
        let file = fs::metadata(paths::or_here(path)).ok()?;
        #[cfg(unix)]
        let status_changed = {
            use std::os::unix::fs::MetadataExt;
            Some((file.ctime(), file.ctime_nsec()))
        };
        #[cfg(not(unix))]
        let status_changed = None;
        Some(Self { size: file.len(), modified: file.modified().ok(), status_changed })
    }
}
