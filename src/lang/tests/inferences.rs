//! Axioms, inferences, readings up to equivalence, and the styles of `notation`.

use super::*;
use crate::lang::{Analysis, Declaration};

const SCOPE: &str = r#"
sentence scope : "someone loves everyone" ⊢ s
  reading ∃x. person x ∧ ∀y. person y ⊃ love x y
sentence both : "everyone loves everyone" ⊢ s
proof simple : "mary left" ⊢ s = auto
"#;

fn with_scope() -> Paper {
    let mut paper = Paper::english();
    paper.block(SCOPE);
    paper
}

/// The countermodel of the last statement, and whether it rests on structure.
fn countermodel(paper: &mut Paper, text: &str) -> (String, bool) {
    let Some(Item::Argument(argument)) = paper.block(text).pop() else { panic!("no inference") };
    let model = argument.countermodel.expect("it is invalid");
    let equations: Vec<_> = model.equations.iter().map(|[left, right]| format!("{left} = {right}")).collect();
    (equations.join("; "), model.rests_on_structure)
}

#[test]
fn a_proposition_is_a_term_a_reading_or_a_sentence() {
    with_scope().block(
        r#"
inference strong : reading scope 1 ⊨ reading scope 2
inference weak : reading scope 2 |/= reading scope 1
inference named : "Everyone left."; person m |= reading simple
inference stated : "mary left" ⊢ s; person(m) \models "someone left"
inference bare : ⊨ ∀x. x = x
inference scope :
  reading scope 1;
  reading both 1
  ⊨ ∃x. love x x
inference which : "someone loves everyone" ⊨ leave m --! this sentence has 2 readings
inference unnumbered : reading scope ⊨ leave m --! say which
inference third : reading scope 3 ⊨ leave m --! there is no reading of this number
inference verb : "left" ⊢ np \ s ⊨ leave m --! neither true nor false
inference listed : leave m, person m ⊨ leave m --! expected `;`, `⊨` or `⊭`
inference strong : ⊨ m = m --! already declared"#,
    );
}

