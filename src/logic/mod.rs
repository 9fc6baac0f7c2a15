//! The calculi: formulas, the kernel and its tables of rules, cut, symmetries and translations.

mod abbreviations;
mod abstraction;
mod annotation;
mod calculus;
mod ccg;
mod combination;
mod connective;
mod construct;
mod custom;
mod cut;
mod features;
mod formula;
mod glyph;
mod grounding;
mod hypotheses;
mod kernel;
mod labels;
mod links;
mod names;
mod normal;
mod origin;
#[cfg(test)]
pub(crate) mod random;
mod rearrange;
mod rows;
mod sign;
mod substitution;
mod symbolism;
mod symbols;
mod symmetry;
mod tables;
#[cfg(test)]
mod tests;
mod text;
mod tidy;
mod translate;
mod words;

pub(crate) use abstraction::{Combinator, LambdaStep, RING, abstracted, applied};
pub(crate) use annotation::{Abbreviation, Annotation, FeatureValue, Label, Name, Parameter};
pub(crate) use calculus::{Calculus, Definition, Postulate};
pub(crate) use combination::{Combination, Family};
pub(crate) use connective::{
    Connective, Fixity, Mode, Operator, Operators, STRUCTURE_LETTERS, Side, Tonicity,
};
pub(crate) use construct::{
    Built, Failure, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE, MAX_HEIGHT, MAX_STEPS, MAX_WORK,
};
pub(crate) use features::{Agreement, Clash, Demand, Given, Slot};
pub(crate) use formula::{holes, joined};
pub(crate) use glyph::{Glyph, GlyphMath, joins_name};
pub(crate) use kernel::{
    Bindings, Derivation, Domain, Formula, Hypothesis, Lemma, Path, Premises, ProofSystem, Rule, Schema,
    Sequent, Shape, Step, hole_of,
};
pub(crate) use labels::NamePart;
pub(crate) use links::Link;
pub(crate) use names::{Kind, RuleName, System};
pub(crate) use normal::{Rewritten, expanded, same_steps};
pub(crate) use rearrange::Laxity;
pub(crate) use sign::{Form, ModeIndex, Sign};
pub(crate) use symbolism::{Signified, Symbolism};
pub(crate) use symbols::{Style, Symbol};
pub(crate) use symmetry::Symmetry;
pub(crate) use tables::{BASES, Base};
pub(crate) use text::{Inference, Spelt};
pub(crate) use tidy::tidy;
