//! Papers in LaTeX.

use super::{Memory, Paper};
use crate::diagnostic::Source;
use crate::paper::{Manuscript, Settings, read};

/// A span that is an error wherever it is read.
pub(super) const WRONG: &str = r"\lgspan{A |- B}";

pub(super) fn latex(text: &str, files: &[(&str, &str)]) -> Paper {
    let files = [&[("x.tex", text)], files].concat();
    let (versions, diagnostics) = read(&Source::new("x.tex", text), &Memory(&files), &Settings::default());
    Paper { document: versions.any().clone(), diagnostics }
}

fn manuscript(text: &str, files: &[(&str, &str)]) -> Manuscript {
    latex(text, files).reports(&[]).document.manuscript.clone().unwrap()
}

fn block(statements: &str) -> String {
    format!("\\begin{{lg}}\n{statements}\n\\end{{lg}}\n")
}

#[test]
fn what_tex_does_not_obey_is_passed_over() {
    for text in [
        "% @\n",
        r"\verb+@+ \verb*+@+ \lstinline[a=b]{@} \mintinline{tex}{@} \MakeShortVerb{\+} +@+",
        r"\begin{verbatim*}@\end{verbatim*} \begin{comment}@\end{comment} \begin{lstlisting}@\end{lstlisting}",
        r"\lstnewenvironment{own}{}{} \begin{own}@\end{own} \excludecomment{old}\begin{old}@\end{old}",
        r"\newenvironment{own}{\small\verbatim}{\endverbatim}\begin{own}@\end{own}",
        r"\iffalse @ \ifx a\else @ \fi $a \iff b$ \ifthenelse{a}{b}{c} @\fi \iftrue\else @\fi",
        r"\newif\iflong \iflong @\fi \longtrue \iflong\else @\fi",
        "\\if0\n@\\fi",
        r"\newcommand{\never}{@}",
        "\\endinput\n@",
        r"\begin{document}\end{document}@",
    ] {
        latex(&text.replace('@', WRONG), &[]).reports(&[]);
    }
}

#[test]
fn what_tex_may_obey_is_checked() {
    for text in [
        r"5\% @",
        r"\\@",
        r"\verb|%| \url{a%b} @",
        r"\iffalse\else @\fi",
        r"\let\ifdraft\iffalse @",
        r"\ifpdf\else @\fi",
        r"\newif\iflong \ifpdf\longtrue\fi \iflong @\fi",
        r"\newif\iflong \newcommand{\full}{\longtrue}\full \iflong @\fi",
        r"\includecomment{comment}\begin{comment}@\end{comment}",
        "\\ifdefined\\a\\endinput\\fi\n@",
        r"\newcommand{\claim}[2][A]{\lgspan{#1 |- #2}}\def\twice{\claim}\twice{B}",
        r"\footnote{\caption{@}}",
    ] {
        let findings = latex(&text.replace('@', WRONG), &[]).findings();
        assert!(matches!(&findings[..], [only] if only.contains("not derivable")), "{text}: {findings:?}");
    }
}

#[test]
fn each_way_to_input_a_file_is_followed_to_its_line() {
    let files =
        [("a/b.tex", "\\input{c}"), ("a/c.tex", &*format!("\n\n {WRONG}%")), ("a/d.tex", "\\input{a/c}")];
    for text in [
        r"\input{a/c}",
        r"\input a/c.tex ",
        r"\include{a/d}",
        r"\import{a/}{b}",
        r"\subfile{a/b}",
        r"\def\folder{a}\input{\folder/c}",
        r"\newcommand{\part}[1]{\input{a/#1}}\part{c}",
    ] {
        let paper = latex(text, &files);
        assert!(paper.reports(&["3:"]).diagnostics[0].span.origin().source.path().ends_with("c.tex"));
    }
    latex(r"\input{glyphtounicode}\InputIfFileExists{a}{}{}\IfFileExists{b.tex}{\input{b}}{}", &[])
        .reports(&[]);
}

