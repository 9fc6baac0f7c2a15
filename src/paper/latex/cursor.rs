//! A place in one text, and the arguments that follow it.

use std::ops::Range;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::paper::tex::scan;

/// A bracket that is not closed within this many bytes is text.
const LONGEST_OPTION: usize = 500;

pub(super) struct Cursor<'a> {
    source: &'a Arc<Source>,
    /// The use of a macro, if the text is what that expands to.
    pub(super) call: Option<Span>,
    pub(super) at: usize,
    /// Where TeX stops reading.
    pub(super) end: usize,
    /// All before this has been copied to the expanded source, or left out of it.
    pub(super) copied: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(source: &'a Arc<Source>, call: Option<Span>) -> Self {
        Self { source, call, at: 0, end: source.text().len(), copied: 0 }
    }

    pub(super) fn text(&self, range: Range<usize>) -> &'a str {
        &self.source.text()[range]
    }

    pub(super) fn rest(&self) -> &'a str {
        self.text(self.at.min(self.end)..self.end)
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        self.call.clone().unwrap_or_else(|| self.source.span(range))
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_there = self.rest().starts_with(text);
        self.at += if is_there { text.len() } else { 0 };
        is_there
    }

    /// A command or a character. A name may hold `@`, as in a package.
    pub(super) fn token(&mut self) -> &'a str {
        let rest = self.rest();
        let name = rest.strip_prefix('\\').unwrap_or_default().bytes();
        let letters = name.take_while(|byte| byte.is_ascii_alphabetic() || *byte == b'@').count();
        let token = if letters > 0 { &rest[..=letters] } else { scan::token(rest) };
        self.at += token.len();
        token
    }

    /// The next command, brace or one of `signs` outside comments.
    pub(super) fn next(&mut self, signs: &[u8]) -> Option<&'a str> {
        loop {
            let matters = |byte: u8| matches!(byte, b'\\' | b'%' | b'{' | b'}') || signs.contains(&byte);
            let Some(length) = self.rest().bytes().position(matters) else {
                self.at = self.end;
                return None;
            };
            self.at += length;
            match self.token() {
                "%" => self.at = self.line_end(),
                token => return Some(token),
            }
        }
    }

    pub(super) fn line_end(&self) -> usize {
        self.rest().find('\n').map_or(self.end, |length| self.at + length)
    }

    /// Passes white space and comments.
    pub(super) fn skip_space(&mut self) {
        loop {
            self.at = self.end - self.rest().trim_ascii_start().len();
            if !self.eat("%") {
                return;
            }
            self.at = self.line_end();
        }
    }

    /// The inside of the `[…]` that comes next, if one does.
    pub(super) fn option(&mut self) -> Option<Range<usize>> {
        let start = self.at;
        self.skip_space();
        let near = &self.rest()[..self.rest().floor_char_boundary(LONGEST_OPTION)];
        let inside = scan::option(near).map(|(inside, _)| self.at + 1..self.at + 1 + inside.len());
        self.at = inside.as_ref().map_or(start, |inside| inside.end + 1);
        inside
    }

    /// The inside of the `{…}` that comes next, if one does.
    pub(super) fn group(&mut self) -> Result<Option<Range<usize>>, Diagnostic> {
        let before = self.at;
        self.skip_space();
        if !self.eat("{") {
            self.at = before;
            return Ok(None);
        }
        let (start, mut depth) = (self.at, 0_usize);
        while let Some(token) = self.next(&[]) {
            match token {
                "{" => depth += 1,
                "}" if depth == 0 => return Ok(Some(start..self.at - 1)),
                "}" => depth -= 1,
                _ => {}
            }
        }
        Err(Diagnostic::error(self.span(start - 1..start), "this brace is never closed"))
    }

    /// The same as text, which is empty if there is none.
    pub(super) fn name(&mut self) -> Result<&'a str, Diagnostic> {
        Ok(self.group()?.map_or("", |inside| self.text(inside).trim()))
    }

    /// The name after `\begin` or `\end`.
    pub(super) fn environment(&mut self) -> &'a str {
        let Some((name, rest)) = scan::environment_name(self.rest()) else { return "" };
        self.at = self.end - rest.len();
        name
    }

    /// Passes the end of the environment `name`, as TeX does when it takes the body as an argument.
    /// Gives where that `\end` starts.
    pub(super) fn body_end(&mut self, name: &str, opening: Range<usize>) -> Result<usize, Diagnostic> {
        let mut braces = Vec::new();
        let unmatched = |brace: Span| {
            Diagnostic::error(brace, format!("this brace has no partner in its `{name}` environment"))
                .hint("TeX needs pairs of braces also in comments of `lg`, and sees nothing after a `%`")
        };
        while let Some(token) = self.next(&[]) {
            let start = self.at - token.len();
            match token {
                "{" => braces.push(start),
                "}" if braces.pop().is_none() => return Err(unmatched(self.span(start..self.at))),
                "\\begin" if matches!(self.environment(), "lg" | "lgcheck") => break,
                "\\end" if self.environment() == name => {
                    return braces.pop().map_or(Ok(start), |at| Err(unmatched(self.span(at..at + 1))));
                }
                _ => {}
            }
        }
        Err(never_closed(self.span(opening), name))
    }
}

pub(super) fn never_closed(opening: Span, name: &str) -> Diagnostic {
    Diagnostic::error(opening, format!("this `{name}` environment is never closed"))
        .hint(format!("end it with `\\end{{{name}}}`"))
}
