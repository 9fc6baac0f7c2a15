mod lift;
mod naive;

use std::cell::Cell;
use std::collections::BTreeSet;

use crate::logic::random::{Dice, for_all};
use crate::logic::{Calculus, Derivation, Formula, Kind, Operator, Sequent, Side, System};
use crate::meaning::{self, Semantics, Term};
use crate::search::algebraic::tests::generate::{polarised, problem, sentence, sequent, size, theory};
use crate::search::algebraic::tests::naive::parses;
use crate::search::{Entry, Found, Problem, Stopped};
use naive::Naive;

fn terms<'a>(proofs: impl IntoIterator<Item = &'a Derivation>) -> Vec<Term> {
    let mut terms: Vec<Term> =
        proofs.into_iter().map(|proof| meaning::polarised::term(proof).unwrap()).collect();
    terms.sort();
    terms
}

/// Asks every question of a sequent, and gives the number of its proofs.
fn assert_naive_answers(sequent: &Sequent, problem: &Problem) -> usize {
    let expected = terms(&Naive::new(problem.theory.calculus.system(System::Focused)).proofs(sequent));
    let proofs = problem.proofs(10_000).unwrap();
    let shown = format!("{sequent} with {:?} negative", problem.theory.model.negative_atoms);
    assert_eq!(terms(proofs.iter().map(|found| &found.derivation)), expected, "{shown}");
    assert_eq!(problem.count().unwrap(), expected.len().into(), "{shown}");
    assert_eq!(problem.proofs(2).unwrap().len(), expected.len().min(2), "{shown}");
    for found in [problem.witness().unwrap(), problem.smallest().unwrap()] {
        assert_eq!(
            found.as_ref().map(|found| found.derivation.conclusion()),
            expected.first().map(|_| sequent)
        );
    }
    expected.len()
}

#[test]
fn the_proofs_of_a_sequent_are_its_terms() {
    let ambiguous = Cell::new(0);
    for_all(600, |dice| {
        let calculus = dice.pick(&["LG", "LG", "LG0", "NL"]);
        dice.calculus = Calculus::named(calculus);
        let sequent = sequent(dice);
        let count = assert_naive_answers(&sequent, &problem(&sequent, &polarised(dice, calculus)));
        ambiguous.set(ambiguous.get() + usize::from(count > 1));
    });
    assert!(ambiguous.get() > 10, "only {} sequents had several proofs", ambiguous.get());
}

/// A theorem whose proof takes a distributivity. Few random ones do.
fn distributing(dice: &mut Dice) -> Option<Sequent> {
    let distributes = |step: &Derivation| matches!(step.kind(), Some(Kind::Distributivity(..)));
    let proofs = std::iter::repeat_with(|| dice.derivation(3)).take(20);
    let mut proofs = proofs.filter(|proof| proof.find(&distributes).is_some());
    proofs.find(|proof| size(proof.conclusion()) <= 24).map(|proof| proof.conclusion().clone())
}

#[test]
fn distributivity_loses_no_term_and_counts_none_twice() {
    let compared = Cell::new(0);
    for_all(200, |dice| {
        let theory = polarised(dice, "LG");
        if let Some(sequent) = distributing(dice) {
            assert!(assert_naive_answers(&sequent, &problem(&sequent, &theory)) > 0, "{sequent}");
            compared.set(compared.get() + 1);
        }
    });
    assert!(compared.get() > 30, "only {} proofs took a distributivity", compared.get());
}

/// Puts dots on some of the outer connectives that can have them.
fn dotted(dice: &mut Dice, formula: &Formula, side: Side) -> Formula {
    let Some(own) = formula.connective().filter(|own| own.facts().home == side && dice.below(4) != 1) else {
        return formula.clone();
    };
    let mut tonicities = own.facts().operands.iter();
    formula.dotted().map_operands(|operand| dotted(dice, operand, side.through(*tonicities.next().unwrap())))
}

#[test]
fn a_sequent_may_have_structure_and_a_focus_on_either_side() {
    let proved = Cell::new(0);
    for_all(600, |dice| {
        let (Sequent { left, right }, focus) =
            (sequent(dice), dice.pick(&[Some(Side::Left), Some(Side::Right), None]));
        let mut write = |formula: Formula, side: Side| match focus == Some(side) {
            true => Formula::compound(Operator::Focus, [formula]),
            false => dotted(dice, &formula, side),
        };
        let sequent = Sequent::new(write(left, Side::Left), write(right, Side::Right));
        let count = assert_naive_answers(&sequent, &problem(&sequent, &polarised(dice, "LG")));
        proved.set(proved.get() + usize::from(count > 0 && focus.is_some()));
    });
    assert!(proved.get() > 100, "only {} focused sequents had a proof", proved.get());
}

