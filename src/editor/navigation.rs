//! From a name to its declarations, and to all its uses.

use rustc_hash::FxHashSet;

use crate::diagnostic::{Place, Span};
use crate::lang::{DeclaredId, Mention, NameKind};
use crate::paper::{CitableWork, Inspected};

/// A name of `lg` where it stands, which may be in prose.
pub(super) struct Named<'a> {
    pub(super) span: Span,
    pub(super) mention: &'a Mention,
}

/// One place where something is named.
#[derive(Clone)]
pub(crate) struct Use {
    pub(crate) span: Span,
    pub(crate) is_declaration: bool,
}

pub(super) fn named_at<'a>(paper: &'a Inspected<'_>, place: &Place) -> Option<Named<'a>> {
    if let Some(mention) = paper.index.mention_at(place) {
        return Some(Named { span: mention.span.clone(), mention });
    }
    let key = paper.keys.iter().find(|key| key.touches(place))?;
    Some(Named { span: key.clone(), mention: paper.index.mentions_of(referred(paper, key)?).next()? })
}

/// The sentence that a key in prose refers to.
fn referred(paper: &Inspected<'_>, key: &Span) -> Option<DeclaredId> {
    paper.index.proof_named(key.text()).filter(|_| !is_label(paper, key))
}

fn is_label(paper: &Inspected<'_>, key: &Span) -> bool {
    paper.labels.iter().any(|label| label == key.text())
}

/// A key that its own paper does not know refers to another of the book.
pub(super) fn leads_to_other_paper(paper: &Inspected<'_>, key: &Span) -> bool {
    !is_label(paper, key)
        && paper.index.proof_named(key.text()).is_none()
        && !paper.is_latex()
        && paper.works().iter().all(|work| work.key != key.text())
}

pub(super) fn work_at(paper: &Inspected<'_>, place: &Place) -> Option<(Span, CitableWork)> {
    let key = paper.keys.iter().find(|key| key.touches(place))?;
    Some((key.clone(), paper.works().into_iter().find(|work| work.key == key.text())?))
}

/// The name at `place`, if it can be renamed.
pub(crate) fn name_at(paper: &Inspected<'_>, place: &Place) -> Option<Span> {
    named_at(paper, place).map(|own| own.span)
}

pub(crate) fn definitions(paper: &Inspected<'_>, place: &Place) -> Vec<Span> {
    match named_at(paper, place) {
        Some(Named { mention, .. }) => {
            paper.index.declarations_of(mention).map(|own| own.span.clone()).collect()
        }
        None => Vec::from_iter(work_at(paper, place).map(|(_, work)| work.span)),
    }
}

/// All that names the same as what stands at `place` in the first of `papers`. A file that several grammars or papers
/// import ties their names together.
pub(crate) fn uses(papers: &[Inspected<'_>], place: &Place) -> Vec<Use> {
    let Some(Named { mention, .. }) = papers.first().and_then(|first| named_at(first, place)) else {
        return Vec::new();
    };
    let meant = &papers[0].index[mention.declared];
    let is_alike = |paper: &Inspected<'_>, own: &Mention| {
        let declared = &paper.index[own.declared];
        (declared.kind, &declared.name) == (meant.kind, &meant.name)
    };
    let mut others: Vec<(usize, &Mention)> = (papers.iter().enumerate())
        .flat_map(|(number, paper)| {
            paper.index.mentions.iter().filter(|own| is_alike(paper, own)).map(move |own| (number, own))
        })
        .collect();
    let (mut places, mut tied, mut all) =
        (FxHashSet::default(), FxHashSet::from_iter([(0, mention.declared)]), Vec::new());
    loop {
        let is_tied = |(number, own): &mut (usize, &Mention)| {
            tied.contains(&(*number, own.declared)) || places.contains(&own.span.place())
        };
        let found: Vec<_> = others.extract_if(.., is_tied).collect();
        if found.is_empty() {
            break;
        }
        for (number, Mention { span, declared, is_declaration, .. }) in found {
            tied.insert((number, *declared));
            all.extend(
                places
                    .insert(span.place())
                    .then(|| Use { span: span.clone(), is_declaration: *is_declaration }),
            );
        }
    }
    for (number, paper) in papers.iter().enumerate().filter(|_| meant.kind == NameKind::Proof) {
        let mut keys = paper.keys.iter().filter(|key| key.text() == &*meant.name).peekable();
        let refers = keys.peek().is_some_and(|key| match referred(paper, key) {
            Some(own) => tied.contains(&(number, own)),
            None => leads_to_other_paper(paper, key),
        });
        let keys = keys.filter(|key| refers && places.insert(key.place()));
        all.extend(keys.map(|key| Use { span: key.clone(), is_declaration: false }));
    }
    all
}
