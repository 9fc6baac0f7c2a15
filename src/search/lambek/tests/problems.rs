//! Random grammars, and problems in them that are derivable or nearly so.

use std::sync::Arc;

use crate::logic::random::Dice;
use crate::logic::{
    Annotation, Base, Calculus, Combinator, Connective, Definition, Derivation, Failure, FeatureValue,
    Formula, Kind, Label, LambdaStep, Mode, Operator, Postulate, Sequent, Side, System, abstracted,
};
use crate::meaning::{Binder, Index, Term};
use crate::search::phrase::{Entry, Phrase};
use crate::search::problem::{Method, Problem, Theory};

/// What the problems of one test may have.
#[derive(Clone, Copy)]
pub(super) struct Variety {
    pub(super) bases: &'static [&'static str],
    pub(super) postulates: usize,
    pub(super) has_features: bool,
}

fn mode(dice: &mut Dice) -> Mode {
    dice.pick(&[Mode::UNMARKED, Mode::UNMARKED, Mode::named("x")])
}

/// A side of a postulate.
fn side(dice: &mut Dice, variables: &[Formula]) -> Formula {
    if dice.below(6) == 5 {
        return Formula::compound(
            Operator::Logical(Connective::Diamond, mode(dice)),
            [side(dice, variables)],
        );
    }
    let [_, _, ..] = variables else { return variables[0].clone() };
    let (left, right) = variables.split_at(1 + dice.below(variables.len() - 1));
    Formula::compound(
        Operator::Logical(Connective::Product, mode(dice)),
        [side(dice, left), side(dice, right)],
    )
}

/// The directions of one postulate. Associativity, commutativity and extraction come up often.
pub(super) fn postulate(dice: &mut Dice) -> Vec<Sequent> {
    let mut variables = ["A", "B", "C"].map(Formula::variable).to_vec();
    let product = Operator::Logical(Connective::Product, mode(dice));
    let pair = |left: &Formula, right: &Formula| Formula::compound(product, [left.clone(), right.clone()]);
    let [a, b, c] = [0, 1, 2].map(|index| variables[index].clone());
    let marked = Formula::compound(Operator::Logical(Connective::Diamond, mode(dice)), [c.clone()]);
    let (left, right, is_reversible) = match dice.below(8) {
        0 => (pair(&pair(&a, &b), &c), pair(&a, &pair(&b, &c)), true),
        1 => (pair(&a, &b), pair(&b, &a), false),
        2 => (pair(&pair(&a, &b), &marked), pair(&pair(&a, &marked), &b), false),
        _ => {
            variables.truncate(dice.pick(&[3, 3, 2, 2, 1]));
            let left = side(dice, &variables);
            let swapped = [0; 2].map(|_| dice.below(variables.len()));
            variables.swap(swapped[0], swapped[1]);
            (left, side(dice, &variables), dice.below(5) == 4)
        }
    };
    let converse = is_reversible.then(|| Sequent::new(right.clone(), left.clone()));
    [Sequent::new(left, right)].into_iter().chain(converse).collect()
}

fn theory(dice: &mut Dice, variety: Variety) -> Theory {
    let mut definition = Definition::from(Base::named(dice.pick(variety.bases)).unwrap());
    let mut external = vec![Operator::COMMA];
    if variety.postulates > 0 {
        definition.modes.push(Mode::named("x"));
        for number in 0..=dice.below(variety.postulates) {
            let named = |sides| Postulate { kind: Kind::Postulate, name: format!("P{number}").into(), sides };
            definition.postulates.extend(postulate(dice).into_iter().map(named));
        }
        external.extend(
            (dice.below(2) == 1).then(|| Operator::Structural(Connective::Product, Mode::named("x"))),
        );
    }
    if dice.below(4) == 3 {
        let mode = if variety.postulates > 0 { mode(dice) } else { Mode::UNMARKED };
        external.push(Operator::Structural(Connective::Diamond, mode));
    }
    Theory { calculus: Calculus::new(definition), system: System::Natural, external, ..Theory::default() }
}

