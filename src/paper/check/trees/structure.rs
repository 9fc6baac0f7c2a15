//! The antecedent of a line: as it is written, or in Prawitz's style as the steps above have made it.

use super::line::Index;
use super::tokens::{Kind, Token};
use crate::logic::Mode;

#[derive(Clone)]
pub(super) enum Structure {
    Written(Vec<Token>),
    Hypothesis(Hypothesis),
    Joined(Vec<Structure>, Mode),
    Bracketed(Box<Structure>, Mode),
}

#[derive(Clone)]
pub(super) struct Hypothesis {
    /// Counts the hypotheses of a tree.
    pub(super) number: usize,
    pub(super) name: Option<Token>,
    pub(super) formula: Vec<Token>,
    pub(super) index: Option<Index>,
}

impl Hypothesis {
    pub(super) fn is_indexed(&self) -> bool {
        self.index.as_ref().is_some_and(Index::is_given)
    }
}

impl Structure {
    /// One part is itself, and none is nothing.
    pub(super) fn joined(mut parts: Vec<Self>, mode: Mode) -> Option<Self> {
        if parts.len() > 1 { Some(Self::Joined(parts, mode)) } else { parts.pop() }
    }

    /// The names and signs of its leaves, in order.
    pub(super) fn tokens(&self) -> Vec<&Token> {
        match self {
            Self::Written(tokens) => tokens.iter().collect(),
            Self::Hypothesis(own) => own.name.iter().chain(&own.formula).collect(),
            Self::Joined(parts, _) => parts.iter().flat_map(Self::tokens).collect(),
            Self::Bracketed(inner, _) => inner.tokens(),
        }
    }

    pub(super) fn words(&self) -> Vec<&str> {
        let words = self.tokens().into_iter().filter(|own| own.kind == Kind::Word);
        words.flat_map(|own| own.text.split(' ')).collect()
    }

    /// How often it shows the name of a hypothesis, or for one without a name its formula.
    pub(super) fn count(&self, hypothesis: &Hypothesis) -> usize {
        let wanted = hypothesis.name.as_ref().map_or(&hypothesis.formula[..], std::slice::from_ref);
        let is_same = |found: &&[&Token]| found.iter().zip(wanted).all(|(one, other)| one.text == other.text);
        self.tokens().windows(wanted.len()).filter(is_same).count()
    }

    /// With `filler` in the place of the first of these hypotheses, and without the others. Its brackets go with each.
    pub(super) fn without(
        self,
        gone: &[Hypothesis],
        filler: &mut Option<Self>,
        takes_brackets: bool,
    ) -> Option<Self> {
        let is_gone = |own: &Self| matches!(own, Self::Hypothesis(own) if gone.iter().any(|other| other.number == own.number));
        match self {
            _ if is_gone(&self) => filler.take(),
            Self::Bracketed(inner, _) if takes_brackets && is_gone(&inner) => filler.take(),
            Self::Bracketed(inner, mode) => {
                Some(Self::Bracketed(Box::new(inner.without(gone, filler, takes_brackets)?), mode))
            }
            Self::Joined(parts, mode) => Self::joined(
                parts.into_iter().filter_map(|own| own.without(gone, filler, takes_brackets)).collect(),
                mode,
            ),
            other => Some(other),
        }
    }

    pub(super) fn has(&self, hypothesis: &Hypothesis) -> bool {
        match self {
            Self::Written(_) => false,
            Self::Hypothesis(own) => own.number == hypothesis.number,
            Self::Joined(parts, _) => parts.iter().any(|own| own.has(hypothesis)),
            Self::Bracketed(inner, _) => inner.has(hypothesis),
        }
    }
}

/// Puts commas for the author's marks between words, and where two parts stand side by side without one.
/// A `·` that `is_product` stays a comma only beside a word or a hypothesis.
pub(super) fn with_commas(
    tokens: Vec<Token>,
    is_hypothesis: impl Fn(&Token) -> bool,
    is_product: bool,
) -> Vec<Token> {
    let is_leaf = |own: &Token| own.kind == Kind::Word || is_hypothesis(own);
    let is_beside_leaf = |at: usize| {
        let is_plain = |own: &&Token| !own.is(&["(", ")", "⟨", "⟩"]);
        let beside = [tokens[..at].iter().rfind(is_plain), tokens[at + 1..].iter().find(is_plain)];
        beside.into_iter().flatten().any(is_leaf)
    };
    let mut joined = Vec::<Token>::new();
    for (at, token) in tokens.iter().enumerate() {
        let is_apart = joined.last().is_some_and(|last| {
            let ends = last.kind != Kind::Sign || last.is(&[")"]) || last.text.starts_with('⟩');
            let starts = token.kind != Kind::Sign || token.is(&["(", "⟨"]);
            let is_phrase = last.kind == Kind::Word && token.kind == Kind::Word;
            let has_arguments = last.kind == Kind::Name && !is_leaf(last) && token.is(&["("]);
            ends && starts && !is_phrase && !has_arguments
        });
        joined.extend(is_apart.then(|| Token::sign(",", &token.place)));
        let is_dotted = tokens[..at].last().is_some_and(|own| own.is(&["·"]));
        joined.push(match token {
            _ if token.is(&["•", "+", "⊗"]) && !is_dotted && is_beside_leaf(at) => {
                Token::sign(",", &token.place)
            }
            _ if token.is(&["·"]) && is_product && !is_beside_leaf(at) => Token::sign("⊗", &token.place),
            _ => token.clone(),
        });
    }
    joined
}
