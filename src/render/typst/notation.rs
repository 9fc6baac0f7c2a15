//! Runs and trees, with the functions of `trees.typ`.

use std::fmt::Write;

use super::escape;
use super::language::isolate;
use super::mathml::Converter;
use crate::lang::PhraseText;
use crate::logic::{Fixity, Form, Glyph, ModeIndex, Sign};
use crate::meaning::{Role, Token};
use crate::paper::Direction;
use crate::render::breaking::may_wrap_before;
use crate::render::display::{Segment, Text};
use crate::render::lettering::{Identifier, Lettering, curled};
use crate::render::notation::{Mark, Piece, Run};
use crate::render::tree::{Above, Tree};

/// A line of prose.
pub(super) fn text(text: &Text) -> String {
    let mut out = String::new();
    text.iter().for_each(|own| push_segment(&mut out, own));
    out
}

pub(super) fn push_segment(out: &mut String, segment: &Segment) {
    match segment {
        Segment::Words(words) => escape::push_text(out, words),
        Segment::Math(run) => out.push_str(&inline(run)),
        Segment::Code(code) => _ = write!(out, "#raw({})", escape::code(code)),
    }
}

/// A run between dollars, which may wrap.
pub(super) fn inline(run: &Run) -> String {
    match run.0.as_slice() {
        [] => String::new(),
        // Outside math, a phrase can wrap too.
        [Piece::Phrase(text), rest @ ..] => {
            format!("“{}” {}", phrase(text), math(&Run(rest.to_vec()), true))
        }
        _ => math(run, true),
    }
}

pub(super) fn phrase_markup(text: &PhraseText) -> String {
    text.set(escape::text, |label| format!("#sub[{}];", escape::text(label)))
}

fn phrase(text: &PhraseText) -> String {
    let markup = phrase_markup(text);
    if Direction::RightToLeft.is_in(&text.to_string()) {
        isolate(&markup, Direction::RightToLeft)
    } else {
        markup
    }
}

/// Brackets are escaped, as Typst would otherwise nest them, stretch them and keep them on one line.
pub(super) fn math(run: &Run, wraps: bool) -> String {
    let mut out = String::from('$');
    for (index, own) in run.0.iter().enumerate() {
        if wraps && may_wrap_before(run, index) {
            // A comma at the end of an equation gets no space after it.
            out.push_str(if out.ends_with(", ") { "thin$#sym.zws;$" } else { "$#sym.zws;$" });
        }
        let text = piece(own);
        let runs_on = out.ends_with(|c: char| c.is_alphanumeric())
            && text.starts_with(|c: char| c.is_alphanumeric() || c == '.');
        if runs_on {
            out.push(' ');
        }
        out.push_str(if out.ends_with(['$', ' ']) { text.trim_start() } else { &text });
    }
    out.truncate(out.trim_end().len());
    out + "$"
}

fn piece(piece: &Piece) -> String {
    if let Some((lettering, name)) = piece.lettering() {
        return term_name(lettering, &name);
    }
    match piece {
        Piece::Word { text, .. } => format!("word({})", escape::isolated(&curled(text))),
        Piece::Lemma(name) => {
            let parts = Identifier::of(name);
            decorated(format!("abbr({})", escape::isolated(parts.stem)), &parts)
        }
        Piece::Connective(own) => sign(*own),
        Piece::Mark(own) => mark(*own),
        Piece::Subscript(text) => format!("low({})", escape::isolated(text)),
        Piece::Superscript(text) => format!("high({})", escape::isolated(text)),
        Piece::Turnstile { glyph: Some(own), .. } => format!(" {} ", glyph(own, "relation")),
        Piece::Question(Some(own)) => format!(" attach({}, tr: ?) ", glyph(own, "relation")),
        Piece::Turnstile { derivable, .. } => if *derivable { " ⊢ " } else { " ⊬ " }.to_owned(),
        Piece::Question(None) => " attach(⊢, tr: ?) ".to_owned(),
        Piece::Token(own) => token(own),
        Piece::Rule(label) => label.pieces().iter().map(self::piece).collect(),
        Piece::Wrong(label) => format!("wrong({})", label.as_deref().map(self::piece).unwrap_or_default()),
        Piece::Part(index) => format!("attach(cal(D), br: {index})"),
        Piece::Phrase(text) => format!("word(#[“{}”])", phrase(text)),
        Piece::Ellipsis => "⋯".to_owned(),
        _ => unreachable!("a name has a lettering"),
    }
}

fn indexed(symbol: &str, index: Option<ModeIndex>) -> String {
    let Some(ModeIndex { name, is_raised }) = index else { return symbol.to_owned() };
    format!("attach({symbol}, {}: {})", if is_raised { "tr" } else { "br" }, escape::isolated(name))
}

/// An author's symbol, spaced as Typst's `class` is.
fn glyph(glyph: &Glyph, class: &str) -> String {
    format!("class(\"{class}\", {})", bare_glyph(glyph))
}

/// Math that Typst cannot show leaves the text.
fn bare_glyph(glyph: &Glyph) -> String {
    let converter = Converter { row_numbers: &[], mentions: &[] };
    let math = glyph.math.as_ref().and_then(|math| converter.convert(&math.mathml).ok());
    math.unwrap_or_else(|| escape::isolated(&glyph.text))
}

