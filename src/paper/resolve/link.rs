//! Links and references between the papers of a book.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};

use crate::diagnostic::{Diagnostic, nearest};
use crate::paper::ast::{
    Destination, Document, Pending, Reference, Resolved, TargetKind, Versions, WriterFormat, id_prefix, plain,
};
use crate::paper::path::tidy;
use crate::paper::world::{has_extension, is_paper};

/// The page has these ids beside the paper's own.
const PAGE_ID_PREFIXES: [&str; 4] = ["lg-", "lgbook-", "fn-", "fnref-"];
/// How many of a paper's dead links get a suggestion, which takes a search through all names.
const MAX_SUGGESTIONS: usize = 20;

/// What linking found for one paper.
#[derive(Debug, Default)]
pub(crate) struct Linked {
    /// All its dead links and references, also those that an earlier call reported.
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Whether any link or reference now differs, so that the paper must be rendered again.
    pub(crate) changed: bool,
}

/// Resolves the links and references between the papers of a book, and gives a result for each. It
/// touches no file, and can be called again after any paper was read anew, added or removed.
pub(crate) fn link(papers: &mut [&mut Versions]) -> Vec<Linked> {
    // A number that depends on the format does so also in the papers that refer to it.
    let are_apart = papers.iter().any(|paper| matches!(paper, Versions::Apart(_)));
    papers.iter_mut().filter(|_| are_apart).for_each(|paper| paper.set_apart());
    let mut results: Vec<_> = papers.iter().map(|_| Linked::default()).collect();
    for format in WriterFormat::ALL.into_iter().take(if are_apart { usize::MAX } else { 1 }) {
        let mut documents: Vec<_> = papers.iter_mut().map(|paper| paper.get_mut(format)).collect();
        for (result, own) in results.iter_mut().zip(link_documents(&mut documents)) {
            result.diagnostics.extend(own.diagnostics);
            result.changed |= own.changed;
        }
    }
    results
}

fn link_documents(papers: &mut [&mut Document]) -> Vec<Linked> {
    let index = PaperIndex::new(papers.iter().map(|paper| &**paper).collect());
    let outcomes: Vec<_> = index.papers.iter().map(|paper| index.outcome(paper)).collect();
    papers.iter_mut().zip(outcomes).map(|(paper, outcome)| outcome.apply(paper)).collect()
}

/// What a paper's pending links and open references come to, in order.
#[derive(Default)]
struct Outcome {
    destinations: Vec<Destination>,
    targets: Vec<Option<Resolved>>,
    diagnostics: Vec<Diagnostic>,
}

impl Outcome {
    fn apply(self, paper: &mut Document) -> Linked {
        let mut changed = false;
        for ((id, _), destination) in paper.links.pending.iter().zip(self.destinations) {
            changed |= paper.links.destinations[id.0] != destination;
            paper.links.destinations[id.0] = destination;
        }
        let open = paper.references.iter_mut().filter(|reference| reference.if_missing.is_some());
        for (reference, target) in open.zip(self.targets) {
            changed |= reference.target != target;
            reference.target = target;
        }
        Linked { diagnostics: self.diagnostics, changed }
    }
}

/// The papers, by their paths and by the names that are wanted of them.
struct PaperIndex<'a> {
    papers: Vec<&'a Document>,
    /// A paper is also under its path without the extension.
    by_path: FxHashMap<PathBuf, &'a Document>,
    by_name: FxHashMap<&'a str, Vec<&'a Document>>,
    /// A sentence that has an error has no number either. That error is enough.
    failed: FxHashSet<&'a str>,
}

impl<'a> PaperIndex<'a> {
    fn new(papers: Vec<&'a Document>) -> Self {
        let open = papers.iter().flat_map(|paper| &paper.references).filter(|own| own.if_missing.is_some());
        let mut by_name: FxHashMap<_, _> =
            open.map(|reference| (reference.key.as_str(), Vec::new())).collect();
        let mut by_path = FxHashMap::default();
        for &paper in &papers {
            let path = tidy(paper.source.path());
            by_path.extend([(path.with_extension(""), paper), (path, paper)]);
            for name in paper.targets.named.keys().take(if by_name.is_empty() { 0 } else { usize::MAX }) {
                by_name.get_mut(name.as_str()).into_iter().for_each(|owners| owners.push(paper));
            }
        }
        let failed = papers.iter().flat_map(|paper| &paper.derivations.failed).map(|name| &**name).collect();
        Self { papers, by_path, by_name, failed }
    }

