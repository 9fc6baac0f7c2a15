//! What stands on lines of its own.

use std::fmt::Write;

use super::{Writer, escape};
use crate::paper::{
    Alignment, Block, Caption, Cell, Definition, Delimiter, Figure, Heading, Inline, Label, List, Numerals,
    Subfigure, Table, Theorem, TheoremKind, Word, is_only_trees, repeatable,
};
use crate::render::print::{Placement, theorem_style};

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block]) -> String {
        let texts: Vec<_> =
            blocks.iter().map(|block| self.block(block)).filter(|text| !text.is_empty()).collect();
        texts.join("\n\n")
    }

    fn block(&mut self, block: &Block) -> String {
        if !self.nested
            && let Some(upright) = self.job.turn_for(block)
        {
            let [x, y] =
                [self.job.page.across, self.job.page.down].map(|side| (side.paper - side.text) / 2.0);
            let text = self.indented(0.0, |writer| writer.block(block));
            self.job.turn_back(upright);
            return format!(
                "#page(flipped: true, columns: 1, margin: (x: {x:.0}pt, y: {y:.0}pt))[\n{text}\n]"
            );
        }
        match block {
            Block::Paragraph(text) if is_only_trees(text) => {
                format!(
                    "#block(width: 100%, align(center, ragged[{}]))",
                    self.inlines(text).replace(");\n#lg-syntax", ");#h(1.5em)\n#lg-syntax")
                )
            }
            Block::Paragraph(text) | Block::Plain(text) => self.inlines(text),
            Block::Heading(heading) => self.heading(heading),
            Block::Quote(blocks) => {
                format!("#lg-quote[\n{}\n]", self.indented(4.0, |writer| writer.blocks(blocks)))
            }
            Block::List(list) => self.list(list),
            Block::Definitions(definitions) => self.definitions(definitions),
            Block::Lines(lines) => {
                let lines: Vec<_> = lines.iter().map(|line| self.inlines(line)).collect();
                format!("#block(ragged[\n{}\n])", lines.join(" \\\n"))
            }
            Block::Code { language, text } => {
                format!("#{}", super::displays::code(&self.job.highlighted(language, text)))
            }
            Block::Rule => "#align(center, line(length: 40%, stroke: 0.4pt))".to_owned(),
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure),
            Block::Subfigures(rows) => rows.iter().map(|row| self.subfigures(row)).collect(),
            Block::Theorem(callout) if matches!(callout.kind, TheoremKind::Callout(_)) => {
                self.callout(callout)
            }
            Block::Theorem(theorem) => self.theorem(theorem),
            Block::Example(example) => self.examples(std::slice::from_ref(example), false),
            Block::Gloss(gloss) => self.gloss(gloss, ""),
            Block::Lg(block) => self.checked(block),
            Block::Div(attributes, blocks) => self.div(attributes, blocks),
            Block::Raw(raw) => self.raw(raw, true),
            Block::Bibliography(heading) => self.bibliography(heading),
        }
    }

    /// Writes inside a container that takes `indent` from the line.
    pub(super) fn indented(&mut self, indent: f32, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = (self.job.measure, self.nested, self.in_example);
        self.job.measure.width = (self.job.measure.width - indent).max(10.0);
        self.nested = true;
        let text = write(self);
        (self.job.measure, self.nested, self.in_example) = outer;
        text
    }

    fn heading(&mut self, heading: &Heading) -> String {
        self.job.near = heading.span.clone();
        let level = heading.depth.max(1) + u8::from(self.job.book.is_some());
        let number = heading.number.as_ref().map(|number| escape::string(&self.job.chapter.numbered(number)));
        let arguments = format!("{level}, {}", number.as_deref().unwrap_or("none"));
        self.listed_heading(&arguments, &heading.content, heading.listed, &self.job.label(&heading.id))
    }

    /// The contents would set a heading's footnote again, so they get an unseen twin without it.
    pub(super) fn listed_heading(
        &mut self,
        arguments: &str,
        title: &[Inline],
        listed: bool,
        label: &str,
    ) -> String {
        let text = self.inlines(title);
        let twin = (listed && text.contains("#footnote[")).then(|| {
            format!(
                "\n#{{ show heading: none; lg-heading({arguments})[{}] }}",
                self.inlines(&repeatable(title))
            )
        });
        let unlisted = if listed && twin.is_none() { "" } else { ", outlined: false" };
        format!("#lg-heading({arguments}{unlisted})[{text}] <{label}>{}", twin.unwrap_or_default())
    }

    fn list(&mut self, list: &List) -> String {
        let mut out = match list.numbering {
            None => "#list(".to_owned(),
            Some(numbering) => {
                let numeral = match numbering.numerals {
                    Numerals::Decimal => '1',
                    Numerals::LowerAlpha => 'a',
                    Numerals::UpperAlpha => 'A',
                    Numerals::LowerRoman => 'i',
                    Numerals::UpperRoman => 'I',
                };
                let pattern = match numbering.delimiter {
                    Delimiter::Period => format!("{numeral}."),
                    Delimiter::Parenthesis => format!("{numeral})"),
                    Delimiter::Parentheses => format!("({numeral})"),
                };
                format!("#enum(numbering: \"{pattern}\", start: {}, ", numbering.start.min(1 << 30))
            }
        };
        _ = writeln!(out, "tight: false, spacing: {}em,", if list.tight { 0.65 } else { 1.1 });
        for item in &list.items {
            _ = writeln!(out, "[{}],", self.indented(2.0, |writer| writer.blocks(item)));
        }
        out + ")"
    }

    fn definitions(&mut self, definitions: &[Definition]) -> String {
        let mut out = "#terms(tight: false,\n".to_owned();
        for definition in definitions {
            let term = self.inlines(&definition.term);
            let texts = definition
                .definitions
                .iter()
                .map(|blocks| self.indented(2.0, |writer| writer.blocks(blocks)));
            _ = writeln!(out, "terms.item[{term}][{}],", texts.collect::<Vec<_>>().join("\n\n"));
        }
        out + ")"
    }

    fn caption(&mut self, word: Word, caption: &Caption) -> String {
        let name = format!(
            "{}\u{a0}{}",
            self.job.document().word(word),
            self.job.chapter.numbered(&caption.label.number)
        );
        format!("#lg-caption[{}][{}]", escape::text(&name), self.inlines(&caption.text))
    }

    fn placed(&self, placement: Placement, label: &Label, content: &str) -> String {
        let options = match placement {
            Placement::Column => "",
            Placement::Wide => "(wide: true)",
            Placement::Fixed => "(float: false)",
        };
        format!("#lg-figure{options}[{}\n{content}\n]", self.anchor(Some(&label.id)))
    }

    fn figure(&mut self, figure: &Figure) -> String {
        self.job.near = figure.span.clone();
        let placement = if self.nested { Placement::Fixed } else { self.job.placement(figure) };
        let content = self.indented(0.0, |writer| {
            if placement == Placement::Wide {
                writer.job.measure = writer.job.page.measure(true);
            }
            match (writer.blocks(&figure.content), figure.content.as_slice()) {
                (text, [Block::Plain(_) | Block::Paragraph(_)]) => format!("#align(center)[{text}]"),
                (text, _) => text,
            }
        });
        let text = if figure.is_table {
            format!("#block(sticky: true)[{}]\n{content}", self.caption(Word::Table, &figure.caption))
        } else {
            format!("{content}\n{}", self.caption(Word::Figure, &figure.caption))
        };
        self.placed(placement, &figure.caption.label, &text)
    }

    /// The parts stand on one line, and their captions hang from it.
    fn subfigures(&mut self, row: &[Subfigure]) -> String {
        let (mut widths, mut contents, mut captions) = (String::new(), String::new(), String::new());
        for part in row {
            let share = part.width_among(row);
            let content =
                self.indented((1.0 - share) * self.job.measure.width, |writer| writer.blocks(&part.content));
            let caption = part.caption.as_ref().map(|Caption { label, text }| {
                format!("{}\\({}) {}", self.anchor(Some(&label.id)), label.number, self.inlines(text))
            });
            _ = write!(widths, "{:.1}%,", 100.0 * share);
            _ = writeln!(contents, "[{content}],");
            _ = writeln!(captions, "text(size: 0.9em, ragged[{}]),", caption.unwrap_or_default());
        }
        let layout = format!(
            "columns: ({widths}), column-gutter: {:.0}%, row-gutter: 0.7em, align: (_, y) => center + (bottom, top).at(y)",
            100.0 * Subfigure::GAP
        );
        format!(
            "#block(width: 100%, breakable: false, align(center, grid({layout},\n{contents}{captions})))\n"
        )
    }

    fn callout(&mut self, callout: &Theorem) -> String {
        self.job.near = callout.span.clone();
        let word = self.job.document().word(Word::Theorem(callout.kind));
        let title = callout.callout_title(word, |number| self.job.chapter.numbered(number));
        let head = self.anchor(callout.id.as_deref()) + &self.inlines(&title);
        let text = self.indented(4.0, |writer| writer.blocks(&callout.content));
        format!("#lg-quote[\n#block(sticky: true, below: 0.75em, strong[{head}])\n{text}\n]")
    }

    fn table(&mut self, table: &Table) -> String {
        self.job.near = table.span.clone();
        let (placement, measure, columns) =
            self.job.table_layout(table, table.caption.is_some() && !self.nested);
        let caption = table.caption.as_ref().map(|caption| (caption, self.caption(Word::Table, caption)));
        let share = |index: usize| columns.shares.as_ref().map(|shares| shares[index]);
        let width =
            |index| share(index).map_or("auto".to_owned(), |share| format!("{:.1}em", share * measure.width));
        let widths: Vec<_> = (0..table.columns.len()).map(width).collect();
        let side = |alignment: &Alignment| match alignment {
            Alignment::Default | Alignment::Left => "left",
            Alignment::Center => "center",
            Alignment::Right => "right",
        };
        let sides: Vec<_> = table.columns.iter().map(side).collect();
        let mut text =
            format!("#lg-table(columns: ({},), align: ({},),", widths.join(", "), sides.join(", "));
        text.push_str(if columns.fits { "\n" } else { " fits: false,\n" });
        let mut row = |row: &Vec<Cell>| {
            let indent = |index| self.job.measure.width - share(index).unwrap_or(1.0) * measure.width;
            let indents: Vec<_> = (0..row.len()).map(indent).collect();
            let cells = row
                .iter()
                .zip(indents)
                .map(|(cell, indent)| self.indented(indent, |writer| writer.blocks(cell)));
            cells.map(|cell| format!("[{cell}],")).collect::<Vec<_>>().join(" ")
        };
        text.extend(table.head.iter().map(|head| format!("head: ({}),\n", row(head))));
        text.extend(table.rows.iter().map(|cells| row(cells) + "\n"));
        text.push(')');
        match caption {
            Some((own, caption)) => {
                self.placed(placement, &own.label, &format!("#block(sticky: true)[{caption}]\n{text}"))
            }
            None => text,
        }
    }

    fn theorem(&mut self, theorem: &Theorem) -> String {
        self.job.near = theorem.span.clone();
        let mut name = self.job.document().word(Word::Theorem(theorem.kind)).to_owned();
        name.extend(
            theorem.number.iter().map(|number| format!("\u{a0}{}", self.job.chapter.numbered(number))),
        );
        let mut options = format!("style: \"{}\"", theorem_style(theorem.kind));
        if !theorem.title.is_empty() {
            _ = write!(options, ", title: [{}]", self.inlines(&theorem.title));
        }
        let (anchor, text) = (
            self.anchor(theorem.id.as_deref()),
            self.indented(0.0, |writer| writer.blocks(&theorem.content)),
        );
        format!("#lg-theorem({options})[{anchor}{}][{text}]", escape::text(&name))
    }

    fn bibliography(&mut self, heading: &Heading) -> String {
        let mut out = self.heading(heading);
        for entry in &self.job.document().bibliography.entries {
            let label = if entry.label.is_empty() {
                "none".to_owned()
            } else {
                format!("[{}]", self.inlines(&entry.label))
            };
            let mut text = self.anchor(Some(&entry.id));
            self.push_inlines(&mut text, &entry.text);
            _ = write!(out, "\n#lg-entry({label})[{text}]");
        }
        out
    }
}
