//! The symbols and names of which a line of mathematics is made.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::lang::PhraseText;
use crate::logic::{
    Fixity, Formula, Glyph, Kind, ModeIndex, Name, NamePart, Rule, RuleName, Side, Sign, Signified, Spelt,
    Step, Style, Symbolism,
};
use crate::meaning::{Role, Token};
use crate::render::lettering::{Identifier, Lettering};

/// One symbol or name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Piece {
    /// Italic, as one word.
    Atom(Name),
    /// A formula variable: math italic. See [`Identifier`] for its index and primes.
    Variable(Name),
    /// Upright text. `formula` is what it stands for, without the word as its label.
    Word {
        text: Name,
        formula: Formula,
        symbolism: Symbolism,
    },
    /// Set like an atom. `formula` is what it stands for, with the name as its label.
    Type {
        name: Name,
        formula: Formula,
        symbolism: Symbolism,
    },
    /// An infix one has space on both sides, and a line may break after it.
    Connective(Sign),
    Mark(Mark),
    /// Upright and small, after the piece that it belongs to: the values of features; the number of a hypothesis.
    Subscript(Name),
    Superscript(Name),
    /// `⊢` or `⊬`, with space on both sides.
    Turnstile {
        derivable: bool,
        glyph: Option<&'static Glyph>,
    },
    /// `⊢` with a raised question mark.
    Question(Option<&'static Glyph>),
    /// A piece of a term, or a bracket, comma or space of any run. [`Lettering`] says how names are set.
    Token(Token),
    Rule(RuleLabel),
    /// The label of a step that is refused, with a cross, in a red frame.
    Wrong(Option<Box<Piece>>),
    /// A part of a rule's name, or the name of a mode, a feature or a grammar.
    Upright(Name),
    /// Upright: `Lex`, `auto`, `lift`.
    Keyword(&'static str),
    /// The name of a proof, in sans serif.
    Lemma(Name),
    /// Set like a variable.
    Hypothesis(Name),
    /// A calligraphic D with this index: a part of a tree that was split.
    Part(usize),
    /// Upright text between curly quotes, which the format adds.
    Phrase(PhraseText),
    Ellipsis,
}

/// The punctuation of structures, and the symbols that are no connectives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Mark {
    Comma,
    Dot,
    OpenAngle,
    CloseAngle(Option<ModeIndex>),
    /// The mode of a rule that has a symbol.
    Index(ModeIndex),
    OpenSquare,
    CloseSquare,
    /// `⊣⊢`.
    BothWays,
    /// The harpoons that name the rules of focusing.
    Focus(Side),
    Defocus(Side),
}

/// The name of a rule beside its bar.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct RuleLabel {
    pub(crate) rule: Rule,
    /// How its schema is written.
    pub(crate) style: Style,
    /// The numbers of the hypotheses that it discharges.
    pub(crate) discharges: Range<usize>,
}

impl Piece {
    pub(crate) fn of_step(step: &Step, symbolism: Symbolism) -> Self {
        match step {
            Step::Rule(rule, _) => Self::Rule(RuleLabel::new(rule, symbolism.into())),
            Step::Hypothesis(name) => Self::Hypothesis(name.clone()),
            Step::Lemma(lemma) => Self::Lemma(lemma.name().clone()),
        }
    }

    /// A step that is called by a keyword, such as `Lex`.
    pub(crate) fn of_keyword(keyword: &'static str, symbolism: Symbolism) -> Self {
        let glyph = symbolism.glyph(&Signified::Rule(keyword.into(), None));
        glyph.map_or(Self::Keyword(keyword), |glyph| Self::of_glyph(glyph, Self::Upright))
    }

    pub(crate) fn atom(name: &Name, symbolism: Symbolism) -> Self {
        let glyph = symbolism.glyph(&Signified::Atom(name.clone()));
        glyph.map_or_else(|| Self::Atom(name.clone()), |glyph| Self::of_glyph(glyph, Self::Atom))
    }

