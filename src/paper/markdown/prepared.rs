//! Pandoc's Markdown rewritten as CommonMark.
//!
//! The CommonMark parser cannot be extended, so what it would misread is replaced beforehand by
//! something that has the same place in the structure: a `:::` line by a rule, `a.` by `1)`, math by
//! one letter. Each replacement leaves a mark, and every offset can be mapped back.

use std::borrow::Cow;
use std::ops::Range;

use pulldown_cmark::{OffsetIter, Options, Parser};

use super::markers::Marker;
use super::survey::Survey;
use super::{lines, tex_spans};
use crate::diagnostic::{Excerpt, Span};

/// Stands for something within a line. To CommonMark it is a letter.
pub(super) const LETTER: &str = "\u{E000}";
/// Stands for something on lines of its own.
pub(super) const RULE: &str = "___";

/// What Markdown a text is in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Dialect {
    /// A paper, which may hold front matter.
    #[default]
    Paper,
    /// Blocks within a paper, such as an abstract or the cell of a table.
    Blocks,
    /// Running text, such as a title.
    Text,
    /// A chapter that another program renders, where only `lg` concerns us.
    Foreign,
}

/// What was replaced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mark {
    FrontMatter,
    DivFence,
    /// A table drawn with dashes, or as a grid.
    RuledTable,
    /// Tags that would have swallowed an `lg` block or span.
    Html,
    Item(Marker),
    /// The `|` of a line block.
    LineStart,
    /// The `~` that may open a definition in place of `:`.
    Definition,
    /// The `Table:` or `:` of a caption.
    Caption,
    Math,
    DisplayMath,
    /// A LaTeX command or environment.
    Tex,
    /// A backslash that keeps a `|` in code from ending a table's cell.
    PipeEscape,
    /// Something that only steers the parser.
    Nothing,
}

#[derive(Clone, Debug)]
pub(super) struct Edit {
    pub(super) range: Range<usize>,
    pub(super) with: Cow<'static, str>,
    pub(super) mark: Mark,
}

impl Edit {
    pub(super) fn new(range: Range<usize>, with: impl Into<Cow<'static, str>>, mark: Mark) -> Self {
        Self { range, with: with.into(), mark }
    }
}

/// An edit that has been made.
#[derive(Clone, Debug)]
pub(super) struct Marked {
    pub(super) mark: Mark,
    /// In the prepared text.
    pub(super) range: Range<usize>,
    /// In the text as written.
    pub(super) written: Range<usize>,
}

/// A text ready for the parser. Offsets are into the prepared text unless they are called `written`.
pub(super) struct Prepared<'a> {
    pub(super) written: &'a Excerpt,
    pub(super) text: Cow<'a, str>,
    marks: Vec<Marked>,
}

impl<'a> Prepared<'a> {
    /// Lines are judged by their looks alone; a trial parse then tells which of them were code, and
    /// where TeX may start.
    pub(super) fn new(written: &'a Excerpt, dialect: Dialect) -> Self {
        let text = written.text();
        let mut edits = lines::edits(text, dialect);
        let trial = Self::with_edits(written, &edits);
        let has_tex = dialect != Dialect::Foreign && tex_spans::may_hold_tex(text);
        if edits.is_empty() && !has_tex {
            return trial;
        }
        let survey = Survey::of(&trial);
        edits.retain(|edit| !survey.is_verbatim(edit));
        if has_tex {
            edits.extend(tex_spans::edits(text, &survey));
            edits.sort_by_key(|edit| edit.range.start);
        }
        Self::with_edits(written, &edits)
    }

    /// An edit that starts inside an earlier one is left out.
    fn with_edits(written: &'a Excerpt, edits: &[Edit]) -> Self {
        let source = written.text();
        if edits.is_empty() {
            return Self { written, text: Cow::Borrowed(source), marks: Vec::new() };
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
        Self { written, text: Cow::Owned(text), marks }
    }

    pub(super) fn events(&self, smart: bool) -> OffsetIter<'_> {
        let mut options = Options::ENABLE_TABLES
            | Options::ENABLE_FOOTNOTES
            | Options::ENABLE_TASKLISTS
            | Options::ENABLE_DEFINITION_LIST;
        options.set(Options::ENABLE_SMART_PUNCTUATION, smart);
        Parser::new_ext(&self.text, options).into_offset_iter()
    }

