//! Quantifiers over predicates, with a determiner `M`. A countermodel is read as it is shown, and the
//! quantifiers run through every set, and through every predicate that the inference names.

use std::cell::Cell;

use super::{applied, bound, decide, entity, variable};
use crate::entailment::translation::FORMS;
use crate::entailment::{Argument, Countermodel, Element, Extension, Undecided, Verdict};
use crate::logic::random::{Dice, for_all};
use crate::meaning::{Binder, Operator, Term, Type, normalise};

#[derive(Clone)]
enum Predicate {
    Constant(&'static str),
    /// Counted from the outermost.
    Variable(usize),
    Not(Box<Predicate>),
    And(Box<[Predicate; 2]>),
    /// One that no term names, with its members as bits.
    Set(usize),
}

enum Proposition {
    OfJ(Predicate),
    Some(Predicate),
    Determiner([Predicate; 2]),
    Not(Box<Proposition>),
    Joined(Operator, Box<[Proposition; 2]>),
    Forall(Box<Proposition>),
}

fn predicate(dice: &mut Dice, variables: usize, named: &mut Vec<Predicate>) -> Predicate {
    let predicate = match dice.below(10) {
        9 => Predicate::Not(Box::new(predicate(dice, variables, named))),
        8 => Predicate::And(Box::new([(); 2].map(|()| predicate(dice, variables, named)))),
        2.. if variables > 0 => Predicate::Variable(dice.below(variables)),
        roll => Predicate::Constant(["P", "Q"][roll % 2]),
    };
    named.extend((variables == 0).then(|| predicate.clone()));
    predicate
}

fn proposition(dice: &mut Dice, depth: usize, variables: usize, named: &mut Vec<Predicate>) -> Proposition {
    let mut part = |dice: &mut Dice, more| proposition(dice, depth - 1, variables + more, named);
    match dice.below(if depth == 0 { 5 } else { 12 }) {
        0 => Proposition::OfJ(predicate(dice, variables, named)),
        1 => Proposition::Some(predicate(dice, variables, named)),
        2..=4 => Proposition::Determiner([(); 2].map(|()| predicate(dice, variables, named))),
        5 => Proposition::Not(Box::new(part(dice, 0))),
        9.. if variables < 2 => Proposition::Forall(Box::new(part(dice, 1))),
        _ => {
            let operator = dice.pick(&[Operator::And, Operator::Implies, Operator::Iff]);
            Proposition::Joined(operator, Box::new([part(dice, 0), part(dice, 0)]))
        }
    }
}

fn lambda(body: Term) -> Term {
    Term::Lambda(Binder::Unnamed, Box::new(body))
}

impl Predicate {
    /// `None` if it holds a set.
    fn term(&self, variables: usize) -> Option<Term> {
        Some(lambda(self.of_innermost(variables)?))
    }

    fn of_innermost(&self, variables: usize) -> Option<Term> {
        Some(match self {
            Self::Constant(name) => applied(name, [variable(0)]),
            Self::Variable(level) => Term::apply(variable(variables - level), variable(0)),
            Self::Not(part) => Operator::Not.on([part.of_innermost(variables)?]),
            Self::And(parts) => {
                Operator::And.on([parts[0].of_innermost(variables)?, parts[1].of_innermost(variables)?])
            }
            Self::Set(_) => return None,
        })
    }

    fn closed(&self, values: &[Self]) -> Self {
        match self {
            Self::Variable(level) => values[*level].clone(),
            Self::Not(part) => Self::Not(Box::new(part.closed(values))),
            Self::And(parts) => Self::And(Box::new(parts.each_ref().map(|part| part.closed(values)))),
            _ => self.clone(),
        }
    }
}

impl Proposition {
    fn term(&self, variables: usize) -> Term {
        let term = |predicate: &Predicate| predicate.term(variables).unwrap();
        match self {
            Self::OfJ(predicate) => Term::apply(term(predicate), applied("j", [])),
            Self::Some(predicate) => bound(Operator::Exists, predicate.of_innermost(variables).unwrap()),
            Self::Determiner(arguments) => applied("M", arguments.iter().map(term)),
            Self::Not(part) => Operator::Not.on([part.term(variables)]),
            Self::Joined(operator, parts) => operator.on(parts.each_ref().map(|part| part.term(variables))),
            Self::Forall(body) => {
                let forall = Operator::Forall.at(Some(Type::function(entity(), Type::truth())));
                Term::apply(forall, lambda(body.term(variables + 1)))
            }
        }
    }
}

struct Shown<'a> {
    model: &'a Countermodel,
    individuals: &'a [Element],
    /// What a variable ranges over.
    range: Vec<Predicate>,
}

