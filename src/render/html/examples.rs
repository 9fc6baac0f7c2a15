//! Linguistic examples and interlinear glosses.

use super::escape::escaped;
use super::fonts::upright_width;
use super::writer::Writer;
use crate::lang::{PhrasePart, PhraseText};
use crate::paper::{Example, Gloss};

/// The room that `paper.css` leaves for a judgement, in ems.
const HANG: f32 = 0.9;

impl Writer<'_> {
    pub(super) fn example(&mut self, example: &Example) {
        self.out.push_str("<div class=\"ex\"");
        let hang = self.widest_judgement(example) + 0.1;
        if hang > HANG {
            put!(self.out, " style=\"--hang: {hang:.1}em\"");
        }
        let number = if example.unnumbered { String::new() } else { format!("({})", example.label.number) };
        self.indented(3.1, |writer| writer.example_content(example, &number));
    }

    pub(super) fn phrase(&mut self, phrase: &PhraseText) {
        for part in &phrase.0 {
            match part {
                PhrasePart::Text(text) => self.text(text),
                PhrasePart::Label(label) => put!(self.out, "<sub>{}</sub>", escaped(label)),
            }
        }
    }

    fn widest_judgement(&self, example: &Example) -> f32 {
        let own = upright_width(&self.document.plain(&example.judgement));
        example.parts.iter().map(|part| self.widest_judgement(part)).fold(own, f32::max)
    }

    /// Goes on from an opening tag that is not yet closed.
    fn example_content(&mut self, example: &Example, number: &str) {
        self.id(Some(&example.label.id).filter(|_| !example.repeated).map(String::as_str));
        put!(self.out, "><span class=\"ex-number\">{} </span><div class=\"ex-content\">\n", escaped(number));
        if !example.preamble.is_empty() {
            self.blocks_in("<div class=\"ex-preamble\">", &example.preamble, "</div>\n");
        }
        if !example.body.is_empty() || !example.judgement.is_empty() {
            self.out.push_str("<div class=\"ex-body\">");
            if !example.judgement.is_empty() {
                self.inlines_in("<span class=\"ex-judgement\">", &example.judgement, "</span>");
            }
            self.blocks_in("", &example.body, "</div>\n");
        }
        for part in &example.parts {
            self.out.push_str("<div class=\"ex ex-part\"");
            self.indented(2.0, |writer| writer.example_content(part, &format!("{}.", part.label.number)));
        }
        self.out.push_str("</div></div>\n");
    }

    /// Each word is a column of its own, so that a long gloss wraps word by word.
    pub(super) fn gloss(&mut self, gloss: &Gloss) {
        self.out.push_str("<div class=\"gloss\">");
        if !gloss.remark.is_empty() {
            self.inlines_in("<span class=\"hfill\">", &gloss.remark, "</span>");
        }
        self.out.push_str("<div class=\"gloss-words\">");
        let mut lines = vec![String::new(); gloss.words.first().map_or(0, Vec::len)];
        let read = self.search.text.len();
        for word in &gloss.words {
            self.out.push_str("<span class=\"gloss-word\">");
            for (cell, line) in word.iter().zip(&mut lines) {
                self.inlines_in("<span>", cell, "</span> ");
                line.extend(self.search.text.drain(read..).chain([' ']));
            }
            self.out.push_str("</span>");
        }
        // Readers look for a sentence as it runs along its line.
        lines.iter().for_each(|line| self.search.text.push_str(line));
        self.out.push_str("</div>");
        if !gloss.translation.is_empty() {
            self.inlines_in("<div class=\"gloss-translation\">", &gloss.translation, "</div>");
        }
        self.out.push_str("</div>\n");
    }
}
