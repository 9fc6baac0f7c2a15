//! Solving equations in every way, by backtracking.

use std::ops::ControlFlow::{self, Break, Continue};
use std::sync::Arc;

use super::choice::{Choice, Choices, Equation};
use super::open::{Kind, Open, OpenSequent, Origin, Variable};
use super::rows::Brackets;
use super::{commas, contexts};
use crate::logic::{Domain, Formula, Label, Operator, ProofSystem, Sequent};
use crate::search::Entry;

/// Why not all solutions were seen.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lang) enum Stop {
    Enough,
    OutOfTries,
}

/// `Continue` says that every solution has been seen.
pub(in crate::lang) type Flow = ControlFlow<Stop>;

/// Is shown each solution, while the variables have their values in it.
type Visit<'v, 'a> = &'v mut dyn FnMut(&mut Unifier<'a>) -> Flow;

/// It leaves no variable bound when it returns.
pub(in crate::lang) struct Unifier<'a> {
    brackets: &'a Brackets,
    system: &'a ProofSystem,
    /// Whether solutions are wanted that differ only in which of two equal formulas goes where.
    tells_twins: bool,
    bound: Vec<Variable>,
    tries: usize,
}

impl<'a> Unifier<'a> {
    pub(in crate::lang) fn new(
        brackets: &'a Brackets,
        system: &'a ProofSystem,
        tells_twins: bool,
        tries: usize,
    ) -> Self {
        Self { brackets, system, tells_twins, bound: Vec::new(), tries }
    }

    pub(in crate::lang) fn tries_left(&self) -> usize {
        self.tries
    }

    pub(in crate::lang) fn spend(&mut self, tries: usize) -> Flow {
        self.tries = self.tries.saturating_sub(tries);
        if self.tries == 0 { Break(Stop::OutOfTries) } else { Continue(()) }
    }

    /// Makes each pair equal, in this order.
    pub(in crate::lang) fn solve(&mut self, mut equations: Vec<Equation>, visit: Visit<'_, 'a>) -> Flow {
        equations.reverse();
        self.go_on(Choice::default(), equations, visit)
    }

    /// Makes two sequents equal.
    pub(in crate::lang) fn equate(
        &mut self,
        one: &OpenSequent,
        other: &OpenSequent,
        visit: Visit<'_, 'a>,
    ) -> Flow {
        let Sequent { left, right } = other.clone();
        self.solve(vec![[one.right.clone(), right], [one.left.clone(), left]], visit)
    }

    /// Makes every choice for the part that `next` finds, until it finds none.
    pub(in crate::lang) fn choose(&mut self, next: &dyn Fn() -> Option<Open>, visit: Visit<'_, 'a>) -> Flow {
        let Some(part) = next() else { return visit(self) };
        let choices = self.choices_for(&part);
        choices
            .into_iter()
            .try_for_each(|choice| self.go_on(choice, Vec::new(), &mut |own| own.choose(next, visit)))
    }

    /// `agenda` has the next equation last.
    fn go_on(&mut self, choice: Choice, agenda: Vec<Equation>, visit: Visit<'_, 'a>) -> Flow {
        let before = self.bound.len();
        let flow = self.follow(choice, agenda, visit);
        self.bound.drain(before..).for_each(|variable| variable.set(None));
        flow
    }

    fn follow(&mut self, mut choice: Choice, mut agenda: Vec<Equation>, visit: Visit<'_, 'a>) -> Flow {
        loop {
            self.spend(1 + choice.equations.len() / 2)?;
            for (variable, value) in choice.values {
                variable.set(Some(value));
                self.bound.push(variable);
            }
            agenda.extend(choice.equations.into_iter().rev());
            let Some([one, other]) = agenda.pop() else { return visit(self) };
            choice = match self.reduce(&one.exposed(), &other.exposed()) {
                Choices::None => return Continue(()),
                Choices::One(only) => only,
                Choices::Several(mut all) => {
                    return all.try_for_each(|own| {
                        self.spend(agenda.len() / 4)?;
                        self.go_on(own, agenda.clone(), visit)
                    });
                }
            };
        }
    }

