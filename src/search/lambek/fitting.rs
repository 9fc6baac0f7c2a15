//! Whether a structure is one that the phrase allows.

use std::ops::Range;

use smallvec::SmallVec;

use super::brackets::{Bracket, Content};
use super::operators::Op;
use super::structures::{Members, Shape, Structure, Structures};
use crate::search::budget::{Stopped, VISIT};

/// A part of the phrase.
#[derive(Clone, Copy)]
pub(super) enum Place<'a> {
    One(&'a Bracket),
    /// Neighbours in a row.
    Items(&'a [Bracket]),
}

/// One step in matching a structure with a place: what is left to match.
#[derive(Clone, Copy)]
pub(super) enum Way<'a> {
    Done,
    Within(Place<'a>),
    Enclosed(Structure, Place<'a>),
    Divided([(Structure, Place<'a>); 2]),
}

impl Place<'_> {
    fn words(self) -> Range<u32> {
        match self {
            Self::One(bracket) => bracket.words.clone(),
            Self::Items(items) => items[0].words.start..items[items.len() - 1].words.end,
        }
    }
}

/// The positions of its words, if they leave none out.
pub(super) fn span(structures: &Structures<'_>, structure: Structure) -> Option<Range<u32>> {
    let facts = &structures[structure];
    (facts.words > 0 && facts.extent.first + facts.words == facts.extent.last + 1)
        .then(|| facts.extent.first..facts.extent.last + 1)
}

/// The product as that of the words before a position and of the rest.
fn cut(
    structures: &mut Structures<'_>,
    op: Op,
    parts: [Structure; 2],
    position: u32,
) -> Option<[Structure; 2]> {
    let members = structures.all_members(op, parts);
    let is_before = |member: Structure| structures[member].extent.first < position;
    let (before, after): (Members, Members) = members.iter().copied().partition(|&member| is_before(member));
    let is_cut = !before.is_empty()
        && !after.is_empty()
        && before.iter().all(|&member| structures[member].extent.last < position)
        && (structures.setting.postulates[op].commutation.is_some() || members.starts_with(&before));
    is_cut.then(|| [structures.row(op, &before), structures.row(op, &after)])
}

/// If any way to divide a row leads to a match, all do. So one is given, at the `preferred` position if that can be.
pub(super) fn ways<'a>(
    structures: &mut Structures<'_>,
    structure: Structure,
    place: Place<'a>,
    preferred: Option<u32>,
) -> SmallVec<[Way<'a>; 2]> {
    let (facts, postulates) = (structures[structure], &structures.setting.postulates);
    let mut ways = SmallVec::new();
    let words = place.words();
    if facts.has_hypotheses
        || facts.has_parts
        || span(structures, structure).unwrap_or(words.end..words.end) != words
    {
        return ways;
    }
    let items = match place {
        Place::Items(items) => items,
        Place::One(Bracket { content, .. }) => {
            ways.extend(match (content, facts.shape) {
                (Content::Word, Shape::Leaf(_) | Shape::Words(..)) => Some(Way::Done),
                (Content::Constant(wanted), Shape::Constant(own)) if *wanted == own => Some(Way::Done),
                (Content::Row(items), _) => Some(Way::Within(Place::Items(items))),
                (Content::Joined(wanted, parts), Shape::Unary(op, inner)) if *wanted == op => {
                    Some(Way::Enclosed(inner, Place::One(&parts[0])))
                }
                (Content::Joined(wanted, parts), Shape::Binary(op, own)) if *wanted == op => {
                    let own = if postulates[op].is_strict() {
                        Some(own)
                    } else {
                        cut(structures, op, own, parts[1].words.start)
                    };
                    own.map(|own| Way::Divided([0, 1].map(|index| (own[index], Place::One(&parts[index])))))
                }
                _ => None,
            });
            return ways;
        }
    };
    if let [item] = items {
        ways.push(Way::Within(Place::One(item)));
    }
    match facts.shape {
        Shape::Words(..) if items.len() > 1 => ways.push(Way::Done),
        Shape::Unary(op, inner) if postulates[op].is_external => ways.push(Way::Enclosed(inner, place)),
        Shape::Binary(op, parts) if postulates[op].is_external => {
            let position = preferred.unwrap_or(structures[parts[1]].extent.first);
            let preferred = items.binary_search_by_key(&position, |item| item.words.start).ok();
            let divide = |index: usize| {
                let [left, right] = cut(structures, op, parts, items[index].words.start)?;
                Some(Way::Divided([
                    (left, Place::Items(&items[..index])),
                    (right, Place::Items(&items[index..])),
                ]))
            };
            ways.extend(preferred.into_iter().chain(1..items.len()).find_map(divide));
        }
        _ => {}
    }
    ways
}

impl Way<'_> {
    /// Whether what is left of `structure` matches.
    pub(super) fn fits(self, structures: &mut Structures<'_>, structure: Structure) -> Result<bool, Stopped> {
        match self {
            Self::Done => Ok(true),
            Self::Within(place) => fits(structures, structure, place),
            Self::Enclosed(inner, place) => fits(structures, inner, place),
            Self::Divided([left, right]) => {
                Ok(fits(structures, left.0, left.1)? && fits(structures, right.0, right.1)?)
            }
        }
    }
}

pub(super) fn fits(
    structures: &mut Structures<'_>,
    structure: Structure,
    place: Place<'_>,
) -> Result<bool, Stopped> {
    structures.spend(VISIT)?;
    for way in ways(structures, structure, place, None) {
        if way.fits(structures, structure)? {
            return Ok(true);
        }
    }
    Ok(false)
}

pub(super) fn fits_phrase(structures: &mut Structures<'_>, structure: Structure) -> Result<bool, Stopped> {
    fits(structures, structure, Place::One(&structures.setting.brackets.whole))
}

/// The innermost bracket that has all these words, which are several.
fn bracket_around<'a>(bracket: &'a Bracket, words: &Range<u32>) -> &'a Bracket {
    let (Content::Row(items) | Content::Joined(_, items)) = &bracket.content else { return bracket };
    let first = items.get(items.partition_point(|item| item.words.end <= words.start));
    first.filter(|item| words.end <= item.words.end).map_or(bracket, |item| bracket_around(item, words))
}

/// Its items, if it is a row.
pub(super) fn row_around<'a>(bracket: &'a Bracket, words: &Range<u32>) -> Option<&'a [Bracket]> {
    if let Content::Row(items) = &bracket_around(bracket, words).content { Some(items) } else { None }
}

/// The items of a row that have just these of its words.
pub(super) fn items_of<'a>(row: &'a [Bracket], words: &Range<u32>) -> Option<Place<'a>> {
    let first = row.partition_point(|item| item.words.end <= words.start);
    let place = Place::Items(&row[first..row.partition_point(|item| item.words.start < words.end)]);
    (place.words() == *words).then_some(place)
}

/// The innermost place that has just these words, which are several.
pub(super) fn place_of<'a>(bracket: &'a Bracket, words: &Range<u32>) -> Option<Place<'a>> {
    let bracket = bracket_around(bracket, words);
    match &bracket.content {
        Content::Row(row) => items_of(row, words),
        _ => (bracket.words == *words).then_some(Place::One(bracket)),
    }
}
