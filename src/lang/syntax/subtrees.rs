//! The lines under a statement that name a piece of its tree, or abbreviate one.

use super::ast::{Ident, RawSubtree};
use super::cursor::Cursor;
use super::input::Input;
use super::layout::Line;
use crate::lang::fault::{Checked, Fault};

pub(super) const PIECE: &str = "piece";
pub(super) const ABBREVIATE: &str = "abbreviate";

/// The lines of a statement without those that ask for subtrees, what they
/// ask for, and what is wrong with them.
pub(super) fn split(input: &Input<'_>, lines: &[Line]) -> (Vec<Line>, Vec<RawSubtree>, Vec<Fault>) {
    let cursor = |line: &Line| Cursor::new(input, &line.range);
    let has_tree = matches!(cursor(&lines[0]).peek_name(), "proof" | "derivation" | "sentence" | "show");
    // They reserve no name, as no other line has a name, at most `NAME =`, and then a quote that ends it.
    let is_request = |line: &Line| {
        let cursor = cursor(line);
        let Some((head, _)) = cursor.rest().strip_suffix('"').and_then(|text| text.split_once('"')) else {
            return false;
        };
        has_tree
            && [PIECE, ABBREVIATE].contains(&cursor.peek_name())
            && head.chars().all(|own| own.is_alphanumeric() || own.is_whitespace() || "=_-'′".contains(own))
    };
    let (requests, others): (Vec<_>, Vec<_>) = lines.iter().cloned().partition(is_request);
    let mut faults = Vec::new();
    let read =
        requests.iter().filter_map(|line| cursor(line).subtree().map_err(|fault| faults.push(fault)).ok());
    (others, read.collect(), faults)
}

impl Cursor<'_> {
    fn subtree(&mut self) -> Checked<RawSubtree> {
        let usage =
            |fault: Fault| fault.hint("write `piece NAME = \"the words\"` or `abbreviate \"the words\"`");
        let name = if self.eat_keyword(ABBREVIATE) { None } else { Some(self.piece_name().map_err(usage)?) };
        let words = self.quoted()?.ok_or_else(|| usage(self.expected("words in quotes")))?;
        self.end("the line")?;
        Ok(RawSubtree { name, words })
    }

    fn piece_name(&mut self) -> Checked<Ident> {
        self.eat_keyword(PIECE);
        let name = self.name("a name")?;
        self.expect("=")?;
        Ok(name)
    }
}
