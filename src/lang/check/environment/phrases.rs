//! Cutting a phrase into brackets and words, with the lexicon at hand.

use std::ops::Range;

use super::state::Environment;
use super::tokens::{MAX_PHRASE_LENGTH, Token, silences};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, Ident, Space};
use crate::logic::{Connective, MAX_FORMULA_SIZE, Mode, Name, Operator};
use crate::search::Phrase;

/// The most ways to cut one row into words that hold spaces.
const MAX_SEGMENTATIONS: usize = 64;

enum Item {
    Piece(Ident),
    Group(Phrase),
}

/// A quoted phrase, cut into words.
pub(in crate::lang) struct Quoted {
    /// With its final stop, if that is a word.
    pub(in crate::lang) whole: Phrase,
    /// The same without that word.
    pub(in crate::lang) unstopped: Option<Phrase>,
}

impl Environment {
    pub(in crate::lang) fn phrase(&self, text: &Ident) -> Checked<Quoted> {
        let too_long = |limit: String| {
            Fault::malformed(&text.range, format!("this phrase has more than the limit of {limit}"))
        };
        let tokens = self.tokens(text);
        let admit = |tokens: &[At<Token>]| {
            let length =
                tokens.iter().filter(|token| matches!(token.it, Token::Open(_) | Token::Piece(_))).count();
            if length > MAX_PHRASE_LENGTH {
                Err(too_long(format!("{MAX_PHRASE_LENGTH} words and brackets")))
            } else {
                Ok(())
            }
        };
        admit(&tokens)?;
        let read = |tokens: Vec<At<Token>>| {
            let mut tokens = self.split(tokens);
            admit(&tokens)?;
            let silent = silences(&tokens)?;
            tokens.retain(|token| !matches!(token.it, Token::OpenBrace | Token::CloseBrace));
            let first = first_overt(&tokens, &silent);
            let (whole, is_word) =
                (At { it: '"', range: text.range.start - 1..text.range.end + 1 }, tokens.len() == 1);
            let phrase = Reader { environment: self, first }.row(&mut tokens.into_iter(), &whole)?;
            if !is_word && largest_size(&phrase) > MAX_FORMULA_SIZE {
                return Err(too_long(format!("{MAX_FORMULA_SIZE} atoms and connectives")));
            }
            Ok(phrase)
        };
        Ok(match self.around_stop(tokens) {
            (None, unstopped) => Quoted { whole: read(unstopped)?, unstopped: None },
            (Some(whole), unstopped) => Quoted { whole: read(whole)?, unstopped: read(unstopped).ok() },
        })
    }

    /// Each word of a phrase by its name in the lexicon, and each piece that is part of none.
    pub(in crate::lang) fn words_in(&self, text: &Ident) -> Vec<Ident> {
        let (whole, unstopped) = self.around_stop(self.tokens(text));
        let tokens = self.split(whole.unwrap_or(unstopped));
        let first = first_overt(&tokens, &silences(&tokens).unwrap_or_default());
        let (mut words, mut covered) = (Vec::new(), 0);
        for (start, token) in tokens.iter().enumerate() {
            let Token::Piece(piece) = &token.it else { continue };
            let mut joined = String::new();
            for next in tokens[start..].iter().take(1 + self.grammar.shapes.most_spaces) {
                let Token::Piece(next_piece) = &next.it else { break };
                joined.extend([if joined.is_empty() { "" } else { " " }, next_piece]);
                let mut spellings = spellings(&joined, Some(token.range.start) == first).into_iter();
                if let Some(it) = spellings.find(|own| self.grammar.words.contains_key(own)) {
                    words.push(At { it, range: token.range.start..next.range.end });
                    covered = covered.max(next.range.end);
                }
            }
            words.extend(
                (covered < token.range.end).then(|| At { it: piece.clone(), range: token.range.clone() }),
            );
        }
        words
    }
}

/// Where the first word starts that is not `silent`.
fn first_overt(tokens: &[At<Token>], silent: &[Range<usize>]) -> Option<usize> {
    let pieces = tokens.iter().filter(|token| matches!(token.it, Token::Piece(_)));
    pieces.map(|token| token.range.start).find(|start| silent.iter().all(|own| !own.contains(start)))
}

/// Under which names a word is looked up, in order.
fn spellings(text: &str, is_first: bool) -> Vec<Name> {
    let mut spellings: Vec<Name> = vec![text.into()];
    if is_first && text.starts_with(char::is_uppercase) {
        let (initial, rest) = text.split_at(text.ceil_char_boundary(1));
        spellings.extend([format!("{}{rest}", initial.to_lowercase()).into(), text.to_lowercase().into()]);
    }
    spellings
}

