//! Meanings: simply typed terms, their normal forms, and the CPS translation of proofs.

mod notation;

pub(crate) use notation::{Notation, Token};

/// Which CPS translation gives proofs their meaning.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Semantics {
    #[default]
    CallByValue,
    CallByName,
}
