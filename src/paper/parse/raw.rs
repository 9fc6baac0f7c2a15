//! Raw HTML and Typst, and text that is marked for one format.

use typst_syntax::{LinkedNode, SyntaxKind};

use super::state::State;
use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::paper::ast::{Citation, Inline, Raw, WriterFormat, inlines};
use crate::paper::tex::TexReference;
use crate::paper::text::html::{self, HtmlTag};

impl State {
    pub(super) fn html(&mut self, text: String, span: Span) -> Box<Raw> {
        let start = text.trim_start();
        if start.starts_with("<!--") && !start.contains("-->") {
            self.warn(
                span.source.span(span.range.start..span.range.start + 4),
                "this comment is never closed",
            );
        } else if start.starts_with("<!--") {
            let written = &span.source.text()[span.range.clone()];
            let length = written.rfind("-->").unwrap_or(0);
            self.lg.coverage.account(&span.source.span(span.range.start..span.range.start + length));
        } else if HtmlTag::parse(start)
            .is_some_and(|tag| tag.is_opaque() && text.contains(&format!("</{}", tag.name)))
        {
            self.lg.coverage.indented(span.clone());
        }
        Box::new(Raw { format: WriterFormat::Html, bare: !html::is_comment(&text), text, span })
    }

    /// Tags that open a block. Print needs no warning for those that only group what it shows anyway.
    pub(super) fn block_html(&mut self, text: String, span: Span) -> Box<Raw> {
        let mut raw = self.html(text, span);
        raw.bare &= !html::is_only_structure(&raw.text);
        raw
    }

    /// A block or span marked `{=format}`.
    pub(super) fn explicit_raw(&mut self, format: &str, text: &Excerpt, span: Span) -> Option<Box<Raw>> {
        let format = match format.to_lowercase().as_str() {
            "html" | "html5" => WriterFormat::Html,
            "latex" | "tex" => WriterFormat::Latex,
            "typst" => WriterFormat::Typst,
            _ => {
                let warning =
                    Diagnostic::warning(span, format!("this is left out, as there is no format `{format}`"));
                self.diagnostics.push(warning.hint("the formats are `html`, `latex` and `typst`"));
                return None;
            }
        };
        match format {
            WriterFormat::Html => {}
            WriterFormat::Latex => {
                self.with_macros_at(text, |state| drop(state.definitions.macros.define(text.text())))
            }
            // The playground shows no Typst, and is spared its parser.
            WriterFormat::Typst if cfg!(target_family = "wasm") => {}
            WriterFormat::Typst => self.check_typst(text),
        }
        Some(Box::new(Raw { format, text: text.text().to_owned(), bare: false, span }))
    }

    fn check_typst(&mut self, text: &Excerpt) {
        let root = typst_syntax::parse(text.text());
        let mut pending = vec![LinkedNode::new(&root)];
        while let Some(node) = pending.pop() {
            if node.kind() != SyntaxKind::Error {
                pending.extend(node.children().rev());
                continue;
            }
            for error in node.errors_and_warnings().0 {
                let diagnostic =
                    Diagnostic::error(text.span(node.range()), format!("invalid Typst: {}", error.message));
                self.diagnostics
                    .push(error.hints.iter().fold(diagnostic, |diagnostic, hint| diagnostic.hint(&*hint.v)));
            }
        }
    }
}

/// Whether these are HTML tags that were written without `{=html}`, even if print can do without them.
pub(crate) fn is_unmarked_html(raw: &Raw) -> bool {
    let written = &raw.span.source.text()[raw.span.range.clone()];
    raw.format == WriterFormat::Html && written.trim_start().starts_with('<') && !html::is_comment(&raw.text)
}

/// Whether any of this is a `\cite` or `\ref`, which may yet become text.
pub(super) fn holds_mention(text: &[Inline]) -> bool {
    text.iter().any(|inline| matches!(inline, Inline::Raw(raw) if is_mention(raw)))
}

fn is_mention(raw: &Raw) -> bool {
    TexReference::read(raw).is_some() || Citation::from_latex(raw).is_some()
}

/// In a title, name or caption, bare HTML and unknown commands are just characters.
pub(super) fn as_text(text: &mut Vec<Inline>) {
    literal(text, &|_| true);
}

/// A heading may hold an anchor or an icon, but nothing that runs or loads.
pub(super) fn sanitize_heading(text: &mut Vec<Inline>) {
    const HARMLESS: [&str; 10] = ["a", "span", "i", "b", "code", "kbd", "small", "abbr", "img", "tt"];
    literal(text, &|raw| !HtmlTag::parse(&raw.text).is_some_and(|tag| HARMLESS.contains(&&*tag.name)));
}

fn literal(text: &mut Vec<Inline>, test: &dyn Fn(&Raw) -> bool) {
    for inline in text.iter_mut() {
        match inline {
            Inline::Raw(raw) if (raw.bare || is_unmarked_html(raw)) && !is_mention(raw) && test(raw) => {
                *inline = Inline::Text(raw.text.replace('\n', " "));
            }
            Inline::Styled(_, inner) | Inline::Span(_, inner) | Inline::Link { content: inner, .. } => {
                literal(inner, test)
            }
            _ => {}
        }
    }
    *text = inlines::joined(std::mem::take(text));
}