    /// The marks that start within `range`.
    pub(super) fn marks(&self, range: Range<usize>) -> &[Marked] {
        let before = |offset| self.marks.partition_point(|marked| marked.range.start < offset);
        &self.marks[before(range.start)..before(range.end.max(range.start))]
    }

    /// The mark that a block starting at `offset` opens with.
    pub(super) fn opening_mark(&self, offset: usize) -> Option<&Marked> {
        let start = self.text.len() - self.text[offset..].trim_start_matches([' ', '\t']).len();
        let started = &self.marks[..self.marks.partition_point(|marked| marked.range.start <= start)];
        started.last().filter(|marked| start < marked.range.end)
    }

    /// Where the line that holds `offset` ends.
    pub(super) fn line_end(&self, offset: usize) -> usize {
        self.text[offset..].find('\n').map_or(self.text.len(), |length| offset + length)
    }

    pub(super) fn written_offset(&self, offset: usize) -> usize {
        match self.marks[..self.marks.partition_point(|marked| marked.range.start <= offset)].last() {
            Some(marked) if offset < marked.range.end => marked.written.start,
            Some(marked) => marked.written.end + (offset - marked.range.end),
            None => offset,
        }
    }

    /// It takes in nothing that was deleted at either end.
    pub(super) fn written_range(&self, range: Range<usize>) -> Range<usize> {
        let start = self.written_offset(range.start);
        let next = self.marks(range.end..range.end + 1).first();
        start..next.map_or_else(|| self.written_offset(range.end), |next| next.written.start).max(start)
    }

    /// The text that the parser gave for a range, unless a mark has ended up in it. That happens when
    /// the edits change what the trial parse took for code or HTML.
    pub(super) fn verbatim<'s>(&'s self, given: &'s str, range: Range<usize>) -> &'s str {
        if self.marks(range.clone()).iter().all(|marked| marked.mark == Mark::PipeEscape) {
            return given;
        }
        &self.written.text()[self.written_range(range)]
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        let length = self.text[range.clone()].trim_end().len();
        self.written.span(self.written_range(range.start..range.start + length))
    }

    /// A range of the text as written, without the `>` of the quotes that it stands in.
    pub(super) fn excerpt(&self, written: Range<usize>) -> Excerpt {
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

/// An empty excerpt that stands at an offset of another.
pub(super) fn empty_at(whole: &Excerpt, offset: usize) -> Excerpt {
    Excerpt::at(whole.source(), whole.span(offset..offset).range.start)
}

/// Appends a range of `whole`, in as many pieces as it takes to keep each place in the source.
pub(super) fn append(excerpt: &mut Excerpt, whole: &Excerpt, range: Range<usize>) {
    let in_source = whole.span(range.clone()).range;
    let middle = whole.text().floor_char_boundary(range.start.midpoint(range.end));
    if in_source.len() == range.len() || middle <= range.start {
        return excerpt.push(&whole.text()[range], in_source.start);
    }
    append(excerpt, whole, range.start..middle);
    append(excerpt, whole, middle..range.end);
}

/// A part of an excerpt, with each line break replaced by `line_end`.
pub(super) fn part(whole: &Excerpt, range: Range<usize>, line_end: &str) -> Excerpt {
    let mut excerpt = empty_at(whole, range.start);
    let mut at = range.start;
    for line in whole.text()[range].split_inclusive('\n') {
        let length = line.trim_end_matches('\n').len();
        append(&mut excerpt, whole, at..at + length);
        if length < line.len() {
            excerpt.push(line_end, whole.span(at + length..at + length).range.start);
        }
        at += line.len();
    }
    excerpt
}

/// `value` as an excerpt, given the range of `whole` that it was decoded from by dropping quotes,
/// escapes and indentation.
pub(super) fn aligned(value: &str, whole: &Excerpt, range: Range<usize>) -> Excerpt {
    const LOOKAHEAD: usize = 200;
    let mut excerpt = empty_at(whole, range.start);
    let mut at = range.start;
    for word in value.split_inclusive(|c: char| !c.is_alphanumeric()) {
        let ahead = &whole.text()[at..range.end];
        let ahead = &ahead[..ahead.floor_char_boundary(LOOKAHEAD + word.len())];
        let found = Some(word.trim_end()).filter(|word| !word.is_empty()).and_then(|word| ahead.find(word));
        at += found.unwrap_or(0);
        excerpt.push(word, whole.span(at..at).range.start);
        at += found.map_or(0, |_| word.trim_end().len());
    }
    excerpt
}
