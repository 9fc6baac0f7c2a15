//! Giving something a new name wherever it is named.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::navigation::{Named, Use, named_at, uses};
use crate::diagnostic::{Edit, Place, Source, Span};
use crate::lang::{Declared, NameKind, is_name, is_name_part};
use crate::paper::{FileError, Inspected, World};

/// The edits, or in lower case why there are none. The first of `papers` is that of `place`.
pub(crate) fn rename(papers: &[Inspected<'_>], place: &Place, new_name: &str) -> Result<Vec<Edit>, String> {
    let Some(Named { mention, .. }) = named_at(&papers[0], place) else {
        return Err("there is nothing here that can be renamed".into());
    };
    let (declared, all) = (&papers[0].index[mention.declared], uses(papers, place));
    if all.iter().any(|own| papers.iter().all(|paper| paper.world.identity(own.span.source.path()).is_err()))
    {
        return Err(format!("`{}` comes with lgbook, and keeps its name", declared.name));
    }
    let places: FxHashSet<_> = all.iter().map(|own| own.span.place()).collect();
    let is_touched =
        |paper: &&Inspected<'_>| paper.index.mentions.iter().any(|own| places.contains(&own.span.place()));
    let mut unreadable = papers.iter().filter(is_touched).flat_map(|paper| paper.index.unreadable());
    if let Some(span) = unreadable.find(|span| has_word(span.text(), &declared.name)) {
        let (file, line) = (span.source.path().display(), span.start().line);
        return Err(format!(
            "`{}` also stands in a statement that cannot be read, at {file}:{line}",
            declared.name
        ));
    }
    let new_name = new_name.trim().trim_matches('"');
    let edits: Vec<_> = all.iter().filter_map(|own| edit(own, declared, new_name)).collect();

    // It is right if each paper then ties its names together just as before.
    let sources = &edited_sources(&edits);
    let is_kept = |paper: &Inspected<'_>| {
        ties(paper).eq(ties(&paper.in_world(&Edited { world: paper.world, sources })))
    };
    let is_taken_in_prose = declared.kind == NameKind::Proof
        && papers.iter().filter(is_touched).any(|paper| {
            paper.labels.iter().any(|own| own == new_name)
                || paper.keys.iter().any(|own| own.text() == new_name)
        });
    if new_name != &*declared.name && (is_taken_in_prose || !papers.iter().filter(is_touched).all(is_kept)) {
        return Err(format!(
            "`{new_name}` cannot stand for `{}`: it is taken, or is no name of that kind",
            declared.name
        ));
    }
    Ok(edits)
}

fn has_word(text: &str, name: &str) -> bool {
    let is_apart = |(at, _): (usize, &str)| {
        !text[..at].ends_with(is_name_part) && !text[at + name.len()..].starts_with(is_name_part)
    };
    text.match_indices(name).any(is_apart)
}

/// For each mention the number of what it names, and then how many statements cannot be read.
fn ties<'a>(paper: &'a Inspected<'_>) -> impl Iterator<Item = usize> + 'a {
    paper.index.mentions.iter().map(|own| own.declared.number()).chain([paper.index.unreadable().count()])
}

/// `None` where the author has typed a symbol for the name.
fn edit(Use { span, is_declaration }: &Use, declared: &Declared, new_name: &str) -> Option<Edit> {
    let (written, is_word) = (span.text(), declared.kind == NameKind::Word);
    if !is_word && !is_declaration && !is_written_as(written, &declared.name) {
        return None;
    }
    let is_quoted = span.source.text()[..span.range.start].ends_with(['"', '“', '„']);
    let is_capitalised =
        written.starts_with(char::is_uppercase) && !declared.name.starts_with(char::is_uppercase);
    let (initial, rest) = new_name.split_at(new_name.ceil_char_boundary(1));
    let text = match is_word {
        true if *is_declaration && !is_quoted && !is_name(new_name) => format!("\"{new_name}\""),
        true if is_capitalised => initial.to_uppercase() + rest,
        _ => new_name.to_owned(),
    };
    Some(Edit { span: span.clone(), text })
}

fn is_written_as(written: &str, name: &str) -> bool {
    let letters = |text: &str| text.nfkc().filter(|own| own.is_alphanumeric()).collect::<String>();
    written == name || !letters(name).is_empty() && letters(written) == letters(name)
}

fn edited_sources(edits: &[Edit]) -> FxHashMap<PathBuf, Arc<Source>> {
    let (mut texts, mut edits) = (FxHashMap::<&Path, String>::default(), Vec::from_iter(edits));
    edits.sort_by_key(|edit| Reverse(edit.span.range.start));
    for Edit { span: Span { source, range }, text } in edits {
        texts
            .entry(source.path())
            .or_insert_with(|| source.text().to_owned())
            .replace_range(range.clone(), text);
    }
    texts.into_iter().map(|(path, text)| (path.to_owned(), Source::new(path, text))).collect()
}

/// The files as they would be.
struct Edited<'a> {
    world: &'a dyn World,
    sources: &'a FxHashMap<PathBuf, Arc<Source>>,
}

impl World for Edited<'_> {
    fn source(&self, path: &Path) -> Result<Arc<Source>, FileError> {
        self.world.source(path).map(|own| self.sources.get(own.path()).cloned().unwrap_or(own))
    }

    fn identity(&self, path: &Path) -> Result<PathBuf, FileError> {
        self.world.identity(path)
    }
}
