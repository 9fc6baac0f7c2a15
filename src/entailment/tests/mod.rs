//! Verdicts are held against brute force, which evaluates terms themselves in every small model.

mod brute_force;
mod checkers;
mod numerals;
mod predicates;

use self::brute_force::{World, worlds};
use super::budget::Budget;
use super::translation::{Problem, Propositions, Translation};
use super::{
    Argument, Comparison, Countermodel, Element, Extension, Inference, Theory, Undecided, Verdict, absurdity,
};
use crate::logic::random::{Dice, for_all};
use crate::meaning::{Binder, Index, Operator, Term, Type};

fn entity() -> Type {
    Type::Sort("e".into())
}

fn type_of(name: &str) -> Option<Type> {
    let predicate = Type::function(entity(), Type::truth());
    match name {
        "j" => Some(entity()),
        "f" => Some(Type::function(entity(), entity())),
        "M" => Some(Type::function(predicate.clone(), Type::function(predicate, Type::truth()))),
        "P" | "Q" => Some(predicate),
        "R" => Some(Type::function(entity(), predicate)),
        _ => None,
    }
}

const THEORY: Theory<'static> =
    Theory { constants: &type_of, extensional: &[], axioms: &[], budget: 3_000_000 };

fn applied(name: &str, arguments: impl IntoIterator<Item = Term>) -> Term {
    arguments.into_iter().fold(Term::Constant(name.into()), Term::apply)
}

fn bound(operator: Operator, body: Term) -> Term {
    Term::apply(operator.at(Some(entity())), Term::Lambda(Binder::Unnamed, Box::new(body)))
}

fn variable(index: usize) -> Term {
    Term::Variable(Index(index))
}

fn equal(left: Term, right: Term) -> Term {
    Term::apply(Term::apply(Operator::Equals.at(Some(entity())), left), right)
}

fn individual(dice: &mut Dice, variables: usize) -> Term {
    match dice.below(8) {
        7 => applied("f", [individual(dice, variables)]),
        1..=6 if variables > 0 => variable(dice.below(variables)),
        _ => applied("j", []),
    }
}

fn proposition(dice: &mut Dice, depth: usize, variables: usize) -> Term {
    use Operator::{And, Exists, Forall, Iff, Implies, Not, Or};
    let part = |dice: &mut Dice| proposition(dice, depth - 1, variables);
    match if depth == 0 {
        dice.below(4)
    } else if variables == 0 {
        6 + dice.below(8)
    } else {
        dice.below(14)
    } {
        0 => applied("P", [individual(dice, variables)]),
        1 | 2 => applied("R", [individual(dice, variables), individual(dice, variables)]),
        3 => equal(individual(dice, variables), individual(dice, variables)),
        4 => Not.on([part(dice)]),
        5..=8 => dice.pick(&[And, Or, Implies, Iff]).on([part(dice), part(dice)]),
        _ => bound(dice.pick(&[Forall, Exists]), proposition(dice, depth - 1, variables + 1)),
    }
}

fn decide(premises: &[Term], conclusion: &Term) -> Result<Verdict, Undecided> {
    Inference::new(THEORY, premises, conclusion)?.decide()
}

/// Whether `premises` are absurd.
fn problem(premises: &[Term]) -> Problem {
    let propositions = Propositions::new(THEORY, premises.to_vec(), vec![absurdity()]);
    Problem::new(&propositions, &Translation::AllInstances, &mut Budget::new(THEORY.budget)).unwrap()
}

