//! What holds of random input.

use super::*;
use crate::lang::highlight;
use crate::logic::random::{Dice, for_all};
use crate::logic::{Calculus, Combinator, Style, System, same_steps};

#[test]
fn printing_then_parsing_is_the_identity_on_sequents_and_proofs() {
    for_all(300, |dice| {
        let derivation = dice.derivation(4);
        let items =
            Paper::new().block(&format!("atom a b\nproof p : {} = {derivation}", derivation.conclusion()));
        let Item::Proof(proof) = &items[1] else { panic!("no proof") };
        assert_eq!(proof.lemma.derivation().conclusion(), derivation.conclusion());
        assert!(same_steps(proof.lemma.derivation(), &derivation));
    });
}

#[test]
fn every_cps_term_has_the_type_of_its_sequent() {
    for_all(300, |dice| {
        let (derivation, semantics) = (dice.derivation(3), dice.pick(&["cbv", "cbn"]));
        let text = format!(
            "semantics {semantics}\nsort u v\natom a : u\natom b : v\nproof p : {} = {derivation}\nshow cps p",
            derivation.conclusion()
        );
        let Some(Item::Cps { term, ty, .. }) = Paper::new().block(&text).pop() else { panic!("no term") };
        Paper::new().block(&format!("sort u v\natom proof : {ty}\nword it : proof = {term}"));
    });
}

/// Cuts, repeats and replaces stretches of `text`.
fn mangle(dice: &mut Dice, text: &str) -> String {
    const SPLINTERS: &[&str] = &[
        "[", "]", "·", "∘", "_v", "#B", "⟩", "(", ")", "\"", "“", "<", ">", "\\", "λ", "?", ".", ",", ":",
        "=", "⊢", "⊬", "\n", "\n  ", "\t", " ", "--", "–", "\u{301}", "\u{200b}", "ﬁ", "𝑛", "₀", "⁰", "∀",
        "'", "cut", "auto", "by", "mirror", "lift", "reading", "no", "0", "\r", "\0", "\\otimes", "é",
        "\u{fe0f}", "\u{1161}",
    ];
    let mut text = text.to_owned();
    for _ in 0..1 + dice.below(4) {
        let start = text.floor_char_boundary(dice.below(text.len() + 1));
        let end = text.ceil_char_boundary(start + dice.below(3) * dice.below(6));
        let from = text.floor_char_boundary(dice.below(text.len() + 1));
        let stretch = text[from..text.ceil_char_boundary(from + dice.below(20))].to_owned();
        let splinter = dice.pick(SPLINTERS);
        text.replace_range(start..end, dice.pick(&["", splinter, splinter, &stretch]));
    }
    text
}

/// `errors` are those of `text`, which can also be highlighted.
#[track_caller]
fn assert_no_bug(text: &str, errors: &[Diagnostic]) {
    assert!(errors.iter().all(|error| !error.message.contains("bug in lgbook")), "{text}");
    assert!(highlight(text).iter().all(|(range, _)| text.get(range.clone()).is_some()), "{text}");
}

