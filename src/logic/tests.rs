use std::sync::Arc;

use super::random::{Dice, for_all};
use super::*;

fn is_primitive(derivation: &Derivation) -> bool {
    derivation.find(&|step| step.kind().is_none_or(|kind| kind == Kind::Cut)).is_none()
}

fn axiom(system: &Arc<ProofSystem>, name: &str) -> Derivation {
    system.identity(&Formula::atom(name)).unwrap()
}

/// NL or L with a mode and postulates that move, add and drop connectives, or any base of the Lambek family.
fn lambek_calculus(dice: &mut Dice) -> Calculus {
    let mut definition =
        Definition::from(Base::named(dice.pick(&["NL", "NL", "L", "NLP", "LP", "NLCL"])).unwrap());
    let mode = Mode::named("v");
    let [a, b, c] = ["A", "B", "C"].map(Formula::variable);
    let times = |mode, left: &Formula, right: &Formula| {
        Formula::compound(Operator::Logical(Connective::Product, mode), [left.clone(), right.clone()])
    };
    let (plain, diamond) = (Mode::UNMARKED, Formula::compound(Connective::Diamond, [c.clone()]));
    let postulates = [
        Sequent::new(
            times(plain, &times(plain, &a, &b), &diamond),
            times(plain, &a, &times(plain, &b, &diamond)),
        ),
        Sequent::new(times(plain, &a, &times(mode, &b, &c)), times(mode, &b, &times(plain, &a, &c))),
        Sequent::new(times(mode, &a, &b), times(plain, &b, &a)),
        Sequent::new(diamond.clone(), c.clone()),
    ];
    if dice.below(2) == 1 {
        definition.modes.push(mode);
        definition.postulates.extend(postulates.map(|sides| Postulate {
            kind: Kind::Postulate,
            name: "P".into(),
            sides,
        }));
    }
    Calculus::new(definition)
}

#[test]
fn the_binary_core_has_nineteen_rules() {
    let calculus = Calculus::default();
    let system = calculus.system(System::Algebraic);
    let is_binary =
        |rule: &&Rule| rule.name.kind.connectives().iter().all(|c| c.facts().fixity == Fixity::Infix);
    assert_eq!(system.rules.iter().filter(|rule| system.is_listed(rule)).filter(is_binary).count(), 19);
}

#[test]
fn the_table_of_connectives_is_in_the_order_of_its_keys() {
    assert!(Connective::all().enumerate().all(|(index, connective)| connective.index() == index));
}

/// Each variable of a premise is in the conclusion or in the other premise, exactly once.
#[test]
fn every_rule_of_every_system_is_linear() {
    for (base, style) in BASES.iter().flat_map(|base| System::ALL.map(|style| (base, style))) {
        for rule in &Calculus::new(base.into()).system(style).rules {
            let atoms = rule.premises.iter().chain([&rule.conclusion]).flat_map(Sequent::atoms);
            let variables: Vec<_> = atoms.filter_map(Formula::variable_name).collect();
            assert!(
                variables.iter().all(|own| variables.iter().filter(|other| own == *other).count() == 2),
                "{}",
                rule.name
            );
        }
    }
}

#[test]
fn the_kernel_takes_a_step_by_its_own_rule_only() {
    for_all(200, |dice| {
        let derivation = dice.derivation(3);
        let (system, premises) = (derivation.system(), Premises::from(derivation.premises()));
        for rule in system.rules.iter().filter(|rule| system.is_listed(rule)) {
            let is_taken =
                Derivation::new(system, rule.into(), derivation.conclusion().clone(), premises.clone())
                    .is_ok();
            assert_eq!(is_taken, derivation.rule() == Some(rule), "{} for {derivation}", rule.name);
        }
    });
}

#[test]
fn the_kernel_refuses_what_does_not_follow() {
    let system = &Arc::clone(Calculus::default().system(System::Algebraic));
    let (a, b, variable) = (Formula::atom("a"), Formula::atom("b"), Formula::variable("A"));
    let rule = |kind| Step::from(system.rule(kind, Mode::UNMARKED).unwrap());
    let take = |step, left: &Formula, right: &Formula, premises: &[Derivation]| {
        Derivation::new(system, step, Sequent::new(left.clone(), right.clone()), premises.into())
    };
    assert!(take(rule(Kind::Axiom), &a, &b, &[]).is_err());
    assert!(take(rule(Kind::Axiom), &variable, &variable, &[]).is_err());
    assert!(take(rule(Kind::Identity), &a, &b, &[]).is_err());
    assert!(take(rule(Kind::Cut), &a, &b, &[axiom(system, "a"), axiom(system, "b")]).is_err());

    let assumed = take(Step::Hypothesis("f".into()), &variable, &b, &[]).unwrap();
    assert!(Lemma::new("cheat".into(), Vec::new(), assumed.clone()).is_err());
    let declared = Hypothesis { name: "f".into(), sequent: assumed.conclusion().clone() };
    let lemma = Lemma::new("honest".into(), vec![declared], assumed).unwrap();
    assert!(take(Step::Lemma(lemma.clone()), &a, &b, &[]).is_err());
    assert!(take(Step::Lemma(lemma.clone()), &a, &b, &[axiom(system, "b")]).is_err());
    assert!(take(Step::Lemma(lemma), &b, &b, &[axiom(system, "b")]).is_ok());
}

