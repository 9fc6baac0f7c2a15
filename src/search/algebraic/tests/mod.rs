mod features;
pub(in crate::search) mod generate;
pub(in crate::search) mod naive;

use std::cell::Cell;
use std::collections::BTreeMap;
use std::sync::Arc;

use num_bigint::BigUint;

use super::prover::Prover;
use crate::logic::random::for_all;
use crate::logic::{Calculus, Connective, Derivation, Formula, Mode, Operator, Sequent, Symmetry};
use crate::meaning::{Semantics, Term};
use crate::search::{Found, Phrase, Problem, Stopped, Theory};
use generate::{entry, sentence, sequent, theory};

fn by_value(calculus: &str) -> Arc<Theory> {
    theory(calculus, Semantics::CallByValue, &[])
}

fn problem(sequent: &Sequent, calculus: &str) -> Problem {
    generate::problem(sequent, &by_value(calculus))
}

fn count_without_chart(sequent: &Sequent, calculus: &Calculus) -> BigUint {
    let mut prover = Prover::new(calculus, u64::MAX);
    let goal = sequent.erased().map(|side| prover.arena.intern(side));
    prover.count_all(&[goal]).unwrap()
}

#[test]
fn counts_lists_and_smallest_proofs_agree_with_naive_enumeration() {
    for_all(400, |dice| {
        let (sequent, calculus) = (sequent(dice), dice.pick(&["LG", "LG", "LG0"]));
        let problem = problem(&sequent, calculus);
        let proofs = naive::proofs(&sequent, &problem.theory.calculus);
        assert_eq!(problem.count().unwrap(), proofs.len().into(), "{sequent}");
        let smallest = problem.smallest().unwrap().map(|found| found.derivation.size());
        assert_eq!(smallest, proofs.iter().map(Derivation::size).min(), "{sequent}");

        let mut listed: Vec<String> =
            problem.proofs(10_000).unwrap().iter().map(|found| found.derivation.to_string()).collect();
        let mut expected: Vec<String> = proofs.iter().map(Derivation::to_string).collect();
        listed.sort();
        expected.sort();
        assert_eq!(listed, expected, "{sequent}");
    });
}

#[test]
fn the_sequent_of_every_derivation_is_found() {
    for_all(400, |dice| {
        let derivation = dice.derivation(4);
        let found = problem(derivation.conclusion(), "LG").smallest().unwrap().expect("a proof").derivation;
        assert_eq!(found.conclusion(), derivation.conclusion());
        assert!(found.size() <= derivation.size());
    });
}

fn assert_naive_readings(problem: &Problem) -> usize {
    let found = problem.readings().unwrap();
    let sizes: BTreeMap<Term, usize> =
        found.iter().map(|reading| (reading.term.clone(), reading.derivation.size())).collect();
    assert_eq!(sizes, naive::readings(problem), "{}", problem.sequent(&problem.phrase.first_parse()));
    assert_eq!(sizes.len(), found.len());
    found.len()
}

#[test]
fn the_readings_of_any_sequent_agree_with_naive_enumeration() {
    for_all(300, |dice| {
        let theory = theory("LG", dice.pick(&[Semantics::CallByValue, Semantics::CallByName]), &[]);
        let sequent = sequent(dice);
        let phrase = Phrase::Word([entry(dice, sequent.left.clone(), &theory.model)].into());
        assert_naive_readings(&Problem { phrase, ..generate::problem(&sequent, &theory) });
    });
}

#[test]
fn the_readings_of_sentences_agree_with_naive_enumeration() {
    let ambiguous = Cell::new(0);
    for_all(200, |dice| {
        let semantics = dice.pick(&[Semantics::CallByValue, Semantics::CallByValue, Semantics::CallByName]);
        let readings = assert_naive_readings(&sentence(dice, 3, &theory("LG", semantics, &[])));
        ambiguous.set(ambiguous.get() + usize::from(readings > 1));
    });
    assert!(ambiguous.get() > 40, "only {} sentences were ambiguous", ambiguous.get());
}

