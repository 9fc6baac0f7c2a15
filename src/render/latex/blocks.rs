//! What stands on lines of its own.

use super::{Writer, environment, escape};
use crate::paper::{
    Block, Definition, Delimiter, Heading, Inline, List, Numbering, Numerals, Theorem, TheoremKind, Word,
    is_only_trees,
};
use crate::render::print::Class;

/// How far a list is indented, in ems.
const INDENT: f32 = 2.5;

impl Writer<'_> {
    pub(super) fn blocks(&mut self, blocks: &[Block]) -> String {
        let (mut out, mut after_display) =
            (String::new(), std::ptr::eq(blocks, self.job.document().blocks.as_slice()));
        for block in blocks {
            let text = self.block(block);
            if text.is_empty() {
                continue;
            }
            // After an empty line, an equation would get an empty line of text above it.
            let opens_with_equation =
                matches!(block, Block::Paragraph(own) if matches!(own.first(), Some(Inline::Equation(_))));
            if !out.is_empty() {
                out.truncate(out.trim_end_matches('\n').len());
                out.push_str(if opens_with_equation { "\n" } else { "\n\n" });
            }
            if after_display
                && matches!(block, Block::Paragraph(text) if !is_only_trees(text))
                && !self.nested
                && !opens_with_equation
            {
                out.push_str("\\noindent\n");
            }
            out.push_str(&text);
            after_display = match block {
                Block::Figure(_) | Block::Raw(_) => after_display,
                Block::Table(table) => after_display || table.caption.is_none(),
                Block::Paragraph(text) => {
                    matches!(text.last(), Some(Inline::Equation(_))) || is_only_trees(text)
                }
                Block::Plain(_) | Block::Heading(_) | Block::Div(..) => false,
                _ => true,
            };
        }
        out
    }

    fn block(&mut self, block: &Block) -> String {
        if !(self.boxed || self.nested)
            && let Some(upright) = self.job.turn_for(block)
        {
            let text = self.block(block);
            self.job.turn_back(upright);
            return environment("lgsideways", "", &text);
        }
        match block {
            Block::Paragraph(text) if is_only_trees(text) => match self.line(text) {
                trees if trees.starts_with("\\begin{center}") => trees,
                trees => environment("center", "", &trees.replace("}\n\\lgfit{", "}\\qquad\n\\lgfit{")),
            },
            Block::Paragraph(text) | Block::Plain(text) => self.line(text),
            Block::Heading(heading) => self.heading(heading),
            Block::Quote(blocks) => self.quote(blocks),
            Block::List(list) => self.list(list),
            Block::Definitions(definitions) => self.definitions(definitions),
            Block::Lines(lines) => self.lines(lines),
            Block::Code { language, text } => {
                environment("lgcode", "", &super::displays::code(&self.job.highlighted(language, text)))
            }
            Block::Rule => environment("center", "", "\\rule{0.4\\linewidth}{0.4pt}"),
            Block::Table(table) => self.table(table),
            Block::Figure(figure) => self.figure(figure),
            Block::Subfigures(rows) => self.subfigures(rows),
            Block::Theorem(callout) if matches!(callout.kind, TheoremKind::Callout(_)) => {
                self.callout(callout)
            }
            Block::Theorem(theorem) => self.theorem(theorem),
            Block::Example(example) => self.example(example),
            Block::Gloss(gloss) => self.gloss(gloss, ""),
            Block::Lg(block) => self.checked(block),
            Block::Div(attributes, blocks) => self.div(attributes, blocks),
            Block::Raw(raw) => self.raw(raw),
            Block::Bibliography(_) if self.job.book.is_some() => String::new(),
            Block::Bibliography(heading) => self.bibliography(Some(heading)),
        }
    }

    /// Writes inside a list that takes `indent` from the line.
    pub(super) fn indented(&mut self, indent: f32, write: impl FnOnce(&mut Self) -> String) -> String {
        let outer = (self.job.measure, self.nested, self.lists);
        self.job.measure.width = (self.job.measure.width - indent).max(10.0);
        self.nested = true;
        self.lists.all += 1;
        let text = write(self);
        (self.job.measure, self.nested, self.lists) = outer;
        text
    }

    pub(super) fn boxed<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.boxed, true);
        let text = write(self);
        self.boxed = outer;
        text
    }

    fn heading(&mut self, heading: &Heading) -> String {
        self.job.near = heading.span.clone();
        let (command, label) = (
            section_command(heading.depth, self.job.page.has_chapters),
            format!("\\label{{{}}}", self.job.label(&heading.id)),
        );
        let (text, notes) = self.holding_notes(|writer| writer.line(&heading.content));
        if self.boxed || self.nested {
            let number = heading
                .number
                .as_ref()
                .map(|_| format!("\\refstepcounter{{{command}}}\\the{command}\\quad "));
            return format!("\\noindent\\textbf{{{}{label}{text}}}{notes}", number.unwrap_or_default());
        }
        let appendix = match (heading.opens_appendix, self.job.book) {
            (false, _) => "",
            (true, None) => "\\appendix\n",
            (true, Some(_)) => "\\setcounter{section}{0}\\def\\thesection{\\thechapter.\\Alph{section}}\n",
        };
        let plain = escape::text(&self.job.document().plain(&heading.content));
        let Some(number) = &heading.number else {
            let has_contents = self.job.document().meta.contents || self.job.book.is_some();
            let entry = (has_contents && heading.listed && heading.depth <= 2)
                .then(|| format!("\n\\addcontentsline{{toc}}{{{command}}}{{{}}}", movable(&text, &plain)));
            return format!("{appendix}\\{command}*{{{text}}}{label}{notes}{}", entry.unwrap_or_default());
        };
        let line = format!("{appendix}\\{command}{}{label}{notes}", title_arguments(&text, &plain));
        if number.split('.').count() == usize::from(heading.depth) {
            return line;
        }
        // With no numbered section above it, LaTeX would start its number with a zero.
        let (format, number) = (format!("\\the{command}"), self.job.chapter.numbered(number));
        format!("\\let\\lgnumber{format}\\def{format}{{{number}}}\n{line}\\let{format}\\lgnumber")
    }

    fn quote(&mut self, blocks: &[Block]) -> String {
        if self.lists.all >= 5 {
            return self.blocks(blocks);
        }
        let text = self.indented(2.0 * INDENT, |writer| writer.blocks(blocks));
        environment("quote", "", &escape::shielded(&text))
    }

    fn list(&mut self, list: &List) -> String {
        let own = if list.numbering.is_some() { self.lists.numbered } else { self.lists.bulleted };
        if own >= 4 || self.lists.all >= 5 {
            return self.unindented_list(list);
        }
        let items = self.indented(INDENT, |writer| {
            *(if list.numbering.is_some() {
                &mut writer.lists.numbered
            } else {
                &mut writer.lists.bulleted
            }) += 1;
            let item = |blocks: &Vec<Block>| format!("\\item {}", escape::shielded(&writer.blocks(blocks)));
            list.items.iter().map(item).collect::<Vec<_>>().join(if list.tight { "\n" } else { "\n\n" })
        });
        let tight = if list.tight { "\\setlength{\\itemsep}{0pt}\\setlength{\\parskip}{0pt}" } else { "" };
        match list.numbering {
            None => environment("itemize", tight, &items),
            Some(numbering) => environment("enumerate", &(counting(numbering, own) + tight), &items),
        }
    }

    /// A list that is nested deeper than LaTeX allows.
    fn unindented_list(&mut self, list: &List) -> String {
        let item = |(index, blocks): (usize, &Vec<Block>)| {
            let mark = list.numbering.map_or("--".to_owned(), |own| {
                format!("{}.", own.numerals.write(own.start.saturating_add(index as u64)))
            });
            format!("{mark}~{}", self.blocks(blocks))
        };
        list.items.iter().enumerate().map(item).collect::<Vec<_>>().join("\n\n")
    }

    fn definitions(&mut self, definitions: &[Definition]) -> String {
        let too_deep = self.lists.all >= 5;
        let items = self.indented(INDENT, |writer| {
            let item = |definition: &Definition| {
                let (term, notes) = writer.holding_notes(|writer| writer.line(&definition.term));
                let texts: Vec<_> =
                    definition.definitions.iter().map(|blocks| writer.blocks(blocks)).collect();
                let term = if too_deep {
                    format!("\\textbf{{{term}}}")
                } else {
                    format!("\\item{}", escape::optional(&term))
                };
                format!("{term}{notes} {}", texts.join("\n\n"))
            };
            definitions.iter().map(item).collect::<Vec<_>>().join("\n\n")
        });
        if too_deep { items } else { environment("description", "", &items) }
    }

    fn lines(&mut self, lines: &[Vec<Inline>]) -> String {
        let line = |line: &Vec<Inline>| match self.line(line) {
            text if text.is_empty() || text.starts_with('~') => format!("\\mbox{{}}{text}"),
            text => escape::shielded(&text),
        };
        environment("flushleft", "", &lines.iter().map(line).collect::<Vec<_>>().join("\\\\\n"))
    }

    fn callout(&mut self, callout: &Theorem) -> String {
        self.job.near = callout.span.clone();
        let word = self.job.document().word(Word::Theorem(callout.kind));
        let title = callout.callout_title(word, |number| self.job.chapter.numbered(number));
        let head = format!(
            "{}\\textbf{{{}}}\\par\\nopagebreak",
            self.anchor(callout.id.as_deref()),
            self.line(&title)
        );
        if self.lists.all >= 5 {
            return format!("{head}\n{}", self.blocks(&callout.content));
        }
        let text = self.indented(2.0 * INDENT, |writer| writer.blocks(&callout.content));
        environment("quote", "", &format!("{head}\n{text}"))
    }

    fn theorem(&mut self, theorem: &Theorem) -> String {
        self.job.near = theorem.span.clone();
        let (mut title, notes) = self.holding_notes(|writer| writer.line(&theorem.title));
        let (is_proof, numbered) = (theorem.kind == TheoremKind::Proof, theorem.number.is_some());
        self.theorems.insert((theorem.kind, numbered));
        let llncs = self.job.page.class == Class::Llncs;
        if is_proof && !llncs && !title.is_empty() {
            // amsthm puts the title of a proof in place of its name.
            title = format!("\\proofname{{}} ({title})");
        }
        let mut arguments = if title.is_empty() { String::new() } else { escape::optional(&title) };
        arguments.extend(theorem.id.iter().map(|id| format!("\\label{{{}}}", self.job.label(id))));
        let mut text = escape::shielded(&self.blocks(&theorem.content));
        if is_proof && llncs {
            text.push_str("\\qed");
        }
        environment(&theorem_environment(theorem.kind, numbered), &(arguments + &notes), &text)
    }
}

