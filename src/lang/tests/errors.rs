//! What does not hold, and what is said about it.

use super::*;

#[test]
fn a_wrong_step_says_what_was_expected_and_what_fits() {
    Paper::english().block(
        r"
proof appl : A * (A \ B) ⊢ B = r\* (m\ ax' ax')
proof a : np ⊢ s / (np \ s) = r/* appl --! it concludes `A ⊗ B ⊢ C`, but the goal is `np ⊢ s / (np \ s)`; on its left, the goal has `np` where `A ⊗ B` is needed; `r/⊗` takes `A ⊢ C / B` to `A ⊗ B ⊢ C`; `r⊗/` fits the goal
proof b : np \ s ⊢ np \ s = ax --! `ax′` fits the goal
proof earlier : np * (np \ s) ⊢ s = r/* (m\ ax ax) --! this holds with `r\⊗` in place of the `r/⊗` for `np ⊗ (np \ s) ⊢ s`
proof c : A ⊢ A = ax --! `ax` is for atoms
proof d : np * (np \ s) ⊢ s = apl --! did you mean `appl`?
proof e : (s / np) * np ⊢ s = appl --! it proves `A ⊗ (A \ B) ⊢ B`
proof f : np * (np \ s) ⊢ s = r\* m\ ax ax --! goes in brackets
proof g : np ⊢ np = r** ax --! there is no rule `r**`
proof h : np * s ⊢ np * s = m* ax --! takes 2 premises, but is given 1
proof i : np ⊢ np = cut auto auto --! the cut formula cannot be inferred
proof j : np ⊢ s = cut ax ax --! the goal is `np ⊢ s`
proof k (f : A ⊢ B) : B ⊢ A = f --! it proves `A ⊢ B`
proof l (f : A ⊢ B) : A ⊢ B = mirror f --! rests on a hypothesis
assert appl = r/* (r*/ appl) --! not the same derivation
",
    );
}

#[test]
fn every_hole_shows_its_goal_and_the_rules_that_fit() {
    Paper::english().block(
        r"
proof p : (np * (np \ s)) * n ⊢ s * n = m*
  ? --! the goal is `np ⊗ (np \ s) ⊢ s`; `r\⊗` fits, and leaves `np \ s ⊢ np \ s`
  ? --! `ax` proves it
",
    );
}

