//! The instances of the quantifiers so far, as a tree, and the literals in them that a solution rests on.

use rustc_hash::FxHashMap;

use super::journal::Journal;
use super::patterns::{Pattern, PatternId, Patterns};
use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::certificate::{Head, Step, TermId};
use crate::entailment::formula::{Formula, Language, Map, Node, Sort, Symbol};
use crate::entailment::propagation::Literal;

/// Nested `↔` doubles the branches at each level.
const MAX_SURVEYED: usize = 1_000;

/// A quantifier, true or false as its sign says, within an instance of the one around it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Place {
    pub(super) within: Option<usize>,
    pub(super) quantifier: Formula,
}

/// An atom or equation in an instance, or its negation.
pub(super) struct Occurrence {
    pub(super) is_positive: bool,
    pub(super) predicate: Predicate,
    pub(super) arguments: Vec<PatternId>,
    /// The instance of the nearest quantifier.
    pub(super) within: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Predicate {
    Symbol(Symbol),
    Equality(Sort),
}

/// A numeral in an instance, as a solution has it. A false universal is one too.
pub(super) struct Numeral {
    pub(super) place: Place,
    /// Positive if the numeral is true.
    pub(super) literal: Literal,
    pub(super) sort: Sort,
    pub(super) allowed: usize,
    /// The terms at which its body is false.
    pub(super) exceptions: Vec<TermId>,
}

/// What one solution rests on.
#[derive(Default)]
pub(super) struct Selection {
    /// Those that help to make the formulas true.
    pub(super) occurrences: Vec<Occurrence>,
    /// The literal of each, and those that say which exceptions to a numeral are equal.
    pub(super) literals: Vec<Literal>,
    /// The true universals around which every variable has a closed value.
    pub(super) closed_universals: Vec<Place>,
    pub(super) numerals: Vec<Numeral>,
}

impl Occurrence {
    pub(super) fn is_equation(&self) -> bool {
        matches!(self.predicate, Predicate::Equality(_)) && self.is_positive
    }
}

pub(super) struct Instances<'a> {
    language: &'a Language,
    pub(super) patterns: Patterns,
    /// Each with the literal of its body, once the solver has it.
    all: Map<(Place, PatternId), Option<Literal>>,
    at_place: FxHashMap<Place, Vec<usize>>,
}

struct Walk<'w, 'a> {
    journal: &'w mut Journal<'a>,
    budget: &'w mut Budget,
    selection: Selection,
    /// By variable.
    values: Vec<PatternId>,
}

