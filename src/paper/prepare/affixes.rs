//! Emphasis on part of a word, as in `walk*-ed*` and `*un-*kind`.
//!
//! To CommonMark, a star between a letter and a sign belongs to the letter's side. A stand-in letter
//! beside the sign lets it open or close the affix.

use memchr::memchr;

use super::edit::{Edit, LETTER, Mark};

/// The signs that join an affix or a clitic to its host.
const BOUNDARIES: [char; 7] = ['-', '‐', '–', '=', '+', '\'', '’'];
const MAX_BYTES: usize = 200;

pub(super) fn edits(text: &str) -> Vec<Edit> {
    let (mut edits, mut from) = (Vec::new(), 0);
    while let Some(start) = memchr(b'*', &text.as_bytes()[from..]).map(|at| from + at) {
        from = text.len() - text[start..].trim_start_matches('*').len();
        let (stars, before) = (&text[start..from], &text[..start]);
        let near = &text[from..text.floor_char_boundary(from + MAX_BYTES)];
        let Some(length) = near.find(|c: char| c == '*' || c == '\n' || c == ' ' && stars.len() == 1) else {
            continue;
        };
        let (inside, rest) = text[from..].split_at(length);
        let Some(after) = rest.strip_prefix(stars).filter(|after| !after.starts_with('*')) else { continue };
        if before.ends_with('\\')
            || inside.ends_with('\\')
            || inside.trim() != inside
            || !is_affix(inside, stars)
        {
            continue;
        }
        let is_letter = |c: char| c.is_alphanumeric() || c == '$';
        if before.ends_with(is_letter) && !inside.starts_with(char::is_alphanumeric) {
            edits.push(Edit::new(from..from, LETTER, Mark::Affix));
        }
        if after.starts_with(is_letter) && !inside.ends_with(char::is_alphanumeric) {
            edits.push(Edit::new(from + length..from + length, LETTER, Mark::Affix));
        }
        from += length + stars.len();
    }
    edits
}

/// Single stars also mark judgements and products, so they must hold what only an affix would be.
fn is_affix(inside: &str, stars: &str) -> bool {
    let bare = inside.trim_matches(BOUNDARIES);
    let bare = bare.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(bare);
    let is_word = || bare.chars().all(|c| !c.is_ascii_punctuation() || BOUNDARIES.contains(&c) || c == '.');
    bare.starts_with(char::is_alphabetic) && (stars.len() > 1 || is_word() && !bare.ends_with('.'))
}