    fn outcome(&self, paper: &Document) -> Outcome {
        let mut outcome = Outcome::default();
        for (_, link) in &paper.links.pending {
            let destination = self.destination(link, paper, &mut outcome.diagnostics);
            outcome.destinations.push(destination.unwrap_or_else(|| Destination::Url(link.url.clone())));
        }
        for reference in &paper.references {
            let mut target = reference.target.as_ref();
            if reference.if_missing.is_some() {
                outcome.targets.push(self.target(reference, paper, &mut outcome.diagnostics));
                target = outcome.targets.last().and_then(Option::as_ref);
            }
            if target.is_some_and(|target| target.kind == TargetKind::Anchor) {
                outcome.diagnostics.push(without_number(reference));
            }
        }
        outcome
    }

    fn destination(
        &self,
        link: &Pending,
        from: &Document,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Destination> {
        let warning =
            |why: String| Diagnostic::warning(link.span.clone(), format!("dead link `{}`: {why}", link.url));
        let Some(paper) = link.path.as_ref().map_or(Some(from), |path| self.paper_at(path)) else {
            match &link.if_missing {
                // A paper that is checked by itself may well belong to a book.
                None if self.papers.len() == 1 => {}
                None => diagnostics.push(warning("that is no paper of this book".into())),
                Some(missing) => diagnostics.push(missing.clone()),
            }
            return None;
        };
        let anchors = &paper.targets.anchors;
        let alias = link.anchor.as_ref().filter(|id| !anchors.contains(*id));
        let wanted = alias.and_then(|id| paper.targets.aliases.get(id)).or(link.anchor.as_ref());
        let is_known =
            |id: &&String| anchors.contains(*id) || PAGE_ID_PREFIXES.iter().any(|p| id.starts_with(p));
        if let Some(dead) = wanted.filter(|id| !is_known(id)) {
            let suggest = diagnostics.len() < MAX_SUGGESTIONS;
            let near = suggest.then(|| nearest(dead, anchors.iter().map(String::as_str))).flatten();
            let warning = warning(format!("nothing there has the id `{dead}`"));
            diagnostics
                .push(near.into_iter().fold(warning, |warning, near| warning.suggest("#", dead, near)));
        }
        let anchor = wanted.filter(is_known).cloned();
        match anchor {
            Some(id) if std::ptr::eq(paper, from) => Some(Destination::Anchor(id)),
            _ if link.path.is_none() => None,
            anchor => Some(Destination::Paper { path: paper.source.path().to_owned(), anchor }),
        }
    }

    /// A link may name a paper's source, its page, or the folder whose index it is.
    fn paper_at(&self, path: &Path) -> Option<&'a Document> {
        let path = tidy(path);
        let page = if has_extension(&path, "html") { path.with_extension("") } else { path.clone() };
        let folder = if page.ends_with("index") { page.with_file_name("") } else { page.clone() };
        let indices = [folder.join("index"), folder.join("README")].into_iter().filter(|_| !is_paper(&path));
        std::iter::once(page).chain(indices).find_map(|path| self.by_path.get(&path).copied())
    }

    fn target(
        &self,
        reference: &Reference,
        from: &Document,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Resolved> {
        let owner = match self.by_name.get(reference.key.as_str()).map_or(&[][..], Vec::as_slice) {
            [owner] => owner,
            [] if self.failed.contains(reference.key.as_str()) => return None,
            [] => {
                diagnostics.extend(reference.if_missing.clone());
                return None;
            }
            [first, second, ..] => {
                let message =
                    format!("`@{}` is ambiguous: several other papers have that name", reference.key);
                let [first, second] = [first, second].map(|paper| paper.source.path().display());
                let hint = format!("it is in `{first}` and in `{second}`");
                diagnostics.push(Diagnostic::warning(reference.span.clone(), message).hint(hint));
                return None;
            }
        };
        let mut resolved = owner.targets.resolve(&reference.key, &reference.wording, &from.meta.language)?;
        // Each paper has a "Section 1".
        if resolved.before.starts_with(char::is_alphabetic) && !owner.meta.title.is_empty() {
            resolved.after += &format!(" (“{}”)", plain(&owner.meta.title));
        }
        Some(Resolved { paper: Some(owner.source.path().to_owned()), ..resolved })
    }
}

fn without_number(reference: &Reference) -> Diagnostic {
    let message = format!("`{}` has no number, so the reference shows its label", reference.key);
    let hint = match id_prefix(&reference.key) {
        Some("fig") => {
            "an image is a figure only as a paragraph by itself, or in a `::: {#fig:id}` div".to_owned()
        }
        _ => format!("to link to it, write `[text](#{})`", reference.key),
    };
    Diagnostic::warning(reference.span.clone(), message).hint(hint)
}
