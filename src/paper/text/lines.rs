//! Lines, as they look without knowing what block they are in.

use memchr::memchr;

use super::markers;
use crate::diagnostic::line_start;

/// One line, without its line break.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Line<'a> {
    pub(crate) start: usize,
    pub(crate) end: usize,
    /// Its indentation and the `>` of quotes.
    pub(crate) prefix: &'a str,
    pub(crate) content: &'a str,
}

pub(crate) fn lines_from(text: &str, mut next: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    std::iter::from_fn(move || {
        let (start, rest) = (next, text.get(next..).filter(|rest| !rest.is_empty())?);
        let line = &rest[..memchr(b'\n', rest.as_bytes()).unwrap_or(rest.len())];
        let (prefix, content) = line.split_at(line.bytes().take_while(|byte| b" \t>".contains(byte)).count());
        next += line.len() + 1;
        Some(Line { start, end: start + line.len(), prefix, content })
    })
}

/// How many quotes the line at `offset` stands in.
pub(crate) fn quote_depth(text: &str, offset: usize) -> usize {
    let start = line_start(text, offset);
    let line = lines_from(&text[..offset], start).next();
    line.map_or(0, |line| text[start..line.end - line.inner().len()].matches('>').count())
}

impl<'a> Line<'a> {
    pub(crate) fn is_blank(&self) -> bool {
        self.content.is_empty()
    }

    /// Where the content starts.
    pub(crate) fn at(&self) -> usize {
        self.end - self.content.len()
    }

    /// The content without the markers of list items.
    pub(crate) fn inner(&self) -> &'a str {
        let mut inner = self.content;
        while let Some(length) = markers::common(inner).or_else(|| Some(markers::extended(inner)?.1)) {
            inner = inner[length..].trim_start_matches([' ', '\t', '>']);
        }
        inner
    }

    /// Whether it is the `|---|---|` of a pipe table.
    pub(crate) fn is_table_rule(&self) -> bool {
        let content = self.content;
        content.bytes().all(|byte| b"|-:+ \t".contains(&byte))
            && content.contains('|')
            && content.contains('-')
    }
}

/// In columns, with a tab stop at every fourth.
pub(crate) fn width(text: &str) -> usize {
    text.chars().fold(0, |width, c| if c == '\t' { width + 4 - width % 4 } else { width + 1 })
}

/// White space, or a character that cannot be seen.
pub(crate) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}')
}
