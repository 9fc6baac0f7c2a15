//! A connective as it is written at one place, in source and on the page.

use std::fmt::{self, Display, Formatter};

use super::connective::{Connective, Fixity, Mode};
use super::glyph::{Glyph, joins_name};
use super::symbolism::{Signified, Symbolism};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sign {
    pub(crate) connective: Connective,
    pub(crate) mode: Mode,
    pub(crate) form: Form,
    /// The author's, in place of the standard symbol.
    pub(crate) glyph: Option<&'static Glyph>,
    pub(crate) index: Option<ModeIndex>,
}

/// How a connective is set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Form {
    Logical,
    /// Structural, between dots.
    Dotted,
    /// Structural, with a symbol of its own such as `∘`.
    Structural,
    /// Without operands, and so without space.
    Alone,
}

/// The name of a mode after a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct ModeIndex {
    pub(crate) name: &'static str,
    pub(crate) is_raised: bool,
}

impl Symbolism {
    pub(crate) fn index(self, mode: Mode) -> Option<ModeIndex> {
        mode.name().map(|name| ModeIndex { name, is_raised: self.raises_modes })
    }

    /// The symbol for just this mode, which has no index, or else that for all modes.
    pub(super) fn in_mode(
        self,
        signified: impl Fn(Option<Mode>) -> Signified,
        mode: Mode,
    ) -> Option<(&'static Glyph, Option<ModeIndex>)> {
        let own = self.glyph(&signified(Some(mode))).map(|glyph| (glyph, None));
        own.or_else(|| Some((self.glyph(&signified(None))?, self.index(mode))))
    }

    pub(crate) fn sign(self, connective: Connective, mode: Mode, form: Form) -> Sign {
        let glyph = connective.facts().glyph.as_ref();
        let standard = Sign { connective, mode, form, glyph, index: self.index(mode) };
        // The hollow slashes and the ring of NL_CL are symbols for one mode.
        let has_own =
            mode == Mode::CONTINUATION && (standard.has_slash_for_standard() || form == Form::Structural);
        let declared = |kind: fn(Connective, Option<Mode>) -> Signified| {
            self.in_mode(|own| kind(connective, own), mode).filter(|(_, index)| !has_own || index.is_none())
        };
        let (form, declared) = match form {
            Form::Dotted | Form::Structural if let Some(own) = declared(Signified::Structural) => {
                (Form::Structural, Some(own))
            }
            Form::Structural => (form, None),
            _ => (form, declared(Signified::Logical)),
        };
        match declared {
            Some((glyph, index)) => Sign { form, glyph: Some(glyph), index, ..standard },
            None => Sign { index: standard.index.filter(|_| !has_own), ..standard },
        }
    }
}

impl Sign {
    pub(crate) fn is_infix(self) -> bool {
        self.form != Form::Alone && self.connective.facts().fixity == Fixity::Infix
    }

    fn has_slash_for_standard(self) -> bool {
        matches!(self.connective, Connective::Under | Connective::Over)
    }

    /// Whether it looks like a slash, which is set without space.
    pub(crate) fn is_slash(self) -> bool {
        self.glyph.map_or(self.has_slash_for_standard(), |glyph| glyph.shown().starts_with(['/', '\\', '∖']))
    }

    /// Whether it is a slash of NL_CL's continuation mode, which is hollow and has no index.
    pub(crate) fn is_hollow(self) -> bool {
        self.glyph.is_none() && self.is_slash() && self.mode == Mode::CONTINUATION
    }

    /// Without an operand or between dots, only their height tells the left negations from the right ones.
    pub(crate) fn symbol(self) -> &'static str {
        match (self.glyph, self.form) {
            (Some(glyph), _) => &glyph.text,
            (_, Form::Structural) => "∘",
            (_, Form::Logical) => self.connective.facts().symbol,
            _ => self.connective.symbol_alone(),
        }
    }

    /// Whether it is a word, which must be kept apart from the name of its operand.
    pub(crate) fn is_word(self) -> bool {
        let touches = |glyph: &Glyph| match self.connective.facts().fixity {
            Fixity::Applied | Fixity::Constant => false,
            Fixity::Postfix => glyph.typed.starts_with(joins_name),
            _ => glyph.typed.ends_with(joins_name),
        };
        matches!(self.form, Form::Logical | Form::Structural) && self.glyph.is_some_and(touches)
    }

    /// Whether its index goes under the superscript of its symbol.
    pub(crate) fn tucks_index(self) -> bool {
        self.glyph.and_then(Glyph::raised).is_some() && self.index.is_some_and(|index| !index.is_raised)
    }

    /// Without the space around it.
    pub(crate) fn bare(self) -> impl Display {
        fmt::from_fn(move |f| {
            let dot = if self.form == Form::Dotted { "·" } else { "" };
            write!(f, "{dot}{}", self.symbol().repeat(1 + usize::from(self.is_hollow())))?;
            self.index.map_or(Ok(()), |index| index.fmt(f))?;
            f.write_str(dot)
        })
    }
}

impl Display for Sign {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        // A name would run on from the mode of a prefix.
        let runs_on = self.is_word() || (self.form == Form::Logical && self.index.is_some());
        match self.connective.facts().fixity {
            _ if self.is_infix() => write!(f, " {} ", self.bare()),
            Fixity::Prefix if runs_on => write!(f, "{} ", self.bare()),
            Fixity::Postfix if runs_on => write!(f, " {}", self.bare()),
            _ => self.bare().fmt(f),
        }
    }
}

impl Display for ModeIndex {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.is_raised { '^' } else { '_' }, self.name)
    }
}
