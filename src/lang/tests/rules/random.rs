//! Random rules, whose theorems are derived here by applying them forwards.

use std::cell::Cell;
use std::collections::HashMap;
use std::fmt;

use super::{Verdict, verdict};
use crate::logic::random::{Dice, for_all};

/// A formula or structure, with capitals for variables, and `□` for the hole of a context.
#[derive(Clone, Debug, PartialEq)]
enum Tree {
    Leaf(char),
    Node(char, Box<[Tree; 2]>),
    Context(Box<Tree>),
}

use Tree::{Context, Leaf, Node};

type Values = HashMap<char, Tree>;

fn node(sign: char, left: Tree, right: Tree) -> Tree {
    Node(sign, Box::new([left, right]))
}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Leaf(name) => write!(f, "{name}"),
            Node(sign, parts) => write!(f, "({} {sign} {})", parts[0], parts[1]),
            Context(inner) => write!(f, "Σ[{inner}]"),
        }
    }
}

impl Tree {
    fn is_formula(&self) -> bool {
        !matches!(self, Node(',', _))
    }

    /// Each way to take it as a context and what is in its hole.
    fn splits(&self) -> Vec<[Tree; 2]> {
        let mut all = vec![[Leaf('□'), self.clone()]];
        if let Node(',', parts) = self {
            all.extend(
                parts[0].splits().into_iter().map(|[own, part]| [node(',', own, parts[1].clone()), part]),
            );
            all.extend(
                parts[1].splits().into_iter().map(|[own, part]| [node(',', parts[0].clone(), own), part]),
            );
        }
        all
    }

    fn matches(&self, tree: &Tree, values: &mut Values, dice: &mut Dice) -> bool {
        match (self, tree) {
            (Leaf(name), _) => {
                (!name.is_ascii() || tree.is_formula()) && values.entry(*name).or_insert(tree.clone()) == tree
            }
            (Context(inner), _) => {
                let [context, part] = dice.pick(&tree.splits());
                *values.entry('Σ').or_insert(context.clone()) == context && inner.matches(&part, values, dice)
            }
            (Node(sign, parts), Node(other, others)) => {
                sign == other
                    && parts.iter().zip(&**others).all(|(own, other)| own.matches(other, values, dice))
            }
            _ => false,
        }
    }

    /// A variable without a value gets an atom.
    fn instance(&self, values: &mut Values, dice: &mut Dice) -> Tree {
        match self {
            Leaf('a' | 'b') => self.clone(),
            Leaf(name) => values.entry(*name).or_insert(Leaf(dice.pick(&['a', 'b']))).clone(),
            Node(sign, parts) => {
                node(*sign, parts[0].instance(values, dice), parts[1].instance(values, dice))
            }
            Context(inner) => {
                let part = inner.instance(values, dice);
                values.get(&'Σ').unwrap_or(&Leaf('□')).instance(&mut Values::from([('□', part)]), dice)
            }
        }
    }
}

struct Rule {
    premises: Vec<[Tree; 2]>,
    conclusion: [Tree; 2],
}

fn text([left, right]: &[Tree; 2]) -> String {
    format!("{left} ⊢ {right}")
}

fn formula(dice: &mut Dice, percent_compound: usize) -> Tree {
    let [left, right] = [(); 2].map(|()| Leaf(dice.pick(&['A', 'B'])));
    if dice.below(100) < percent_compound { node(dice.pick(&['/', '⊗']), left, right) } else { left }
}

fn structure(dice: &mut Dice, percent_compound: usize) -> Tree {
    let [left, right] = [(); 2].map(|()| match dice.below(3) {
        0 => formula(dice, percent_compound),
        _ => Leaf(dice.pick(&['Γ', 'Δ'])),
    });
    if dice.below(100) < percent_compound { node(',', left, right) } else { left }
}

fn any_rule(dice: &mut Dice, joins: bool) -> Rule {
    let (count, has_context) = (1 + dice.below(2), dice.below(3) == 0);
    let mut premises: Vec<_> = (0..count).map(|_| [structure(dice, 15), formula(dice, 20)]).collect();
    let mut conclusion = [structure(dice, 80), formula(dice, 60)];
    if joins {
        premises.iter_mut().zip(['Γ', 'Δ']).for_each(|(own, name)| own[0] = Leaf(name));
        conclusion[0] = if count == 1 { Leaf('Γ') } else { node(',', Leaf('Γ'), Leaf('Δ')) };
    } else if has_context {
        for own in [&mut premises[0], &mut conclusion] {
            own[0] = Context(Box::new(own[0].clone()));
        }
    }
    Rule { premises, conclusion }
}

