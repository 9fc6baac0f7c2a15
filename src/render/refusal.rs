//! What is shown of a statement that is refused, or of a proof with holes.

use super::display::{Exhibit, Panel, Refusal, Segment, piece, words};
use super::notation::{Piece, Run};
use super::tree::{Above, MAX_TREE_PIECES, Tree};
use crate::lang::{self, WrittenRule, WrittenStep};
use crate::logic::Symbolism;

pub(super) fn refused(refusal: &lang::Refusal, symbolism: Symbolism) -> Refusal {
    let reason = match &refusal.detail {
        Some(detail) => format!("{}; {detail}.", refusal.message),
        None => format!("{}.", refusal.message),
    };
    let segment = |(index, part): (usize, &str)| match index % 2 {
        0 => words(part.to_owned()),
        _ => Segment::Code(part.to_owned()),
    };
    let parts = reason.split('`').enumerate().filter(|(_, part)| !part.is_empty());
    let mut room = MAX_TREE_PIECES;
    let exhibit = match refusal.tree.as_ref().and_then(|step| tree(step, true, symbolism, &mut room)) {
        Some(tree) => {
            let caption = vec![
                words("As written, and not a proof: "),
                piece(Piece::Wrong(None)),
                words(" marks where it fails."),
            ];
            Exhibit::Tree(Box::new(Panel { defines: None, tree, drawing: None, caption: vec![caption] }))
        }
        None => Exhibit::Source(refusal.statement.clone()),
    };
    Refusal { exhibit, reason: parts.map(segment).collect() }
}

pub(super) fn unfinished(step: &WrittenStep, symbolism: Symbolism) -> Option<Panel> {
    let tree = tree(step, false, symbolism, &mut { MAX_TREE_PIECES })?;
    let caption = vec![words("Not yet a proof: ? marks what is left to derive.")];
    Some(Panel { defines: None, tree, drawing: None, caption: vec![caption] })
}

/// Absent if it is too large to draw in full. A bar has only the label that the author gave it.
fn tree(step: &WrittenStep, marks_error: bool, symbolism: Symbolism, room: &mut usize) -> Option<Tree> {
    let line =
        Some(Run::sequent(&step.sequent, step.style.spelt(symbolism))).filter(|line| !line.is_abridged())?;
    *room = room.checked_sub(line.0.len())?;
    let label = step.by.as_ref().map(|by| match by {
        WrittenRule::Known(step) => Piece::of_step(step, symbolism),
        WrittenRule::Named(name) => Piece::Upright(name.clone()),
    });
    let above = match label {
        _ if step.is_wrong && marks_error => Above::Bar(Piece::Wrong(label.map(Box::new))),
        None if step.premises.is_empty() => Above::Nothing,
        _ => Above::Bar(label.unwrap_or(Piece::Keyword(""))),
    };
    let premises = step
        .premises
        .iter()
        .map(|premise| tree(premise, marks_error, symbolism, room))
        .collect::<Option<_>>()?;
    Some(Tree::new(vec![line], above, premises))
}
