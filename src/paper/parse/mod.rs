//! From Markdown to a tree. Nothing is checked, numbered or looked up.
//!
//! [`blocks`] and [`running`] follow the CommonMark parser's events, and read what the marks of
//! [`prepare`](super::prepare) stand for.

mod bare_tex;
mod blocks;
mod citation_settings;
mod citations;
mod code;
mod conditions;
mod delimiters;
mod divs;
mod examples;
mod floats;
mod fragments;
mod front_matter;
mod gloss;
mod header;
mod html_blocks;
mod images;
mod judgement;
mod latex;
mod lg;
mod lists;
mod math;
mod notation;
mod notes;
mod parser;
mod quarto;
mod quotes;
mod raw;
mod remarks;
mod ruled;
mod run;
mod running;
mod settings;
mod slips;
mod state;
mod syntax_trees;
mod tables;
mod title_block;
mod withheld;

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

pub(super) use self::citation_settings::CitationSettings;
pub(super) use self::lg::{Code, CodeKind, Coverage, LgText, OwnTrees, WrittenFlag};
pub(super) use self::notes::Note;
pub(crate) use self::quarto::PROJECT_FILES as QUARTO_FILES;
pub(super) use self::raw::is_unmarked_html;
pub(super) use self::settings::FrontMatter;
pub(super) use self::slips::bad_div_fence;
pub(super) use self::state::Address;
use self::state::State;
use super::ast::walk::Visitor;
use super::ast::{Block, Formats, Meta};
use super::latex::Expanded;
use super::prepare::Dialect;
use super::settings::Settings;
use super::text::flags::Flags;
use super::world::World;
use crate::diagnostic::{Diagnostic, Excerpt, Source};

/// A paper's tree, and what the passes over it need to know.
#[derive(Clone)]
pub(super) struct Draft {
    pub(super) source: Arc<Source>,
    pub(super) meta: Meta,
    pub(super) front: FrontMatter,
    pub(super) blocks: Vec<Block>,
    pub(super) notes: Vec<Note>,
    pub(super) macros: Vec<String>,
    /// One for each [`LinkId`](super::ast::LinkId).
    pub(super) links: Vec<Address>,
    /// The ids that the author gave, each with the formats that show it.
    pub(super) ids: FxHashMap<String, Formats>,
    /// Whether some format does not show some text.
    pub(super) hides_content: bool,
    /// Whether the formats differ in their text or their images.
    pub(super) depends_on_format: bool,
    /// Where the solutions stand, unless the source is Markdown.
    pub(super) solutions: Option<Vec<Range<usize>>>,
    pub(super) diagnostics: Vec<Diagnostic>,
}

impl Draft {
    /// Visits all text, and then every footnote, whether or not it has a mark.
    pub(super) fn visit(&mut self, visitor: &mut impl Visitor) {
        visitor.paper(&mut self.meta, &mut self.blocks);
        self.notes.iter_mut().flat_map(|note| &mut note.content).for_each(|note| visitor.blocks(note));
    }
}

pub(super) fn markdown(
    source: &Arc<Source>,
    dialect: Dialect,
    world: &dyn World,
    settings: &Settings,
) -> (Draft, LgText) {
    markdown_without(source, dialect, Vec::new(), world, settings)
}

/// What is defined in the ranges that are `left_out` holds only in them.
pub(super) fn markdown_without(
    source: &Arc<Source>,
    dialect: Dialect,
    left_out: Vec<Range<usize>>,
    world: &dyn World,
    settings: &Settings,
) -> (Draft, LgText) {
    let &Settings { mathjax, without_solutions, .. } = settings;
    let mut state = State {
        mathjax,
        without_solutions,
        book_language: settings.language.clone(),
        book_direction: settings.direction,
        ..State::default()
    };
    let shared = quarto::read(source, dialect, &mut state, world);
    state.left_out = left_out;
    let blocks = fragments::paper(&mut state, &Excerpt::whole(source), dialect, world);
    state.warn_of_front_matter(source, &blocks);
    state.warn_of_links_to_headings(&blocks);
    quarto::inherit(shared, &mut state);
    finish(source, blocks, state)
}

/// An `.lg` file, as a paper of one block.
pub(super) fn lg_file(source: &Arc<Source>) -> (Draft, LgText) {
    let (mut state, span) = (State::default(), source.span(0..source.text().len()));
    state.lg.coverage.account(&span);
    let block = state.lg.block(Excerpt::whole(source), Flags::default(), Vec::new(), span);
    finish(source, vec![Block::Lg(block)], state)
}

pub(super) fn latex_paper(expanded: &Expanded, without_solutions: bool) -> (Draft, LgText) {
    let mut state = State::default();
    let blocks = latex::blocks(expanded, without_solutions, &mut state);
    let (draft, lg) = finish(&expanded.source, blocks, state);
    (Draft { solutions: Some(expanded.solutions.clone()), ..draft }, lg)
}

fn finish(source: &Arc<Source>, mut blocks: Vec<Block>, mut state: State) -> (Draft, LgText) {
    floats::number_rows(&mut blocks);
    let meta = state.title_block();
    let draft = Draft {
        source: Arc::clone(source),
        meta,
        front: state.front,
        blocks,
        notes: state.notes.all,
        macros: state.definitions.preamble,
        links: state.links,
        ids: state.ids,
        hides_content: state.hides_content,
        depends_on_format: state.depends_on_format,
        solutions: None,
        diagnostics: state.diagnostics,
    };
    (draft, LgText { macros: state.definitions.macros, ..state.lg })
}