impl<'a> Instances<'a> {
    pub(super) fn new(language: &'a Language) -> Self {
        Self {
            language,
            patterns: Patterns::new(language),
            all: Map::default(),
            at_place: FxHashMap::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    fn key(&self, instance: usize) -> (Place, PatternId) {
        *self.all.get_index(instance).expect("instances are never removed").0
    }

    /// The quantifiers down to an instance, and their values.
    pub(super) fn path(&self, instance: Option<usize>) -> (Vec<Formula>, Vec<PatternId>) {
        let keys = std::iter::successors(instance.map(|own| self.key(own)), |(place, _)| {
            Some(self.key(place.within?))
        });
        let keys: Vec<_> = keys.collect();
        keys.into_iter().rev().map(|(place, value)| (place.quantifier, value)).unzip()
    }

    pub(super) fn values_at(&self, place: Place) -> impl Iterator<Item = PatternId> {
        self.at_place.get(&place).into_iter().flatten().map(|&instance| self.key(instance).1)
    }

    pub(super) fn has_path(&self, quantifiers: &[Formula], values: &[PatternId]) -> bool {
        let step = |within, (&quantifier, &value)| {
            self.all.get_index_of(&(Place { within, quantifier }, value)).map(Some)
        };
        quantifiers.iter().zip(values).try_fold(None, step).is_some()
    }

    pub(super) fn add_path(&mut self, quantifiers: &[Formula], values: &[PatternId]) {
        let mut within = None;
        for (&quantifier, &value) in quantifiers.iter().zip(values) {
            within = Some(self.add(Place { within, quantifier }, value));
        }
    }

    pub(super) fn add(&mut self, place: Place, value: PatternId) -> usize {
        let (count, entry) = (self.all.len(), self.all.entry((place, value)));
        let instance = entry.index();
        entry.or_insert(None);
        if instance == count {
            self.at_place.entry(place).or_default().push(instance);
        }
        instance
    }

    /// Follows the last solution from the formulas down, and gives the solver the instances that it lacks.
    pub(super) fn select(
        &mut self,
        formulas: &[Formula],
        journal: &mut Journal<'a>,
        budget: &mut Budget,
    ) -> Result<Selection, OutOfSteps> {
        let mut walk = Walk { journal, budget, selection: Selection::default(), values: Vec::new() };
        for (index, &formula) in formulas.iter().enumerate() {
            self.justify(formula, walk.journal.roots[index], None, &mut walk)?;
        }
        Ok(walk.selection)
    }

    /// `literal` is that of `formula`, and true.
    fn justify(
        &mut self,
        formula: Formula,
        literal: Literal,
        within: Option<usize>,
        walk: &mut Walk<'_, 'a>,
    ) -> Result<(), OutOfSteps> {
        walk.budget.spend(2 * Budget::VISIT)?;
        let (language, sign) = (self.language, formula.is_positive);
        let part = |walk: &Walk<'_, 'a>, index: usize| {
            walk.journal.consequences.statements[literal.variable()][index]
        };
        let place = Place { within, quantifier: formula };
        let numeral = |sort, allowed| Numeral { place, literal, sort, allowed, exceptions: Vec::new() };
        match language.node(formula.node) {
            Node::Atom(..) | Node::Equal(_) => {
                let occurrence = self.occurrence(formula, within, &walk.values);
                occurrence
                    .arguments
                    .iter()
                    .for_each(|&argument| _ = self.patterns.closed(argument, walk.journal));
                walk.budget.spend(Budget::VISIT * (1 + occurrence.arguments.len()))?;
                walk.selection.occurrences.push(occurrence);
                walk.selection.literals.push(literal);
                Ok(())
            }
            Node::And(parts) if !sign => {
                let is_compound =
                    |index: &usize| !matches!(language.node(parts[*index].node), Node::Atom(..));
                let refuted = (0..parts.len()).filter(|&index| walk.journal.is_true(!part(walk, index)));
                let Some(index) = refuted.min_by_key(is_compound) else { return Ok(()) };
                self.justify(!parts[index], !part(walk, index), within, walk)
            }
            Node::And(parts) => (0..parts.len())
                .try_for_each(|index| self.justify(parts[index], part(walk, index), within, walk)),
            Node::Iff(parts) => (0..2).try_for_each(|index| {
                let holds = walk.journal.is_true(part(walk, index));
                self.justify(parts[index].signed(holds), part(walk, index).signed(holds), within, walk)
            }),
            &Node::Forall { sort, body, .. } => self.justify_instances(numeral(sort, 0), body, walk),
            &Node::AllBut { exceptions, sort, body, .. } => {
                self.justify_instances(numeral(sort, exceptions), body, walk)
            }
        }
    }

    fn justify_instances(
        &mut self,
        mut numeral: Numeral,
        body: Formula,
        walk: &mut Walk<'_, 'a>,
    ) -> Result<(), OutOfSteps> {
        let Numeral { place, literal, sort, allowed, .. } = numeral;
        let is_positive = place.quantifier.is_positive;
        walk.budget.spend(2 * Budget::VISIT + walk.values.len())?;
        let general = self.general_instances(place, sort, &walk.values);
        let is_closed = self.patterns.facts(self.key(general[0]).1).variables == usize::from(is_positive);
        walk.selection.closed_universals.extend((is_closed && is_positive).then_some(place));
        let is_followed = |instance: &&usize| {
            is_positive
                || general.contains(instance)
                || matches!(self.patterns.get(self.key(**instance).1), Pattern::Apply(Head::Surplus(..), _))
        };
        let instances: Vec<_> = self.at_place[&place].iter().filter(is_followed).copied().collect();
        for instance in instances {
            if !self.justify_body(instance, literal, body, true, walk)?
                && self.justify_body(instance, literal, body, false, walk)?
                && allowed > 0
            {
                let term = self.patterns.closed(self.key(instance).1, walk.journal);
                walk.budget.spend(Budget::VISIT * numeral.exceptions.len())?;
                let equations =
                    numeral.exceptions.iter().filter_map(|&other| walk.journal.equation(term, other));
                walk.selection.literals.extend(equations);
                numeral.exceptions.push(term);
            }
        }
        walk.selection.numerals.extend((allowed > 0 || (is_closed && !is_positive)).then_some(numeral));
        Ok(())
    }

    /// Whether the body has the value `sign` in an instance of the quantifier whose literal is `whole`.
    fn justify_body(
        &mut self,
        instance: usize,
        whole: Literal,
        body: Formula,
        sign: bool,
        walk: &mut Walk<'_, 'a>,
    ) -> Result<bool, OutOfSteps> {
        let value = self.key(instance).1;
        if self.all[instance].is_none() {
            let closed = self.patterns.closed(value, walk.journal);
            self.all[instance] = walk.journal.take(Step::Instance(whole.variable(), closed), walk.budget)?;
        }
        let literal = self.all[instance].map(|own| own.signed(sign));
        let Some(literal) = literal.filter(|&own| walk.journal.is_true(own)) else { return Ok(false) };
        walk.values.push(value);
        self.justify(body.signed(sign), literal, Some(instance), walk)?;
        walk.values.pop();
        Ok(true)
    }

    /// A true quantifier at a new variable, or a false one at what makes it false.
    fn general_instances(&mut self, place: Place, sort: Sort, values: &[PatternId]) -> Vec<usize> {
        let Formula { node, is_positive } = place.quantifier;
        let witness = |head| Pattern::Apply(head, self.language.free_values(node, values));
        let patterns = match *self.language.node(node) {
            _ if is_positive => {
                let variables = values.iter().map(|&value| self.patterns.facts(value).variables);
                vec![Pattern::Variable(variables.max().unwrap_or(0), sort)]
            }
            Node::AllBut { exceptions, .. } => {
                (0..=exceptions).map(|number| witness(Head::Exception(node, number))).collect()
            }
            _ => vec![witness(Head::Counterexample(node))],
        };
        let instance = |pattern| {
            let value = self.patterns.add(pattern);
            self.add(place, value)
        };
        patterns.into_iter().map(instance).collect()
    }

    /// Adds the occurrences in every branch of `formula`, at general instances.
    pub(super) fn survey(
        &mut self,
        formula: Formula,
        within: Option<usize>,
        values: &mut Vec<PatternId>,
        found: &mut Vec<Occurrence>,
    ) {
        match self.language.node(formula.node) {
            _ if found.len() >= MAX_SURVEYED => {}
            Node::Atom(..) | Node::Equal(_) => found.push(self.occurrence(formula, within, values)),
            Node::And(parts) => parts
                .iter()
                .for_each(|part| self.survey(part.signed(formula.is_positive), within, values, found)),
            Node::Iff(parts) => parts
                .iter()
                .flat_map(|&part| [part, !part])
                .for_each(|part| self.survey(part, within, values, found)),
            &Node::Forall { sort, body, .. } | &Node::AllBut { sort, body, .. } => {
                for general in self.general_instances(Place { within, quantifier: formula }, sort, values) {
                    values.push(self.key(general).1);
                    self.survey(body.signed(formula.is_positive), Some(general), values, found);
                    values.pop();
                }
            }
        }
    }

    fn occurrence(&mut self, atom: Formula, within: Option<usize>, values: &[PatternId]) -> Occurrence {
        let (symbol, arguments) = match self.language.node(atom.node) {
            Node::Atom(symbol, arguments) => (Some(*symbol), &arguments[..]),
            Node::Equal(sides) => (None, &sides[..]),
            _ => unreachable!("callers have seen an atom or an equation"),
        };
        let arguments: Vec<_> = arguments.iter().map(|own| self.patterns.of(own, values)).collect();
        let predicate =
            symbol.map_or_else(|| Predicate::Equality(self.sort(arguments[0])), Predicate::Symbol);
        Occurrence { is_positive: atom.is_positive, predicate, arguments, within }
    }

    pub(super) fn sort(&self, pattern: PatternId) -> Sort {
        match *self.patterns.get(pattern) {
            Pattern::Variable(_, sort) => sort,
            Pattern::Apply(head, _) => head.sort(self.language).expect("a term starts with a function"),
        }
    }
}
