//! Hovers, definitions and completions.

use super::*;
use crate::editor::{HoverPart, Utf16Position, completions, definitions, hover};

const BIB: &str = "@article{lambek1958,\n  title = {The Mathematics of Sentence Structure},\n}\n";

fn shown(files: &Files) -> Option<String> {
    let text = |part| match part {
        HoverPart::Prose(text) | HoverPart::Lg(text) | HoverPart::Verbatim(text) => text,
    };
    Some(hover(&files.inspected(), &files.cursor)?.parts.into_iter().map(text).collect::<Vec<_>>().join("\n"))
}

fn lines(files: &Files) -> Vec<String> {
    let found = definitions(&files.inspected(), &files.cursor);
    found.iter().map(|own| format!("{}:{}", own.source.path().display(), own.start().line)).collect()
}

fn offered(files: &Files) -> Vec<String> {
    completions(&files.inspected(), &files.under_cursor(), files.cursor.offset)
        .items
        .into_iter()
        .map(|own| own.text)
        .collect()
}

#[test]
fn a_word_shows_the_entries_that_its_grammar_has() {
    let text = "word the : np / np\ngrammar a\nword the : s / s\ngrammar b\nword the : s / np -- odd\nrefute \"T‸he\" ⊢ s";
    let files = markdown(&english(text));
    assert_eq!(shown(&files).unwrap(), "word the : np / np\nword the : s / np");
    assert_eq!(lines(&files), ["paper.md:10", "paper.md:14"]);
}

#[test]
fn a_sentence_shows_its_readings_wherever_it_is_named() {
    let paper = english("sentence clause : \"John loves Mary\" ⊢ s");
    for text in [
        paper.replace("clause", "‸clause"),
        format!("`lg:reading clau‸se`\n\n{paper}"),
        format!("{paper}@‸clause\n"),
    ] {
        assert_eq!(shown(&markdown(&text)).unwrap(), "It has 1 reading.\nreading love j m");
    }
}

#[test]
fn a_proof_shows_its_tree_and_a_hole_its_goal() {
    let tree =
        shown(&markdown(&lg("proof id : A ⊢ A = ax′\nproof p : A / B ⊢ A / B = m/ id id\nshow ‸p"))).unwrap();
    assert!(tree.contains("─ id") && tree.ends_with("A / B ⊢ A / B"), "{tree}");
    let goal = shown(&markdown(&lg(r"proof p : A * (A \ B) ⊢ B = r\* (m\ ? ‸?)")));
    assert_eq!(goal.unwrap(), "The goal is\nB ⊢ B");
    assert!(shown(&markdown(&lg("proof p : A ⊢ B / (A \\ B) = au‸to"))).unwrap().contains("r⊗/"));
}

#[test]
fn a_wrong_proof_shows_no_tree() {
    assert_eq!(shown(&markdown(&lg("proof ‸p : A ⊢ B = ax"))).unwrap(), "proof p : A ⊢ B = ax");
}

#[test]
fn a_bound_variable_and_a_hypothesis_are_not_what_has_their_name() {
    assert_eq!(lines(&markdown(&english("word self : np / np = λj. ‸j"))), [""; 0]);
    assert_eq!(lines(&markdown(&lg("proof f : A ⊢ A = ax′\nproof g (f : A ⊢ B) : A ⊢ B = ‸f"))), [""; 0]);
}

#[test]
fn what_a_fails_block_declares_ends_with_it() {
    let text = "```lg fails\natom a\nproof p : a ⊢ a * a = ax\n```\n```lg\natom a\nrefute ‸a ⊢ a * a\n```\n";
    assert_eq!(lines(&markdown(text)), ["paper.md:6"]);
}

#[test]
fn definitions_are_found_in_imports_inputs_and_bibliographies() {
    let paper = lg("import \"sub/english.lg\"\nrefute \"‸John\" ⊢ s");
    assert_eq!(lines(&Files::new(&[("p.md", &paper), ("sub/english.lg", ENGLISH)])), ["sub/english.lg:6"]);
    let main = "\\documentclass{article}\n\\begin{document}\n\\input{a}\n\\lgspan{‸np}\n\\end{document}\n";
    assert_eq!(
        lines(&Files::new(&[("p.tex", main), ("a.tex", "\\begin{lg}\natom np\n\\end{lg}\n")])),
        ["a.tex:2"]
    );
    let cited =
        Files::new(&[("p.md", "---\nbibliography: r.bib\n---\n[see @lam‸bek1958]\n"), ("r.bib", BIB)]);
    assert_eq!((lines(&cited), shown(&cited).unwrap()), (vec!["r.bib:1".into()], BIB.trim().into()));
}

#[test]
fn completion_follows_the_place_in_a_statement_that_cannot_be_read_yet() {
    let cases: [(&str, &[&str]); 12] = [
        ("proof p : A ⊢ A = auto\n  proo‸", &["proofs", "proof"]),
        ("sentence c : \"John lo‸", &["loves"]),
        ("word Ann : n‸", &["np"]),
        ("word Ann : np = lo‸", &["love"]),
        ("sent‸", &["sentence"]),
        ("sentence c : \"John\" ⊢ np\n  read‸", &["readings", "reading"]),
        ("derivation d\n  np ⊢ np by /‸", &["/E", "/I"]),
        ("proof lifted : A ⊢ A = auto\nproof p : np ⊢ np = li‸", &["lifted"]),
        ("proof lifted : A ⊢ A = auto\nshow tree l‸", &["lifted"]),
        ("refute np \\oti‸", &["⊗"]),
        ("word left : np\\s‸", &["s"]),
        ("atom sub\nword left : np\\sub‸", &["sub"]),
    ];
    for (text, wanted) in cases {
        assert_eq!(offered(&markdown(&english(text))), wanted, "{text}");
    }
}

#[test]
fn only_names_in_scope_are_offered() {
    let text = "grammar a\nword ann : np\ngrammar b\nword anna : np\nrefute \"an‸\nword anne : np";
    assert_eq!(offered(&markdown(&english(text))), ["anna"]);
    assert_eq!(offered(&markdown("Some \\oti‸ prose.\n")), [""; 0]);
}

#[test]
fn keys_are_offered_in_markdown_and_in_latex() {
    let text = format!(
        "---\nbibliography: r.bib\n---\n# A {{#sec:last}}\n\n{}",
        english("sentence lax : \"John\" ⊢ np")
    );
    let keys = |end: &str| offered(&Files::new(&[("p.md", &format!("{text}\n{end}\n")), ("r.bib", BIB)]));
    assert_eq!(keys("As [@la‸]"), ["lambek1958", "lax"]);
    assert_eq!(keys("In @sec‸"), ["sec:last"]);
    assert_eq!(keys("me@la‸"), [""; 0]);
    let latex = "\\documentclass{article}\n\\begin{document}\n\\citep[3]{x, la‸}\n\\bibliography{r}\n\\end{document}\n";
    assert_eq!(offered(&Files::new(&[("p.tex", latex), ("r.bib", BIB)])), ["lambek1958"]);
}

#[test]
fn positions_count_as_editors_do() {
    let source = Source::new("x", "a\n𝐀⊢b\n");
    let (offset, position) = (source.text().find('b').unwrap(), Utf16Position { line: 1, character: 3 });
    assert_eq!((Utf16Position::of(&source, offset), position.offset_in(source.text())), (position, offset));
    assert_eq!(Utf16Position { line: 0, character: 9 }.offset_in(source.text()), 1);
    assert_eq!(Utf16Position { line: 9, character: 0 }.offset_in(source.text()), source.text().len());
}
