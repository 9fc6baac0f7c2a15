//! Settings, scopes and lexicons.

use super::Paper;
use super::systems::textbook;
use crate::lang::{BlockMode, Item};

#[test]
fn a_malformed_postulate_says_what_a_postulate_may_hold() {
    let mut paper = Paper::new();
    paper.block("postulate early : A ⊗ B ⊢ B ⊗ A --! declare `calculus NL`");
    paper.block(
        r"
grammar lambek
calculus NL
atom a
postulate slash : A / B ⊢ B \ A --! cannot hold `/`; a postulate has products, diamonds and variables only
postulate copy : A ⊢ A ⊗ A --! `A` stands twice
postulate drop : A ⊗ B ⊢ A --! `B` stands on one side only
postulate fixed : a ⊗ B ⊢ B ⊗ a --! `a`, which is no variable
postulate commas : (A, B), ⟨C⟩ -||- A, (B, ⟨C⟩)
postulate commas : A ⊗ B ⊢ B ⊗ A --! already declared
external / --! only products and diamonds",
    );
}

#[test]
fn a_late_setting_cannot_falsify_a_claim() {
    for setting in [
        "calculus L",
        "mode v",
        "postulate P : A ⊗ B ⊢ B ⊗ A",
        "semantics direct",
        "system gentzen",
        "negative a",
    ] {
        let mut paper = Paper::new();
        paper.block("grammar first\natom a b");
        if !setting.starts_with("calculus") {
            paper.block("calculus NL");
        }
        assert_eq!(paper.span("a ⊗ b ⊬ b ⊗ a").as_deref(), Ok("false"));
        paper.block(&format!("{setting} --! `grammar NAME extends first`"));
    }
    Paper::new().block("atom a\nrefute a ⊕ a ⊢ a\ncalculus NL --! a claim above uses `⊕`");
}

#[test]
fn settings_come_in_any_order_and_must_go_together() {
    Paper::new().block("system gentzen\nsemantics direct\natom a\ncalculus NL\nproof p : a ⊢ a = Ax");
    Paper::new()
        .block("semantics direct --! needs a calculus without Grishin connectives\natom a\nrefute a ⊢ a ⊗ a");
    Paper::new().block("calculus L\nsemantics cbv --! has direct semantics only");
    Paper::new().block("system focused --! it needs `semantics polarised`");
    Paper::new().block("calculus L\nsystem display --! L has `algebraic`, `natural` and `gentzen`");
    Paper::new().block("calculus NL\nexternal ⊗ ◇ --! needs direct semantics");
}

#[test]
fn a_negative_atom_must_be_declared_somewhere() {
    let mut paper = Paper::new();
    paper.block("semantics polarised\nnegative np sx");
    paper.block("atom np s");
    let mut diagnostics = Vec::new();
    paper.scope.finish(&mut diagnostics);
    let messages: Vec<&str> = diagnostics.iter().map(|error| error.message.as_str()).collect();
    assert_eq!(messages, ["`sx` is never declared as an atom"]);
}

#[test]
fn an_underscore_is_a_mode_only_if_that_is_declared() {
    Paper::new().block("atom a b\nproof p : a /_0 b ⊢ a / ₀b = ax'");
    Paper::new().block("calculus NL\nmode 0 v\natom a b\nproof p : a /_0 ◇_{v}b ⊢ a /₀ ◇_v b = Ax");
}

#[test]
fn a_grammar_sees_the_start_of_the_paper_and_what_it_extends() {
    let mut paper = Paper::english();
    paper.block(
        r#"
grammar one
word she : np = m
sentence x : "she left" ⊢ s
grammar two
sentence y : "she left" ⊢ s --! unknown word `she`
sentence x : "mary left" ⊢ s --! `x` is already declared
grammar three extends one
semantics cbn
sentence z : "she left" ⊢ s --! the meaning of `she` does not fit this grammar
grammar one
sentence w : "she left" ⊢ s
  reading leave m
grammar four extends on --! did you mean `one`?"#,
    );
    assert_eq!(paper.span("reading x").as_deref(), Ok("leave m"));
}

