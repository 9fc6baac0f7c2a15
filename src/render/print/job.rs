//! One printed document in the making: its papers, its labels and its warnings.

use std::fmt::Write;
use std::path::Path;
use std::time::Duration;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::{safe_name, tex_path};
use super::page::{PageLayout, Unmet};
use crate::diagnostic::{Diagnostic, Span};
use crate::paper::{Destination, Direction, Document, FileError, Raw, Resolved, WriterFormat};
use crate::render::File;
use crate::render::fit::{Measure, PartCounter};
use crate::render::highlight::Highlighter;

/// Reads a file that a paper names, or refuses to.
pub(crate) type ReadFile<'a> = &'a (dyn Fn(&Path) -> Result<Vec<u8>, FileError> + Sync);

/// The files for one document, and what could not be set in it. After an error the files are not to be written.
#[derive(Debug, Default)]
pub(crate) struct Output {
    pub(crate) files: Vec<File>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// What one PDF may take.
#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "pdf"), expect(dead_code, reason = "only the compiler reads it"))]
pub(crate) struct PdfLimits {
    /// In bytes.
    pub(crate) memory: u64,
    /// By default it grows with the document.
    pub(crate) time: Option<Duration>,
    /// Whether this process is our binary, which can be run again to do the work.
    pub(crate) in_own_process: bool,
}

/// A book as one document, with a chapter for each paper.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WholeBook<'a> {
    /// The name of its file, without an extension.
    pub(crate) name: &'a str,
    pub(crate) title: &'a str,
    pub(crate) authors: &'a [String],
    pub(crate) papers: &'a [PrintedPaper<'a>],
}

/// A paper of a book.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrintedPaper<'a> {
    /// In the output, without an extension.
    pub(crate) path: &'a str,
    pub(crate) document: &'a Document,
    /// Whether its chapter has a number.
    pub(crate) is_numbered: bool,
}

/// A paper in a job.
#[derive(Clone, Copy)]
pub(crate) struct Chapter<'a> {
    pub(crate) document: &'a Document,
    /// Its place in a whole book, from 1.
    place: Option<usize>,
    /// Its number there, unless it is a preface or the like.
    pub(crate) number: Option<usize>,
    pub(super) path: &'a str,
    /// Whether it goes into a document that may hold other papers, whose ids it cannot know.
    is_guest: bool,
}

/// What is to become of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Target {
    Standalone,
    /// It goes into the author's own LaTeX, so it has no preamble and no title.
    BodyOnly,
    /// It must compile with pdflatex alone, and with no file but its own.
    Arxiv,
}

/// The state that writing a document shares between its formats.
pub(crate) struct Job<'a> {
    /// Of the main file, without an extension.
    pub(crate) path: &'a str,
    pub(crate) book: Option<&'a WholeBook<'a>>,
    /// There is at least one.
    pub(crate) chapters: Vec<Chapter<'a>>,
    /// The one being written.
    pub(crate) chapter: Chapter<'a>,
    pub(crate) page: PageLayout,
    pub(crate) target: Target,
    /// The room where the writer now stands.
    pub(crate) measure: Measure,
    /// That of the text where the writer now stands.
    pub(crate) direction: Direction,
    /// Where a warning points that has no place of its own.
    pub(crate) near: Span,
    pub(crate) read: ReadFile<'a>,
    pub(crate) output: Output,
    /// Text that went into the Typst source as it is, and where the paper has it.
    pub(crate) own_typst: Vec<(String, Span)>,
    pub(super) parts: PartCounter,
    /// How many times trees have left their column.
    pub(super) tree_floats: usize,
    pub(super) highlighter: Highlighter,
    /// The labels of the ids that are not labelled as their chapter says.
    labels: FxHashMap<&'a str, String>,
    warned: FxHashSet<(Option<usize>, usize, String)>,
}

impl<'a> Job<'a> {
    pub(crate) fn paper(document: &'a Document, path: &'a str, target: Target, read: ReadFile<'a>) -> Self {
        let body_only = target == Target::BodyOnly;
        let page = PageLayout::of(&document.meta.latex, body_only);
        let unmet = page.unmet(&document.meta.latex);
        let chapters = vec![Chapter { document, place: None, number: None, path, is_guest: body_only }];
        let mut job = Self::new(path, None, chapters, page, target, read);
        for Unmet { value, message, hint } in unmet {
            job.warn(Diagnostic::warning(job.find(&value), message).hint(hint));
        }
        job
    }

