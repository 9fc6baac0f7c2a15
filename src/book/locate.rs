//! From the path that the caller gave to a book's folders and settings.

use std::fs;
use std::path::{Path, PathBuf};

use super::boundary::{self, Boundary};
use super::config::{Config, PathSetting};
use super::files::Files;
use super::inputs::Buffers;
use super::quarto::{self, QuartoBook};
use super::{Error, Format, Options, paths};
use crate::paper::{FileError, PAPER_EXTENSIONS, Settings, World, is_latex, is_lexicon, is_paper};

pub(crate) const CONFIG: &str = "book.toml";
pub(super) const SUMMARY: &str = "SUMMARY.md";

/// A book's folders and settings. A lone paper, or a plain folder of papers, is a book with no
/// `book.toml`.
#[derive(Debug)]
pub(crate) struct Book {
    pub(crate) root: PathBuf,
    /// The folder of the papers.
    pub(crate) src: PathBuf,
    pub(crate) config: Config,
    pub(crate) files: Files,
}

/// What the caller's path stands for.
#[derive(Debug)]
pub(crate) struct Located {
    pub(crate) book: Book,
    pub(crate) part: Part,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Whole,
    /// One paper or one folder of a book, by its path from the papers' folder.
    Inside(PathBuf),
    /// A file that belongs to no book, by its name.
    Lone(PathBuf),
}

pub(crate) fn locate(path: &Path, allowed: &[PathBuf]) -> Result<Located, Error> {
    let found = fs::metadata(paths::or_here(path)).map_err(|cause| Error::io("read", path, &cause))?;
    locate_as(path, found.is_dir(), allowed)
}

/// `path` need not exist.
pub(super) fn locate_as(path: &Path, is_folder: bool, allowed: &[PathBuf]) -> Result<Located, Error> {
    let path = paths::shown(path);
    let (folder, file) = match path.file_name().filter(|_| !is_folder) {
        Some(name) => {
            (paths::folder_of(&path), Some(Path::new(name)).filter(|name| *name != Path::new(CONFIG)))
        }
        None => (path.as_path(), None),
    };
    if file.is_some_and(|name| !is_paper(name) && !is_latex(name) && !is_lexicon(name)) {
        return Err(Error::new(format!("`{}` is not a paper", path.display()))
            .hint(format!("the name of a paper ends in {PAPER_EXTENSIONS}, or in `.tex`")));
    }
    if file.is_none() && folder.join(CONFIG).exists() {
        return Ok(Located { book: Book::open(folder, allowed)?, part: Part::Whole });
    }
    if let Some((book, inner)) = enclosing(folder, allowed)? {
        let inner = file.map_or(inner.clone(), |name| inner.join(name));
        let part = if inner.as_os_str().is_empty() { Part::Whole } else { Part::Inside(inner) };
        return Ok(Located { book, part });
    }
    let mut book = Book::plain(folder, allowed);
    if file.is_none() && folder.join("papers").is_dir() {
        book.src =
            book.confine(folder.join("papers")).map_err(|cause| book_error("read", "papers", &cause))?;
    }
    if file.is_none() {
        book.take_quarto_title();
    }
    book.config.warnings.extend(quarto::out_of_reach(folder, &path, &book.files));
    Ok(Located { book, part: file.map_or(Part::Whole, |name| Part::Lone(name.to_owned())) })
}

/// The nearest book around `folder`, if its papers' folder holds `folder`, and the path from there.
fn enclosing(folder: &Path, allowed: &[PathBuf]) -> Result<Option<(Book, PathBuf)>, Error> {
    let real = paths::real(folder);
    let top = boundary::work_tree(&real).unwrap_or(Path::new(""));
    let mut around = real.ancestors().take_while(|ancestor| ancestor.starts_with(top));
    let Some(levels) = around.position(|ancestor| ancestor.join(CONFIG).exists()) else {
        return Ok(None);
    };
    let up = |levels: usize| paths::shown(&folder.join("../".repeat(levels)));
    let mut book = Book::open(&up(levels), allowed)?;
    let Ok(inner) = real.strip_prefix(paths::real(&book.src)) else {
        return Ok(None);
    };
    // Findings then name papers as the caller did.
    book.src = up(inner.iter().count());
    Ok(Some((book, inner.to_owned())))
}

