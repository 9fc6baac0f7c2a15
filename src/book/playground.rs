//! The built playground, which a site takes a copy of. It is no part of the binary, as Rust alone cannot build it.

use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

use super::locate::Book;
use super::{Error, paths};
use crate::render::File;
use crate::render::html::PLAYGROUND;

const VARIABLE: &str = "LGBOOK_PLAYGROUND";
const FOLDER: &str = "playground";
/// Holds the version of lgbook that it was built from.
const VERSION_FILE: &str = "version.txt";

/// Its files, by their paths on the site.
pub(super) fn files(book: &Book) -> Result<Vec<File>, Error> {
    let folder = find().map_err(|error| Error { span: book.config.playground_span(), ..error })?;
    let mut files = Vec::new();
    for entry in WalkDir::new(&folder).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(|cause| Error::io("read", &folder, &cause.into()))?;
        if let (true, Ok(inner)) = (entry.file_type().is_file(), entry.path().strip_prefix(&folder)) {
            let bytes = fs::read(entry.path()).map_err(|cause| Error::io("read", entry.path(), &cause))?;
            files.push(File {
                path: format!("{PLAYGROUND}/{}", paths::with_slashes(inner)),
                bytes: bytes.into(),
            });
        }
    }
    Ok(files)
}

/// A release has it beside the binary, and a clone in `target`, one folder above that.
fn find() -> Result<PathBuf, Error> {
    let named = env::var_os(VARIABLE).filter(|own| !own.is_empty()).map(PathBuf::from);
    let binary = env::current_exe().map(|own| paths::real(&own)).unwrap_or_default();
    let near = binary.ancestors().skip(1).take(2).map(|folder| folder.join(FOLDER));
    let candidates: Vec<_> = named.map_or_else(|| near.collect(), |own| vec![own]);
    let version = |folder: &Path| fs::read_to_string(folder.join(VERSION_FILE)).ok();
    let message = match candidates.iter().find_map(|folder| Some((folder, version(folder)?))) {
        Some((folder, version)) if version.trim() == env!("CARGO_PKG_VERSION") => return Ok(folder.clone()),
        Some((folder, version)) => format!(
            "the playground in `{}` is of lgbook {}, and this is {}",
            folder.display(),
            version.trim(),
            env!("CARGO_PKG_VERSION")
        ),
        None => format!(
            "this site asks for the playground, and there is none in `{}`",
            candidates.first().map_or(Path::new(FOLDER), PathBuf::as_path).display()
        ),
    };
    Err(Error::new(message)
        .hint("a release of lgbook comes with it, and `playground/build` in lgbook's source builds it")
        .hint(format!("`{VARIABLE}=DIR` says where it is, and `--without playground` does without it")))
}
