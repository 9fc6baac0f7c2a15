//! How wide things come out, in ems of Computer Modern. Formats measure again and shrink what is
//! still too wide, so these need only be close.

use unicode_width::UnicodeWidthChar;

use super::lettering::Identifier;
use super::notation::{Piece, Run};
use crate::logic::{Form, Glyph};
use crate::meaning::{Role, Token};

/// The size of indices, relative to the text.
const SCRIPT: f32 = 0.8;
const BINARY_SPACE: f32 = 0.44;
const RELATION_SPACE: f32 = 0.56;

pub(crate) fn run_width(run: &Run) -> f32 {
    run.0.iter().map(piece_width).sum()
}

pub(crate) fn piece_width(piece: &Piece) -> f32 {
    match piece {
        Piece::Atom(name) | Piece::Type { name, .. } | Piece::Lemma(name) => name_width(name, 1.0),
        Piece::Variable(name) | Piece::Hypothesis(name) => name_width(name, 1.08),
        Piece::Word { text, .. } => text_width(text),
        Piece::Connective(sign) => {
            let dots = if sign.form == Form::Dotted { 0.56 } else { 0.0 };
            let is_spaced = sign.is_infix() && (!sign.is_slash() || sign.form == Form::Dotted);
            let standard = if sign.is_slash() { 0.55 } else { text_width(sign.symbol()) };
            let own = sign.glyph.map_or(standard, glyph_width);
            own + dots
                + index_width(sign.index.map(|own| own.name))
                + if is_spaced { BINARY_SPACE } else { 0.0 }
        }
        Piece::Mark(mark) => {
            let ((symbol, index), [before, after]) = (mark.parts(), mark.spaces());
            text_width(symbol)
                + index_width(index.map(|own| own.name))
                + BINARY_SPACE / 2.0 * (before.len() + after.len()) as f32
        }
        Piece::Subscript(text) | Piece::Superscript(text) => index_width(Some(text)),
        Piece::Upright(name) => name_width(name, 1.0),
        Piece::Turnstile { glyph, .. } => glyph.map_or(0.61, glyph_width) + RELATION_SPACE,
        Piece::Question(glyph) => glyph.map_or(0.61, glyph_width) + 0.39 + RELATION_SPACE,
        Piece::Token(token) => token_width(token),
        Piece::Rule(label) => label.pieces().iter().map(piece_width).sum(),
        Piece::Wrong(label) => 1.5 + label.as_deref().map_or(0.0, piece_width),
        Piece::Keyword(word) => text_width(word),
        Piece::Part(index) => 0.8 + 0.4 * (index.max(&1).ilog10() + 1) as f32,
        Piece::Phrase(text) => 1.0 + text_width(&text.to_string()),
        Piece::Ellipsis => 1.2,
    }
}

fn index_width(index: Option<&str>) -> f32 {
    index.map_or(0.0, |index| 0.05 + SCRIPT * text_width(index))
}

fn glyph_width(glyph: &Glyph) -> f32 {
    let mut parts = glyph.shown().splitn(2, '_');
    parts.next().map_or(0.0, text_width) + index_width(parts.next())
}

fn token_width(token: &Token) -> f32 {
    match token {
        Token::Constant(name) | Token::BoldConstant(name) => name_width(name, 1.18),
        Token::RomanConstant(name) => name_width(name, 1.0),
        Token::Variable(name) | Token::Sort(name) => name_width(name, 1.08),
        Token::Prefix('⟦' | '⟧' | '⟨' | '⟩' | '{' | '}' | ';' | '0'..='9') => 0.47,
        Token::Prefix(_) => 0.6,
        Token::Infix(symbol) => char_width(*symbol) + RELATION_SPACE,
        Token::Symbol(glyph, Role::Infix) => glyph_width(glyph) + RELATION_SPACE,
        Token::Symbol(glyph, _) => glyph_width(glyph),
        Token::Dot | Token::Comma => 0.5,
        Token::Space => 0.33,
        Token::Open | Token::Close => 0.39,
    }
}

fn name_width(name: &str, stretch: f32) -> f32 {
    let name = Identifier::subscripted(name);
    stretch * text_width(name.stem) + SCRIPT * (0.5 * name.index.len() as f32).max(0.35 * name.primes as f32)
}

pub(crate) fn text_width(text: &str) -> f32 {
    text.chars().map(char_width).sum()
}

fn char_width(c: char) -> f32 {
    match c {
        'i' | 'l' | 'j' | 'f' | '.' | '·' | '[' | ']' | ',' | ':' | ';' | '!' | '\'' | '′' => 0.29,
        ' ' | '-' => 0.33,
        'r' | 's' | 't' | 'I' | '(' | ')' | '⟨' | '⟩' => 0.4,
        '∘' | 'c' | 'e' | 'z' | '₀' | '₁' | '⁰' | '¹' => 0.45,
        'm' => 0.83,
        'w' | 'A'..='L' | 'N'..='V' | 'X'..='Z' => 0.73,
        '⟵'..='⟺' => 1.64,
        '←' | '⇐' | '⇒' | 'M' | 'W' | '→' | '↔' | '↼' | '↽' | '⇀' | '⇁' => 1.0,
        '=' | '×' | '<' | '>' | '\u{2200}'..='\u{2aff}' => 0.78,
        _ => 0.53 * c.width().unwrap_or(0) as f32,
    }
}
