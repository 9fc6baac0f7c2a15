//! Citation styles, built in or from a file, and the terms of a language.

use std::path::Path;

use hayagriva::archive::{ArchivedStyle, LOCALES};
use hayagriva::citationberg::{CitationFormat, IndependentStyle, Locale, LocaleCode, Style, StyleCategory};

use crate::diagnostic::nearest;
use crate::paper::world::{FileError, World, has_extension};

pub(super) fn default_style() -> IndependentStyle {
    IndependentStyle::from_xml(include_str!("default.csl")).expect("the default style is valid")
}

/// The style of this name, or in this file. A file that is absent may be a built-in style's.
pub(super) fn load(name: &Path, world: &dyn World) -> Result<IndependentStyle, String> {
    let stem = name.file_stem().unwrap_or_default().to_string_lossy();
    let by_id = || ArchivedStyle::by_id(&format!("http://www.zotero.org/styles/{stem}"));
    let archived = ArchivedStyle::by_name(&stem).or_else(by_id).and_then(built_in);
    if !has_extension(name, "csl") {
        return archived.ok_or_else(|| {
            let names = ArchivedStyle::all().iter().flat_map(|style| style.names()).copied();
            match nearest(&stem, names) {
                Some(near) => format!("no built-in style has this name, but there is `{near}`"),
                None => "no built-in style has this name, and it does not end in `.csl`".into(),
            }
        });
    }
    match world.source(name) {
        Ok(file) => from_xml(file.text()),
        Err(FileError::NotFound) if let Some(style) = archived => Ok(style),
        Err(error) => Err(error.to_string()),
    }
}

fn built_in(style: ArchivedStyle) -> Option<IndependentStyle> {
    match style.get() {
        Style::Independent(style) => Some(style),
        Style::Dependent(_) => None,
    }
}

fn from_xml(xml: &str) -> Result<IndependentStyle, String> {
    super::macro_calls::check(xml)?;
    match Style::from_xml(xml).map_err(|_| "it is not a style in CSL 1.0")? {
        Style::Independent(style) => Ok(style),
        Style::Dependent(style) => {
            let parent = &style.parent_link.href;
            ArchivedStyle::by_id(parent)
                .and_then(built_in)
                .ok_or(format!("it only points to the style {parent}"))
        }
    }
}

pub(super) fn is_numeric(style: &IndependentStyle) -> bool {
    style.info.category.iter().any(|category| {
        matches!(
            category,
            StyleCategory::CitationFormat { format: CitationFormat::Numeric | CitationFormat::Label }
        )
    })
}

/// The code of the best locale for a language tag, and that locale with the one that fills its gaps.
/// Decoding all that are built in would take longer than the rest of a paper.
pub(super) fn locales(language: &str) -> (LocaleCode, Vec<Locale>) {
    let base = language.split('-').next().unwrap_or(language).to_lowercase();
    let usual = if base == "en" { "en-US".to_owned() } else { format!("{base}-{}", base.to_uppercase()) };
    let codes = || LOCALES.iter().filter_map(|bytes| Some((code_of(bytes)?, *bytes)));
    let exact = |wanted: &str| codes().find(|(code, _)| code.eq_ignore_ascii_case(wanted));
    let related = || codes().find(|(code, _)| code.split('-').next() == Some(&base));
    let own = exact(language).or_else(|| exact(&usual)).or_else(related);
    let mut chosen: Vec<_> = own.into_iter().chain(exact("en-US")).collect();
    chosen.dedup_by_key(|(code, _)| *code);
    let code = LocaleCode(chosen.first().map_or("en-US", |(code, _)| code).to_owned());
    (code, chosen.into_iter().filter_map(|(_, bytes)| ciborium::from_reader(bytes).ok()).collect())
}

/// The value of the `lang` key that a locale's CBOR starts with: a byte for its length, then the text.
fn code_of(cbor: &[u8]) -> Option<&str> {
    let value = &cbor[cbor.windows(4).position(|window| window == b"lang")? + 4..];
    str::from_utf8(value.get(1..=usize::from(value.first()? & 0x1f))?).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_code_of_each_locale_is_found_without_decoding_it() {
        for (bytes, locale) in LOCALES.iter().zip(hayagriva::archive::locales()) {
            assert_eq!(code_of(bytes), locale.lang.as_ref().map(|code| code.0.as_str()));
        }
    }

    #[test]
    fn a_language_gets_its_nearest_locale() {
        for (language, code) in [("de", "de-DE"), ("de-CH", "de-CH"), ("sv", "sv-SE"), ("xx", "en-US")] {
            assert_eq!(locales(language).0.0, code);
        }
    }
}