    fn reduce(&self, one: &Open, other: &Open) -> Choices {
        if let (Open::Known(one), Open::Known(other)) = (one, other) {
            return Choices::only_if(one == other);
        }
        if matches!((one, other), (Open::Variable(a), Open::Variable(b)) if a.is(b)) {
            return Choices::only_if(true);
        }
        let (one, other) = if precedence(other) < precedence(one) { (other, one) } else { (one, other) };
        let laxity = self.brackets.laxity;
        let is_comma = |own: &Open| own.operator() == Some(Operator::COMMA);
        match (one, other) {
            (Open::Around(context, inner), _) if matches!(context.kind(), Kind::Context) => {
                contexts::equate(context, &inner[0], other, self.brackets)
            }
            (Open::Variable(own), _) if let Kind::Schematic(_, domain) = own.kind() => {
                self.assign(own, *domain, other)
            }
            (Open::Variable(own), Open::Variable(others))
                if matches!(own.kind(), Kind::Either(..)) && one.is_like(other) =>
            {
                // The goal's words must stay, and a line's give way to them.
                let is_of_goal = matches!(own.kind(), Kind::Either(_, Origin::Goal));
                Choices::One(if is_of_goal {
                    Choice::binding(others, one.clone())
                } else {
                    Choice::binding(own, other.clone())
                })
            }
            (Open::Variable(own), _) if matches!(own.kind(), Kind::Either(..)) => {
                Choices::before(self.choices_for(one), one, other)
            }
            _ if laxity.associates && (is_comma(one) || is_comma(other))
                || laxity.commutes && is_comma(one) && is_comma(other) =>
            {
                commas::equate(one, other, self.brackets, self.tells_twins)
            }
            (Open::Around(a, own), Open::Around(b, others)) => self.brackets.both([(a, own), (b, others)]),
            (Open::Around(brackets, own), _) => self.brackets.against(brackets, own, other),
            (Open::Leaf(..), Open::Leaf(..)) => pair_leaves(one, other),
            (Open::Leaf(_, content), _) => Choices::One(Choice::default().then(content, other)),
            (Open::Variable(own), _) if let Kind::Word(entries, origin) = own.kind() => {
                self.word(own, entries, *origin, other)
            }
            _ if one.operator().is_some() && one.operator() == other.operator() => {
                let mut choice =
                    Choice::of(one.operands().into_iter().zip(other.operands()).map(|(a, b)| [a, b]));
                // The smaller operand is the sooner to show that a row was split in the wrong place.
                let size = |[a, b]: &Equation| {
                    [a, b]
                        .map(|own| if let Open::Known(own) = own { own.size() } else { 0 })
                        .into_iter()
                        .max()
                };
                choice.equations.sort_by_key(size);
                Choices::One(choice)
            }
            _ => Choices::None,
        }
    }

    fn assign(&self, variable: &Variable, domain: Domain, value: &Open) -> Choices {
        let retried = |choices| Choices::before(choices, &Open::Variable(variable.clone()), value);
        let is_in = match value {
            _ if domain == Domain::Structures => value.operator() != Some(Operator::Focus),
            Open::Leaf(_, content) => {
                return Choices::One(Choice::default().then(&Open::Variable(variable.clone()), content));
            }
            Open::Known(formula) => self.system.is_in(domain, formula),
            Open::Joined(operator, _) => {
                matches!(operator, Operator::Logical(..))
                    && (domain == Domain::Formulas || self.system.is_in(domain, &value.formula()))
            }
            Open::Variable(own) if own.is_schematic() => true,
            // No step makes a word of a formula.
            Open::Variable(own)
                if matches!(own.kind(), Kind::Word(_, Origin::Premise)) && !self.brackets.is_algebraic =>
            {
                false
            }
            Open::Variable(own) if matches!(own.kind(), Kind::Word(..)) && domain == Domain::Formulas => true,
            _ if self.brackets.is_algebraic && domain == Domain::Formulas => true,
            Open::Around(brackets, items) if items.len() == 1 => {
                return retried(vec![Choice::binding(brackets, Open::Item(0))]);
            }
            Open::Around(..) => false,
            _ => return retried(self.choices_for(value)),
        };
        let is_circular = || domain != Domain::Structures && value.find(|own| own.is(variable)).is_some();
        if is_in && !is_circular() {
            Choices::One(Choice::binding(variable, value.clone()))
        } else {
            Choices::None
        }
    }

