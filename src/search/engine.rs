//! Handing each question to the engine of its problem.

use num_bigint::BigUint;

use super::algebraic::Algebraic;
use super::budget::Stopped;
use super::focused::Focused;
use super::lambek::Lambek;
use super::problem::{Engine, Found, Interpretation, Method, Problem};
use super::progress::Listed;

/// The words by which a search is known while it runs.
const SHOWN_WORDS: usize = 5;

impl Problem {
    fn ask<T>(&self, question: impl FnOnce(&dyn Engine) -> T) -> T {
        let _listed = Listed::new(self.budget, || self.first_words());
        question(match self.method {
            Method::Algebraic => &Algebraic,
            Method::Lambek => &Lambek,
            Method::Focused => &Focused,
        })
    }

    fn first_words(&self) -> Option<String> {
        let parse = self.phrase.first_parse();
        let words: Vec<&str> =
            parse.entries().iter().filter_map(|own| Some(&**own.formula.word()?)).collect();
        let rest = if words.len() > SHOWN_WORDS { " …" } else { "" };
        Some(words.chunks(SHOWN_WORDS).next()?.join(" ") + rest)
    }

    pub(super) fn witness(&self) -> Result<Option<Found>, Stopped> {
        self.ask(|engine| engine.witness(self))
    }

    pub(super) fn smallest(&self) -> Result<Option<Found>, Stopped> {
        self.ask(|engine| engine.smallest(self))
    }

    /// The problem itself, if what search finds is all that there is.
    pub(crate) fn closed(&self) -> Result<&Self, Stopped> {
        if self.open.is_some() { Err(Stopped::Open) } else { Ok(self) }
    }

    pub(crate) fn count(&self) -> Result<BigUint, Stopped> {
        self.closed()?.ask(|engine| engine.count(self))
    }

    pub(crate) fn proofs(&self, cap: usize) -> Result<Vec<Found>, Stopped> {
        self.closed()?.ask(|engine| engine.proofs(self, cap))
    }

    pub(crate) fn readings(&self) -> Result<Vec<Interpretation>, Stopped> {
        self.closed()?.found_readings()
    }

    /// They may not be all, if the problem is open.
    pub(crate) fn found_readings(&self) -> Result<Vec<Interpretation>, Stopped> {
        if self.theory.model.untyped(&self.goal).is_some() {
            Ok(Vec::new())
        } else {
            self.ask(|engine| engine.readings(self))
        }
    }
}
