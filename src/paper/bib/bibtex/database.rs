//! The entries of a paper's `.bib` files. Fields are read when they are wanted, so that an odd entry
//! costs nothing unless it is cited.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::dates::MONTHS;
use super::fields::{Field, Fields};
use super::record::{Record, records};
use crate::paper::bib::commands::keys;
use crate::paper::bib::fault::{Fault, Place, Problem};
use crate::paper::tex::Macros;

/// How long a field may grow through `@string`.
const MAX_FIELD_BYTES: usize = 1 << 16;
const MAX_FIELDS: usize = 200;
/// How many entries one may take fields from, through `crossref` and `xdata`.
const MAX_ANCESTORS: usize = 16;

/// Fields that are never printed, and that some programs write once for each value.
const UNPRINTED: [&str; 8] = ["keywords", "keyword", "file", "abstract", "annote", "comment", "isbn", "issn"];

pub(in crate::paper::bib) struct Database<'a> {
    pub(super) texts: Vec<&'a str>,
    /// In the order of the files.
    pub(in crate::paper::bib) records: Vec<Record<'a>>,
    /// By key in lower case, as BibTeX compares them.
    by_key: FxHashMap<String, SmallVec<[usize; 1]>>,
    /// The further keys that the field `ids` gives.
    by_alias: OnceLock<FxHashMap<String, usize>>,
    /// Those of each file.
    strings: Vec<FxHashMap<String, String>>,
    /// From `@preamble`.
    pub(in crate::paper::bib) macros: Macros,
}

impl<'a> Database<'a> {
    pub(in crate::paper::bib) fn new(texts: impl Iterator<Item = &'a str>) -> Self {
        let texts: Vec<_> = texts.collect();
        let (by_key, by_alias, macros) = Default::default();
        let strings = vec![FxHashMap::default(); texts.len()];
        let mut database = Self { texts, records: Vec::new(), by_key, by_alias, strings, macros };
        for file in 0..database.texts.len() {
            records(database.texts[file], file).for_each(|record| database.add(record));
        }
        database
    }

    fn add(&mut self, record: Record<'a>) {
        match record.kind.as_str() {
            "string" => {
                let defined = self.own_fields(&record).all;
                self.strings[record.file].extend(defined.into_iter().map(|field| (field.name, field.value)));
            }
            "preamble" => {
                let tex = self.value(&mut self.cursor(&record), &mut Fields::default());
                self.macros.define(&tex.unwrap_or_default());
            }
            "comment" => {}
            _ => self.by_key.entry(record.key.to_lowercase()).or_default().push(self.records.len()),
        }
        self.records.push(record);
    }

