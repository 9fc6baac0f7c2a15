//! What `word` statements leave behind. Grammars that declare a word alike, as by importing one file, share it.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::lang::item::Declaration;
use crate::lang::syntax::ast::RawMeaning;
use crate::logic::{Calculus, Formula, Name};
use crate::meaning::{Term, Typing};
use crate::search::{Entry, Theory};

/// A meaning as it was written, and what gave it its type then.
pub(in crate::lang) type Source = Option<(Arc<RawMeaning>, Typing)>;

/// The entries of one word. Clones share them.
#[derive(Clone, Default)]
pub(in crate::lang) struct Word {
    pub(in crate::lang) entries: Arc<[Arc<Entry>]>,
    /// One for each entry.
    pub(in crate::lang) sources: Arc<[Source]>,
    /// The settings under which all were declared, if those were the same. Under others they are checked again.
    pub(in crate::lang) settings: Option<Arc<(Calculus, Typing)>>,
}

impl Word {
    pub(super) fn is_current(&self, theory: &Theory) -> bool {
        self.settings.as_deref().is_some_and(|(calculus, typing)| {
            calculus.is(&theory.calculus) && *typing == theory.model.typing()
        })
    }
}

/// One `word` statement.
pub(in crate::lang) struct Row {
    pub(super) declaration: Declaration,
    /// Its meaning as written, as a later `notation` prints that anew.
    pub(super) written: Option<Term>,
    /// The entries of its word, up to its own.
    pub(super) entries: Arc<[Arc<Entry>]>,
    pub(super) sources: Arc<[Source]>,
}

impl Row {
    pub(super) fn formula(&self) -> &Formula {
        let Declaration::Word { formula, .. } = &self.declaration else {
            unreachable!("a row declares a word")
        };
        formula
    }

    fn is_identical(&self, other: &Self) -> bool {
        let (
            Declaration::Word { formula, ranges, meaning, lifted, .. },
            Declaration::Word {
                formula: other_formula,
                ranges: other_ranges,
                meaning: other_meaning,
                lifted: other_lifted,
                ..
            },
        ) = (&self.declaration, &other.declaration)
        else {
            return false;
        };
        let entry = |one: &Arc<Entry>, other: &Arc<Entry>| {
            Arc::ptr_eq(one, other)
                || (are_identical(&one.formula, &other.formula)
                    && (&one.meaning, one.pure_arity) == (&other.meaning, other.pure_arity))
        };
        let source = |one: &Source, other: &Source| {
            let [one, other] =
                [one, other].map(|own| own.as_ref().map(|(raw, typing)| (&raw.term.range, typing)));
            one == other
        };
        (meaning, lifted, &self.written) == (other_meaning, other_lifted, &other.written)
            && are_identical(formula, other_formula)
            && pairwise(ranges, other_ranges, |one, other| {
                one.variable == other.variable && pairwise(&one.formulas, &other.formulas, are_identical)
            })
            && pairwise(&self.entries, &other.entries, entry)
            && pairwise(&self.sources, &other.sources, source)
    }
}

fn pairwise<T>(some: &[T], others: &[T], test: impl Fn(&T, &T) -> bool) -> bool {
    some.len() == others.len() && some.iter().zip(others).all(|(one, other)| test(one, other))
}

/// Equal formulas may still differ in their features, or in what their parts are called.
fn are_identical(one: &Formula, other: &Formula) -> bool {
    (one.label(), one.features(), one.operator()) == (other.label(), other.features(), other.operator())
        && if one.operator().is_some() {
            pairwise(one.operands(), other.operands(), are_identical)
        } else {
            one == other
        }
}

/// The rows of a paper's grammars, by their word and how many entries it has with them.
#[derive(Default)]
pub(super) struct Rows(FxHashMap<(Name, usize), Vec<Arc<Row>>>);

impl Rows {
    /// `row`, or an earlier one that nothing tells from it.
    pub(super) fn shared(&mut self, word: &Name, row: Row) -> Arc<Row> {
        let known = self.0.entry((word.clone(), row.entries.len())).or_default();
        known.iter().find(|own| own.is_identical(&row)).cloned().unwrap_or_else(|| {
            let row = Arc::new(row);
            known.push(Arc::clone(&row));
            row
        })
    }
}
