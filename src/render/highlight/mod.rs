//! The tokens of a code block, which all formats set alike. No grammar is loaded until a block needs it.

mod grammars;
mod scopes;
#[cfg(test)]
mod tests;

use std::ops::Range;

pub(super) use scopes::Token;
use syntaxmate::TokenizerOptions;

/// The bytes of code that are highlighted in one paper.
const MAX_BYTES: usize = 500_000;
/// Some grammars take seconds for a line that is longer or deeper than this.
const MAX_LINE_BYTES: usize = 1_000;
const MAX_BRACKETS: usize = 16;
const MAX_RULES: usize = 40;

/// Highlights the code blocks of one paper.
#[derive(Debug, Default)]
pub(super) struct Highlighter {
    bytes: usize,
}

impl Highlighter {
    /// The parts of `code` that stand out, in order and without overlap. From a line that is past the limits
    /// on, and in an unknown language, there are none.
    pub(super) fn tokens(&mut self, language: &str, code: &str) -> Vec<(Range<usize>, Token)> {
        // The grammars are too large for the playground.
        if cfg!(target_family = "wasm") {
            return Vec::new();
        }
        let Some(grammar) = grammars::named(language) else { return Vec::new() };
        let mut tokenizer =
            grammar.tokenizer(TokenizerOptions { line_cache_entries: 0, ..Default::default() });
        let (mut state, mut scoped) = (tokenizer.initial_state(), Vec::new());
        let (mut tokens, mut start) = (Vec::<(Range<usize>, Token)>::new(), 0);
        for line in code.split('\n') {
            self.bytes += line.len() + 1;
            let is_within_limits = self.bytes <= MAX_BYTES
                && line.len() <= MAX_LINE_BYTES
                && bracket_depth(line) <= MAX_BRACKETS
                && state.depth() <= MAX_RULES;
            if !is_within_limits
                || !tokenizer
                    .tokenize_line_into(line, &mut state, &mut scoped)
                    .is_ok_and(|status| status.is_complete())
            {
                break;
            }
            for own in &scoped {
                let range = start + own.range().start..start + own.range().end;
                match (Token::of(own.scopes()), tokens.last_mut()) {
                    (Some(token), Some((last, same))) if last.end == range.start && *same == token => {
                        last.end = range.end
                    }
                    (token, _) => tokens.extend(token.map(|token| (range, token))),
                }
            }
            start += line.len() + 1;
        }
        tokens
    }
}

fn bracket_depth(line: &str) -> usize {
    let depths = line.bytes().scan(0_usize, |depth, byte| {
        *depth = (*depth + usize::from(b"([{".contains(&byte)))
            .saturating_sub(usize::from(b")]}".contains(&byte)));
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

/// All of `code` in order, each stretch with its token.
pub(super) fn stretches<T>(code: &str, tokens: Vec<(Range<usize>, T)>) -> Vec<(&str, Option<T>)> {
    let (mut stretches, mut done) = (Vec::new(), 0);
    for (range, token) in tokens {
        stretches.extend([(&code[done..range.start], None), (&code[range.clone()], Some(token))]);
        done = range.end;
    }
    stretches.push((&code[done..], None));
    stretches
}
