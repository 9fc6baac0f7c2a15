//! The pieces of a quoted phrase: brackets, braces, stops, clitics, and the text between them.

use std::ops::Range;

use super::state::Environment;
use crate::lang::fault::{Checked, Fault};
use crate::lang::syntax::ast::{At, Ident};
use crate::lang::syntax::word_key;
use crate::logic::{Connective, Form, Mode, Name};

/// The most words and opening brackets in a phrase.
pub(super) const MAX_PHRASE_LENGTH: usize = 500;
/// The most bytes in a word that has brackets in it.
const MAX_BRACKETED_WORD: usize = 200;

/// The most clitics on one word.
const MAX_CLITICS: usize = 20;

const BRACKETS: [char; 4] = ['(', ')', '<', '>'];
const BRACES: [char; 2] = ['{', '}'];
const STOPS: [char; 5] = ['.', '?', '!', '。', '।'];
/// Marks that are written against a word, and may be words themselves.
const INNER_MARKS: [char; 3] = [',', ';', ':'];

/// A word that starts or ends with one of these needs no space on that side.
const CLITIC_MARKS: [char; 2] = ['\'', '-'];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token {
    Open(char),
    /// With the mode of an angle bracket.
    Close(char, Mode),
    /// Text between spaces and brackets. A word may be several.
    Piece(Name),
    /// Before silent words, or after them.
    OpenBrace,
    CloseBrace,
}

/// What is written in a phrase, but is not shown as it is.
pub(in crate::lang) enum Markup {
    /// With the label of an angle bracket.
    Open(Option<Name>),
    Close,
    /// Words in braces, with those.
    Silent,
}

impl Environment {
    /// The brackets and silent words of a phrase that can be read, from left to right.
    pub(in crate::lang) fn markup(&self, text: &Ident) -> Vec<At<Markup>> {
        let (whole, unstopped) = self.around_stop(self.tokens(text));
        let tokens = self.split(whole.unwrap_or(unstopped));
        let silent = silences(&tokens).unwrap_or_default();
        let (mut marks, mut open) = (Vec::<At<Markup>>::new(), Vec::new());
        for At { it, range } in tokens {
            let it = match it {
                _ if let Some(own) = silent.iter().find(|own| own.contains(&range.start)) => {
                    marks.extend(
                        (own.start == range.start).then(|| At { it: Markup::Silent, range: own.clone() }),
                    );
                    continue;
                }
                Token::Open(_) => {
                    open.push(marks.len());
                    Markup::Open(None)
                }
                Token::Close(bracket, mode) => {
                    let sign = self.symbolism().sign(Connective::Diamond, mode, Form::Alone);
                    if let Some(opening) = open.pop().filter(|_| bracket == '>') {
                        marks[opening].it =
                            Markup::Open(Some(sign.index.map_or(sign.symbol(), |own| own.name).into()));
                    }
                    Markup::Close
                }
                _ => continue,
            };
            marks.push(At { it, range });
        }
        marks
    }

    /// Takes braces and clitics off each piece that is no word, and no part of one. The last goes first, as its host may end a word.
    pub(super) fn split(&self, mut tokens: Vec<At<Token>>) -> Vec<At<Token>> {
        for place in (0..tokens.len()).rev() {
            let At { it: Token::Piece(piece), range } = tokens[place].clone() else { continue };
            let ends_word = |end: usize| matches!(&tokens[end].it, Token::Piece(last) if self.longest_word(&tokens[..end], last) > end - place);
            let may_split = self.grammar.shapes.has_clitics || piece.contains(BRACES);
            if !may_split
                || tokens.len() > 4 * MAX_PHRASE_LENGTH
                || (place..tokens.len()).take(1 + self.grammar.shapes.most_spaces).any(ends_word)
            {
                continue;
            }
            let parts = piece.split_inclusive(BRACES).flat_map(|own| {
                let (text, brace) = own.split_at(own.trim_end_matches(BRACES).len());
                self.clitics(text).into_iter().chain([brace])
            });
            let mut at = range.start;
            let token = |text: &str| {
                at += text.len();
                let it = match text {
                    "{" => Token::OpenBrace,
                    "}" => Token::CloseBrace,
                    _ => Token::Piece(text.into()),
                };
                At { it, range: at - text.len()..at }
            };
            tokens.splice(place..=place, parts.filter(|own| !own.is_empty()).map(token));
        }
        tokens
    }

