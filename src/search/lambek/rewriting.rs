//! What a structure can become. A *reduction* loses no proof, and is made at once: a λ is applied, or
//! a product or diamond that no other step could use is eliminated. All other moves are searched.

use std::ops::Range;

use super::abstraction::applied;
use super::contraction::Whole;
use super::matching::{Selection, instance, matches, selections};
use super::operators::Op;
use super::packing::Packer;
use super::setting::Setting;
use super::structures::{Shape, Structure, Structures};
use crate::search::budget::{Stopped, VISIT};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reason {
    /// By its place among the rewrites.
    Postulate(u32),
    Elimination,
    Lambda,
}

/// One change within a structure.
#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub(super) reason: Reason,
    pub(super) redex: Structure,
    pub(super) replacement: Structure,
    /// What the whole structure becomes.
    pub(super) result: Structure,
}

/// What is remembered of a structure.
#[derive(Clone, Default)]
struct Known {
    moves: Option<Range<u32>>,
    reduced: Option<Structure>,
}

pub(super) struct Rewriter<'a> {
    pub(super) structures: Structures<'a>,
    packer: Packer,
    known: Vec<Known>,
    moves: Vec<Move>,
}

impl<'a> Rewriter<'a> {
    pub(super) fn new(setting: &'a Setting<'a>) -> Self {
        Self {
            structures: Structures::new(setting),
            packer: Packer::default(),
            known: Vec::new(),
            moves: Vec::new(),
        }
    }

    /// See [`Packer::packed`].
    pub(super) fn packed(&mut self, structure: Structure) -> Result<Option<Structure>, Stopped> {
        self.packer.packed(&mut self.structures, structure)
    }

    /// Whether it is a constituent of the phrase whose infixes could go on, to no purpose.
    fn is_finished(&mut self, structure: Structure) -> Result<bool, Stopped> {
        let facts = self.structures[structure];
        let has_words_alone = !facts.has_hypotheses && !facts.has_parts;
        Ok(self.structures.setting.postulates.host.is_some()
            && has_words_alone
            && !facts.is_unsettled
            && self
                .packed(structure)?
                .is_some_and(|own| matches!(self.structures[own].shape, Shape::Words(..))))
    }

    fn known(&mut self, structure: Structure) -> &mut Known {
        if self.known.len() <= structure.index() {
            self.known.resize(structure.index() + 1, Known::default());
        }
        &mut self.known[structure.index()]
    }

    fn may_reduce(&self, structure: Structure) -> bool {
        let facts = &self.structures[structure];
        facts.has_parts || (facts.has_rings && self.structures.setting.postulates.have_lambda)
    }

    /// What is left when no reduction is.
    pub(super) fn reduced(&mut self, structure: Structure) -> Result<Structure, Stopped> {
        if !self.may_reduce(structure) {
            return Ok(structure);
        }
        if let Some(known) = self.known(structure).reduced {
            return Ok(known);
        }
        let mut reduced = structure;
        while let Some(reduction) = self.reduction(reduced) {
            self.structures.spend(VISIT)?;
            reduced = reduction.result;
        }
        self.known(structure).reduced = Some(reduced);
        Ok(reduced)
    }

    /// The innermost one.
    pub(super) fn reduction(&mut self, structure: Structure) -> Option<Move> {
        self.reduction_within(structure, self.structures[structure].words > 0)
    }

    /// `has_words` is said of the whole. If so, no box will be introduced on a diamond that holds none.
    fn reduction_within(&mut self, structure: Structure, has_words: bool) -> Option<Move> {
        let is_as_if_whole = has_words == (self.structures[structure].words > 0);
        if !self.may_reduce(structure) || (is_as_if_whole && self.known(structure).reduced == Some(structure))
        {
            return None;
        }
        let postulates = &self.structures.setting.postulates;
        let found = match self.structures[structure].shape {
            Shape::Unary(op, inner) => match self.reduction_within(inner, has_words) {
                Some(inner) => Some(Move { result: self.structures.enclosed(op, inner.result), ..inner }),
                None if postulates[op].is_in_source || (postulates[op].is_discharged[0] && !has_words) => {
                    None
                }
                None => self.elimination(structure),
            },
            Shape::Binary(op, parts) => self.reduction_of_product(op, parts, structure, has_words),
            _ => None,
        };
        if found.is_none() && is_as_if_whole {
            self.known(structure).reduced = Some(structure);
        }
        found
    }

