//! Runs of notation as text, and how wide they come out.

use super::escape::{escaped, fragment, isolated};
use super::fonts::{italic_width, upright_width, variable_width};
use super::glossary::proof_id;
use super::writer::Writer;
use crate::logic::{Fixity, Form, Glyph, ModeIndex, Sign};
use crate::meaning::{Role, Token};
use crate::render::display::Segment;
use crate::render::lettering::{Identifier, Lettering};
use crate::render::notation::{Piece, Run};

/// The padding that `proofs.css` gives an italic name, in ems.
const ITALIC_CORRECTION: f32 = 0.04;
/// How much wider than our text the reader's sans serif is likely to be.
const SANS_STRETCH: f32 = 1.04;
/// The size of an index, and the width of a hollow slash, as in the style sheets.
const SCRIPT: f32 = 0.7;
const HOLLOW_SLASH: f32 = 0.56;
/// How much wider bold letters and small capitals are.
const WIDE_LETTERS: f32 = 1.12;
/// The one kind of space at which a run may break.
const BREAK: &str = "<span class=\"lg-break\"> </span>";

impl Writer<'_> {
    pub(super) fn segments(&mut self, segments: &[Segment]) {
        for segment in segments {
            match segment {
                Segment::Words(words) => self.text(words),
                Segment::Math(run) => self.run(run),
                Segment::Code(code) => {
                    self.out.push_str("<span class=\"lg-code\">");
                    self.code_text(code, false);
                    self.out.push_str("</span>");
                }
            }
        }
    }

    /// A run in a line of text, which may wrap.
    pub(super) fn run(&mut self, run: &Run) {
        put!(self.search.text, "{run}");
        self.out.push_str("<span class=\"lg-math\">");
        let mut unbroken = 0;
        for (index, piece) in run.0.iter().enumerate() {
            self.piece(piece);
            unbroken += 1;
            if may_break(piece, run.0.get(index + 1), unbroken) && run.0.len() > 7 {
                unbroken = 0;
                let space = self.out.pop().filter(|&last| last != ' ');
                self.out.extend(space);
                self.out.push_str(if space.is_some() {
                    "<span class=\"lg-break\"><wbr></span>"
                } else {
                    BREAK
                });
            }
        }
        self.out.push_str("</span>");
    }

    pub(super) fn piece(&mut self, piece: &Piece) {
        match (piece, piece.lettering()) {
            (Piece::Word { text, formula, .. }, _) if formula.is_phrase() => {
                put!(self.out, "{}", isolated(text))
            }
            (Piece::Word { text, .. }, _) => {
                self.explained("lg-word", piece, |writer| put!(writer.out, "{}", isolated(text)))
            }
            (Piece::Type { .. }, Some((lettering, name))) => {
                self.explained("lg-abbreviation", piece, |writer| writer.term_name(lettering, &name));
            }
            (_, Some((lettering, name))) => self.term_name(lettering, &name),
            (Piece::Lemma(name), _) if self.glossary.has_proof(name) && !self.in_link => {
                put!(
                    self.out,
                    "<a class=\"lg-lemma\" href=\"{}\">{}</a>",
                    fragment(&proof_id(name)),
                    isolated(name)
                );
            }
            (Piece::Lemma(name), _) => put!(self.out, "<span class=\"lg-lemma\">{}</span>", isolated(name)),
            (Piece::Token(Token::Prefix(binder @ ('λ' | 'ι'))), _) => put!(self.out, "<var>{binder}</var>"),
            (Piece::Token(Token::Infix('<')), _) => self.out.push_str(" &lt; "),
            (Piece::Token(Token::Prefix('<')), _) => self.out.push_str("&lt;"),
            (Piece::Part(index), _) => put!(self.out, "𝒟<sub>{index}</sub>"),
            (Piece::Phrase(text), _) => {
                let text =
                    text.set(|own| isolated(own).to_string(), |own| format!("<sub>{}</sub>", isolated(own)));
                put!(self.out, "<span class=\"lg-break\">“{text}”</span>")
            }
            (Piece::Connective(sign), _) => self.sign(*sign),
            (Piece::Token(Token::Symbol(glyph, role)), _) => self.glyph(glyph, role.spaces(glyph)),
            (Piece::Turnstile { glyph: Some(glyph), .. }, _) => self.glyph(glyph, [" ", " "]),
            (Piece::Question(Some(glyph)), _) => self.glyph(glyph, [" ", "<sup>?</sup> "]),
            (Piece::Mark(mark), _) => {
                let ((symbol, index), [before, after]) = (mark.parts(), mark.spaces());
                put!(self.out, "{before}{symbol}");
                self.index(index);
                self.out.push_str(after);
            }
            (Piece::Question(None), _) => self.out.push_str(" ⊢<sup>?</sup> "),
            (Piece::Wrong(label), _) => {
                self.out.push_str("<span class=\"lg-wrong\"><b role=\"img\" aria-label=\"wrong\">×</b>");
                label.iter().for_each(|own| self.piece(own));
                self.out.push_str("</span>");
            }
            (Piece::Subscript(text), _) => put!(self.out, "<sub>{}</sub>", isolated(text)),
            (Piece::Superscript(text), _) => put!(self.out, "<sup>{}</sup>", isolated(text)),
            (Piece::Rule(label), _) => label.pieces().iter().for_each(|piece| self.piece(piece)),
            (Piece::Upright(name), _) => put!(self.out, "{}", isolated(name)),
            _ => put!(self.out, "{piece}"),
        }
    }

    fn index(&mut self, index: Option<ModeIndex>) {
        if let Some(ModeIndex { name, is_raised }) = index {
            let tag = if is_raised { "sup" } else { "sub" };
            put!(self.out, "<{tag}>{}</{tag}>", isolated(name));
        }
    }

    fn glyph(&mut self, glyph: &Glyph, [before, after]: [&str; 2]) {
        match &glyph.math {
            Some(math) => put!(self.out, "{before}{}{after}", math.mathml),
            None => put!(self.out, "{before}{}{after}", isolated(&glyph.text)),
        }
    }

    fn sign(&mut self, sign: Sign) {
        let space = |fixity| {
            let is_spaced = sign.is_infix() || (sign.is_word() && sign.connective.facts().fixity == fixity);
            if is_spaced { " " } else { "" }
        };
        let dot = if sign.form == Form::Dotted { "·" } else { "" };
        put!(self.out, "{}{dot}", space(Fixity::Postfix));
        match sign.symbol() {
            _ if sign.tucks_index()
                && let (Some([base, raised]), Some(index)) =
                    (sign.glyph.and_then(Glyph::raised), sign.index) =>
            {
                put!(
                    self.out,
                    "<math><msubsup>{base}<mtext>{}</mtext>{raised}</msubsup></math>",
                    escaped(index.name)
                )
            }
            _ if let Some(glyph) = sign.glyph => self.glyph(glyph, ["", ""]),
            "/" if sign.is_hollow() => self.out.push_str("<span class=\"lg-hollow\">//</span>"),
            "\\" if sign.is_hollow() => {
                self.out.push_str("<span class=\"lg-hollow lg-hollow-under\">\\\\</span>")
            }
            symbol => self.out.push_str(symbol),
        }
        self.index(sign.index.filter(|_| !sign.tucks_index()));
        put!(self.out, "{dot}{}", space(Fixity::Prefix));
    }

    fn term_name(&mut self, lettering: Lettering, name: &Identifier<'_>) {
        let (open, close) = match lettering {
            Lettering::Math => ("<var>", "</var>"),
            Lettering::Italic => ("<i>", "</i>"),
            Lettering::Upright => ("", ""),
            Lettering::Bold => ("<b>", "</b>"),
            Lettering::SmallCaps => ("<span class=\"lg-constant\">", "</span>"),
        };
        put!(self.out, "{open}{}{close}", isolated(name.stem));
        if name.index.bytes().all(|digit| digit.is_ascii_digit()) {
            self.out.extend(lowered(&name.index));
        } else if name.index.len() == 1 {
            put!(self.out, "<sub><var>{}</var></sub>", isolated(&name.index));
        } else {
            put!(self.out, "<sub>{}</sub>", isolated(&name.index));
        }
        self.out.extend(std::iter::repeat_n('′', name.primes));
    }

    /// A name that opens to the formula it stands for.
    fn explained(&mut self, class: &str, piece: &Piece, write_name: impl FnOnce(&mut Self)) {
        put!(self.out, "<span class=\"{class}\"");
        if !self.in_link {
            put!(self.out, " data-see=\"{}\"", self.glossary.name(piece));
        }
        self.out.push('>');
        write_name(self);
        self.out.push_str("</span>");
    }
}

