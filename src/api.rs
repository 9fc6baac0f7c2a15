//! The functions that other programs call.

use std::path::Path;

use crate::book::{self, Error, Options, Report};

/// Checks every proof and claim of a book's folder, or of one paper in Markdown or LaTeX. Nothing is written.
///
/// # Errors
///
/// If `book.toml` is bad, or if there is no paper at `path`. What is wrong in a paper is in the report.
pub fn check(path: impl AsRef<Path>, options: &Options) -> Result<Report, Error> {
    let (report, papers) = book::check(&[path.as_ref().to_owned()], options, &book::Progress::default())?;
    // Freeing a derivation takes as deep a stack as building it.
    book::workers::run(|| {
        drop(papers);
        Ok(report)
    })
}

/// Checks as [`check`] does, and if all holds writes the output. Otherwise nothing is written.
///
/// # Errors
///
/// As for [`check`], and if the output cannot be written. The last good output then stays as it was.
pub fn build(path: impl AsRef<Path>, options: &Options) -> Result<Report, Error> {
    let (report, output) = book::Builder::new(path.as_ref(), options).build(&book::Progress::default())?;
    output.iter().try_for_each(book::Output::write)?;
    Ok(report)
}
