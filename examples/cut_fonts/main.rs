//! Cuts the site's web fonts from those in `typst-assets`, which are too heavy for a page as they are.
//!
//! `cargo run --example cut_fonts` writes them to `templates/html/fonts`, with the widths by which trees are
//! laid out. They are kept in the repository, so that no user's build has to cut them.

mod cff;
mod glyph;
mod names;
mod reach;
mod woff;

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::{fs, io};

use ttf_parser::{Face, GlyphId, name_id};

use glyph::Glyph;
use names::{Names, Original};
use woff::Font;

/// Latin, IPA, accents, Greek, Cyrillic, punctuation, and super- and subscripts.
const TEXT: &[RangeInclusive<char>] = &[
    ' '..='\u{3d7}',
    '\u{400}'..='\u{45f}',
    '\u{1d00}'..='\u{1d6a}',
    '\u{1e00}'..='\u{1fff}',
    '\u{2000}'..='\u{20ac}',
    '\u{2212}'..='\u{2212}',
];

/// Letters and their mathematical alphabets, accents, arrows, operators and delimiters.
const MATH: &[RangeInclusive<char>] = &[
    ' '..='\u{ff}',
    '\u{131}'..='\u{131}',
    '\u{237}'..='\u{3f6}',
    '\u{2000}'..='\u{23e1}',
    '\u{25a0}'..='\u{266f}',
    '\u{2713}'..='\u{2720}',
    '\u{27c0}'..='\u{27ff}',
    '\u{2980}'..='\u{2a11}',
    '\u{2a1d}'..='\u{2a3f}',
    '\u{2a5e}'..='\u{2a66}',
    '\u{2a74}'..='\u{2acc}',
    '\u{2ae2}'..='\u{2afd}',
    '\u{1d400}'..='\u{1d5d3}',
    '\u{1d670}'..='\u{1d755}',
    '\u{1d7ce}'..='\u{1d7ff}',
];

const ACCENTS: &[RangeInclusive<char>] =
    &['\u{300}'..='\u{333}', '\u{20d6}'..='\u{20d7}', '\u{20db}'..='\u{20dc}'];

/// What checked formulas and terms need beside letters.
const SYMBOLS: &str = "⊗⊕⊘⦸\\/◇□⊢⊬⇒⇐⇛⇚∀∃¬∧∨⊃→↔⊓⊔∩∪⊤⊥≤≥∘∈⊆⊨⊭∅{}⟦⟧↦×⋆⋄<>=≡⇝⋮⌈⌉⟨⟩()⋈∞✓𝒟⁰¹₀₁₂₃₄₅₆₇₈₉";
const LETTERS: &str = " ',-.0123456789:ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz“”…′";
const LAST_MEASURED: char = '⦸';

fn main() -> io::Result<()> {
    files().into_iter().try_for_each(|(name, bytes)| fs::write(folder().join(name), bytes))
}

fn folder() -> PathBuf {
    PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("templates/html/fonts")
}

fn files() -> BTreeMap<String, Vec<u8>> {
    let math_face = face("NewCMMath-Book");
    let text =
        ["Regular", "Italic", "Bold", "BoldItalic"].map(|style| face(&format!("LibertinusSerif-{style}")));
    let [regular, italic, bold, bold_italic] = text.each_ref().map(text_font);
    let (math, symbols) = (math_font(&math_face), small_font(&math_face, SYMBOLS, symbol));

    let alphabet: String = ('A'..='Z').chain('a'..='z').chain('α'..='ω').collect();
    let variables = small_font(&math_face, &alphabet, variable);

    let tables = [("upright", &regular), ("italic", &italic), ("variable", &variables)];
    let widths = tables.map(|(name, font)| (format!("{name}.widths"), advances([font, &symbols])));
    let (serif, modern) = (Original::LIBERTINUS, Original::NEW_COMPUTER_MODERN);
    let fonts = [
        ("text", "Text", "Regular", serif, regular),
        ("text-italic", "Text", "Italic", serif, italic),
        ("text-bold", "Text", "Bold", serif, bold),
        ("text-bold-italic", "Text", "Bold Italic", serif, bold_italic),
        ("math", "Math", "Regular", modern, math),
        ("symbols", "Symbols", "Regular", modern, symbols),
        ("variables", "Variables", "Regular", modern, variables),
        ("letters", "Letters", "Regular", serif, small_font(&text[0], LETTERS, letter)),
        ("letters-italic", "Letters", "Italic", serif, small_font(&text[1], LETTERS, letter)),
    ];
    let fonts = fonts.map(|(file, family, style, original, font)| {
        (format!("{file}.woff"), font.woff(&Names { family, style, original }))
    });
    widths.into_iter().chain(fonts).collect()
}

