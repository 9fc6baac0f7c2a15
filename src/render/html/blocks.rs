//! Blocks. Those of CommonMark come out as its specification has them.

use super::escape::{escaped, fragment};
use super::writer::{Section, Writer};
use crate::diagnostic::Diagnostic;
use crate::paper::{
    Alignment, Block, CalloutKind, Caption, Cell, Definition, Delimiter, Figure, Heading, List, Numerals,
    Raw, Subfigure, Table, Theorem, TheoremKind, Word, WriterFormat, is_only_trees,
};
use crate::render::highlight::stretches;

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block]) {
        blocks.iter().for_each(|block| self.block(block));
    }

    pub(super) fn block(&mut self, block: &Block) {
        if !matches!(block, Block::Plain(_)) {
            self.fresh_line();
        }
        let has_margins = self.has_margins;
        self.has_margins &= !is_boxed(block);
        match block {
            Block::Paragraph(content) if is_only_trees(content) => {
                self.inlines_in("<p class=\"syntax-trees\">", content, "</p>\n")
            }
            Block::Paragraph(content) => self.inlines_in("<p>", content, "</p>\n"),
            Block::Plain(content) => self.inlines(content),
            Block::Heading(heading) => self.heading(heading),
            Block::Quote(content) => {
                self.indented(2.5, |writer| writer.blocks_in("<blockquote>\n", content, "</blockquote>\n"));
            }
            Block::List(list) => self.indented(1.7, |writer| writer.list(list)),
            Block::Definitions(definitions) => self.indented(1.7, |writer| writer.definitions(definitions)),
            Block::Lines(lines) => {
                self.out.push_str("<div class=\"line-block\">");
                lines.iter().for_each(|line| self.inlines_in("", line, "<br />\n"));
                self.out.push_str("</div>\n");
            }
            Block::Code { language, text } => self.code(language, text),
            Block::Rule => self.out.push_str("<hr />\n"),
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure),
            Block::Subfigures(rows) => rows.iter().for_each(|row| self.subfigures(row)),
            Block::Theorem(theorem) => {
                let outside = std::mem::replace(&mut self.in_exercise, theorem.kind == TheoremKind::Exercise);
                self.theorem(theorem);
                self.in_exercise = outside;
            }
            Block::Example(example) => self.example(example),
            Block::Gloss(gloss) => self.gloss(gloss),
            Block::Lg(block) => self.lg_block(block),
            Block::Div(attributes, content) => self.div(attributes, content),
            Block::Raw(raw) => self.raw(raw, |writer| writer.code("", &raw.text)),
            Block::Bibliography(heading) => self.bibliography(heading),
        }
        self.has_margins = has_margins;
    }

    pub(super) fn blocks_in(&mut self, open: &str, blocks: &[Block], close: &str) {
        self.out.push_str(open);
        self.blocks(blocks);
        self.end(close);
    }

    fn heading(&mut self, heading: &Heading) {
        // Under a title, which is the page's one `h1`, sections start at `h2`.
        let level =
            if self.document.meta.title.is_empty() { heading.level } else { (heading.depth + 1).min(6) };
        let href = fragment(&heading.id);
        put!(self.out, "<h{level} id=\"{}\">", escaped(&heading.id));
        if let Some(number) = &heading.number {
            put!(self.out, "<span class=\"section-number\">{}</span> ", escaped(number));
        }
        self.search.end_section();
        self.inlines(&heading.content);
        put!(
            self.out,
            "<a class=\"anchor\" href=\"{href}\" aria-label=\"Link to this section\"></a></h{level}>\n"
        );
        if heading.listed && heading.depth <= 3 {
            let html = self.echo(&heading.content);
            self.sections.push(Section { depth: heading.depth, href, number: heading.number.clone(), html });
        }
        self.search.start_section(&heading.id, self.document.plain(&heading.content));
    }

    fn code(&mut self, language: &str, text: &str) {
        self.out.push_str("<pre><code");
        if !language.is_empty() {
            put!(self.out, " class=\"language-{}\"", escaped(language));
        }
        self.out.push('>');
        for (text, token) in stretches(text, self.highlighter.tokens(language, text)) {
            match token {
                Some(token) => self.text_in("span", &format!(" class=\"code-{}\"", token.name()), text),
                None => self.text(text),
            }
        }
        self.end("</code></pre>\n");
    }

    /// `as_code` shows LaTeX that the author expects to see in every format.
    pub(super) fn raw(&mut self, raw: &Raw, as_code: impl FnOnce(&mut Self)) {
        match raw.format {
            WriterFormat::Html if self.in_echo => {}
            WriterFormat::Html if self.is_untrusted && raw.text.starts_with("<!--") => {}
            WriterFormat::Html if self.is_untrusted => as_code(self),
            WriterFormat::Html => {
                self.out.push_str(&raw.text);
                self.search.add_markup(&raw.text);
            }
            WriterFormat::Latex | WriterFormat::Typst if raw.bare => {
                let message = "HTML cannot typeset this LaTeX, so the page shows it as code";
                let hint = raw.alternative().unwrap_or("mark it `{=latex}` if it is meant for LaTeX alone");
                self.report(Diagnostic::warning(raw.span.clone(), message).hint(hint));
                as_code(self);
            }
            WriterFormat::Latex | WriterFormat::Typst => {}
        }
    }

    fn list(&mut self, list: &List) {
        let tag = if list.numbering.is_some() { "ol" } else { "ul" };
        put!(self.out, "<{tag}");
        if let Some(numbering) = list.numbering {
            if numbering.start != 1 {
                put!(self.out, " start=\"{}\"", numbering.start);
            }
            self.out.push_str(match numbering.numerals {
                Numerals::Decimal => "",
                Numerals::LowerAlpha => " type=\"a\" class=\"lower-alpha\"",
                Numerals::UpperAlpha => " type=\"A\" class=\"upper-alpha\"",
                Numerals::LowerRoman => " type=\"i\" class=\"lower-roman\"",
                Numerals::UpperRoman => " type=\"I\" class=\"upper-roman\"",
            });
            self.out.push_str(match (numbering.delimiter, numbering.numerals) {
                (Delimiter::Period, _) | (Delimiter::Parenthesis, Numerals::Decimal) => "",
                (Delimiter::Parenthesis, _) => " data-after=\")\"",
                (Delimiter::Parentheses, _) => " data-before=\"(\" data-after=\")\"",
            });
        }
        self.out.push_str(">\n");
        list.items.iter().for_each(|item| self.blocks_in("<li>", item, "</li>\n"));
        put!(self.out, "</{tag}>\n");
    }

    fn definitions(&mut self, definitions: &[Definition]) {
        self.out.push_str("<dl>\n");
        for Definition { term, definitions } in definitions {
            self.inlines_in("<dt>", term, "</dt>\n");
            definitions.iter().for_each(|definition| self.blocks_in("<dd>", definition, "</dd>\n"));
        }
        self.out.push_str("</dl>\n");
    }

    fn table(&mut self, table: &Table) {
        if let Some(caption) = &table.caption {
            put!(self.out, "<figure class=\"table\" id=\"{}\">\n", escaped(&caption.label.id));
            self.caption(Word::Table, caption);
        }
        self.out.push_str("<div class=\"table-frame\"><table>\n");
        if let Some(head) = &table.head {
            self.out.push_str("<thead>\n");
            self.row("th", head, &table.columns);
            self.out.push_str("</thead>\n");
        }
        self.out.push_str("<tbody>\n");
        table.rows.iter().for_each(|row| self.row("td", row, &table.columns));
        self.out.push_str("</tbody>\n</table></div>\n");
        if table.caption.is_some() {
            self.out.push_str("</figure>\n");
        }
    }

    fn row(&mut self, tag: &str, cells: &[Cell], columns: &[Alignment]) {
        self.out.push_str("<tr>");
        for (cell, alignment) in cells.iter().zip(columns) {
            let style = match alignment {
                Alignment::Default => "",
                Alignment::Left => " style=\"text-align: left\"",
                Alignment::Center => " style=\"text-align: center\"",
                Alignment::Right => " style=\"text-align: right\"",
            };
            put!(self.out, "<{tag}{style}>");
            self.blocks(cell);
            put!(self.out, "</{tag}>");
            self.end("");
        }
        self.out.push_str("</tr>\n");
    }

    fn figure(&mut self, figure: &Figure) {
        put!(self.out, "<figure id=\"{}\">\n", escaped(&figure.caption.label.id));
        if figure.is_table {
            self.caption(Word::Table, &figure.caption);
        }
        self.blocks(&figure.content);
        self.fresh_line();
        if !figure.is_table {
            self.caption(Word::Figure, &figure.caption);
        }
        self.out.push_str("</figure>\n");
    }

    fn subfigures(&mut self, row: &[Subfigure]) {
        let widths: Vec<_> =
            row.iter().map(|part| format!("{:.1}%", 100.0 * part.width_among(row))).collect();
        put!(self.out, "<div class=\"subfigures\" style=\"grid-template-columns: {}\">\n", widths.join(" "));
        for part in row {
            self.out.push_str("<figure");
            self.id(part.caption.as_ref().map(|caption| caption.label.id.as_str()));
            let indent = (1.0 - part.width_among(row)) * self.room;
            self.indented(indent, |writer| writer.blocks_in("><div>", &part.content, "</div>"));
            if let Some(caption) = &part.caption {
                put!(self.out, "<figcaption>({}) ", caption.label.number);
                self.inlines_in("", &caption.text, "</figcaption>");
            }
            self.out.push_str("</figure>\n");
        }
        self.out.push_str("</div>\n");
    }

    fn callout(&mut self, callout: &Theorem, kind: CalloutKind) {
        let (whole, head) = if callout.collapsed.is_some() { ("details", "summary") } else { ("div", "p") };
        let open = if callout.collapsed == Some(false) { " open=\"\"" } else { "" };
        put!(self.out, "<{whole} class=\"callout {}\"{open}", kind.class());
        self.id(callout.id.as_deref());
        let title = callout.callout_title(self.document.word(Word::Theorem(callout.kind)), str::to_owned);
        self.inlines_in(&format!(">\n<{head} class=\"callout-title\">"), &title, &format!("</{head}>\n"));
        self.blocks_in("", &callout.content, &format!("</{whole}>\n"));
    }

    fn caption(&mut self, word: Word, caption: &Caption) {
        let (word, number) = (self.document.word(word), escaped(&caption.label.number));
        let stop = if caption.text.is_empty() { "" } else { ":" };
        put!(self.out, "<figcaption><strong>{word} {number}{stop}</strong> ");
        self.inlines_in("", &caption.text, "</figcaption>\n");
    }

    /// The head runs into the first paragraph, and a proof's box ends its last.
    fn theorem(&mut self, theorem: &Theorem) {
        use TheoremKind as Kind;
        let class = match theorem.kind {
            Kind::Theorem | Kind::Lemma | Kind::Corollary | Kind::Proposition | Kind::Conjecture => "claim",
            Kind::Definition | Kind::Example | Kind::Exercise | Kind::Listing => "definition",
            Kind::Solution => "remark solution",
            Kind::Callout(kind) => return self.callout(theorem, kind),
            Kind::Remark => "remark",
            Kind::Proof => "proof",
        };
        put!(self.out, "<div class=\"theorem {class}\"");
        self.id(theorem.id.as_deref());
        self.out.push_str(">\n<p><span class=\"theorem-head\"><strong>");
        self.text(self.document.word(Word::Theorem(theorem.kind)));
        if let Some(number) = &theorem.number {
            self.text(&format!(" {number}"));
        }
        if theorem.title.is_empty() {
            self.end(".</strong></span> ");
        } else {
            self.end("</strong> (");
            self.inlines_in("", &theorem.title, ")<strong>.</strong></span> ");
        }
        let (first, rest) = match theorem.content.split_first() {
            Some((Block::Paragraph(first) | Block::Plain(first), rest)) => (first.as_slice(), rest),
            _ => (&[][..], theorem.content.as_slice()),
        };
        self.inlines_in("", first, "</p>\n");
        self.blocks_in("", rest, "</div>\n");
    }

    fn bibliography(&mut self, heading: &Heading) {
        if !heading.content.is_empty() {
            self.heading(heading);
        }
        let bibliography = &self.document.bibliography;
        let labelled = bibliography.entries.iter().any(|entry| !entry.label.is_empty());
        let class = if labelled { "references labelled" } else { "references" };
        put!(self.out, "<ul class=\"{class}\">\n");
        for entry in &bibliography.entries {
            put!(self.out, "<li id=\"{}\">", escaped(&entry.id));
            if labelled {
                self.inlines_in("<span>", &entry.label, "</span> ");
            }
            self.inlines_in("<span>", &entry.text, "</span></li>\n");
        }
        self.out.push_str("</ul>\n");
    }
}

/// Whether it has a frame, or something beside it, that a tree in it must not cross.
fn is_boxed(block: &Block) -> bool {
    match block {
        Block::Quote(_) | Block::Table(_) | Block::Subfigures(_) => true,
        Block::Theorem(theorem) => matches!(theorem.kind, TheoremKind::Callout(_)),
        Block::Div(attributes, content) => attributes.figure_row(content).is_some(),
        _ => false,
    }
}
