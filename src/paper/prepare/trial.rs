//! What a trial parse tells about a text: where its code is, and where its prose.

use std::ops::Range;

use pulldown_cmark::{Event, LinkType, Tag, TagEnd};

use super::edit::{Edit, Mark};
use super::prepared::Prepared;
use crate::paper::text::ranges::holds;

/// All offsets are into the text as written, and in order.
#[derive(Default)]
pub(super) struct TrialParse {
    /// The content of code blocks and HTML blocks.
    verbatim: Vec<Range<usize>>,
    code_spans: Vec<Range<usize>>,
    prose: Vec<Range<usize>>,
    /// Where blocks start and end.
    boundaries: Vec<usize>,
}

impl TrialParse {
    pub(super) fn of(trial: &Prepared<'_>) -> Self {
        let mut parse = Self::default();
        let (mut in_block, mut in_autolink, mut in_row) = (false, false, false);
        for (event, range) in trial.events(false) {
            let range = trial.written_range(range);
            match event {
                Event::Start(Tag::CodeBlock(_) | Tag::HtmlBlock) => in_block = true,
                Event::End(TagEnd::CodeBlock | TagEnd::HtmlBlock) => in_block = false,
                Event::Start(Tag::Link { link_type: LinkType::Autolink | LinkType::Email, .. }) => {
                    in_autolink = true
                }
                Event::End(TagEnd::Link) => in_autolink = false,
                // A `|` in math splits a cell, and the parser drops the cells that are then too many.
                Event::Start(Tag::TableHead | Tag::TableRow) => {
                    parse.prose.push(range.clone());
                    in_row = true;
                }
                Event::End(TagEnd::TableHead | TagEnd::TableRow) => in_row = false,
                Event::Text(_) | Event::Html(_) if in_block => parse.verbatim.push(range.clone()),
                Event::Text(_) if !in_autolink && !in_row => parse.prose.push(range.clone()),
                Event::Code(_) => parse.code_spans.push(range.clone()),
                _ => {}
            }
            if matches!(event, Event::Rule) || matches!(&event, Event::Start(tag) if separates(tag)) {
                parse.boundaries.extend([range.start, range.end]);
            }
        }
        parse.boundaries.sort_unstable();
        parse
    }

    /// Whether an edit would change code or raw HTML.
    pub(super) fn is_verbatim(&self, edit: &Edit) -> bool {
        let at = edit.range.start.saturating_sub(usize::from(edit.range.is_empty()));
        holds(&self.verbatim, at) || edit.mark != Mark::PipeEscape && self.is_code(at)
    }

    pub(super) fn is_code(&self, offset: usize) -> bool {
        holds(&self.code_spans, offset)
    }

    pub(super) fn is_prose(&self, offset: usize) -> bool {
        holds(&self.prose, offset) && !self.is_code(offset)
    }

    /// The ranges in which TeX may start, code spans aside.
    pub(super) fn prose(&self) -> &[Range<usize>] {
        &self.prose
    }

    /// Where the running text around `offset` ends.
    pub(super) fn text_end(&self, offset: usize) -> Option<usize> {
        self.boundaries.get(self.boundaries.partition_point(|&boundary| boundary <= offset)).copied()
    }
}

fn separates(tag: &Tag<'_>) -> bool {
    !matches!(tag, Tag::Emphasis | Tag::Strong | Tag::Link { .. } | Tag::Image { .. } | Tag::TableCell)
}
