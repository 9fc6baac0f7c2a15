//! The fonts that the build script cut for the site, and how wide text is in them.

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::render::metrics;

include!(concat!(env!("OUT_DIR"), "/advances.rs"));

macro_rules! font {
    ($name:literal) => {
        ($name, include_bytes!(concat!(env!("OUT_DIR"), "/", $name)))
    };
}

const SYMBOL_FONT: (&str, &[u8]) = font!("symbols.woff");

/// The files of the site's font folder.
pub(super) static FILES: [(&str, &[u8]); 7] = [
    font!("text.woff"),
    font!("text-italic.woff"),
    font!("text-bold.woff"),
    font!("text-bold-italic.woff"),
    font!("math.woff"),
    SYMBOL_FONT,
    ("LICENSE.txt", include_bytes!("../../../templates/html/fonts-license.txt")),
];

/// CSS that holds the symbols' font itself, for pages beside which no file can be put.
pub(super) fn embedded_symbols() -> String {
    let data = BASE64_STANDARD.encode(SYMBOL_FONT.1);
    format!(
        "/* Cut from New Computer Modern Math, by Antonis Tsolomitis, under the GUST Font License. */\n\
         @font-face {{ font-family: \"lgbook Symbols\"; src: url(data:font/woff;base64,{data}); }}\n"
    )
}

/// In ems.
pub(super) fn upright_width(text: &str) -> f32 {
    width(text, UPRIGHT)
}

pub(super) fn italic_width(text: &str) -> f32 {
    width(text, ITALIC)
}

/// A character that our fonts lack will come from one of the reader's, so it is estimated.
fn width(text: &str, letters: &[(char, u16)]) -> f32 {
    let advance = |c: char| {
        let within = |table: &[(char, u16)]| Some(table[table.binary_search_by_key(&c, |row| row.0).ok()?].1);
        match within(SYMBOLS).or_else(|| within(letters)) {
            Some(advance) => f32::from(advance) / 1000.0,
            None => metrics::text_width(c.encode_utf8(&mut [0; 4])),
        }
    };
    text.chars().map(advance).sum()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::logic::Connective;

    #[test]
    fn the_fonts_have_every_connective() {
        for facts in Connective::all().map(Connective::facts) {
            for c in facts.symbol.chars().chain(facts.spelling.chars()) {
                assert!(SYMBOLS.iter().chain(UPRIGHT).any(|row| row.0 == c), "{c}");
            }
        }
        assert_eq!(upright_width("⦸"), upright_width("⊘"));
    }
}
