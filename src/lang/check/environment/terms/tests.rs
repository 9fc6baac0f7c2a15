//! Terms are read as semanticists write them, and printed so that they can be read again.

use crate::lang::check::environment::state::Environment;
use crate::lang::syntax::{Cleaned, parse_term};
use crate::logic::random::{Dice, for_all};
use crate::meaning::{Application, Face, Instance, Style, Term, Type, normalise};

/// Types in prefix notation: `>et` is e → t, and `*ee` is e × e.
#[rustfmt::skip]
const CONSTANTS: &[(&str, &str)] = &[
    ("j m c x", "e"), ("rain", "t"), ("now", "w"), ("man walk ιδέα ιz", ">et"), ("love r", ">e>et"),
    ("give", ">e>e>et"), ("mother", ">ee"), ("think", ">e>tt"), ("most", ">>et>et"), ("ι", ">>ete"),
    ("meet", ">*eet"), ("between", ">*ee>et"), ("split", ">e*ee"), ("symmetric", ">>e>ett"),
    ("often", ">>tt>>*eett"), ("at", ">w>et"), ("≤ <", ">e>et"), ("+ -", ">e>ee"),
];

fn ty(text: &mut std::str::Chars<'_>) -> Type {
    match text.next().unwrap() {
        '>' => Type::function(ty(text), ty(text)),
        '*' => Type::pair(ty(text), ty(text)),
        sort => Type::Sort(sort.to_string().into()),
    }
}

fn written(text: &str, expected: &str) -> Result<Term, String> {
    let mut environment = Environment::default();
    environment.grammar.sorts.insert("w".into());
    for (names, own) in CONSTANTS {
        environment
            .grammar
            .constants
            .extend(names.split(' ').map(|name| (name.into(), ty(&mut own.chars()))));
    }
    environment.grammar.special_constants = ["≤", "<", "+", "-"].map(Into::into).into();
    let term = parse_term(&environment.input(&Cleaned::new(text)))
        .and_then(|raw| environment.term(&raw, &ty(&mut expected.chars())));
    term.map_err(|fault| format!("{}; {}", fault.0.message, fault.0.label.unwrap_or_default()))
}

#[track_caller]
fn normal(text: &str, expected: &str) -> Term {
    normalise(&written(text, expected).unwrap_or_else(|error| panic!("{text}: {error}"))).unwrap()
}

#[track_caller]
fn assert_read(expected: &str, cases: &[(&str, &str)]) {
    for (text, meant) in cases {
        assert_eq!(normal(text, expected).notation().to_string(), *meant, "{text}");
    }
}

#[test]
fn the_type_says_whether_a_tuple_is_a_pair_or_arguments() {
    assert_read(
        "t",
        &[
            ("love(j, m)", "love j m"),
            ("love(j)(m)", "love j m"),
            ("give(j, mother(m))(c)", "give j (mother m) c"),
            ("meet(j, m)", "meet (j, m)"),
            ("between(j, m)(c)", "between (j, m) c"),
            ("between((j, m), c)", "between (j, m) c"),
            ("between(split(j), c)", "between (split j) c"),
            ("most(man, j)", "most man j"),
            ("∃R. R(j, m)", "∃R. R (j, m)"),
            ("∃R. R(j, m) ∧ symmetric R", "∃R. R j m ∧ symmetric R"),
            ("(λR. R(j, m))(love)", "love j m"),
        ],
    );
}

#[test]
fn a_binder_without_a_dot_takes_the_next_formula() {
    assert_read(
        "t",
        &[
            ("∀x(man(x) → walk(x))", "∀x. man x ⊃ walk x"),
            ("∀y[man(y)] → rain", "(∀x. man x) ⊃ rain"),
            ("∀y∃z(love(y, z)) ∧ rain", "(∀y. ∃x. love y x) ∧ rain"),
            ("∀y¬∃z love(y, z) ∨ rain", "(∀y. ¬∃x. love y x) ∨ rain"),
            ("∀y z[love y z]", "∀y. ∀x. love y x"),
            ("forall y exists z. love y z", "∀y. ∃x. love y x"),
            ("think j ∃y(man y)", "think j (∃x. man x)"),
            ("λPλy[P(y)](man)(j)", "man j"),
            ("[λy. man y](j)", "man j"),
            ("∀P:⟨e, t⟩[P j]", "∀P. P j"),
        ],
    );
}

