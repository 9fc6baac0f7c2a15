//! Handing each question to the engine of its problem.

use std::sync::Arc;

use num_bigint::BigUint;

use super::algebraic::Algebraic;
use super::budget::Stopped;
use super::focused::Focused;
use super::lambek::Lambek;
use super::problem::{Engine, Found, Interpretation, Method, Problem};
use super::progress::Listed;
use super::table::{self, Obstacle, Table};
use crate::logic::{Lemma, Sequent};

/// The words by which a search is known while it runs.
const SHOWN_WORDS: usize = 5;

impl Problem {
    fn ask<T>(&self, question: impl FnOnce(&dyn Engine) -> T) -> T {
        let _listed = Listed::new(self.budget, || self.first_words());
        question(match self.method {
            Method::Algebraic => &Algebraic,
            Method::Lambek => &Lambek,
            Method::Focused => &Focused,
            Method::Table => &Table,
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
        match (&self.open, self.obstacle()) {
            (Some(_), _) => Err(Stopped::Open),
            (_, Some(_)) => Err(Stopped::Inconclusive),
            _ => Ok(self),
        }
    }

    /// What keeps search in a table from finding all that there is.
    pub(crate) fn obstacle(&self) -> Option<Obstacle> {
        (self.method == Method::Table).then(|| table::obstacle(&self.theory)).flatten()
    }

    /// The steps that lead from `premises` to its sequent, in the grammar's system. `None` says only that none were found.
    pub(crate) fn steps_from(&self, premises: &[Sequent]) -> Result<Option<Arc<Lemma>>, Stopped> {
        self.ask(|_| table::steps_from(self, premises))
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

    /// They may not be all, if the problem is not closed.
    pub(crate) fn found_readings(&self) -> Result<Vec<Interpretation>, Stopped> {
        if self.theory.model.untyped(&self.goal).is_some() {
            Ok(Vec::new())
        } else {
            self.ask(|engine| engine.readings(self))
        }
    }
}
