//! Undoing what word processors, PDFs and LaTeX habits do to text, and dropping comments.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::diagnostic::{Cause, Diagnostic, Excerpt};
use crate::lang::fault::{Details, Fault, Verdict};

/// Commands that no one would take for `\` and an atom, or for a λ and its variable.
#[rustfmt::skip]
pub(crate) const TEX_COMMANDS: &[(&str, &str)] = &[
    ("otimes", "⊗"), ("varotimes", "⊗"), ("bullet", "⊗"), ("oplus", "⊕"), ("varoplus", "⊕"),
    ("oslash", "⊘"), ("varoslash", "⊘"), ("obslash", "⦸"), ("varobslash", "⦸"), ("backslash", "\\"),
    ("Rightarrow", "⇒"), ("Leftarrow", "⇐"), ("Rrightarrow", "⇛"), ("Lleftarrow", "⇚"),
    ("vdash", "⊢"), ("nvdash", "⊬"), ("Diamond", "◇"), ("Box", "□"),
    ("lambda", "λ"), ("forall", "∀"), ("exists", "∃"), ("land", "∧"), ("wedge", "∧"), ("lor", "∨"),
    ("vee", "∨"), ("lnot", "¬"), ("supset", "⊃"), ("rightarrow", "→"), ("times", "×"),
];

/// Text that the parser can take at face value, and the way back to the original.
pub(in crate::lang) struct Cleaned {
    pub(in crate::lang) text: String,
    /// In the original.
    pub(super) comments: Vec<Range<usize>>,
    /// Where a letter was bold, as the structural constants of NL_CL are.
    pub(in crate::lang) bold: Vec<usize>,
    /// Where a `⇒` was `⟹`, which stands before the conclusion of a rule.
    pub(super) long_arrows: Vec<usize>,
    /// Places from which the two texts agree again, byte for byte.
    anchors: Vec<Anchor>,
}

#[derive(Clone, Copy)]
struct Anchor {
    cleaned: usize,
    original: usize,
}

impl Cleaned {
    pub(in crate::lang) fn new(original: &str) -> Self {
        let anchors = vec![Anchor { cleaned: 0, original: 0 }];
        let text = String::with_capacity(original.len());
        let mut cleaned =
            Self { text, comments: Vec::new(), bold: Vec::new(), long_arrows: Vec::new(), anchors };
        let (mut at, mut in_quotes) = (0, false);
        while let Some(next) = original[at..].chars().next() {
            let rest = &original[at..];
            let taken = if let length @ 1.. = plain_length(rest) {
                cleaned.text.push_str(&rest[..length]);
                length
            } else if !in_quotes && starts_comment(next, rest, &cleaned.text) {
                let length = rest.find(ends_line).unwrap_or(rest.len());
                cleaned.comments.push(at..at + length);
                length
            } else if let Some((command, symbol)) =
                (next == '\\' && !in_quotes).then(|| tex_command(rest)).flatten()
            {
                cleaned.text.push_str(symbol);
                1 + command.len()
            } else if joins_previous(next) {
                let marks = &rest[..rest.find(|mark| !joins_previous(mark)).unwrap_or(rest.len())];
                let base = cleaned.text.pop();
                cleaned
                    .text
                    .extend(base.into_iter().chain(marks.chars().filter(|&mark| !is_invisible(mark))).nfc());
                marks.len()
            } else {
                cleaned.push_plain(next, in_quotes);
                // A phrase may go on in an indented line.
                let ends_statement = ends_line(next) && !rest[next.len_utf8()..].starts_with(is_indentation);
                in_quotes = !ends_statement && in_quotes != is_quote(next);
                next.len_utf8()
            };
            at += taken;
            cleaned.anchor(at);
        }
        cleaned
    }

