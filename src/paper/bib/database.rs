//! The entries of a `.bib` file. A first pass only finds them; fields are read when they are wanted,
//! so that an odd entry costs nothing unless it is cited.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::paper::tex::Macros;

/// How long a field may grow through `@string`.
const MAX_FIELD_BYTES: usize = 1 << 16;
/// How many `crossref`s are followed in a row.
const MAX_ANCESTORS: usize = 8;

pub(super) const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// One file.
pub(super) struct Database<'a> {
    text: &'a str,
    /// Everything that starts with `@`, in order.
    pub(super) records: Vec<Record<'a>>,
    /// By key in lower case, as BibTeX compares them.
    by_key: FxHashMap<String, Vec<usize>>,
    strings: FxHashMap<String, String>,
    /// From `@preamble`.
    pub(super) macros: Macros,
}

/// An entry whose fields have not been read.
pub(super) struct Record<'a> {
    /// In lower case.
    pub(super) kind: String,
    pub(super) key: &'a str,
    pub(super) range: Range<usize>,
    /// What follows the key, or all the inside if there is none.
    body: Range<usize>,
    closed: bool,
}

/// The fields of an entry, with strings expanded and those of its `crossref` included.
#[derive(Default)]
pub(super) struct Fields {
    /// Names are in lower case.
    pub(super) values: Vec<(String, String)>,
    /// The first thing that was wrong, and its offset in the file.
    pub(super) fault: Option<(usize, String)>,
    /// Whether BibTeX would read something else from the entry as written.
    pub(super) amended: bool,
}

impl Record<'_> {
    pub(super) fn is_work(&self) -> bool {
        !matches!(self.kind.as_str(), "string" | "preamble" | "comment")
    }
}

impl Fields {
    pub(super) fn get(&self, name: &str) -> Option<&str> {
        let found = self.values.iter().find(|(own, value)| own == name && !value.is_empty());
        found.map(|(_, value)| value.as_str())
    }

    pub(super) fn remove(&mut self, name: &str) {
        self.values.retain(|(own, _)| own != name);
    }

    /// Sets a field unless it has a value.
    pub(super) fn supply(&mut self, name: &str, value: &str) {
        if self.get(name).is_none() {
            self.remove(name);
            self.values.push((name.to_owned(), value.to_owned()));
            self.amended = true;
        }
    }

    fn report(&mut self, offset: usize, message: String) {
        self.fault.get_or_insert((offset, message));
        self.amended = true;
    }
}

impl<'a> Database<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let (by_key, strings) = Default::default();
        let mut database = Self { text, records: Vec::new(), by_key, strings, macros: Macros::default() };
        let mut at = 0;
        while let Some(found) = text[at..].find(['@', '%']) {
            at += found;
            if text[at..].starts_with('%') {
                at = text[at..].find('\n').map_or(text.len(), |length| at + length);
            } else if let Some(record) = record(text, at) {
                at = record.range.end;
                database.add(record);
            } else {
                at += 1;
            }
        }
        database
    }

    fn add(&mut self, record: Record<'a>) {
        match record.kind.as_str() {
            "string" => self.strings.extend(self.own_fields(&record).values),
            "preamble" => {
                let mut cursor = Cursor { text: &self.text[..record.body.end], at: record.body.start };
                let tex = self.value(&mut cursor, &mut Fields::default());
                self.macros.define(&tex.unwrap_or_default());
            }
            "comment" => {}
            _ => self.by_key.entry(record.key.to_lowercase()).or_default().push(self.records.len()),
        }
        self.records.push(record);
    }

    /// The first entry with this key, or failing that with this key in another case.
    pub(super) fn find(&self, key: &str) -> Option<&Record<'a>> {
        let mut records = self.by_key.get(&key.to_lowercase())?.iter().map(|&index| &self.records[index]);
        records.clone().find(|record| record.key == key).or_else(|| records.next())
    }

    pub(super) fn fields(&self, record: &Record<'_>) -> Fields {
        let mut fields = self.own_fields(record);
        for _ in 0..MAX_ANCESTORS {
            let Some(key) = fields.get("crossref").map(str::to_owned) else { break };
            fields.remove("crossref");
            fields.amended = true;
            match self.find(&key) {
                Some(parent) => inherit(&mut fields, &record.kind, &self.own_fields(parent), &parent.kind),
                None => fields.report(record.range.start, format!("its `crossref` names no entry: `{key}`")),
            }
        }
        fields.remove("crossref");
        fields
    }

    fn own_fields(&self, record: &Record<'_>) -> Fields {
        const MAX_FIELDS: usize = 200;
        let mut fields = Fields::default();
        let mut cursor = Cursor { text: &self.text[..record.body.end], at: record.body.start };
        if !record.closed {
            fields.report(record.range.start, "its braces are never closed".into());
        }
        fields.amended |= cursor.rest().contains("\n%") || cursor.rest().contains(" %");
        loop {
            let separated = cursor.eat(',') || cursor.at == record.body.start || fields.values.is_empty();
            fields.amended |= !separated && !cursor.rest().is_empty();
            while cursor.eat(',') {}
            if cursor.rest().is_empty() || fields.values.len() == MAX_FIELDS {
                return fields;
            }
            let (start, name) = (cursor.at, cursor.word().to_lowercase());
            let value = if cursor.eat('=') { self.value(&mut cursor, &mut fields) } else { None };
            match value {
                Some(_) if fields.get(&name).is_some() => fields.amended = true,
                Some(value) => fields.values.push((name, value)),
                None => {
                    fields.report(start, "a field is not of the form `name = {value}`".into());
                    cursor.at += cursor.rest().find('\n').unwrap_or(cursor.rest().len());
                }
            }
        }
    }

    /// Pieces in braces or quotes, numbers and names of strings, joined by `#`.
    fn value(&self, cursor: &mut Cursor<'_>, fields: &mut Fields) -> Option<String> {
        let mut value = String::new();
        loop {
            let piece = if cursor.eat('{') {
                cursor.up_to(b'}')?
            } else if cursor.eat('"') {
                cursor.up_to(b'"')?
            } else {
                let (start, name) = (cursor.at, Some(cursor.word()).filter(|name| !name.is_empty())?);
                self.string(name).unwrap_or_else(|| {
                    fields.report(start, format!("no `@string` defines `{name}`"));
                    name
                })
            };
            value.push_str(piece);
            if value.len() > MAX_FIELD_BYTES {
                fields.report(cursor.at, format!("a field is longer than {} KiB", MAX_FIELD_BYTES >> 10));
                value.truncate(
                    value.find(['{', '}']).unwrap_or(usize::MAX).min(value.floor_char_boundary(100)),
                );
            }
            if !cursor.eat('#') {
                return Some(value.trim().to_owned());
            }
        }
    }

    fn string<'s>(&'s self, name: &'s str) -> Option<&'s str> {
        let month =
            || MONTHS.into_iter().find(|m| m[..3].eq_ignore_ascii_case(name) || m.eq_ignore_ascii_case(name));
        let number = name.starts_with(|c: char| c.is_ascii_digit()).then_some(name);
        number.or_else(|| self.strings.get(&name.to_lowercase()).map(String::as_str)).or_else(month)
    }
}

