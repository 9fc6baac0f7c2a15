//! The statements that add connectives and rules to a calculus.

use std::ops::Range;

use super::ast::{At, Ident, RawConnective, RawFormula, RawLine, RawSchema, RawSequent, RawSetting};
use super::cursor::Cursor;
use super::input::Input;
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::{Combination, Family, Fixity};

const CONNECTIVE_SHAPE: &str =
    "a connective is declared as in `connective A & B : A × B`, `connective !A` or `connective q(A, B, C)`";
const RULE_SHAPE: &str = "a rule is written as in `rule &R : Γ ⊢ A ; Γ ⊢ B ⟹ Γ ⊢ A & B`";
const RAISE_SHAPE: &str = "raising is declared as in `raise np to s / (s \\ np)`";

fn is_operand(letter: char, neighbour: Option<char>) -> bool {
    letter.is_ascii_uppercase() && neighbour.is_some_and(|own| !own.is_ascii_alphabetic())
}

impl<'a> Cursor<'a> {
    /// What follows `connective`, or `structure`.
    pub(super) fn own_connective(&mut self, is_structural: bool) -> Checked<RawConnective> {
        let length = self.rest().split(':').next().unwrap_or_default().trim_end().len();
        if length == 0 {
            return Err(self.expected("a connective").hint(CONNECTIVE_SHAPE));
        }
        let range = self.advance(length);
        let mut own = Cursor::new(self.input, &range)
            .connective_with_operands()
            .map_err(|fault| fault.or_hint(CONNECTIVE_SHAPE))?;
        if is_structural && own.fixity != Fixity::Constant {
            return Err(Fault::malformed(&range, "a structural constant has no operands").hint(
                "it is declared as in `structure ε`; `mode v` gives another comma, and other angle brackets",
            ));
        }
        if !is_structural && self.eat(":") {
            let start = self.position();
            own.ty = Some(At { it: self.ty()?, range: self.since(start) });
        }
        Ok(RawConnective { is_structural, ..own })
    }

    fn connective_with_operands(&mut self) -> Checked<RawConnective> {
        let (text, mut operands) = (self.rest(), Vec::new());
        let (symbol, fixity) =
            if let Some((symbol, _)) = text.split_once('(').filter(|(own, _)| !own.is_empty()) {
                let symbol = self.name_of_length(symbol.trim_end().len())?;
                operands = self.in_brackets(|own| own.name("an operand"))?;
                (symbol, Fixity::Applied)
            } else {
                let (mut forwards, mut backwards) = (text.chars(), text.chars().rev());
                let has_first = forwards.next().is_some_and(|own| is_operand(own, forwards.next()));
                let has_last = backwards.next().is_some_and(|own| is_operand(own, backwards.next()));
                operands.extend(has_first.then(|| self.name_of_length(1)).transpose()?);
                let length = self.rest()[..self.rest().len() - usize::from(has_last)].trim_end().len();
                if length == 0 {
                    return Err(self.expected("the symbol of a connective"));
                }
                let symbol = self.name_of_length(length)?;
                operands.extend(has_last.then(|| self.name_of_length(1)).transpose()?);
                let fixities = [[Fixity::Constant, Fixity::Prefix], [Fixity::Postfix, Fixity::Infix]];
                (symbol, fixities[usize::from(has_first)][usize::from(has_last)])
            };
        self.end("the connective")?;
        Ok(RawConnective { symbol, fixity, operands, ty: None, is_structural: false })
    }

