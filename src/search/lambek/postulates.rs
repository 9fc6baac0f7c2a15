//! The postulates that can apply in one problem, and what they make of each operator.

use std::ops::Index;

use super::brackets::Brackets;
use super::infixes::Infixes;
use super::occurrences::{Form, Occurrences};
use super::operators::{Op, Operators};
use super::patterns::{Pattern, Rewrite};
use crate::logic::Kind;
use crate::search::budget::{Budget, Stopped, VISIT};
use crate::search::problem::Theory;

/// What the postulates make of an operator.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits {
    /// If it associates both ways, the postulates that move brackets to the right and to the left.
    pub(super) association: Option<[usize; 2]>,
    pub(super) commutation: Option<usize>,
    /// Whether it may hold a row together.
    pub(super) is_external: bool,
    /// Whether the phrase may have it, in a row or as a bracket.
    pub(super) is_in_phrase: bool,
    /// Whether the source of an explicit rewrite may be a structure with it at the root.
    pub(super) starts_source: bool,
    /// Whether an explicit rewrite may depend on it.
    pub(super) is_in_source: bool,
    /// By operand, whether the introduction of a slash may take it away with a hypothesis there. That of a
    /// box counts for the first.
    pub(super) is_discharged: [bool; 2],
    /// Whether the elimination of a product may take it away.
    pub(super) is_eliminated: bool,
    /// No explicit rewrite looks into a structure that has only operators like this, but for an infix that
    /// passes through the [`Postulates::host`].
    pub(super) is_inert: bool,
    /// Whether it holds an infix; see [`Infixes`].
    pub(super) is_infix: bool,
}

impl Traits {
    /// Whether it is neither associative nor commutative.
    pub(super) fn is_strict(&self) -> bool {
        self.association.is_none() && self.commutation.is_none()
    }
}

pub(super) struct Postulates {
    pub(super) rewrites: Vec<Rewrite>,
    traits: Vec<Traits>,
    /// See [`Infixes::host`].
    pub(super) host: Option<Op>,
    /// Whether the source of a rewrite is a bare variable.
    pub(super) rewrite_anything: bool,
    /// Whether λ steps stand in for the combinators of NL_CL.
    pub(super) have_lambda: bool,
    /// Whether the author has added to NL_CL, so that λ steps may miss a proof.
    pub(super) extend_combinators: bool,
}

impl Index<Op> for Postulates {
    type Output = Traits;

    fn index(&self, op: Op) -> &Traits {
        &self.traits[op.index()]
    }
}

impl Postulates {
    pub(super) fn new(
        theory: &Theory,
        brackets: &Brackets,
        occurrences: &Occurrences,
        operators: &mut Operators,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let postulates = theory.calculus.postulates();
        let combinators = postulates.iter().filter(|postulate| postulate.kind == Kind::Combinator).count();
        let have_lambda = combinators > 0;
        let others =
            postulates.iter().enumerate().filter(|(_, postulate)| postulate.kind != Kind::Combinator);
        let rewrites =
            others.filter_map(|(index, postulate)| Rewrite::read(index, postulate, operators)).collect();
        let external: Vec<Op> = theory.external.iter().map(|&operator| operators.number(operator)).collect();
        let mut rewrites = applicable(rewrites, occurrences, operators, have_lambda, budget)?;
        let mut traits = vec![Traits { is_inert: true, ..Traits::default() }; operators.all().count()];
        for op in external {
            (traits[op.index()].is_external, traits[op.index()].is_in_phrase) = (true, true);
        }
        for (op, _) in brackets.whole.written() {
            traits[op.index()].is_in_phrase = true;
        }
        for (_, occurrence) in occurrences.iter() {
            match (occurrence.form, occurrence.is_input) {
                (Form::Box { op, .. }, false) => traits[op.index()].is_discharged[0] = true,
                (Form::Slash { op, side, .. }, false) => traits[op.index()].is_discharged[side] = true,
                (Form::Product { op, .. }, true) => traits[op.index()].is_eliminated = true,
                _ => {}
            }
        }
        // The encoding of a λ has its own brackets.
        for op in operators.all().filter(|&op| !have_lambda || !matches!(op, Op::COMMA | Op::RING)) {
            budget.spend(rewrites.len())?;
            make_implicit(op, &mut traits[op.index()], &mut rewrites);
        }
        let explicit: Vec<&Rewrite> = rewrites.iter().filter(|rewrite| !rewrite.is_implicit).collect();
        let rewrite_anything = explicit.iter().any(|rewrite| rewrite.source.op().is_none());
        let infixes = match have_lambda || rewrite_anything {
            true => Infixes::default(),
            false => Infixes::of(&explicit, |op| traits[op.index()].is_strict(), budget)?,
        };
        for Rewrite { source, .. } in explicit {
            let moves_infix = source.op().is_some_and(|op| infixes.ops.contains(&op));
            source.op().into_iter().for_each(|op| traits[op.index()].starts_source = true);
            for (op, compound) in source.compounds() {
                let own = &mut traits[op.index()];
                own.is_in_source = true;
                if !(moves_infix && infixes.host == Some(op)) {
                    own.is_inert &=
                        own.is_strict() && compound.parts().iter().any(|part| part.op().is_some());
                }
            }
        }
        for op in infixes.ops {
            (traits[op.index()].is_infix, traits[op.index()].is_inert) = (true, false);
        }
        let host = infixes.host.filter(|op| traits[op.index()].is_inert);
        if rewrite_anything {
            for own in &mut traits {
                (own.starts_source, own.is_in_source, own.is_inert) = (true, true, false);
            }
        }
        let extend_combinators = have_lambda && !rewrites.is_empty();
        Ok(Self { rewrites, traits, host, rewrite_anything, have_lambda, extend_combinators })
    }
}

