//! `{x | p}` and `|P| ≥ 3`.

use super::{Term, operate};
use crate::lang::fault::{Checked, Fault};
use crate::lang::syntax::ast::{At, RawTerm};
use crate::lang::syntax::cursor::Cursor;
use crate::lang::syntax::spelling::{Spellings, Table};
use crate::meaning::Comparison::{self, *};
use crate::meaning::Operator;

/// Written out, a numeral grows with the square of its number.
const MAX_NUMERAL: u8 = 100;

#[rustfmt::skip]
const COMPARISONS: Spellings<Comparison> = &Table::new(&[
    ("≥", AtLeast), ("⩾", AtLeast), (">=", AtLeast), ("≤", AtMost), ("⩽", AtMost), ("<=", AtMost),
    ("=", Exactly), (">", More), ("<", Fewer),
]);
const INEQUALITIES: Spellings<Comparison> = &Table::new(&[("≠", Exactly), ("!=", Exactly)]);

impl Cursor<'_> {
    pub(super) fn set(&mut self) -> Checked<Term> {
        let shape =
            |fault: Fault| fault.or_hint("a set is written as in `{x | cat x}`, or `{x | x = j ∨ x = m}`");
        let opening = self.advance(1);
        let variable = self.pattern().map_err(shape)?;
        self.expect("|").map_err(shape)?;
        let body = self.term()?;
        if self.rest().is_empty() {
            return Err(Fault::malformed(&opening, "this brace is never closed").label("expected `}`"));
        }
        self.expect("}")?;
        let lambda = At { it: RawTerm::Lambda(variable, Box::new(body)), range: self.since(opening.start) };
        Ok(operate(&At { it: Operator::SetOf, range: opening }, [lambda]))
    }

    pub(super) fn cardinality(&mut self) -> Checked<Term> {
        let shape =
            |fault: Fault| fault.or_hint("the size of a set is compared with a numeral, as in `|cat| ≥ 3`");
        let start = self.advance(1).start;
        let set = self.term().map_err(shape)?;
        self.expect("|").map_err(shape)?;
        let (comparison, holds) =
            self.comparison().ok_or_else(|| shape(self.expected("`≥`, `≤`, `=`, `<` or `>`")))?;
        let digits = self.rest().bytes().take_while(u8::is_ascii_digit).count();
        if digits == 0 {
            return Err(shape(self.expected("a numeral")));
        }
        let (number, range) = (self.rest()[..digits].parse().ok(), self.advance(digits));
        let Some(number) = number.filter(|&number| number <= MAX_NUMERAL) else {
            return Err(Fault::malformed(&range, format!("this numeral is past the limit of {MAX_NUMERAL}")));
        };
        let count = operate(&At { it: Operator::Count(comparison, number), range: self.since(start) }, [set]);
        Ok(if holds { count } else { operate(&At { it: Operator::Not, range }, [count]) })
    }

    /// With whether it is said to hold.
    fn comparison(&mut self) -> Option<(Comparison, bool)> {
        let holding = self.eat_in_term(COMPARISONS).map(|own| (own.it, true));
        holding.or_else(|| Some((self.eat_in_term(INEQUALITIES)?.it, false)))
    }

    /// Whether a `|` stands here that cannot be a disjunction.
    pub(super) fn closes_cardinality(&self) -> bool {
        let mut ahead = self.clone();
        ahead.eat("|") && !ahead.starts_prefix() && ahead.comparison().is_some()
    }
}