#[test]
fn mangled_grammars_and_structures_get_errors_and_never_a_panic() {
    const SHOW_ALL: &str = "\nshow natural d\nshow gentzen d\nshow algebraic d\nshow prawitz d\nshow cutfree d\nshow steps d\nshow cps d\nshow term d";
    const GRAMMARS: &[&str] = &[
        "calculus NL\nmode v 1\npostulate P : (A ⊗ B) ⊗_v ◇_1 C ⊣⊢ A ⊗ (B ⊗_v ◇_1 C)\nexternal ⊗ ⊗_v\nderivation d\n  (s / s, s / np) ,_v ⟨x : □_1 np⟩_1 ⊢ s by P\n    s / s, (s / np ,_v ⟨□_1 np⟩_1) ⊢ s by ?",
        "calculus LP\nderivation d\n  \"left\", \"mary\" ⊢ leave m : s by /E\n    \"mary\" ⊢ s / (np \\ s)\n      \"mary\", p : np \\ s ⊢ p m : s\n        \"mary\" ⊢ np\n        np \\ s ⊢ np \\ s\n    \"left\" ⊢ np \\ s\n  reading leave m",
        "calculus L\nsystem gentzen\nderivation l (f : A, B ⊢ C)\n  A ⊗ B ⊢ C\n    A, B ⊢ C\nderivation d\n  \"mary\" , \"left\" ⊢ s by cut\n    \"mary left\" ⊢ np ⊗ (np \\ s) by auto\n    np ⊗ (np \\ s) ⊢ s by l\n      np, np \\ s ⊢ s by \\L Ax Ax",
        "calculus NLCL\nderivation d\n  s // (np \\\\ s) · np \\ s ⊢ s by λ\n    s // (np \\\\ s) ∘ λx. x · np \\ s ⊢ s\n      s // (np \\\\ s) ⊢ s // (np \\\\ s)\n      (#C · 𝐈) · np \\ s ⊢ np \\\\ s by auto",
        "calculus NL\nsystem display\nproof d : ·◇·□np .*. (np \\ s) ⊢ s = cut (auto : ·◇·□np ·⊗· (np \\ s) ⊢ np ⊗ (np \\ s)) (mirror auto)\nshow display d\nshow focused d",
        "calculus NL\nsemantics polarised\nnegative s n\nderivation d\n  \"mary\" ·⊗· \"left\" ⊢ s by r\\*\n    \"left\" ⊢ \"mary\" ·\\· s by ↼\n      [np \\ s] ⊢ \"mary\" ·\\· s by \\L ax⁺ auto\n  reading leave m",
        "calculus L\nfeature f = a b\natom v[f] w[f, f]\nword u : (X \\ v[N]) / w[N, _] for X in v[a], s\nword t : w[b, a]\nproof d : v, \"u t\" ⊢ v[b] = auto\n  proofs 1\ngrammar h extends g\ncalculus NL\nrefute \"t u\" ⊢ v",
    ];
    let run = |text: &str, mode| {
        let settings = Settings { budget: 200_000, ..Settings::default() };
        let mut paper = Paper::with(settings);
        paper.block("atom np : e\natom s n : t\nconst m : e\nconst leave : e → t\nword mary : np = m\nword left : np \\ s = lift leave\ngrammar g");
        paper.look = Look {
            terms: text.len().is_multiple_of(2),
            prawitz: text.len().is_multiple_of(3),
            table: text.len().is_multiple_of(7).then_some(true),
            combinators: text.len().is_multiple_of(5),
            ..Look::default()
        };
        paper.run(&format!("{text}{SHOW_ALL}"), mode).1
    };
    for grammar in &GRAMMARS[1..] {
        assert_eq!(
            run(grammar, BlockMode::Shown).iter().map(super::told).collect::<Vec<_>>(),
            [""; 0],
            "{grammar}"
        );
    }
    for_all(1_000, |dice| {
        let grammar = dice.pick(GRAMMARS);
        let text = mangle(dice, grammar);
        let errors = run(&text, dice.pick(&[BlockMode::Shown, BlockMode::Fails]));
        assert_no_bug(&text, &errors);
    });
}

/// What the page offers to copy, and `lgbook prove` prints.
#[test]
fn a_derivation_in_any_system_reads_back_from_its_outline() {
    for_all(300, |dice| {
        let name = dice.pick(&["NL", "L", "NLP", "LP", "NLCL", "LG"]);
        dice.calculus = Calculus::named(name);
        let (original, system) =
            (dice.derivation(3), dice.pick(&[System::Natural, System::Gentzen, System::Display]));
        if !dice.calculus.offers(system)
            || original.conclusion().atoms().into_iter().any(|atom| Combinator::of(atom).is_some())
        {
            return;
        }
        let proof = dice.calculus.translate(&original, system, original.conclusion().clone()).unwrap();
        let style = Style { has_lambdas: false, ..proof.system().notation() };
        let text = format!(
            "calculus {name}\nsystem {}\natom a b\nderivation d\n{}",
            system.keyword(),
            proof.outline(style, 1)
        );
        let Some(Item::Proof(read)) = Paper::new().block(&text).pop() else { panic!("no proof") };
        assert_eq!(
            read.drawing.derivation.outline(style, 1).to_string(),
            proof.outline(style, 1).to_string()
        );
    });
}

