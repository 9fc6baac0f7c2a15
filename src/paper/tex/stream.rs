//! The tokens that go into the expansion of macros, and the text that comes out.

use super::scan;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub(super) text: &'a str,
    /// Where it was written, or else the macro that has produced it.
    pub(super) origin: usize,
}

pub(super) fn tokens_of(tex: &str) -> Vec<Token<'_>> {
    scan::tokens(tex).map(|(origin, text)| Token { text, origin }).collect()
}

/// The tokens still to be read, last first.
pub(super) struct Input<'a>(pub(super) Vec<Token<'a>>);

impl<'a> Input<'a> {
    /// So many for the macro at `origin`. With a `default`, the first is optional.
    pub(super) fn arguments(
        &mut self,
        count: usize,
        default: Option<&'a str>,
        origin: usize,
    ) -> Vec<Vec<Token<'a>>> {
        let optional = default.map(|default| match self.0.pop_if(|token| token.text == "[") {
            Some(_) => self.up_to("]"),
            None => scan::tokens(default).map(|(_, text)| Token { text, origin }).collect(),
        });
        let mut arguments = Vec::from_iter(optional);
        while arguments.len() < count {
            while self.0.pop_if(|token| token.text.trim().is_empty()).is_some() {}
            arguments.push(match self.0.pop_if(|token| token.text != "}") {
                Some(Token { text: "{", .. }) => self.up_to("}"),
                token => Vec::from_iter(token),
            });
        }
        arguments
    }

    fn up_to(&mut self, end: &str) -> Vec<Token<'a>> {
        let (mut tokens, mut depth) = (Vec::new(), 0_usize);
        while let Some(token) = self.0.pop().filter(|token| depth > 0 || token.text != end) {
            depth = (depth + usize::from(token.text == "{")).saturating_sub(usize::from(token.text == "}"));
            tokens.push(token);
        }
        tokens
    }
}

/// Tokens as text that reads as the same tokens.
#[derive(Default)]
pub(super) struct Output {
    pub(super) tex: String,
    after_word: bool,
}

impl Output {
    /// Gives the offset of the token.
    pub(super) fn push(&mut self, token: &str) -> usize {
        if self.after_word && token.starts_with(|c: char| c.is_ascii_alphabetic()) {
            self.tex.push(' ');
        }
        self.tex.push_str(token);
        self.after_word = scan::is_word(token);
        self.tex.len() - token.len()
    }
}
