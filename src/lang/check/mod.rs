//! Elaboration: from statements as written to checked items.

mod arguments;
mod claims;
mod countermodels;
mod declarations;
mod drawings;
mod environment;
mod equivalence;
mod explain;
mod features;
mod formulas;
mod grammar;
mod inference;
mod lemmas;
mod lines;
mod mismatches;
mod notation;
mod phrases;
mod pictures;
mod postulates;
mod proofs;
mod proving;
mod questions;
mod refusals;
mod sentences;
mod sequents;
mod settings;
mod show;
mod spans;
mod terms;
mod theorems;
mod trees;
mod underivable;
mod words;

pub(super) use environment::Environment;
pub(super) use explain::{out_of_budget, stopped};

use std::sync::Arc;

use environment::Named;

use super::fault::{Checked, Fault};
use super::item::{Declaration, Evidence, Item, Tally};
use super::settings::{Look, Settings};
use super::syntax::Cleaned;
use super::syntax::ast::{Assertion, Ident};
use crate::logic::{Operators, ProofSystem};
use crate::search::Theory;

/// Checks what reads the environment and leaves it as it is, so several can run at once.
#[derive(Clone, Copy)]
pub(super) struct Checker<'a> {
    pub(super) environment: &'a Environment,
    pub(super) cleaned: &'a Cleaned,
    pub(super) original: &'a str,
    /// The steps that one search may take.
    pub(super) budget: u64,
    /// The steps that may go into listing readings that nobody has claimed. `None` where the
    /// statement will not be on a page.
    pub(super) listing_budget: Option<u64>,
    pub(super) look: Look,
}

/// What comes of a statement that holds.
#[derive(Default)]
pub(super) struct Outcome {
    pub(super) item: Option<Item>,
    /// Whether its item is rows for the table of declarations above it.
    pub(super) continues_table: bool,
    pub(super) definition: Option<(Ident, Named)>,
    /// False claims under it. They do not make the statement itself unusable.
    pub(super) faults: Vec<Fault>,
    pub(super) tally: Tally,
    pub(super) evidence: Vec<Evidence>,
    /// The operators of the sequent that it is about.
    pub(super) claimed: Option<Operators>,
}

impl Outcome {
    fn claim(item: Item) -> Self {
        Self { item: Some(item), tally: Tally { proofs: 0, claims: 1 }, ..Self::default() }
    }
}

impl From<Declaration> for Outcome {
    fn from(declaration: Declaration) -> Self {
        Self { item: Some(Item::Declarations(vec![declaration])), continues_table: true, ..Self::default() }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn new(
        environment: &'a Environment,
        cleaned: &'a Cleaned,
        original: &'a str,
        settings: Settings,
    ) -> Self {
        let listing_budget = settings.typeset.then_some(settings.budget / 4);
        Self { environment, cleaned, original, budget: settings.budget, listing_budget, look: settings.look }
    }

    pub(super) fn theory(&self) -> &'a Arc<Theory> {
        &self.environment.grammar.theory
    }

    /// The proof system in force.
    fn system(&self) -> &'a Arc<ProofSystem> {
        self.theory().calculus.system(self.theory().system)
    }

    /// Several errors come back where a proof has several holes.
    pub(super) fn assertion(&self, assertion: &Assertion) -> Result<Outcome, Vec<Fault>> {
        let alone = |result: Checked<Outcome>| result.map_err(|fault| vec![fault]);
        match assertion {
            Assertion::Theorem(theorem) => {
                self.theorem(theorem).map_err(|faults| self.with_trees(theorem, faults))
            }
            Assertion::Equality(name, proof) => self.equality(name, proof),
            Assertion::Sentence(sentence) => alone(self.sentence(sentence)),
            Assertion::Refutation(sequent) => alone(self.refutation(sequent)),
            Assertion::Show(show) => {
                alone(self.show(show).map(|item| Outcome { item: Some(item), ..Outcome::default() }))
            }
        }
    }
}

impl From<Fault> for Vec<Fault> {
    fn from(fault: Fault) -> Self {
        vec![fault]
    }
}