#[test]
fn lambdas_stack() {
    for text in [
        "λyλx. love x y",
        "λy λx. love x y",
        r"\lambda y\lambda x. love x y",
        r"\y\x. love x y",
        "λαλβ[love(β, α)]",
    ] {
        assert_eq!(normal(text, ">e>et"), normal("λy x. love x y", ">e>et"), "{text}");
    }
}

#[test]
fn iota_binds_in_every_spelling() {
    for text in [
        "(ιy. man y)",
        "ιy[man y]",
        "ιy(man(y))",
        "(ιy(man y))",
        r"\iota y. man y",
        "iota y. man y",
        "℩y. man y",
    ] {
        assert_eq!(normal(&format!("walk {text}"), "t").notation().to_string(), "walk (ιx. man x)", "{text}");
    }
    assert_read(">>ete", &[("λP ιy. ¬P y", "λP. ιy. ¬P y"), ("λPιy[P y ∧ rain]", "λP. ιy. P y ∧ rain")]);
}

#[test]
fn names_and_applied_quantifiers_keep_their_meaning() {
    assert_read(
        "t",
        &[
            ("walk (ι man)", "walk (ι man)"),
            ("ιδέα(j) ∧ ∃z. ιz(z)", "ιδέα j ∧ ∃x. ιz x"),
            ("∀φίλος. love φίλος j", "∀φίλος. love φίλος j"),
            ("(λy ιy. love ιy y) j m", "love m j"),
            ("(λxλy. man xλy) j", "man j"),
            (r"(\in. man in) j ∧ (\iota y. love iota y) j m", "man j ∧ love j m"),
            ("∀ man ∧ rain", "(∀x. man x) ∧ rain"),
            ("∀y∃ (love y) ∧ man y", "∀y. (∃x. love y x) ∧ man y"),
        ],
    );
}

#[test]
fn set_operators_are_pointwise() {
    assert_read(
        "t",
        &[
            ("j ∈ man ↔ m ∉ walk", "man j ↔ ¬walk m"),
            (r"j \in man \leftrightarrow man \subseteq walk", "man j ↔ ∀x. man x ⊃ walk x"),
            ("love ⊆ r", "∀x. ∀y. love x y ⊃ r x y"),
            ("(love && r || r)(j, m)", "love j m ∧ r j m ∨ r j m"),
            ("~rain ⊓ []rain <-> <>rain", "¬rain ∧ □rain ↔ ◇rain"),
            ("∀p q. (p ⊓ q) = q", "∀p. ∀q. (p ∧ q) = q"),
        ],
    );
    for (expected, meant) in [(">t>tt", "λq p. p ∧ q"), (">>et>>et>et", "λq p x. p x ∧ q x")] {
        assert_eq!(written("λq p. p ⊓ q", expected).unwrap().notation().to_string(), "λq p. p ⊓ q");
        assert_eq!(normal("λq p. p ⊓ q", expected), normal(meant, expected));
    }
}

#[test]
fn sets_and_numerals_abbreviate() {
    for (text, meant) in [
        ("j ∈ man ∩ walk ∪ {y | love y m}", "man j ∧ walk j ∨ love j m"),
        (r"man \cap walk = \emptyset", "(λy. man y ∧ walk y) = (λy. ⊥)"),
        (r"love ≠ ∅ ∧ think j \top", "love ≠ (λy z. ⊥) ∧ think j ⊤"),
        ("∃!y. man y", "∃y. man y ∧ ∀z. man z ⊃ z = y"),
        ("∃!y[man y] ∧ rain", "(∃! man) ∧ rain"),
        ("|man| ≥ 3", "∃y. man y ∧ ∃z. man z ∧ z ≠ y ∧ ∃u. man u ∧ u ≠ y ∧ u ≠ z"),
        ("|man|>=0 ∧ |λy. man y|=0", "⊤ ∧ ¬∃ man"),
        ("|man| > 1 | |man| < 2", "|man| ≥ 2 ∨ ¬|man| ≥ 2"),
        ("|man ⊓ walk| = 2", "|man ∩ walk| ≥ 2 ∧ |man ∩ walk| ≤ 2"),
        (r"|man| \leq 2 ↔ |man| ≠ 1", "¬|man| ≥ 3 ↔ ¬|man| = 1"),
        ("rain | <>rain", "rain ∨ ◇rain"),
    ] {
        assert_eq!(normal(text, "t"), normal(meant, "t"), "{text}");
    }
}

