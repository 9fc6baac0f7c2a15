//! What stands in double braces: mdBook's `{{#name …}}` and Quarto's `{{< name … >}}`.

use std::ops::Range;

use memchr::memchr;

/// How far the closing braces are looked for.
const MAX_BYTES: usize = 1_000;

pub(super) struct Directive<'a> {
    pub(super) range: Range<usize>,
    pub(super) kind: Kind<'a>,
}

pub(super) enum Kind<'a> {
    MdBook {
        name: &'a str,
        argument: &'a str,
    },
    Quarto {
        name: &'a str,
        argument: &'a str,
    },
    /// `\{{#…}}`.
    EscapedMdBook,
    /// `{{{< … >}}}` or `{{</* … */>}}`, with what stands between the delimiters.
    EscapedQuarto(&'a str),
}

pub(super) fn may_hold_directives(text: &str) -> bool {
    directives(text).next().is_some()
}

pub(super) fn directives(text: &str) -> impl Iterator<Item = Directive<'_>> {
    let mut from = 0;
    std::iter::from_fn(move || {
        loop {
            let at = from + memchr(b'{', &text.as_bytes()[from..])?;
            let found = directive_at(text, at);
            from = found.as_ref().map_or(at + 1, |directive| directive.range.end);
            if found.is_some() {
                return found;
            }
        }
    })
}

fn directive_at(text: &str, at: usize) -> Option<Directive<'_>> {
    let near =
        Some(&text[at..text.floor_char_boundary(at + MAX_BYTES)]).filter(|near| near.starts_with("{{"))?;
    let between = |open: &str, close: &str| {
        let (inside, _) = near.strip_prefix(open)?.split_once(close)?;
        (!inside.contains("\n\n")).then_some((inside, at..at + open.len() + inside.len() + close.len()))
    };
    if let Some((inside, range)) = between("{{{<", ">}}}").or_else(|| between("{{</*", "*/>}}")) {
        return Some(Directive { range, kind: Kind::EscapedQuarto(inside) });
    }
    if let Some((inside, range)) = between("{{<", ">}}") {
        let (name, argument) = name_and_argument(inside.trim_start())?;
        return Some(Directive { range, kind: Kind::Quarto { name, argument } });
    }
    let command = near[2..].trim_start().strip_prefix('#')?;
    let (_, range) = between("{{", "}}")?;
    let (name, argument) = name_and_argument(command.split("}}").next()?)?;
    // `{{#1}}` is TeX.
    if !name.starts_with(char::is_alphabetic) {
        return None;
    }
    if text[..at].ends_with('\\') {
        return Some(Directive { range: at - 1..range.end, kind: Kind::EscapedMdBook });
    }
    (!argument.is_empty()).then_some(Directive { range, kind: Kind::MdBook { name, argument } })
}

fn name_and_argument(inside: &str) -> Option<(&str, &str)> {
    let (name, argument) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
    let is_name = !name.is_empty() && name.chars().all(|c| c.is_ascii_alphanumeric() || "_-".contains(c));
    is_name.then_some((name, argument.trim()))
}

/// The lines of a file that mdBook's `file:…` asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Selection {
    /// Counted from 0.
    Lines(Range<usize>),
    Anchor(String),
}

impl Selection {
    pub(super) const WHOLE: Self = Self::Lines(0..usize::MAX);

    /// What follows the first colon: `2`, `:10`, `2:`, `2:10` or a name.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let (first, last) = text.split_once(':').unwrap_or((text, text));
        let number = |text: &str, usual| if text.is_empty() { Some(usual) } else { text.parse().ok() };
        match number(first, 1_usize) {
            Some(first) => Some(Self::Lines(first.saturating_sub(1)..number(last, usize::MAX)?)),
            None => (first == last).then(|| Self::Anchor(first.to_owned())),
        }
    }

    /// The range of each line of `text`, without its line break, and whether it is selected. The lines
    /// that mark anchors are left out if an anchor is asked for.
    pub(super) fn lines(&self, text: &str) -> Vec<(Range<usize>, bool)> {
        let (mut start, mut inside, mut ended) = (0, false, false);
        let line = |(index, line): (usize, &str)| {
            let range = start..start + line.trim_end_matches('\n').len();
            start += line.len();
            let name = match self {
                Self::Lines(wanted) => return Some((range, wanted.contains(&index))),
                Self::Anchor(name) => Some(name.as_str()),
            };
            let (opened, closed) = (anchor(line, "ANCHOR:"), anchor(line, "ANCHOR_END:"));
            ended |= inside && closed == name;
            inside = !ended && (inside || opened == name);
            opened.or(closed).is_none().then_some((range, inside))
        };
        text.split_inclusive('\n').enumerate().filter_map(line).collect()
    }
}

fn anchor<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    let rest = line.split_once(keyword)?.1.trim_start();
    let name = rest.split(|c: char| !c.is_alphanumeric() && !"_-".contains(c)).next()?;
    Some(name.strip_suffix("--").filter(|_| rest[name.len()..].starts_with('>')).unwrap_or(name))
}
