//! What an editor asks of a paper's `lg`: where names are declared and used, what a statement comes to, and how it
//! could go on. No verdict rests on it.

mod actions;
mod index;
mod inspector;
mod occurrences;
mod probe;
mod sites;
mod standalone;

pub(crate) use actions::{Action, ActionKind};
pub(crate) use index::{Declared, DeclaredId, Index, Mention, NameKind, Vocabulary, WrittenProof};
pub(super) use inspector::Inspector;
pub(crate) use probe::{Description, Inquiry, Probe, Reply};
pub(crate) use standalone::Disclosure;