/// The model as it is shown.
fn world(model: &Countermodel) -> World {
    let number = |argument: &Argument| match argument {
        Argument::Individual(Element(number)) => *number,
        table => panic!("{table:?}"),
    };
    let mut world = World::empty(model.domains[0].1.len());
    for (term, extension) in &model.extensions {
        match (term.notation().to_string().as_str(), extension) {
            ("j", Extension::Individual(Element(j))) => world.j = *j,
            ("P", Extension::Relation(tuples)) => {
                tuples.iter().for_each(|own| world.p[number(&own[0])] = true)
            }
            ("R", Extension::Relation(tuples)) => {
                tuples.iter().for_each(|own| world.r[number(&own[0])][number(&own[1])] = true)
            }
            ("f", Extension::Function { values, .. }) => {
                values.iter().for_each(|(at, own)| world.f[number(&at[0])] = own.0)
            }
            other => panic!("{other:?}"),
        }
    }
    world
}

#[test]
fn verdicts_agree_with_brute_force() {
    let small: Vec<_> = (1..=2).flat_map(|size| worlds(size, 1)).collect();
    let counts = std::cell::Cell::new([0; 3]);
    for_all(300, |dice| {
        let premises: Vec<_> = (0..dice.below(4)).map(|_| proposition(dice, 4, 0)).collect();
        let conclusion = proposition(dice, 4, 0);
        let refutes =
            |world: &World| premises.iter().all(|own| world.holds(own)) && !world.holds(&conclusion);
        let smallest = small.iter().find(|world| refutes(world)).map(|world| world.size);
        let shown = || {
            premises
                .iter()
                .chain([&conclusion])
                .map(|own| format!("{}; ", own.notation()))
                .collect::<String>()
        };
        let kind = match decide(&premises, &conclusion) {
            Ok(Verdict::Valid) => {
                assert!(smallest.is_none() && !worlds(3, 1009).any(|world| refutes(&world)), "{}", shown());
                0
            }
            Ok(Verdict::Invalid(model)) => {
                let world = world(&model);
                assert!(
                    refutes(&world) && smallest.map_or(world.size > 2, |size| size == world.size),
                    "{}",
                    shown()
                );
                1
            }
            Err(reason) => {
                assert!(smallest.is_none() && matches!(reason, Undecided::OutOfSteps { .. }), "{}", shown());
                2
            }
        };
        counts.update(|mut counts| {
            counts[kind] += 1;
            counts
        });
    });
    let [valid, invalid, undecided] = counts.get();
    assert!(valid > invalid / 5 && invalid > valid / 5 && undecided <= valid / 100, "{:?}", counts.get());
}

#[test]
fn classes_and_their_order_agree_with_single_inferences() {
    for_all(30, |dice| {
        let readings: Vec<_> = (0..6).map(|_| proposition(dice, 2, 0)).collect();
        let entails = |one: usize, other: usize| {
            matches!(decide(&readings[one..=one], &readings[other]), Ok(Verdict::Valid))
        };
        let mut comparison = Comparison::new(THEORY, &readings, &Type::truth()).unwrap();
        let classes = comparison.classes().unwrap();
        let next = comparison.next_weaker(&classes).unwrap();
        for (index, class) in classes.iter().enumerate() {
            let mut reached = vec![index];
            for _ in &classes {
                reached.extend(reached.clone().into_iter().flat_map(|own| &next[own]));
            }
            for (other, members) in classes.iter().enumerate() {
                let is_reached = reached.contains(&other);
                assert!(
                    class.iter().all(|&one| members.iter().all(|&member| entails(one, member) == is_reached))
                );
                assert!(
                    !next[index].contains(&other)
                        || !next[index].iter().any(|&own| next[own].contains(&other))
                );
            }
        }
    });
}

#[test]
fn what_has_only_infinite_countermodels_is_undecided() {
    use Operator::{And, Exists, Forall, Implies};
    let r = |left, right| applied("R", [variable(left), variable(right)]);
    let endless = bound(Forall, bound(Exists, r(1, 0)));
    let transitive =
        (0..3).fold(Implies.on([And.on([r(2, 1), r(1, 0)]), r(2, 0)]), |body, _| bound(Forall, body));
    let outcome = decide(&[endless, transitive], &bound(Exists, r(0, 0)));
    assert!(matches!(outcome, Err(Undecided::OutOfSteps { individuals: 3.. })));
}
