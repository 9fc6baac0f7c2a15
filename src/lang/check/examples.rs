//! A phrase without its markup, for the page.

use super::context::Context;
use super::environment::tokens::Markup;
use crate::lang::phrase_text::{PhrasePart, PhraseText};
use crate::lang::syntax::ast::{At, Ident};

/// What becomes of the words in braces.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::lang) enum SilentWords {
    LeftOut,
    /// Where no proof has them, and the verdict might be wrong of the phrase without them.
    Shown,
}

impl Context<'_> {
    pub(in crate::lang) fn phrase_text(&self, phrase: &Ident, silent: SilentWords) -> PhraseText {
        let whole = self.cleaned.between_quotes(&phrase.range, self.original);
        let (mut writer, mut at) = (Writer::default(), whole.start);
        let is_words = |mark: &Markup| matches!(mark, Markup::Silent) && silent == SilentWords::Shown;
        for mark in self.environment.markup(phrase).into_iter().filter(|mark| !is_words(&mark.it)) {
            let range = self.cleaned.locate(&mark.range, self.original);
            writer.words(&self.original[at..range.start.max(at)]);
            at = range.end.clamp(at, whole.end);
            match mark.it {
                Markup::Open(label) => writer.open(label.map(PhrasePart::Label)),
                Markup::Close => writer.close(),
                Markup::Silent => writer.is_after_silence = true,
            }
        }
        writer.words(&self.original[at..whole.end]);
        writer.parts.push(PhrasePart::Text(writer.text));
        PhraseText(writer.parts)
    }

    /// The phrase with spaces for its silent words, if it has any.
    pub(in crate::lang) fn overt(&self, phrase: &Ident) -> Option<Ident> {
        let (mut text, start) = (phrase.it.to_string(), phrase.range.start);
        for At { range, .. } in
            self.environment.markup(phrase).iter().filter(|mark| matches!(mark.it, Markup::Silent))
        {
            text.replace_range(range.start - start..range.end - start, &" ".repeat(range.len()));
        }
        (text != *phrase.it).then(|| At { it: text.into(), range: phrase.range.clone() })
    }
}

/// Keeps one space between words, and none inside a bracket or where a silent word stood before a stop.
#[derive(Default)]
struct Writer {
    parts: Vec<PhrasePart>,
    text: String,
    is_space_due: bool,
    is_after_silence: bool,
    /// Whether a word has come since the start, or since the last opening bracket.
    has_word: bool,
}

impl Writer {
    fn words(&mut self, words: &str) {
        for own in words.chars() {
            if std::mem::take(&mut self.is_after_silence) && !own.is_alphanumeric() {
                self.is_space_due = false;
            }
            if own.is_whitespace() { self.is_space_due = true } else { self.push(own) }
        }
    }

    fn push(&mut self, own: char) {
        self.text.extend((std::mem::take(&mut self.is_space_due) && self.has_word).then_some(' '));
        self.text.push(own);
        (self.has_word, self.is_after_silence) = (true, false);
    }

    fn open(&mut self, label: Option<PhrasePart>) {
        self.push('[');
        self.has_word = false;
        if let Some(label) = label {
            self.parts
                .extend([PhrasePart::Text(std::mem::replace(&mut self.text, "\u{a0}".to_owned())), label]);
        }
    }

    fn close(&mut self) {
        self.is_space_due = false;
        self.push(']');
    }
}