/// A derivation in Gentzen's calculus with so many axioms. A modal one is thick with diamonds and boxes.
fn derivation(dice: &mut Dice, calculus: &Calculus, axioms: usize, is_modal: bool) -> Derivation {
    let system = calculus.system(System::Gentzen);
    let steps = |premises: &[Derivation], is_wanted: &dyn Fn(Kind) -> bool| -> Vec<Derivation> {
        let places = premises[premises.len() - 1].conclusion().left.places();
        let rules = system
            .rules
            .iter()
            .filter(|rule| rule.premises.len() == premises.len() && is_wanted(rule.name.kind));
        let has_constants =
            |formula: &Formula| formula.atoms().into_iter().any(|atom| Combinator::of(atom).is_some());
        let is_regular = |Sequent { left, right }: &Sequent| {
            !has_constants(right)
                && left.leaves().into_iter().all(|leaf| leaf.size() == 1 || !has_constants(leaf))
        };
        let steps = rules.flat_map(|rule| {
            let holes =
                if rule.conclusion.left.operators().has_context() { &places[..] } else { &places[..1] };
            holes.iter().filter_map(|hole| system.apply_at(rule, hole, premises.iter().cloned()).ok())
        });
        steps.filter(|step| is_regular(step.conclusion())).collect()
    };
    let mut own = if axioms == 1 {
        system.identity(&Formula::atom(dice.pick(&["a", "a", "b"]))).unwrap()
    } else {
        let first = 1 + dice.below(axioms - 1);
        let premises = [first, axioms - first].map(|axioms| derivation(dice, calculus, axioms, is_modal));
        let mut options = steps(&premises, &|kind| matches!(kind, Kind::Logical(..)));
        let is_plain = dice.below(3) > 0;
        options.retain(|option| !is_plain || option.mode() == Mode::UNMARKED);
        dice.pick(&options)
    };
    let unary = if is_modal { 8 } else { 1 };
    for _ in 0..dice.below(if axioms == 1 { 2 } else { 5 } + unary / 3) {
        let is_unary = |kind: Kind| matches!(kind, Kind::Logical(_, Connective::Diamond | Connective::Box));
        let premise = [own.clone()];
        let options = match dice.below(6 + unary) {
            0 | 7.. => steps(&premise, &is_unary),
            1 => steps(&premise, &|kind| {
                matches!(kind, Kind::Logical(Side::Left, Connective::Product | Connective::Diamond))
            }),
            2 | 3 => steps(&premise, &|kind| {
                matches!(
                    kind,
                    Kind::Logical(Side::Right, Connective::Over | Connective::Under | Connective::Box)
                )
            }),
            _ => steps(&premise, &|kind| kind.is_postulate() && kind != Kind::Combinator),
        };
        if !options.is_empty() {
            own = dice.pick(&options);
        }
    }
    if system.postulates(Kind::Combinator) && dice.below(2) == 1 { scoped(dice, own).unwrap() } else { own }
}

/// The same derivation, with one of its leaves replaced by a type that takes scope over it.
fn scoped(dice: &mut Dice, derivation: Derivation) -> Result<Derivation, Failure> {
    let system = Arc::clone(derivation.system());
    let antecedent = &derivation.conclusion().left;
    let mut gaps = antecedent.places();
    gaps.retain(|gap| !antecedent.part(gap).unwrap().is_structure() && abstracted(antecedent, gap).is_some());
    if gaps.is_empty() {
        return Ok(derivation);
    }
    let step = LambdaStep { scope: Default::default(), gap: dice.pick(&gaps), raises: false };
    let [over, under] =
        [Kind::Logical(Side::Left, Connective::Over), Kind::Logical(Side::Right, Connective::Under)];
    let result = system.identity(&Formula::atom(dice.pick(&["a", "b"])))?;
    let context = system.apply(under, Mode::CONTINUATION, &[], [step.below(derivation)?])?;
    LambdaStep { raises: true, ..step }.below(system.apply(
        over,
        Mode::CONTINUATION,
        &[],
        [context, result],
    )?)
}

fn with_features(dice: &mut Dice, formula: &Formula) -> Formula {
    use FeatureValue::{Any, Fixed, Shared};
    let values = [
        Any,
        Any,
        Fixed("p".into()),
        Fixed("p".into()),
        Fixed("q".into()),
        Shared("X".into()),
        Shared("Y".into()),
    ];
    formula.map_atoms(&mut |atom| {
        let features = Arc::new(vec![dice.pick(&values), dice.pick(&values)]);
        atom.annotated(Annotation {
            features: (dice.below(4) > 0).then_some(features),
            ..Annotation::default()
        })
    })
}

