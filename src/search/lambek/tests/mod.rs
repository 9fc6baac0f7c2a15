mod movement;
mod naive;
mod problems;

use std::cell::Cell;
use std::collections::BTreeSet;

use problems::Variety;

use super::Lambek;
use crate::logic::random::{Dice, for_all};
use crate::logic::{Formula, Kind, Sequent};
use crate::meaning::{Machine, Semantics, direct};
use crate::search::budget::Stopped;
use crate::search::problem::{Engine, Found, Problem};

/// How many diamonds the naive search adds by `external`, and by postulates between two logical steps.
const SPARE: usize = 2;

fn described(problem: &Problem) -> String {
    let postulates = problem.theory.calculus.definition().postulates.iter().map(|own| own.sides.to_string());
    let antecedents = naive::antecedents(&problem.phrase, &problem.theory.external, 0);
    let sequents: Vec<String> =
        antecedents.iter().take(3).map(|left| format!("{} ⊢ {}", left.erased(), problem.goal)).collect();
    let (base, external) = (problem.theory.calculus.definition().base, &problem.theory.external);
    format!("{base:?} with {:?} and {external:?}: {sequents:?}", postulates.collect::<Vec<_>>())
}

/// The linking of a proof that is what the trait promises. `allowed` has the antecedents with few diamonds.
fn checked(problem: &Problem, allowed: &[Formula], Found { parse, derivation }: &Found) -> naive::Linking {
    let Sequent { left, .. } = derivation.conclusion();
    assert_eq!(*derivation.conclusion(), problem.sequent(parse));
    assert_eq!(naive::entries(left), naive::entries(&parse.structure()));
    assert!(derivation.find(&|step| step.kind() == Some(Kind::Cut)).is_none());
    assert!(
        crate::logic::Agreement::of(derivation, Default::default()).unwrap().is_ok(),
        "{}",
        described(problem)
    );
    let is_same = |own: &Formula| own == left && naive::entries(own) == naive::entries(left);
    assert!(naive::diamonds(left) > SPARE || allowed.iter().any(is_same), "{left} in {}", described(problem));
    (naive::entries(left), derivation.links().unwrap())
}

/// The number of proofs, if both searches come to an end. The naive one may look at so many sequents.
fn compared(problem: &Problem, patience: usize) -> Option<usize> {
    let allowed = naive::antecedents(&problem.phrase, &problem.theory.external, SPARE);
    let expected = naive::linkings(problem, &allowed, SPARE, patience)?;
    let Ok(count) = problem.count() else {
        assert!(matches!(problem.count(), Err(Stopped::Undecided(_) | Stopped::Inconclusive)));
        assert!(expected.is_empty() || !matches!(problem.witness(), Ok(None)), "{}", described(problem));
        return None;
    };
    let problem = &Problem { budget: 100 * problem.budget, ..problem.clone() };
    let mut found = BTreeSet::new();
    for proof in
        problem.proofs(usize::MAX).unwrap_or_else(|reason| panic!("{reason:?} in {}", described(problem)))
    {
        let linking = checked(problem, &allowed, &proof);
        let is_out_of_reach =
            proof.derivation.find(&|step| naive::diamonds(&step.conclusion().left) > SPARE).is_some();
        assert!(is_out_of_reach || expected.contains(&linking), "{linking:?} in {}", described(problem));
        assert!(found.insert(linking), "a linking comes twice in {}", described(problem));
    }
    assert!(found.is_superset(&expected), "{found:?} lacks some of {expected:?} in {}", described(problem));
    assert_eq!(count, found.len().into(), "{}", described(problem));
    let witness = problem.witness().unwrap().map(|own| found.contains(&checked(problem, &allowed, &own)));
    assert_eq!(witness, (!found.is_empty()).then_some(true), "{}", described(problem));
    Some(found.len())
}

/// `proofs` are all that the problem has.
fn assert_readings(problem: &Problem, proofs: &[Found]) {
    let reading = |Found { parse, derivation }: &Found| {
        let (machine, model) = (Machine::default(), &problem.theory.model);
        let words = parse.value(&machine, Semantics::Direct).unwrap();
        machine.quote(direct::run(&machine, model, derivation, words, &[]).unwrap()).unwrap()
    };
    let mut readings: Vec<_> = Lambek.readings(problem).unwrap().into_iter().map(|own| own.term).collect();
    readings.sort();
    let expected = Vec::from_iter(proofs.iter().map(reading).collect::<BTreeSet<_>>());
    assert_eq!(readings, expected, "{}", described(problem));
}