#[test]
fn the_kernel_refuses_the_rules_connectives_and_proofs_of_another_calculus() {
    let refused = std::cell::Cell::new(0);
    for_all(200, |dice| {
        let derivation = dice.derivation(3);
        for name in ["LG0", "NL"] {
            let calculus = Calculus::named(name);
            let system = calculus.system(System::Algebraic);
            let is_foreign = |step: &Derivation| system.rule(step.kind().unwrap(), Mode::UNMARKED).is_err();
            let is_refused = derivation.replayed(system, &Formula::clone).is_err();
            assert_eq!(is_refused, derivation.find(&is_foreign).is_some(), "{derivation} in {name}");
            refused.set(refused.get() + usize::from(is_refused));
            assert!(
                system
                    .apply(Kind::Monotonicity(Connective::Diamond), Mode::UNMARKED, &[], [derivation.clone()])
                    .is_err()
            );
        }
    });
    assert!(refused.get() > 100);
    let coproduct = Formula::compound(Connective::Coproduct, ["a", "b"].map(Formula::atom));
    let calculus = Calculus::named("NL");
    assert!(calculus.system(System::Algebraic).axiom(Sequent::new(coproduct.clone(), coproduct)).is_err());
}

#[test]
fn the_kernel_holds_a_context_fixed_and_structural() {
    let calculus = Calculus::named("NL");
    let system = calculus.system(System::Gentzen);
    let [a, b, c] = ["a", "b", "c"].map(Formula::atom);
    let comma =
        |left: &Formula, right: &Formula| Formula::compound(Operator::COMMA, [left.clone(), right.clone()]);
    let holds = |below: Formula, above: Formula, hole: &[u8]| {
        let premise = system
            .conclude(Step::Hypothesis("f".into()), Sequent::new(above, c.clone()), Premises::new())
            .unwrap();
        let rule = system.rule(Kind::Logical(Side::Left, Connective::Product), Mode::UNMARKED).unwrap();
        let step = Step::Rule(Arc::clone(rule), hole.into());
        Derivation::new(system, step, Sequent::new(below, c.clone()), Premises::from_iter([premise])).is_ok()
    };
    let (pair, product) = (comma(&a, &b), comma(&a, &b).erased());
    assert!(holds(comma(&c, &product), comma(&c, &pair), &[1]));
    assert!(!holds(comma(&c, &product), comma(&c, &pair), &[0]));
    assert!(!holds(comma(&c, &product), comma(&c, &pair), &[2]));
    assert!(!holds(comma(&c, &product), comma(&a, &pair), &[1]));
    let over = |result: &Formula| Formula::compound(Connective::Over, [result.clone(), c.clone()]);
    assert!(!holds(over(&product), over(&pair), &[0]));
}

/// The reading of an algebraic proof, a natural deduction or a Gentzen proof.
fn reading(derivation: &Derivation) -> crate::meaning::Term {
    crate::meaning::direct::term(derivation, &Default::default()).unwrap()
}

#[test]
fn each_translation_keeps_the_sequent_the_links_and_the_reading() {
    for_all(400, |dice| {
        dice.calculus = lambek_calculus(dice);
        let (calculus, original) = (dice.calculus.clone(), dice.derivation(4));
        if original.conclusion().atoms().into_iter().any(|atom| Combinator::of(atom).is_some()) {
            return;
        }
        let mut proof = original.clone();
        for _ in 0..5 {
            let system = dice.pick(&[System::Natural, System::Gentzen, System::Algebraic, System::Display]);
            proof = calculus.translate(&proof, system, original.conclusion().clone()).unwrap_or_else(|_| {
                panic!("no translation to {system} of\n{}", proof.outline(proof.system().notation(), 0))
            });
            if dice.below(3) == 1 {
                proof = calculus.shortened(&proof).unwrap();
            }
            assert_eq!((proof.system().style, proof.conclusion()), (system, original.conclusion()));
            assert!(is_primitive(&proof) && calculus.rewrite_once(&proof).unwrap().is_none(), "{proof}");
            assert_eq!(proof.links(), original.links(), "{original} became {proof}");
            if system != System::Display {
                assert_eq!(reading(&proof), reading(&original), "{original} became {proof}");
            }
        }
    });
}

