//! Numerals in the ways that authors spell them out, and in ways that only look like those.

use std::cell::Cell;

use super::brute_force::World;
use super::{THEORY, applied, bound, decide, equal, problem, variable, world};
use crate::entailment::budget::Budget;
use crate::entailment::formula::{Node, Symbol};
use crate::entailment::interpretation::Interpretation;
use crate::entailment::shape::Shape;
use crate::entailment::translation::{Problem, tuples};
use crate::entailment::{Undecided, Verdict};
use crate::logic::random::{Dice, for_all};
use crate::meaning::Operator::{And, Exists, Forall, Iff, Implies, Not, Or};
use crate::meaning::{Operator, Term};

/// A property of one individual, by its number.
fn property(kind: usize, of: usize) -> Term {
    let (x, j) = (|| variable(of), || applied("j", []));
    match kind {
        0 | 1 => applied("P", [x()]),
        2 => applied("R", [x(), j()]),
        3 => And.on([property(0, of), property(2, of)]),
        4 => Or.on([property(0, of), property(2, of)]),
        5 => Not.on([property(0, of)]),
        6 => And.on([property(0, of), Not.on([equal(x(), j())])]),
        _ => bound(Exists, applied("R", [variable(of + 1), variable(0)])),
    }
}

fn joined(operator: Operator, parts: impl IntoIterator<Item = Term>) -> Term {
    parts.into_iter().reduce(|left, right| operator.on([left, right])).unwrap()
}

/// That the innermost variable is one of the `count` around it.
fn listed(count: usize) -> Term {
    joined(Or, (1..=count).map(|other| equal(variable(0), variable(other))))
}

/// With `flaws`, a witness may have another property, lack an inequality or be related to another.
pub(super) fn numeral(dice: &mut Dice, flaws: bool) -> Term {
    let (count, kind, spelling) = (1 + dice.below(4), dice.below(8), dice.below(7));
    let is_flawed = |dice: &mut Dice| flaws && dice.below(10) == 9;
    // What is said of a witness, where `inner` more are bound within it.
    let conditions = |dice: &mut Dice, witness: usize, inner: usize| {
        let mut conditions = vec![property(if is_flawed(dice) { dice.below(8) } else { kind }, inner)];
        for earlier in inner + 1..=inner + witness {
            let mut pair = [variable(inner), variable(earlier)];
            dice.shuffle(&mut pair);
            conditions.extend(is_flawed(dice).then(|| applied("R", pair.clone())));
            conditions.extend((!is_flawed(dice)).then(|| Not.on([equal(pair[0].clone(), pair[1].clone())])));
        }
        conditions
    };
    if spelling == 0 {
        let nested = (0..count).rev().fold(None, |inner, witness| {
            Some(bound(Exists, joined(And, conditions(dice, witness, 0).into_iter().chain(inner))))
        });
        return nested.unwrap();
    }
    let mut parts: Vec<_> =
        (0..count).flat_map(|witness| conditions(dice, witness, count - 1 - witness)).collect();
    let closed = property(if is_flawed(dice) { dice.below(8) } else { kind }, 0);
    match spelling {
        1 => parts.push(bound(Forall, Implies.on([closed, listed(count)]))),
        2 => parts.push(bound(Forall, Iff.on([closed, listed(count)]))),
        3 => parts = vec![bound(Forall, dice.pick(&[Implies, Implies, Iff]).on([closed, listed(count)]))],
        _ => {}
    }
    dice.shuffle(&mut parts);
    (0..count).fold(joined(And, parts), |body, _| bound(Exists, body))
}

fn any_world(dice: &mut Dice) -> World {
    let (size, density) = (1 + dice.below(5), 2 + dice.below(3));
    let mut set = || (0..size).map(|_| dice.below(density) > 0).collect();
    World { p: set(), r: (0..size).map(|_| set()).collect(), ..World::empty(size) }
}

fn interpretation(world: &World, problem: &Problem) -> Interpretation {
    let table = |(index, shape): (usize, &Shape)| {
        let arity = problem.language.signature(Symbol(index)).arguments.len();
        let value = |tuple: &[usize]| match (shape.head().notation().to_string().as_str(), tuple) {
            ("P", &[x]) => world.p[x].into(),
            ("R", &[x, y]) => world.r[x][y].into(),
            _ => world.j,
        };
        tuples(std::iter::repeat_n(world.size, arity))
            .into_iter()
            .map(|tuple| (tuple.clone(), value(&tuple)))
            .collect()
    };
    Interpretation {
        sizes: vec![world.size],
        tables: problem.language.symbols.keys().enumerate().map(table).collect(),
    }
}

#[test]
fn recognising_numerals_keeps_the_truth_of_a_formula() {
    let recognised = Cell::new(0);
    for_all(400, |dice| {
        dice.prolong();
        let term = numeral(dice, true);
        let problem = problem(std::slice::from_ref(&term));
        recognised.update(|count| {
            count + usize::from(problem.language.nodes().any(|own| matches!(own, Node::AllBut { .. })))
        });
        for _ in 0..8 {
            let world = any_world(dice);
            let (model, expected) = (interpretation(&world, &problem), world.holds(&term));
            for formulas in [&problem.for_proofs, &problem.for_models] {
                let truth =
                    model.satisfies(&problem.language, &formulas.assumed, &mut Budget::new(THEORY.budget));
                assert_eq!(truth.unwrap(), expected, "{}", term.notation());
            }
        }
    });
    assert!(recognised.get() > 100, "{}", recognised.get());
}

#[test]
fn verdicts_on_numerals_agree_with_brute_force() {
    let (valid, invalid, undecided) = (Cell::new(0), Cell::new(0), Cell::new(0));
    for_all(150, |dice| {
        dice.prolong();
        let flaws = dice.below(3) == 2;
        let mut terms = [(); 3]
            .map(|()| numeral(dice, flaws))
            .map(|own| if dice.below(3) == 2 { Not.on([own]) } else { own });
        dice.shuffle(&mut terms);
        let [premises @ .., conclusion] = &terms;
        let refutes = |world: &World| premises.iter().all(|own| world.holds(own)) && !world.holds(conclusion);
        let smallest = (0..40).map(|_| any_world(dice)).filter(refutes).map(|world| world.size).min();
        let shown = terms.each_ref().map(|own| own.notation().to_string());
        let (count, is_right) = match decide(premises, conclusion) {
            Ok(Verdict::Valid) => (&valid, smallest.is_none()),
            Ok(Verdict::Invalid(model)) => {
                let world = world(&model);
                (&invalid, refutes(&world) && smallest.is_none_or(|size| world.size <= size))
            }
            Err(reason) => (&undecided, smallest.is_none() && matches!(reason, Undecided::OutOfSteps { .. })),
        };
        assert!(is_right, "{shown:?}");
        count.update(|count| count + 1);
    });
    let counts @ [valid, invalid, undecided] = [valid, invalid, undecided].map(Cell::into_inner);
    assert!(valid > invalid / 5 && invalid > valid / 5 && undecided <= valid / 20, "{counts:?}");
}