#[test]
fn what_cannot_be_read_is_an_error_at_its_place() {
    for (text, finding) in [
        ("a\n \\begin{lg}\natom a\n", "2:2 error: this `lg` environment is never closed"),
        (
            "\\begin{lg}\n% \\end{lg}\n\\begin{lg}\n\\end{lg}",
            "1:1 error: this `lg` environment is never closed",
        ),
        ("\\begin{lgcheck}", "1:1 error: this `lgcheck` environment is never closed"),
        ("\\begin{verbatim}", "1:1 error: this `verbatim` environment is never closed"),
        ("\\begin{solution}", "1:1 error: this `solution` environment is never closed"),
        ("a \\end{lg}", "1:3 error: no `lg` environment is open here"),
        ("\\begin{lg}\natom a -- {\n\\end{lg}", "2:11 error: this brace has no partner"),
        ("\\lgspan{a", "1:8 error: this brace is never closed"),
        ("\\lgspan a", "1:1 error: `\\lgspan` takes its text in braces"),
        ("\\iffalse", "1:1 error: this conditional is never closed"),
        ("\\input{gone}", "1:1 error: cannot input `gone`: there is no such file"),
        ("\\input{x}", "1:1 error: cannot input `x`: the inputs form a cycle"),
        ("\\input{../x}", "1:1 error: cannot input `../x`: it lies outside the book"),
        ("\\input{\\unknown}", "1:1 warning: `\\unknown` is not read"),
        ("\\def\\a{\\lgspan{A}\\a}\n\\a", "2:1 error: the macro `\\a` never ends"),
        ("\\newenvironment{a}{\\lgspan{A}}{}", "1:1 error: the `lg` in this definition cannot be checked"),
        ("\\begin{lg}[prawits]\\end{lg}", "1:12 error: unknown flag `prawits`"),
        ("\\begin{lg}[wide]\\end{lg}", "1:12 warning: the flag `wide` has no effect in LaTeX"),
        ("\\documentclass{a}\n\\begin{lg}\\end{lg}", "2:1 error: nothing can be printed before"),
        ("\\begin {lg}\n\\end{lg}", "1:1 error: the package could not tell"),
    ] {
        latex(text, &[]).reports(&[finding]);
    }
}

#[test]
fn inputs_that_multiply_are_stopped() {
    let texts: Vec<_> =
        (0..40).map(|at| (format!("f{at}.tex"), format!("\\input{{f{}}}", at + 1).repeat(2))).collect();
    let files: Vec<_> =
        texts.iter().map(|(name, text)| (&**name, &**text)).chain([("f40.tex", "")]).collect();
    let findings = latex("\\input{f0}", &files).findings();
    assert!(matches!(&findings[..], [only] if only.contains("limit of 10000 inputs")), "{findings:?}");
}

#[test]
fn trees_have_the_macros_of_their_place() {
    let text = r"\usepackage{own}\def\b{1}\begin{center}\def\b{\c}\end{center}\begin{document}{\def\b{\c}}\begin{lgcheck}\a\end{lgcheck}";
    let paper = latex(text, &[("own.sty", r"\newcommand\a{\b}\def\a@b{2}\def\c{3}")]);
    let macros = &paper.document.manuscript.as_ref().unwrap().pieces[0].macros;
    assert_eq!(Vec::from_iter(macros.iter().map(|own| own.name.as_str())), ["a", "b"]);
}

#[test]
fn a_piece_needs_the_blocks_before_it_and_the_one_that_it_names() {
    let blocks = ["atom a", "import \"a.lg\"\nproof p : a |- a = auto", "atom b"].map(block);
    let text = format!("\\lgspan{{proofs p}}\n{}\\lgspan{{a}}\n{}{}", blocks[0], blocks[1], blocks[2]);
    let own = manuscript(&text, &[("a.lg", "import \"sub/b.lg\""), ("sub/b.lg", "atom c")]);
    assert_eq!(Vec::from_iter(own.pieces.iter().map(|piece| piece.needs)), [2, 1, 1, 2, 3]);
    let imports =
        own.seals.iter().map(|seal| Vec::from_iter(seal.imports.iter().map(|file| file.name.as_str())));
    assert_eq!(Vec::from_iter(imports), [vec![], vec!["a.lg", "sub/b.lg"], vec![]]);
}

#[test]
fn a_seal_changes_with_the_blocks_up_to_its_own_and_with_nothing_else() {
    let seals =
        |text: String| Vec::from_iter(manuscript(&text, &[]).seals.into_iter().map(|seal| seal.digests));
    let before = seals(block("atom a") + &block("atom b") + &block("atom c"));
    assert_eq!(
        seals(format!("Prose {}%\n{}\\fi\n{}", block("atom a"), block("atom b"), block("atom c"))),
        before
    );
    let after = seals(block("atom a") + &block(" atom b") + &block("atom c"));
    assert_eq!(
        Vec::from_iter(before.iter().zip(&after).map(|(one, other)| one == other)),
        [true, false, false]
    );
}
