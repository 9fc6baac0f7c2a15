//! Tracing an occurrence of a formula up to the rule that introduced it.
//!
//! A path into a conclusion leads through the rule's pattern to a slot, and from the same slot in a
//! premise onwards. That one observation stands for every case of a polarised context.

use super::connective::Side;
use super::construct::{Failure, apply};
use super::formula::Sequent;
use super::kernel::{Derivation, Step};
use super::rule::{Pattern, Rule, Slot};

/// The step that introduced a formula, and the steps from there back down.
pub(super) struct Origin<'a> {
    pub(super) introduction: &'a Derivation,
    /// From the root upwards.
    descent: Vec<Passage<'a>>,
}

/// A step that carried the formula along untouched.
struct Passage<'a> {
    rule: Rule,
    premises: &'a [Derivation],
    traced: usize,
}

/// Which operand to enter at each level. The outermost choice is last.
type Path = Vec<usize>;

impl<'a> Origin<'a> {
    /// Traces the formula that is the whole of one side. There is no origin to be seen if the
    /// trail leads into a hypothesis, or into a cut that waits for one.
    pub(super) fn find(mut derivation: &'a Derivation, mut side: Side) -> Option<Self> {
        let mut path = Path::new();
        let mut descent = Vec::new();
        loop {
            let rule = match derivation.step() {
                Step::Rule(rule) => *rule,
                Step::Identity if path.is_empty() => return Some(Self { introduction: derivation, descent }),
                _ => return None,
            };
            let schema = rule.schema();
            let Some(slot) = follow(schema.conclusion.side(side), &mut path) else {
                return Some(Self { introduction: derivation, descent });
            };
            let (traced, premise_side) = locate(schema.premises, slot, &mut path)?;
            descent.push(Passage { rule, premises: derivation.premises(), traced });
            (derivation, side) = (&derivation.premises()[traced], premise_side);
        }
    }

    pub(super) fn distance(&self) -> usize {
        self.descent.len()
    }

    /// Replays the steps below the introduction on `replacement`.
    pub(super) fn replace(&self, replacement: Derivation) -> Result<Derivation, Failure> {
        self.descent.iter().rev().try_fold(replacement, |above, passage| {
            let premises = passage.premises.iter().enumerate();
            apply(
                passage.rule,
                premises.map(|(index, old)| if index == passage.traced { &above } else { old }).cloned(),
            )
        })
    }
}

/// Walks `path` down to a slot. `None` if it ends in the pattern itself: the rule introduces the formula.
fn follow(pattern: &Pattern, path: &mut Path) -> Option<Slot> {
    match pattern {
        Pattern::Any(slot) => Some(*slot),
        Pattern::Atom(_) => None,
        Pattern::Compound(_, operands) => follow(&operands[path.pop()?], path),
    }
}

/// Finds the premise and side that hold `slot`, and prefixes the way there to `path`.
fn locate(premises: &[Sequent<Pattern>], slot: Slot, path: &mut Path) -> Option<(usize, Side)> {
    (0..premises.len())
        .flat_map(|index| [(index, Side::Left), (index, Side::Right)])
        .find(|&(index, side)| lead_to(premises[index].side(side), slot, path))
}

fn lead_to(pattern: &Pattern, wanted: Slot, path: &mut Path) -> bool {
    match pattern {
        Pattern::Any(slot) | Pattern::Atom(slot) => *slot == wanted,
        Pattern::Compound(_, operands) => {
            let found = operands.iter().position(|operand| lead_to(operand, wanted, path));
            path.extend(found);
            found.is_some()
        }
    }
}
