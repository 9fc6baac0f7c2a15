//! Reading Markdown into a tree, and checking its `lg` on the way, in source order.
//!
//! [`prepared`] rewrites pandoc's syntax as CommonMark; [`parser`] and [`running`] build blocks and
//! running text from the CommonMark parser's events; [`coverage`] makes sure that no `lg` was missed.

mod attributes;
mod citations;
mod code;
mod coverage;
mod delimiters;
mod divs;
mod examples;
mod fence;
mod files;
mod front_matter;
mod gloss;
mod html;
mod import;
mod lines;
mod lists;
mod markers;
mod math;
mod parser;
mod percent_block;
mod prepared;
mod raw;
mod reader;
mod ruled;
mod running;
mod survey;
mod tables;
mod tex_spans;
mod title_block;
mod yaml;

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashSet;

pub(super) use self::front_matter::Front;
use self::prepared::Dialect;
pub(super) use self::reader::Note;
use self::reader::{Checker, Reader};
use super::Settings;
use super::document::{Block, LgBlock, LgItem};
use super::meta::Meta;
use super::reference::Links;
use super::world::{World, has_extension};
use crate::diagnostic::{Diagnostic, Excerpt, Source};
use crate::lang::{BlockMode, Dossier, Scope, Tally};

/// A paper that has been read and checked, but not numbered or resolved.
pub(super) struct Draft {
    pub(super) meta: Meta,
    pub(super) front: Front,
    pub(super) blocks: Vec<Block>,
    pub(super) notes: Vec<Note>,
    pub(super) macros: Vec<String>,
    pub(super) links: Links,
    pub(super) assets: Vec<PathBuf>,
    /// The ids that the author gave, also in raw HTML.
    pub(super) ids: FxHashSet<String>,
    pub(super) tally: Tally,
    pub(super) dossier: Dossier,
    /// What concerns `lg`.
    pub(super) findings: Vec<Diagnostic>,
    /// What concerns the rest of the Markdown.
    pub(super) remarks: Vec<Diagnostic>,
}

pub(super) fn read(source: &Arc<Source>, world: &dyn World, settings: &Settings) -> Draft {
    let mut reader = checking_reader(source, world, settings);
    let whole = Excerpt::whole(source);
    if has_extension(source.path(), "lg") {
        let span = whole.span(0..whole.text().len());
        reader.coverage.account(&span);
        let items = reader.check_block(&whole, BlockMode::Shown).into_iter().map(LgItem::new).collect();
        return draft(reader, vec![Block::Lg(LgBlock { source: None, fold: settings.fold, items, span })]);
    }
    let blocks = reader.parse(&whole, Dialect::Paper);
    draft(reader, blocks)
}

/// The draft has one block for each range.
pub(super) fn read_embedded(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Draft, Vec<Range<usize>>) {
    let mut reader = checking_reader(source, world, settings);
    reader.parse(&Excerpt::whole(source), Dialect::Foreign);
    let (places, blocks) = std::mem::take(&mut reader.embedded).into_iter().unzip();
    (draft(reader, blocks), places)
}

fn checking_reader<'w>(source: &'w Arc<Source>, world: &'w dyn World, settings: &Settings) -> Reader<'w> {
    let mut reader = Reader::new(source, world, Checker::Check(Box::new(Scope::new(settings.checking))));
    reader.front.fold = settings.fold;
    reader
}

fn draft(mut reader: Reader<'_>, blocks: Vec<Block>) -> Draft {
    let meta = reader.title_block();
    let Reader {
        source,
        checker,
        mut findings,
        remarks,
        coverage,
        front,
        notes,
        links,
        mut assets,
        mut ids,
        ..
    } = reader;
    if !reader.too_deep {
        findings.extend(coverage.gaps(source));
    }
    assets.sort_unstable();
    assets.dedup();
    ids.extend(reader.anchors);
    let macros = reader.stand_ins.into_iter().map(str::to_owned).chain(reader.preamble).collect();
    let (tally, dossier) = match checker {
        Checker::Check(scope) => (scope.tally(), scope.into_dossier()),
        Checker::Collect(_) => Default::default(),
    };
    Draft { meta, front, blocks, notes, macros, links, assets, ids, tally, dossier, findings, remarks }
}
