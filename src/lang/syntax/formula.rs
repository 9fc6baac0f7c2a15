//! Formulas.

use std::ops::Range;

use super::ast::{At, RawFormula, RawValue};
use super::cursor::{Cursor, label_length};
use super::input::Place;
use super::spelling::{INFIX, spellings, spelt};
use crate::diagnostic::counted;
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{
    Combinator, Connective, Fixity, MAX_FORMULA_DEPTH, Mode, Operator, STRUCTURE_LETTERS, Side, Signified,
};

impl Cursor<'_> {
    pub(super) fn formula(&mut self) -> Checked<RawFormula> {
        let outer = std::mem::replace(&mut self.in_structure, false);
        let formula = self.afresh(Self::binary);
        self.in_structure = outer;
        formula
    }

    /// The mode that stands right after a connective.
    pub(super) fn mode(&mut self) -> Checked<Mode> {
        let rest = self.rest();
        if !self.is_adjacent() || !rest.starts_with(|next| matches!(next, '_' | '^' | '₀'..='₉')) {
            return Ok(Mode::UNMARKED);
        }
        let is_raised = self.input.symbolism.raises_modes;
        let written = rest
            .strip_prefix(|sign| sign == '_' || (sign == '^' && is_raised))
            .map_or("", |name| &name[..label_length(name)]);
        let starts_with_digit = written.starts_with(|first: char| first.is_ascii_digit());
        match self.input.mode(rest) {
            Some((length, mode)) if length > written.len() || starts_with_digit => {
                self.advance(length);
                Ok(mode)
            }
            None if rest
                .strip_prefix('^')
                .is_some_and(|name| !is_raised && name.starts_with(char::is_alphabetic)) =>
            {
                Err(Fault::malformed(&self.advance(1), "a mode is written after `_`")
                    .hint("`notation superscripts` raises modes, and reads `^` too"))
            }
            // `_0` and `_1` are also the left negations.
            _ if written.is_empty() || (self.input.modes.is_empty() && written.starts_with(['0', '1'])) => {
                Ok(Mode::UNMARKED)
            }
            _ => {
                let range = self.advance(1 + written.len());
                Err(self.unknown_mode(written, &range))
            }
        }
    }

    pub(super) fn unknown_mode(&self, name: &str, range: &Range<usize>) -> Fault {
        Fault::malformed(range, format!("unknown mode {}", code(name)))
            .suggest(name, self.input.modes.iter().filter_map(|mode| mode.name()))
            .hint(format!("{} declares it", code(format_args!("mode {name}"))))
    }

    /// A logical connective with its mode.
    #[inline]
    pub(super) fn connective(&mut self, fixity: Fixity) -> Checked<Option<At<Operator>>> {
        let start = self.position();
        let (connective, mode) = match self.peek_symbol(Place::Sequent) {
            Some((length, &Signified::Logical(own, mode))) if own.facts().fixity == fixity => {
                self.advance(length);
                (own, mode)
            }
            None if let Some(standard) = self.eat_spelt(spellings(fixity)) => (standard.it, None),
            _ => return Ok(None),
        };
        let it = Operator::Logical(connective, mode.map_or_else(|| self.mode(), Ok)?);
        Ok(Some(At { it, range: self.since(start) }))
    }

    pub(super) fn infix(&mut self) -> Checked<Option<At<Operator>>> {
        if self.peek_symbol(Place::Sequent).is_some() {
            let is_dotted =
                [Fixity::Infix, Fixity::Postfix].into_iter().any(|own| self.between_dots(own).is_some());
            return if self.in_structure && is_dotted { Ok(None) } else { self.connective(Fixity::Infix) };
        }
        if self.in_structure && self.rest().starts_with(['·', '∘']) {
            return Ok(None);
        }
        if let Some((length, connective)) = self.input.continued(self.rest()) {
            return Ok(Some(At {
                it: Operator::Logical(connective, Mode::CONTINUATION),
                range: self.advance(length),
            }));
        }
        if self.rest().starts_with("//") || self.rest().starts_with("\\\\") {
            return Err(Fault::malformed(&self.advance(2), "this is no connective of the calculus")
                .hint("`//` and `\\\\` belong to `calculus NLCL`"));
        }
        self.connective(Fixity::Infix)
    }

    pub(super) fn binary(&mut self) -> Checked<RawFormula> {
        let start = self.position();
        let first = self.unary()?;
        let Some(connective) = self.infix()? else { return Ok(first) };
        let mut middle = self.position();
        let second = self.unary()?;
        let mut before = self.since(start);
        let Some(mut next) = self.infix()? else { return self.logical(connective, vec![first, second]) };
        let grouping = self.grouping(&connective);
        let mut links = vec![(connective, second)];
        self.scoped(|cursor| {
            loop {
                cursor.deepen(MAX_FORMULA_DEPTH, "formula")?;
                let last = cursor.position();
                let operand = cursor.unary()?;
                let end = cursor.since(start).end;
                if grouping.is_none() || cursor.grouping(&next) != grouping {
                    let one = format!("({}){}", cursor.slice(before.clone()), cursor.slice(before.end..end));
                    let other = format!("{}({})", cursor.slice(start..middle), cursor.slice(middle..end));
                    let is_steedman = grouping == Some(Side::Right) && cursor.grouping(&next).is_some();
                    return Err(ambiguous(&next, "formula", &one, &other)
                        .label("binary connectives have no precedence")
                        .hints(is_steedman.then(|| {
                            "with `notation result-first`, as in CCG, `S\\NP/NP` is `(S\\NP)/NP`".to_owned()
                        })));
                }
                links.push((next, operand));
                (middle, before) = (last, start..end);
                let Some(further) = cursor.infix()? else { return Ok(()) };
                next = further;
            }
        })?;
        if grouping == Some(Side::Left) {
            return links
                .into_iter()
                .try_fold(first, |left, (own, right)| self.logical(own, vec![left, right]));
        }
        let mut last = first;
        let links: Vec<_> =
            links.into_iter().map(|(own, right)| (std::mem::replace(&mut last, right), own)).collect();
        links.into_iter().try_rfold(last, |right, (left, own)| self.logical(own, vec![left, right]))
    }

    fn unary(&mut self) -> Checked<RawFormula> {
        self.scoped(|cursor| {
            let start = cursor.position();
            let mut prefixes = Vec::new();
            while let Some(prefix) = cursor.connective(Fixity::Prefix)? {
                cursor.deepen(MAX_FORMULA_DEPTH, "formula")?;
                prefixes.push(prefix);
            }
            let middle = cursor.position();
            let mut formula = cursor.primary()?;
            while let Some(postfix) = cursor.connective(Fixity::Postfix)? {
                cursor.deepen(MAX_FORMULA_DEPTH, "formula")?;
                if !prefixes.is_empty() {
                    let (before, operand) =
                        (cursor.slice(start..middle), cursor.slice(middle..postfix.range.start));
                    let after = cursor.slice(postfix.range.clone());
                    let (one, other) =
                        (format!("({before}{operand}){after}"), format!("{before}({operand}{after})"));
                    let fault = ambiguous(&postfix, "formula", &one, &other);
                    return Err(fault.label("a prefix and a postfix have no precedence"));
                }
                formula = cursor.logical(postfix, vec![formula])?;
            }
            prefixes.into_iter().try_rfold(formula, |operand, prefix| cursor.logical(prefix, vec![operand]))
        })
    }

    /// Only the connective after a bracket tells that the bracket held a formula.
    fn logical(&self, connective: At<Operator>, mut operands: Vec<RawFormula>) -> Checked<RawFormula> {
        if self.in_structure {
            operands.iter_mut().try_for_each(|operand| self.as_formula(operand))?;
        }
        Ok(self.compound(connective, operands))
    }

    /// `operands` are in the order in which they are written.
    pub(super) fn compound(&self, connective: At<Operator>, mut operands: Vec<RawFormula>) -> RawFormula {
        if self.has_result_first(&connective) {
            operands.reverse();
        }
        RawFormula::Compound(connective, operands)
    }

    /// The standard `⇒` points at its result in any notation.
    fn has_result_first(&self, connective: &At<Operator>) -> bool {
        let symbolism = self.input.symbolism;
        symbolism.is_result_first
            && matches!(connective.it.connective(), Some((Connective::Under, _)))
            && (!self.slice(connective.range.clone()).contains('⇒')
                || symbolism.typed_as("⇒").next().is_some())
    }

    /// How a chain groups that has just such connectives.
    fn grouping(&self, connective: &At<Operator>) -> Option<Side> {
        match connective.it.connective()?.0 {
            Connective::Under if !self.has_result_first(connective) => Some(Side::Right),
            Connective::Under | Connective::Over => Some(Side::Left),
            _ => None,
        }
    }

    pub(super) fn as_formula(&self, raw: &mut RawFormula) -> Checked<()> {
        let range = match raw {
            RawFormula::Compound(At { it: Operator::Logical(..), .. }, _) => return Ok(()),
            RawFormula::Compound(At { it, range }, operands) => match (*it, self.slice(range.clone())) {
                (Operator::Structural(connective, mode), text @ ("·" | "∘"))
                    if self.input.symbolism.typed_as(text).next().is_none() =>
                {
                    *it = Operator::Logical(connective, mode);
                    return operands.iter_mut().try_for_each(|operand| self.as_formula(operand));
                }
                _ => range,
            },
            RawFormula::Phrase(own) | RawFormula::Hypothesis(own, _) | RawFormula::Abstraction(own, _) => {
                &own.range
            }
            RawFormula::Name(_)
            | RawFormula::Featured(..)
            | RawFormula::Applied(..)
            | RawFormula::Combinator(_) => return Ok(()),
        };
        Err(Fault::malformed(range, "a structure cannot stand inside a formula")
            .hint("formulas bind tighter than commas; within one, the product is `⊗`"))
    }

    fn primary(&mut self) -> Checked<RawFormula> {
        let opening = self.position();
        if let Some(own) = self.own_operand()?.map_or_else(|| self.context(), |own| Ok(Some(own)))? {
            return Ok(own);
        }
        if self.in_structure
            && self.peek_symbol(Place::Sequent).is_none()
            && let Some(structure) = self.enclosed()?
        {
            return Ok(structure);
        }
        if self.rest().starts_with('"') {
            return Err(self
                .expected("a formula")
                .hint("a phrase can only be the whole left side of a sequent"));
        }
        if self.rest().starts_with(['¬', '~']) && self.peek_symbol(Place::Sequent).is_none() {
            return Err(self.expected("a formula").hint("the negations are `₀A`, `A⁰`, `₁A` and `A¹`"));
        }
        if self.rest().starts_with('↓') && self.slice(0..opening).ends_with('□') {
            return Err(Fault::malformed(
                &(opening - '□'.len_utf8()..opening + '↓'.len_utf8()),
                "this connective is written `□`",
            )
            .hint("to keep the arrow, declare `symbol □ = \"□↓\" $\\Box^{\\downarrow}$`"));
        }
        if !self.eat("(") {
            return self.combinator().map_or_else(|| self.atom(), Ok);
        }
        self.deepen(MAX_FORMULA_DEPTH, "formula")?;
        let formula = if self.in_structure { self.structure() } else { self.binary() }?;
        self.close(opening)?;
        Ok(formula)
    }

    /// A constant of the paper's own, or a connective that is written like `q(A, B, C)`.
    fn own_operand(&mut self) -> Checked<Option<RawFormula>> {
        let Some(mut own) = self.connective(Fixity::Constant)? else {
            let Some(own) = self.connective(Fixity::Applied)? else { return Ok(None) };
            let arguments = if self.rest().starts_with('(') { self.arguments()? } else { Vec::new() };
            let (name, wanted) = (code(self.slice(own.range.clone())), own.it.tonicities().len());
            return match arguments.len() {
                given if given == wanted => Ok(Some(RawFormula::Compound(own, arguments))),
                given => Err(Fault::malformed(
                    &own.range,
                    format!("{name} has {}, but is given {given}", counted(wanted, "operand")),
                )),
            };
        };
        if let Operator::Logical(connective, mode) = own.it
            && self.input.operators.contains(&Operator::Structural(connective, Mode::UNMARKED))
        {
            own.it = Operator::Structural(connective, mode);
        }
        let mut constant = RawFormula::Compound(own, Vec::new());
        if !self.in_structure {
            self.as_formula(&mut constant)?;
        }
        Ok(Some(constant))
    }

    /// `Γ[…]`, in a rule.
    fn context(&mut self) -> Checked<Option<RawFormula>> {
        let name = if self.input.has_contexts && self.in_structure { self.peek_name() } else { "" };
        let after = &self.rest()[name.len()..];
        let letter = (0..).zip(STRUCTURE_LETTERS).find(|(_, letter)| name.starts_with(*letter));
        let Some((number, letter)) = letter.filter(|_| after.starts_with('[')) else { return Ok(None) };
        let range = self.advance(name.len());
        if name.len() > letter.len_utf8() {
            return Err(Fault::malformed(&range, "a context is `Γ`, `Δ`, `Θ` or `Σ`, without an index"));
        }
        self.advance(1);
        self.deepen(MAX_FORMULA_DEPTH, "structure")?;
        let inner = self.structure()?;
        self.expect("]")?;
        Ok(Some(RawFormula::Compound(At { it: Operator::Context(number), range }, vec![inner])))
    }

    fn combinator(&mut self) -> Option<RawFormula> {
        let is_bold = || self.input.bold.binary_search(&self.position()).is_ok();
        let letter = Some(self.rest()).filter(|_| self.input.has_ring())?;
        let letter = letter.strip_prefix('#').or_else(|| is_bold().then_some(letter))?;
        let index = ["I", "B", "C"].iter().position(|own| *own == &letter[..label_length(letter)])?;
        let range = self.advance(self.rest().len() - letter.len() + 1);
        Some(RawFormula::Combinator(At { it: [Combinator::I, Combinator::B, Combinator::C][index], range }))
    }

    fn atom(&mut self) -> Checked<RawFormula> {
        let name = match self.peek_symbol(Place::Sequent) {
            Some((length, Signified::Atom(name))) => At { it: name.clone(), range: self.advance(length) },
            _ => self.name("a formula")?,
        };
        // `(*)` and the like are connectives.
        if self.rest().starts_with('(') && spelt(INFIX, self.rest()).is_none() {
            return Ok(RawFormula::Applied(name, self.arguments()?));
        }
        Ok(match self.feature_list(Self::feature_value)? {
            values if values.is_empty() => RawFormula::Name(name),
            values => RawFormula::Featured(name, values),
        })
    }

    fn arguments(&mut self) -> Checked<Vec<RawFormula>> {
        self.deepen(MAX_FORMULA_DEPTH, "formula")?;
        let outer = std::mem::replace(&mut self.in_structure, false);
        let arguments = self.in_brackets(Self::binary);
        self.in_structure = outer;
        arguments
    }

    /// `(a, b)`, at the opening bracket.
    pub(super) fn in_brackets<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Checked<T>,
    ) -> Checked<Vec<T>> {
        let (opening, mut items) = (self.advance(1).start, vec![item(self)?]);
        while self.eat(",") {
            items.push(item(self)?);
        }
        self.close(opening).map(|()| items)
    }

    fn feature_value(&mut self) -> Checked<RawValue> {
        let value = |cursor: &mut Self| match cursor.rest().starts_with('_') {
            true => Ok(At { it: "_".into(), range: cursor.advance(1) }),
            false => cursor.name_or_number("the value of a feature"),
        };
        let first = value(self)?;
        Ok(match self.eat("=") {
            true => RawValue { feature: Some(first), value: value(self)? },
            false => RawValue { feature: None, value: first },
        })
    }

    /// What stands in square brackets right after the name of an atom.
    pub(super) fn feature_list<T>(&mut self, item: impl Fn(&mut Self) -> Checked<T>) -> Checked<Vec<T>> {
        let mut items = Vec::new();
        if !self.is_adjacent() || !self.rest().starts_with('[') || self.rest().starts_with("[]") {
            return Ok(items);
        }
        self.advance(1);
        while items.is_empty() || self.eat(",") {
            items.push(item(self)?);
        }
        self.expect("]")?;
        Ok(items)
    }
}

pub(super) fn ambiguous<T>(connective: &At<T>, what: &str, one: &str, other: &str) -> Fault {
    let on_one_line = |text: &str| code(text.split_whitespace().collect::<Vec<_>>().join(" "));
    let message = format!("this {what} needs brackets: {} or {}", on_one_line(one), on_one_line(other));
    Fault::malformed(&connective.range, message)
}
