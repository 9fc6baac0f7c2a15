//! The grammars of a paper, and its named proofs and sentences.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use num_bigint::BigUint;

use super::grammar::{Axiom, Grammar, Set, Table};
use super::lexicon::{Row, Rows};
use crate::diagnostic::Span;
use crate::lang::as_written::AsWritten;
use crate::lang::entailment_items::Exported;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Declaration, Proof, Sentence};
use crate::lang::settings::Look;
use crate::lang::syntax::ast::{Ident, Provides, Space};
use crate::lang::syntax::{Cleaned, Input, RESERVED, is_name};
use crate::lang::usage::Usage;
use crate::logic::{Derivation, Glyph, Kind, Lemma, Name, Operators, Signified, Step};
use crate::meaning::Term;
use crate::search::{Interpretation, Problem};

/// How many of a paper's errors get a suggestion, which takes a search through all names.
const MAX_SUGGESTIONS: usize = 100;
/// The most grammars in one paper.
const MAX_GRAMMARS: usize = 200;

/// A checked `proof` or `derivation`.
pub(in crate::lang) struct Theorem {
    pub(in crate::lang) item: Proof,
    pub(in crate::lang) grammar: Name,
    /// What its author chose for the page by writing it so.
    pub(in crate::lang) look: Look,
    pub(in crate::lang) as_written: AsWritten,
    pub(in crate::lang) cut_free: Derivation,
    pub(in crate::lang) problem: Problem,
    /// Its reading, or why it has none.
    pub(in crate::lang) reading: Result<Term, String>,
    /// On a sheet: a solution's proof that it cites, at any remove. Its steps are then not to be expanded on the page.
    pub(in crate::lang) conceals: Option<Name>,
}

/// A checked `sentence`.
pub(in crate::lang) struct Analysed {
    pub(in crate::lang) item: Arc<Sentence>,
    pub(in crate::lang) grammar: Name,
    pub(in crate::lang) problem: Problem,
    /// `None` if it has no proof.
    pub(in crate::lang) witness: Option<crate::search::Found>,
    /// Filled when first asked for, in the order of their numbers.
    pub(in crate::lang) readings: OnceLock<Vec<Interpretation>>,
    pub(in crate::lang) proofs: OnceLock<BigUint>,
    /// The terms of its `no reading` claims.
    pub(in crate::lang) excluded: Vec<Term>,
}

/// Proofs and sentences share a name space.
#[derive(Clone)]
pub(in crate::lang) enum Named {
    Theorem(Arc<Theorem>),
    Sentence(Arc<Analysed>),
}

impl Named {
    /// The grammar in which it was stated.
    pub(in crate::lang) fn grammar(&self) -> &Name {
        match self {
            Self::Theorem(theorem) => &theorem.grammar,
            Self::Sentence(sentence) => &sentence.grammar,
        }
    }
}

/// A `symbol` statement.
#[derive(Clone)]
pub(super) struct DeclaredSymbol {
    pub(super) signified: Signified,
    pub(super) glyph: Glyph,
    pub(super) grammar: Name,
    /// Of what it stands for.
    pub(super) span: Span,
}

#[derive(Default)]
pub(in crate::lang) struct Environment {
    /// The one in force.
    pub(in crate::lang) grammar: Grammar,
    others: Table<Arc<Grammar>>,
    rows: Rows,
    /// Those of all grammars.
    pub(super) symbols: Vec<DeclaredSymbol>,
    pub(in crate::lang) named: Table<Named>,
    pub(in crate::lang) inferences: Table<Exported>,
    /// Those that any grammar has imported.
    pub(in crate::lang) files_read: Set<PathBuf>,
    /// Whether any name that is not a variable is an atom.
    pub(in crate::lang) has_free_atoms: bool,
    /// The most features that an atom of any grammar has.
    pub(in crate::lang) most_features: usize,
    /// Names whose statements have had an error, so that their uses add no second one.
    failed: Set<(Space, Name)>,
    has_failed_import: bool,
    /// The errors so far, those in `fails` blocks included.
    pub(in crate::lang) errors: usize,
    pub(in crate::lang) usage: Usage,
    /// Whether what is being declared will be taken back.
    pub(in crate::lang) is_on_trial: bool,
    /// On a sheet: all that the paper states with its solutions.
    pub(in crate::lang) key: Option<Table<Named>>,
}