pub(super) fn theorem_environment(kind: TheoremKind, numbered: bool) -> String {
    // Packages for code have a `listing` of their own.
    let prefix = if kind == TheoremKind::Listing { "lg" } else { "" };
    let name = prefix.to_owned() + &Word::Theorem(kind).in_language("en").to_lowercase();
    if numbered || kind == TheoremKind::Proof { name } else { name + "*" }
}

/// A title as it can go into the contents and the bookmarks.
fn movable(title: &str, plain: &str) -> String {
    let title = title.replace("\\protect\\footnotemark{}", "");
    let fragile =
        ["\\footnote", "\\label", "\\lgfit", "\\url", "\\href", "\\hyperref", "\\newline", "\\[", "\\begin"];
    let trees = ["\\Axiom", "\\infer", "\\deduce", "\\prf"];
    if fragile.iter().chain(&trees).any(|command| title.contains(command)) {
        plain.to_owned()
    } else if title.contains('$') || title.contains("\\cite") {
        format!("\\texorpdfstring{{{title}}}{{{plain}}}")
    } else {
        title
    }
}

/// What `\section` and its like are given for a title.
pub(super) fn title_arguments(title: &str, plain: &str) -> String {
    match movable(title, plain) {
        short if short.contains(title) => format!("{{{short}}}"),
        short => format!("{}{{{title}}}", escape::optional(&short)),
    }
}

