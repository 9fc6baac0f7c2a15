//! Places as editors and browsers count them.

use crate::diagnostic::{Source, line_start};

/// From 0, and columns in UTF-16 units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub(crate) struct Utf16Position {
    pub(crate) line: u32,
    pub(crate) character: u32,
}

impl Utf16Position {
    pub(crate) fn of(source: &Source, offset: usize) -> Self {
        let character = source.text()[line_start(source.text(), offset)..offset].encode_utf16().count();
        Self { line: source.position(offset).line as u32 - 1, character: character as u32 }
    }

    /// What lies past the end of a line or of the text counts as that end.
    pub(crate) fn offset_in(self, text: &str) -> usize {
        let start: usize = text.split_inclusive('\n').take(self.line as usize).map(str::len).sum();
        let mut units = 0;
        let is_past = |own: char| {
            units += own.len_utf16();
            own == '\n' || units > self.character as usize
        };
        text[start..].find(is_past).map_or(text.len(), |length| start + length)
    }
}
