//! From a source that is not in LaTeX to its tree and its `lg`.

use std::sync::Arc;

use super::parse::{self, Draft, LgText};
use super::prepare::{Dialect, Reader, expand};
use super::settings::Settings;
use super::solutions;
use super::world::{World, is_lexicon};
use crate::diagnostic::{Diagnostic, Source};

/// An `.lg` file is a paper of one block.
pub(super) fn of_markdown(
    source: &Arc<Source>,
    world: &dyn World,
    settings: &Settings,
) -> (Draft, LgText, Vec<Diagnostic>) {
    if is_lexicon(source.path()) {
        let (draft, lg) = parse::lg_file(source);
        return (draft, lg, Vec::new());
    }
    let expanded = expand(source, world, Reader::Lgbook);
    let left_out =
        if settings.without_solutions { solutions::with_spans(&expanded.source) } else { Vec::new() };
    let (draft, lg) = parse::markdown_without(&expanded.source, Dialect::Paper, left_out, world, settings);
    (draft, lg, expanded.diagnostics)
}
