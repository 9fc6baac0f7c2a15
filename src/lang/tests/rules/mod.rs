//! Connectives and rules of a paper's own, and CCG.

mod built_in;
mod combinatory;
mod random;

use super::{BlockMode, Paper, Settings, paper, told};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Derivable,
    Underivable,
    Undecided,
}

/// What `refute` says of a sequent.
#[track_caller]
fn verdict(grammar: &str, sequent: &str, budget: u64) -> Verdict {
    let mut paper = Paper::with(Settings { budget, typeset: false, ..Settings::default() });
    paper.block(grammar);
    match paper.run(&format!("refute {sequent}"), BlockMode::Shown).1.first().map(told) {
        None => Verdict::Underivable,
        Some(error) if error.starts_with("undecided") => Verdict::Undecided,
        Some(error) if error.contains("is derivable") => Verdict::Derivable,
        Some(error) => panic!("{error} at {sequent} in\n{grammar}"),
    }
}

#[test]
fn a_malformed_rule_has_an_error_at_its_line() {
    let rules = r"rule one : Γ ⊢ A ; ⟹ Γ ⊢ A --! expected
rule two : ⊢ A / A --! before the turnstile
rule three : Γ[A] ⊢ C ⟹ A & B ⊢ C --! is not in the conclusion
rule four : Γ ⊢ A ⟹ Γ ⊢ Γ --! structures on the right
rule five : Γ ⊢ M : A ⟹ Γ ⊢ M : A & A --! type
rule six : Γ ⊢ M : A ⟹ Γ ⊢ A & A --! has no term
rule seven : Γ[x : A] ⊢ M : C ⟹ Γ[p : A & B] ⊢ M : C --! applied once to each hypothesis
rule /R : Γ ⊢ A ⟹ Γ ⊢ A & A --! a meaning of its own";
    for rule in rules.lines() {
        paper(&format!("calculus L\nsystem gentzen\nconnective A & B : A × B\n{rule}"));
    }
    paper("calculus L\ncombinators >B --! is for CCG");
    paper(
        "calculus CCG\natom a b\ncombinators >Q --! no combinator\nraise a to b / (b / a) --! is not `a` raised",
    );
}

#[test]
fn there_is_no_cut_until_it_is_declared() {
    let grammar = "calculus NL\nimport additives\natom a b\n";
    let proof = "derivation d\n  a & b ⊢ a ∨ b by cut NOTE\n    a & b ⊢ a by auto\n    a ⊢ a ∨ b by auto";
    paper(&format!("{grammar}{}", proof.replace("NOTE", "--! cut")));
    paper(&format!(
        "{grammar}rule cut : Δ ⊢ A ; Γ[A] ⊢ C ⟹ Γ[Δ] ⊢ C\n{}\nshow cutfree d --! cut\nrefute a ⊢ b --! `cut`",
        proof.replace("NOTE", "")
    ));
}

#[test]
fn a_hole_lists_the_papers_rules() {
    paper("calculus NL\nimport additives\natom a b\nderivation d\n  a & b ⊢ b & a by ? --! &R");
}

#[test]
fn a_unit_is_a_structural_constant() {
    paper(
        r"calculus NL
system gentzen
atom a
structure ε
connective 𝟏
rule 1R : ε ⊢ 𝟏
rule 1L : Γ[ε] ⊢ C ⟹ Γ[𝟏] ⊢ C
rule unit : Γ[Δ] ⊢ C ⟹ Γ[ε, Δ] ⊢ C
proof p : 𝟏 ⊗ a ⊢ a = auto
refute a ⊗ 𝟏 ⊢ a",
    );
}

#[test]
fn the_library_has_anaphora_scope_and_gaps() {
    let words = r"atom np : e
atom s : t
const j : e
const walk : e → t
const love say : e → e → t
const think : e → t → t
word John : np = j
word walks : np \ s = walk
word loves : (np \ s) / np = λy x. love x y
word thinks : (np \ s) / s = λp x. think x p";
    paper(&format!(
        r#"calculus L
import anaphora
{words}
word he : np | np = λx. x
sentence bound : "John thinks he walks" ⊢ s
  readings 1
  reading think j (walk j)
sentence free : "he walks" ⊢ s | np
  reading walk
sentence cataphoric : *"he thinks John walks" ⊢ s"#
    ));
    paper(&format!(
        r#"calculus NL
import q
{words}
word everyone : q(np, s, s) = λk. ∀x. k x
word someone : q(np, s, s) = λk. ∃y. k y
sentence both : "everyone loves someone" ⊢ s
  readings 2
  reading ∃y. ∀x. love x y"#
    ));
    paper(&format!(
        r#"calculus L
import parasitic-gaps
{words}
word and : (s \ s) / s = λq p. p ∧ q
sentence twice : "John loves and John loves" ⊢ s / !np
sentence never : *"John walks" ⊢ s / !np --! `!C`"#
    ));
}

#[test]
fn several_steps_must_use_every_premise() {
    paper(
        r"calculus NL
import additives
atom a b c
derivation right
  a & b ⊢ c ∨ (a ∨ c) by …
    a ⊢ a
derivation underivable
  a & b ⊢ c by … --! not derivable
    a ⊢ a
derivation idle
  a & b ⊢ a by … --! no steps lead
    c ⊢ c",
    );
}

