//! Right trees with pieces put in, taken out and moved.

use super::{GRAMMAR, MACROS, Memory, latex};
use crate::diagnostic::Source;
use crate::logic::random::{Dice, for_all};
use crate::paper::import_trees;
use crate::paper::tex::scan;

const TREES: [&str; 5] = [
    r"\infer[/I^1]{\gamma := John \vdash \lambda f.f\,j : s/vp}{\infer={John \cdot f \vdash s}{\lex{John}{np} & [f : vp]^1}}",
    r"\AxiomC{\w{loves}}\noLine\UnaryInfC{$vp/np$}\AxiomC{$[np]_i$}\RightLabel{$/E$}\BinaryInfC{$np\bs s$}\DisplayProof",
    r"\begin{prooftree}\hypo{np/n \Rightarrow np/n}\infer0[Ax]{n \Rightarrow n}\infer2[$/E$]{np/n, n &\Rightarrow np}\end{prooftree}",
    r"\begin{array}{cc}John & vp\\ \hrulefill\\ np\\ \multicolumn{2}{c}{\hrulefill_{\bs E}}\\ \multicolumn{2}{c}{s}\end{array}",
    r"\infer[\Diamond E^1]{np}{\Diamond\Box np & \hspace{1em}\infer[\Box E]{np}{[\Box np]^1}}",
];

const PIECES: &str = r#"{ } [ ] ( ) $ & \\ _ ^ ' : := , . " % # ~ - * = 1 x2 é ⊢ λ ⟨ ⟩ \ \vdash \vdots \infer \infer* \deduce \prftree
    \inferrule \AxiomC \UnaryInfC \doubleLine \DisplayProof \begin{array} \end{array} \begin{prooftree} \end{prooftree} \hline
    \cline{0-9} \cline{2-1} \multicolumn \hrulefill \def\a \def\a{\a} \a \left \ref{a} \ifthenelse \scalebox \text \gamma \Gamma \" \kern by auto
    John np s /I /E \otimes {} {}^0 \ensuremath"#;

fn garbled(dice: &mut Dice) -> String {
    let pieces: Vec<_> = PIECES.split_whitespace().collect();
    let mut tokens: Vec<_> = scan::tokens(dice.pick(&TREES)).map(|(_, token)| token).collect();
    for _ in 0..dice.below(4) {
        let (at, other) = (dice.below(tokens.len()), dice.below(tokens.len()));
        match dice.below(4) {
            0 => _ = tokens.remove(at),
            1 => tokens.swap(at, other),
            2 => tokens[at] = dice.pick(&pieces),
            _ => tokens.insert(at, dice.pick(&pieces)),
        }
    }
    tokens.concat()
}

#[test]
fn any_text_is_counted_or_reported_where_it_stands() {
    for_all(1_000, |dice| {
        let tex = garbled(dice);
        let paper =
            latex(&format!("{MACROS}\\input{{grammar}}\n\\begin{{lgcheck}}\n{tex}\n\\end{{lgcheck}}\n"));
        assert!(paper.document.tally.proofs > 0 || !paper.diagnostics.is_empty(), "{tex}");
        let is_placed = |own: &crate::diagnostic::Diagnostic| {
            own.span.origin().source.path().ends_with("x.tex") && own.span.start().line > 1
        };
        assert!(paper.diagnostics.iter().all(is_placed), "{tex}: {:?}", paper.findings());
    });
}

#[test]
fn what_is_imported_without_a_warning_holds() {
    for_all(200, |dice| {
        let tex = garbled(dice);
        let (lg, warnings) = import_trees(
            &Source::new("x.tex", format!("{MACROS}\n{tex}")),
            &Memory(&[("grammar.tex", GRAMMAR)]),
        );
        let paper = super::Paper::new(&format!("```lg\n{lg}```\n"));
        assert!(
            !warnings.is_empty()
                || paper.document.tally.proofs > 0
                    && paper.findings().iter().all(|own| !own.contains("error")),
            "{tex}\n{lg}"
        );
    });
}
