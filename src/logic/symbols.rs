//! A formula or structure as the row of symbols that stands for it, in source and on the page.

use super::abstraction::{Combinator, applied};
use super::annotation::{Label, Name};
use super::connective::{Connective, Fixity, Mode, Operator, STRUCTURE_LETTERS};
use super::kernel::{Formula, ProofSystem, Shape};
use super::names::Kind;
use super::sign::{Form, ModeIndex, Sign};
use super::symbolism::Symbolism;

/// One symbol or name.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Symbol<'a> {
    /// An atom with its features, or a variable.
    Leaf(&'a Formula),
    /// A word or an abbreviation, in place of its formula.
    Named(&'a Formula),
    /// The `x :` of a named hypothesis.
    Hypothesis(&'a Name),
    Connective(Sign),
    Comma,
    /// The comma of NL_CL, `·`.
    Dot,
    Combinator(Combinator),
    /// `λx.`
    Lambda(&'a Name),
    Bound(&'a Name),
    Open,
    Close,
    OpenAngle,
    CloseAngle(Option<ModeIndex>),
    /// Of a focus, and after the `Γ` of a context.
    OpenSquare,
    CloseSquare,
}

/// How structures are written, and which labels stand in place of their formulas.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Style {
    /// Commas and angle brackets, and not dots.
    pub(crate) has_commas: bool,
    pub(crate) associates: bool,
    /// The calculus is NL_CL.
    pub(crate) has_ring: bool,
    /// λ in place of the combinators that stand for it.
    pub(crate) has_lambdas: bool,
    pub(crate) has_words: bool,
    pub(crate) symbolism: Symbolism,
}

/// For a formula on its own.
impl From<Symbolism> for Style {
    fn from(symbolism: Symbolism) -> Self {
        Self { symbolism, ..Self::default() }
    }
}

impl ProofSystem {
    pub(crate) fn notation(&self) -> Style {
        let has_ring = self.postulates(Kind::Combinator);
        let (has_commas, associates) = (self.style.is_one_sided(), self.laxity().associates);
        let has_lambdas = has_ring && has_commas;
        Style {
            has_commas,
            associates,
            has_ring,
            has_lambdas,
            has_words: true,
            symbolism: Symbolism::default(),
        }
    }
}

/// The variable of a λ is an atom whose name starts so, as no other does.
const BOUND: &str = "λ.";

impl Style {
    /// Shows `visit` the symbols of `formula`, from left to right.
    pub(crate) fn symbols(self, formula: &Formula, visit: &mut dyn FnMut(Symbol<'_>)) {
        Speller { style: self, visit, lambdas: 0 }.whole(formula);
    }

    /// The same in an author's notation.
    pub(crate) fn spelt(self, symbolism: Symbolism) -> Self {
        Self { symbolism, ..self }
    }

    /// Whether the operands of `formula` are written from the last to the first.
    pub(crate) fn reverses(self, formula: &Formula) -> bool {
        self.symbolism.is_result_first
            && matches!(formula.operator().and_then(Operator::connective), Some((Connective::Under, _)))
    }

    /// A structural product in a system that has commas.
    fn comma(self, mode: Mode) -> Symbol<'static> {
        let sign = self.symbolism.sign(Connective::Product, mode, Form::Structural);
        match sign.glyph {
            _ if mode != Mode::UNMARKED => Symbol::Connective(sign),
            // A proof of NL_CL may be shown in a grammar that has the ring for its comma.
            Some(glyph) if !(self.has_ring && glyph.shown() == "∘") => Symbol::Connective(sign),
            _ if self.has_ring => Symbol::Dot,
            _ => Symbol::Comma,
        }
    }

    fn is_named(self, formula: &Formula) -> bool {
        match formula.label() {
            Some(Label::Word(..)) => self.has_words,
            _ => formula.is_abbreviated(),
        }
    }
}

struct Speller<'v> {
    style: Style,
    visit: &'v mut dyn FnMut(Symbol<'_>),
    /// How many have been written.
    lambdas: usize,
}

impl Speller<'_> {
    fn whole(&mut self, formula: &Formula) {
        if let Some(name) = formula.hypothesis() {
            (self.visit)(Symbol::Hypothesis(name));
            return self.whole(&formula.anonymous());
        }
        if let Some((variable, body)) = self.abstraction(formula) {
            self.lambdas += 1;
            (self.visit)(Symbol::Lambda(&variable));
            return self.whole(&body);
        }
        match formula.shape() {
            _ if self.style.is_named(formula) => self.applied(Symbol::Named(formula), &formula.arguments()),
            Shape::Compound(operator, operands) => self.compound(formula, *operator, operands),
            Shape::Atom(name) if name.starts_with(BOUND) => {
                (self.visit)(Symbol::Bound(&name[BOUND.len()..].into()))
            }
            _ => (self.visit)(Combinator::of(formula).map_or(Symbol::Leaf(formula), Symbol::Combinator)),
        }
    }

    fn applied(&mut self, head: Symbol<'_>, arguments: &[&Formula]) {
        (self.visit)(head);
        for (index, argument) in arguments.iter().enumerate() {
            (self.visit)(if index == 0 { Symbol::Open } else { Symbol::Comma });
            self.whole(argument);
        }
        if !arguments.is_empty() {
            (self.visit)(Symbol::Close);
        }
    }

    fn abstraction(&self, formula: &Formula) -> Option<(Name, Formula)> {
        if !self.style.has_lambdas || !(formula.is_structure() || Combinator::of(formula).is_some()) {
            return None;
        }
        let letters = ["x", "y", "z", "u", "v", "w"];
        let index = Some(self.lambdas / letters.len()).filter(|&index| index > 0);
        let name = format!(
            "{}{}",
            letters[self.lambdas % letters.len()],
            index.map(|own| own.to_string()).unwrap_or_default()
        );
        applied(formula, &Formula::atom(format!("{BOUND}{name}"))).map(|(body, _)| (name.into(), body))
    }

    fn compound(&mut self, formula: &Formula, operator: Operator, operands: &[Formula]) {
        let symbolism = self.style.symbolism;
        let symbol = match operator {
            Operator::Focus | Operator::Context(_) => {
                if let Operator::Context(letter) = operator {
                    let letter = STRUCTURE_LETTERS[usize::from(letter)].to_string();
                    (self.visit)(Symbol::Leaf(&Formula::variable(letter)));
                }
                return self.between(Symbol::OpenSquare, &operands[0], Symbol::CloseSquare);
            }
            Operator::Structural(Connective::Diamond, mode) if self.style.has_commas => {
                return self.between(
                    Symbol::OpenAngle,
                    &operands[0],
                    Symbol::CloseAngle(symbolism.index(mode)),
                );
            }
            Operator::Structural(Connective::Product, mode) if self.style.has_commas => {
                self.style.comma(mode)
            }
            Operator::Structural(own, mode) if !own.is_own() => {
                Symbol::Connective(symbolism.sign(own, mode, Form::Dotted))
            }
            Operator::Logical(own, mode) | Operator::Structural(own, mode) => {
                Symbol::Connective(symbolism.sign(own, mode, Form::Logical))
            }
        };
        if matches!(fixity(formula), Some(Fixity::Applied | Fixity::Constant)) {
            return self.applied(symbol, &operands.iter().collect::<Vec<_>>());
        }
        if self.style.reverses(formula) {
            self.operand(formula, &operands[1], false);
            (self.visit)(symbol);
            return self.operand(formula, &operands[0], true);
        }
        let before = usize::from(fixity(formula) != Some(Fixity::Prefix));
        operands[..before].iter().for_each(|operand| self.operand(formula, operand, false));
        (self.visit)(symbol);
        operands[before..].iter().for_each(|operand| self.operand(formula, operand, true));
    }

    fn between(&mut self, open: Symbol<'_>, inner: &Formula, close: Symbol<'_>) {
        (self.visit)(open);
        self.whole(inner);
        (self.visit)(close);
    }

    fn operand(&mut self, parent: &Formula, operand: &Formula, is_last: bool) {
        if self.needs_brackets(parent, operand, is_last) {
            self.between(Symbol::Open, operand, Symbol::Close);
        } else {
            self.whole(operand);
        }
    }

    /// A binary operand needs them, and so does a prefix beside a postfix: `₀A⁰` could be read in two
    /// ways. But a formula binds tighter than the structure around it, and a λ reaches to the right.
    fn needs_brackets(&self, parent: &Formula, operand: &Formula, is_last: bool) -> bool {
        let in_commas = self.style.has_commas && parent.is_structure();
        if operand.hypothesis().is_some() {
            return !in_commas || self.style.has_ring;
        }
        if self.abstraction(operand).is_some() {
            return !is_last;
        }
        let is_enclosed = self.style.has_commas && operand.is_structure() && operand.operands().len() == 1;
        let is_flat = (self.style.associates || operand.label() == Some(&Label::Unbracketed))
            && [parent, operand].iter().all(|own| own.operator() == Some(Operator::COMMA));
        let is_tighter = in_commas && !operand.is_structure() && !self.style.has_ring;
        !(self.style.is_named(operand) || is_enclosed || is_flat || is_tighter)
            && matches!(
                (fixity(parent), fixity(operand)),
                (_, Some(Fixity::Infix))
                    | (Some(Fixity::Prefix), Some(Fixity::Postfix))
                    | (Some(Fixity::Postfix), Some(Fixity::Prefix | Fixity::Postfix))
            )
    }
}

fn fixity(formula: &Formula) -> Option<Fixity> {
    formula.operator()?.connective().map(|(connective, _)| connective.facts().fixity)
}
