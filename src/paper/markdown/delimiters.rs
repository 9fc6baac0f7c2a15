//! Pandoc's inline syntax that CommonMark leaves as text: brackets, carets, tildes and `@`.

use std::ops::Range;

use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use super::citations;
use super::parser::Parser;
use super::running::Context;
use crate::paper::document::{Block, Inline, Style};
use crate::paper::inlines;

/// How many delimiters may wait for their closers. It bounds how deep spans nest.
const MAX_OPEN: usize = 16;

/// Running text under construction. Each delimiter is a piece of its own until it is closed.
pub(super) struct Run {
    pub(super) context: Context,
    pub(super) out: Vec<Inline>,
    /// Events before this offset were part of something that has been read.
    pub(super) skip_to: usize,
    /// Where the last event ended.
    pub(super) read_to: usize,
    openers: Vec<Opener>,
    lines: Vec<Vec<Inline>>,
}

#[derive(Clone, Copy)]
struct Opener {
    kind: Kind,
    /// Of its piece in `out`.
    index: usize,
    offset: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Bracket,
    Note,
    Markdown(Style),
    Html(Style),
    /// TeX's two backticks.
    Quote,
}

impl Run {
    pub(super) fn new(context: Context) -> Self {
        Self { context, out: Vec::new(), skip_to: 0, read_to: 0, openers: Vec::new(), lines: Vec::new() }
    }

    pub(super) fn start_line(&mut self) {
        let mut line = inlines::joined(std::mem::take(&mut self.out));
        self.openers.clear();
        if !self.lines.is_empty() {
            line = verse_line(line);
        }
        self.lines.push(line);
    }

    pub(super) fn finish(mut self) -> Vec<Vec<Inline>> {
        self.start_line();
        self.lines
    }

    pub(super) fn line_break(&mut self) {
        if let Some(Inline::Text(text)) = self.out.last_mut() {
            text.truncate(text.trim_end_matches(' ').len());
        }
        self.out.push(Inline::LineBreak);
    }

    pub(super) fn html_tag(&mut self, style: Style, closes: bool, raw: Inline) {
        match self.innermost(|kind| kind == Kind::Html(style)) {
            Some(opener) if closes => self.close_styled(opener, style),
            _ if closes => self.out.push(raw),
            _ => self.open(Kind::Html(style), 0, raw),
        }
    }

    /// An accent that was saved apart from its letter is joined to it.
    fn text(&mut self, text: &str) {
        if !text.is_empty() {
            let is_composed = text.is_ascii() || is_nfc_quick(text.chars()) == IsNormalized::Yes;
            self.out.push(Inline::Text(if is_composed { text.to_owned() } else { text.nfc().collect() }));
        }
    }

    fn open(&mut self, kind: Kind, offset: usize, piece: Inline) {
        if self.openers.len() == MAX_OPEN {
            self.openers.remove(0);
        }
        self.openers.push(Opener { kind, index: self.out.len(), offset });
        self.out.push(piece);
    }

    fn innermost(&self, test: impl Fn(Kind) -> bool) -> Option<Opener> {
        self.openers.iter().rev().find(|opener| test(opener.kind)).copied()
    }

    /// Gives up an opener and those after it.
    fn abandon(&mut self, opener: Opener) {
        self.openers.retain(|own| own.index < opener.index);
    }

    /// Removes an opener, and gives all that follows it.
    fn close(&mut self, opener: Opener) -> Vec<Inline> {
        self.abandon(opener);
        inlines::joined(self.out.drain(opener.index..).skip(1))
    }

    fn close_styled(&mut self, opener: Opener, style: Style) {
        let content = self.close(opener);
        self.out.push(Inline::Styled(style, content));
    }

    /// `^a^`, `~a~` or `~~a b~~`, of which only the last may hold spaces.
    fn toggle(&mut self, style: Style, source: &str, range: Range<usize>) {
        let kind = Kind::Markdown(style);
        if let Some(opener) = self.innermost(|own| own == kind) {
            let inside = &source[opener.offset..range.start];
            let spaced = match style {
                Style::Strikeout => inside.ends_with(char::is_whitespace),
                _ => inside.match_indices([' ', '\t', '\n']).any(|(at, _)| !inside[..at].ends_with('\\')),
            };
            if !spaced && !inside.is_empty() {
                return self.close_styled(opener, style);
            }
            self.openers.retain(|own| own.kind != kind);
        }
        if source[range.end..].starts_with(|c: char| !c.is_whitespace()) {
            self.open(kind, range.end, Inline::Text(source[range].to_owned()));
        } else {
            self.text(&source[range]);
        }
    }
}

/// The indentation of a line is kept, and a break within it only continues it.
fn verse_line(mut line: Vec<Inline>) -> Vec<Inline> {
    inlines::trim_end_matching(&mut line, |c| c == ' ');
    if let Some(Inline::Text(first)) = line.first_mut() {
        let text = first.trim_start_matches(' ');
        *first = "\u{a0}".repeat((first.len() - text.len()).saturating_sub(1)) + text;
    }
    inlines::joined(line)
}

