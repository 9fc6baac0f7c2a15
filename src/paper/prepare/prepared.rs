//! A text with its edits made, and the way back to what was written.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{OffsetIter, Options, Parser};

use super::edit::{Edit, Mark};
use crate::diagnostic::{Excerpt, Span, line_end};
use crate::paper::text::excerpts::{append, empty_at};
use crate::paper::text::lines;

/// An edit that has been made.
#[derive(Clone, Debug)]
pub(crate) struct Marked {
    pub(crate) mark: Mark,
    /// In the prepared text.
    pub(crate) range: Range<usize>,
    /// In the text as written.
    pub(crate) written: Range<usize>,
}

/// A text ready for the parser. Offsets are into the prepared text unless they are called `written`.
pub(crate) struct Prepared<'a> {
    pub(crate) written: &'a Excerpt,
    pub(crate) text: Cow<'a, str>,
    /// What stands between delimiters that mean math only to MathJax, in the text as written.
    pub(crate) unread_math: Vec<Range<usize>>,
    marks: Vec<Marked>,
}

impl<'a> Prepared<'a> {
    /// An edit that starts inside an earlier one is left out.
    pub(super) fn with_edits(written: &'a Excerpt, edits: &[Edit]) -> Self {
        let source = written.text();
        if edits.is_empty() {
            return Self { written, text: Cow::Borrowed(source), unread_math: Vec::new(), marks: Vec::new() };
        }
        let (mut text, mut marks, mut done) = (String::with_capacity(source.len()), Vec::new(), 0);
        for edit in edits {
            if edit.range.start >= done {
                text.extend([&source[done..edit.range.start], &edit.with]);
                let range = text.len() - edit.with.len()..text.len();
                marks.push(Marked { mark: edit.mark, range, written: edit.range.clone() });
                done = edit.range.end;
            }
        }
        text.push_str(&source[done..]);
        Self { written, text: Cow::Owned(text), unread_math: Vec::new(), marks }
    }

    pub(crate) fn events(&self, smart: bool) -> OffsetIter<'_> {
        let mut options = Options::ENABLE_TABLES
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_DEFINITION_LIST;
        options.set(Options::ENABLE_SMART_PUNCTUATION, smart);
        Parser::new_ext(&self.text, options).into_offset_iter()
    }

    /// The marks that start within `range`.
    pub(crate) fn marks(&self, range: Range<usize>) -> &[Marked] {
        let before = |offset| self.marks.partition_point(|marked| marked.range.start < offset);
        &self.marks[before(range.start)..before(range.end.max(range.start))]
    }

    /// The mark that a block starting at `offset` opens with.
    pub(crate) fn opening_mark(&self, offset: usize) -> Option<&Marked> {
        let start = self.text.len() - self.text[offset..].trim_start_matches([' ', '\t']).len();
        let started = &self.marks[..self.marks.partition_point(|marked| marked.range.start <= start)];
        started.last().filter(|marked| start < marked.range.end)
    }

    /// Where the line that holds `offset` ends.
    pub(crate) fn line_end(&self, offset: usize) -> usize {
        line_end(&self.text, offset)
    }

    pub(crate) fn written_offset(&self, offset: usize) -> usize {
        written_after(
            &self.marks[..self.marks.partition_point(|marked| marked.range.start <= offset)],
            offset,
        )
    }

    /// It takes in nothing that was deleted at either end.
    pub(crate) fn written_range(&self, range: Range<usize>) -> Range<usize> {
        let started = self.marks.partition_point(|marked| marked.range.start <= range.start);
        let start = written_after(&self.marks[..started], range.start);
        let is_before_end = |marked: &Marked| marked.range.start < range.end;
        // Most ranges hold no mark, which spares them a second search.
        let within = self.marks.get(started).is_some_and(is_before_end) || range.is_empty();
        let before = if within { self.marks.partition_point(is_before_end) } else { started };
        let end = match self.marks.get(before) {
            Some(next) if next.range.start == range.end => next.written.start,
            _ => written_after(&self.marks[..before], range.end),
        };
        start..end.max(start)
    }

    /// The text that the parser gave for a range, unless a mark has ended up in it. That happens when
    /// the edits change what the trial parse took for code or HTML.
    pub(crate) fn verbatim<'s>(&'s self, given: &'s str, range: Range<usize>) -> &'s str {
        if self.marks(range.clone()).iter().all(|marked| marked.mark == Mark::PipeEscape) {
            return given;
        }
        &self.written.text()[self.written_range(range)]
    }

    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        let length = self.text[range.clone()].trim_end().len();
        self.written.span(self.written_range(range.start..range.start + length))
    }

    /// A range of the text as written, without the `>` of the quotes that it stands in.
    pub(crate) fn excerpt(&self, written: Range<usize>) -> Excerpt {
        let text = self.written.text();
        let mut excerpt = empty_at(self.written, written.start);
        let mut quotes = None;
        let mut at = written.start;
        for line in text[written.clone()].split_inclusive('\n') {
            let mut rest = line;
            if at > written.start {
                for _ in 0..*quotes.get_or_insert_with(|| lines::quote_depth(text, written.start)) {
                    rest = rest.trim_start_matches([' ', '\t']).strip_prefix('>').unwrap_or(rest);
                }
            }
            at += line.len();
            append(&mut excerpt, self.written, at - rest.len()..at);
        }
        excerpt
    }
}

/// Where `offset` was written, given the marks that start no later.
fn written_after(started: &[Marked], offset: usize) -> usize {
    match started.last() {
        Some(marked) if offset < marked.range.end => marked.written.start,
        Some(marked) => marked.written.end + (offset - marked.range.end),
        None => offset,
    }
}
