//! `lgbook import`: the trees of a paper in LaTeX, as `lg`.

use std::path::Path;

use super::args::Access;
use super::console::{self, Style};
use super::exit::Exit;
use crate::book::{self, Error};

pub(super) fn import(paper: &Path, access: &Access) -> Result<Exit, Error> {
    let (report, lg) = book::import_trees(paper, &access.options())?;
    Style::Human.findings(&report.findings)?;
    console::print(&lg)?;
    Ok(Exit::after(&report))
}