/// Whether a line may end after `piece`. Where no operator allows it for long, any bracket will do.
fn may_break(piece: &Piece, next: Option<&Piece>, unbroken: usize) -> bool {
    match piece {
        Piece::Turnstile { .. }
        | Piece::Question(_)
        | Piece::Token(Token::Infix(_) | Token::Symbol(_, Role::Infix) | Token::Dot | Token::Comma) => true,
        _ if piece.is_infix() => true,
        Piece::Token(Token::Space) => unbroken > 12 || next == Some(&Piece::Token(Token::Open)),
        _ => unbroken > 24,
    }
}

fn lowered(digits: &str) -> impl Iterator<Item = char> {
    digits.bytes().filter_map(|digit| char::from_u32('₀' as u32 + u32::from(digit - b'0')))
}

fn glyph_width(glyph: &Glyph) -> f32 {
    let (base, scripts) = glyph.shown().split_once('_').unwrap_or((glyph.shown(), ""));
    upright_width(base) + SCRIPT * upright_width(scripts)
}

/// In ems, for the pieces that trees hold.
pub(super) fn width(piece: &Piece) -> f32 {
    let script = |text: Option<&str>| text.map_or(0.0, |text| SCRIPT * upright_width(text));
    if let Some((lettering, name)) = piece.lettering() {
        let stem = match lettering {
            Lettering::Math => variable_width(name.stem),
            Lettering::Italic => italic_width(name.stem) + ITALIC_CORRECTION,
            Lettering::Upright => upright_width(name.stem),
            Lettering::Bold | Lettering::SmallCaps => WIDE_LETTERS * upright_width(name.stem),
        };
        return stem + script(Some(&name.index)) + name.primes as f32 * upright_width("′");
    }
    let spaces = |count: usize| count as f32 * upright_width(" ");
    match piece {
        Piece::Word { text, .. } => upright_width(text),
        Piece::Lemma(name) => SANS_STRETCH * upright_width(name),
        Piece::Connective(sign) => {
            let dots = if sign.form == Form::Dotted { upright_width("··") } else { 0.0 };
            let own = if sign.is_hollow() {
                HOLLOW_SLASH
            } else {
                sign.glyph.map_or_else(|| upright_width(sign.symbol()), glyph_width)
            };
            own + dots + script(sign.index.map(|own| own.name))
                - if sign.tucks_index() { script(Some("0")) } else { 0.0 }
                + spaces(if sign.is_infix() { 2 } else { sign.is_word().into() })
        }
        Piece::Mark(mark) => {
            let (symbol, index) = mark.parts();
            upright_width(symbol) + script(index.map(|own| own.name)) + spaces(mark.spaces().concat().len())
        }
        Piece::Subscript(text) | Piece::Superscript(text) => script(Some(text)),
        Piece::Turnstile { glyph, .. } => glyph.map_or_else(|| upright_width("⊢"), glyph_width) + spaces(2),
        Piece::Token(Token::Symbol(glyph, role)) => {
            glyph_width(glyph) + spaces(role.spaces(glyph).concat().len())
        }
        Piece::Token(Token::Open | Token::Close) => upright_width("("),
        Piece::Wrong(label) => 1.5 + label.as_deref().map_or(0.0, width),
        Piece::Rule(label) => label.pieces().iter().map(width).sum(),
        _ => upright_width(&piece.to_string()),
    }
}
