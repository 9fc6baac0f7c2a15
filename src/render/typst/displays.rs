//! Checked blocks.

use std::fmt::Write;

use super::language::isolate;
use super::{Writer, escape, links, notation, table};
use crate::paper::{LgBlock, LgItem};
use crate::render::bidi;
use crate::render::display::{Display, Example, Exhibit, Listing, Panel, REFUSED, Refusal, Row};
use crate::render::highlight::Token;
use crate::render::print::{CodeLine, DeclarationColumns, FittedTree, TreeFloats, TreeRow, lg_lines};

impl Writer<'_> {
    pub(super) fn checked(&mut self, block: &LgBlock) -> String {
        let mut texts: Vec<_> =
            block.source.iter().map(|source| format!("#{}", code(&lg_lines(source)))).collect();
        for (display, item) in self.job.displays(block) {
            let text = match &display {
                Display::Declarations(rows) => self.declarations(rows),
                Display::Panels(panels) | Display::Steps(panels) => self.trees(panels, block, None),
                Display::Links(panel) => links::links(panel, self.job.measure.width),
                Display::Statement(text) => format!("#lg-statement[{}]", notation::text(text)),
                Display::Sentence(example) => self.sentence(example, item, block),
                Display::Readings(own) => format!("#lg-example[][{}]", listing(own).trim_start()),
                Display::Diagram(own) => super::diagram::diagram(own),
                Display::Remark(text) => remark(&notation::text(text)),
                Display::Refusal(refusal) => self.refusal(refusal, block.source.is_none()),
            };
            texts.push(if matches!(display, Display::Sentence(_)) { text } else { self.formal_block(text) });
        }
        texts.join("\n")
    }

    fn trees(&mut self, panels: &[Panel], block: &LgBlock, example: Option<&LgItem>) -> String {
        let floats = (!self.nested).then(|| self.job.tree_floats(panels, block, example)).flatten();
        let Some(TreeFloats { id, pointer, floats }) = floats else {
            return trees(&self.job.tree_rows(panels));
        };
        let label = self.job.label(&id);
        let mut out =
            remark(&format!("{pointer}~#lg-ref(<{label}>, context counter(page).at(<{label}>).first());."));
        let mut anchor = Some(self.anchor(Some(&id)));
        for rows in floats {
            _ = write!(
                out,
                "\n#lg-figure(wide: true)[{}\n{}\n]",
                anchor.take().unwrap_or_default(),
                trees(&rows)
            );
        }
        out
    }

    fn refusal(&mut self, refusal: &Refusal, with_source: bool) -> String {
        let (tree, source) = match &refusal.exhibit {
            Exhibit::Source(source) => (None, with_source.then(|| code(&lg_lines(source)))),
            Exhibit::Tree(panel) => (Some(trees(&self.job.tree_rows([&**panel]))), None),
        };
        let tree =
            tree.map(|tree| format!("#block(sticky: true, below: 0.8em)[{tree}]\n")).unwrap_or_default();
        let source = source.as_deref().unwrap_or("none");
        format!("{tree}#lg-refusal({source})[{REFUSED}][{}]", notation::text(&refusal.reason))
    }

    fn declarations(&self, rows: &[Row]) -> String {
        let columns = DeclarationColumns::of(rows, self.job.measure.width);
        // Typst measures names and types itself, since the fonts may be wider than ours.
        let (kind, sign) = (columns.kind, DeclarationColumns::SIGN);
        let values = columns.value.map(|_| format!("auto, {sign}em, ")).unwrap_or_default();
        let count = if columns.value.is_some() { 6 } else { 4 };
        let span = |count: usize, text: String| format!("grid.cell(colspan: {count})[{text}]");
        let mut out = format!("#lg-declarations(({kind:.1}em, auto, {sign}em, {values}1fr),\n");
        for row in &columns.rows {
            let subject = notation::text(&row.subject);
            let value = row.value.as_ref().map(|(sign, run)| (sign, notation::inline(run)));
            let meaning = row.meaning.as_ref().map(notation::inline);
            let mut cells = match (value, &meaning, columns.value) {
                (None, _, _) => span(count - 1, subject),
                (Some((sign, value)), Some(meaning), Some(_)) => {
                    format!("[{subject}], ${sign}$, [{value}], $=$, [{meaning}]")
                }
                (Some((sign, value)), _, _) => format!("[{subject}], ${sign}$, {}", span(count - 3, value)),
            };
            if let (Some(meaning), None) = (meaning, columns.value) {
                _ = write!(cells, ",\n  [], [], $=$, [{meaning}]");
            }
            _ = writeln!(out, "  emph[{}], {cells},", row.kind);
        }
        out + ")"
    }

    fn sentence(&mut self, example: &Example, item: Option<&LgItem>, block: &LgBlock) -> String {
        let mut text = match example.judgement.as_str() {
            "" => String::new(),
            signs => format!("#judge({});", escape::string(signs)),
        };
        let words = notation::phrase_markup(&example.text);
        if bidi::is_opposed_text(&example.text.to_string(), self.job.direction) {
            text.push_str(&isolate(&words, self.job.direction.opposite()));
        } else {
            text.push_str(&words);
        }
        _ = write!(text, "#lg-verdict[{}]", self.formal(notation::text(&example.verdict)));
        let rows = self.formal_block(listing(&example.listing));
        if !rows.is_empty() {
            text = format!("#block(width: 100%, sticky: true)[{text}]{rows}");
        }
        let text = match item.and_then(|item| Some((item.label.as_ref()?, item.repeated))) {
            Some((label, repeated)) => self.numbered_example(label, repeated, false, &text),
            None if self.in_example => text,
            None => format!("#lg-example[][{text}]"),
        };
        let trees = self.trees(&example.panels, block, item);
        if trees.is_empty() { text } else { format!("{text}\n{}", self.formal_block(trees)) }
    }
}

