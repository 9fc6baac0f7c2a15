//! Terms: their operators, applications and brackets.

mod binder;
mod infix;
mod sets;
mod types;

use super::ast::{At, Ident, RawReading, RawTerm};
use super::cursor::{Cursor, name_length};
use super::input::Place;
use super::spelling::{self, Spellings, Table, spelt};
use crate::lang::fault::{Checked, Fault};
use crate::logic::{Name, Signified};
use crate::meaning::Infix;
use crate::meaning::Operator::{self, *};

/// The deepest nesting in a term or a type. Each argument and each bound variable is a level.
const MAX_TERM_DEPTH: usize = 1_000;

const ARROWS: &[&str] = &["→", "->", "\\to "];
const IFF: Spellings<Operator> =
    &Table::new(&[("↔", Iff), ("⟷", Iff), ("⇔", Iff), ("≡", Iff), ("<->", Iff), ("<=>", Iff)]);
const IMPLIES: Spellings<Operator> =
    &Table::new(&[("⊃", Implies), ("→", Implies), ("->", Implies), ("\\to ", Implies)]);
const OR: Spellings<Operator> = &Table::new(&[("∨", Or), ("||", Join), ("|", Or), ("\\/", Or), ("⊔", Join)]);
const AND: Spellings<Operator> =
    &Table::new(&[("∧", And), ("&&", Meet), ("&", And), ("/\\", And), ("⊓", Meet)]);
#[rustfmt::skip]
const PREFIXES: Spellings<Operator> = &Table::new(&[
    ("¬", Not), ("~", Not), ("\\neg ", Not),
    ("□", Necessarily), ("[]", Necessarily), ("◇", Possibly), ("<>", Possibly),
]);
const UNION: Spellings<Operator> = &Table::new(&[("∪", Union)]);
const INTERSECTION: Spellings<Operator> = &Table::new(&[("∩", Intersection)]);
const CONSTANTS: Spellings<Operator> =
    &Table::new(&[("⊤", True), ("⊥", False), ("⟂", False), ("∅", Empty), ("⌀", Empty)]);
const QUANTIFIERS: Spellings<Operator> = &Table::new(&[("∀", Forall), ("∃", Exists)]);
const RELATIONS: Spellings<Operator> = &Table::new(&[("=", Equals), ("∈", Member), ("⊆", Subset)]);
const DENIED_RELATIONS: Spellings<Operator> =
    &Table::new(&[("≠", Equals), ("!=", Equals), ("∉", Member), ("⊈", Subset)]);
/// These start like `|`, but end a term.
const TURNSTILES: &[&str] = &["|-", "|/-", "|=", "|/="];

/// LaTeX's commands that could also be a `\` for λ and its variable, with what they stand for.
#[rustfmt::skip]
const COMMANDS: &[(&str, &str)] = &[
    ("iota", "ι"), ("in", "∈"), ("notin", "∉"), ("subseteq", "⊆"), ("neq", "≠"), ("sqcap", "⊓"), ("sqcup", "⊔"),
    ("leftrightarrow", "↔"), ("models", "⊨"), ("vDash", "⊨"), ("nvDash", "⊭"),
    ("top", "⊤"), ("bot", "⊥"), ("cap", "∩"), ("cup", "∪"), ("emptyset", "∅"), ("varnothing", "∅"), ("leq", "≤"), ("geq", "≥"),
];

type Term = At<RawTerm>;

/// Each spelling of an operator, with the operator's standard symbol.
pub(super) fn operator_spellings() -> impl Iterator<Item = (&'static str, Name)> {
    let tables = [IFF, IMPLIES, OR, AND, PREFIXES, RELATIONS, QUANTIFIERS, UNION, INTERSECTION, CONSTANTS];
    let words = [("ι", Iota), ("℩", Iota), ("iota", Iota), ("forall", Forall), ("exists", Exists)];
    let spellings = tables.into_iter().flat_map(Table::rows).chain(words);
    let denied =
        DENIED_RELATIONS.rows().map(|(text, _)| (text, if text == "!=" { "≠" } else { text }.into()));
    spellings.map(|(text, operator)| (text, operator.symbol().to_string().into())).chain(denied)
}

