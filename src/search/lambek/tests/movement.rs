//! Random grammars that infix, extract and take scope, and phrases that make use of that.

use std::sync::Arc;

use super::problems::{postulate, word};
use crate::logic::random::Dice;
use crate::logic::{
    self, Base, Calculus, Connective, Definition, Formula, Mode, Operator, Postulate, Sequent, System,
};
use crate::search::phrase::Phrase;
use crate::search::problem::{Method, Problem, Theory};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Infixation,
    Extraction,
    Scope,
}

/// Writes formulas as they stand, or as their mirror images.
#[derive(Clone, Copy)]
struct Direction {
    is_mirrored: bool,
}

fn mode(name: &str) -> Mode {
    if name.is_empty() { Mode::UNMARKED } else { Mode::named(name) }
}

fn unary(connective: Connective, inner: &Formula) -> Formula {
    Formula::compound(Operator::Logical(connective, Mode::UNMARKED), [inner.clone()])
}

fn marked(inner: &Formula) -> Formula {
    unary(Connective::Diamond, &unary(Connective::Box, inner))
}

impl Direction {
    fn random(dice: &mut Dice) -> Self {
        Self { is_mirrored: dice.below(2) == 1 }
    }

    fn mirrored(self) -> Self {
        Self { is_mirrored: !self.is_mirrored }
    }

    fn ordered<T>(self, left: T, right: T) -> [T; 2] {
        if self.is_mirrored { [right, left] } else { [left, right] }
    }

    fn pair(self, left: &Formula, name: &str, right: &Formula) -> Formula {
        Formula::compound(
            Operator::Logical(Connective::Product, mode(name)),
            self.ordered(left.clone(), right.clone()),
        )
    }

    fn over(self, result: &Formula, name: &str, argument: &Formula) -> Formula {
        let slash = if self.is_mirrored { Connective::Under } else { Connective::Over };
        Formula::compound(
            Operator::Logical(slash, mode(name)),
            self.ordered(result.clone(), argument.clone()),
        )
    }

    /// The two ways for `mover` to get out of a comma, under a product of this mode.
    fn rising(self, name: &str, mover: &Formula) -> Vec<Sequent> {
        let [a, b] = ["A", "B"].map(Formula::variable);
        let outside = self.pair(&self.pair(&a, "", &b), name, mover);
        let inside =
            [self.pair(&a, "", &self.pair(&b, name, mover)), self.pair(&self.pair(&a, name, mover), "", &b)];
        inside.map(|own| Sequent::new(outside.clone(), own)).into()
    }

    fn postulates(self, kind: Kind) -> Vec<Sequent> {
        let [a, c] = ["A", "C"].map(Formula::variable);
        let sinking =
            |name: &str| self.rising(name, &c).into_iter().map(|own| Sequent::new(own.right, own.left));
        match kind {
            Kind::Extraction => self.rising("", &unary(Connective::Diamond, &c)),
            Kind::Scope => sinking("y").chain(self.rising("z", &c)).collect(),
            Kind::Infixation => {
                let landings = [self.pair(&a, "", &c), self.pair(&c, "", &a)];
                sinking("x").chain(landings.map(|own| Sequent::new(own, self.pair(&a, "x", &c)))).collect()
            }
        }
    }
}

fn atom(dice: &mut Dice) -> Formula {
    Formula::atom(dice.pick(&["a", "a", "b"]))
}

/// The formulas of so many words, which may well derive `goal`.
fn formulas(dice: &mut Dice, goal: &Formula, count: usize, kinds: &[(Kind, Direction)]) -> Vec<Formula> {
    let (kind, direction) = dice.pick(kinds);
    if count == 1 {
        if kind != Kind::Scope || goal.operator().is_some() || dice.below(2) == 0 {
            return vec![goal.clone()];
        }
        let (left, scope) = (direction.mirrored(), atom(dice));
        let binder = left.over(&scope, "y", &direction.over(&scope, "z", goal));
        return vec![left.pair(&binder, "y", &direction.over(goal, "z", goal))];
    }
    let first = 1 + dice.below(count - 1);
    let (argument, side) = (atom(dice), Direction::random(dice));
    match (kind, dice.below(5)) {
        (Kind::Infixation | Kind::Extraction, 2..) if goal.operator().is_none() && dice.below(3) > 0 => {
            let modifier = match kind {
                Kind::Infixation => direction.mirrored().over(goal, "x", goal),
                _ => marked(&direction.mirrored().over(goal, "", goal)),
            };
            let (mut host, place) = (formulas(dice, goal, first, kinds), dice.below(first + 1));
            host.splice(place..place, formulas(dice, &modifier, count - first, kinds));
            host
        }
        (_, 1 | 2) => {
            let mut clause = formulas(dice, &argument, count - first + 1, kinds);
            let (gap, is_marked) = (clause.remove(dice.below(clause.len())), dice.below(4) > 0);
            let lacking = match is_marked {
                true => direction.over(&argument, "", &marked(&gap)),
                false => Direction::random(dice).over(&argument, "", &gap),
            };
            side.ordered(formulas(dice, &side.over(goal, "", &lacking), first, kinds), clause).concat()
        }
        _ => {
            let function = formulas(dice, &side.over(goal, "", &argument), first, kinds);
            side.ordered(function, formulas(dice, &argument, count - first, kinds)).concat()
        }
    }
}

/// A row, now and then with brackets around some of its words.
fn phrase(dice: &mut Dice, mut items: Vec<Phrase>) -> Phrase {
    while items.len() > 2 && dice.below(4) == 3 {
        let first = dice.below(items.len() - 1);
        let inner: Vec<Phrase> = items.drain(first..first + 2).collect();
        let is_row = dice.below(2) == 0;
        items.insert(first, if is_row { Phrase::Row(inner) } else { Phrase::Joined(Operator::COMMA, inner) });
    }
    Phrase::Row(items)
}

/// Some postulates of each kind are left out, and some of no kind added.
pub(super) fn problem(dice: &mut Dice, kinds: &[Kind]) -> Problem {
    let kinds: Vec<_> = kinds.iter().map(|&kind| (kind, Direction::random(dice))).collect();
    let mut sides: Vec<Sequent> = kinds.iter().flat_map(|(kind, own)| own.postulates(*kind)).collect();
    sides.retain(|_| dice.below(8) < 7);
    if dice.below(8) == 7 {
        sides.extend(postulate(dice));
    }
    let named = |(number, sides)| Postulate {
        kind: logic::Kind::Postulate,
        name: format!("P{number}").into(),
        sides,
    };
    let definition = Definition {
        modes: ["x", "y", "z"].map(Mode::named).into(),
        postulates: sides.into_iter().enumerate().map(named).collect(),
        ..Base::named("NL").unwrap().into()
    };
    let mut external = vec![Operator::COMMA];
    external.extend((dice.below(4) == 3).then(|| Operator::Structural(Connective::Product, mode("x"))));
    let (goal, count) = (atom(dice), 3 + dice.below(3));
    let mut formulas = formulas(dice, &goal, count, &kinds);
    if dice.below(4) == 3 {
        let first = dice.below(count - 1);
        formulas.swap(first, first + 1);
    }
    let phrase = phrase(dice, formulas.iter().enumerate().map(|(at, own)| word(at, own)).collect());
    let theory = Theory {
        calculus: Calculus::new(definition),
        system: System::Natural,
        external,
        ..Theory::default()
    };
    Problem { phrase, goal, theory: Arc::new(theory), method: Method::Lambek, budget: 2_000_000, open: None }
}
