//! The flag `landscape`: pages that are turned on their side.

use super::job::Job;
use super::page::PageLayout;
use crate::diagnostic::Diagnostic;
use crate::paper::{Block, Example, LgBlock};
use crate::render::fit::Measure;

/// What a job goes back to after a page on its side.
pub(crate) struct Upright(PageLayout, Measure);

impl Job<'_> {
    /// Turns the page if `block` asks for that.
    pub(crate) fn turn_for(&mut self, block: &Block) -> Option<Upright> {
        if self.page.is_landscape() || !asks_for_landscape(block) {
            return None;
        }
        let page = self.page.turned();
        let measure = std::mem::replace(&mut self.measure, page.measure(true));
        Some(Upright(std::mem::replace(&mut self.page, page), measure))
    }

    pub(crate) fn turn_back(&mut self, Upright(page, measure): Upright) {
        (self.page, self.measure) = (page, measure);
    }

    pub(super) fn warn_unless_turned(&mut self, block: &LgBlock) {
        if has_landscape_trees(block) && !self.page.is_landscape() {
            let warning = Diagnostic::warning(block.span.clone(), "the flag `landscape` has no effect here");
            self.warn(warning.hint("a page cannot be turned inside a list, a quotation, a table or a note"));
        }
    }
}

/// A figure, an example or a theorem turns as a whole.
fn asks_for_landscape(block: &Block) -> bool {
    fn in_example(example: &Example) -> bool {
        example.preamble.iter().chain(&example.body).any(asks_for_landscape)
            || example.parts.iter().any(in_example)
    }
    match block {
        Block::Lg(block) => has_landscape_trees(block),
        Block::Figure(figure) => figure.content.iter().any(asks_for_landscape),
        Block::Subfigures(rows) => {
            rows.iter().flatten().flat_map(|part| &part.content).any(asks_for_landscape)
        }
        Block::Theorem(theorem) => theorem.content.iter().any(asks_for_landscape),
        Block::Example(example) => in_example(example),
        _ => false,
    }
}

fn has_landscape_trees(block: &LgBlock) -> bool {
    block.landscape && block.items.iter().any(|own| own.item.has_trees())
}
