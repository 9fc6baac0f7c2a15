use super::construct::{apply, identity, join};
use super::random::for_all;
use super::*;

fn is_primitive(derivation: &Derivation) -> bool {
    matches!(derivation.step(), Step::Rule(_)) && derivation.premises().iter().all(is_primitive)
}

fn axiom(name: &str) -> Derivation {
    identity(&Formula::atom(name)).unwrap()
}

#[test]
fn the_binary_core_has_nineteen_rules() {
    let is_binary = |rule: &Rule| rule.schema().connectives.iter().all(|c| c.facts().fixity == Fixity::Infix);
    assert_eq!(Rule::all().filter(is_binary).count(), 19);
}

#[test]
fn the_tables_are_in_the_order_of_their_keys() {
    assert!(Connective::all().enumerate().all(|(index, connective)| connective as usize == index));
    assert!(Rule::all().enumerate().all(|(index, rule)| rule as usize == index));
}

#[test]
fn the_kernel_takes_a_step_by_its_own_rule_only() {
    for_all(200, |dice| {
        let derivation = dice.derivation(3);
        let premises: Premises = derivation.premises().iter().cloned().collect();
        for rule in Rule::all() {
            let is_taken =
                Derivation::new(Step::Rule(rule), derivation.conclusion().clone(), premises.clone()).is_ok();
            assert_eq!(
                is_taken,
                matches!(derivation.step(), Step::Rule(own) if *own == rule),
                "{rule} for {derivation}"
            );
        }
    });
}

#[test]
fn the_kernel_refuses_what_does_not_follow() {
    let (a, b, variable) = (Formula::atom("a"), Formula::atom("b"), Formula::variable("A"));
    let take = |step, left: &Formula, right: &Formula, premises: &[Derivation]| {
        Derivation::new(step, Sequent::new(left.clone(), right.clone()), premises.iter().cloned().collect())
    };
    assert!(take(Step::Rule(Rule::Axiom), &a, &b, &[]).is_err());
    assert!(take(Step::Rule(Rule::Axiom), &variable, &variable, &[]).is_err());
    assert!(take(Step::Identity, &a, &b, &[]).is_err());
    assert!(take(Step::Cut, &a, &b, &[axiom("a"), axiom("b")]).is_err());

    let assumed = take(Step::Hypothesis("f".into()), &variable, &b, &[]).unwrap();
    assert!(Lemma::new("cheat".into(), Vec::new(), assumed.clone()).is_err());
    let declared = Hypothesis { name: "f".into(), sequent: assumed.conclusion().clone() };
    let lemma = Lemma::new("honest".into(), vec![declared], assumed).unwrap();
    assert!(take(Step::Lemma(lemma.clone()), &a, &b, &[]).is_err());
    assert!(take(Step::Lemma(lemma.clone()), &a, &b, &[axiom("b")]).is_err());
    assert!(take(Step::Lemma(lemma), &b, &b, &[axiom("b")]).is_ok());
}

#[test]
fn a_cut_on_any_kind_of_formula_is_eliminated() {
    for connective in Connective::all().map(Some).chain([None]) {
        for_all(40, |dice| {
            let formula = connective.map_or(Formula::atom("a"), |connective| dice.formula_of(connective, 2));
            let cut =
                join(dice.derivation_with(&formula, Side::Right), dice.derivation_with(&formula, Side::Left))
                    .unwrap();
            let result = cut_free(&cut, &|_| None).unwrap();
            assert!(is_primitive(&result), "{result}");
            assert_eq!(result.conclusion(), cut.conclusion());

            let mut stepwise = cut;
            while let Some(rewritten) = rewrite_once(&stepwise).unwrap() {
                stepwise = rewritten.result;
            }
            assert!(same_steps(&stepwise, &result), "{stepwise} is not {result}");
        });
    }
}

#[test]
fn both_symmetries_are_involutions() {
    for_all(300, |dice| {
        let derivation = dice.derivation(3);
        for symmetry in [Symmetry::Mirror, Symmetry::Dual] {
            let reflect = |proof: &Derivation| {
                symmetry.derivation(proof, symmetry.sequent(proof.conclusion())).unwrap()
            };
            let back = reflect(&reflect(&derivation));
            assert_eq!(back.conclusion(), derivation.conclusion());
            assert!(same_steps(&back, &derivation));
        }
    });
}

#[test]
fn a_tidy_derivation_repeats_no_sequent_on_a_branch() {
    fn repeats<'a>(derivation: &'a Derivation, below: &[&'a Sequent]) -> bool {
        let branch = [below, &[derivation.conclusion()]].concat();
        below.contains(&derivation.conclusion())
            || derivation.premises().iter().any(|premise| repeats(premise, &branch))
    }
    for_all(300, |dice| {
        let derivation = dice.derivation(3);
        let tidied = tidy(&derivation).unwrap();
        assert_eq!(tidied.conclusion(), derivation.conclusion());
        assert!(!repeats(&tidied, &[]));
        assert_eq!(same_steps(&tidied, &derivation), !repeats(&derivation, &[]));
    });
}

#[test]
fn a_derivation_past_the_limits_is_not_made() {
    let doubled = (0..20).try_fold(axiom("a"), |half, _| apply(Rule::Product, [half.clone(), half]));
    assert_eq!(doubled.err(), Some(Failure::FormulaTooLarge));
}
