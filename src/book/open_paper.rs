//! A paper that is open in an editor, whose buffers stand in for files.

use std::path::Path;
use std::sync::Arc;

use super::contents::{Contents, PaperFile};
use super::files::Files;
use super::inputs::{Buffers, Inputs};
use super::locate::{Book, Located, Part, locate_as};
use super::papers::{self, Paper};
use super::{Error, Options, Progress, Report};
use crate::diagnostic::Source;
use crate::paper::{Inspected, Settings, World, is_lexicon};

pub(crate) struct OpenPaper {
    pub(super) book: Book,
    pub(super) is_lone: bool,
    file: PaperFile,
    settings: Settings,
    buffers: Buffers,
    /// What was read to find its settings.
    of_book: Inputs,
}

/// The other papers of a book, to which one may link. They are read again only when they change.
#[derive(Default)]
pub(crate) struct Neighbours {
    papers: Vec<Paper>,
    /// What they were read with. `None` until all have been read once.
    buffers: Option<Buffers>,
}

impl Neighbours {
    pub(crate) fn are_edited(&self, now: &Buffers) -> bool {
        self.buffers
            .as_ref()
            .is_some_and(|then| self.papers.iter().any(|own| own.inputs.are_edited(then, now)))
    }
}

impl OpenPaper {
    /// `path` is a real one, and need not have been saved yet.
    pub(crate) fn locate(path: &Path, buffers: &Buffers, options: &Options) -> Result<Self, Error> {
        let Located { mut book, part } = locate_as(path, false, &options.allow)?;
        let of_book = book.files.take_inputs();
        book.files = Files::within(book.files.boundary().clone(), buffers.clone());
        let file = PaperFile { path: path.to_owned(), stem: String::new(), is_unnumbered: false };
        let (settings, is_lone) = (book.settings(false, options), matches!(part, Part::Lone(_)));
        Ok(Self { book, is_lone, file, settings, buffers: buffers.clone(), of_book })
    }

    pub(crate) fn source(&self, path: &Path) -> Option<Arc<Source>> {
        self.book.files.source(path).ok()
    }

    pub(crate) fn inspected(&self) -> Option<Inspected<'_>> {
        Some(Inspected::new(&self.source(&self.file.path)?, &self.book.files, &self.settings))
    }

    /// Whether it is in a book or may hold `lg`. An editor also opens texts that are none of our business.
    pub(crate) fn is_ours(&self) -> bool {
        let has_lg = |source: Arc<Source>| {
            let text = source.text().to_ascii_lowercase();
            text.match_indices("lg").any(|(at, _)| !text[..at].ends_with(char::is_alphabetic))
        };
        !self.is_lone || is_lexicon(&self.file.path) || self.source(&self.file.path).is_none_or(has_lg)
    }

    /// Checks it, with no search longer than `budget` if that is less than the book's.
    pub(crate) fn read(&self, budget: u64) -> Paper {
        let mut settings = self.settings.clone();
        settings.checking.budget = settings.checking.budget.min(budget);
        Paper::read(&self.file, &self.book.files, &settings)
    }

    /// The findings about `paper`. Those about its links are left out until they can be trusted.
    pub(crate) fn report(&self, paper: &mut Paper, neighbours: &mut Neighbours) -> Report {
        papers::link([&mut *paper].into_iter().chain(&mut neighbours.papers));
        if paper.is_undecided() || !self.is_lone && neighbours.buffers.is_none() {
            paper.dead_links.clear();
        }
        let mut report = Report::default();
        paper.report_to(&mut report);
        report.add(self.book.config.warnings.iter().cloned());
        report.settle(false);
        report
    }

    /// Brings `neighbours` up to date, if a link or a reference of `paper` may lead there.
    pub(crate) fn read_neighbours(&self, paper: &mut Paper, neighbours: &mut Neighbours) {
        papers::link([&mut *paper]);
        let Some(contents) =
            (!self.is_lone && paper.has_dead_links()).then(|| Contents::find(&self.book).ok()).flatten()
        else {
            *neighbours = Neighbours::default();
            return;
        };
        let earlier = neighbours.buffers.as_ref().unwrap_or(&self.buffers);
        neighbours.papers.retain(|own| {
            contents.papers.contains(&own.file) && !own.inputs.are_edited(earlier, &self.buffers)
        });
        let is_wanted = |file: &&PaperFile| {
            file.path != self.file.path && neighbours.papers.iter().all(|own| own.file != **file)
        };
        let wanted: Vec<_> = contents.papers.iter().filter(is_wanted).collect();
        let read = papers::read_all(&wanted, &self.book.files, &self.settings, &Progress::default());
        if read.len() == wanted.len() || neighbours.buffers.is_some() {
            neighbours.buffers = Some(self.buffers.clone());
        }
        neighbours.papers.extend(read);
    }

    /// All that the findings about `paper` rest on, but for its neighbours.
    pub(crate) fn inputs_of(&self, paper: &Paper) -> Inputs {
        let mut inputs = paper.inputs.clone();
        inputs.absorb(&self.of_book);
        inputs
    }
}
