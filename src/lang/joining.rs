//! How the premises of a step lie in its antecedent.

use crate::logic::{Formula, Inference, Style};

/// The leaves of the antecedent that no premise has: those before each premise, and those after the last.
/// Absent unless the antecedents of the premises are stretches of it, in order, in just one way.
pub(crate) fn gaps<'d>(inference: &Inference<'d>, style: Style) -> Option<Vec<Vec<&'d Formula>>> {
    let leaves = inference.conclusion.left.leaves();
    let above = inference.premises.iter().map(|own| Inference::of(own, style).conclusion.left.leaves());
    let stretches: Vec<_> = above.collect();
    let starts_at = |stretch: &[&Formula], start: usize| {
        let own = leaves.get(start..start + stretch.len());
        own.is_some_and(|own| own.iter().zip(stretch).all(|(one, other)| is_same(one, other)))
    };
    let (mut places, mut end) = (Vec::new(), 0);
    for stretch in &stretches {
        let start = (end..leaves.len()).find(|&start| starts_at(stretch, start))?;
        places.push(end..start);
        end = start + stretch.len();
    }
    places.push(end..leaves.len());
    // Each was put as far left as it goes, so there is another way just if one can move right.
    let can_move = |(stretch, gaps): (&Vec<&Formula>, &[std::ops::Range<usize>])| {
        (1..=gaps[1].len()).any(|shift| starts_at(stretch, gaps[0].end + shift))
    };
    let is_certain = !stretches.iter().zip(places.windows(2)).any(can_move);
    is_certain.then(|| places.into_iter().map(|gap| leaves[gap].to_vec()).collect())
}

/// Formulas are equal whatever their words are.
fn is_same(one: &Formula, other: &Formula) -> bool {
    one == other && one.word().and(one.label()) == other.word().and(other.label())
}
