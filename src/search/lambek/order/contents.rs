//! Which entries and hypotheses the logical steps of a proof may put in each slot.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use crate::search::budget::{Budget, Stopped};
use crate::search::lambek::occurrences::{At, Form, Occurrences};
use crate::search::lambek::operators::{Op, Operators, Slot};
use crate::search::lambek::patterns::Pattern;
use crate::search::lambek::postulates::Postulates;

pub(super) struct Contents {
    /// By slot, the formulas whose antecedents a logical step puts there.
    pub(super) sources: Vec<Vec<At>>,
    /// By slot, a set of occurrences that has all its entries and hypotheses.
    pub(super) heads: Vec<FixedBitSet>,
    /// The input atoms of each name.
    suppliers: FxHashMap<usize, Vec<At>>,
}

impl Contents {
    pub(super) fn new(
        occurrences: &Occurrences,
        postulates: &Postulates,
        operators: &Operators,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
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
        let mut contents = Self { sources, heads: Vec::new(), suppliers };
        for slot in 0..operators.slot_count() {
            let mut heads = contents.reached(slot, occurrences, only_boxes_enclose);
            if awaits_hypothesis(slot, postulates, operators) {
                occurrences.words.iter().flatten().for_each(|entry| heads.remove(entry.index()));
            }
            contents.heads.push(heads);
        }
        Ok(contents)
    }

    pub(super) fn suppliers(&self, name: usize) -> &[At] {
        self.suppliers.get(&name).map_or(&[], |own| own)
    }

    /// All that the proofs of a slot's sources may pass through. With `only_boxes_enclose`, the antecedent of an
    /// atom has a diamond at its root only if its last step eliminates a box.
    fn reached(&self, slot: Slot, occurrences: &Occurrences, only_boxes_enclose: bool) -> FixedBitSet {
        let mut pending = self.sources[slot].clone();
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
                    let needs_box = only_boxes_enclose && is_boxed(at);
                    if !demanded.contains(&(name, needs_box)) {
                        demanded.push((name, needs_box));
                        let suppliers = self.suppliers(name).iter();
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

/// Whether a product keeps what it has in this slot until that is discharged, and can go in no other way.
fn awaits_hypothesis(slot: Slot, postulates: &Postulates, operators: &Operators) -> bool {
    let (op, operand) = Op::of_slot(slot);
    let traits = postulates[op];
    let held = |side: &Pattern| -> Vec<Option<usize>> {
        let own = side.compounds().into_iter().filter(|(own, _)| *own == op);
        own.map(|(_, compound)| match compound.parts() {
            parts @ [_, _] if let Pattern::Variable(number) = parts[operand] => Some(number),
            _ => None,
        })
        .collect()
    };
    operators.is_product(op)
        && traits.is_discharged[operand]
        && !(traits.is_discharged[1 - operand] || traits.is_in_phrase || traits.is_eliminated)
        && postulates.rewrites.iter().all(|rewrite| {
            let later = held(&rewrite.target);
            held(&rewrite.source).iter().all(|own| own.is_some() && later.contains(own))
        })
}
