//! The papers around a file that is open in an editor, and the one of them that it is a part of.

use std::fs;
use std::path::{Path, PathBuf};

use walkdir::{DirEntry, WalkDir};

use super::contents::Contents;
use super::inputs::Buffers;
use super::locate::{CONFIG, Located, locate};
use super::open_paper::OpenPaper;
use super::{Options, boundary, paths};
use crate::paper::{is_latex, is_lexicon, is_paper};

/// How many folders above and below a file a paper is looked for that reads it.
const LEVELS: usize = 2;

/// What is checked for `path`: itself, unless it makes sense only in a paper that includes or imports it.
pub(crate) fn root_of(path: &Path, buffers: &Buffers, options: &Options) -> PathBuf {
    let is_whole = OpenPaper::locate(path, buffers, options).ok().is_none_or(|own| stands_alone(&own, path));
    let reads_it = |root: &PathBuf| {
        OpenPaper::locate(root, buffers, options).is_ok_and(|paper| {
            paper.is_ours()
                && paper.inspected().is_some()
                && paper.book.files.take_inputs().paths().any(|input| paths::real(input) == path)
        })
    };
    let others = if is_whole { Vec::new() } else { papers_around(path, options) };
    others.into_iter().filter(|root| root != path).find(reads_it).unwrap_or_else(|| path.to_owned())
}

fn stands_alone(paper: &OpenPaper, path: &Path) -> bool {
    if is_latex(path) {
        return paper.source(path).is_some_and(|own| is_main(own.text()));
    }
    let is_listed = || {
        Contents::find(&paper.book)
            .is_ok_and(|own| own.papers.iter().any(|file| paths::real(&file.path) == path))
    };
    if paper.is_lone || is_lexicon(path) {
        paper.inspected().is_none_or(|own| !own.index.is_incomplete())
    } else {
        is_listed()
    }
}

fn is_main(latex: &str) -> bool {
    latex.contains("\\documentclass") && !latex.contains("{subfiles}")
}

/// The real paths of the papers of the nearest book, and of those beside `path` and a little above or below it.
pub(crate) fn papers_around(path: &Path, options: &Options) -> Vec<PathBuf> {
    let top = boundary::work_tree(path).unwrap_or(Path::new(""));
    let folders = || path.ancestors().skip(1).take_while(|folder| folder.starts_with(top));
    let book = folders().find(|folder| folder.join(CONFIG).exists());
    let contents = book
        .and_then(|root| locate(root, &options.allow).ok())
        .and_then(|Located { book, .. }| Contents::find(&book).ok());
    let is_root = |file: &PathBuf| match is_latex(file) {
        true => file.is_file() && fs::read(file).is_ok_and(|bytes| is_main(&String::from_utf8_lossy(&bytes))),
        false => is_paper(file) && contents.is_none(),
    };
    let within = |folder: &Path, depth: usize| {
        let entries = WalkDir::new(folder).min_depth(1).max_depth(depth).sort_by_file_name().into_iter();
        let shown = entries.filter_entry(|own| !own.file_name().as_encoded_bytes().starts_with(b"."));
        shown.flatten().map(DirEntry::into_path)
    };
    let below = folders().take(1).flat_map(|folder| within(folder, 1 + LEVELS));
    let near =
        below.chain(folders().skip(1).take(LEVELS).flat_map(|folder| within(folder, 1))).filter(is_root);
    let of_book = contents.iter().flat_map(|own| &own.papers).map(|file| file.path.clone());
    of_book.chain(near).map(|file| paths::real(&file)).collect()
}
