//! Each formula, word and label of some right trees is altered in turn.

use std::ops::Range;

use super::{TREES, latex};

/// What is looked for, and all that is put in its place.
const ALTERATIONS: &[(&str, &[&str])] = &[
    (r"\np", &["s", "n", r"(\np / s)", "pp"]),
    ("s", &[r"\np", "n", "(s / s)", "S"]),
    (r"\bs", &["/"]),
    ("/", &[r"\bs "]),
    ("John", &["loves", "book", "Jon"]),
    ("Mary", &["loves", "book", "Marie"]),
    ("loves", &["John", "that", "love"]),
    ("Lex", &["/E", "cut", "Lexx"]),
    ("E", &["I", "L", "X"]),
    ("I", &["E", "R"]),
    ("L", &["R", "E"]),
    ("R", &["L", "I"]),
    ("1", &["2"]),
];

/// Where `piece` stands by itself within an `lgcheck`.
fn occurrences(piece: &str) -> impl Iterator<Item = Range<usize>> {
    let is_letter = |own: char| own.is_ascii_alphabetic();
    TREES.match_indices(piece).map(move |(at, _)| at..at + piece.len()).filter(move |own| {
        let (before, after) = (&TREES[..own.start], &TREES[own.end..]);
        let runs_on = piece.starts_with(is_letter) && before.ends_with(|own| is_letter(own) || own == '\\')
            || piece.ends_with(is_letter) && after.starts_with(is_letter);
        before.rfind(r"\begin{lgcheck}") > before.rfind(r"\end{lgcheck}") && !runs_on
    })
}

#[test]
fn the_trees_hold_as_they_are() {
    assert_eq!(latex(TREES).reports(&[]).document.tally.proofs, 3);
}

#[test]
fn an_altered_tree_is_refused_at_that_line() {
    let (mut tried, mut failures) = (0, String::new());
    for &(piece, others) in ALTERATIONS {
        for (range, other) in
            occurrences(piece).flat_map(|range| others.iter().map(move |other| (range.clone(), other)))
        {
            let paper = latex(&format!("{}{other}{}", &TREES[..range.start], &TREES[range.end..]));
            let line = TREES[..range.start].lines().count();
            let written = TREES.lines().nth(line - 1).unwrap();
            // A word or a hypothesis claims nothing until the step that uses it.
            let step = match written.trim_start() {
                own if own.starts_with(r"\AxiomC{\w") => line + 1,
                own if own.starts_with(r"\AxiomC{$[") => line + 2,
                _ => line,
            };
            let lines: Vec<_> = paper.diagnostics.iter().map(|own| own.span.start().line).collect();
            if !lines.contains(&line) && !lines.contains(&step) || paper.document.tally.proofs != 2 {
                failures.push_str(&format!(
                    "{line}: {piece} as {other} in {written}\n  {:?}\n",
                    paper.findings()
                ));
            }
            tried += 1;
        }
    }
    assert!(failures.is_empty(), "{failures}");
    assert!(tried > 150, "{tried}");
}
