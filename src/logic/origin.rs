//! Tracing an occurrence of a formula up to the rule that introduced it.
//!
//! A path into a conclusion leads through the rule's schema to a variable, and from the same variable
//! in a premise onwards. That one observation stands for every case of a polarised context.

use super::connective::{Operator, Side};
use super::construct::Built;
use super::formula::joined;
use super::kernel::{Derivation, Domain, Formula, Path, Shape};
use super::names::{Kind, System};

/// Where a part of a conclusion comes from.
pub(super) enum Source {
    /// The last rule introduces it.
    Here,
    /// The last rule carries it down from this place in this premise.
    Above { premise: usize, side: Side, path: Path },
    /// The last step is a hypothesis, or a cut that waits for one.
    Unknown,
}

impl Derivation {
    /// The source of the part at `path` on one side of the conclusion.
    pub(super) fn source(&self, side: Side, path: &[u8]) -> Source {
        let Some(rule) = self.rule() else { return Source::Unknown };
        let (mut pattern, mut rest) = (rule.conclusion.side(side), path);
        if pattern.operator() == Some(Operator::CONTEXT) {
            let Some(inside) = path.strip_prefix(self.hole()) else {
                return Source::Above { premise: rule.premises.len() - 1, side, path: path.into() };
            };
            (pattern, rest) = (&pattern.operands()[0], inside);
        }
        while let (Shape::Compound(_, operands), Some((&first, more))) = (pattern.shape(), rest.split_first())
        {
            (pattern, rest) = (&operands[usize::from(first)], more);
        }
        // Only the algebraic rules look inside formulas that they do not introduce.
        let is_carried = matches!(pattern.shape(), Shape::Metavariable(_, Domain::Structures))
            || (pattern.variable_name().is_some() && self.system().style == System::Algebraic);
        let mut places =
            (0..rule.premises.len()).flat_map(|index| [(index, Side::Left), (index, Side::Right)]);
        let found = places.find_map(|(premise, side)| {
            let mut way = Path::new();
            let leads = is_carried && self.lead_to(rule.premises[premise].side(side), pattern, &mut way);
            leads.then(|| Source::Above { premise, side, path: joined(&way, rest) })
        });
        found.unwrap_or(if rest.is_empty() { Source::Here } else { Source::Unknown })
    }

    /// Extends `way` to where `variable` stands in an instance of `pattern`, if it does.
    fn lead_to(&self, pattern: &Formula, variable: &Formula, way: &mut Path) -> bool {
        let length = way.len();
        pattern == variable
            || (0..).zip(pattern.operands()).any(|(index, operand)| {
                way.truncate(length);
                match pattern.operator() {
                    Some(Operator::CONTEXT) => way.extend_from_slice(self.hole()),
                    _ => way.push(index),
                }
                self.lead_to(operand, variable, way)
            })
    }

    /// Its last step, with one premise replaced.
    pub(super) fn with_premise(&self, replaced: usize, premise: &Self) -> Built {
        let premises = self.premises().iter().enumerate();
        self.on(premises.map(|(index, old)| if index == replaced { premise } else { old }).cloned())
    }
}

/// The step of an algebraic derivation that introduced a formula, and the steps from there back down.
pub(super) struct Origin<'a> {
    pub(super) introduction: &'a Derivation,
    /// The steps that carried the formula along, from the root upwards, with the premise that held it.
    descent: Vec<(&'a Derivation, usize)>,
}

impl<'a> Origin<'a> {
    /// Traces the formula that is the whole of one side. There is no origin to be seen if the
    /// trail leads into a hypothesis, or into a cut that waits for one.
    pub(super) fn find(mut derivation: &'a Derivation, mut side: Side) -> Option<Self> {
        let (mut path, mut descent) = (Path::new(), Vec::new());
        loop {
            match derivation.source(side, &path) {
                _ if derivation.kind() == Some(Kind::Cut) => return None,
                Source::Unknown => return None,
                Source::Here => return Some(Self { introduction: derivation, descent }),
                Source::Above { premise, side: above, path: there } => {
                    descent.push((derivation, premise));
                    (derivation, side, path) = (&derivation.premises()[premise], above, there);
                }
            }
        }
    }

    pub(super) fn distance(&self) -> usize {
        self.descent.len()
    }

    /// Replays the steps below the introduction on `replacement`.
    pub(super) fn replace(&self, replacement: Derivation) -> Built {
        self.descent
            .iter()
            .rev()
            .try_fold(replacement, |above, (step, traced)| step.with_premise(*traced, &above))
    }
}
