//! The checkers refuse what is wrong, whatever search hands them.

use super::numerals::numeral;
use super::{THEORY, applied, bound, entity, equal, proposition, variable};
use crate::entailment::budget::Budget;
use crate::entailment::certificate::{Certificate, ClosedTerm, Consequences, Head, Statement, Step, TermId};
use crate::entailment::decision::smallest_model;
use crate::entailment::formula::{Formula, Sort};
use crate::entailment::interpretation::Interpretation;
use crate::entailment::propagation::{Clause, Literal, refutes};
use crate::entailment::sat::Sat;
use crate::entailment::translation::{Problem, Question};
use crate::logic::random::{Dice, for_all};
use crate::meaning::{Binder, Operator, Term, Type};

fn plenty() -> Budget {
    Budget::new(THEORY.budget)
}

fn problem(assumed: &[Term]) -> (Problem, Vec<Formula>) {
    let problem = super::problem(assumed);
    let formulas = problem.for_proofs.assumed.clone();
    (problem, formulas)
}

fn model(problem: &Problem) -> Option<Interpretation> {
    let question = Question { premises: 0..problem.for_models.assumed.len(), conclusion: 0 };
    smallest_model(problem, &question, &mut plenty()).ok()?
}

fn any_step(dice: &mut Dice, made: &Consequences<'_>) -> Step {
    let term = |dice: &mut Dice| TermId(dice.below(made.terms.len() + 1));
    let statement = |dice: &mut Dice| dice.below(made.statements.len());
    let quantifiers = made
        .statements
        .iter()
        .enumerate()
        .filter(|(_, (own, parts))| matches!(own, Statement::Compound(..)) && parts.is_empty());
    let quantifiers: Vec<_> = quantifiers.map(|(index, _)| index).chain([0]).collect();
    match dice.below(12) {
        8 => Step::Exceptions(dice.pick(&quantifiers), (0..dice.below(5)).map(|_| term(dice)).collect()),
        9 => {
            let numerals = (0..dice.below(4))
                .map(|_| Literal::positive(dice.pick(&quantifiers)).signed(dice.below(2) == 0));
            Step::Pigeonhole(numerals.collect(), dice.below(8))
        }
        10 | 11 => Step::Instance(dice.pick(&quantifiers), term(dice)),
        0 => Step::Chain((0..dice.below(4)).map(|_| term(dice)).collect()),
        1 => Step::Congruence([term(dice), term(dice)]),
        2 => Step::Substitution([statement(dice), statement(dice)]),
        3 | 4 => Step::Term(match made.statements.get_index(dice.pick(&quantifiers)).unwrap().0 {
            Statement::Compound(node, free) => {
                let arguments = free.iter().map(|&own| if dice.below(3) == 0 { term(dice) } else { own });
                let arguments = arguments.collect();
                let head = if dice.below(2) == 0 {
                    Head::Counterexample(*node)
                } else {
                    Head::Exception(*node, dice.below(5))
                };
                ClosedTerm { head, arguments }
            }
            _ => ClosedTerm { head: Head::Any(Sort(0)), arguments: Vec::new() },
        }),
        _ => Step::Instance(statement(dice), term(dice)),
    }
}

#[test]
fn no_steps_refute_what_has_a_model() {
    for_all(400, |dice| {
        dice.prolong();
        let counts = dice.below(2) == 1;
        let terms = [(); 2].map(|()| if counts { numeral(dice, false) } else { proposition(dice, 3, 0) });
        let (problem, formulas) = problem(&terms);
        if model(&problem).is_none() {
            return;
        }
        let (mut made, _) = Consequences::of(&problem.language, &formulas);
        for _ in 0..160 {
            made.take(&any_step(dice, &made));
        }
        let mut sat = Sat::new();
        sat.reserve(made.statements.len());
        made.clauses.iter().for_each(|clause| sat.add(clause.iter().copied(), &mut plenty()).unwrap());
        assert!(sat.solve(&mut plenty()).unwrap());
    });
}

#[test]
fn no_learnt_clauses_refute_what_is_satisfiable() {
    for_all(300, |dice| {
        let mut clauses = |count: usize| -> Vec<Clause> {
            let literal = |dice: &mut Dice| Literal::positive(dice.below(4)).signed(dice.below(2) == 0);
            (0..count).map(|_| (0..2 + dice.below(2)).map(|_| literal(dice)).collect()).collect()
        };
        let (given, random) = (clauses(14), clauses(3));
        let is_true =
            |row: usize, literal: &Literal| (row >> literal.variable() & 1 == 1) == literal.is_positive();
        let is_satisfiable =
            (0..16).any(|row| given.iter().all(|clause| clause.iter().any(|own| is_true(row, own))));
        // Each row of the truth table is ruled out, then each half row, and so on.
        let rows = |length: usize| {
            (0..1 << length).map(move |row| {
                (0..length).map(|own| Literal::positive(own).signed(row >> own & 1 == 1)).collect()
            })
        };
        let table: Vec<Clause> = (0..=4).rev().flat_map(rows).collect();
        assert_eq!(refutes(4, &given, &table, &mut plenty()).unwrap(), !is_satisfiable);
        assert!(!(is_satisfiable && refutes(4, &given, &random, &mut plenty()).unwrap()));
    });
}

#[test]
fn an_instance_must_be_of_the_sort_of_its_variable() {
    let over_worlds = Operator::Forall.at(Some(Type::Sort("w".into())));
    let same =
        Term::apply(Term::apply(Operator::Equals.at(Some(Type::Sort("w".into()))), variable(0)), variable(0));
    let (problem, formulas) = problem(&[
        Term::apply(over_worlds, Term::Lambda(Binder::Unnamed, Box::new(same))),
        bound(Operator::Forall, equal(variable(0), applied("j", []))),
    ]);
    let (mut made, roots) = Consequences::of(&problem.language, &formulas);
    let sort = problem.language.sorts.iter().position(|own| Type::Sort(own.clone()) == entity()).unwrap();
    made.take(&Step::Term(ClosedTerm { head: Head::Any(Sort(sort)), arguments: Vec::new() }));
    let accepted =
        [0, 1].map(|index| made.take(&Step::Instance(roots[index].variable(), TermId(0))).is_some());
    assert_eq!(accepted, [false, true]);
    let empty = Certificate { steps: Vec::new(), learnt: vec![Vec::new()] };
    assert!(!empty.refutes(&problem.language, &formulas, &mut plenty()).unwrap());
}

#[test]
fn a_model_must_make_the_formulas_true() {
    let (problem, formulas) = problem(&[applied("P", [applied("j", [])])]);
    let model = model(&problem).unwrap();
    let (mut emptied, mut outside) = (model.clone(), model);
    emptied.tables[0].clear();
    outside.tables[0].insert(vec![1], 1);
    outside.tables[1].insert(Vec::new(), 1);
    for wrong in [emptied, outside] {
        assert!(!wrong.satisfies(&problem.language, &formulas, &mut plenty()).unwrap());
    }
}