impl Parser<'_, '_> {
    /// Reads text that is the same in the source.
    pub(super) fn plain_text(&mut self, range: Range<usize>, run: &mut Run) {
        let source = &*self.text.text;
        let mut start = range.start.max(run.skip_to);
        // The parser leaves the backslash of an escape out, between two events.
        let escaped = start == range.start && start > run.read_to && source[..start].ends_with('\\');
        let mut at = start + usize::from(escaped);
        while let Some(found) = source.as_bytes().get(at..range.end).and_then(find_special) {
            run.text(&source[start..at + found]);
            at = self.special(at + found, range.end, run).max(run.skip_to);
            start = at;
        }
        run.text(source.get(start..range.end).unwrap_or_default());
    }

    /// Reads what starts with the character at `at`, and gives the offset after it.
    fn special(&mut self, at: usize, end: usize, run: &mut Run) -> usize {
        let source = &*self.text.text;
        let rest = &source[at..];
        let length = if ["^[", "~~", "``", "\\ "].iter().any(|pair| rest.starts_with(pair)) { 2 } else { 1 };
        let piece = || Inline::Text(rest[..length].to_owned());
        match &rest[..length] {
            "[" => run.open(Kind::Bracket, at, piece()),
            "^[" if self.opens_note(at) => run.open(Kind::Note, at, piece()),
            "^" | "^[" => {
                run.toggle(Style::Superscript, source, at..at + 1);
                return at + 1;
            }
            "]" => self.closing_bracket(at, run),
            "~" => run.toggle(Style::Subscript, source, at..at + 1),
            "~~" => run.toggle(Style::Strikeout, source, at..at + 2),
            "\\ " => run.text("\u{a0}"),
            "``" if !rest[2..].starts_with(['`', ' ']) => run.open(Kind::Quote, at, piece()),
            "@" if !run.context.in_link
                && let Some((citation, after)) = citations::in_text(self.text, at) =>
            {
                run.out.push(citation);
                run.skip_to = after;
            }
            _ => run.out.push(piece()),
        }
        if at + length > end {
            run.skip_to = run.skip_to.max(at + length);
        }
        at + length
    }

    /// Not if the bracket is the start of a link.
    fn opens_note(&mut self, at: usize) -> bool {
        let next = self.events.peek().filter(|(_, range)| range.start == at + 1);
        next.is_none_or(|(event, _)| matches!(event, pulldown_cmark::Event::Text(_)))
    }

    fn closing_bracket(&mut self, at: usize, run: &mut Run) {
        let Some(opener) = run.innermost(|kind| matches!(kind, Kind::Bracket | Kind::Note)) else {
            return run.text("]");
        };
        let span = self.text.span(opener.offset..at + 1);
        let inside = &self.text.text[opener.offset + 1..at];
        let inline = if opener.kind == Kind::Note {
            let mut content = run.close(opener);
            inlines::trim_breaks(&mut content);
            self.reader.inline_note(vec![Block::Paragraph(content)])
        } else if let Some(written) = self.attributes_at(at + 1, run) {
            let content = run.close(opener);
            self.span(written, content, at + 1)
        } else if let Some(label) = inside.strip_prefix('^').filter(|label| is_note_label(label)) {
            run.close(opener);
            self.reader.note_mark(label, span)
        } else if citations::is_group(&run.out[opener.index + 1..]) {
            citations::group(run.close(opener), span)
        } else if let Some(cited) =
            citations::awaiting_suffix(&run.out[..opener.index], &run.out[opener.index + 1..])
        {
            let suffix = run.close(opener);
            run.out.truncate(cited + 1);
            return citations::add_suffix(&mut run.out[cited], suffix);
        } else {
            run.abandon(opener);
            return run.text("]");
        };
        run.out.push(inline);
    }

    /// Smart punctuation has made two closing quotes of TeX's `''`.
    pub(super) fn closing_quotes(&self, range: &Range<usize>, run: &mut Run) -> bool {
        let opener = run.innermost(|kind| kind == Kind::Quote);
        let Some(opener) = opener.filter(|_| self.text.text[range.start..].starts_with("''")) else {
            return false;
        };
        run.abandon(opener);
        run.out[opener.index] = Inline::Text("“".into());
        run.text("”");
        run.skip_to = range.start + 2;
        true
    }
}

fn find_special(text: &[u8]) -> Option<usize> {
    text.iter().position(|byte| matches!(byte, b'[' | b']' | b'^' | b'~' | b'@' | b'\\' | b'`'))
}

fn is_note_label(label: &str) -> bool {
    !label.is_empty() && label.chars().all(|c| c.is_alphanumeric() || "-_:.".contains(c))
}
