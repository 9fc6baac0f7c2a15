//! The text to parse, with the few declarations that decide how its symbols are read.

use super::clean::Cleaned;
use crate::logic::{Connective, Mode, Name, Operator, Signified, Symbolism, System};

/// A block or a span, as the grammar in force reads it.
#[derive(Clone, Debug)]
pub(in crate::lang) struct Input<'a> {
    pub(super) text: &'a str,
    pub(super) bold: &'a [usize],
    pub(super) long_arrows: &'a [usize],
    /// The marked modes. `_x` is a mode only if it is one of these.
    pub(in crate::lang) modes: Vec<Mode>,
    pub(in crate::lang) system: System,
    /// With a symbol for each of `operators`.
    pub(in crate::lang) symbolism: Symbolism,
    /// The paper's own connectives and structural constants.
    pub(in crate::lang) operators: Vec<Operator>,
    /// The names of the paper's own rules, and those of its postulates that hold symbols.
    pub(in crate::lang) signed_names: Vec<Name>,
    /// Whether a row of commas needs no brackets.
    pub(in crate::lang) associates: bool,
    /// Whether one may leave them open.
    pub(in crate::lang) has_open_rows: bool,
    /// Whether `Γ[…]` is a context, as it is in a rule.
    pub(super) has_contexts: bool,
    /// The declared constants that start with `λ`, or are infix.
    pub(in crate::lang) special_constants: Vec<Name>,
    /// Whether `lift` is a declared constant, and so no keyword in a claim.
    pub(in crate::lang) has_lift_constant: bool,
    /// Whether `up`, `to` and `equivalence` are all declared constants, and so no keywords in a claim.
    pub(in crate::lang) has_equivalence_constants: bool,
}

/// Where a symbol can stand. Symbols of different places never meet.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(in crate::lang) enum Place {
    Sequent,
    Term,
    Proof,
}

impl Place {
    pub(in crate::lang) fn of(signified: &Signified) -> Self {
        match signified {
            Signified::Operator(_) | Signified::Constant(_) => Self::Term,
            Signified::Rule(..) => Self::Proof,
            _ => Self::Sequent,
        }
    }
}

impl<'a> Input<'a> {
    /// As a paper reads it that has declared nothing.
    pub(in crate::lang) fn new(cleaned: &'a Cleaned) -> Self {
        let (text, bold, system) = (&cleaned.text, &cleaned.bold, System::Algebraic);
        Self {
            text,
            bold,
            long_arrows: &cleaned.long_arrows,
            operators: Vec::new(),
            has_open_rows: false,
            has_contexts: false,
            modes: Vec::new(),
            system,
            symbolism: Symbolism::default(),
            signed_names: Vec::new(),
            associates: false,
            special_constants: Vec::new(),
            has_lift_constant: false,
            has_equivalence_constants: false,
        }
    }

    pub(super) fn has_ring(&self) -> bool {
        self.modes.first() == Some(&Mode::CONTINUATION)
    }

    /// Whether the calculus is CCG.
    pub(super) fn has_modalities(&self) -> bool {
        self.modes.first() == Some(&Mode::APPLICATIVE)
    }

    /// The connective of NL_CL that `text` starts with, and its length.
    pub(super) fn continued(&self, text: &str) -> Option<(usize, Connective)> {
        const SPELLINGS: [(&str, Connective); 3] =
            [("//", Connective::Over), ("\\\\", Connective::Under), ("∘", Connective::Product)];
        let text = self.has_ring().then_some(text)?;
        let found = SPELLINGS.into_iter().find(|(spelling, _)| text.starts_with(spelling));
        found.map(|(spelling, connective)| (spelling.len(), connective))
    }

    /// The declared mode that `text` starts with, as `_v`, `_{v}` or `₁`, and its length. The longest
    /// name wins, so that no space is needed in `/_vE`. Where modes are raised, `^v` is one too.
    pub(super) fn mode(&self, text: &str) -> Option<(usize, Mode)> {
        let index = text.strip_prefix('_').or(text.strip_prefix('^').filter(|_| self.symbolism.raises_modes));
        let length = |name: &str| {
            let braced = || index?.strip_prefix('{')?.strip_prefix(name)?.strip_prefix('}');
            let lowered = || {
                name.chars().try_fold(text, |rest, digit| {
                    rest.strip_prefix(char::from_u32('₀' as u32 + digit.to_digit(10)?)?)
                })
            };
            let plain = index.and_then(|rest| rest.strip_prefix(name));
            plain.or_else(braced).or_else(lowered).map(|rest| text.len() - rest.len())
        };
        // `⋄` has been cleaned to `◇`.
        const MODALITIES: [(&str, Mode); 5] = [
            ("*", Mode::APPLICATIVE),
            ("★", Mode::APPLICATIVE),
            ("^", Mode::HARMONIC),
            ("◇", Mode::HARMONIC),
            ("x", Mode::CROSSED),
        ];
        let names = self.modes.iter().filter_map(|&mode| Some((mode.name()?, mode)));
        (MODALITIES.into_iter().filter(|_| self.has_modalities()).chain(names))
            .filter_map(|(name, mode)| Some((length(name)?, mode)))
            .max_by_key(|(length, _)| *length)
    }
}