#[test]
fn the_display_and_focused_systems_derive_what_the_algebraic_one_does() {
    let verdicts = [Cell::new(0), Cell::new(0)];
    for_all(500, |dice| {
        let calculus = dice.pick(&["LG", "LG", "LG0"]);
        let sequent =
            if dice.below(4) == 1 { distributing(dice) } else { None }.unwrap_or_else(|| sequent(dice));
        let algebraic = problem(&sequent, &theory(calculus, Semantics::CallByValue, &[]));
        let is_derivable = algebraic.witness().unwrap().is_some();
        let theory = polarised(dice, calculus);
        for system in [System::Display, System::Focused] {
            let proofs = Naive::new(theory.calculus.system(system)).proofs(&sequent);
            assert_eq!(!proofs.is_empty(), is_derivable, "{sequent} in {system}");
        }
        assert_eq!(problem(&sequent, &theory).witness().unwrap().is_some(), is_derivable, "{sequent}");
        verdicts[usize::from(is_derivable)].update(|count| count + 1);
    });
    assert!(verdicts.iter().all(|count| count.get() > 50), "{verdicts:?}");
}

fn reading(problem: &Problem, found: &Found) -> Term {
    found.parse.reading(&found.derivation, &problem.theory.calculus, &problem.theory.model).unwrap().unwrap()
}

#[test]
fn the_proofs_of_a_sentence_are_its_terms_over_all_parses() {
    for_all(150, |dice| {
        let theory = polarised(dice, "LG");
        // Where each entry means a constant of its own, a reading tells the entries and the term.
        let count = Cell::new(0);
        let opaque = |entry: &Entry| {
            let meaning = Term::Constant(format!("c{}", count.replace(count.get() + 1)).into());
            Entry { formula: entry.formula.clone(), meaning: Some(meaning), pure_arity: 0 }
        };
        let problem = sentence(dice, 3, &theory);
        let problem = Problem { phrase: problem.phrase.map_entries(&opaque), ..problem };
        let mut naive = Naive::new(theory.calculus.system(System::Focused));
        let mut expected = BTreeSet::new();
        for parse in parses(&problem.phrase) {
            for derivation in naive.proofs(&problem.sequent(&parse)) {
                expected.insert(reading(&problem, &Found { parse: parse.clone(), derivation }));
            }
        }
        let shown = problem.sequent(&problem.phrase.first_parse());
        assert_eq!(problem.count().unwrap(), expected.len().into(), "{shown}");
        let readings = problem.readings().unwrap().into_iter().map(|reading| reading.term);
        assert_eq!(readings.collect::<BTreeSet<_>>(), expected, "{shown}");
    });
}

#[test]
fn words_that_return_at_once_lose_no_reading() {
    let merged = Cell::new(0);
    for_all(400, |dice| {
        let theory = polarised(dice, "LG");
        let problem = sentence(dice, 6, &theory);
        let proofs = problem.proofs(500).unwrap();
        if proofs.len() < 500 {
            let expected: BTreeSet<Term> = proofs.iter().map(|found| reading(&problem, found)).collect();
            let readings = problem.readings().unwrap().into_iter().map(|reading| reading.term);
            assert_eq!(
                readings.collect::<BTreeSet<_>>(),
                expected,
                "{}",
                problem.sequent(&problem.phrase.first_parse())
            );
            merged.set(merged.get() + usize::from(expected.len() < proofs.len()));
        }
    });
    assert!(merged.get() > 20, "only {} sentences had more proofs than readings", merged.get());
}

#[test]
fn an_identity_takes_one_axiom() {
    for_all(100, |dice| {
        let formula = dice.formula(3);
        let identity = problem(&Sequent::new(formula.clone(), formula), &polarised(dice, "LG"));
        assert_eq!(identity.smallest().unwrap().unwrap().derivation.size(), 2);
    });
}

#[test]
fn a_small_budget_gives_the_right_answer_or_none() {
    for_all(200, |dice| {
        let ample = problem(&sequent(dice), &polarised(dice, "LG"));
        let tight = Problem { budget: dice.below(4_000) as u64, ..ample.clone() };
        assert!([ample.count(), Err(Stopped::Undecided(None))].contains(&tight.count()));
    });
}
