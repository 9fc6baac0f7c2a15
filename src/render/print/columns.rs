//! The widths of the columns of tables, in ems.

use super::job::Job;
use super::page::Placement;
use crate::paper::{Block, Document, Example, Inline, Style, Table};
use crate::render::display::{Row, line_width};
use crate::render::fit::Measure;
use crate::render::metrics::{run_width, text_width};
use crate::render::name_column::wrapped;
use crate::render::present::present_inline;

/// Between two columns of a table.
const COLUMN_GAP: f32 = 1.2;
/// A cell this narrow stays on one line.
const NEVER_WRAPPED: f32 = 4.5;
const LINE_HEIGHT: f32 = 1.25;
/// The size of declarations, relative to the text.
const DECLARATION_SIZE: f32 = 0.92;

/// How a table is set.
pub(crate) struct TableColumns {
    /// The share of the line for each column, gaps included, if the cells have to wrap.
    pub(crate) shares: Option<Vec<f32>>,
    /// About how tall each row of the body is.
    pub(crate) heights: Vec<f32>,
    /// If not, the table has to be shrunk.
    pub(crate) fits: bool,
}

impl Job<'_> {
    /// Where a table goes, the room that it has there, and its columns. One that `floats` takes
    /// both columns of a page if it would be cramped in one.
    pub(crate) fn table_layout(&self, table: &Table, floats: bool) -> (Placement, Measure, TableColumns) {
        let layout = |placement, measure: Measure| {
            (placement, measure, TableColumns::of(self.document(), table, measure.width))
        };
        let short =
            |(_, measure, columns): &(_, Measure, TableColumns)| floats && columns.height() <= measure.height;
        let column = layout(Placement::Column, self.page.measure(false));
        let wide = layout(Placement::Wide, self.page.measure(true));
        let cramped = !column.2.fits || column.2.height() > 2.0 * wide.2.height();
        if self.page.two_columns && cramped && short(&wide) {
            wide
        } else if short(&column) {
            column
        } else {
            layout(Placement::Fixed, self.measure)
        }
    }
}

impl TableColumns {
    fn of(document: &Document, table: &Table, width: f32) -> Self {
        let count = table.columns.len();
        let (mut natural, mut least, mut has_blocks) = (vec![1.0f32; count], vec![1.0f32; count], false);
        for (column, cell) in table.head.iter().chain(&table.rows).flat_map(|row| row.iter().enumerate()) {
            let (whole, word) = match cell.as_slice() {
                [] => continue,
                [Block::Plain(text)] if !text.iter().any(breaks_line) => {
                    (inlines_width(document, text), widest_word(document, text))
                }
                _ => {
                    has_blocks = true;
                    (width / 2.0, 8.0)
                }
            };
            natural[column] = natural[column].max(whole);
            least[column] = least[column].max(if whole <= NEVER_WRAPPED { whole } else { word.min(whole) });
        }
        let room = (width - COLUMN_GAP * count as f32).max(1.0);
        let (wanted, needed): (f32, f32) = (natural.iter().sum(), least.iter().sum());
        let wraps = has_blocks || (wanted > 1.05 * room && needed < wanted);
        // What is left once each column has its longest word goes to those that would wrap most.
        let stretch = ((room - needed) / (wanted - needed).max(0.1)).clamp(0.15, 1.0);
        let widths: Vec<_> =
            natural.iter().zip(&least).map(|(all, word)| word + stretch * (all - word)).collect();
        let row_height = |row: &Vec<Vec<Block>>| {
            let cells = row.iter().zip(&widths).map(|(cell, &width)| blocks_height(document, cell, width));
            if wraps { cells.fold(LINE_HEIGHT, f32::max) } else { LINE_HEIGHT }
        };
        let heights = table.rows.iter().map(row_height).collect();
        let shares = wraps.then(|| widths.iter().map(|own| (own + COLUMN_GAP) / width).collect());
        Self { shares, heights, fits: widths.iter().sum::<f32>() <= 1.001 * room || !wraps && wanted <= room }
    }

    pub(crate) fn height(&self) -> f32 {
        self.heights.iter().sum()
    }
}

fn breaks_line(inline: &Inline) -> bool {
    match inline {
        Inline::Styled(_, content) | Inline::Span(_, content) | Inline::Link { content, .. } => {
            content.iter().any(breaks_line)
        }
        _ => matches!(inline, Inline::LineBreak | Inline::Equation(_)),
    }
}

