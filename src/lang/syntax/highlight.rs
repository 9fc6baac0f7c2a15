//! Classes of source text, for blocks that show their source.

use std::ops::Range;

use super::clean::Cleaned;
use super::cursor::name_length;
use super::entailment::DOUBLE_TURNSTILES;
use super::input::Input;
use super::keywords::{is_keyword, view_words};
use super::layout::{self, CLAIMS, OVERGENERATED};
use super::proof::{RESERVED, SpeltRule};
use super::spelling::{TURNSTILES, connective_in_name, spelt};
use super::subtrees::{ABBREVIATE, PIECE};

/// A class of source text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Highlight {
    Keyword,
    Rule,
    Symbol,
    Phrase,
    Number,
    Comment,
}

/// The parts of `source` that stand out, in order and without overlap. The rest is plain.
pub(crate) fn highlight(source: &str) -> Vec<(Range<usize>, Highlight)> {
    let cleaned = Cleaned::new(source);
    let input = Input::new(&cleaned);
    let mut parts: Vec<_> =
        cleaned.comments.iter().map(|comment| (comment.clone(), Highlight::Comment)).collect();
    for line in layout::lines(&cleaned.text) {
        let (mut at, mut previous) = (line.range.start, "");
        while at < line.range.end {
            let rest = &cleaned.text[at..line.range.end];
            let (length, class) = classify(rest, previous, &input);
            parts.extend(class.map(|class| (cleaned.locate(&(at..at + length), source), class)));
            previous = if rest.starts_with([' ', '\t']) { previous } else { &rest[..length] };
            at += length;
        }
    }
    parts.sort_by_key(|(range, _)| range.start);
    parts.dedup_by(|(next, _), (kept, _)| next.start < kept.end);
    parts
}

/// The length and class of the token that starts `rest`. `previous` is the one before it on its line.
fn classify(rest: &str, previous: &str, input: &Input<'_>) -> (usize, Option<Highlight>) {
    let first = rest.chars().next().unwrap_or(' ');
    let name = &rest[..name_length(rest)];
    // `A/R` is a formula, but nothing else follows `by`.
    let may_be_rule = previous == "by" || !name.is_empty();
    if let Some(rule) = SpeltRule::at_start_of(rest, input).filter(|_| may_be_rule) {
        (rule.length, Some(Highlight::Rule))
    } else if matches!(previous, "by" | "rule")
        && !name.starts_with(char::is_alphabetic)
        && !first.is_whitespace()
    {
        (rest.find([' ', '\t', ':']).unwrap_or(rest.len()).max(first.len_utf8()), Some(Highlight::Rule))
    } else if first == '"' {
        (rest[1..].find('"').map_or(rest.len(), |end| end + 2), Some(Highlight::Phrase))
    } else if first.is_ascii_digit() {
        (rest.find(|next: char| !next.is_ascii_digit()).unwrap_or(rest.len()), Some(Highlight::Number))
    } else if "λ∀∃¬∧∨⊃→↔⊓⊔∈⊆⊤⊥∩∪∅".contains(first) {
        (first.len_utf8(), Some(Highlight::Symbol))
    } else if !name.is_empty() {
        (name.len(), classify_name(name, previous))
    } else if let Some((length, _)) = spelt(TURNSTILES, rest).or_else(|| spelt(DOUBLE_TURNSTILES, rest)) {
        (length, Some(Highlight::Symbol))
    } else {
        connective_in_name(rest)
            .map_or((first.len_utf8(), None), |(length, _)| (length, Some(Highlight::Symbol)))
    }
}

fn classify_name(name: &str, previous: &str) -> Option<Highlight> {
    let is_key = match previous {
        "" | "no" => {
            is_keyword(name)
                || CLAIMS.contains(&name)
                || matches!(name, "no" | OVERGENERATED | PIECE | ABBREVIATE)
        }
        "show" => view_words().any(|view| view == name),
        "word" => false,
        _ => matches!(name, "by" | "lift" | "extends"),
    };
    let is_step = previous != "word" && RESERVED.contains(&&*name.replace('\'', "′"));
    if is_key { Some(Highlight::Keyword) } else { is_step.then_some(Highlight::Rule) }
}
