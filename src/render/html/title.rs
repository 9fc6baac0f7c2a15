//! What opens a paper: its title, authors and abstract.

use super::escape::{encoded, escaped, href};
use super::writer::Writer;
use crate::paper::{Author, Inline, Meta, Word};

impl Writer<'_> {
    /// Writes nothing for a paper without front matter or title.
    pub(super) fn title_block(&mut self) {
        let meta = &self.document.meta;
        if !meta.title.is_empty() {
            self.out.push_str("<h1");
            self.id(meta.title_id.as_deref());
            self.inlines_in(">", &meta.title, "</h1>\n");
            // Search knows the title as that of the page.
            self.search.text.clear();
        }
        self.title_line("subtitle", &meta.subtitle);
        self.authors(meta);
        self.title_line("date", &meta.date);
        self.title_line("thanks", &meta.thanks);
        if !meta.summary.is_empty() {
            let word = self.document.word(Word::Abstract);
            put!(self.out, "<section class=\"abstract\" aria-label=\"{word}\">\n");
            put!(self.out, "<p class=\"abstract-title\">{word}</p>\n");
            self.blocks_in("", &meta.summary, "</section>\n");
        }
        if let Some((last, others)) = meta.keywords.split_last() {
            put!(self.out, "<p class=\"keywords\"><strong>{}:</strong> ", self.document.word(Word::Keywords));
            others.iter().for_each(|keyword| self.inlines_in("", keyword, ", "));
            self.inlines_in("", last, "</p>\n");
        }
    }

    fn title_line(&mut self, class: &str, content: &[Inline]) {
        if !content.is_empty() {
            self.inlines_in(&format!("<p class=\"{class}\">"), content, "</p>\n");
        }
    }

    /// Affiliations have numbers unless everyone has them all.
    fn authors(&mut self, meta: &Meta) {
        let numbered = meta.authors.iter().any(|author| author.affiliations.len() < meta.affiliations.len());
        if !meta.authors.is_empty() {
            self.out.push_str("<p class=\"authors\">");
            meta.authors.iter().for_each(|author| self.author(author, numbered));
            self.out.push_str("</p>\n");
        }
        for (index, affiliation) in meta.affiliations.iter().enumerate() {
            self.out.push_str("<p class=\"affiliation\">");
            if numbered {
                put!(self.out, "<sup>{}</sup> ", index + 1);
            }
            self.inlines_in("", affiliation, "</p>\n");
        }
    }

    fn author(&mut self, author: &Author, numbered: bool) {
        self.inlines_in("<span class=\"author\"><span>", &author.name, "");
        if numbered && !author.affiliations.is_empty() {
            let numbers: Vec<_> = author.affiliations.iter().map(|index| (index + 1).to_string()).collect();
            put!(self.out, "<sup>{}</sup>", numbers.join(","));
        }
        self.out.push_str("</span> ");
        if let Some(email) = &author.email {
            put!(self.out, "<a href=\"mailto:{}\">{}</a> ", href(email), escaped(email));
        }
        if let Some(id) = author.orcid.as_deref().and_then(|orcid| orcid.rsplit('/').next()) {
            put!(self.out, "<a href=\"https://orcid.org/{}\">ORCID {}</a> ", encoded(id), escaped(id));
        }
        self.out.push_str("</span>");
    }
}