    fn with_key(&self, key: &str) -> impl Iterator<Item = &Record<'a>> + Clone + use<'_, 'a> {
        self.by_key.get(&key.to_lowercase()).into_iter().flatten().map(|&index| &self.records[index])
    }

    /// The first entry with this key, or failing that with this key in another case, or among its `ids`.
    pub(in crate::paper::bib) fn find(&self, key: &str) -> Option<&Record<'a>> {
        let mut records = self.with_key(key);
        let aliased = || Some(&self.records[*self.by_alias.get_or_init(|| self.aliases()).get(key)?]);
        records.clone().find(|record| record.key == key).or_else(|| records.next()).or_else(aliased)
    }

    pub(in crate::paper::bib) fn find_citable(&self, key: &str) -> Option<&Record<'a>> {
        self.find(key).filter(|record| record.can_be_cited())
    }

    fn aliases(&self) -> FxHashMap<String, usize> {
        let mut aliases = FxHashMap::default();
        for (index, record) in self.records.iter().enumerate().rev() {
            let body = self.cursor(record).rest();
            if record.has_key() && (body.contains("ids") || body.contains("IDS")) {
                let fields = self.own_fields(record);
                aliases.extend(
                    keys(fields.get("ids").unwrap_or_default()).map(|alias| (alias.to_owned(), index)),
                );
            }
        }
        aliases
    }

    /// Reports another work under the same key. Two entries for one work do no harm.
    pub(super) fn repeated_key(&self, record: &Record<'a>) -> Option<Fault> {
        let identity = |record| {
            let fields = self.own_fields(record);
            let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
            let year = fields.get("year").or(fields.get("date")).and_then(|date| date.split('-').next());
            [fields.get("title").or(fields.get("author")), year].map(|value| value.map(letters))
        };
        let mut records = self.with_key(record.key).peekable();
        let first = records.next()?;
        let own = records.peek().map(|_| identity(first))?;
        let other = records.find(|other| identity(other) != own)?;
        Some(Fault { place: other.place(), problem: Problem::RepeatedKey(first.key.to_owned()) })
    }

    /// With strings expanded, and with what the entry inherits.
    pub(super) fn fields(&self, record: &Record<'_>) -> Fields {
        self.with_inherited(record, &mut { MAX_ANCESTORS })
    }

    fn with_inherited(&self, record: &Record<'_>, ancestors_left: &mut usize) -> Fields {
        let mut fields = self.own_fields(record);
        for name in ["xdata", "crossref"] {
            let Some(field) = fields.take(name) else { continue };
            for key in keys(&field.value) {
                match self.find(key) {
                    _ if *ancestors_left == 0 => break,
                    Some(parent) => {
                        *ancestors_left -= 1;
                        inherit(
                            &mut fields,
                            &record.kind,
                            self.with_inherited(parent, ancestors_left),
                            &parent.kind,
                        );
                    }
                    None => fields.report(field.place, Problem::MissingParent(name, key.to_owned())),
                }
            }
        }
        fields
    }

    fn cursor(&self, record: &Record<'_>) -> Cursor<'a> {
        Cursor { text: &self.texts[record.file][..record.body.end], file: record.file, at: record.body.start }
    }

    fn own_fields(&self, record: &Record<'_>) -> Fields {
        let mut fields = Fields { place: record.place(), ..Fields::default() };
        let mut cursor = self.cursor(record);
        if !record.closed {
            fields.report(record.place(), Problem::Unclosed);
        }
        fields.amended |= cursor
            .rest()
            .match_indices('%')
            .any(|(at, _)| cursor.rest()[..at].ends_with(|c: char| c.is_whitespace() || c == ','));
        for _ in 0..MAX_FIELDS {
            let separated = cursor.eat(',') || fields.all.is_empty();
            fields.amended |= !separated && !cursor.rest().is_empty();
            while cursor.eat(',') {}
            if cursor.rest().is_empty() {
                break;
            }
            let (place, name) = (cursor.place(), cursor.word().to_lowercase());
            let value = if cursor.eat('=') { self.value(&mut cursor, &mut fields) } else { None };
            let Some(value) = value.filter(|_| !name.is_empty()) else {
                if record.closed {
                    fields.report(place, Problem::MalformedField);
                }
                cursor.at += cursor.rest().find('\n').unwrap_or(cursor.rest().len());
                continue;
            };
            // A string keeps the spaces at its ends, which `#` needs.
            let value = if record.has_key() { value.trim().to_owned() } else { value };
            match fields.get(&name) {
                Some(first) if first == value || value.is_empty() || UNPRINTED.contains(&&*name) => {
                    fields.amended = true;
                }
                Some(_) => fields.report(place, Problem::RepeatedField(name)),
                None => {
                    fields.take(&name);
                    fields.all.push(Field { name, value, place });
                }
            }
        }
        fields
    }

    /// Pieces in braces or quotes, numbers and names of strings, joined by `#`.
    fn value(&self, cursor: &mut Cursor<'_>, fields: &mut Fields) -> Option<String> {
        let mut value = String::new();
        loop {
            let piece = if cursor.eat('{') {
                cursor.up_to(b'}')?
            } else if cursor.eat('"') {
                let piece = cursor.up_to(b'"')?;
                // BibTeX would take the quote of a bare `\"o` for the end.
                fields.amended |= piece.contains('"');
                piece
            } else {
                let (place, name) = (cursor.place(), Some(cursor.word()).filter(|name| !name.is_empty())?);
                self.string(name, place, fields)
            };
            value.push_str(piece);
            if value.len() > MAX_FIELD_BYTES {
                fields.report(cursor.place(), Problem::LongField { limit_in_kib: MAX_FIELD_BYTES >> 10 });
                value.truncate(
                    value.find(['{', '}']).unwrap_or(usize::MAX).min(value.floor_char_boundary(100)),
                );
            }
            if !cursor.eat('#') {
                return Some(value);
            }
        }
    }

    fn string<'s>(&'s self, name: &'s str, place: Place, fields: &mut Fields) -> &'s str {
        if name.starts_with(|c: char| c.is_ascii_digit()) {
            fields.amended |= !name.bytes().all(|byte| byte.is_ascii_digit());
            return name;
        }
        let lower = name.to_lowercase();
        let abbreviated = || MONTHS.into_iter().find(|month| month[..3].eq_ignore_ascii_case(name));
        if let Some(text) = self.strings[place.file].get(&lower).map(String::as_str).or_else(abbreviated) {
            return text;
        }
        fields.amended = true;
        let month =
            || MONTHS.into_iter().find(|month| name.len() > 3 && month.to_lowercase().starts_with(&lower));
        let elsewhere = self.strings.iter().find_map(|strings| strings.get(&lower));
        elsewhere.map(String::as_str).or_else(month).unwrap_or_else(|| {
            fields.report(place, Problem::UndefinedString(name.to_owned()));
            name
        })
    }
}

