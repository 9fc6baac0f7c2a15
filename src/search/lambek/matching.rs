//! Matching a side of a postulate, up to associativity and commutativity.

use smallvec::SmallVec;

use super::operators::Op;
use super::patterns::{Pattern, Rewrite};
use super::structures::{Members, Shape, Structure, Structures};
use crate::search::budget::{Stopped, VISIT};

/// What each variable stands for.
pub(super) type Bindings = SmallVec<[Structure; 4]>;

/// Some members of a product, and the others.
pub(super) struct Selection {
    pub(super) chosen: Members,
    pub(super) others: Members,
    /// How many of the others stand before the chosen ones.
    pub(super) place: usize,
}

/// The selections, neither empty nor whole, that `op` can bracket together. With `is_first`, only those
/// that can be its first operand.
pub(super) fn selections(
    structures: &mut Structures<'_>,
    op: Op,
    members: &[Structure],
    is_first: bool,
) -> Result<Vec<Selection>, Stopped> {
    let count = members.len();
    let commutes = structures.setting.postulates[op].commutation.is_some();
    let number = if commutes {
        1 << count.min(32)
    } else if is_first {
        count
    } else {
        count * count / 2
    };
    structures.spend(number * (VISIT * VISIT + count))?;
    let select = |is_chosen: &dyn Fn(usize) -> bool| {
        let those = |wanted: bool| {
            (0..count).filter(move |&index| is_chosen(index) == wanted).map(|index| members[index])
        };
        let place = (0..count).position(is_chosen).unwrap_or(0);
        Selection { chosen: those(true).collect(), others: those(false).collect(), place }
    };
    if commutes {
        let all = 1usize.checked_shl(count as u32).ok_or(Stopped::Undecided(None))? - 1;
        return Ok((1..all).map(|set| select(&|index| set >> index & 1 == 1)).collect());
    }
    let spans = (0..if is_first { 1 } else { count })
        .flat_map(|start| (start + 1..=count).map(move |end| start..end));
    Ok(spans.filter(|span| span.len() < count).map(|span| select(&|index| span.contains(&index))).collect())
}

/// Each way in which `structure` is an instance of the source of `rewrite`.
pub(super) fn matches(
    structures: &mut Structures<'_>,
    rewrite: &Rewrite,
    structure: Structure,
) -> Result<SmallVec<[Bindings; 1]>, Stopped> {
    let mut found = SmallVec::new();
    if may_match(structures, &rewrite.source, structure) {
        let pending = SmallVec::from_elem((&rewrite.source, structure), 1);
        bind(structures, pending, Bindings::from_elem(structure, rewrite.variables), &mut found)?;
    }
    Ok(found)
}

/// Exact but for what lies under an associative or commutative product.
fn may_match(structures: &Structures<'_>, pattern: &Pattern, structure: Structure) -> bool {
    match (pattern, structures[structure].shape) {
        (Pattern::Variable(_), _) => true,
        (Pattern::Unary(op, pattern), Shape::Unary(own, inner)) => {
            *op == own && may_match(structures, pattern, inner)
        }
        (Pattern::Binary(op, patterns), Shape::Binary(own, parts)) if *op == own => {
            !structures.setting.postulates[own].is_strict()
                || (may_match(structures, &patterns[0], parts[0])
                    && may_match(structures, &patterns[1], parts[1]))
        }
        _ => false,
    }
}

fn bind(
    structures: &mut Structures<'_>,
    mut pending: SmallVec<[(&Pattern, Structure); 4]>,
    mut bindings: Bindings,
    found: &mut SmallVec<[Bindings; 1]>,
) -> Result<(), Stopped> {
    while let Some((pattern, structure)) = pending.pop() {
        match (pattern, structures[structure].shape) {
            (Pattern::Variable(number), _) => bindings[*number] = structure,
            (Pattern::Unary(op, pattern), Shape::Unary(own, inner)) if *op == own => {
                pending.push((pattern, inner))
            }
            (Pattern::Binary(op, patterns), Shape::Binary(own, parts)) if *op == own => {
                if structures.setting.postulates[own].is_strict() {
                    pending.extend(patterns.iter().zip(parts));
                    continue;
                }
                let members = structures.all_members(own, parts);
                for Selection { chosen, others, .. } in selections(structures, own, &members, true)? {
                    let mut pending = pending.clone();
                    pending.extend(
                        patterns.iter().zip([structures.row(own, &chosen), structures.row(own, &others)]),
                    );
                    bind(structures, pending, bindings.clone(), found)?;
                }
                return Ok(());
            }
            _ => return Ok(()),
        }
    }
    found.push(bindings);
    structures.spend(VISIT)
}

pub(super) fn instance(
    structures: &mut Structures<'_>,
    pattern: &Pattern,
    bindings: &[Structure],
) -> Structure {
    match pattern {
        Pattern::Variable(number) => bindings[*number],
        Pattern::Unary(op, inner) => {
            let inner = instance(structures, inner, bindings);
            structures.enclosed(*op, inner)
        }
        Pattern::Binary(op, parts) => {
            let parts = parts.each_ref().map(|part| instance(structures, part, bindings));
            structures.joined(*op, parts)
        }
    }
}