    fn reduction_of_product(
        &mut self,
        op: Op,
        parts: [Structure; 2],
        structure: Structure,
        has_words: bool,
    ) -> Option<Move> {
        let postulates = &self.structures.setting.postulates;
        let mut members = self.structures.all_members(op, parts);
        for place in 0..members.len() {
            if let Some(inner) = self.reduction_within(members[place], has_words) {
                members[place] = inner.result;
                return Some(Move { result: self.structures.product(op, &members), ..inner });
            }
        }
        if let Some(result) =
            postulates.have_lambda.then(|| applied(&mut self.structures, structure)).flatten()
        {
            return Some(Move { reason: Reason::Lambda, redex: structure, replacement: result, result });
        }
        if postulates[op].is_in_source {
            return None;
        }
        let reach = if postulates[op].commutation.is_some() { members.len() } else { 1 };
        let is_part = |place: &usize| matches!(self.structures[members[*place]].shape, Shape::Part(..));
        let (first, second) = (0..members.len())
            .filter(is_part)
            .flat_map(|first| (first + 1..members.len()).take(reach).map(move |second| (first, second)))
            .find(|&(first, second)| {
                Whole::of_pair(&self.structures, op, [members[first], members[second]]).is_some()
            })?;
        let redex = self.structures.row(op, &[members[first], members.remove(second)]);
        let inner = self.elimination(redex)?;
        members[first] = inner.result;
        Some(Move { result: self.structures.product(op, &members), ..inner })
    }

    /// That of a product or diamond at the root.
    pub(super) fn elimination(&mut self, redex: Structure) -> Option<Move> {
        let result = Whole::of(&self.structures, redex)?.antecedent(&mut self.structures);
        Some(Move { reason: Reason::Elimination, redex, replacement: result, result })
    }

    pub(super) fn move_at(&self, index: u32) -> Move {
        self.moves[index as usize]
    }

    /// The numbers of the moves from a reduced structure.
    pub(super) fn moves(&mut self, structure: Structure) -> Result<Range<u32>, Stopped> {
        if !self.structures[structure].may_move {
            return Ok(0..0);
        }
        if let Some(known) = &self.known(structure).moves {
            return Ok(known.clone());
        }
        if self.is_finished(structure)? {
            return Ok(0..0);
        }
        let shape = self.structures[structure].shape;
        let members = match shape {
            Shape::Unary(_, inner) => std::iter::once(inner).collect(),
            Shape::Binary(op, parts) => self.structures.all_members(op, parts),
            _ => Default::default(),
        };
        for &member in &members {
            self.moves(member)?;
        }
        let first = self.moves.len();
        self.add_moves_at_root(structure)?;
        for (place, &member) in members.iter().enumerate() {
            for index in self.moves(member)? {
                let inner = self.move_at(index);
                let result = match shape {
                    Shape::Binary(op, _) => {
                        let mut members = members.clone();
                        members[place] = inner.result;
                        self.structures.product(op, &members)
                    }
                    _ => self.structures.replaced(structure, &[0], inner.result),
                };
                self.moves.push(Move { result, ..inner });
                self.structures.spend(2 * VISIT)?;
            }
        }
        if let (Shape::Binary(op, _), 3..) = (shape, members.len()) {
            self.add_moves_of_groups(op, &members)?;
        }
        let moves = first as u32..self.moves.len() as u32;
        self.known(structure).moves = Some(moves.clone());
        Ok(moves)
    }

    fn add_moves_at_root(&mut self, redex: Structure) -> Result<(), Stopped> {
        let rewrites = &self.structures.setting.postulates.rewrites;
        self.structures.spend(1 + rewrites.len() / 2)?;
        if let Some(elimination) = self.elimination(redex) {
            self.moves.push(elimination);
        }
        for (index, rewrite) in (0..).zip(rewrites).filter(|(_, rewrite)| !rewrite.is_implicit) {
            for bindings in matches(&mut self.structures, rewrite, redex)? {
                let result = instance(&mut self.structures, &rewrite.target, &bindings);
                self.moves.push(Move {
                    reason: Reason::Postulate(index),
                    redex,
                    replacement: result,
                    result,
                });
                self.structures.spend(2 * VISIT)?;
            }
        }
        Ok(())
    }

    /// The moves at the root of some members of an associative product, bracketed together.
    fn add_moves_of_groups(&mut self, op: Op, members: &[Structure]) -> Result<(), Stopped> {
        let traits = self.structures.setting.postulates[op];
        if !traits.is_in_source {
            return Ok(());
        }
        for Selection { chosen, mut others, place } in selections(&mut self.structures, op, members, false)? {
            if chosen.len() == 2 || (chosen.len() > 2 && traits.starts_source) {
                let (first, group) = (self.moves.len(), self.structures.row(op, &chosen));
                self.add_moves_at_root(group)?;
                others.insert(place, group);
                for own in &mut self.moves[first..] {
                    others[place] = own.replacement;
                    own.result = self.structures.product(op, &others);
                    self.structures.spend(1)?;
                }
            }
        }
        Ok(())
    }
}
