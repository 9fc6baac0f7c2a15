//! TeX with its macros expanded, and the way back to where each token was written.

use std::ops::Range;
use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::FxHashMap;

use super::unread::Unread;
use crate::paper::tex::macros::{
    Limit, MAX_FAILURES, Macro, Macros, Overflow, definition, starts_definition,
};
use crate::paper::tex::math::tree::bussproofs::ABBREVIATIONS;
use crate::paper::tex::scan;
use crate::paper::tex::stream::{Output, Token};

/// What LaTeX and the packages for trees define in terms of commands that are read.
static STANDARD: LazyLock<Macros> = LazyLock::new(|| {
    let mut macros = Macros::default();
    macros.define(
        r"\def\mathpalette#1#2{#1\textstyle{#2}} \def\mathchoice#1#2#3#4{#2} \def\fCenter{\vdash}
        \let\Hypo\hypo \let\Infer\infer \let\Ellipsis\ellipsis \def\tabularnewline{\\}",
    );
    for (short, long) in ABBREVIATIONS {
        macros.define(&format!("\\let{short}{long}"));
    }
    macros
});

/// Macros for tables set this within their text, where it must stay a name.
const ROW_HEIGHT: &str = "\\arraystretch";

/// A text without its comments and definitions, and with its macros expanded.
#[derive(Default)]
pub(crate) struct Expansion {
    pub(super) tex: String,
    /// The offset of each token, and where it or the macro that has produced it stands in the text.
    origins: Vec<(usize, Range<usize>)>,
}

impl Expansion {
    /// What `tex` defines is not added to `macros`.
    pub(crate) fn new(tex: &str, macros: &Macros) -> Result<Self, Unread> {
        let mut local = Local::default();
        let tokens = local.read(tex, macros);
        let (mut output, mut origins) = (Output::default(), Vec::new());
        let meaning = |Token { text, origin }: Token<'_>| {
            let name = Some(text).filter(|own| own.starts_with('\\') && *own != ROW_HEIGHT)?;
            let own = local.meaning(name, origin).map(Rc::as_ref);
            own.or_else(|| macros.meaning(name)).or_else(|| STANDARD.meaning(name))
        };
        let place = |origin: usize| origin..origin + scan::token(&tex[origin..]).len();
        macros
            .run(tokens, Limit::OfEachUse, &meaning, &mut |Token { text, origin }| {
                origins.push((output.push(text), place(origin)));
            })
            .map_err(|Overflow { at }| {
                Unread::too_large(&place(at)).hint("a macro that uses itself never ends")
            })?;
        Ok(Self { tex: output.tex, origins })
    }

    /// Where a slice of the expanded text starts in it.
    pub(super) fn offset(&self, piece: &str) -> Option<usize> {
        piece.as_ptr().addr().checked_sub(self.tex.as_ptr().addr()).filter(|&at| at <= self.tex.len())
    }

    /// Where the first token of such a slice was written.
    pub(super) fn place(&self, piece: &str) -> Range<usize> {
        let at = self.offset(piece).unwrap_or(0);
        let before = &self.origins[..self.origins.partition_point(|(start, _)| *start <= at)];
        before.last().map_or(0..0, |(_, place)| place.clone())
    }
}

/// What follows the `\fi`, if no `\else` and no other conditional comes before that.
fn after_fi(tex: &str) -> Option<&str> {
    let matters =
        |token: &str| matches!(token, "\\fi" | "\\else") || token.starts_with("\\if") && token != "\\iff";
    let (at, token) = scan::tokens(tex).find(|(_, token)| matters(token))?;
    (token == "\\fi").then(|| &tex[at + token.len()..])
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Group {
    Plain,
    /// An environment with rows.
    Alignment,
    Dollar,
    /// Between the two signs that open display math, or close it.
    Opening,
    Closing,
    Dollars,
}

/// Those that are open.
#[derive(Default)]
struct Groups(Vec<Group>);

impl Groups {
    /// Takes note of a token with `rest` after it, and says in how many groups definitions still hold.
    fn pass(&mut self, token: &str, rest: &str) -> usize {
        let has_rows = |(name, _): (&str, &str)| {
            ["array", "tabular", "align", "matrix", "gather"].iter().any(|own| name.contains(own))
        };
        match (token, self.0.last_mut()) {
            ("&", _) | ("\\\\", Some(Group::Alignment)) => return self.0.len().saturating_sub(1),
            ("$", Some(own @ Group::Opening)) => *own = Group::Dollars,
            ("$", Some(own @ Group::Dollars)) => *own = Group::Closing,
            ("$", Some(Group::Dollar | Group::Closing))
            | ("}" | "\\end" | "\\]" | "\\)" | "\\endgroup" | "\\egroup", _) => _ = self.0.pop(),
            ("$", _) => self.0.push(if rest.starts_with('$') { Group::Opening } else { Group::Dollar }),
            ("\\begin", _) if scan::environment_name(rest).is_some_and(has_rows) => {
                self.0.push(Group::Alignment)
            }
            ("{" | "\\begin" | "\\[" | "\\(" | "\\begingroup" | "\\bgroup", _) => self.0.push(Group::Plain),
            _ => {}
        }
        self.0.len()
    }
}

/// What a text defines itself.
#[derive(Default)]
struct Local<'a>(FxHashMap<&'a str, Vec<Change>>);

/// An offset, and the meaning that holds from there on.
type Change = (usize, Option<Rc<Macro>>);

impl<'a> Local<'a> {
    fn meaning(&self, name: &str, at: usize) -> Option<&Rc<Macro>> {
        let changes = self.0.get(name)?;
        changes[..changes.partition_point(|(start, _)| *start <= at)].last()?.1.as_ref()
    }

    /// Takes in the definitions of `tex`, and gives its other tokens but for comments.
    fn read(&mut self, tex: &'a str, outer: &Macros) -> Vec<Token<'a>> {
        let (mut tokens, mut rest, mut groups, mut failures) = (Vec::new(), tex, Groups::default(), 0);
        // What the end of a group brings back, with the depth of that group.
        let mut replaced = Vec::new();
        while !rest.is_empty() {
            let (origin, text) = (tex.len() - rest.len(), scan::token(rest));
            match text {
                "%" => {
                    rest = rest.split_once('\n').map_or("", |(_, next)| next).trim_start_matches([' ', '\t']);
                    continue;
                }
                "\\iffalse" if failures < MAX_FAILURES => {
                    if let Some(after) = after_fi(&rest[text.len()..]) {
                        rest = after;
                        continue;
                    }
                    failures += 1;
                }
                _ if starts_definition(text) && failures < MAX_FAILURES => {
                    if let Some((name, meaning, after)) = definition(rest) {
                        let earlier = self.meaning(name, origin).cloned();
                        if text != "\\providecommand" || earlier.is_none() && !outer.contains(name) {
                            self.0
                                .entry(name)
                                .or_default()
                                .push((origin, Some(Rc::new(meaning.uncommented()))));
                            replaced.extend((text != "\\gdef").then_some((groups.0.len(), name, earlier)));
                        }
                        rest = after;
                        continue;
                    }
                    failures += 1;
                }
                _ => {}
            }
            let depth = groups.pass(text, &rest[text.len()..]);
            while let Some((_, name, earlier)) = replaced.pop_if(|(own, ..)| *own > depth) {
                self.0.entry(name).or_default().push((origin, earlier));
            }
            tokens.push(Token { text, origin });
            rest = &rest[text.len()..];
        }
        tokens
    }
}
