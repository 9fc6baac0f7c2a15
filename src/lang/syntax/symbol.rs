//! The statement `symbol`, and finding an author's symbols in a text.

use super::ast::{At, Body, Ident, RawSignified, RawSymbol};
use super::cursor::{Cursor, is_name, label_length, name_length};
use super::input::{Input, Place};
use super::spelling::{INFIX, POSTFIX, PREFIX, TURNSTILES, connective_in_name, spelt};
use super::term::operator_spellings;
use crate::lang::fault::{Checked, Fault};
use crate::logic::{Combination, Connective, Mode, RuleName, Signified, joins_name};

const SHAPE: &str =
    "a symbol is declared as in `symbol ⊗ = \"•\"`, or `symbol □ = \"□↓\" $\\Box^{\\downarrow}$`";

/// Every standard way to type a connective, a turnstile or an operator of terms.
pub(in crate::lang) fn standard_spellings() -> impl Iterator<Item = (&'static str, Signified)> {
    let connectives = [INFIX, PREFIX, POSTFIX].into_iter().flat_map(|table| table.rows());
    let turnstiles = TURNSTILES.rows().map(|(text, derivable)| (text, Signified::Turnstile { derivable }));
    let operators = operator_spellings().map(|(text, own)| (text, Signified::Operator(own)));
    connectives.map(|(text, own)| (text, Signified::Logical(own, None))).chain(turnstiles).chain(operators)
}

impl Input<'_> {
    /// The author's symbols that `text` starts with, and their lengths.
    fn symbols_at(&self, text: &str, place: Place) -> impl Iterator<Item = (usize, &'static Signified)> {
        let symbols = self.symbolism.symbols().filter(move |(signified, _)| Place::of(signified) == place);
        symbols
            .filter(move |(_, glyph)| text.starts_with(&*glyph.typed))
            .map(|(own, glyph)| (glyph.typed.len(), own))
    }

    /// The longest of the author's symbols that `text` starts with, unless that is only the start of a name or of a standard symbol.
    #[inline]
    pub(super) fn symbol(&self, text: &str, place: Place) -> Option<(usize, &'static Signified)> {
        if !self.symbolism.has_symbols() {
            return None;
        }
        let is_whole = |&(length, _): &(usize, _)| {
            let (own, after) = text.split_at(length);
            let runs_on =
                name_length(text) > length || (own.ends_with(joins_name) && after.starts_with(joins_name));
            let is_longer = |(standard, signified): (&str, Signified)| {
                standard.len() > length && text.starts_with(standard) && Place::of(&signified) == place
            };
            (!runs_on || self.mode(after).is_some())
                && !standard_spellings().any(is_longer)
                && self.continued(text).is_none_or(|(standard, _)| standard <= length)
        };
        self.symbols_at(text, place).filter(is_whole).max_by_key(|(length, _)| *length)
    }

    /// A connective in the name of a rule, with the mode that its symbol stands for.
    pub(super) fn connective_in_name(&self, text: &str) -> Option<(usize, Connective, Option<Mode>)> {
        let standard = match self.continued(text) {
            Some((length, connective)) => Some((length, connective, Some(Mode::CONTINUATION))),
            None => connective_in_name(text).map(|(length, connective)| (length, connective, None)),
        };
        let declared =
            self.symbols_at(text, Place::Sequent).filter_map(|(length, signified)| match *signified {
                Signified::Logical(connective, mode) => Some((length, connective, mode)),
                _ => None,
            });
        standard.into_iter().chain(declared).max_by_key(|(length, ..)| *length)
    }
}