#[test]
fn an_inherited_word_or_lemma_is_checked_again_where_it_is_used() {
    Paper::new().block(
        r#"
atom np : e
atom s : t
const m : e
const leave : e → t
word mary : np = lift m
word left : np \ s = lift leave
word all : (s ⊘ s) ⦸ np
type scope = s ⊘ s
proof lifting : A ⊢ B / (A \ B) = auto
proof climbing : (A ⦸ B) ⊗ C ⊢ A ⦸ (B ⊗ C) = auto
grammar weaker
calculus LG0
semantics cbn
sentence x : "mary left" ⊢ s
  reading leave m
proof p : np ⊢ s / (np \ s) = lifting
proof q : (np ⦸ s) ⊗ s ⊢ np ⦸ (s ⊗ s) = climbing --! is no proof in the calculus LG0
grammar lambek
calculus L
proof r : np ⊢ s / (np \ s) = lifting
refute "all" ⊢ s --! `all` has a connective that the calculus L lacks
refute scope ⊢ s --! `scope` has a connective
derivation composing
  A / B, B / C ⊢ A / C
    A / B, B / C, C ⊢ A
      A / B ⊢ A / B
      B / C, C ⊢ B
        B / C ⊢ B / C
        C ⊢ C
grammar strict extends lambek
calculus NL
semantics direct
proof t : s / s, s / np ⊢ s / np = composing --! it was proved in L"#,
    );
}

#[test]
fn a_fails_block_takes_back_its_grammars() {
    let mut paper = Paper::english();
    paper.block("grammar kept");
    paper.block_as(BlockMode::Fails, "word she : np\ngrammar gone\ncalculus NL\nproof p : np ⊢ s = ax");
    paper.block("refute np ⊕ s ⊢ s\nrefute \"she\" ⊢ s --! unknown word\ngrammar next extends gone --! unknown grammar");
}

#[test]
fn two_grammars_may_import_one_file() {
    let mut paper = Paper::new();
    paper.files.0.push(("words.lg", "atom a\nword it : a\nproof same : a ⊢ a = ax"));
    paper.block(
        "grammar one\nimport \"words.lg\"\ngrammar two\nimport \"words.lg\"\nproof p : \"it\" ⊢ a = same",
    );
}

#[test]
fn for_makes_one_entry_for_each_formula_and_one_row() {
    let mut paper = textbook("calculus L");
    let items = paper.block(r"word and : (X \ X) / X for X in s, np \ s = λq p. p ⊓ q");
    assert!(matches!(&items[..], [Item::Declarations(rows)] if rows.len() == 1));
    assert_eq!(paper.span("\"and\"").as_deref(), Ok(r"(s \ s) / s, ((np \ s) \ (np \ s)) / (np \ s)"));
    paper.block(
        r"
word or : (X \ X) / X for X in s, np = λq p. p ⊔ q --! that is for the entry `(np \ np) / np`
word so : s / s for X in s --! no variable of this formula
word but : (X \ X) / Y for X in s --! `Y` stands for any formula here",
    );
}

const AGREEMENT: &str = r"
feature num = sg pl
feature case = nom acc
atom np[num, case] n[num] s
word they : np[pl, nom]
word the : np[N, _] / n[N]
word dog : n[sg]
word sleeps : np[sg, nom] \ s
";

#[test]
fn features_are_declared_and_their_values_checked() {
    Paper::new().block(&format!(
        "{AGREEMENT}
word him : np[acc]
word a : np[sgl, _] --! did you mean `sg`?
word b : np[nom, sg] --! it is a value of `case`
word c : np[N] --! has 2 features, but is given 1
word d : s[sg] --! has no features
atom pp[cas] --! did you mean `case`?"
    ));
}

#[test]
fn a_written_proof_shows_the_values_that_it_forces_and_names_a_clash() {
    let mut items = Paper::new().block(&format!(
        r#"calculus L{AGREEMENT}
derivation clash --! `they` is pl, but `sleeps` wants sg (the feature `num`)
  "they", "sleeps" ⊢ s
    "they" ⊢ np
    "sleeps" ⊢ np \ s
derivation annotated --! the features in this proof do not agree
  "the", "dog" ⊢ np
    "the" ⊢ np / n[pl]
    "dog" ⊢ n
proof assumed (f : np[sg] ⊢ s) : np[pl] ⊢ s = f --! do not agree
derivation agreeing
  "the", "dog" ⊢ np
    "the" ⊢ np / n
    "dog" ⊢ n"#
    ));
    let Some(Item::Proof(proof)) = items.pop() else { panic!("no proof") };
    let shown = proof.drawing.derivation.outline(proof.drawing.style, 0).to_string();
    assert_eq!(
        shown,
        "\"the\", \"dog\" ⊢ np[sg, _]   by /E\n  \"the\" ⊢ np[sg, _] / n[sg]   by Lex\n  \"dog\" ⊢ n[sg]   by Lex\n"
    );
}
