//! How far a student has got with an exercise.

use serde::Serialize;

use crate::diagnostic::Diagnostic;
use crate::lang::WrittenProof;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Standing {
    /// The grammar or the sequent is not the one that was set.
    Changed,
    /// Some error is no hole.
    Wrong,
    Unfinished,
    /// It holds, but search has done part of it.
    Searched,
    Right,
}

/// `posed` is the text of the exercise up to the end of its sequent. `proof` is the last statement of `text`, if that is one.
pub(super) fn standing(
    posed: &str,
    text: &str,
    proof: Option<&WrittenProof>,
    errors: &[&Diagnostic],
) -> Standing {
    match proof {
        _ if !text.starts_with(posed) => Standing::Changed,
        Some(proof) if proof.conclusion.range.end != posed.len() => Standing::Changed,
        None if errors.is_empty() => Standing::Changed,
        None => Standing::Wrong,
        Some(_) if errors.iter().any(|error| error.goal().is_none()) => Standing::Wrong,
        Some(_) if !errors.is_empty() => Standing::Unfinished,
        Some(proof) if proof.searches => Standing::Searched,
        Some(_) => Standing::Right,
    }
}
