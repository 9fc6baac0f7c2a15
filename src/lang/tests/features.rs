//! What holds.

use super::*;
use crate::lang::{Analysis, Highlight, highlight};
use crate::logic::Derivation;

fn sequents(derivation: &Derivation) -> Vec<String> {
    let own = derivation.system().notation().sequent(derivation.conclusion()).to_string().replace('"', "");
    [own].into_iter().chain(derivation.premises().iter().flat_map(sequents)).collect()
}

#[test]
fn every_spelling_of_a_connective_or_rule_is_the_same() {
    Paper::new().block(
        r"
proof a : ((A ⊗ B) ⊕ (C ⇒ D)) ⇚ ((A ⇐ B) ⇛ C) ⊢ ((A (*) B) (+) (C \ D)) (/) ((A / B) (\) C) = ax'
proof b : (A • B) ⊘ (C ⦸ D) |- (A*B)(/)(C(\)D) = m⊘ (m(*) ax' ax') (m(\) ax' ax')
proof c : ◇□₀₁A ⊢ <>[]_0 _1 A = m<> (m[] (m_0 (m₁ ax')))
proof d : (⁰A)¹ ⊢ (₀A)^1 = m^1 ax'
proof e : A ⊢ ¹B (+) ₀(A⁰) = auto --! is not derivable
proof f : A ⊢ _0 (A^0) = r^0_0 ax'
proof d₁ : A \otimes (A \backslash B) \vdash B = r\* (m\ ax' ax')
",
    );
}

#[test]
fn what_word_processors_do_is_harmless() {
    Paper::english().block(
        "proof\u{a0}p\u{200b} : 𝑛𝑝 ⊗ (np ∖ s) ⊢ s = r∖⊗ (m∖ ax’ ax’) – a comment\r\n\
         word cafe\u{301} : np\nword ﬁsh’s : np\nword \"Ünal\" : np\n\
         sentence a : “café left” ⊢ s\nsentence b : „fish's left“ |– s\nsentence c : \"U\u{308}nal left\" ⊢ s\n\
         \treadings 0\n",
    );
}

#[test]
fn lemmas_hold_at_every_instance_and_cuts_wait_for_hypotheses() {
    let items = Paper::new().block(
        r"
atom a b
proof appl : A * (A \ B) ⊢ B = r\* (m\ ax' ax')
proof trans (f : A ⊢ B) (g : B ⊢ C) : A ⊢ C = cut f g
proof lift : A ⊢ B / (A \ B) = r*/ appl
proof both : a * (a \ (a * b)) ⊢ b / ((a * b) \ b) = trans appl lift
assert both = cut appl lift
proof mirrored : (b / a) * a ⊢ (b / b) \ b = cut (mirror appl) (mirror lift)
proof ascribed : a * (a \ b) ⊢ b / (b \ b) = cut (auto : a * (a \ b) ⊢ b) auto
show cutfree trans
show cutfree both
",
    );
    let forms = items.iter().filter_map(|item| {
        if let Item::CutFree { drawing, .. } = item {
            Some(drawing.derivation.term(Default::default(), true).to_string())
        } else {
            None
        }
    });
    let forms: Vec<String> = forms.collect();
    assert_eq!(forms[0], "cut f g");
    assert!(!forms[1].contains("cut") && !forms[1].contains('′'), "{}", forms[1]);
}

#[test]
fn a_tree_takes_rules_cuts_lemmas_hypotheses_and_auto() {
    Paper::english().block(
        r#"
proof trans (f : A ⊢ B) (g : B ⊢ C) : A ⊢ C = cut f g
derivation tree (h : n ⊢ np)
  n * (np \ s) ⊢ s / (s \ s)   by trans
    n * (np \ s) ⊢ s           by cut
      n * (np \ s) ⊢ np * (np \ s)
        n ⊢ np
        np \ s ⊢ np \ s
      np * (np \ s) ⊢ s        by auto
    s ⊢ s / (s \ s)
      by auto
derivation spoken
  "Mary loves mary." ⊢ s
    "loves mary" ⊢ np \ s      by auto
  reading love m m
  proofs 1
"#,
    );
}

#[test]
fn trees_carry_words_and_type_names_upwards() {
    let items = Paper::english().block(
        "type vp = np \\ s\nword ran : vp\nproof p : \"mary ran\" ⊢ s = auto\nproof q : vp ⊢ vp = m\\ ax ax",
    );
    let trees: Vec<_> = items
        .iter()
        .filter_map(|item| {
            if let Item::Proof(proof) = item { Some(sequents(proof.lemma.derivation())) } else { None }
        })
        .collect();
    assert_eq!(trees[0], ["mary ⊗ ran ⊢ s", "ran ⊢ mary \\ s", "mary ⊢ np", "s ⊢ s"]);
    assert_eq!(trees[1][0], "vp ⊢ vp");
}

#[test]
fn claimed_readings_come_first_with_their_authors_names() {
    for (first, second) in [
        ("∀b. person b ⊃ ∃a. person a ∧ love a b", "∃x. person x ∧ ∀y. person y ⊃ love x y"),
        ("∃b. person b ∧ ∀a. person a ⊃ love b a", "∀x. person x ⊃ ∃y. person y ∧ love y x"),
    ] {
        let mut paper = Paper::english();
        paper.block(&format!("sentence x : \"Someone loves everyone\" ⊢ s\n  reading {first}"));
        assert_eq!(paper.span("reading x 1").unwrap(), first);
        assert_eq!(paper.span("reading x 2").unwrap(), second);
        assert_eq!(paper.span("proofs x").unwrap(), "7");
        assert_eq!(paper.span("readings x").unwrap(), "2");
        assert!(paper.span("reading x").unwrap_err().contains("say which"));
        assert!(paper.span("reading x 3").unwrap_err().contains("has 2 readings"));
    }
}

#[test]
fn every_spelling_of_a_term_is_the_same() {
    Paper::english().block(
        r#"
word w : s = ∀x. ∃y. ((¬(x = y)) ∧ (love x y)) ⊃ ((person x) ∨ (person y))
proof p : "w" ⊢ s = ax
  reading ∀x∃y. x ≠ y ∧ love x y → person x ∨ person y
  reading forall a. exists b. ~a = b & love a b -> person a | person b
  reading ∀ (λ x → ∃ (\y. ¬x = y ∧ (λ(a, b) -> love a b) (x, y) ⊃ person x ∨ person y))
  reading \forall x. \exists y. \neg x = y \land love x y \to person x \lor person y
  no reading ∀x y. x ≠ y ∧ love x y → person x ∨ person y
"#,
    );
}

#[test]
fn a_variable_never_takes_the_name_of_a_constant() {
    let mut paper = Paper::english();
    paper.block("const x : e\nword xavier : np = x\nsentence a : \"someone loves xavier\" ⊢ s");
    assert_eq!(paper.span("reading a").unwrap(), "∃y. person y ∧ love y x");
}

#[test]
fn inline_sequents_are_decided() {
    let mut paper = Paper::english();
    assert_eq!(paper.span(r"(np ⇒ s) ⇐ np").unwrap(), r"(np \ s) / np");
    assert_eq!(paper.span(r"A ⊢ B / (A \ B)").unwrap(), "true");
    assert_eq!(paper.span(r#""left mary" |/- s"#).unwrap(), "false");
    assert!(paper.span("A * B ⊢ B * A").unwrap_err().contains("is not derivable"));
    assert!(paper.span("A ⊬ A").unwrap_err().contains("is derivable"));
}

#[test]
fn a_goal_that_is_no_answer_keeps_its_continuation() {
    Paper::english().block("sentence q : \"someone\" ⊢ np\n  reading λk. ∃x. person x ∧ k x\nsentence v : \"loves mary\" ⊢ np \\ s\n  readings 1");
}

#[test]
fn words_may_be_ambiguous_or_hold_spaces_and_brackets() {
    Paper::english().block(
        r#"
const y c : e
word mary : np = c
sentence two : "mary left" ⊢ s
  proofs 2
  readings 2
proof second : "mary left" ⊢ s = r\* (m\ ax ax)
  reading leave c
word "New York" : np = y
word "(s)he" : np = y
word New : np / np = lift (λx. x)
word York : np = c
sentence city : "New York left!" ⊢ s
  readings 2
sentence pronoun : "((s)he left)" ⊢ s
  reading leave y
word quoted : □np = y
sentence island : "<quoted> left" ⊢ s
  reading leave y
sentence bare : *"quoted left" ⊢ s
"#,
    );
}

#[test]
fn lift_handles_arguments_that_are_functions() {
    for semantics in ["cbv", "cbn"] {
        Paper::new().block(&format!(
            r#"semantics {semantics}{}
const often : (e → t) → e → t
word often : (np \ s) \ (np \ s) = lift often
word all : s / (np \ s) = lift (λp. ∀x. p x)
word both : np * (np \ s) = lift (m, leave)
word who : (n \ n) / (np \ s) = lift (λp q x. q x ∧ p x)
word one : n = lift person
sentence a : "all left often" ⊢ s
  readings 1
  reading ∀x. often leave x
sentence b : "both" ⊢ s
  reading leave m
sentence c : "one who loves mary" ⊢ n
  reading λk. k (λx. person x ∧ love x m)
word odd : s / (np / np) = lift (λf. leave (f m)) --! needs a CPS meaning
"#,
            ENGLISH
                .lines()
                .filter(|line| !line.contains("one :"))
                .collect::<Vec<_>>()
                .join("\n")
                .replace("= m\n", "= lift m\n"),
        ));
    }
}

#[test]
fn lifted_verbs_give_the_grishin_quantifier_both_scopes_by_name() {
    Paper::new().block(
        r#"
semantics cbn
atom np : e
atom s : t
const m : e
const leave : e → t
const think : e → t → t
word mary : np = lift m
word someone : (s (/) s) (\) np = λh. ∃x. h (λc. c x, λ(k, p). p k)
word left : np \ s = lift leave
word thinks : (np \ s) / s = lift (λp x. think x p)
sentence both : "mary thinks someone left" ⊢ s
  readings 2
  reading think m (∃x. leave x)
  reading ∃x. think m (leave x)
"#,
    );
}

#[test]
fn another_answer_type_is_followed() {
    Paper::new().block(
        "sort w\nanswer w → t\natom np : e\natom s : w → t\nconst m : e\nconst ran : e → w → t\n\
         word mary : np = m\nword ran : np \\ s = lift ran\nsentence a : \"mary ran\" ⊢ s\n  reading λv. ran m v",
    );
}

#[test]
fn the_calculus_decides_what_is_derivable_and_shown() {
    let grishin = r"(A (\) B) * C ⊢ A (\) (B * C)";
    Paper::new().block(&format!("proof p : {grishin} = auto"));
    for (calculus, rules) in [("LG", 31), ("LG0", 27), ("NL", 12)] {
        let items = Paper::new().block(&format!("calculus {calculus}\nshow rules"));
        assert!(matches!(&items[1], Item::Rules { rules: shown, .. } if shown.len() == rules));
    }
    Paper::new().block(&format!("calculus LG0\nrefute {grishin}"));
}

#[test]
fn tidy_drops_a_detour() {
    Paper::new().block("proof p : A * B ⊢ A * B = m* ax' ax'\nassert p = tidy (r/* (r*/ (r\\* (r*\\ p))))");
}

#[test]
fn counts_pass_64_bits() {
    let sentence = format!("{}mary left", "mary thinks ".repeat(30));
    let mut paper = Paper::english();
    paper.block(&format!("sentence deep : \"{sentence}\" ⊢ s\n  readings 1"));
    assert!(paper.span("proofs deep").unwrap().parse::<u128>().unwrap() > u128::from(u64::MAX));
}

#[test]
fn show_lists_proofs_steps_and_terms() {
    let mut paper = Paper::english();
    paper.block_as(BlockMode::Hidden, "sentence x : \"someone loves everyone\" ⊢ s\nproof p : np * (np \\ s) ⊢ s = cut ax' auto\nproof q : A ⊢ A * B / B = ax --! needs brackets");
    let items = paper.block(
        "show x\nshow proofs x\nshow steps p\nproof r : np * (np \\ s) ⊢ s = auto\nshow cps r\nshow lexicon",
    );
    assert!(
        matches!(&items[0], Item::RecalledSentence(x) if matches!(x.analysis, Analysis::Readings { total: 2, .. }))
    );
    assert!(
        matches!(&items[1], Item::Proofs { shown, total, .. } if shown.len() == 7 && *total == 7u8.into())
    );
    assert!(matches!(&items[2], Item::Steps { rewrites, .. } if rewrites.len() == 5));
    let Item::Cps { term, ty, .. } = &items[4] else { panic!("{:?}", items[4]) };
    assert_eq!(format!("{term} : {ty}"), "λ(x, f) k. f (x, k) : e × (e × (t → t) → t) → (t → t) → t");
    assert!(matches!(&items[5], Item::Lexicon(words) if words.len() == 6));
}

#[test]
fn a_file_is_imported_once_however_often_it_is_named() {
    let mut paper = Paper::new();
    paper.files.0 = vec![
        ("atoms", "calculus NL\natom a"),
        ("left", "import \"atoms\"\nproof p : a ⊢ a = ax"),
        ("right", "import \"atoms\""),
    ];
    paper.block("calculus NL\nimport \"left\"\nimport \"right\"\nassert p = ax");
    assert_eq!(paper.scope.tally().proofs, 0);
}

#[test]
fn source_is_highlighted() {
    let source = "proof p : “a” ⊢ s = r\\* ax’ -- why";
    let parts: Vec<_> = highlight(source).into_iter().map(|(range, class)| (&source[range], class)).collect();
    use Highlight::{Comment, Keyword, Phrase, Rule, Symbol};
    assert_eq!(
        parts,
        [
            ("proof", Keyword),
            ("“a”", Phrase),
            ("⊢", Symbol),
            ("r\\*", Rule),
            ("ax’", Rule),
            ("-- why", Comment)
        ]
    );
}

#[test]
fn long_sentences_with_modifiers_stay_far_within_the_budget() {
    let mut paper = Paper::with(Settings { budget: 1_000_000, typeset: true, ..Settings::default() });
    paper.block(ENGLISH);
    let clauses = "((the (one (who (left often)))) ((loves (the (one (who left)))) often)) (and (".repeat(8);
    let end = "))".repeat(8);
    paper.block(&format!(
        r#"
const the : (e → t) → e
const often : (e → t) → e → t
word the : np / n = lift the
word one : n = person
word who : (n \ n) / (np \ s) = lift (λp q x. q x ∧ p x)
word often : (np \ s) \ (np \ s) = lift often
word and : (s \ s) / s = lift (λq p. p ∧ q)
sentence long : "{clauses} mary left {end}" ⊢ s
  readings 1
sentence wrong : *"{clauses} left mary {end}" ⊢ s
"#
    ));
}

#[test]
fn bound_variables_may_state_their_types() {
    let mut paper = Paper::english();
    paper.block(
        r#"
word all : s = ∀p : e → t. ∃x:e. (λ(y : e) (a, b : t). p y /\ a \/ b) x (p m, p x)
sentence x : "all" ⊢ s
  reading ∀p. ∃x. (p x ∧ p m) ∨ p x"#,
    );
}

#[test]
fn words_may_hold_brackets_spaces_and_marks() {
    Paper::english().block(
        r#"
word "<b>the (very) one</b>" : np
word "(s)he" : np
word "St. John Jr." : np
word "no," : s / s
word "," : (s \ s) / s
sentence a : "(<b>the (very) one</b> left)." ⊢ s
sentence b : "(s)he (loves (s)he)" ⊢ s
sentence c : "Mary loves St. John Jr." ⊢ s
sentence d : "Mary left, (mary left), (s)he left." ⊢ s
sentence e : "No, mary left." ⊢ s
sentence f : "Mary left; mary left." ⊢ s --! unknown word `left;`"#,
    );
}

#[test]
fn a_phrase_may_run_over_lines_and_be_followed_by_a_comment() {
    Paper::english().block("word \"a--b\" : np\nsentence x : \"mary\n  loves a--b\" \\vdash s -- a comment");
}

#[test]
fn the_line_breaks_of_word_processors_end_comments_and_statements() {
    for line_break in ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'] {
        let text = format!("atom a -- a comment{line_break}refute a ⊢ a --! is derivable");
        Paper::new().block(&text);
    }
}

#[test]
fn a_declared_name_that_starts_with_lambda_is_no_binder() {
    Paper::new().block(
        "calculus L\natom n : e → t\nconst λόγος : e → t\nword logos : n = λόγος\n\
         sentence s : \"logos\" ⊢ n\n  reading λx. λόγος x\n  reading λx λόγος(x)\n  reading λy. (λόγος) y",
    );
}

#[test]
fn grammars_share_only_the_words_that_they_declare_alike() {
    let grammar = |name: &str, value: &str, constant: &str| {
        format!(
            "grammar {name}\ncalculus L\nfeature f = u v\natom np[f] : e\nconst a b : e\ntype x = np[{value}]\n\
             word it : x = {constant}\nsentence {name}1 : \"it\" ⊢ np[{value}]\n  reading {constant}\n"
        )
    };
    let mut paper = Paper::new();
    for (name, value, constant) in
        [("p", "u", "a"), ("q", "u", "a"), ("r", "v", "a"), ("s", "u", "b"), ("t", "u", "a")]
    {
        paper.block(&grammar(name, value, constant));
    }
    let [q, r, t] =
        ["q", "r", "t"].map(|name| paper.scope.environment.find_grammar(name).unwrap().lexicon[0].clone());
    assert!(std::sync::Arc::ptr_eq(&q, &t) && !std::sync::Arc::ptr_eq(&q, &r));
}
