//! Phrases, and their parses: one bracketing with one entry for each word.

use std::sync::Arc;

use super::budget::Stopped;
use crate::logic::{Calculus, Derivation, Formula, Operator, System};
use crate::meaning::{Exhausted, Machine, Model, Outcome, Proof, Semantics, Term, direct, polarised, run};

/// One declaration of a word. A bare formula is searched as an entry without a meaning.
#[derive(Debug)]
pub(crate) struct Entry {
    pub(crate) formula: Formula,
    /// In normal form.
    pub(crate) meaning: Option<Term>,
    /// See [`crate::meaning::pure_arity`].
    pub(crate) pure_arity: usize,
}

impl Entry {
    fn of_formula(formula: Formula) -> Arc<Self> {
        Arc::new(Self { formula, meaning: None, pure_arity: 0 })
    }
}

/// Words in a row, with as many brackets as the author has fixed.
#[derive(Clone, Debug)]
pub(crate) enum Phrase {
    Word(Arc<[Arc<Entry>]>),
    /// Items that external products may bracket in any way. Each constituent, the items and the whole
    /// included, may stand under any number of external diamonds. A quoted phrase is always a row.
    Row(Vec<Phrase>),
    /// Parts under a structural product or diamond that the author wrote.
    Joined(Operator, Vec<Phrase>),
    /// The ways to cut a row into words, where some words hold spaces.
    Either(Vec<Phrase>),
}

impl Phrase {
    pub(crate) fn of_formula(formula: Formula) -> Self {
        Self::Word([Entry::of_formula(formula)].into())
    }

    /// A structure of products and diamonds, with each leaf as a word.
    pub(crate) fn of_structure(structure: &Formula) -> Self {
        match structure.operator().filter(|_| structure.is_structure()) {
            Some(operator) => {
                Self::Joined(operator, structure.operands().iter().map(Self::of_structure).collect())
            }
            None => Self::of_formula(structure.clone()),
        }
    }

    /// The entries of each word, from left to right.
    pub(crate) fn words(&self) -> Vec<&[Arc<Entry>]> {
        match self {
            Self::Word(entries) => vec![entries],
            Self::Row(items) | Self::Either(items) | Self::Joined(_, items) => {
                items.iter().flat_map(Self::words).collect()
            }
        }
    }

    /// Whether nothing is left to choose. `has_one_external`: only the comma holds a row together.
    pub(crate) fn is_fixed(&self, has_one_external: bool) -> bool {
        let are_fixed = |items: &[Self]| items.iter().all(|item| item.is_fixed(has_one_external));
        match self {
            Self::Word(entries) => entries.len() == 1,
            Self::Row(items) => has_one_external && items.len() <= 2 && are_fixed(items),
            Self::Joined(_, parts) => are_fixed(parts),
            Self::Either(_) => false,
        }
    }

    /// Whether a row is long enough to be bracketed in several ways.
    pub(crate) fn lacks_brackets(&self) -> bool {
        match self {
            Self::Word(_) => false,
            Self::Row(items) if items.len() > 2 => true,
            Self::Row(parts) | Self::Joined(_, parts) | Self::Either(parts) => {
                parts.iter().any(Self::lacks_brackets)
            }
        }
    }

    /// The parse that branches to the right and takes each word's first entry.
    pub(crate) fn first_parse(&self) -> Parse {
        match self {
            Self::Word(entries) => Parse::Word(Arc::clone(&entries[0])),
            Self::Row(items) => {
                let parses = items.iter().rev().map(Self::first_parse);
                let pair = |right, left| Parse::Joined(Operator::COMMA, Arc::new([left, right]));
                parses.reduce(pair).expect("a row is not empty")
            }
            Self::Joined(operator, parts) => {
                Parse::Joined(*operator, parts.iter().map(Self::first_parse).collect())
            }
            Self::Either(ways) => ways[0].first_parse(),
        }
    }

    /// Whether its last word is that of `parse`.
    pub(crate) fn ends_as(&self, parse: &Parse) -> bool {
        self.words().last().map(|entries| entries[0].formula.word())
            == parse.entries().last().map(|entry| entry.formula.word())
    }

    /// The same phrase with the entries that are wanted, given the place of their word among [`Self::words`]. `None` if a word has none.
    pub(crate) fn filtered(&self, is_wanted: &dyn Fn(usize, &Entry) -> bool) -> Option<Self> {
        self.filtered_from(&mut 0, is_wanted)
    }

    fn filtered_from(&self, place: &mut usize, is_wanted: &dyn Fn(usize, &Entry) -> bool) -> Option<Self> {
        let mut each = |items: &[Self]| {
            items.iter().map(|item| item.filtered_from(place, is_wanted)).collect::<Vec<_>>().into_iter()
        };
        match self {
            Self::Row(items) => each(items).collect::<Option<_>>().map(Self::Row),
            Self::Joined(operator, parts) => {
                Some(Self::Joined(*operator, each(parts).collect::<Option<_>>()?))
            }
            Self::Either(ways) => Some(each(ways).flatten().collect::<Vec<_>>())
                .filter(|ways| !ways.is_empty())
                .map(Self::Either),
            Self::Word(entries) => {
                let wanted: Arc<[_]> =
                    entries.iter().filter(|entry| is_wanted(*place, entry)).cloned().collect();
                *place += 1;
                (!wanted.is_empty()).then_some(Self::Word(wanted))
            }
        }
    }

