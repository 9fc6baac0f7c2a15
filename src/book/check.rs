//! Checking books and papers, with no output.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::contents::{Contents, PaperFile};
use super::locate::{Book, CONFIG, Located, Part, locate};
use super::papers::{self, Paper};
use super::{Error, Options, Progress, Report, latex, paths, workers};
use crate::paper::{Document, PAPER_EXTENSIONS};

/// The papers of one book that are to be checked.
struct Selection {
    book: Book,
    contents: Contents,
    is_lone: bool,
    chosen: HashSet<PathBuf>,
}

/// Checks all that `targets` name, and gives the papers of each book. One that is named twice is checked once.
pub(crate) fn check(
    targets: &[PathBuf],
    options: &Options,
    progress: &Progress,
) -> Result<(Report, Vec<Vec<Paper>>), Error> {
    workers::run(|| {
        let selections = select(targets, options)?;
        let mut report = Report::default();
        let papers = read(&selections, false, options, progress);
        for (selection, papers) in selections.iter().zip(&papers) {
            report.add(selection.book.config.warnings.iter().cloned());
            report.add(selection.book.files.take_warnings());
            report.add(selection.contents.diagnostics.iter().cloned());
            papers.iter().for_each(|paper| paper.report_to(&mut report));
            report.add(papers.iter().filter_map(|paper| latex::outdated(paper, &selection.book, options)));
        }
        report.settle(options.strict);
        Ok((report, papers))
    })
}

/// Checks one paper. `export` turns its document, with the items that hold, into something else.
pub(crate) fn with_paper<T: Send>(
    path: &Path,
    options: &Options,
    export: impl FnOnce(&Document) -> T + Send,
) -> Result<(Report, Option<T>), Error> {
    if path.is_dir() {
        return Err(Error::new(format!("`{}` is a folder, not a paper", path.display())));
    }
    workers::run(|| {
        let papers = read(&select(&[path.to_owned()], options)?, true, options, &Progress::default());
        let mut report = Report::default();
        papers.iter().flatten().for_each(|paper| paper.report_to(&mut report));
        report.settle(options.strict);
        let document = papers.iter().flatten().find_map(|paper| Some(paper.versions.as_ref()?.any()));
        let exported = document.map(export);
        Ok((report, exported))
    })
}

/// Whether `folder` has a `book.toml` and papers.
pub(crate) fn is_a_book(folder: &Path) -> bool {
    folder.join(CONFIG).exists() && select(&[folder.to_owned()], &Options::default()).is_ok()
}

fn select(targets: &[PathBuf], options: &Options) -> Result<Vec<Selection>, Error> {
    let mut selections: Vec<Selection> = Vec::new();
    let mut seen = HashSet::new();
    for target in targets {
        let Located { book, part } = locate(target, &options.allow)?;
        let is_lone = matches!(part, Part::Lone(_));
        let same_book = |other: &Selection| !is_lone && !other.is_lone && other.book.src == book.src;
        let index = match selections.iter().position(same_book) {
            Some(index) => index,
            None => {
                let contents = match &part {
                    Part::Lone(name) => Contents::lone(&book.src, name),
                    Part::Whole | Part::Inside(_) => Contents::find(&book)?,
                };
                selections.push(Selection { book, contents, is_lone, chosen: HashSet::new() });
                selections.len() - 1
            }
        };
        selections[index].choose(&part, &mut seen)?;
    }
    Ok(selections)
}

impl Selection {
    fn choose(&mut self, part: &Part, seen: &mut HashSet<PathBuf>) -> Result<(), Error> {
        let inner = if let Part::Inside(inner) = part { inner } else { Path::new("") };
        let place = paths::tidy(&self.book.src).join(inner);
        let under_place = |paper: &&PaperFile| paths::tidy(&paper.path).starts_with(&place);
        if place.is_file() && !self.contents.papers.iter().any(|paper| under_place(&paper)) {
            self.contents.add_paper(&self.book.src, inner);
        }
        let mut papers = self.contents.papers.iter().filter(under_place).peekable();
        if papers.peek().is_none() && self.contents.diagnostics.is_empty() {
            return Err(no_papers(&place));
        }
        let absolute = |paper: &PaperFile| paths::tidy(&std::path::absolute(&paper.path).unwrap_or_default());
        self.chosen
            .extend(papers.filter(|paper| seen.insert(absolute(paper))).map(|paper| paper.path.clone()));
        Ok(())
    }

    /// Reads the chosen papers. The others are read only if a link or a reference may lead there.
    fn read(&self, typeset: bool, options: &Options, progress: &Progress) -> Vec<Paper> {
        let is_chosen = |file: &PaperFile| self.chosen.contains(&file.path);
        let (chosen, others): (Vec<_>, Vec<_>) =
            self.contents.papers.iter().partition(|file| is_chosen(file));
        let settings = self.book.settings(typeset, options);
        let mut papers = papers::read_all(&chosen, &self.book.files, &settings, progress);
        papers::link(&mut papers);
        if !others.is_empty() && papers.iter().any(Paper::has_dead_links) {
            papers.extend(papers::read_all(&others, &self.book.files, &settings, progress));
            papers::link(&mut papers);
            papers.truncate(chosen.len());
        }
        papers
    }
}

fn read(selections: &[Selection], typeset: bool, options: &Options, progress: &Progress) -> Vec<Vec<Paper>> {
    selections.par_iter().map(|selection| selection.read(typeset, options, progress)).collect()
}

pub(super) fn no_papers(folder: &Path) -> Error {
    Error::new(format!("there is no paper in `{}`", paths::or_here(&paths::tidy(folder)).display()))
        .hint(format!("a paper is a file whose name ends in {PAPER_EXTENSIONS}; `lgbook init` starts a book"))
        .hint("a paper in LaTeX must be named, as in `lgbook check paper.tex`")
}
