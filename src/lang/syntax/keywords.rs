//! The words that start a statement, and those that follow `show`.

use super::ast::{Form, View};
use super::layout::{CLAIMS, OVERGENERATED};
use crate::logic::System;

/// These end a list of names that runs on to their line. Later keywords reserve no name.
#[rustfmt::skip]
pub(super) const FIRST_KEYWORDS: &[&str] = &[
    "atom", "sort", "answer", "const", "type", "word", "import", "calculus", "semantics",
    "proof", "derivation", "sentence", "assert", "refute", "show",
];

const LATER_KEYWORDS: &[&str] = &[
    "grammar",
    "system",
    "mode",
    "postulate",
    "external",
    "negative",
    "feature",
    "notation",
    "symbol",
    "extensional",
    "axiom",
    "inference",
    "connective",
    "structure",
    "rule",
    "combinators",
    "raise",
];

pub(crate) fn keywords<'a>() -> impl Iterator<Item = &'a str> {
    FIRST_KEYWORDS.iter().chain(LATER_KEYWORDS).copied()
}

pub(super) fn is_keyword(name: &str) -> bool {
    keywords().any(|keyword| keyword == name)
}

/// What may start a line under a proof or a sentence.
pub(crate) fn claim_words<'a>() -> impl Iterator<Item = &'a str> {
    CLAIMS.iter().copied().chain(["no reading", OVERGENERATED])
}

/// What may follow `show`, beside a name.
pub(crate) fn view_words<'a>() -> impl Iterator<Item = &'a str> {
    VIEWS.iter().map(|(name, _)| *name).chain(["rules", "lexicon"])
}

pub(super) const VIEWS: &[(&str, View)] = &[
    ("cutfree", View::CutFree),
    ("steps", View::Steps),
    ("term", View::Term),
    ("cps", View::Cps),
    ("proofs", View::Proofs),
    ("readings", View::Readings),
    ("entailments", View::Entailments),
    ("tree", View::Each(Form::Tree)),
    ("natural", View::Each(Form::In(System::Natural))),
    ("gentzen", View::Each(Form::In(System::Gentzen))),
    ("algebraic", View::Each(Form::In(System::Algebraic))),
    ("display", View::Each(Form::In(System::Display))),
    ("focused", View::Each(Form::In(System::Focused))),
    ("prawitz", View::Each(Form::Prawitz)),
    ("links", View::Each(Form::Links)),
];