#[test]
fn a_wrong_line_of_a_tree_is_pointed_at() {
    Paper::english().block(
        r"
derivation a
  np ⊢ s / (np \ s)
    np * (np \ s) ⊢ s    by r/*  --! `r\⊗` fits the goal
      np \ s ⊢ np \ s
derivation b
  np * s ⊢ np * s  --! in the other order
    s ⊢ s
    np ⊢ np
derivation c
  np ⊢ s  --! not an axiom
derivation d
  np ⊢ np
  s ⊢ s  --! one conclusion
",
    );
}

#[test]
fn text_that_cannot_be_read_does_not_stop_the_rest() {
    Paper::new().block(
        r#"
atom a b c
refute a * b \ c ⊢ a --! `(a * b) \ c` or `a * (b \ c)`
refute ◇a⁰ ⊢ a --! `(◇a)⁰` or `◇(a⁰)`
refute (a * b ⊢ a --! expected `)`
refute a ⊢ (a * b --! never closed
refute a ⊢ a * b) --! closes nothing
refute a, b ⊢ a --! join the parts with `⊗`
refute a ⊢ --! expected a formula
proff p : a ⊢ a = ax --! did you mean `proof`?
assert p = ax
proofs 1 --! stands under nothing
refute a ⊢ a --! is derivable
refute "a ⊢ a --! never closed
"#,
    );
}

#[test]
fn a_typo_does_not_make_a_refutation_true() {
    Paper::english().block(
        r#"
refute nq ⊢ np --! unknown atom or type `nq`
refute NP ⊢ np --! did you mean `np`?
refute mary ⊢ s --! it is a word
proof p : "mary left" ⊢ s = auto
  readng leave m --! did you mean `reading`?
sentence q : "mary left" ⊢ s
  profs 1 --! did you mean `proofs`?
sentence a : *"mary lvoes mary" ⊢ s --! did you mean `loves`?
sentence b : *"(mary left" ⊢ s --! never closed
sentence c : *"" ⊢ s --! expected a word
word ran : np \ S --! `S` stands for any formula here; did you mean `s`?
"#,
    );
}

#[test]
fn a_false_claim_explains_itself() {
    Paper::english().block(
        r#"
sentence a : "someone loves everyone" ⊢ s
  proofs 8 --! there are 7 proofs, not 8
  readings 1 --! there are 2 readings, not 1
  reading love m m --! reading ∃x. person x ∧ ∀y. person y ⊃ love x y
  no reading ∃x. person x ∧ ∀y. person y ⊃ love x y --! this is a reading
  reading love m --! expected `t`, found `e → t`
sentence b : *"mary left" ⊢ s --! it has the proof `r\⊗ (m\ ax ax)`
sentence c : "mary loves" ⊢ s --! `np` does not balance: it is supplied once and demanded 2 times
sentence d : "(mary loves) mary" ⊢ s --! under other brackets
proof e : "mary left" ⊢ s = auto
  reading person m --! its reading is `leave m`
word it : np
sentence f : "it left" ⊢ s
  no reading leave m --! `it` has no meaning
proof g : np ⊢ np = ax
  reading m --! only a proof of a phrase
"#,
    );
}

#[test]
fn a_meaning_is_checked_against_its_type() {
    Paper::english().block(
        r"
word a : np \ s = leave --! put `lift` before it
word b : np = person --! expected `e`, found `e → t`
word c : s = leave m m --! one too many
word d : s = leav m --! did you mean `leave`?
word e : n = λx. x x --! one too many
word f : s (+) s = lift m --! needs a CPS meaning
atom bare
word g : bare = m --! `bare` has no semantic type
const h : ee --! unknown semantic type
",
    );
}

#[test]
fn a_second_declaration_is_an_error() {
    Paper::english().block(
        r"
atom np --! already declared
type s = np --! already declared
const m : e --! already declared
sort e --! already declared
word mary : np = m --! already declared with this type and meaning
semantics cbn --! before any word that has a meaning
proof p : np ⊢ np = ax
proof p : s ⊢ s = auto --! already declared
proof auto : s ⊢ s = ax --! cannot be a name
calculus LG
calculus LG --! already declared
",
    );
}

#[test]
fn what_depends_on_a_failed_statement_adds_no_error() {
    let mut paper = Paper::english();
    paper.block(
        r#"
type vp = np \ z --! unknown atom
word ran : vp
word mary : np = nobody --! unknown constant
sentence a : "mary left" ⊢ s
  proofs 2
proof b : np ⊢ s = ax --! does not give
proof c : np ⊢ s = b
show c
const broken : e → --! expected a type
word w : np = broken
import "absent" --! no such file
refute anything ⊢ s
"#,
    );
    assert_eq!(paper.span("reading a 1"), Err(String::new()));
}

#[test]
fn a_fails_block_needs_a_wrong_proof_and_leaves_nothing_behind() {
    let mut paper = Paper::english();
    let items = paper.block_as(BlockMode::Fails, "atom q\nproof p : q ⊢ s = ax");
    assert!(
        matches!(items.last(), Some(Item::Refusal(refusal)) if refusal.statement == "proof p : q ⊢ s = ax")
    );
    paper.block("atom q\nproof p : q ⊢ q = ax");
    paper.block_as(BlockMode::Fails, "proof r : s ⊢ s = ax --! all of it holds");
    paper.block_as(BlockMode::Fails, "proof r : s ⊢ = ax --! expected a formula");
    paper.block_as(BlockMode::Fails, "proof r : s ⊢ z = ax --! unknown atom");
}

#[test]
fn running_out_of_budget_is_never_a_no() {
    let mut paper = Paper::with(Settings { budget: 20, typeset: true, ..Settings::default() });
    let claim = r"refute (A * B) * C ⊢ A * (B * C) --! undecided";
    paper.block(&format!("{claim}\n{claim}"));
    paper.block_as(BlockMode::Fails, r"proof p : A ⊢ B / (A \ B) = auto --! undecided");
}

#[test]
fn what_is_outside_the_calculus_is_an_error() {
    Paper::new().block("calculus NL\nrefute A (+) B ⊢ A --! `⊕` is not a connective of the calculus NL\nshow rules m(+) --! not a rule of the calculus NL");
    Paper::new().block("calculus LG0\nproof p : A (\\) (A (+) B) ⊢ (B / C) / D = d(\\)/ ax --! `d⦸/` is not a rule of the calculus LG0");

    let files = vec![("grishin", r"proof p : (A (\) B) * C ⊢ A (\) (B * C) = auto")];
    let mut paper = Paper { files: Files(files.clone()), ..Paper::new() };
    paper.block("import \"grishin\"\ncalculus LG0 --! `p` uses `d⦸/`, which is not in the calculus LG0");
    let (_, errors) = Paper { files: Files(files), ..Paper::new() }
        .run("calculus NL\nimport \"grishin\"", BlockMode::Shown);
    assert_eq!(errors.len(), 1);
    assert!(
        told(&errors[0]).contains("not a connective of the calculus NL")
            && told(&errors[0]).contains("imported at paper:2")
    );
}

#[test]
fn an_import_cycle_is_reported_once() {
    let mut paper = Paper {
        files: Files(vec![("one", "import \"paper\""), ("paper", "import \"one\"")]),
        ..Paper::new()
    };
    let (_, errors) = paper.run("import \"one\"", BlockMode::Shown);
    assert_eq!(errors.len(), 1);
    assert!(errors[0].message.contains("cycle"));
}

#[test]
fn a_fails_block_takes_back_every_kind_of_declaration() {
    let mut paper = Paper::english();
    paper.files.0.push(("more.lg", "atom imported"));
    let declarations = "import \"more.lg\"\nsort w\nconst c : w\nword mary : s\nword new : np\ncalculus NL";
    paper.block_as(BlockMode::Fails, &format!("{declarations}\natom q : e\nproof p : q ⊢ s = ax"));
    paper.block(
        r#"
refute "mary" ⊢ s
show rules d(\)/
refute "new" ⊢ s --! unknown word
show p --! unknown proof
atom q
word it : q = m --! has no semantic type"#,
    );
    paper.block(&format!("{declarations}\nproof i : imported ⊢ imported = ax"));
}

#[test]
fn refusals_stand_where_their_statements_stood() {
    let text = "atom q\nproof p : q ⊢ s = ax\natom u\nproof o : q ⊢ q = ax\nrefute q ⊢ q";
    let items = Paper::english().block_as(BlockMode::Fails, text);
    use Item::{Declarations, Recalled, Refusal};
    assert!(matches!(items[..], [Declarations(_), Refusal(_), Declarations(_), Recalled(_), Refusal(_)]));
}

#[test]
fn suggestions_end_once_errors_abound() {
    let (_, errors) = Paper::english().run(&"refute \"lovs\" ⊢ s\n".repeat(500), BlockMode::Shown);
    let suggests = |index: usize| errors[index].hints[0].contains("did you mean `loves`");
    assert_eq!((errors.len(), suggests(99), suggests(100)), (500, true, false));
}

#[test]
fn habits_from_other_notations_get_a_hint() {
    Paper::english().block(
        r#"
sentence a : "*left mary" ⊢ s --! before its opening quote
sentence b : "[mary left]" ⊢ s --! round brackets
sentence "mary left" ⊢ s --! `sentence NAME :
refute ¬s ⊢ s --! the negations are
word 3 : np --! goes in quotes
word mistyped : n = λx : t. person x --! expected `e`, found `t`"#,
    );
}

#[test]
fn an_indented_statement_is_one_error_and_is_still_checked() {
    Paper::english().block(
        r#"
atom u v
  atom w : e --! this statement is indented
word x : np = m
  word y : w = m --! this statement is indented
sentence a : "y" ⊢ w
  proofs 1
  sentence b : "x left" ⊢ s --! this statement is indented
show b
const show : e → t
word z : s =
  show m"#,
    );
}

#[test]
fn neighbouring_claims_see_a_word_that_is_indented_between_them() {
    Paper::english().block(
        r#"
sentence a : "mary left" ⊢ s
sentence b : "mary left" ⊢ s
  word left : np --! this statement is indented
sentence c : *"left" ⊢ np --! is derivable
sentence d : "left" ⊢ np"#,
    );
}
