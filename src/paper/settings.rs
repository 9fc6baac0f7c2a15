//! What a book chooses for all its papers.

use std::path::PathBuf;

use super::ast::Switches;
use crate::lang;

/// A paper's front matter overrides these.
#[derive(Clone, Debug, Default)]
pub(crate) struct Settings {
    pub(crate) checking: lang::Settings,
    pub(crate) language: Option<String>,
    pub(crate) direction: Option<super::ast::Direction>,
    /// Paths for the `World`.
    pub(crate) bibliography: Vec<PathBuf>,
    /// The name of a built-in citation style, or the path of a `.csl` file for the `World`.
    pub(crate) citation_style: Option<String>,
    pub(crate) switches: Switches,
    /// Whether solutions are checked but left out.
    pub(crate) without_solutions: bool,
    /// Whether no LaTeX will be written, which spares what only that needs.
    pub(crate) without_latex: bool,
    /// Whether `\(…\)` and `\[…\]` are math, as in an mdBook with `mathjax-support`.
    pub(crate) mathjax: bool,
    /// Present if the blocks of a page can be opened in the playground, where there is no book.
    pub(crate) playground: Option<BookNotation>,
}

/// A book's notation, as a paper would state it.
#[derive(Clone, Debug, Default)]
pub(crate) struct BookNotation {
    /// Those of `notation`.
    pub(crate) words: Vec<String>,
    /// `symbol` statements.
    pub(crate) symbols: Vec<String>,
}