    /// The same phrase, with each entry changed.
    pub(crate) fn map_entries(&self, change: &impl Fn(&Entry) -> Entry) -> Self {
        let all = |items: &[Self]| items.iter().map(|item| item.map_entries(change)).collect();
        match self {
            Self::Word(entries) => Self::Word(entries.iter().map(|entry| Arc::new(change(entry))).collect()),
            Self::Row(items) => Self::Row(all(items)),
            Self::Joined(operator, parts) => Self::Joined(*operator, all(parts)),
            Self::Either(ways) => Self::Either(all(ways)),
        }
    }
}

/// A phrase with every choice made.
#[derive(Clone, Debug)]
pub(crate) enum Parse {
    Word(Arc<Entry>),
    /// The operator is structural.
    Joined(Operator, Arc<[Parse]>),
}

impl Parse {
    pub(crate) fn of_formula(formula: Formula) -> Self {
        Self::Word(Entry::of_formula(formula))
    }

    pub(crate) fn structure(&self) -> Formula {
        match self {
            Self::Word(entry) => entry.formula.clone(),
            Self::Joined(operator, parts) => Formula::compound(*operator, parts.iter().map(Self::structure)),
        }
    }

    /// The entry of each word, from left to right.
    pub(crate) fn entries(&self) -> Vec<&Arc<Entry>> {
        match self {
            Self::Word(entry) => vec![entry],
            Self::Joined(_, parts) => parts.iter().flat_map(Self::entries).collect(),
        }
    }

    /// The first word that has no meaning.
    pub(crate) fn meaningless(&self) -> Option<&Entry> {
        match self {
            Self::Word(entry) => entry.meaning.is_none().then_some(entry),
            Self::Joined(_, parts) => parts.iter().find_map(Self::meaningless),
        }
    }

    /// What the words mean together. None of them may be meaningless.
    pub(super) fn value<'a>(&'a self, machine: &'a Machine, semantics: Semantics) -> Outcome<'a> {
        match self {
            Self::Word(entry) => {
                machine.evaluate(entry.meaning.as_ref().expect("only meaningful parses are run"))
            }
            Self::Joined(_, parts) => {
                let Some(left) = parts.first() else { return Ok(machine.identity()) };
                let left = left.value(machine, semantics)?;
                let Some(right) = parts.get(1) else { return Ok(left) };
                let right = right.value(machine, semantics)?;
                Ok(match semantics {
                    Semantics::CallByName => machine.offer(machine.pair(right, left)),
                    _ => machine.pair(left, right),
                })
            }
        }
    }

    /// The call-by-value or call-by-name reading of a proof of the oriented sequent. `ends_in_answer`
    /// is said of the goal.
    pub(super) fn run<'a>(
        &'a self,
        machine: &'a Machine,
        proof: impl Proof + 'a,
        semantics: Semantics,
        ends_in_answer: bool,
    ) -> Result<Term, Exhausted> {
        let words = self.value(machine, semantics)?;
        let given = move |continuation| match semantics {
            Semantics::CallByName => run(machine, proof, continuation, words),
            _ => run(machine, proof, words, continuation),
        };
        machine.quote(if ends_in_answer {
            given(machine.identity())?
        } else {
            machine.function_of_continuation(given)
        })
    }

    /// The reading of a cut-free proof of this parse. It has none if a word, a rule or the goal has no meaning,
    /// or if its system does not fix the order of steps that the semantics depends on.
    pub(crate) fn reading(
        &self,
        proof: &Derivation,
        calculus: &Calculus,
        model: &Model,
    ) -> Result<Option<Term>, Stopped> {
        let (goal, style) = (&proof.conclusion().right, proof.system().style);
        let is_readable = goal.operators().are_logical() && model.untyped(goal).is_none();
        if self.meaningless().is_some()
            || !is_readable
            || proof.has_hypotheses()
            || !model.semantics.reads(style)
            || calculus.is_custom() && (!style.is_one_sided() || model.termless(proof).is_some())
        {
            return Ok(None);
        }
        let machine = Machine::default();
        let erased = || match style {
            System::Display | System::Focused => calculus.algebraic(proof),
            _ => Ok(proof.clone()),
        };
        Ok(Some(match model.semantics {
            Semantics::Direct => {
                let proof = erased()?;
                machine.quote(direct::run(
                    &machine,
                    model,
                    &proof,
                    self.value(&machine, model.semantics)?,
                    &[],
                )?)?
            }
            Semantics::Polarised => {
                polarised::reading(&machine, proof, self.value(&machine, model.semantics)?, model)?
            }
            Semantics::CallByValue | Semantics::CallByName => {
                let oriented = model.oriented_proof(&erased()?)?;
                self.run(&machine, &oriented, model.semantics, model.ends_in_answer(goal))?
            }
        }))
    }
}
