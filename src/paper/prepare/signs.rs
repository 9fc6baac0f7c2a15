//! The limit on a paper's markup. A sign of one byte can take hundreds to keep, so the size of a file
//! does not bound the memory that it takes.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Source};

const MAX_SIGNS: usize = 4_000_000;
/// What a sign counts for that may start a heading, a citation, a link, math, or raw HTML.
const HEAVY: usize = 5;

fn weight(byte: u8) -> usize {
    match byte {
        b'#' | b'@' | b'[' | b'$' | b'<' => HEAVY,
        b'\n' | b'*' | b'_' | b'`' | b'~' | b'^' | b'\\' | b'&' | b'|' | b']' | b'!' | b'"' | b'\'' => 1,
        _ => 0,
    }
}

/// The offset of the first sign past the limit.
pub(super) fn first_excess(text: &str) -> Option<usize> {
    if text.len() * HEAVY <= MAX_SIGNS {
        return None;
    }
    let mut signs = 0;
    text.bytes().position(|byte| {
        signs += weight(byte);
        signs > MAX_SIGNS
    })
}

pub(super) fn check(paper: &Arc<Source>) -> Result<(), Diagnostic> {
    let Some(at) = first_excess(paper.text()) else { return Ok(()) };
    let message = format!("the paper is past the limit of {MAX_SIGNS} signs of Markdown and line breaks");
    Err(Diagnostic::error(paper.span(at..at + 1), message)
        .label("the limit is reached here, and nothing in the paper is checked")
        .hint("split it into several papers"))
}
