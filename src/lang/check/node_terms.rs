//! The terms on the nodes of a tree.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::defined_operators::Sealed;
use super::explain;
use super::hypothesis_names::{fresh_variable, hypotheses, is_hypothesis};
use crate::lang::as_written::StatedTerm;
use crate::lang::fault::Checked;
use crate::logic::{Combinator, Derivation, Formula, Inference, Kind, Label, Name, System, expanded};
use crate::meaning::{Binder, Exhausted, Index, Machine, Model, Notation, Semantics, Term, direct};
use crate::search::Problem;

/// What the words of a proof mean.
pub(super) type Meanings = FxHashMap<WordUse, Term>;

/// A word with its formula, in which the instances of one entry differ.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct WordUse(Label, Formula);

impl WordUse {
    pub(super) fn of(leaf: &Formula) -> Option<Self> {
        Some(Self(leaf.word().and(leaf.label())?.clone(), leaf.clone()))
    }
}

/// The meaning of a proof, with a constant of each of `names` for the leaves that are no words, in order.
pub(super) fn term_of(
    proof: &Derivation,
    model: &Model,
    antecedent: &Formula,
    words: &Meanings,
    names: &[Name],
    binders: &[Binder],
) -> Result<Term, Exhausted> {
    let constants: Vec<Term> = names.iter().cloned().map(Term::Constant).collect();
    let (machine, next) = (Machine::default(), std::cell::Cell::new(0));
    let leaf = |leaf: &Formula| match WordUse::of(leaf).and_then(|word| words.get(&word)) {
        Some(meaning) => machine.evaluate(meaning),
        None if Combinator::of(leaf).is_some() => Ok(machine.identity()),
        None => machine.evaluate(&constants[next.replace(next.get() + 1)]),
    };
    let given = direct::of_structure(&machine, antecedent, &leaf)?;
    machine.quote(direct::run(&machine, model, proof, given, binders)?)
}

/// Writes the terms of one tree.
pub(super) struct TermWriter<'a> {
    context: &'a Context<'a>,
    problem: &'a Problem,
    range: &'a Range<usize>,
    hypotheses: Vec<Name>,
    /// As the lexicon has them. A word without a direct meaning stands for itself.
    written: Meanings,
    /// The same, to be evaluated.
    words: Meanings,
    sealed: Sealed,
}

impl<'a> TermWriter<'a> {
    pub(super) fn new(
        context: &'a Context<'a>,
        problem: &'a Problem,
        tree: &Derivation,
        range: &'a Range<usize>,
    ) -> Self {
        let (entries, is_direct) =
            (problem.phrase.words().concat(), problem.theory.model.semantics == Semantics::Direct);
        let (mut written, mut sealed) = (Meanings::default(), Sealed::default());
        for step in tree.steps() {
            for leaf in step.conclusion().written_in(System::Natural).left.leaves() {
                let (Some(word), Some(text)) = (WordUse::of(leaf), leaf.word()) else { continue };
                written.entry(word).or_insert_with_key(|word| {
                    let entry = entries
                        .iter()
                        .find(|entry| is_direct && WordUse::of(&entry.formula).as_ref() == Some(word));
                    let meaning = entry.and_then(|entry| context.environment.written_meaning(entry));
                    meaning.unwrap_or_else(|| Term::Constant(text.clone()))
                });
            }
        }
        let words = written.iter().map(|(word, term)| (word.clone(), sealed.seal(term))).collect();
        Self { context, problem, range, hypotheses: tree.hypothesis_names(), written, words, sealed }
    }

    pub(super) fn term(&self, line: &Inference<'_>) -> Checked<Notation> {
        let (environment, unbuilt) =
            (self.context.environment, |failure| explain::unbuilt(failure, self.range));
        let word = WordUse::of(&line.conclusion.left).filter(|_| line.last.kind() == Some(Kind::Identity));
        if let Some(meaning) = word.and_then(|word| self.written.get(&word)) {
            return Ok(environment.printed(meaning));
        }
        let mut proof = expanded(line.whole).map_err(unbuilt)?;
        if matches!(proof.system().style, System::Display | System::Focused) {
            proof = self.problem.theory.calculus.algebraic(&proof).map_err(unbuilt)?;
        }
        let (antecedent, mut taken) =
            (line.conclusion.written_in(System::Natural).left, self.hypotheses.clone());
        let name = |leaf: &Formula| {
            leaf.hypothesis().cloned().unwrap_or_else(|| fresh_variable(self.context, leaf, &mut taken))
        };
        let names: Vec<Name> = antecedent.leaves().into_iter().filter(is_hypothesis).map(name).collect();
        let binders: Vec<Binder> = self.hypotheses.iter().cloned().map(Binder::Named).collect();
        let term = term_of(&proof, &self.problem.theory.model, &antecedent, &self.words, &names, &binders)
            .and_then(|term| self.sealed.open(term));
        Ok(environment.printed_open(&term.map_err(|_| explain::unevaluated(self.range))?, &names))
    }

    /// The term that the author gave `step`, with the names that its hypotheses now have.
    pub(super) fn stated(&self, term: &StatedTerm, step: &Derivation) -> Notation {
        let own: Vec<_> = hypotheses(step).filter_map(Formula::hypothesis).collect();
        let names: Vec<Name> =
            term.free.iter().map(|(name, place)| place.map_or(name, |place| own[place]).clone()).collect();
        let body = names.iter().fold(&term.closed, |term, _| &term.parts()[0]);
        self.context.environment.printed_open(&with_constants(body, &names, 0), &names)
    }
}

/// `body`, which stands under `depth` binders of its own, with a constant for each variable that is bound further out.
fn with_constants(body: &Term, names: &[Name], depth: usize) -> Term {
    match body {
        Term::Variable(Index(index)) if *index >= depth => {
            Term::Constant(names[names.len() - 1 - (index - depth)].clone())
        }
        _ => body.map_parts(|part| {
            with_constants(part, names, depth + usize::from(matches!(body, Term::Lambda(..))))
        }),
    }
}
