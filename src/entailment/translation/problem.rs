//! Translating the terms of a question together, until their quantifiers have all their instances.

use std::ops;

use rustc_hash::FxHashMap;

use super::candidates::{Candidate, Range, candidates, individual_sort};
use super::extensionality::Use;
use super::numerals::{self, Purpose};
use super::reader::{Approximation, Polarity, Reader, Shared, Translated, Witness};
use super::tabulation::{Observed, Tables, Tabulation};
use crate::entailment::budget::{Budget, Undecided};
use crate::entailment::formula::{Formula, Language, Set};
use crate::logic::Name;
use crate::meaning::{Machine, Term, Type};

/// How often the instances of higher quantifiers may give rise to more.
const MAX_ROUNDS: usize = 6;
const MAX_CANDIDATES: usize = 200;

/// What every question of a paper is asked against.
#[derive(Clone, Copy)]
pub(crate) struct Theory<'a> {
    /// The type of each constant.
    pub(crate) constants: &'a dyn Fn(&str) -> Option<Type>,
    /// Those that depend only on the extensions of their arguments.
    pub(crate) extensional: &'a [Name],
    /// Closed terms of type `t`.
    pub(crate) axioms: &'a [Term],
    /// The steps that one question may take.
    pub(crate) budget: u64,
}

/// All that some questions are about. The terms are closed, and of type `t`.
pub(in crate::entailment) struct Propositions {
    constants: FxHashMap<Name, Type>,
    extensional: Vec<Name>,
    axioms: Vec<Term>,
    assumed: Vec<Term>,
    denied: Vec<Term>,
}

/// Whether the axioms and some of the assumed propositions entail one that is denied, all by their places.
pub(in crate::entailment) struct Question {
    pub(in crate::entailment) premises: ops::Range<usize>,
    pub(in crate::entailment) conclusion: usize,
}

/// What takes the place of a universal quantifier over a higher type.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::entailment) enum Translation {
    /// Instances at what its own constants take as arguments, from the last round that takes no more than `steps`.
    LikelyInstances {
        steps: u64,
    },
    AllInstances,
    Tables(Observed),
}

#[derive(Clone)]
pub(in crate::entailment) struct Formulas {
    /// The axioms, and then what the descriptions, extensional constants and tables mean.
    pub(in crate::entailment) background: Vec<Formula>,
    pub(in crate::entailment) assumed: Vec<Formula>,
    /// Each is the negation of its proposition.
    pub(in crate::entailment) denied: Vec<Formula>,
}

/// Propositions in one first-order language.
pub(in crate::entailment) struct Problem {
    pub(in crate::entailment) language: Language,
    pub(in crate::entailment) spelt_out: Formulas,
    /// These two say the same, with their numerals recognised.
    pub(in crate::entailment) for_proofs: Formulas,
    pub(in crate::entailment) for_models: Formulas,
    pub(in crate::entailment) witnesses: FxHashMap<Name, Witness>,
    pub(in crate::entailment) approximation: Option<Approximation>,
    pub(in crate::entailment) tabulation: Option<Tabulation>,
    pub(in crate::entailment) is_first_order: bool,
}

impl Propositions {
    pub(in crate::entailment) fn new(theory: Theory<'_>, assumed: Vec<Term>, denied: Vec<Term>) -> Self {
        let mut constants = FxHashMap::default();
        for name in theory.axioms.iter().chain(&assumed).chain(&denied).flat_map(Term::constants) {
            if !constants.contains_key(name) {
                constants.extend((theory.constants)(name).map(|ty| (name.clone(), ty)));
            }
        }
        Self {
            constants,
            extensional: theory.extensional.to_vec(),
            axioms: theory.axioms.to_vec(),
            assumed,
            denied,
        }
    }
}

impl Formulas {
    /// Those of which a countermodel is a model.
    pub(in crate::entailment) fn of(&self, question: &Question) -> Vec<Formula> {
        [&self.assumed[question.premises.clone()], &[self.denied[question.conclusion]], &self.background]
            .concat()
    }
}

