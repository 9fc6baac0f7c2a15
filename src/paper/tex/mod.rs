//! The TeX that papers and bibliographies hold: macros, math, and marked-up text.

mod boxes;
mod escapes;
mod glyph;
mod ipa;
mod leipzig;
mod letters;
mod macros;
mod math;
mod references;
pub(crate) mod scan;
mod stream;
mod symbols;
pub(super) mod syntax_tree;
mod text;

pub(crate) use glyph::{glyph_math, plain_glyph_math};
pub(super) use letters::{is_accented_letter, letter};
pub(super) use macros::{Macros, starts_definition};
pub(super) use math::{
    Bar, Converted, Display, Expansion, Figure, Font, Mark, MathError, Numbered, Shape, Sought, Unread,
    inline_lines, is_bare_math, is_display, is_sign, marks_of, opens_tree, to_mathml, tree_length,
};
pub(super) use references::{ReferenceForm, TexReference};
pub(super) use text::{Marked, Node, is_switch};