#[test]
fn a_sentence_or_a_reading_may_stand_inside_a_term() {
    let mut paper = with_scope();
    paper.block(
        r#"
inference denied : ¬"Mary left."; person m ⊨ ¬"Everyone left."
inference order : ⊨ reading scope 1 ⊃ reading scope 2
inference thought : think m "Mary left" ⊨ think m (reading simple)
inference verb : ("left" ⊢ np \ s) (λV. V (m, λp. p)) ⊨ leave m
inference bound : ⊨ ∀reading simple. reading simple ⊃ reading simple
axiom said : "Mary left." ↔ person m
inference which : ¬"someone loves everyone" ⊨ ⊥ --! this sentence has 2 readings
inference typed : person "Mary left" ⊨ ⊥ --! wrong type
inference spelt : leave m ⊨ true --! `⊤` and `⊥`"#,
    );
    let Some(Item::Argument(argument)) = paper.block(r#"inference shown : ¬"Mary left" ⊭ ⊥"#).pop()
    else {
        panic!("no inference")
    };
    assert_eq!(argument.premises[0].term.to_string(), "¬leave m");
}

#[test]
fn an_extensional_constant_depends_on_sets_alone() {
    let mut paper = Paper::new();
    paper.block(
        r"
const j : e
const cat black purr : e → t
const see : e → e → t
const many : (e → t) → (e → t) → t
extensional const most : (e → t) → (e → t) → t
extensional const sum : (e → t) → e
inference swap : most cat (purr ∩ black) ⊨ most cat (black ∩ purr)
inference form : many cat (purr ∩ black) ⊭ many cat (black ∩ purr)
inference filled : ∀x. see x = purr; most cat purr ⊨ ∀x. most cat (see x)
inference nested : cat = black; purr (sum {x | most cat (see x)}) ⊨ purr (sum {x | most black (see x)})
extensional const rain : t --! only a function can be extensional
extensional sort d --! expected `const`",
    );
    assert!(!countermodel(&mut paper, "inference other : most cat purr ⊭ most purr cat").1);
    paper.block(
        r"
axiom some : ∀P Q. most P Q ⊃ P ∩ Q ≠ ∅
inference empty : cat = ∅ ⊨ ¬most cat purr
inference both : most cat purr; many cat purr; purr = black ⊭ ¬most cat black ∨ many cat black",
    );
}

#[test]
fn infix_constants_and_a_lone_iota_are_read() {
    let mut paper = Paper::new();
    paper.block(
        r"
sort d
const (≤) (<), (≤_e) : d → d → t
const (+) : d → d → d
const u v extensional : d
axiom strict : ∀x y. x < y <-> x \leq y ∧ x ≠ y
inference less : u + v < v ⊨ u + v ≤ v
inference indexed : u ≤_e v ⊭ u ≤ v
inference few : |{x | x < u}| < 2 ⊨ |(<) u ∩ ∅| ≤ 0
inference the : ⊨ ι {x | x = u} = u
const (⊆) : d → d → t --! already has a meaning
const (≺) : d → t --! an infix constant takes two arguments
const ≻ : d → d → t --! in brackets
const (leq) : d → d → t --! expected a sign",
    );
}

#[test]
fn a_false_verdict_says_why() {
    with_scope().block(
        r"
inference a : person m ⊨ ∀x. person x --! a countermodel has `D = {a, b}`, `⟦m⟧ = a` and `⟦person⟧ = {a}`
inference b : person m ⊭ ∃x. person x --! true in every model of the premises
inference c : person m; ¬person m ⊭ leave m --! the premises contradict each other
inference d : think m (leave m ∧ person m) ⊨ think m (person m ∧ leave m) --! counts by its form",
    );
}

#[test]
fn a_countermodel_is_smallest_and_says_when_it_rests_on_structure() {
    let mut paper = with_scope();
    let empty = countermodel(&mut paper, "inference empty : reading scope 2 ⊭ reading scope 1");
    assert_eq!(empty.0, "D = {a}; ⟦person⟧ = ∅; ⟦love⟧ = ∅");
    let weak = countermodel(&mut paper, "inference weak : ∃x. person x; reading scope 2 ⊭ reading scope 1");
    assert!(weak.0.starts_with("D = {a, b}; ⟦person⟧ = {a, b}; ⟦love⟧ = {⟨a, ") && !weak.1, "{weak:?}");
    assert_eq!(
        countermodel(&mut paper, "inference false : think m (leave m) ⊭ leave m"),
        ("D = {a}; ⟦m⟧ = a; ⟦leave⟧ = ∅; ⟦λx y. think x (leave y)⟧ = {⟨a, a⟩}".to_owned(), false)
    );
    assert!(countermodel(&mut paper, "inference twice : think m (leave m) ⊭ think m (¬¬leave m)").1);
    assert!(countermodel(&mut paper, "inference dual : □leave m ⊭ ¬◇¬leave m").1);
    assert_eq!(
        countermodel(&mut paper, "sort w\nconst a : e\nconst at : e → w\ninference sorts : ⊭ ∀u. at a = u").0,
        "D_e = {d1}; D_w = {w1, w2}; ⟦a⟧ = d1; ⟦at⟧ = {d1 ↦ w2}"
    );
}

#[test]
fn a_countermodel_of_an_axiom_over_predicates_has_tables() {
    let mut paper = Paper::new();
    paper.block(
        r"
const cat purr : e → t
const most : (e → t) → (e → t) → t
axiom up : ∀P Q R. most P Q ∧ Q ⊆ R ⊃ most P R",
    );
    for (inference, shown, rests_on_structure) in [
        (
            "sets : most cat purr ⊭ cat ⊆ purr",
            "D = {a}; ⟦cat⟧ = {a}; ⟦purr⟧ = ∅; ⟦most⟧ = {⟨{a}, ∅⟩, ⟨{a}, {a}⟩}",
            false,
        ),
        (
            "forms : most cat cat; cat = purr ⊭ most purr cat",
            "D = {a}; F = {f1, f2}; ⟦cat⟧ = {a}; ⟦purr⟧ = {a}; ⟦most⟧ = {⟨⟨{a}, f2⟩, ⟨{a}, f1⟩⟩, ⟨⟨{a}, f2⟩, ⟨{a}, f2⟩⟩}; ⟦form of cat⟧ = f2; ⟦form of purr⟧ = f1",
            true,
        ),
        (
            "part : most cat purr; ∃x y z. x ≠ y ∧ x ≠ z ∧ y ≠ z ⊭ most purr cat",
            "D = {a, b, c}; O = {a}; ⟦cat⟧ = {a}; ⟦purr⟧ = ∅; ⟦most⟧ = {⟨{a}, ∅⟩, ⟨{a}, {a}⟩}",
            false,
        ),
    ] {
        assert_eq!(
            countermodel(&mut paper, &format!("inference {inference}")),
            (shown.to_owned(), rests_on_structure)
        );
    }
}

#[test]
fn what_is_undecided_or_ill_typed_does_not_satisfy_a_fails_block() {
    let mut paper = Paper::with(Settings { budget: 500_000, ..Settings::default() });
    paper.block(ENGLISH);
    paper.block_as(
        BlockMode::Fails,
        r"
inference endless : ∀x∃y love(x, y); ∀x y z. love x y ∧ love y z ⊃ love x z ⊨ ∃x. love x x --! no countermodel with up to
inference closed : ∀P. think m (leave (ιx. P x)) ⊭ leave m --! the higher type `e → t`
inference typed : love m ⊨ leave m --! wrong type
inference false : ⊨ leave m",
    );
}

#[test]
fn an_axiom_holds_from_its_statement_on_and_in_its_grammar() {
    let mut paper = with_scope();
    paper.block_as(BlockMode::Fails, "axiom gone : leave m\ninference gone : ⊭ leave m");
    paper.block(
        r"
inference gone : person m ⊭ leave m
grammar one
axiom all : ∀x. person x ⊃ leave x
inference after : person m ⊨ leave m
axiom all : leave m --! already declared
grammar other
inference apart : person m ⊭ leave m
axiom slip : ∀x. persn x --! unknown constant
inference silent : ⊨ person m",
    );
}

#[test]
fn a_reading_keeps_its_sorts_and_constants_in_another_grammar() {
    Paper::new().block(
        r#"
sort w
atom s : t
grammar one
const rain : t
word alone : s = ∀u : w. ∀v. u = v ∧ rain
sentence alone : "alone" ⊢ s
  reading ∀u : w. ∀v. u = v ∧ rain
grammar two
inference worlds : reading alone 1 ⊨ ∀u : w. ∀v. u = v
inference people : reading alone 1 ⊭ ∀x y. x = y
const rain : e
inference clash : reading alone 1 ⊨ rain = rain --! `rain` has two types here"#,
    );
}

#[test]
fn readings_are_counted_and_claimed_up_to_equivalence() {
    with_scope().block(
        r#"
sentence a : "everyone loves everyone" ⊢ s
  readings 2
  readings 1 up to equivalence
  reading ¬∃x y. person x ∧ person y ∧ ¬love x y up to equivalence
  no reading ∀x y. love x y up to equivalence
  readings 1 --! readings 1 up to equivalence
  readings 2 up to equivalence --! up to equivalence there is 1 reading, not 2
  reading ∀x. love x x up to equivalence --! no reading is equivalent to this
  no reading ∀x y. person x ∧ person y ⊃ love x y up to equivalence --! a reading is equivalent to this
  reading ∀x y. person x ∧ person y ⊃ love x y --! but not the same term
proof b : "someone left" ⊢ s = auto
  reading ∃x. leave x ∧ person x up to equivalence
sentence c : "loves everyone" ⊢ np \ s
  readings 1 up to equivalence"#,
    );
}

#[test]
fn a_claim_that_only_groups_differently_is_told_so() {
    let text = r#"
atom np : e
atom s : t
atom n : e → t
const student sing dance : e → t
word a : (s/(np\s))/n = lift (λP Q. ∃x. P x ∧ Q x)
word student : n = student
word sings : np\s = lift sing
word dances : np\s = lift dance
word and : ((np\s)\(np\s))/(np\s) = lift (λQ P x. P x ∧ Q x)
sentence x : "a student sings and dances" ⊢ s
  reading ∃x. student x ∧ sing x ∧ dance x up to equivalence
  reading ∃x. student x ∧ sing x ∧ dance x"#;
    let errors: Vec<_> = Paper::new().run(text, BlockMode::Shown).1.iter().map(told).collect();
    let [error] = &errors[..] else { panic!("{errors:?}") };
    assert!(error.contains("only in the grouping of `∧`") && error.contains("∧ dance x up to equivalence"));
}

#[test]
fn a_claim_up_to_equivalence_numbers_its_reading() {
    let mut paper = Paper::english();
    for (name, claim, start) in [
        ("a", "∃x∀y[person x ∧ (person y ⊃ love x y)]", '∃'),
        ("b", "∀y∃x[person y ⊃ person x ∧ love x y]", '∀'),
    ] {
        paper.block(&format!(
            "sentence {name} : \"someone loves everyone\" ⊢ s\n  reading {claim} up to equivalence"
        ));
        assert!(paper.span(&format!("reading {name} 1")).unwrap().starts_with(start));
    }
}

#[test]
fn readings_are_ordered_by_strength() {
    let items = with_scope().block("show entailments scope\nshow entailments both");
    let [Item::Strength(scope), Item::Strength(both)] = &items[..] else { panic!("no diagrams") };
    assert_eq!((&scope.classes, &scope.next_weaker), (&vec![vec![0], vec![1]], &vec![vec![1], vec![]]));
    assert_eq!(both.classes, [[0, 1]]);
}

#[test]
fn the_new_words_reserve_no_name() {
    Paper::new().block(
        r#"
atom s : t
const up to equivalence
  axiom inference notation : e
const reading : e → t
const f : e → e → e → t
word w : s = f up to equivalence
sentence entailments : "w" ⊢ s
  reading f up to equivalence
  readings 1 up to equivalence
show entailments
inference axiom : reading axiom ⊨ ∃x. reading x"#,
    );
}

#[test]
fn notation_holds_for_all_that_is_printed_after_it() {
    let mut paper = with_scope();
    let items = paper.block("notation tupled primed\nshow lexicon\nshow simple\nshow scope");
    let [Item::Lexicon(rows), Item::Recalled(proof), Item::RecalledSentence(sentence)] = &items[..] else {
        panic!("{items:?}")
    };
    let Some(Declaration::Word { meaning: Some(thinks), .. }) = rows.last() else { panic!("no word") };
    let Analysis::Readings { shown, .. } = &sentence.analysis else { panic!("no readings") };
    assert_eq!(
        [thinks, proof.reading.as_ref().unwrap(), &shown[0].term].map(ToString::to_string),
        ["λp x. think′(x, p)", "leave′(m′)", "∃x. person′(x) ∧ ∀y. person′(y) ⊃ love′(x, y)"]
    );
    paper.block_as(BlockMode::Fails, "notation curried\ninference a : ⊨ leave m");
    paper.block(
        r#"
notation Applied
sentence b : "mary loves mary" ⊢ s
  reading leave m --! reading love′(m′)(m′)
  reading love′(m′)(m′)
const m' : e --! would be printed alike
notation tupeld --! did you mean `tupled`?
notation bold, roman --! a second choice"#,
    );
}