#[test]
fn a_display_proof_erases_to_the_proof_that_it_was_made_of() {
    for_all(300, |dice| {
        let (calculus, original) = (dice.calculus.clone(), dice.derivation(4));
        let dotted = calculus.translate(&original, System::Display, original.conclusion().clone()).unwrap();
        let erased = calculus.translate(&dotted, System::Algebraic, original.conclusion().clone()).unwrap();
        assert!(same_steps(&erased, &original), "{original} became {erased}");
    });
}

#[test]
fn cuts_and_detours_are_eliminated_in_every_system_of_the_lambek_family() {
    for_all(400, |dice| {
        dice.calculus = lambek_calculus(dice);
        let (calculus, formula) = (dice.calculus.clone(), dice.formula(2));
        let parts = [Side::Right, Side::Left].map(|side| dice.derivation_with(&formula, side));
        if parts.iter().flat_map(|part| part.conclusion().atoms()).any(|atom| Combinator::of(atom).is_some())
        {
            return;
        }
        let expected = parts[0].clone().cut_into(parts[1].clone(), &[]).unwrap();
        for system in [System::Algebraic, System::Natural, System::Gentzen, System::Display] {
            let [first, second] = parts
                .each_ref()
                .map(|part| calculus.translate(part, system, part.conclusion().clone()).unwrap());
            let cut = first.cut_into(second, &[]).unwrap();
            let mut stepwise = cut.clone();
            while let Some(rewritten) = calculus.rewrite_once(&stepwise).unwrap() {
                stepwise = rewritten.result;
            }
            for result in [calculus.cut_free(&cut, &|_| None).unwrap(), stepwise] {
                assert!(is_primitive(&result) && result.conclusion() == cut.conclusion(), "{result}");
                assert_eq!(result.links(), expected.links(), "{cut} became {result}");
            }
        }
    });
}

#[test]
fn silent_steps_lead_to_any_arrangement_and_keep_each_word_in_its_place() {
    fn arranged(dice: &mut Dice, leaves: &[Formula]) -> Formula {
        let [_, _, ..] = leaves else { return leaves[0].clone() };
        let (left, right) = leaves.split_at(1 + dice.below(leaves.len() - 1));
        Formula::compound(Operator::COMMA, [arranged(dice, left), arranged(dice, right)])
    }
    for_all(200, |dice| {
        let name = dice.pick(&["L", "LP"]);
        let calculus = Calculus::named(name);
        let word = |number| dice.formula(0).with_label(Some(Label::Word("w".into(), number)));
        let mut leaves: Vec<Formula> = (0..7).map(word).collect();
        let start = Sequent::new(arranged(dice, &leaves), Formula::atom("a"));
        for index in (0..leaves.len()).filter(|_| name == "LP") {
            leaves.swap(index, dice.below(index + 1));
        }
        let assumed =
            calculus.system(System::Natural).conclude(Step::Hypothesis("f".into()), start, Premises::new());
        let result = assumed.unwrap().rearranged(&arranged(dice, &leaves)).unwrap();
        assert!(
            result
                .conclusion()
                .left
                .leaves()
                .into_iter()
                .map(Formula::label)
                .eq(leaves.iter().map(Formula::label))
        );
    });
}

#[test]
fn a_cut_on_any_kind_of_formula_is_eliminated() {
    for connective in Connective::all().map(Some).chain([None]) {
        for_all(40, |dice| {
            let formula = connective.map_or(Formula::atom("a"), |connective| dice.formula_of(connective, 2));
            let cut = dice
                .derivation_with(&formula, Side::Right)
                .cut_into(dice.derivation_with(&formula, Side::Left), &[])
                .unwrap();
            let result = dice.calculus.cut_free(&cut, &|_| None).unwrap();
            assert!(is_primitive(&result), "{result}");
            assert_eq!(result.conclusion(), cut.conclusion());

            let mut stepwise = cut;
            while let Some(rewritten) = dice.calculus.rewrite_once(&stepwise).unwrap() {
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
                symmetry.derivation(proof, symmetry.sequent(proof.conclusion()), proof.system()).unwrap()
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
    let calculus = Calculus::default();
    let system = calculus.system(System::Algebraic);
    let double = |half: Derivation, _| {
        system.apply(Kind::Monotonicity(Connective::Product), Mode::UNMARKED, &[], [half.clone(), half])
    };
    let doubled = (0..20).try_fold(axiom(system, "a"), double);
    assert_eq!(doubled.err(), Some(Failure::FormulaTooLarge));
}