impl Rule {
    fn shrinks(&self) -> bool {
        let times = |own: &[Tree; 2], signs: &str| text(own).matches(|sign| signs.contains(sign)).count();
        self.premises.iter().all(|own| {
            ["A", "B", "Γ", "Δ", "/⊗"].iter().all(|signs| times(own, signs) <= times(&self.conclusion, signs))
        })
    }

    fn joins(&self) -> bool {
        let letters = |own: &Tree| own.to_string().replace(['(', ')', ' ', ','], "");
        let mut below: Vec<_> = letters(&self.conclusion[0]).chars().map(String::from).collect();
        let mut above: Vec<_> = self.premises.iter().map(|own| letters(&own[0])).collect();
        below.sort();
        above.sort();
        let is_old = |name| {
            !text(&self.conclusion).contains(name) || self.premises.iter().any(|own| text(own).contains(name))
        };
        above == below && above.iter().all(|own| !own.is_ascii()) && is_old('A') && is_old('B')
    }

    fn is_idle(&self) -> bool {
        self.premises == [self.conclusion.clone()]
    }

    fn applied(&self, theorems: &[[Tree; 2]], dice: &mut Dice) -> Option<[Tree; 2]> {
        let mut values = Values::new();
        for premise in &self.premises {
            let theorem = dice.pick(theorems);
            premise
                .iter()
                .zip(&theorem)
                .all(|(own, side)| own.matches(side, &mut values, dice))
                .then_some(())?;
        }
        Some(self.conclusion.each_ref().map(|own| own.instance(&mut values, dice)))
    }
}

#[test]
fn search_says_no_only_under_its_conditions_and_never_of_a_theorem() {
    let (found, refuted, open) = (Cell::new(0), Cell::new(0), Cell::new(0));
    for_all(300, |dice| {
        dice.prolong();
        let kind = dice.below(3);
        let is_wanted = |own: &Rule| !own.is_idle() && [own.shrinks(), own.joins(), true][kind];
        let rules: Vec<Rule> = (0..30).map(|_| any_rule(dice, kind == 1)).filter(is_wanted).take(3).collect();
        let (shrink, join) = (rules.iter().all(Rule::shrinks), rules.iter().all(Rule::joins));
        // A chart never ends if a rule can enlarge its own result.
        let is_bounded = |own: &Rule| own.premises.len() == 2 || matches!(own.conclusion[1], Leaf(_));
        let is_decided = shrink || join && rules.iter().all(is_bounded);
        let mut grammar = String::from("calculus none\nsystem gentzen\natom a b c\n");
        for (number, rule) in rules.iter().enumerate() {
            let premises: Vec<_> = rule.premises.iter().map(text).collect();
            grammar += &format!("rule r{number} : {} ⟹ {}\n", premises.join(" ; "), text(&rule.conclusion));
        }
        let axioms = [Leaf('a'), Leaf('b'), node('/', Leaf('a'), Leaf('b')), node('⊗', Leaf('b'), Leaf('a'))];
        let mut theorems: Vec<_> = axioms.iter().map(|own| [own.clone(), own.clone()]).collect();
        for rule in rules.iter().cycle().take(40) {
            let theorem = rule.applied(&theorems, dice);
            theorems.extend(theorem.filter(|own| text(own).len() < 60 && !theorems.contains(own)));
        }
        for theorem in theorems[axioms.len()..].iter().rev().take(2) {
            let said = verdict(&grammar, &text(theorem), if is_decided { 10_000_000 } else { 30_000 });
            let is_right = said == Verdict::Derivable || said == Verdict::Undecided && !is_decided;
            assert!(is_right, "{said:?}: {} in\n{grammar}", text(theorem));
            found.update(|count| count + u32::from(said == Verdict::Derivable));
        }
        let other = text(&[dice.pick(&theorems)[0].clone(), Leaf('c')]);
        match verdict(&grammar, &other, if is_decided { 10_000_000 } else { 30_000 }) {
            Verdict::Derivable => {}
            said => {
                let is_refuted = said == Verdict::Underivable;
                assert!(
                    if is_refuted { shrink || join } else { !is_decided },
                    "{said:?}: {other} in\n{grammar}"
                );
                if is_refuted { &refuted } else { &open }.update(|count| count + 1);
            }
        }
    });
    assert!(found.get() >= 200 && refuted.get() >= 100 && open.get() >= 30, "{found:?} {refuted:?} {open:?}");
}