    fn push_plain(&mut self, character: char, in_quotes: bool) {
        let plain = match character {
            '\n' | '\t' | ' '..='~' => character,
            '‘' | '’' | 'ʼ' | '´' | 'ʹ' => '\'',
            '‐' | '‑' | '−' => '-',
            '–' | '—' if !in_quotes => '-',
            '∖' | '⧵' | '⧹' | '╲' => '\\',
            '∕' | '⁄' | '⧸' | '╱' => '/',
            '⨂' | 'ⓧ' => '⊗',
            '⨁' => '⊕',
            '∗' | '⁎' => '*',
            '∙' | '·' | '⋅' if !in_quotes => '·',
            '◦' | '⚬' if !in_quotes => '∘',
            '⫽' if !in_quotes => return self.text.push_str("//"),
            '⑊' if !in_quotes => return self.text.push_str("\\\\"),
            '⋄' | '◊' | '♢' | '♦' => '◇',
            '◻' | '☐' | '▢' => '□',
            '⊦' | '├' | '⟝' => '⊢',
            '⟹' => {
                self.long_arrows.push(self.text.len());
                '⇒'
            }
            '⟸' => '⇐',
            '⟶' => '→',
            '∣' => '|',
            '∶' => ':',
            '⟨' | '〈' => '<',
            '⟩' | '〉' => '>',
            '←'..='⋿' => character,
            // Ligatures, full-width forms and the italics of mathematical fonts.
            'ﬀ'..='ﬆ' | '！'..='～' | '𝐀'..='𝟿' | 'ℎ' => {
                self.bold.extend(matches!(character, '𝐈' | '𝐁' | '𝐂').then_some(self.text.len()));
                return self.text.extend(character.nfkc());
            }
            _ if ends_line(character) => '\n',
            _ if is_quote(character) => '"',
            _ if is_invisible(character) => return,
            _ if character.is_whitespace() => ' ',
            _ => return self.text.extend(character.nfc()),
        };
        self.text.push(plain);
    }

    fn anchor(&mut self, original: usize) {
        let cleaned = self.text.len();
        while self.anchors.last().is_some_and(|last| last.cleaned > cleaned) {
            self.anchors.pop();
        }
        if self.anchors.last().is_none_or(|last| last.original + (cleaned - last.cleaned) != original) {
            self.anchors.push(Anchor { cleaned, original });
        }
    }

    /// Where a range of the cleaned text stands in `original`, on character boundaries.
    pub(in crate::lang) fn locate(&self, range: &Range<usize>, original: &str) -> Range<usize> {
        let locate = |offset: usize| {
            let anchor = self.anchors[self.anchors.partition_point(|anchor| anchor.cleaned <= offset) - 1];
            anchor.original + (offset - anchor.cleaned)
        };
        let start = original.floor_char_boundary(locate(range.start));
        let end =
            if range.is_empty() { start } else { original.ceil_char_boundary(locate(range.end - 1) + 1) };
        start..end.max(start)
    }

    /// The error at its place in the file, unless an earlier one explains it.
    pub(in crate::lang) fn place(&self, fault: Fault, text: &Excerpt) -> Option<Diagnostic> {
        let Details { verdict, range, message, label, hints, corrections, hole, .. } = *fault.0;
        let error = || Diagnostic::error(text.span(self.locate(&range, text.text())), message);
        let cause = match hole {
            Some(hole) => Some(Cause::Hole(hole.to_string())),
            None if verdict == Verdict::Undecided => Some(Cause::Undecided),
            None => (!corrections.is_empty()).then_some(Cause::Typo(corrections)),
        };
        (verdict != Verdict::Inherited).then(|| Diagnostic {
            label,
            hints,
            cause: cause.map(Box::new),
            ..error()
        })
    }

    /// A range of the cleaned text as it stands in `original`, but for its comments.
    pub(in crate::lang) fn uncommented(&self, range: &Range<usize>, original: &str) -> String {
        let Range { mut start, end } = self.locate(range, original);
        let (mut text, first) = (String::new(), self.comments.partition_point(|own| own.start < start));
        for comment in self.comments[first..].iter().take_while(|own| own.end <= end) {
            text.push_str(original[start..comment.start].trim_end());
            start = comment.end;
        }
        text + &original[start..end]
    }