#[test]
fn modalities_choose_the_rules_of_a_slash() {
    let grammar = "calculus CCG\ncombinators >B >Bx\natom a b c";
    for (modality, harmonic, crossed) in
        [("", true, true), ("_⋆", false, false), ("_⋄", true, false), ("_×", false, true)]
    {
        for (slash, is_allowed) in [('/', harmonic), ('\\', crossed)] {
            let sequent = format!("a /{modality} b, b {slash} c ⊢ a {slash} c");
            let expected = if is_allowed { Verdict::Derivable } else { Verdict::Underivable };
            assert_eq!(verdict(grammar, &sequent, 100_000), expected, "{sequent}");
        }
    }
    assert_eq!(verdict(grammar, "a / (b /_⋄ c), b /_⋆ c ⊢ a", 100_000), Verdict::Derivable);
    assert_eq!(verdict(grammar, "a / (b /_⋄ c), b /_× c ⊢ a", 100_000), Verdict::Underivable);
}

#[test]
fn features_agree_through_raising_and_composition() {
    paper(
        r#"calculus CCG
combinators >B
feature number = sg pl
atom np[number] s
raise np to s / (s \ np)
word she : np[sg]
word they : np[pl]
word loves : s \ np[sg] / np
sentence good : "she loves" ⊢ s / np
sentence bad : *"they loves" ⊢ s / np"#,
    );
}

const TWO_NAMES: &str = "atom a : e\natom s : t\nconst j m : e\nword John : a = j\nword Mary : a = m";

#[test]
fn commutation_keeps_equal_formulas_with_their_words() {
    paper(&format!(
        r#"calculus LP
import additives
{TWO_NAMES}
const love : e → e → t
word loves : (a \ s) / a = λy x. love x y
proof one : "Mary", "loves", "John" ⊢ s = auto
  reading love m j
proof other : "Mary", "loves", "John" ⊢ s = auto
  reading love j m
feature case = nom acc
atom np[case]
word he : np[nom]
word her : np[acc]
word sees : np[acc] \ (np[nom] \ s)
sentence x : "her he sees" ⊢ s"#
    ));
}

#[test]
fn words_follow_the_names_of_equal_formulas() {
    for formula in ["A", "a"] {
        let rules = "rule K : Γ[y : A] ⊢ M y : C ⟹ Γ[x : A, y : A] ⊢ M y : C
rule X : Γ[y : A, x : A] ⊢ M x y : C ⟹ Γ[x : A, y : A] ⊢ M x y : C";
        paper(&format!(
            r#"calculus L
system gentzen
{}
{}
derivation dropped
  "John", "Mary" ⊢ m : a by K
    "Mary" ⊢ m : a
derivation kept
  "John", "Mary" ⊢ a by K --! K
    "John" ⊢ a
derivation swapped
  "John", "Mary" ⊢ a ⊗ a by X
    "Mary", "John" ⊢ a ⊗ a by auto
derivation doubled
  "John", "Mary" ⊢ a ⊗ a by X --! X
    "John", "John" ⊢ a ⊗ a by auto"#,
            TWO_NAMES.replace("\nword John", &format!("\n{}\nword John", rules.replace('A', formula))),
            "proof found : \"John\", \"Mary\" ⊢ a ⊗ a = auto\n  reading (m, j)"
        ));
    }
}

#[test]
fn a_structure_that_a_conclusion_repeats_keeps_its_words_and_has_no_term() {
    paper(&format!(
        r#"calculus L
system gentzen
rule X : Γ[Δ, Θ, Δ] ⊢ C ⟹ Γ[Δ, Δ, Θ] ⊢ C
{TWO_NAMES}
const p : t
word so : s = p
derivation d
  "John", "Mary", "so" ⊢ a ⊗ (s ⊗ a) by X
    "John", "so", "Mary" ⊢ a ⊗ (s ⊗ a) by auto
sentence x : "John Mary so" ⊢ a ⊗ (s ⊗ a)
  no reading (j, (p, m)) --! `X`"#
    ));
}

#[test]
fn a_hypothesis_that_is_passed_on_cannot_take_the_name_of_another() {
    paper(
        r"calculus LP
system gentzen
atom a : e
atom s : t
rule K : Γ[x : A] ⊢ M x : C ⟹ Γ[x : A, y : B] ⊢ M x : C
derivation first
  x : a, y : a ⊢ x : a by K
    x : a ⊢ x : a
derivation second
  x : a, y : a ⊢ y : a by K
    y : a ⊢ y : a
derivation fresh
  x : a, y : s ⊢ x : a by K
    z : a ⊢ z : a
derivation taken
  x : a, y : s ⊢ a by K --! K
    y : a ⊢ a
derivation other
  x : a, y : a ⊢ x : a by K --! term
    y : a ⊢ y : a",
    );
}

#[test]
fn several_steps_may_start_from_a_hypothesis_in_place_of_a_word() {
    paper(&format!(
        "calculus L\nimport additives\n{TWO_NAMES}\nword walks : a \\ s\nderivation d\n  \"John\", \"walks\" ⊢ s by …\n    x : a ⊢ a\n    y : s ⊢ s"
    ));
}
