//! What a build has read, so that `serve` and an editor can tell when it is out of date.

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use rustc_hash::FxHashMap;

use super::paths;

/// What an editor has in place of some files, by their real paths.
pub(crate) type Buffers = HashMap<PathBuf, Arc<str>>;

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

    /// Whether any reads otherwise with the buffers of `now` than it did with those of `then`. What a buffer stands in
    /// for may change on disk.
    pub(crate) fn are_edited(&self, then: &Buffers, now: &Buffers) -> bool {
        let is_edited = |path: &Path, has_changed_on_disk: &dyn Fn() -> bool| {
            let real = paths::real(path);
            then.get(&real) != now.get(&real) || !now.contains_key(&real) && has_changed_on_disk()
        };
        self.contents.iter().any(|(path, stamp)| is_edited(path, &|| Stamp::of(path) != *stamp))
            || self
                .presence
                .iter()
                .any(|(path, &existed)| is_edited(path, &|| paths::or_here(path).exists() != existed))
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
