//! What trees keep of their source, how authors cut them, and where they go on a page.

use crate::printing::{GRAMMAR, Page, block, errors};
use crate::support::{Book, in_project};

const MORE: &str = r"```lg hidden
type vp = np \ s
type tv = vp / np
const run : e → t
const think : t → e → t
word sees : tv = love
word runs : vp = λw. run w
word thinks : vp / s = think
word and : (X \ X) / X for X in s, vp = λr l. l ⊓ r
```
";

/// It is wider than a line of A4, and narrower than a window or a page on its side.
pub(crate) const LONG: &str =
    "sentence long : \"John thinks Mary thinks John thinks Mary thinks John sees Mary\" ⊢ s";

pub(crate) fn paper(front: &str, text: &str) -> Book {
    Book::new().with("papers/x.md", format!("---\ntitle: T\n{front}\n---\n\n{GRAMMAR}{MORE}\n{text}"))
}

fn page(flags: &str, statements: &str) -> Page {
    Page::of(&format!("{MORE}\n{}", block(flags, statements)))
}

/// The text of each step of the trees in HTML, with its premises before it and `|` between its lines.
fn steps(flags: &str, statements: &str) -> Vec<String> {
    let text = |step: &str| -> String {
        let step = step.split("<span class=\"lg-rule\"").next().unwrap().split("</div>").next().unwrap();
        step.replace("<br>", "| ").split('<').filter_map(|part| Some(part.split_once('>')?.1)).collect()
    };
    page(flags, statements)
        .html
        .split("class=\"lg-sequent")
        .skip(1)
        .map(|step| text(step).trim().to_owned())
        .collect()
}

#[test]
fn meanings_and_abbreviations_stay_as_they_were_written() {
    let steps = steps("prawitz terms", "sentence x : \"John runs and sees Mary\" ⊢ s");
    for step in [
        r"λw. run w | vp",
        r"λr l. l ⊓ r | (vp \ vp) / vp",
        r"love | tv",
        r"run ⊓ love m | vp",
        r"run j ∧ love m j | s",
    ] {
        assert!(steps.iter().any(|own| own == step), "`{step}` is not in {steps:#?}");
    }
}

#[test]
fn a_proof_that_is_translated_keeps_its_abbreviations() {
    let grammar = "grammar g\ncalculus NL\nsemantics cbv\nsystem natural\natom a\ntype v = a / a\ntype w = v / a\nword f : w\nword c : a";
    let steps = steps("", &format!("{grammar}\nsentence x : \"f c c\" ⊢ a"));
    assert_eq!(steps[..3], ["f ⊢ w", "c ⊢ a", "f, c ⊢ v"]);
}

#[test]
fn a_meet_of_truth_values_is_a_conjunction() {
    let steps = steps("prawitz terms", "sentence x : \"John runs and Mary sleeps\" ⊢ s");
    assert_eq!(steps.last().unwrap(), "run j ∧ sleep m | s");
}

#[test]
fn stated_terms_name_the_hypotheses() {
    let tree = r#"derivation d
  "John", "sees" ⊢ λobj. love obj j : s / np
    "John", "sees", np ⊢ love obj j : s
      "John" ⊢ np
      "sees", np ⊢ vp
        "sees" ⊢ tv
        np ⊢ np"#;
    let expected = [
        "obj ⊢ obj : np",
        "sees, obj ⊢ love obj : vp",
        "John, sees, obj ⊢ love obj j : s",
        "John, sees ⊢ λobj. love obj j : s / np",
    ];
    assert_eq!(steps("", tree)[2..], expected);
}

#[test]
fn two_hypotheses_on_one_line_never_share_a_name() {
    let tree = r#"derivation d
  np, "sees", np ⊢ s
    np ⊢ v : np
    "sees", np ⊢ love v : vp
      "sees" ⊢ tv
      np ⊢ np"#;
    assert_eq!(steps("", tree).last().unwrap(), "v : np, sees, x : np ⊢ love x v : s");
}

#[test]
fn a_hypothesis_keeps_its_formula_where_no_leaf_shows_it_or_its_name_would_mislead() {
    let tree = |name: &str, line: &str| {
        let tree = format!(
            "derivation d\n  \"John\", \"sees\" ⊢ s / np\n    \"John\", \"sees\", {name} : np ⊢ s by auto\n{line}"
        );
        steps("", &tree).into_iter().rev().nth(1).unwrap()
    };
    assert_eq!(tree("y", ""), "John, sees, y ⊢ s");
    assert_eq!(tree("s", ""), "John, sees, s : np ⊢ s");
    let lemma = "proof l : np, vp ⊢ s = auto\nderivation d\n  vp ⊢ np \\ s\n    y : np, vp ⊢ s by l";
    assert!(steps("", lemma).contains(&"y : np, vp ⊢ s".to_owned()));
}

#[test]
fn premises_that_are_put_into_each_other_stand_as_they_were_written() {
    let (major, minor) = ("    np ⊗ vp ⊢ np ⊗ vp\n", "    np, vp ⊢ s by auto\n");
    let first = |premises: [&str; 2]| {
        steps("", &format!("derivation d\n  np ⊗ vp ⊢ s by ⊗E\n{}", premises.concat())).remove(0)
    };
    assert_eq!(first([major, minor]), "np ⊗ vp ⊢ np ⊗ vp");
    assert_eq!(first([minor, major]), "np ⊢ np");
    let words = steps("", "derivation d\n  \"John\", \"runs\" ⊢ s\n    \"runs\" ⊢ vp\n    \"John\" ⊢ np");
    assert_eq!(words[0], "John ⊢ np");
}

#[test]
fn an_abbreviation_cannot_hide_a_hypothesis() {
    let lemma = "derivation d (h : np ⊢ np \\ s)\n  \"John\", \"Mary\" ⊢ s\n    \"John\" ⊢ np\n    \"Mary\" ⊢ np \\ s by h";
    let told = errors(&block("", &format!("{lemma}\n  abbreviate \"Mary\"")));
    assert!(told.contains("rests on a hypothesis"), "{told}");
}

#[test]
fn a_subtree_is_abbreviated_to_its_words_under_dots() {
    let sentence =
        "sentence x : \"Mary thinks John sees Mary.\" ⊢ s\n  abbreviate \"John sees Mary\"\n  proofs 1";
    assert_eq!(steps("", sentence)[2], "⋮ John, sees, Mary ⊢ s");
    let stacked = steps("prawitz terms", sentence);
    assert_eq!(stacked[4..6], ["⋮ John sees Mary | love m j | s", "think (love m j) | vp"]);
    assert_eq!(page("", sentence).count(["lg-name\">⋮", "\\hypo{\\vdots}", "hypo($⋮$)"]), 1);
}

#[test]
fn what_is_abbreviated_is_still_checked() {
    let tree = "derivation d\n  \"John\", \"sees\", \"Mary\" ⊢ s\n    \"John\" ⊢ np\n    \"sees\", \"Mary\" ⊢ np \\ s by \\E\n      \
        \"sees\" ⊢ (np \\ s) / np\n      \"Mary\" ⊢ np\n  abbreviate \"sees Mary\"";
    assert!(errors(&block("", &tree.replace("sees", "loves"))).contains("x.md:20:"));
}

#[test]
fn a_named_piece_stands_apart() {
    let page = page("", "sentence x : \"Mary thinks John runs\" ⊢ s\n  piece Q = \"John runs\"\nshow tree x");
    assert_eq!(page.trees(), 3);
    assert_eq!(page.count(["<var>Q</var> =", "Subderivation $Q$", "Subderivation $Q$"]), 1);
}

#[test]
fn words_that_pick_no_subtree_are_an_error_at_their_place() {
    for (line, column, message) in [
        ("abbreviate \"John loves\"", 15, "the smallest that has them is \"John loves Mary\""),
        ("abbreviate \"Bill\"", 15, "no tree of this statement has these words"),
        ("abbreviate \"\"", 15, "no tree of this statement has these words"),
        ("piece D = \"John loves Mary\"", 14, "they are the whole tree"),
        ("piece Lex = \"loves Mary\"", 9, "give the piece another name"),
        ("piece \"loves Mary\"", 9, "write `piece NAME = "),
    ] {
        let told = errors(&block("", &format!("sentence x : \"John loves Mary\" ⊢ s\n  {line}")));
        assert!(told.contains(message) && told.contains(&format!("x.md:18:{column}")), "{told}");
    }
    let twice = "sentence x : \"John loves Mary\" ⊢ s\n  piece D = \"loves Mary\"\n  piece D = \"John\"";
    assert!(errors(&block("", twice)).contains("`D` names two pieces"));
}

