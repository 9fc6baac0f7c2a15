//! The calculus: formulas, the table of rules, the kernel, cut and the symmetries.

mod calculus;
mod connective;
mod formula;
mod kernel;
mod rule;
mod substitution;
mod text;

pub(crate) use calculus::Calculus;
pub(crate) use connective::{Connective, Fixity, Side, Tonicity};
pub(crate) use formula::{Formula, Label, Name, Sequent, Shape};
pub(crate) use kernel::{Derivation, Hypothesis, Lemma, Premises, Refused, Step};
pub(crate) use rule::{Family, Pattern, Rule, Slot};
pub(crate) use substitution::Substitution;
pub(crate) use text::Labels;
