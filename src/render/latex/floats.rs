//! Figures and tables.

use super::{Writer, environment, escape};
use crate::paper::{Alignment, Block, Caption, Cell, Direction, Figure, Inline, Subfigure, Table};
use crate::render::print::{Placement, TableColumns, Target};

/// Where `longtable` cannot be used, a long table is cut into pieces of this share of the page.
const PIECE_HEIGHT: f32 = 0.4;

impl Writer<'_> {
    pub(super) fn may_float(&self) -> bool {
        !self.boxed && self.lists.examples == 0 && !self.job.page.is_turned
    }

    pub(super) fn figure(&mut self, figure: &Figure) -> String {
        self.job.near = figure.span.clone();
        let placement = if self.may_float() { self.job.placement(figure) } else { Placement::Fixed };
        let outer = self.job.measure;
        if placement != Placement::Fixed {
            self.job.measure = self.job.page.measure(placement == Placement::Wide);
        }
        let (text, notes) = self.holding_notes(|writer| {
            let above = figure.is_table.then(|| writer.caption(&figure.caption));
            let content = writer.boxed(|writer| writer.blocks(&figure.content));
            let centring = if matches!(figure.content.as_slice(), [Block::Plain(_) | Block::Paragraph(_)]) {
                "\\centering\n"
            } else {
                ""
            };
            // A caption brings its own space.
            let closer =
                if matches!(figure.content.last(), Some(Block::Lg(_))) { "\\removelastskip" } else { "" };
            match above {
                Some(caption) => format!("{centring}{caption}\\vspace{{1.2ex}}\n{content}"),
                None => format!("{centring}{content}{closer}\n{}", writer.caption(&figure.caption)),
            }
        });
        self.job.measure = outer;
        placed(if figure.is_table { "table" } else { "figure" }, placement, &text) + &notes
    }

    /// Figures side by side, each with a number of its own.
    pub(super) fn figure_row(&mut self, figures: &[&Figure]) -> String {
        let share = (1.0 - Subfigure::GAP) / figures.len() as f32;
        let placement = if self.may_float() { Placement::Column } else { Placement::Fixed };
        let (pages, notes) = self.holding_notes(|writer| {
            let page = |figure: &&Figure| {
                let indent = (1.0 - share) * writer.job.measure.width;
                let content =
                    writer.indented(indent, |writer| writer.boxed(|writer| writer.blocks(&figure.content)));
                let text = format!("{content}\n{}", writer.caption(&figure.caption));
                environment("minipage", &format!("[t]{{{share:.3}\\linewidth}}\\centering"), &text)
            };
            figures.iter().map(page).collect::<Vec<_>>()
        });
        placed("figure", placement, &pages.join("\\hfill\n")) + &notes
    }

    /// The parts of a row stand on one line, and their captions hang from it.
    pub(super) fn subfigures(&mut self, rows: &[Vec<Subfigure>]) -> String {
        let row = |row: &Vec<Subfigure>| {
            let (mut contents, mut captions) = (Vec::new(), Vec::new());
            for part in row {
                let share = part.width_among(row);
                let page = |side, text: &str| {
                    environment("minipage", &format!("[{side}]{{{share:.3}\\linewidth}}\\centering"), text)
                };
                let indent = (1.0 - share) * self.job.measure.width;
                contents.push(page('b', &self.indented(indent, |writer| writer.blocks(&part.content))));
                let caption = part.caption.as_ref().map(|Caption { label, text }| {
                    let (letter, label) = (&label.number, self.job.label(&label.id));
                    format!("\\small\\lgpart{{{letter}}}\\label{{{label}}}({letter})~{}", self.line(text))
                });
                captions.push(page('t', caption.as_deref().unwrap_or("\\mbox{}")));
            }
            let gap = format!("\\hspace{{{:.3}\\linewidth}}%\n", Subfigure::GAP - 0.002);
            let has_captions = row.iter().any(|part| part.caption.is_some());
            let captions =
                has_captions.then(|| format!("\\nopagebreak\\smallskip\n{}\\par", captions.join(&gap)));
            format!("{}\\par{}", contents.join(&gap), captions.unwrap_or_default())
        };
        format!("{{\\centering\n{}}}", rows.iter().map(row).collect::<Vec<_>>().join("\\medskip\n"))
    }

    pub(super) fn table(&mut self, table: &Table) -> String {
        self.job.near = table.span.clone();
        let floats = table.caption.is_some() && self.may_float();
        let (placement, measure, columns) = self.job.table_layout(table, floats);
        let is_long = columns.height() > measure.height;
        let outer = std::mem::replace(&mut self.job.measure, measure);
        let (text, notes) = self.holding_notes(|writer| {
            let caption = table.caption.as_ref().map(|caption| writer.caption(caption));
            let grid = writer.boxed(|writer| writer.grid(table, &columns));
            let breaks_pages = !(writer.boxed
                || writer.nested
                || writer.job.target == Target::BodyOnly
                || writer.job.direction == Direction::RightToLeft
                || writer.job.page.two_columns);
            if is_long && breaks_pages && columns.fits {
                return grid.longtable(caption);
            }
            let height = if is_long { PIECE_HEIGHT * measure.height } else { f32::INFINITY };
            let pieces = grid.tabulars(&columns.heights, height).join("\\par\\medskip\n");
            match caption {
                Some(caption) => {
                    placed("table", placement, &format!("\\centering\n{caption}\\vspace{{1.2ex}}\n{pieces}"))
                }
                None => environment("lgdisplay", "\\centering", &pieces),
            }
        });
        self.job.measure = outer;
        text + &notes
    }

    fn caption(&mut self, caption: &Caption) -> String {
        let text = self.line(&caption.text);
        let text = self.in_box_line(text);
        // The list of figures gets the bare text of a caption with anything fragile in it.
        let simple =
            |inline: &Inline| matches!(inline, Inline::Text(_) | Inline::SoftBreak | Inline::Reference(_));
        let short = if caption.text.iter().all(simple) {
            String::new()
        } else {
            escape::optional(&escape::text(&self.job.document().plain(&caption.text)))
        };
        // LaTeX sets a long caption twice, which would count its footnotes twice.
        let marks = text.matches("\\footnotemark{}").count();
        let mut parts = text.split("\\footnotemark{}");
        let mut text = parts.next().unwrap_or_default().to_owned();
        for (index, part) in parts.enumerate() {
            text.push_str(&format!(
                "\\footnotemark[\\numexpr\\value{{footnote}}+{}\\relax]{part}",
                index + 1
            ));
        }
        let counted =
            if marks > 0 { format!("\\addtocounter{{footnote}}{{{marks}}}") } else { String::new() };
        format!("\\caption{short}{{{text}}}\\label{{{}}}{counted}", self.job.label(&caption.label.id))
    }

    /// The columns of a `tabular` run from left to right in any text, so they are put in that order.
    fn grid(&mut self, table: &Table, columns: &TableColumns) -> Grid {
        let is_turned = self.job.direction == Direction::RightToLeft;
        let column = |(index, alignment): (usize, &Alignment)| {
            let (letter, ragged) = match alignment {
                // There a paragraph that is "ragged right" starts on the right.
                Alignment::Default if is_turned => ("r", "raggedright"),
                Alignment::Left if is_turned => ("l", "raggedleft"),
                Alignment::Right if is_turned => ("r", "raggedright"),
                Alignment::Default | Alignment::Left => ("l", "raggedright"),
                Alignment::Center => ("c", "centering"),
                Alignment::Right => ("r", "raggedleft"),
            };
            let Some(shares) = &columns.shares else { return letter.to_owned() };
            format!(
                "\n  >{{\\{ragged}\\arraybackslash}}p{{\\dimexpr{:.3}\\linewidth-2\\tabcolsep}}",
                shares[index]
            )
        };
        let mut kinds: Vec<_> = table.columns.iter().enumerate().map(column).collect();
        if is_turned {
            kinds.reverse();
        }
        let columns_text = kinds.concat();
        let head =
            table.head.as_ref().map(|head| self.row(head, columns) + "\n\\midrule\n").unwrap_or_default();
        let rows = table.rows.iter().map(|row| self.row(row, columns)).collect();
        Grid { columns: format!("{{@{{}}{columns_text}@{{}}}}"), head: format!("\\toprule\n{head}"), rows }
    }

    fn row(&mut self, row: &[Cell], columns: &TableColumns) -> String {
        let cell = |(index, cell): (usize, &Cell)| {
            let share = columns.shares.as_ref().map_or(1.0, |shares| shares[index]);
            let text = self.indented((1.0 - share) * self.job.measure.width, |writer| writer.blocks(cell));
            // In a cell, only a group keeps `\\` and `&` to their own environment.
            match (text.contains("\\begin{"), cell.as_slice()) {
                (true, _) => format!("{{{text}\\par}}"),
                (false, [Block::Plain(_)]) => self.in_box_line(text),
                (false, _) => text,
            }
        };
        let mut cells: Vec<_> = row.iter().enumerate().map(cell).collect();
        if self.job.direction == Direction::RightToLeft {
            cells.reverse();
        }
        escape::shielded(&cells.join(" & ")) + " \\\\"
    }
}

