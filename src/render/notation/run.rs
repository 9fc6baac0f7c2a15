//! Formulas, sequents and terms as runs of pieces.

use std::fmt;

use super::piece::{Mark, Piece};
use crate::lang::{Operation, ProofTerm};
use crate::logic::{FeatureValue, Formula, Label, Sequent, Shape, Signified, Style, Symbol, Symbolism};
use crate::meaning::{Notation, Token};

/// A longer run would fill more than a page, so it ends in an ellipsis.
const MAX_PIECES: usize = 2_000;

/// A line of mathematics.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Run(pub(crate) Vec<Piece>);

impl From<Piece> for Run {
    fn from(piece: Piece) -> Self {
        Self(vec![piece])
    }
}

impl Run {
    pub(crate) fn formula(formula: &Formula, symbolism: Symbolism) -> Self {
        Self::structure(formula, Style { has_words: true, ..symbolism.into() })
    }

    pub(crate) fn structure(structure: &Formula, style: Style) -> Self {
        let mut run = Self::default();
        run.push_structure(structure, style);
        run
    }

    pub(crate) fn sequent(sequent: &Sequent, style: Style) -> Self {
        Self::related(sequent, Piece::turnstile(true, style.symbolism), style)
    }

    /// The two sides with `relation` between them.
    pub(crate) fn related(sides: &Sequent, relation: Piece, style: Style) -> Self {
        let mut run = Self::structure(&sides.left, style);
        run.0.push(relation);
        run.0.append(&mut Self::structure(&sides.right, style).0);
        run
    }

    /// This run, a turnstile, and `right`.
    pub(crate) fn turnstile(mut self, derivable: bool, right: &Formula, symbolism: Symbolism) -> Self {
        self.0.push(Piece::turnstile(derivable, symbolism));
        self.0.append(&mut Self::formula(right, symbolism).0);
        self
    }

    /// A term or a semantic type.
    pub(crate) fn term(notation: &Notation) -> Self {
        let mut run = Self::default();
        notation.0.iter().take(MAX_PIECES + 1).for_each(|token| run.push(Piece::Token(token.clone())));
        run
    }

    pub(crate) fn proof_term(term: &ProofTerm, symbolism: Symbolism) -> Self {
        let mut run = Self::default();
        run.push_proof_term(term, symbolism);
        run
    }

    /// Whether some of it had to be left out.
    pub(crate) fn is_abridged(&self) -> bool {
        self.0.contains(&Piece::Ellipsis)
    }

    fn push(&mut self, piece: Piece) {
        if self.0.len() < MAX_PIECES {
            self.0.push(piece);
        } else if !self.is_full() {
            self.0.push(Piece::Ellipsis);
        }
    }

    fn is_full(&self) -> bool {
        self.0.len() > MAX_PIECES
    }

    pub(crate) fn push_structure(&mut self, structure: &Formula, style: Style) {
        style.symbols(structure, &mut |symbol| {
            if !self.is_full() {
                self.push_symbol(symbol, style.symbolism);
            }
        });
    }

    fn push_symbol(&mut self, symbol: Symbol<'_>, symbolism: Symbolism) {
        let piece = match symbol {
            Symbol::Leaf(leaf) => return self.push_leaf(leaf, symbolism),
            Symbol::Named(named) => match named.label() {
                Some(Label::Word(text, _)) if named.is_phrase() => {
                    return self.push_phrase(text, named, symbolism);
                }
                Some(Label::Word(text, _)) => {
                    Piece::Word { text: text.clone(), formula: named.with_label(None), symbolism }
                }
                Some(Label::Type(abbreviation)) => {
                    let name = &abbreviation.name;
                    let set = |name| Piece::Type { name, formula: named.clone(), symbolism };
                    let glyph = symbolism.glyph(&Signified::Atom(name.clone()));
                    glyph.map_or_else(|| set(name.clone()), |glyph| Piece::of_glyph(glyph, set))
                }
                _ => return,
            },
            Symbol::Hypothesis(name) => {
                self.push(Piece::Token(Token::Variable(name.clone())));
                Piece::Token(Token::Infix(':'))
            }
            Symbol::Lambda(name) => {
                self.push(Piece::Token(Token::Prefix('λ')));
                self.push(Piece::Token(Token::Variable(name.clone())));
                Piece::Token(Token::Dot)
            }
            Symbol::Bound(name) => Piece::Token(Token::Variable(name.clone())),
            Symbol::Connective(sign) => Piece::of_sign(sign),
            Symbol::Combinator(own) => Piece::Token(Token::BoldConstant(format!("{own:?}").into())),
            Symbol::Comma => Piece::Mark(Mark::Comma),
            Symbol::Dot => Piece::Mark(Mark::Dot),
            Symbol::Open => Piece::Token(Token::Open),
            Symbol::Close => Piece::Token(Token::Close),
            Symbol::OpenAngle => Piece::Mark(Mark::OpenAngle),
            Symbol::CloseAngle(index) => Piece::Mark(Mark::CloseAngle(index)),
            Symbol::OpenSquare => Piece::Mark(Mark::OpenSquare),
            Symbol::CloseSquare => Piece::Mark(Mark::CloseSquare),
        };
        self.push(piece);
    }

    /// Word by word, so that a line may break in it.
    fn push_phrase(&mut self, text: &str, phrase: &Formula, symbolism: Symbolism) {
        for (index, word) in text.split(' ').enumerate() {
            if index > 0 {
                self.push(Piece::Token(Token::Space));
            }
            self.push(Piece::Word { text: word.into(), formula: phrase.with_label(None), symbolism });
        }
    }

    /// A feature that may have any value is left out.
    fn push_leaf(&mut self, leaf: &Formula, symbolism: Symbolism) {
        self.push(match leaf.shape() {
            Shape::Atom(name) => Piece::atom(name, symbolism),
            Shape::Variable(name) | Shape::Metavariable(name, _) => Piece::Variable(name.clone()),
            Shape::Compound(..) => return,
        });
        let values = leaf.features().iter().filter(|value| value.is_stated());
        let values: Vec<&str> = values.map(FeatureValue::text).collect();
        if !values.is_empty() {
            self.push(Piece::Subscript(values.join(",").into()));
        }
    }

    fn push_proof_term(&mut self, term: &ProofTerm, symbolism: Symbolism) {
        self.push(match &term.head {
            Operation::Step(step) => Piece::of_step(step, symbolism),
            Operation::Keyword(word) => Piece::of_keyword(word, symbolism),
        });
        for argument in &term.arguments {
            if self.is_full() {
                return;
            }
            self.push(Piece::Token(Token::Space));
            self.bracket_if(!argument.arguments.is_empty(), |run| run.push_proof_term(argument, symbolism));
        }
    }

    fn bracket_if(&mut self, bracketed: bool, fill: impl FnOnce(&mut Self)) {
        if bracketed {
            self.push(Piece::Token(Token::Open));
        }
        fill(self);
        if bracketed {
            self.push(Piece::Token(Token::Close));
        }
    }
}

impl fmt::Display for Run {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|piece| piece.fmt(f))
    }
}
