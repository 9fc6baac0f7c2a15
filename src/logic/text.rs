//! Formulas, rules and derivations as plain text that `lg` reads back.

use std::fmt::{self, Display, Formatter, Write};

use super::annotation::{FeatureValue, Label};
use super::connective::{Connective, Mode};
use super::kernel::{Derivation, Formula, Sequent, Step};
use super::names::{Kind, RuleName};
use super::sign::Form;
use super::symbolism::{Signified, Symbolism};
use super::symbols::{Style, Symbol};

/// What is written differently in an author's notation.
pub(crate) trait Spelt {
    fn spelt(&self, symbolism: Symbolism) -> impl Display;
}

impl Symbol<'_> {
    fn write(self, f: &mut Formatter<'_>, symbolism: Symbolism) -> fmt::Result {
        match self {
            Self::Leaf(leaf) => {
                leaf.leaf_name()
                    .map_or(Ok(()), |name| symbolism.name(Signified::Atom, name.clone()).fmt(f))?;
                if !leaf.features().iter().any(FeatureValue::is_stated) {
                    return Ok(());
                }
                write!(
                    f,
                    "[{}]",
                    leaf.features().iter().map(FeatureValue::text).collect::<Vec<_>>().join(", ")
                )
            }
            Self::Named(formula) => match formula.label() {
                Some(Label::Word(text, _)) => write!(f, "\"{text}\""),
                Some(Label::Type(own)) => symbolism.name(Signified::Atom, own.name.clone()).fmt(f),
                _ => Ok(()),
            },
            Self::Hypothesis(name) => write!(f, "{name} : "),
            Self::Connective(sign) => sign.fmt(f),
            Self::Comma => f.write_str(", "),
            Self::Dot => f.write_str(" · "),
            Self::Combinator(own) => f.write_str(own.symbol()),
            Self::Lambda(name) => write!(f, "λ{name}. "),
            Self::Bound(name) => f.write_str(name),
            Self::Open => f.write_char('('),
            Self::Close => f.write_char(')'),
            Self::OpenAngle => f.write_char('⟨'),
            Self::CloseAngle(None) => f.write_char('⟩'),
            Self::CloseAngle(Some(index)) => write!(f, "⟩{index}"),
            Self::OpenSquare => f.write_char('['),
            Self::CloseSquare => f.write_char(']'),
        }
    }
}

impl Style {
    pub(crate) fn formula(self, formula: &Formula) -> impl Display {
        fmt::from_fn(move |f| {
            let mut result = Ok(());
            self.symbols(formula, &mut |symbol| {
                result = result.and_then(|()| symbol.write(f, self.symbolism))
            });
            result
        })
    }

    pub(crate) fn sequent(self, sequent: &Sequent) -> impl Display {
        let (Sequent { left, right }, turnstile) = (sequent, self.symbolism.turnstile(true));
        fmt::from_fn(move |f| write!(f, "{} {turnstile} {}", self.formula(left), self.formula(right)))
    }
}

/// Words are written out, as they are no formulas in `lg`.
impl Spelt for Formula {
    fn spelt(&self, symbolism: Symbolism) -> impl Display {
        Style::from(symbolism).formula(self)
    }
}

impl Spelt for Connective {
    fn spelt(&self, symbolism: Symbolism) -> impl Display {
        symbolism.sign(*self, Mode::UNMARKED, Form::Logical).bare()
    }
}

impl Spelt for RuleName {
    fn spelt(&self, symbolism: Symbolism) -> impl Display {
        fmt::from_fn(move |f| self.parts(symbolism).iter().try_for_each(|part| part.fmt(f)))
    }
}

/// Outside tests, all is written with [`Spelt`], so that no message forgets the author's notation.
#[cfg(test)]
impl Display for Formula {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.spelt(Symbolism::default()).fmt(f)
    }
}

#[cfg(test)]
impl Display for Sequent {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Style::default().sequent(self).fmt(f)
    }
}

#[cfg(test)]
impl Display for RuleName {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.spelt(Symbolism::default()).fmt(f)
    }
}

