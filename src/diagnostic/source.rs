//! Source files, and places in them.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

/// A decoded text file.
#[derive(Debug)]
pub(crate) struct Source {
    path: PathBuf,
    text: String,
    /// At the start of each line, and at intervals within long ones.
    landmarks: OnceLock<Vec<(usize, Position)>>,
    /// If the text was put together from several files: where each piece starts, and where it came from.
    origins: Vec<(usize, Span)>,
}

/// A place as editors count it: from 1, and columns in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Position {
    pub(crate) line: usize,
    pub(crate) column: usize,
}

impl Source {
    pub(crate) fn new(path: impl Into<PathBuf>, text: impl Into<String>) -> Arc<Self> {
        Arc::new(Self {
            path: path.into(),
            text: text.into(),
            landmarks: OnceLock::new(),
            origins: Vec::new(),
        })
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn position(&self, offset: usize) -> Position {
        let offset = self.text.floor_char_boundary(offset);
        let landmarks = self.landmarks.get_or_init(|| self.find_landmarks());
        let (start, landmark) = landmarks[landmarks.partition_point(|&(start, _)| start <= offset) - 1];
        Position { column: landmark.column + self.text[start..offset].chars().count(), ..landmark }
    }

    fn find_landmarks(&self) -> Vec<(usize, Position)> {
        const INTERVAL: usize = 1_000;
        let (mut landmarks, mut start) = (Vec::new(), 0);
        for (line, text) in (1..).zip(self.text.split('\n')) {
            let offsets = text.char_indices().map(|(offset, _)| offset).chain([text.len()]);
            let marks = (1..).zip(offsets).step_by(INTERVAL);
            landmarks.extend(marks.map(|(column, offset)| (start + offset, Position { line, column })));
            start += text.len() + 1;
        }
        landmarks
    }

    pub(crate) fn span(self: &Arc<Self>, range: Range<usize>) -> Span {
        let start = self.text.floor_char_boundary(range.start);
        let end = self.text.ceil_char_boundary(range.end.max(start));
        Span { source: Arc::clone(self), range: start..end }
    }
}

/// A range of bytes in a source, always on character boundaries.
#[derive(Clone, Debug)]
pub(crate) struct Span {
    pub(crate) source: Arc<Source>,
    pub(crate) range: Range<usize>,
}

impl Span {
    pub(crate) fn start(&self) -> Position {
        let origin = self.origin();
        origin.source.position(origin.range.start)
    }

    pub(crate) fn text(&self) -> &str {
        &self.source.text[self.range.clone()]
    }

    /// As a message names another place: `paper.md:12`.
    pub(crate) fn file_and_line(&self) -> String {
        format!("{}:{}", self.source.path().display(), self.start().line)
    }

    /// Whether `place` is in it or at its end.
    pub(crate) fn touches(&self, place: &Place) -> bool {
        (self.range.start..=self.range.end).contains(&place.offset) && self.source.path == place.path
    }

    pub(crate) fn place(&self) -> Place {
        Place { path: self.source.path.clone(), offset: self.range.start }
    }

    /// The same place in the file where it was written, which may be an included one.
    pub(crate) fn origin(&self) -> Self {
        let origins = &self.source.origins;
        let before = origins.partition_point(|&(start, _)| start <= self.range.start);
        let Some((start, piece)) = origins[..before].last() else { return self.clone() };
        let moved = |offset: usize| (piece.range.start + (offset - start)).min(piece.range.end);
        piece.source.span(moved(self.range.start)..moved(self.range.end))
    }
}

/// Where a cursor stands: a byte of a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Place {
    pub(crate) path: PathBuf,
    pub(crate) offset: usize,
}

/// New text for a span of a file.
#[derive(Clone, Debug)]
pub(crate) struct Edit {
    pub(crate) span: Span,
    pub(crate) text: String,
}

/// A source that is being put together from pieces of others.
#[derive(Default)]
pub(crate) struct Assembly {
    text: String,
    origins: Vec<(usize, Span)>,
}

