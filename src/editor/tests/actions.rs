use super::*;
use crate::editor::corrections;

#[track_caller]
fn ends_with(files: &Files, end: &str) {
    assert!(files.text().ends_with(end), "{}", files.text());
}

#[test]
fn an_elimination_is_offered_with_the_formulas_of_the_words() {
    let files = markdown(&english("derivation d\n  \"John loves Mary\" ⊢ s   by ‸?"));
    assert_eq!(
        files.titles(),
        [r#"Apply `\E`, leaving `"John" ⊢ np` and `"loves", "Mary" ⊢ np \ s`"#, "Leave it to `auto`"]
    );
    let after = files.after("Apply");
    ends_with(
        &after,
        "⊢ s   by \\E\n    \"John\" ⊢ np   by ?\n    \"loves\", \"Mary\" ⊢ np \\ s   by ?\n```\n",
    );
    assert!(after.errors().iter().all(|own| own.starts_with("this proof has a hole")));
}

#[test]
fn nothing_is_offered_that_is_wrong() {
    let titles = |line: &str| markdown(&english(&format!("derivation d\n  ‸{line} by ?"))).titles();
    assert_eq!(titles("\"John\" ⊢ np"), ["Close with `Lex`", "Leave it to `auto`"]);
    assert_eq!(titles("\"John\" ⊢ s"), [""; 0]);
}

#[test]
fn a_hole_in_a_term_gets_a_hole_for_each_premise() {
    let after = markdown(&lg(r"proof p : A * (A \ B) ⊢ B = r\* ‸?")).after(r"Apply `m\`");
    ends_with(&after, "= r\\* (m\\ ? ?)\n```\n");
}

#[test]
fn new_lines_keep_the_margin_of_a_quotation_or_a_list() {
    let quoted =
        markdown("> ```lg\n> calculus L\n> derivation d\n>   A ⊢ B / (A \\ B) by ‸? -- lifting\n> ```\n");
    ends_with(&quoted.after("Apply `/I`"), "by /I -- lifting\n>     A, A \\ B ⊢ B   by ?\n> ```\n");
    let listed = markdown("1. ```lg\n   calculus L\n   proof p : A ⊢ B / (A \\ B) = ‸auto\n   ```\n")
        .after("Write out");
    assert!(listed.text().contains("\n   derivation p\n     A ⊢ B / (A \\ B)   by /I\n       A, A \\ B ⊢ B"));
    assert_eq!(listed.errors(), [""; 0]);
}

#[test]
fn auto_is_written_out_with_the_reading_that_is_claimed() {
    let words = "word all : s / (np \\ s) = λp. ∀x. p x\nword some : (s / np) \\ s = λp. ∃y. p y";
    for reading in ["∀x. ∃y. love x y", "∃y. ∀x. love x y"] {
        let paper =
            english(&format!("{words}\nproof p : \"all loves some\" ⊢ s = ‸auto\n  reading {reading}"));
        let after = markdown(&paper).after("Write out");
        assert!(!after.text().contains("auto") && after.errors().is_empty(), "{}", after.text());
    }
}

#[test]
fn only_the_auto_at_the_cursor_is_written_out() {
    let tree = "derivation d\n  \"John loves Mary\" ⊢ s\n    \"John\" ⊢ np by auto\n    ‸\"loves Mary\" ⊢ np \\ s by auto";
    let after = markdown(&english(tree)).after("Write out");
    ends_with(
        &after,
        "np by auto\n    \"loves Mary\" ⊢ np \\ s by /E\n      \"loves\" ⊢ (np \\ s) / np   by Lex\n      \"Mary\" ⊢ np   by Lex\n```\n",
    );
}

#[test]
fn the_claims_that_are_missing_are_added_once() {
    let files = markdown(&english("sentence ‸c : \"John loves Mary\" ⊢ s -- plain\n  readings 1"))
        .after("Add the claims");
    ends_with(&files, "-- plain\n  readings 1\n  proofs 1\n  reading love j m\n```\n");
    assert_eq!((files.errors(), files.titles()), (vec![], vec![]));
    assert_eq!(markdown(&english("sentence ‸c : *\"loves John\" ⊢ s")).titles(), [""; 0]);
}

#[test]
fn no_count_is_claimed_of_a_phrase_with_a_schema() {
    let paper = english(
        "word and : (X \\ X) / X = λq p. p ⊓ q\nsentence ‸c : \"John loves Mary and loves John\" ⊢ s",
    );
    ends_with(&markdown(&paper).after("Add the claims"), "⊢ s\n  reading love j m ∧ love j j\n```\n");
}

#[test]
fn actions_work_in_latex_and_in_an_imported_file() {
    let paper = "\\documentclass{article}\n\\begin{document}\n  \\begin{lg}\n    proof p : A ⊢ A = ‸?\n  \\end{lg}\n\\end{document}\n";
    assert!(Files::new(&[("p.tex", paper)]).after("Close with").text().contains("A = ax′\n"));
    let files = Files::new(&[
        ("p.md", &lg("calculus L\nimport \"x.lg\"")),
        ("x.lg", "derivation d\n  A ⊢ A by ‸?\n"),
    ]);
    assert_eq!(files.after("Close with").sources[1].text(), "derivation d\n  A ⊢ A by Ax\n");
}

#[test]
fn each_suggestion_can_be_taken() {
    let slips = [
        ("lvoes", "loves", english("sentence c : \"John lvoes Mary\" ⊢ s")),
        ("lvoe", "love", english("word likes : (np \\ s) / np = λy x. (lvoe) x y")),
        ("nq", "np", english("word Ann : nq")),
        ("wrod", "word", english("wrod Ann : np")),
        ("hiden", "hidden", lg("atom s").replace("lg", "lg hiden")),
        ("clase", "clause", english("sentence clause : \"John loves Mary\" ⊢ s") + "See [@clase].\n"),
    ];
    for (typo, meant, text) in slips {
        let files = markdown(&text);
        let action =
            files.findings().iter().flat_map(corrections).next().unwrap_or_else(|| panic!("none for {typo}"));
        assert_eq!(files.edited(vec![action.edit]).text(), text.replace(typo, meant));
    }
}

#[test]
fn a_hole_under_a_schema_has_its_steps() {
    let files = markdown(&english("word and : (X \\ X) / X\nderivation d\n  \"John and Mary\" ⊢ np   by ‸?"));
    let after = files.after(r#"Apply `\E`, leaving `"John" ⊢ np` and"#);
    assert_eq!(after.errors().iter().filter(|own| own.starts_with("this proof has a hole")).count(), 2);
}

#[test]
fn a_rule_with_endless_ways_crowds_out_no_other() {
    let grammar =
        "calculus NL\nsemantics direct\nmode i\nexternal ⊗ ◇_i\natom np s\nword J : ◇□np\nword l : np \\ s";
    let titles = markdown(&lg(&format!("{grammar}\nderivation d\n  \"J l\" ⊢ □◇s   by ‸?"))).titles();
    assert!(titles[..5].iter().any(|own| own.starts_with("Apply `□I`")), "{titles:#?}");
}
