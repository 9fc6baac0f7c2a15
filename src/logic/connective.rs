//! The table of connectives.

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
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
}
