//! What each piece of a paper rests on, and where TeX may meet it.

use std::path::{Component, Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::fingerprint::{Fingerprint, of_lines};
use super::found::{Expanded, Found, Part};
use super::key::keys;
use crate::diagnostic::{Diagnostic, Source};
use crate::paper::ast::{ImportedFile, Include, Manuscript, Piece, PieceKind, Seal};
use crate::paper::path::tidy;
use crate::paper::text::ranges::holds;
use crate::paper::world::{FileError, World};

/// A world that notes the files which are read from it.
pub(in crate::paper) struct Recorder<'a> {
    world: &'a dyn World,
    read: Mutex<Vec<Arc<Source>>>,
}

impl<'a> Recorder<'a> {
    pub(in crate::paper) fn new(world: &'a dyn World) -> Self {
        Self { world, read: Mutex::default() }
    }
}

impl World for Recorder<'_> {
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError> {
        let source = self.world.source(path)?;
        self.read.lock().unwrap_or_else(PoisonError::into_inner).push(Arc::clone(&source));
        Ok(source)
    }

    fn identity(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.world.identity(path)
    }
}

/// `imports` has served the check of the paper.
pub(in crate::paper) fn manuscript(
    expanded: &Expanded,
    imports: Recorder<'_>,
    world: &dyn World,
    diagnostics: &mut Vec<Diagnostic>,
) -> Manuscript {
    let source = &expanded.source;
    let blocks: Vec<_> = expanded.pieces().filter(|own| own.kind == PieceKind::Block).collect();
    let spans: Vec<_> = blocks.iter().map(|own| source.span(own.whole.clone()).origin()).collect();
    let with_blocks: FxHashSet<_> = spans.iter().map(|own| own.source.path()).collect();
    let (mut fingerprint, mut scanned) =
        (Fingerprint::new(world, source.path(), &expanded.watched), Vec::new());
    for (name, file) in &expanded.files {
        if scanned.is_empty() || with_blocks.contains(file.path()) && !fingerprint.has_scanned(file) {
            fingerprint.scan(name);
            scanned.push(name.clone());
        }
    }
    let (mut seals, mut last) = (Vec::new(), 0);
    for span in &spans {
        match fingerprint.index_of(span) {
            Some(index) => last = last.max(index),
            None => diagnostics.push(
                Diagnostic::error(span.clone(), "the package could not tell whether this block has changed")
                    .hint("write `\\begin{lg}` and `\\end{lg}` just so, each on a line of its own"),
            ),
        }
        seals.push(Seal { digests: fingerprint.digests(last), imports: Vec::new() });
    }
    let mut imports = imports.read.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut seen = FxHashSet::default();
    imports.retain(|file| seen.insert(file.path().to_owned()));
    let texts: Vec<_> = blocks.iter().map(|own| &source.text()[own.text.clone()]).collect();
    for (file, block) in imports.iter().zip(first_uses(&imports, &texts)) {
        // The file may have had a byte-order mark, which TeX keeps.
        let digests =
            ["", "\u{feff}"].iter().map(|mark| of_lines(&format!("{mark}{}", file.text()))).collect();
        let name = from_folder_of(source.path(), file.path());
        seals[block].imports.push(ImportedFile { name, digests });
    }
    let (pieces, includes) = placed(expanded, &texts, &fingerprint);
    let files = expanded.files.iter().map(|(_, file)| file).chain(&imports);
    let files = files.map(|file| file.path().to_owned()).collect();
    let (watched, definitions) = (expanded.watched.clone(), fingerprint.definitions());
    Manuscript {
        watched,
        definitions,
        class: expanded.class.clone(),
        files,
        scanned,
        seals,
        includes,
        pieces,
    }
}

/// For each file, a block no later than the first that imports it, by itself or through other files.
fn first_uses(files: &[Arc<Source>], blocks: &[&str]) -> Vec<usize> {
    let importing: Vec<_> =
        blocks.iter().copied().zip(0..).filter(|(text, _)| text.contains("import")).collect();
    let mut uses = Vec::new();
    for file in files {
        let name = file.path().file_name().unwrap_or_default().to_string_lossy();
        let earlier = files.iter().map(|own| own.text()).zip(uses.iter().copied());
        let naming = importing.iter().copied().chain(earlier).filter(|(text, _)| text.contains(&*name));
        uses.push(naming.map(|(_, block)| block).min().unwrap_or(0));
    }
    uses
}

fn from_folder_of(paper: &Path, file: &Path) -> String {
    let (folder, file) = (tidy(paper.parent().unwrap_or(paper)), tidy(file));
    let shared = folder.components().zip(file.components()).take_while(|(one, other)| one == other).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let path: PathBuf = up.chain(file.components().skip(shared)).collect();
    path.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/")
}

fn placed(expanded: &Expanded, blocks: &[&str], fingerprint: &Fingerprint<'_>) -> (Vec<Piece>, Vec<Include>) {
    let (text, stated) = (expanded.source.text(), stated_names(blocks));
    let (mut pieces, mut includes) = (Vec::new(), Vec::new());
    // TeX may have skipped each block from `earliest` on.
    let (mut place, mut earliest) = (0, 0);
    for part in &expanded.parts {
        match part {
            Part::Definition { .. } => {}
            Part::Included(name) => {
                includes.push(Include { name: name.clone(), place, digests: fingerprint.at_end_of(name) });
            }
            &Part::Piece(Found { kind, ref argument, place: around, ref macros, .. }) => {
                let needs = match (kind, asked_name(&text[argument.clone()])) {
                    (PieceKind::Block, _) => place + 1,
                    (PieceKind::Span, Some(name)) => {
                        place.max(stated.get(name).copied().unwrap_or(blocks.len()))
                    }
                    _ => place,
                };
                pieces.push(Piece {
                    kind,
                    keys: keys(&text[argument.clone()]),
                    place,
                    reach: earliest..=if around.may_be_set_later { blocks.len() } else { place },
                    needs,
                    is_in_solution: holds(&expanded.solutions, argument.start),
                    macros: macros.clone(),
                });
                if kind == PieceKind::Block {
                    place += 1;
                    earliest = if around.may_be_skipped { earliest } else { place };
                }
            }
        }
    }
    (pieces, includes)
}

/// The proof or sentence that a span asks about, which may be stated after it.
fn asked_name(span: &str) -> Option<&str> {
    let mut words = span.split_whitespace();
    words.next().filter(|own| matches!(*own, "reading" | "readings" | "proofs")).and(words.next())
}

/// The names of proofs and sentences, each with the place after the last block that may state it.
fn stated_names<'a>(blocks: &[&'a str]) -> FxHashMap<&'a str, usize> {
    let name = |line: &'a str| {
        let mut words = line.split([' ', '\t', ':']).filter(|own| !own.is_empty());
        words.next().filter(|own| matches!(*own, "proof" | "derivation" | "sentence")).and(words.next())
    };
    let names = |(text, place): (&&'a str, usize)| text.lines().filter_map(name).map(move |own| (own, place));
    blocks.iter().zip(1..).flat_map(names).collect()
}
