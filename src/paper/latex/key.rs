//! The digest by which the package knows a piece. A piece in a footnote or a slide has become tokens
//! before the package sees it, so this is the digest of what `\detokenize` makes of those.

use super::digest::Digest;
use crate::paper::ast::Digests;

/// What pdfTeX takes for a letter, and what the other engines do.
const LETTERS: [fn(char) -> bool; 2] = [|own| own.is_ascii_alphabetic(), char::is_alphabetic];

pub(super) fn keys(argument: &str) -> Digests {
    forms(argument).map(|own| Digest::of(&own)).collect()
}

/// Those of what `\meaning` shows of a macro, up to the `>` that the package puts after it.
pub(super) fn meanings(body: &str) -> Digests {
    forms(body).map(|own| Digest::of(&(own.replace("##", "#") + ">"))).collect()
}

fn forms(text: &str) -> impl Iterator<Item = String> {
    LETTERS
        .into_iter()
        .take(if text.is_ascii() { 1 } else { 2 })
        .map(|is_letter| detokenized(text, is_letter))
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum State {
    NewLine,
    MidLine,
    SkippingBlanks,
}

fn detokenized(text: &str, is_letter: fn(char) -> bool) -> String {
    let (mut out, mut state) = (String::with_capacity(text.len()), State::MidLine);
    for line in text.split_inclusive('\n') {
        let content = line.strip_suffix('\n').map(|own| own.trim_end_matches(' '));
        let mut chars = content.unwrap_or(line).chars().chain(content.map(|_| '\r')).peekable();
        while let Some(own) = chars.next() {
            state = match own {
                '%' => break,
                '\r' if state == State::NewLine => {
                    out.push_str("\\par ");
                    state
                }
                ' ' | '\t' | '\r' if state != State::MidLine => state,
                ' ' | '\t' | '\r' => {
                    out.push(' ');
                    State::SkippingBlanks
                }
                '\\' if chars.peek().is_some_and(|&next| is_letter(next)) => {
                    out.push('\\');
                    out.extend(std::iter::from_fn(|| chars.next_if(|&next| is_letter(next))));
                    out.push(' ');
                    State::SkippingBlanks
                }
                '\\' => {
                    out.extend(std::iter::once('\\').chain(chars.next()));
                    if out.ends_with([' ', '\t']) { State::SkippingBlanks } else { State::MidLine }
                }
                _ => {
                    out.extend(std::iter::repeat_n(own, if own == '#' { 2 } else { 1 }));
                    State::MidLine
                }
            };
        }
        state = State::NewLine;
    }
    out
}