    /// The `q` of `q(A, B, C)` is set as the name of a `type` is, and a constant as an atom.
    pub(crate) fn of_sign(sign: Sign) -> Self {
        let is_operand = matches!(sign.connective.facts().fixity, Fixity::Applied | Fixity::Constant);
        let name = sign.glyph.and_then(Glyph::as_name).filter(|_| is_operand && sign.index.is_none());
        name.cloned().map_or(Self::Connective(sign), Self::Atom)
    }

    pub(crate) fn turnstile(derivable: bool, symbolism: Symbolism) -> Self {
        Self::Turnstile { derivable, glyph: symbolism.glyph(&Signified::Turnstile { derivable }) }
    }

    pub(crate) fn question(symbolism: Symbolism) -> Self {
        Self::Question(symbolism.glyph(&Signified::Turnstile { derivable: true }))
    }

    /// A symbol that is a name is `set` as the name that it stands for would be.
    pub(crate) fn of_glyph(glyph: &'static Glyph, set: impl FnOnce(Name) -> Self) -> Self {
        glyph.as_name().cloned().map_or(Self::Token(Token::Symbol(glyph, Role::Operand)), set)
    }

    /// How it is set, if it is a name in mathematics. An abbreviation looks like an atom.
    pub(crate) fn lettering(&self) -> Option<(Lettering, Identifier<'_>)> {
        let (plain, name) = match self {
            Self::Token(token) => return Lettering::of(token),
            Self::Atom(name) | Self::Type { name, .. } => {
                let (lettering, name) = Lettering::for_name(Lettering::Italic, Identifier::subscripted(name));
                return Some((if name.stem.is_ascii() { Lettering::Italic } else { lettering }, name));
            }
            Self::Variable(name) | Self::Hypothesis(name) => (Lettering::Italic, &**name),
            Self::Keyword(word) => (Lettering::Upright, *word),
            Self::Upright(name) => (Lettering::Upright, &**name),
            _ => return None,
        };
        Some(Lettering::for_name(plain, Identifier::subscripted(name)))
    }

    /// Whether it stands between two operands, so that a line may break at it.
    pub(crate) fn is_infix(&self) -> bool {
        match self {
            Self::Connective(sign) => sign.is_infix(),
            own => matches!(own, Self::Mark(Mark::Comma | Mark::Dot)),
        }
    }
}

impl RuleLabel {
    pub(crate) fn new(rule: &Rule, style: Style) -> Self {
        Self { rule: Arc::clone(rule), style, discharges: 0..0 }
    }

    /// What is set for it, with no space between.
    pub(crate) fn pieces(&self) -> Vec<Piece> {
        let mut pieces = Self::name(&self.rule.name, self.style.symbolism);
        let numbers: Vec<String> = self.discharges.clone().map(|number| number.to_string()).collect();
        pieces.extend((!numbers.is_empty()).then(|| Piece::Superscript(numbers.join(",").into())));
        pieces
    }

    pub(crate) fn name(name: &RuleName, symbolism: Symbolism) -> Vec<Piece> {
        let mut pieces = Vec::new();
        for part in name.parts(symbolism) {
            match (part, name.kind) {
                (NamePart::Symbol(glyph, index), _) => {
                    pieces.push(Piece::of_glyph(glyph, Piece::Upright));
                    pieces.extend(index.map(|index| Piece::Mark(Mark::Index(index))));
                }
                (_, Kind::Focus(side)) => pieces.push(Piece::Mark(Mark::Focus(side))),
                (_, Kind::Defocus(side)) => pieces.push(Piece::Mark(Mark::Defocus(side))),
                (_, Kind::FocusedAxiom(side)) => {
                    pieces.extend([
                        Piece::Keyword("ax"),
                        Piece::Superscript(if side == Side::Left { "−" } else { "+" }.into()),
                    ]);
                }
                (NamePart::Text(text), Kind::Combinator) => {
                    pieces.push(Piece::Token(Token::BoldConstant(text.into())))
                }
                (NamePart::Text(text), Kind::Combinatory(_)) => {
                    pieces.extend(text.chars().map(of_combinator))
                }
                (NamePart::Text(text), _) => pieces.push(Piece::Upright(text.into())),
                (NamePart::Connective(sign), _) => pieces.push(Piece::Connective(sign)),
            }
        }
        pieces
    }
}

