//! The names, signs and indices that a piece of TeX puts on the page.

use std::ops::Range;

use unicode_normalization::UnicodeNormalization;

use super::expansion::Expansion;
use super::signs::{plain, shown_by};
use crate::paper::tex::boxes::{Effect, TextBox};
use crate::paper::tex::macros::{Downwards, Macros};
use crate::paper::tex::math::commands::{is_mention, switched_font, takes_delimiter, text_font};
use crate::paper::tex::math::tree;
use crate::paper::tex::scan::{self, MAX_DEPTH};
use crate::paper::tex::symbols::ACCENTS;

#[derive(Clone, Debug)]
pub(crate) struct Mark {
    pub(crate) shape: Shape,
    /// In the text as it was written.
    pub(crate) place: Range<usize>,
}

#[derive(Clone, Debug)]
pub(crate) enum Shape {
    /// Letters and digits in one font.
    Name(String, Font),
    Sign(char),
    Space,
    Script {
        is_raised: bool,
        marks: Vec<Mark>,
    },
    /// `\ref` or the like.
    Reference,
    /// A line as wide as its cell.
    Rule,
    /// A tree within a line, by where it stands in the expansion.
    Tree(Range<usize>),
    /// A command whose effect is not known, or that does more than to show characters.
    Unknown(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Font {
    Math,
    Roman,
    Italic,
    Bold,
    Sans,
    Typewriter,
    SmallCaps,
    /// A letter such as `\Gamma`, which is a name by itself.
    Symbol,
}

impl Mark {
    pub(crate) fn is_space(&self) -> bool {
        matches!(self.shape, Shape::Space)
    }

    pub(crate) fn is(&self, sign: char) -> bool {
        matches!(self.shape, Shape::Sign(own) if own == sign)
    }
}

/// What the math of a symbol shows.
pub(crate) fn marks_of(tex: &str) -> Vec<Mark> {
    Expansion::new(tex, &Macros::default()).map_or(Vec::new(), |own| own.marks(&own.tex, Font::Math))
}

impl Expansion {
    /// `tex` is a slice of this expansion. The marks neither start nor end with a space.
    pub(super) fn marks(&self, tex: &str, font: Font) -> Vec<Mark> {
        let mut reader = Reader { expansion: self, marks: Vec::new(), depth: 0 };
        reader.read(tex, font);
        reader.finish()
    }
}

struct Reader<'e> {
    expansion: &'e Expansion,
    marks: Vec<Mark>,
    depth: usize,
}

impl Reader<'_> {
    fn finish(mut self) -> Vec<Mark> {
        self.marks.pop_if(|last| last.is_space());
        self.marks
    }

    fn push(&mut self, shape: Shape, tex: &str) {
        let place = self.expansion.place(tex);
        match (self.marks.last_mut(), shape) {
            (None | Some(Mark { shape: Shape::Space, .. }), Shape::Space) => {}
            (Some(Mark { shape: Shape::Name(name, font), place: all }), Shape::Name(more, own))
                if *font == own && own != Font::Symbol =>
            {
                name.push_str(&more);
                *all = all.start.min(place.start)..all.end.max(place.end);
            }
            (_, shape) => self.marks.push(Mark { shape, place }),
        }
    }

    fn read(&mut self, mut tex: &str, mut font: Font) {
        self.depth += 1;
        while !tex.is_empty() {
            let rest = if self.depth > MAX_DEPTH { None } else { self.next(tex, &mut font) };
            let Some(rest) = rest else {
                // Its arguments cannot be told from what follows them.
                self.push(Shape::Unknown(scan::token(tex).to_owned()), tex);
                break;
            };
            tex = rest;
        }
        self.depth -= 1;
    }

