//! Paths: as they are shown, as they are published, and where they really lead.

use std::path::{Component, Path, PathBuf};

pub(crate) use crate::paper::tidy;

/// The empty path as the system wants it.
pub(crate) fn or_here(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { Path::new(".") } else { path }
}

pub(crate) fn folder_of(path: &Path) -> &Path {
    path.parent().unwrap_or(path)
}

/// Where `path` leads, with all symbolic links followed. Its last parts need not exist.
pub(crate) fn real(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(or_here(path)).unwrap_or_else(|_| path.to_owned());
    let resolved = absolute
        .ancestors()
        .find_map(|existing| Some(existing.canonicalize().ok()?.join(absolute.strip_prefix(existing).ok()?)));
    tidy(&resolved.unwrap_or(absolute))
}

/// The shortest spelling of `path` that still leads to the same file.
pub(crate) fn shown(path: &Path) -> PathBuf {
    let short = tidy(path);
    let goes_up = path.components().any(|component| component == Component::ParentDir);
    if goes_up && real(&short) != real(path) { path.to_owned() } else { short }
}

/// A relative path with `/` between its parts, as in a URL.
pub(crate) fn with_slashes(path: &Path) -> String {
    let parts: Vec<_> = path.iter().map(|part| part.to_string_lossy()).collect();
    parts.join("/")
}

/// Whether joining `path` to a folder gives something inside that folder, links aside.
pub(crate) fn only_descends(path: &Path) -> bool {
    !path.as_os_str().is_empty() && path.components().all(|part| matches!(part, Component::Normal(_)))
}