#[test]
fn a_flag_without_effect_gets_a_warning_whether_or_not_a_page_is_made() {
    let focused = "grammar g\ncalculus NL\nsemantics polarised\natom a\nword w : a\nsentence x : \"w\" ⊢ a";
    let (proof, sentence) = ("proof p : np ⊢ np = auto", "sentence x : \"John runs\" ⊢ s");
    for (flags, statements, is_idle) in [
        ("terms", focused, true),
        ("terms prawitz", focused, false),
        ("terms", sentence, false),
        ("terms no-trees", sentence, true),
        ("terms hidden", sentence, true),
        ("prawitz", "grammar g\ncalculus LG\nproof p : A ⊘ B ⊢ A ⊘ B = auto", true),
        ("fold", proof, true),
        ("fold", focused, false),
        ("combinators", proof, true),
        ("no-trees", proof, true),
        ("parts", sentence, true),
        ("landscape", "atom a", true),
        ("brief", "atom a", false),
    ] {
        let book = paper("", &block(flags, statements));
        for command in ["check", "build"] {
            let findings = book.run(&[command, "--format", "json"]).exits(0).findings();
            let columns: Vec<_> =
                findings.iter().map(|own| (own.column, own.message.contains("has no effect here"))).collect();
            assert_eq!(
                columns,
                Vec::from_iter(is_idle.then_some((7, true))),
                "{command} {flags}: {findings:?}"
            );
        }
    }
}

