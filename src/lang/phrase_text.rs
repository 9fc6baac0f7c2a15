//! A phrase as the page shows it.

use std::fmt;

use crate::logic::Name;

/// Without its quotes and its silent words, and with square brackets around the constituents that its author marked.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct PhraseText(pub(crate) Vec<PhrasePart>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum PhrasePart {
    Text(String),
    /// A subscript on the bracket before it.
    Label(Name),
}

impl PhraseText {
    /// As a format has it that sets text and labels so.
    pub(crate) fn set(&self, mut text: impl FnMut(&str) -> String, label: impl Fn(&str) -> String) -> String {
        let set = |part: &PhrasePart| match part {
            PhrasePart::Text(own) => text(own),
            PhrasePart::Label(own) => label(own),
        };
        self.0.iter().map(set).collect()
    }
}

impl fmt::Display for PhraseText {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.set(str::to_owned, str::to_owned))
    }
}
