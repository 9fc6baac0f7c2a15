//! The solutions in a chapter that mdBook renders, which knows no `:::`.

use std::ops::Range;
use std::sync::Arc;

use pulldown_cmark::{Event, Options, Parser, Tag};
use rustc_hash::FxHashSet;

use super::splice::{Replacement, Splice};
use crate::diagnostic::{Diagnostic, Excerpt, Severity, Source};
use crate::paper::ast::{Attributes, TheoremKind, Word};
use crate::paper::parse::bad_div_fence;
use crate::paper::prepare::{Dialect, Mark, prepare};
use crate::paper::settings::Settings;
use crate::paper::text::attributes::div_attributes;
use crate::paper::text::html;
use crate::paper::text::ranges::{holds, merged};
use crate::sorting::StableSort;

/// A div, by its fences or tags. One that is never closed runs to the end.
struct Div {
    attributes: Attributes,
    opening: Range<usize>,
    closing: Range<usize>,
}

/// What labels each solution, or else what takes it out. They are in order, and do not overlap.
pub(super) fn splices(
    source: &Arc<Source>,
    settings: &Settings,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<Splice> {
    let text = source.text();
    if !text.to_ascii_lowercase().contains("solution") && !text.contains("#sol") {
        return Vec::new();
    }
    let fenced = solutions(fences(source, settings, diagnostics), text);
    if !settings.without_solutions {
        let word =
            Word::Theorem(TheoremKind::Solution).in_language(settings.language.as_deref().unwrap_or("en"));
        let mut splices: Vec<_> = fenced.iter().flat_map(|div| labelled(div, word, text)).collect();
        splices.stable_sort_by_key(|splice| splice.range.start);
        return splices;
    }
    let all = fenced.into_iter().chain(solutions(div_tags(text), text));
    let mut ranges = merged(all.map(|div| div.opening.start..div.closing.end).collect());
    ranges.extend(notes_of(&ranges, text));
    merged(ranges).into_iter().map(|range| Splice { range, with: Replacement::Text(String::new()) }).collect()
}

/// Where the solutions that are left out stand, with their footnotes, in order.
pub(in crate::paper) fn left_out(source: &Arc<Source>, settings: &Settings) -> Vec<Range<usize>> {
    if !settings.without_solutions {
        return Vec::new();
    }
    splices(source, settings, &mut Vec::new()).into_iter().map(|splice| splice.range).collect()
}

/// A place where a div opens, with its attributes, or closes.
type Delimiter = (Range<usize>, Option<Attributes>);

fn fences(source: &Arc<Source>, settings: &Settings, diagnostics: &mut Vec<Diagnostic>) -> Vec<Delimiter> {
    let whole = Excerpt::whole(source);
    let prepared = prepare(&whole, Dialect::Paper, false);
    let bad = prepared.marks(0..usize::MAX).iter().filter(|marked| marked.mark == Mark::BadDivFence);
    let reports =
        bad.map(|marked| bad_div_fence(source.span(marked.written.clone()), settings.without_solutions));
    diagnostics.extend(reports.filter(|report| report.severity == Severity::Error));
    let marks = prepared.marks(0..usize::MAX).iter().filter(|marked| marked.mark == Mark::DivFence);
    let attributes =
        |range: &Range<usize>| div_attributes(&source.text()[range.clone()]).map(|own| own.values);
    marks.map(|marked| (marked.written.clone(), attributes(&marked.written))).collect()
}

fn div_tags(text: &str) -> Vec<Delimiter> {
    let blocks = Parser::new(text).into_offset_iter().filter_map(|(event, range)| {
        matches!(event, Event::Start(Tag::HtmlBlock) | Event::InlineHtml(_)).then_some(range)
    });
    let tags = blocks.flat_map(|block| {
        let divs = html::tags(&text[block.clone()]).filter(|(_, tag)| tag.name == "div");
        divs.map(move |(at, tag)| {
            let range = block.start + at..block.start + at + tag.length;
            (range.clone(), (!tag.closes).then(|| html::attributes(&text[range])))
        })
    });
    tags.collect()
}

fn solutions(delimiters: Vec<Delimiter>, text: &str) -> Vec<Div> {
    let (mut open, mut divs) = (Vec::new(), Vec::new());
    for (range, attributes) in delimiters {
        match attributes {
            Some(attributes) => {
                open.push(Div { attributes, opening: range, closing: text.len()..text.len() })
            }
            None => divs.extend(open.pop().map(|div| Div { closing: range, ..div })),
        }
    }
    divs.into_iter().chain(open).filter(|div| div.attributes.is_solution()).collect()
}

fn labelled(div: &Div, word: &str, text: &str) -> [Splice; 2] {
    let before = text[..div.opening.start].rsplit('\n').next().unwrap_or_default();
    let margin = before.replace(|c: char| !matches!(c, '>' | '\t'), " ");
    let name = ["name", "title"].iter().find_map(|key| div.attributes.get(key));
    let head = name.map_or_else(|| format!("**{word}.**"), |name| format!("**{word}** ({name})."));
    let id = div.attributes.id.as_ref().map(|id| format!(" id=\"{id}\"")).unwrap_or_default();
    let opening = format!("<div class=\"solution\"{id}>\n{margin}\n{margin}{head}\n{margin}");
    [(&div.opening, opening), (&div.closing, format!("\n{margin}</div>\n{margin}"))]
        .map(|(range, text)| Splice { range: range.clone(), with: Replacement::Text(text) })
}

/// The definitions of the footnotes whose marks all stand in `removed`, or in such a footnote.
fn notes_of(removed: &[Range<usize>], text: &str) -> Vec<Range<usize>> {
    let (mut marks, mut definitions) = (Vec::new(), Vec::new());
    for (event, range) in Parser::new_ext(text, Options::ENABLE_FOOTNOTES).into_offset_iter() {
        match event {
            Event::FootnoteReference(label) => marks.push((label.to_lowercase(), range.start)),
            Event::Start(Tag::FootnoteDefinition(label)) => definitions.push((label.to_lowercase(), range)),
            _ => {}
        }
    }
    let mut notes = Vec::new();
    // Notes within notes go as deep as this in a paper.
    for _ in 0..8 {
        let gone = merged([removed, &notes].concat());
        let (lost, kept): (Vec<_>, Vec<_>) = marks.iter().partition(|(_, at)| holds(&gone, *at));
        let [lost, kept] =
            [lost, kept].map(|own| own.into_iter().map(|(label, _)| label).collect::<FxHashSet<_>>());
        let unmarked = definitions.iter().filter(|(label, _)| lost.contains(label) && !kept.contains(label));
        notes = unmarked.map(|(_, range)| range.clone()).collect();
    }
    notes
}
