//! Code blocks and code spans, of which `lg` ones are set aside to be checked.

use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{CodeBlockKind, Event};

use super::conditions::wrapped;
use super::fragments;
use super::lg::WrittenFlag;
use super::parser::Parser;
use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::paper::ast::{Block, Caption, Figure, Inline};
use crate::paper::text::attributes::{self, CAPTION_KEYS, SpannedAttributes};
use crate::paper::text::excerpts::{aligned, append, empty_at, part};
use crate::paper::text::fence::{Fence, span_prefix};
use crate::paper::text::flags::{Flag, Flags, read_info};
use crate::paper::text::lines::lines_from;

/// The languages whose blocks Quarto runs or draws.
pub(super) const ENGINES: [&str; 6] = ["r", "python", "julia", "ojs", "mermaid", "dot"];

impl Parser<'_> {
    pub(super) fn code_block(&mut self, kind: &CodeBlockKind<'_>, range: Range<usize>) -> Vec<Block> {
        let (code, content_end) = self.code_text(range.start);
        let span = self.text.span(range.clone());
        let written = self.text.written_range(range.clone());
        let first_line = self.text.written.text()[written.clone()].lines().next().unwrap_or_default();
        let fence = Fence::open(first_line.trim_start()).filter(|_| kind.is_fenced());
        let (CodeBlockKind::Fenced(info), Some(fence)) = (kind, fence) else {
            if !kind.is_fenced() {
                self.state.lg.coverage.indented(span);
            }
            return vec![Block::Code { language: String::new(), text: code.text().to_owned() }];
        };
        let line_end = written.start + first_line.len();
        let opening = self.text.written.span(line_end - first_line.trim_start().len()..line_end);
        let end = span.source.span(span.range.end.saturating_sub(1)..span.range.end);
        let tail = self.text.text.get(content_end.max(self.text.line_end(range.start))..range.end);
        self.check_closed(fence, &code, tail.is_some_and(|tail| tail.contains(fence.ticks)), opening, &end);
        self.state.lg.coverage.account(&span);
        if fence.is_lg() {
            let info = part(self.text.written, line_end - fence.info.len()..line_end, "");
            return Vec::from_iter(self.lg_block(&info, dedented(code), span));
        }
        if let Some(format) = fence.raw_format() {
            return Vec::from_iter(self.state.explicit_raw(format, &code, span).map(Block::Raw));
        }
        let info = aligned(info, self.text.written, line_end - fence.info.len()..line_end);
        self.other_code(&info, &code, span)
    }

    fn other_code(&mut self, info: &Excerpt, code: &Excerpt, span: Span) -> Vec<Block> {
        let braced =
            info.text().find('{').and_then(|at| attributes::braced(info.text(), at)).unwrap_or_default();
        let mut attributes = braced.values.clone();
        let hidden_in = self.state.take_conditions(&mut attributes, &span);
        let word = info.text().split([' ', '\t', ',']).next().unwrap_or_default();
        let class = std::mem::take(&mut attributes.classes).into_iter().next();
        let language = match class.filter(|_| word.starts_with('{')) {
            Some(class) => class,
            None if word.starts_with("{.") || word.starts_with("{#") => String::new(),
            None => word.replace(['{', '}'], ""),
        };
        // As on GitHub.
        if language == "math" {
            let mut text = Vec::new();
            self.state.equation(code.text(), attributes.id, code, &mut text);
            return wrapped(Vec::from_iter((!text.is_empty()).then_some(Block::Paragraph(text))), hidden_in);
        }
        let is_cell = word.starts_with('{') && !word.starts_with("{{") && ENGINES.contains(&&*language);
        if is_cell && !word.starts_with("{.") && !self.cell_is_shown(info, code) {
            return Vec::new();
        }
        let mut blocks = vec![Block::Code { language, text: code.text().to_owned() }];
        if let Some(name) = attributes.get("filename") {
            blocks.insert(0, Block::Paragraph(vec![Inline::Code(name.to_owned())]));
        }
        let caption = self.attribute_text(&braced, &["lst-cap", "caption"], info);
        if attributes.id.is_some() || caption.is_some() {
            attributes.pairs.clear();
            blocks = self.div(attributes, caption, blocks, span);
        }
        wrapped(blocks, hidden_in)
    }

    /// Quarto and R Markdown would run it, and show what it gives.
    fn cell_is_shown(&mut self, info: &Excerpt, code: &Excerpt) -> bool {
        let options =
            code.text().lines().map_while(|line| line.strip_prefix("#|")).chain(info.text().split(','));
        let options: Vec<_> =
            options.map(|own| own.to_lowercase().replace([' ', '}'], "").replace('=', ":")).collect();
        let is_off = |name: &str| options.iter().any(|own| own.ends_with(&format!("{name}:false")));
        if !is_off("eval") && !is_off("include") {
            let warning = Diagnostic::warning(info.span(0..info.text().len()), "this cell is not run");
            let hint = "write what it gives into the paper; to show just the code, take the braces away";
            self.state.diagnostics.push(warning.hint(hint));
        }
        !is_off("echo") && !is_off("include")
    }

    /// The content of the block, and where it ends.
    fn code_text(&mut self, start: usize) -> (Excerpt, usize) {
        let whole = self.text.written;
        let (mut code, mut end) = (empty_at(whole, self.text.written_offset(start)), start);
        while let Some((Event::Text(text), range)) = self.events.next() {
            let mut at = self.text.written_offset(range.start);
            for line in self.text.verbatim(&text, range.clone()).split_inclusive('\n') {
                code.push(line, whole.span(at..at).range.start);
                at += line.len();
            }
            end = range.end;
        }
        (code, end)
    }

    /// A fence that is left open takes in the next block's opening fence, and ends at its closing one.
    fn check_closed(&mut self, fence: Fence<'_>, code: &Excerpt, closed: bool, opening: Span, end: &Span) {
        let inner = lines_from(code.text(), 0).filter(|line| line.prefix.len() < 4 || !closed);
        // An included line of code is no sign of a slip if the paper opens and closes the block itself.
        let is_with_opening = |span: &Span| Arc::ptr_eq(&span.origin().source, &opening.origin().source);
        let swallows =
            inner.filter_map(|line| Some((Fence::open(line.content)?, line))).any(|(inner, line)| {
                let is_own = || is_with_opening(&code.span(line.at()..line.end)) || !is_with_opening(end);
                inner.is_lg() && (!closed || inner.ticks.starts_with(fence.ticks) && is_own())
            });
        if closed && !swallows {
            return;
        }
        let report = if fence.is_lg() || swallows { Diagnostic::error } else { Diagnostic::warning };
        let mut diagnostic = report(opening, "this fence is never closed").hint(format!(
            "end the block with a line that holds just {}",
            &fence.ticks[..fence.ticks.len().min(20)]
        ));
        if swallows {
            diagnostic = diagnostic.label("it takes in an `lg` block below");
        }
        self.state.lg.diagnostics.push(diagnostic);
    }

    fn lg_block(&mut self, info: &Excerpt, code: Excerpt, span: Span) -> Option<Block> {
        let (written, errors) = read_info(info.text());
        self.state.lg.diagnostics.extend(errors.into_iter().map(|error| error.placed(info)));
        let flags = Flags::of(&written.values);
        let is_figure = written.values.id.is_some() || !written.values.pairs.is_empty();
        let own = written.values.classes.iter().zip(&written.class_ranges).filter_map(|(class, range)| {
            // On a figure, `wide` is the figure's.
            let flag = Flag::named(class).filter(|flag| !(is_figure && matches!(flag, Flag::Wide)))?;
            Some(WrittenFlag { flag, span: info.span(range.clone()) })
        });
        let block = Block::Lg(self.state.lg.block(code, flags, own.collect(), span.clone()));
        let caption = self.attribute_text(&written, &CAPTION_KEYS, info);
        if flags.hidden {
            if caption.is_some() || written.values.id.is_some() {
                self.state.warn(info.span(0..info.text().len()), "a hidden block makes no figure");
            }
            return None;
        }
        if caption.is_none() && written.values.id.is_none() {
            return Some(block);
        }
        let label = self.state.label(written.values.id.clone(), &info.span(0..info.text().len()));
        let caption = Caption { label, text: caption.unwrap_or_default() };
        Some(Block::Figure(Box::new(Figure {
            caption,
            content: vec![block],
            wide: flags.wide,
            is_table: false,
            span,
        })))
    }

    /// The running text that an attribute holds. `within` is what the attributes were read from.
    pub(super) fn attribute_text(
        &mut self,
        written: &SpannedAttributes,
        keys: &[&str],
        within: &Excerpt,
    ) -> Option<Vec<Inline>> {
        let (value, range) = written.find(keys)?;
        Some(fragments::text(self.state, &aligned(value, within, range)))
    }

    pub(super) fn code_span(&mut self, code: &str, range: Range<usize>) -> Inline {
        if !code.contains(':') {
            return Inline::Code(code.to_owned());
        }
        let span = self.text.span(range.clone());
        self.state.lg.coverage.account_span(&span);
        if span_prefix(code).is_none() {
            return Inline::Code(code.to_owned());
        }
        let text = self.lg_span_text(range);
        Inline::Unchecked { text: text.text().trim().to_owned(), code: self.state.lg.span(text, span) }
    }

    /// What follows the `lg:`, on one line.
    fn lg_span_text(&self, range: Range<usize>) -> Excerpt {
        let whole = self.text.excerpt(self.text.written_range(range));
        let inside = whole.text().trim_start_matches('`');
        let ticks = whole.text().len() - inside.len();
        let mut start = ticks + span_prefix(inside).map_or(0, |prefix| prefix.end);
        let end = whole.text().trim_end_matches('`').len().max(start);
        let line = part(&whole, start..end, " ");
        if !self.in_table {
            return line;
        }
        let mut unescaped = empty_at(&line, 0);
        start = 0;
        for (at, _) in line.text().match_indices("\\|") {
            append(&mut unescaped, &line, start..at);
            start = at + 1;
        }
        append(&mut unescaped, &line, start..line.text().len());
        unescaped
    }
}

/// A block whose lines are all indented has its left margin there.
pub(super) fn dedented(code: Excerpt) -> Excerpt {
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let lines = || code.text().split_inclusive('\n');
    let mut indents = lines().filter(|line| !line.trim().is_empty()).map(indent);
    let Some(margin) = indents.try_fold(usize::MAX, |least, own| (own > 0).then_some(least.min(own))) else {
        return code;
    };
    let (mut result, mut at) = (empty_at(&code, 0), 0);
    for line in lines() {
        append(&mut result, &code, at + margin.min(indent(line))..at + line.len());
        at += line.len();
    }
    result
}
