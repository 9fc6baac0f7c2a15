//! What must hold of every action and answer, in all systems.

use std::collections::HashMap;

use super::rename::renamed;
use super::*;
use crate::editor::{completions, definitions, hover};
use crate::lang::ActionKind;

const WORDS: &str = r"atom np n s
word John Mary : np
word the : np / n
word book : n
word left : np \ s
word read : (np \ s) / np
word read : np \ s
word all : s / (np \ s)
";

/// Settings and further words, with sequents that hold.
const GRAMMARS: &[(&str, &str, &[&str])] = &[
    (
        "calculus NL\nsemantics direct",
        "",
        &[r#""John read the book" ⊢ s"#, r#""(the book) read Mary" ⊢ s"#, r"A ⊗ (A \ B) ⊢ B"],
    ),
    (
        "calculus L",
        r"word that : (n \ n) / (s / np)",
        &[r#""book that John read" ⊢ n"#, "A / B, B / C ⊢ A / C"],
    ),
    ("calculus LP", "", &[r#""left John" ⊢ s"#, "A ⊗ B ⊢ B ⊗ A"]),
    ("calculus NL\nsemantics direct\nsystem gentzen", "", &[r#""all read Mary" ⊢ s"#]),
    ("calculus NL\npostulate P : (A ⊗ B) ⊗ ◇C ⊢ A ⊗ (B ⊗ ◇C)", "", &[r#""John read" ⊢ s / ◇□np"#]),
    ("calculus LG", "", &[r#""John read the book" ⊢ s"#, "(A ⦸ B) ⊗ C ⊢ A ⦸ (B ⊗ C)"]),
    ("system display", "", &[r"A ⊢ B / (A \ B)", r#""John left" ⊢ s"#]),
    ("semantics polarised", "", &[r#""John left" ⊢ s"#]),
    ("calculus NLλ", r"word some : s // (np \\ s)", &[r#""John read some" ⊢ s"#]),
    ("calculus L\nimport additives", "", &["A & B ⊢ B & A"]),
    ("calculus NL\nmode v\nexternal ⊗_v", r"word saw : (np \_v s) /_v np", &[r#""John saw Mary" ⊢ s"#]),
    ("calculus AB", "", &[r#""John read the book" ⊢ s"#]),
];

const CCG: &str = r#"calculus CCG
combinators >B
atom np s
raise np to s / (s \ np)
word John Mary : np
word read : (s \ np) / np
word and : (X \ X) / X for X in s / np
derivation d
  "John read and Mary read John" ⊢ s   by ?"#;

fn exercises() -> Vec<String> {
    let posed = GRAMMARS.iter().flat_map(|(settings, words, sequents)| {
        sequents
            .iter()
            .map(move |sequent| lg(&format!("{settings}\n{WORDS}{words}\nderivation d\n  {sequent}   by ?")))
    });
    posed.chain([lg(CCG)]).collect()
}

/// The lines of a derivation that takes only steps which are offered. The shortest goal is visited first.
fn by_offered_steps(head: &str, root: &str) -> Option<String> {
    let posed = |goal: &str, by: &str| markdown(&format!("{head}  {goal}   by ‸{by}\n```\n"));
    let (mut goals, mut steps, mut trees) =
        (vec![root.to_owned()], Vec::new(), HashMap::<String, String>::new());
    for number in 0..100 {
        goals[number..].sort_by_key(String::len);
        let goal = goals.get(number)?.clone();
        for Action { edit, .. } in
            posed(&goal, "?").actions().into_iter().filter(|own| own.kind == ActionKind::Step)
        {
            let mut lines = edit.text.lines().map(|line| line.trim().trim_end_matches("   by ?").to_owned());
            let (rule, premises) = (lines.next().unwrap(), Vec::from_iter(lines));
            if premises.iter().all(|own| posed(own, "auto").errors().is_empty()) {
                goals.extend(Vec::from_iter(premises.iter().filter(|own| !goals.contains(own)).cloned()));
                steps.push((goal.clone(), rule, premises));
            }
        }
        while let Some((goal, rule, premises)) = steps.iter().find(|(goal, _, premises)| {
            !trees.contains_key(goal) && premises.iter().all(|own| trees.contains_key(own))
        }) {
            let above = premises.iter().flat_map(|own| trees[own].lines()).map(|line| format!("  {line}\n"));
            trees.insert(goal.clone(), format!("  {goal}   by {rule}\n{}", String::from_iter(above)));
        }
        if let Some(tree) = trees.remove(root) {
            return Some(tree);
        }
    }
    None
}

#[test]
fn the_rules_at_holes_lead_to_a_proof() {
    for text in exercises() {
        let (head, root) = text.trim_end_matches("   by ?\n```\n").rsplit_once("\n  ").unwrap();
        let tree =
            by_offered_steps(&format!("{head}\n"), root).unwrap_or_else(|| panic!("no proof of {text}"));
        assert_eq!(markdown(&format!("{head}\n{tree}```\n")).errors(), [""; 0], "{tree}");
    }
}

#[test]
fn what_auto_found_can_be_written_out() {
    for text in exercises().iter().map(|text| text.replace("by ?", "by ‸auto")) {
        let as_term = text.replace("derivation d\n ", "proof d :").replace("   by ‸", " = ‸");
        for text in [text, as_term] {
            let after = markdown(&text).after("Write out");
            assert!(!after.text().contains("auto") && after.errors().is_empty(), "{}", after.text());
        }
    }
}

const PAPERS: [&str; 4] = [
    include_str!("../../../papers/homework.md"),
    include_str!("../../../docs/language.md"),
    include_str!("../../../docs/rules.md"),
    include_str!("../../../docs/inferences.md"),
];

#[test]
fn renaming_everything_changes_no_verdict() {
    for text in PAPERS {
        let mut files = markdown(text);
        let errors = files.errors().len();
        for number in 0..files.inspected().index.mentions.len() {
            let paper = files.inspected();
            let mention = &paper.index.mentions[number];
            let is_own = mention.span.source.path() == files.cursor.path;
            if mention.is_declaration && is_own && mention.span.text() != "s" {
                let (name, offset) = (format!("zz{number}"), mention.span.range.start);
                files = renamed(&files.clone().at(offset), &name).unwrap();
            }
        }
        assert_eq!(files.errors().len(), errors, "{:#?}", files.errors());
    }
}

#[test]
fn every_place_of_a_text_that_is_being_typed_has_an_answer() {
    let text = format!(
        "> ```lg\n> word “é” : nq\n> ```\n\n`lg:? np ⊢ s` @x\n\n{}",
        english("proof p : \"John\" ⊢ s / (np \\ s) = /I ?")
    );
    let mut answers = 0;
    for (end, _) in text.char_indices() {
        for files in [markdown(&text[..end]).at(end), markdown(&text).at(end)] {
            let paper = files.inspected();
            answers += completions(&paper, &files.sources[0], end).items.len() + files.actions().len();
            answers += definitions(&paper, &files.cursor).len()
                + usize::from(hover(&paper, &files.cursor).is_some());
        }
    }
    assert!(answers > 500, "{answers}");
}
