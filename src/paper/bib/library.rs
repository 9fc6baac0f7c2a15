//! The works that a paper can cite, and those that it does.

use std::sync::Arc;

use indexmap::IndexSet;
use rayon::prelude::*;
use rustc_hash::FxBuildHasher;

use super::bibtex::{self, Database};
use super::csl::{self, CitationStyle, Occurrence, Options, SetCitation};
use super::fault::{Fault, Place};
use super::work::Work;
use crate::diagnostic::{Diagnostic, Source, Span};
use crate::paper::ast::{Bibliography, Inline, Links};

/// Entries in the `.bib` format.
pub(in crate::paper) struct BibliographyFile {
    pub(in crate::paper) source: Arc<Source>,
    /// If they were converted from another format: where each starts, and where the author wrote it.
    pub(super) origins: Vec<(usize, Span)>,
}

impl BibliographyFile {
    pub(in crate::paper) fn new(source: Arc<Source>) -> Self {
        Self { source, origins: Vec::new() }
    }

    fn span(&self, offset: usize) -> Span {
        match self.origins.partition_point(|(start, _)| *start <= offset).checked_sub(1) {
            Some(index) => self.origins[index].1.clone(),
            None => self.source.span(offset..self.source.text().ceil_char_boundary(offset + 1)),
        }
    }
}

pub(in crate::paper) struct Library<'a> {
    files: &'a [BibliographyFile],
    database: Database<'a>,
    language: String,
    /// The keys that are cited or listed, in that order.
    wanted: IndexSet<&'a str, FxBuildHasher>,
    uncited: Vec<String>,
}

impl<'a> Library<'a> {
    pub(in crate::paper) fn new(files: &'a [BibliographyFile], language: &str) -> Self {
        let database = Database::new(files.iter().map(|file| file.source.text()));
        Self {
            files,
            database,
            language: language.to_owned(),
            wanted: IndexSet::default(),
            uncited: Vec::new(),
        }
    }

    pub(in crate::paper) fn keys(&self) -> impl Iterator<Item = &'a str> {
        self.database.records.iter().filter(|record| record.can_be_cited()).map(|record| record.key)
    }

    /// Each key, with where the author has its entry, and that entry in the `.bib` format.
    pub(in crate::paper) fn entries(&self) -> impl Iterator<Item = (&'a str, Span, &'a str)> {
        self.database.records.iter().filter(|record| record.can_be_cited()).map(|record| {
            let file = &self.files[record.file];
            (record.key, file.span(record.range.start), &file.source.text()[record.range.clone()])
        })
    }

    pub(in crate::paper) fn contains(&self, key: &str) -> bool {
        self.database.find_citable(key).is_some()
    }

    pub(in crate::paper) fn is_unused(&self) -> bool {
        self.wanted.is_empty()
    }

    /// Gives the key as the file has it.
    pub(in crate::paper) fn cite(&mut self, key: &str) -> Option<&'a str> {
        let key = self.database.find_citable(key)?.key;
        self.wanted.insert(key);
        Some(key)
    }

    /// Puts a work in the list though the text does not cite it, and gives its key as the file has it.
    pub(in crate::paper) fn list(&mut self, key: &str) -> Option<&'a str> {
        let known = self.wanted.len();
        let key = self.cite(key)?;
        self.uncited.extend((self.wanted.len() > known).then(|| key.to_owned()));
        Some(key)
    }

    /// Reads the entries that are wanted, and then those that their fields cite.
    pub(in crate::paper) fn read(mut self, diagnostics: &mut Vec<Diagnostic>) -> Works {
        let mut works = Vec::new();
        while works.len() < self.wanted.len() {
            let (keys, work) = (Vec::from_iter(&self.wanted[works.len()..]), |key: &&str| self.work(key));
            // Macros share one limit, and which entry is past it must not depend on the threads.
            let read: Vec<_> = if self.database.macros.is_empty() {
                keys.into_par_iter().map(work).collect()
            } else {
                keys.into_iter().map(work).collect()
            };
            for (mut work, warnings) in read {
                diagnostics.extend(warnings);
                for inline in work.citations.iter_mut().flatten() {
                    let Inline::Citation(citation) = inline else { continue };
                    for cite in &mut citation.works {
                        cite.key = self.list(&cite.key).unwrap_or_default().to_owned();
                    }
                }
                works.push(work);
            }
        }
        Works { works, uncited: self.uncited }
    }

    fn work(&self, key: &str) -> (Work, Vec<Diagnostic>) {
        let record = self.database.find(key).expect("a wanted key has been found before");
        let span = |place: Place| self.files[place.file].span(place.offset);
        let (work, faults) = bibtex::work(record, &self.database, &self.language, &span);
        let warning = |Fault { place, problem }| {
            let message = format!("the entry `{key}` is odd: {}", problem.message());
            problem.hint().into_iter().fold(Diagnostic::warning(span(place), message), Diagnostic::hint)
        };
        (work, faults.into_iter().map(warning).collect())
    }
}

/// The works that a paper cites or lists, in that order.
pub(in crate::paper) struct Works {
    works: Vec<Work>,
    uncited: Vec<String>,
}

impl Works {
    /// Sets the list, and citations in which every work was found.
    pub(in crate::paper) fn format(
        self,
        citations: Vec<Occurrence>,
        style: &CitationStyle,
        options: &Options<'_>,
        links: &mut Links,
    ) -> (Bibliography, Vec<SetCitation>) {
        let (bibliography, citations) = csl::format(self.works, citations, style, options, links);
        (Bibliography { uncited: self.uncited, ..bibliography }, citations)
    }
}
