//! What checking a statement gives.

use crate::lang::check::environment::record::Claim;
use crate::lang::check::environment::state::Named;
use crate::lang::fault::Fault;
use crate::lang::item::{Declaration, Evidence, Item, Tally};
use crate::lang::syntax::ast::Ident;

pub(in crate::lang) type Judgement = Result<Outcome, Vec<Fault>>;

/// What comes of a statement that holds.
#[derive(Default)]
pub(in crate::lang) struct Outcome {
    pub(in crate::lang) item: Option<Item>,
    /// Whether its item is rows for the table of declarations above it.
    pub(in crate::lang) continues_table: bool,
    pub(in crate::lang) definition: Option<(Ident, Named)>,
    /// False claims under it. They do not make the statement itself unusable.
    pub(in crate::lang) faults: Vec<Fault>,
    pub(in crate::lang) tally: Tally,
    pub(in crate::lang) evidence: Vec<Evidence>,
    pub(in crate::lang) claims: Vec<Claim>,
    /// They have no verdict.
    pub(in crate::lang) warnings: Vec<Fault>,
}

impl Outcome {
    pub(super) fn claim(item: Item) -> Self {
        Self { item: Some(item), tally: Tally { proofs: 0, claims: 1 }, ..Self::default() }
    }
}

impl From<Declaration> for Outcome {
    fn from(declaration: Declaration) -> Self {
        vec![declaration].into()
    }
}

impl From<Vec<Declaration>> for Outcome {
    fn from(rows: Vec<Declaration>) -> Self {
        Self { item: Some(Item::Declarations(rows)), continues_table: true, ..Self::default() }
    }
}
