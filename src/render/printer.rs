//! The way in to the formats for print.

use super::latex::results::{self, BuiltPaper};
use super::print::{Job, Output, PdfLimits, ReadFile, Target, WholeBook};
use super::templates::{Builtin, Overrides, Templates};
use super::{arxiv, latex, typst};
use crate::paper::{Document, FileError, Manuscript};

/// A format for print.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PrintFormat {
    Latex,
    /// LaTeX, in an archive.
    Arxiv,
    Typst,
    /// Typst, compiled. It is an error unless [`Self::PDF_AVAILABLE`].
    Pdf,
}

/// What a book can choose about print.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PrintOptions {
    /// LaTeX comes without a preamble and a title, and with `lgbook.sty` beside it.
    pub(crate) body_only: bool,
    #[cfg_attr(not(feature = "pdf"), expect(dead_code, reason = "the options are the same in every build"))]
    pub(crate) pdf: PdfLimits,
}

/// Writes papers in one format. Threads can share it.
pub(crate) struct Printer {
    format: PrintFormat,
    options: PrintOptions,
    templates: Templates,
}

impl PrintFormat {
    /// Whether the Typst compiler was built in.
    pub(crate) const PDF_AVAILABLE: bool = cfg!(feature = "pdf");

    /// The templates that a book can override.
    pub(crate) fn template_names(self) -> impl Iterator<Item = &'static str> {
        self.builtin().names()
    }

    fn builtin(self) -> &'static Builtin {
        match self {
            Self::Latex | Self::Arxiv => &latex::TEMPLATES,
            Self::Typst | Self::Pdf => &typst::TEMPLATES,
        }
    }
}

impl Printer {
    pub(crate) fn new(format: PrintFormat, options: PrintOptions, overrides: Overrides) -> Self {
        Self { format, options, templates: Templates::new(format.builtin(), overrides) }
    }

    /// `path` is where the paper goes in the output, without an extension.
    pub(crate) fn paper(&self, document: &Document, path: &str, read: ReadFile<'_>) -> Output {
        self.print(Job::paper(document, path, self.target(), read))
    }

    pub(crate) fn whole_book(&self, book: &WholeBook<'_>, read: ReadFile<'_>) -> Output {
        Job::whole_book(book, self.target(), read).map(|job| self.print(job)).unwrap_or_default()
    }

    /// The package and the results for a paper that stays in LaTeX. `name` is that of its file, without an extension.
    pub(crate) fn results(
        &self,
        document: &Document,
        manuscript: &Manuscript,
        name: &str,
        others: Vec<BuiltPaper>,
    ) -> Output {
        let job = Job::paper(document, name, Target::BodyOnly, &|_| Err(FileError::NotFound));
        results::write(job, manuscript, others, &self.templates)
    }

    fn target(&self) -> Target {
        match self.format {
            PrintFormat::Latex if self.options.body_only => Target::BodyOnly,
            PrintFormat::Arxiv => Target::Arxiv,
            _ => Target::Standalone,
        }
    }

    fn print(&self, job: Job<'_>) -> Output {
        match self.format {
            PrintFormat::Latex => latex::write(job, &self.templates),
            PrintFormat::Arxiv => {
                let (path, start) = (job.path, job.near.clone());
                arxiv::archive(latex::write(job, &self.templates), path, start)
            }
            PrintFormat::Typst => {
                let (job, text) = typst::write(job, &self.templates);
                job.finish("typ", text)
            }
            PrintFormat::Pdf => self.pdf(job),
        }
    }

    #[cfg(feature = "pdf")]
    fn pdf(&self, job: Job<'_>) -> Output {
        match typst::write(job, &self.templates) {
            (job, Ok(text)) => super::pdf::compile(job, &text, self.options.pdf),
            (job, error) => job.finish("pdf", error),
        }
    }

    #[cfg(not(feature = "pdf"))]
    fn pdf(&self, job: Job<'_>) -> Output {
        let error = crate::diagnostic::Diagnostic::error(job.near.clone(), "this lgbook cannot write PDF");
        job.finish("pdf", Err(error.hint("install it with `--features pdf`")))
    }
}