impl Assembly {
    pub(crate) fn copy(&mut self, piece: Span) {
        self.stand_in(&piece.source.text[piece.range.clone()], &piece);
    }

    /// Appends `text`, which was written as `written`.
    pub(crate) fn stand_in(&mut self, text: &str, written: &Span) {
        if !text.is_empty() {
            self.origins.push((self.text.len(), written.clone()));
            self.text.push_str(text);
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.text.len()
    }

    pub(crate) fn finish(self, path: &Path) -> Arc<Source> {
        let Self { text, origins } = self;
        Arc::new(Source { path: path.to_owned(), text, landmarks: OnceLock::new(), origins })
    }
}

/// The place for a finding about a file as a whole.
pub(crate) fn start_of(path: &Path) -> Span {
    Source::new(path, "").span(0..0)
}

/// Text gathered from pieces of a source, such as a code block without the `>` of its quote.
/// It remembers where each piece stood, so that errors point into the file.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    source: Arc<Source>,
    text: String,
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy, Debug)]
struct Piece {
    in_excerpt: usize,
    in_source: usize,
}

impl Excerpt {
    /// An empty excerpt that stands at `offset`.
    pub(crate) fn at(source: &Arc<Source>, offset: usize) -> Self {
        let pieces = vec![Piece { in_excerpt: 0, in_source: offset }];
        Self { source: Arc::clone(source), text: String::new(), pieces }
    }

    pub(crate) fn whole(source: &Arc<Source>) -> Self {
        let mut excerpt = Self::at(source, 0);
        excerpt.push(source.text(), 0);
        excerpt
    }

    /// Appends `text`, which starts at `offset` in the source.
    pub(crate) fn push(&mut self, text: &str, offset: usize) {
        self.pieces.push(Piece { in_excerpt: self.text.len(), in_source: offset });
        self.text.push_str(text);
    }

    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub(crate) fn source(&self) -> &Arc<Source> {
        &self.source
    }

    /// Where a range of this excerpt's text stands in the source.
    pub(crate) fn span(&self, range: Range<usize>) -> Span {
        let start = self.locate(range.start);
        let end = if range.is_empty() { start } else { self.locate(range.end - 1) + 1 };
        self.source.span(start..end)
    }

    /// Puts `text` in the place of `range`. Its further lines get the margin that the excerpt has lost, such as `> `.
    pub(crate) fn edit(&self, range: Range<usize>, text: &str) -> Edit {
        let start = self.locate(line_start(&self.text, range.start));
        let margin = &self.source.text[line_start(&self.source.text, start)..start];
        let margin = margin.replace(|sign: char| sign != '>' && !sign.is_whitespace(), " ");
        Edit { span: self.span(range).origin(), text: text.replace('\n', &format!("\n{margin}")) }
    }

    fn locate(&self, offset: usize) -> usize {
        let piece = self.pieces[self.pieces.partition_point(|p| p.in_excerpt <= offset) - 1];
        piece.in_source + (offset - piece.in_excerpt)
    }
}

/// Where the line starts that holds `offset`.
pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |at| at + 1)
}

/// Where the line ends that holds `offset`, before its line break.
pub(crate) fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |length| offset + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_excerpt_points_past_the_markers_of_a_quote() {
        let source = Source::new("x.md", "> a ⊢ a\n> b ⊢ c\n");
        let mut excerpt = Excerpt::at(&source, 0);
        excerpt.push("a ⊢ a\n", 2);
        excerpt.push("b ⊢ c\n", 12);
        let at = excerpt.text().find('c').unwrap();
        assert_eq!(excerpt.span(at..at + 1).start(), Position { line: 2, column: 7 });
    }

    #[test]
    fn columns_count_characters_on_lines_of_any_length() {
        let source = Source::new("x.md", format!("a\n{}\n", "⊢".repeat(2_500)));
        assert_eq!(source.position(2 + 3 * 2_345), Position { line: 2, column: 2_346 });
        assert_eq!(source.position(source.text().len()), Position { line: 3, column: 1 });
    }
}
