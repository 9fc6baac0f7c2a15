//! Linguistic examples: their parts, preambles and judgements.

use super::reader::Reader;
use crate::diagnostic::Span;
use crate::paper::document::{Block, Example, Inline, Label, Style};
use crate::paper::inlines;

/// What is done to the lines of a gloss.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum GlossFormat {
    /// `formatGloss=false`.
    AsWritten,
    /// Abbreviations are set in small capitals.
    #[default]
    Abbreviations,
    /// `formatGloss=true`: the source is italic too, and the translation stands in single quotes.
    Full,
}

impl GlossFormat {
    pub(super) fn named(value: &str) -> Option<Self> {
        super::yaml::boolean(value).map(|full| if full { Self::Full } else { Self::AsWritten })
    }
}

/// How the blocks of an example are to be understood.
#[derive(Clone, Copy)]
pub(super) struct Layout {
    pub(super) glosses: GlossFormat,
    /// Whether the first of several paragraphs introduces the rest, as in `::: ex`.
    pub(super) first_is_preamble: bool,
    /// Whether a list holds parts.
    pub(super) parts: bool,
}

impl Reader<'_> {
    pub(super) fn example(&mut self, mut content: Vec<Block>, layout: Layout, span: &Span) -> Example {
        let (label, span) = (Label::default(), span.clone());
        let [preamble, body] = Default::default();
        let mut example = Example {
            label,
            repeated: false,
            preamble,
            judgement: Vec::new(),
            body,
            parts: Vec::new(),
            span,
        };
        let first_part = content.iter().position(|block| matches!(block, Block::List(_) | Block::Example(_)));
        if let Some(first_part) = first_part.filter(|_| layout.parts) {
            for block in content.split_off(first_part) {
                self.add_parts(&mut example, block, layout);
            }
            example.preamble = tightened(content);
            return example;
        }
        if let [Block::Paragraph(_) | Block::Plain(_), second, ..] = content.as_slice()
            && (layout.first_is_preamble || matches!(second, Block::Lines(_)))
        {
            example.preamble = tightened(vec![content.remove(0)]);
        }
        for block in tightened(content) {
            self.add_to_body(&mut example, block, layout.glosses);
        }
        example
    }

    fn add_parts(&mut self, example: &mut Example, block: Block, layout: Layout) {
        match block {
            Block::List(list) => {
                let layout = Layout { first_is_preamble: false, ..layout };
                example
                    .parts
                    .extend(list.items.into_iter().map(|item| self.example(item, layout, &example.span)));
            }
            Block::Example(part) => example.parts.push(*part),
            other => {
                let mut last = example;
                while !last.parts.is_empty() {
                    last = last.parts.last_mut().expect("there are parts");
                }
                self.add_to_body(last, other, layout.glosses);
            }
        }
    }

    fn add_to_body(&mut self, example: &mut Example, mut block: Block, format: GlossFormat) {
        let is_first = example.body.is_empty();
        if let Block::Lines(lines) = &mut block
            && lines.len() > 1
        {
            let glossed = self.gloss(std::mem::take(lines), format, is_first, &example.span);
            let header = (!glossed.header.is_empty()).then_some(Block::Plain(glossed.header));
            (if is_first { &mut example.preamble } else { &mut example.body }).extend(header);
            example.judgement.extend(glossed.judgement);
            block = Block::Gloss(glossed.gloss);
        } else if let (Block::Plain(text) | Block::Paragraph(text), true) = (&mut block, is_first) {
            example.judgement = take_judgement(text);
        }
        example.body.push(block);
    }
}

/// A lone paragraph needs no space around it.
fn tightened(mut blocks: Vec<Block>) -> Vec<Block> {
    if let [Block::Paragraph(text)] = blocks.as_mut_slice() {
        return vec![Block::Plain(std::mem::take(text))];
    }
    blocks
}

/// Removes pandoc-ling's `^` and the word after it, or else the signs that `text` starts with.
pub(super) fn take_judgement(text: &mut Vec<Inline>) -> Vec<Inline> {
    const SIGNS: [char; 9] = ['*', '?', '#', '%', '!', '✓', '✗', '√', '∗'];
    let is_signs = |text: &str| text.chars().all(|c| SIGNS.contains(&c));
    let judgement = match text.as_slice() {
        [Inline::Text(caret), Inline::Styled(..), ..] if caret == "^" => text.drain(..2).skip(1).collect(),
        [Inline::Styled(Style::Superscript, signs), ..] if matches!(&**signs, [Inline::Text(s)] if is_signs(s)) =>
        {
            vec![text.remove(0)]
        }
        [Inline::Text(first), ..] => {
            let marked = first.strip_prefix('^');
            let rest = marked.unwrap_or(first);
            let length = match rest.len() - rest.trim_start_matches(SIGNS).len() {
                length if marked.is_none() || length > 0 => length,
                _ => rest.find(' ').unwrap_or(rest.len()),
            };
            if length == 0 {
                return Vec::new();
            }
            let (judgement, written) =
                (rest[..length].to_owned(), first[..first.len() - rest.len() + length].to_owned());
            inlines::strip_prefix(text, &written);
            vec![Inline::Text(judgement)]
        }
        _ => return Vec::new(),
    };
    inlines::trim_start_matching(text, char::is_whitespace);
    judgement
}