/// Leaves out brackets here and there. Unless it `is_faithful`, also some that a row cannot have.
fn phrase(
    dice: &mut Dice,
    structure: &Formula,
    theory: &Theory,
    is_faithful: bool,
    words: &mut impl Iterator<Item = Phrase>,
) -> Phrase {
    let Some(operator) = structure.operator().filter(|_| structure.is_structure()) else {
        return words.next().unwrap();
    };
    let parts: Vec<Phrase> =
        structure.operands().iter().map(|part| phrase(dice, part, theory, is_faithful, words)).collect();
    let is_kept = if theory.external.contains(&operator) {
        dice.below(8) == 0
    } else {
        is_faithful || dice.below(4) < 3
    };
    if is_kept {
        return Phrase::Joined(operator, parts);
    }
    let items = parts.into_iter().flat_map(|part| match part {
        Phrase::Row(items) if dice.below(6) < 5 => items,
        other => vec![other],
    });
    Phrase::Row(items.collect())
}

pub(super) fn problem(dice: &mut Dice, variety: Variety) -> Problem {
    let theory = theory(dice, variety);
    let is_modal = dice.below(3) == 2;
    let axioms = 2 + dice.below(if is_modal { 2 } else { 4 });
    let Sequent { left, right } = derivation(dice, &theory.calculus, axioms, is_modal).conclusion().clone();
    let mut leaves = left.leaves();
    if dice.below(3) == 2 {
        let swapped = [0; 2].map(|_| dice.below(leaves.len()));
        leaves.swap(swapped[0], swapped[1]);
    }
    let annotated = |dice: &mut Dice, formula: &Formula| {
        if variety.has_features { with_features(dice, formula) } else { formula.clone() }
    };
    let mut words = Vec::new();
    for (position, &leaf) in leaves.iter().enumerate() {
        let formulas = [leaf].into_iter().chain((dice.below(4) == 3).then(|| dice.pick(&leaves)));
        let is_word = formulas.clone().count() > 1 || dice.below(4) < 3;
        let entries = (0..).zip(formulas).map(|(number, formula)| {
            let label = is_word.then(|| Label::Word(format!("w{position}").into(), number));
            Arc::new(Entry {
                formula: annotated(dice, formula).with_label(label),
                meaning: None,
                pure_arity: 0,
            })
        });
        words.push(Phrase::Word(entries.collect()));
    }
    let phrase = phrase(dice, &left, &theory, false, &mut words.into_iter());
    Problem {
        phrase,
        goal: annotated(dice, &right),
        theory: Arc::new(theory),
        method: Method::Lambek,
        budget: 100_000,
        open: None,
    }
}

/// A modifier means nothing, so that some proofs have one reading.
pub(super) fn word(position: usize, formula: &Formula) -> Phrase {
    let is_slash = matches!(formula.connective(), Some(Connective::Over | Connective::Under));
    let meaning = match is_slash && formula.operands()[0] == formula.operands()[1] {
        true => Term::Lambda(Binder::Unnamed, Box::new(Term::Variable(Index(0)))),
        false => Term::Constant(format!("w{position}").into()),
    };
    Phrase::Word([Arc::new(Entry { formula: formula.clone(), meaning: Some(meaning), pure_arity: 0 })].into())
}

/// A problem too large for the naive search, and one of its proofs.
pub(super) fn solved_problem(dice: &mut Dice, variety: Variety) -> (Problem, Derivation) {
    let theory = theory(dice, variety);
    let (axioms, is_modal) = (4 + dice.below(4), dice.below(3) == 2);
    let proof = derivation(dice, &theory.calculus, axioms, is_modal);
    let Sequent { left, right: goal } = proof.conclusion().clone();
    let mut words = left.leaves().into_iter().enumerate().map(|(at, leaf)| word(at, leaf));
    let phrase = phrase(dice, &left, &theory, true, &mut words);
    (
        Problem {
            phrase,
            goal,
            theory: Arc::new(theory),
            method: Method::Lambek,
            budget: 200_000,
            open: None,
        },
        proof,
    )
}
