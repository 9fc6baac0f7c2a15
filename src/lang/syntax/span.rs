//! The text of inline spans, and sequents given on their own.

use super::ast::{Antecedent, RawSequent, RawSpan};
use super::cursor::Cursor;
use super::layout::CLAIMS;
use crate::lang::fault::Checked;

pub(in crate::lang) fn parse_span(text: &str) -> Checked<RawSpan> {
    let mut cursor = Cursor::new(text, &(0..text.len()));
    let span = cursor.span()?;
    cursor.end("the span")?;
    Ok(span)
}

pub(in crate::lang) fn parse_sequent(text: &str) -> Checked<RawSequent> {
    let mut cursor = Cursor::new(text, &(0..text.len()));
    let sequent = cursor.sequent()?;
    cursor.end("the sequent")?;
    Ok(sequent)
}

impl Cursor<'_> {
    fn span(&mut self) -> Checked<RawSpan> {
        // Two names side by side are never a formula.
        let mut ahead = self.clone();
        if let (Ok(keyword), Ok(name)) = (ahead.name(""), ahead.name("")) {
            let span = match &*keyword.it {
                "proofs" => RawSpan::Proofs(name),
                "readings" => RawSpan::Readings(name),
                "reading" if ahead.rest().is_empty() => RawSpan::Reading(name, None),
                "reading" => RawSpan::Reading(name, Some(ahead.number()?)),
                other => {
                    return Err(self
                        .expected("a formula, a sequent, `reading`, `readings` or `proofs`")
                        .suggest(other, CLAIMS.iter().copied()));
                }
            };
            *self = ahead;
            return Ok(span);
        }
        let start = self.position();
        match self.antecedent()? {
            Antecedent::Formula(formula) if self.rest().is_empty() => Ok(RawSpan::Formula(formula)),
            left => {
                let (sequent, turnstile) = self.rest_of_sequent(start, left)?;
                Ok(RawSpan::Sequent { sequent, is_derivable: turnstile.it })
            }
        }
    }
}
