//! What to show for the thing under the pointer.

use super::navigation::{Named, named_at, work_at};
use crate::diagnostic::{Place, Span, counted};
use crate::lang::{Analysis, Description, Inquiry, NameKind, Probe, Sentence};
use crate::paper::Inspected;
use crate::render::terminal;

/// A wider tree becomes an outline.
const COLUMNS: usize = 110;
const MAX_LINES: usize = 200;

pub(crate) struct Hover {
    pub(crate) span: Span,
    pub(crate) parts: Vec<HoverPart>,
}

#[derive(Debug, PartialEq, Eq, serde::Serialize)]
#[serde(tag = "kind", content = "text", rename_all = "lowercase")]
pub(crate) enum HoverPart {
    Prose(String),
    Lg(String),
    /// Other text whose letters have one width.
    Verbatim(String),
}

pub(crate) fn hover(paper: &Inspected<'_>, place: &Place) -> Option<Hover> {
    let index = &paper.index;
    if let Some(Named { span, mention }) = named_at(paper, place) {
        let declared = &index[mention.declared];
        let probe = (declared.kind == NameKind::Proof)
            .then(|| Probe::new(index, index.declaring(declared), Inquiry::Whole));
        let parts =
            probe.and_then(|probe| paper.reply(probe).description).map(described).unwrap_or_else(|| {
                let mut statements: Vec<_> =
                    index.declarations_of(mention).map(|own| index.text_of(own.statement)).collect();
                statements.dedup();
                vec![HoverPart::Lg(shortened(&statements.join("\n")))]
            });
        return Some(Hover { span, parts });
    }
    if let Some((span, work)) = work_at(paper, place) {
        return Some(Hover { span, parts: vec![HoverPart::Verbatim(shortened(&work.entry))] });
    }
    let reply = paper.reply(Probe::new(index, index.statement_at(place)?, Inquiry::Site(place.clone())));
    Some(Hover { span: reply.span?, parts: described(reply.description?) })
}

fn described(description: Description) -> Vec<HoverPart> {
    match description {
        Description::Hole(hole) => {
            vec![HoverPart::Prose("The goal is".into()), HoverPart::Lg(hole.to_string())]
        }
        Description::Proof { drawing, reading } => {
            let tree = HoverPart::Verbatim(shortened(&terminal::derivation(&drawing, COLUMNS)));
            [tree].into_iter().chain(reading.map(|own| HoverPart::Lg(format!("reading {own}")))).collect()
        }
        Description::Sentence(sentence) => readings(&sentence),
    }
}

fn readings(sentence: &Sentence) -> Vec<HoverPart> {
    let prose = |text: &str| vec![HoverPart::Prose(text.to_owned())];
    match &sentence.analysis {
        Analysis::Underivable => prose("It has no proof."),
        Analysis::Derivable(_) => prose("It has a proof, but no reading: some word has no meaning."),
        Analysis::Unlisted(_) => {
            prose("It has a proof. Its readings take too long to list unless they are claimed.")
        }
        Analysis::Readings { shown, total } => {
            let bound = if sentence.open.is_some() { "at least " } else { "" };
            let lines: Vec<_> = shown.iter().map(|own| format!("reading {}", own.term)).collect();
            vec![
                HoverPart::Prose(format!("It has {bound}{}.", counted(total, "reading"))),
                HoverPart::Lg(shortened(&lines.join("\n"))),
            ]
        }
    }
}

fn shortened(text: &str) -> String {
    let mut lines = text.lines();
    let kept: Vec<_> = lines.by_ref().take(MAX_LINES).collect();
    kept.join("\n") + lines.next().map_or("", |_| "\n…")
}
