//! The instances of a word whose formula has variables.

use std::sync::Arc;

use super::grammar::Set;
use super::state::Environment;
use super::words::Meaning;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{RawDeclaration, RawMeaning};
use crate::logic::{
    Annotation, Combinator, Connective, FeatureValue, Formula, Label, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE,
    Mode, Name,
};
use crate::search::Entry;

/// The most instances of one schema that a phrase suggests.
const MAX_SUGGESTED: usize = 100;
/// The most arguments of the formulas at which the meaning of a new schema is tried.
const MAX_TRIAL_ARGUMENTS: usize = 3;

/// The variables of a formula, each once.
fn variables(formula: &Formula) -> Vec<&Formula> {
    let all: Set<&Formula> =
        formula.atoms().into_iter().filter(|own| own.variable_name().is_some()).collect();
    all.into_iter().collect()
}

impl Entry {
    pub(in crate::lang) fn is_schema(&self) -> bool {
        self.formula.word().is_some() && self.formula.has_variables()
    }
}

fn push_parts(formula: &Formula, parts: &mut Set<Formula>) {
    if formula.operators().are_logical() && Combinator::of(formula).is_none() {
        parts.insert(formula.anonymous());
    }
    formula.operands().iter().for_each(|operand| push_parts(operand, parts));
}

/// What a variable may stand for among `neighbours`: their parts; the clusters of arguments that one of those
/// takes, which include a raised argument; and what is left of it when only one argument is missing.
pub(in crate::lang) fn suggestions<'f>(neighbours: impl IntoIterator<Item = &'f Formula>) -> Vec<Formula> {
    let mut all = Set::default();
    neighbours.into_iter().for_each(|own| push_parts(own, &mut all));
    let (mut clusters, mut incomplete) = (Vec::new(), Vec::new());
    for whole in &all {
        let Some((slash, _, argument)) = whole.as_functor() else { continue };
        let (mut rest, mut is_one_side) = (whole, true);
        while let Some((next, result, _)) = rest.as_functor() {
            is_one_side &= next == slash;
            clusters.extend(
                is_one_side.then(|| Formula::functor(slash.facts().mirror, whole.mode(), result, whole)),
            );
            incomplete.push(Formula::functor(slash, whole.mode(), result, argument));
            rest = result;
        }
    }
    all.extend(clusters.into_iter().chain(incomplete));
    let mut all: Vec<_> = all.into_iter().collect();
    all.sort_by_key(Formula::size);
    all
}

/// Each way to give `count` variables one of `values`, or of the first few of those.
fn assignments(values: &[Formula], count: usize) -> Vec<Vec<Formula>> {
    let fits = |kept: &usize| kept.checked_pow(count as u32).is_some_and(|all| all <= MAX_SUGGESTED);
    let kept = (0..=values.len().min(MAX_SUGGESTED)).rfind(fits).unwrap_or(0);
    (0..count).fold(vec![Vec::new()], |rows, _| {
        let extended = |row: &Vec<Formula>| {
            values[..kept]
                .iter()
                .map(|own| [&row[..], std::slice::from_ref(own)].concat())
                .collect::<Vec<_>>()
        };
        rows.iter().flat_map(extended).collect()
    })
}

/// What the variables of `schema` have to stand for, if `formula` is an instance of it.
fn matched(schema: &Formula, formula: &Formula) -> Option<Vec<Formula>> {
    fn fit<'f>(
        general: &'f Formula,
        specific: &'f Formula,
        values: &mut Vec<(&'f Formula, &'f Formula)>,
    ) -> bool {
        match (general.variable_name(), values.iter().find(|(own, _)| *own == general)) {
            (Some(_), Some((_, value))) => *value == specific,
            (Some(_), None) => {
                values.push((general, specific));
                true
            }
            (None, _) if general.operator().is_none() => general == specific,
            (None, _) => {
                general.operator() == specific.operator()
                    && general
                        .operands()
                        .iter()
                        .zip(specific.operands())
                        .all(|(one, other)| fit(one, other, values))
            }
        }
    }
    let mut values = Vec::new();
    fit(schema, formula, &mut values).then(|| values.into_iter().map(|(_, value)| value.unnamed()).collect())
}

/// The values of the variables in each instance of `schema` that is a part of what is `written`.
fn stated(schema: &Formula, written: &[Formula]) -> Vec<Vec<Formula>> {
    let mut parts = Set::default();
    written.iter().for_each(|own| push_parts(own, &mut parts));
    parts.iter().filter_map(|own| matched(schema, own)).collect()
}

impl Environment {
    /// Says of an instance that is `written` that the meaning of `schema` has no type there.
    pub(in crate::lang) fn untyped_instance(&self, schema: &Formula, written: &[Formula]) -> Option<String> {
        let values =
            stated(schema, written).into_iter().find(|values| self.instance(schema, values).is_err())?;
        let instance = self.quote(&schema.with_values(&variables(schema), &values));
        Some(format!("the meaning of {} has no type at {instance}", code(schema.word()?)))
    }

    /// Those instances of `schema` at which its meaning has a type: at the `suggested` values, and as they are `written`.
    pub(in crate::lang) fn instances(
        &self,
        schema: &Entry,
        suggested: &[Formula],
        written: &[Formula],
    ) -> Vec<Arc<Entry>> {
        let suggested = assignments(suggested, variables(&schema.formula).len());
        let all: Set<_> = stated(&schema.formula, written).into_iter().chain(suggested).collect();
        all.iter().filter_map(|values| self.instance(&schema.formula, values).ok()?).collect()
    }