/// The rewrites whose sources have only operators that a proof can bring about.
fn applicable(
    mut waiting: Vec<Rewrite>,
    occurrences: &Occurrences,
    operators: &Operators,
    have_lambda: bool,
    budget: &Budget,
) -> Result<Vec<Rewrite>, Stopped> {
    let mut is_made: Vec<bool> =
        operators.all().map(|op| have_lambda && matches!(op, Op::COMMA | Op::RING)).collect();
    for (_, occurrence) in occurrences.iter() {
        let is_residual = matches!(occurrence.form, Form::Slash { .. } | Form::Box { .. });
        if let Some(op) = occurrence.form.op().filter(|_| is_residual == occurrence.is_input) {
            is_made[op.index()] = true;
        }
    }
    let mut found: Vec<Rewrite> = Vec::new();
    loop {
        budget.spend(VISIT * VISIT * waiting.len())?;
        let known = found.len();
        found.extend(
            waiting.extract_if(.., |own| own.source.compounds().iter().all(|(op, _)| is_made[op.index()])),
        );
        if found.len() == known {
            found.sort_by_key(|rewrite| rewrite.postulate);
            return Ok(found);
        }
        found[known..]
            .iter()
            .flat_map(|own| own.target.compounds())
            .for_each(|(op, _)| is_made[op.index()] = true);
    }
}

/// Notes whether `op` is associative or commutative, be that by the base or by the author.
fn make_implicit(op: Op, traits: &mut Traits, rewrites: &mut [Rewrite]) {
    if !rewrites.iter().any(|rewrite| matches!(rewrite.source, Pattern::Binary(own, _) if own == op)) {
        return;
    }
    let (pair, variable) = (|left, right| Pattern::pair(op, left, right), Pattern::Variable);
    let left = pair(pair(variable(0), variable(1)), variable(2));
    let right = pair(variable(0), pair(variable(1), variable(2)));
    let (straight, crossed) = (pair(variable(0), variable(1)), pair(variable(1), variable(0)));
    let find = |source: &Pattern, target: &Pattern| {
        rewrites.iter().find(|own| own.source == *source && own.target == *target).map(|own| own.postulate)
    };
    traits.association = find(&left, &right).zip(find(&right, &left)).map(<[usize; 2]>::from);
    traits.commutation = find(&straight, &crossed);
    for Rewrite { source, target, is_implicit, .. } in rewrites {
        let associates = (*source == left && *target == right) || (*source == right && *target == left);
        *is_implicit |=
            (associates && traits.association.is_some()) || (*source == straight && *target == crossed);
    }
}
