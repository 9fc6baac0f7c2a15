//! An author's notation: the symbols that stand for the standard ones, and where modes and results are written.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashSet;

use super::annotation::Name;
use super::connective::{Connective, Mode};
use super::glyph::Glyph;

/// What a symbol can stand for. Without a mode, a connective or rule is meant in all modes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Signified {
    Logical(Connective, Option<Mode>),
    Structural(Connective, Option<Mode>),
    Turnstile {
        derivable: bool,
    },
    /// An operator of terms, by its standard symbol.
    Operator(Name),
    /// Or an abbreviation.
    Atom(Name),
    Constant(Name),
    /// By its standard name in the unmarked mode.
    Rule(Name, Option<Mode>),
}

/// The default is the standard notation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Symbolism {
    latest: Option<&'static Declared>,
    pub(crate) raises_modes: bool,
    /// `X \ Y` has the result X.
    pub(crate) is_result_first: bool,
}

/// A symbol, and those that were declared before it.
#[derive(Debug, PartialEq, Eq, Hash)]
struct Declared {
    signified: Signified,
    glyph: Glyph,
    earlier: Option<&'static Declared>,
}

impl Symbolism {
    /// With `glyph` in place of any symbol that `signified` has had.
    pub(crate) fn with(self, signified: Signified, glyph: Glyph) -> Self {
        let mut others: Vec<_> = self.symbols().filter(|(own, _)| **own != signified).collect();
        others.reverse();
        let pushed =
            |so_far: Self, (own, glyph): (&Signified, &Glyph)| so_far.pushed(own.clone(), glyph.clone());
        let without = self
            .glyph(&signified)
            .map_or(self, |_| others.into_iter().fold(Self { latest: None, ..self }, pushed));
        without.pushed(signified, glyph)
    }

    /// With `glyph` beside any symbol that `signified` has. Symbols are kept for good, as modes are, so that a notation
    /// is cheap to copy.
    pub(crate) fn pushed(self, signified: Signified, glyph: Glyph) -> Self {
        static KEPT: LazyLock<Mutex<FxHashSet<&Declared>>> = LazyLock::new(Mutex::default);
        let declared = Declared { signified, glyph, earlier: self.latest };
        let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
        let latest = kept.get(&declared).copied().unwrap_or_else(|| Box::leak(Box::new(declared)));
        kept.insert(latest);
        Self { latest: Some(latest), ..self }
    }

    /// From the latest to the first.
    pub(crate) fn symbols(self) -> impl Iterator<Item = (&'static Signified, &'static Glyph)> {
        std::iter::successors(self.latest, |own| own.earlier).map(|own| (&own.signified, &own.glyph))
    }

    pub(crate) fn has_symbols(self) -> bool {
        self.latest.is_some()
    }

    /// Whether it has the symbols of `earlier`, and at most some more.
    pub(crate) fn extends(self, earlier: Self) -> bool {
        let mut stages = std::iter::successors(Some(self.latest), |own| own.map(|own| own.earlier));
        stages.any(|latest| latest == earlier.latest)
    }

    pub(crate) fn glyph(self, signified: &Signified) -> Option<&'static Glyph> {
        self.symbols().find(|(own, _)| *own == signified).map(|(_, glyph)| glyph)
    }

    /// The atom, constant or the like whose symbol is typed as `text`.
    pub(crate) fn typed_as(self, text: &str) -> impl Iterator<Item = &'static Signified> {
        self.symbols().filter(move |(_, glyph)| *glyph.typed == *text).map(|(signified, _)| signified)
    }

    /// A name as plain text. `kind` says what it is the name of.
    pub(crate) fn name(self, kind: fn(Name) -> Signified, name: Name) -> Name {
        self.glyph(&kind(name.clone())).map_or(name, |glyph| glyph.text.clone())
    }

    pub(crate) fn turnstile(self, derivable: bool) -> &'static str {
        let standard = if derivable { "⊢" } else { "⊬" };
        self.glyph(&Signified::Turnstile { derivable }).map_or(standard, |glyph| &glyph.text)
    }
}