#[test]
fn mangled_rules_get_errors_and_never_a_panic() {
    const GRAMMARS: &[&str] = &[
        "calculus L\nsystem gentzen\nconnective A & B : A × B\nconnective q(A, B, C) : (A → B) → C\nstructure ε\nrule &L : Γ[x : A] ⊢ M x : C ⟹ Γ[p : A & B] ⊢ M (π₁ p) : C\nrule qL : Δ[x : A] ⊢ M x : B ; Γ[y : C] ⊢ N y : D ==> Γ[Δ[z : q(A, B, C)]] ⊢ N (z M) : D for A in a, b\nrule u : Γ[Δ] ⊢ C ⟹ Γ[ε, Δ] ⊢ C\nword w : q(a, b, b) & a\nderivation d\n  ε, \"w\", a \\ b ⊢ b by …\n    a, a \\ b ⊢ b by auto\n  proofs 1\nshow rules",
        "calculus CCG\ncombinators >B <Bx2 >S\nraise a to b / (b \\ a)\nword u : a\nword v : b \\_⋄ a /_^ a\nderivation d\n  \"u v u\" ⊢ b\n    \"u\", \"v\" ⊢ b /_⋄ a by ...\n      \"u\" ⊢ a\n      \"v\" ⊢ b \\_⋄ a /_⋄ a\n    \"u\" ⊢ a\nsentence x : \"u v u\" ⊢ b\n  proofs 1\nshow proofs x",
    ];
    let run = |text: &str, mode| {
        let mut paper = Paper::with(Settings { budget: 200_000, ..Settings::default() });
        paper.run(&format!("atom a b : t\n{text}"), mode).1
    };
    for grammar in GRAMMARS {
        assert_eq!(run(grammar, BlockMode::Shown).iter().map(told).collect::<Vec<_>>(), [""; 0], "{grammar}");
    }
    for_all(1_000, |dice| {
        let grammar = dice.pick(GRAMMARS);
        let text = mangle(dice, grammar);
        let errors = run(&text, dice.pick(&[BlockMode::Shown, BlockMode::Fails]));
        assert_no_bug(&text, &errors);
    });
}

#[test]
fn mangled_text_gets_errors_and_never_a_panic() {
    const STATEMENTS: &[&str] = &[
        "proof t (f : A ⊢ B) (g : B ⊢ C) : A ⊢ C = cut f g\nproof p : np * (np \\ s) ⊢ s = t ax' (r\\* (m\\ ax ax))\nshow steps p\nshow cps p",
        "derivation d (h : n ⊢ n)\n  \"mary left\" ⊢ s by r\\*\n    np \\ s ⊢ np \\ s\n      np ⊢ np by auto\n      s ⊢ s\n  reading leave m",
        "sentence x : \"Someone (loves <everyone>).\" ⊢ s\n  proofs 7\n  no reading ∀x y. ¬love x y ∨ x = y\nshow proofs x",
        "word \"a b\" : ◇□np / (₀s)¹ = λ(k, _). k m -- why\ntype v = np (\\) s\nsort w\nconst c : (e * w) -> t\nsentence y : *\"a b left\" |- v",
        "proof u : np ⊢ s (+) (s (\\) np) = tidy (dual (mirror (auto : s * (s \\ np) ⊢ np)))\nassert u = cut ? u\nshow rules ax m* r^0_0\nimport \"x\"",
        "const f : ⟨e, ⟨e, t⟩⟩\nword z : s = ∀x∃y[f(x, y) ↔ □(ιz(f z z) ∈ (λuλv. f(u)(v))(x) ⊓ person)] || \\iota x. x",
        "reading x 1",
        "\"mary left\" ⊬ np \\ s",
    ];
    for_all(1_500, |dice| {
        let statements = dice.pick(STATEMENTS);
        let text = mangle(dice, statements);
        let mut paper = Paper::english();
        let (_, errors) = paper.run(&text, dice.pick(&[BlockMode::Shown, BlockMode::Fails]));
        assert_no_bug(&text, &errors);
        drop(paper.span(&text));
    });
}