fn agrees_with_the_naive_search(cases: u32, variety: Variety) {
    meets_every_outcome(cases, |dice| compared(&problems::problem(dice, variety), 600));
}

/// Runs a property that gives a number of proofs, unless it had to give up.
fn meets_every_outcome(cases: u32, property: impl Fn(&mut Dice) -> Option<usize>) {
    let outcomes: [Cell<u32>; 3] = Default::default();
    for_all(cases, |dice| {
        if let Some(count) = property(dice) {
            outcomes[count.min(2)].update(|seen| seen + 1);
        }
    });
    let outcomes = outcomes.map(Cell::into_inner);
    assert!(
        outcomes.iter().all(|&seen| seen >= cases / 25),
        "problems with no, one and more proofs: {outcomes:?}"
    );
}

const LAMBEK: &[&str] = &["NL", "L", "NLP", "LP"];

#[test]
fn the_four_calculi_have_the_proofs_that_their_rules_give() {
    agrees_with_the_naive_search(150, Variety { bases: LAMBEK, postulates: 0, has_features: false });
}

#[test]
fn random_postulates_have_the_proofs_that_their_rules_give() {
    let bases = &["NL", "NL", "NL", "NL", "L", "NLP", "LP"];
    agrees_with_the_naive_search(200, Variety { bases, postulates: 3, has_features: false });
}

fn movement_agrees_with_the_naive_search(cases: u32, mixtures: &[&[movement::Kind]]) {
    meets_every_outcome(cases, |dice| {
        let kinds = dice.pick(mixtures);
        let problem = movement::problem(dice, kinds);
        let count = compared(&problem, 1_200)?;
        assert_readings(&problem, &problem.proofs(usize::MAX).unwrap());
        Some(count)
    });
}

#[test]
fn infixation_has_the_proofs_and_readings_that_its_rules_give() {
    movement_agrees_with_the_naive_search(60, &[&[movement::Kind::Infixation]]);
}

#[test]
fn extraction_has_the_proofs_and_readings_that_its_rules_give() {
    movement_agrees_with_the_naive_search(80, &[&[movement::Kind::Extraction]]);
}

#[test]
fn several_kinds_of_movement_have_the_proofs_and_readings_that_their_rules_give() {
    use movement::Kind::{Extraction, Infixation, Scope};
    movement_agrees_with_the_naive_search(
        120,
        &[&[Infixation, Extraction], &[Infixation, Extraction], &[Scope], &[Scope, Extraction]],
    );
}

#[test]
fn nl_cl_has_the_proofs_of_nl_lambda() {
    agrees_with_the_naive_search(80, Variety { bases: &["NLCL"], postulates: 0, has_features: false });
}

#[test]
fn a_linking_counts_once_if_its_features_unify() {
    agrees_with_the_naive_search(150, Variety { bases: LAMBEK, postulates: 1, has_features: true });
}

#[test]
fn a_random_proof_is_found_again_and_the_readings_are_those_of_the_proofs() {
    let listed = Cell::new(0);
    for_all(80, |dice| {
        let (bases, postulates) =
            dice.pick(&[(&["NL"][..], 3), (&["NL"], 2), (LAMBEK, 1), (LAMBEK, 0), (&["NLCL"], 0)]);
        let (problem, known) =
            problems::solved_problem(dice, Variety { bases, postulates, has_features: false });
        assert!(!matches!(problem.witness(), Ok(None)), "{}", described(&problem));
        if !problem.count().is_ok_and(|count| count <= 40u8.into()) {
            return;
        }
        let problem = Problem { budget: 100 * problem.budget, ..problem };
        let proofs = problem.proofs(usize::MAX).unwrap();
        let is_known = |found: &Found| found.derivation.links() == known.links();
        assert_eq!(proofs.iter().filter(|found| is_known(found)).count(), 1, "{}", described(&problem));
        assert_readings(&problem, &proofs);
        listed.update(|listed| listed + 1);
    });
    assert!(listed.get() >= 40, "only {} problems were listed", listed.get());
}
