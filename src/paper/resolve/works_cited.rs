//! Putting a paper's citations and its list of works in place.

use std::mem::take;
use std::vec;

use super::headings::slug;
use super::notes;
use crate::diagnostic::Diagnostic;
use crate::paper::ast::walk::{Visitor, walk_block, walk_inline};
use crate::paper::ast::{Block, Document, Heading, Inline, Raw, Word, WriterFormat, inlines, plain};
use crate::paper::bib::commands::possible_keys;
use crate::paper::bib::{CitationStyle, Library, Occurrence, Options, SetCitation, Works};
use crate::paper::parse::{CitationSettings, Note};

/// Lists the works that `nocite` names, and those that LaTeX cites which we only pass on.
pub(super) fn list_uncited(
    document: &mut Document,
    settings: &CitationSettings,
    library: &mut Library<'_>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let mut in_latex = KeysInLatex { notes: take(&mut document.notes), keys: Vec::new() };
    if document.source.text().contains("cite") || document.source.text().contains("Cite") {
        in_latex.paper(&mut document.meta, &mut document.blocks);
        let definitions = document.macros.iter().chain([&document.meta.latex.preamble]);
        in_latex.keys.extend(definitions.flat_map(|tex| possible_keys(tex)));
    }
    document.notes = in_latex.notes;
    if settings.uncited.iter().map(|(key, _)| key).chain(&in_latex.keys).any(|key| key == "*") {
        in_latex.keys.extend(library.keys().map(str::to_owned));
    }
    for (key, span) in settings.uncited.iter().filter(|(key, _)| key != "*") {
        if library.list(key).is_none() {
            diagnostics
                .push(Diagnostic::warning(span.clone(), format!("unresolved citation `@{key}` in `nocite`")));
        }
    }
    for key in &in_latex.keys {
        library.list(key);
    }
}

struct KeysInLatex {
    notes: Vec<Vec<Block>>,
    keys: Vec<String>,
}

impl KeysInLatex {
    fn raw(&mut self, raw: &mut Raw) {
        if raw.format == WriterFormat::Latex {
            self.keys.extend(possible_keys(&raw.text));
            // All formats obey it.
            raw.bare &= !raw.text.starts_with("\\nocite{");
        }
    }
}

impl Visitor for KeysInLatex {
    fn notes(&mut self) -> &mut [Vec<Block>] {
        &mut self.notes
    }

    fn block(&mut self, block: &mut Block) {
        match block {
            Block::Raw(raw) => self.raw(raw),
            _ => walk_block(self, block),
        }
    }

    fn inline(&mut self, inline: &mut Inline) {
        match inline {
            Inline::Raw(raw) => self.raw(raw),
            _ => walk_inline(self, inline),
        }
    }
}

/// Gives each citation its text, and the paper its list. `citations` are in reading order.
pub(super) fn set(
    document: &mut Document,
    settings: &CitationSettings,
    has_natbib_labels: bool,
    style: &CitationStyle,
    works: Works,
    citations: Vec<Occurrence>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let Document { source, meta, blocks, notes, links, targets, references, .. } = document;
    let options = Options {
        has_list: settings.suppresses_list != Some(true),
        has_links: settings.has_links != Some(false),
        has_natbib_labels,
        span: &source.span(0..0),
    };
    let (bibliography, citations) = works.format(citations, style, &options, links);
    let written = notes.len();
    let mut filler = Filler {
        notes: take(notes),
        citations: citations.into_iter(),
        notes_after_punctuation: settings.notes_after_punctuation,
    };
    filler.paper(meta, blocks);
    *notes = filler.notes;
    if notes.len() > written {
        let unordered =
            take(notes).into_iter().map(|content| Note { content: Some(content), ..Note::default() });
        *notes = notes::ordered(unordered.collect(), meta, blocks, diagnostics);
        notes::renumber_labels(notes, targets, references);
    }
    targets.anchors.extend(bibliography.entries.iter().map(|entry| entry.id.clone()));
    document.bibliography = bibliography;
    if !document.bibliography.entries.is_empty() {
        place_list(document, settings.list_title.as_deref());
    }
}

