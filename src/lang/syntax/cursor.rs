//! A place in the text, and the smallest things that can be read there.
//!
//! There is no separate lexer: `\` is a slash in a formula, a λ in a term and part of a rule's name.

use std::ops::Range;

use num_bigint::BigUint;
use unicode_normalization::char::is_combining_mark;

use super::ast::{At, Ident};
use super::input::Input;
use super::spelling::{Spellings, spelt};
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::Name;

const MAX_NAME_LENGTH: usize = 200;
const MAX_DIGITS: usize = 10_000;

/// Symbols of other notations, with what they most often stand for.
const FOREIGN_SYMBOLS: [(&str, &str); 6] =
    [("⊸↓", "\\"), ("⟜←↑", "/"), ("⊙", "⊗"), ("◆", "◇_x"), ("■", "□_x"), ("⅋", "⊕")];

/// Always stands after white space, at something to read or at the end.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    /// Up to the end of what is being parsed.
    text: &'a str,
    pub(super) input: &'a Input<'a>,
    /// Whether a structure may stand here, and not just a formula.
    pub(super) in_structure: bool,
    at: usize,
    /// The end of the last thing read.
    last: usize,
    depth: usize,
}

pub(crate) fn is_name_part(character: char) -> bool {
    match character {
        '_' | '\'' | '′' | '″' | '‴' | '0'..='9' | '₀'..='₉' => true,
        '←'..='⋿' => false,
        _ => character.is_alphabetic() || (!character.is_ascii() && is_combining_mark(character)),
    }
}

/// The length of the name that `text` starts with.
pub(super) fn name_length(text: &str) -> usize {
    if !text.starts_with(char::is_alphabetic) {
        return 0;
    }
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    // Most names end at a space, a bracket, an arrow or an operator.
    if matches!(text.as_bytes()[letters..], [] | [b' ' | b')', ..] | [0xe2, 0x87..=0x8b, ..]) {
        return letters;
    }
    let goes_on = |&(at, character): &(usize, char)| {
        is_name_part(character) || (character == '-' && text[at + 1..].starts_with(char::is_alphabetic))
    };
    text.char_indices().find(|place| !goes_on(place)).map_or(text.len(), |(at, _)| at)
}

pub(crate) fn is_name(text: &str) -> bool {
    name_length(text) == text.len()
}

/// The length of the name or the number that `text` starts with. Letters may follow a number, as in `3sg`.
pub(super) fn label_length(text: &str) -> usize {
    let digits = text.bytes().take_while(u8::is_ascii_digit).count();
    digits + name_length(&text[digits..])
}

impl<'a> Cursor<'a> {
    pub(super) fn new(input: &'a Input<'a>, range: &Range<usize>) -> Self {
        let text = &input.text[..range.end];
        let mut cursor =
            Self { text, input, in_structure: false, at: range.start, last: range.start, depth: 0 };
        cursor.advance(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    pub(super) fn position(&self) -> usize {
        self.at
    }

    /// Whether a line has ended since the last thing read.
    pub(super) fn starts_line(&self) -> bool {
        self.text[self.last..self.at].contains('\n')
    }

    /// Whether no space has come since the last thing read.
    pub(super) fn is_adjacent(&self) -> bool {
        self.last == self.at
    }

    /// From `start` to the end of the last thing read.
    pub(super) fn since(&self, start: usize) -> Range<usize> {
        start..self.last.max(start)
    }

    pub(super) fn slice(&self, range: Range<usize>) -> &'a str {
        &self.text[range]
    }

    pub(super) fn advance(&mut self, length: usize) -> Range<usize> {
        let range = self.at..self.at + length;
        self.last = range.end;
        self.at = self.text.len() - self.text[range.end..].trim_ascii_start().len();
        range
    }

    #[inline]
    pub(super) fn eat(&mut self, symbol: &str) -> bool {
        self.rest().starts_with(symbol) && !self.advance(symbol.len()).is_empty()
    }

    pub(super) fn eat_any(&mut self, symbols: &[&str]) -> bool {
        symbols.iter().any(|symbol| self.eat(symbol))
    }

    #[inline]
    pub(super) fn eat_spelt<T: Copy>(&mut self, spellings: Spellings<T>) -> Option<At<T>> {
        spelt(spellings, self.rest()).map(|(length, it)| At { it, range: self.advance(length) })
    }

    pub(super) fn peek_name(&self) -> &'a str {
        &self.rest()[..name_length(self.rest())]
    }

    pub(super) fn eat_keyword(&mut self, keyword: &str) -> bool {
        self.peek_name() == keyword && self.eat(keyword)
    }

    pub(super) fn expect(&mut self, symbol: &str) -> Checked<()> {
        if self.eat(symbol) { Ok(()) } else { Err(self.expected(&code(symbol))) }
    }

    /// Reads the `)` for the `(` at `opening`.
    pub(super) fn close(&mut self, opening: usize) -> Checked<()> {
        if self.rest().is_empty() {
            return Err(Fault::malformed(&(opening..opening + 1), "this bracket is never closed")
                .label("expected `)`"));
        }
        self.expect(")")
    }

