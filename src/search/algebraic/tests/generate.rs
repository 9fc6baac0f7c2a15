//! Random problems.

use std::sync::Arc;

use crate::logic::random::Dice;
use crate::logic::{
    Annotation, Calculus, Connective, Definition, FeatureValue, Formula, Label, Name, Sequent, Symmetry,
};
use crate::meaning::{Category, Model, Semantics, Term, Type, pure_arity};
use crate::search::{Entry, Parse, Phrase, Problem, Theory};

/// `a` is the type of answers.
pub(in crate::search) fn theory(calculus: &str, semantics: Semantics, negative: &[&str]) -> Arc<Theory> {
    let negative_atoms: Vec<Name> = negative.iter().map(|&name| name.into()).collect();
    let base = Calculus::named(calculus).definition().base;
    let calculus = Calculus::new(Definition { negative_atoms: negative_atoms.clone(), ..base.into() });
    let atoms = [("a".into(), Type::truth()), ("b".into(), Type::Sort("e".into()))].into_iter().collect();
    let model = Model { semantics, atoms, negative_atoms, ..Model::default() };
    Arc::new(Theory { calculus, system: semantics.system(), model, ..Theory::default() })
}

pub(in crate::search) fn polarised(dice: &mut Dice, calculus: &str) -> Arc<Theory> {
    theory(calculus, Semantics::Polarised, dice.pick(&[&["a"][..], &[], &["b"], &["a", "b"]]))
}

pub(in crate::search) fn problem(sequent: &Sequent, theory: &Arc<Theory>) -> Problem {
    Problem {
        phrase: Phrase::of_formula(sequent.left.clone()),
        goal: sequent.right.clone(),
        theory: Arc::clone(theory),
        method: theory.method(),
        budget: 100_000_000,
        open: None,
    }
}

pub(in crate::search) fn size(sequent: &Sequent) -> usize {
    sequent.left.size() + sequent.right.size()
}

/// A small sequent: mostly a theorem, and otherwise one that balances as a theorem does.
pub(in crate::search) fn sequent(dice: &mut Dice) -> Sequent {
    let theorem = std::iter::repeat_with(|| dice.derivation(3)).find(|proof| size(proof.conclusion()) <= 17);
    let theorem = theorem.unwrap().conclusion().clone();
    match dice.below(4) {
        1 => Sequent::new(theorem.right, theorem.left),
        2 => Sequent::new(Symmetry::Mirror.formula(&theorem.left), theorem.right),
        _ => theorem,
    }
}

fn compound(connective: Connective, operands: &[&Formula]) -> Formula {
    Formula::compound(connective, operands.iter().copied().cloned())
}

/// The types of a few words that derive `goal` side by side.
fn words_for(dice: &mut Dice, goal: &Formula, count: usize) -> Vec<Formula> {
    use Connective::{LeftDifference, Over, Product, RightDifference, Under};
    let atom = dice.formula(0);
    if count == 1 {
        let has_grishin = dice.calculus.has_connective(LeftDifference);
        return vec![match dice.below(7) {
            1 | 2 => compound(Product, &[&compound(Over, &[goal, &atom]), &atom]),
            3 if has_grishin => {
                let scope = compound(RightDifference, &[&atom, &dice.formula(0)]);
                compound(LeftDifference, &[&scope, goal])
            }
            4 => compound(Connective::Diamond, &[&compound(Connective::Box, &[goal])]),
            _ => goal.clone(),
        }];
    }
    let argument = match dice.below(6) {
        1 | 2 => dice.formula(1),
        3 => goal.clone(),
        _ => atom,
    };
    let split = 1 + dice.below(count - 1);
    let (left, right) = match (dice.below(3), goal.connective()) {
        (0, _) => (compound(Over, &[goal, &argument]), argument),
        (2, Some(Product)) => (goal.operands()[0].clone(), goal.operands()[1].clone()),
        _ => (argument.clone(), compound(Under, &[&argument, goal])),
    };
    [words_for(dice, &left, split), words_for(dice, &right, count - split)].concat()
}

/// A word that means a constant: a pure one, if it can be lifted and the dice say so.
pub(in crate::search) fn entry(dice: &mut Dice, formula: Formula, model: &Model) -> Arc<Entry> {
    let name: Name = format!("c{}", dice.below(10_000)).into();
    let constant = Term::Constant(name.clone());
    let category = Category::of(&formula, model).ok().filter(|_| dice.below(4) != 1);
    let meaning = category.map_or(constant.clone(), |category| category.lift(&constant, model).unwrap());
    let pure_arity = pure_arity(&meaning, &formula, model);
    Arc::new(Entry {
        formula: formula.with_label(Some(Label::Word(name, 0))),
        meaning: Some(meaning),
        pure_arity,
    })
}

/// An unbracketed phrase of up to `length` words, a few of them ambiguous or out of order.
pub(in crate::search) fn sentence(dice: &mut Dice, length: usize, theory: &Arc<Theory>) -> Problem {
    dice.calculus = dice.pick(&[Calculus::named("NL"), theory.calculus.clone()]);
    let goal = if dice.below(4) == 1 { dice.formula(1) } else { Formula::atom("a") };
    let count = 2 + dice.below(length - 1);
    let mut formulas = words_for(dice, &goal, count);
    if dice.below(6) == 1 {
        formulas.swap(0, 1);
    }
    let word = |formula: Formula| {
        let other =
            (dice.below(5) == 1).then(|| if dice.below(2) == 0 { formula.clone() } else { dice.formula(1) });
        Phrase::Word(
            [formula].into_iter().chain(other).map(|formula| entry(dice, formula, &theory.model)).collect(),
        )
    };
    let phrase = Phrase::Row(formulas.into_iter().map(word).collect());
    Problem { phrase, ..problem(&Sequent::new(goal.clone(), goal), theory) }
}

/// The formula with two features on some of its atoms.
pub(in crate::search) fn with_features(dice: &mut Dice, formula: &Formula) -> Formula {
    use FeatureValue::{Any, Fixed, Shared};
    let values =
        [Any, Any, Any, Shared("X".into()), Shared("X".into()), Fixed("u".into()), Fixed("v".into())];
    formula.map_atoms(&mut |atom| {
        let second = if dice.below(4) == 1 { dice.pick(&values) } else { Any };
        let features = (dice.below(6) != 1).then(|| Arc::new(vec![dice.pick(&values), second]));
        atom.annotated(Annotation { features, ..atom.annotation().clone() })
    })
}

/// The same brackets, around other entries.
pub(in crate::search) fn map_parse(parse: &Parse, change: &impl Fn(&Entry) -> Arc<Entry>) -> Parse {
    match parse {
        Parse::Word(entry) => Parse::Word(change(entry)),
        Parse::Joined(joint, parts) => {
            Parse::Joined(*joint, parts.iter().map(|part| map_parse(part, change)).collect())
        }
    }
}
