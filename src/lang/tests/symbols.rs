//! The statements `symbol` and `notation`.

use super::{BlockMode, Paper, paper};

#[test]
fn a_symbol_is_read_and_printed_and_the_standard_one_is_still_read() {
    let mut paper = paper(
        r#"
calculus NL
symbol ◇_x = "◆"
mode x 1
symbol ⊗ = "•"
symbol □ = "□↓" $□_↓$
symbol \ = "-o"
symbol , = "∘"
symbol np = "DP"
atom np s bot
symbol bot = "⊥"
"#,
    );
    for (written, printed) in [
        ("◇_x np ⊗ □_1 s", "◆DP • □↓_1 s"),
        ("◆DP •_1 (□↓s -o ⊥)", "◆DP •_1 (□↓s -o ⊥)"),
        ("np, (s ,_1 <bot>_x)", "DP ∘ (s ∘_1 ⟨⊥⟩_x)"),
    ] {
        assert_eq!(paper.span(written).unwrap(), printed);
        assert_eq!(paper.span(printed).unwrap(), printed);
    }
    paper.block(
        "
derivation d
  DP ∘ DP -o s ⊢ s by -oE
    DP ⊢ DP
    DP -o s ⊢ DP -o s
proof p : np ⊗ s ⊢ ◇_x bot = auto --! `DP • s ⊢ ◆⊥` is not derivable
proof q : np ⊢ ◆np = ◆I Ax --! `◆I` does not give this sequent
",
    );
}

#[test]
fn turnstiles_rules_operators_and_constants_have_symbols() {
    let mut paper = paper(
        r#"
calculus NL
semantics direct
system natural
postulate ass◇ : (A ⊗ B) ⊗ ◇C ⟶ A ⊗ (B ⊗ ◇C)
symbol ⊢ = "⇒"
symbol \E = "<"
symbol Lex = "lex"
symbol ⊃ = "→"
symbol ∀ = "⋀"
symbol ¬ = "not"
symbol love = "♥"
symbol j = "x"
atom np : e
atom s : t
const j : e
const love : e → e → t
word John : np = x
word left : np \ s = λx. ⋀y. not ♥ x y → love y j
derivation d
  "John left" ⇒ s by <
    "John" ⇒ np by lex
    "left" ⇒ np \ s by Lex
derivation e
  (A, B), <C> ⇒ A ⊗ (B ⊗ ◇C) by ass◇
    A, (B, <C>) ⇒ A ⊗ (B ⊗ ◇C) by auto
proof wrong : np ⇒ s = < Ax Ax --! `<` does not give this sequent; it concludes `Δ, Γ ⇒ A`
"#,
    );
    assert_eq!(paper.span("reading d").unwrap(), "⋀y. not ♥ x y → ♥ y x");
    assert_eq!(paper.span("np ⇏ s").unwrap(), "false");
}

#[test]
fn no_symbol_makes_two_things_look_the_same() {
    for statements in [
        r#"symbol ⊕ = "⊗" --! `⊗` would stand both for the connective `⊕` and for the connective `⊗`"#,
        r#"symbol ⊕ = "•" --! the standard spellings are still read"#,
        r#"symbol ⊕ = "+" $⊗$ --! and for the connective `⊗`"#,
        "symbol ⊗ = \"&\"\nsymbol ⊕ = \"&\" --! would stand both",
        "symbol ⊗ = \"&\"\nsymbol ⊗ = \"+\" --! already has a symbol",
        "grammar one\nsymbol ⊗ = \"&\"\ngrammar other\nsymbol ⊕ = \"&\" --! would stand both",
        r#"symbol ⊬ = "⊢" --! would stand both"#,
        r#"symbol ⊗ = ":" --! a part of the language"#,
        r#"symbol ◇ = "□□" --! the symbols that it is made of"#,
        r#"symbol ∧ = "∨" --! and for the operator `∨`"#,
        r#"symbol r\⊗ = "m⊗" --! would stand both"#,
        "calculus NL\nmode x\nsymbol ◇_x = \"◇\" --! and for the connective `◇`",
        "calculus NL\nmode x y\nsymbol ◇_x = \"◆\" $◇_y$ --! and for the connective `◇_y`",
        "calculus NL\nmode x\nsymbol ◇_x = \"◇₁\"\nmode 1 --! and for the connective `◇_1`",
        "calculus NL\nmode x\nsymbol ◇ = \"◆\"\nsymbol ◇_x = \"◆\" --! would stand both",
        "symbol , = \"∘\"\ncalculus NLCL --! would stand both for the comma",
        "atom np s\nsymbol np = \"s\" --! and for the formula `s`",
        "atom np\nsymbol np = \"DP\"\natom DP --! and for the formula `DP`",
        "grammar one\natom np dp\ngrammar other\nsymbol np = \"x\" $dp$ --! and for the formula `dp`",
        "atom np s vp\nsymbol vp = \"v\" $np\\s$ --! the symbols that it is made of",
        "atom s\nrefute S ⊢ s\nsymbol s = \"S\" --! and for a variable above",
        "atom s\nsymbol s = \"sent\" $S$\nrefute S ⊢ s --! and for a variable",
        "const j m : e\nsymbol j = \"john\" $𝐦$ --! and for the constant `m`",
        "proof id : A ⊢ A = ax′\nsymbol cut = \"id\" --! the name both of `cut` and of `id`",
        "symbol cut = \"Cut\"\nproof Cut : A ⊢ A = ax′ --! has a meaning of its own",
        "refute A ⇒ B ⊢ A\nsymbol ⊢ = \"⇒\" --! one meaning above, and another below",
        r#"symbol / = "⊗⊗" --! `r⊗⊗⊗` would be the name both of"#,
        "calculus NL\npostulate ◆E : ◇A ⊢ A\nsymbol ◇ = \"◆\" --! `◆E` would be the name both of",
        r#"symbol ¹ = "∙∙" --! dots mark the structural connectives"#,
        r#"symbol ⊗ = " " --! cannot be typed"#,
        r#"symbol ⊗ = • --! a symbol is declared as in"#,
    ] {
        paper(statements);
    }
}

