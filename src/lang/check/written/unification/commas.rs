//! Equations between structures whose commas associate or commute in silence. At most one side has
//! variables for structures.

use super::choice::{Choice, Choices};
use super::open::{Kind, Open};
use super::rows::Brackets;
use crate::logic::{Domain, Operator};

/// What the outermost commas hold together, where they associate.
pub(super) fn items(structure: &Open) -> Vec<Open> {
    fn collect(structure: &Open, found: &mut Vec<Open>) {
        match structure.exposed() {
            own if own.operator() == Some(Operator::COMMA) => {
                own.operands().iter().for_each(|part| collect(part, found))
            }
            own => found.push(own),
        }
    }
    let mut found = Vec::new();
    collect(structure, &mut found);
    found
}

/// Whether it may be any structure, or a context around one.
pub(super) fn is_free(item: &Open) -> bool {
    matches!(item, Open::Variable(own) | Open::Around(own, _) if matches!(own.kind(), Kind::Schematic(_, Domain::Structures) | Kind::Context))
}

/// The choices that show whether an item is several, if it may be.
pub(super) fn unfolding(item: &Open, brackets: &Brackets) -> Option<Vec<Choice>> {
    match item {
        Open::Around(own, parts) if !is_free(item) => Some(brackets.beginnings(own, parts.len())),
        Open::Variable(own) if let Kind::Either(ways, _) = own.kind() => {
            Some(ways.iter().map(|way| Choice::binding(own, way.clone())).collect())
        }
        _ => None,
    }
}

/// Each way to take some of `items` but not all, as those that are taken and the others. A budget ends this long before the bits do.
pub(super) fn subsets(items: Vec<Open>) -> impl Iterator<Item = [Vec<Open>; 2]> {
    (1..(1u64 << items.len().min(63)) - 1).map(move |subset| {
        let mut parts: [Vec<Open>; 2] = Default::default();
        for (index, item) in items.iter().enumerate() {
            parts[usize::from(index >= 63 || subset >> index & 1 == 0)].push(item.clone());
        }
        parts
    })
}

/// One of the two has a comma outermost. Leaves that look alike are tried in each other's places only if `tells_twins`.
pub(super) fn equate(one: &Open, other: &Open, brackets: &Brackets, tells_twins: bool) -> Choices {
    let are_twins = |a: &Open, b: &Open| {
        (!tells_twins || a.word().is_some()) && a.find(|own| own.is_schematic()).is_none() && a.is_like(b)
    };
    if !brackets.laxity.associates {
        let (own, others) = (one.operands(), other.operands());
        let order =
            |first: usize| Choice::default().then(&own[0], &others[first]).then(&own[1], &others[1 - first]);
        let orders = if are_twins(&own[0], &own[1]) || are_twins(&others[0], &others[1]) { 1 } else { 2 };
        return (0..orders).map(order).collect();
    }
    let (mut own, mut others) = (items(one), items(other));
    if others.iter().any(is_free) {
        std::mem::swap(&mut own, &mut others);
    }
    let paired = if brackets.laxity.commutes {
        pair_by_name(&mut own, &mut others)
    } else {
        pair_in_order(&mut own, &mut others, brackets)
    };
    if own.is_empty() || others.is_empty() {
        return if own.len() == others.len() { Choices::One(paired) } else { Choices::None };
    }
    if !paired.equations.is_empty() {
        return Choices::One(paired.then(&Open::listed(&own), &Open::listed(&others)));
    }
    let mut by_place =
        (0..own.len().max(others.len())).flat_map(|at| own.get(at).into_iter().chain(others.get(at)));
    if let Some(choices) = by_place.find_map(|item| unfolding(item, brackets)) {
        return Choices::before(choices, one, other);
    }
    let Some(spare) =
        others.len().checked_sub(own.len()).filter(|&spare| spare == 0 || own.iter().any(is_free))
    else {
        return Choices::None;
    };
    if own.len() == 1 {
        return Choices::One(Choice::default().then(&own[0], &Open::listed(&others)));
    }
    let first =
        own.remove(own.iter().position(|item| brackets.laxity.commutes && !is_free(item)).unwrap_or(0));
    let (takes_several, is_last_free, rest) = (is_free(&first), !own.iter().any(is_free), Open::listed(&own));
    let share = move |taken: &[Open], left: &[Open]| {
        Choice::default().then(&first, &Open::listed(taken)).then(&rest, &Open::listed(left))
    };
    if !brackets.laxity.commutes {
        let lengths = if is_last_free { 1 + spare } else { 1 }..=1 + spare;
        return lengths.map(|length| share(&others[..length], &others[length..])).collect();
    }
    if takes_several {
        return Choices::Several(Box::new(subsets(others).map(move |[taken, left]| share(&taken, &left))));
    }
    let is_new = |&at: &usize| !others[..at].iter().any(|earlier| are_twins(earlier, &others[at]));
    (0..others.len())
        .filter(is_new)
        .map(|at| share(&others[at..=at], &[&others[..at], &others[at + 1..]].concat()))
        .collect()
}

/// Takes off the items at the start that can only be one another.
fn pair_in_order(own: &mut Vec<Open>, others: &mut Vec<Open>, brackets: &Brackets) -> Choice {
    let is_one = |item: &Open| !is_free(item) && unfolding(item, brackets).is_none();
    let pairs = own.iter().zip(others.iter());
    let count = pairs.take_while(|(a, b)| (is_one(a) && is_one(b)) || (!is_free(a) && a.is_like(b))).count();
    Choice::of(own.drain(..count).zip(others.drain(..count)).map(|(a, b)| [a, b]))
}

/// Takes out the words and named hypotheses that both have.
fn pair_by_name(own: &mut Vec<Open>, others: &mut Vec<Open>) -> Choice {
    let name = |item: &Open| (item.word(), item.hypothesis());
    let (mut choice, mut names) = (Choice::default(), others.iter().map(name).collect::<Vec<_>>());
    own.retain(|item| {
        let own = name(item);
        let Some(at) = names.iter().position(|other| *other == own && own != (None, None)) else {
            return true;
        };
        names.remove(at);
        choice.equations.push([item.clone(), others.remove(at)]);
        false
    });
    choice
}
