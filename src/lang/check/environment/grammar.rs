//! One scope of a paper: its logic and its lexicon.

use std::path::PathBuf;
use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::choices::Choices;
use super::lexicon::{Row, Word};
use super::record::Record;
use crate::diagnostic::Span;
use crate::logic::{Formula, Name, Operators};
use crate::meaning::{Style, Term, Type};
use crate::search::Theory;

/// Tables keep their order, so that what a `fails` block has added can be cut off again.
pub(in crate::lang) type Table<V> = IndexMap<Name, V, FxBuildHasher>;
pub(in crate::lang) type Set<T> = IndexSet<T, FxBuildHasher>;

#[derive(Clone)]
pub(in crate::lang) struct Axiom {
    pub(in crate::lang) term: Term,
    pub(in crate::lang) span: Span,
}

/// What cutting a phrase into words must reckon with. It may overstate what the lexicon holds.
#[derive(Clone, Default)]
pub(in crate::lang) struct WordShapes {
    /// The most spaces in one word.
    pub(in crate::lang) most_spaces: usize,
    pub(in crate::lang) has_brackets: bool,
    pub(in crate::lang) has_clitics: bool,
    pub(in crate::lang) has_schemas: bool,
}

/// What a scope has been through so far.
#[derive(Clone, Copy, Default)]
pub(in crate::lang) struct Progress {
    /// Whether it has a word, a proof or a claim of its own.
    pub(in crate::lang) is_sealed: bool,
    /// Whether a span of its own has a symbol that a later `notation` or `symbol` could give another meaning.
    pub(in crate::lang) has_spans: bool,
    /// Those of the sequents that it has made claims about.
    pub(in crate::lang) claimed: Operators,
    /// Whether a statement about the types of meanings has had an error, or one about the calculus.
    pub(in crate::lang) has_failed_model: bool,
    pub(in crate::lang) has_failed_calculus: bool,
    pub(in crate::lang) has_failed_axiom: bool,
}

#[derive(Clone, Default)]
pub(in crate::lang) struct Grammar {
    /// Empty for what stands before the first `grammar`.
    pub(in crate::lang) name: Name,
    pub(in crate::lang) parent: Option<Name>,
    pub(in crate::lang) theory: Arc<Theory>,
    pub(in crate::lang) choices: Choices,
    pub(in crate::lang) progress: Progress,
    pub(in crate::lang) record: Record,
    /// The values of each feature.
    pub(in crate::lang) features: Table<Vec<Name>>,
    /// The features of each atom that has some.
    pub(in crate::lang) atom_features: Table<Vec<Name>>,
    /// Atoms and abbreviations.
    pub(in crate::lang) formulas: Table<Formula>,
    pub(in crate::lang) sorts: Set<Name>,
    pub(in crate::lang) constants: Table<Type>,
    /// The constants that the parser must know: those that start with `λ`, and the infix ones.
    pub(in crate::lang) special_constants: Vec<Name>,
    pub(in crate::lang) extensional: Vec<Name>,
    pub(in crate::lang) axioms: Table<Axiom>,
    pub(in crate::lang) style: Style,
    pub(in crate::lang) words: Table<Word>,
    pub(in crate::lang) shapes: WordShapes,
    /// The word of each entry, in the order of their declarations.
    pub(in crate::lang) entries: Vec<Name>,
    pub(in crate::lang) lexicon: Vec<Arc<Row>>,
    pub(in crate::lang) imported: Set<PathBuf>,
    /// How many of the formulas and entries it has from its parent.
    pub(in crate::lang) inherited: [usize; 2],
}

/// All that it takes to bring a grammar back to an earlier state.
pub(in crate::lang) struct Mark {
    pub(in crate::lang) name: Name,
    theory: Arc<Theory>,
    choices: Choices,
    progress: Progress,
    style: Style,
    lengths: [usize; 10],
}

impl Grammar {
    /// A new scope that sees all of this one.
    pub(in crate::lang) fn extended(&self, name: Name) -> Self {
        Self {
            name,
            parent: Some(self.name.clone()),
            choices: Choices { made: FxHashMap::default(), ..self.choices.clone() },
            progress: Progress {
                is_sealed: false,
                has_spans: false,
                claimed: Operators::NONE,
                ..self.progress
            },
            record: Record::default(),
            inherited: [self.formulas.len(), self.entries.len()],
            ..self.clone()
        }
    }

    pub(in crate::lang) fn mark(&self) -> Mark {
        let lengths = [
            self.features.len(),
            self.atom_features.len(),
            self.formulas.len(),
            self.sorts.len(),
            self.constants.len(),
            self.words.len(),
            self.entries.len(),
            self.lexicon.len(),
            self.imported.len(),
            self.axioms.len(),
        ];
        let (name, theory, choices) = (self.name.clone(), Arc::clone(&self.theory), self.choices.clone());
        Mark { name, theory, choices, progress: self.progress, style: self.style, lengths }
    }

    pub(in crate::lang) fn restore(&mut self, mark: Mark) {
        let [features, atom_features, formulas, sorts, constants, words, entries, lexicon, imported, axioms] =
            mark.lengths;
        for word in self.entries.drain(entries..) {
            let Word { entries, sources, .. } = &mut self.words[&word];
            (*entries, *sources) = (entries[..entries.len() - 1].into(), sources[..sources.len() - 1].into());
        }
        self.features.truncate(features);
        self.atom_features.truncate(atom_features);
        self.formulas.truncate(formulas);
        self.sorts.truncate(sorts);
        self.constants.truncate(constants);
        self.special_constants.retain(|name| self.constants.contains_key(name));
        self.extensional.retain(|name| self.constants.contains_key(name));
        self.words.truncate(words);
        self.lexicon.truncate(lexicon);
        self.imported.truncate(imported);
        self.axioms.truncate(axioms);
        self.style = mark.style;
        (self.theory, self.choices, self.progress) = (mark.theory, mark.choices, mark.progress);
    }
}
