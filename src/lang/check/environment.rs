//! What a paper has declared so far.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use indexmap::{IndexMap, IndexSet};
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Declaration, Proof, Sentence};
use crate::lang::syntax::RESERVED;
use crate::lang::syntax::ast::{Ident, Provides, Space};
use crate::lang::volume::Volume;
use crate::logic::{Calculus, Derivation, Formula, Lemma, Name};
use crate::meaning::{Model, Type};
use crate::search::{Entry, Interpretation, Problem};

/// How many of a paper's errors get a suggestion, which takes a search through all names.
const MAX_SUGGESTIONS: usize = 100;

/// Tables keep their order, so that what a `fails` block has added can be cut off again.
type Table<V> = IndexMap<Name, V, FxBuildHasher>;
type Set<T> = IndexSet<T, FxBuildHasher>;

/// A checked `proof` or `derivation`.
pub(in crate::lang) struct Theorem {
    pub(super) item: Proof,
    pub(super) cut_free: Derivation,
    pub(super) problem: Problem,
    /// Why it has no reading, if it has none.
    pub(super) unreadable: Option<String>,
}

/// A checked `sentence`.
pub(in crate::lang) struct Analysed {
    pub(super) item: Arc<Sentence>,
    pub(super) problem: Problem,
    /// `None` for a starred sentence.
    pub(super) witness: Option<crate::search::Found>,
    /// Filled when first asked for, in the order of their numbers.
    pub(super) readings: OnceLock<Vec<Interpretation>>,
    pub(super) proofs: OnceLock<BigUint>,
}

/// Proofs and sentences share a name space.
#[derive(Clone)]
pub(in crate::lang) enum Named {
    Theorem(Arc<Theorem>),
    Sentence(Arc<Analysed>),
}

/// A statement that a file may make once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Setting {
    Calculus,
    Semantics,
    Answer,
}

#[derive(Default)]
pub(in crate::lang) struct Environment {
    /// Atoms and abbreviations.
    pub(super) formulas: Table<Formula>,
    pub(super) sorts: Set<Name>,
    pub(super) constants: Table<Type>,
    pub(super) words: Table<Vec<Arc<Entry>>>,
    pub(super) shapes: WordShapes,
    pub(super) lexicon: Vec<Declaration>,
    pub(super) named: Table<Named>,
    pub(super) model: Model,
    pub(in crate::lang) calculus: Calculus,
    /// The files that have made each setting.
    pub(super) settings: FxHashMap<Setting, Vec<PathBuf>>,
    /// Whether any name that is not a variable is an atom.
    pub(in crate::lang) has_free_atoms: bool,
    pub(in crate::lang) imported: Set<PathBuf>,
    /// Names whose statements have had an error, so that their uses add no second one.
    failed: Set<(Space, Name)>,
    has_failed_import: bool,
    pub(super) has_failed_model: bool,
    /// The errors so far, those in `fails` blocks included.
    pub(in crate::lang) errors: usize,
    pub(in crate::lang) volume: Volume,
}

/// What cutting a phrase into words must reckon with. It may overstate what the lexicon holds.
#[derive(Default)]
pub(super) struct WordShapes {
    /// The most spaces in one word.
    pub(super) most_spaces: usize,
    pub(super) has_brackets: bool,
}

