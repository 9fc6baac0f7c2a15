//! What the postulates leave of word order. All of it serves to prune, and is derived from them.
//!
//! A word or hypothesis *floats* if it may end up in a mobile slot. The others lie as the placement of each
//! product says, so that a premise takes a span of them, or all but a span.

mod contents;
mod edges;
mod invariants;
mod islands;
mod mobility;
mod placement;
mod routes;

pub(super) use islands::Ties;
pub(super) use placement::Placement;

use super::brackets::Brackets;
use super::occurrences::{At, Form, Occurrences};
use super::operators::{Op, Operand, Operators, Slot};
use super::postulates::Postulates;
use crate::search::budget::{Budget, Stopped};
use edges::outermost;
use invariants::{fixed_slots, keeps_constituents, separating};
use islands::Islands;
use mobility::Mobility;
use placement::Placements;
use routes::Movement;

/// The most λs around one structure for which word order is followed.
pub(super) const MAX_GAPS: usize = 8;

pub(super) struct Order {
    /// By occurrence, for entries and hypotheses.
    floats: Vec<bool>,
    /// By position, whether any entry floats.
    floating_words: Vec<bool>,
    /// By position, whether a connective of the word takes words out of their order.
    moving_words: Vec<bool>,
    placements: Placements,
    /// See [`fixed_slots`].
    is_fixed: Vec<bool>,
    /// See [`separating`].
    separates: Vec<bool>,
    moved: Option<Moved>,
    pub(super) islands: Islands,
    /// The rewrites that take words out of their order, by their places.
    pub(super) reordering: Vec<usize>,
}

/// What is known of moved constituents, where the postulates keep constituents.
struct Moved {
    /// By slot.
    is_mobile: Vec<bool>,
    /// See [`movers`].
    movers: Vec<u32>,
    /// By side; see [`outermost`].
    outermost: [Vec<bool>; 2],
}

impl Order {
    /// `is_lost`: structural constants are at work, of which nothing here knows.
    pub(super) fn new(
        brackets: &Brackets,
        occurrences: &Occurrences,
        postulates: &Postulates,
        operators: &Operators,
        is_lost: bool,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let movements: Vec<Movement> = postulates.rewrites.iter().map(Movement::of).collect();
        let (count, mut is_mobile) = (operators.all().count(), vec![false; operators.slot_count()]);
        let mut order = Self {
            floats: vec![is_lost || postulates.have_lambda; occurrences.len()],
            floating_words: Vec::new(),
            moving_words: vec![false; occurrences.words.len()],
            placements: Placements::in_order(count),
            is_fixed: fixed_slots(&movements, postulates, operators, budget)?,
            separates: vec![false; count],
            moved: None,
            islands: Islands::default(),
            reordering: Vec::new(),
        };
        if !is_lost && !postulates.have_lambda {
            if movements.iter().any(|movement| order.placements.broken(movement, &is_mobile).is_some()) {
                let mobility = Mobility::new(&movements, occurrences, postulates, operators, budget)?;
                is_mobile = order.follow(&movements, &mobility, brackets, occurrences)?;
            }
            order.separates = separating(&movements, &is_mobile, postulates, operators);
        } else if let Some(floats) = floats_around_gaps(occurrences).filter(|_| !is_lost) {
            (order.floats, order.placements.0[Op::RING.index()]) = (floats, Placement::Wrapped);
        }
        let floats = |entries: &Vec<At>| entries.iter().any(|&at| order.floats(at));
        order.floating_words = occurrences.words.iter().map(floats).collect();
        Ok(order)
    }

    /// Takes account of postulates that change the order. It gives the mobile slots.
    fn follow(
        &mut self,
        movements: &[Movement],
        mobility: &Mobility<'_>,
        brackets: &Brackets,
        occurrences: &Occurrences,
    ) -> Result<Vec<bool>, Stopped> {
        let in_order = self.placements.clone();
        // The parts of a product share its arguments by the side that those are on.
        let ordered: Vec<Op> = occurrences.above_products().filter_map(Form::op).collect();
        let is_mobile = mobility.fewest(|is_mobile, slot| {
            // To let a hypothesis float costs less than a weaker placement does.
            let placements = Placements::strongest(movements, is_mobile, &ordered)
                .filter(|own| mobility.has_words(slot) || *own == self.placements);
            placements.map(|own| self.placements = own).is_some()
        })?;
        self.floats = occurrences.iter().map(|(at, _)| mobility.may_hold(&is_mobile, at)).collect();
        let moves_words = |slot: Slot| is_mobile[slot] && mobility.has_words(slot);
        let is_wordless: Vec<bool> =
            (0..is_mobile.len()).map(|slot| is_mobile[slot] && !moves_words(slot)).collect();
        let reorders = |index: &usize| in_order.broken(&movements[*index], &is_wordless).is_some();
        self.reordering = (0..movements.len()).filter(reorders).collect();
        let is_displaced =
            |slot: Slot| moves_words(slot) || self.placement(Op::of_slot(slot).0) != Placement::InOrder;
        let movers = movers(occurrences, is_displaced);
        let moves = |entries: &Vec<At>| entries.iter().any(|at| movers[at.index()] > 0);
        self.moving_words = occurrences.words.iter().map(moves).collect();
        if ordered.is_empty() && (0..is_mobile.len()).any(moves_words) {
            self.islands = Islands::new(brackets, occurrences, movements, mobility)?;
            let is_bounded = self.placements == in_order
                && movements.iter().all(|movement| keeps_constituents(movement, &is_mobile));
            let outermost = |side: Operand| outermost(side, &is_mobile, &mobility.contents, occurrences);
            self.moved = is_bounded.then(|| Moved {
                is_mobile: is_mobile.clone(),
                movers,
                outermost: [0, 1].map(outermost),
            });
        }
        Ok(is_mobile)
    }

