//! Checked blocks.

use super::{Writer, environment, escape, examples, language, links, notation, table};
use crate::paper::{Inline, LgBlock, LgItem};
use crate::render::display::{Display, Example, Exhibit, Listing, Panel, REFUSED, Refusal, Row};
use crate::render::highlight::Token;
use crate::render::print::{CodeLine, DeclarationColumns, FittedTree, TreeFloats, TreeRow, lg_lines};
use crate::render::tree::Tree;

impl Writer<'_> {
    pub(super) fn checked(&mut self, block: &LgBlock) -> String {
        let mut texts: Vec<_> =
            block.source.iter().map(|source| environment("lgcode", "", &code(&lg_lines(source)))).collect();
        block.items.iter().for_each(|item| self.note_symbols(item.symbolism));
        for (display, item) in self.job.displays(block) {
            texts.push(match &display {
                Display::Sentence(example) => self.sentence(example, item, block),
                Display::Panels(panels) | Display::Steps(panels) => self.trees(panels, block, None),
                _ => self.formal_blocks(|writer| writer.display(&display, block)),
            });
        }
        texts.retain(|text| !text.is_empty());
        texts.join("\n")
    }

    fn display(&mut self, display: &Display, block: &LgBlock) -> String {
        match display {
            Display::Declarations(rows) => self.declarations(rows),
            Display::Panels(panels) | Display::Steps(panels) => self.trees(panels, block, None),
            Display::Links(panel) => links::links(panel, self.job.measure.width),
            Display::Statement(text) => centred("", &notation::text(text)),
            Display::Sentence(example) => self.sentence(example, None, block),
            Display::Readings(own) => indented(&listing(own)),
            Display::Diagram(own) => centred("", &super::diagram::picture(own)),
            Display::Remark(text) => centred("\\footnotesize", &notation::text(text)),
            Display::Refusal(refusal) => self.refusal(refusal, block.source.is_none()),
        }
    }

    fn trees(&mut self, panels: &[Panel], block: &LgBlock, example: Option<&LgItem>) -> String {
        let set = |writer: &mut Self, rows: &[TreeRow]| {
            writer.formal_blocks(|_| {
                if rows.is_empty() { String::new() } else { environment("lgtrees", "", &tree_rows(rows)) }
            })
        };
        let floats = self.may_float().then(|| self.job.tree_floats(panels, block, example)).flatten();
        let Some(TreeFloats { id, pointer, floats }) = floats else {
            let rows = self.job.tree_rows(panels);
            return set(self, &rows);
        };
        let label = self.job.label(&id);
        let pointer = format!("{pointer}~\\pageref{{{label}}}.");
        let mut out = self.formal_blocks(|_| centred("\\footnotesize", &pointer));
        let mut anchor = Some(format!("\\phantomsection\\label{{{label}}}\n"));
        for rows in floats {
            let content = anchor.take().unwrap_or_default() + &set(self, &rows);
            out.extend(["\n".to_owned(), environment("figure*", "[tp]", &content)]);
        }
        out
    }

    fn refusal(&mut self, refusal: &Refusal, with_source: bool) -> String {
        let reason = format!("\\lgrefusal{{{REFUSED}}}{{{}}}", notation::text(&refusal.reason));
        match &refusal.exhibit {
            Exhibit::Source(source) if with_source => {
                environment("lgcode", "", &format!("{}\n{reason}", code(&lg_lines(source))))
            }
            Exhibit::Source(_) => environment("lgcode", "", &reason),
            Exhibit::Tree(panel) => {
                let trees = tree_rows(&self.job.tree_rows([&**panel])) + "\\par\\nobreak";
                format!("{}\n{}", environment("lgtrees", "", &trees), environment("lgcode", "", &reason))
            }
        }
    }

    fn declarations(&mut self, rows: &[Row]) -> String {
        let columns = DeclarationColumns::of(rows, self.job.measure.width);
        let rows = &columns.rows;
        let row = |row: &Row| {
            let (sign, value) = row
                .value
                .as_ref()
                .map(|(sign, run)| (notation::symbol(*sign), notation::inline(run)))
                .unwrap_or_default();
            let meaning =
                row.meaning.as_ref().map(|run| format!("\n  \\lgmeaning{{{}}}", notation::inline(run)));
            format!(
                "\\lgrow{{{}}}{{{}}}{{{sign}}}{{{value}}}{}",
                row.kind,
                notation::text(&row.subject),
                meaning.unwrap_or_default()
            )
        };
        let (kind, value) = (columns.kind, columns.value.unwrap_or(0.0));
        let arguments = format!("{{{kind:.1}em}}{{\\lgnameswidth}}{{{value:.1}em}}{}", together(rows.len()));
        let rows: Vec<_> = rows.iter().map(row).collect();
        format!("\\lgnames{{{}}}", environment("lgdeclarations", &arguments, &rows.join("\n")))
    }

    fn sentence(&mut self, example: &Example, item: Option<&LgItem>, block: &LgBlock) -> String {
        let judgement = match example.judgement.as_str() {
            "" => String::new(),
            signs => format!("\\lgjudge{{{}}}", escape::text(signs)),
        };
        let lines = format!(
            "{judgement}{}\n\\lgverdict{{{}}}{}",
            escape::shielded(
                &example.text.set(|own| self.line(&[Inline::Text(own.to_owned())]), notation::label)
            ),
            self.formal(notation::text(&example.verdict)),
            self.formal_blocks(|_| listing(&example.listing))
        );
        let text = match item.and_then(|item| Some(self.example_mark(item.label.as_ref()?, item.repeated))) {
            Some(mark) => environment("exe", "", &format!("{mark} {lines}")),
            None if self.lists.examples > 0 => lines,
            None => indented(&lines),
        };
        format!("{text}\n{}", self.trees(&example.panels, block, item)).trim_end().to_owned()
    }
}

