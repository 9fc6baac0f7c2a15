//! Phrases, and their parses: one bracketing with one entry for each word.

use std::sync::Arc;

use super::arena::{Arena, Id};
use super::budget::Stopped;
use crate::logic::{Connective, Derivation, Formula, Symmetry};
use crate::meaning::{Exhausted, Machine, Model, Outcome, Proof, Semantics, Term, run};

/// One declaration of a word. A bare formula is searched as an entry without a meaning.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) formula: Formula,
    /// In normal form.
    pub(crate) meaning: Option<Term>,
    /// See [`crate::meaning::pure_arity`].
    pub(crate) pure_arity: usize,
}

/// Words in a row, with as many brackets as the author has fixed.
#[derive(Clone, Debug)]
pub(crate) enum Phrase {
    Word(Vec<Arc<Entry>>),
    /// Items that may be bracketed in any way.
    Row(Vec<Phrase>),
    Diamond(Box<Phrase>),
    /// The ways to cut a row into words, where some words hold spaces.
    Either(Vec<Phrase>),
}

impl Phrase {
    pub(crate) fn of_formula(formula: Formula) -> Self {
        Self::Word(vec![Arc::new(Entry { formula, meaning: None, pure_arity: 0 })])
    }

    /// The entries of each word, from left to right.
    pub(crate) fn words(&self) -> Vec<&[Arc<Entry>]> {
        match self {
            Self::Word(entries) => vec![entries],
            Self::Row(items) | Self::Either(items) => items.iter().flat_map(Self::words).collect(),
            Self::Diamond(inner) => inner.words(),
        }
    }

    /// Whether nothing is left to choose.
    pub(crate) fn is_fixed(&self) -> bool {
        match self {
            Self::Word(entries) => entries.len() == 1,
            Self::Row(items) => items.len() <= 2 && items.iter().all(Self::is_fixed),
            Self::Diamond(inner) => inner.is_fixed(),
            Self::Either(_) => false,
        }
    }

    /// The parse that branches to the right and takes each word's first entry.
    pub(crate) fn first_parse(&self) -> Parse {
        match self {
            Self::Word(entries) => Parse::Word(Arc::clone(&entries[0])),
            Self::Row(items) => {
                let parses = items.iter().rev().map(Self::first_parse);
                parses.reduce(|right, left| Parse::Pair(Arc::new([left, right]))).expect("a row is not empty")
            }
            Self::Diamond(inner) => Parse::Diamond(Arc::new(inner.first_parse())),
            Self::Either(ways) => ways[0].first_parse(),
        }
    }
}

/// A phrase with every choice made.
#[derive(Clone, Debug)]
pub(crate) enum Parse {
    Word(Arc<Entry>),
    Pair(Arc<[Parse; 2]>),
    Diamond(Arc<Parse>),
}

impl Parse {
    pub(crate) fn formula(&self) -> Formula {
        match self {
            Self::Word(entry) => entry.formula.clone(),
            Self::Pair(parts) => Formula::compound(Connective::Product, parts.iter().map(Self::formula)),
            Self::Diamond(inner) => Formula::compound(Connective::Diamond, [inner.formula()]),
        }
    }

    /// The first word that has no meaning.
    pub(crate) fn meaningless(&self) -> Option<&Entry> {
        match self {
            Self::Word(entry) => entry.meaning.is_none().then_some(entry),
            Self::Pair(parts) => parts.iter().find_map(Self::meaningless),
            Self::Diamond(inner) => inner.meaningless(),
        }
    }

    /// The formula, marked with what is known of the words' call-by-value meanings.
    pub(super) fn marked(&self, arena: &mut Arena) -> Id {
        let (connective, operands) = match self {
            Self::Word(entry) => return arena.intern_word(&entry.formula, entry.pure_arity),
            Self::Pair(parts) => (Connective::Product, parts.each_ref().map(|part| part.marked(arena))),
            Self::Diamond(inner) => (Connective::Diamond, [inner.marked(arena), Id::default()]),
        };
        arena.compound(connective, operands, false)
    }

    /// The dual of the formula, marked where the call-by-name meaning of a phrase is `λh. h (v, u)`.
    pub(super) fn marked_dual(&self, arena: &mut Arena) -> Id {
        let (connective, operands) = match self {
            Self::Word(entry) => return arena.intern(&Symmetry::Dual.formula(&entry.formula)),
            Self::Pair(parts) => {
                (Connective::Coproduct, [&parts[1], &parts[0]].map(|part| part.marked_dual(arena)))
            }
            Self::Diamond(inner) => (Connective::Box, [inner.marked_dual(arena), Id::default()]),
        };
        arena.compound(connective, operands, true)
    }

    fn value<'a>(&'a self, machine: &'a Machine, semantics: Semantics) -> Outcome<'a> {
        match self {
            Self::Word(entry) => {
                machine.evaluate(entry.meaning.as_ref().expect("only meaningful parses are run"))
            }
            Self::Diamond(inner) => inner.value(machine, semantics),
            Self::Pair(parts) => {
                let (left, right) =
                    (parts[0].value(machine, semantics)?, parts[1].value(machine, semantics)?);
                Ok(match semantics {
                    Semantics::CallByValue => machine.pair(left, right),
                    Semantics::CallByName => machine.offer(machine.pair(right, left)),
                })
            }
        }
    }

    /// The reading of a proof of the oriented sequent. `ends_in_answer` is said of the goal.
    pub(super) fn run<'a>(
        &'a self,
        machine: &'a Machine,
        proof: impl Proof + 'a,
        semantics: Semantics,
        ends_in_answer: bool,
    ) -> Result<Term, Exhausted> {
        let words = self.value(machine, semantics)?;
        let given = move |continuation| match semantics {
            Semantics::CallByValue => run(machine, proof, words, continuation),
            Semantics::CallByName => run(machine, proof, continuation, words),
        };
        machine.quote(if ends_in_answer {
            given(machine.identity())?
        } else {
            machine.function_of_continuation(given)
        })
    }

    /// The reading of a cut-free proof of this parse, if its words and its goal have meanings.
    pub(crate) fn reading(&self, proof: &Derivation, model: &Model) -> Result<Option<Term>, Stopped> {
        let goal = &proof.conclusion().right;
        if self.meaningless().is_some() || model.untyped(goal).is_some() || proof.has_hypotheses() {
            return Ok(None);
        }
        let oriented = model.orient(proof, model.oriented(proof.conclusion()))?;
        Ok(Some(self.run(&Machine::default(), &oriented, model.semantics, model.ends_in_answer(goal))?))
    }
}
