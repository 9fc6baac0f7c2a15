//! Meanings: simply typed terms, their normal forms, and the translations of proofs.

mod annotation;
mod clause;
mod cps;
mod definition;
pub(crate) mod direct;
mod inference;
mod infix;
mod instance;
mod lift;
mod model;
mod naming;
mod notation;
mod operator;
pub(crate) mod polarised;
mod print;
mod purity;
mod quote;
mod term;
mod types;
mod value;

pub(crate) use clause::Clause;
pub(crate) use cps::{Proof, cps_term, run};
pub(crate) use inference::{Clash, Outline, Partial, Unifier};
pub(crate) use infix::Infix;
pub(crate) use lift::{Category, Unliftable};
pub(crate) use model::{Model, Semantics, Typing};
#[cfg(test)]
pub(crate) use notation::Application;
pub(crate) use notation::{Face, Notation, Role, Style, Token, style_words};
pub(crate) use operator::{Comparison, Operator};
pub(crate) use purity::pure_arity;
pub(crate) use quote::{Fingerprint, MAX_NORMAL_SIZE, normalise};
pub(crate) use term::{Binder, Component, Index, Instance, Term};
pub(crate) use types::Type;
pub(crate) use value::{Exhausted, Level, MAX_EVALUATION_STEPS, Machine, Outcome, Value};