/// A part takes the title of the whole as its `booktitle`, `maintitle` or `journal`, as in BibLaTeX.
fn inherit(fields: &mut Fields, kind: &str, parent: Fields, parent_kind: &str) {
    let is_part =
        kind.starts_with("in") || kind.starts_with("supp") || matches!(kind, "conference" | "bookinbook");
    let whole = match parent_kind {
        _ if parent_kind == kind || parent_kind == "xdata" => None,
        _ if parent_kind.starts_with("mv") => Some("main"),
        _ if matches!(kind, "article" | "suppperiodical") => Some("journal"),
        _ => is_part.then_some("book"),
    };
    let names_whole = |whole| {
        let title = if whole == "journal" { "journal".to_owned() } else { format!("{whole}title") };
        fields.get(&title).or(parent.get(&title)).is_some()
    };
    let is_named = whole.is_some_and(names_whole);
    let is_dated = fields.get("year").or(fields.get("date")).is_some();
    let has_own_author = fields.get("author").is_some();
    for Field { name, value, place } in parent.all {
        match (name.as_str(), whole) {
            ("ids" | "sortkey" | "shorthand" | "label" | "entrysubtype", _) if parent_kind != "xdata" => {}
            ("year" | "date", _) if is_dated => {}
            ("title" | "subtitle" | "titleaddon", Some(_)) if is_named => {}
            ("title" | "subtitle" | "titleaddon", Some(whole)) => {
                fields.supply(&format!("{whole}{name}"), &value, place)
            }
            ("shorttitle" | "sorttitle" | "doi", Some(_)) => {}
            ("author", Some("book")) if has_own_author && fields.get("author") != Some(&value) => {
                fields.supply("bookauthor", &value, place);
            }
            _ => fields.supply(&name, &value, place),
        }
    }
    parent.faults.into_iter().for_each(|fault| fields.report(fault.place, fault.problem));
}

struct Cursor<'a> {
    text: &'a str,
    file: usize,
    at: usize,
}

impl<'a> Cursor<'a> {
    fn place(&self) -> Place {
        Place { file: self.file, offset: self.at }
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Skips white space and comments, and then `expected` if it is there.
    fn eat(&mut self, expected: char) -> bool {
        let mut rest = self.rest().trim_start();
        while rest.starts_with('%') {
            rest = rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
        }
        let after = rest.strip_prefix(expected);
        self.at = self.text.len() - after.unwrap_or(rest).len();
        after.is_some()
    }

    fn word(&mut self) -> &'a str {
        let rest = self.rest();
        let word =
            &rest[..rest.find(|c: char| c.is_whitespace() || "=,#{}\"%".contains(c)).unwrap_or(rest.len())];
        self.at += word.len();
        word
    }

    /// The text before an `end` outside all braces. BibTeX counts braces also after a backslash.
    fn up_to(&mut self, end: u8) -> Option<&'a str> {
        let (rest, mut depth) = (self.rest(), 0_usize);
        let length = rest.bytes().enumerate().position(|(at, byte)| {
            let found = depth == 0 && byte == end && !(end == b'"' && rest[..at].ends_with('\\'));
            depth = (depth + usize::from(byte == b'{')).saturating_sub(usize::from(byte == b'}'));
            found
        });
        self.at += length.map_or(rest.len(), |length| length + 1);
        Some(&rest[..length?])
    }
}
