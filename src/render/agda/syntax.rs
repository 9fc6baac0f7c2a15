//! Formulas, structures and contexts: their data types, and their values.

use std::fmt::{self, Write};

use super::names::{Kind, Names};
use crate::logic::{Domain, Fixity, Formula, Operator, STRUCTURE_LETTERS, Sequent, Shape};

pub(super) struct Syntax {
    pub(super) names: Names,
    /// The logical ones, and then the structural ones.
    pub(super) operators: Vec<Operator>,
    /// Without them, a sequent has two formulas.
    pub(super) has_structures: bool,
}

fn is_structural(operator: &Operator) -> bool {
    matches!(operator, Operator::Structural(..))
}

fn bracketed(text: String) -> String {
    if text.contains(' ') { format!("({text})") } else { text }
}

impl Syntax {
    /// A connective with its operands.
    pub(super) fn applied(&self, operator: Operator, operands: &[String]) -> String {
        let symbol = [self.names.operator(operator).to_owned()];
        let before = match operator.connective().map(|(own, _)| own.facts().fixity) {
            Some(Fixity::Infix | Fixity::Postfix) => 1,
            _ => 0,
        };
        [&operands[..before], &symbol, &operands[before..]].concat().join(" ")
    }

    fn write_constructor(&self, text: &mut String, operator: Operator, ty: &str) -> fmt::Result {
        let arity = operator.tonicities().len();
        let name = match operator.connective().map(|(own, _)| own.facts().fixity) {
            Some(Fixity::Applied) => self.names.operator(operator).to_owned(),
            _ => self.applied(operator, &vec!["_".to_owned(); arity]).replace(' ', ""),
        };
        writeln!(text, "  {name} : {}{ty}", format!("{ty} → ").repeat(arity))
    }

    pub(super) fn write_types(&self, text: &mut String) -> fmt::Result {
        writeln!(text, "\ndata Formula : Set where\n  el : Atom → Formula")?;
        let (structural, logical): (Vec<_>, Vec<_>) = self.operators.iter().copied().partition(is_structural);
        logical.iter().try_for_each(|&own| self.write_constructor(text, own, "Formula"))?;
        if !self.has_structures {
            return Ok(());
        }
        writeln!(text, "\ndata Structure : Set where\n  ⌜_⌝ : Formula → Structure")?;
        structural.iter().try_for_each(|&own| self.write_constructor(text, own, "Structure"))?;
        let turns =
            || structural.iter().flat_map(|&own| (0..own.tonicities().len()).map(move |place| (own, place)));
        writeln!(text, "\n-- A structure with a hole.\ndata Context : Set where\n  hole : Context")?;
        for (operator, place) in turns() {
            let types = (0..operator.tonicities().len())
                .map(|own| if own == place { "Context → " } else { "Structure → " });
            writeln!(text, "  {} : {}Context", self.turn(operator, place), types.collect::<String>())?;
        }
        writeln!(text, "\n_[_] : Context → Structure → Structure\nhole [ Θ ] = Θ")?;
        turns().try_for_each(|(operator, place)| {
            let operands = |entered: &str| -> Vec<String> {
                (0..operator.tonicities().len())
                    .map(|own| if own == place { entered } else { "Δ" }.to_owned())
                    .collect()
            };
            let pattern = format!("({} {})", self.turn(operator, place), operands("Γ").join(" "));
            writeln!(text, "{pattern} [ Θ ] = {}", self.applied(operator, &operands("(Γ [ Θ ])")))
        })
    }

    /// The constructor of contexts that have their hole in this operand.
    fn turn(&self, operator: Operator, place: usize) -> String {
        format!("in{}{}", ['₁', '₂'][place], self.names.operator(operator))
    }

    /// `structure`, with a hole at `path`.
    pub(super) fn context(&self, structure: &Formula, path: &[u8]) -> String {
        let (Some((&first, rest)), Some(operator)) = (path.split_first(), structure.operator()) else {
            return "hole".to_owned();
        };
        let operand = |(place, own)| {
            if place == first { self.context(own, rest) } else { self.argument(own, Domain::Structures) }
        };
        format!(
            "({} {})",
            self.turn(operator, first.into()),
            (0..).zip(structure.operands()).map(operand).collect::<Vec<_>>().join(" ")
        )
    }

