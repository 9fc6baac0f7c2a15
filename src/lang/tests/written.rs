//! A written proof is read from what it states, and all that it states is checked.

use super::systems::textbook;
use super::{BlockMode, Item, Paper, Settings};

/// With no budget, any search would be undecided.
fn without_search() -> Paper {
    Paper::with(Settings { budget: 0, ..Settings::default() })
}

const CHAIN: &str = "atom n m k\nword box : n\nword big : n / k\nword big : k / k\nword big : m / n\nword big : n / m\nword big : m / m\nword big : n / n\n";

/// *big big … box*, with each antecedent as `antecedent` writes so many words.
fn chain(length: usize, antecedent: impl Fn(usize) -> String) -> String {
    let step = |depth: usize| {
        let margin = "  ".repeat(depth + 1);
        format!("{margin}{} ⊢ n\n{margin}  \"big\" ⊢ n / n\n", antecedent(length - depth))
    };
    format!(
        "derivation d\n{}{}\"box\" ⊢ n",
        (0..length).map(step).collect::<String>(),
        "  ".repeat(length + 1)
    )
}

#[test]
fn leaves_give_the_entries_and_lines_the_brackets_in_every_calculus() {
    for settings in [
        "NL\nsemantics direct",
        "NL\nmode v\nexternal ⊗ ⊗_v ◇",
        "L",
        "L\nmode v\nexternal ⊗ ⊗_v",
        "NLP",
        "LP",
        "NLCL",
    ] {
        let tree = chain(30, |count| format!("\"{}box\"", "big ".repeat(count)));
        without_search().block(&format!("calculus {settings}\n{CHAIN}{tree}"));
    }
}

#[test]
fn a_wrong_leaf_among_ambiguous_words_is_wrong_at_its_line() {
    let tree = chain(30, |count| format!("\"{}box\"", "big ".repeat(count)));
    let text = format!("calculus L\n{}{tree} --! `box` is `m`", CHAIN.replace("box : n", "box : m"));
    without_search().block(&text);
}

#[test]
fn a_term_finds_its_entries_and_brackets() {
    let words = format!("\"{}box\"", "big ".repeat(25));
    for (system, step, last) in [("natural", "/E Lex (", "Lex"), ("gentzen", "/L Ax (", "Ax")] {
        for calculus in ["NL\nsemantics direct", "L"] {
            let term = format!("{}{last}{}", step.repeat(25), ")".repeat(25));
            without_search().block(&format!(
                "calculus {calculus}\nsystem {system}\n{CHAIN}proof p : {words} ⊢ n = {term}"
            ));
        }
    }
    without_search().block(
        r"
calculus L
proof composition : A / B, B / C ⊢ A / C = /I (/E Ax (/E Ax Ax))
proof lifting : A ⊢ B / (A \ B) = /I (\E Ax Ax)
proof detour : A, A \ B ⊢ B = /E (/I (\E Ax Ax)) Ax
proof pair : A ⊗ (A \ B) ⊢ B = ⊗E Ax (\E Ax Ax)
proof wrong : A / B, B / C ⊢ A / C = /I (/E Ax (\E Ax Ax)) --! does not give this sequent",
    );
}

