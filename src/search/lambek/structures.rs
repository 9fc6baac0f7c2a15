//! The antecedents that proofs build, each kept once.
//!
//! [`Structures::joined`] gives one form to all arrangements under an associative or commutative
//! product: its *members* branch to the right, and are sorted if it commutes.

use std::collections::hash_map::Entry;
use std::ops::Index;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::occurrences::{At, Form};
use super::operators::{Op, Operand};
use super::order::Placement;
use super::postulates::Traits;
use super::setting::Setting;
use crate::logic::Combinator;
use crate::search::budget::{KEEP, Stopped};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Structure(u32);

impl Structure {
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

pub(super) type Members = SmallVec<[Structure; 8]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Shape {
    /// An entry or a hypothesis.
    Leaf(At),
    /// The words from one position to another, in some arrangement that the phrase allows and that
    /// no rewrite will touch.
    Words(u32, u32),
    Constant(Combinator),
    /// A part of an input product or diamond that is not yet eliminated, with its [`Shape::Argument`]s.
    Part(At, Option<Structure>),
    /// What a slash above a part is applied to, then the arguments of the slashes above that.
    Argument(At, Structure, Option<Structure>),
    Unary(Op, Structure),
    Binary(Op, [Structure; 2]),
}

/// The least and the greatest of some positions.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Extent {
    pub(super) first: u32,
    pub(super) last: u32,
}

impl Extent {
    const EMPTY: Self = Self { first: u32::MAX, last: 0 };

    fn with(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub(super) shape: Shape,
    /// Of its words, but for those that a part holds.
    pub(super) extent: Extent,
    pub(super) words: u32,
    /// Of the words that are reached through fixed slots alone.
    fixed: Extent,
    /// Of the words that do not float, parts included.
    ordered: Extent,
    /// Whether two of its words are in the wrong order for good.
    pub(super) is_disordered: bool,
    /// Whether it has an infix that cannot stay where it is.
    pub(super) is_unsettled: bool,
    pub(super) has_hypotheses: bool,
    pub(super) has_parts: bool,
    pub(super) has_rings: bool,
    /// Whether it holds words alone, and no explicit rewrite looks into it.
    pub(super) is_inert: bool,
    /// Whether some step that search must choose may apply within it.
    pub(super) may_move: bool,
}

/// Whether a product of these operands may be one of the phrase, or be taken away by a logical step.
fn may_stay(traits: Traits, [left, right]: [&Facts; 2]) -> bool {
    let is_wordless = [left.words == 0, right.words == 0];
    let is_in_order = left.extent.with(left.ordered).last <= right.extent.with(right.ordered).first;
    (0..2).any(|operand| traits.is_discharged[operand] && is_wordless[operand])
        || (is_in_order && (traits.is_in_phrase || (traits.is_eliminated && is_wordless == [true; 2])))
}

pub(super) struct Structures<'a> {
    pub(super) setting: &'a Setting<'a>,
    all: Vec<Facts>,
    numbers: FxHashMap<Shape, Structure>,
    /// The steps that making structures has taken since the budget was last charged.
    unpaid: usize,
}

impl Index<Structure> for Structures<'_> {
    type Output = Facts;

    fn index(&self, structure: Structure) -> &Facts {
        &self.all[structure.index()]
    }
}

