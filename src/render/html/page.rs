//! One paper as HTML, before the site is put around it.

use super::openings::ExtractsFile;
use super::writer::{Locate, Section, Writer};
use crate::diagnostic::Diagnostic;
use crate::lang::Tally;
use crate::paper::{Document, Word};

/// All of a page that depends on its paper alone. It is the costly part, and worth keeping.
#[derive(Clone, Debug)]
pub(crate) struct Page {
    /// What HTML cannot show.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// The document's blocks.
    pub(crate) body: String,
    /// What its links to the playground open.
    pub(crate) extracts: Option<ExtractsFile>,
    pub(super) name: String,
    pub(super) language: String,
    pub(super) authors: Vec<String>,
    pub(super) header: String,
    /// The notes and the glossary.
    pub(super) back_matter: String,
    pub(super) sections: Vec<Section>,
    pub(super) contents_title: &'static str,
    pub(super) tally: Tally,
    /// Its share of the search index.
    pub(super) entries: String,
}

impl Page {
    /// `locate` gives the path from the site's root of a paper's page or an asset's copy, by the
    /// path of its source.
    pub(crate) fn render(document: &Document, locate: Locate) -> Self {
        Self::written_by(Writer::new(document, locate))
    }

    /// All of a text that may be a stranger's, as one piece of HTML.
    pub(crate) fn preview(document: &Document) -> (String, Vec<Diagnostic>) {
        let mut writer = Writer::new(document, &|_| String::new());
        writer.is_untrusted = true;
        let Self { header, body, back_matter, diagnostics, language, .. } = Self::written_by(writer);
        let header = if header.is_empty() {
            header
        } else {
            format!("<header class=\"title-block\">{header}</header>")
        };
        (
            format!(
                "{header}<article lang=\"{}\">{body}{back_matter}</article>",
                super::escape::escaped(&language)
            ),
            diagnostics,
        )
    }

    fn written_by(mut writer: Writer<'_>) -> Self {
        let document = writer.document;
        let header = writer.captured(Writer::title_block);
        let body = writer.captured(|writer| {
            // About what prose with a few examples comes to. Growing to that would copy it all again.
            writer.out.reserve(2 * document.source.text().len());
            writer.has_margins = true;
            writer.blocks(&document.blocks);
            writer.has_margins = false;
        });
        let notes = writer.captured(notes);
        let [header, body, notes] = [header, body, notes].map(|part| writer.directed(part));
        writer.out = notes;
        writer.close_with_glossary();
        Self {
            extracts: writer.extracts_file(),
            diagnostics: writer.diagnostics,
            body,
            name: document.name(),
            language: document.meta.language.clone(),
            authors: document.meta.authors.iter().map(|author| document.plain(&author.name)).collect(),
            header,
            back_matter: writer.out,
            sections: writer.sections,
            contents_title: document.word(Word::Contents),
            tally: document.tally,
            entries: writer.search.finish(),
        }
    }
}

fn notes(writer: &mut Writer) {
    let document = writer.document;
    if document.notes.is_empty() {
        return;
    }
    let word = document.word(Word::Notes);
    put!(writer.out, "<section class=\"notes\" role=\"doc-endnotes\" aria-label=\"{word}\">\n<ol>\n");
    for (number, note) in (1..).zip(&document.notes) {
        writer.search.end_section();
        writer.search.start_section(&format!("fn-{number}"), format!("{word}, {number}"));
        put!(writer.out, "<li id=\"fn-{number}\">");
        writer.indented(1.7, |writer| writer.blocks(note));
        let close = if writer.out.ends_with("</p>\n") { "</p>\n" } else { "" };
        writer.out.truncate(writer.out.len() - close.len());
        put!(
            writer.out,
            " <a href=\"#fnref-{number}\" role=\"doc-backlink\" aria-label=\"Back to the text\">↩︎</a>"
        );
        put!(writer.out, "{close}</li>\n");
    }
    writer.out.push_str("</ol>\n</section>\n");
}
