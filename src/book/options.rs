//! What the caller chooses.

use std::path::PathBuf;
use std::time::Duration;

/// How to check or build. Start from [`Options::default`] and set the fields you need.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether warnings count as errors.
    pub strict: bool,
    /// Folders that papers may read from, beside the book's folder and its git work tree.
    pub allow: Vec<PathBuf>,
    /// What to build: HTML and LaTeX by default.
    pub formats: Vec<Format>,
    /// Where to build. By default that is `book`, in the book's folder or, for a lone paper, in the
    /// current one.
    pub out: Option<PathBuf>,
    /// Whether LaTeX is only a body, to `\input` into a journal's template.
    pub body_only: bool,
    /// Whether LaTeX, Typst and PDF hold the whole book as one document.
    pub one_document: bool,
    /// Whether solutions are left out of the output. They are checked all the same.
    pub without_solutions: bool,
    /// The bytes of memory that one PDF may take: 2 GiB by default.
    ///
    /// PDFs are compiled one at a time, and what counts is how far the whole process grows meanwhile. Raw
    /// Typst that asks for a huge value at once can still abort the process, and code in `eval` or a plugin
    /// runs on after the refusal. The `lgbook` command is safe from both.
    pub pdf_memory: u64,
    /// The time that one PDF may take. By default it is 10 seconds, and more for a long document.
    pub pdf_time: Option<Duration>,
    /// Whether a site that asks for the playground is built without it.
    pub(crate) without_playground: bool,
    /// Whether this process is the `lgbook` command, and no program that embeds the library.
    pub(crate) is_our_binary: bool,
    /// Whether this is a run of CI, which fails if the results beside a paper in LaTeX are out of date.
    pub(crate) in_ci: bool,
    /// Whether the site is to be served from memory, at the root of its address, and never written.
    pub(crate) served: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            strict: false,
            allow: Vec::new(),
            formats: vec![Format::Html, Format::Latex],
            out: None,
            body_only: false,
            one_document: false,
            without_solutions: false,
            pdf_memory: 2 << 30,
            pdf_time: None,
            without_playground: false,
            is_our_binary: false,
            in_ci: false,
            served: false,
        }
    }
}

/// A kind of output. Each goes to a folder of its own.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A static site.
    Html,
    /// LaTeX source, for pdflatex, xelatex or lualatex.
    Latex,
    /// Typst source.
    Typst,
    /// PDF from the embedded Typst compiler. It needs the cargo feature `pdf`.
    Pdf,
    /// For each document an archive of its LaTeX and all that this needs, as arXiv takes it.
    Arxiv,
}

impl Format {
    /// Its name after `--to`, which is also that of its folder.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Latex => "latex",
            Self::Typst => "typst",
            Self::Pdf => "pdf",
            Self::Arxiv => "arxiv",
        }
    }
}
