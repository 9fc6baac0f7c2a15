//! From hayagriva's output to running text.

use std::sync::{Mutex, PoisonError};

use hayagriva::ElemChild;
use hayagriva::citationberg::{FontStyle, FontVariant, FontWeight, TextDecoration, VerticalAlign};

use super::punctuation::Punctuated;
use super::values::{Insertion, Values};
use crate::diagnostic::Span;
use crate::paper::ast::{Destination, Inline, LinkId, Links, Style, plain};
use crate::paper::bib::math::inline_math;
use crate::paper::bib::work::{Piece, Work};

/// The links of a paper, while several threads set its works.
pub(super) trait AddLink: Sync {
    fn add(&self, url: &str) -> LinkId;
}

impl AddLink for Mutex<&mut Links> {
    fn add(&self, url: &str) -> LinkId {
        self.lock().unwrap_or_else(PoisonError::into_inner).settled(Destination::Url(url.to_owned()))
    }
}

/// Converts what was made of one work.
pub(super) struct Converter<'a> {
    pub(super) work: &'a Work,
    pub(super) values: &'a Values<'a>,
    /// Absent where the text is to become part of a link itself.
    pub(super) links: Option<&'a dyn AddLink>,
    pub(super) span: &'a Span,
    pub(super) out: Punctuated,
}

impl Converter<'_> {
    pub(super) fn children(&mut self, children: &[ElemChild]) {
        for child in children {
            match child {
                ElemChild::Text(text) => self.text(&text.text, &styles(text.formatting)),
                ElemChild::Elem(elem) => {
                    if elem.display.is_some() {
                        self.out.push_text(" ", &[]);
                    }
                    self.children(&elem.children.0);
                }
                ElemChild::Link { text, url } => self.link(&text.text, url, &styles(text.formatting)),
                ElemChild::Markup(_) | ElemChild::Transparent { .. } => {}
            }
        }
    }

    fn text(&mut self, text: &str, styles: &[Style]) {
        let values = self.values;
        for run in text.split_inclusive(|c| values.insertion(c).is_some()) {
            self.out.push_text(run.trim_end_matches(|c| values.insertion(c).is_some()), styles);
            match run.chars().next_back().and_then(|c| values.insertion(c)) {
                Some(Insertion::Piece(piece)) => self.piece(piece, styles),
                Some(Insertion::Text(text)) => self.out.push(Inline::Text(text.to_owned()), styles),
                None => {}
            }
        }
    }

    fn piece(&mut self, piece: &Piece, styles: &[Style]) {
        match piece {
            Piece::Text(text) => self.out.push(Inline::Text(text.clone()), styles),
            // Emphasis within an italic title is upright.
            Piece::Protected(own, inner) => {
                let others = styles.iter().copied().filter(|style| Some(*style) != *own);
                let styles: Vec<_> = others.chain(own.filter(|own| !styles.contains(own))).collect();
                inner.iter().for_each(|piece| self.piece(piece, &styles));
            }
            Piece::Math(tex) => self.out.push(inline_math(tex, self.span), &[]),
            Piece::Code(code) => self.out.push(Inline::Code(code.clone()), &[]),
            Piece::Url(url) => self.link(url, url, &[]),
            Piece::Citation(index) => {
                for inline in self.work.citations.get(*index).into_iter().flatten() {
                    match inline {
                        Inline::Citation(own) if self.links.is_none() => {
                            self.out.push(Inline::Text(plain(&own.text)), styles)
                        }
                        _ => self.out.push(inline.clone(), styles),
                    }
                }
            }
        }
    }

    fn link(&mut self, text: &str, url: &str, styles: &[Style]) {
        let is_web_address = ["https://", "http://", "ftp://"].iter().any(|scheme| url.starts_with(scheme));
        let text = Inline::Text(text.to_owned());
        let inline = match self.links.filter(|_| is_web_address) {
            Some(links) => Inline::Link { target: links.add(url), title: "".into(), content: vec![text] },
            None => text,
        };
        self.out.push(inline, styles);
    }
}

pub(super) fn styles(formatting: hayagriva::Formatting) -> Vec<Style> {
    let styles = [
        (formatting.vertical_align == VerticalAlign::Sup, Style::Superscript),
        (formatting.vertical_align == VerticalAlign::Sub, Style::Subscript),
        (formatting.text_decoration == TextDecoration::Underline, Style::Underline),
        (formatting.font_variant == FontVariant::SmallCaps, Style::SmallCaps),
        (formatting.font_weight == FontWeight::Bold, Style::Strong),
        (formatting.font_style != FontStyle::Normal, Style::Emphasis),
    ];
    styles.into_iter().filter_map(|(holds, style)| holds.then_some(style)).collect()
}

/// Makes the first letter a capital.
pub(super) fn capitalise(text: &mut [Inline]) {
    match text.first_mut() {
        Some(Inline::Text(text)) => {
            let length = text.chars().next().map_or(0, char::len_utf8);
            text.replace_range(..length, &text[..length].to_uppercase());
        }
        Some(Inline::Styled(_, content) | Inline::Link { content, .. }) => capitalise(content),
        _ => {}
    }
}