impl<'a> Structures<'a> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        Self { setting, all: Vec::new(), numbers: FxHashMap::default(), unpaid: 0 }
    }

    /// Charges the budget, also for the structures that were made.
    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Stopped> {
        self.setting.budget.spend(steps + std::mem::take(&mut self.unpaid))
    }

    /// The structure with just this shape, be that its one form or not.
    pub(super) fn of(&mut self, shape: Shape) -> Structure {
        self.unpaid += 2;
        let new = Structure(self.all.len() as u32);
        match self.numbers.entry(shape) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(place) => place.insert(new),
        };
        self.unpaid += 2 * KEEP;
        self.all.push(self.facts(shape));
        new
    }

    fn facts(&self, shape: Shape) -> Facts {
        let Setting { occurrences, postulates, order, .. } = self.setting;
        let bare = Facts {
            shape,
            extent: Extent::EMPTY,
            words: 0,
            fixed: Extent::EMPTY,
            ordered: Extent::EMPTY,
            is_disordered: false,
            is_unsettled: false,
            has_hypotheses: false,
            has_parts: false,
            has_rings: false,
            is_inert: false,
            may_move: postulates.rewrite_anything,
        };
        let ordered = |first: u32, last: u32| {
            let mut positions = (first..=last).filter(|&position| !order.word_floats(position));
            let Some(first) = positions.next() else { return Extent::EMPTY };
            Extent { first, last: positions.next_back().unwrap_or(first) }
        };
        let words = |first: u32, last: u32| {
            let (extent, ordered) = (Extent { first, last }, ordered(first, last));
            Facts { extent, words: last + 1 - first, fixed: extent, ordered, is_inert: true, ..bare }
        };
        let fixed = |op: Op, operand: Operand, part: &Facts| {
            if order.is_fixed(op.slot(operand)) { part.fixed } else { Extent::EMPTY }
        };
        match shape {
            Shape::Leaf(at) => match occurrences[at].entry {
                Some((position, _)) => words(position, position),
                None => Facts { has_hypotheses: true, ..bare },
            },
            Shape::Words(first, last) => words(first, last),
            Shape::Constant(_) | Shape::Argument(..) => bare,
            Shape::Part(at, _) => {
                let may_move = match occurrences[at].parent.map(|whole| occurrences[whole].form) {
                    Some(Form::Diamond { op, .. }) if postulates[op].is_discharged[0] => true,
                    form => form.and_then(Form::op).is_some_and(|op| postulates[op].is_in_source),
                };
                let position = occurrences.position(at);
                let ordered = position.map_or(Extent::EMPTY, |own| ordered(own, own));
                Facts { has_parts: true, may_move, ordered, ..bare }
            }
            Shape::Unary(op, inner) => {
                let inner = &self[inner];
                let is_inert = inner.is_inert && postulates[op].is_inert;
                let may_move = !is_inert && (inner.may_move || postulates[op].starts_source);
                Facts { shape, fixed: fixed(op, 0, inner), is_inert, may_move, ..*inner }
            }
            Shape::Binary(op, [left, right]) => {
                let (left, right) = (&self[left], &self[right]);
                let fixed = [fixed(op, 0, left), fixed(op, 1, right)];
                let is_inert = left.is_inert && right.is_inert && postulates[op].is_inert;
                Facts {
                    shape,
                    extent: left.extent.with(right.extent),
                    words: left.words + right.words,
                    fixed: fixed[0].with(fixed[1]),
                    ordered: left.ordered.with(right.ordered),
                    is_disordered: left.is_disordered
                        || right.is_disordered
                        || fixed[0].last > fixed[1].first
                        || (order.placement(op) == Placement::InOrder
                            && left.ordered.last > right.ordered.first),
                    is_unsettled: left.is_unsettled
                        || right.is_unsettled
                        || (postulates[op].is_infix && !may_stay(postulates[op], [left, right])),
                    has_hypotheses: left.has_hypotheses || right.has_hypotheses,
                    has_parts: left.has_parts || right.has_parts,
                    has_rings: left.has_rings || right.has_rings || op == Op::RING,
                    is_inert,
                    may_move: !is_inert && (left.may_move || right.may_move || postulates[op].starts_source),
                }
            }
        }
    }

    pub(super) fn enclosed(&mut self, op: Op, inner: Structure) -> Structure {
        self.of(Shape::Unary(op, inner))
    }

    /// The one form of the product of two structures that have theirs.
    pub(super) fn joined(&mut self, op: Op, parts: [Structure; 2]) -> Structure {
        let traits = &self.setting.postulates[op];
        if traits.is_strict() {
            return self.of(Shape::Binary(op, parts));
        }
        let mut members = self.members(op, parts[0]);
        if traits.commutation.is_some() {
            members.extend(self.members(op, parts[1]));
            members.sort_by_key(|&member| (self[member].extent.first, member));
        } else {
            members.push(parts[1]);
        }
        self.row(op, &members)
    }

    /// The product of members, at least one, that are in the order of their one form.
    pub(super) fn row(&mut self, op: Op, members: &[Structure]) -> Structure {
        let pair = |right, left| self.of(Shape::Binary(op, [left, right]));
        members.iter().copied().rev().reduce(pair).expect("a row is not empty")
    }

    /// The one form of the product of any structures, at least one, that have theirs.
    pub(super) fn product(&mut self, op: Op, parts: &[Structure]) -> Structure {
        if self.setting.postulates[op].association.is_none() {
            return if let [left, right] = *parts { self.joined(op, [left, right]) } else { parts[0] };
        }
        let mut members: Members = parts.iter().flat_map(|&part| self.members(op, part)).collect();
        if self.setting.postulates[op].commutation.is_some() {
            members.sort_by_key(|&member| (self[member].extent.first, member));
        }
        self.row(op, &members)
    }

    /// What an operand of `op` adds to its members.
    pub(super) fn members(&self, op: Op, mut structure: Structure) -> Members {
        let mut members = Members::new();
        let associates = self.setting.postulates[op].association.is_some();
        while let Some([first, rest]) = self.operands(op, structure).filter(|_| associates) {
            members.push(first);
            structure = rest;
        }
        members.push(structure);
        members
    }

    /// The members of a product, given its operands.
    pub(super) fn all_members(&self, op: Op, [first, rest]: [Structure; 2]) -> Members {
        let mut members = self.members(op, rest);
        members.insert(0, first);
        members
    }

    pub(super) fn operands(&self, op: Op, structure: Structure) -> Option<[Structure; 2]> {
        match self[structure].shape {
            Shape::Binary(own, parts) if own == op => Some(parts),
            _ => None,
        }
    }

    /// The operand of a product or diamond.
    pub(super) fn operand(&self, structure: Structure, operand: u8) -> Structure {
        match self[structure].shape {
            Shape::Unary(_, inner) => inner,
            Shape::Binary(_, parts) => parts[usize::from(operand)],
            _ => unreachable!("a path ends at a leaf"),
        }
    }

    pub(super) fn part(&self, structure: Structure, path: &[u8]) -> Structure {
        path.iter().fold(structure, |whole, &operand| self.operand(whole, operand))
    }

    /// The same arrangement, with `part` at `path`.
    pub(super) fn replaced(&mut self, structure: Structure, path: &[u8], part: Structure) -> Structure {
        let Some((&first, rest)) = path.split_first() else { return part };
        let changed = self.replaced(self.operand(structure, first), rest, part);
        self.of(match self[structure].shape {
            Shape::Binary(op, mut parts) => {
                parts[usize::from(first)] = changed;
                Shape::Binary(op, parts)
            }
            Shape::Unary(op, _) => Shape::Unary(op, changed),
            _ => unreachable!("a path ends at a leaf"),
        })
    }

    /// The antecedent of the axiom that a clause starts from.
    pub(super) fn start(&mut self, at: At) -> Structure {
        let is_part = self.setting.occurrences.spine(at).next().is_some();
        self.of(if is_part { Shape::Part(at, None) } else { Shape::Leaf(at) })
    }

    /// The antecedent that the step for the connective `at` makes of those of its premises, in the order
    /// of the operands. The step discharges nothing.
    pub(super) fn combined(&mut self, at: At, premises: &[Structure]) -> Structure {
        match (self.setting.occurrences[at].form, premises) {
            (Form::Box { op, .. } | Form::Diamond { op, .. }, &[inner]) => self.enclosed(op, inner),
            (Form::Slash { op, .. } | Form::Product { op, .. }, &[left, right]) => {
                self.joined(op, [left, right])
            }
            _ => unreachable!("a step has a premise for each operand"),
        }
    }

    /// A part that also holds the argument of the slash `at`, which lies above it. The two stand in the
    /// order of the operands.
    pub(super) fn holding(&mut self, at: At, premises: [Structure; 2]) -> Structure {
        let Form::Slash { side, .. } = self.setting.occurrences[at].form else {
            unreachable!("a slash has arguments")
        };
        let Shape::Part(part, earlier) = self[premises[1 - side]].shape else {
            unreachable!("a part holds them")
        };
        let arguments = self.of(Shape::Argument(at, premises[side], earlier));
        self.of(Shape::Part(part, Some(arguments)))
    }
}