/// A table in LaTeX, before it is known which environment takes it.
struct Grid {
    columns: String,
    head: String,
    rows: Vec<String>,
}

impl Grid {
    fn tabulars(&self, heights: &[f32], most: f32) -> Vec<String> {
        let (mut pieces, mut used) = (vec![String::new()], 0.0);
        for (row, height) in self.rows.iter().zip(heights) {
            if used > 0.0 && used + height > most {
                pieces.push(String::new());
                used = 0.0;
            }
            pieces.last_mut().expect("there is a first piece").extend([row, "\n"]);
            used += height;
        }
        let tabular =
            |rows| environment("tabular", &self.columns, &format!("{}{rows}\\bottomrule", self.head));
        pieces.into_iter().map(|rows| format!("\\lgfit{{{}}}", tabular(rows))).collect()
    }

    fn longtable(&self, caption: Option<String>) -> String {
        let (head, rows) = (&self.head, self.rows.join("\n"));
        let first =
            caption.map(|caption| format!("{caption}\\\\\n{head}\\endfirsthead\n")).unwrap_or_default();
        environment(
            "longtable",
            &self.columns,
            &format!("{first}{head}\\endhead\n\\bottomrule\n\\endfoot\n{rows}"),
        )
    }
}

fn placed(kind: &str, placement: Placement, content: &str) -> String {
    match placement {
        Placement::Column => environment(kind, "[htbp]", content),
        Placement::Wide => environment(&format!("{kind}*"), "[tp]", content),
        Placement::Fixed => environment("lgfixed", &format!("{{{kind}}}"), content),
    }
}
