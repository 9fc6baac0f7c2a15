//! Finding the entries of a `.bib` file, without reading their fields.

use std::ops::Range;

use memchr::memchr3;

use crate::paper::bib::fault::Place;

/// Something that starts with `@`.
pub(in crate::paper::bib) struct Record<'a> {
    /// In lower case.
    pub(super) kind: String,
    pub(in crate::paper::bib) key: &'a str,
    pub(in crate::paper::bib) file: usize,
    pub(in crate::paper::bib) range: Range<usize>,
    /// What follows the key, or all the inside if there is none.
    pub(super) body: Range<usize>,
    pub(super) closed: bool,
}

impl Record<'_> {
    pub(super) fn has_key(&self) -> bool {
        !matches!(self.kind.as_str(), "string" | "preamble" | "comment")
    }

    /// Whether it describes a work, under a key that can stand in `\cite{…}`.
    pub(in crate::paper::bib) fn can_be_cited(&self) -> bool {
        self.has_key() && self.kind != "xdata" && is_safe_key(self.key)
    }

    pub(super) fn place(&self) -> Place {
        Place { file: self.file, offset: self.range.start }
    }
}

pub(in crate::paper::bib) fn is_safe_key(key: &str) -> bool {
    !key.is_empty() && !key.contains(|c: char| c.is_whitespace() || "\\{}%#~,^$".contains(c))
}

pub(super) fn records(text: &str, file: usize) -> impl Iterator<Item = Record<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text.as_bytes()[at..].iter().position(|byte| matches!(byte, b'@' | b'%'))?;
            if text[at..].starts_with('%') {
                at += text[at..].find('\n')?;
            } else if let Some(record) = record(text, file, at) {
                at = record.range.end;
                return Some(record);
            } else {
                at += 1;
            }
        }
    })
}

/// The record whose `@` is at `start`. One that is never closed ends before the next.
fn record(text: &str, file: usize, start: usize) -> Option<Record<'_>> {
    let kind = text[start + 1..].trim_start_matches(' ');
    let (kind, rest) = kind.split_at(kind.bytes().take_while(u8::is_ascii_alphabetic).count());
    let rest = Some(rest.trim_start()).filter(|rest| !kind.is_empty() && rest.starts_with(['{', '(']))?;
    let (kind, inside) = (kind.to_ascii_lowercase(), text.len() - rest.len() + 1);
    let (end, closed) = record_end(text, inside, rest.starts_with('('), kind == "comment");
    let range = start..end + usize::from(closed);
    let mut record = Record { kind, key: "", file, range, body: inside..end, closed };
    if record.has_key() {
        let key_end = text[inside..end].find(',').map_or(end, |length| inside + length);
        (record.key, record.body.start) = (text[inside..key_end].trim(), key_end);
    }
    Some(record)
}

fn record_end(text: &str, inside: usize, parenthesised: bool, holds_entries: bool) -> (usize, bool) {
    let (mut depth, mut quoted) = (0_usize, false);
    let bytes = text.as_bytes();
    let mut next = inside;
    // Only between parentheses can more than braces and the next record end one.
    let find = |rest: &[u8]| match parenthesised {
        true => rest.iter().position(|byte| b"{}@\")".contains(byte)),
        false => memchr3(b'{', b'}', b'@', rest),
    };
    while let Some(at) = find(&bytes[next..]).map(|length| next + length) {
        next = at + 1;
        match bytes[at] {
            b'{' => depth += 1,
            b'}' if depth == 0 => return (at, true),
            b'}' => depth -= 1,
            b'"' if depth == 0 => quoted = !quoted,
            b')' if depth == 0 && !quoted => return (at, true),
            b'@' if !holds_entries && text[..at].ends_with('\n') && opens_record(&text[at + 1..]) => {
                return (at, false);
            }
            _ => {}
        }
    }
    (text.len(), false)
}

fn opens_record(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_ascii_alphabetic()).trim_start_matches(' ').starts_with(['{', '('])
}