impl Book {
    fn plain(root: &Path, allowed: &[PathBuf]) -> Self {
        let files = Files::within(Boundary::around(root, allowed), Buffers::new());
        files.note(&root.join(CONFIG));
        Self { root: root.to_owned(), src: root.to_owned(), config: Config::default(), files }
    }

    /// An mdBook's folders, with the settings that mdBook has read.
    pub(crate) fn of_mdbook(
        root: &Path,
        config: &serde_json::Value,
        allowed: &[PathBuf],
    ) -> Result<Self, Error> {
        let src = paths::shown(&root.join(config["book"]["src"].as_str().unwrap_or("src")));
        Ok(Self { src, config: Config::from_mdbook(config)?, ..Self::plain(root, allowed) })
    }

    fn open(root: &Path, allowed: &[PathBuf]) -> Result<Self, Error> {
        let mut book = Self::plain(root, allowed);
        let path = root.join(CONFIG);
        book.config = match book.files.source(&path) {
            Ok(source) => Config::parse(&source)?,
            Err(FileError::NotFound) => Config::default(),
            Err(cause) => return Err(book_error("read", &path, &cause)),
        };
        book.src = match &book.config.book.src {
            Some(setting) => book.path_of(setting)?,
            None => book
                .confine(default_src(root))
                .map_err(|cause| book_error("read", default_src(root), &cause))?,
        };
        book.take_quarto_title();
        Ok(book)
    }

    fn take_quarto_title(&mut self) {
        let Some(quarto) = QuartoBook::find(&self.src, &self.files) else { return };
        let own = &mut self.config.book;
        own.title = own.title.take().or_else(|| quarto.title());
        if own.authors.is_empty() {
            own.authors = quarto.authors();
        }
    }

    /// What the book and the caller choose for all papers.
    pub(super) fn settings(&self, typeset: bool, options: &Options) -> Settings {
        let settings = self.config.settings(&self.root, typeset);
        let is_latex = |format: &Format| matches!(format, Format::Latex | Format::Arxiv);
        Settings {
            without_solutions: settings.without_solutions || options.without_solutions,
            playground: settings.playground.clone().filter(|_| typeset && self.has_playground(options)),
            without_latex: !(typeset && options.formats.iter().any(is_latex)),
            ..settings
        }
    }

    pub(super) fn has_playground(&self, options: &Options) -> bool {
        self.config.wants_playground()
            && options.formats.contains(&Format::Html)
            && !options.without_playground
    }

    /// A path that `book.toml` names, which must stay within bounds.
    pub(crate) fn path_of(&self, setting: &PathSetting) -> Result<PathBuf, Error> {
        self.confine(self.root.join(setting.get_ref())).map_err(|cause| self.blame(setting, "use", &cause))
    }

    /// An error about a path that `book.toml` names.
    pub(crate) fn blame(&self, setting: &PathSetting, verb: &str, cause: &FileError) -> Error {
        Error { span: self.config.span_of(setting), ..book_error(verb, setting.get_ref(), cause) }
    }

    pub(super) fn confine(&self, path: PathBuf) -> Result<PathBuf, FileError> {
        self.files.boundary().admit(&path).map(|_| paths::shown(&path)).ok_or(FileError::Outside)
    }
}

/// mdBook's default is `src`, and ours is `papers`.
fn default_src(root: &Path) -> PathBuf {
    let (theirs, ours) = (root.join("src"), root.join("papers"));
    if theirs.join(SUMMARY).exists() || (theirs.is_dir() && !ours.is_dir()) { theirs } else { ours }
}

/// An error about a file or folder that the whole book needs.
pub(super) fn book_error(verb: &str, path: impl AsRef<Path>, cause: &FileError) -> Error {
    let error = Error::new(format!("cannot {verb} `{}`: {cause}", path.as_ref().display()));
    if *cause == FileError::Outside { error.hint(FileError::OUTSIDE_HINT) } else { error }
}
