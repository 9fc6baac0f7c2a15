//! Search under direct semantics, at the edges that the papers of `tests/cases` do not reach.

use super::{BlockMode, Paper, Settings};

#[track_caller]
fn holds(text: &str) {
    Paper::with(Settings { budget: 2_000_000, ..Settings::default() }).block(text);
}

#[test]
fn a_box_may_take_the_brackets_that_a_diamond_could() {
    holds(
        r"
calculus L
atom a
proof same : ◇□a ⊢ ◇□a = auto
  proofs 1
proof locked : ◇□a ⊢ □◇◇□a = auto
  proofs 1
refute □◇a ⊢ ◇□a",
    );
}

#[test]
fn a_product_may_need_arguments_on_both_sides() {
    holds(
        r#"
calculus L
atom a b c d e
word w : (a \ (b ⊗ (b \ (c / d)))) / e
word a : a
word d : d
word e : e
sentence good : "a w e d" ⊢ c
  proofs 1
sentence bad : *"a w d e" ⊢ c"#,
    );
}

#[test]
fn postulates_that_only_add_diamonds_are_decided() {
    holds(
        r"
calculus NL
postulate four : ◇◇A ⊢ ◇A
atom a
proof many : ◇◇◇◇◇◇◇a ⊢ ◇a = auto
  proofs 1
refute a ⊢ ◇a
refute ◇a ⊢ ◇◇a",
    );
}

#[test]
fn postulates_that_rewrite_without_end_never_give_a_no() {
    holds(
        r"
calculus NL
postulate T : ◇A ⊣⊢ A
atom a b c
proof found : ◇◇◇◇◇a ⊗ b ⊢ a ⊗ ◇b = auto
  proofs 1
refute a ⊗ b ⊢ b ⊗ a
refute a ⊗ (b ⊗ c) ⊢ (a ⊗ b) ⊗ c --! no bound on the diamonds from `T`",
    );
}