impl Cursor<'_> {
    #[inline]
    pub(super) fn peek_symbol(&self, place: Place) -> Option<(usize, &'static Signified)> {
        self.input.symbol(self.rest(), place)
    }

    pub(super) fn symbol_statement(&mut self) -> Checked<Body> {
        self.symbol().map(Body::Symbol).map_err(|fault| fault.or_hint(SHAPE))
    }

    fn symbol(&mut self) -> Checked<RawSymbol> {
        let start = self.position();
        let signified = At { it: self.signified()?, range: self.since(start) };
        self.expect("=")?;
        let text = self.quoted()?.ok_or_else(|| self.expected("the symbol in quotes"))?;
        let math = match self.rest().strip_prefix('$').map(|inside| inside.rfind('$')) {
            Some(Some(length)) => Some(self.advance(length + 2)),
            Some(None) => return Err(Fault::malformed(&self.advance(1), "this math is never closed")),
            None => None,
        };
        Ok(RawSymbol { signified, text, math })
    }

    fn signified(&mut self) -> Checked<RawSignified> {
        let is_operator = self.peek_name() == "operator"
            && !self.rest()["operator".len()..].trim_start().starts_with("= \"");
        let is_operator = is_operator && self.eat_keyword("operator");
        let rest = self.rest();
        let written = rest.split(|end: char| end.is_whitespace() || end == '"').next().unwrap_or(rest);
        // The `=` of the statement needs no space before it.
        let is_last = rest[written.len()..].trim_start().starts_with('"');
        let written = written.strip_suffix('=').filter(|_| is_last).unwrap_or(written);
        let operator = || {
            operator_spellings().find(|(text, _)| *text == written).map(|(_, own)| Signified::Operator(own))
        };
        let known = if is_operator {
            operator()
        } else {
            self.sign(written).or_else(operator).or_else(|| self.rule_called(written))
        };
        match known {
            Some(signified) => {
                self.advance(written.len());
                Ok(RawSignified::Sign(signified))
            }
            None if is_operator => Err(self.expected("an operator of terms")),
            None => self
                .name_with_signs("a connective, an operator, the turnstile or a name")
                .map(RawSignified::Name),
        }
    }

    /// The connective or turnstile that is all of `written`. Its mode may be declared later.
    fn sign(&self, written: &str) -> Option<Signified> {
        if let Some((_, derivable)) =
            spelt(TURNSTILES, written).filter(|(length, _)| *length == written.len())
        {
            return Some(Signified::Turnstile { derivable });
        }
        let mut own = self.input.operators.iter().filter_map(|own| Some(own.connective()?.0));
        if let Some(own) = own.find(|own| own.facts().spelling == written) {
            return Some(Signified::Logical(own, None));
        }
        let dotted = written.strip_prefix(['·', '.']).and_then(|inner| inner.strip_suffix(['·', '.']));
        let inner = dotted.unwrap_or(written);
        let (is_structural, (length, connective)) = match inner {
            "∘" if self.input.has_ring() => {
                return Some(Signified::Structural(Connective::Product, Some(Mode::CONTINUATION)));
            }
            "//" => return Some(Signified::Logical(Connective::Over, Some(Mode::CONTINUATION))),
            "\\\\" => return Some(Signified::Logical(Connective::Under, Some(Mode::CONTINUATION))),
            _ if inner.starts_with([',', '∘']) => {
                (true, (inner.ceil_char_boundary(1), Connective::Product))
            }
            _ => (dotted.is_some(), connective_in_name(inner)?),
        };
        let after = &inner[length..];
        let mode = match self.input.mode(after).filter(|(length, _)| *length == after.len()) {
            Some((_, mode)) => Some(mode),
            None if after.is_empty() => None,
            None => Some(Mode::named(
                after
                    .strip_prefix(['_', '^'])
                    .filter(|name| (1..=label_length(name)).contains(&name.len()))?,
            )),
        };
        Some(if is_structural {
            Signified::Structural(connective, mode)
        } else {
            Signified::Logical(connective, mode)
        })
    }

    /// The rule that is all of `written`, unless that is a plain name.
    fn rule_called(&self, written: &str) -> Option<Signified> {
        if !is_name(written) && self.input.signed_names.iter().any(|own| **own == *written) {
            return Some(Signified::Rule(written.into(), None));
        }
        if let Some(own) = Combination::named(written).filter(|_| self.input.has_modalities()) {
            return Some(Signified::Rule(own.to_string().into(), None));
        }
        let mut ahead = Cursor::new(self.input, &(self.position()..self.position() + written.len()));
        let rule = ahead.rule().ok()??.it;
        ahead.rest().is_empty().then(|| Signified::Rule(RuleName::from(rule.kind).unmarked(), rule.mode))
    }

    /// A name that may hold symbols, as that of a postulate may.
    pub(super) fn name_with_signs(&mut self, what: &str) -> Checked<Ident> {
        let written = self.peek_rule_name();
        if written.len() <= name_length(self.rest()) || !written.contains(char::is_alphabetic) {
            return self.name(what);
        }
        self.name_of_length(written.len())
    }
}
