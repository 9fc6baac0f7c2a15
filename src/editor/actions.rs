//! The changes that are on offer at a place.

use crate::diagnostic::{Place, Source};
use crate::lang::{Action, Inquiry, Probe};
use crate::paper::Inspected;

/// `source` is the file of the cursor, which may stand before a line's text.
pub(crate) fn actions(paper: &Inspected<'_>, source: &Source, offset: usize) -> Vec<Action> {
    let offset = source.text().len() - source.text()[offset..].trim_start_matches([' ', '\t']).len();
    let place = &Place { path: source.path().to_owned(), offset };
    let probe = |statement| Probe::new(&paper.index, statement, Inquiry::Actions(place.clone()));
    paper.index.statement_at(place).map(|own| paper.reply(probe(own)).actions).unwrap_or_default()
}
