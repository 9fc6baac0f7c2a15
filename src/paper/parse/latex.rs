//! The pieces of a paper in LaTeX as a tree, with one block for each.

use std::ops::Range;

use super::code::dedented;
use super::lg::{LgText, WrittenFlag};
use super::state::State;
use crate::diagnostic::{Diagnostic, Excerpt};
use crate::paper::ast::{Block, Inline, PieceKind};
use crate::paper::latex::{Expanded, Found, Part};
use crate::paper::tex::scan;
use crate::paper::text::excerpts::part;
use crate::paper::text::flags::{Flag, Flags, read_info};
use crate::paper::text::ranges::holds;

pub(super) fn blocks(expanded: &Expanded, without_solutions: bool, state: &mut State) -> Vec<Block> {
    let (source, mut blocks) = (&expanded.source, Vec::new());
    let whole = Excerpt::whole(source);
    state.lg.coverage.account(&source.span(0..source.text().len()));
    for own in &expanded.parts {
        match own {
            Part::Definition { tex, .. } => drop(state.definitions.macros.define(tex)),
            Part::Piece(found) => {
                let is_left_out = without_solutions && holds(&expanded.solutions, found.whole.start);
                blocks.push(
                    piece(found, &whole, state).filter(|_| !is_left_out).unwrap_or(Block::Plain(Vec::new())),
                );
            }
            Part::Included(_) => {}
        }
    }
    blocks
}

fn piece(found: &Found, whole: &Excerpt, state: &mut State) -> Option<Block> {
    let (span, flags) = (whole.span(found.whole.clone()), part(whole, found.flags.clone(), " "));
    let lines = || part(whole, found.text.clone(), "\n");
    match found.kind {
        PieceKind::Block => block(found, dedented(lines()), &flags, &mut state.lg),
        PieceKind::Span => {
            let text = one_line(whole, found.text.clone());
            Some(Block::Plain(vec![Inline::Unchecked {
                text: text.text().trim().to_owned(),
                code: state.lg.span(text, span),
            }]))
        }
        PieceKind::Trees => {
            state.lg.trees(lines(), &flags, &state.definitions.macros, span);
            None
        }
    }
}

/// Without TeX's comments.
fn one_line(whole: &Excerpt, range: Range<usize>) -> Excerpt {
    let (mut text, mut at) = (Excerpt::at(whole.source(), range.start), range.start);
    for line in whole.text()[range].split_inclusive('\n') {
        let comment = scan::tokens(line).find(|(_, token)| *token == "%");
        text.push(&line[..comment.map_or(line.len(), |(at, _)| at)].replace('\n', " "), at);
        at += line.len();
    }
    text
}

fn block(found: &Found, code: Excerpt, info: &Excerpt, lg: &mut LgText) -> Option<Block> {
    const FLOAT: &str = "put the block in a `figure`, `figure*` or `landscape` environment";
    let span = code.source().span(found.whole.clone());
    let (written, errors) = read_info(info.text());
    let error = |range, message: String| Diagnostic::error(info.span(range), message);
    lg.diagnostics.extend(errors.into_iter().map(|own| own.placed(info)));
    if written.values.id.is_some() || !written.values.pairs.is_empty() {
        lg.diagnostics
            .push(error(0..info.text().len(), "in LaTeX a block takes only flags".into()).hint(FLOAT));
    }
    let mut own = Vec::new();
    for (name, range) in written.values.classes.iter().zip(&written.class_ranges) {
        match (Flag::named(name), info.span(range.clone())) {
            (Some(Flag::Wide | Flag::Landscape), span) => lg.diagnostics.push(
                Diagnostic::warning(span, format!("the flag `{name}` has no effect in LaTeX")).hint(FLOAT),
            ),
            (flag, span) => own.extend(flag.map(|flag| WrittenFlag { flag, span })),
        }
    }
    let flags = Flags { wide: false, landscape: false, ..Flags::of(&written.values) };
    if found.place.is_preamble && !flags.hidden {
        let opening = code.source().span(found.whole.start..found.argument.start);
        let error = Diagnostic::error(opening, "nothing can be printed before `\\begin{document}`");
        lg.diagnostics.push(error.hint("write `\\begin{lg}[hidden]`, or move the block down"));
    }
    let block = lg.block(code, flags, own, span);
    (!flags.hidden).then_some(Block::Lg(block))
}
