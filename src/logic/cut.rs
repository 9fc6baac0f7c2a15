//! Cut elimination by the rewrite rules of Kokke (2015), and their unary counterparts.

use super::connective::{Connective, Side};
use super::construct::{Failure, apply, conclude, join};
use super::formula::Formula;
use super::kernel::{Derivation, Premises, Step};
use super::origin::Origin;
use super::rule::Rule;

/// The most steps that are built on the way to one cut-free derivation.
pub(crate) const MAX_WORK: usize = 500_000;

/// The steps that may still be built.
pub(super) struct Effort(usize);

impl Effort {
    pub(super) fn new() -> Self {
        Self(MAX_WORK)
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<(), Failure> {
        self.0 = self.0.checked_sub(steps).ok_or(Failure::TooMuchWork)?;
        Ok(())
    }
}

/// What a rewrite rule does to the premise of the cut that is not traced.
#[derive(Clone, Copy)]
enum Move {
    By(Rule),
    /// Cut, with this premise of the monotonicity rule on the left.
    After(usize),
    /// Cut, with this premise of the monotonicity rule on the right.
    Before(usize),
}

#[rustfmt::skip]
fn moves(connective: Connective) -> &'static [Move] {
    use Move::{After, Before, By};
    use Rule as R;
    match connective {
        Connective::Product => &[
            By(R::ProductUnder), After(1), By(R::UnderProduct),
            By(R::ProductOver), After(0), By(R::OverProduct),
        ],
        Connective::Over => &[
            By(R::OverProduct), Before(0), By(R::ProductUnder),
            After(1), By(R::UnderProduct), By(R::ProductOver),
        ],
        Connective::Under => &[
            By(R::UnderProduct), Before(1), By(R::ProductOver),
            After(0), By(R::OverProduct), By(R::ProductUnder),
        ],
        Connective::Coproduct => &[
            By(R::CoproductLeftDifference), Before(1), By(R::LeftDifferenceCoproduct),
            By(R::CoproductRightDifference), Before(0), By(R::RightDifferenceCoproduct),
        ],
        Connective::RightDifference => &[
            By(R::RightDifferenceCoproduct), After(0), By(R::CoproductLeftDifference),
            Before(1), By(R::LeftDifferenceCoproduct), By(R::CoproductRightDifference),
        ],
        Connective::LeftDifference => &[
            By(R::LeftDifferenceCoproduct), After(1), By(R::CoproductRightDifference),
            Before(0), By(R::RightDifferenceCoproduct), By(R::CoproductLeftDifference),
        ],
        Connective::Diamond => &[By(R::DiamondBox), After(0), By(R::BoxDiamond)],
        Connective::Box => &[By(R::BoxDiamond), Before(0), By(R::DiamondBox)],
        Connective::LeftGalois => &[By(R::LeftRightGalois), After(0), By(R::RightLeftGalois)],
        Connective::RightGalois => &[By(R::RightLeftGalois), After(0), By(R::LeftRightGalois)],
        Connective::LeftDualGalois => &[By(R::LeftRightDualGalois), Before(0), By(R::RightLeftDualGalois)],
        Connective::RightDualGalois => &[By(R::RightLeftDualGalois), Before(0), By(R::LeftRightDualGalois)],
    }
}

type SmallerCut = fn(Derivation, Derivation, &mut Effort) -> Result<Derivation, Failure>;

/// One rewrite of the cut of two cut-free derivations, or `None` if it must wait for a hypothesis.
fn rewrite(
    first: &Derivation,
    second: &Derivation,
    smaller_cut: SmallerCut,
    effort: &mut Effort,
) -> Result<Option<Derivation>, Failure> {
    let connective = first.conclusion().right.connective();
    // Trace the occurrence that residuation cannot take apart.
    let (origin, other) = match connective.map(|connective| connective.facts().home) {
        Some(Side::Left) => (Origin::find(first, Side::Right), second),
        Some(Side::Right) | None => (Origin::find(second, Side::Left), first),
    };
    let Some(origin) = origin else { return Ok(None) };
    let moves = connective.map_or(&[][..], moves);
    effort.spend(origin.distance() + moves.len())?;
    let part = |index: usize| origin.introduction.premises().get(index).cloned().ok_or(Failure::Refused);
    let replacement = moves.iter().try_fold(other.clone(), |so_far, next| match *next {
        Move::By(rule) => apply(rule, [so_far]),
        Move::After(index) => smaller_cut(part(index)?, so_far, effort),
        Move::Before(index) => smaller_cut(so_far, part(index)?, effort),
    })?;
    origin.replace(replacement).map(Some)
}

/// Eliminates a cut, as far as hypotheses allow.
pub(super) fn eliminate(
    first: Derivation,
    second: Derivation,
    effort: &mut Effort,
) -> Result<Derivation, Failure> {
    match rewrite(&first, &second, eliminate, effort)? {
        Some(result) => Ok(result),
        None => join(first, second),
    }
}

/// The result of one rewrite somewhere in a derivation.
pub(crate) struct Rewritten {
    pub(crate) cut_formula: Formula,
    pub(crate) result: Derivation,
}

/// Rewrites the topmost, leftmost cut that need not wait. Lemmas and `ax′` must be expanded.
pub(crate) fn rewrite_once(derivation: &Derivation) -> Result<Option<Rewritten>, Failure> {
    for (index, premise) in derivation.premises().iter().enumerate() {
        if let Some(Rewritten { cut_formula, result }) = rewrite_once(premise)? {
            let mut premises: Premises = derivation.premises().iter().cloned().collect();
            premises[index] = result;
            let result = conclude(derivation.step().clone(), derivation.conclusion().clone(), premises)?;
            return Ok(Some(Rewritten { cut_formula, result }));
        }
    }
    let (Step::Cut, [first, second]) = (derivation.step(), derivation.premises()) else { return Ok(None) };
    let result = rewrite(first, second, |first, second, _| join(first, second), &mut Effort::new())?;
    Ok(result.map(|result| Rewritten { cut_formula: first.conclusion().right.clone(), result }))
}