fn largest_size(phrase: &Phrase) -> usize {
    match phrase {
        Phrase::Word(entries) => entries.iter().map(|entry| entry.formula.size()).max().unwrap_or(0),
        Phrase::Row(items) => items.iter().map(|item| largest_size(item) + 1).sum(),
        Phrase::Joined(_, inner) => largest_size(&inner[0]) + 1,
        Phrase::Either(ways) => ways.iter().map(largest_size).max().unwrap_or(0),
    }
}

struct Reader<'a> {
    environment: &'a Environment,
    /// Where the first word starts.
    first: Option<usize>,
}

impl Reader<'_> {
    /// Reads up to the bracket that closes `opening`, or to the end if that is the quote.
    fn row(&self, tokens: &mut impl Iterator<Item = At<Token>>, opening: &At<char>) -> Checked<Phrase> {
        let mut items = Vec::new();
        let mode = loop {
            match (tokens.next(), opening.it) {
                (None, '"') | (Some(At { it: Token::Close(')', _), .. }), '(') => break Mode::UNMARKED,
                (Some(At { it: Token::Close('>', mode), .. }), '<') => break mode,
                (None, _) => return Err(Fault::malformed(&opening.range, "this bracket is never closed")),
                (Some(At { it: Token::Close(..) | Token::OpenBrace | Token::CloseBrace, range }), _) => {
                    return Err(Fault::malformed(&range, "this bracket closes nothing"));
                }
                (Some(At { it: Token::Piece(it), range }), _) => items.push(Item::Piece(At { it, range })),
                (Some(At { it: Token::Open(it), range }), _) => {
                    items.push(Item::Group(self.row(tokens, &At { it, range })?))
                }
            }
        };
        if items.is_empty() {
            return Err(Fault::malformed(&opening.range, "expected a word here"));
        }
        let row = self.segment(&items, &opening.range)?;
        Ok(if opening.it == '<' {
            Phrase::Joined(Operator::Structural(Connective::Diamond, mode), vec![row])
        } else {
            row
        })
    }

    /// Every way to cut `items` into words.
    fn segment(&self, items: &[Item], range: &Range<usize>) -> Checked<Phrase> {
        let mut rows: Vec<Vec<Vec<Phrase>>> = vec![Vec::new(); items.len() + 1];
        rows[0].push(Vec::new());
        let mut furthest = 0;
        for start in 0..items.len() {
            let before = std::mem::take(&mut rows[start]);
            if before.is_empty() {
                continue;
            }
            furthest = start;
            for end in start + 1..=items.len().min(start + 1 + self.environment.grammar.shapes.most_spaces) {
                let Some(next) = self.unit(&items[start..end])? else { continue };
                rows[end].extend(before.iter().map(|row| row.iter().chain([&next]).cloned().collect()));
                if rows[end].len() > MAX_SEGMENTATIONS {
                    let message = format!(
                        "this can be cut into words in more than the limit of {MAX_SEGMENTATIONS} ways"
                    );
                    return Err(Fault::malformed(range, message));
                }
            }
        }
        let mut ways: Vec<Phrase> = rows.pop().into_iter().flatten().map(Phrase::Row).collect();
        match &items[furthest] {
            Item::Piece(piece) if ways.is_empty() => Err(self.unknown_word(piece)),
            _ if ways.len() == 1 => Ok(ways.remove(0)),
            _ => Ok(Phrase::Either(ways)),
        }
    }

    /// The one group or word that `items` make up, if they do.
    fn unit(&self, items: &[Item]) -> Checked<Option<Phrase>> {
        let mut pieces = Vec::new();
        for item in items {
            match item {
                Item::Piece(piece) => pieces.push(piece),
                Item::Group(group) => return Ok((items.len() == 1).then(|| group.clone())),
            }
        }
        let text = pieces.iter().map(|piece| &*piece.it).collect::<Vec<_>>().join(" ");
        for spelling in &spellings(&text, Some(pieces[0].range.start) == self.first) {
            // With one entry missing, counts and starred sentences could come out wrong.
            if self.environment.has_failed(Space::Word, spelling) {
                return Err(Fault::inherited());
            }
            let range = pieces[0].range.start..pieces[pieces.len() - 1].range.end;
            if let Some(entries) = self.environment.entries(spelling, &range)? {
                return Ok(Some(Phrase::Word(entries)));
            }
        }
        Ok(None)
    }

    fn unknown_word(&self, word: &Ident) -> Fault {
        self.environment.unknown(Space::Word, &word.it, || {
            let fault = Fault::malformed(&word.range, format!("unknown word {}", code(&word.it)));
            if word.it.starts_with('*') {
                return fault.hint("the star of a sentence stands before its opening quote");
            }
            if word.it.starts_with('[') || word.it.ends_with(']') {
                return fault.hint("constituents go in round brackets");
            }
            fault
                .suggest(
                    &word.it,
                    self.environment.candidates(self.environment.grammar.words.keys()).map(|known| &**known),
                )
                .or_hint("a `word` statement above adds it to the lexicon")
        })
    }
}
