//! `:::` divs: theorems, examples, figures and the rest.

use std::ops::Range;

use pulldown_cmark::Event;

use super::blocks::Sequence;
use super::conditions::wrapped;
use super::examples::{self, Layout};
use super::floats::{float, take_caption};
use super::lg::system_named;
use super::parser::Parser;
use super::settings::GlossFormat;
use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::paper::ast::{Attributes, Block, Caption, Inline, Style, Theorem, TheoremKind, id_prefix};
use crate::paper::text::attributes::{CAPTION_KEYS, SpannedAttributes, div_attributes};
use crate::paper::text::excerpts::empty_at;
use crate::paper::text::yaml;

/// By its class or, as in Quarto, by the prefix of its id.
fn theorem_kind(attributes: &Attributes) -> Option<TheoremKind> {
    let by_class = attributes.classes.iter().find_map(|class| TheoremKind::named(class));
    let by_id = || TheoremKind::named(id_prefix(attributes.id.as_ref()?)?);
    by_class.or_else(|| TheoremKind::callout(attributes)).or_else(by_id)
}

/// As in Quarto, a solution or a callout is counted only if its id says so.
fn is_numbered(kind: TheoremKind, attributes: &Attributes) -> bool {
    let prefix = attributes.id.as_deref().and_then(id_prefix);
    match kind {
        _ if attributes.has_class("unnumbered") => false,
        TheoremKind::Proof => false,
        TheoremKind::Solution => prefix == Some("sol"),
        TheoremKind::Callout(kind) => prefix == Some(kind.id_prefix()),
        _ => true,
    }
}

