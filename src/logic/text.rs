//! Formulas, rules and derivations as plain text that `lg` reads back.

use std::fmt::{self, Display, Formatter, Write};

use super::connective::Fixity;
use super::formula::{Formula, Label, Sequent, Shape};
use super::kernel::{Derivation, Step};
use super::rule::Rule;

/// Which labels stand in place of their formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Labels {
    /// Type names alone: words are not formulas in `lg`.
    Types,
    All,
}

impl Labels {
    /// The name to print for `formula`, if any.
    pub(crate) fn name_of(self, formula: &Formula) -> Option<&str> {
        match (formula.label()?, self) {
            (Label::Type(name), _) | (Label::Word(name), Self::All) => Some(name),
            (Label::Word(_), Self::Types) => None,
        }
    }
}

impl Formula {
    /// Whether `operand`, written out, needs brackets in this formula. A binary operand always
    /// does, and so does a prefix beside a postfix: `₀A⁰` could be read in two ways.
    pub(crate) fn brackets(&self, operand: &Self) -> bool {
        let fixity = |formula: &Self| formula.connective().map(|connective| connective.facts().fixity);
        matches!(
            (fixity(self), fixity(operand)),
            (_, Some(Fixity::Infix))
                | (Some(Fixity::Prefix), Some(Fixity::Postfix))
                | (Some(Fixity::Postfix), Some(Fixity::Prefix | Fixity::Postfix))
        )
    }

    pub(crate) fn text(&self, labels: Labels) -> impl Display {
        fmt::from_fn(move |f| write_formula(f, self, labels))
    }
}

fn write_formula(f: &mut Formatter<'_>, formula: &Formula, labels: Labels) -> fmt::Result {
    if let Some(name) = labels.name_of(formula) {
        return f.write_str(name);
    }
    let (facts, operands) = match formula.shape() {
        Shape::Atom(name) | Shape::Variable(name) => return f.write_str(name),
        Shape::Compound(connective, operands) => (connective.facts(), operands),
    };
    let operand = |index: usize| {
        let operand = &operands[index];
        let bracketed = labels.name_of(operand).is_none() && formula.brackets(operand);
        let (open, close) = if bracketed { ("(", ")") } else { ("", "") };
        fmt::from_fn(move |f| write!(f, "{open}{}{close}", operand.text(labels)))
    };
    match facts.fixity {
        Fixity::Infix => write!(f, "{} {} {}", operand(0), facts.symbol, operand(1)),
        Fixity::Prefix => write!(f, "{}{}", facts.symbol, operand(0)),
        Fixity::Postfix => write!(f, "{}{}", operand(0), facts.symbol),
    }
}

impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_formula(f, self, Labels::Types)
    }
}

impl<F: Display> Display for Sequent<F> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{} ⊢ {}", self.left, self.right)
    }
}

impl Display for Rule {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let schema = self.schema();
        f.write_str(schema.family.prefix())?;
        schema.connectives.iter().try_for_each(|connective| f.write_str(connective.facts().spelling))
    }
}

impl Display for Step {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Rule(rule) => rule.fmt(f),
            Self::Identity => f.write_str("ax′"),
            Self::Cut => f.write_str("cut"),
            Self::Hypothesis(name) => f.write_str(name),
            Self::Lemma(lemma) => f.write_str(lemma.name()),
        }
    }
}

/// The proof term, such as `r⇒⊗ (m⇒ ax′ ax)`.
impl Display for Derivation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.step().fmt(f)?;
        self.premises().iter().try_for_each(|premise| {
            f.write_char(' ')?;
            if premise.premises().is_empty() { premise.fmt(f) } else { write!(f, "({premise})") }
        })
    }
}
