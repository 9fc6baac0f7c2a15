//! The fences of code blocks, and the backticks that open an `lg:` span.

use std::ops::Range;

use memchr::memchr_iter;

use super::flags::{flag_names, is_separator};
use super::lines::is_blank;

/// The line that opens a code block.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Fence<'a> {
    /// The backticks or tildes.
    pub(crate) ticks: &'a str,
    pub(crate) info: &'a str,
}

impl<'a> Fence<'a> {
    /// Unlike CommonMark, we allow backticks within the braces of an `lg` block.
    pub(crate) fn open(line: &'a str) -> Option<Self> {
        let tick = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
        let (ticks, info) = line.split_at(line.len() - line.trim_start_matches(tick).len());
        let fence = Self { ticks, info };
        let is_code_span =
            tick == '`' && info.contains('`') && !(info.trim_end().ends_with(['}', '"']) && fence.is_lg());
        (ticks.len() >= 3 && !is_code_span).then_some(fence)
    }

    pub(crate) fn looks_open(line: &str) -> bool {
        Fence::open(line).is_some()
    }

    pub(crate) fn is_closed_by(&self, line: &str) -> bool {
        Fence::open(line).is_some_and(|own| own.ticks.starts_with(self.ticks) && own.info.trim().is_empty())
    }

    /// Whether the author can have meant `lg`. What is wrong with the rest is then an error.
    pub(crate) fn is_lg(&self) -> bool {
        let info = self.info.to_lowercase();
        let mut unquoted = info.split('"').step_by(2).flat_map(|part| part.split(is_separator));
        let first = info.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '#');
        let is_flag = |rest: &str| flag_names().any(|flag| rest.starts_with(flag));
        first.strip_prefix("lg").is_some_and(|rest| !rest.starts_with(char::is_alphanumeric) || is_flag(rest))
            || info.contains('{')
                && unquoted.any(|word| matches!(word, ".lg" | "lg") || word.starts_with(".lg."))
    }

    /// The format of a raw block, `{=latex}`.
    pub(crate) fn raw_format(&self) -> Option<&'a str> {
        self.info.trim().strip_prefix('{')?.strip_suffix('}')?.trim().strip_prefix('=')
    }
}

/// Where the `lg:` of a span stands in some code, if that is one. A bare `lg:` is not.
pub(crate) fn span_prefix(code: &str) -> Option<Range<usize>> {
    let start = code.len() - code.trim_start_matches(is_blank).len();
    let is_span =
        code.get(start..start + 3)?.eq_ignore_ascii_case("lg:") && !code[start + 3..].trim().is_empty();
    is_span.then_some(start..start + 3)
}

/// The offsets of the backticks in `text` that look as if they open an `lg:` span.
pub(crate) fn span_starts(text: &str) -> impl Iterator<Item = usize> {
    memchr_iter(b'`', text.as_bytes()).filter(|&at| {
        let after = text[at + 1..].strip_prefix(' ').unwrap_or(&text[at + 1..]);
        after.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("lg:")) && !after[3..].starts_with('`')
    })
}
