//! LaTeX for pdflatex, xelatex and lualatex, with ebproof trees, gb4e examples and natbib citations.

mod babel;
mod bib_files;
mod bibliography;
mod blocks;
mod characters;
mod citations;
mod commands;
mod diagram;
mod displays;
mod document;
mod escape;
mod examples;
mod floats;
mod header;
mod inlines;
mod language;
mod links;
mod locales;
mod math;
mod notation;
mod page;
mod preamble;
pub(crate) mod results;
mod table;
mod title;
mod title_block;
mod writer;

pub(super) use document::write;

use self::writer::{Counted, Writer, environment};
use super::templates::{Builtin, Engine, angle_delimiters};
use super::tree::Tree;
use crate::lang::Drawing;

pub(super) static TEMPLATES: Builtin = Builtin {
    templates: &[
        ("paper.tex", include_str!("../../../templates/latex/paper.tex")),
        ("body.tex", include_str!("../../../templates/latex/body.tex")),
        ("lgbook.sty", include_str!("../../../templates/latex/lgbook.sty")),
        ("package.sty", include_str!("../../../templates/latex/package.sty")),
        ("characters.tex", include_str!("../../../templates/latex/characters.tex")),
        ("macros.tex", include_str!("../../../templates/latex/macros.tex")),
    ],
    assets: &[],
    additions: &[
        addition!("latex", "code.tex", ["\\lgtoken"]),
        addition!("latex", "ebproof.tex", ["{lgprooftree}"]),
        addition!("latex", "sliding.tex", ["{lgsliding}"]),
        table::MACROS,
        addition!("latex", "sideways.tex", ["{lgsideways}"]),
        addition!("latex", "names.tex", ["\\lgnames{"]),
        addition!("latex", "forest.tex", ["{forest}"]),
        addition!("latex", "remarks.tex", ["\\lgremark"]),
        addition!("latex", "links.tex", ["{\\unitlength1em", "\\unitlength1ex"]),
        addition!("latex", "wrong.tex", ["\\lgwrong"]),
        addition!("latex", "slashes.tex", ["\\fatslash", "\\fatbslash"]),
        addition!("latex", "subfigures.tex", ["\\lgpart{"]),
        addition!("latex", "note-examples.tex", ["\\lgnoteex"]),
        addition!("latex", "unnumbered.tex", ["\\lgunnumbered"]),
        addition!("latex", "accents.tex", ["{\\~{}}", "{\\^{}}"]),
        addition!("latex", "bars.tex", ["\\|", "\\@fnsymbol"]),
        addition!(
            "latex",
            "moving-trees.tex",
            [
                "$\\Axiom",
                "{\\Axiom",
                "$\\rootAt",
                "$\\infer",
                "$\\deduce",
                "$\\prftree",
                "$\\begin{lgprooftree}"
            ]
        ),
        addition!("latex", "math-signs.tex", ["tipa", "gb4e"]),
        addition!("latex", "bookmarks.tex", ["\\lgcontour", "\\lgabove", "\\lgbelow", "\\lgover"]),
        addition!("latex", "drawn-signs.tex", ["\\lgcontour", "\\lghook"]),
        addition!(
            "latex",
            "counters.tex",
            [
                "{xlist}",
                "\\alph",
                "\\Alph",
                "\\appendix",
                "\\thanks",
                "\\authornote",
                "\\titlenote",
                "\\tnotetext"
            ]
        ),
        addition!("latex", "descriptions.tex", ["alt={"]),
        addition!("latex", "floats.tex", ["\\begin{figure", "\\begin{table"]),
        addition!("latex", "languages.tex", ["\\lgtext{", "{lglanguage}", "\\lglanguage{"]),
        addition!("latex", "right-to-left.tex", ["bidi="]),
    ],
    configure: angle_delimiters,
    engine: Engine::new(),
};

/// A derivation as an ebproof tree, or as a table after its macros, that needs nothing of ours.
pub(crate) fn derivation(drawing: &Drawing) -> String {
    let (tree, mut packages) = match Tree::of(drawing, false) {
        tree if tree.is_table => (table::with_macros(&tree), vec!["amsmath", "amssymb"]),
        tree => (notation::prooftree(&tree), vec!["amsmath", "amssymb", "ebproof"]),
    };
    packages.extend(tree.contains("\\lgobslash").then_some("graphicx"));
    packages.extend((tree.contains("\\fatslash") || tree.contains("\\fatbslash")).then_some("stmaryrd"));
    let mirrored = "\\providecommand{\\lgobslash}{\\mathbin{\\reflectbox{$\\oslash$}}}\n";
    let mirrored = if packages.contains(&"graphicx") { mirrored } else { "" };
    let tree = tree.replace("\\lgtext{", "\\foreignlanguage{");
    packages.extend(tree.contains("\\foreignlanguage").then_some("babel"));
    format!("% \\usepackage{{{}}}\n{mirrored}{tree}\n", packages.join(", "))
}
