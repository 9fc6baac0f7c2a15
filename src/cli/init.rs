//! `lgbook init`: a small book, or a paper in LaTeX, that works.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use super::installation::GitSource;
use super::{Exit, console};
use crate::book::{self, Error, paths};
use crate::paper::is_latex;

/// The start of a workflow, up to where lgbook is installed.
const INSTALLING: &str = include_str!("../../templates/init/installing.yml");

/// The files to start with, each with its path and its text.
type Files = [(&'static str, &'static str)];

const BOOK: &Files = &[
    ("book.toml", include_str!("../../templates/init/book.toml")),
    ("papers/index.md", include_str!("../../templates/init/index.md")),
    ("papers/scope.md", include_str!("../../templates/init/scope.md")),
    ("papers/english.lg", include_str!("../../templates/init/english.lg")),
    ("papers/references.bib", include_str!("../../templates/init/references.bib")),
    (".gitignore", "/book/\n"),
    (".github/workflows/book.yml", include_str!("../../templates/init/workflow.yml")),
];
const SAMPLE: &str = "paper.tex";
const LATEX: &Files = &[
    (SAMPLE, include_str!("../../templates/init/paper.tex")),
    ("latexmkrc", include_str!("../../templates/init/latexmkrc")),
    (".gitignore", "*.aux\n*.fdb_latexmk\n*.fls\n*.log\n*.out\n*.synctex.gz\n*.toc\n"),
    (".github/workflows/paper.yml", include_str!("../../templates/init/workflow-latex.yml")),
];

pub(super) fn init(folder: &Path, git: Option<String>, in_latex: bool) -> Result<Exit, Error> {
    let mut log = String::new();
    let source =
        git.map(|address| GitSource { address, revision: String::new() }).or_else(GitSource::of_this_binary);
    let GitSource { address, revision } = source.unwrap_or_default();
    let mut advice = String::new();
    let mut papers = if in_latex { latex_papers(folder) } else { Vec::new() };
    let wants_samples = if in_latex { papers.is_empty() } else { !book::is_a_book(folder) };
    papers.extend(wants_samples.then(|| SAMPLE.to_owned()));
    let is_sample = |name: &str| name.starts_with("papers/") || name == SAMPLE;
    let files = if in_latex { LATEX } else { BOOK };
    for &(name, text) in files.iter().filter(|(name, _)| wants_samples || !is_sample(name)) {
        let path = paths::shown(&folder.join(name));
        let text = text
            .replace("@INSTALLING@\n", INSTALLING)
            .replace("@VERSION@", env!("CARGO_PKG_VERSION"))
            .replace("@GIT@", &address)
            .replace("@REVISION@", &revision)
            .replace("@PAPERS@", &papers.iter().map(|name| quoted(name)).collect::<Vec<_>>().join(" "));
        let is_new = create(&path, &text).map_err(|cause| Error::io("write", &path, &cause))?;
        if is_new && name.ends_with(".yml") && address.is_empty() {
            advice = format!("For GitHub Actions, put lgbook's git address after `LGBOOK_GIT:` in {name}.\n");
        }
        log += &format!("{} {}\n", if is_new { "created" } else { "kept   " }, path.display());
    }
    let argument = |path: &Path| match paths::tidy(path).to_string_lossy() {
        name if name.is_empty() => String::new(),
        name => format!(" {}", quoted(&name)),
    };
    let next = match papers.first().filter(|_| in_latex) {
        Some(paper) => {
            format!("Run `lgbook build{}` and then pdflatex, or just latexmk.", argument(&folder.join(paper)))
        }
        None => format!("Run `lgbook serve{0}` to see it, or `lgbook build{0}`.", argument(folder)),
    };
    console::print(&format!("{log}\n{next}\n{advice}"))?;
    Ok(Exit::AllHolds)
}

fn quoted(name: &str) -> String {
    if name.contains(|own: char| own.is_whitespace() || "&;()'".contains(own)) {
        format!("\"{name}\"")
    } else {
        name.to_owned()
    }
}

/// The names of the main files in `folder`.
fn latex_papers(folder: &Path) -> Vec<String> {
    let has_class = |path: &Path| {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap_or_default()).into_owned();
        text.lines()
            .any(|line| line.trim_start().starts_with("\\documentclass") && !line.contains("{subfiles}"))
    };
    let files = fs::read_dir(paths::or_here(folder)).into_iter().flatten().flatten();
    let papers = files.filter(|own| is_latex(&own.path()) && own.path().is_file() && has_class(&own.path()));
    let mut names: Vec<_> = papers.map(|own| own.file_name().to_string_lossy().into_owned()).collect();
    names.sort();
    names
}

/// Writes a file unless something has that name, and says whether it did.
fn create(path: &Path, text: &str) -> io::Result<bool> {
    fs::create_dir_all(paths::or_here(paths::folder_of(path)))?;
    match fs::File::create_new(path) {
        // Half a file would be kept by the next run.
        Ok(mut file) => {
            file.write_all(text.as_bytes()).map(|()| true).inspect_err(|_| drop(fs::remove_file(path)))
        }
        Err(cause) if cause.kind() == io::ErrorKind::AlreadyExists => Ok(false),
        Err(cause) => Err(cause),
    }
}
