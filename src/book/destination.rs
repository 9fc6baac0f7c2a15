//! Where a build goes, and where it may not.

use std::path::{Path, PathBuf};

use super::boundary::Boundary;
use super::contents::Contents;
use super::locate::{Book, Located, Part, book_error};
use super::{Error, Options, paths, theme};
use crate::paper::FileError;

const DEFAULT: &str = "book";

/// The output folder, which a site that is only served does not have.
pub(super) fn choose(located: &Located, contents: &Contents, options: &Options) -> Result<PathBuf, Error> {
    if options.served {
        return Ok(PathBuf::new());
    }
    let out = asked_for(located, options)?;
    keep_apart(&out, &located.book, contents)?;
    Ok(out)
}

/// Only the caller can put the output out of bounds: neither `book.toml` nor a link can.
fn asked_for(Located { book, part }: &Located, options: &Options) -> Result<PathBuf, Error> {
    if let Some(out) = &options.out {
        return Ok(paths::or_here(&paths::shown(out)).to_owned());
    }
    let here = Path::new(DEFAULT);
    let chosen = match (part, &book.config.build.build_dir) {
        (Part::Whole, Some(setting)) => book.path_of(setting),
        (Part::Whole, None) => {
            let out = book.root.join(DEFAULT);
            book.confine(out.clone()).map_err(|cause| book_error("write to", out, &cause))
        }
        _ if Boundary::around(Path::new(""), &options.allow).admit(here).is_some() => Ok(here.to_owned()),
        _ => Err(book_error("write to", here, &FileError::Outside)),
    };
    chosen.map(|out| paths::or_here(&out).to_owned())
}

/// Refuses an output folder that holds anything the book is made from.
fn keep_apart(out: &Path, book: &Book, contents: &Contents) -> Result<(), Error> {
    let real_out = paths::real(out);
    let templates = theme::templates_folder(book)?;
    let folders = [book.src.as_path(), &book.root, &templates].into_iter();
    let mut sources = folders.chain(contents.papers.iter().map(|paper| paper.path.as_path()));
    match sources.find(|source| paths::real(source).starts_with(&real_out) && paths::or_here(source).exists())
    {
        Some(source) => Err(Error::new(format!(
            "cannot build into `{}`: it holds the sources (`{}`)",
            out.display(),
            paths::or_here(source).display()
        ))
        .hint("give the output a folder of its own with `--out`")),
        None => Ok(()),
    }
}
