//! Running text.

use unicode_width::UnicodeWidthChar;

use super::escape::{escaped, href, runs_code};
use super::writer::Writer;
use crate::diagnostic::Diagnostic;
use crate::paper::{Destination, Image, Inline, Length, Reference, Style};
use crate::render::bidi;

/// Refused addresses are looked for in the source this many times, so that the cost stays linear.
const MAX_SOUGHT: usize = 100;

impl Writer<'_> {
    pub(super) fn inlines(&mut self, inlines: &[Inline]) {
        if bidi::is_opposed(self.document, inlines, self.direction) {
            self.turned(|writer| writer.nested_inlines(inlines));
        } else if matches!(inlines, [_, _]) && inlines.iter().all(is_unspaced) {
            // A lone word, such as the tag of an equation, has no line to share.
            inlines.iter().for_each(|inline| self.inline(inline));
        } else {
            self.nested_inlines(inlines);
        }
    }

    /// A browser may break a line on either side of `math`, so what touches a formula is tied to it.
    pub(super) fn nested_inlines(&mut self, inlines: &[Inline]) {
        let isolated = bidi::with_isolates(self.document, inlines, self.direction);
        let inlines = isolated.as_deref().unwrap_or(inlines);
        let is_formula =
            |index: usize| matches!(inlines.get(index), Some(Inline::Math(math)) if math.mathml.is_some());
        let mut is_tied = false;
        for (index, inline) in inlines.iter().enumerate() {
            match inline {
                Inline::Text(text) if is_tied || is_formula(index + 1) => {
                    let (suffix, rest) = text.split_at(if is_tied { affix_length(text.chars()) } else { 0 });
                    let prefix = if is_formula(index + 1) { affix_length(rest.chars().rev()) } else { 0 };
                    let (middle, prefix) = rest.split_at(rest.len() - prefix);
                    self.text(suffix);
                    self.tie(&mut is_tied, false);
                    self.text(middle);
                    self.tie(&mut is_tied, !prefix.is_empty());
                    self.text(prefix);
                    continue;
                }
                _ if is_formula(index) => {
                    let has_suffix = match inlines.get(index + 1) {
                        Some(Inline::Text(text)) => affix_length(text.chars()) > 0,
                        next => matches!(next, Some(Inline::Note { .. })),
                    };
                    let is_wanted = is_tied || has_suffix;
                    self.tie(&mut is_tied, is_wanted);
                }
                Inline::Note { .. } => {}
                _ => self.tie(&mut is_tied, false),
            }
            self.inline(inline);
        }
        self.tie(&mut is_tied, false);
    }

    /// Opens or closes the element in which no line breaks.
    fn tie(&mut self, is_open: &mut bool, is_wanted: bool) {
        if std::mem::replace(is_open, is_wanted) != is_wanted {
            self.out.push_str(if is_wanted { "<span class=\"tied\">" } else { "</span>" });
        }
    }

    /// Writes `inlines` between two pieces of markup, of which the second parts words.
    pub(super) fn inlines_in(&mut self, open: &str, inlines: &[Inline], close: &str) {
        self.out.push_str(open);
        self.inlines(inlines);
        self.end(close);
    }

    /// `inlines` once more, to stand in a link.
    pub(super) fn echo(&mut self, inlines: &[Inline]) -> String {
        self.in_echo = true;
        let html = self.captured(|writer| writer.as_link(|writer| writer.inlines(inlines)));
        self.in_echo = false;
        html
    }

    fn inline(&mut self, inline: &Inline) {
        match inline {
            Inline::Text(text) => self.text(text),
            Inline::SoftBreak => self.end("\n"),
            Inline::LineBreak => self.end("<br />\n"),
            Inline::Styled(style, content) => self.styled(*style, content),
            Inline::Abbreviation(label) => self.text_in("abbr", " class=\"gloss-label\"", label),
            Inline::Code(code) | Inline::Unchecked { text: code, .. } => self.text_in("code", "", code),
            Inline::Math(math) => self.math(math, &[]),
            Inline::Equation(equation) => self.equation(equation),
            Inline::Lg(span) => self.lg_span(span),
            Inline::Link { target, title, content } => self.link(&self.document[*target], title, content),
            Inline::Image(image) => self.image(image),
            Inline::Reference(id) => self.reference(&self.document[*id]),
            Inline::Citation(citation) => {
                self.wrapped("<span class=\"citation\">", &citation.text, "</span>")
            }
            Inline::Note { .. } if self.in_echo => {}
            Inline::Note { number, repeated } => self.note_mark(*number, *repeated),
            Inline::Checkbox(ticked) => {
                let checked = if *ticked { " checked=\"\"" } else { "" };
                put!(self.out, "<input type=\"checkbox\" disabled=\"\"{checked} /> ");
            }
            Inline::Span(attributes, content) => self.span(attributes, content),
            Inline::Raw(raw) => self.raw(raw, |writer| writer.text_in("code", "", &raw.text)),
            Inline::Rendition(rendition) => self.rendition(rendition),
        }
    }

    fn wrapped(&mut self, open: &str, content: &[Inline], close: &str) {
        self.out.push_str(open);
        self.nested_inlines(content);
        self.out.push_str(close);
    }

    fn styled(&mut self, style: Style, content: &[Inline]) {
        let (open, close) = match style {
            Style::Emphasis => ("<em>", "</em>"),
            Style::Strong => ("<strong>", "</strong>"),
            Style::Strikeout => ("<del>", "</del>"),
            Style::Underline => ("<u>", "</u>"),
            Style::SmallCaps => ("<span class=\"smallcaps\">", "</span>"),
            Style::Superscript => ("<sup>", "</sup>"),
            Style::Subscript => ("<sub>", "</sub>"),
        };
        self.wrapped(open, content, close);
    }

    fn link(&mut self, destination: &Destination, title: &str, content: &[Inline]) {
        let address = match destination {
            _ if self.in_link => return self.nested_inlines(content),
            Destination::Url(url) if runs_code(url) => {
                self.refuse_address(url);
                return self.nested_inlines(content);
            }
            Destination::Url(url) => href(url).to_string(),
            Destination::Anchor(id) => self.address(None, Some(id)),
            Destination::Paper { path, anchor } => self.address(Some(path), anchor.as_deref()),
            Destination::File { path, url } => {
                let place = url.find(['?', '#']).map_or("", |at| &url[at..]);
                format!("{}{}", self.address(Some(path), None), href(place))
            }
        };
        put!(self.out, "<a href=\"{address}\"");
        self.title_attribute(title);
        self.as_link(|writer| writer.wrapped(">", content, "</a>"));
    }

    fn refuse_address(&mut self, url: &str) {
        let document = self.document;
        let sources = std::iter::once(&document.source).chain(&document.bibliography.files);
        let scheme = url.split_inclusive(':').next().unwrap_or(url).trim();
        let mut found = (sources.filter(|_| self.diagnostics.len() < MAX_SOUGHT))
            .filter_map(|source| source.text().find(url).map(|at| source.span(at..at + url.len())));
        let span = found.next().unwrap_or_else(|| document.source.span(0..0));
        let message =
            format!("a `{}` address could run code, so it is not made a link", scheme.escape_debug());
        self.report(Diagnostic::warning(span, message).hint("its text stays on the page"));
    }

    fn title_attribute(&mut self, title: &str) {
        if !title.is_empty() {
            put!(self.out, " title=\"{}\"", escaped(title));
        }
    }

    fn reference(&mut self, reference: &Reference) {
        let Some(target) = &reference.target else {
            return self.text_in("span", " class=\"unresolved\"", &reference.text());
        };
        if !self.in_link {
            let address = self.address(target.paper.as_deref(), Some(&target.id));
            put!(self.out, "<a class=\"reference\" href=\"{address}\">");
        }
        self.text(&target.before);
        match &target.tag {
            Some(tag) => self.inlines(&tag.text),
            None => self.text(&target.number),
        }
        self.text(&target.after);
        if !self.in_link {
            self.out.push_str("</a>");
        }
    }

    fn note_mark(&mut self, number: usize, repeated: bool) {
        self.out.push_str("<sup class=\"note-mark\"");
        if !repeated {
            put!(self.out, " id=\"fnref-{number}\"");
        }
        if self.in_link {
            put!(self.out, ">{number}</sup>");
        } else {
            put!(self.out, "><a href=\"#fn-{number}\" role=\"doc-noteref\">{number}</a></sup>");
        }
    }

    fn image(&mut self, image: &Image) {
        let description = self.document.plain(&image.description);
        let is_picture = image.url.get(..11).is_some_and(|start| start.eq_ignore_ascii_case("data:image/"));
        let address = match &image.file {
            Some(path) => self.address(Some(path), None),
            // Fetching it would tell a stranger who reads the text.
            None if self.is_untrusted && !is_picture => {
                self.warn(&image.span, "the playground loads no image, so it shows the description");
                return self.text(&description);
            }
            None if runs_code(&image.url) && !is_picture => {
                self.warn(&image.span, "this address is no picture's, so the page shows the description");
                return self.text(&description);
            }
            None => href(&image.url).to_string(),
        };
        put!(self.out, "<img src=\"{address}\" alt=\"{}\"", escaped(&description));
        self.title_attribute(&image.title);
        self.id(image.id.as_deref());
        let width = image.width.map(|length| format!("width: {};", css_length(length, "%")));
        let height = image.height.map(|length| format!("height: {};", css_length(length, "vh")));
        if width.is_some() || height.is_some() {
            put!(self.out, " style=\"{}{}\"", width.unwrap_or_default(), height.unwrap_or_default());
        }
        self.out.push_str(" />");
    }
}

fn is_unspaced(inline: &Inline) -> bool {
    !matches!(inline, Inline::Text(text) if text.contains(' '))
}

/// How many bytes of the text beside a formula, read away from it, must stay on its line.
fn affix_length(text: impl Iterator<Item = char>) -> usize {
    const LONGEST: usize = 12;
    // Chinese and Japanese have no spaces, and break between any two letters.
    let touches =
        |c: &char| (!c.is_whitespace() || *c == '\u{a0}') && !(c.is_alphabetic() && c.width() == Some(2));
    text.take_while(touches).take(LONGEST).map(char::len_utf8).sum()
}

fn css_length(length: Length, percent: &str) -> String {
    match length {
        Length::Percent(share) => format!("{share}{percent}"),
        Length::Points(points) => format!("{points}pt"),
        Length::Ems(ems) => format!("{ems}em"),
    }
}
