//! Setting the steps of a tree on several lines each, so that it gets narrower.

use super::outline::{Metrics, PREMISE_GAP};
use crate::meaning::Token;
use crate::render::breaking::break_lines;
use crate::render::notation::{Piece, Run};
use crate::render::tree::{Above, Tree};

/// No sequent is broken into shorter lines than this, in ems.
const NARROWEST: f32 = 6.0;

/// Gives the antecedent, the term and the formula of each step that has a term a line of their own.
/// In a table the term takes the colon with it.
pub(super) fn stack(tree: &mut Tree) {
    if let [Run(line)] = tree.lines.as_mut_slice()
        && tree.is_table
        && tree.above != Above::Nothing
        && let Some(colon) = line.iter().position(|piece| *piece == Piece::Token(Token::Infix(':')))
    {
        let term = line.split_off(colon);
        tree.lines.push(Run(term));
    } else if let [Run(line)] = tree.lines.as_slice()
        && let Some(turnstile) = line.iter().position(|piece| matches!(piece, Piece::Turnstile { .. }))
        && let Some(colon) = line.iter().rposition(|piece| *piece == Piece::Token(Token::Infix(':')))
        && turnstile < colon
    {
        let parts = [&line[..=turnstile], &line[turnstile + 1..colon], &line[colon + 1..]];
        tree.lines = parts.map(|part| Run(part.to_vec())).into();
    }
    tree.premises.iter_mut().for_each(stack);
}

/// Breaks sequents, so that each step is at most `widest` wide, and its premises fit side by side in `room`.
pub(super) fn break_sequents(tree: &mut Tree, metrics: Metrics, widest: f32, room: f32) {
    Breaker { metrics, widest, room }.narrow(tree, room);
}

#[derive(Clone, Copy)]
struct Breaker {
    metrics: Metrics,
    widest: f32,
    room: f32,
}

impl Breaker {
    fn narrow(self, tree: &mut Tree, share: f32) {
        let label = self.metrics.step(tree).label_width;
        let width = (share.min(self.widest) - label - self.metrics.bar_excess).max(NARROWEST);
        let broken = |line| break_lines(line, width, self.metrics.piece_width);
        tree.lines = tree.lines.drain(..).flat_map(broken).collect();
        // A lone leaf is never cut out, so all of it has to make do with the share of its conclusion.
        let room = if tree.is_lone_leaf() { share } else { self.room };
        let count = tree.premises.len();
        let mut left = room - label - PREMISE_GAP * count.saturating_sub(1) as f32;
        let mut premises: Vec<_> = tree.premises.iter_mut().map(|own| (self.least_width(own), own)).collect();
        // The narrow premises keep what they need, and the others share the rest.
        premises.sort_by(|one, other| one.0.total_cmp(&other.0));
        for (index, (_, premise)) in premises.into_iter().enumerate() {
            self.narrow(premise, left / (count - index) as f32);
            left -= self.least_width(premise);
        }
    }

    /// What stays of a premise however the tree is cut.
    fn least_width(self, tree: &Tree) -> f32 {
        let step = self.metrics.step(tree);
        let above = tree.premises.first().filter(|_| tree.is_lone_leaf());
        step.width.max(above.map_or(0.0, |above| self.least_width(above))) + step.label_width
    }
}
