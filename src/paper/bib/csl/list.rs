//! The list of works.

use rustc_hash::FxHashSet;

use super::citation::Composer;
use super::processor::Processor;
use super::request::{Authors, ListedWork, Request, Section};
use super::rich::AddLink;
use crate::paper::ast::{BibliographyEntry, plain};

/// What citations link to.
pub(super) fn ids(works: &[ListedWork]) -> Vec<String> {
    let mut taken = FxHashSet::default();
    let id = |(index, listed): (usize, &ListedWork)| {
        let id = format!(
            "ref-{}",
            listed.work.key.replace(|c: char| !c.is_alphanumeric() && !":._".contains(c), "-")
        );
        if taken.insert(id.clone()) { id } else { format!("{id}-{index}") }
    };
    works.iter().enumerate().map(id).collect()
}

/// An entry for each of `ids`.
pub(super) fn entries(
    works: &[ListedWork],
    ids: &[String],
    processor: &Processor<'_>,
    links: &dyn AddLink,
) -> Vec<BibliographyEntry> {
    processor.in_parallel(ids.len(), |processor, index| {
        entry(&works[index], works[..index].last(), &ids[index], &mut Composer { processor, links })
    })
}

fn entry(
    listed: &ListedWork,
    before: Option<&ListedWork>,
    id: &str,
    composer: &mut Composer<'_, '_>,
) -> BibliographyEntry {
    let (mut request, cited) = (listed.request(Section::List), listed.request(Section::Citation));
    let processor = &mut *composer.processor;
    let list = processor.style.csl.bibliography.as_ref();
    if let Some(dash) = list.and_then(|list| list.subsequent_author_substitute.as_deref())
        && before.is_some_and(|before| have_same_authors(before, listed, processor))
    {
        request.authors = Authors::Replaced(dash);
    }
    let (label, text) = processor.entry(&request, composer.links);
    let authors = processor.authors(&cited);
    let is_long = listed.work.creators().is_some_and(|list| list.names.len() > 1);
    let all_authors =
        if is_long { processor.authors(&Request { names_all: true, ..cited }) } else { authors.clone() };
    let (key, year) = (listed.work.key.clone(), composer.year(&cited));
    BibliographyEntry { key, id: id.to_owned(), label, text, authors, all_authors, year }
}

fn have_same_authors(one: &ListedWork, other: &ListedWork, processor: &mut Processor<'_>) -> bool {
    let [one, other] = [one, other].map(|listed| {
        let request = Request { authors: Authors::Alone, names_all: true, ..listed.request(Section::List) };
        plain(&processor.work(&request, None).text)
    });
    !one.is_empty() && one == other
}
