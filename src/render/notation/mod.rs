//! Formulas, sequents, terms and rule names as runs of typed pieces, which each format sets its own way.

mod piece;
mod run;

pub(crate) use piece::{Mark, Piece, RuleLabel};
pub(crate) use run::Run;