impl Shown<'_> {
    fn extension(&self, term: Term) -> Option<&Extension> {
        let term = normalise(&term).unwrap();
        self.model.extensions.iter().find(|(own, _)| *own == term).map(|(_, own)| own)
    }

    fn relates(&self, name: &str, tuple: &[Argument]) -> bool {
        matches!(self.extension(applied(name, [])), Some(Extension::Relation(all)) if all.iter().any(|own| own == tuple))
    }

    fn has(&self, predicate: &Predicate, element: Element) -> bool {
        match predicate {
            Predicate::Constant(name) => self.relates(name, &[Argument::Individual(element)]),
            Predicate::Not(part) => !self.has(part, element),
            Predicate::And(parts) => parts.iter().all(|part| self.has(part, element)),
            Predicate::Set(members) => members >> element.0 & 1 == 1,
            Predicate::Variable(_) => unreachable!(),
        }
    }

    fn individual(&self, term: Term) -> Option<Element> {
        if let Extension::Individual(element) = self.extension(term)? { Some(*element) } else { None }
    }

    fn argument(&self, predicate: &Predicate) -> Argument {
        let observed = self.model.observed.as_deref().unwrap_or(self.individuals);
        let members = observed
            .iter()
            .filter(|&&own| self.has(predicate, own))
            .map(|&own| vec![Argument::Individual(own)]);
        let form = predicate.term(0).and_then(|term| self.individual(applied(FORMS, [term])));
        Argument::Table {
            extension: Some(Extension::Relation(members.collect())),
            form: form.or(self.model.forms.first().copied()),
        }
    }

    fn holds(&self, proposition: &Proposition, values: &[Predicate]) -> bool {
        match proposition {
            Proposition::OfJ(own) => {
                self.has(&own.closed(values), self.individual(applied("j", [])).unwrap())
            }
            Proposition::Some(own) => {
                self.individuals.iter().any(|&element| self.has(&own.closed(values), element))
            }
            Proposition::Determiner(arguments) => {
                self.relates("M", &arguments.each_ref().map(|own| self.argument(&own.closed(values))))
            }
            Proposition::Not(part) => !self.holds(part, values),
            Proposition::Joined(operator, parts) => {
                match (operator, parts.each_ref().map(|own| self.holds(own, values))) {
                    (Operator::And, [left, right]) => left && right,
                    (Operator::Implies, [left, right]) => !left || right,
                    (_, [left, right]) => left == right,
                }
            }
            Proposition::Forall(body) => {
                self.range.iter().all(|own| self.holds(body, &[values, std::slice::from_ref(own)].concat()))
            }
        }
    }
}

#[test]
fn a_tabulated_countermodel_is_one_for_every_predicate() {
    let (checked, with_forms, partial, undecided) = (Cell::new(0), Cell::new(0), Cell::new(0), Cell::new(0));
    let count = |counter: &Cell<usize>, counts: bool| counter.update(|own| own + usize::from(counts));
    for_all(150, |dice| {
        let mut named = Vec::new();
        let mut axiom = Proposition::Forall(Box::new(proposition(dice, 2, 1, &mut named)));
        if dice.below(2) == 1 {
            let pair = [Predicate::Variable(0), predicate(dice, 1, &mut named)];
            let parts = [Proposition::Determiner(pair), proposition(dice, 1, 1, &mut named)];
            axiom = Proposition::Forall(Box::new(Proposition::Joined(Operator::Iff, Box::new(parts))));
        }
        let [premise, conclusion] = [(); 2].map(|()| proposition(dice, 2, 0, &mut named));
        let mut premises = vec![axiom.term(0), premise.term(0)];
        // Three individuals, so that not all need be observed.
        let differ = |one, other| Operator::Not.on([super::equal(variable(one), variable(other))]);
        let three = Operator::And.on([differ(0, 1), Operator::And.on([differ(0, 2), differ(1, 2)])]);
        premises.extend(
            (dice.below(2) == 1).then(|| (0..3).fold(three, |body, _| bound(Operator::Exists, body))),
        );
        let written = premises
            .iter()
            .chain([&conclusion.term(0)])
            .map(|own| own.notation().to_string())
            .collect::<Vec<_>>();
        let model = match decide(&premises, &conclusion.term(0)) {
            Ok(Verdict::Invalid(model)) => model,
            outcome => {
                assert!(!matches!(outcome, Err(Undecided::Unconfirmed)), "{written:?}");
                return count(&undecided, outcome.is_err());
            }
        };
        // Without tables `M` is listed once for each structure, and a witness is a predicate that is not in the range.
        let is_readable = |(term, _): &(Term, _)| {
            term.constants().iter().all(|name| ["j", "P", "Q", "M", FORMS].contains(&&***name))
        };
        if !model.extensions.iter().any(|(term, _)| *term == applied("M", []))
            || !model.extensions.iter().all(is_readable)
        {
            return;
        }
        let individuals = &model.domains[0].1;
        let range = named.into_iter().chain((0..1 << individuals.len()).map(Predicate::Set)).collect();
        let shown = Shown { model: &model, individuals, range };
        let truths = [&axiom, &premise, &conclusion].map(|own| shown.holds(own, &[]));
        assert_eq!(truths, [true, true, false], "{written:?} {model:?}");
        count(&checked, true);
        count(&with_forms, !model.forms.is_empty());
        count(&partial, model.observed.is_some());
    });
    let counts @ [checked, with_forms, partial, undecided] =
        [checked, with_forms, partial, undecided].map(Cell::into_inner);
    assert!(checked > 30 && with_forms > 0 && partial > 5 && undecided < checked / 5, "{counts:?}");
}