    /// A variable for formulas that are like another has a prime.
    pub(super) fn variable(&self, variable: &Formula) -> String {
        let prime = if variable.domain() == Some(Domain::Alike) { "′" } else { "" };
        variable.variable_name().map_or_else(String::new, |name| self.names.of(Kind::Variable, name) + prime)
    }

    fn formula(&self, formula: &Formula) -> String {
        let operand = |own: &Formula| {
            if own.operands().is_empty() { self.formula(own) } else { format!("({})", self.formula(own)) }
        };
        match formula.shape() {
            Shape::Atom(name) => format!("el {}", self.names.of(Kind::Atom, name)),
            Shape::Compound(operator, operands) => {
                let is_applied =
                    formula.connective().is_some_and(|own| own.facts().fixity == Fixity::Applied);
                let operands = operands
                    .iter()
                    .map(|own| if is_applied { bracketed(self.formula(own)) } else { operand(own) });
                self.applied(*operator, &operands.collect::<Vec<_>>())
            }
            _ => self.variable(formula),
        }
    }

    /// A focus, which is no more than a mark, is left out.
    fn structure(&self, structure: &Formula) -> String {
        match structure.shape() {
            Shape::Metavariable(_, Domain::Structures) => self.variable(structure),
            Shape::Compound(Operator::Focus, inner) => self.structure(&inner[0]),
            Shape::Compound(Operator::Context(letter), inner) => {
                format!("{} [ {} ]", STRUCTURE_LETTERS[usize::from(*letter)], self.structure(&inner[0]))
            }
            Shape::Compound(operator @ Operator::Structural(..), parts) => {
                let part = |own: &Formula| {
                    if own.named_formulas() == [own] {
                        self.structure(own)
                    } else {
                        bracketed(self.structure(own))
                    }
                };
                self.applied(*operator, &parts.iter().map(part).collect::<Vec<_>>())
            }
            _ => format!("⌜ {} ⌝", self.formula(structure)),
        }
    }

    /// The value of a variable that ranges over `domain`.
    pub(super) fn argument(&self, value: &Formula, domain: Domain) -> String {
        bracketed(if domain == Domain::Structures { self.structure(value) } else { self.formula(value) })
    }

    pub(super) fn sequent(&self, sequent: &Sequent) -> String {
        let Sequent { left, right } =
            sequent.map(|side| if self.has_structures { self.structure(side) } else { self.formula(side) });
        format!("{left} ⊢ {right}")
    }

    /// The pairs of slashes of which the first may stand where the second is wanted.
    fn alike(&self) -> impl Iterator<Item = [Operator; 2]> {
        let pairs =
            self.operators.iter().flat_map(|&one| self.operators.iter().map(move |&other| [one, other]));
        pairs.filter(|[one, other]| one.is_like(*other))
    }

    fn likeness(&self, [one, other]: [Operator; 2]) -> String {
        format!("{}≈{}", self.names.operator(one), self.names.operator(other))
    }

    pub(super) fn write_likeness(&self, text: &mut String) -> fmt::Result {
        writeln!(text, "\ninfix 1 _≈_\n\n-- An argument matches unless a ⋄ meets a ×.")?;
        writeln!(text, "data _≈_ : Formula → Formula → Set where\n  same : ∀ {{A}} → A ≈ A")?;
        self.alike().try_for_each(|pair| {
            let [left, right] = ["A", "B"].map(|letter| {
                (1..=pair[0].tonicities().len()).map(|number| format!("{letter}{number}")).collect::<Vec<_>>()
            });
            let premises: String =
                left.iter().zip(&right).map(|(one, other)| format!("{one} ≈ {other} → ")).collect();
            let bound = if left.is_empty() {
                String::new()
            } else {
                format!("∀ {{{} {}}} → ", left.join(" "), right.join(" "))
            };
            let [one, other] = [self.applied(pair[0], &left), self.applied(pair[1], &right)];
            writeln!(text, "  {} : {bound}{premises}{one} ≈ {other}", self.likeness(pair))
        })
    }

    /// The proof that two formulas are alike.
    pub(super) fn proof_of_likeness(&self, one: &Formula, other: &Formula) -> String {
        let (Some(own), Some(others), false) = (one.operator(), other.operator(), one == other) else {
            return "same".to_owned();
        };
        let parts = one
            .operands()
            .iter()
            .zip(other.operands())
            .map(|(one, other)| self.proof_of_likeness(one, other));
        bracketed([self.likeness([own, others])].into_iter().chain(parts).collect::<Vec<_>>().join(" "))
    }
}
