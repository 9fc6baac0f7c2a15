//! The `lg` files that come with lgbook, which a paper imports by name.

use super::import::Import;
use crate::diagnostic::{Excerpt, Source};

const FILES: [(&str, &str); 4] = [
    ("additives", include_str!("../../library/additives.lg")),
    ("anaphora", include_str!("../../library/anaphora.lg")),
    ("q", include_str!("../../library/q.lg")),
    ("parasitic-gaps", include_str!("../../library/parasitic-gaps.lg")),
];

pub(super) fn names<'a>() -> impl Iterator<Item = &'a str> {
    FILES.iter().map(|(name, _)| *name)
}

pub(super) fn file(name: &str) -> Option<Import> {
    let (_, text) = FILES.iter().find(|(own, _)| *own == name)?;
    let path = format!("<{name}>");
    Some(Import {
        blocks: vec![Excerpt::whole(&Source::new(&path, *text))],
        identity: path.into(),
        notation: Vec::new(),
    })
}
