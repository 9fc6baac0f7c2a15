//! `lgbook import`.

use super::{GRAMMAR, MACROS, Memory, Paper, TREES};
use crate::diagnostic::Source;
use crate::paper::import_trees;

/// The `lg`, each warning with its line, and the `lg` as a paper.
fn imported(tex: &str) -> (String, Vec<String>, Paper) {
    let (lg, warnings) = import_trees(&Source::new("x.tex", tex), &Memory(&[("grammar.tex", GRAMMAR)]));
    let warnings = warnings.iter().map(|own| format!("{}: {}", own.span.start().line, own.message)).collect();
    let paper = Paper::new(&format!("```lg\n{lg}```\n"));
    (lg, warnings, paper)
}

#[test]
fn trees_come_with_the_lexicon_of_their_leaves() {
    let (lg, warnings, paper) = imported(TREES);
    assert_eq!(warnings, [""; 0]);
    assert_eq!(paper.reports(&[]).document.tally.proofs, 3);
    let first = "grammar nl\ncalculus NL\nsemantics direct\natom np s\nword \"John\" : np\nword \"loves\" : (np \\ s) / np\nword \"Mary\" : np\n\n\
        -- x.tex:13\nderivation tree1\n  \"John\" · (\"loves\" · \"Mary\") ⊢ s  by \\E\n    \"John\" ⊢ np  by Lex\n";
    assert!(lg.starts_with(first) && lg.contains("calculus L\n") && lg.contains("system gentzen"), "{lg}");
}

#[test]
fn a_table_brings_its_features_and_raisings() {
    let (lg, warnings, paper) = imported(
        r"\begin{tabular}{cc} a & b \\ \hline 1 & 2 \end{tabular}
        $\begin{array}{cc} she & sees \\ \hrulefill_{>T} & \hrulefill \\ S/(S\backslash NP[nom]) & S\backslash NP[nom]/NP[acc] \\
        \multicolumn2c{\hrulefill_{>B}} \\ \multicolumn2c{S/NP[acc]} \end{array}$",
    );
    assert_eq!(warnings, [""; 0]);
    assert_eq!(paper.reports(&[]).document.tally.proofs, 1);
    assert!(lg.contains("calculus CCG") && lg.contains("word \"she\" : NP[nom]\n"), "{lg}");
}

#[test]
fn what_is_not_read_or_does_not_hold_is_listed() {
    let trees = [
        r"\infer[magic]{np}{np/n & n}",
        r"\infer[/E]{s}{np/n & n}",
        r"\infer{f\,x : np}{f : np/n & x : n}",
        r"\lex{Kim}{\np}",
    ];
    let (lg, warnings, paper) = imported(&format!("{MACROS}\n{}", trees.join("\n")));
    let expected = [
        "2: not read: the label `magic`",
        "3: `/E` does not give",
        "4: not read: the terms",
        "5: not read: it is not known what `\\np`",
    ];
    assert!(
        warnings.len() == 4 && warnings.iter().zip(expected).all(|(own, start)| own.starts_with(start)),
        "{warnings:?}"
    );
    assert_eq!((lg.matches("derivation").count(), paper.findings().len()), (2, 1), "{lg}");
    assert_eq!(imported("Text.").1, ["1: this paper has no proof tree"]);
}