#[test]
fn what_abbreviates_is_printed_as_it_was_written() {
    for (text, expected) in [
        ("λP Q. ¬(P ∩ (Q ∪ man) = ∅) ∧ {y | P y ∨ ⊥} ⊆ Q", ">>et>>ett"),
        ("(∃!u : w. ⊤) ∨ ¬(|{u : w | rain}| < 12)", "t"),
        ("j + m + c ≤ (j + m) - c ∧ ¬(j < m) ∧ symmetric (≤) ∧ most ((<) j) m", "t"),
        ("⊓", ">>et>>et>et"),
        ("(∀) ⊔ (∃!)", ">>ett"),
        ("often (¬) meet", "t"),
        ("|(λv : w. ⊤)| = 1 ∧ |(λv. ⊤)| = 2", "t"),
        ("(λy. λu : w. λv. v) = (λy u v. ¬v)", "t"),
    ] {
        assert_eq!(written(text, expected).unwrap().notation().to_string(), text);
    }
}

#[test]
fn an_operator_alone_is_a_function() {
    for (text, expected, meant) in [
        ("⊔", ">t>tt", "λp q. p ∨ q"),
        ("⊓ man walk", ">et", "man ∩ walk"),
        ("∃", ">>wtt", "λP. ∃u. P u"),
        ("℩", ">>wtw", "λP. ιu. P u"),
        ("(λQ. Q man) ∀", "t", "∀y. man y"),
        ("symmetric (=)", "t", "symmetric (λy z. y = z)"),
    ] {
        assert_eq!(normal(text, expected), normal(meant, expected), "{text}");
    }
}

#[test]
fn a_type_is_printed_where_nothing_else_fixes_it() {
    assert_read(
        "t",
        &[
            ("∀u. ∃v. u ≠ v", "∀u. ∃v. ¬(u = v)"),
            ("∀u : w. ∃v. u ≠ v", "∀u : w. ∃v. ¬(u = v)"),
            ("∀u : w. at u j", "∀u. at u j"),
            ("∀P : <w, t>. ∃u. ¬P u", "∀P : w → t. ∃u. ¬P u"),
        ],
    );
}

#[test]
fn slips_are_explained() {
    for (text, error) in [
        ("man (j ⊓ m)", "`⊓` needs a type that ends in `t`; its operands have type `e`"),
        ("j ∈ man ∩ rain", "found `t`"),
        ("|man| ≥ |walk|", "expected a numeral"),
        ("|man| ≥ 101", "past the limit of 100"),
        ("{j, m} ⊆ man", "expected `|`"),
        ("man = {y | walk y", "never closed"),
        ("man (j + m - c)", "`-` after `+` needs brackets"),
        ("¬\"Mary left\"", "only in an `inference` or an `axiom`"),
        ("man(j, m)", "one too many"),
        ("love(j, rain)", "expected `e`, found `t`"),
        ("rain ↔ rain ↔ rain", "needs brackets"),
        ("∀y[man y", "never closed"),
        ("∀y(man y) ∧ walk y", "unknown constant or variable `y`"),
        ("∀P : <e>. rain", "expected `,`"),
        ("(λy man y) j", "expected `.` and the body"),
    ] {
        let found = written(text, "t").unwrap_err();
        assert!(found.contains(error), "{text}: {found}");
    }
}

#[test]
fn each_style_has_its_look() {
    let term = normal("λR y. R y j ∧ between (y, m) (mother y) ∧ most (λz. meet (z, z)) y", ">>e>et>et");
    let printed =
        |application, face| term.notation_in(Style { application, face, ..Style::default() }).to_string();
    assert_eq!(
        printed(Application::Applied, Face::Primed),
        "λR y. R(y)(j′) ∧ between′(y, m′)(mother′(y)) ∧ most′(λz. meet′(z, z))(y)"
    );
    assert_eq!(
        printed(Application::Tupled, Face::Bold),
        "λR y. R(y, j) ∧ between((y, m), mother(y)) ∧ most(λz. meet(z, z), y)"
    );
}

fn variable(dice: &mut Dice) -> &'static str {
    dice.pick(&["x", "j", "c", "m′"])
}

fn individual(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 1 } else { 9 }) {
        7 | 8 => format!(
            "({} {} {})",
            individual(dice, depth - 1),
            dice.pick(&["+", "-"]),
            individual(dice, depth - 1)
        ),
        0..=3 => variable(dice).to_owned(),
        4 => format!("(π₁ (split {}))", individual(dice, depth - 1)),
        5 => format!("(ι {})", property(dice, depth - 1)),
        _ => format!("(ι{}. {})", variable(dice), proposition(dice, depth - 1)),
    }
}

