//! Reading the rows of the tables. A row that does not parse is a bug, so this may panic.

use super::annotation::Name;
use super::connective::{Connective, Fixity, Mode, Operator};
use super::kernel::{Domain, Formula, Sequent, Shape};

/// Reads rows, and gives all occurrences of a variable the same node, which compares at once.
#[derive(Default)]
pub(super) struct RowReader {
    rest: &'static str,
    variables: Vec<(char, Formula)>,
}

impl RowReader {
    pub(super) fn sequents(&mut self, text: &'static str) -> Vec<Sequent> {
        text.split(';').filter(|part| !part.is_empty()).map(|part| self.sequent(part)).collect()
    }

    pub(super) fn sequent(&mut self, text: &'static str) -> Sequent {
        let (left, right) = text.split_once('⊢').expect("a sequent has a turnstile");
        Sequent::new(self.side(left.trim_end_matches('⊣')), self.side(right))
    }

    fn side(&mut self, text: &'static str) -> Formula {
        self.rest = text.trim();
        let side = self.structure();
        assert!(self.rest.is_empty(), "`{}` is left over in `{text}`", self.rest);
        side
    }

    fn eat(&mut self, symbol: &str) -> bool {
        self.rest.strip_prefix(symbol).map(|rest| self.rest = rest.trim_start()).is_some()
    }

    fn connective(&mut self, fixity: Fixity, dot: &str) -> Option<Connective> {
        let inner = self.rest.strip_prefix(dot)?;
        let after = |own: Connective| inner.strip_prefix(own.symbol_alone())?.strip_prefix(dot);
        let mut options = Connective::all().filter(|own| own.facts().fixity == fixity);
        let (found, rest) = options.find_map(|own| Some((own, after(own)?)))?;
        self.rest = rest.trim_start();
        Some(found)
    }

    fn unary(&mut self, fixity: Fixity) -> Option<Operator> {
        let structural = self.connective(fixity, "·").map(|own| Operator::Structural(own, Mode::UNMARKED));
        structural.or_else(|| self.connective(fixity, "").map(Operator::from))
    }

    fn structure(&mut self) -> Formula {
        let left = self.formula();
        let connective =
            if self.eat(",") { Some(Connective::Product) } else { self.connective(Fixity::Infix, "·") };
        match connective {
            Some(own) => Formula::compound(Operator::Structural(own, Mode::UNMARKED), [left, self.formula()]),
            None => left,
        }
    }

    fn formula(&mut self) -> Formula {
        let left = self.operand();
        let continued = self.eat("∘").then_some(Operator::Logical(Connective::Product, Mode::CONTINUATION));
        match continued.or_else(|| self.connective(Fixity::Infix, "").map(Operator::from)) {
            Some(operator) => Formula::compound(operator, [left, self.operand()]),
            None => left,
        }
    }

    fn operand(&mut self) -> Formula {
        const ANGLES: Operator = Operator::Structural(Connective::Diamond, Mode::UNMARKED);
        const BRACKETS: [(&str, Option<Operator>, &str); 4] = [
            ("(", None, ")"),
            ("⟨", Some(ANGLES), "⟩"),
            ("[", Some(Operator::Focus), "]"),
            ("Γ[", Some(Operator::CONTEXT), "]"),
        ];
        if let Some(prefix) = self.unary(Fixity::Prefix) {
            return Formula::compound(prefix, [self.operand()]);
        }
        if let Some((_, operator, close)) = BRACKETS.into_iter().find(|(open, ..)| self.eat(open)) {
            let inner = self.structure();
            assert!(self.eat(close), "a bracket is closed");
            return operator.into_iter().fold(inner, |inner, operator| Formula::compound(operator, [inner]));
        }
        let letter = self.letter();
        self.unary(Fixity::Postfix)
            .into_iter()
            .fold(letter, |inner, postfix| Formula::compound(postfix, [inner]))
    }

    fn letter(&mut self) -> Formula {
        let letter = self.rest.chars().next().expect("an operand follows");
        let (name, rest) = self.rest.split_at(letter.len_utf8());
        self.rest = rest.trim_start();
        if let Some((_, known)) = self.variables.iter().find(|(known, _)| *known == letter) {
            return known.clone();
        }
        let variable = |domain: Domain| Shape::Metavariable(Name::from(name), domain);
        let formula = Formula::new(match letter {
            'A'..='D' => variable(Domain::Formulas),
            'a' => variable(Domain::Atoms),
            'P' => variable(Domain::Positive),
            'N' => variable(Domain::Negative),
            'W'..='Z' | 'Γ' | 'Δ' => variable(Domain::Structures),
            '𝐈' | '𝐁' | '𝐂' => Shape::Atom(name.into()),
            _ => panic!("`{letter}` stands for nothing"),
        });
        self.variables.push((letter, formula.clone()));
        formula
    }
}