fn face(postscript_name: &str) -> Face<'static> {
    let is_wanted = |name: ttf_parser::name::Name| {
        name.name_id == name_id::POST_SCRIPT_NAME && name.to_string().as_deref() == Some(postscript_name)
    };
    typst_assets::fonts()
        .filter_map(|data| Face::parse(data, 0).ok())
        .find(|face| face.names().into_iter().any(is_wanted))
        .unwrap_or_else(|| panic!("typst-assets has no font {postscript_name}"))
}

fn characters(face: &Face, ranges: &[RangeInclusive<char>]) -> BTreeMap<char, GlyphId> {
    ranges.iter().cloned().flatten().filter_map(|c| Some((c, face.glyph_index(c)?))).collect()
}

fn text_font<'a>(face: &'a Face<'a>) -> Font<'a> {
    let characters = characters(face, TEXT);
    let kept = reach::through_substitutions(face, characters.values().copied().collect());
    Font { face, glyphs: Glyph::in_place(face, &kept), characters, layout: &[b"GDEF", b"GPOS", b"GSUB"] }
}

fn math_font<'a>(face: &'a Face<'a>) -> Font<'a> {
    let mut characters = characters(face, MATH);
    // MathML raises a prime itself, but Chromium does not then ask for the glyph that is made for it.
    for prime in ['′', '″', '‴', '⁗'] {
        characters.entry(prime).and_modify(|glyph| *glyph = reach::script_form(face, *glyph));
    }
    let kept = reach::through_stretching(face, characters.values().copied().collect());
    let mut glyphs = Glyph::in_place(face, &kept);
    glyphs[usize::from(characters[&'⦸'].0)] = symbol(face, '⦸');
    // Chromium centres an accent by its advance, and a combining one hangs to the left of that.
    for id in ACCENTS.iter().cloned().flatten().filter_map(|accent| characters.get(&accent)) {
        glyphs[usize::from(id.0)] = Glyph::of(face, *id).centred();
    }
    Font { face, glyphs, characters, layout: &[b"MATH"] }
}

/// A font of a few characters and no layout, light enough to stand inside a page.
fn small_font<'a>(face: &'a Face<'a>, characters: &str, glyph: fn(&Face, char) -> Glyph) -> Font<'a> {
    let glyphs = characters.chars().map(|character| glyph(face, character));
    let glyphs = std::iter::once(Glyph::of(face, GlyphId(0))).chain(glyphs).collect();
    Font { face, glyphs, characters: characters.chars().zip((1..).map(GlyphId)).collect(), layout: &[] }
}

fn letter(face: &Face, character: char) -> Glyph {
    Glyph::of(face, face.glyph_index(character).unwrap_or_else(|| panic!("no glyph for {character}")))
}

/// The mathematical italic form of a letter, with room for its slant.
fn variable(face: &Face, letter: char) -> Glyph {
    let from = |first: char, italic: char| char::from_u32(letter as u32 - first as u32 + italic as u32);
    let italic = match letter {
        'h' => Some('ℎ'),
        'A'..='Z' => from('A', '𝐴'),
        'a'..='z' => from('a', '𝑎'),
        _ => from('α', '𝛼'),
    };
    let id = italic.and_then(|italic| face.glyph_index(italic)).expect("a math font has italic letters");
    let corrections = face.tables().math.and_then(|math| math.glyph_info?.italic_corrections);
    let slant = corrections.and_then(|corrections| corrections.get(id)).map_or(0, |slant| slant.value);
    let glyph = Glyph::of(face, id);
    Glyph { advance: glyph.advance.saturating_add_signed(slant), ..glyph }
}

/// The font's own ⦸ is smaller than its ⊘, and its ◇ is far larger than its □. A turnstile wants
/// more room than the space that connectives get.
fn symbol(face: &Face, character: char) -> Glyph {
    let of = |character| letter(face, character);
    match character {
        '⦸' => of('⊘').mirrored(),
        '⊢' | '⊬' => of(character).padded(50),
        '◇' => of('◇').scaled(0.76),
        '□' => of('□').scaled(0.86),
        '⁰' => of('0').script(340.0),
        '¹' => of('1').script(340.0),
        '₀'..='₉' => of(char::from(b'0' + (character as u32 - '₀' as u32) as u8)).script(-150.0),
        _ => of(character),
    }
}

/// Widths in thousandths of an em, by code point and in two bytes each. The last font that has one gives it.
fn advances(fonts: [&Font; 2]) -> Vec<u8> {
    let mut widths = vec![0; LAST_MEASURED as usize + 1];
    for font in fonts {
        for (&character, glyph) in font.characters.range(..=LAST_MEASURED) {
            widths[character as usize] = font.glyphs[usize::from(glyph.0)].advance;
        }
    }
    widths.into_iter().flat_map(u16::to_be_bytes).collect()
}

#[test]
fn the_files_in_the_repository_are_current() {
    for (name, bytes) in files() {
        let is_current = fs::read(folder().join(&name)).is_ok_and(|kept| kept == bytes);
        assert!(is_current, "{name} is old: run `cargo run --example cut_fonts`");
    }
}