/// A line of a tree as it is written and drawn: silent steps are passed over, and the steps of a λ are one.
#[derive(Clone, Copy)]
pub(crate) struct Inference<'a> {
    pub(crate) conclusion: &'a Sequent,
    /// The derivation of just that arrangement of the line.
    pub(crate) whole: &'a Derivation,
    /// The step that is taken, or the lowest of a λ.
    pub(crate) last: &'a Derivation,
    pub(crate) is_lambda: bool,
    pub(crate) premises: &'a [Derivation],
}

impl<'a> Inference<'a> {
    pub(crate) fn of(derivation: &'a Derivation, style: Style) -> Self {
        let last = derivation.past_silent_steps();
        let above = last.above_lambda_step().filter(|_| style.has_lambdas);
        let premises = above.map_or(last.premises(), std::slice::from_ref);
        let silent =
            std::iter::successors(Some(derivation), |step| (!step.is(last)).then(|| &step.premises()[0]));
        let repeated = silent.into_iter().find(|step| step.kind() == Some(Kind::Repetition));
        let whole = repeated.map_or(derivation, |step| &step.premises()[0]);
        Self { conclusion: whole.conclusion(), whole, last, is_lambda: above.is_some(), premises }
    }

    /// The word that names the step, if its rule's own name does not.
    pub(crate) fn keyword(&self) -> Option<&'static str> {
        let is_lexical = self.last.kind() == Some(Kind::Identity)
            && self.last.system().style.is_one_sided()
            && self.conclusion.left.word().is_some();
        if self.is_lambda { Some("λ") } else { is_lexical.then_some("Lex") }
    }

    pub(crate) fn name(&self, symbolism: Symbolism) -> impl Display {
        fmt::from_fn(move |f| match self.keyword() {
            Some(keyword) => symbolism.name(|name| Signified::Rule(name, None), keyword.into()).fmt(f),
            None => self.last.step().spelt(symbolism).fmt(f),
        })
    }
}

impl Spelt for Step {
    fn spelt(&self, symbolism: Symbolism) -> impl Display {
        fmt::from_fn(move |f| match self {
            Self::Rule(rule, _) => rule.name.spelt(symbolism).fmt(f),
            Self::Hypothesis(name) => f.write_str(name),
            Self::Lemma(lemma) => f.write_str(lemma.name()),
        })
    }
}

impl Derivation {
    /// The proof term, such as `r\⊗ (m\ ax′ ax)`, or with `arrows` `r⇒⊗ (m⇒ ax′ ax)`.
    pub(crate) fn term(&self, symbolism: Symbolism, arrows: bool) -> impl Display {
        fn write(f: &mut Formatter<'_>, derivation: &Derivation, style: Style, arrows: bool) -> fmt::Result {
            let inference = Inference::of(derivation, style);
            match inference.last.rule().filter(|_| arrows && inference.keyword().is_none()) {
                Some(rule) => rule.name.with_arrows().fmt(f)?,
                None => inference.name(style.symbolism).fmt(f)?,
            }
            inference.premises.iter().try_for_each(|premise| {
                let (open, close) = if premise.premises().is_empty() { ("", "") } else { ("(", ")") };
                write!(f, " {open}{}{close}", fmt::from_fn(|f| write(f, premise, style, arrows)))
            })
        }
        fmt::from_fn(move |f| write(f, self, self.system().notation().spelt(symbolism), arrows))
    }

    /// The lines that the statement `derivation` has for it, the first with `depth` levels of indentation.
    pub(crate) fn outline(&self, style: Style, depth: usize) -> impl Display {
        fn write(f: &mut Formatter<'_>, derivation: &Derivation, style: Style, depth: usize) -> fmt::Result {
            let inference = Inference::of(derivation, style);
            writeln!(
                f,
                "{}{}   by {}",
                "  ".repeat(depth),
                style.sequent(inference.conclusion),
                inference.name(style.symbolism)
            )?;
            inference.premises.iter().try_for_each(|premise| write(f, premise, style, depth + 1))
        }
        fmt::from_fn(move |f| write(f, self, style, depth))
    }
}

impl Spelt for Derivation {
    fn spelt(&self, symbolism: Symbolism) -> impl Display {
        self.term(symbolism, false)
    }
}

#[cfg(test)]
impl Display for Derivation {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        self.spelt(Symbolism::default()).fmt(f)
    }
}
