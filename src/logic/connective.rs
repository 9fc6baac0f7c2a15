//! The table of connectives, and the operators that are made of them.

use std::sync::{LazyLock, Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::glyph::Glyph;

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
    /// One that a paper has declared, by its number.
    Own(u16),
}

/// Where a connective is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Fixity {
    Infix,
    Prefix,
    Postfix,
    /// As in `q(A, B, C)`.
    Applied,
    /// Without operands.
    Constant,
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
    /// Of a paper's own connective. Only its rules tell what it is, so its tonicities, home and images say nothing.
    pub(crate) glyph: Option<Glyph>,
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
            glyph: None,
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

/// The rows that papers have added. They are kept for good, so that a connective is cheap to copy.
static DECLARED: LazyLock<Box<[OnceLock<&Facts>]>> =
    LazyLock::new(|| (0..=u16::MAX).map(|_| OnceLock::new()).collect());

impl Connective {
    /// How many are built in.
    pub(crate) const COUNT: usize = 12;

    /// The connective that is written so, in whichever paper. `None` once the numbers have run out.
    pub(crate) fn declared(glyph: Glyph, fixity: Fixity, arity: usize) -> Option<Self> {
        type Written = (Glyph, Fixity, usize);
        static NUMBERS: LazyLock<Mutex<FxHashMap<Written, u16>>> = LazyLock::new(Mutex::default);
        let mut numbers = NUMBERS.lock().unwrap_or_else(PoisonError::into_inner);
        let key = (glyph.clone(), fixity, arity);
        let number = numbers.get(&key).copied().or(u16::try_from(numbers.len()).ok())?;
        numbers.insert(key, number);
        let connective = Self::Own(number);
        DECLARED[usize::from(number)].get_or_init(|| {
            let [spelling, symbol] = [&glyph.typed, &glyph.text].map(|text| &*text.to_string().leak());
            Box::leak(Box::new(Facts {
                connective,
                spelling,
                symbol,
                name: symbol,
                fixity,
                operands: vec![Tonicity::Up; arity].leak(),
                home: Side::Left,
                mirror: connective,
                dual: connective,
                glyph: Some(glyph),
            }))
        });
        Some(connective)
    }

    pub(crate) fn is_own(self) -> bool {
        matches!(self, Self::Own(_))
    }

    /// Its place in the table. All of a paper's own come just after that.
    #[inline]
    pub(crate) fn index(self) -> usize {
        match self {
            Self::Product => 0,
            Self::Under => 1,
            Self::Over => 2,
            Self::Coproduct => 3,
            Self::RightDifference => 4,
            Self::LeftDifference => 5,
            Self::Diamond => 6,
            Self::Box => 7,
            Self::LeftGalois => 8,
            Self::RightGalois => 9,
            Self::LeftDualGalois => 10,
            Self::RightDualGalois => 11,
            Self::Own(_) => Self::COUNT,
        }
    }

    /// Those that are built in.
    pub(crate) fn all() -> impl Iterator<Item = Self> {
        TABLE.iter().map(|facts| facts.connective)
    }

    #[inline]
    pub(crate) fn facts(self) -> &'static Facts {
        #[cold]
        fn declared(number: u16) -> &'static Facts {
            DECLARED[usize::from(number)].get().expect("a number is given out with its row")
        }
        if let Self::Own(number) = self { declared(number) } else { &TABLE[self.index()] }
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
    /// The modalities of CCG, which allow application only, also the harmonic rules, or also the crossed ones.
    pub(crate) const APPLICATIVE: Self = Self(Some(&"⋆"));
    pub(crate) const HARMONIC: Self = Self(Some(&"⋄"));
    pub(crate) const CROSSED: Self = Self(Some(&"×"));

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
    /// `Γ[Δ]`, in a rule, by the place of its letter in [`STRUCTURE_LETTERS`].
    Context(u8),
}

/// Those that stand for structures and contexts.
pub(crate) const STRUCTURE_LETTERS: [char; 4] = ['Γ', 'Δ', 'Θ', 'Σ'];

impl From<Connective> for Operator {
    fn from(connective: Connective) -> Self {
        Self::Logical(connective, Mode::UNMARKED)
    }
}

impl Operator {
    pub(crate) const COMMA: Self = Self::Structural(Connective::Product, Mode::UNMARKED);
    /// `Γ[…]`.
    pub(crate) const CONTEXT: Self = Self::Context(0);

    /// The connective of a logical or structural operator, with its mode.
    pub(crate) fn connective(self) -> Option<(Connective, Mode)> {
        match self {
            Self::Logical(connective, mode) | Self::Structural(connective, mode) => Some((connective, mode)),
            Self::Focus | Self::Context(_) => None,
        }
    }

    /// Whether a slash of CCG may stand where `other` is wanted: unless a ⋄ meets a ×.
    pub(crate) fn is_like(self, other: Self) -> bool {
        matches!((self, other), (Self::Logical(one, own), Self::Logical(another, others))
            if one == another && ![[own, others], [others, own]].contains(&[Mode::HARMONIC, Mode::CROSSED]))
    }

    pub(crate) fn tonicities(self) -> &'static [Tonicity] {
        self.connective().map_or(&[Tonicity::Up], |(connective, _)| connective.facts().operands)
    }
}

/// A set of operators, as far as a calculus or a system tells them apart.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Operators(u32);

impl Operators {
    pub(crate) const NONE: Self = Self(0);
    /// Any connective of a paper's own.
    pub(crate) const OWN: Self = Self(1 << Connective::COUNT);
    pub(crate) const FOCUS: Self = Self(2 << Connective::COUNT);
    /// Any mode but the unmarked one.
    pub(crate) const MODES: Self = Self(4 << Connective::COUNT);
    const CONTEXT: Self = Self(8 << Connective::COUNT);
    pub(crate) const STRUCTURE: Self = Self(16 << Connective::COUNT);

    pub(crate) fn of(operator: Operator) -> Self {
        let of = |connective: Connective, mode: Mode| {
            Self(1 << connective.index()).with(if mode.0.is_some() { Self::MODES } else { Self::NONE })
        };
        match operator {
            Operator::Logical(connective, mode) => of(connective, mode),
            Operator::Structural(connective, mode) => of(connective, mode).with(Self::STRUCTURE),
            Operator::Focus => Self::FOCUS,
            Operator::Context(_) => Self::CONTEXT,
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

    /// Those that are built in.
    pub(crate) fn connectives(self) -> impl Iterator<Item = Connective> {
        Connective::all().filter(move |&connective| Self::of(connective.into()).are_among(self))
    }
}
