//! The math of a `symbol`.

use roxmltree::{Document, Node};

use super::macros::Macros;
use super::math::{Converted, MathError};
use crate::logic::GlyphMath;

/// Or why `tex` cannot be a symbol.
pub(crate) fn glyph_math(tex: &str, macros: &Macros) -> Result<GlyphMath, String> {
    let too_large = || "it is too large".to_owned();
    let expanded = macros.expand(tex).map_err(|_| too_large())?;
    let Converted { latex, mathml, mentions } = Converted::inline(&expanded, &Macros::default());
    let mathml = mathml.map_err(|error| match error {
        MathError::Unconvertible { message, .. } => message,
        MathError::TooLarge => too_large(),
    })?;
    let tree = Document::parse(&mathml).map_err(|error| error.to_string())?;
    let hides = |node: Node<'_, '_>| node.has_tag_name("mphantom") || node.has_tag_name("mtable");
    if !mentions.is_empty() || latex.replace("\\%", "").contains(['%', '\n']) || tree.descendants().any(hides)
    {
        return Err("it holds a reference, a comment, a phantom or several lines".to_owned());
    }
    if tree.descendants().filter_map(|node| node.attribute("style")).any(|style| style.contains("color")) {
        return Err("it has a colour, which could hide it".to_owned());
    }
    let mut characters = String::new();
    push_characters(tree.root_element(), &mut characters);
    let only =
        tree.root_element().first_child().filter(|own| own.has_tag_name("msup") && !own.has_siblings());
    let parts =
        only.map(|own| own.children().map(|part| mathml[part.range()].to_owned()).collect::<Vec<_>>());
    let raised = parts.and_then(|own| own.try_into().ok());
    Ok(GlyphMath { latex, mathml, characters, raised })
}

/// The same outside any paper, where no macro is defined.
pub(crate) fn plain_glyph_math(tex: &str) -> Result<GlyphMath, String> {
    glyph_math(tex, &Macros::default())
}

fn push_characters(node: Node<'_, '_>, out: &mut String) {
    let is_visible = |own: &char| {
        !own.is_whitespace() && !matches!(own, '\u{2061}'..='\u{2064}' | '\u{fe00}'..='\u{fe0f}')
    };
    out.extend(node.text().filter(|_| node.is_text()).unwrap_or_default().chars().filter(is_visible));
    let has_scripts = matches!(node.tag_name().name(), "msub" | "msup" | "msubsup");
    for (index, child) in node.children().enumerate() {
        out.extend((has_scripts && index > 0).then_some('_'));
        push_characters(child, out);
    }
}
