//! An author's notation: the symbols that stand for the standard ones, and where modes and results are written.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::annotation::Name;
use super::connective::{Connective, Mode};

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

/// How an author's symbol is typed and printed.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Glyph {
    /// For plain text, and for the page if there is no `math`.
    pub(crate) text: Name,
    /// The same as the parser meets it, where look-alikes are one character.
    pub(crate) typed: Name,
    pub(crate) math: Option<GlyphMath>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct GlyphMath {
    /// Without the paper's macros.
    pub(crate) latex: String,
    pub(crate) mathml: String,
    /// The characters that it shows, with `_` before those that are raised or lowered.
    pub(crate) characters: String,
    /// If it is one base with a superscript, as `\Box^{\downarrow}` is: the MathML of those two.
    pub(crate) raised: Option<[String; 2]>,
}

impl Glyph {
    /// The characters on the page.
    pub(crate) fn shown(&self) -> &str {
        self.math.as_ref().map_or(&self.text, |math| &math.characters)
    }

    /// The base and the superscript of its math, if it has room for an index under that.
    pub(crate) fn raised(&self) -> Option<&[String; 2]> {
        self.math.as_ref()?.raised.as_ref()
    }

    /// The name that it is, if it is set as other names are.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        let is_name = self.text.starts_with(char::is_alphabetic)
            && self.text.chars().all(|own| joins_name(own) || own == '-');
        (is_name && self.math.is_none()).then_some(&self.text)
    }
}

/// Whether a character would run on into a name that stands right beside it.
pub(crate) fn joins_name(character: char) -> bool {
    character.is_alphabetic()
        || matches!(character, '0'..='9' | '₀'..='₉' | '_' | '\'' | '′')
        || is_combining_mark(character)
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

    /// Symbols are kept for good, as modes are, so that a notation is cheap to copy.
    fn pushed(self, signified: Signified, glyph: Glyph) -> Self {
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