impl Environment {
    /// Runs `work`, and then takes back all that it has declared.
    pub(in crate::lang) fn on_trial<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        let (mark, others) = (self.grammar.mark(), self.others.clone());
        let (named, failed, has_failed_import) =
            (self.named.len(), self.failed.len(), self.has_failed_import);
        let (files_read, inferences) = (self.files_read.len(), self.inferences.len());
        let (record, was_on_trial) =
            (std::mem::take(&mut self.grammar.record), std::mem::replace(&mut self.is_on_trial, true));
        let symbols = self.symbols.len();
        let result = work(self);
        self.symbols.truncate(symbols);
        self.inferences.truncate(inferences);
        self.files_read.truncate(files_read);
        self.resume(&mark.name);
        self.grammar.restore(mark);
        (self.grammar.record, self.is_on_trial) = (record, was_on_trial);
        self.named.truncate(named);
        self.failed.truncate(failed);
        (self.others, self.has_failed_import) = (others, has_failed_import);
        result
    }

    /// Goes back to the grammar of this name, if there is one.
    pub(in crate::lang) fn resume(&mut self, name: &Name) {
        if let Some(other) = self.others.shift_remove(name) {
            self.enter(Arc::unwrap_or_clone(other));
        }
    }

    fn enter(&mut self, grammar: Grammar) {
        let left = std::mem::replace(&mut self.grammar, grammar);
        self.others.insert(left.name.clone(), Arc::new(left));
    }

    /// `row` as the grammar in force is to keep it. The first grammar has nothing to share.
    pub(super) fn kept(&mut self, word: &Name, row: Row) -> Arc<Row> {
        if self.others.is_empty() { Arc::new(row) } else { self.rows.shared(word, row) }
    }

    pub(super) fn grammars(&self) -> impl Iterator<Item = &Grammar> {
        self.others.values().map(|own| &**own).chain([&self.grammar])
    }

    pub(in crate::lang) fn grammar_names(&self) -> Vec<Name> {
        self.others.keys().chain([&self.grammar.name]).cloned().collect()
    }

    pub(in crate::lang) fn find_grammar(&self, name: &str) -> Option<&Grammar> {
        if *self.grammar.name == *name {
            Some(&self.grammar)
        } else {
            self.others.get(name).map(|own| &**own)
        }
    }

    /// The statement `grammar`.
    pub(in crate::lang) fn open_grammar(
        &mut self,
        name: &Ident,
        extends: Option<&Ident>,
    ) -> Checked<Declaration> {
        let declaration =
            Declaration::Grammar { name: name.it.clone(), extends: extends.map(|own| own.it.clone()) };
        if let Some(known) = self.find_grammar(&name.it) {
            if extends.is_some_and(|own| Some(&own.it) != known.parent.as_ref()) {
                return Err(declared_twice(name, "a grammar").hint("without `extends`, this goes back to it"));
            }
            self.resume(&name.it);
            return Ok(declaration);
        }
        if self.others.len() >= MAX_GRAMMARS {
            return Err(Fault::malformed(
                &name.range,
                format!("this is past the limit of {MAX_GRAMMARS} grammars"),
            ));
        }
        let parent = extends.map(|own| self.find_grammar(&own.it).ok_or(own)).transpose();
        let first = self.find_grammar("").unwrap_or(&self.grammar);
        let grammar = parent.ok().flatten().unwrap_or(first).extended(name.it.clone());
        let fault = parent.err().map(|unknown| {
            let known = self.others.keys().chain([&self.grammar.name]).map(|known| &**known);
            Fault::malformed(&unknown.range, format!("unknown grammar {}", code(&unknown.it)))
                .suggest(&unknown.it, known.filter(|name| !name.is_empty()))
        });
        self.enter(grammar);
        self.has_failed_import |= fault.is_some();
        fault.map_or(Ok(declaration), Err)
    }

    /// Whether some grammar has an atom of this name.
    pub(in crate::lang) fn has_atom(&self, name: &Name) -> bool {
        self.has_failed_import
            || self.has_failed(Space::Formula, name)
            || self
                .grammars()
                .any(|own| own.formulas.get(name).is_some_and(|atom| atom.leaf_name() == Some(name)))
    }

    /// A text as the grammar in force reads it.
    pub(in crate::lang) fn input<'a>(&self, cleaned: &'a Cleaned) -> Input<'a> {
        let (theory, mut input) = (&self.grammar.theory, Input::new(cleaned));
        input.modes = theory.calculus.modes().skip(1).collect();
        input.system = theory.system;
        input.symbolism = self.symbolism();
        let definition = theory.calculus.definition();
        for (own, _) in definition.operators.iter().filter_map(|own| own.connective()) {
            let glyph = own.facts().glyph.clone().expect("a paper's own connective has its glyph");
            input.symbolism = input.symbolism.pushed(Signified::Logical(own, None), glyph);
        }
        input.operators.clone_from(&definition.operators);
        let postulates = definition.postulates.iter().map(|own| &own.name).filter(|name| !is_name(name));
        let rules = definition.rules.iter().filter(|own| matches!(own.name.kind, Kind::Own(_)));
        input.signed_names =
            postulates.chain(rules.filter_map(|own| own.name.word.as_ref())).cloned().collect();
        input.has_open_rows = definition.base.has_open_rows();
        input.associates = theory.system.is_one_sided() && theory.calculus.associates();
        input.special_constants.clone_from(&self.grammar.special_constants);
        input.has_lift_constant = self.grammar.constants.contains_key("lift");
        input.has_equivalence_constants =
            ["up", "to", "equivalence"].iter().all(|&word| self.grammar.constants.contains_key(word));
        input
    }

    /// Notes that the grammar has made a claim about formulas with these operators.
    pub(in crate::lang) fn note_claim(&mut self, operators: Operators) {
        let progress = &mut self.grammar.progress;
        (progress.is_sealed, progress.claimed) = (true, progress.claimed.with(operators));
    }

    /// The entries of a table to look through for a suggestion: none, once errors abound.
    pub(in crate::lang) fn candidates<I: IntoIterator>(
        &self,
        table: I,
    ) -> impl Iterator<Item = I::Item> + use<I> {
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
            Provides::Axiom => self.grammar.progress.has_failed_axiom = true,
            Provides::Model => self.grammar.progress.has_failed_model = true,
            Provides::Calculus => self.grammar.progress.has_failed_calculus = true,
        }
    }

    pub(in crate::lang) fn has_failed(&self, space: Space, name: &Name) -> bool {
        !self.failed.is_empty() && self.failed.contains(&(space, name.clone()))
    }

    /// The error for a name that is not in scope, unless an earlier error explains that.
    pub(in crate::lang) fn unknown(&self, space: Space, name: &Name, fault: impl FnOnce() -> Fault) -> Fault {
        let fault =
            if self.has_failed_import || self.has_failed(space, name) { Fault::inherited() } else { fault() };
        fault.missing(name, space == Space::Word)
    }

    pub(in crate::lang) fn named(&self, name: &Ident) -> Checked<&Named> {
        self.named.get(&name.it).ok_or_else(|| self.unknown_proof(name, []))
    }

    pub(in crate::lang) fn theorem(&self, name: &Ident) -> Checked<&Arc<Theorem>> {
        match self.named(name)? {
            Named::Theorem(theorem) => Ok(theorem),
            Named::Sentence(_) => {
                Err(Fault::malformed(&name.range, format!("{} is a sentence, not a proof", code(&name.it))))
            }
        }
    }

    pub(in crate::lang) fn unknown_proof<'a>(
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

    /// On a sheet, the proof of a solution that has this name. It may be cited, but not shown.
    pub(in crate::lang) fn withheld(&self, name: &Name) -> Option<&Arc<Theorem>> {
        match self.key.as_ref()?.get(name).filter(|_| !self.named.contains_key(name))? {
            Named::Theorem(theorem) => Some(theorem),
            Named::Sentence(_) => None,
        }
    }

    /// On a sheet, a solution's proof that `derivation` cites, at any remove.
    pub(in crate::lang) fn concealed_in(&self, derivation: &Derivation) -> Option<Name> {
        self.key.as_ref()?;
        derivation.steps().into_iter().find_map(|step| {
            let Step::Lemma(lemma) = step.step() else { return None };
            match self.named.get(lemma.name()) {
                _ if lemma.is_elision() => None,
                Some(Named::Theorem(theorem)) => theorem.conceals.clone(),
                _ => Some(lemma.name().clone()),
            }
        })
    }

    /// Checks that the page may show the steps of the lemmas in `derivation`.
    pub(in crate::lang) fn admit_expansion(
        &self,
        derivation: &Derivation,
        range: &Range<usize>,
    ) -> Checked<()> {
        self.concealed_in(derivation).map_or(Ok(()), |name| {
            Err(Fault::malformed(range, format!("this would show the steps of {}", code(&name)))
                .missing(&name, false))
        })
    }

    pub(in crate::lang) fn cut_free_form(&self, lemma: &Arc<Lemma>) -> Option<Derivation> {
        match self.named.get(lemma.name())? {
            Named::Theorem(theorem) if Arc::ptr_eq(&theorem.item.lemma, lemma) => {
                Some(theorem.cut_free.clone())
            }
            _ => None,
        }
    }

    pub(in crate::lang) fn add_axiom(&mut self, name: &Ident, axiom: Axiom) -> Checked<()> {
        if self.grammar.axioms.contains_key(&name.it) {
            return Err(declared_twice(name, "an axiom"));
        }
        self.grammar.axioms.insert(name.it.clone(), axiom);
        Ok(())
    }

    pub(in crate::lang) fn add_inference(&mut self, name: &Ident, exported: Exported) -> Checked<()> {
        if self.inferences.contains_key(&name.it) {
            return Err(declared_twice(name, "an inference"));
        }
        self.inferences.insert(name.it.clone(), exported);
        Ok(())
    }

    pub(in crate::lang) fn define(&mut self, name: &Ident, named: Named) -> Checked<()> {
        if self.named.contains_key(&name.it) {
            return Err(declared_twice(name, "a proof or sentence"));
        }
        self.named.insert(name.it.clone(), named);
        Ok(())
    }
}

pub(in crate::lang) fn declared_twice(name: &Ident, kind: &str) -> Fault {
    Fault::malformed(&name.range, format!("{} is already declared", code(&name.it)))
        .label(format!("there is {kind} of this name"))
}
