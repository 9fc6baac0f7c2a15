//! Finding the front matter.

use std::ops::Range;

use crate::paper::text::fence::Fence;
use crate::paper::text::lines::{Line, lines_from};
use crate::paper::text::percent_block;
use crate::paper::text::yaml::{self, Kind};

/// One of these makes a block further down front matter, and not text between two rules.
#[rustfmt::skip]
const TELLING_KEYS: [&str; 21] = [
    "title", "subtitle", "author", "authors", "date", "abstract", "keywords", "thanks", "bibliography", "references",
    "csl", "lang", "header-includes", "include-in-header", "nocite", "format", "documentclass", "toc",
    "number-sections", "reference-section-title", "formatGloss",
];

/// The range of the front matter that starts on this line.
pub(super) fn extent(text: &str, first: Line<'_>) -> Option<Range<usize>> {
    if first.start == 0 && text.starts_with('%') {
        return percent_block::extent(text);
    }
    if !first.content.strip_prefix("---")?.split(" #").next()?.trim_end().is_empty()
        || !first.prefix.is_empty()
    {
        return None;
    }
    let opens_file = text[..first.start].trim_ascii_end().is_empty();
    let mut lines = lines_from(text, first.end + 1);
    let is_setting = |line: &Line<'_>| !(opens_file && line.is_blank() || line.content.starts_with('#'));
    let opens_with_key = key(lines.clone().take(100).find(is_setting)?).is_some();
    if !opens_with_key && !opens_file {
        return None;
    }
    let mut is_telling = opens_file;
    let last = lines.find(|line| {
        is_telling |= line.prefix.is_empty() && key(*line).is_some_and(|key| TELLING_KEYS.contains(&key));
        line.prefix.is_empty()
            && (matches!(line.content.trim_end(), "---" | "...") || Fence::looks_open(line.content))
    })?;
    // After a blank line, a sentence with a colon is more likely than a key with odd signs.
    let is_yaml = || {
        let root = yaml::parse(&text[first.start..last.start]);
        !text[first.end..].starts_with("\n\n")
            && root.is_ok_and(|root| matches!(root.kind, Kind::Map(own) if !own.is_empty()))
    };
    (is_telling && !Fence::looks_open(last.content) && (opens_with_key || is_yaml()))
        .then_some(first.start..last.end)
}

/// The key that a line seems to start with. One of ours counts even without a space after its colon.
fn key(line: Line<'_>) -> Option<&str> {
    let (key, rest) = line.content.split_once(':')?;
    let key = key.trim_end().trim_matches(['"', '\'']);
    let is_key = key.chars().all(|c| c.is_alphanumeric() || "-_' ".contains(c)) && key.split(' ').count() < 4;
    (is_key && (rest.is_empty() || rest.starts_with([' ', '\t']) || TELLING_KEYS.contains(&key)))
        .then_some(key)
}
