//! A phrase as the shape that the structure of a proof must have in the end.

use std::ops::Range;
use std::sync::Arc;

use super::operators::{Op, Operators};
use crate::logic::{Combinator, Formula, LambdaStep, RING, applied};
use crate::search::budget::{Budget, KEEP, Stopped};
use crate::search::phrase::{Entry, Phrase};

pub(super) struct Bracket {
    pub(super) content: Content,
    /// The positions of its words.
    pub(super) words: Range<u32>,
}

pub(super) enum Content {
    Word,
    Constant(Combinator),
    Row(Vec<Bracket>),
    Joined(Op, Vec<Bracket>),
}

impl Bracket {
    /// The products and diamonds that the author wrote, each with its parts.
    pub(super) fn written(&self) -> Vec<(Op, &[Self])> {
        let (mut pending, mut written) = (vec![self], Vec::new());
        while let Some(Self { content, .. }) = pending.pop() {
            if let Content::Row(parts) | Content::Joined(_, parts) = content {
                pending.extend(parts);
            }
            if let Content::Joined(op, parts) = content {
                written.push((*op, &parts[..]));
            }
        }
        written
    }
}

/// One way to cut a phrase into words, with each `Δ ∘ λx. Γ[x]` reduced.
pub(super) struct Brackets {
    pub(super) whole: Bracket,
    /// The entries of each word.
    pub(super) words: Vec<Vec<Arc<Entry>>>,
    /// The steps from the phrase as it was written to `whole`.
    pub(super) reductions: Vec<LambdaStep>,
    pub(super) has_constants: bool,
    /// Whether a structural constant is no part of a λ.
    pub(super) has_stray_constants: bool,
}

/// The ways to cut `phrase` into words. None holds a [`Phrase::Either`].
pub(super) fn segmentations(phrase: &Phrase, budget: &Budget) -> Result<Vec<Phrase>, Stopped> {
    let rows = |items: &[Phrase]| {
        let mut rows = vec![Vec::new()];
        for item in items {
            let ways = segmentations(item, budget)?;
            let mut longer = Vec::new();
            for row in rows {
                for (mut row, way) in std::iter::repeat_n(row, ways.len()).zip(&ways) {
                    row.push(way.clone());
                    let copied = if ways.len() > 1 { &row[..] } else { &row[row.len() - 1..] };
                    budget.spend(KEEP * copied.iter().map(|item| item.words().len()).sum::<usize>())?;
                    longer.push(row);
                }
            }
            rows = longer;
        }
        Ok::<_, Stopped>(rows.into_iter())
    };
    Ok(match phrase {
        Phrase::Word(_) => vec![phrase.clone()],
        Phrase::Row(items) => rows(items)?.map(Phrase::Row).collect(),
        Phrase::Joined(operator, parts) => {
            rows(parts)?.map(|parts| Phrase::Joined(*operator, parts)).collect()
        }
        Phrase::Either(ways) => {
            ways.iter().map(|way| segmentations(way, budget)).collect::<Result<Vec<_>, _>>()?.concat()
        }
    })
}

impl Brackets {
    /// `phrase` is one of the [`segmentations`]. Only the entries that are wanted are kept.
    pub(super) fn new(
        phrase: &Phrase,
        is_wanted: fn(&Entry) -> bool,
        operators: &mut Operators,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        let mut reader =
            Reader { leaves: Vec::new(), words: Vec::new(), has_constants: false, is_wanted, operators };
        let mut outline = reader.outline(phrase);
        let mut reductions = Vec::new();
        while let Some((step, reduced)) = reader.has_constants.then(|| reduction(&outline)).flatten() {
            budget.spend(KEEP * outline.size())?;
            reductions.push(step);
            outline = reduced;
        }
        let whole = reader.of_outline(&outline);
        let has_stray_constants = reader.has_constants && outline.has_stray_constants();
        Ok(Self {
            whole,
            words: reader.words,
            reductions,
            has_constants: reader.has_constants,
            has_stray_constants,
        })
    }
}

fn reduction(structure: &Formula) -> Option<(LambdaStep, Formula)> {
    structure.places().into_iter().find_map(|scope| {
        let part = structure.part(&scope).filter(|part| part.operator() == Some(RING))?;
        let (body, gap) = applied(&part.operands()[1], &part.operands()[0])?;
        let reduced = structure.replaced(&scope, body);
        Some((LambdaStep { scope, gap, raises: false }, reduced))
    })
}

struct Reader<'a> {
    /// The words and rows that the variables of an outline stand for.
    leaves: Vec<&'a Phrase>,
    words: Vec<Vec<Arc<Entry>>>,
    has_constants: bool,
    is_wanted: fn(&Entry) -> bool,
    operators: &'a mut Operators,
}

impl<'a> Reader<'a> {
    /// The structure that the author wrote, over its constants and numbered variables.
    fn outline(&mut self, phrase: &'a Phrase) -> Formula {
        match phrase {
            Phrase::Joined(operator, parts) => {
                Formula::compound(*operator, parts.iter().map(|part| self.outline(part)))
            }
            Phrase::Word(entries) if entries.len() == 1 && Combinator::of(&entries[0].formula).is_some() => {
                self.has_constants = true;
                entries[0].formula.clone()
            }
            _ => {
                self.leaves.push(phrase);
                Formula::variable((self.leaves.len() - 1).to_string())
            }
        }
    }

    fn of_outline(&mut self, outline: &Formula) -> Bracket {
        let start = self.words.len() as u32;
        let content = match (outline.operator(), Combinator::of(outline)) {
            (Some(operator), _) => Content::Joined(
                self.operators.number(operator),
                outline.operands().iter().map(|part| self.of_outline(part)).collect(),
            ),
            (None, Some(constant)) => Content::Constant(constant),
            (None, None) => {
                let number = outline.leaf_name().and_then(|name| name.parse::<usize>().ok());
                return self.of_phrase(self.leaves[number.expect("the leaves of an outline are numbered")]);
            }
        };
        Bracket { content, words: start..self.words.len() as u32 }
    }

    fn of_phrase(&mut self, phrase: &Phrase) -> Bracket {
        let start = self.words.len() as u32;
        let content = match phrase {
            Phrase::Word(entries) => {
                self.words.push(entries.iter().filter(|entry| (self.is_wanted)(entry)).cloned().collect());
                Content::Word
            }
            Phrase::Row(items) => Content::Row(items.iter().map(|item| self.of_phrase(item)).collect()),
            Phrase::Joined(operator, parts) => Content::Joined(
                self.operators.number(*operator),
                parts.iter().map(|part| self.of_phrase(part)).collect(),
            ),
            Phrase::Either(_) => unreachable!("the phrase is cut into words"),
        };
        Bracket { content, words: start..self.words.len() as u32 }
    }
}