    pub(super) fn floats(&self, head: At) -> bool {
        self.floats[head.index()]
    }

    pub(super) fn word_floats(&self, position: u32) -> bool {
        self.floating_words[position as usize]
    }

    pub(super) fn word_moves(&self, position: u32) -> bool {
        self.moving_words[position as usize]
    }

    pub(super) fn floating_words(&self) -> usize {
        self.floating_words.iter().filter(|&&floats| floats).count()
    }

    pub(super) fn placement(&self, op: Op) -> Placement {
        self.placements.0[op.index()]
    }

    pub(super) fn is_fixed(&self, slot: Slot) -> bool {
        self.is_fixed[slot]
    }

    pub(super) fn separates(&self, op: Op) -> bool {
        self.separates[op.index()]
    }

    /// How many further spans of the phrase a constituent may owe to the steps for this formula, if that is known.
    pub(super) fn movers(&self, at: At) -> Option<u32> {
        self.moved.as_ref().map(|own| own.movers[at.index()])
    }

    /// Whether what this slot holds is known to be a constituent that may move.
    pub(super) fn holds_mover(&self, slot: Slot) -> bool {
        self.moved.as_ref().is_some_and(|own| own.is_mobile[slot])
    }

    /// Whether a moved constituent may have this word at its edge on one side.
    pub(super) fn may_be_outermost(&self, side: Operand, position: u32) -> bool {
        self.moved.as_ref().is_none_or(|own| own.outermost[side][position as usize])
    }
}

/// By occurrence, how many displaced slots the steps for its connectives may fill with words.
fn movers(occurrences: &Occurrences, is_displaced: impl Fn(Slot) -> bool) -> Vec<u32> {
    let mut movers = vec![0; occurrences.len()];
    for (at, occurrence) in occurrences.iter().rev() {
        let has_words = || {
            occurrences.position(at).is_some()
                || occurrences.spine(at).any(|above| matches!(occurrences[above].form, Form::Slash { .. }))
        };
        let filled = |op: Op, operand| u32::from(is_displaced(op.slot(operand)));
        movers[at.index()] += match (occurrence.form, occurrence.is_input) {
            (Form::Slash { op, .. }, true) | (Form::Product { op, .. }, false) => {
                filled(op, 0) + filled(op, 1)
            }
            (Form::Box { op, .. }, true) if has_words() => filled(op, 0),
            (Form::Diamond { op, .. }, false) => filled(op, 0),
            _ => 0,
        };
        if let Some(parent) = occurrence.parent {
            movers[parent.index()] += movers[at.index()];
        }
    }
    movers
}

/// In NL_λ, word order can be followed if each formula says how many gaps its antecedents have. A
/// hypothesis with a gap stands for nothing but that gap, and floats.
fn floats_around_gaps(occurrences: &Occurrences) -> Option<Vec<bool>> {
    let mut gaps = vec![0; occurrences.len()];
    for (at, occurrence) in occurrences.iter().rev() {
        let of = |at: At| gaps[at.index()];
        let is_wrapped = |above: At| matches!(occurrences[above].form, Form::Slash { op: Op::RING, .. });
        let (own, is_regular) = match occurrence.form {
            Form::Atom(_) => (0, true),
            Form::Slash { op: Op::RING, side: 0, argument, result } => (of(result) + 1, of(argument) == 0),
            Form::Slash { op: Op::RING, argument, result, .. } => {
                (0, of(argument) == of(result) + 1 && (occurrence.is_input || of(result) == 0))
            }
            Form::Slash { argument, result, .. } => (0, of(argument) + of(result) == 0),
            Form::Product { op, parts } => {
                let is_parted = occurrence.is_input && occurrences.spine(at).any(is_wrapped);
                (0, op != Op::RING && !is_parted && of(parts[0]) + of(parts[1]) == 0)
            }
            Form::Diamond { inner, .. } | Form::Box { inner, .. } => (0, of(inner) == 0),
        };
        if !is_regular || own > MAX_GAPS || (own > 0 && occurrence.parent.is_none()) {
            return None;
        }
        gaps[at.index()] = own;
    }
    Some(gaps.into_iter().map(|own| own > 0).collect())
}
