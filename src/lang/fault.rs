//! Errors within one block, before they are placed in a file.

use std::fmt::Display;
use std::ops::Range;

use super::hole::Hole;
use super::refused::WrittenStep;
use crate::diagnostic::{Correction, nearest};
use crate::logic::Name;

/// The most characters of a formula or term that a message quotes.
const MAX_QUOTED: usize = 400;

/// What a fault says about the statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// It cannot be read, or names something unknown, or is past a limit.
    Malformed,
    /// It may or may not hold: a search ran out of budget, or not every way to read a proof was tried.
    Undecided,
    /// It is a wrong proof or a false claim: the only kind that satisfies a `fails` block.
    Wrong,
    /// It depends on a statement whose error has been reported.
    Inherited,
}

#[derive(Clone, Debug)]
pub(super) struct Missing {
    pub(super) name: Name,
    pub(super) is_word: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Details {
    pub(super) verdict: Verdict,
    /// In the cleaned text of the block.
    pub(super) range: Range<usize>,
    pub(super) message: String,
    pub(super) label: Option<String>,
    pub(super) hints: Vec<String>,
    pub(super) corrections: Vec<Correction>,
    /// The `?` that it is about.
    pub(super) hole: Option<Hole>,
    /// The wrong proof, for the page of a `fails` block.
    pub(super) tree: Option<WrittenStep>,
    /// Whether it is wrong because search has found no proof.
    pub(super) is_by_search: bool,
    /// The name that it is about, if that is not in scope.
    pub(super) missing: Option<Missing>,
}

/// Boxed, because every function of the checker returns one and few ever do.
#[derive(Clone, Debug)]
pub(super) struct Fault(pub(super) Box<Details>);

pub(super) type Checked<T> = Result<T, Fault>;

impl Fault {
    fn new(verdict: Verdict, range: &Range<usize>, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            verdict,
            range: range.clone(),
            message: message.into(),
            label: None,
            hints: Vec::new(),
            corrections: Vec::new(),
            hole: None,
            tree: None,
            is_by_search: false,
            missing: None,
        }))
    }

    pub(super) fn malformed(range: &Range<usize>, message: impl Into<String>) -> Self {
        Self::new(Verdict::Malformed, range, message)
    }

    pub(super) fn wrong(range: &Range<usize>, message: impl Into<String>) -> Self {
        Self::new(Verdict::Wrong, range, message)
    }

    pub(super) fn undecided(range: &Range<usize>, why: impl Display) -> Self {
        Self::new(Verdict::Undecided, range, format!("undecided: {why}")).label("this may or may not hold")
    }

    pub(super) fn is_wrong(&self) -> bool {
        self.0.verdict == Verdict::Wrong
    }

    pub(super) fn inherited() -> Self {
        Self::new(Verdict::Inherited, &(0..0), "")
    }

    /// An ill-typed term in a claim is a slip, not a false claim: it must not satisfy a `fails` block.
    pub(super) fn into_slip(mut self) -> Self {
        if self.0.verdict == Verdict::Wrong {
            self.0.verdict = Verdict::Malformed;
        }
        self
    }

    pub(super) fn by_search(mut self) -> Self {
        self.0.is_by_search = true;
        self
    }

    pub(super) fn missing(mut self, name: &Name, is_word: bool) -> Self {
        self.0.missing = Some(Missing { name: name.clone(), is_word });
        self
    }

    pub(super) fn label(mut self, label: impl Into<String>) -> Self {
        self.0.label = Some(label.into());
        self
    }

    pub(super) fn hint(self, hint: impl Into<String>) -> Self {
        self.hints([hint.into()])
    }

    pub(super) fn hints(mut self, hints: impl IntoIterator<Item = String>) -> Self {
        self.0.hints.extend(hints);
        self
    }

    /// Suggests the candidate nearest to `typo`, if one is near.
    pub(super) fn suggest<'a>(self, typo: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        self.meaning(typo, &Vec::from_iter(nearest(typo, candidates).map(str::to_owned)))
    }

    /// Suggests each of `meant` for `typo`.
    pub(super) fn meaning(mut self, typo: &str, meant: &[String]) -> Self {
        self.0.corrections.extend(meant.iter().map(|own| Correction::new(typo, own)));
        self.hints(
            (!meant.is_empty()).then(|| format!("did you mean {}?", listed(meant.iter().map(code), "or"))),
        )
    }

    /// Gives this hint unless there is a better one already.
    pub(super) fn or_hint(self, hint: impl Into<String>) -> Self {
        if self.0.hints.is_empty() { self.hint(hint) } else { self }
    }
}

/// `text` between backticks, cut short if it is long.
pub(super) fn code(text: impl Display) -> String {
    format!("`{}`", shorten(&text.to_string(), MAX_QUOTED))
}

pub(super) fn shorten(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}

/// `a`, `a and b`, `a, b and c`.
pub(super) fn listed(items: impl IntoIterator<Item = String>, conjunction: &str) -> String {
    let mut items: Vec<String> = items.into_iter().collect();
    let last = items.pop().unwrap_or_default();
    if items.is_empty() { last } else { format!("{} {conjunction} {last}", items.join(", ")) }
}

impl From<Fault> for Vec<Fault> {
    fn from(fault: Fault) -> Self {
        vec![fault]
    }
}