    fn word(&self, variable: &Variable, entries: &[Arc<Entry>], origin: Origin, other: &Open) -> Choices {
        let (word, others) = (entries[0].formula.word(), other.word());
        match other {
            Open::Variable(own)
                if origin == Origin::Goal && matches!(own.kind(), Kind::Word(_, Origin::Premise)) =>
            {
                if word == others.as_ref() {
                    Choices::One(Choice::binding(own, Open::Variable(variable.clone())))
                } else {
                    Choices::None
                }
            }
            Open::Known(known)
                if origin == Origin::Goal
                    && let Some(entry) = labelled_entry(entries, known) =>
            {
                Choices::One(Choice::binding(variable, Open::Known(entry.formula.clone())))
            }
            _ if origin == Origin::Premise && word == others.as_ref() => {
                Choices::One(Choice::binding(variable, other.clone()))
            }
            _ if origin == Origin::Premise && (others.is_some() || !self.brackets.is_algebraic) => {
                Choices::None
            }
            _ => {
                let may_fit = |entry: &&Arc<Entry>| match other {
                    Open::Known(formula) => entry.formula == *formula,
                    Open::Joined(operator, _) => entry.formula.operator() == Some(*operator),
                    _ => true,
                };
                let choices = shapes(variable, entries.iter().filter(may_fit));
                Choices::before(choices, &Open::Variable(variable.clone()), other)
            }
        }
    }

    /// All that the unbound variable at the head of `part` may stand for, one level deep.
    fn choices_for(&self, part: &Open) -> Vec<Choice> {
        match part {
            Open::Around(brackets, items) => self.brackets.openings(brackets, items.len()),
            Open::Variable(own) if let Kind::Word(entries, _) = own.kind() => shapes(own, entries.iter()),
            _ => commas::unfolding(part, self.brackets).unwrap_or_default(),
        }
    }
}

/// Which of two things says how they are made equal.
fn precedence(open: &Open) -> u8 {
    match open {
        Open::Around(own, _) | Open::Variable(own) => match own.kind() {
            Kind::Context => 0,
            Kind::Schematic(_, Domain::Structures) => 1,
            Kind::Schematic(..) => 2,
            Kind::Either(..) => 3,
            Kind::Brackets => 4,
            Kind::Word(..) | Kind::Leaf(_) => 6,
        },
        Open::Leaf(..) => 5,
        _ => 7,
    }
}

fn pair_leaves(one: &Open, other: &Open) -> Choices {
    let is_of_premise =
        |leaf: &Open| matches!(leaf, Open::Leaf(own, _) if matches!(own.kind(), Kind::Leaf(Origin::Premise)));
    let (upper, lower) = if is_of_premise(other) { (other, one) } else { (one, other) };
    let (Open::Leaf(own, content), Open::Leaf(others, other_content)) = (upper, lower) else {
        return Choices::None;
    };
    if is_of_premise(upper)
        && !lower.is_of_own_rule()
        && matches!((upper.hypothesis(), lower.hypothesis()), (Some(a), Some(b)) if a != b)
    {
        return Choices::None;
    }
    let (own, choice) = (own.representative(), Choice::default().then(content, other_content));
    Choices::One(if own.is(&others.representative()) { choice } else { choice.bind(&own, lower.clone()) })
}

/// The entry that a formula says it is, if it is.
fn labelled_entry<'e>(entries: &'e [Arc<Entry>], formula: &Formula) -> Option<&'e Arc<Entry>> {
    let Some(Label::Word(_, number)) = formula.label() else { return None };
    entries
        .get(*number as usize)
        .filter(|entry| entry.formula.label() == formula.label() && entry.formula == *formula)
}

/// A choice for each formula of a word. Entries that differ only in features or meaning are told apart
/// once the whole proof is known, so their formula has no features here.
fn shapes<'e>(word: &Variable, entries: impl Iterator<Item = &'e Arc<Entry>>) -> Vec<Choice> {
    let mut found: Vec<(&Formula, bool)> = Vec::new();
    for entry in entries {
        match found.iter_mut().find(|(own, _)| **own == entry.formula) {
            Some((_, is_repeated)) => *is_repeated = true,
            None => found.push((&entry.formula, false)),
        }
    }
    let value = |(formula, is_repeated): (&Formula, bool)| {
        if is_repeated { formula.without_features() } else { formula.clone() }
    };
    found.into_iter().map(|own| Choice::binding(word, Open::Known(value(own)))).collect()
}
