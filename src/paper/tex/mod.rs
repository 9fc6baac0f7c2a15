//! The TeX that papers and bibliographies hold: macros, math, and marked-up text.

mod bussproofs;
mod equation;
mod macros;
mod math;
pub(super) mod scan;
mod symbols;
mod text;

pub(super) use bussproofs::trees_as_fractions;
pub(super) use equation::{Display, ROW_NUMBER, Tag, is_math_environment};
pub(super) use macros::{Macros, starts_definition};
pub(super) use math::{MathError, stand_ins, to_mathml};
pub(super) use text::{Marked, Node};

/// How deep groups and macros may nest.
const MAX_DEPTH: usize = 100;
