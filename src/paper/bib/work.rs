//! From the fields of an entry to what the citation processor takes.

use biblatex::{Chunk, Chunks, EntryType, Spanned};
use hayagriva::types::{Date, Person};

use super::bibtex::join_subtitles;
use super::database::{Database, Fields, MONTHS, Record};
use super::rich;
use crate::paper::tex::{Marked, Node};

/// The processor takes only numbers for years, so this one stands in for `to appear` and the like.
pub(super) const ODD_YEAR: i32 = 9999;

/// The fields that styles print and the processor reads. Dates are read here, as it trips over odd ones.
#[rustfmt::skip]
const USED: [&str; 33] = [
    "address", "archiveprefix", "author", "bookauthor", "booktitle", "chapter", "doi", "edition", "editor",
    "eprint", "eprinttype", "eventtitle", "howpublished", "institution", "issue", "journal", "journaltitle",
    "langid", "location", "maintitle", "note", "number", "organization", "pages", "publisher", "school", "series",
    "shorttitle", "title", "translator", "type", "url", "volume",
];

/// A work that is cited.
pub(super) struct Work {
    pub(super) entry: hayagriva::Entry,
    /// What [`ODD_YEAR`] stands for.
    pub(super) odd_year: Option<String>,
    /// Something that was wrong with the entry, and its offset in the file.
    pub(super) fault: Option<(usize, String)>,
}

impl Work {
    pub(super) fn new(record: &Record<'_>, database: &Database<'_>) -> Self {
        let mut fields = database.fields(record);
        join_subtitles(&mut fields);
        let mut source = biblatex::Entry::new(record.key.to_owned(), entry_type(&record.kind, &mut fields));
        for (name, value) in USED.into_iter().filter_map(|name| Some((name, fields.get(name)?))) {
            let expanded = database.macros.expand(value);
            source.set(name, chunks(name, expanded.as_deref().unwrap_or(value)));
        }
        let mut entry = hayagriva::Entry::try_from(&source).unwrap_or_else(|_| {
            fields.fault = Some((record.range.start, "its fields cannot be read".into()));
            let mut entry = hayagriva::Entry::new(record.key, hayagriva::types::EntryType::Misc);
            entry.set_title(record.key.to_owned().into());
            entry
        });
        if let Some(authors) = entry.authors().map(with_particles) {
            entry.set_authors(authors);
        }
        if let Some(editors) = entry.editors().map(with_particles) {
            entry.set_editors(editors);
        }
        let (date, odd_year) = date(&fields).unzip();
        date.into_iter().for_each(|date| entry.set_date(date));
        Self { entry, odd_year: odd_year.flatten(), fault: fields.fault }
    }
}

/// BibTeX cites "van Benthem". The processor would drop the particle, unless it is part of the family name.
fn with_particles(persons: &[Person]) -> Vec<Person> {
    let joined = |mut person: Person| {
        if let Some(particle) = person.prefix.take() {
            person.name = format!("{particle} {}", person.name);
        }
        person
    };
    persons.iter().cloned().map(joined).collect()
}

/// With the text of a year that is no number. An odd month or day is dropped: few styles print them.
fn date(fields: &Fields) -> Option<(Date, Option<String>)> {
    let written = fields.get("date").or(fields.get("year")).or(fields.get("pubstate"))?;
    let written = written.replace(['{', '}'], "").replace("--", "–").replace('~', " ");
    let mut parts =
        written.split('/').next().filter(|_| fields.get("date").is_some()).unwrap_or(&written).split('-');
    let year = parts.next().and_then(|year| year.parse().ok()).filter(|year| (1..ODD_YEAR).contains(year));
    let index = |text: &str, last| {
        text.parse::<u8>().ok().filter(|number| (1..=last).contains(number)).map(|n| n - 1)
    };
    let named = |text: &str| {
        (0..)
            .zip(MONTHS)
            .find(|(_, name)| text.get(..3).is_some_and(|own| name[..3].eq_ignore_ascii_case(own)))
    };
    let month = parts
        .next()
        .or(fields.get("month"))
        .and_then(|text| index(text, 12).or(named(text).map(|(at, _)| at)));
    let day = parts.next().or(fields.get("day")).and_then(|text| index(text, 31)).filter(|_| month.is_some());
    match year {
        Some(year) => Some((Date { month, day, ..Date::from_year(year) }, None)),
        None => Some((Date::from_year(ODD_YEAR), Some(written))),
    }
}

fn entry_type(kind: &str, fields: &mut Fields) -> EntryType {
    let genre = match fields.get("type").unwrap_or(kind) {
        "phdthesis" => Some("PhD thesis"),
        "mathesis" | "mastersthesis" => Some("Master’s thesis"),
        "techreport" => Some("Technical report"),
        _ => None,
    };
    if let Some(genre) = genre {
        fields.remove("type");
        fields.supply("type", genre);
    }
    // The processor looks for these only under `publisher` and `note`.
    for (used, written) in [("publisher", "school"), ("publisher", "institution"), ("note", "howpublished")] {
        if let Some(value) = fields.get(written).map(str::to_owned) {
            fields.supply(used, &value);
            fields.remove(written);
        }
    }
    match EntryType::new(kind) {
        // For these the processor gives the title of the book twice, also as that of the volume.
        EntryType::InCollection | EntryType::InProceedings => EntryType::InBook,
        other => other,
    }
}

fn chunks(name: &str, value: &str) -> Chunks {
    if matches!(name, "url" | "doi" | "eprint") {
        let value = value.trim_start_matches("\\url").replace(['\\', '{', '}'], "");
        let value = value.split_once("doi.org/").filter(|_| name == "doi").map_or(&*value, |(_, doi)| doi);
        return vec![Spanned::zero(Chunk::Normal(value.to_owned()))];
    }
    let is_name = matches!(name, "author" | "editor" | "bookauthor" | "translator");
    let value = if is_name { value.replace(".~", ". ") } else { value.to_owned() };
    let mut chunks = Vec::new();
    flatten(&Marked::read(&value).nodes, false, &mut chunks);
    // To the processor, a publisher is a list joined by `and`.
    if name == "publisher" {
        chunks.iter_mut().filter(|chunk| matches!(chunk.v, Chunk::Normal(_))).for_each(|chunk| {
            chunk.v = Chunk::Verbatim(chunk.v.get().to_owned());
        });
    }
    chunks
}

fn flatten(nodes: &[Node], protected: bool, chunks: &mut Chunks) {
    let verbatim = |text: String| Spanned::zero(Chunk::Verbatim(text));
    for node in nodes {
        match node {
            Node::Text(text) if !protected => chunks.push(Spanned::zero(Chunk::Normal(text.clone()))),
            Node::Text(text) | Node::Code(text) | Node::Url(text) => chunks.push(verbatim(text.clone())),
            Node::Math(math) => chunks.push(Spanned::zero(Chunk::Math(math.clone()))),
            Node::Group(style, inner) => {
                chunks.extend(style.map(|style| verbatim(rich::toggle(style).into())));
                flatten(inner, true, chunks);
                chunks.extend(style.map(|style| verbatim(rich::toggle(style).into())));
            }
        }
    }
}