struct Filler {
    notes: Vec<Vec<Block>>,
    citations: vec::IntoIter<SetCitation>,
    /// If not given, the marks of notes follow punctuation, and raised numbers do not.
    notes_after_punctuation: Option<bool>,
}

impl Visitor for Filler {
    fn notes(&mut self) -> &mut [Vec<Block>] {
        &mut self.notes
    }

    fn text(&mut self, text: &mut Vec<Inline>) {
        if !text.iter().any(|inline| matches!(inline, Inline::Citation(_))) {
            return text.iter_mut().for_each(|inline| walk_inline(self, inline));
        }
        let mut rest = take(text).into_iter().peekable();
        while let Some(mut inline) = rest.next() {
            let set = matches!(inline, Inline::Citation(_)).then(|| self.citations.next()).flatten();
            let Some(SetCitation { mut citation, note, is_mark }) = set else {
                walk_inline(self, &mut inline);
                inlines::push(text, inline);
                continue;
            };
            let follows =
                (is_mark || !note.is_empty()) && self.notes_after_punctuation.unwrap_or(!note.is_empty());
            let punctuation: String = match rest.peek_mut() {
                Some(Inline::Text(next)) if follows => next
                    .drain(..next.len() - next.trim_start_matches(['.', ',', ';', ':', '!', '?']).len())
                    .collect(),
                _ => String::new(),
            };
            if is_mark {
                inlines::trim_end_matching(text, char::is_whitespace);
            }
            inlines::push_text(if is_mark { text } else { &mut citation.text }, &punctuation);
            if !note.is_empty() {
                self.notes.push(vec![Block::Paragraph(note)]);
                citation.text.push(Inline::Note { number: self.notes.len(), repeated: false });
            }
            text.push(Inline::Citation(Box::new(citation)));
        }
    }
}

/// Where the list of works goes: in place of the `::: {#refs}` div, or else at the end.
fn place(blocks: &[Block]) -> usize {
    let is_marker = |block: &Block| matches!(block, Block::Div(own, _) if own.id.as_deref() == Some("refs"));
    blocks.iter().position(is_marker).unwrap_or(blocks.len())
}

/// A heading right before that place is that of the list, and advances no counter.
pub(super) fn unnumber_heading(blocks: &mut [Block]) {
    let place = place(blocks);
    if let [.., Block::Heading(heading)] = &mut blocks[..place] {
        heading.number = None;
    }
}

fn place_list(document: &mut Document, title: Option<&str>) {
    let blocks = &mut document.blocks;
    let mut after = blocks.split_off(place(blocks));
    if let Some(Block::Div(_, content)) = after.first_mut() {
        let content = std::mem::take(content);
        after.splice(..1, content);
    }
    let written = match blocks.pop_if(|block| matches!(block, Block::Heading(_))) {
        Some(Block::Heading(heading)) => Some(heading),
        _ => None,
    };
    let heading = written.unwrap_or_else(|| {
        let levels = document.blocks.iter().filter_map(|block| match block {
            Block::Heading(heading) => Some(heading.level),
            _ => None,
        });
        let content = vec![Inline::Text(title.unwrap_or(document.word(Word::References)).to_owned())];
        let mut id = slug(&plain(&content));
        while !document.targets.anchors.insert(id.clone()) {
            id.push_str("-list");
        }
        let (level, end) = (levels.min().unwrap_or(2), document.source.text().len());
        let span = document.source.span(end..end);
        Heading { level, depth: 1, id, number: None, opens_appendix: false, listed: true, content, span }
    });
    document.blocks.push(Block::Bibliography(Heading { depth: 1, ..heading }));
    document.blocks.extend(after);
}