impl Environment {
    /// Runs `work`, and then takes back all that it has declared.
    pub(in crate::lang) fn on_trial<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (formulas, sorts, constants) = (self.formulas.len(), self.sorts.len(), self.constants.len());
        let (words, lexicon, named) = (self.words.len(), self.lexicon.len(), self.named.len());
        let (imported, failed) = (self.imported.len(), self.failed.len());
        let choices = (self.calculus, self.model.semantics, self.model.answer.clone(), self.settings.clone());
        let failures = (self.has_failed_import, self.has_failed_model);
        let result = work(self);
        for (name, _) in self.formulas.drain(formulas..) {
            self.model.atoms.remove(&name);
        }
        for declaration in self.lexicon.drain(lexicon..) {
            if let Declaration::Word { text, .. } = declaration {
                self.words[&text].pop();
            }
        }
        self.words.truncate(words);
        self.sorts.truncate(sorts);
        self.constants.truncate(constants);
        self.named.truncate(named);
        self.imported.truncate(imported);
        self.failed.truncate(failed);
        (self.calculus, self.model.semantics, self.model.answer, self.settings) = choices;
        (self.has_failed_import, self.has_failed_model) = failures;
        result
    }

    /// The entries of a table to look through for a suggestion: none, once errors abound.
    pub(super) fn candidates<I: IntoIterator>(&self, table: I) -> impl Iterator<Item = I::Item> + use<I> {
        table.into_iter().take(if self.errors < MAX_SUGGESTIONS { usize::MAX } else { 0 })
    }

    /// The proofs and sentences whose statements have had an error.
    pub(in crate::lang) fn failed_names(&self) -> impl Iterator<Item = &Name> {
        self.failed.iter().filter(|(space, _)| *space == Space::Proof).map(|(_, name)| name)
    }

    pub(in crate::lang) fn record_failure(&mut self, provides: &Provides) {
        match provides {
            Provides::Nothing => {}
            Provides::Names(space, names) => {
                self.failed.extend(names.iter().map(|name| (*space, name.clone())))
            }
            Provides::Anything => self.has_failed_import = true,
            Provides::Model => self.has_failed_model = true,
        }
    }

    pub(super) fn has_failed(&self, space: Space, name: &Name) -> bool {
        !self.failed.is_empty() && self.failed.contains(&(space, name.clone()))
    }

    /// The error for a name that is not in scope, unless an earlier error explains that.
    pub(super) fn unknown(&self, space: Space, name: &Name, fault: impl FnOnce() -> Fault) -> Fault {
        if self.has_failed_import || self.has_failed(space, name) { Fault::inherited() } else { fault() }
    }

    pub(super) fn named(&self, name: &Ident) -> Checked<&Named> {
        self.named.get(&name.it).ok_or_else(|| self.unknown_proof(name, []))
    }

    pub(super) fn theorem(&self, name: &Ident) -> Checked<&Arc<Theorem>> {
        match self.named(name)? {
            Named::Theorem(theorem) => Ok(theorem),
            Named::Sentence(_) => {
                Err(Fault::malformed(&name.range, format!("{} is a sentence, not a proof", code(&name.it))))
            }
        }
    }

    pub(super) fn unknown_proof<'a>(
        &'a self,
        name: &Ident,
        others: impl IntoIterator<Item = &'a str>,
    ) -> Fault {
        self.unknown(Space::Proof, &name.it, || {
            let known = self.named.keys().map(|known| &**known).chain(RESERVED.iter().copied()).chain(others);
            let known = self.candidates(known);
            Fault::malformed(&name.range, format!("unknown proof {}", code(&name.it)))
                .suggest(&name.it, known)
                .or_hint("a paper is read from top to bottom: a name can be used below its statement")
        })
    }

    pub(super) fn cut_free_form(&self, lemma: &Arc<Lemma>) -> Option<Derivation> {
        match self.named.get(lemma.name())? {
            Named::Theorem(theorem) if Arc::ptr_eq(&theorem.item.lemma, lemma) => {
                Some(theorem.cut_free.clone())
            }
            _ => None,
        }
    }

    pub(in crate::lang) fn define(&mut self, name: &Ident, named: Named) -> Checked<()> {
        if self.named.contains_key(&name.it) {
            return Err(declared_twice(name, "a proof or sentence"));
        }
        self.named.insert(name.it.clone(), named);
        Ok(())
    }
}

pub(super) fn declared_twice(name: &Ident, kind: &str) -> Fault {
    Fault::malformed(&name.range, format!("{} is already declared", code(&name.it)))
        .label(format!("there is {kind} of this name"))
}
