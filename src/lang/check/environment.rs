//! What a paper has declared so far.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Declaration, Proof, Sentence};
use crate::lang::syntax::RESERVED;
use crate::lang::syntax::ast::{Ident, Provides, Space};
use crate::logic::{Calculus, Derivation, Formula, Lemma, Name};
use crate::meaning::{Model, Type};
use crate::search::{Entry, Interpretation, Problem};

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

#[derive(Clone, Default)]
pub(in crate::lang) struct Environment {
    /// Atoms and abbreviations.
    pub(super) formulas: FxHashMap<Name, Formula>,
    pub(super) sorts: FxHashSet<Name>,
    pub(super) constants: FxHashMap<Name, Type>,
    pub(super) words: FxHashMap<Name, Vec<Arc<Entry>>>,
    /// The most spaces in one word.
    pub(super) longest_word: usize,
    pub(super) lexicon: Vec<Declaration>,
    pub(super) named: FxHashMap<Name, Named>,
    pub(super) model: Model,
    pub(in crate::lang) calculus: Calculus,
    /// The files that have made each setting.
    pub(super) settings: FxHashMap<Setting, Vec<PathBuf>>,
    /// Whether any name that is not a variable is an atom.
    pub(in crate::lang) has_free_atoms: bool,
    pub(in crate::lang) imported: FxHashSet<PathBuf>,
    /// Names whose statements have had an error, so that their uses add no second one.
    failed: FxHashSet<(Space, Name)>,
    has_failed_import: bool,
    pub(super) has_failed_model: bool,
}

impl Environment {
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
