//! Semantic types and terms.

use super::ast::{At, RawPattern, RawTerm, RawType};
use super::cursor::Cursor;
use super::spelling::Spellings;
use crate::lang::fault::Checked;
use crate::meaning::Operator;

/// The deepest nesting in a term or a type. Each argument and each bound variable is a level.
const MAX_TERM_DEPTH: usize = 1_000;

const ARROWS: &[&str] = &["→", "->", "\\to "];
const IMPLIES: Spellings<Operator> = &[
    ("⊃", Operator::Implies),
    ("→", Operator::Implies),
    ("->", Operator::Implies),
    ("\\to ", Operator::Implies),
];
const OR: Spellings<Operator> = &[("∨", Operator::Or), ("|", Operator::Or), ("\\/", Operator::Or)];
const AND: Spellings<Operator> = &[("∧", Operator::And), ("&", Operator::And), ("/\\", Operator::And)];
const NOT: Spellings<Operator> = &[("¬", Operator::Not), ("~", Operator::Not), ("\\neg ", Operator::Not)];
const EQUALS: Spellings<bool> = &[("=", true), ("≠", false)];
const QUANTIFIERS: Spellings<Operator> = &[("∀", Operator::Forall), ("∃", Operator::Exists)];

type Term = At<RawTerm>;

fn apply(function: Term, argument: Term) -> Term {
    let range = function.range.start.min(argument.range.start)..function.range.end.max(argument.range.end);
    At { it: RawTerm::Apply(Box::new([function, argument])), range }
}

fn operate(operator: &At<Operator>, operands: impl IntoIterator<Item = Term>) -> Term {
    let head = At { it: RawTerm::Operator(operator.it), range: operator.range.clone() };
    operands.into_iter().fold(head, apply)
}

