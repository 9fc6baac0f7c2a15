//! The fragments that a paper can work in.

use std::fmt;

use super::connective::Connective;
use super::formula::Formula;
use super::kernel::{Derivation, Step};
use super::rule::{Family, Rule};

/// A choice of connectives and rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Calculus {
    /// Everything.
    #[default]
    Lg,
    /// LG without the Grishin distributivities.
    Lg0,
    /// The non-associative Lambek calculus, with ◇ and □.
    Nl,
}

impl Calculus {
    pub(crate) fn has_connective(self, connective: Connective) -> bool {
        use Connective::{Box, Diamond, Over, Product, Under};
        self != Self::Nl || matches!(connective, Product | Under | Over | Diamond | Box)
    }

    pub(crate) fn has_rule(self, rule: Rule) -> bool {
        let schema = rule.schema();
        (self == Self::Lg || schema.family != Family::Distributivity)
            && schema.connectives.iter().all(|&connective| self.has_connective(connective))
    }

    /// The first rule of a cut-free derivation that this calculus lacks.
    pub(crate) fn foreign_rule(self, derivation: &Derivation) -> Option<Rule> {
        match derivation.step() {
            Step::Rule(rule) if !self.has_rule(*rule) => Some(*rule),
            _ => derivation.premises().iter().find_map(|premise| self.foreign_rule(premise)),
        }
    }

    /// The first connective of `formula` that this calculus lacks.
    pub(crate) fn foreign_connective(self, formula: &Formula) -> Option<Connective> {
        if self != Self::Nl {
            return None;
        }
        let own = formula.connective().filter(|&connective| !self.has_connective(connective));
        own.or_else(|| formula.operands().iter().find_map(|operand| self.foreign_connective(operand)))
    }
}

impl fmt::Display for Calculus {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lg => "LG",
            Self::Lg0 => "LG0",
            Self::Nl => "NL",
        })
    }
}