    /// The meaning of a schema at some instance, which shows that it has no slip. Each use checks it again.
    pub(super) fn schematic_meaning(
        &self,
        word: &Name,
        schema: &Formula,
        raw: &RawMeaning,
    ) -> Checked<Meaning> {
        let model = &self.grammar.theory.model;
        let mut typed = Set::default();
        let atoms = self
            .grammar
            .formulas
            .values()
            .filter(|own| own.operator().is_none() && model.untyped(own).is_none());
        let atoms: Vec<_> = atoms.filter(|own| typed.insert(model.word_type(own))).cloned().collect();
        let (mut values, mut results) = (atoms.clone(), atoms.clone());
        for _ in 0..MAX_TRIAL_ARGUMENTS {
            let functors = results.iter().flat_map(|result| {
                atoms.iter().map(move |own| Formula::functor(Connective::Over, Mode::UNMARKED, result, own))
            });
            results = functors.take(MAX_SUGGESTED).collect();
            values.extend(results.iter().cloned());
        }
        let declared =
            self.grammar.formulas.values().chain(self.grammar.lexicon.iter().map(|row| row.formula()));
        let neighbours = suggestions(declared.filter(|own| model.untyped(own).is_none()).take(MAX_SUGGESTED));
        let count = variables(schema).len();
        let trials = [values, neighbours].map(|own| assignments(&own, count)).concat();
        let mut meanings = trials.iter().map(|own| self.meaning(word, &self.substituted(schema, own), raw));
        match meanings.next().unwrap_or_else(|| self.meaning(word, schema, raw)) {
            Err(fault) if fault.is_wrong() => meanings.find(Result::is_ok).unwrap_or_else(|| {
                let variable = variables(schema)[0].leaf_name().cloned().unwrap_or_default();
                Err(fault.into_slip().hint(format!("nor has it a type at any other instance that was tried: `for {variable} in …` lists those that are meant")))
            }),
            first => first,
        }
    }

    /// The warning for a word with a variable that occurs once, and so is more likely an atom that was never declared.
    pub(in crate::lang) fn lone_variable(&self, raw: &RawDeclaration) -> Option<Fault> {
        let (RawDeclaration::Word(raw), true) = (raw, self.grammar.shapes.has_schemas) else { return None };
        let formula = self.formula(&raw.formula).ok()?;
        let atoms = formula.atoms();
        let is_lone = |own: &&Formula| atoms.iter().filter(|atom| *atom == own).count() == 1;
        let mut lone = variables(&formula).into_iter().filter(is_lone).filter_map(Formula::variable_name);
        let name = lone.find(|name| raw.ranges.iter().all(|range| range.variable.it != **name))?;
        Some(
            Fault::malformed(&raw.texts[0].range, format!("{} stands for any formula here", code(name)))
                .suggest(name, self.candidates(self.grammar.formulas.keys()).map(|known| &**known))
                .hint(format!(
                    "declare it as an atom, or list the formulas that it stands for: `for {name} in s, np`"
                )),
        )
    }

    /// The instance of `schema` that has this formula, if there is one.
    pub(super) fn instance_like(&self, schema: &Entry, formula: &Formula) -> Option<Arc<Entry>> {
        self.instance(&schema.formula, &matched(&schema.formula, formula)?).ok()?
    }

    /// `None` if it is too large.
    fn instance(&self, schema: &Formula, values: &[Formula]) -> Checked<Option<Arc<Entry>>> {
        let Some(Label::Word(word, number)) = schema.label() else { return Ok(None) };
        let formula = self.substituted(schema, values).with_label(schema.label().cloned());
        if formula.size() > MAX_FORMULA_SIZE || formula.depth() > MAX_FORMULA_DEPTH {
            return Ok(None);
        }
        let source = self.grammar.words.get(word).and_then(|own| own.sources.get(*number as usize)?.as_ref());
        let meaning = source.map(|(raw, _)| self.meaning(word, &formula.anonymous(), raw)).transpose()?;
        Ok(Some(self.entry(formula, meaning.map(|own| own.normal))))
    }

    /// `schema` with `values` for its variables. All copies of a value agree in their features, whatever those are.
    fn substituted(&self, schema: &Formula, values: &[Formula]) -> Formula {
        let taken: Vec<_> = schema.atoms().into_iter().flat_map(Formula::features).collect();
        let mut fresh = (1..)
            .map(|number| FeatureValue::Shared(format!("V{number}").into()))
            .filter(|own| !taken.contains(&own));
        // An abbreviation may state features, which are now left open.
        fn unabbreviated(value: &Formula) -> Formula {
            if value.has_features() {
                value.with_label(None).map_operands(unabbreviated)
            } else {
                value.clone()
            }
        }
        let mut open =
            |atom: &Formula| match atom.leaf_name().and_then(|name| self.grammar.atom_features.get(name)) {
                Some(features) => atom.annotated(Annotation {
                    label: None,
                    abbreviation: None,
                    features: Some(Arc::new(fresh.by_ref().take(features.len()).collect())),
                }),
                None => atom.clone(),
            };
        let values: Vec<_> = values.iter().map(|value| unabbreviated(value).map_atoms(&mut open)).collect();
        schema.with_values(&variables(schema), &values)
    }
}
