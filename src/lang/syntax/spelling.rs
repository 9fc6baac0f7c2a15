//! Every way to write a connective or a turnstile.

use crate::logic::{Connective, Fixity};

pub(super) type Spellings<T> = &'static Table<T>;

/// Spellings with what they spell. Of two that fit a text, the first counts.
pub(super) struct Table<T: 'static> {
    rows: &'static [(&'static str, T)],
    /// For each [`key`], the first row that has it, or else the number of rows.
    starts: [u8; 256],
}

impl<T> Table<T> {
    pub(super) const fn new(rows: &'static [(&'static str, T)]) -> Self {
        let (mut starts, mut index) = ([rows.len() as u8; 256], rows.len());
        while index > 0 {
            index -= 1;
            starts[key(rows[index].0)] = index as u8;
        }
        Self { rows, starts }
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = (&'static str, T)> + use<T>
    where
        T: Copy,
    {
        self.rows.iter().copied()
    }
}

/// A byte of the first character. Most symbols take three, and differ in the last.
const fn key(text: &str) -> usize {
    match text.as_bytes() {
        [0xe0..=0xff, _, byte, ..] | [byte, ..] => *byte as usize,
        [] => 0,
    }
}

pub(super) const INFIX: Spellings<Connective> = &Table::new(&[
    ("⊗", Connective::Product),
    ("⇒", Connective::Under),
    ("⇐", Connective::Over),
    ("⊕", Connective::Coproduct),
    ("⇚", Connective::RightDifference),
    ("⇛", Connective::LeftDifference),
    ("\\", Connective::Under),
    ("/", Connective::Over),
    ("⊘", Connective::RightDifference),
    ("⦸", Connective::LeftDifference),
    ("*", Connective::Product),
    ("•", Connective::Product),
    ("·", Connective::Product),
    ("(*)", Connective::Product),
    ("(+)", Connective::Coproduct),
    ("(/)", Connective::RightDifference),
    ("(\\)", Connective::LeftDifference),
]);

pub(super) const PREFIX: Spellings<Connective> = &Table::new(&[
    ("◇", Connective::Diamond),
    ("<>", Connective::Diamond),
    ("□", Connective::Box),
    ("[]", Connective::Box),
    ("₀", Connective::LeftGalois),
    ("_0", Connective::LeftGalois),
    ("⁰", Connective::LeftGalois),
    ("^0", Connective::LeftGalois),
    ("₁", Connective::LeftDualGalois),
    ("_1", Connective::LeftDualGalois),
    ("¹", Connective::LeftDualGalois),
    ("^1", Connective::LeftDualGalois),
]);

pub(super) const POSTFIX: Spellings<Connective> = &Table::new(&[
    ("⁰", Connective::RightGalois),
    ("^0", Connective::RightGalois),
    ("¹", Connective::RightDualGalois),
    ("^1", Connective::RightDualGalois),
]);

pub(super) fn spellings(fixity: Fixity) -> Spellings<Connective> {
    match fixity {
        Fixity::Infix => INFIX,
        Fixity::Prefix => PREFIX,
        Fixity::Postfix => POSTFIX,
        Fixity::Applied | Fixity::Constant => const { &Table::new(&[]) },
    }
}

/// Whether each says that the sequent is derivable.
pub(super) const TURNSTILES: Spellings<bool> =
    &Table::new(&[("⊢", true), ("|-", true), ("⊬", false), ("|/-", false)]);

/// The spelling that `text` starts with: its length, and what it spells.
#[inline]
pub(super) fn spelt<T: Copy>(spellings: Spellings<T>, text: &str) -> Option<(usize, T)> {
    let rows = &spellings.rows[usize::from(spellings.starts[key(text)])..];
    let found = rows.iter().find(|(spelling, _)| starts_with(text, spelling));
    found.map(|&(spelling, meaning)| (spelling.len(), meaning))
}

/// For a few bytes, this is quicker than the call to `memcmp` that [`str::starts_with`] makes.
fn starts_with(text: &str, start: &str) -> bool {
    text.len() >= start.len() && text.bytes().zip(start.bytes()).all(|(found, wanted)| found == wanted)
}

/// A connective in the name of a rule, where a raised digit is the postfix negation.
pub(super) fn connective_in_name(text: &str) -> Option<(usize, Connective)> {
    spelt(INFIX, text).or_else(|| spelt(POSTFIX, text)).or_else(|| spelt(PREFIX, text))
}
