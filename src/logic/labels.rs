//! The name of a rule as the parts that are written for it.

use std::fmt::{self, Display, Formatter};

use super::annotation::Name;
use super::connective::Mode;
use super::glyph::Glyph;
use super::names::RuleName;
use super::sign::{Form, ModeIndex, Sign};
use super::symbolism::{Signified, Symbolism};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum NamePart<'a> {
    Text(&'a str),
    Connective(Sign),
    /// The author's symbol for the whole name.
    Symbol(&'static Glyph, Option<ModeIndex>),
}

impl RuleName {
    pub(crate) fn parts(&self, symbolism: Symbolism) -> Vec<NamePart<'_>> {
        let declared = symbolism.has_symbols().then(|| {
            let name = self.unmarked();
            symbolism.in_mode(|mode| Signified::Rule(name.clone(), mode), self.mode)
        });
        if let Some((glyph, index)) = declared.flatten() {
            return vec![NamePart::Symbol(glyph, index)];
        }
        let ([before, after], connectives) = (self.kind.affixes(), self.kind.connectives());
        let signs = (1..).zip(&connectives).map(|(number, &own)| {
            let sign = symbolism.sign(own, self.mode, Form::Alone);
            // A named mode is written once, after the last connective.
            let is_indexed = number == connectives.len() || self.mode == Mode::CONTINUATION;
            NamePart::Connective(Sign { index: sign.index.filter(|_| is_indexed), ..sign })
        });
        let parts = [NamePart::Text(self.word.as_deref().unwrap_or(before))].into_iter().chain(signs);
        parts.chain([NamePart::Text(after)]).filter(|part| *part != NamePart::Text("")).collect()
    }

    /// The standard name without its mode, by which a symbol knows the rule.
    pub(crate) fn unmarked(&self) -> Name {
        let unmarked = Self { mode: Mode::UNMARKED, ..self.clone() };
        unmarked.parts(Symbolism::default()).iter().map(ToString::to_string).collect::<String>().into()
    }

    /// As Kokke (2015) writes it, with arrows for slashes.
    pub(crate) fn with_arrows(&self) -> impl Display {
        let standard = Symbolism::default();
        fmt::from_fn(move |f| {
            self.parts(standard).into_iter().try_for_each(|part| {
                let NamePart::Connective(sign) = part else { return part.fmt(f) };
                f.write_str(sign.connective.facts().spelling)?;
                standard.index(sign.mode).map_or(Ok(()), |index| index.fmt(f))
            })
        })
    }
}

impl Display for NamePart<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Connective(sign) => sign.fmt(f),
            Self::Symbol(glyph, None) => f.write_str(&glyph.text),
            Self::Symbol(glyph, Some(index)) => write!(f, "{}{index}", glyph.text),
        }
    }
}
