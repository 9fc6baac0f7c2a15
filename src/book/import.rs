//! The trees of a paper in LaTeX, as `lg`.

use std::path::Path;

use super::locate::{book_error, locate};
use super::{Error, Options, Report, paths, workers};
use crate::paper::{self, World, is_latex};

pub(crate) fn import_trees(path: &Path, options: &Options) -> Result<(Report, String), Error> {
    if !is_latex(path) || path.is_dir() {
        return Err(Error::new(format!("`{}` is not a `.tex` file", path.display())));
    }
    workers::run(|| {
        let files = locate(path, &options.allow)?.book.files;
        let source = files.source(&paths::shown(path)).map_err(|cause| book_error("read", path, &cause))?;
        let ((lg, diagnostics), mut report) = (paper::import_trees(&source, &files), Report::default());
        report.add(diagnostics.into_iter().chain(files.take_warnings()));
        report.settle(options.strict);
        Ok((report, lg))
    })
}
