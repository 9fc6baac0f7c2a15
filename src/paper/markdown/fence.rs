//! The fences of code blocks, and what the info string of an `lg` block asks for.

use std::ops::Range;

use super::attributes::Written;
use crate::diagnostic::nearest;

const FLAGS: [&str; 6] = ["hidden", "source", "fails", "fold", "unfold", "wide"];
pub(super) const CAPTION_KEYS: [&str; 2] = ["caption", "fig-cap"];

/// The line that opens a code block.
#[derive(Clone, Copy, Debug)]
pub(super) struct Fence<'a> {
    /// The backticks or tildes.
    pub(super) ticks: &'a str,
    pub(super) info: &'a str,
}

impl<'a> Fence<'a> {
    /// Unlike CommonMark, we allow backticks within the braces of an `lg` block.
    pub(super) fn open(line: &'a str) -> Option<Self> {
        let tick = line.chars().next().filter(|c| matches!(c, '`' | '~'))?;
        let (ticks, info) = line.split_at(line.len() - line.trim_start_matches(tick).len());
        let fence = Self { ticks, info };
        let is_code_span =
            tick == '`' && info.contains('`') && !(info.trim_end().ends_with(['}', '"']) && fence.is_lg());
        (ticks.len() >= 3 && !is_code_span).then_some(fence)
    }

    pub(super) fn looks_open(line: &str) -> bool {
        Fence::open(line).is_some()
    }

    pub(super) fn is_closed_by(&self, line: &str) -> bool {
        Fence::open(line).is_some_and(|own| own.ticks.starts_with(self.ticks) && own.info.trim().is_empty())
    }

    /// Whether the author can have meant `lg`. What is wrong with the rest is then an error.
    pub(super) fn is_lg(&self) -> bool {
        let info = self.info.to_lowercase();
        let mut unquoted = info.split('"').step_by(2).flat_map(|part| part.split(is_separator));
        let first = info.trim_start_matches(|c: char| !c.is_alphanumeric() && c != '#');
        let is_flag = |rest: &str| FLAGS.iter().any(|flag| rest.starts_with(flag));
        first.strip_prefix("lg").is_some_and(|rest| !rest.starts_with(char::is_alphanumeric) || is_flag(rest))
            || info.contains('{')
                && unquoted.any(|word| matches!(word, ".lg" | "lg") || word.starts_with(".lg."))
    }

    /// The format of a raw block, `{=latex}`.
    pub(super) fn raw_format(&self) -> Option<&'a str> {
        self.info.trim().strip_prefix('{')?.strip_suffix('}')?.trim().strip_prefix('=')
    }

    /// The flags and attributes of an `lg` block, and what is wrong with them. Places are in the info string.
    pub(super) fn lg_attributes(&self) -> (Written, Vec<Slip>) {
        let (info, mut written, mut slips) = (self.info, Written::default(), Vec::new());
        let mut braces = 0_i32;
        loop {
            let start = written.end;
            written.skip(info, is_separator);
            braces += info[start..written.end]
                .chars()
                .map(|c| i32::from(c == '{') - i32::from(c == '}'))
                .sum::<i32>();
            if written.end == info.len() {
                break;
            }
            if written.read_one(info, true).is_none() {
                let hint = "write `lg hidden`, or `{.lg #fig:name caption=\"…\"}`".to_owned();
                slips.push(Slip {
                    range: written.end..info.len(),
                    message: "this is no flag or attribute".into(),
                    hint,
                });
                return (written, slips);
            }
        }
        if braces != 0 {
            let (message, hint) = ("these braces do not match".into(), "write `{.lg …}`".into());
            slips.push(Slip { range: 0..info.len(), message, hint });
        }
        slips.extend(unknown_names(&written));
        (written, slips)
    }
}

/// Something wrong in an info string.
pub(super) struct Slip {
    pub(super) range: Range<usize>,
    pub(super) message: String,
    pub(super) hint: String,
}

/// White space, or a character that cannot be seen.
pub(super) fn is_blank(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}')
}

fn is_separator(c: char) -> bool {
    is_blank(c) || matches!(c, ',' | '{' | '}')
}

fn unknown_names(written: &Written) -> impl Iterator<Item = Slip> {
    let is_among = |names: &[&str], name: &str| names.iter().any(|own| own.eq_ignore_ascii_case(name));
    let flags = written.values.classes.iter().zip(&written.class_ranges);
    let flags = flags.filter(move |(flag, _)| !is_among(&FLAGS, flag) && !is_among(&["lg"], flag)).map(
        |(flag, range)| {
            let stem = flag.trim_start_matches(['l', 'g', 'L', 'G']).trim_start_matches(['-', '_', ':', '.']);
            let hint = match nearest(flag, FLAGS).or_else(|| nearest(stem, FLAGS)) {
                Some(near) => format!("did you mean `lg {near}`?"),
                None => format!("the flags are `{}`", FLAGS.join("`, `")),
            };
            Slip { range: range.clone(), message: format!("unknown flag `{flag}` on an `lg` block"), hint }
        },
    );
    let keys = written.values.pairs.iter().zip(&written.pair_ranges);
    flags.chain(keys.filter(move |((key, _), _)| !is_among(&CAPTION_KEYS, key)).map(
        |((key, _), (range, _))| Slip {
            range: range.clone(),
            message: format!("unknown attribute `{key}` on an `lg` block"),
            hint: "an `lg` block takes flags, an `#id` and a `caption`".into(),
        },
    ))
}

/// Where the `lg:` of a span stands in some code, if that is one. A bare `lg:` is not.
pub(super) fn span_prefix(code: &str) -> Option<Range<usize>> {
    let start = code.len() - code.trim_start_matches(is_blank).len();
    let is_span =
        code.get(start..start + 3)?.eq_ignore_ascii_case("lg:") && !code[start + 3..].trim().is_empty();
    is_span.then_some(start..start + 3)
}

/// The offsets of the backticks in `text` that look as if they open an `lg:` span.
pub(super) fn span_starts(text: &str) -> impl Iterator<Item = usize> {
    text.match_indices('`').map(|(at, _)| at).filter(|&at| {
        let after = text[at + 1..].strip_prefix(' ').unwrap_or(&text[at + 1..]);
        after.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("lg:")) && !after[3..].starts_with('`')
    })
}
