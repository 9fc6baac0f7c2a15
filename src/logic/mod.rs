//! The calculus: formulas, the table of rules, the kernel, cut and the symmetries.

mod calculus;
mod connective;
mod construct;
mod cut;
mod formula;
mod kernel;
mod normal;
mod origin;
#[cfg(test)]
pub(crate) mod random;
mod rule;
mod substitution;
mod symmetry;
#[cfg(test)]
mod tests;
mod text;
mod tidy;

pub(crate) use calculus::Calculus;
pub(crate) use connective::{Connective, Fixity, Side, Tonicity};
pub(crate) use construct::{
    Failure, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE, MAX_HEIGHT, MAX_STEPS, conclude, reflexivity, relabel,
};
pub(crate) use cut::{MAX_WORK, Rewritten, rewrite_once};
pub(crate) use formula::{Formula, Label, Name, Sequent, Shape};
pub(crate) use kernel::{Derivation, Hypothesis, Lemma, Premises, Step};
pub(crate) use normal::{cut_free, expanded, same_steps};
pub(crate) use rule::{Family, Pattern, Rule, Slot};
pub(crate) use substitution::Substitution;
pub(crate) use symmetry::Symmetry;
pub(crate) use text::Labels;
pub(crate) use tidy::tidy;