fn listing(Listing { readings, notes }: &Listing) -> String {
    let number = |index: usize| if readings.len() > 1 { format!("{}.", index + 1) } else { String::new() };
    let rows = readings.iter().enumerate().map(|(index, term)| (number(index), notation::inline(term)));
    let rows = rows.chain(notes.iter().map(|note| (String::new(), notation::text(note))));
    let rows = rows.map(|(number, text)| format!("\n\\lgreading{{{number}}}{{{text}}}"));
    together(readings.len()).to_owned() + &rows.collect::<String>()
}

/// As far in as the text of an example.
fn indented(lines: &str) -> String {
    let list = format!(
        "{{}}{{\\leftmargin{}em\\topsep0pt\\partopsep0pt\\parsep0pt}}\\item\\relax",
        examples::INDENT
    );
    environment("lgdisplay", "", &environment("list", &list, lines.trim_start()))
}

/// A page does not break inside a few rows.
fn together(rows: usize) -> &'static str {
    if (1..=10).contains(&rows) { "\\lgtogether" } else { "" }
}

fn centred(size: &str, text: &str) -> String {
    environment("lgdisplay", &format!("\\centering\\normalfont{size}"), text)
}

fn tree_rows(rows: &[TreeRow]) -> String {
    let row = |row: &TreeRow| row.iter().map(fitted_tree).collect::<Vec<_>>().join("\n");
    rows.iter().map(row).collect::<Vec<_>>().join("\n\n")
}

fn fitted_tree(fitted: &FittedTree) -> String {
    let caption: Vec<_> = fitted.caption.iter().map(notation::text).collect();
    let arguments = format!("[{}]{{{}}}", f32::from(fitted.scale) / 100.0, caption.join("\\\\"));
    let body = match &fitted.tree {
        tree if tree.is_table => table::table(tree),
        tree if may_slide(tree) => environment("lgsliding", "", &notation::prooftree(tree)),
        tree => notation::prooftree(tree),
    };
    environment("lgtree", &arguments, &body)
}

/// ebproof has one distance for all the premises of a step, so only pairs can slide.
fn may_slide(tree: &Tree) -> bool {
    fn any(tree: &Tree, holds: fn(&[Tree]) -> bool) -> bool {
        holds(&tree.premises) || tree.premises.iter().any(|premise| any(premise, holds))
    }
    any(tree, |row| row.len() == 2 && row.iter().any(|own| !own.premises.is_empty()))
        && !any(tree, |row| row.len() > 2)
}

/// The lines of an `lgcode`. Unlike `verbatim`, it wraps long lines, and no text can end it early.
pub(super) fn code(lines: &[CodeLine]) -> String {
    let line = |line: &CodeLine| match code_line(line) {
        text if text.is_empty() => "~".to_owned(),
        text => escape::shielded(&text),
    };
    let lines: Vec<_> = lines.iter().map(line).collect();
    lines.join(if together(lines.len()).is_empty() { "\\\\\n" } else { "\\\\*\n" })
}

fn code_line(line: &CodeLine) -> String {
    let mut out = String::new();
    for (text, token) in line {
        // A line may break at a space between two tokens.
        let rest = text.strip_prefix(' ').filter(|_| !out.is_empty() && !out.ends_with([' ', '~']));
        out.extend(rest.map(|_| ' '));
        let text = language::code(rest.unwrap_or(text), *token == Some(Token::Comment));
        out.push_str(&match token {
            Some(Token::Keyword) => format!("\\textbf{{{text}}}"),
            Some(Token::Comment) => format!("\\textit{{{text}}}"),
            Some(token) => format!("\\lgtoken{{{}}}{{{text}}}", token.name()),
            None => text,
        });
    }
    out
}