    /// The text that may be the name of a rule here.
    pub(super) fn peek_rule_name(&self) -> &'a str {
        let ends_name =
            |end: char| end.is_whitespace() || end.is_control() || "()[]{}:;.,=@\"`".contains(end);
        self.rest().split(ends_name).next().unwrap_or_default()
    }

    fn own_rule_name(&mut self) -> Checked<Ident> {
        match self.peek_rule_name().len() {
            0 => Err(self.expected("the name of a rule")),
            length => self.name_of_length(length),
        }
    }

    /// What follows `rule`.
    pub(super) fn own_rule(&mut self) -> Checked<RawSchema> {
        let shape = |fault: Fault| fault.or_hint(RULE_SHAPE);
        let name = self.own_rule_name().map_err(shape)?;
        self.expect(":").map_err(shape)?;
        // The sequents are read last, as the variables of `for` may be modes in them.
        let whole = self.skip_to_ranges();
        let (mut ranges, mut mode_ranges) = (Vec::new(), Vec::new());
        let mut input = Input { has_contexts: true, ..self.input.clone() };
        while self.eat_keyword("for") {
            if self.rest().starts_with(char::is_uppercase) {
                ranges.push(self.formula_range()?);
            } else {
                let range = self.mode_range(&input.modes)?;
                input.modes.push(range.variable);
                mode_ranges.push(range);
            }
        }
        let text = self.slice(whole.clone());
        let long =
            self.input.long_arrows.iter().find(|at| whole.contains(at)).map(|&at| at..at + '⇒'.len_utf8());
        let arrow =
            long.or_else(|| text.find("==>").map(|at| whole.start + at..whole.start + at + "==>".len()));
        let arrow = arrow.unwrap_or(whole.start..whole.start);
        let line = |range: Range<usize>| Cursor::new(&input, &range).rule_line().map_err(shape);
        let (mut premises, mut start) = (Vec::new(), whole.start);
        for premise in self
            .slice(start..arrow.start)
            .split(';')
            .filter(|_| !self.slice(whole.start..arrow.start).trim().is_empty())
        {
            premises.push(line(start..start + premise.len())?);
            start += premise.len() + 1;
        }
        Ok(RawSchema { name, premises, conclusion: line(arrow.end..whole.end)?, ranges, mode_ranges })
    }

    /// Structures may stand on both sides here, whatever the system.
    fn rule_line(&mut self) -> Checked<RawLine> {
        let start = self.position();
        if let Some(turnstile) = self.clone().eat_turnstile() {
            return Err(Fault::malformed(&turnstile.range, "expected a formula before the turnstile")
                .hint("an antecedent is never empty, but `structure ε` declares a constant that can stand for the empty one"));
        }
        let left = self.whole_structure()?;
        self.derivability()?;
        let states_term = self.rest().split(['⊢', '⇒', ';']).next().is_some_and(|own| own.contains(':'));
        let term = states_term.then(|| self.term()).transpose()?;
        if term.is_some() {
            self.expect(":")?;
        }
        let sequent = RawSequent { left, right: self.whole_structure()?, range: self.since(start) };
        self.end("the sequent").map_err(|fault| {
            fault.hint("`;` stands between premises, and `⟹` or `==>` before the conclusion")
        })?;
        Ok(RawLine { sequent, term })
    }

    /// What follows `combinators`.
    pub(super) fn combinators(&mut self) -> Checked<Vec<At<Combination>>> {
        let mut all = Vec::new();
        while all.is_empty() || !self.rest().is_empty() {
            let At { it: name, range } = self.own_rule_name()?;
            match Combination::named(&name) {
                Some(own) if own.family == Family::Raising => {
                    return Err(Fault::malformed(&range, "the instances of raising are listed one by one")
                        .hint(RAISE_SHAPE));
                }
                Some(it) => all.push(At { it, range }),
                None => {
                    return Err(Fault::malformed(&range, format!("there is no combinator {}", code(name)))
                        .hint("there are `>B`, `>Bx`, `>B2`, `>Bx2`, `>S` and `>Sx`, and the same with `<`; `rule` declares any other"));
                }
            }
            self.eat(",");
        }
        Ok(all)
    }

    /// What follows `raise`.
    pub(super) fn raise(&mut self) -> Checked<RawSetting> {
        let formula = |cursor: &mut Self| -> Checked<At<RawFormula>> {
            let start = cursor.position();
            Ok(At { it: cursor.formula()?, range: cursor.since(start) })
        };
        let raised = formula(self)?;
        if !self.eat_keyword("to") {
            return Err(self.expected("`to`").hint(RAISE_SHAPE));
        }
        let mut results = vec![formula(self)?];
        while self.eat(",") {
            results.push(formula(self)?);
        }
        Ok(RawSetting::Raise(raised, results))
    }
}
