//! Cut elimination in the algebraic system, by the rewrite rules of Kokke (2015), and their unary counterparts.

use super::connective::{Connective, Side};
use super::construct::{Built, Effort, Failure};
use super::kernel::Derivation;
use super::names::Kind;
use super::origin::Origin;

/// What a rewrite rule does to the premise of the cut that is not traced.
#[derive(Clone, Copy)]
enum Move {
    /// Residuation, from the first connective to the second.
    By(Connective, Connective),
    /// Cut, with this premise of the monotonicity rule on the left.
    After(usize),
    /// Cut, with this premise of the monotonicity rule on the right.
    Before(usize),
}

#[rustfmt::skip]
fn moves(connective: Connective) -> &'static [Move] {
    use Move::{After, Before, By};
    use Connective as C;
    match connective {
        C::Product => &[
            By(C::Product, C::Under), After(1), By(C::Under, C::Product),
            By(C::Product, C::Over), After(0), By(C::Over, C::Product),
        ],
        C::Over => &[
            By(C::Over, C::Product), Before(0), By(C::Product, C::Under),
            After(1), By(C::Under, C::Product), By(C::Product, C::Over),
        ],
        C::Under => &[
            By(C::Under, C::Product), Before(1), By(C::Product, C::Over),
            After(0), By(C::Over, C::Product), By(C::Product, C::Under),
        ],
        C::Coproduct => &[
            By(C::Coproduct, C::LeftDifference), Before(1), By(C::LeftDifference, C::Coproduct),
            By(C::Coproduct, C::RightDifference), Before(0), By(C::RightDifference, C::Coproduct),
        ],
        C::RightDifference => &[
            By(C::RightDifference, C::Coproduct), After(0), By(C::Coproduct, C::LeftDifference),
            Before(1), By(C::LeftDifference, C::Coproduct), By(C::Coproduct, C::RightDifference),
        ],
        C::LeftDifference => &[
            By(C::LeftDifference, C::Coproduct), After(1), By(C::Coproduct, C::RightDifference),
            Before(0), By(C::RightDifference, C::Coproduct), By(C::Coproduct, C::LeftDifference),
        ],
        C::Diamond => &[By(C::Diamond, C::Box), After(0), By(C::Box, C::Diamond)],
        C::Box => &[By(C::Box, C::Diamond), Before(0), By(C::Diamond, C::Box)],
        C::LeftGalois => &[By(C::LeftGalois, C::RightGalois), After(0), By(C::RightGalois, C::LeftGalois)],
        C::RightGalois => &[By(C::RightGalois, C::LeftGalois), After(0), By(C::LeftGalois, C::RightGalois)],
        C::LeftDualGalois => &[By(C::LeftDualGalois, C::RightDualGalois), Before(0), By(C::RightDualGalois, C::LeftDualGalois)],
        C::RightDualGalois => &[By(C::RightDualGalois, C::LeftDualGalois), Before(0), By(C::LeftDualGalois, C::RightDualGalois)],
        C::Own(_) => &[],
    }
}

/// What becomes of the cuts that a rewrite leaves.
type SmallerCut = fn(Derivation, Derivation, &mut Effort) -> Built;

/// One rewrite of the cut of two cut-free derivations, or `None` if it must wait for a hypothesis.
fn rewrite(
    first: &Derivation,
    second: &Derivation,
    smaller_cut: SmallerCut,
    effort: &mut Effort,
) -> Result<Option<Derivation>, Failure> {
    let formula = &first.conclusion().right;
    let (connective, mode) = (formula.connective(), formula.mode());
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
        Move::By(from, to) => first.system().apply(Kind::Residuation(from, to), mode, &[], [so_far]),
        Move::After(index) => smaller_cut(part(index)?, so_far, effort),
        Move::Before(index) => smaller_cut(so_far, part(index)?, effort),
    })?;
    origin.replace(replacement).map(Some)
}

/// Eliminates a cut, as far as hypotheses allow.
pub(super) fn eliminate(first: Derivation, second: Derivation, effort: &mut Effort) -> Built {
    match rewrite(&first, &second, eliminate, effort)? {
        Some(result) => Ok(result),
        None => first.cut_into(second, &[]),
    }
}

/// Trades a cut for smaller ones, unless it must wait for a hypothesis.
pub(super) fn reduce(first: &Derivation, second: &Derivation) -> Result<Option<Derivation>, Failure> {
    rewrite(first, second, |first, second, _| first.cut_into(second, &[]), &mut Effort::new())
}
