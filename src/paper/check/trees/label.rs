//! What stands beside a bar: the names of rules in the ways that authors write them, and the indices of hypotheses.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::line::Index;
use super::tokens::{Notation, Part, characters, extent, foreign};
use crate::logic::{Kind, Mode, RuleName, Spelt, Symbolism};
use crate::paper::tex::{Mark, Shape, Unread};

/// The most times that a label may say a rule is used.
const MAX_REPEATS: u32 = 9;
const MAX_LENGTH: usize = 100;

#[derive(Clone, Default)]
pub(super) struct Label {
    pub(super) rules: Vec<Cited>,
    pub(super) indices: Vec<Index>,
    /// Whether a star says that the rules are used any number of times.
    pub(super) is_repeated: bool,
    pub(super) place: Range<usize>,
}

/// A rule that a label names.
#[derive(Clone)]
pub(super) struct Cited {
    /// As it is written after `by`.
    pub(super) text: String,
    /// If its mode is unmarked, it stands for any.
    pub(super) name: RuleName,
}

/// The rules of a system, by the [`key`] of each way to write them.
pub(super) struct Rules(FxHashMap<String, Cited>);

impl Label {
    pub(super) fn is_empty(&self) -> bool {
        self.rules.is_empty() && self.indices.is_empty()
    }
}

impl Cited {
    pub(super) fn is_axiom(&self) -> bool {
        matches!(self.name.kind, Kind::Identity | Kind::Lexicon)
    }

    pub(super) fn names(&self, rule: &RuleName) -> bool {
        *rule == self.name || RuleName { mode: Mode::UNMARKED, ..rule.clone() } == self.name
    }
}

/// What is left of a name when nothing is raised or lowered, and look-alikes are one.
fn key(text: &str) -> String {
    let plain = |own: char| match own {
        '_' | '^' | '{' | '}' | ' ' => None,
        '₀'..='₉' => char::from_digit(own as u32 - '₀' as u32, 10),
        '²' => Some('2'),
        '×' => Some('x'),
        '•' | '·' => Some('⊗'),
        '′' => Some('\''),
        other => Some(other),
    };
    text.chars().filter_map(plain).collect::<String>().replace("□↓", "□")
}

/// The ways to write the rule whose key is `own`.
fn variants(own: &str, kind: Kind) -> Vec<String> {
    let letters: &[&str] = match kind {
        Kind::Elimination(_) => &["E", "e", "Elim", "elim", "-E", "-Elim", "-elim"],
        Kind::Introduction(_) => &["I", "i", "Intro", "intro", "-I", "-Intro", "-intro"],
        Kind::Logical(..) if own.ends_with('L') => &["L", "l", "Left", "left", "-L", "h"],
        Kind::Logical(..) => &["R", "r", "Right", "right", "-R", "i"],
        _ => &[],
    };
    let (initial, rest) = own.split_at(own.ceil_char_boundary(1));
    match letters.first().and_then(|letter| own.strip_suffix(letter)) {
        Some(sign) => {
            let lettered =
                letters.iter().flat_map(|letter| [format!("{sign}{letter}"), format!("{letter}{sign}")]);
            // Lambek puts the connective on its side of an arrow.
            let beside = |arrow: char| {
                if own.ends_with('L') { format!("{sign}{arrow}") } else { format!("{arrow}{sign}") }
            };
            lettered.chain("→⇒⊢".chars().filter(|_| matches!(kind, Kind::Logical(..))).map(beside)).collect()
        }
        None if matches!(initial, "<" | ">") => vec![format!("{rest}{initial}"), format!("{own}A")],
        None => vec![own.to_lowercase(), own.to_uppercase(), initial.to_uppercase() + rest],
    }
}

