//! Giving something a new name wherever it is named.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_normalization::UnicodeNormalization;

use super::navigation::{Named, Use, leads_to_other_paper, named_at, uses};
use crate::diagnostic::{Edit, Place, Source, Span};
use crate::lang::{Declared, NameKind, is_name, is_name_part};
use crate::logic::{Name, Signified};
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
    let is_touched = |paper: &&Inspected<'_>| {
        let mentions = paper.index.mentions.iter().map(|own| &own.span);
        mentions.chain(&paper.keys).any(|own| places.contains(&own.place()))
    };
    let touched: Vec<_> = papers.iter().filter(is_touched).collect();
    let mut unreadable = touched.iter().flat_map(|paper| paper.index.unreadable());
    if let Some(span) = unreadable.find(|span| has_word(span.text(), &declared.name)) {
        return Err(format!(
            "`{}` also stands in a statement that cannot be read, at {}",
            declared.name,
            span.file_and_line()
        ));
    }
    let new_name = new_name.trim().trim_matches('"');
    if new_name == &*declared.name {
        return Ok(Vec::new());
    }
    if let Some(reason) = touched.iter().find_map(|paper| why_fixed(paper, declared, new_name)) {
        return Err(reason);
    }
    let edits: Vec<_> = all.iter().filter_map(|own| edit(own, declared, new_name)).collect();

    // It is right if each paper then ties its names together just as before.
    let sources = &edited_sources(&edits);
    let misread = touched.iter().find_map(|paper| {
        let world = Edited { world: paper.world, sources };
        let after = paper.in_world(&world);
        let is_misspelt = |&(number, key): &(usize, &Span)| {
            places.contains(&key.place()) && after.keys.get(number).is_none_or(|own| own.text() != new_name)
        };
        let misspelt = paper.keys.iter().enumerate().find(is_misspelt).map(|(_, key)| key);
        first_untied(paper, &after).or(misspelt).map(Span::file_and_line)
    });
    let in_prose = || papers.iter().find_map(|paper| taken_in_prose(paper, is_touched(&paper), new_name));
    match misread.or_else(|| (declared.kind == NameKind::Proof).then(in_prose)?) {
        Some(place) => Err(format!(
            "`{new_name}` cannot stand for `{}` at {place}: it is taken, or is no name of that kind there",
            declared.name
        )),
        None => Ok(edits),
    }
}

/// What hangs on the name itself, though no statement says so.
fn why_fixed(paper: &Inspected<'_>, declared: &Declared, new_name: &str) -> Option<String> {
    let has_symbol = |name: Name| match declared.kind {
        NameKind::Formula => paper.book_has_symbol_for(&Signified::Atom(name)),
        NameKind::Constant => paper.book_has_symbol_for(&Signified::Constant(name)),
        _ => false,
    };
    if declared.kind == NameKind::Formula && [&*declared.name, new_name].contains(&"s") {
        return Some("`s` is negative by default and is the formula of a quoted sentence, so the readings could change".into());
    }
    (has_symbol(declared.name.clone()) && !has_symbol(new_name.into())).then(|| {
        format!("`book.toml` has a symbol for `{}`: give `{new_name}` one there first", declared.name)
    })
}

/// Where `name` is a key already. A paper that is not touched matters only if it looks for that key in other papers.
fn taken_in_prose(paper: &Inspected<'_>, is_touched: bool, name: &str) -> Option<String> {
    let is_own = paper.labels.iter().any(|own| own == name) || paper.index.proof_named(name).is_some();
    let key = paper.keys.iter().find(|own| own.text() == name);
    let file = || (is_touched && is_own).then(|| paper.source.path().display().to_string());
    key.filter(|key| is_touched || leads_to_other_paper(paper, key)).map(Span::file_and_line).or_else(file)
}

fn has_word(text: &str, name: &str) -> bool {
    let is_apart = |(at, _): (usize, &str)| {
        !text[..at].ends_with(is_name_part) && !text[at + name.len()..].starts_with(is_name_part)
    };
    text.match_indices(name).any(is_apart)
}

/// The first mention that no longer names the same, or else a statement that can no longer be read.
fn first_untied<'a>(before: &'a Inspected<'_>, after: &'a Inspected<'_>) -> Option<&'a Span> {
    let [old, new] = [&before.index, &after.index];
    let kept =
        old.mentions.iter().zip(&new.mentions).take_while(|(old, new)| old.declared == new.declared).count();
    let untied = old.mentions.get(kept).or(new.mentions.get(kept)).map(|own| &own.span);
    untied.or_else(|| new.unreadable().nth(old.unreadable().count()))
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