/// A character in the name of a rule of CCG, as Steedman sets it.
fn of_combinator(character: char) -> Piece {
    match character {
        '<' | '>' => Piece::Token(Token::Prefix(character)),
        '²' => Piece::Superscript("2".into()),
        '×' => Piece::Mark(Mark::Index(ModeIndex { name: "×", is_raised: false })),
        letter => Piece::Token(Token::BoldConstant(letter.to_string().into())),
    }
}

impl Mark {
    /// Its symbol, and its index.
    pub(crate) fn parts(self) -> (&'static str, Option<ModeIndex>) {
        match self {
            Self::Comma => (",", None),
            Self::CloseAngle(index) => ("⟩", index),
            Self::Index(index) => ("", Some(index)),
            Self::Dot => ("·", None),
            Self::OpenAngle => ("⟨", None),
            Self::OpenSquare => ("[", None),
            Self::CloseSquare => ("]", None),
            Self::BothWays => ("⊣⊢", None),
            Self::Focus(side) => (if side == Side::Left { "↼" } else { "⇀" }, None),
            Self::Defocus(side) => (if side == Side::Left { "↽" } else { "⇁" }, None),
        }
    }

    /// The space before it and after it, in text.
    pub(crate) fn spaces(self) -> [&'static str; 2] {
        match self {
            Self::Dot | Self::BothWays => [" ", " "],
            Self::Comma => ["", " "],
            _ => ["", ""],
        }
    }
}

/// Plain text, for search and for readers who cannot see the page.
impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(name)
            | Self::Variable(name)
            | Self::Word { text: name, .. }
            | Self::Type { name, .. }
            | Self::Lemma(name)
            | Self::Upright(name)
            | Self::Hypothesis(name) => f.write_str(name),
            Self::Connective(sign) => sign.fmt(f),
            Self::Mark(mark) => {
                let ((symbol, index), [before, after]) = (mark.parts(), mark.spaces());
                write!(f, "{before}{symbol}{}{after}", index.map(|own| own.to_string()).unwrap_or_default())
            }
            Self::Subscript(values) => write!(f, "[{values}]"),
            Self::Superscript(text) => text.chars().try_for_each(|own| {
                let raised = "0123456789+−"
                    .chars()
                    .position(|plain| plain == own)
                    .and_then(|at| "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻".chars().nth(at));
                write!(f, "{}", raised.unwrap_or(' '))
            }),
            Self::Turnstile { glyph: Some(glyph), .. } => write!(f, " {} ", glyph.text),
            Self::Turnstile { derivable, .. } => f.write_str(if *derivable { " ⊢ " } else { " ⊬ " }),
            Self::Question(glyph) => write!(f, " {}? ", glyph.map_or("⊢", |glyph| &glyph.text)),
            Self::Token(token) => token.fmt(f),
            Self::Rule(RuleLabel { rule, style, .. }) if matches!(rule.name.kind, Kind::Combinatory(_)) => {
                rule.name.spelt(style.symbolism).fmt(f)
            }
            Self::Rule(label) => label.pieces().iter().try_for_each(|piece| piece.fmt(f)),
            Self::Wrong(label) => {
                write!(f, "×{}", label.as_ref().map(|own| format!(" {own}")).unwrap_or_default())
            }
            Self::Keyword(word) => f.write_str(word),
            Self::Part(index) => write!(f, "D{index}"),
            Self::Phrase(text) => write!(f, "“{text}”"),
            Self::Ellipsis => f.write_str("…"),
        }
    }
}
