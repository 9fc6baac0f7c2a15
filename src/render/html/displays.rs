//! `lg` blocks: their source, and the displays that their items become.

use super::escape::escaped;
use super::glossary::{aloud, proof_id};
use super::notation::width;
use super::reusable;
use super::search::Kind;
use super::writer::Writer;
use crate::lang::{self, Drawing, Highlight};
use crate::paper::{Direction, Label, LgBlock, LgSpan};
use crate::render::bidi;
use crate::render::display::{
    ABRIDGED, Display, Example, Exhibit, Listing, Panel, REFUSED, Refusal, Row, Segment,
};
use crate::render::latex;
use crate::render::name_column::wrapped;
use crate::render::notation::{Piece, Run};
use crate::render::present::{present, present_inline};
use crate::render::tree::{Tree, with_colon};

/// A formula in a table that is narrower than this, in ems, stays on one line.
const SHORT: f32 = 14.0;

impl Writer<'_> {
    pub(super) fn lg_block(&mut self, block: &LgBlock) {
        let shown = present(block);
        if shown.abridged {
            self.warn(&block.span, ABRIDGED);
        }
        let mut sentences = block.items.iter().filter(|item| item.is_sentence());
        self.out.push_str("<div class=\"lg\">");
        if let Some(source) = &block.source {
            self.source(source);
        }
        for display in &shown.displays {
            match display {
                Display::Declarations(rows) => self.declarations(rows),
                Display::Panels(panels) => self.panels("lg-panels", panels),
                Display::Steps(panels) => self.panels("lg-panels lg-steps", panels),
                Display::Links(panel) => self.links(panel),
                Display::Statement(text) => self.line_of("lg-statement", text),
                Display::Sentence(example) => {
                    let item = sentences.next();
                    let label = item.and_then(|item| item.label.as_ref());
                    self.sentence(example, label, item.is_some_and(|item| item.repeated));
                }
                Display::Readings(listing) => {
                    self.out.push_str("<div class=\"lg-listing\">");
                    self.listing(listing);
                    self.out.push_str("</div>");
                }
                Display::Diagram(diagram) => self.diagram(diagram),
                Display::Remark(text) => self.line_of("lg-remark", text),
                Display::Refusal(refusal) => self.refusal(refusal),
            }
        }
        self.link_block(block);
        self.out.push_str("</div>\n");
    }

    pub(super) fn lg_span(&mut self, span: &LgSpan) {
        let segment = present_inline(&span.value);
        if matches!(&segment, Segment::Math(run) if run.is_abridged()) {
            self.warn(&span.span, ABRIDGED);
        }
        self.segments(&[segment]);
        self.link_span(span);
    }

    pub(super) fn line_of(&mut self, class: &str, text: &[Segment]) {
        put!(self.out, "<div class=\"{class}\">");
        self.segments(text);
        self.end("</div>");
    }

    fn source(&mut self, source: &str) {
        let source = source.trim_end();
        self.out.push_str("<pre class=\"lg-source\">");
        let mut done = 0;
        for (range, highlight) in lang::highlight(source) {
            self.code_text(&source[done..range.start], false);
            done = range.end;
            let class = match highlight {
                Highlight::Keyword => " class=\"lg-keyword\"",
                Highlight::Rule => " class=\"lg-rule-name\"",
                Highlight::Symbol => " class=\"lg-symbol\"",
                Highlight::Phrase => " class=\"lg-phrase\"",
                Highlight::Number => " class=\"lg-number\"",
                Highlight::Comment => " class=\"lg-comment\"",
            };
            put!(self.out, "<span{class}>");
            self.code_text(&source[range], matches!(highlight, Highlight::Comment));
            self.out.push_str("</span>");
        }
        self.code_text(&source[done..], false);
        self.end("</pre>");
    }

    fn refusal(&mut self, refusal: &Refusal) {
        self.out.push_str("<div class=\"lg-refusal\">");
        match &refusal.exhibit {
            Exhibit::Source(source) => self.source(source),
            Exhibit::Tree(panel) => self.panels("lg-panels", [&**panel]),
        }
        put!(self.out, "<div><strong>{REFUSED}</strong> ");
        self.segments(&refusal.reason);
        self.end("</div></div>");
    }

    fn declarations(&mut self, rows: &[Row]) {
        self.out.push_str("<div class=\"lg-scroll\"><table class=\"lg-declarations\">");
        for row in &wrapped(rows, self.room) {
            self.out.push_str("<tr");
            if let [Segment::Math(Run(pieces))] = row.subject.as_slice()
                && let [name @ (Piece::Word { .. } | Piece::Type { .. })] = pieces.as_slice()
            {
                let id = self.fresh_id();
                self.search.add_name(name, &id);
                put!(self.out, " id=\"{id}\"");
            }
            match row.kind {
                "" => self.out.push_str("><td></td>"),
                kind => put!(self.out, "><th scope=\"row\">{kind}</th>"),
            }
            self.declaration(row);
            self.out.push_str("</tr>");
        }
        self.out.push_str("</table></div>");
    }

    fn declaration(&mut self, row: &Row) {
        self.out.push_str(if row.value.is_none() { "<td colspan=\"5\">" } else { "<td class=\"lg-names\">" });
        self.as_link(|writer| writer.segments(&row.subject));
        self.end(" </td>");
        match (&row.value, &row.meaning) {
            (Some((relation, value)), Some(meaning)) => {
                self.related(*relation, value, 1);
                self.related('=', meaning, 1);
            }
            (Some((relation, value)), None) => self.related(*relation, value, 3),
            _ => {}
        }
    }

    fn related(&mut self, relation: char, value: &Run, columns: u8) {
        let short = relation == ':' && value.0.iter().map(width).sum::<f32>() < SHORT;
        let class = if short { " class=\"lg-short\"" } else { "" };
        put!(self.out, "<td class=\"lg-math\">{relation} </td><td colspan=\"{columns}\"{class}>");
        put!(self.search.text, "{relation} ");
        self.run(value);
        self.end(" </td>");
    }

    fn sentence(&mut self, example: &Example, label: Option<&Label>, repeated: bool) {
        let id = label.filter(|_| !repeated).map_or_else(|| self.fresh_id(), |label| label.id.clone());
        if !example.recalled {
            self.search.add(Kind::Sentence, &id, &example.text.to_string(), &example.name);
        }
        // The script makes tabs of the readings in an `lg-sentence`, each for its tree.
        let is_bare = example.panels.len() < example.listing.readings.len();
        let class = if is_bare { "lg-bare-sentence" } else { "lg-sentence" };
        put!(self.out, "<div class=\"{class}\" id=\"{}\">", escaped(&id));
        // The sentence is prose, and so follows the text around it.
        let dir = if self.direction == Direction::RightToLeft { " dir=\"rtl\"" } else { "" };
        match label {
            Some(label) => {
                put!(self.out, "<div class=\"lg-example\"{dir}><span>({}) </span>", escaped(&label.number))
            }
            None => put!(self.out, "<div{dir}>"),
        }
        self.out.push_str("<div><div class=\"lg-example-line\"><span>");
        if !example.judgement.is_empty() {
            put!(self.out, "<span class=\"lg-judgement\">{}</span>", escaped(&example.judgement));
        }
        if bidi::is_opposed_text(&example.text.to_string(), self.direction) {
            self.turned(|writer| writer.phrase(&example.text));
        } else {
            self.phrase(&example.text);
        }
        self.end("</span> <span class=\"lg-verdict\">");
        self.segments(&example.verdict);
        self.end("</span></div>");
        self.listing(&example.listing);
        self.out.push_str("</div></div>");
        if !example.panels.is_empty() {
            self.panels("lg-panels", &example.panels);
        }
        self.out.push_str("</div>");
    }

    fn listing(&mut self, listing: &Listing) {
        if !listing.readings.is_empty() {
            self.out.push_str("<ol class=\"lg-readings\">");
            for reading in &listing.readings {
                self.out.push_str("<li>");
                self.run(reading);
                self.end("</li>");
            }
            self.out.push_str("</ol>");
        }
        listing.notes.iter().for_each(|note| self.line_of("lg-note", note));
    }

    fn panels<'p>(&mut self, class: &str, panels: impl IntoIterator<Item = &'p Panel>) {
        put!(self.out, "<div class=\"{class}\">");
        panels.into_iter().for_each(|panel| self.panel(panel));
        self.out.push_str("</div>");
    }

    pub(super) fn panel(&mut self, panel: &Panel) {
        self.out.push_str("<div class=\"lg-panel\"");
        let defined = panel.defines.as_ref().filter(|name| self.glossary.show_proof(name));
        if let Some(name) = defined {
            let id = proof_id(name);
            self.search.add(Kind::Proof, &id, name, &conclusion(&panel.tree));
            put!(self.out, " id=\"{}\"", escaped(&id));
        }
        if let Some(drawing) = panel.drawing.as_ref().filter(|_| !panel.tree.is_abridged()) {
            let derivation = &drawing.derivation;
            self.glossary.use_lemmas_of(derivation, drawing.style.symbolism);
            let lg =
                reusable::statement(panel.defines.as_deref().unwrap_or("copied"), derivation, drawing.style);
            let lg = lg.unwrap_or_default();
            let latex = latex::derivation(drawing);
            put!(self.out, " data-lg=\"{}\" data-latex=\"{}\"", escaped(&lg), escaped(&latex));
        }
        self.out.push('>');
        let in_link = self.in_link;
        // A schema explains itself, and a proof's own name need not lead to it.
        self.in_link = panel.drawing.is_none();
        self.tree(&panel.tree, panel.drawing.as_ref());
        self.in_link = defined.is_some();
        panel.caption.iter().for_each(|line| self.line_of("lg-caption", line));
        self.in_link = in_link;
        self.out.push_str("</div> ");
    }

    pub(super) fn tree(&mut self, tree: &Tree, drawing: Option<&Drawing>) {
        let conclusion = conclusion(tree);
        let description = match (drawing.map(Drawing::steps), tree.above.label()) {
            (Some(1), _) => format!("Derivation in one step of {conclusion}"),
            (Some(steps), _) => format!("Derivation in {steps} steps of {conclusion}"),
            (None, _) if tree.is_refused() => format!("Wrong derivation of {conclusion}"),
            (None, _) if tree.has_hole() => format!("Unfinished derivation of {conclusion}"),
            (None, rule) => {
                format!("Rule {}, which concludes {conclusion}", rule.unwrap_or(&Piece::Ellipsis))
            }
        };
        self.fitted(tree, &aloud(&description));
    }
}

fn conclusion(tree: &Tree) -> String {
    with_colon(tree.lines.clone()).to_string()
}
