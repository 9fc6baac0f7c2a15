//! Structures and sequents. A formula binds tighter than the structure around it.

use super::ast::{At, RawFormula, RawSequent, RawTerm};
use super::cursor::{Cursor, name_length};
use super::formula::ambiguous;
use super::input::Place;
use super::spelling::{TURNSTILES, spellings, spelt};
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{Connective, Fixity, MAX_FORMULA_DEPTH, Operator, RING, Side, Signified, System};

impl Cursor<'_> {
    /// A sequent that is said to be derivable.
    pub(super) fn sequent(&mut self) -> Checked<RawSequent> {
        let start = self.position();
        let left = self.side(Side::Left)?;
        self.derivability()?;
        self.rest_of_sequent(start, left)
    }

    /// The sequent of a line in a tree, and the term before its succedent.
    pub(super) fn line(&mut self) -> Checked<(RawSequent, Option<At<RawTerm>>)> {
        let start = self.position();
        let left = self.side(Side::Left)?;
        self.derivability()?;
        let mut ahead = self.clone();
        let before_colon = self.rest().split_once(':').map(|(before, _)| before);
        let states_term =
            before_colon.is_some_and(|before| !before.split_whitespace().any(|word| word == "by"));
        let term = match states_term.then(|| ahead.term()).transpose() {
            Ok(term) => term.filter(|_| ahead.eat(":")),
            Err(fault) if self.input.system.is_one_sided() => return Err(fault),
            Err(_) => None,
        };
        if term.is_some() {
            *self = ahead;
        }
        Ok((self.rest_of_sequent(start, left)?, term))
    }

    pub(super) fn derivability(&mut self) -> Checked<()> {
        match self.turnstile()? {
            At { it: true, .. } => Ok(()),
            At { range, .. } => Err(Fault::malformed(&range, "expected `⊢`, found `⊬`")
                .hint("to say that there is no proof, write `refute A ⊢ B`")),
        }
    }

    pub(super) fn eat_turnstile(&mut self) -> Option<At<bool>> {
        match self.peek_symbol(Place::Sequent) {
            Some((length, &Signified::Turnstile { derivable })) => {
                Some(At { it: derivable, range: self.advance(length) })
            }
            Some(_) => None,
            None => self.eat_spelt(TURNSTILES),
        }
    }

    /// Whether it says "derivable".
    pub(super) fn turnstile(&mut self) -> Checked<At<bool>> {
        self.eat_turnstile().ok_or_else(|| {
            let fault = self.expected(&code(self.input.symbolism.turnstile(true)));
            match self.rest().chars().next() {
                Some('→' | '-' | '=') if !self.rest().starts_with("= ") => {
                    fault.hint("the turnstile is `⊢` or `|-`; `symbol ⊢ = \"→\"` makes it an arrow")
                }
                Some(',') => fault
                    .hint("one formula stands on each side: join the parts with `⊗`")
                    .hint("structures belong to `system natural`, `gentzen`, `display` and `focused`"),
                Some('×') => fault.hint("the product is `⊗` or `*`"),
                Some('+') => fault.hint("the coproduct is `⊕` or `(+)`"),
                None if self
                    .slice(0..self.position())
                    .rsplit('\n')
                    .next()
                    .is_some_and(|line| line.contains('⇒')) =>
                {
                    fault.hint("`⇒` is `\\`, unless `symbol ⊢ = \"⇒\"` makes it the turnstile")
                }
                _ => fault,
            }
        })
    }

    pub(super) fn rest_of_sequent(&mut self, start: usize, left: RawFormula) -> Checked<RawSequent> {
        let right = self.side(Side::Right)?;
        if self.input.system.is_one_sided() && self.rest().starts_with(',') {
            return Err(self.expected("the end of the sequent").hint("one formula stands on the right"));
        }
        Ok(RawSequent { left, right, range: self.since(start) })
    }

    /// What the system in force has on this side of a sequent.
    pub(super) fn side(&mut self, side: Side) -> Checked<RawFormula> {
        if let (Side::Left, Some(turnstile)) = (side, self.clone().eat_turnstile()) {
            return Err(Fault::malformed(&turnstile.range, "expected a formula before the turnstile")
                .hint("in these calculi an antecedent is never empty"));
        }
        match (self.input.system, side) {
            (System::Algebraic, Side::Left) => {
                self.quoted()?.map_or_else(|| self.formula(), |own| Ok(RawFormula::Phrase(own)))
            }
            (System::Algebraic | System::Natural | System::Gentzen, Side::Right) => self.formula(),
            _ => self.whole_structure(),
        }
    }

    pub(super) fn whole_structure(&mut self) -> Checked<RawFormula> {
        let outer = std::mem::replace(&mut self.in_structure, true);
        let structure = self.afresh(Self::structure);
        self.in_structure = outer;
        structure
    }

    pub(super) fn structure(&mut self) -> Checked<RawFormula> {
        self.scoped(|cursor| {
            let start = cursor.position();
            let left = cursor.part()?;
            let Some(mut join) = cursor.join()? else { return Ok(left) };
            let (middle, mut row) = (cursor.position(), Vec::new());
            let (mut left, mut right) = (left, cursor.part()?);
            let both = cursor.since(start);
            while let Some(next) = cursor.join()? {
                cursor.deepen(MAX_FORMULA_DEPTH, "structure")?;
                let last = cursor.part()?;
                if !((cursor.input.associates || cursor.input.has_open_rows)
                    && join.it == Operator::COMMA
                    && next.it == join.it)
                {
                    let end = cursor.since(start).end;
                    let one = format!("({}){}", cursor.slice(both.clone()), cursor.slice(both.end..end));
                    let other = format!("{}({})", cursor.slice(start..middle), cursor.slice(middle..end));
                    return Err(ambiguous(&next, "structure", &one, &other)
                        .label("only the comma of L and LP is associative"));
                }
                row.push((
                    std::mem::replace(&mut join, next),
                    std::mem::replace(&mut left, std::mem::replace(&mut right, last)),
                ));
            }
            if !row.is_empty() && !cursor.input.associates {
                let items = row.into_iter().map(|(_, item)| item).chain([left, right]);
                return Ok(RawFormula::Compound(join, items.collect()));
            }
            row.push((join, left));
            Ok(row.into_iter().rfold(right, |right, (join, left)| cursor.compound(join, vec![left, right])))
        })
    }

    /// The connective that stands here between dots, and the length of all that.
    pub(super) fn between_dots(&self, fixity: Fixity) -> Option<(usize, Connective)> {
        let inner = self.rest().strip_prefix(['·', '.'])?;
        let (length, connective) = match self.input.symbol(inner, Place::Sequent) {
            Some((length, &Signified::Logical(own, None))) if own.facts().fixity == fixity => (length, own),
            _ => spelt(spellings(fixity), inner)?,
        };
        let after = inner[length..].strip_prefix(['·', '.'])?;
        Some((self.rest().len() - after.len(), connective))
    }

    /// A connective between dots, or the author's symbol for one.
    fn structural(&mut self, fixity: Fixity) -> Checked<Option<At<Operator>>> {
        let start = self.position();
        let (length, connective, mode) = match (self.between_dots(fixity), self.peek_symbol(Place::Sequent)) {
            (Some((length, own)), _) => (length, own, Some(Default::default())),
            (_, Some((length, &Signified::Structural(own, mode)))) if own.facts().fixity == fixity => {
                (length, own, mode)
            }
            _ => return Ok(None),
        };
        self.advance(length);
        let it = Operator::Structural(connective, mode.map_or_else(|| self.mode(), Ok)?);
        Ok(Some(At { it, range: self.since(start) }))
    }

    fn join(&mut self) -> Checked<Option<At<Operator>>> {
        if let Some(structural) = self.structural(Fixity::Infix)? {
            return Ok(Some(structural));
        }
        let (start, is_ring) = (self.position(), self.input.has_ring() && self.rest().starts_with('∘'));
        if self.peek_symbol(Place::Sequent).is_some() || !self.eat_any(&[",", "·", ".", "∘"]) {
            return Ok(None);
        }
        let it = match Operator::Structural(Connective::Product, self.mode()?) {
            Operator::COMMA if is_ring => RING,
            other => other,
        };
        Ok(Some(At { it, range: self.since(start) }))
    }

    /// An operand of a binary structural connective.
    fn part(&mut self) -> Checked<RawFormula> {
        self.scoped(|cursor| {
            if let Some(prefix) = cursor.structural(Fixity::Prefix)? {
                cursor.deepen(MAX_FORMULA_DEPTH, "structure")?;
                return Ok(RawFormula::Compound(prefix, vec![cursor.part()?]));
            }
            if let Some(bound) =
                cursor.abstraction()?.map_or_else(|| cursor.hypothesis(), |own| Ok(Some(own)))?
            {
                return Ok(bound);
            }
            let mut part = cursor.binary()?;
            while let Some(postfix) = cursor.structural(Fixity::Postfix)? {
                cursor.deepen(MAX_FORMULA_DEPTH, "structure")?;
                part = RawFormula::Compound(postfix, vec![part]);
            }
            Ok(part)
        })
    }

    fn hypothesis(&mut self) -> Checked<Option<RawFormula>> {
        let length = name_length(self.rest());
        if length == 0 || !self.rest()[length..].trim_ascii_start().starts_with(':') {
            return Ok(None);
        }
        let name = self.name("a variable")?;
        self.expect(":")?;
        let mut formula = self.binary()?;
        self.as_formula(&mut formula)?;
        Ok(Some(RawFormula::Hypothesis(name, Box::new(formula))))
    }

    /// A λ reaches as far right as it can.
    fn abstraction(&mut self) -> Checked<Option<RawFormula>> {
        if !self.input.has_ring() || !self.eat_any(&["λ", "\\"]) {
            return Ok(None);
        }
        let mut variables = vec![self.name("a variable")?];
        while !self.eat(".") {
            self.deepen(MAX_FORMULA_DEPTH, "structure")?;
            self.eat("λ");
            variables.push(self.name("`.`")?);
        }
        self.deepen(MAX_FORMULA_DEPTH, "structure")?;
        let body = self.structure()?;
        Ok(Some(
            variables
                .into_iter()
                .rfold(body, |body, variable| RawFormula::Abstraction(variable, Box::new(body))),
        ))
    }

    /// A phrase in quotes, a structure in angle brackets, or a formula in focus.
    pub(super) fn enclosed(&mut self) -> Checked<Option<RawFormula>> {
        let start = self.position();
        let close = match self.rest().as_bytes().first() {
            Some(b'"') => return Ok(self.quoted()?.map(RawFormula::Phrase)),
            Some(b'<') => ">",
            Some(b'[') => "]",
            _ => return Ok(None),
        };
        self.advance(1);
        self.deepen(MAX_FORMULA_DEPTH, "structure")?;
        let inner = self.structure()?;
        self.expect(close)?;
        let it = if close == "]" {
            Operator::Focus
        } else {
            Operator::Structural(Connective::Diamond, self.mode()?)
        };
        Ok(Some(RawFormula::Compound(At { it, range: self.since(start) }, vec![inner])))
    }
}
