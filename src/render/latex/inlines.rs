//! Running text.

use std::fmt::Write;

use super::language::{with_scripts, word_by_word};
use super::{Writer, escape, notation};
use crate::paper::{
    Destination, Image, Inline, Length, Raw, Reference, Style, TargetKind, TheoremKind, Word, WriterFormat,
};
use crate::render::bidi;
use crate::render::print::{Class, PictureFormat, inlines_width};

/// Lines of the source are kept to about this length, for the sake of editors and diffs.
const LINE_LENGTH: usize = 120;

impl Writer<'_> {
    pub(super) fn inlines(&mut self, inlines: &[Inline]) -> String {
        let mut out = String::new();
        self.push_inlines(inlines, &mut out);
        out
    }

    pub(super) fn push_inlines(&mut self, inlines: &[Inline], out: &mut String) {
        let isolated = bidi::with_isolates(self.job.document(), inlines, self.job.direction);
        let inlines = isolated.as_deref().unwrap_or(inlines);
        let Some(runs) = bidi::runs(self.job.document(), inlines, self.job.direction) else {
            return self.push_run(inlines, out);
        };
        for run in runs {
            if run.direction == self.job.direction {
                self.push_run(&run.content, out);
            } else {
                self.push_turned(&run.content, out);
            }
        }
    }

    fn push_run(&mut self, inlines: &[Inline], out: &mut String) {
        for (index, inline) in inlines.iter().enumerate() {
            match (inline, inlines.get(index + 1)) {
                (Inline::Raw(raw), Some(Inline::Rendition(rendition))) if rendition.is_tree() => {
                    let tex = with_scripts(&self.raw(raw));
                    out.push_str(&if tex.starts_with("\\lgfit") { self.formal(tex) } else { tex });
                }
                (Inline::Raw(raw), Some(Inline::Rendition(_))) => out.push_str(&with_scripts(&self.raw(raw))),
                _ => self.inline(inline, out),
            }
        }
    }

    /// Inlines with no white space around them.
    pub(super) fn line(&mut self, inlines: &[Inline]) -> String {
        let mut text = String::new();
        if bidi::is_opposed(self.job.document(), inlines, self.job.direction) {
            self.push_turned(inlines, &mut text);
        } else {
            self.push_inlines(inlines, &mut text);
        }
        let trimmed = text.trim_matches([' ', '\n']);
        // The author's TeX may end in a comment or in `\ `.
        let open_ended = trimmed.ends_with('\\') || super::math::ends_in_comment(trimmed);
        if open_ended { format!("{trimmed}\n") } else { trimmed.to_owned() }
    }

    fn inline(&mut self, inline: &Inline, out: &mut String) {
        let text = match inline {
            Inline::Text(text) => return push_wrapped(out, &self.scripted(text)),
            Inline::SoftBreak => return end_line(out),
            Inline::Span(attributes, content) if attributes.is_remark() => self.remark(attributes, content),
            Inline::Span(attributes, content) => return self.push_span(attributes, content, out),
            Inline::Equation(equation) => {
                end_line(out);
                word_by_word(&self.equation(equation), true, str::to_owned) + "\n"
            }
            Inline::LineBreak if out.trim().is_empty() => "\\mbox{}\\newline\n".to_owned(),
            Inline::LineBreak => "\\newline\n".to_owned(),
            Inline::Styled(style, content) => self.styled(*style, content),
            Inline::Abbreviation(text) => format!("\\textsc{{{}}}", self.scripted(&text.to_lowercase())),
            Inline::Code(code) | Inline::Unchecked { text: code, .. } => self.formal(notation::code(code)),
            Inline::Math(math) => {
                let text = word_by_word(&self.math(math), true, str::to_owned);
                self.formal(text)
            }
            Inline::Lg(span) => {
                self.note_symbols(span.value.symbolism);
                let text = notation::segment(&self.job.span(span));
                self.formal(text)
            }
            Inline::Link { target, content, .. } => self.link(&self.job.document()[*target], content),
            Inline::Image(image) => self.image(image),
            Inline::Reference(id) => self.reference(&self.job.document()[*id]),
            Inline::Citation(citation) => self.citation(citation),
            Inline::Note { number, repeated: true } => self.repeated_mark(*number),
            Inline::Note { number, .. } => self.note(*number),
            Inline::Checkbox(ticked) => if *ticked { "$\\boxtimes$~" } else { "$\\square$~" }.to_owned(),
            Inline::Raw(raw) => self.raw(raw),
            Inline::Rendition(_) => return,
        };
        // Two formulas in a row must not open a display.
        if out.ends_with('$') && text.starts_with('$') {
            out.push_str("{}");
        }
        out.push_str(&text);
    }

    fn styled(&mut self, style: Style, content: &[Inline]) -> String {
        let command = match style {
            Style::Emphasis => "emph",
            Style::Strong => "textbf",
            Style::SmallCaps => "textsc",
            Style::Superscript => return self.in_box("textsuperscript", content),
            Style::Subscript => return self.in_box("textsubscript", content),
            Style::Strikeout => return self.ruled("lgstrike", content),
            Style::Underline => return self.ruled("underline", content),
        };
        format!("\\{command}{{{}}}", self.inlines(content))
    }

    fn in_box(&mut self, command: &str, content: &[Inline]) -> String {
        let (text, notes) = self.holding_notes(|writer| writer.inlines(content));
        format!("\\{command}{{{text}}}{}", notes.trim_start())
    }

    /// A rule keeps its text from wrapping, so a long one is drawn word by word.
    fn ruled(&mut self, command: &str, content: &[Inline]) -> String {
        if inlines_width(self.job.document(), content) < 8.0 {
            return self.in_box(command, content);
        }
        let mut pieces = Vec::new();
        for inline in content {
            match inline {
                Inline::Text(text) => {
                    pieces.extend(text.split_inclusive(' ').map(|word| Inline::Text(word.into())))
                }
                Inline::SoftBreak => pieces.push(Inline::Text(" ".into())),
                _ => pieces.push(inline.clone()),
            }
        }
        let words: Vec<_> = pieces.chunks(1).map(|word| self.in_box(command, word)).collect();
        words.join("\\hskip0pt plus.2em%\n")
    }

    pub(super) fn anchor(&self, id: Option<&str>) -> String {
        id.map(|id| format!("\\phantomsection\\label{{{}}}", self.job.label(id))).unwrap_or_default()
    }

    fn link(&mut self, destination: &Destination, content: &[Inline]) -> String {
        if let Some(label) = self.job.inner_target(destination) {
            return format!("\\hyperref[{label}]{{{}}}", self.inlines(content));
        }
        let Some(address) = self.job.outer_target(destination) else { return self.inlines(content) };
        match content {
            [Inline::Text(text)] if *text == address && !address.contains(['%', '#', '&', '\'']) => {
                format!("\\url{{{address}}}")
            }
            [Inline::Text(text)] if text.contains("://") => {
                format!("\\href{{{}}}{{{}}}", escape::address(&address), escape::code(text))
            }
            _ => format!("\\href{{{}}}{{{}}}", escape::address(&address), self.inlines(content)),
        }
    }

    fn reference(&mut self, reference: &Reference) -> String {
        let Some(target) = &reference.target else {
            return format!("\\textbf{{{}}}", escape::text(&reference.text()));
        };
        let Some(home) = self.job.home_of(target) else { return escape::text(&reference.text()) };
        let label = home.label(&target.id);
        if matches!(target.kind, TargetKind::Unnumbered | TargetKind::Anchor | TargetKind::Item) {
            return format!("\\hyperref[{label}]{{{}}}", escape::text(&reference.text()));
        }
        // In this class, the word is part of the number.
        let is_in_number = self.job.page.class == Class::Elsarticle
            && target.before.trim_end().eq_ignore_ascii_case(self.job.document().word(Word::Appendix));
        let before =
            if is_in_number { String::new() } else { escape::text(&target.before).replace(' ', "~") };
        if let TargetKind::Theorem(TheoremKind::Callout(_)) = target.kind {
            let (number, after) = (home.numbered(&target.number), escape::text(&target.after));
            return format!("{before}\\hyperref[{label}]{{{number}}}{after}");
        }
        format!("{before}\\ref{{{label}}}{}", escape::text(&target.after))
    }

    /// The notes of a title have symbols, and those of the text count from 1 after them.
    fn repeated_mark(&self, number: usize) -> String {
        let document = self.job.document();
        let in_title = if self.job.book.is_some() { 0 } else { document.title_notes };
        if number > in_title {
            return format!("\\protect\\footnotemark[{}]", number - in_title);
        }
        let symbol = number + usize::from(!document.meta.thanks.is_empty());
        const SYMBOLS: [&str; 6] =
            ["asteriskcentered", "dagger", "daggerdbl", "section", "paragraph", "bardbl"];
        let mark = format!("\\text{}", SYMBOLS[(symbol - 1) % SYMBOLS.len()]);
        format!("\\textsuperscript{{{}}}", mark.repeat(symbol.div_ceil(SYMBOLS.len())))
    }

    fn note(&mut self, number: usize) -> String {
        let blocks = &self.job.document().notes[number - 1];
        let outer = self.waiting_notes.replace(Vec::new());
        let mut text =
            self.in_locale(self.paragraph_locale, |writer| writer.boxed(|writer| writer.blocks(blocks)));
        if self.lists.examples > 0 && text.contains("\\lgnoteex") {
            text = format!("\\lgnoteinex{{{text}}}");
        }
        let mut inner = std::mem::replace(&mut self.waiting_notes, outer).unwrap_or_default();
        match &mut self.waiting_notes {
            Some(waiting) => {
                waiting.push(text);
                waiting.append(&mut inner);
                "\\protect\\footnotemark{}".to_owned()
            }
            None => format!("\\footnote{{{text}}}{}", note_texts(&inner).trim_start()),
        }
    }

    /// What `write` gives, and apart from it the texts of its footnotes, which must follow its box.
    pub(super) fn holding_notes<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> (T, String) {
        if self.waiting_notes.is_some() {
            return (write(self), String::new());
        }
        self.waiting_notes = Some(Vec::new());
        let text = write(self);
        (text, note_texts(&self.waiting_notes.take().unwrap_or_default()))
    }

    fn image(&mut self, image: &Image) -> String {
        let anchor = self.anchor(image.id.as_deref());
        let description = self.job.document().plain(&image.description);
        let known = [PictureFormat::Pdf, PictureFormat::Png, PictureFormat::Jpeg];
        let Some(path) = self.job.picture(image, "LaTeX", &known) else {
            let name = if description.is_empty() { &image.url } else { &description };
            return format!("{anchor}\\textit{{[{}]}}", escape::code(name));
        };
        let length = |length: Length, whole: &str| match length {
            Length::Percent(percent) => format!("{}\\{whole}", percent.clamp(0.1, 100.0) / 100.0),
            Length::Points(points) => format!("{}bp", points.clamp(0.1, 2000.0)),
            Length::Ems(ems) => format!("{}em", ems.clamp(0.1, 200.0)),
        };
        let width = image.width.map(|width| format!("width={}", length(width, "linewidth")));
        let height = image.height.map(|height| format!("height={}", length(height, "textheight")));
        let alt = (!description.is_empty()).then(|| format!("alt={{{}}}", escape::text(&description)));
        let options: Vec<_> = width.into_iter().chain(height).chain(alt).collect();
        let options = if options.is_empty() { String::new() } else { format!("[{}]", options.join(", ")) };
        format!("{anchor}\\lgfit{{\\includegraphics{options}{{{path}}}}}")
    }

    pub(super) fn raw(&mut self, raw: &Raw) -> String {
        if raw.format != WriterFormat::Latex {
            self.job.warn_foreign(raw, "LaTeX");
            return String::new();
        }
        if raw.text.trim().is_empty() {
            return String::new();
        }
        self.own(raw.text.trim_end())
    }
}

/// The texts of notes whose marks were the last to be set.
fn note_texts(notes: &[String]) -> String {
    let mut out = String::new();
    for (index, text) in notes.iter().enumerate() {
        _ = match notes.len() - 1 - index {
            0 => write!(out, "%\n\\footnotetext{{{text}}}"),
            later => write!(out, "%\n\\footnotetext[\\numexpr\\value{{footnote}}-{later}\\relax]{{{text}}}"),
        };
    }
    out
}

fn end_line(out: &mut String) {
    out.truncate(out.trim_end_matches(' ').len());
    if !out.ends_with('\n') {
        out.push('\n');
    }
}

fn push_wrapped(out: &mut String, text: &str) {
    let text = if out.ends_with('\n') { text.trim_start_matches(' ') } else { text };
    let mut column = out.bytes().rev().take(LINE_LENGTH).take_while(|&byte| byte != b'\n').count();
    if out.ends_with('-') && text.starts_with('-') {
        out.push_str("{}");
    }
    for word in text.split_inclusive(' ') {
        if column + word.len() > LINE_LENGTH && out.ends_with(' ') && !out.ends_with("\\ ") && word != " " {
            end_line(out);
            column = 0;
        }
        out.push_str(word);
        column += word.len();
    }
}
