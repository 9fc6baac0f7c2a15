//! The table of connectives, and the operators that are made of them.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

/// A connective of any arity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Connective {
    Product,
    Under,
    Over,
    Coproduct,
    RightDifference,
    LeftDifference,
    Diamond,
    Box,
    LeftGalois,
    RightGalois,
    LeftDualGalois,
    RightDualGalois,
}

/// Where a connective is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fixity {
    Infix,
    Prefix,
    Postfix,
}

/// A side of the turnstile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Side {
    Left,
    Right,
}

/// Whether an operand keeps or reverses the order of derivability.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tonicity {
    Up,
    Down,
}

impl Side {
    pub(crate) fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// The side on which residuation would put an operand of a formula that stands on this side.
    pub(crate) fn through(self, tonicity: Tonicity) -> Self {
        match tonicity {
            Tonicity::Up => self,
            Tonicity::Down => self.opposite(),
        }
    }
}

/// A row of the table.
#[derive(Debug)]
pub(crate) struct Facts {
    pub(crate) connective: Connective,
    /// As Kokke (2015) writes it. No two connectives share it.
    pub(crate) spelling: &'static str,
    /// As it is typeset. The two negations of a pair differ only in fixity.
    pub(crate) symbol: &'static str,
    /// As it is read aloud.
    pub(crate) name: &'static str,
    pub(crate) fixity: Fixity,
    pub(crate) operands: &'static [Tonicity],
    /// The side on which residuation takes it apart. On the other, only monotonicity does.
    pub(crate) home: Side,
    /// Its image under ⋈.
    pub(crate) mirror: Connective,
    /// Its image under ∞.
    pub(crate) dual: Connective,
}

macro_rules! table {
    ($($connective:ident $spelling:literal $symbol:literal $name:literal $fixity:ident
       [$($operand:ident)*] $home:ident $mirror:ident $dual:ident;)*) => {
        [$(Facts {
            connective: Connective::$connective,
            spelling: $spelling,
            symbol: $symbol,
            name: $name,
            fixity: Fixity::$fixity,
            operands: &[$(Tonicity::$operand),*],
            home: Side::$home,
            mirror: Connective::$mirror,
            dual: Connective::$dual,
        }),*]
    };
}

static TABLE: [Facts; Connective::COUNT] = table! {
    Product         "⊗" "⊗"  "times"               Infix   [Up Up]   Left  Product         Coproduct;
    Under           "⇒" "\\" "under"               Infix   [Down Up] Right Over            RightDifference;
    Over            "⇐" "/"  "over"                Infix   [Up Down] Right Under           LeftDifference;
    Coproduct       "⊕" "⊕"  "plus"                Infix   [Up Up]   Right Coproduct       Product;
    RightDifference "⇚" "⊘"  "less"                Infix   [Up Down] Left  LeftDifference  Under;
    LeftDifference  "⇛" "⦸"  "from"                Infix   [Down Up] Left  RightDifference Over;
    Diamond         "◇" "◇"  "diamond"             Prefix  [Up]      Left  Diamond         Box;
    Box             "□" "□"  "box"                 Prefix  [Up]      Right Box             Diamond;
    LeftGalois      "₀" "⁰"  "left negation"       Prefix  [Down]    Right RightGalois     RightDualGalois;
    RightGalois     "⁰" "⁰"  "right negation"      Postfix [Down]    Right LeftGalois      LeftDualGalois;
    LeftDualGalois  "₁" "¹"  "left dual negation"  Prefix  [Down]    Left  RightDualGalois RightGalois;
    RightDualGalois "¹" "¹"  "right dual negation" Postfix [Down]    Left  LeftDualGalois  LeftGalois;
};

impl Connective {
    pub(crate) const COUNT: usize = 12;

    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|facts| facts.connective)
    }

    pub(crate) fn facts(self) -> &'static Facts {
        &TABLE[self as usize]
    }

    /// What a product or diamond turns into when residuation leaves one of its operands alone on the left.
    pub(crate) fn residual(self, operand: u8) -> Self {
        match (self, operand) {
            (Self::Diamond, _) => Self::Box,
            (_, 0) => Self::Over,
            _ => Self::Under,
        }
    }
}

