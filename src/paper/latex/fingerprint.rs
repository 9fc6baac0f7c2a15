//! The digests of a paper's blocks as they lie on disk.
//!
//! The package works out the same before it shows any result. So it notices a change in a file that
//! `\includeonly` skips, in a block that a span looks ahead to, and in indentation, which tokens do not keep.
//! It goes by lines, and knows far less of TeX than the reader: it may take in too much, but never too little.
//! `\lgb@scan` in `package.sty` must stay in step with this.

use std::ops::Range;
use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::digest::Digest;
use super::inputs::find;
use crate::diagnostic::{Source, Span};
use crate::paper::ast::Digests;
use crate::paper::prepare::MAX_INCLUDES;
use crate::paper::world::World;

const BEGIN: &str = "\\begin{lg}";
const END: &str = "\\end{lg}";
const DEFINING: [&str; 5] = ["\\let", "\\def", "\\renewcommand", "\\DeclareMathOperator", "DocumentCommand"];

pub(super) struct Fingerprint<'a> {
    world: &'a dyn World,
    paper: &'a Path,
    watched: &'a [String],
    /// That of the lines which may define a watched command.
    definitions: Digest,
    /// That of the first block, of the first two, and so on.
    digests: Vec<Digest>,
    /// The blocks of each file, with their indices among the digests.
    blocks: FxHashMap<PathBuf, Vec<(Range<usize>, usize)>>,
    /// The last digest at the end of each file, by its name.
    ends: FxHashMap<String, Digest>,
}

enum Item<'a> {
    Block(Range<usize>, Digest),
    Definition(&'a str),
    Input(&'a str),
}

impl<'a> Fingerprint<'a> {
    pub(super) fn new(world: &'a dyn World, paper: &'a Path, watched: &'a [String]) -> Self {
        let (definitions, digests, blocks, ends) = Default::default();
        Self { world, paper, watched, definitions, digests, blocks, ends }
    }

    pub(super) fn scan(&mut self, name: &str) {
        if self.ends.contains_key(name) || self.ends.len() > MAX_INCLUDES || name.contains(['|', '"', '\\']) {
            return;
        }
        self.ends.insert(name.to_owned(), Digest::default());
        if let Ok(file) = find(self.world, self.paper, name) {
            self.blocks.entry(file.path().to_owned()).or_default();
            items(file.text()).into_iter().for_each(|item| self.add(item, &file));
        }
        self.ends.insert(name.to_owned(), self.last());
    }

    fn add(&mut self, item: Item<'_>, file: &Source) {
        match item {
            Item::Input(name) => self.scan(name),
            Item::Definition(line) if self.watched.iter().any(|own| line.contains(own)) => {
                self.definitions = self.definitions.and_digest(&Digest::of(line));
            }
            Item::Definition(_) => {}
            Item::Block(range, own) => {
                let blocks = self.blocks.entry(file.path().to_owned()).or_default();
                if blocks.last().is_none_or(|(last, _)| last.start < range.start) {
                    blocks.push((range, self.digests.len()));
                }
                self.digests.push(self.last().and_digest(&own));
            }
        }
    }

    fn last(&self) -> Digest {
        self.digests.last().cloned().unwrap_or_default()
    }

    pub(super) fn has_scanned(&self, file: &Source) -> bool {
        self.blocks.contains_key(file.path())
    }

    /// The index of the first digest that takes in the block at `span`, if any does.
    pub(super) fn index_of(&self, span: &Span) -> Option<usize> {
        let blocks = self.blocks.get(span.source.path())?;
        let (range, index) = blocks.get(blocks.partition_point(|(own, _)| own.start < span.range.start))?;
        (*range == span.range).then_some(*index)
    }

    pub(super) fn digests(&self, index: usize) -> Digests {
        self.digests.get(index).cloned().into_iter().collect()
    }

    pub(super) fn definitions(&self) -> Digests {
        [self.definitions.clone()].into_iter().collect()
    }

    pub(super) fn at_end_of(&self, name: &str) -> Digests {
        self.ends.get(name).cloned().into_iter().collect()
    }
}

/// The digest of a whole file.
pub(super) fn of_lines(text: &str) -> Digest {
    text.lines().fold(Digest::default(), |so_far, line| with_line(so_far, line.trim_end_matches(' ')))
}

fn with_line(so_far: Digest, line: &str) -> Digest {
    if line.is_empty() { so_far } else { so_far.and(line) }
}

fn items(text: &str) -> Vec<Item<'_>> {
    let (mut items, mut block, mut is_hidden, mut next) = (Vec::new(), None, false, 0);
    for line in text.split('\n') {
        let mut start = next;
        next += line.len() + 1;
        let mut line = line.trim_end_matches(' ');
        let mut code = &line[..line.find('%').unwrap_or(line.len())];
        if let Some(at) = code.find(BEGIN) {
            (start, line, code) = (start + at, &line[at..], &code[at..]);
            block = Some((start, if is_hidden { Digest::of("-") } else { Digest::default() }));
        }
        match block.take() {
            Some((opened, so_far)) => match code.find(END) {
                Some(at) => {
                    items.push(Item::Block(opened..start + at + END.len(), with_line(so_far, &code[..at])))
                }
                None => block = Some((opened, with_line(so_far, line))),
            },
            None if is_hidden => is_hidden = !code.contains("\\fi") && !code.contains("\\end{comment}"),
            None if code.starts_with("\\iffalse") || code.starts_with("\\begin{comment}") => {
                is_hidden = !code.contains("\\fi");
            }
            None => {
                items.extend(DEFINING.iter().any(|own| code.contains(own)).then_some(Item::Definition(code)));
                let rest = ["\\input{", "\\include{"].iter().find_map(|command| code.split_once(command));
                items.extend(
                    rest.and_then(|(_, rest)| rest.split_once('}')).map(|(name, _)| Item::Input(name)),
                );
            }
        }
    }
    items
}
