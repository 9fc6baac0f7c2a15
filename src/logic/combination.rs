//! The names of the rules of CCG.

use std::fmt::{self, Display, Formatter};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Combination {
    /// Whether the main functor stands on the left.
    pub(crate) is_forward: bool,
    pub(crate) family: Family,
    pub(crate) is_crossed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Family {
    Application,
    Composition,
    /// Into a functor of two arguments.
    SecondComposition,
    Substitution,
    Raising,
}

impl Combination {
    pub(crate) const fn harmonic(is_forward: bool, family: Family) -> Self {
        Self { is_forward, family, is_crossed: false }
    }

    /// `x` may stand for `×` and `2` for `²`, in either order.
    pub(crate) fn named(name: &str) -> Option<Self> {
        let plain = name.replace('×', "x").replace('²', "2").replace(['_', '^'], "");
        let (family, is_crossed) = match plain.strip_prefix(['>', '<'])? {
            "" => (Family::Application, false),
            "T" => (Family::Raising, false),
            own @ ("B" | "Bx") => (Family::Composition, own.contains('x')),
            own @ ("B2" | "Bx2" | "B2x") => (Family::SecondComposition, own.contains('x')),
            own @ ("S" | "Sx") => (Family::Substitution, own.contains('x')),
            _ => return None,
        };
        Some(Self { is_forward: plain.starts_with('>'), family, is_crossed })
    }
}

impl Display for Combination {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let letter = match self.family {
            Family::Application => "",
            Family::Composition => "B",
            Family::SecondComposition => "B²",
            Family::Substitution => "S",
            Family::Raising => "T",
        };
        write!(
            f,
            "{}{letter}{}",
            if self.is_forward { '>' } else { '<' },
            if self.is_crossed { "×" } else { "" }
        )
    }
}