#[test]
fn an_addition_to_nl_cl_finds_proofs_but_refutes_only_by_links() {
    holds(
        r"
calculus NLCL
postulate P1 : (A ⊗ B) ⊗ ◇C ⊢ A ⊗ (B ⊗ ◇C)
atom np s
proof found : (s // (np \\ s)) ⊗ ((np \ s) / np) ⊢ s / ◇□np = auto
refute np ⊢ s
refute (np \ s) ⊗ ◇□np ⊢ s --! undecided: search cannot settle this",
    );
}

#[test]
fn auto_proves_a_sequent_with_a_lambda() {
    holds(
        r"
calculus NLCL
atom np s
derivation context
  λx. np · ((np \ s) / np · x) ⊢ np \\ s     by auto
derivation redex
  np ∘ λx. x · np \ s ⊢ s                    by auto
derivation parasitic
  λy. λx. x · ((np \ s) / np · y) ⊢ np \\ (np \\ s)     by auto
derivation wrong
  λx. np \ s · x ⊢ np \\ s                   by auto --! derivable",
    );
}

#[test]
fn words_with_spaces_are_counted_in_each_way_to_cut_them() {
    holds(
        r#"
calculus L
atom n
word hot : n / n
word dog : n
word "hot dog" : n
sentence x : "hot hot dog" ⊢ n
  proofs 2"#,
    );
}

#[test]
fn many_proofs_with_one_reading_are_not_listed() {
    let words = format!("john {}left{}", "really ".repeat(15), " indeed".repeat(15));
    holds(&format!(
        r#"
calculus L
atom np : e
atom s : t
const j : e
const leave : e → t
word john : np = j
word left : np \ s = leave
word really : (np \ s) / (np \ s) = λp. p
word indeed : (np \ s) \ (np \ s) = λp. p
sentence x : "{words}" ⊢ s
  proofs 155117520
  readings 1
  reading leave j"#
    ));
}

#[test]
fn one_proof_is_found_among_more_than_can_be_counted() {
    let product = format!("{}a{}", "a ⊗ (".repeat(30), ")".repeat(30));
    holds(&format!("calculus LP\natom a\nword w : {product}\nsentence x : \"w\" ⊢ {product}"));
}

const INFIXES: &str = r"
calculus NL
mode 1 x
postulate MA : A ⊗ (B ⊗_1 C) ⊢ (A ⊗ B) ⊗_1 C
postulate MC : (A ⊗_1 C) ⊗ B ⊢ (A ⊗ B) ⊗_1 C
postulate after : A ⊗ B ⊢ A ⊗_1 B
postulate before : B ⊗ A ⊢ A ⊗_1 B
postulate P1 : (A ⊗ B) ⊗ ◇_x C ⊢ A ⊗ (B ⊗ ◇_x C)
postulate P2 : (A ⊗ B) ⊗ ◇_x C ⊢ (A ⊗ ◇_x C) ⊗ B
atom np n s
word Jo : np
word saw : (np \ s) / np
word the : np / n
word cat : n
word of : (n \ n) / np
word that : (n \ n) / (s / ◇_x □_x np)
word near : (s \_1 s) / np
word often : s \_1 s
";

#[test]
fn infixes_take_any_order_and_may_lie_within_each_other() {
    holds(&format!(
        r#"{INFIXES}
sentence five : "often Jo often saw often the often cat often" ⊢ s
  proofs 120
sentence within : "Jo near the often cat saw Jo" ⊢ s
  proofs 1
sentence bracketed : "Jo (saw often) Jo" ⊢ s
  proofs 1
sentence apart : *"Jo near saw the cat Jo" ⊢ s"#
    ));
}

#[test]
fn an_infix_may_give_a_gap_the_sister_that_it_needs() {
    holds(&format!(
        r#"{INFIXES}
sentence bare : *"cat that saw Jo" ⊢ n
sentence sister : "cat that often saw Jo" ⊢ n
  proofs 1"#
    ));
}

#[test]
fn sixty_words_with_infixes_and_gaps_are_derived_and_refuted() {
    let long = "the cat of the cat that Jo often saw of the cat of the cat";
    holds(&format!(
        r#"{INFIXES}
sentence good : "{long} near {long} saw {long} near {long}" ⊢ s"#
    ));
    let long = "the cat of the cat of the cat of the cat of the cat";
    holds(&format!(
        r#"{INFIXES}
sentence bad : *"{long} near {long} saw {long} of cat the near {long} that Jo saw" ⊢ s"#
    ));
}

const MOVERS: &str = r"
calculus NL
postulate ass : (A ⊗ B) ⊗ ◇C ⊢ A ⊗ (B ⊗ ◇C)
postulate mix : (A ⊗ C) ⊗ ◇B ⊢ (A ⊗ ◇B) ⊗ C
mode v
postulate idle : A ⊗_v B ⊢ B ⊗_v A
atom np s a b c d e
word boats : np
word old : np / np
word sank : np \ s
word there : (np \ s) \ (np \ s)
word from : ◇□(np \ np) / np
";

#[test]
fn moved_phrases_are_found_however_many_spans_they_leave() {
    holds(&format!(
        r#"{MOVERS}
sentence far : "old boats sank there from old boats from old boats from boats from boats" ⊢ s
sentence early : *"from old boats old boats sank there from old boats" ⊢ s
word a : a
word b : b
word c : c
word as : ◇□(a \ a)
word bs : ◇□(b \ b)
word cs : ◇□(c \ c)
word all : ((d / c) / b) / a
word then : (d \ s) / e
word e : e
word more : ◇□(s \ s)
sentence three-spans : "all a b c then e cs more as bs" ⊢ s
  proofs 1"#
    ));
}

#[test]
fn a_spent_budget_names_the_words_and_postulates_that_it_went_on() {
    let hints = |text: &str| {
        let mut paper = Paper::with(Settings { budget: 40_000, ..Settings::default() });
        let (_, diagnostics) = paper.run(text, BlockMode::Shown);
        assert!(diagnostics[0].message.contains("undecided"), "{}", diagnostics[0].message);
        diagnostics[0].hints.join("\n")
    };
    let from = "from old boats ".repeat(8);
    let moved = hints(&format!("{MOVERS}sentence s : *\"{from} boats sank there {from}\" ⊢ s"));
    assert!(
        moved.contains("the word `from`") && moved.contains("`mix`") && !moved.contains("idle"),
        "{moved}"
    );
    assert!(moved.contains("more brackets") && !moved.contains("diamonds"), "{moved}");
    let bracketed = (0..12).fold("Jo".to_owned(), |inner, _| format!("(often {inner})"));
    let infixed = hints(&format!("{INFIXES}sentence s : *\"{bracketed} (Jo saw)\" ⊢ s"));
    assert!(
        infixed.contains("the word `often`") && infixed.contains("`MC`") && !infixed.contains("P2"),
        "{infixed}"
    );
    assert!(!infixed.contains("more brackets"), "{infixed}");
}
