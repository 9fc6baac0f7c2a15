//! The statement `word`, and its meaning.

use std::ops::Range;
use std::sync::Arc;

use super::environment::Environment;
use super::explain;
use crate::lang::fault::{Checked, Fault, Verdict, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawMeaning, Space};
use crate::logic::{Formula, Label, Name, Shape};
use crate::meaning::{Category, Semantics, Term, Unliftable, normalise, pure_arity};
use crate::search::Entry;

/// The most times that one word is declared.
const MAX_ENTRIES: usize = 1_000;

/// A meaning as it was written, and as it is used.
struct Meaning {
    written: Term,
    normal: Term,
}

impl Environment {
    pub(super) fn declare_word(
        &mut self,
        word: &Ident,
        formula: Formula,
        raw: Option<&RawMeaning>,
    ) -> Checked<Declaration> {
        // Search would hold the variable fixed, and so refute sentences that its author takes to be good.
        if let Some(variable) = first_variable(&formula) {
            return Err(Fault::malformed(
                &word.range,
                format!("the formula of a word cannot hold the variable {}", code(variable)),
            )
            .suggest(variable, self.candidates(self.formulas.keys()).map(|known| &**known))
            .hint("declare it as an atom, or declare the word once for each formula that it stands for"));
        }
        let meaning = raw.map(|raw| self.meaning(word, &formula, raw)).transpose()?;
        let declaration = Declaration::Word {
            text: word.it.clone(),
            formula: formula.clone(),
            meaning: meaning.as_ref().map(|meaning| meaning.written.notation()),
            lifted: raw.is_some_and(|raw| raw.is_lifted),
        };
        let meaning = meaning.map(|meaning| meaning.normal);
        let by_value = meaning.as_ref().filter(|_| self.model.semantics == Semantics::CallByValue);
        let pure_arity = by_value.map_or(0, |meaning| pure_arity(meaning, &formula));
        let entries = self.words.entry(word.it.clone()).or_default();
        if entries.len() == MAX_ENTRIES {
            let message = format!("{} has more than the limit of {MAX_ENTRIES} entries", code(&word.it));
            return Err(Fault::malformed(&word.range, message));
        }
        if entries.iter().any(|entry| entry.formula == formula && entry.meaning == meaning) {
            let message = format!("{} is already declared with this type and meaning", code(&word.it));
            return Err(Fault::malformed(&word.range, message));
        }
        entries.push(Arc::new(Entry {
            formula: formula.with_label(Some(Label::Word(word.it.clone()))),
            meaning,
            pure_arity,
        }));
        self.note_shape(&word.it);
        self.lexicon.push(declaration.clone());
        Ok(declaration)
    }

    fn meaning(&self, word: &Ident, formula: &Formula, raw: &RawMeaning) -> Checked<Meaning> {
        let range = &raw.term.range;
        if let Some(untyped) = self.model.untyped(formula) {
            return Err(self.untyped(untyped, range, &format!("{} cannot have a meaning", code(&word.it))));
        }
        if self.has_failed_model {
            return Err(Fault::inherited());
        }
        let cps_type = self.model.word_type(formula);
        if !raw.is_lifted {
            let written = self.term(&raw.term, &cps_type).map_err(|fault| match fault.0.verdict {
                Verdict::Wrong => fault
                    .hint(format!("a meaning of {} has type {}", code(formula), code(cps_type.notation())))
                    .hints(
                        self.would_lift(formula, raw)
                            .then(|| "this is an ordinary meaning: put `lift` before it".to_owned()),
                    ),
                _ => fault,
            })?;
            return Ok(Meaning {
                normal: normalise(&written).map_err(|_| explain::unevaluated(range))?,
                written,
            });
        }
        let category = Category::of(formula, &self.model).map_err(|reason| {
            let label = match reason {
                Unliftable::Connective(connective) => {
                    format!("`lift` has no ordinary meaning for {}", code(connective.facts().symbol))
                }
                Unliftable::Argument(ty) => format!(
                    "its argument of type {} does not end in the answer type {}",
                    code(ty.notation()),
                    code(self.model.answer.notation())
                ),
            };
            Fault::wrong(range, format!("{} needs a CPS meaning", code(&word.it)))
                .label(label)
                .hint(format!("without `lift`, write a term of type {}", code(cps_type.notation())))
        })?;
        let written = self.term(&raw.term, &category.ty()).map_err(|fault| match fault.0.verdict {
            Verdict::Wrong => fault.hint(format!(
                "an ordinary meaning of {} has type {}",
                code(formula),
                code(category.ty().notation())
            )),
            _ => fault,
        })?;
        Ok(Meaning {
            normal: category.lift(&written, &self.model).map_err(|_| explain::unevaluated(range))?,
            written,
        })
    }

    fn would_lift(&self, formula: &Formula, raw: &RawMeaning) -> bool {
        Category::of(formula, &self.model).is_ok_and(|category| self.term(&raw.term, &category.ty()).is_ok())
    }

    /// The error for an atom or variable that has no semantic type.
    pub(super) fn untyped(&self, leaf: &Formula, range: &Range<usize>, consequence: &str) -> Fault {
        let fault = Fault::malformed(
            range,
            format!("{consequence}: {} has no semantic type", code(leaf.with_label(None))),
        );
        match leaf.shape() {
            Shape::Atom(name) if self.has_failed(Space::Formula, name) => Fault::inherited(),
            Shape::Atom(name) => fault.hint(format!(
                "give it one where it is declared, as in {}",
                code(format_args!("atom {name} : e"))
            )),
            _ => fault.hint("one capital letter is a variable, unless it is declared as an atom"),
        }
    }
}

fn first_variable(formula: &Formula) -> Option<&Name> {
    match formula.shape() {
        Shape::Variable(name) => Some(name),
        _ => formula.operands().iter().find_map(first_variable),
    }
}
