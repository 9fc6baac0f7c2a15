//! What keeps a tree from being checked.

use std::ops::Range;

/// Why something cannot be read as a derivation.
#[derive(Clone, Debug)]
pub(crate) struct Unread {
    pub(crate) place: Range<usize>,
    pub(crate) reason: String,
    pub(crate) hint: Option<String>,
}

impl Unread {
    pub(crate) fn new(place: &Range<usize>, reason: impl Into<String>) -> Self {
        Self { place: place.clone(), reason: reason.into(), hint: None }
    }

    pub(crate) fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    pub(super) fn too_large(place: &Range<usize>) -> Self {
        Self::new(place, "this TeX is past the limits on size and nesting")
    }
}
