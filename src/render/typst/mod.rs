//! Typst source that needs no packages.

mod blocks;
mod diagram;
mod displays;
mod document;
mod escape;
mod examples;
mod figure_row;
mod inlines;
mod language;
mod links;
mod math;
mod mathml;
mod notation;
mod rendition;
mod table;
mod writer;

pub(super) use document::write;

use self::writer::Writer;
use super::fit::TREE_STYLE;
use super::print::FittedTree;
use super::templates::{Builtin, Engine, Overrides, Templates, angle_delimiters};
use super::tree::Tree;
use crate::lang::Drawing;

/// Those that `marks.typ` places.
#[rustfmt::skip]
const COMBINING_MARKS: [&str; 31] = [
    "\u{300}", "\u{301}", "\u{302}", "\u{303}", "\u{304}", "\u{306}", "\u{307}", "\u{308}", "\u{30a}", "\u{30b}", "\u{30c}",
    "\u{30d}", "\u{30f}", "\u{311}", "\u{313}", "\u{318}", "\u{319}", "\u{31c}", "\u{31d}", "\u{31e}", "\u{31f}", "\u{320}",
    "\u{323}", "\u{324}", "\u{325}", "\u{329}", "\u{32a}", "\u{32c}", "\u{32f}", "\u{330}", "\u{331}",
];

pub(super) static TEMPLATES: Builtin = Builtin {
    templates: &[
        ("paper.typ", include_str!("../../../templates/typst/paper.typ")),
        ("parts.typ", include_str!("../../../templates/typst/parts.typ")),
        ("trees.typ", include_str!("../../../templates/typst/trees.typ")),
    ],
    assets: &[],
    additions: &[
        addition!("typst", "wrong.typ", ["wrong("]),
        addition!("typst", "tables.typ", ["lg-proof-tables("]),
        addition!("typst", "links.typ", ["lg-links("]),
        addition!("typst", "diagram.typ", ["lg-diagram("]),
        addition!("typst", "slashes.typ", ["hollow("]),
        addition!("typst", "code.typ", ["lg-token("]),
        addition!(
            "typst",
            "math.typ",
            ["lg-matrix(", "lg-numbered-rows(", "lg-proof(", "lg-tagged(", "lg-measured("]
        ),
        addition!("typst", "boxes.typ", ["lg-transformed(", "lg-proof-downwards("]),
        addition!("typst", "syntax-trees.typ", ["lg-syntax-tree("]),
        addition!("typst", "remarks.typ", ["lg-remark"]),
        addition!("typst", "ligatures.typ", ["--", "\\-\\-", ",,", "''", "\\'\\'", "`", "!‘"]),
        addition!("typst", "marks.typ", COMBINING_MARKS),
        addition!("typst", "tones.typ", ["˥", "˦", "˧", "˨", "˩"]),
        addition!("typst", "direction.typ", ["lg-ltr[", "lg-rtl["]),
        addition!("typst", "right-to-left.typ", ["dir: rtl)\n"]),
    ],
    configure: angle_delimiters,
    engine: Engine::new(),
};

/// A derivation as Typst, after the functions that draw it.
pub(crate) fn derivation(drawing: &Drawing) -> String {
    let values = std::collections::BTreeMap::from([("tree", TREE_STYLE)]);
    let templates = Templates::new(&TEMPLATES, Overrides::new());
    let functions = templates.render("trees.typ", &values).expect("our own template can be rendered");
    let tree = displays::trees(&[vec![FittedTree::whole(Tree::of(drawing, false))]]);
    format!("{functions}{}\n{tree}\n", templates.additions(|piece| tree.contains(piece)))
}