    /// There is no job for a whole book without papers.
    pub(crate) fn whole_book(book: &'a WholeBook<'a>, target: Target, read: ReadFile<'a>) -> Option<Self> {
        let mut numbers = 1..;
        let chapter = |(place, &PrintedPaper { path, document, is_numbered })| {
            let number = is_numbered.then(|| numbers.next()).flatten();
            Chapter { document, place: Some(place), number, path, is_guest: false }
        };
        let chapters: Vec<_> = (1..).zip(book.papers).map(chapter).collect();
        let page = PageLayout::of(&Default::default(), target == Target::BodyOnly);
        (!chapters.is_empty()).then(|| Self::new(book.name, Some(book), chapters, page, target, read))
    }

    fn new(
        path: &'a str,
        book: Option<&'a WholeBook<'a>>,
        chapters: Vec<Chapter<'a>>,
        page: PageLayout,
        target: Target,
        read: ReadFile<'a>,
    ) -> Self {
        let chapter = chapters[0];
        let (measure, near) = (page.measure(false), chapter.document.source.span(0..0));
        let (output, own_typst, parts, highlighter, labels, warned) = Default::default();
        Self {
            path,
            book,
            chapters,
            chapter,
            page,
            target,
            measure,
            direction: chapter.document.meta.direction,
            near,
            read,
            output,
            own_typst,
            parts,
            tree_floats: 0,
            highlighter,
            labels,
            warned,
        }
    }

    pub(crate) fn open(&mut self, chapter: Chapter<'a>) {
        self.chapter = chapter;
        self.direction = chapter.document.meta.direction;
        self.highlighter = Highlighter::default();
        self.near = chapter.document.source.span(0..0);
    }

