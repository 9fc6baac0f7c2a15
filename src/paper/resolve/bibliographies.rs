//! Finding what a paper can cite, and the style to cite it in.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::diagnostic::{Diagnostic, Source, Span};
use crate::paper::bib::{BibliographyFile, CitationStyle, to_biblatex};
use crate::paper::parse::CitationSettings;
use crate::paper::settings::Settings;
use crate::paper::text::yaml::{self, Value};
use crate::paper::world::{World, beside, has_extension};

/// The front matter's references, its files, and then those of the book.
pub(in crate::paper) fn files(
    own: &CitationSettings,
    settings: &Settings,
    paper: &Arc<Source>,
    world: &dyn World,
    diagnostics: &mut Vec<Diagnostic>,
) -> Vec<BibliographyFile> {
    if !CitationStyle::IS_AVAILABLE {
        let named = own.files.iter().map(|(_, span)| span.clone());
        let places = named.chain(own.references.iter().map(|(list, text)| text.span(list.range.clone())));
        let warning = |span| Diagnostic::warning(span, "the playground reads no bibliography");
        diagnostics.extend(places.map(warning));
        return Vec::new();
    }
    let (mut files, mut seen) = (Vec::new(), FxHashSet::default());
    let stem = paper.path().file_stem().unwrap_or_default().to_string_lossy();
    for (list, text) in &own.references {
        let path = paper.path().with_file_name(format!("{stem}-references.bib"));
        files.push(to_biblatex(path, list.items(), true, &|value| text.span(start_of(value)), diagnostics));
    }
    let named = own.files.iter().map(|(path, span)| (beside(world, span.source.path(), path), span.clone()));
    for (path, span) in named.chain(settings.bibliography.iter().map(|path| (path.clone(), paper.span(0..0))))
    {
        let warning = |why: &dyn std::fmt::Display| {
            Diagnostic::warning(
                span.clone(),
                format!("the bibliography `{}` cannot be used: {why}", path.display()),
            )
        };
        if ["ris", "xml", "enl", "nbib", "rdf"].iter().any(|extension| has_extension(&path, extension)) {
            diagnostics
                .push(warning(&"its format is not read").hint("export it as BibLaTeX, BibTeX or CSL JSON"));
        } else if world.identity(&path).ok().is_none_or(|identity| seen.insert(identity)) {
            match world.source(&path) {
                Ok(source) => files.extend(read(source, diagnostics)),
                Err(error) => diagnostics.push(error.explain(warning(&error))),
            }
        }
    }
    files
}

fn start_of(value: &Value) -> std::ops::Range<usize> {
    value.get(&["id"]).unwrap_or(value).range.clone()
}

fn read(source: Arc<Source>, diagnostics: &mut Vec<Diagnostic>) -> Option<BibliographyFile> {
    let is_json = has_extension(source.path(), "json");
    if !is_json && !["yaml", "yml"].iter().any(|extension| has_extension(source.path(), extension)) {
        return Some(BibliographyFile::new(source));
    }
    let unreadable = |(why, at): yaml::Fault| {
        Diagnostic::warning(source.span(at..at), format!("this bibliography cannot be read: {why}"))
    };
    let root = yaml::parse(source.text()).map_err(|fault| diagnostics.push(unreadable(fault))).ok()?;
    let list = root.get(&["references", "items"]).unwrap_or(&root).items();
    Some(to_biblatex(
        source.path().to_owned(),
        list,
        !is_json,
        &|value| source.span(start_of(value)),
        diagnostics,
    ))
}

/// The name of the style that the paper or else the book asks for, or the path of its file.
pub(super) fn style(
    own: &CitationSettings,
    settings: &Settings,
    paper: &Arc<Source>,
    world: &dyn World,
) -> Option<(PathBuf, Span)> {
    let Some((name, span)) = &own.style else {
        return settings.citation_style.as_ref().map(|name| (name.into(), paper.span(0..0)));
    };
    let is_file = has_extension(Path::new(name), "csl") && !name.contains("://");
    let name =
        if is_file { beside(world, span.source.path(), name) } else { name.trim_end_matches(".csl").into() };
    Some((name, span.clone()))
}
