//! What one statement is checked against.

use std::ops::Range;
use std::sync::Arc;

use super::environment::state::{Environment, Named};
use crate::diagnostic::{Excerpt, Span};
use crate::lang::fault::code;
use crate::lang::settings::{Look, Settings};
use crate::lang::syntax::Cleaned;
use crate::lang::syntax::ast::Ident;
use crate::logic::Name;
use crate::logic::{Connective, Formula, Operator, ProofSystem, Sequent, Style, System};
use crate::search::Entry;
use crate::search::{Method, Phrase, Problem, Theory};

/// Checking reads the environment and leaves it as it is, so several statements can be checked at once.
#[derive(Clone, Copy)]
pub(in crate::lang) struct Context<'a> {
    pub(in crate::lang) environment: &'a Environment,
    pub(in crate::lang) cleaned: &'a Cleaned,
    pub(in crate::lang) original: &'a str,
    /// The steps that one search may take.
    pub(in crate::lang) budget: u64,
    /// The steps that may go into listing readings that nobody has claimed. `None` where the
    /// statement will not be on a page.
    pub(in crate::lang) listing_budget: Option<u64>,
    pub(in crate::lang) look: Look,
    /// The formulas of the proof at hand, which may be instances of a schema.
    pub(in crate::lang) written: &'a [Formula],
    /// Where the `?` or `auto` starts that an editor asks about.
    pub(in crate::lang) inspected: Option<usize>,
}

impl<'a> Context<'a> {
    pub(in crate::lang) fn new(
        environment: &'a Environment,
        cleaned: &'a Cleaned,
        original: &'a str,
        settings: Settings,
    ) -> Self {
        let listing_budget = settings.typeset.then_some(Settings::listing_share(settings.budget));
        Self {
            environment,
            cleaned,
            original,
            budget: settings.budget,
            listing_budget,
            look: settings.look,
            written: &[],
            inspected: None,
        }
    }

    pub(in crate::lang) fn theory(&self) -> &'a Arc<Theory> {
        &self.environment.grammar.theory
    }

    /// The proof system in force.
    pub(in crate::lang) fn system(&self) -> &'a Arc<ProofSystem> {
        self.theory().calculus.system(self.theory().system)
    }

    /// The same, with the small budget that the wording of an error deserves.
    pub(in crate::lang) fn hinting(&self) -> Self {
        Self { budget: Settings::hinting_share(self.budget), ..*self }
    }

    /// Where a range of the cleaned `text` stands in its file.
    pub(in crate::lang) fn span(&self, text: &Excerpt, range: &Range<usize>) -> Span {
        text.span(self.cleaned.locate(range, self.original)).origin()
    }

    /// A sequent as an error quotes it.
    pub(in crate::lang) fn quote(&self, sequent: &Sequent) -> String {
        code(self.source_style().sequent(sequent))
    }

    pub(in crate::lang) fn source_style(&self) -> Style {
        Style {
            has_words: self.theory().system != System::Algebraic,
            ..self.system().notation().spelt(self.environment.symbolism())
        }
    }

    /// How the page writes what stands at `range`. An author who writes combinators gets to see them.
    pub(in crate::lang) fn style_of(&self, range: &Range<usize>) -> Style {
        let style = self.system().notation();
        let is_explicit = || {
            self.cleaned.text[range.clone()].contains('#')
                || self.cleaned.bold.iter().any(|at| range.contains(at))
        };
        Style { has_lambdas: style.has_lambdas && !self.look.combinators && !is_explicit(), ..style }
    }

    /// The phrase as its author wrote it, on one line.
    pub(in crate::lang) fn phrase_as_written(&self, phrase: &Ident) -> String {
        self.cleaned.quoted(&phrase.range, self.original).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The problem of a sequent in any system. Of the methods for calculi that are built in, only the focused one knows what a focus asks.
    pub(in crate::lang) fn problem_of(&self, sequent: &Sequent, method: Method) -> Problem {
        let operators = sequent.left.operators().with(sequent.right.operators());
        let method = if operators.has_focus() && method != Method::Table { Method::Focused } else { method };
        let (phrase, goal) = match method {
            Method::Table if is_antecedent(&sequent.left) => {
                (Phrase::of_structure(&sequent.left), sequent.right.clone())
            }
            Method::Focused | Method::Table => {
                (Phrase::of_formula(sequent.left.clone()), sequent.right.clone())
            }
            Method::Lambek if is_antecedent(&sequent.left) => {
                (Phrase::of_structure(&sequent.left), sequent.right.erased())
            }
            _ => (Phrase::of_formula(sequent.left.erased()), sequent.right.erased()),
        };
        self.problem_with(phrase, goal, method)
    }

    pub(in crate::lang) fn problem_with(&self, phrase: Phrase, goal: Formula, method: Method) -> Problem {
        Problem { phrase, goal, theory: Arc::clone(self.theory()), method, budget: self.budget, open: None }
    }

    /// The settings that the grammar of this name has now. A late one may have changed them since `problem` was posed in it.
    pub(in crate::lang) fn theory_of<'t>(&'t self, grammar: &str, problem: &'t Problem) -> &'t Arc<Theory> {
        self.environment.find_grammar(grammar).map_or(&problem.theory, |own| &own.theory)
    }

    /// The problem of an earlier statement, with the settings and the budget that hold now.
    pub(in crate::lang) fn problem_behind(&self, named: &Named) -> Problem {
        match named {
            Named::Theorem(theorem) => self.restated(&theorem.problem, &theorem.grammar),
            Named::Sentence(sentence) => self.restated(&sentence.problem, &sentence.grammar),
        }
    }

    pub(in crate::lang) fn restated(&self, problem: &Problem, grammar: &Name) -> Problem {
        let theory = self.theory_of(grammar, problem);
        let is_retyped = theory.model.typing() != problem.theory.model.typing();
        let phrase = match is_retyped {
            true => problem.phrase.map_entries(&|entry| self.current(entry, grammar)),
            false => problem.phrase.clone(),
        };
        Problem { phrase, theory: Arc::clone(theory), budget: self.budget, ..problem.clone() }
    }

    /// An entry of `grammar` as that has it now. Its meaning is lost if it no longer fits, or if another grammar is in force.
    pub(in crate::lang) fn current(&self, entry: &Entry, grammar: &Name) -> Entry {
        let is_known = entry.formula.word().is_some() && *grammar == self.environment.grammar.name;
        let now = is_known.then(|| self.environment.entry_of(&entry.formula, &(0..0)).ok()).flatten();
        Entry {
            formula: entry.formula.clone(),
            meaning: now.as_ref().and_then(|own| own.meaning.clone()),
            pure_arity: now.map_or(0, |own| own.pure_arity),
        }
    }
}

/// Whether all its structure is commas, angle brackets and constants.
pub(super) fn is_antecedent(structure: &Formula) -> bool {
    match structure.operator() {
        Some(Operator::Structural(Connective::Product | Connective::Diamond | Connective::Own(_), _)) => {
            structure.operands().iter().all(is_antecedent)
        }
        _ => structure.operators().are_logical(),
    }
}