    pub(crate) fn document(&self) -> &'a Document {
        self.chapter.document
    }

    pub(crate) fn warn(&mut self, warning: Diagnostic) {
        if self.warned.insert((self.chapter.place, warning.span.range.start, warning.message.clone())) {
            self.output.diagnostics.push(warning);
        }
    }

    /// The first place from [`Self::near`] on, or else anywhere, at which the paper has `text`.
    pub(crate) fn find(&self, text: &str) -> Span {
        let source = &self.document().source;
        let from = source.text().floor_char_boundary(self.near.range.start);
        let at = source.text()[from..].find(text).map(|at| from + at).or_else(|| source.text().find(text));
        at.map_or_else(|| self.near.clone(), |at| source.span(at..at + text.len()))
    }

    /// Where the paper has what stands at `offset` in the Typst `source`, or else its start.
    pub(crate) fn origin(&self, source: &str, offset: usize) -> Span {
        let holds = |own: &str| {
            source.match_indices(own).map(|(at, _)| at).find(|&at| (at..=at + own.len()).contains(&offset))
        };
        let found = self.own_typst.iter().filter(|(own, _)| !own.is_empty()).find_map(|(own, span)| {
            let before = &source[holds(own)?..offset];
            // Lines are counted, since the Markdown may have markers before each.
            let (written, line) =
                (&span.source.text()[span.range.clone()], own.lines().nth(before.matches('\n').count()));
            let column = before.len() - before.rfind('\n').map_or(0, |at| at + 1);
            let start = line.and_then(|line| written.find(line)).map(|at| span.range.start + at + column);
            Some(start.map_or_else(|| span.clone(), |start| span.source.span(start..start + 1)))
        });
        found.unwrap_or_else(|| self.chapters[0].document.source.span(0..0))
    }

    /// Names each character that a format lacks, after `complaint`. Past a screenful, they share one warning.
    pub(crate) fn warn_of_missing(&mut self, characters: &[char], complaint: &str, hint: &str) {
        const APART: usize = 20;
        let (apart, rest) = characters.split_at(characters.len().min(APART));
        for group in apart.chunks(1).chain((!rest.is_empty()).then_some(rest)) {
            let first = group[0];
            let others = if group.len() > 1 {
                format!(", nor any of `{}`", String::from_iter(&group[1..]))
            } else {
                String::new()
            };
            let home = self.chapters.iter().find(|own| own.document.source.text().contains(first));
            let home = home.filter(|_| !self.document().source.text().contains(first)).copied();
            let current = self.chapter;
            self.open(home.unwrap_or(current));
            let message = format!("{complaint} `{first}` (U+{:04X}){others}", u32::from(first));
            self.warn(Diagnostic::warning(self.find(&first.to_string()), message).hint(hint));
            self.open(current);
        }
    }

    /// Warns that `raw` is for another format, unless the author said so.
    pub(crate) fn warn_foreign(&mut self, raw: &Raw, format: &str) {
        let (name, fence) = match raw.format {
            WriterFormat::Html => ("HTML", "html"),
            WriterFormat::Latex => ("LaTeX", "latex"),
            WriterFormat::Typst => ("Typst", "typst"),
        };
        if raw.bare {
            let warning =
                Diagnostic::warning(raw.span.clone(), format!("{format} cannot show this raw {name}"));
            let warning = raw.alternative().into_iter().fold(warning, Diagnostic::hint);
            self.warn(warning.hint(format!("mark it `{{={fence}}}` if it is meant for {name} alone")));
        }
    }

    /// The label for an id of the current paper.
    pub(crate) fn label(&self, id: &str) -> String {
        self.labels.get(id).cloned().unwrap_or_else(|| self.chapter.label(id))
    }

    /// So the author's own `\ref` finds them.
    pub(crate) fn label_sentences_by_name(&mut self) {
        let label = |name: &str| match name.replace('′', "'") {
            name if name.is_ascii() => name,
            // Within a result, such a letter may be a command.
            name => format!("\\detokenize{{{name}}}"),
        };
        self.labels = self.document().sentence_names().map(|(id, name)| (id, label(name))).collect();
    }

    /// Starts on a block that stands alone, in a column of `width` ems.
    pub(crate) fn restart_at(&mut self, width: f32) {
        (self.measure.width, self.parts) = (width, PartCounter::default());
    }

    /// The chapter that holds `target`, if this document has it.
    pub(crate) fn home_of(&self, target: &Resolved) -> Option<Chapter<'a>> {
        target.paper.as_deref().map_or(Some(self.chapter), |path| self.chapter_at(path))
    }

    fn chapter_at(&self, path: &Path) -> Option<Chapter<'a>> {
        self.chapters.iter().find(|chapter| chapter.document.source.path() == path).copied()
    }

    /// The label that `destination` leads to, if it lies in this document.
    pub(crate) fn inner_target(&self, destination: &Destination) -> Option<String> {
        match destination {
            Destination::Anchor(id) => Some(self.label(id)),
            Destination::Paper { path, anchor } => {
                Some(self.chapter_at(path)?.label(anchor.as_deref().unwrap_or(Chapter::TOP)))
            }
            Destination::Url(_) | Destination::File { .. } => None,
        }
    }

    /// Puts the main file first among the files, or reports why there is none.
    pub(crate) fn finish(mut self, extension: &str, text: Result<String, Diagnostic>) -> Output {
        let path = if extension == "tex" { tex_path(self.path) } else { self.path.to_owned() };
        match text {
            Ok(text) => self.output.files.insert(0, File::text(format!("{path}.{extension}"), text)),
            Err(error) => self.output.diagnostics.push(error),
        }
        self.output
    }
}

impl Chapter<'_> {
    /// The id of a paper's start.
    pub(crate) const TOP: &'static str = "lg:top";

    /// A label that both LaTeX and Typst take, and that is unique in a whole book.
    pub(crate) fn label(&self, id: &str) -> String {
        let mut label = self.place.map_or_else(String::new, |place| format!("ch{place}:"));
        if self.is_guest && !id.contains(':') {
            label = safe_name(self.path.rsplit('/').next().unwrap_or_default()) + ":";
        }
        for (index, c) in id.chars().enumerate() {
            match c {
                'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => label.push(c),
                ':' | '.' if index > 0 => label.push(c),
                _ => _ = write!(label, "u{:04X}", u32::from(c)),
            }
        }
        label
    }

    /// A number of this paper, after that of its chapter in a whole book.
    pub(crate) fn numbered(&self, number: &str) -> String {
        self.number.map_or_else(|| number.to_owned(), |chapter| format!("{chapter}.{number}"))
    }
}
