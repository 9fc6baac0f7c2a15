//! A paper without its solutions. It is checked again with none of them in scope, and what is printed comes
//! from that alone: so it cannot depend on a solution, and it holds in the grammar that the reader sees.
//!
//! There are two exceptions, which give nothing away. A proof may cite a solution's proof by its name. And
//! the bare verdict on a phrase is printed though only a solution has its words, as that is the exercise.

use super::block::{Block, Error};
use super::check::environment::state::Named;
use super::fault::{Missing, Verdict};
use super::import::Importer;
use super::item::{Goal, Inline, Item, Printable};
use super::scope::{BlockMode, Scope};
use super::settings::Look;
use super::syntax::Cleaned;
use crate::diagnostic::Excerpt;
use crate::logic::{Formula, Label, Name};

pub(crate) struct Sheet(Scope);

/// Why something is left out.
pub(crate) struct Omission {
    /// What it needs of a solution, if that is one name.
    pub(crate) name: Option<Name>,
    /// What goes wrong without the solutions.
    pub(crate) reason: Option<String>,
}

impl Sheet {
    /// `whole` has checked the paper with its solutions.
    pub(crate) fn of(whole: &Scope) -> Self {
        Self(whole.without_solutions())
    }

    pub(crate) fn scope(&self) -> &Scope {
        &self.0
    }

    /// What may be printed of a block that is no part of a solution.
    pub(crate) fn block(
        &mut self,
        text: &Excerpt,
        mode: BlockMode,
        look: Look,
        importer: &mut dyn Importer,
    ) -> (Vec<Printable<Item>>, Option<Omission>) {
        let block = self.0.checked_block(None, text, mode, look, importer);
        let omission = |error: &Error<'_>| Omission {
            name: error.missing.as_ref().map(|own| own.name.clone()),
            reason: error.diagnostic.as_ref().map(|own| own.message.clone()),
        };
        if mode == BlockMode::Fails {
            return match block
                .errors
                .iter()
                .find(|error| error.verdict != Verdict::Wrong && !error.statement.is_empty())
            {
                Some(error) => (Vec::new(), Some(omission(error))),
                None if block.errors.is_empty() => {
                    (Vec::new(), Some(Omission { name: None, reason: Some("it does not fail".into()) }))
                }
                None => (self.0.failing_block(text, block, &mut Vec::new()), None),
            };
        }
        let (Block { mut items, errors, .. }, mut first) = (block, None);
        // The errors of an imported file have no statement here.
        for error in errors.iter().rev().filter(|error| !error.statement.is_empty()) {
            match self.bare_sentence(error).filter(|_| look.is_bare) {
                Some(it) => items.insert(error.items_before, Printable { it, symbolism: error.symbolism }),
                None => first = Some(omission(error)),
            }
        }
        items.retain(|item| !matches!(&item.it, Item::Lexicon(rows) if rows.is_empty()));
        (items, first)
    }

    fn bare_sentence(&self, error: &Error<'_>) -> Option<Item> {
        match self.0.environment.key.as_ref()?.get(error.name.as_ref()?)? {
            Named::Sentence(own) if self.lacks_only_words(error.missing.as_ref(), &own.item.formula) => {
                Some(Item::Sentence(own.item.clone()))
            }
            _ => None,
        }
    }

    /// What may be printed of a span, which is `whole` with the solutions.
    pub(crate) fn span(&mut self, text: &Excerpt, whole: &Inline) -> Result<Inline, Omission> {
        self.0.checked_span(text, &Cleaned::new(text.text())).or_else(|fault| match whole {
            Inline::Claim { goal: Goal::Phrase { formula, .. }, .. }
            | Inline::Question(Goal::Phrase { formula, .. })
                if self.lacks_only_words(fault.0.missing.as_ref(), formula) =>
            {
                Ok(whole.clone())
            }
            _ => Err(Omission {
                reason: (fault.0.verdict != Verdict::Inherited).then_some(fault.0.message),
                name: fault.0.missing.map(|own| own.name),
            }),
        })
    }

    fn lacks_only_words(&self, missing: Option<&Missing>, goal: &Formula) -> bool {
        missing.is_some_and(|own| own.is_word) && !self.has_withheld_type(goal)
    }

    fn has_withheld_type(&self, formula: &Formula) -> bool {
        let known = &self.0.environment.grammar.formulas;
        matches!(formula.label(), Some(Label::Type(own)) if !known.get(&own.name).is_some_and(|known| is_same_type(known, formula)))
            || formula.operands().iter().any(|operand| self.has_withheld_type(operand))
    }
}

/// Whether `used` is the type that is `declared`, with any arguments.
fn is_same_type(declared: &Formula, used: &Formula) -> bool {
    let arguments: Vec<_> = used.arguments().into_iter().cloned().collect();
    declared.label() == used.label() && declared.with_values(&declared.arguments(), &arguments) == *used
}