    /// The original text between the quotes that enclose `range`.
    pub(in crate::lang) fn quoted<'a>(&self, range: &Range<usize>, original: &'a str) -> &'a str {
        &original[self.between_quotes(range, original)]
    }

    /// Where that stands in the original.
    pub(in crate::lang) fn between_quotes(&self, range: &Range<usize>, original: &str) -> Range<usize> {
        let whole = self.locate(&(range.start - 1..range.end + 1), original);
        let start = whole.end - original[whole.clone()].trim_start_matches(is_quote).len();
        start..start + original[whole].trim_matches(is_quote).len()
    }
}

/// How much at the start of `text` needs no care. That is nearly all of an ordinary block.
fn plain_length(text: &str) -> usize {
    // ASCII, from `⇐` to `⇛`, and from `⊕` to `⊢`. With no branch in it, this compiles to vector instructions.
    let is_plain = |before: u8, byte: u8| {
        let is_ascii = (b' '..=b'~').contains(&byte) & (byte != b'-') & (byte != b'\\') & (byte != b'"');
        let starts_symbol = (byte == 0xe2) | (before == 0xe2) & ((byte == 0x87) | (byte == 0x8a));
        let ends_arrow = (before == 0x87) & (0x90..=0x9b).contains(&byte);
        let ends_operator = (before == 0x8a) & (0x95..=0xa2).contains(&byte);
        is_ascii | starts_symbol | ends_arrow | ends_operator
    };
    let bytes = text.as_bytes();
    let Some((_, later)) = bytes.split_first().filter(|&(&first, _)| is_plain(0, first)) else { return 0 };
    let is_clear = |(before, chunk): &(&[u8; 16], &[u8; 16])| {
        (0..16).fold(true, |clear, at| clear & is_plain(before[at], chunk[at]))
    };
    let clear = 16 * bytes.as_chunks().0.iter().zip(later.as_chunks().0).take_while(is_clear).count();
    let end = (clear + 1..bytes.len()).find(|&at| !is_plain(bytes[at - 1], bytes[at]));
    text.floor_char_boundary(end.unwrap_or(bytes.len()))
}

/// Word processors turn `--` into a dash.
fn starts_comment(next: char, rest: &str, before: &str) -> bool {
    match next {
        '-' => rest.starts_with("--"),
        '–' | '—' => {
            before.chars().next_back().is_none_or(char::is_whitespace)
                && !rest[next.len_utf8()..].starts_with('>')
        }
        _ => false,
    }
}

fn tex_command(rest: &str) -> Option<(&'static str, &'static str)> {
    let name = rest[1..].split(|letter: char| !letter.is_alphanumeric()).next()?;
    TEX_COMMANDS.iter().copied().find(|(command, _)| *command == name)
}

/// Word processors and PDFs have line and page breaks of their own.
fn ends_line(character: char) -> bool {
    matches!(character, '\n' | '\u{b}' | '\u{c}' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

fn is_indentation(character: char) -> bool {
    character.is_whitespace() && !ends_line(character)
}

fn is_quote(character: char) -> bool {
    matches!(character, '"' | '“' | '”' | '„' | '‟')
}

fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
    )
}

/// Combining marks, and the vowels and finals of decomposed Hangul.
fn joins_previous(character: char) -> bool {
    !matches!(character, '\0'..='\u{2ff}' | '←'..='⋿')
        && (is_combining_mark(character) || matches!(character, '\u{1160}'..='\u{11ff}'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_plain_run_ends_at_the_first_character_that_needs_care() {
        for character in ('\0'..='\u{2fff}').chain(['𝐀', '\u{fe0f}']) {
            let is_plain =
                matches!(character, ' '..='~' | '⇐'..='⇛' | '⊕'..='⊢') && !"-\\\"".contains(character);
            for before in ["", "a", "a ⊗ (a ⇒ b)", "a ⊗ (a ⇒ b) ⊢ b ⊕ c"] {
                let text = format!("{before}{character} ⊗ (a ⇒ b) ⊢ b");
                assert_eq!(plain_length(&text), if is_plain { text.len() } else { before.len() }, "{text}");
            }
        }
    }
}
