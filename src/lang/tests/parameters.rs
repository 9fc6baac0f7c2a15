//! Types, postulates, words and lemmas with variables.

use super::{BlockMode, Item, Paper, paper};

#[test]
fn a_type_takes_as_many_arguments_as_it_has_parameters() {
    let mut paper = paper(
        r"
calculus NLCL
atom np s
type q(A, B, C) = C // (A \\ B)
type gq(A) = q(A, s, s)
proof same : q(np, s, s) ⊢ s // (np \\ s) = auto
proof swapped : q(np, s, np) ⊢ np // (np \\ s) = auto
word few : q(np, s) --! `q` has 3 parameters, but is given 2; write a formula for each, as in `q(A, B, C)`
word bare : q --! but is given 0
word atomic : np(s) --! `np` has 0 parameters
type idle(A, B) = A / A --! the parameter `B` is no part of this formula
type twice(A, A) = A / A --! already declared
type lower(np) = np / np --! cannot be a parameter
",
    );
    assert_eq!(paper.span("q(B, gq(np / s), A) (*) np").unwrap(), "q(B, gq(np / s), A) ⊗ np");
    paper.block(r#"word some : q(X, s, s) for X in np, s"#);
    paper.block(r#"sentence one : "some" ⊢ gq(s)"#);
}

#[test]
fn a_postulate_can_range_over_modes() {
    paper(
        r"
calculus NL
mode su obj vc
postulate P : ◇_d A ⊗ ◇_e B → ◇_d (A ⊗ ◇_e B) for d in su, obj for e in vc
postulate Q : ◇_su A → A for su in obj --! already a mode
",
    );
    paper(
        r"
calculus NL
mode su obj vc
postulate P : ◇_d A ⊗ B → ◇_d (A ⊗ B) for d in su, obj
proof su : ◇_su A ⊗ B ⊢ ◇_su (A ⊗ B) = auto
proof obj : ◇_obj A ⊗ B ⊢ ◇_obj (A ⊗ B) = auto
refute ◇_vc A ⊗ B ⊢ ◇_vc (A ⊗ B)
refute ◇_su A ⊗ B ⊢ ◇_obj (A ⊗ B)
",
    );
    paper("calculus NL\nmode x\npostulate P : ◇_d A → A for d in x, y --! unknown mode `y`");
    paper("calculus NL\nmode x\npostulate P : ◇_x A → A for d in x --! no mode of this postulate");
}

#[test]
fn a_feature_can_be_named_and_words_can_share_a_line() {
    let mut paper = paper(
        r#"
calculus L
feature num = sg pl
feature case = nom acc
atom np[num, case] s
word she "he" : np[case=nom, num=sg]
word left : np[num=N] \ s
sentence one : "he left" ⊢ s
word a : np[per=sg] --! `np` has no feature `per`
word b : np[num=nom] --! is not a value of `num`
word c : np[num=sg, pl] --! `num` is given two values
"#,
    );
    assert_eq!(paper.span("\"she\"").unwrap(), "np[sg, nom]");
    assert_eq!(paper.span("np[case=C]").unwrap(), "np[_, C]");
}

const COORDINATION: &str = r#"
calculus L
feature num = sg pl
atom np[num] : e
atom s : t
const j m : e
const leave sleep : e → t
const see : e → e → t
const give : e → e → e → t
word John : np[sg] = j
word Mary : np[sg] = m
word leaves : np[sg] \ s = leave
word sleeps : np[sg] \ s = sleep
word sleep : np[pl] \ s = sleep
word sees : (np \ s) / np = see
word gives : (np \ s) / np / np = give
word and : (X \ X) / X = λq p. p ⊓ q
sentence verbs : "John leaves and sleeps" ⊢ s
  reading leave j ∧ sleep j
"#;

#[test]
fn search_tries_the_instances_that_a_phrase_suggests() {
    let items = paper(COORDINATION).block(
        r#"
sentence raised : "John and Mary leaves" ⊢ s
  reading leave j ∧ leave m
sentence shared : "John sees and Mary sees John" ⊢ s
  reading see j j ∧ see j m
sentence clusters : "John gives Mary John and John Mary" ⊢ s
  reading give m j j ∧ give j m j
"#,
    );
    assert!(items.iter().all(
        |item| matches!(item, Item::Sentence(own) if own.open == Some(crate::lang::Gap::Schema("and".into())))
    ));
}

#[test]
fn nothing_is_denied_or_counted_of_a_phrase_with_a_schema() {
    let mut paper = paper(COORDINATION);
    let denials = r#"
sentence a : *"and John leaves" ⊢ s --! `for X in
sentence b : "John leaves and sleep" ⊢ s --! `for X in
refute "John and" ⊢ s --! `for X in
sentence c : "John leaves and sleeps" ⊢ s
  proofs 1 --! `for X in
  readings 1 --! `for X in
  readings 1 up to equivalence --! `for X in
  no reading leave m --! `for X in
  reading leave m --! `for X in
show proofs verbs --! `for X in
proof p : "leaves and John" ⊢ s = auto --! `for X in
proof q : "leaves and sleeps" ⊢ s = \E Lex (/E Lex Lex) --! at the instances that were tried
inference i : "John leaves and sleeps" ⊨ leave j --! `for X in
"#;
    paper.block_as(BlockMode::Fails, denials);
    paper.block(denials);
    for span in ["readings verbs", "proofs verbs", "reading verbs", "reading verbs 9", "\"and John\" ⊬ s"] {
        assert!(paper.span(span).unwrap_err().contains("`for X in"), "{span}");
    }
    assert_eq!(paper.span("reading verbs 1").unwrap(), "leave j ∧ sleep j");
    paper.block_as(BlockMode::Fails, r#"sentence d : *"John leaves and sleeps" ⊢ s"#);
}

#[test]
fn a_written_proof_may_use_any_instance_at_which_the_meaning_has_a_type() {
    let mut paper = paper(COORDINATION);
    paper.block(
        r#"
type odd = (s / (np \ s)) \ s
derivation far
  "leaves and sleeps" ⊢ odd
    "leaves" ⊢ odd by auto
    "and sleeps" ⊢ odd \ odd
      "and" ⊢ (odd \ odd) / odd
      "sleeps" ⊢ odd by auto
proof term : "leaves and sleeps" ⊢ np \ s = \E Lex (/E Lex Lex)
  reading λx. leave x ∧ sleep x
"#,
    );
    paper.block_as(
        BlockMode::Fails,
        r#"
derivation untyped
  "John and Mary" ⊢ np
    "John" ⊢ np
    "and Mary" ⊢ np \ np
      "and" ⊢ (np \ np) / np
      "Mary" ⊢ np
"#,
    );
    paper.block_as(
        BlockMode::Fails,
        r#"
derivation disagreeing
  "leaves and sleep" ⊢ np \ s
    "leaves" ⊢ np \ s
    "and sleep" ⊢ (np \ s) \ (np \ s)
      "and" ⊢ ((np \ s) \ (np \ s)) / (np \ s)
      "sleep" ⊢ np \ s
"#,
    );
    paper.block("word or : (X \\ X) / X = λq p. p ⊔ r --! unknown constant or variable `r`");
    paper.block("word nor : (X \\ X) / X = j --! nor has it a type at any other instance");
}

#[test]
fn a_later_schema_puts_a_star_in_doubt() {
    let (mut paper, mut warnings) = (Paper::new(), Vec::new());
    paper.block("calculus L\natom np s\nword a : np\nword too : s \\ s\nsentence x : *\"too a\" ⊢ s\nword too : X \\ X");
    paper.scope.finish(&mut warnings);
    assert!(matches!(&warnings[..], [own] if own.message.contains("undecided")), "{warnings:?}");
}

#[test]
fn a_lemma_is_a_rule_for_structures_where_its_proof_allows() {
    for system in ["natural", "gentzen"] {
        paper(&format!(
            r"
calculus NL
system {system}
atom a b c s
derivation raise (f : Γ ⊢ A)
  Γ ⊢ B / (A \ B) by /{}
    Γ, A \ B ⊢ B
      Γ ⊢ A by f
      {}
proof pair : a / b, b ⊢ s / (a \ s) = raise (auto : a / b, b ⊢ a)
proof formula : a ⊢ s / (a \ s) = raise Ax
proof same : Δ ⊢ Δ = Ax
proof wrong : a, b ⊢ a ⊗ b = same --! `same` does not give this sequent
derivation latin (f : X ⊢ A)
  X ⊢ A by f
proof latins : a / b, b ⊢ a = latin auto --! `latin` does not give this sequent
",
            if system == "natural" { "I" } else { "R" },
            if system == "natural" { r"A \ B ⊢ A \ B" } else { "B ⊢ B" },
        ));
    }
}

#[test]
fn a_type_is_spelt_out_where_the_copies_of_an_argument_differ_in_features() {
    let mut paper = paper(
        "calculus L\nfeature n = sg pl\natom np[n]\ntype id(A) = A / A\nword f : id(np)\nword x : np[pl]",
    );
    for (goal, expected) in [("np[sg]", "np[sg] / np[pl]"), ("np[pl]", "id(np[pl])")] {
        let mut items = paper.block(&format!("sentence to{} : \"f x\" ⊢ {goal}", &goal[3..5]));
        let drawings = items[0].drawings_mut();
        let outline = drawings[0].derivation.outline(drawings[0].style, 0).to_string();
        assert!(outline.contains(expected), "{outline}");
    }
}
