//! Forgetting how words are bracketed once that is final, so that proofs which differ only there
//! have one structure.

use rustc_hash::FxHashMap;

use super::fitting::{Place, fits, items_of, place_of, row_around, span};
use super::operators::Op;
use super::structures::{Members, Shape, Structure, Structures};
use crate::search::budget::Stopped;

#[derive(Default)]
pub(super) struct Packer(FxHashMap<Structure, Option<Structure>>);

impl Packer {
    /// There is none if the structure can be no part of a proof of the phrase.
    pub(super) fn packed(
        &mut self,
        structures: &mut Structures<'_>,
        structure: Structure,
    ) -> Result<Option<Structure>, Stopped> {
        let facts = structures[structure];
        if facts.is_disordered {
            return Ok(None);
        }
        if facts.words == 0 || matches!(facts.shape, Shape::Words(..)) {
            return Ok(Some(structure));
        }
        if let Some(&known) = self.0.get(&structure) {
            return Ok(known);
        }
        let packed = match facts.shape {
            Shape::Unary(op, inner) => {
                self.packed(structures, inner)?.map(|inner| structures.enclosed(op, inner))
            }
            Shape::Binary(op, parts) => self.product(structures, op, parts)?,
            _ => Some(structures.of(Shape::Words(facts.extent.first, facts.extent.last))),
        };
        self.0.insert(structure, packed);
        Ok(packed)
    }

    fn product(
        &mut self,
        structures: &mut Structures<'_>,
        op: Op,
        parts: [Structure; 2],
    ) -> Result<Option<Structure>, Stopped> {
        let postulates = &structures.setting.postulates;
        let (traits, is_host) = (postulates[op], postulates.host == Some(op));
        let is_packable = traits.is_inert || (traits.is_infix && postulates.host.is_some());
        let mut members = Members::new();
        for member in structures.all_members(op, parts) {
            let Some(member) = self.packed(structures, member)? else { return Ok(None) };
            let is_inert =
                |own: &Structure| is_packable && structures[*own].is_inert && structures[member].is_inert;
            if let Some(last) = members.last_mut().filter(|last| is_inert(last)) {
                let pair = structures.row(op, &[*last, member]);
                let place = span(structures, pair)
                    .and_then(|words| place_of(&structures.setting.brackets.whole, &words));
                let is_constituent = place.map_or(Ok(false), |place| fits(structures, pair, place))?;
                if is_constituent && matches!(place, Some(Place::Items(_))) {
                    *last = structures
                        .of(Shape::Words(structures[pair].extent.first, structures[pair].extent.last));
                    continue;
                }
                if !is_constituent && is_host {
                    return Ok(Some(flattened(structures, op, pair)?.unwrap_or(pair)));
                }
                if !is_constituent && traits.is_inert && traits.association.is_none() {
                    return Ok(None);
                }
            }
            members.push(member);
        }
        Ok(Some(structures.product(op, &members)))
    }
}

/// One form for the host's bracketings of some items of a row, which leave room for infixes: its spans, branching
/// to the right. A word that floats could tell those bracketings apart by where it stops.
fn flattened(
    structures: &mut Structures<'_>,
    host: Op,
    whole: Structure,
) -> Result<Option<Structure>, Stopped> {
    let (setting, extent) = (structures.setting, structures[whole].extent);
    let row = row_around(&setting.brackets.whole, &(extent.first..extent.last + 1));
    let is_allowed = setting.postulates[host].is_external && setting.order.floating_words() == 0;
    let Some(row) = row.filter(|_| is_allowed) else { return Ok(None) };
    let (mut pending, mut spans) = (vec![whole], Members::new());
    while let Some(part) = pending.pop() {
        let Some(words) = span(structures, part) else {
            let Some([left, right]) = structures.operands(host, part) else { return Ok(None) };
            pending.extend([right, left]);
            continue;
        };
        let last = spans.last().map(|&last| structures[last].extent);
        let Some(place) = items_of(row, &words) else { return Ok(None) };
        if last.is_some_and(|last| last.last >= words.start) || !fits(structures, part, place)? {
            return Ok(None);
        }
        match last.filter(|last| last.last + 1 == words.start) {
            Some(last) => {
                spans.pop();
                spans.push(structures.of(Shape::Words(last.first, words.end - 1)));
            }
            None => spans.push(part),
        }
    }
    Ok(Some(structures.row(host, &spans)))
}