/// Larger than the naive enumerator can bear, so the proofs are listed by search, which skips
/// nothing when it lists.
#[test]
fn constituents_that_wait_lose_no_reading_and_no_small_proof() {
    let compared = Cell::new(0);
    for_all(250, |dice| {
        let problem = sentence(dice, 5, &by_value("LG"));
        let Theory { calculus, model, .. } = &*problem.theory;
        if problem.count().unwrap() > 300u16.into() {
            return;
        }
        let proofs = problem.proofs(300).unwrap();
        let read = |found: &Found| {
            (
                found.parse.reading(&found.derivation, calculus, model).unwrap().unwrap(),
                found.derivation.size(),
            )
        };
        let listed: BTreeMap<Term, usize> = proofs.iter().rev().map(read).collect();
        let found =
            problem.readings().unwrap().into_iter().map(|reading| (reading.term, reading.derivation.size()));
        assert_eq!(found.collect::<BTreeMap<_, _>>(), listed);
        let smallest = problem.smallest().unwrap().map(|found| found.derivation.size());
        assert_eq!(smallest, proofs.first().map(|found| found.derivation.size()));
        compared.set(compared.get() + 1);
    });
    assert!(compared.get() > 150, "only {} sentences were small enough", compared.get());
}

#[test]
fn the_chart_loses_no_bracketing_and_counts_none_twice() {
    for_all(600, |dice| {
        let theory = by_value(dice.pick(&["LG", "LG0"]));
        let mut whole = sentence(dice, 5, &theory);
        if let (Phrase::Row(items), 1) = (&mut whole.phrase, dice.below(3)) {
            let group = Phrase::Row(items.split_off(items.len() - 2));
            let diamond = Operator::Structural(Connective::Diamond, Mode::UNMARKED);
            items.push(if dice.below(3) == 1 { Phrase::Joined(diamond, vec![group]) } else { group });
        }
        let each = naive::parses(&whole.phrase)
            .into_iter()
            .map(|parse| count_without_chart(&whole.sequent(&parse), &theory.calculus));
        assert_eq!(
            whole.count().unwrap(),
            each.sum::<BigUint>(),
            "{}",
            whole.sequent(&whole.phrase.first_parse())
        );
    });
}

#[test]
fn symmetries_keep_the_number_of_proofs() {
    for_all(200, |dice| {
        let sequent = dice.derivation(3).conclusion().clone();
        for symmetry in [Symmetry::Mirror, Symmetry::Dual] {
            assert_eq!(
                problem(&symmetry.sequent(&sequent), "LG").count(),
                problem(&sequent, "LG").count(),
                "{sequent}"
            );
        }
    });
}

#[test]
fn lg_and_nl_agree_on_lambek_sequents() {
    for_all(300, |dice| {
        dice.calculus = Calculus::named("NL");
        let sequent = sequent(dice);
        assert_eq!(problem(&sequent, "NL").count(), problem(&sequent, "LG").count(), "{sequent}");
    });
}

#[test]
fn a_small_budget_gives_the_right_answer_or_none() {
    for_all(200, |dice| {
        let ample = problem(&sequent(dice), "LG");
        let tight = Problem { budget: dice.below(2_000) as u64, ..ample.clone() };
        assert!([ample.count(), Err(Stopped::Undecided(None))].contains(&tight.count()));
        let decide = |problem: &Problem| problem.witness().map(|found| found.is_some());
        assert!([decide(&ample), Err(Stopped::Undecided(None))].contains(&decide(&tight)));
    });
}

/// Any theorem can be cut into words, and so have formulas of any shape meet in the chart.
#[test]
fn packed_counts_are_those_of_the_sequent() {
    fn words(formula: &Formula) -> Phrase {
        match formula.connective() {
            Some(own @ (Connective::Product | Connective::Diamond)) => Phrase::Joined(
                Operator::Structural(own, Mode::UNMARKED),
                formula.operands().iter().map(words).collect(),
            ),
            _ => Phrase::of_formula(formula.clone()),
        }
    }
    let packed = Cell::new(0);
    for_all(1_000, |dice| {
        let calculus = dice.pick(&["NL", "NL", "LG0"]);
        dice.calculus = Calculus::named(calculus);
        let sequent = dice.derivation(5).conclusion().clone();
        let problem = Problem { phrase: words(&sequent.left), ..problem(&sequent, calculus) };
        assert_eq!(problem.count().unwrap(), count_without_chart(&sequent, &dice.calculus), "{sequent}");
        packed.set(packed.get() + usize::from(problem.phrase.words().len() > 2));
    });
    assert!(packed.get() > 80, "only {} phrases had three words", packed.get());
}
