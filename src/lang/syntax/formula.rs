//! Formulas and sequents.

use super::ast::{Antecedent, At, RawFormula, RawSequent};
use super::cursor::Cursor;
use super::spelling::{INFIX, POSTFIX, PREFIX, TURNSTILES};
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::MAX_FORMULA_DEPTH;

impl Cursor<'_> {
    /// A sequent that is said to be derivable.
    pub(super) fn sequent(&mut self) -> Checked<RawSequent> {
        let start = self.position();
        let left = self.antecedent()?;
        let (sequent, turnstile) = self.rest_of_sequent(start, left)?;
        if !turnstile.it {
            return Err(Fault::malformed(&turnstile.range, "expected `⊢`, found `⊬`")
                .hint("to say that there is no proof, write `refute A ⊢ B`"));
        }
        Ok(sequent)
    }

    pub(super) fn antecedent(&mut self) -> Checked<Antecedent> {
        Ok(match self.quoted()? {
            Some(phrase) => Antecedent::Phrase(phrase),
            None => Antecedent::Formula(self.formula()?),
        })
    }

    /// Also gives the turnstile, and whether it says "derivable".
    pub(super) fn rest_of_sequent(
        &mut self,
        start: usize,
        left: Antecedent,
    ) -> Checked<(RawSequent, At<bool>)> {
        let turnstile = self.eat_spelt(TURNSTILES).ok_or_else(|| {
            let fault = self.expected("`⊢`");
            match self.rest().chars().next() {
                Some('→' | '-' | '=') if !self.rest().starts_with("= ") => {
                    fault.hint("the turnstile is `⊢` or `|-`")
                }
                Some(',') => fault.hint("one formula stands on each side: join the parts with `⊗`"),
                Some('×') => fault.hint("the product is `⊗` or `*`"),
                Some('+') => fault.hint("the coproduct is `⊕` or `(+)`"),
                _ => fault,
            }
        })?;
        let right = self.formula()?;
        Ok((RawSequent { left, right, range: self.since(start) }, turnstile))
    }

    pub(super) fn formula(&mut self) -> Checked<RawFormula> {
        self.afresh(Self::binary)
    }

    fn binary(&mut self) -> Checked<RawFormula> {
        let start = self.position();
        let left = self.unary()?;
        let left_text = self.since(start);
        let Some(connective) = self.eat_spelt(INFIX) else { return Ok(left) };
        let middle = self.position();
        let right = self.unary()?;
        let (both, right_text) = (self.since(start), self.since(middle));
        let Some(second) = self.eat_spelt(INFIX) else {
            return Ok(RawFormula::Compound(connective, vec![left, right]));
        };
        self.unary()?;
        let end = self.since(start).end;
        let grouped_left = format!("({}){}", self.slice(both.clone()), self.slice(both.end..end));
        let grouped_right =
            format!("{}({})", self.slice(left_text.start..middle), self.slice(right_text.start..end));
        Err(ambiguous(&second, &grouped_left, &grouped_right).label("binary connectives have no precedence"))
    }

    fn unary(&mut self) -> Checked<RawFormula> {
        self.scoped(|cursor| {
            let start = cursor.position();
            let mut prefixes = Vec::new();
            while let Some(prefix) = cursor.eat_spelt(PREFIX) {
                cursor.deepen(MAX_FORMULA_DEPTH, "formula")?;
                prefixes.push(prefix);
            }
            let middle = cursor.position();
            let mut formula = cursor.primary()?;
            while let Some(postfix) = cursor.eat_spelt(POSTFIX) {
                cursor.deepen(MAX_FORMULA_DEPTH, "formula")?;
                if !prefixes.is_empty() {
                    let (before, operand) =
                        (cursor.slice(start..middle), cursor.slice(middle..postfix.range.start));
                    let after = cursor.slice(postfix.range.clone());
                    let fault = ambiguous(
                        &postfix,
                        &format!("({before}{operand}){after}"),
                        &format!("{before}({operand}{after})"),
                    );
                    return Err(fault.label("a prefix and a postfix have no precedence"));
                }
                formula = RawFormula::Compound(postfix, vec![formula]);
            }
            Ok(prefixes
                .into_iter()
                .rfold(formula, |operand, prefix| RawFormula::Compound(prefix, vec![operand])))
        })
    }

    fn primary(&mut self) -> Checked<RawFormula> {
        let opening = self.position();
        if self.rest().starts_with('"') {
            return Err(self
                .expected("a formula")
                .hint("a phrase can only be the whole left side of a sequent"));
        }
        if self.rest().starts_with(['¬', '~']) {
            return Err(self.expected("a formula").hint("the negations are `₀A`, `A⁰`, `₁A` and `A¹`"));
        }
        if !self.eat("(") {
            return self.name("a formula").map(RawFormula::Name);
        }
        self.deepen(MAX_FORMULA_DEPTH, "formula")?;
        let formula = self.binary()?;
        self.close(opening)?;
        Ok(formula)
    }
}

fn ambiguous<T>(connective: &At<T>, one: &str, other: &str) -> Fault {
    let on_one_line = |text: &str| code(text.split_whitespace().collect::<Vec<_>>().join(" "));
    let message = format!("this formula needs brackets: {} or {}", on_one_line(one), on_one_line(other));
    Fault::malformed(&connective.range, message)
}
