//! What is printed under random symbols can be read back.

use super::{Item, Paper};
use crate::lang::Declaration;
use crate::logic::random::{Dice, for_all};
use crate::logic::{Combinator, Spelt, Style, System, same_steps};

/// Signs, signs that start as standard ones do, and words.
const SYMBOLS: [&str; 24] = [
    "◆", "■", "□↓", "⊸", "⟜", "-o", "⊙", "↑", "⇓", "%", "@", "+", "!", "⟶⟶", "/*", "\\>", "⊗~", "▷", "=>",
    "|>", "fun", "Op", "κ", "‡",
];

/// `symbol` statements for some of `renamed`, and a `notation`.
fn statements(dice: &mut Dice, renamed: &[&str]) -> String {
    let mut symbols = SYMBOLS;
    dice.shuffle(&mut symbols);
    let chosen = renamed.iter().zip(symbols).filter(|_| dice.below(3) > 0);
    let statements: String = chosen.map(|(own, symbol)| format!("symbol {own} = \"{symbol}\"\n")).collect();
    let choices = [
        &["subscripts", "superscripts"][..],
        &["argument-first", "result-first"],
        &["curried", "applied", "tupled"],
        &["bold", "primed"],
    ];
    format!("{statements}notation {}\n", choices.map(|own| dice.pick(own)).join(" "))
}

#[test]
fn formulas_and_trees_read_back() {
    for_all(120, |dice| {
        dice.prolong();
        let (settings, more) = dice.pick(&[
            ("calculus LG", &["⊕", "⊘", "⦸", "₀", "⁰", "¹", "·⊕·", "·□·", "m⊗", "r\\⊗"][..]),
            ("calculus L", &[",", "/E", "\\I", "⊗L"]),
            ("calculus NLCL", &[",", "∘", "//", "\\\\", "/E"]),
            ("calculus NL\nmode x 1", &[",", ",_x", "◇_x", "/_1", "\\_x", "□_1", "\\E", "/_xE"]),
        ]);
        let system = dice.pick(&[System::Algebraic, System::Natural, System::Gentzen, System::Display]);
        let mut paper = Paper::new();
        paper.block(&format!("{settings}\natom a b"));
        dice.calculus = paper.scope.environment.grammar.theory.calculus.clone();
        let renamed = [&["⊗", "\\", "/", "◇", "□", "⊢", "a", "Ax"], more].concat();
        let statements = statements(dice, &renamed);
        paper.block(&statements);
        let symbolism = paper.scope.environment.symbolism();
        let original = dice.derivation(3);
        if !dice.calculus.offers(system)
            || original.conclusion().atoms().into_iter().any(|atom| Combinator::of(atom).is_some())
        {
            return;
        }
        paper.block(&format!("system {}", system.keyword()));
        let formula = dice.formula(4);
        let items = paper.block(&format!("type read = {}", formula.spelt(symbolism)));
        let [Item::Declarations(rows)] = &items[..] else { panic!("no table") };
        assert!(
            matches!(&rows[0], Declaration::Type { formula: read, .. } if *read == formula),
            "{statements}{formula}"
        );
        let proof = dice.calculus.translate(&original, system, original.conclusion().clone()).unwrap();
        let standard = Style { has_lambdas: false, ..proof.system().notation() };
        let style = standard.spelt(symbolism);
        let text = match system {
            // A term does not say which way a postulate is used.
            System::Algebraic if dice.calculus.postulates().is_empty() => {
                format!("proof d : {} = {}", style.sequent(proof.conclusion()), proof.spelt(symbolism))
            }
            _ => format!("derivation d\n{}", proof.outline(style, 1)),
        };
        let Some(Item::Proof(read)) = paper.block(&text).pop() else { panic!("no proof") };
        let read = read.lemma.derivation();
        assert_eq!(
            read.outline(standard, 0).to_string(),
            proof.outline(standard, 0).to_string(),
            "{statements}{text}"
        );
        assert!(system != System::Algebraic || same_steps(read, &proof));
    });
}

/// A term of type `t`, in which these variables of type `e` are bound.
fn proposition(dice: &mut Dice, depth: usize, bound: &[&str]) -> String {
    let entity = |dice: &mut Dice| match dice.below(4) {
        0 if depth > 0 => format!("(ιw. {})", proposition(dice, depth - 1, &[bound, &["w"]].concat())),
        _ => dice.pick(&[bound, &["j"]].concat()).to_owned(),
    };
    let part = |dice: &mut Dice| proposition(dice, depth - 1, bound);
    match if depth == 0 { dice.below(3) } else { dice.below(9) } {
        0 => format!("man {}", entity(dice)),
        1 => format!("love {} {}", entity(dice), entity(dice)),
        2 => format!("{} = {}", entity(dice), entity(dice)),
        3 => format!("{}({})", dice.pick(&["¬", "□", "◇"]), part(dice)),
        4 | 5 => {
            // `x` may be the symbol of a constant too.
            let variable = dice.pick(&["x", "y", "z"]);
            format!(
                "{}{variable}. {}",
                dice.pick(&["∀", "∃"]),
                proposition(dice, depth - 1, &[bound, &[variable]].concat())
            )
        }
        _ => format!("({}) {} ({})", part(dice), dice.pick(&["∧", "∨", "⊃", "↔"]), part(dice)),
    }
}

#[test]
fn terms_read_back() {
    for_all(100, |dice| {
        dice.prolong();
        let (mut paper, term) = (Paper::new(), proposition(dice, 4, &[]));
        paper.block("calculus L\natom s : t\nconst j : e\nconst man : e → t\nconst love : e → e → t");
        let statements =
            statements(dice, &["∀", "∃", "ι", "¬", "operator □", "∧", "∨", "⊃", "↔", "=", "man", "love"]);
        paper.block(&format!("{statements}symbol j = \"{}\"", dice.pick(&["x", "John", "♂"])));
        paper.block(&format!("word it : s = {term}\nsentence one : \"it\" ⊢ s"));
        let printed = paper.span("reading one").unwrap();
        paper.block(&format!("sentence again : \"it\" ⊢ s\n  reading {printed}"));
    });
}
