//! Which entries and hypotheses the logical steps of a proof may put in each slot.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::occurrences::{At, Form, Occurrences};
use super::operators::Operators;
use super::postulates::{Pattern, Postulates};
use crate::search::budget::{Budget, Stopped};

/// By slot, a set of occurrences that has them all.
pub(super) fn contents(
    occurrences: &Occurrences,
    postulates: &Postulates,
    operators: &Operators,
    budget: &Budget,
) -> Result<Vec<FixedBitSet>, Stopped> {
    budget.spend(operators.slot_count() * occurrences.len())?;
    let mut sources = vec![Vec::new(); operators.slot_count()];
    let mut suppliers: FxHashMap<usize, Vec<At>> = FxHashMap::default();
    let mut has_input_products = false;
    for (at, occurrence) in occurrences.iter() {
        match (occurrence.form, occurrence.is_input) {
            (Form::Atom(name), true) => suppliers.entry(name).or_default().push(at),
            (Form::Slash { op, side, argument, .. }, true) => {
                sources[op.slot(side)].push(argument);
                sources[op.slot(1 - side)].push(at);
            }
            (Form::Box { op, .. }, true) => sources[op.slot(0)].push(at),
            (Form::Product { .. }, true) => has_input_products = true,
            (Form::Product { op, parts }, false) => {
                (0..2).for_each(|own| sources[op.slot(own)].push(parts[own]))
            }
            (Form::Diamond { op, inner }, false) => sources[op.slot(0)].push(inner),
            _ => {}
        }
    }
    let keeps_root =
        |source: &Pattern, target: &Pattern| source.parts().len() == 1 || target.parts().len() == 2;
    let only_boxes_enclose = !has_input_products
        && !postulates.rewrite_anything
        && postulates.rewrites.iter().all(|rewrite| keeps_root(&rewrite.source, &rewrite.target));
    let reach = Reach { occurrences, suppliers, only_boxes_enclose };
    Ok(sources.into_iter().map(|sources| reach.of(sources)).collect())
}

struct Reach<'a> {
    occurrences: &'a Occurrences,
    /// The input atoms of each name.
    suppliers: FxHashMap<usize, Vec<At>>,
    /// Whether the antecedent of an atom has a diamond at its root only if its last step eliminates a box.
    only_boxes_enclose: bool,
}

impl Reach<'_> {
    /// All that the proofs of these formulas may pass through.
    fn of(&self, mut pending: Vec<At>) -> FixedBitSet {
        let occurrences = self.occurrences;
        let is_boxed = |at: At| {
            let is_box = |parent: At| matches!(occurrences[parent].form, Form::Box { .. });
            occurrences[at].parent.is_some_and(is_box)
        };
        let mut reached = FixedBitSet::with_capacity(occurrences.len());
        let mut demanded = Vec::new();
        while let Some(at) = pending.pop() {
            match occurrences[at].form {
                _ if reached.put(at.index()) => {}
                _ if occurrences[at].is_input => {
                    let Some(above) = occurrences.spine(at).next() else { continue };
                    pending.push(above);
                    if let Form::Slash { argument, .. } = occurrences[above].form {
                        pending.push(argument);
                    }
                }
                Form::Atom(name) => {
                    let needs_box = self.only_boxes_enclose && is_boxed(at);
                    if !demanded.contains(&(name, needs_box)) {
                        demanded.push((name, needs_box));
                        let suppliers = self.suppliers.get(&name).into_iter().flatten();
                        pending.extend(suppliers.filter(|&&own| !needs_box || is_boxed(own)));
                    }
                }
                Form::Product { parts, .. } => pending.extend(parts),
                Form::Slash { result: inner, .. } | Form::Diamond { inner, .. } | Form::Box { inner, .. } => {
                    pending.push(inner);
                }
            }
        }
        reached
    }
}
