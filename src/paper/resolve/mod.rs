//! From a checked draft to a document: files, the title, footnotes, numbers, references and citations.

pub(super) mod bibliographies;
mod examples;
mod files;
mod headings;
mod link;
mod mentions;
mod notes;
mod numbering;
mod parts;
mod raw_labels;
mod visibility;
mod works_cited;

use std::mem::take;

use rustc_hash::FxHashSet;

use self::examples::Examples;
pub(crate) use self::link::link;
use self::mentions::Mentions;
use self::numbering::Numbering;
use super::ast::walk::Visitor;
use super::ast::{
    Bibliography, Block, Document, Heading, Meta, TargetKind, Targets, WriterFormat, id_prefix, plain,
};
use super::bib::{CitationStyle, Library, Occurrence};
use super::check::Checked;
use super::parse::{Draft, FrontMatter, is_unmarked_html};
use super::settings::Settings;
use super::world::World;
use crate::diagnostic::Diagnostic;

pub(super) fn resolve(
    mut draft: Draft,
    Checked { tally, derivations, extracts }: Checked,
    format: WriterFormat,
    world: &dyn World,
    settings: &Settings,
) -> (Document, Vec<Diagnostic>) {
    if draft.hides_content {
        visibility::keep_shown(&mut draft, format);
    }
    let (links, assets) = files::find(&mut draft, format, world, settings);
    let Draft { source, mut meta, mut front, mut blocks, notes, macros, ids, mut diagnostics, .. } = draft;
    meta.language =
        front.language.take().or_else(|| settings.language.clone()).unwrap_or_else(|| "en".into());
    (meta.contents, meta.latex) = (front.contents, take(&mut front.latex));
    lift_title(&mut meta, &mut blocks);
    let notes = notes::ordered(notes, &mut meta, &mut blocks, &mut diagnostics);
    let title_notes = notes::in_title(&mut meta);
    let (bibliography, references, targets) = (Bibliography::default(), Vec::new(), Targets::default());
    let document = Document {
        source,
        meta,
        blocks,
        notes,
        macros,
        bibliography,
        assets,
        title_notes,
        without_solutions: settings.without_solutions,
        tally,
        derivations,
        extracts,
        manuscript: None,
        links,
        references,
        targets,
    };
    let mut resolver = Resolver { document, front, world, settings, diagnostics };
    resolver.run(ids.into_iter().filter(|(_, shown)| shown.contains(format)).map(|(id, _)| id).collect());
    (resolver.document, resolver.diagnostics)
}

/// A heading with a `#sec:` id wants a number, and so stays a section.
fn lift_title(meta: &mut Meta, blocks: &mut Vec<Block>) {
    let is_top = |block: &Block| matches!(block, Block::Heading(heading) if heading.level == 1);
    let first = blocks
        .iter()
        .position(|block| !matches!(block, Block::Raw(raw) if !raw.bare && !is_unmarked_html(raw)))
        .unwrap_or(0);
    let [Block::Heading(Heading { level: 1, id, content, number, .. }), rest @ ..] = &mut blocks[first..]
    else {
        return;
    };
    let is_title = meta.title.is_empty() || plain(&meta.title) == plain(content) && id.is_empty();
    if is_title && id_prefix(id) != Some("sec") && !content.is_empty() && !rest.iter().any(is_top) {
        (meta.title, meta.title_id) = (take(content), Some(take(id)));
        meta.is_unnumbered = number.is_none();
        blocks.remove(first);
    }
}

struct Resolver<'a> {
    document: Document,
    front: FrontMatter,
    world: &'a dyn World,
    settings: &'a Settings,
    diagnostics: Vec<Diagnostic>,
}

impl Resolver<'_> {
    fn run(&mut self, ids: FxHashSet<String>) {
        let (examples, positions) = self.number(ids);
        let (source, language) = (self.document.source.clone(), self.document.meta.language.clone());
        let own = take(&mut self.front.citations);
        let files = bibliographies::files(&own, self.settings, &source, self.world, &mut self.diagnostics);
        let may_cite = !positions.is_empty()
            || !own.uncited.is_empty()
            || !files.is_empty()
                && ["cite", "Cite", "bibentry"].iter().any(|word| source.text().contains(word));
        let mut library = Library::new(if may_cite { &files } else { &[] }, &language);
        let citations = self.resolve_mentions(&mut library, &examples, positions);
        let diagnostics = &mut self.diagnostics;
        works_cited::list_uncited(&mut self.document, &own, &mut library, diagnostics);
        if CitationStyle::IS_AVAILABLE && !library.is_unused() {
            let (choice, mut of_style) =
                (bibliographies::style(&own, self.settings, &source, self.world), Vec::new());
            let (style, works) = rayon::join(
                || CitationStyle::new(choice.as_ref(), &language, self.world, &mut of_style),
                || library.read(diagnostics),
            );
            diagnostics.extend(of_style);
            works_cited::set(
                &mut self.document,
                &own,
                !self.settings.without_latex,
                &style,
                works,
                citations,
                diagnostics,
            );
        }
        self.document.bibliography.files = files.into_iter().map(|file| file.source).collect();
    }

    /// Gives the examples, and for each citation its place among them.
    fn number(&mut self, ids: FxHashSet<String>) -> (Examples, Vec<usize>) {
        let Document { meta, blocks, notes, targets, .. } = &mut self.document;
        let language = meta.language.clone();
        let mut numbering = Numbering::new(take(notes), ids, !self.front.unnumbered_sections, &language);
        if let Some(id) = &mut meta.title_id {
            let title = plain(&meta.title);
            numbering.define_heading(id, &title, TargetKind::Unnumbered, &title);
        }
        let own = &self.front.citations;
        if !own.files.is_empty() || !own.references.is_empty() || !self.settings.bibliography.is_empty() {
            works_cited::unnumber_heading(blocks);
        }
        numbering.paper(meta, blocks);
        (*notes, *targets) = (numbering.notes, numbering.targets);
        (numbering.examples, numbering.positions)
    }

    fn resolve_mentions(
        &mut self,
        library: &mut Library<'_>,
        examples: &Examples,
        positions: Vec<usize>,
    ) -> Vec<Occurrence> {
        let Document { meta, blocks, notes, targets, references, .. } = &mut self.document;
        let mut mentions = Mentions {
            notes: take(notes),
            targets,
            examples,
            positions: positions.into_iter(),
            library,
            language: &meta.language.clone(),
            references: Vec::new(),
            citations: Vec::new(),
            notes_before: 0,
            is_in_note: false,
            diagnostics: &mut self.diagnostics,
            suggestions: 0,
        };
        mentions.paper(meta, blocks);
        (*notes, *references) = (mentions.notes, mentions.references);
        mentions.citations
    }
}
