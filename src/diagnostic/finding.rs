//! What we tell authors about a place.

use std::fmt::Display;

use super::source::Span;

/// Whether a finding fails the run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Severity {
    /// A wrong proof or claim, or text that cannot be read.
    Error,
    /// Something that prints, but probably not as meant. It fails a strict run.
    Warning,
}

/// What was probably meant for a text within the place of a finding.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Correction {
    pub(crate) typo: String,
    pub(crate) meant: String,
}

impl Correction {
    pub(crate) fn new(typo: &str, meant: &str) -> Self {
        Self { typo: typo.to_owned(), meant: meant.to_owned() }
    }
}

/// What an editor can act on in a finding, whose words say the same.
#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Typo(Vec<Correction>),
    /// With its goal, as the author would write it.
    Hole(String),
    /// A larger budget may take it away.
    Undecided,
}

/// One finding: a lower-case message, a label for the place, and hints.
#[derive(Clone, Debug)]
pub(crate) struct Diagnostic {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) span: Span,
    pub(crate) label: Option<String>,
    /// A hint may run over several lines.
    pub(crate) hints: Vec<String>,
    pub(crate) cause: Option<Box<Cause>>,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            message: message.into(),
            span,
            label: None,
            hints: Vec::new(),
            cause: None,
        }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Self {
        Self { severity: Severity::Warning, ..Self::error(span, message) }
    }

    pub(crate) fn label(mut self, label: impl Into<String>) -> Self {
        self.label = Some(label.into());
        self
    }

    pub(crate) fn hint(mut self, hint: impl Into<String>) -> Self {
        self.hints.push(hint.into());
        self
    }

    pub(crate) fn corrections(&self) -> &[Correction] {
        if let Some(Cause::Typo(corrections)) = self.cause.as_deref() { corrections } else { &[] }
    }

    /// `None` unless it is about a hole.
    pub(crate) fn goal(&self) -> Option<&str> {
        if let Some(Cause::Hole(goal)) = self.cause.as_deref() { Some(goal) } else { None }
    }

    pub(crate) fn is_undecided(&self) -> bool {
        matches!(self.cause.as_deref(), Some(Cause::Undecided))
    }

    /// Suggests `meant` for `typo`. The hint shows it after `sign`, such as `@`.
    pub(crate) fn suggest(mut self, sign: &str, typo: &str, meant: &str) -> Self {
        self.cause = Some(Cause::Typo(vec![Correction::new(typo, meant)]).into());
        self.hint(format!("did you mean `{sign}{meant}`?"))
    }
}

/// `1 proof`, `2 proofs`.
pub(crate) fn counted(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// The candidate that `typo` most likely meant, if any is close. Ties go to the first in the alphabet.
pub(crate) fn nearest<'a>(typo: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let length = typo.chars().count();
    if length > 100 {
        return None;
    }
    let typo = typo.to_lowercase();
    candidates
        .into_iter()
        .filter(|candidate| candidate.len() <= 4 * length + 8)
        .map(|candidate| (strsim::osa_distance(&typo, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= length.div_ceil(3))
        .min()
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_close_name_is_suggested() {
        assert_eq!(nearest("lvoes", ["left", "loves"]), Some("loves"));
        assert_eq!(nearest("giraffe", ["left", "loves"]), None);
    }
}
