//! All that is gathered while one paper is read.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::coverage::Coverage;
use super::front_matter::Front;
use super::import::Files;
use super::parser::Parser;
use super::prepared::{Dialect, Prepared};
use crate::diagnostic::{Diagnostic, Excerpt, Source, Span};
use crate::lang::{self, BlockMode, Item, Scope};
use crate::paper::document::{Block, Inline, Label};
use crate::paper::inlines;
use crate::paper::reference::Links;
use crate::paper::tex::Macros;
use crate::paper::world::World;

/// What becomes of `lg`.
pub(super) enum Checker {
    Check(Box<Scope>),
    /// The blocks are kept for a paper that imports this one.
    Collect(Vec<Excerpt>),
}

pub(super) struct Reader<'w> {
    pub(super) source: &'w Arc<Source>,
    pub(super) world: &'w dyn World,
    pub(super) checker: Checker,
    /// What concerns `lg`.
    pub(super) findings: Vec<Diagnostic>,
    /// What concerns the rest of the Markdown.
    pub(super) remarks: Vec<Diagnostic>,
    pub(super) coverage: Coverage,
    pub(super) front: Front,
    pub(super) macros: Macros,
    /// LaTeX for the macros that the text defines.
    pub(super) preamble: Vec<String>,
    pub(super) stand_ins: Vec<&'static str>,
    /// In no particular order, and with numbers to match.
    pub(super) notes: Vec<Note>,
    note_labels: FxHashMap<String, usize>,
    pub(super) links: Links,
    pub(super) assets: Vec<PathBuf>,
    /// The ids that the author gave.
    pub(super) ids: FxHashSet<String>,
    /// The ids in raw HTML.
    pub(super) anchors: Vec<String>,
    pub(super) embedded: Vec<(Range<usize>, Block)>,
    pub(super) appendix_follows: bool,
    pub(super) depth: usize,
    pub(super) too_deep: bool,
}

/// A footnote.
#[derive(Default)]
pub(crate) struct Note {
    /// Absent while only marks of it have been seen.
    pub(crate) content: Option<Vec<Block>>,
    pub(crate) label: String,
    /// Of its definition or else of a mark, if it has a label.
    pub(crate) span: Option<Span>,
}

impl<'w> Reader<'w> {
    pub(super) fn new(source: &'w Arc<Source>, world: &'w dyn World, checker: Checker) -> Self {
        Self {
            source,
            world,
            checker,
            findings: Vec::new(),
            remarks: Vec::new(),
            coverage: Coverage::default(),
            front: Front::default(),
            macros: Macros::default(),
            preamble: Vec::new(),
            stand_ins: Vec::new(),
            notes: Vec::new(),
            note_labels: FxHashMap::default(),
            links: Links::default(),
            assets: Vec::new(),
            ids: FxHashSet::default(),
            anchors: Vec::new(),
            embedded: Vec::new(),
            appendix_follows: false,
            depth: 0,
            too_deep: false,
        }
    }

    pub(super) fn parse(&mut self, text: &Excerpt, dialect: Dialect) -> Vec<Block> {
        Parser::new(self, &Prepared::new(text, dialect), dialect).sequence(false).blocks
    }

    pub(super) fn blocks(&mut self, text: &Excerpt) -> Vec<Block> {
        self.parse(text, Dialect::Blocks)
    }

    /// One line of Markdown.
    pub(super) fn running_text(&mut self, line: &Excerpt) -> Vec<Inline> {
        let prepared = Prepared::new(line, Dialect::Text);
        let mut parser = Parser::new(self, &prepared, Dialect::Text);
        parser.events.next();
        let mut text = parser.running(super::running::Context::default());
        inlines::trim_breaks(&mut text);
        text
    }

    /// One line of Markdown in which bare HTML and LaTeX are just characters.
    pub(super) fn text(&mut self, line: &Excerpt) -> Vec<Inline> {
        let mut text = self.running_text(line);
        super::raw::as_text(&mut text);
        text
    }

    pub(super) fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.remarks.push(Diagnostic::warning(span, message));
    }

    pub(super) fn check_block(&mut self, code: &Excerpt, mode: BlockMode) -> Vec<Item> {
        match &mut self.checker {
            Checker::Check(scope) => scope.block(code, mode, &mut Files(self.world), &mut self.findings),
            Checker::Collect(blocks) => {
                blocks.extend((mode != BlockMode::Fails).then(|| code.clone()));
                Vec::new()
            }
        }
    }

    pub(super) fn check_span(&mut self, text: &Excerpt) -> Option<lang::Inline> {
        let Checker::Check(scope) = &mut self.checker else { return None };
        scope.span(text, &mut self.findings)
    }

    /// A label that is not numbered yet. Its id is empty unless one was given and is still free.
    pub(super) fn label(&mut self, id: Option<String>, span: &Span) -> Label {
        let id = id.map(|id| id.replace(char::is_whitespace, "-")).filter(|id| {
            let is_new = self.ids.insert(id.clone());
            if !is_new {
                self.warn(span.clone(), format!("the id `{id}` is given twice"));
            }
            is_new
        });
        Label { id: id.unwrap_or_default(), number: String::new() }
    }

    fn note_index(&mut self, label: &str) -> usize {
        *self.note_labels.entry(label.to_lowercase()).or_insert_with(|| {
            self.notes.push(Note { label: label.to_owned(), ..Note::default() });
            self.notes.len() - 1
        })
    }

    pub(super) fn note_mark(&mut self, label: &str, span: Span) -> Inline {
        let index = self.note_index(label);
        self.notes[index].span.get_or_insert(span);
        Inline::Note { number: index + 1, repeated: false }
    }

    pub(super) fn inline_note(&mut self, content: Vec<Block>) -> Inline {
        self.notes.push(Note { content: Some(content), ..Note::default() });
        Inline::Note { number: self.notes.len(), repeated: false }
    }

    pub(super) fn define_note(&mut self, label: &str, content: Vec<Block>, span: Span) {
        let index = self.note_index(label);
        let note = &mut self.notes[index];
        if note.content.is_some() {
            return self.warn(
                span,
                format!("the footnote `[^{label}]` is defined twice, and this text is left out"),
            );
        }
        (note.content, note.span) = (Some(content), Some(span));
    }
}
