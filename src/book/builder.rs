//! From a book to its output in memory. A second build does again only what has changed.

use std::collections::HashMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

use super::check::no_papers;
use super::contents::{Contents, PaperFile};
use super::edition::Edition;
use super::inputs::Inputs;
use super::locate::{Book, Located, Part, locate};
use super::output::{Output, Tree};
use super::papers::{self, Paper};
use super::{
    Error, Format, Options, Progress, Report, destination, latex, manifest, paths, print, site, workers,
};
use crate::cancellation;
use crate::paper::is_latex;
use crate::render::File;
use crate::render::html::Site;

type Built = (Report, Option<Output>);

/// Builds one book or paper, as often as it is asked to.
pub(crate) struct Builder {
    path: PathBuf,
    options: Options,
    /// The papers of the last build, and the `book.toml` that they were checked under.
    papers: Vec<Paper>,
    config: String,
    inputs: Inputs,
}

impl Builder {
    pub(crate) fn new(path: &Path, options: &Options) -> Self {
        let mut options = options.clone();
        options.formats.sort();
        options.formats.dedup();
        Self {
            path: path.to_owned(),
            options,
            papers: Vec::new(),
            config: String::new(),
            inputs: Inputs::default(),
        }
    }

    /// What the last build read or looked for, also if it failed.
    pub(crate) fn inputs(&self) -> &Inputs {
        &self.inputs
    }

    /// There is output only if the report has no error.
    pub(crate) fn build(&mut self, progress: &Progress) -> Result<Built, Error> {
        print::require(&self.options.formats)?;
        loop {
            if let Some(built) = self.attempt(progress)? {
                return Ok(built);
            }
        }
    }

    /// Gives nothing if the book is served, and has changed before its searches were done.
    fn attempt(&mut self, progress: &Progress) -> Result<Option<Built>, Error> {
        // After a failure these are still watched, as mending any of them may help.
        self.inputs.refresh();
        workers::run(|| {
            let mut located = locate(&self.path, &self.options.allow)?;
            let result = self.build_located(&mut located, progress);
            let earlier = std::mem::replace(&mut self.inputs, located.book.files.take_inputs());
            if result.is_err() {
                self.inputs.absorb(&earlier);
            }
            self.papers.iter().for_each(|paper| self.inputs.absorb(&paper.inputs));
            result
        })
    }

    fn build_located(&mut self, located: &mut Located, progress: &Progress) -> Result<Option<Built>, Error> {
        let (contents, is_lone) = contents_of(located)?;
        let book = &located.book;
        let in_latex = is_lone && is_latex(&self.path);
        let folder = match in_latex {
            true => latex::destination(book, &self.options)?,
            false => destination::choose(located, &contents, &self.options)?,
        };

        if self.options.formats.contains(&Format::Html) && !in_latex {
            rayon::spawn(Site::prepare);
        }
        if !self.read(book, &contents, progress) {
            return Ok(None);
        }
        papers::link(&mut self.papers);
        let mut report = Report::default();
        report.add(book.config.warnings.iter().chain(&contents.diagnostics).cloned());
        self.papers.iter().for_each(|paper| paper.report_to(&mut report));

        let mut files = Tree::new();
        if report.passed() && in_latex {
            let rendered = latex::render(book, &self.papers[0], &folder, &self.options)?;
            report.add(rendered.diagnostics);
            files.extend(rendered.files.into_iter().map(|file| (file.path, file.bytes)));
        } else if report.passed() {
            let edition = Edition { book, contents: &contents, is_lone, options: &self.options, progress };
            // The site comes last, as it offers the others for download.
            for &format in self.options.formats.iter().rev() {
                let rendered = match format {
                    Format::Html => site::render(&edition, &mut self.papers, &files)?,
                    _ => print::render(format, &edition, &self.papers)?,
                };
                report.add(rendered.diagnostics);
                rendered.files.into_iter().try_for_each(|file| place(&mut files, format, file))?;
            }
        }
        report.add(book.files.take_warnings());
        report.settle(self.options.strict);
        let subject = match &located.part {
            _ if in_latex => None,
            Part::Whole => Some(manifest::WHOLE_BOOK.to_owned()),
            Part::Inside(path) | Part::Lone(path) => Some(paths::with_slashes(path)),
        };
        let output =
            report.passed().then(|| Output { folder, subject, formats: self.options.formats.clone(), files });
        Ok(Some((report, output)))
    }

    /// Reads the papers that are new or that a change has touched, and keeps the rest. Says whether none was
    /// cancelled.
    fn read(&mut self, book: &Book, contents: &Contents, progress: &Progress) -> bool {
        if self.config != book.config.text() {
            self.config = book.config.text().to_owned();
            self.papers.clear();
        }
        let kept = self.papers.drain(..).filter(|paper| !paper.inputs.have_changed());
        let mut by_path: HashMap<_, _> = kept.map(|paper| (paper.file.path.clone(), paper)).collect();
        let wanted: Vec<_> =
            contents.papers.iter().filter(|file| !by_path.contains_key(&file.path)).collect();
        let settings = book.settings(true, &self.options);
        let read = || papers::read_all(&wanted, &book.files, &settings, progress);
        let is_outdated =
            || book.files.are_outdated() || by_path.values().any(|paper| paper.inputs.have_changed());
        let fresh = if self.options.served { cancellation::watching(is_outdated, read) } else { read() };
        let is_complete = fresh.len() == wanted.len();
        by_path.extend(fresh.into_iter().map(|paper| (paper.file.path.clone(), paper)));
        let keep = |file: &PaperFile| {
            let mut paper = by_path.remove(&file.path)?;
            paper.file = file.clone();
            Some(paper)
        };
        self.papers = contents.papers.iter().filter_map(keep).collect();
        is_complete
    }
}

/// A part of a book is built as if it stood alone, but with the book's settings. Also says whether
/// it is a single file.
fn contents_of(Located { book, part }: &mut Located) -> Result<(Contents, bool), Error> {
    if let Part::Inside(inner) | Part::Lone(inner) = part {
        let path = paths::shown(&book.src.join(inner));
        if let Some(name) = path.file_name().filter(|_| !path.is_dir()) {
            book.src = paths::folder_of(&path).to_owned();
            return Ok((Contents::lone(&book.src, Path::new(name)), true));
        }
        book.src = path;
    }
    let contents = Contents::find(book)?;
    if contents.papers.is_empty() && contents.diagnostics.is_empty() {
        return Err(no_papers(&book.src));
    }
    Ok((contents, false))
}

/// Several papers may bring the same bibliography or image, but no two files may take one name.
fn place(files: &mut Tree, format: Format, file: File) -> Result<(), Error> {
    match files.entry(format!("{}/{}", format.name(), file.path)) {
        Entry::Vacant(free) => drop(free.insert(file.bytes)),
        Entry::Occupied(taken) if *taken.get() == file.bytes => {}
        Entry::Occupied(taken) => {
            let message = format!("two different files would be written as `{}`", taken.key());
            return Err(Error::new(message).hint("rename the paper, image or bibliography of that name"));
        }
    }
    Ok(())
}