pub(crate) fn inlines_width(document: &Document, inlines: &[Inline]) -> f32 {
    let width = |inline: &Inline| match inline {
        Inline::Styled(Style::Superscript | Style::Subscript, content) => {
            0.75 * inlines_width(document, content)
        }
        Inline::Styled(_, content) => 1.08 * inlines_width(document, content),
        Inline::Code(code) => 0.53 * code.chars().count() as f32,
        Inline::Lg(span) => line_width(&[present_inline(&span.value)]),
        Inline::Math(math) => {
            let symbols = math.mathml.as_deref().map(|mathml| mathml.matches("</m").count());
            0.55 * symbols.unwrap_or(math.tex.len()) as f32
        }
        Inline::Image(_) => 8.0,
        _ => text_width(&document.plain(std::slice::from_ref(inline))) + 0.2,
    };
    inlines.iter().map(width).sum()
}

fn widest_word(document: &Document, inlines: &[Inline]) -> f32 {
    let width = |inline: &Inline| match inline {
        Inline::Lg(_) | Inline::Math(_) | Inline::Image(_) | Inline::Code(_) => {
            inlines_width(document, std::slice::from_ref(inline)).min(12.0)
        }
        _ => {
            1.1 * document.plain(std::slice::from_ref(inline)).split(' ').map(text_width).fold(0.0, f32::max)
        }
    };
    inlines.iter().map(width).fold(0.0, f32::max)
}

/// A rough height, which only decides whether something can stay on one page.
pub(super) fn blocks_height(document: &Document, blocks: &[Block], width: f32) -> f32 {
    let inner = |blocks: &Vec<Block>| blocks_height(document, blocks, width);
    let height = |block: &Block| match block {
        Block::Paragraph(text) | Block::Plain(text) => {
            LINE_HEIGHT * (inlines_width(document, text) / width.max(1.0)).ceil()
        }
        Block::Code { text, .. } => LINE_HEIGHT * text.lines().count() as f32,
        Block::Lines(lines) => LINE_HEIGHT * lines.len() as f32,
        Block::Quote(blocks) | Block::Div(_, blocks) => inner(blocks),
        Block::List(list) => list.items.iter().map(inner).sum(),
        Block::Table(table) => TableColumns::of(document, table, width).height() + 3.0,
        _ => 4.0,
    };
    blocks.iter().map(height).sum()
}

/// The columns of a table of declarations, in its own ems.
pub(crate) struct DeclarationColumns {
    /// With long lists of names cut to fit their column.
    pub(crate) rows: Vec<Row>,
    pub(crate) kind: f32,
    /// The width of the types, if there is room for the meanings beside them. If not, they go below.
    pub(crate) value: Option<f32>,
}

impl DeclarationColumns {
    /// The width of the column with `:` or `=`.
    pub(crate) const SIGN: f32 = 1.6;

    pub(crate) fn of(rows: &[Row], width: f32) -> Self {
        const NARROWEST_MEANING: f32 = 15.0;
        let width = width / DECLARATION_SIZE;
        let rows = wrapped(rows, width);
        let widest = |widths: &mut dyn Iterator<Item = f32>| widths.fold(0.0, f32::max);
        let kind = widest(&mut rows.iter().map(|row| text_width(row.kind))) + 1.2;
        let mut subjects = rows.iter().filter(|row| row.value.is_some()).map(|row| line_width(&row.subject));
        let subject = 0.3 + widest(&mut subjects);
        let meant = || rows.iter().filter_map(|row| Some((&row.value.as_ref()?.1, row.meaning.as_ref()?)));
        let value = 0.3 + widest(&mut meant().map(|(value, _)| run_width(value)));
        let meaning = widest(&mut meant().map(|(_, meaning)| run_width(meaning)));
        let fits = kind + subject + value + 2.0 * Self::SIGN + meaning.min(NARROWEST_MEANING) <= width;
        Self { rows, kind, value: (fits && meaning > 0.0).then_some(value) }
    }
}

/// The widest judgement of some sibling examples, with its width, if it is too wide for the margin.
pub(crate) fn judgement_room<'a>(
    document: &Document,
    examples: &'a [Example],
) -> Option<(f32, &'a [Inline])> {
    const MARGIN: f32 = 1.3;
    let widths =
        examples.iter().map(|own| (inlines_width(document, &own.judgement), own.judgement.as_slice()));
    widths.max_by(|a, b| a.0.total_cmp(&b.0)).filter(|&(width, _)| width > MARGIN)
}