#[test]
fn a_symbol_for_nothing_is_an_error_at_the_end() {
    let (mut paper, mut errors) = (
        paper("symbol npp = \"NP\"\nsymbol s = \"S\"\nsymbol ◇_y = \"◆\"\nsymbol λ = \"^^\"\natom np s"),
        Vec::new(),
    );
    paper.scope.finish(&mut errors);
    assert_eq!(errors.iter().map(|error| error.span.start().line).collect::<Vec<_>>(), [1, 3, 4]);
}

#[test]
fn symbols_belong_to_their_grammar_and_leave_with_a_fails_block() {
    let mut paper = paper("grammar one\nsymbol ⊗ = \"&\"\ngrammar two extends one\nsymbol ⊗ = \"+\"");
    assert_eq!(paper.span("A ⊗ B").unwrap(), "A + B");
    paper.block("grammar one");
    assert_eq!(paper.span("A ⊗ B").unwrap(), "A & B");
    paper.block_as(BlockMode::Fails, "symbol ⊕ = \"%\"\nrefute A % B ⊢ A ⊕ B");
    assert_eq!(paper.span("A ⊕ B").unwrap(), "A ⊕ B");
}

#[test]
fn chains_of_slashes_group_towards_their_result() {
    let mut paper = Paper::new();
    assert_eq!(paper.span("A / B / C / D").unwrap(), "((A / B) / C) / D");
    assert_eq!(paper.span(r"A \ B \ C \ D").unwrap(), r"A \ (B \ (C \ D))");
    assert!(paper.span(r"A \ B / C").unwrap_err().contains("`notation result-first`"));
    assert!(paper.span(r"A / B / C \ D").unwrap_err().contains(r"`(A / B / C) \ D` or `A / B / (C \ D)`"));
    assert!(paper.span("A ⊗ B ⊗ C").is_err());
}

const STEEDMAN: &str = r#"
calculus L
atom NP : e
atom S : t
word Kim : NP
word sees : (S\NP)/NP
"#;

#[test]
fn the_result_can_come_first() {
    let mut paper = paper(&format!("notation result-first{STEEDMAN}sentence one : \"Kim sees Kim\" ⊢ S"));
    assert_eq!(paper.span(r"S\NP/NP\S").unwrap(), r"((S \ NP) / NP) \ S");
    assert_eq!(paper.span("NP ⇒ S").unwrap(), r"S \ NP");
    paper.block("grammar lambek\nnotation argument-first\nproof p : \"sees\" ⊢ (NP \\ S) / NP = Lex");
}

#[test]
fn steedmans_slash_gets_a_hint_and_cannot_change_under_a_grammar() {
    let mut paper = paper(STEEDMAN);
    paper.block(
        r#"
sentence one : "Kim sees Kim" ⊢ S --! `notation result-first` says so
const leave : e → t
word left : S\NP = leave --! `notation result-first` says so
notation result-first --! one meaning above, and another below
"#,
    );
    let mut paper = Paper::new();
    paper.span(r"A \ B").unwrap();
    paper.block("notation result-first --! one meaning above");
}

#[test]
fn modes_can_be_raised() {
    let mut paper = paper("calculus L\nmode su\natom np");
    assert!(paper.span("◇^su np").unwrap_err().contains("`notation superscripts`"));
    paper.block("notation superscripts");
    assert_eq!(paper.span("<◇_su np>^su ,^su □^{su} np").unwrap(), "⟨◇^su np⟩^su ∘^su □^su np");
}

#[test]
fn round_brackets_do_not_hide_that_a_symbol_is_a_compound() {
    Paper::new()
        .block("calculus L\nconst p q : t\nsymbol q = \"qq\" $(¬p)$ --! the symbols that it is made of");
}

#[test]
fn the_comma_can_be_a_dot_beside_modes() {
    Paper::new().block("calculus NL\nmode i\nsymbol , = \"·\"\natom a\nproof p : a · a \\ a ⊢ a = auto");
}

#[test]
fn the_page_is_told_when_slashes_are_turned_round() {
    let mut paper = Paper::new();
    assert!(paper.block("calculus L").len() == 1 && paper.block("notation superscripts").is_empty());
    assert_eq!(paper.block("notation result-first").len(), 1);
}

#[test]
fn names_that_differ_only_in_how_an_index_is_typed_get_a_warning() {
    paper(
        "
const c_1 c1 c2 c_i ci : e --! `c1` and `c_1` are printed alike
const c₂ : e --! `c₂` and `c2`
const cᵢ : e --! `cᵢ` and `c_i`
const c1′ : e
atom c_1 np12
type np_12 = c_1 --! `np_12` and `np12`
",
    );
}