    /// `piece` cut into its host and the declared clitics around that. The longest goes first, unless another leaves a word.
    fn clitics<'p>(&self, piece: &'p str) -> Vec<&'p str> {
        let (mut before, mut host, mut after) = (Vec::new(), piece, Vec::new());
        while !self.is_known(host) && before.len() + after.len() < MAX_CLITICS {
            let marks = || host.match_indices(CLITIC_MARKS).map(|(at, _)| at);
            let enclitics = marks().take(MAX_CLITICS).map(|at| (&host[at..], &host[..at], true));
            let proclitics = marks().take(MAX_CLITICS).map(|at| (&host[..=at], &host[at + 1..], false));
            let cuts = enclitics
                .chain(proclitics)
                .filter(|(clitic, rest, _)| !rest.is_empty() && self.is_known(clitic));
            let Some((clitic, rest, follows)) =
                cuts.max_by_key(|(clitic, rest, _)| (self.is_known(rest), clitic.len()))
            else {
                break;
            };
            if follows { &mut after } else { &mut before }.push(clitic);
            host = rest;
        }
        before.into_iter().chain([host]).chain(after.into_iter().rev()).collect()
    }

    pub(in crate::lang) fn note_shape(&mut self, word: &str) {
        self.grammar.shapes.most_spaces = self.grammar.shapes.most_spaces.max(word.matches(' ').count());
        self.grammar.shapes.has_brackets |= word.contains(BRACKETS);
        self.grammar.shapes.has_clitics |= word.starts_with(CLITIC_MARKS) || word.ends_with(CLITIC_MARKS);
    }

    fn is_word(&self, text: &str) -> bool {
        self.grammar.words.contains_key(&word_key(text))
    }

    /// The same, at the start of a sentence too.
    pub(in crate::lang) fn is_known(&self, text: &str) -> bool {
        let (initial, rest) = text.split_at(text.ceil_char_boundary(1));
        self.is_word(text)
            || self.is_word(&text.to_lowercase())
            || self.is_word(&(initial.to_lowercase() + rest))
    }

    /// The most pieces of a declared word that ends where `piece` does, after the tokens `before` it. 0 if none does.
    fn longest_word(&self, before: &[At<Token>], piece: &str) -> usize {
        let earlier = before.iter().rev().map_while(|token| match &token.it {
            Token::Piece(piece) => Some(piece),
            _ => None,
        });
        let (mut text, mut longest) = (piece.to_owned(), usize::from(self.is_known(piece)));
        for (count, piece) in (2..).zip(earlier.take(self.grammar.shapes.most_spaces)) {
            text = format!("{piece} {text}");
            longest = if self.is_known(&text) { count } else { longest };
        }
        longest
    }

    /// The length of `piece` without a comma or the like that the lexicon has as a word of its own.
    fn before_inner_mark(&self, before: &[At<Token>], piece: &str, is_last: bool) -> usize {
        let bare = piece
            .strip_suffix(INNER_MARKS)
            .or_else(|| piece.strip_suffix(STOPS).filter(|_| !is_last))
            .filter(|bare| !bare.is_empty());
        bare.filter(|bare| self.is_word(&piece[bare.len()..]) && self.longest_word(before, piece) == 0)
            .map_or(piece.len(), str::len)
    }

    pub(super) fn tokens(&self, text: &Ident) -> Vec<At<Token>> {
        let mut tokens = Vec::new();
        let mut at = 0;
        while let Some(next) = text.it[at..].chars().next() {
            let rest = &text.it[at..];
            if next.is_whitespace() {
                at += next.len_utf8();
                continue;
            }
            let (length, it) = match (self.bracketed_word(rest), next) {
                (Some(length), _) => (length, Token::Piece(word_key(&rest[..length]))),
                (None, '(' | '<') => (1, Token::Open(next)),
                (None, ')') => (1, Token::Close(next, Mode::UNMARKED)),
                (None, '>') => {
                    let (length, mode) = self.mode_in_phrase(&rest[1..]).unwrap_or_default();
                    (1 + length, Token::Close(next, mode))
                }
                (None, _) => {
                    let length = rest
                        .find(|end: char| end.is_whitespace() || BRACKETS.contains(&end))
                        .unwrap_or(rest.len());
                    let closes = |after: &str| after.starts_with([')', '>']) && !after.contains(['(', '<']);
                    let is_last = rest[length..].split_whitespace().all(closes);
                    let length = self.before_inner_mark(&tokens, &rest[..length], is_last);
                    (length, Token::Piece(word_key(&rest[..length])))
                }
            };
            tokens.push(At { it, range: text.range.start + at..text.range.start + at + length });
            at += length;
            if tokens.len() > 2 * MAX_PHRASE_LENGTH {
                break;
            }
        }
        tokens
    }

    /// The declared mode that stands after a closing angle bracket, and its length.
    fn mode_in_phrase(&self, after: &str) -> Option<(usize, Mode)> {
        let name = after
            .strip_prefix(|sign| sign == '_' || (sign == '^' && self.symbolism().raises_modes))?
            .split(|end: char| !end.is_alphanumeric())
            .next()?;
        self.grammar
            .theory
            .calculus
            .modes()
            .find(|mode| mode.name() == Some(name))
            .map(|mode| (1 + name.len(), mode))
    }

    /// The length of a declared word with brackets in it, such as `(s)he`, that starts `rest`.
    fn bracketed_word(&self, rest: &str) -> Option<usize> {
        if !self.grammar.shapes.has_brackets {
            return None;
        }
        let near = &rest[..rest.floor_char_boundary(MAX_BRACKETED_WORD)];
        let ends = near.find(BRACKETS)? + 1..=near.len();
        let can_end = |&end: &usize| {
            let is_whole = |after: &str| !after.starts_with(char::is_alphanumeric);
            rest.get(end..).is_some_and(is_whole) && !rest[..end].ends_with(char::is_whitespace)
        };
        ends.rev().filter(can_end).find(|&end| self.is_word(&rest[..end]))
    }

    /// The tokens with the final stops that are words or end one, if there are such, and the tokens without the stops.
    pub(super) fn around_stop(&self, mut tokens: Vec<At<Token>>) -> (Option<Vec<At<Token>>>, Vec<At<Token>>) {
        let Some(index) = tokens.iter().rposition(|token| matches!(token.it, Token::Piece(_))) else {
            return (None, tokens);
        };
        let At { it: Token::Piece(piece), range } = tokens[index].clone() else { return (None, tokens) };
        let (bare, stops) = piece.split_at(piece.trim_end_matches(STOPS).len());
        if stops.is_empty() {
            return (None, tokens);
        }
        let ends_word = self.longest_word(&tokens[..index], &piece) > 0;
        if ends_word && !bare.is_empty() && !self.is_word(bare) {
            return (None, tokens);
        }
        let whole = ends_word.then(|| tokens.clone());
        let stops_start = range.end.saturating_sub(stops.len()).max(range.start);
        let bare =
            (!bare.is_empty()).then(|| At { it: Token::Piece(bare.into()), range: range.start..stops_start });
        let after = index + usize::from(bare.is_some());
        tokens.splice(index..=index, bare);
        let words: Vec<&str> = if self.is_word(stops) {
            vec![stops]
        } else {
            stops.matches(STOPS).filter(|stop| self.is_word(stop)).collect()
        };
        let words: Vec<_> = words
            .into_iter()
            .map(|stop| At { it: Token::Piece(stop.into()), range: stops_start..range.end })
            .collect();
        (
            whole.or_else(|| {
                (!words.is_empty()).then(|| [&tokens[..after], &words, &tokens[after..]].concat())
            }),
            tokens,
        )
    }
}

/// Where the silent words stand, with their braces.
pub(super) fn silences(tokens: &[At<Token>]) -> Checked<Vec<Range<usize>>> {
    let (mut silent, mut opening) = (Vec::new(), None::<(usize, &Range<usize>)>);
    let unclosed = |range| {
        Fault::malformed(range, "this brace is not closed after its words")
            .hint("a silent word is written `{closure}`")
    };
    for (place, At { it, range }) in tokens.iter().enumerate() {
        match (it, opening) {
            (Token::OpenBrace, None) => opening = Some((place, range)),
            (Token::CloseBrace, Some((start, _))) if start + 1 == place => {
                return Err(Fault::malformed(range, "expected a word here"));
            }
            (Token::CloseBrace, Some((_, own))) => {
                silent.push(own.start..range.end);
                opening = None;
            }
            (Token::CloseBrace, None) => return Err(Fault::malformed(range, "this brace closes nothing")),
            (Token::Piece(_), _) | (_, None) => {}
            (_, Some((_, own))) => return Err(unclosed(own)),
        }
    }
    opening.map_or(Ok(silent), |(_, own)| Err(unclosed(own)))
}
