//! A paper as an editor needs it: parsed and indexed, with nothing searched for.

use std::sync::Arc;

use super::ast::Inline;
use super::ast::walk::{Visitor, walk_inline};
use super::bib::{BibliographyFile, Library};
use super::parse::{self, Draft, LgText};
use super::resolve::bibliographies;
use super::settings::Settings;
use super::world::{World, beside, is_latex};
use super::{check, drafts, latex};
use crate::diagnostic::{Source, Span, line_start};
use crate::lang::{Index, Probe, Reply};
use crate::logic::Signified;

pub(crate) struct Inspected<'a> {
    pub(crate) index: Index,
    /// Those of references and citations.
    pub(crate) keys: Vec<Span>,
    /// The ids that the author has given.
    pub(crate) labels: Vec<String>,
    pub(crate) source: Arc<Source>,
    pub(crate) world: &'a dyn World,
    draft: Draft,
    lg: LgText,
    settings: Settings,
}

pub(crate) struct CitableWork {
    pub(crate) key: String,
    pub(crate) span: Span,
    /// In the `.bib` format.
    pub(crate) entry: String,
}

impl<'a> Inspected<'a> {
    pub(crate) fn new(source: &Arc<Source>, world: &'a dyn World, settings: &Settings) -> Self {
        let settings = Settings { without_solutions: false, ..settings.clone() };
        let (draft, lg, keys, labels) = if is_latex(source.path()) {
            let (draft, lg) = parse::latex_paper(&latex::expand(source, world), false);
            let whole = draft.source.span(0..draft.source.text().len());
            let labels =
                arguments(&whole, |name| name == "label").iter().map(|own| own.text().to_owned()).collect();
            (draft, lg, arguments(&whole, takes_keys), labels)
        } else {
            let ((mut draft, lg, _), mut keys) =
                (drafts::of_markdown(source, world, &settings), Keys(Vec::new()));
            draft.visit(&mut keys);
            let labels = draft.ids.keys().cloned().collect();
            (draft, lg, keys.0, labels)
        };
        let (index, _) = check::inspect(&draft, &lg, world, &settings, None);
        Self { index, keys, labels, source: Arc::clone(source), world, draft, lg, settings }
    }

    /// The same paper, as it is among other files.
    pub(crate) fn in_world<'w>(&self, world: &'w dyn World) -> Inspected<'w> {
        let source = world.source(self.source.path()).unwrap_or_else(|_| Arc::clone(&self.source));
        Inspected::new(&source, world, &self.settings)
    }

    /// Checks one statement, with the lemmas that it needs.
    pub(crate) fn reply(&self, probe: Probe) -> Reply {
        check::inspect(&self.draft, &self.lg, self.world, &self.settings, Some(probe)).1.unwrap_or_default()
    }

    pub(crate) fn book_has_symbol_for(&self, signified: &Signified) -> bool {
        self.settings.checking.notation.symbolism.glyph(signified).is_some()
    }

    pub(crate) fn is_latex(&self) -> bool {
        is_latex(self.draft.source.path())
    }

    pub(crate) fn works(&self) -> Vec<CitableWork> {
        let (source, world) = (&self.draft.source, self.world);
        let files = if self.is_latex() {
            let names = arguments(&source.span(0..source.text().len()), |name| {
                matches!(name, "bibliography" | "addbibresource")
            });
            let read = |name: &Span| {
                let name = format!("{}.bib", name.text().trim_end_matches(".bib"));
                world.source(&beside(world, source.path(), &name)).ok().map(BibliographyFile::new)
            };
            names.iter().filter_map(read).collect()
        } else {
            bibliographies::files(&self.draft.front.citations, &self.settings, source, world, &mut Vec::new())
        };
        let work = |(key, span, entry): (&str, Span, &str)| CitableWork {
            key: key.into(),
            span,
            entry: entry.into(),
        };
        Library::new(&files, "en").entries().map(work).collect()
    }
}

/// Whether this command of LaTeX refers or cites.
pub(crate) fn takes_keys(command: &str) -> bool {
    command.ends_with("ref") && command != "href" || command.to_lowercase().contains("cite")
}

/// What stands between commas in the braces after each command that `is_wanted`, outside comments.
fn arguments(within: &Span, is_wanted: impl Fn(&str) -> bool) -> Vec<Span> {
    let (text, mut found) = (within.text(), Vec::new());
    for (at, _) in text.match_indices('\\') {
        let rest = text[at + 1..].trim_start_matches(|letter: char| letter.is_ascii_alphabetic());
        if !is_wanted(&text[at + 1..text.len() - rest.len()])
            || text[line_start(text, at)..at].replace("\\%", "").contains('%')
        {
            continue;
        }
        let mut rest = rest.trim_start_matches('*');
        while let Some((_, after)) = rest.strip_prefix('[').and_then(|own| own.split_once(']')) {
            rest = after;
        }
        let Some((inside, _)) = rest.strip_prefix('{').and_then(|own| own.split_once('}')) else { continue };
        let mut start = within.range.start + text.len() - rest.len() + 1;
        for part in inside.split(',') {
            let first = start + part.len() - part.trim_start().len();
            found.push(within.source.span(first..first + part.trim().len()).origin());
            start += part.len() + 1;
        }
    }
    found
}

struct Keys(Vec<Span>);

impl Visitor for Keys {
    fn inline(&mut self, inline: &mut Inline) {
        match inline {
            Inline::Citation(citation) => {
                let (Span { source, range }, mut done) = (&citation.span, 0);
                for key in citation.works.iter().map(|own| &own.key) {
                    let rest = &citation.span.text()[done..];
                    let Some(at) = rest.find('@').and_then(|sign| Some(sign + rest[sign..].find(key)?))
                    else {
                        break;
                    };
                    done += at + key.len();
                    self.0.push(source.span(range.start + done - key.len()..range.start + done).origin());
                }
            }
            Inline::Raw(raw) => self.0.extend(arguments(&raw.span, takes_keys)),
            _ => walk_inline(self, inline),
        }
    }
}
