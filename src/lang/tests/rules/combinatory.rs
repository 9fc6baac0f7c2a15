//! The counts of CCG, against a chart that lists every term.

use std::cell::Cell;
use std::collections::HashSet;
use std::fmt;

use super::paper;
use crate::logic::random::{Dice, for_all};
use crate::meaning::{Binder, Index, Term, normalise};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Category {
    Atom(char),
    /// Whether it looks to the right, its result and its argument.
    Functor(bool, Box<[Category; 2]>),
}

fn functor(is_forward: bool, result: &Category, argument: &Category) -> Category {
    Category::Functor(is_forward, Box::new([result.clone(), argument.clone()]))
}

impl Category {
    fn parts(&self) -> Option<(bool, &Self, &Self)> {
        let Self::Functor(is_forward, parts) = self else { return None };
        Some((*is_forward, &parts[0], &parts[1]))
    }
}

impl fmt::Display for Category {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Atom(name) => write!(f, "{name}"),
            Self::Functor(true, parts) => write!(f, "({} / {})", parts[0], parts[1]),
            Self::Functor(false, parts) => write!(f, "({} \\ {})", parts[0], parts[1]),
        }
    }
}

type Sign = (Category, Term);

fn lambda(body: Term) -> Term {
    Term::Lambda(Binder::Unnamed, Box::new(body))
}

/// What `primary` makes of the neighbour that it looks for, by application or by one of `rules`.
fn combined(is_forward: bool, primary: &Sign, other: &Sign, rules: &[String]) -> Vec<Sign> {
    let has = |family: &str, slash: bool, degree: &str| {
        let (arrow, crossing) =
            (if is_forward { '>' } else { '<' }, if slash == is_forward { "" } else { "x" });
        rules.contains(&format!("{arrow}{family}{crossing}{degree}"))
    };
    let on = |term: &Term, argument: Term| Term::apply(term.clone(), argument);
    let (f, g, variable) = (&primary.1, &other.1, |index| Term::Variable(Index(index)));
    let mut all = Vec::new();
    let Some((slash, x, y)) = primary.0.parts() else { return all };
    if slash == is_forward && *y == other.0 {
        all.push((x.clone(), on(f, g.clone())));
    }
    let Some((outer, result, z)) = other.0.parts() else { return all };
    if slash == is_forward && y == result && has("B", outer, "") {
        all.push((functor(outer, x, z), lambda(on(f, on(g, variable(0))))));
    }
    if let Some((inner, _, w)) =
        result.parts().filter(|own| slash == is_forward && own.1 == y && has("B", own.0, "2"))
    {
        let body = on(f, on(&on(g, variable(1)), variable(0)));
        all.push((functor(outer, &functor(inner, x, w), z), lambda(lambda(body))));
    }
    if let Some((_, x, _)) = x.parts().filter(|own| own.0 == is_forward && own.2 == result)
        && (slash, y) == (outer, z)
        && has("S", outer, "")
    {
        all.push((functor(outer, x, z), lambda(on(&on(f, variable(0)), on(g, variable(0))))));
    }
    all
}

/// The categories of `length` words that make `goal` by application.
fn words(dice: &mut Dice, goal: &Category, length: usize) -> Vec<Category> {
    if length == 1 {
        return vec![goal.clone()];
    }
    let (a, b) = (Category::Atom('a'), Category::Atom('b'));
    let simple = goal.to_string().len() < 10;
    let argument = dice.pick(&[if simple { goal } else { &a }, &a, &a, &b, &functor(false, &a, &b)]).clone();
    let (is_forward, first) =
        (dice.below(2) == 0, if dice.below(3) == 0 { 1 + dice.below(length - 1) } else { 1 });
    let (head, rest) =
        (words(dice, &functor(is_forward, goal, &argument), first), words(dice, &argument, length - first));
    if is_forward { [head, rest].concat() } else { [rest, head].concat() }
}

#[test]
fn a_count_is_the_number_of_normal_terms() {
    let ambiguous = Cell::new(0);
    for_all(250, |dice| {
        let (a, b) = (Category::Atom('a'), Category::Atom('b'));
        let names = [">", "<"]
            .into_iter()
            .flat_map(|arrow| ["B", "Bx", "B2", "Bx2", "S", "Sx"].map(|own| format!("{arrow}{own}")));
        let rules: Vec<String> = names.filter(|_| dice.below(2) == 0).collect();
        let raisings =
            [(&a, true), (&a, false), (&b, true), (&b, false)].into_iter().filter(|_| dice.below(3) == 1);
        let raisings: Vec<_> =
            raisings.map(|(own, slash)| (own, functor(slash, &a, &functor(!slash, &a, own)))).collect();
        let length = 3 + dice.below(4);
        let mut words = words(dice, &a, length);
        words.swap(0, dice.pick(&[0, 0, 0, 1]));
        let mut chart = vec![vec![HashSet::<Sign>::new(); length + 1]; length];
        for (start, end) in
            (1..=length).flat_map(|width| (0..=length - width).map(move |start| (start, start + width)))
        {
            let mut signs = Vec::new();
            if end == start + 1 {
                signs.push((words[start].clone(), Term::Constant(format!("w{start}").into())));
            }
            for (lefts, rights) in (start + 1..end).map(|middle| (&chart[start][middle], &chart[middle][end]))
            {
                for (left, right) in
                    lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right)))
                {
                    signs.extend(
                        [combined(true, left, right, &rules), combined(false, right, left, &rules)].concat(),
                    );
                }
            }
            for (category, term) in signs.clone() {
                let raised = lambda(Term::apply(Term::Variable(Index(0)), term));
                signs.extend(
                    raisings
                        .iter()
                        .filter(|own| *own.0 == category)
                        .map(|own| (own.1.clone(), raised.clone())),
                );
            }
            chart[start][end] =
                signs.into_iter().map(|(own, term)| (own, normalise(&term).unwrap())).collect();
        }
        let count = chart[0][length].iter().filter(|own| own.0 == a).count();
        ambiguous.update(|all| all + u32::from(count > 1));
        let mut text = String::from("calculus CCG\natom a b\n");
        text.extend(rules.iter().map(|own| format!("combinators {own}\n")));
        text.extend(raisings.iter().map(|(own, result)| format!("raise {own} to {result}\n")));
        text.extend(words.iter().enumerate().map(|(place, own)| format!("word w{place} : {own}\n")));
        let phrase = (0..length).map(|place| format!("w{place}")).collect::<Vec<_>>().join(" ");
        paper(&match count {
            0 => format!("{text}sentence x : *\"{phrase}\" ⊢ a"),
            _ => format!("{text}sentence x : \"{phrase}\" ⊢ a\n  proofs {count}"),
        });
    });
    assert!(ambiguous.get() >= 40, "{ambiguous:?}");
}
