//! The search index: the text of each section, and each proof, sentence, word and abbreviation.
//!
//! It is a script, as a page on `file://` may load nothing else. `search.js` reads straight through
//! it, which finds parts of words and runs of symbols, and spares the build any work on the text.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::escape::{encoded, fragment, json};
use crate::render::notation::{Piece, Run};

#[derive(Clone, Copy, Debug, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Kind {
    Section,
    Proof,
    Sentence,
    Word,
    Type,
}

#[derive(Debug, Serialize)]
struct Record {
    kind: Kind,
    anchor: String,
    title: String,
    text: String,
}

/// One paper's share, as it is gathered.
#[derive(Debug, Default)]
pub(super) struct Index {
    /// What the current section has said so far.
    pub(super) text: String,
    anchor: String,
    title: String,
    entries: Vec<Record>,
    names: FxHashSet<(String, String)>,
}

impl Index {
    pub(super) fn end_section(&mut self) {
        let (anchor, title) = (std::mem::take(&mut self.anchor), std::mem::take(&mut self.title));
        let text = std::mem::take(&mut self.text);
        self.entries.push(Record { kind: Kind::Section, anchor, title, text });
    }

    /// Drops the text since the last section ended, which was this one's heading.
    pub(super) fn start_section(&mut self, id: &str, title: String) {
        (self.anchor, self.title) = (fragment(id), title);
        self.text.clear();
    }

    pub(super) fn add(&mut self, kind: Kind, id: &str, title: &str, text: &str) {
        self.entries.push(Record {
            kind,
            anchor: fragment(id),
            title: title.to_owned(),
            text: text.to_owned(),
        });
    }

    /// A word or an abbreviation is found at the first place that explains it.
    pub(super) fn add_name(&mut self, name: &Piece, id: &str) {
        let (kind, formula, symbolism) = match name {
            Piece::Word { formula, symbolism, .. } => (Kind::Word, formula, symbolism),
            Piece::Type { formula, symbolism, .. } => (Kind::Type, formula, symbolism),
            _ => return,
        };
        let (title, text) =
            (name.to_string(), Run::formula(&formula.with_label(None), *symbolism).to_string());
        if self.names.insert((title.clone(), text.clone())) {
            self.add(kind, id, &title, &text);
        }
    }

    /// The text between the tags of HTML or MathML, unless it is not for reading.
    pub(super) fn add_markup(&mut self, markup: &str) {
        if ["<!--", "<script", "<style"].iter().any(|start| markup.trim_start().starts_with(start)) {
            return;
        }
        let texts = markup.split('<').filter_map(|piece| piece.split_once('>'));
        for (_, text) in texts.filter(|(tag, _)| !tag.starts_with("annotation")) {
            let entities = [("&lt;", "<"), ("&gt;", ">"), ("&quot;", "\""), ("&nbsp;", " "), ("&amp;", "&")];
            if text.contains('&') {
                self.text +=
                    &entities.iter().fold(text.to_owned(), |text, (from, to)| text.replace(from, to));
            } else {
                self.text += text;
            }
        }
    }

    /// The entries as JSON.
    pub(super) fn finish(mut self) -> String {
        self.end_section();
        json(&self.entries)
    }
}

/// The whole index, from each page's path, title and finished share.
pub(super) fn script<'a>(pages: impl Iterator<Item = (&'a str, &'a str, &'a str)>) -> String {
    let mut script = "window.lgbookIndex = [\n".to_owned();
    for (path, title, entries) in pages {
        put!(
            script,
            "{{\"href\":\"{}\",\"title\":{},\"entries\":{entries}}},\n",
            encoded(path),
            json(&title)
        );
    }
    script + "];\n"
}
