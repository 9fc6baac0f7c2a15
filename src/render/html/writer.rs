//! The state of writing one paper. The modules beside this one each add what they know how to write.

use std::path::Path;

use super::escape::{escaped, fragment, relative};
use super::glossary::Glossary;
use super::openings::Openings;
use super::search::Index;
use crate::diagnostic::{Diagnostic, Span};
use crate::paper::{Attributes, Direction, Document};
use crate::render::fit::PartCounter;
use crate::render::highlight::Highlighter;

/// The width of the text in `site.css`, in ems.
pub(super) const TEXT_WIDTH: f32 = 37.8;
const NARROWEST: f32 = 20.0;

/// Gives the path from the site's root of a paper's page or of an asset's copy, by that of its source.
pub(crate) type Locate<'a> = &'a dyn Fn(&Path) -> String;

/// A heading, for the page's own contents.
#[derive(Clone, Debug, serde::Serialize)]
pub(super) struct Section {
    pub(super) depth: u8,
    pub(super) href: String,
    pub(super) number: Option<String>,
    pub(super) html: String,
}

pub(super) struct Writer<'a> {
    pub(super) document: &'a Document,
    locate: Locate<'a>,
    pub(super) out: String,
    pub(super) search: Index,
    pub(super) glossary: Glossary,
    pub(super) parts: PartCounter,
    pub(super) highlighter: Highlighter,
    pub(super) trees: usize,
    pub(super) sections: Vec<Section>,
    pub(super) diagnostics: Vec<Diagnostic>,
    /// The width that is left for a tree.
    pub(super) room: f32,
    /// Whether a tree may reach beyond that, into the margins of the window.
    pub(super) has_margins: bool,
    /// Whether nothing that can be clicked may be written.
    pub(super) in_link: bool,
    /// Whether this text stands on the page already, with its notes and ids.
    pub(super) in_echo: bool,
    pub(super) in_exercise: bool,
    /// Whether the text may be a stranger's, whose HTML and styles are then shown and not obeyed.
    pub(super) is_untrusted: bool,
    pub(super) openings: Openings,
    /// That of the text where the writer now stands.
    pub(super) direction: Direction,
    ids: usize,
}

impl<'a> Writer<'a> {
    pub(super) fn new(document: &'a Document, locate: Locate<'a>) -> Self {
        Self {
            document,
            locate,
            out: String::new(),
            search: Index::default(),
            glossary: Glossary::new(document.without_solutions),
            parts: PartCounter::default(),
            highlighter: Highlighter::default(),
            trees: 0,
            sections: Vec::new(),
            diagnostics: Vec::new(),
            room: TEXT_WIDTH,
            has_margins: false,
            in_link: false,
            in_echo: false,
            in_exercise: false,
            is_untrusted: false,
            openings: Openings::default(),
            direction: document.meta.direction,
            ids: 0,
        }
    }

    /// Text for the reader, which search finds too.
    pub(super) fn text(&mut self, text: &str) {
        put!(self.out, "{}", escaped(text));
        self.search.text.push_str(text);
    }

    pub(super) fn text_in(&mut self, tag: &str, attributes: &str, text: &str) {
        put!(self.out, "<{tag}{attributes}>");
        self.text(text);
        put!(self.out, "</{tag}>");
    }

    /// Markup that parts two words.
    pub(super) fn end(&mut self, markup: &str) {
        self.out.push_str(markup);
        if !self.search.text.ends_with(' ') {
            self.search.text.push(' ');
        }
    }

    pub(super) fn fresh_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.end("\n");
        }
    }

    pub(super) fn id(&mut self, id: Option<&str>) {
        if let Some(id) = id.filter(|id| !id.is_empty() && !self.in_echo) {
            put!(self.out, " id=\"{}\"", escaped(id));
        }
    }

    pub(super) fn fresh_id(&mut self) -> String {
        self.ids += 1;
        format!("lg-item-{}", self.ids)
    }

    /// As in pandoc, a key that HTML does not know gets `data-` before it. So do those that run code.
    pub(super) fn attributes(&mut self, attributes: &Attributes) {
        self.id(attributes.id.as_deref());
        if !attributes.classes.is_empty() && !self.is_untrusted {
            put!(self.out, " class=\"{}\"", escaped(&attributes.classes.join(" ")));
        }
        for (key, value) in &attributes.pairs {
            if self.is_untrusted && !["lang", "dir"].contains(&key.as_str()) {
                continue;
            }
            let plain = ["lang", "dir", "title", "style", "role"].contains(&key.as_str())
                || ["data-", "aria-"].iter().any(|prefix| key.starts_with(prefix));
            let key = key.replace(|c: char| !c.is_alphanumeric() && c != '_', "-");
            put!(self.out, " {}{key}=\"{}\"", if plain { "" } else { "data-" }, escaped(value));
        }
    }

    /// This page's path from the site's root.
    pub(super) fn page(&self) -> String {
        (self.locate)(self.document.source.path())
    }

    /// The address, on this page, of a paper or an asset.
    pub(super) fn address(&self, path: Option<&Path>, anchor: Option<&str>) -> String {
        let file = path.map(|path| relative(&self.page(), &(self.locate)(path)));
        file.unwrap_or_default() + &anchor.map(fragment).unwrap_or_default()
    }

    pub(super) fn warn(&mut self, span: &Span, message: impl Into<String>) {
        self.report(Diagnostic::warning(span.clone(), message));
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        if !self.in_echo {
            self.diagnostics.push(diagnostic);
        }
    }

    /// What `write` writes, kept out of the page.
    pub(super) fn captured(&mut self, write: impl FnOnce(&mut Self)) -> String {
        let page = std::mem::take(&mut self.out);
        write(self);
        std::mem::replace(&mut self.out, page)
    }

    pub(super) fn as_link(&mut self, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.in_link, true);
        write(self);
        self.in_link = outer;
    }

    /// Writes what stands `ems` further from the margin.
    pub(super) fn indented(&mut self, ems: f32, write: impl FnOnce(&mut Self)) {
        let outer = self.room;
        self.room = (outer - ems).max(NARROWEST);
        write(self);
        self.room = outer;
    }
}
