//! The `lg` of a chapter that another program renders.

mod solutions;
mod splice;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(crate) use self::splice::{Replacement, Splice};
use super::ast::walk::{Visitor, walk_block};
use super::ast::{Block, CodeId, Document, Inline, WriterFormat};
use super::parse::{self, CodeKind, Draft, LgText};
use super::prepare::{Dialect, Reader, expand};
use super::settings::Settings;
use super::world::World;
use super::{check, resolve};
use crate::diagnostic::{Diagnostic, Source};

/// A checked chapter. Only its `lg` and its includes get diagnostics.
pub(crate) struct Embedded {
    /// Its source is the chapter with what that includes, and its blocks are those that the splices name.
    pub(crate) document: Document,
    /// In order.
    pub(crate) splices: Vec<Splice>,
    pub(crate) diagnostics: Vec<Diagnostic>,
}

/// `includes_done` says that mdBook has already carried out its directives.
pub(crate) fn read_embedded(
    chapter: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
    includes_done: bool,
) -> Embedded {
    let mut expanded =
        expand(chapter, world, if includes_done { Reader::MdBookAfterLinks } else { Reader::MdBook });
    let mut splices = solutions::splices(&expanded.source, settings, &mut expanded.diagnostics);
    // Footnotes and the like are mdBook's, so the parser is to leave nothing out.
    let own =
        Settings { bibliography: Vec::new(), without_solutions: false, mathjax: false, ..settings.clone() };
    let (mut draft, lg) = parse::markdown(&expanded.source, Dialect::Foreign, world, &own);
    let taken: Vec<_> = splices.iter().map(|splice| splice.range.clone()).collect();
    splices.extend(keep_only_lg(&mut draft, &lg, &taken));
    splices.sort_by_key(|splice| splice.range.start);
    let (checked, mut diagnostics) = check::check(&mut draft, lg, settings.without_solutions, world, &own);
    diagnostics.extend(expanded.diagnostics);
    let (mut document, _) = resolve::resolve(draft, checked, WriterFormat::Html, world, &own);
    document.without_solutions = settings.without_solutions;
    Embedded { document, splices, diagnostics }
}

/// Replaces the draft's blocks by one for each `lg` block and span that lies outside the `taken` ranges.
fn keep_only_lg(draft: &mut Draft, lg: &LgText, taken: &[Range<usize>]) -> Vec<Splice> {
    let mut shown = ShownBlocks::default();
    draft.visit(&mut shown);
    draft.blocks.clear();
    let mut splices = Vec::<Splice>::new();
    for (id, code) in (0..).map(CodeId).zip(&lg.code) {
        let Range { start, end } = code.span.range;
        let start = end - draft.source.text()[start..end].trim_start().len();
        let is_taken =
            taken.get(taken.partition_point(|own| own.end <= start)).is_some_and(|own| own.start < end);
        // A span in a caption is part of its figure.
        if is_taken || splices.last().is_some_and(|last| start < last.range.end) {
            continue;
        }
        let block = match code.kind {
            CodeKind::Trees(_) => continue,
            CodeKind::Block(_) => shown.0.remove(&id).unwrap_or(Block::Plain(Vec::new())),
            CodeKind::Span => {
                Block::Plain(vec![Inline::Unchecked { code: id, text: code.text.text().trim().into() }])
            }
        };
        splices.push(Splice { range: start..end, with: Replacement::Block(draft.blocks.len()) });
        draft.blocks.push(block);
    }
    splices
}

/// Takes the `lg` blocks out of a tree, each with its figure if it has one.
#[derive(Default)]
struct ShownBlocks(FxHashMap<CodeId, Block>);

impl Visitor for ShownBlocks {
    fn block(&mut self, block: &mut Block) {
        let code = match &*block {
            Block::Lg(lg) => lg.code,
            Block::Figure(figure) if let [Block::Lg(lg)] = figure.content.as_slice() => lg.code,
            _ => return walk_block(self, block),
        };
        self.0.insert(code, std::mem::replace(block, Block::Rule));
    }
}
