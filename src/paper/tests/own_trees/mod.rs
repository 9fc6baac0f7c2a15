//! The author's own trees, in `lgcheck`.

mod altered;
mod fuzz;
mod import;
mod notations;
mod refusals;
mod tables;

use super::{Memory, Paper};
use crate::diagnostic::Source;
use crate::paper::{Settings, WriterFormat, read};

const GRAMMAR: &str = include_str!("../../../../tests/latex/grammar.tex");
const TREES: &str = include_str!("../../../../tests/latex/trees.tex");

const MACROS: &str = r"\newcommand\bs{\backslash}\newcommand\w[1]{\textit{#1}}\newcommand\lex[2]{\infer[Lex]{\w{#1} \vdash #2}{}}";
const LAMBEK: &str = r"\input{grammar}";

fn latex(text: &str) -> Paper {
    let (versions, diagnostics) = read(
        &Source::new("x.tex", text),
        &Memory(&[("grammar.tex", GRAMMAR), ("x.tex", text)]),
        &Settings::default(),
    );
    Paper { document: versions.get(WriterFormat::Latex).clone(), diagnostics }
}

fn block(grammar: &str) -> String {
    format!("\\begin{{lg}}[hidden]\n{grammar}\n\\end{{lg}}")
}

/// Each text, which may start with flags, is the content of an `lgcheck` after `grammar`. Its findings have these
/// parts, in order; without any, its trees are counted as proofs.
#[track_caller]
fn all_come_to(grammar: &str, cases: &[(&str, &[&str])]) {
    let mut failures = String::new();
    for (tex, expected) in cases {
        let paper = latex(&format!("{MACROS}\n{grammar}\n\\begin{{lgcheck}}{tex}\n\\end{{lgcheck}}\n"));
        let found = paper.findings();
        let agrees = |(found, part): (&String, &&str)| {
            found.contains(part) && found.contains("not read") == part.contains("not read")
        };
        let is_counted = !expected.is_empty() || paper.document.tally.proofs > 0;
        if found.len() != expected.len() || !found.iter().zip(*expected).all(agrees) || !is_counted {
            failures.push_str(&format!("{tex}\n  expected {expected:?}\n     found {found:?}\n\n"));
        }
    }
    assert!(failures.is_empty(), "{failures}");
}

#[track_caller]
fn all_hold(grammar: &str, trees: &[&str]) {
    all_come_to(grammar, &trees.iter().map(|&tex| (tex, &[][..])).collect::<Vec<_>>());
}

#[test]
fn a_div_checks_its_trees_with_the_macros_of_its_place() {
    let paper = |word: &str| {
        format!(
            "```lg\ncalculus L\natom np s\nword Kim : np\n```\n\n$\\newcommand{{\\c}}{{np}}$\n\n\
             > ::: lgcheck\n> $$\\infer{{\\c}}{{\n>   \\text{{{word}}}}}$$\n> :::\n\n$\\renewcommand{{\\c}}{{s}}$\n\n\
             ::: {{.lgcheck .gentzen}}\n$$\\infer[/R]{{np \\vdash s/(np\\backslash s)}}{{\\infer{{np, np\\backslash s \\vdash \\c}}{{np \\vdash np & s \\vdash s}}}}$$\n:::\n\n\
             $$\\infer{{unchecked}}{{}}$$\n"
        )
    };
    let right = Paper::new(&paper("Kim"));
    assert_eq!(right.reports(&[]).document.tally.proofs, 2);
    Paper::new(&paper("Kin")).reports(&["11:11 error: not read: "]);
    Paper::new("::: lgcheck\nText.\n:::\n").reports(&["1:1 error: not read: this `lgcheck` holds no tree"]);
}

#[test]
fn a_grammar_is_held_to_its_trees() {
    let tree = r"\begin{lgcheck}\infer{np \oplus np \vdash np \oplus np}{}\end{lgcheck}";
    latex(&format!("{}\n{tree}\n{}", block("atom np"), block("calculus NL")))
        .reports(&["6:1 error: a claim above uses `⊕`"]);
}