impl Problem {
    pub(in crate::entailment) fn new(
        propositions: &Propositions,
        translation: &Translation,
        budget: &mut Budget,
    ) -> Translated<Self> {
        let mut problem = match translation {
            Translation::LikelyInstances { steps } => Self::instantiated(propositions, Some(*steps), budget)?,
            Translation::AllInstances => Self::instantiated(propositions, None, budget)?,
            Translation::Tables(observed) => Self::tabulated(propositions, observed, budget)?,
        };
        for (formulas, purpose) in
            [(&mut problem.for_proofs, Purpose::Proofs), (&mut problem.for_models, Purpose::Models)]
        {
            let all = formulas.background.iter_mut().chain(&mut formulas.assumed).chain(&mut formulas.denied);
            budget.lend(budget.left() / 8, |budget| {
                numerals::recognise(all, purpose, &mut problem.language, budget)
            });
        }
        Ok(problem)
    }

    /// With `steps`, only the likely instances are taken.
    fn instantiated(
        propositions: &Propositions,
        steps: Option<u64>,
        budget: &mut Budget,
    ) -> Translated<Self> {
        let (mut tried, mut witnesses, mut weaker) = (Vec::new(), FxHashMap::default(), None);
        let mut largest = None;
        for _ in 0..MAX_ROUNDS {
            let shared = Shared { witnesses, is_selective: steps.is_some(), ..Shared::default() };
            let share = (budget.left() / 4).min(steps.filter(|_| weaker.is_some()).unwrap_or(u64::MAX));
            let round = budget
                .lend(share, |budget| Round { propositions, candidates: &tried, shared, budget }.translate());
            let (mut problem, mut more) = match round {
                Ok(translated) => translated,
                Err(reason) => return weaker.ok_or(reason),
            };
            // Ever larger structures are not likely, and are left out once no model can count anyway.
            let structures = problem.language.symbols.values().flat_map(|signature| &signature.structures);
            let largest =
                *largest.get_or_insert_with(|| structures.map(|(_, own)| own.term.size()).max().unwrap_or(0));
            if steps.is_some() && problem.approximation.as_ref().is_some_and(|own| own.individuals == 0) {
                more.retain(|own| own.demand.range == Range::Extensional || own.shape.term.size() <= largest);
            }
            let Some(first) = more.first() else { return Ok(problem) };
            problem.approximation = Some(Approximation { individuals: 0, ty: first.demand.ty.clone() });
            (witnesses, weaker) = (problem.witnesses.clone(), Some(problem));
            if tried.len() >= MAX_CANDIDATES {
                break;
            }
            tried.extend(more.into_iter().take(MAX_CANDIDATES));
        }
        Ok(weaker.expect("there has been a round"))
    }

    fn tabulated(propositions: &Propositions, observed: &Observed, budget: &mut Budget) -> Translated<Self> {
        let tabulation = Tabulation { observed: observed.clone(), ..Tabulation::default() };
        let shared = Shared { tables: Some(Tables::new(tabulation)), ..Shared::default() };
        let (problem, _) = Round { propositions, candidates: &[], shared, budget }.translate()?;
        match problem.approximation {
            Some(Approximation { ty, .. }) => Err(Undecided::HigherType(ty)),
            None => Ok(problem),
        }
    }
}

struct Round<'r> {
    propositions: &'r Propositions,
    candidates: &'r [Candidate],
    shared: Shared,
    budget: &'r mut Budget,
}