fn section_command(depth: u8, has_chapters: bool) -> &'static str {
    match depth.max(1) - u8::from(has_chapters) {
        0 => "chapter",
        1 => "section",
        2 => "subsection",
        3 => "subsubsection",
        _ => "paragraph",
    }
}

/// What an `enumerate` inside `depth` others must be told to count as `numbering` does.
fn counting(numbering: Numbering, depth: usize) -> String {
    let counter = ["enumi", "enumii", "enumiii", "enumiv"][depth];
    let start = numbering.start.min(1 << 30) as i64;
    let numerals = match numbering.numerals {
        Numerals::Decimal => "arabic",
        Numerals::LowerAlpha => "alph",
        Numerals::UpperAlpha => "Alph",
        Numerals::LowerRoman => "roman",
        Numerals::UpperRoman => "Roman",
    };
    let (open, close) = match numbering.delimiter {
        Delimiter::Period => ("", "."),
        Delimiter::Parenthesis => ("", ")"),
        Delimiter::Parentheses => ("(", ")"),
    };
    let mut setup = String::new();
    if (depth, numerals, close) != (0, "arabic", ".") {
        setup = format!("\\renewcommand{{\\label{counter}}}{{{open}\\{numerals}{{{counter}}}{close}}}");
    }
    if start != 1 {
        setup.push_str(&format!("\\setcounter{{{counter}}}{{{}}}", start - 1));
    }
    setup
}