fn property(dice: &mut Dice, depth: usize) -> String {
    match dice.below(if depth == 0 { 3 } else { 7 }) {
        0 => dice.pick(&["man", "ιz", "ιδέα", "∅", "((≤) j)"]).to_owned(),
        6 => format!("{{{} | {}}}", variable(dice), proposition(dice, depth - 1)),
        1 => format!("(r {})", individual(dice, depth)),
        2 => format!("(between ({}, c))", individual(dice, depth)),
        3 => format!(
            "({} {} {})",
            property(dice, depth - 1),
            dice.pick(&["⊓", "⊔", "∩", "∪"]),
            property(dice, depth - 1)
        ),
        _ => format!("(λ{}. {})", variable(dice), proposition(dice, depth - 1)),
    }
}

/// A term of type `t`, with every bracket written. Variables shadow one another and the constants.
fn proposition(dice: &mut Dice, depth: usize) -> String {
    let Some(less) = depth.checked_sub(1) else {
        return format!("({} {})", property(dice, 0), variable(dice));
    };
    let part = |dice: &mut Dice| proposition(dice, less);
    let quantifier = dice.pick(&["∀", "∃", "∃!"]);
    match dice.below(18) {
        15 => dice.pick(&["⊤", "⊥", "(symmetric (<))", "(often (¬) meet)"]).to_owned(),
        16 => format!(
            "(|{}| {} {})",
            property(dice, less),
            dice.pick(&["≥", "≤", "=", "<", ">"]),
            dice.below(2)
        ),
        17 => format!("({} {} {})", individual(dice, less), dice.pick(&["≤", "<"]), individual(dice, less)),
        0 => format!("({} {})", property(dice, less), individual(dice, less)),
        1 => format!("({} = {})", individual(dice, less), individual(dice, less)),
        2 => format!("({quantifier} {})", property(dice, less)),
        3 => format!("({}{})", dice.pick(&["¬", "□", "◇"]), part(dice)),
        4..=6 => format!("({} {} {})", part(dice), dice.pick(&["∧", "∨", "⊃", "=", "↔", "⊓"]), part(dice)),
        7 | 8 => format!("({quantifier}{}. {})", variable(dice), part(dice)),
        9 => format!("(most {} {})", property(dice, less), individual(dice, less)),
        10 => format!("(often (λp. {} p) (λ(x, j). {}))", dice.pick(&["¬", "rain ∧"]), part(dice)),
        11 => format!("({} ⊆ {})", property(dice, less), property(dice, less)),
        12 => format!("({} ∈ {})", individual(dice, less), property(dice, less)),
        13 => format!("({quantifier}R. (R x c) ∧ {} ∧ {})", dice.pick(&["symmetric R", "R j j"]), part(dice)),
        _ => {
            let (ty, fact) =
                dice.pick(&[("w", "u = u"), ("w", "at u j"), ("e × e", "between u c"), ("t", "rain")]);
            format!("({quantifier}u : {ty}. {fact} ∨ {})", part(dice))
        }
    }
}

/// The types that its quantifiers range over, which equality of terms ignores.
fn domains(term: &Term) -> Vec<Option<Type>> {
    match term {
        Term::Operator(operator, Instance(ty)) if operator.binds() => vec![ty.clone()],
        _ => term.parts().iter().flat_map(domains).collect(),
    }
}

#[test]
fn what_is_printed_in_any_style_can_be_pasted_back() {
    for_all(200, |dice| {
        let text = format!("λS (j, x). S j x ∧ {}", proposition(dice, 4));
        let (expected, face) =
            (">>e>et>*eet", dice.pick(&[Face::SmallCaps, Face::Bold, Face::Roman, Face::Primed]));
        let meant = normal(&text, expected);
        for application in [Application::Curried, Application::Applied, Application::Tupled] {
            for term in [&written(&text, expected).unwrap(), &meant] {
                let printed = term.notation_in(Style { application, face, ..Style::default() }).to_string();
                let read = normal(&printed, expected);
                assert!(read == meant && domains(&read) == domains(&meant), "{text}\n{printed}");
            }
        }
    });
}

#[test]
fn variables_whose_subscripts_look_alike_are_told_apart() {
    assert_eq!(normal("∀x_i. ∃xᵢ. love x_i xᵢ", "t").notation().to_string(), "∀x_i. ∃x. love x_i x");
}
