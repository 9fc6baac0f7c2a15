//! Recognising infixation among the rewrites, however the author has written it.
//!
//! An *infix* is an operand that sinks into its sister, as `C` does from `(A ⊗ B) ⊗₁ C` to `A ⊗ (B ⊗₁ C)`.
//! Extraction is the converse: a marked operand *rises*.

use super::operators::{Op, Operand};
use super::patterns::{Pattern, Rewrite};
use crate::search::budget::{Budget, Stopped};

#[derive(Default)]
pub(super) struct Infixes {
    /// The products that hold an infix, and that no source has below its root. Nothing around such a product
    /// depends on what is in it, so its infix can go to its place before any other step is taken.
    pub(super) ops: Vec<Op>,
    /// The product that every infix passes on both sides, and becomes if it does not stay as it is, provided
    /// that its brackets matter to no other rewrite. Where its words leave no room, no infix needs to enter it.
    pub(super) host: Option<Op>,
}

/// The root of a pattern, with a hole for one operand.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Layer<'a> {
    op: Op,
    hole: Operand,
    beside: Option<&'a Pattern>,
}

/// A rewrite that only turns two layers inside out.
#[derive(Clone, Copy)]
struct Exchange<'a> {
    sinking: Layer<'a>,
    rising: Layer<'a>,
}

impl<'a> Layer<'a> {
    /// Each with what stands in its hole.
    fn of(pattern: &'a Pattern) -> impl Iterator<Item = (Self, &'a Pattern)> {
        let parts = pattern.parts();
        let layer = move |hole: Operand| Some(Self { op: pattern.op()?, hole, beside: parts.get(1 - hole) });
        parts.iter().enumerate().filter_map(move |(hole, part)| Some((layer(hole)?, part)))
    }

    /// Whether it asks nothing of its other operand.
    fn is_bare(self) -> bool {
        self.beside.is_none_or(|own| own.op().is_none())
    }

    /// Whether the two differ only in the numbers of their variables.
    fn is_like(self, other: Self) -> bool {
        fn alike(one: &Pattern, other: &Pattern) -> bool {
            one.op() == other.op() && one.parts().iter().zip(other.parts()).all(|(a, b)| alike(a, b))
        }
        (self.op, self.hole) == (other.op, other.hole)
            && self.beside.zip(other.beside).is_none_or(|(one, other)| alike(one, other))
    }
}

impl<'a> Exchange<'a> {
    fn of(rewrite: &'a Rewrite) -> Option<Self> {
        let nested = |side: &'a Pattern| {
            Layer::of(side)
                .flat_map(|(outer, part)| Layer::of(part).map(move |(inner, own)| (outer, inner, own)))
        };
        nested(&rewrite.source)
            .filter(|(.., core)| core.op().is_none())
            .find(|&(outer, inner, core)| nested(&rewrite.target).any(|own| own == (inner, outer, core)))
            .map(|(sinking, rising, _)| Self { sinking, rising })
    }

    fn is_sinking(self) -> bool {
        let Self { sinking, rising } = self;
        sinking.op != rising.op && [sinking, rising].iter().all(|own| own.beside.is_some() && own.is_bare())
    }

    /// Whether `others` has the same through the other operand of the layer that sinks, or of the one that rises.
    fn has_mirror(self, others: &[Self], is_sinking_mirrored: bool) -> bool {
        let Self { mut sinking, mut rising } = self;
        let mirrored = if is_sinking_mirrored { &mut sinking } else { &mut rising };
        mirrored.hole = 1 - mirrored.hole;
        others.iter().any(|own| own.sinking.is_like(sinking) && own.rising.is_like(rising))
    }
}

impl Infixes {
    pub(super) fn of(
        rewrites: &[&Rewrite],
        is_strict: impl Fn(Op) -> bool,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        budget.spend(rewrites.len().pow(2))?;
        let exchanges: Vec<Exchange<'_>> = rewrites.iter().filter_map(|own| Exchange::of(own)).collect();
        let is_below_root =
            |op: Op| rewrites.iter().flat_map(|own| own.source.parts()).any(|part| part.has(op));
        let mut sinks = exchanges
            .iter()
            .filter(|own| own.is_sinking() && is_strict(own.sinking.op) && !is_below_root(own.sinking.op));
        let mut ops: Vec<Op> = sinks.clone().map(|own| own.sinking.op).collect();
        ops.sort_by_key(|op| op.index());
        ops.dedup();
        let is_host = |&host: &Op| {
            is_strict(host) && rewrites.iter().all(|rewrite| suits_host(rewrite, host, &ops, &exchanges))
        };
        Ok(Self { host: sinks.next().map(|own| own.rising.op).filter(is_host), ops })
    }
}

/// Whether a rewrite does as much with one bracketing of `host` as with another.
fn suits_host(rewrite: &Rewrite, host: Op, infixes: &[Op], exchanges: &[Exchange<'_>]) -> bool {
    let Rewrite { source, target, .. } = rewrite;
    let is_flat = |side: &Pattern| side.compounds().len() == 1;
    match (source.op().is_some_and(|op| infixes.contains(&op)), Exchange::of(rewrite)) {
        (true, None) => is_flat(source) && is_flat(target) && target.op() == Some(host),
        (true, Some(own)) => own.is_sinking() && own.rising.op == host && own.has_mirror(exchanges, false),
        _ if infixes.iter().any(|&op| target.has(op)) => false,
        (false, Some(own)) if own.sinking.is_bare() && own.rising.beside.is_some() => {
            // What rises along the edge that it is on gets out just if it is at the edge of the whole.
            own.sinking.op != host || own.sinking.hole != own.rising.hole || own.has_mirror(exchanges, true)
        }
        _ => !source.has(host),
    }
}