#[test]
fn auto_searches_within_the_brackets_of_the_lines_below_it() {
    let tree = |brackets: &str| {
        format!("derivation d\n  {brackets}, \"today\" ⊢ s\n    \"john loves mary\" ⊢ s by auto")
    };
    let paper = || {
        let mut paper = textbook("calculus NL\nsemantics direct");
        paper.block(r"word today : s \ s");
        paper
    };
    paper().block(&format!("{}\n    \"today\" ⊢ s \\ s", tree(r#"("john", ("loves", "mary"))"#)));
    paper().block(&format!(
        "{} --! under other brackets\n    \"today\" ⊢ s \\ s",
        tree(r#"(("john", "loves"), "mary")"#)
    ));
}

#[test]
fn entries_with_one_formula_are_chosen_by_features_and_by_what_is_claimed() {
    let grammar = "calculus L\nfeature f = u v w\natom n[f] : t\nconst b : t\nconst p q : t → t\nword box : n[w] = b\nword box : n[v] = p b\n";
    let entries = ["u", "v"]
        .map(|to| {
            ["u", "v"]
                .map(|from| {
                    format!("word big : n[{to}] / n[{from}] = p\nword big : n[{to}] / n[{from}] = q\n")
                })
                .concat()
        })
        .concat();
    let tree = chain(30, |count| format!("\"{}box\"", "big ".repeat(count)));
    let reading = format!("{}p b{}", "q (p (q (".repeat(10), ")".repeat(30));
    without_search().block(&format!("{grammar}{entries}{tree}\n  reading {reading}"));
    let clash = tree
        .replace("derivation d", "derivation d --! do not agree")
        .replace("\"box\" ⊢ n", "\"box\" ⊢ n[w]");
    without_search().block(&format!("{grammar}{entries}{clash}"));
    let wrong = reading.replace("p b", "q b");
    without_search()
        .block(&format!("{grammar}{entries}{tree}\n  reading {wrong} --! this is not the reading"));
}

#[test]
fn the_terms_of_all_lines_are_about_one_choice_of_entries() {
    let tree = |root: &str| {
        format!("derivation d\n  \"john\", \"left\" ⊢ {root}\n    \"john\" ⊢ m : np\n    \"left\" ⊢ np \\ s")
    };
    for root in ["leave m : s", "leave j : s --! its term is `leave m`"] {
        textbook("calculus L").block(&format!("word john : np = m\n{}", tree(root)));
    }
}

#[test]
fn a_term_chooses_among_the_proofs_of_auto() {
    textbook("calculus LP").block(
        r#"
derivation whole
  "john", "loves", "mary" ⊢ love m j : s   by auto
derivation inner
  "loves" ⊢ (np \ s) / np   by /I
    "loves", y : np ⊢ love y : np \ s   by auto
derivation neither
  "john", "loves", "mary" ⊢ love m m : s   by auto --! this is not the term of this line"#,
    );
}

#[test]
fn unnamed_hypotheses_take_the_free_variables_of_a_term_one_each() {
    let names: Vec<String> = (0..12).map(|number| format!("v{number}")).collect();
    let grammar = format!(
        "calculus L\natom np : e\natom s : t\nconst r : {}t\nword w : {}s{} = r\n",
        "e → ".repeat(12),
        "(".repeat(12),
        " / np)".repeat(12)
    );
    let line = |names: &[String]| {
        format!("{grammar}derivation d\n  \"w\"{} ⊢ r {} : s by auto", ", np".repeat(12), names.join(" "))
    };
    Paper::new().block(&line(&names));
    Paper::new().block(&format!("{} --! this is not the term", line(&[&names[..11], &names[..1]].concat())));
    textbook("calculus L").block(
        "derivation d\n  \"loves\", np ⊢ λx. lvoe x y : np \\ s by auto --! unknown constant or variable",
    );
}

#[test]
fn a_name_belongs_to_one_hypothesis() {
    textbook("calculus L").block(
        r#"
derivation twice
  x : np, "loves" ⊢ s / np
    np, "loves", x : np ⊢ s by auto --! `x` names two hypotheses
derivation harmless
  m : np, "left" ⊢ s by auto
derivation captured
  m : np, "left" ⊢ leave m : s by auto --! the hypothesis `m` has the name of a constant"#,
    );
}

#[test]
fn equal_formulas_change_places_in_silence_where_features_need_it() {
    without_search().block(
        r"
calculus LP
feature num = sg pl
atom np[num] s
derivation d
  np[sg], np[pl], (s / np[sg]) / np[pl] ⊢ s
    (s / np) / np, np ⊢ s / np
      (s / np) / np ⊢ (s / np) / np
      np ⊢ np
    np ⊢ np",
    );
}

#[test]
fn features_count_in_lemmas_hypotheses_ascriptions_and_the_variables_of_a_line() {
    Paper::new().block(
        r#"
calculus NL
feature num = sg pl
feature case = nom acc
atom np[num] n[num] d[case] s
word they : np[pl]
word left : np \ s
proof singular (f : n[sg] ⊢ np[sg]) : n[sg] ⊢ np[sg] = f
proof plural (g : n[pl] ⊢ np[pl]) : n[pl] ⊢ np[pl] = singular g --! do not agree
proof agreeing (f : n[N] ⊢ np[N]) : n[N] ⊢ np[N] = f
proof mixed (g : n ⊢ np) : n[sg] ⊢ np[pl] = agreeing g --! do not agree
proof same (g : n ⊢ np) : n[pl] ⊢ np[pl] = agreeing g
proof twins : A ⊗ A ⊢ A ⊗ A = ax'
proof unlike : np[sg] ⊗ np[pl] ⊢ np ⊗ np = twins --! do not agree
proof ascribed : np[sg] ⊢ np = (ax : np[pl] ⊢ np) --! do not agree
derivation shared --! do not agree
  np[sg] ⊗ n[pl] ⊢ np ⊗ n   by r/*
    np[N] ⊢ (np ⊗ n) / n[N] by auto
derivation worded --! do not agree
  "they left" ⊢ s   by r\*
    np \ s ⊢ np[sg] \ s by ax'
refute n[N] ⊢ d[N] --! stands both for a value of"#,
    );
}

#[test]
fn an_algebraic_line_cannot_put_one_word_for_another() {
    Paper::english().block(
        r#"
word sue : np = m
derivation d
  "mary left" ⊢ s   by r/* --! does not give this sequent
    "sue" ⊢ s / (np \ s) by auto"#,
    );
}

#[test]
fn a_limit_on_the_ways_to_read_a_proof_is_undecided_and_satisfies_no_fails_block() {
    let words = "really ".repeat(7) + "left" + &" indeed".repeat(6);
    let mut paper = textbook("calculus L");
    paper.block("const f g : (e → t) → e → t\nword really : (np \\ s) / (np \\ s) = f\nword indeed : (np \\ s) \\ (np \\ s) = g");
    let tree = format!(
        "derivation d\n  \"john {words}\" ⊢ s\n    \"john\" ⊢ np\n    \"{words}\" ⊢ np \\ s by auto\n  reading leave j --! undecided"
    );
    paper.block_as(BlockMode::Fails, &tree);
}

#[test]
fn a_declared_stop_is_ignored_only_where_there_is_no_proof_with_it() {
    let items = Paper::new().block(
        r#"
calculus L
atom np s txt
word Jo : np
word left : np \ s
word "." : s \ txt
word "?" : s \ s
word "。" : txt \ (txt / s)
sentence text : "Jo left." ⊢ txt
sentence clause : "Jo left." ⊢ s
sentence undeclared : "Jo left!" ⊢ s
sentence inner : "Jo left? ." ⊢ txt
sentence other : "Jo left. 。 Jo left।" ⊢ txt
sentence starred : *"Jo left." ⊢ s --! is derivable
sentence salad : *"left Jo." ⊢ txt
derivation without
  "Jo left." ⊢ s
    "Jo" ⊢ np
    "left." ⊢ np \ s
derivation dropped
  "Jo left?" ⊢ s --! leaves out the final stop
    "Jo" ⊢ np
    "left" ⊢ np \ s
sentence question : "Jo left?" ⊢ s
  proofs 1
show proofs question"#,
    );
    let Some(Item::Proofs { shown, .. }) = items.last() else { panic!("no proofs") };
    assert_eq!(shown[0].drawing.derivation.conclusion().left.leaves().len(), 3);
}

#[test]
fn proofs_with_different_entries_of_a_word_are_not_the_same() {
    textbook("calculus L").block(
        "word john : np = m\nderivation one\n  \"john\" ⊢ m : np\nderivation other\n  \"john\" ⊢ j : np by one\n\
         assert one = one\nassert other = one --! different entries of `john`",
    );
}

#[test]
fn a_proof_hides_a_postulate_of_its_name_from_the_statements_beside_it() {
    let swap = "A ⊗ B ⊢ B ⊗ A";
    Paper::new().block(&format!(
        "calculus NL\nsystem algebraic\npostulate P : {swap}\nproof before : {swap} = P ax'\nproof P : A ⊢ A = ax'\n\
         proof after : {swap} = P ax' --! takes 0 premises"
    ));
}

#[test]
fn the_entries_of_several_autos_do_not_multiply() {
    let mut paper = textbook("calculus L");
    paper.block(
        "const f g h k : (e → t) → e → t\nword so : (np \\ s) / (np \\ s) = f\nword so : (np \\ s) / (np \\ s) = g\n\
         word too : (np \\ s) \\ (np \\ s) = h\nword too : (np \\ s) \\ (np \\ s) = k\nword and : (s \\ s) / s = λq p. p ∧ q",
    );
    let clause = "john so so so left too too";
    let tree = format!(
        "derivation d\n  \"{clause} and {clause}\" ⊢ s\n    \"{clause}\" ⊢ s by auto\n    \"and {clause}\" ⊢ s \\ s by auto"
    );
    for reading in [
        "g (k (f (h (g leave)))) j ∧ k (g (g (k (f leave)))) j",
        "k (k (g (g (g leave)))) j ∧ g (g (g (k (k leave)))) j",
    ] {
        paper.block_as(
            BlockMode::Shown,
            &format!(
                "{}\n  reading {reading}",
                tree.replace("derivation d", &format!("derivation {}", &reading[..1]))
            ),
        );
    }
}

#[test]
fn a_hypothesis_can_be_named_without_its_formula_as_on_the_page() {
    let mut paper = Paper::new();
    paper.block(
        r#"
calculus L
system natural
atom np s
word sees : (np \ s) / np
derivation lifted
  "sees" ⊢ np \ (s / np)
    x, "sees" ⊢ s / np
      x, "sees", y ⊢ s
        x ⊢ np
        "sees", y ⊢ np \ s
          "sees" ⊢ (np \ s) / np
          y ⊢ np
derivation swapped
  y : np, "sees", x : np ⊢ s --! no rule
    x ⊢ np
    "sees", y ⊢ np \ s
      "sees" ⊢ (np \ s) / np
      y ⊢ np
derivation misspelt
  np ⊢ s / (np \ s)
    np, np \ s ⊢ s
      npp ⊢ np --! unknown atom or type `npp`
      np \ s ⊢ np \ s
"#,
    );
}