fn apply(function: Term, argument: Term) -> Term {
    let range = function.range.start.min(argument.range.start)..function.range.end.max(argument.range.end);
    At { it: RawTerm::Apply(Box::new([function, argument])), range }
}

fn operate(operator: &At<Operator>, operands: impl IntoIterator<Item = Term>) -> Term {
    let head = At { it: RawTerm::Operator(operator.it), range: operator.range.clone() };
    operands.into_iter().fold(head, apply)
}

fn infixed(constant: Ident, operands: impl IntoIterator<Item = Term>) -> Term {
    operands.into_iter().fold(At { it: RawTerm::Name(constant.it), range: constant.range }, apply)
}

/// Whether `name` stands in `text` as a variable that is used, not bound.
fn uses(text: &str, name: &str) -> bool {
    !name.is_empty()
        && text.match_indices(name).any(|(at, _)| {
            let (before, after) = (&text[..at], &text[at + name.len()..]);
            name_length(&text[at..]) == name.len()
                && !before.ends_with(char::is_alphanumeric)
                && !before.trim_end().ends_with(['λ', '\\'])
                && !after.trim_start().starts_with(['.', '['])
        })
}

impl Cursor<'_> {
    fn deeper_in_term<T>(&mut self, parse: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.scoped(|cursor| {
            cursor.deepen(MAX_TERM_DEPTH, "term")?;
            parse(cursor)
        })
    }

    /// The length and the standard symbol of the author's symbol or the command that stands here, unless that is a λ and a variable.
    pub(super) fn term_command(&self) -> Option<(usize, &'static str)> {
        if let Some((length, Signified::Operator(standard))) = self.peek_symbol(Place::Term) {
            return Some((length, standard));
        }
        let rest = self.rest().strip_prefix('\\')?;
        let (name, after) = rest.split_at(name_length(rest));
        let &(_, symbol) = COMMANDS.iter().find(|(command, _)| *command == name)?;
        (!after.trim_start().starts_with('.') && !uses(after, name)).then_some((1 + name.len(), symbol))
    }

    /// A standard spelling, the command for one, or the author's symbol.
    fn eat_in_term<T: Copy>(&mut self, spellings: Spellings<T>) -> Option<At<T>> {
        match self.term_command() {
            Some((length, symbol)) => {
                spelt(spellings, symbol).map(|(_, it)| At { it, range: self.advance(length) })
            }
            None => self.eat_spelt(spellings),
        }
    }

    fn eat_operator(&mut self, spellings: Spellings<Operator>) -> Option<At<Operator>> {
        let mut ahead = self.clone();
        let operator = ahead.eat_in_term(spellings)?;
        let ends_term = || {
            TURNSTILES.iter().any(|turnstile| self.rest().starts_with(turnstile)) || self.closes_cardinality()
        };
        if self.starts_with_bar() && ends_term()
            || self.signed_constant().is_some()
            || self.peek_infix().is_some()
        {
            return None;
        }
        *self = ahead;
        Some(operator)
    }

    pub(super) fn term(&mut self) -> Checked<Term> {
        let left = self.implication()?;
        let Some(operator) = self.eat_operator(IFF) else { return Ok(left) };
        let right = self.implication()?;
        if let Some(second) = self.eat_operator(IFF) {
            return Err(Fault::malformed(&second.range, "a second `↔` needs brackets")
                .hint("write `(p ↔ q) ∧ (q ↔ r)`, or `p ↔ (q ↔ r)`"));
        }
        Ok(operate(&operator, [left, right]))
    }

    fn implication(&mut self) -> Checked<Term> {
        self.deeper_in_term(|cursor| {
            let left = cursor.operator_chain(OR, |cursor| cursor.operator_chain(AND, Self::negation))?;
            Ok(match cursor.eat_operator(IMPLIES) {
                Some(operator) => operate(&operator, [left, cursor.implication()?]),
                None => left,
            })
        })
    }

    /// Operands that group to the left.
    fn operator_chain(
        &mut self,
        operators: Spellings<Operator>,
        operand: fn(&mut Self) -> Checked<Term>,
    ) -> Checked<Term> {
        self.scoped(|cursor| {
            let mut left = operand(cursor)?;
            while let Some(operator) = cursor.eat_operator(operators) {
                cursor.deepen(MAX_TERM_DEPTH, "term")?;
                left = operate(&operator, [left, operand(cursor)?]);
            }
            Ok(left)
        })
    }

    fn negation(&mut self) -> Checked<Term> {
        let mut ahead = self.clone();
        if let Some(operator) = ahead.eat_operator(PREFIXES).filter(|_| !ahead.ends_term()) {
            *self = ahead;
            return Ok(operate(&operator, [self.deeper_in_term(Self::negation)?]));
        }
        if self.starts_with_bar() && self.clone().lone_operator().is_none() {
            return self.cardinality();
        }
        let left = self.union()?;
        if let Some(relation) = self.eat_operator(RELATIONS) {
            return Ok(operate(&relation, [left, self.union()?]));
        }
        if let Some(relation) = self.eat_infix(Infix::Relation) {
            return Ok(infixed(relation, [left, self.union()?]));
        }
        let Some(relation) = self.eat_operator(DENIED_RELATIONS) else { return Ok(left) };
        let denied = operate(&relation, [left, self.union()?]);
        Ok(operate(&At { it: Not, range: relation.range }, [denied]))
    }

    fn union(&mut self) -> Checked<Term> {
        self.operator_chain(UNION, |cursor| cursor.operator_chain(INTERSECTION, Self::operations))
    }

    /// Other than as the start of an author's symbol.
    fn starts_with_bar(&self) -> bool {
        self.rest().starts_with('|') && self.peek_symbol(Place::Term).is_none()
    }

    fn ends_term(&self) -> bool {
        self.rest().is_empty() || self.rest().starts_with([')', ']', '}', ',', ':', ';'])
    }

    /// An operator or an infix constant that is a whole term. `⊓` and `⊔` may be applied as they stand.
    fn lone_operator(&mut self) -> Option<Term> {
        let mut ahead = self.clone();
        let tables = [IFF, IMPLIES, OR, AND, PREFIXES, RELATIONS, UNION, INTERSECTION];
        let term = match tables.into_iter().find_map(|table| ahead.eat_operator(table)) {
            Some(At { it, range }) => At { it: RawTerm::Alone(it), range },
            None => {
                infixed(ahead.eat_infix(Infix::Relation).or_else(|| ahead.eat_infix(Infix::Operation))?, [])
            }
        };
        let is_applied = matches!(term.it, RawTerm::Alone(Meet | Join)) && ahead.starts_operand();
        (ahead.ends_term() || is_applied).then(|| {
            *self = ahead;
            term
        })
    }

    /// `"the words"`, `"the words" ⊢ S` or `reading NAME 2`.
    fn reading(&mut self) -> Checked<Option<Term>> {
        let (start, mut ahead) = (self.position(), self.clone());
        let reading = if let Some(phrase) = ahead.quoted()? {
            if spelt(spelling::TURNSTILES, ahead.rest()).is_some() {
                RawReading::Quoted(phrase, Some(self.afresh(Self::sequent)?))
            } else {
                *self = ahead;
                RawReading::Quoted(phrase, None)
            }
        } else if ahead.eat_keyword("reading")
            && let (Ok(name), Ok(number)) = (ahead.name(""), ahead.number())
        {
            *self = ahead;
            RawReading::Named(name, Some(number))
        } else {
            return Ok(None);
        };
        Ok(Some(At { it: RawTerm::Reading(Box::new(reading)), range: self.since(start) }))
    }

    /// The length of the symbol of a constant that stands here, if that is no name.
    fn signed_constant(&self) -> Option<usize> {
        let (length, signified) = self.peek_symbol(Place::Term)?;
        (matches!(signified, Signified::Constant(_)) && length > self.peek_name().len()).then_some(length)
    }

    fn starts_prefix(&self) -> bool {
        self.clone().eat_operator(PREFIXES).is_some()
    }

    fn starts_operand(&self) -> bool {
        if let Some((_, symbol)) = self.term_command() {
            return matches!(symbol, "ι" | "∀" | "∃" | "⊤" | "⊥" | "∅");
        }
        self.signed_constant().is_some()
            || self.rest().starts_with(|next: char| next.is_alphabetic() || "([{\"\\∀∃℩⊤⊥⟂∅⌀".contains(next))
                && !["\\to ", "\\/", "[]"].iter().any(|operator| self.rest().starts_with(operator))
    }

    fn application(&mut self) -> Checked<Term> {
        self.scoped(|cursor| {
            let mut function = cursor.term_operand(true)?;
            while cursor.starts_operand() {
                cursor.deepen(MAX_TERM_DEPTH, "term")?;
                function = apply(function, cursor.term_operand(false)?);
            }
            Ok(function)
        })
    }

    /// `is_first` unless it is an argument.
    fn term_operand(&mut self, is_first: bool) -> Checked<Term> {
        if let Some(length) = self.signed_constant() {
            return Ok(At { it: RawTerm::Name(self.rest()[..length].into()), range: self.advance(length) });
        }
        if let Some(binding) = self.binding(is_first)? {
            return Ok(binding);
        }
        if let Some(quantifier) = self.quantifier() {
            if !self.starts_operand() {
                return Ok(At { it: RawTerm::Alone(quantifier.it), range: quantifier.range });
            }
            return Ok(operate(&quantifier, [self.deeper_in_term(|cursor| cursor.term_operand(false))?]));
        }
        if self.rest().starts_with(['(', '[']) {
            return self.bracketed_term();
        }
        if self.peek_name().is_empty() || self.term_command().is_some() {
            if self.rest().starts_with('{') {
                return self.set();
            }
            if let Some(constant) = self.eat_operator(CONSTANTS) {
                return Ok(operate(&constant, []));
            }
            if let Some(operator) = self.lone_iota().or_else(|| self.lone_operator()) {
                return Ok(operator);
            }
        }
        if let Some(reading) = self.reading()? {
            return Ok(reading);
        }
        let At { it, range } = self.name("a term")?;
        Ok(At { it: RawTerm::Name(it), range })
    }

    fn bracketed_term(&mut self) -> Checked<Term> {
        let is_round = self.rest().starts_with('(');
        let opening = self.advance(1);
        let it = self.tuple(Self::term, RawTerm::Pair)?.it;
        if is_round {
            self.close(opening.start)?;
        } else if self.rest().is_empty() {
            return Err(Fault::malformed(&opening, "this bracket is never closed").label("expected `]`"));
        } else {
            self.expect("]")?;
        }
        Ok(At { it, range: self.since(opening.start) })
    }

    /// `a`, or `a, b`, or `a, b, c` for `a, (b, c)`.
    fn tuple<T>(
        &mut self,
        item: fn(&mut Self) -> Checked<At<T>>,
        pair: fn(Box<[At<T>; 2]>) -> T,
    ) -> Checked<At<T>> {
        let start = self.position();
        let first = item(self)?;
        if !self.eat(",") {
            return Ok(first);
        }
        let second = self.deeper_in_term(|cursor| cursor.tuple(item, pair))?;
        Ok(At { it: pair(Box::new([first, second])), range: self.since(start) })
    }
}

#[cfg(test)]
pub(in crate::lang) fn parse_term(input: &super::input::Input<'_>) -> Checked<Term> {
    let mut cursor = Cursor::new(input, &(0..input.text.len()));
    let term = cursor.term()?;
    cursor.end("the term").map(|()| term)
}