fn sign(sign: Sign) -> String {
    let is_binary = sign.connective.facts().fixity == Fixity::Infix && !sign.is_slash();
    let declared = sign.glyph.map(|own| {
        // Typst joins scripts that are attached to one base, and would put a raised index on top of another.
        let indexed = match sign.index.filter(|_| own.raised().is_some() && !sign.tucks_index()) {
            Some(index) => format!("{} {}", bare_glyph(own), indexed("zws", Some(index))),
            None => indexed(&bare_glyph(own), sign.index),
        };
        format!("class(\"{}\", {indexed})", if is_binary { "binary" } else { "normal" })
    });
    // Typst keeps a space that stands before a box, so an empty text parts it from a letter instead.
    let symbol = match sign.symbol() {
        "/" if sign.is_hollow() => "\"\"hollow(#1)",
        "\\" if sign.is_hollow() => "\"\"hollow(#(-1))",
        "\\" => "ord(\\\\)",
        "/" => "ord(\\/)",
        "⊘" => "rdiff",
        "⦸" => "ldiff",
        "◇" => "ord(◇)",
        "□" => "ord(□)",
        "⁰" => "high(0)",
        "¹" => "high(1)",
        "₀" => "low(0)",
        "₁" => "low(1)",
        other => other,
    };
    let own = declared.unwrap_or_else(|| indexed(symbol, sign.index));
    match sign.form {
        Form::Dotted if sign.is_infix() => format!(" class(\"binary\", ord(⋅)ord({own})ord(⋅)) "),
        Form::Dotted => format!("ord(⋅)ord({own})ord(⋅)"),
        Form::Logical | Form::Structural if is_binary => format!(" {own} "),
        _ if sign.is_word() => format!(" thin {own} thin "),
        Form::Alone if is_binary || sign.index.is_some() => format!("ord({own})"),
        _ => own,
    }
}

fn mark(mark: Mark) -> String {
    let ((symbol, index), [before, after]) = (mark.parts(), mark.spaces());
    let symbol = match symbol {
        "·" => "⋅".to_owned(),
        "⊣⊢" => "⊣#h(0.12em)⊢".to_owned(),
        "" => "\"\"".to_owned(),
        "[" | "]" | "⟨" | "⟩" => format!("\\{symbol}"),
        other => other.to_owned(),
    };
    format!("{before}{}{after}", indexed(&symbol, index))
}

fn token(token: &Token) -> String {
    match token {
        Token::Prefix(symbol @ ('□' | '◇' | '|' | '⊥' | '<' | '>')) => format!("ord({symbol})"),
        Token::Prefix(symbol @ ('⌈' | '⌉' | '⟦' | '⟧' | '⟨' | '⟩' | '{' | '}' | ';')) => {
            format!("\\{symbol}")
        }
        Token::Prefix(symbol) => symbol.to_string(),
        Token::Infix(';') => " class(\"relation\", \\;) ".to_owned(),
        Token::Infix(symbol) => format!(" {symbol} "),
        Token::Symbol(own, Role::Infix) => format!(" {} ", glyph(own, "relation")),
        Token::Symbol(own, role) => glyph(own, "normal") + &role.spaces(own)[1].replace(' ', " thin "),
        Token::Dot => "\\. thin ".to_owned(),
        Token::Comma => ", ".to_owned(),
        Token::Space => " thick ".to_owned(),
        Token::Open => "\\(".to_owned(),
        Token::Close => "\\)".to_owned(),
        _ => unreachable!("a name has a lettering"),
    }
}

fn term_name(lettering: Lettering, name: &Identifier<'_>) -> String {
    let text = escape::isolated(name.stem);
    let stem = match lettering {
        Lettering::Math => name.stem.to_owned(),
        Lettering::Italic => format!("atom({text})"),
        Lettering::Upright => format!("word({text})"),
        Lettering::Bold => format!("word(#strong({text}))"),
        Lettering::SmallCaps => format!("con({text})"),
    };
    decorated(stem, name)
}

fn decorated(stem: String, parts: &Identifier<'_>) -> String {
    let primes = "'".repeat(parts.primes);
    if parts.index.is_empty() {
        stem + &primes
    } else if parts.index.len() == 1 || parts.index.bytes().all(|digit| digit.is_ascii_digit()) {
        format!("{stem}{primes}_({})", parts.index)
    } else {
        format!("{stem}{primes}_({})", escape::isolated(&parts.index))
    }
}

/// The steps of `tree`, each on a line after its premises.
pub(super) fn push_steps(out: &mut String, tree: &Tree, indent: usize) {
    let deeper = indent + usize::from(tree.premises.len() > 1);
    tree.premises.iter().for_each(|premise| push_steps(out, premise, deeper));
    let lines: Vec<_> = tree.lines.iter().map(|line| math(line, false)).collect();
    let (indent, lines, count) = ("  ".repeat(indent.min(12)), lines.join(", "), tree.premises.len());
    let set = |piece: &Piece| math(&piece.clone().into(), false);
    let label = tree.above.label().map_or("none".to_owned(), set);
    _ = match &tree.above {
        Above::Bar(_) | Above::Words { .. } => writeln!(out, "{indent}infer({count}, {label}, {lines}),"),
        Above::DoubleBar(_) => writeln!(out, "{indent}infer({count}, {label}, {lines}, bars: 2),"),
        Above::Name(name) => writeln!(out, "{indent}hypo({}), infer(1, none, {lines}, bars: 0),", set(name)),
        Above::Nothing => writeln!(out, "{indent}hypo({lines}),"),
    };
}
