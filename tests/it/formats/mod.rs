//! What users stored with an earlier release opens, whole, in this one.

mod first;
pub(crate) mod frozen;
mod second;