fn printed(front: &str, text: &str) -> [String; 2] {
    let book = paper(front, text);
    book.run(&["build", "--to", "latex,typst", "--strict"]).exits(0);
    ["book/latex/x.tex", "book/typst/x.typ"].map(|path| book.read(path))
}

#[test]
fn a_tree_that_print_cuts_is_whole_in_a_window_and_on_a_sideways_page() {
    assert!(printed("", &block("prawitz", LONG)).iter().all(|text| text.contains("Subderivation")));
    let turned = page("prawitz landscape", LONG);
    assert_eq!(turned.trees(), 1);
    assert_eq!(turned.count(["lg-wide", "\\begin{lgsideways}", "#page(flipped: true"]), 1);
    let listed = format!("- An item\n\n  ```lg landscape\n  {LONG}\n  ```\n");
    paper("", &listed)
        .run(&["build", "--to", "latex"])
        .exits(0)
        .says("a page cannot be turned inside a list");
}

#[test]
fn a_published_tree_is_in_two_pieces_on_paper_and_whole_on_the_web() {
    let text = std::fs::read(in_project("tests/cases/argument-clusters.md")).unwrap();
    let book = Book::new().with("papers/x.md", text);
    book.run(&["build", "--to", "html,latex,typst", "--strict"]).exits(0);
    let [html, latex, typst] =
        ["html/x.html", "latex/x.tex", "typst/x.typ"].map(|path| book.read(&format!("book/{path}")));
    assert!(html.contains("lg-wide") && !html.contains("lg-part-1"));
    assert_eq!([&latex, &typst].map(|text| text.matches("Subderivation").count()), [1, 1]);
    assert!(latex.contains(r"{}\sqcap \\") && !latex.contains(r"(\mathit{VP}/\mathit{NP})/"), "{latex}");
}

#[test]
fn each_instance_of_a_schema_has_its_own_meaning() {
    let sentence = "word or : (X \\ X) / X = ⊔\nsentence x : \"(John (runs or sleeps)) or (Mary runs)\" ⊢ s";
    assert_eq!(steps("prawitz terms", sentence).last().unwrap(), "run m ∨ sleep j ∨ run j | s");
}

#[test]
fn a_tree_takes_both_columns_if_that_saves_a_cut() {
    let floats = |flags, phrase: &str| {
        let [latex, typst] =
            printed("classoption: twocolumn", &block(flags, &format!("sentence x : \"{phrase}\" ⊢ s")));
        assert!(!latex.contains("Subderivation"));
        assert_eq!(latex.contains("\\begin{figure*}"), typst.contains("#lg-figure(wide: true)"));
        latex.contains("See the tree on page") && latex.contains("Derivation of (1)")
    };
    assert!(floats("", "John thinks Mary thinks John runs") && floats("wide", "John runs"));
    assert!(!floats("", "John runs"));
}

#[test]
fn a_long_list_of_names_wraps_before_its_colon() {
    let names: Vec<_> = ('a'..='n').map(|letter| format!("name{letter}")).collect();
    let page = page("", &format!("const k : e\nconst {} : t", names.join(" ")));
    assert_eq!(page.count(["<td class=\"lg-math\">: </td>", "}{:}{", "], $:$, "]), 2);
    assert!(page.latex.matches("\\lgrow").count() > 3);
}
