//! `λ`, `∀`, `∃` and `ι` with their variables. After a dot, the body reaches as far as it can;
//! without one, it is the next bracket, binder or atomic formula.
//!
//! `λ` and `ι` are letters too, so a name that holds one stays a name wherever it is used as one.

use super::{ARROWS, MAX_TERM_DEPTH, QUANTIFIERS, Term, operate, uses};
use crate::lang::fault::Checked;
use crate::lang::syntax::ast::{At, RawPattern, RawTerm};
use crate::lang::syntax::cursor::Cursor;
use crate::meaning::Operator;

/// Whether `name` could be variables with `λ` or `ι` between them, rather than a Greek word.
fn could_be_stacked(name: &str) -> bool {
    let greek = |piece: &str| piece.chars().filter(|letter| matches!(letter, 'Ά'..='Ͽ' | 'ἀ'..='ῼ')).count();
    name.split(['λ', 'ι']).all(|piece| greek(piece) <= 1)
}

impl Cursor<'_> {
    /// A binder with its variables and body, if one starts here.
    pub(super) fn binding(&mut self, is_first: bool) -> Checked<Option<Term>> {
        let (start, mut ahead) = (self.position(), self.clone());
        let operator = if let Some(iota) = ahead.iota() {
            Some(iota)
        } else if let Some(quantifier) = ahead.quantifier() {
            if !ahead.quantifier_binds(is_first) {
                return Ok(None);
            }
            Some(quantifier)
        } else if !ahead.is_at_lambda_constant()
            && ahead.term_command().is_none()
            && ahead.eat_any(&["λ", "\\"])
        {
            None
        } else {
            return Ok(None);
        };
        *self = ahead;
        self.scoped(|cursor| cursor.variables_and_body(start, operator.as_ref())).map(Some)
    }

    /// Whether a declared constant such as `λόγος` stands here, with no dot after it.
    fn is_at_lambda_constant(&self) -> bool {
        let name = self.peek_name();
        self.input.special_constants.iter().any(|own| **own == name.replace('\'', "′"))
            && !self.rest()[name.len()..].starts_with('.')
    }

    pub(super) fn quantifier(&mut self) -> Option<At<Operator>> {
        let quantifier = self.plain_quantifier()?;
        if quantifier.it == Operator::Exists && !self.rest().starts_with("!=") && self.eat("!") {
            return Some(At { it: Operator::ExistsOne, range: self.since(quantifier.range.start) });
        }
        Some(quantifier)
    }

    fn plain_quantifier(&mut self) -> Option<At<Operator>> {
        let it = match self.peek_name() {
            "forall" => Operator::Forall,
            "exists" => Operator::Exists,
            _ => return self.eat_operator(QUANTIFIERS),
        };
        Some(At { it, range: self.advance(self.peek_name().len()) })
    }

    /// The `ι` of `ιx.` or `ιx[…]`.
    fn iota(&mut self) -> Option<At<Operator>> {
        let (length, is_certain) = match self.term_command() {
            Some((length, "ι")) => (length, true),
            _ if self.rest().starts_with('℩') => ('℩'.len_utf8(), true),
            _ if self.rest().starts_with('ι') => ('ι'.len_utf8(), false),
            _ if self.rest().starts_with("iota ") => ("iota".len(), false),
            _ => return None,
        };
        let mut ahead = self.clone();
        ahead.advance(length);
        let binds = (is_certain && !ahead.ends_term())
            || (ahead.pattern().is_ok() && ahead.rest().starts_with(['.', '[']));
        binds.then(|| At { it: Operator::Iota, range: self.advance(length) })
    }

    /// `℩`, `\iota` or the author's symbol, where it binds nothing. `ι` itself may be a name.
    pub(super) fn lone_iota(&mut self) -> Option<Term> {
        let command = self.term_command().filter(|(_, symbol)| *symbol == "ι").map(|(length, _)| length);
        let length = command.or(self.rest().starts_with('℩').then_some('℩'.len_utf8()))?;
        Some(operate(&At { it: Operator::Iota, range: self.advance(length) }, []))
    }

    /// Tells `∀x. t` and `∀x(t)` from a quantifier that is applied to a term, as in `∀ P`.
    fn quantifier_binds(&self, is_first: bool) -> bool {
        if self.rest().trim_start_matches(['(', ' ']).starts_with('λ') {
            return false;
        }
        let (variable, mut ahead) = (self.peek_name(), self.clone());
        if ahead.pattern().is_err() {
            return !variable.is_empty() && self.rest()[variable.len()..].trim_start().starts_with(':');
        }
        let has_body = if is_first {
            !variable.is_empty() && (ahead.starts_operand() || ahead.starts_prefix())
        } else {
            !variable.is_empty()
                && self.rest()[variable.len()..].starts_with('(')
                && uses(ahead.rest(), variable)
        };
        has_body || ahead.further_variables(false).is_ok()
    }

    /// Whether the variables of a binder end here for certain.
    fn ends_variables(&self, is_lambda: bool) -> bool {
        let (rest, name) = (self.rest(), self.peek_name());
        let starts_iota = || {
            name.starts_with('ι')
                && could_be_stacked(name)
                && !uses(&rest[name.len()..], name)
                && uses(&rest[name.len()..], &name['ι'.len_utf8()..])
        };
        rest.starts_with(['.', '['])
            || self.clone().quantifier().is_some()
            || is_lambda
                && (rest.starts_with(['λ', '\\', '℩'])
                    || ARROWS.iter().any(|arrow| rest.starts_with(arrow))
                    || starts_iota())
    }

    fn further_variables(&mut self, is_lambda: bool) -> Checked<Vec<At<RawPattern>>> {
        let mut patterns = Vec::new();
        while !self.ends_variables(is_lambda) {
            if !self.rest().starts_with(|next: char| next == '(' || next == '_' || next.is_alphabetic()) {
                return Err(self.expected("`.` and the body"));
            }
            patterns.push(self.pattern()?);
        }
        Ok(patterns)
    }

    fn variables_and_body(&mut self, start: usize, operator: Option<&At<Operator>>) -> Checked<Term> {
        let mut patterns = vec![self.pattern()?];
        let mut ahead = self.clone();
        match ahead.further_variables(operator.is_none()) {
            Ok(further) => {
                patterns.extend(further);
                *self = ahead;
            }
            Err(_) if operator.is_some() || self.rest().starts_with('(') || self.starts_prefix() => {}
            Err(fault) => return Err(fault),
        }
        patterns[1..].iter().try_for_each(|_| self.deepen(MAX_TERM_DEPTH, "term"))?;
        let mut term = self.binder_body()?;
        for (index, pattern) in patterns.into_iter().enumerate().rev() {
            let range = self.since(if index == 0 { start } else { pattern.range.start });
            term = At { it: RawTerm::Lambda(pattern, Box::new(term)), range };
            if let Some(operator) = operator {
                term = operate(operator, [term]);
            }
        }
        Ok(term)
    }

    fn binder_body(&mut self) -> Checked<Term> {
        if self.eat(".") || self.eat_any(ARROWS) {
            return self.term();
        }
        self.deepen(MAX_TERM_DEPTH, "term")?;
        if self.starts_prefix() {
            self.negation()
        } else if let Some(binding) = self.binding(true)? {
            Ok(binding)
        } else if self.rest().starts_with(['(', '[']) {
            self.bracketed_term()
        } else if self.clone().quantifier().is_some() {
            self.term()
        } else {
            self.negation()
        }
    }

    pub(super) fn pattern(&mut self) -> Checked<At<RawPattern>> {
        let start = self.position();
        let it = if self.eat("(") {
            let it = self.deeper_in_term(|cursor| cursor.tuple(Self::pattern, RawPattern::Pair))?.it;
            self.close(start)?;
            it
        } else if self.eat("_") {
            RawPattern::Name("_".into())
        } else if let Some(length) = self.length_before_binder() {
            let end = start + length;
            let name = Cursor::new(self.input, &(start..end)).name("a variable")?;
            self.advance(length);
            RawPattern::Name(name.it)
        } else {
            RawPattern::Name(self.name("a variable")?.it)
        };
        let pattern = At { it, range: self.since(start) };
        if !self.eat(":") {
            return Ok(pattern);
        }
        Ok(At { it: RawPattern::Typed(Box::new(pattern), self.ty()?), range: self.since(start) })
    }

    /// The length of the `x` in `xλy`.
    fn length_before_binder(&self) -> Option<usize> {
        let name = self.peek_name();
        let (length, binder) = name.char_indices().skip(1).find(|(_, letter)| matches!(letter, 'λ' | 'ι'))?;
        let after = &self.rest()[name.len()..];
        let is_described = binder == 'λ' || uses(after, &name[length + binder.len_utf8()..]);
        (is_described && could_be_stacked(name) && !uses(after, name)).then_some(length)
    }
}
