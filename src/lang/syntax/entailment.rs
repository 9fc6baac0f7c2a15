//! The statements `axiom`, `inference` and `notation`, and the words `up to equivalence`.

use super::ast::{Body, RawInference};
use super::cursor::Cursor;
use super::spelling::{Spellings, Table, spelt};
use crate::lang::fault::{Checked, Fault};

/// Whether each says that the inference is valid.
pub(super) const DOUBLE_TURNSTILES: Spellings<bool> =
    &Table::new(&[("⊨", true), ("⊧", true), ("|=", true), ("⊭", false), ("|/=", false), ("|≠", false)]);

impl Cursor<'_> {
    pub(super) fn axiom(&mut self) -> Checked<Body> {
        let shape = |fault: Fault| fault.or_hint("an axiom is written `axiom NAME : TERM`");
        let name = self.name("a name").map_err(shape)?;
        self.expect(":").map_err(shape)?;
        Ok(Body::Axiom(name, self.term()?))
    }

    pub(super) fn inference(&mut self) -> Checked<Body> {
        let shape = |fault: Fault| {
            fault.or_hint("an inference is written `inference NAME : PREMISE; PREMISE ⊨ CONCLUSION`")
        };
        let name = self.name("a name").map_err(shape)?;
        self.expect(":").map_err(shape)?;
        let (start, mut premises) = (self.position(), Vec::new());
        let is_valid = loop {
            if let Some(is_valid) = self.double_turnstile() {
                break is_valid;
            }
            if !premises.is_empty() && !self.eat(";") {
                return Err(shape(self.expected("`;`, `⊨` or `⊭`")));
            }
            if self.clone().double_turnstile().is_none() {
                premises.push(self.term()?);
            }
        };
        let conclusion = self.term()?;
        Ok(Body::Inference(Box::new(RawInference {
            name,
            premises,
            is_valid,
            conclusion,
            range: self.since(start),
        })))
    }

    fn double_turnstile(&mut self) -> Option<bool> {
        let (length, is_valid) = match self.term_command() {
            Some((length, symbol)) => (length, spelt(DOUBLE_TURNSTILES, symbol)?.1),
            None => spelt(DOUBLE_TURNSTILES, self.rest())?,
        };
        self.advance(length);
        Some(is_valid)
    }

    pub(super) fn notation(&mut self) -> Checked<Body> {
        let mut words = vec![self.name("a style such as `tupled` or `bold`")?];
        while self.eat(",") || !self.rest().is_empty() {
            words.push(self.name("a style")?);
        }
        Ok(Body::Notation(words))
    }
}

/// The text of a claim without the `up to equivalence` at its end, if that is there.
pub(super) fn before_up_to_equivalence(claim: &str) -> Option<&str> {
    ["equivalence", "to", "up"].into_iter().try_fold(claim, |rest, word| {
        rest.strip_suffix(word).filter(|rest| rest.ends_with(char::is_whitespace)).map(str::trim_end)
    })
}
