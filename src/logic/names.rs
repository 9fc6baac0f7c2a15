//! The names of proof systems and of rules. They say nothing about what a rule allows.

use std::fmt::{self, Display, Formatter};

use smallvec::{SmallVec, smallvec};

use super::annotation::Name;
use super::combination::Combination;
use super::connective::{Connective, Fixity, Mode, Side};

/// A style of writing proofs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum System {
    /// Residuation and monotonicity, on sequents of two formulas.
    #[default]
    Algebraic,
    Natural,
    Gentzen,
    Display,
    Focused,
}

impl System {
    pub(crate) const ALL: [Self; 5] =
        [Self::Algebraic, Self::Natural, Self::Gentzen, Self::Display, Self::Focused];

    /// As it is written in `lg`.
    pub(crate) fn keyword(self) -> &'static str {
        ["algebraic", "natural", "gentzen", "display", "focused"][self as usize]
    }

    /// Whether a sequent has a structure on its left, and one formula on its right.
    pub(crate) fn is_one_sided(self) -> bool {
        matches!(self, Self::Natural | Self::Gentzen)
    }
}

impl Display for System {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Algebraic => "the algebraic system",
            Self::Natural => "natural deduction",
            Self::Gentzen => "Gentzen’s sequent calculus",
            Self::Display => "the display calculus",
            Self::Focused => "the focused calculus",
        })
    }
}

/// What a rule is, whatever its mode.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Kind {
    /// `a ⊢ a`, for an atom.
    Axiom,
    /// `A ⊢ A`, for any formula.
    Identity,
    /// With the formula in focus on this side.
    FocusedAxiom(Side),
    Cut,
    /// Puts words for their formulas, and changes nothing else.
    Lexicon,
    /// Changes nothing, in silence. Among other silent steps, it marks the line that was written.
    Repetition,
    /// From a premise with the first connective to a conclusion with the second.
    Residuation(Connective, Connective),
    Monotonicity(Connective),
    Distributivity(Connective, Connective),
    Elimination(Connective),
    Introduction(Connective),
    /// The left or the right rule of a connective.
    Logical(Side, Connective),
    /// `⇀` and `↼`: the premise has a formula in focus on this side.
    Focus(Side),
    /// `⇁` and `↽`: the conclusion has.
    Defocus(Side),
    /// A rule of CCG.
    Combinatory(Combination),
    /// A rule of the paper's own, by its place among those.
    Own(u16),
    /// An author's own.
    Postulate,
    Association,
    Commutation,
    /// `I`, `B` or `C` of NL_CL.
    Combinator,
}

impl Kind {
    /// The connectives in the rule's name.
    pub(crate) fn connectives(self) -> SmallVec<[Connective; 2]> {
        match self {
            Self::Residuation(one, other) | Self::Distributivity(one, other) => smallvec![one, other],
            Self::Monotonicity(own)
            | Self::Elimination(own)
            | Self::Introduction(own)
            | Self::Logical(_, own) => {
                smallvec![own]
            }
            _ => SmallVec::new(),
        }
    }

    /// Whether only its row says what it does: no cut elimination, translation or symmetry knows it.
    pub(crate) fn is_custom(self) -> bool {
        matches!(self, Self::Combinatory(_) | Self::Own(_))
    }

    pub(crate) fn is_postulate(self) -> bool {
        matches!(self, Self::Postulate | Self::Association | Self::Commutation | Self::Combinator)
    }

    /// What stands before and after the connectives in the rule's name.
    pub(super) fn affixes(self) -> [&'static str; 2] {
        match self {
            Self::Residuation(..) => ["r", ""],
            Self::Monotonicity(_) => ["m", ""],
            Self::Distributivity(..) => ["d", ""],
            Self::Elimination(_) => ["", "E"],
            Self::Introduction(_) => ["", "I"],
            Self::Logical(Side::Left, _) => ["", "L"],
            Self::Logical(Side::Right, _) => ["", "R"],
            Self::Axiom => ["ax", ""],
            Self::Identity => ["ax′", ""],
            Self::FocusedAxiom(Side::Left) => ["ax⁻", ""],
            Self::FocusedAxiom(Side::Right) => ["ax⁺", ""],
            Self::Cut => ["cut", ""],
            Self::Lexicon => ["Lex", ""],
            Self::Focus(Side::Left) => ["↼", ""],
            Self::Focus(Side::Right) => ["⇀", ""],
            Self::Defocus(Side::Left) => ["↽", ""],
            Self::Defocus(Side::Right) => ["⇁", ""],
            _ => ["", ""],
        }
    }
}

/// What a rule is called. The two directions of a postulate share a name.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct RuleName {
    pub(crate) kind: Kind,
    pub(crate) mode: Mode,
    /// For a postulate, a rule of CCG or of the paper's own, and an axiom that its system calls otherwise.
    pub(crate) word: Option<Name>,
}

impl From<Kind> for RuleName {
    fn from(kind: Kind) -> Self {
        let word = if let Kind::Combinatory(own) = kind { Some(own.to_string().into()) } else { None };
        Self { kind, mode: Mode::UNMARKED, word }
    }
}

impl Connective {
    /// Its symbol in the name of a rule. The left negations are lowered there: without an operand,
    /// nothing else tells them from the right ones.
    pub(crate) fn symbol_alone(self) -> &'static str {
        let facts = self.facts();
        if facts.fixity == Fixity::Infix { facts.symbol } else { facts.spelling }
    }
}