fn remark(markup: &str) -> String {
    format!("#lg-statement(text(size: 0.85em)[{markup}])")
}

fn listing(Listing { readings, notes }: &Listing) -> String {
    let number = |index: usize| if readings.len() > 1 { format!("{}\\.", index + 1) } else { String::new() };
    let rows = readings.iter().enumerate().map(|(index, term)| (number(index), notation::inline(term)));
    let rows = rows.chain(notes.iter().map(|note| (String::new(), notation::text(note))));
    let rows: String = rows.map(|(number, text)| format!("  [{number}], [{text}],\n")).collect();
    if rows.is_empty() { rows } else { format!("\n#lg-readings(\n{rows})") }
}

pub(super) fn trees(rows: &[TreeRow]) -> String {
    rows.iter().map(|trees| row(trees)).collect::<Vec<_>>().join("\n")
}

fn row(trees: &[FittedTree]) -> String {
    let are_tables = trees.iter().any(|fitted| fitted.tree.is_table);
    let (all, each) = if are_tables { ("lg-proof-tables", "proof-table") } else { ("lg-trees", "tree") };
    let mut out = format!("#{all}(\n");
    for fitted in trees {
        _ = write!(out, "  {each}(size: {}%,", fitted.scale);
        if !fitted.caption.is_empty() {
            let lines: Vec<_> = fitted.caption.iter().map(notation::text).collect();
            _ = write!(out, " caption: [{}],", lines.join(" \\ "));
        }
        out.push('\n');
        if are_tables {
            table::push_rows(&mut out, &fitted.tree);
        } else {
            notation::push_steps(&mut out, &fitted.tree, 2);
        }
        out.push_str("  ),\n");
    }
    out + ")"
}

/// A call that sets code, without its `#`.
pub(super) fn code(lines: &[CodeLine]) -> String {
    let stretch = |(text, class): &(String, Option<Token>)| match class {
        Some(Token::Keyword) => format!("strong({})", escape::code(text)),
        Some(Token::Comment) => format!("emph({})", escape::code_or_comment(text, true)),
        Some(token) => format!("lg-token(\"{}\", {})", token.name(), escape::code(text)),
        None => escape::code(text),
    };
    let line = |line: &CodeLine| match line.iter().map(stretch).collect::<Vec<_>>().join(" + ") {
        text if text.is_empty() => "  \"\",\n".to_owned(),
        text => format!("  {text},\n"),
    };
    format!("lg-code(\n{})", lines.iter().map(line).collect::<String>())
}
