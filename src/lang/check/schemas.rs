//! Phrases that hold a schema. Only some of its instances are tried, so nothing is denied of such a phrase.

use std::ops::Range;
use std::sync::Arc;

use super::context::Context;
use super::environment::schemas::suggestions;
use super::explain;
use crate::lang::fault::{Checked, Details, Fault};
use crate::lang::syntax::ast::{Head, RawFormula, RawProof, RawSequent, RawTree};
use crate::logic::{Formula, Operator, Sequent};
use crate::search::{Entry, Phrase};

/// The schemas among the words of `sides`, one for each time that its word occurs.
pub(super) fn schemas(sides: &Sequent<Phrase>) -> Vec<Formula> {
    let entries = [&sides.left, &sides.right].into_iter().flat_map(Phrase::words).flatten();
    entries.filter(|own| own.is_schema()).map(|own| own.formula.clone()).collect()
}

/// Puts instances in the place of each schema: those that the rest of `sides` suggests, and those that the statement writes.
pub(super) struct Instantiation<'a> {
    context: &'a Context<'a>,
    suggested: Vec<Formula>,
}

impl<'a> Instantiation<'a> {
    pub(super) fn of(context: &'a Context<'a>, sides: &Sequent<Phrase>) -> Self {
        let entries = [&sides.left, &sides.right].into_iter().flat_map(Phrase::words).flatten();
        Self {
            context,
            suggested: suggestions(entries.filter(|own| !own.is_schema()).map(|own| &own.formula)),
        }
    }

    pub(super) fn phrase(&self, phrase: &Phrase, range: &Range<usize>) -> Checked<Phrase> {
        let all =
            |parts: &[Phrase]| parts.iter().map(|part| self.phrase(part, range)).collect::<Checked<_>>();
        let instances = |entry: &Arc<Entry>| match entry.is_schema() {
            true => self.context.environment.instances(entry, &self.suggested, self.context.written),
            false => vec![Arc::clone(entry)],
        };
        Ok(match phrase {
            Phrase::Word(entries) => match entries.iter().flat_map(instances).collect::<Arc<[_]>>() {
                none if none.is_empty() => {
                    let schema = &entries[0].formula;
                    let untyped = self.context.environment.untyped_instance(schema, self.context.written);
                    return Err(
                        untyped.map_or_else(|| explain::open(schema, range), |own| Fault::wrong(range, own))
                    );
                }
                instances => Phrase::Word(instances),
            },
            Phrase::Row(items) => Phrase::Row(all(items)?),
            Phrase::Joined(operator, parts) => Phrase::Joined(*operator, all(parts)?),
            Phrase::Either(ways) => Phrase::Either(all(ways)?),
        })
    }
}

/// All formulas that a tree states, in its lines and in its proof terms.
pub(super) fn written_in(context: &Context<'_>, tree: &RawTree) -> Vec<Formula> {
    fn of_structure(context: &Context<'_>, raw: &RawFormula) -> Vec<Formula> {
        match raw {
            RawFormula::Phrase(_) => Vec::new(),
            RawFormula::Hypothesis(_, inner) | RawFormula::Abstraction(_, inner) => {
                of_structure(context, inner)
            }
            RawFormula::Compound(own, parts) if !matches!(own.it, Operator::Logical(..)) => {
                parts.iter().flat_map(|part| of_structure(context, part)).collect()
            }
            _ => Vec::from_iter(context.environment.formula(raw).ok()),
        }
    }
    fn sequents<'r>(term: &'r RawProof, found: &mut Vec<&'r RawSequent>) {
        if let Head::Ascribed(sequent) = &term.head.it {
            found.push(sequent);
        }
        term.arguments.iter().for_each(|own| sequents(own, found));
    }
    let mut found = Vec::new();
    for line in lines(tree) {
        found.push(&line.sequent);
        line.by.iter().for_each(|term| sequents(term, &mut found));
    }
    found
        .iter()
        .flat_map(|own| [&own.left, &own.right])
        .flat_map(|side| of_structure(context, side))
        .collect()
}

fn lines(tree: &RawTree) -> Vec<&RawTree> {
    [tree].into_iter().chain(tree.premises.iter().flat_map(lines)).collect()
}

/// A proof is wrong, and not just wrong at the instances that were tried, if its leaves state the formula of each schema.
pub(super) fn doubted(context: &Context<'_>, fault: Fault, tree: &RawTree, schemas: &[Formula]) -> Fault {
    let untyped = schemas.iter().find_map(|own| context.environment.untyped_instance(own, context.written));
    let untyped = untyped.filter(|own| fault.is_wrong() && *own != fault.0.message);
    let fault = fault.hints(untyped);
    let states = |line: &&RawTree, word: &str| {
        let is_leaf = line.premises.is_empty()
            && line.by.as_ref().is_none_or(|by| by.arguments.is_empty() && !matches!(by.head.it, Head::Auto));
        is_leaf
            && matches!(&line.sequent.left, RawFormula::Phrase(text) if text.it.trim().to_lowercase() == word.to_lowercase())
    };
    let is_unstated = |schema: &&Formula| {
        let uses = schemas.iter().filter(|own| own.label() == schema.label()).count();
        schema.word().is_some_and(|word| lines(tree).iter().filter(|line| states(line, word)).count() < uses)
    };
    match schemas.iter().find(is_unstated).filter(|_| fault.is_wrong() && fault.0.hole.is_none()) {
        Some(schema) => {
            let Details { range, message, label, hints, .. } = *fault.0;
            let doubt = Fault::undecided(&range, format!("at the instances that were tried, {message}"));
            let hint = format!(
                "a leaf or a premise such as `\"{}\" ⊢ …` says which instance is meant",
                schema.word().map_or("", |word| word)
            );
            label.into_iter().fold(doubt, Fault::label).hints(hints).hint(hint)
        }
        None => fault,
    }
}