    /// Reads one token with its arguments, and gives the rest.
    fn next<'a>(&mut self, tex: &'a str, font: &mut Font) -> Option<&'a str> {
        let (token, rest) = tex.split_at(scan::token(tex).len());
        let (shape, rest) = match token {
            "{" => return self.argument(tex, *font),
            "_" | "\\textsubscript" => return self.script(false, rest, *font),
            "^" | "\\textsuperscript" => return self.script(true, rest, *font),
            "\\hrulefill" | "\\dotfill" => (Shape::Rule, rest),
            "\\leaders" => {
                let (leader, rest) = scan::up_to(rest, "\\hfill")?;
                (leader.trim_start().starts_with("\\hrule").then_some(Shape::Rule)?, rest)
            }
            "\\ifthenelse" => {
                let (branch, rest) = branch(rest)?;
                self.read(branch, *font);
                return Some(rest);
            }
            "\\textcolor" => return self.argument(scan::argument(scan::optional(rest).1)?.1, *font),
            "\\color" | "\\label" | "\\vphantom" | "\\vspace" => {
                return Some(scan::argument(scan::optional(rest).1)?.1);
            }
            _ if let Some(rest) = after_room(token, rest) => (Shape::Space, rest),
            _ if is_mention(token) => (Shape::Reference, scan::argument(rest)?.1),
            _ if takes_delimiter(token) => return Some(rest.trim_start().strip_prefix('.').unwrap_or(rest)),
            _ if let Some(own) = switched_font(token).and_then(font_of) => {
                *font = own;
                return Some(rest);
            }
            _ if let Some(own) = font_of(token) => {
                // `\text` within `\textsc` is still in small capitals.
                return self
                    .argument(rest, if own == Font::Roman && *font != Font::Math { *font } else { own });
            }
            _ if let Some(own) = TextBox::read(tex) => {
                let is_plain = matches!(own.effect, Effect::None | Effect::Raise(_))
                    || matches!(own.effect, Effect::Scale { x, y } if x > 0.0 && y > 0.0);
                match is_plain {
                    true => self.read(own.content, *font),
                    false => self.push(Shape::Unknown(token.to_owned()), tex),
                }
                return Some(own.rest);
            }
            _ if let Some(&(_, accent)) = ACCENTS.iter().find(|(own, _)| *own == token) => {
                let (base, rest) = scan::argument(rest)?;
                let base = Some(base.trim().replace("\\i", "i")).filter(|own| own.chars().count() == 1)?;
                (Shape::Name(base.chars().chain([accent]).nfc().collect(), *font), rest)
            }
            _ if token.starts_with('\\')
                && let Some((_, rest)) = tree::read(tex, Downwards::default()).ok()? =>
            {
                (Shape::Tree(self.expansion.offset(tex)?..self.expansion.offset(rest)?), rest)
            }
            _ => return self.characters(token, rest, *font),
        };
        self.push(shape, tex);
        Some(rest)
    }

    fn characters<'a>(&mut self, token: &str, rest: &'a str, font: Font) -> Option<&'a str> {
        let Some(shown) = shown_by(token) else {
            self.push(Shape::Unknown(token.to_owned()), token);
            return Some(rest);
        };
        for own in shown.chars() {
            let shape = match own {
                _ if own.is_whitespace() => Shape::Space,
                'λ' => Shape::Sign(own),
                'Α'..='ϵ' if token.starts_with('\\') => Shape::Name(own.into(), Font::Symbol),
                _ if own.is_alphanumeric() => Shape::Name(own.into(), font),
                _ => Shape::Sign(plain(own)),
            };
            self.push(shape, token);
        }
        // As in `Stra\ss e`.
        Some(if scan::is_word(token) && shown.ends_with(char::is_alphabetic) {
            rest.trim_start()
        } else {
            rest
        })
    }

    fn argument<'a>(&mut self, tex: &'a str, font: Font) -> Option<&'a str> {
        let (inside, rest) = scan::argument(tex)?;
        self.read(inside, font);
        Some(rest)
    }

    /// In `x_\mathrm{a}`, the command takes its argument first.
    fn script<'a>(&mut self, is_raised: bool, tex: &'a str, mut font: Font) -> Option<&'a str> {
        let mut inner = Reader { marks: Vec::new(), depth: self.depth + 1, ..*self };
        let mut rest = tex;
        while inner.depth <= MAX_DEPTH && !rest.is_empty() {
            let next = rest.trim_start();
            rest = inner.next(next, &mut font)?;
            if scan::token(next) != "\\ensuremath" {
                break;
            }
        }
        let mut marks = Some(inner).filter(|inner| inner.depth <= MAX_DEPTH)?.finish();
        if let [Mark { shape: Shape::Script { marks: only, .. }, .. }] = &mut marks[..] {
            marks = std::mem::take(only);
        }
        self.marks.pop_if(|last| last.is_space());
        if marks.iter().all(|own| own.is('\'')) {
            self.marks.extend(marks);
        } else {
            let place = marks[0].place.clone();
            self.marks.push(Mark { shape: Shape::Script { is_raised, marks }, place });
        }
        Some(rest)
    }
}

/// The font that this command sets its argument in.
pub(super) fn font_of(command: &str) -> Option<Font> {
    Some(match text_font(command).unwrap_or(command) {
        "\\mathnormal" => Font::Math,
        "\\text" | "\\textrm" | "\\mathrm" | "\\mathup" | "\\operatorname" => Font::Roman,
        "\\textit" | "\\emph" | "\\mathit" => Font::Italic,
        "\\textbf" | "\\mathbf" | "\\boldsymbol" | "\\bm" => Font::Bold,
        "\\textsf" | "\\mathsf" => Font::Sans,
        "\\texttt" | "\\mathtt" => Font::Typewriter,
        "\\textsc" | "\\mathsc" => Font::SmallCaps,
        _ => return None,
    })
}

/// What follows the length, if `command` only makes room.
pub(super) fn after_room<'a>(command: &str, tex: &'a str) -> Option<&'a str> {
    match command {
        "\\hspace" | "\\mspace" | "\\phantom" | "\\hphantom" => {
            Some(scan::argument(tex.trim_start_matches('*'))?.1)
        }
        "\\kern" | "\\mkern" | "\\hskip" | "\\mskip" | "\\vskip" => {
            let unit = tex.trim_start_matches(|own: char| own.is_ascii_digit() || " +-.".contains(own));
            let units = ["pt", "em", "ex", "mu", "mm", "cm", "in", "bp", "pc"];
            units.into_iter().find_map(|own| unit.strip_prefix(own))
        }
        _ => None,
    }
}

/// The branch that `\ifthenelse{\equal{…}{…}}` takes, and the rest.
fn branch(tex: &str) -> Option<(&str, &str)> {
    let (test, rest) = scan::argument(tex)?;
    let (one, other) = scan::argument(test.trim().strip_prefix("\\equal")?)?;
    let (other, _) = scan::argument(other).filter(|(_, more)| more.is_empty())?;
    let (if_equal, rest) = scan::argument(rest)?;
    let (otherwise, rest) = scan::argument(rest)?;
    Some((if one == other { if_equal } else { otherwise }, rest))
}
