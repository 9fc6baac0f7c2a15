//! Running text without its markup.

use super::inline::{Inline, Rendition};
use super::reference::Reference;
use crate::lang;

/// The bare text of `inlines` on one line, without footnotes and cross-references.
pub(in crate::paper) fn plain(inlines: &[Inline]) -> String {
    plain_with(inlines, &[])
}

pub(in crate::paper) fn plain_with(inlines: &[Inline], references: &[Reference]) -> String {
    let mut text = String::new();
    write(inlines, references, &mut text);
    text.trim().to_owned()
}

fn write(inlines: &[Inline], references: &[Reference], out: &mut String) {
    for inline in inlines {
        match inline {
            Inline::Text(text) | Inline::Abbreviation(text) | Inline::Code(text) => out.push_str(text),
            Inline::SoftBreak | Inline::LineBreak => out.push(' '),
            Inline::Styled(_, content) | Inline::Link { content, .. } | Inline::Span(_, content) => {
                write(content, references, out);
            }
            Inline::Math(math) => out.push_str(&math.tex.replace('\n', " ")),
            Inline::Equation(equation) => out.push_str(&equation.math.tex.replace('\n', " ")),
            Inline::Lg(span) => match &span.value.it {
                lang::Inline::Number(number) => out.push_str(&number.to_string()),
                _ => out.push_str(&span.text),
            },
            Inline::Unchecked { text, .. } => out.push_str(text),
            Inline::Image(image) => write(&image.description, references, out),
            Inline::Reference(id) => out.extend(references.get(id.0).map(Reference::text)),
            Inline::Citation(citation) => write(&citation.text, references, out),
            Inline::Rendition(own) if let Rendition::Text(text) = &**own => write(text, references, out),
            Inline::Note { .. } | Inline::Checkbox(_) | Inline::Raw(_) | Inline::Rendition(_) => {}
        }
    }
}