impl Parser<'_> {
    pub(super) fn div_fence(
        &mut self,
        line: &Excerpt,
        range: &Range<usize>,
        in_div: bool,
        sequence: &mut Sequence,
    ) {
        let span = line.span(0..line.text().trim_end().len());
        let Some(written) = div_attributes(line.text()) else {
            if in_div {
                sequence.closed = true;
            } else if self.divs > self.closed_divs {
                self.closed_divs += 1;
            } else {
                self.state.warn(span, "this `:::` closes no div");
            }
            return;
        };
        if written.values.has_class("lg") {
            let error = Diagnostic::error(span.clone(), "a div is not checked");
            self.state.lg.diagnostics.push(error.hint("an `lg` block stands between fences of backticks"));
        }
        let mut attributes = written.values.clone();
        let hidden_in = self.state.take_conditions(&mut attributes, &span);
        let outer = (self.state.hidden_in, self.state.in_example);
        (self.state.hidden_in, self.state.in_example) =
            (outer.0 | hidden_in, outer.1 || attributes.is_example());
        let title = self.attribute_text(&written, &["name", "title", "data-name"], line);
        self.divs += 1;
        let content = self.nested(range, |parser| parser.sequence(true));
        self.divs -= 1;
        if written.values.has_class("lgcheck") {
            self.own_trees(line, &written, range);
        }
        if let Some(Sequence { blocks, closed, .. }) = content {
            if !closed {
                self.state.warn(span.clone(), "this div is never closed with `:::`");
            }
            let keys = [CAPTION_KEYS[0], CAPTION_KEYS[1], "tbl-cap", "lst-cap"];
            let caption = self.attribute_text(&written, &keys, line);
            let blocks = self.div(attributes, title.or(caption), blocks, span);
            sequence.blocks.extend(wrapped(blocks, hidden_in));
        }
        (self.state.hidden_in, self.state.in_example) = outer;
    }

    /// Sets the text of the `lgcheck` div that has just ended aside. `fence` is its first line, at `range`.
    fn own_trees(&mut self, fence: &Excerpt, written: &SpannedAttributes, range: &Range<usize>) {
        let start = self.text.written_range(range.start..self.text.line_end(range.start)).end;
        let next = self
            .events
            .peek()
            .map(|(event, own)| if let Event::End(_) = event { own.end } else { own.start });
        let end = self.text.written_offset(next.unwrap_or(self.text.text.len()));
        let text = self.text.excerpt(start..end.max(start));
        let mut flags = empty_at(fence, 0);
        for (class, range) in written.values.classes.iter().zip(&written.class_ranges) {
            if system_named(class).is_some() {
                flags.push(&format!("{class} "), fence.span(range.end - class.len()..range.end).range.start);
            }
        }
        let span = fence.span(0..fence.text().trim_end().len());
        self.state.with_macros_at(&text, |state| {
            state.lg.trees(text.clone(), &flags, &state.definitions.macros, span);
        });
    }

    /// What stood between `<div>` and `</div>`.
    pub(super) fn html_div(
        &mut self,
        mut attributes: Attributes,
        content: Vec<Block>,
        span: Span,
    ) -> Vec<Block> {
        let hidden_in = self.state.take_conditions(&mut attributes, &span);
        wrapped(self.div(attributes, None, content, span), hidden_in)
    }

    pub(super) fn div(
        &mut self,
        mut attributes: Attributes,
        title: Option<Vec<Inline>>,
        mut content: Vec<Block>,
        span: Span,
    ) -> Vec<Block> {
        let (kind, prefix) = (theorem_kind(&attributes), attributes.id.as_deref().and_then(id_prefix));
        let number = kind.is_some_and(|kind| is_numbered(kind, &attributes)).then(String::new);
        let is_figure = attributes.has_class("figure") || prefix == Some("fig");
        let is_table = prefix == Some("tbl") || prefix == Some("tab");
        let label = self.state.label(attributes.id.take(), &span);
        let id = Some(label.id.clone()).filter(|id| !id.is_empty());
        if attributes.is_example() {
            let glosses = attributes
                .get("formatGloss")
                .and_then(GlossFormat::named)
                .unwrap_or(self.state.front.glosses);
            let arranged = attributes.get("noFormat") != Some("true");
            let layout = Layout { glosses, first_is_preamble: arranged, parts: arranged };
            let mut example = examples::arrange(content, layout, &span, &mut self.state.diagnostics);
            (example.label, example.unnumbered) = (label, attributes.has_class("unnumbered"));
            return in_language(Block::Example(Box::new(example)), &attributes);
        }
        if let Some(kind) = kind {
            let title = title.or_else(|| take_heading(&mut content)).unwrap_or_default();
            let collapsed = attributes.get("collapse").and_then(yaml::boolean);
            let theorem = Theorem { kind, id, number, title, content, collapsed, span };
            return in_language(Block::Theorem(Box::new(theorem)), &attributes);
        }
        if is_figure || is_table {
            let caption =
                Caption { label, text: title.or_else(|| take_caption(&mut content)).unwrap_or_default() };
            return in_language(float(caption, content, is_table, &attributes, span), &attributes);
        }
        if attributes.has_class("panel-tabset") {
            content.iter_mut().for_each(name_tab);
        }
        attributes.id = id;
        content.splice(
            ..0,
            title
                .filter(|title| !title.is_empty())
                .map(|title| Block::Paragraph(vec![Inline::Styled(Style::Strong, title)])),
        );
        // One that held only definitions of macros, or said only where it is hidden, is no div on the page.
        if content.is_empty() && attributes.id.is_none() || attributes == Attributes::default() {
            return content;
        }
        vec![Block::Div(Box::new(attributes), content)]
    }
}

/// Within a div for its `lang` and `dir`, if it has either.
fn in_language(block: Block, attributes: &Attributes) -> Vec<Block> {
    let pairs: Vec<_> =
        attributes.pairs.iter().filter(|(key, _)| key == "lang" || key == "dir").cloned().collect();
    if pairs.is_empty() {
        return vec![block];
    }
    vec![Block::Div(Box::new(Attributes { pairs, ..Attributes::default() }), vec![block])]
}

fn take_heading(content: &mut Vec<Block>) -> Option<Vec<Inline>> {
    let Some(Block::Heading(heading)) = content.first_mut() else { return None };
    let title = std::mem::take(&mut heading.content);
    content.remove(0);
    Some(title)
}

/// The heading of a tab in Quarto starts no section.
fn name_tab(block: &mut Block) {
    if let Block::Heading(heading) = block {
        (heading.number, heading.listed) = (None, false);
    }
}
