//! What the links of a page open in the playground.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use serde::Serialize;

/// It has nothing that no link needs. The playground reads it as JSON.
#[derive(Default, Serialize)]
pub(super) struct Openings {
    pub(super) head: String,
    #[serde(serialize_with = "in_order")]
    pub(super) statements: IndexSet<String, FxBuildHasher>,
    pub(super) extracts: Vec<Opening>,
    #[serde(skip)]
    pub(super) places: FxHashSet<usize>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(super) struct Opening {
    /// Runs of statements, each from its start to before its end.
    pub(super) before: Vec<[usize; 2]>,
    pub(super) flags: Vec<&'static str>,
    pub(super) text: String,
    pub(super) is_exercise: bool,
}

/// A file of the site.
#[derive(Clone, Debug)]
pub(crate) struct ExtractsFile {
    pub(crate) path: String,
    pub(crate) json: String,
}

fn in_order<S: serde::Serializer>(
    statements: &IndexSet<String, FxBuildHasher>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(statements)
}
