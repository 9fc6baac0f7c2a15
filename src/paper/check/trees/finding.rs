//! What is reported of a tree.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Excerpt};
use crate::paper::tex::Unread;

/// An error at a range of the text that holds the tree.
#[derive(Clone)]
pub(super) struct Finding {
    /// Whether the tree was read, and is wrong.
    pub(super) is_mistake: bool,
    pub(super) place: Range<usize>,
    pub(super) message: String,
    pub(super) label: Option<String>,
    pub(super) hints: Vec<String>,
}

impl Finding {
    pub(super) fn mistake(place: &Range<usize>, message: impl Into<String>) -> Self {
        Self {
            is_mistake: true,
            place: place.clone(),
            message: message.into(),
            label: None,
            hints: Vec::new(),
        }
    }

    pub(super) fn within(self, text: &Excerpt) -> Diagnostic {
        let message = if self.is_mistake { self.message } else { format!("not read: {}", self.message) };
        Diagnostic {
            label: self.label,
            hints: self.hints,
            ..Diagnostic::error(text.span(self.place), message)
        }
    }
}

impl From<Unread> for Finding {
    fn from(Unread { place, reason, hint }: Unread) -> Self {
        Self { is_mistake: false, place, message: reason, label: None, hints: Vec::from_iter(hint) }
    }
}

impl From<Unread> for Vec<Finding> {
    fn from(unread: Unread) -> Self {
        vec![unread.into()]
    }
}