/// A part takes the title of the whole as its `booktitle`, as in BibLaTeX.
fn inherit(fields: &mut Fields, kind: &str, parent: &Fields, parent_kind: &str) {
    let is_part = kind.starts_with("in") || matches!(kind, "conference" | "article");
    let whole = if kind == "article" { "journal" } else { "booktitle" };
    for (name, value) in &parent.values {
        match name.as_str() {
            "title" if is_part && parent_kind != kind => {
                fields.supply(whole, parent.get(whole).unwrap_or(value))
            }
            "subtitle" | "shorttitle" | "doi" | "ids" if is_part => {}
            _ => fields.supply(name, value),
        }
    }
}

/// The record whose `@` is at `start`. One that is never closed ends before the next.
fn record(text: &str, start: usize) -> Option<Record<'_>> {
    let kind = text[start + 1..].trim_start_matches(' ');
    let (kind, rest) = kind.split_at(kind.bytes().take_while(u8::is_ascii_alphabetic).count());
    let rest = Some(rest.trim_start()).filter(|rest| !kind.is_empty() && rest.starts_with(['{', '(']))?;
    let (kind, inside) = (kind.to_lowercase(), text.len() - rest.len() + 1);
    let (end, closed) = record_end(text, inside, rest.starts_with('('), kind == "comment");
    let range = start..end + usize::from(closed);
    let mut record = Record { kind, key: "", range, body: inside..end, closed };
    if record.is_work() {
        let key_end = text[inside..end].find(',').map_or(end, |length| inside + length);
        (record.key, record.body.start) = (text[inside..key_end].trim(), key_end);
    }
    Some(record)
}

fn record_end(text: &str, inside: usize, parenthesised: bool, holds_entries: bool) -> (usize, bool) {
    let (mut depth, mut quoted) = (0_usize, false);
    for (at, byte) in text.bytes().enumerate().skip(inside) {
        match byte {
            b'{' => depth += 1,
            b'}' if depth == 0 => return (at, true),
            b'}' => depth -= 1,
            b'"' if depth == 0 => quoted = !quoted,
            b')' if parenthesised && depth == 0 && !quoted => return (at, true),
            b'@' if !holds_entries && text[..at].ends_with('\n') && opens_record(&text[at + 1..]) => {
                return (at, false);
            }
            _ => {}
        }
    }
    (text.len(), false)
}

fn opens_record(text: &str) -> bool {
    text.trim_start_matches(|c: char| c.is_ascii_alphabetic()).trim_start_matches(' ').starts_with(['{', '('])
}

struct Cursor<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Cursor<'a> {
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