impl Cursor<'_> {
    fn deeper<T>(&mut self, parse: impl FnOnce(&mut Self) -> Checked<T>) -> Checked<T> {
        self.scoped(|cursor| {
            cursor.deepen(MAX_TERM_DEPTH, "term")?;
            parse(cursor)
        })
    }

    pub(super) fn ty(&mut self) -> Checked<RawType> {
        self.deeper(|cursor| {
            let from = cursor.product_type()?;
            Ok(if cursor.eat_any(ARROWS) { RawType::Function(Box::new([from, cursor.ty()?])) } else { from })
        })
    }

    fn product_type(&mut self) -> Checked<RawType> {
        let opening = self.position();
        let first = if self.eat("(") {
            let inner = self.ty()?;
            self.close(opening)?;
            inner
        } else if self.rest().starts_with('<') {
            return Err(self.expected("a type").hint("a function type is written `e → t`"));
        } else {
            RawType::Name(self.name("a type")?)
        };
        Ok(if self.eat_any(&["×", "*"]) {
            RawType::Pair(Box::new([first, self.deeper(Self::product_type)?]))
        } else {
            first
        })
    }

    pub(super) fn term(&mut self) -> Checked<Term> {
        self.deeper(|cursor| {
            let left = cursor.chain(OR, |cursor| cursor.chain(AND, Self::negation))?;
            if ["↔", "⇔", "≡", "<->"].iter().any(|sign| cursor.rest().starts_with(sign)) {
                return Err(cursor.expected("`∧`, `∨` or `⊃`").hint("write an equivalence as `(p) = (q)`"));
            }
            Ok(match cursor.eat_spelt(IMPLIES) {
                Some(operator) => operate(&operator, [left, cursor.term()?]),
                None => left,
            })
        })
    }

    /// Operands that group to the left.
    fn chain(
        &mut self,
        operators: Spellings<Operator>,
        operand: fn(&mut Self) -> Checked<Term>,
    ) -> Checked<Term> {
        self.scoped(|cursor| {
            let mut left = operand(cursor)?;
            while let Some(operator) = cursor.eat_spelt(operators) {
                cursor.deepen(MAX_TERM_DEPTH, "term")?;
                left = operate(&operator, [left, operand(cursor)?]);
            }
            Ok(left)
        })
    }

    fn negation(&mut self) -> Checked<Term> {
        if let Some(operator) = self.eat_spelt(NOT) {
            return Ok(operate(&operator, [self.deeper(Self::negation)?]));
        }
        let left = self.application()?;
        let Some(At { it: is_equal, range }) = self.eat_spelt(EQUALS) else { return Ok(left) };
        let equation =
            operate(&At { it: Operator::Equals, range: range.clone() }, [left, self.application()?]);
        Ok(if is_equal { equation } else { operate(&At { it: Operator::Not, range }, [equation]) })
    }

    fn application(&mut self) -> Checked<Term> {
        self.scoped(|cursor| {
            let mut function = cursor.operand()?;
            while cursor.rest().starts_with(|next: char| next.is_alphabetic() || "(\\∀∃".contains(next))
                && !["\\to ", "\\/"].iter().any(|operator| cursor.rest().starts_with(operator))
            {
                cursor.deepen(MAX_TERM_DEPTH, "term")?;
                function = apply(function, cursor.operand()?);
            }
            Ok(function)
        })
    }

    fn operand(&mut self) -> Checked<Term> {
        let start = self.position();
        if self.eat_any(&["λ", "\\"]) {
            return self.binder(start, None);
        }
        if let Some(quantifier) = self.quantifier() {
            if self.clone().has_bound_variables() {
                return self.binder(start, Some(&quantifier));
            }
            return Ok(operate(&quantifier, [self.deeper(Self::operand)?]));
        }
        if self.eat("(") {
            let it = self.tuple(Self::term, RawTerm::Pair)?.it;
            self.close(start)?;
            return Ok(At { it, range: self.since(start) });
        }
        let At { it, range } = self.name("a term")?;
        Ok(At { it: RawTerm::Name(it), range })
    }

    fn quantifier(&mut self) -> Option<At<Operator>> {
        let it = match self.peek_name() {
            "forall" => Operator::Forall,
            "exists" => Operator::Exists,
            _ => return self.eat_spelt(QUANTIFIERS),
        };
        Some(At { it, range: self.advance(self.peek_name().len()) })
    }

    /// Tells `∀x. t` and `∀x∃y. t` from a quantifier that is applied to a term.
    fn has_bound_variables(mut self) -> bool {
        let is_lambda = self.rest().trim_start_matches(['(', ' ']).starts_with('λ');
        while !is_lambda && self.pattern().is_ok() {
            if self.rest().starts_with(['.', '∀', '∃']) {
                return true;
            }
        }
        false
    }

    /// The variables and the body of a λ or a quantifier.
    fn binder(&mut self, start: usize, quantifier: Option<&At<Operator>>) -> Checked<Term> {
        let pattern = self.pattern()?;
        let body = if self.eat(".") || self.eat_any(ARROWS) || self.rest().starts_with(['∀', '∃']) {
            self.term()?
        } else if self.rest().starts_with(|next: char| next == '(' || next == '_' || next.is_alphabetic()) {
            self.deeper(|cursor| cursor.binder(cursor.position(), quantifier))?
        } else {
            return Err(self.expected("`.` and the body"));
        };
        let lambda = At { it: RawTerm::Lambda(pattern, Box::new(body)), range: self.since(start) };
        Ok(match quantifier {
            Some(quantifier) => operate(quantifier, [lambda]),
            None => lambda,
        })
    }

    fn pattern(&mut self) -> Checked<At<RawPattern>> {
        let start = self.position();
        let it = if self.eat("(") {
            let it = self.deeper(|cursor| cursor.tuple(Self::pattern, RawPattern::Pair))?.it;
            self.close(start)?;
            it
        } else if self.eat("_") {
            RawPattern::Name("_".into())
        } else {
            RawPattern::Name(self.name("a variable")?.it)
        };
        let pattern = At { it, range: self.since(start) };
        if !self.eat(":") {
            return Ok(pattern);
        }
        Ok(At { it: RawPattern::Typed(Box::new(pattern), self.ty()?), range: self.since(start) })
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
        let second = self.deeper(|cursor| cursor.tuple(item, pair))?;
        Ok(At { it: pair(Box::new([first, second])), range: self.since(start) })
    }
}
