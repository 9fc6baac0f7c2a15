//! The links from a page to the playground, and the file from which that takes their text.

use super::escape::{encoded, json, root_from};
use super::openings::{ExtractsFile, Opening};
use super::writer::Writer;
use crate::diagnostic::Span;
use crate::lang::Inline;
use crate::paper::{LgBlock, LgSpan};

/// Its folder on a site.
pub(crate) const PLAYGROUND: &str = "lgbook/playground";

impl Writer<'_> {
    pub(super) fn link_block(&mut self, block: &LgBlock) {
        if let Some(address) = self.opening(&block.span, false) {
            put!(
                self.out,
                "<a class=\"lg-open\" href=\"{address}\" aria-label=\"Open this block in the playground\">Try it</a>"
            );
        }
    }

    /// A sequent is an exercise if it is posed, or if an exercise says that it holds.
    pub(super) fn link_span(&mut self, span: &LgSpan) {
        let is_exercise = !self.in_link && (self.in_exercise || matches!(span.value.it, Inline::Question(_)));
        if let Some(address) = is_exercise.then(|| self.opening(&span.span, true)).flatten() {
            put!(
                self.out,
                " <a class=\"lg-derive\" href=\"{address}\" aria-label=\"Derive this sequent in the playground\">Derive it</a>"
            );
        }
    }

    /// A block that is set in several parts has one link.
    fn opening(&mut self, span: &Span, is_exercise: bool) -> Option<String> {
        let (all, openings) = (&self.document.extracts, &mut self.openings);
        let extract = all
            .by_place
            .get(&span.range.start)
            .filter(|_| !self.in_echo && openings.places.insert(span.range.start))?;
        let mut before: Vec<[usize; 2]> = Vec::new();
        for statement in extract.before.iter().map(|&own| &all.statements[own]) {
            let known = openings.statements.get_index_of(statement);
            let number = known.unwrap_or_else(|| openings.statements.insert_full(statement.clone()).0);
            match before.last_mut() {
                Some([_, end]) if *end == number => *end += 1,
                _ => before.push([number, number + 1]),
            }
        }
        openings.extracts.push(Opening {
            before,
            flags: extract.flags.clone(),
            text: extract.text.clone(),
            is_exercise,
        });
        let (number, page) = (openings.extracts.len(), self.page());
        Some(format!(
            "{}{PLAYGROUND}/index.html#page={}&amp;extract={number}",
            root_from(&page),
            encoded(stem(&page))
        ))
    }

    pub(super) fn extracts_file(&mut self) -> Option<ExtractsFile> {
        self.openings.head.clone_from(&self.document.extracts.head);
        let file = || ExtractsFile {
            path: format!("{PLAYGROUND}/pages/{}.json", stem(&self.page())),
            json: json(&self.openings),
        };
        (!self.openings.extracts.is_empty()).then(file)
    }
}

fn stem(page: &str) -> &str {
    page.strip_suffix(".html").unwrap_or(page)
}
