//! Random papers in LaTeX, made of the pieces that their reader cares about.

use proptest::prelude::*;

use super::fuzz::{config, text};
use super::latex::{WRONG, latex};

#[rustfmt::skip]
const LATEX: &[&str] = &[
    "\n", "\n", "\n\n", " ", "\t", "a", "é", "語", "%", "#1", "@", "|", "*", "=", "\\", "\\\\", "{", "}", "{", "}", "{a}", "[", "]", "[hidden]",
    "\\begin{lg}", "\\end{lg}", "\\begin{lg}\natom a\n\\end{lg}\n", "import \"a.lg\"", "\\lgspan", "\\lgspan{A}", "\\lgspan{readings a}",
    "\\begin{lgcheck}", "\\end{lgcheck}", "\\begin", "\\end", "\\begin{solution}", "\\end{solution}", "\\begin{frame}", "\\end{frame}",
    "\\documentclass", "\\begin{document}", "\\section", "\\input", "\\input{a}", "\\include{b}", "\\subfile{b}", "\\import{.}",
    "\\usepackage{a}", "\\IfFileExists", "\\def", "\\def\\a", "\\a", "\\let", "\\newcommand", "\\newenvironment", "\\NewDocumentCommand",
    "\\newif", "\\ifa", "\\atrue", "\\iftrue", "\\ifx", "\\else", "\\fi", "\\iffalse", "\\verb", "\\lstinline", "\\url", "\\string",
    "\\MakeShortVerb", "\\begin{verbatim}", "\\end{verbatim}", "\\excludecomment", "\\endinput", "\\end{document}",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: config().cases * 8, ..config() })]

    #[test]
    fn every_piece_has_its_block_and_its_seals(texts in [text(LATEX), text(LATEX), text(LATEX)]) {
        let files = [("a.tex", &*texts[1]), ("b.tex", &*texts[2]), ("a.sty", &*texts[2]), ("a.lg", "atom b")];
        let paper = latex(&texts[0], &files);
        prop_assert!(paper.findings().iter().all(|finding| !finding.ends_with(": ")));
        let manuscript = paper.document.manuscript.unwrap();
        prop_assert_eq!(manuscript.pieces.len(), paper.document.blocks.len());
        prop_assert!(manuscript.pieces.iter().all(|own| own.needs <= manuscript.seals.len() && own.reach.contains(&own.place)));
    }

    #[test]
    fn a_wrong_span_is_never_passed_in_silence(before in text(LATEX), after in text(LATEX)) {
        let paper = latex(&format!("{before}\n{{}}{{}}{{}}{{}}\n{WRONG}\n{after}"), &[("a.tex", ""), ("b.tex", "")]);
        let hiders = ["\\if", "\\begin{verbatim}", "\\endinput", "\\end{document}", "\\def", "\\new", "\\New", "\\excl", "Exists", "\\use", "\\doc"];
        let may_be_hidden = hiders.iter().any(|own| before.contains(own));
        prop_assert!(may_be_hidden || !paper.diagnostics.is_empty());
    }
}