/// Which copy of a connective is meant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Mode(Option<&'static &'static str>);

impl Mode {
    pub(crate) const UNMARKED: Self = Self(None);
    /// The second mode of NL_CL. No author's mode has this name.
    pub(crate) const CONTINUATION: Self = Self(Some(&"∘"));

    /// Names are kept for good, so that a mode is as cheap to copy as a connective.
    pub(crate) fn named(name: &str) -> Self {
        static NAMES: LazyLock<Mutex<FxHashMap<&str, &&str>>> = LazyLock::new(Mutex::default);
        let mut names = NAMES.lock().unwrap_or_else(PoisonError::into_inner);
        let kept =
            names.get(name).copied().unwrap_or_else(|| Box::leak(Box::new(&*String::from(name).leak())));
        names.insert(kept, kept);
        Self(Some(kept))
    }

    /// As it is written after `_`.
    pub(crate) fn name(self) -> Option<&'static str> {
        if self == Self::CONTINUATION { Some("c") } else { self.0.copied() }
    }
}

/// What builds a formula or a structure from its parts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Operator {
    Logical(Connective, Mode),
    /// The comma, the angle brackets, or a connective between dots.
    Structural(Connective, Mode),
    /// `[A]`, in a focused sequent.
    Focus,
    /// `Γ[Δ]`, in a rule.
    Context,
}

impl From<Connective> for Operator {
    fn from(connective: Connective) -> Self {
        Self::Logical(connective, Mode::UNMARKED)
    }
}

impl Operator {
    pub(crate) const COMMA: Self = Self::Structural(Connective::Product, Mode::UNMARKED);

    /// The connective of a logical or structural operator, with its mode.
    pub(crate) fn connective(self) -> Option<(Connective, Mode)> {
        match self {
            Self::Logical(connective, mode) | Self::Structural(connective, mode) => Some((connective, mode)),
            Self::Focus | Self::Context => None,
        }
    }

    pub(crate) fn tonicities(self) -> &'static [Tonicity] {
        self.connective().map_or(&[Tonicity::Up], |(connective, _)| connective.facts().operands)
    }
}

/// A set of operators, as far as a calculus or a system tells them apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Operators(u16);

impl Operators {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const STRUCTURE: Self = Self(1 << Connective::COUNT);
    pub(crate) const FOCUS: Self = Self(2 << Connective::COUNT);
    /// Any mode but the unmarked one.
    pub(crate) const MODES: Self = Self(4 << Connective::COUNT);
    const CONTEXT: Self = Self(8 << Connective::COUNT);

    pub(crate) fn of(operator: Operator) -> Self {
        let of = |connective: Connective, mode: Mode| {
            Self(1 << connective as u16).with(if mode.0.is_some() { Self::MODES } else { Self::NONE })
        };
        match operator {
            Operator::Logical(connective, mode) => of(connective, mode),
            Operator::Structural(connective, mode) => of(connective, mode).with(Self::STRUCTURE),
            Operator::Focus => Self::FOCUS,
            Operator::Context => Self::CONTEXT,
        }
    }

    pub(crate) fn with(self, more: Self) -> Self {
        Self(self.0 | more.0)
    }

    pub(crate) fn are_among(self, others: Self) -> bool {
        self.with(others) == others
    }

    pub(crate) fn are_logical(self) -> bool {
        self.0 & (Self::STRUCTURE.0 | Self::FOCUS.0 | Self::CONTEXT.0) == 0
    }

    pub(crate) fn has_focus(self) -> bool {
        Self::FOCUS.are_among(self)
    }

    pub(crate) fn has_context(self) -> bool {
        Self::CONTEXT.are_among(self)
    }

    pub(crate) fn connectives(self) -> impl Iterator<Item = Connective> {
        Connective::all().filter(move |&connective| Self::of(connective.into()).are_among(self))
    }
}