impl Rules {
    pub(super) fn of(notation: &Notation<'_>) -> Self {
        let (symbolism, mut spellings) = (notation.grammar.symbolism(), Vec::new());
        let lexicon = notation.grammar.system().is_one_sided().then_some(Kind::Lexicon.into());
        for name in notation.grammar.rules().cloned().chain(lexicon) {
            let cited = Cited { text: name.spelt(symbolism).to_string(), name: name.clone() };
            let shown = [cited.text.clone(), name.spelt(Symbolism::default()).to_string()];
            spellings.extend(shown.map(|own| (key(&own), cited.clone())));
        }
        spellings.retain(|(key, cited)| !key.is_empty() && cited.name.kind != Kind::Repetition);
        let axiom = Cited { text: "ax′".into(), name: Kind::Identity.into() };
        let mut rules: FxHashMap<_, _> = ["ax", "axiom", "id", "hyp", "lex"]
            .map(|own| (own.to_owned(), axiom.clone()))
            .into_iter()
            .collect();
        // A variant never hides the very name of another rule.
        for (key, cited) in rules.clone().iter().chain(spellings.iter().map(|(key, cited)| (key, cited))) {
            rules.extend(variants(key, cited.name.kind).into_iter().map(|own| (own, cited.clone())));
        }
        rules.extend(spellings);
        Self(rules)
    }

    pub(super) fn label(&self, marks: &[Mark], notation: &Notation<'_>) -> Result<Label, Unread> {
        let mut label = Label { place: extent(marks), ..Label::default() };
        let text = key(&typed(marks, notation)?);
        let unknown = || {
            let (shown, system) = (characters(marks).unwrap_or_default(), notation.grammar.system());
            Unread::new(
                &extent(marks),
                format!("the label `{shown}` names no rule of this grammar in {system}"),
            )
            .hint("`symbol` gives a rule another name, as in `symbol /E = \"app\"`")
        };
        let mut rest = Some(text.as_str()).filter(|own| own.len() <= MAX_LENGTH).ok_or_else(unknown)?;
        while let Some(first) = rest.chars().next() {
            let ends = rest.char_indices().map(|(at, own)| at + own.len_utf8()).rev();
            let rule = ends.into_iter().find_map(|end| Some((end, self.0.get(&rest[..end])?)));
            let digits = rest.len() - rest.trim_start_matches(|own: char| own.is_ascii_digit()).len();
            let times = rest.strip_prefix('x').and_then(|own| own.chars().next()?.to_digit(MAX_REPEATS + 1));
            let length = match (rule, label.rules.last()) {
                (Some((length, rule)), _) => {
                    label.rules.push(rule.clone());
                    length
                }
                (_, Some(last)) if let Some(times @ 1..) = times => {
                    label.rules.extend(vec![last.clone(); times as usize - 1]);
                    2
                }
                (_, Some(_)) if first == '*' => {
                    label.is_repeated = true;
                    1
                }
                _ if "()[],;:+".contains(first) => 1,
                _ if digits > 0 || first.is_lowercase() && stands_alone(marks, first) => {
                    let length = digits.max(first.len_utf8());
                    label.indices.push(Index { text: rest[..length].to_owned(), place: label.place.clone() });
                    length
                }
                _ => return Err(unknown()),
            };
            rest = &rest[length..];
        }
        Ok(label)
    }
}

/// The characters of a label, with the author's symbols as they are typed.
fn typed(mut marks: &[Mark], notation: &Notation<'_>) -> Result<String, Unread> {
    let mut text = String::new();
    while let [mark, ..] = marks {
        let (count, more) = match (notation.symbol(marks, Part::Label), &mark.shape) {
            (Some((count, _, typed)), _) => (count, typed.to_owned()),
            (_, Shape::Script { marks, .. }) => (1, typed(marks, notation)?),
            _ => (1, characters(&marks[..1]).ok_or_else(|| foreign(mark))?),
        };
        text.push_str(&more);
        marks = &marks[count..];
    }
    Ok(text)
}

/// Whether a letter is a name by itself in a label, and so no part of a word.
fn stands_alone(marks: &[Mark], letter: char) -> bool {
    marks.iter().any(|mark| match &mark.shape {
        Shape::Name(name, _) => name.chars().eq([letter]),
        Shape::Script { marks, .. } => stands_alone(marks, letter),
        _ => false,
    })
}
