//! Raw HTML in Markdown.

use super::fence::{Fence, span_starts};
use super::lines::{Line, lines_from};
use super::prepared::{Edit, LETTER, Mark, RULE};
use crate::paper::document::Style;

/// The elements whose tags start an HTML block in CommonMark, less those of a page's head and frames.
#[rustfmt::skip]
const BLOCK_ELEMENTS: [&str; 45] = [
    "address", "article", "aside", "blockquote", "body", "caption", "center", "col", "colgroup", "dd", "details",
    "dialog", "div", "dl", "dt", "fieldset", "figcaption", "figure", "footer", "form", "h1", "h2", "h3", "h4",
    "h5", "h6", "header", "hr", "iframe", "legend", "li", "main", "nav", "ol", "p", "search", "section",
    "summary", "table", "tbody", "td", "tfoot", "th", "thead", "tr",
];

/// An opening or closing tag.
pub(super) struct HtmlTag {
    /// In lower case.
    pub(super) name: String,
    pub(super) closes: bool,
    pub(super) has_attributes: bool,
    asks_for_small_caps: bool,
    length: usize,
}

impl HtmlTag {
    /// The tag that `text` starts with.
    pub(super) fn parse(text: &str) -> Option<Self> {
        let inside = text[..text.floor_char_boundary(2000)].strip_prefix('<')?;
        let (closes, inside) = inside.strip_prefix('/').map_or((false, inside), |rest| (true, rest));
        let (name, rest) =
            inside.split_at(inside.bytes().take_while(|b| b.is_ascii_alphanumeric() || *b == b'-').count());
        let is_tag = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && rest.starts_with([' ', '\t', '\n', '/', '>']);
        let end = rest.find('>').filter(|_| is_tag)?;
        let has_attributes = rest[..end].contains(char::is_alphabetic);
        let asks_for_small_caps = matches!(
            &*rest[..end].replace([' ', ';', '"', '\''], ""),
            "class=smallcaps" | "style=font-variant:small-caps"
        );
        let length = usize::from(closes) + name.len() + end + 2;
        Some(Self { name: name.to_ascii_lowercase(), closes, has_attributes, asks_for_small_caps, length })
    }

    pub(super) fn is_block(&self) -> bool {
        BLOCK_ELEMENTS.contains(&&*self.name) || self.name == "ul"
    }

    /// Whether its content is no part of the page's text.
    pub(super) fn is_opaque(&self) -> bool {
        matches!(&*self.name, "script" | "style" | "pre" | "textarea")
    }

    /// The style that every format can give in its place.
    pub(super) fn style(&self) -> Option<Style> {
        match &*self.name {
            "span" if self.asks_for_small_caps || self.closes => Some(Style::SmallCaps),
            _ if self.has_attributes => None,
            "sub" => Some(Style::Subscript),
            "sup" => Some(Style::Superscript),
            "em" => Some(Style::Emphasis),
            "strong" => Some(Style::Strong),
            "del" => Some(Style::Strikeout),
            "u" => Some(Style::Underline),
            _ => None,
        }
    }
}

/// Whether HTML is nothing but comments.
pub(super) fn is_comment(html: &str) -> bool {
    let mut rest = html.trim_start();
    while let Some(inside) = rest.strip_prefix("<!--") {
        rest = inside.split_once("-->").map_or("", |(_, rest)| rest.trim_start());
    }
    rest.is_empty()
}

/// The values of the attributes with this name.
pub(super) fn attribute_values<'a>(html: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    html.match_indices('=').filter_map(move |(at, _)| {
        html[..at].strip_suffix(name).filter(|before| before.ends_with(char::is_whitespace))?;
        let after = &html[at + 1..];
        match after.chars().next()? {
            quote @ ('"' | '\'') => after[1..].split(quote).next(),
            _ => after.split([' ', '\n', '>']).next(),
        }
    })
}

/// CommonMark lets HTML run on to the next blank line. If that would swallow `lg` or a `:::`, the
/// tags are set apart so that what stands between them is Markdown. Gives the end of those lines.
pub(super) fn release(
    text: &str,
    first: Line<'_>,
    at: usize,
    after_break: bool,
    edits: &mut Vec<Edit>,
) -> usize {
    let starts_block = |tag: HtmlTag| {
        let alone = after_break && tags_end(text, at) >= first.end;
        !tag.is_opaque() && (tag.is_block() || alone)
    };
    if !HtmlTag::parse(&text[at..]).is_some_and(starts_block) {
        return at;
    }
    let run = lines_from(text, first.start).take_while(|line| !line.is_blank());
    let mut end = run.clone().last().map_or(first.end, |line| line.end);
    let is_fence = |line: Line<'_>| {
        line.content.starts_with(":::") || Fence::open(line.inner()).is_some_and(|own| own.is_lg())
    };
    if span_starts(&text[at..end]).next().is_none() && !run.clone().any(is_fence) {
        return end;
    }
    let mut fence = None::<Fence<'_>>;
    for line in lines_from(text, first.start) {
        if line.is_blank() && fence.is_none() {
            break;
        }
        end = line.end;
        let start = line.at().max(at);
        let in_code = fence.is_some_and(|fence| !fence.is_closed_by(line.content));
        if in_code {
            continue;
        }
        // Indentation that only lays out the HTML would now make code.
        let margin = (line.start + (at - first.start)).max(line.start + line.prefix.trim_end().len());
        if margin < start && !line.prefix.ends_with("> ") {
            edits.push(Edit::new(margin..start, "", Mark::Nothing));
        }
        fence = if fence.is_some() { None } else { Fence::open(line.inner()) };
        edits.extend(tags(text, start, line));
    }
    end
}

fn tags(text: &str, start: usize, line: Line<'_>) -> Option<Edit> {
    let first = HtmlTag::parse(&text[start..]).filter(|tag| !tag.is_opaque())?;
    let end = tags_end(text, start);
    if end == text.len() || text[end..].starts_with('\n') && end >= line.end {
        return Some(Edit::new(start..end, RULE, Mark::Html));
    }
    first.is_block().then(|| Edit::new(start..start + first.length, LETTER, Mark::Html))
}

/// The end of the tags and spaces that follow one another from `at`.
fn tags_end(text: &str, mut at: usize) -> usize {
    while let Some(tag) = HtmlTag::parse(&text[at..]).filter(|tag| !tag.is_opaque()) {
        at = text.len() - text[at + tag.length..].trim_start_matches([' ', '\t']).len();
    }
    at
}
