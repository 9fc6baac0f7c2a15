//! Sorting works by the keys of a style, in the alphabet of the paper's language.

use std::cmp::Ordering;

use hayagriva::citationberg::taxonomy::Variable;
use hayagriva::citationberg::{
    LayoutRenderingElement as Element, Sort, SortDirection, SortKey, Text, TextTarget,
};
use icu_collator::Collator;

use super::names;
use super::processor::Processor;
use super::request::{ListedWork, Request, Section};
use super::style::CitationStyle;
use super::values::date_key;
use crate::sorting::StableSort;

/// Sorts indices into `works`. Those that no key tells apart keep their order.
pub(super) fn sort(
    indices: &mut [usize],
    works: &[ListedWork],
    by: &Sort,
    section: Section,
    processor: &Processor<'_>,
) {
    let locale = processor.style.code.0.parse().unwrap_or(icu_locale::Locale::UNKNOWN);
    let collator = Collator::try_new(locale.into(), Default::default()).ok();
    let compare =
        |a: &str, b: &str| collator.as_ref().map_or_else(|| a.cmp(b), |collator| collator.compare(a, b));
    // A later key is only made for the works that the earlier ones leave tied.
    let mut tied = vec![indices];
    for (rank, key) in by.keys.iter().enumerate() {
        let mut still_tied = Vec::new();
        for mut group in tied.into_iter().filter(|group| group.len() > 1) {
            let text = |&index: &usize| {
                let own =
                    works[index].work.sort_key.clone().filter(|_| rank == 0 && section == Section::List);
                let text = own.unwrap_or_else(|| key_text(key, &works[index].request(section), processor));
                (text.trim_start_matches(|c: char| !c.is_alphanumeric()).to_lowercase(), index)
            };
            let mut keyed: Vec<_> = group.iter().map(text).collect();
            keyed.stable_sort_by(|(a, _), (b, _)| {
                let is_descending = key.sort_direction() == SortDirection::Descending;
                a.is_empty()
                    .cmp(&b.is_empty())
                    .then_with(|| if is_descending { compare(b, a) } else { compare(a, b) })
            });
            group.iter_mut().zip(&keyed).for_each(|(place, (_, index))| *place = *index);
            for equal in keyed.chunk_by(|(a, _), (b, _)| compare(a, b) == Ordering::Equal) {
                still_tied.extend(group.split_off_mut(..equal.len()));
            }
        }
        tied = still_tied;
    }
}

fn key_text(key: &SortKey, request: &Request<'_>, processor: &Processor<'_>) -> String {
    let (target, limit) = match *key {
        SortKey::Variable { variable: Variable::Date(date), .. } => {
            return date_key(request, date, [true; 3]);
        }
        SortKey::Variable { variable: Variable::Name(role), .. } => {
            let demotion = processor.style.csl.settings.demote_non_dropping_particle;
            return request
                .work
                .names
                .get(&role)
                .map(|list| names::sort_key(list, usize::MAX, true, demotion))
                .unwrap_or_default();
        }
        SortKey::Variable { variable, .. } => (variable.into(), (None, None)),
        SortKey::MacroName { ref name, names_min, names_use_first, .. } => {
            (TextTarget::Macro { name: name.clone() }, (names_min, names_use_first))
        }
    };
    let mut text = String::new();
    let specialised = processor.specialise(&[Element::Text(Text::with_target(target))], request, Some(limit));
    write(&specialised.elements, processor.style, &mut text);
    text
}

fn write(elements: &[Element], style: &CitationStyle, out: &mut String) {
    for element in elements {
        match element {
            Element::Group(group) => write(&group.children, style, out),
            Element::Text(Text { target: TextTarget::Value { val }, .. }) => out.extend([val, "\t"]),
            Element::Text(Text { target: TextTarget::Term { term, form, .. }, .. }) => {
                out.extend([
                    style.term(*term, *form).and_then(|term| term.single()).unwrap_or_default(),
                    "\t",
                ]);
            }
            _ => {}
        }
    }
}
