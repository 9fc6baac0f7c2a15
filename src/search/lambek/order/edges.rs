//! The words with which a moved constituent may begin and end.

use fixedbitset::FixedBitSet;

use super::contents::Contents;
use crate::search::lambek::occurrences::{At, Form, Occurrences};
use crate::search::lambek::operators::{Op, Operand};

/// By position, whether a word may be the outermost on this side of what a mobile slot holds. That is one of
/// the words that the slot holds directly, or else the outermost in a mobile slot within it.
pub(super) fn outermost(
    side: Operand,
    is_mobile: &[bool],
    contents: &Contents,
    occurrences: &Occurrences,
) -> Vec<bool> {
    let stays = |op: Op, operand: Operand| !is_mobile[op.slot(operand)];
    let keeps_head = |at: At| match occurrences[at].form {
        Form::Slash { op, side, .. } => stays(op, 1 - side),
        Form::Box { op, .. } => stays(op, 0),
        _ => true,
    };
    let sources = contents.sources.iter().zip(is_mobile).filter(|&(_, &is_mobile)| is_mobile);
    let mut pending: Vec<At> = sources.flat_map(|(own, _)| own).copied().collect();
    let mut reached = FixedBitSet::with_capacity(occurrences.len());
    while let Some(at) = pending.pop() {
        match occurrences[at].form {
            _ if reached.put(at.index()) => {}
            _ if occurrences[at].is_input => {
                let Some(above) = occurrences.spine(at).next() else { continue };
                pending.extend(keeps_head(above).then_some(above));
                if let Form::Slash { op, side: own, argument, .. } = occurrences[above].form {
                    let is_shielded = own != side
                        && occurrences.position(at).is_some()
                        && occurrences.spine(at).all(keeps_head);
                    pending.extend((stays(op, own) && !is_shielded).then_some(argument));
                }
            }
            Form::Atom(_) if occurrences[at].like != at => pending.push(occurrences[at].like),
            Form::Atom(name) => pending.extend(contents.suppliers(name)),
            Form::Slash { result, .. } => pending.push(result),
            Form::Product { op, parts } => {
                pending.extend((0..2).filter(|&own| stays(op, own)).map(|own| parts[own]))
            }
            // The diamond that a box takes away was a slot before.
            Form::Diamond { op, inner } | Form::Box { op, inner } => {
                pending.extend(stays(op, 0).then_some(inner))
            }
        }
    }
    occurrences.words.iter().map(|entries| entries.iter().any(|at| reached[at.index()])).collect()
}
