use super::*;
use crate::editor::rename;
use crate::paper::{is_latex, is_paper};

pub(super) fn renamed(files: &Files, name: &str) -> Result<Files, String> {
    let roots = files.sources.iter().filter(|own| is_paper(own.path()) || is_latex(own.path()));
    let papers: Vec<_> = roots.map(|own| Inspected::new(own, files, &Settings::default())).collect();
    rename(&papers, &files.cursor, name).map(|edits| files.edited(edits))
}

#[track_caller]
fn becomes(text: &str, name: &str, wanted: &str) {
    assert_eq!(renamed(&markdown(text), name).unwrap().text(), wanted);
}

#[track_caller]
fn is_refused(text: &str, name: &str, reason: &str) {
    let refusal = renamed(&markdown(text), name).map(|own| own.text().to_owned()).unwrap_err();
    assert!(refusal.contains(reason), "{refusal}");
}

#[test]
fn names_of_other_kinds_and_bound_variables_keep_theirs() {
    let text = "atom a : e\nconst ‸a : e\nword a : a = a\nword b : a / a = lift (λa. a) -- a";
    becomes(
        &lg(text),
        "c",
        &lg("atom a : e\nconst c : e\nword a : a = c\nword b : a / a = lift (λa. a) -- a"),
    );
}

#[test]
fn a_word_keeps_its_capital_and_gets_quotes_where_it_needs_them() {
    let paper = |declared: &str, first: &str, later: &str| {
        lg(&format!("atom s\nword {declared} : s\nrefute \"{first} {later}.\" ⊢ s"))
    };
    becomes(&paper("‸dog", "Dog", "dog"), "hot dog", &paper("\"hot dog\"", "Hot dog", "hot dog"));
}

#[test]
fn a_sentence_is_renamed_in_prose_too() {
    let paper = |name: &str| {
        format!(
            "[@{name}; @other] `lg:reading {name}` `@c`\n\n{}",
            english(&format!("sentence {name} : \"John\" ⊢ np"))
        )
    };
    becomes(&paper("‸c"), "clause", &paper("clause"));
    let latex = |name: &str| {
        format!(
            "\\documentclass{{article}}\n\\begin{{document}}\n\\ref{{{name}}}\n\\begin{{lg}}\n{ENGLISH}sentence {name} : \"John\" ⊢ np\n\\end{{lg}}\n\\end{{document}}\n"
        )
    };
    assert_eq!(renamed(&Files::new(&[("p.tex", &latex("‸c"))]), "d").unwrap().text(), latex("d"));
}

#[test]
fn all_papers_that_import_a_file_follow_it() {
    let (importing, own) = (lg("import \"x.lg\"\nrefute ‸a ⊢ a * a"), lg("atom a"));
    let files = Files::new(&[("p.md", &importing), ("q.md", &importing), ("r.md", &own), ("x.lg", "atom a")]);
    let changed = lg("import \"x.lg\"\nrefute b ⊢ b * b");
    let after = renamed(&files, "b").unwrap();
    assert_eq!(
        Vec::from_iter(after.sources.iter().map(|own| own.text())),
        [&changed, &changed, &own, "atom b"]
    );
}

#[test]
fn a_name_that_would_change_what_the_paper_says_is_refused() {
    is_refused(&lg("atom ‸a b\nrefute a ⊢ b"), "b", "is taken");
    is_refused(&lg("atom ‸a\nrefute a ⊢ A"), "A", "is taken");
    is_refused(&lg("atom ‸a\nrefute a ⊢ a * a"), "a * a", "no name");
    is_refused(&english("const ‸k : e\nword w : np / np = λx. k"), "x", "is taken");
    is_refused(&lg("proof ‸p : A ⊢ A = auto\nshow p"), "auto", "no name");
    is_refused(&english("word ‸Ann : np"), "John", "is taken");
    is_refused(&lg("atom ‸a\nrefute a ⊢ (a"), "b", "cannot be read, at paper.md:3");
    is_refused(&lg("calculus L\nimport additives\nshow rules ‸&R"), "and", "comes with lgbook");
}

#[test]
fn the_atom_with_defaults_of_its_own_keeps_its_name() {
    is_refused(&lg("atom ‸s"), "sent", "negative by default");
    is_refused(&lg("atom ‸sent"), "s", "negative by default");
}

#[test]
fn a_reference_is_neither_captured_nor_lost() {
    let paper = format!("@a shows\n\n{}", english("sentence ‸a : \"John\" ⊢ np"));
    is_refused(&paper, "a'", "at paper.md:1");
    let with = |other: &str| renamed(&Files::new(&[("p.md", &paper), ("q.md", other)]), "bb").is_ok();
    assert_eq!(
        ["(@bb) Ex.\n\nSee @a.\n", "See @bb.\n", "(@bb) Ex.\n\nSee @bb.\n"].map(with),
        [false, false, true]
    );
}