    /// A name, with every prime as `′`.
    pub(super) fn name(&mut self, what: &str) -> Checked<Ident> {
        match name_length(self.rest()) {
            0 => Err(self.expected(what)),
            length => self.name_of_length(length),
        }
    }

    pub(super) fn name_of_length(&mut self, length: usize) -> Checked<Ident> {
        let (name, range) = (&self.rest()[..length], self.advance(length));
        if name.len() > MAX_NAME_LENGTH && name.chars().count() > MAX_NAME_LENGTH {
            return Err(Fault::malformed(
                &range,
                format!("this name is longer than the limit of {MAX_NAME_LENGTH} characters"),
            ));
        }
        let it = if name.contains(['\'', '″', '‴']) {
            name.replace('\'', "′").replace('″', "′′").replace('‴', "′′′").into()
        } else {
            name.into()
        };
        Ok(At { it, range })
    }

    /// A name or a number, as a mode or the value of a feature is.
    pub(super) fn name_or_number(&mut self, what: &str) -> Checked<Ident> {
        match label_length(self.rest()) {
            length if self.peek_name().is_empty() && (1..=MAX_NAME_LENGTH).contains(&length) => {
                Ok(At { it: self.rest()[..length].into(), range: self.advance(length) })
            }
            _ => self.name(what),
        }
    }

    /// The text between double quotes, if they start here.
    pub(super) fn quoted(&mut self) -> Checked<Option<Ident>> {
        let Some(inside) = self.rest().strip_prefix('"') else { return Ok(None) };
        let Some(length) = inside.find('"') else {
            return Err(Fault::malformed(&(self.at..self.at + 1), "this quote is never closed")
                .label("expected `\"`"));
        };
        let range = self.advance(length + 2);
        Ok(Some(At { it: inside[..length].into(), range: range.start + 1..range.end - 1 }))
    }

    /// Digits, which `,` or `_` may group.
    pub(super) fn number(&mut self) -> Checked<At<BigUint>> {
        let rest = self.rest();
        let written = rest
            .split(|next: char| !next.is_ascii_digit() && next != ',' && next != '_')
            .next()
            .unwrap_or("");
        let is_grouped = |group: &str| group.len() == 3;
        let digits: String = written.chars().filter(char::is_ascii_digit).collect();
        let is_number = rest.starts_with(|first: char| first.is_ascii_digit())
            && written.split([',', '_']).skip(1).all(is_grouped)
            && digits.len() <= MAX_DIGITS;
        let it = is_number.then(|| digits.parse().ok()).flatten().ok_or_else(|| self.expected("a number"))?;
        Ok(At { it, range: self.advance(written.len()) })
    }

    pub(super) fn end(&self, of: &str) -> Checked<()> {
        match self.rest().chars().next() {
            None => Ok(()),
            Some(')') => Err(Fault::malformed(&(self.at..self.at + 1), "this bracket closes nothing")),
            Some(_) => Err(self.expected(&format!("the end of {of}"))),
        }
    }

    pub(super) fn expected(&self, what: &str) -> Fault {
        let Some(next) = self.rest().chars().next() else {
            let last = self.text.floor_char_boundary(self.last.saturating_sub(1))..self.last;
            return Fault::malformed(&last, format!("expected {what} after this"));
        };
        let length = name_length(self.rest()).max(next.len_utf8());
        let found = if next.is_control() {
            format!("U+{:04X}", u32::from(next))
        } else {
            code(&self.rest()[..length])
        };
        let hint = FOREIGN_SYMBOLS.iter().find(|(own, _)| {
            own.contains(next) && self.input.symbolism.typed_as(&next.to_string()).next().is_none()
        });
        Fault::malformed(&(self.at..self.at + length), format!("expected {what}, found {found}")).hints(
            hint.map(|(_, standard)| {
                format!("to write it for {}, declare `symbol {standard} = \"{next}\"`", code(standard))
            }),
        )
    }

    /// Runs `parse`, in which each [`Self::deepen`] counts towards the depth until it returns.
    pub(super) fn scoped<T>(&mut self, parse: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        let depth = self.depth;
        let result = parse(self);
        self.depth = depth;
        result
    }

    /// Runs `parse` for something whose depth has a limit of its own.
    pub(super) fn afresh<T>(&mut self, parse: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.scoped(|cursor| {
            cursor.depth = 0;
            parse(cursor)
        })
    }

    pub(super) fn deepen(&mut self, limit: usize, what: &str) -> Checked<()> {
        self.depth += 1;
        if self.depth > limit {
            let message = format!("this {what} is nested deeper than the limit of {limit} levels");
            return Err(Fault::malformed(&(self.at..self.at), message));
        }
        Ok(())
    }
}

/// The names in `text`, each once.
pub(in crate::lang) fn names_in(mut text: &str) -> Vec<Name> {
    let mut names = Vec::new();
    while let Some(start) = text.find(|first: char| first.is_alphabetic() && first != 'λ') {
        let (name, rest) = text[start..].split_at(name_length(&text[start..]));
        let name = Name::from(name.replace('\'', "′"));
        if !names.contains(&name) {
            names.push(name);
        }
        text = rest;
    }
    names
}
