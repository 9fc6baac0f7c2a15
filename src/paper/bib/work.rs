//! From the fields of an entry to what the citation processor takes.

use biblatex::{Chunk, Chunks, EntryType, Spanned};

use super::bibtex::join_subtitles;
use super::database::{Database, Fields, Record};
use super::rich;
use crate::paper::tex::{Marked, Node};

/// The processor takes only numbers for years, so this one stands in for `to appear` and the like.
pub(super) const ODD_YEAR: &str = "9999";

/// The fields that styles print and the processor reads.
#[rustfmt::skip]
const USED: [&str; 38] = [
    "address", "archiveprefix", "author", "bookauthor", "booktitle", "chapter", "date", "day", "doi", "edition",
    "editor", "eprint", "eprinttype", "eventtitle", "howpublished", "institution", "issue", "journal",
    "journaltitle", "langid", "location", "maintitle", "month", "note", "number", "organization", "pages",
    "publisher", "school", "series", "shorttitle", "title", "translator", "type", "url", "urldate", "volume",
    "year",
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
        let odd_year = take_odd_year(&mut fields);
        let kind = entry_type(&record.kind, &mut fields);
        let mut fault = fields.fault;
        let mut source = biblatex::Entry::new(record.key.to_owned(), kind);
        for (name, value) in
            fields.values.iter().filter(|(name, value)| USED.contains(&&**name) && !value.is_empty())
        {
            let value = database.macros.expand(value).unwrap_or_else(|_| value.clone());
            source.set(name, chunks(name, &value));
        }
        // An odd month or day is not worth a warning: few styles print them.
        for dispensable in
            [&[][..], &["month", "day", "urldate", "langid"], &["date", "year", "pages", "volume"]]
        {
            for name in dispensable {
                if source.remove(name).is_some() && matches!(*name, "date" | "year") {
                    fault.get_or_insert((record.range.start, "its date or numbers cannot be read".into()));
                }
            }
            if let Ok(entry) = hayagriva::Entry::try_from(&source) {
                return Self { entry, odd_year, fault };
            }
        }
        let mut entry = hayagriva::Entry::new(record.key, hayagriva::types::EntryType::Misc);
        entry.set_title(record.key.to_owned().into());
        Self { entry, odd_year, fault: Some((record.range.start, "its fields cannot be read".into())) }
    }
}

fn take_odd_year(fields: &mut Fields) -> Option<String> {
    let is_year =
        |text: &str| (1..=4).contains(&text.len()) && text.bytes().all(|byte| byte.is_ascii_digit());
    if fields.get("date").is_some_and(|date| date.get(..4).is_some_and(is_year)) {
        return None;
    }
    let year = fields.get("year").or(fields.get("date")).or(fields.get("pubstate"))?;
    let year = year.replace(['{', '}'], "").replace("--", "–").replace('~', " ");
    let odd = !is_year(&year);
    fields.remove("date");
    fields.remove("year");
    fields.supply("year", if odd { ODD_YEAR } else { &year });
    odd.then(|| {
        fields.remove("month");
        year
    })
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