impl Round<'_> {
    /// The problem, and the instances that it still lacks.
    fn translate(mut self) -> Translated<(Problem, Vec<Candidate>)> {
        let Propositions { axioms, assumed, denied, extensional, .. } = self.propositions;
        self.shared.language.extensional.clone_from(extensional);
        let mut background = self.formulas(axioms, true)?;
        let (assumed, denied) = (self.formulas(assumed, true)?, self.formulas(denied, false)?);
        background.extend(self.laws()?);
        if self.shared.tables.is_some() {
            background.extend(self.reader(&Machine::default()).laws_of_tables());
        }
        let more = self.untried();
        let Shared { language, witnesses, approximation, higher_quantifiers, tables, .. } = self.shared;
        let is_first_order = higher_quantifiers == 0 && approximation.is_none();
        let spelt_out = Formulas { background, assumed, denied };
        let (for_proofs, for_models, tabulation) =
            (spelt_out.clone(), spelt_out.clone(), tables.map(|tables| tables.tabulation));
        Ok((
            Problem {
                language,
                spelt_out,
                for_proofs,
                for_models,
                witnesses,
                approximation,
                tabulation,
                is_first_order,
            },
            more,
        ))
    }

    fn reader<'a>(&'a mut self, machine: &'a Machine) -> Reader<'a, 'a> {
        Reader {
            machine,
            constants: &self.propositions.constants,
            candidates: self.candidates,
            shared: &mut self.shared,
            budget: self.budget,
            bound: Vec::new(),
            variables: 0,
            is_in_instance: false,
            is_probing: false,
        }
    }

    fn formulas(&mut self, terms: &[Term], is_assumed: bool) -> Translated<Vec<Formula>> {
        let formula = |term| {
            let machine = Machine::default();
            let value = machine.evaluate(term)?;
            Ok(self.reader(&machine).formula(value, Polarity::Assumed.signed(is_assumed))?.signed(is_assumed))
        };
        terms.iter().map(formula).collect()
    }

    /// What each description and each use of an extensional constant means. That may bring out more, which stand within it.
    fn laws(&mut self) -> Translated<Vec<Formula>> {
        let (mut formulas, mut known, mut next) = (Vec::new(), Vec::<Use>::new(), 0);
        while let Some((shape, signature)) = self.shared.language.symbols.get_index(next) {
            next += 1;
            if signature.structures.is_empty() || !self.shared.language.is_extensional(shape) {
                continue;
            }
            let described = shape.is_description().then(|| shape.instances[0].clone());
            if let Some(higher) = described.as_ref().filter(|ty| individual_sort(ty).is_none()) {
                self.shared.approximate(higher, 0);
                continue;
            }
            known.push(Use::of(shape));
            let (machine, last) = (Machine::default(), &known[known.len() - 1]);
            // What a quantifier in an argument has as its witness may differ from round to round.
            let mut reader = Reader { is_in_instance: true, ..self.reader(&machine) };
            if let Some(sort) = described.as_ref().and_then(individual_sort) {
                formulas.push(reader.uniqueness(last, &sort)?);
            }
            for other in known.iter().filter(|other| last.may_coincide_with(other)) {
                formulas.push(reader.extensionality(last, other)?);
            }
        }
        Ok(formulas)
    }

    fn untried(&mut self) -> Vec<Candidate> {
        let (tried, mut untried): (Set<_>, _) = (self.candidates.iter().collect(), Vec::new());
        for demand in std::mem::take(&mut self.shared.demands) {
            let witness = |name: &Name| self.shared.witnesses.get(name);
            let type_of = |name: &Name| {
                self.propositions.constants.get(name).cloned().or_else(|| Some(witness(name)?.ty.clone()))
            };
            let is_dependent = |name: &Name| witness(name).is_some_and(|witness| witness.is_dependent);
            let (barred, allowed): (Vec<_>, Vec<_>) = candidates(&demand, &self.shared.language, &type_of)
                .into_iter()
                .partition(|candidate| candidate.shape.mentions(&is_dependent));
            untried.extend(allowed.into_iter().filter(|candidate| !tried.contains(candidate)));
            if demand.range == Range::Guarded && !barred.is_empty() {
                self.shared.approximate(&demand.ty, 0);
            }
        }
        untried
    }
}
