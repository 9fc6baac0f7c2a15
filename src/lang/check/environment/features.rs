//! Features: their declarations, their values on atoms, and their clashes.

use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::formulas::is_variable;
use super::grammar::Set;
use super::state::{Environment, declared_twice};
use crate::diagnostic::counted;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{Ident, RawAtom, RawValue, Space};
use crate::logic::{Agreement, Given, Sequent};
use crate::logic::{Annotation, Clash, Demand, Derivation, FeatureValue, Formula, Hypothesis, Name};

fn with_features(atom: &Name, values: Vec<FeatureValue>) -> Formula {
    let features = (!values.is_empty()).then(|| Arc::new(values));
    Formula::atom(atom.clone()).annotated(Annotation { features, ..Annotation::default() })
}

/// The place of `feature` among the `features` of `atom`.
fn place_of(feature: &Ident, features: &[Name], atom: &Ident) -> Checked<usize> {
    features.iter().position(|own| *own == feature.it).ok_or_else(|| {
        Fault::malformed(&feature.range, format!("{} has no feature {}", code(&atom.it), code(&feature.it)))
            .label(format!("it has {}", listed(features.iter().map(code), "and")))
    })
}

impl Environment {
    pub(in crate::lang) fn declare_feature(
        &mut self,
        name: &Ident,
        values: &[Ident],
    ) -> Checked<Declaration> {
        if self.grammar.features.contains_key(&name.it) {
            return Err(declared_twice(name, "a feature"));
        }
        let mut known = Set::default();
        if let Some(repeated) = values.iter().find(|value| !known.insert(value.it.clone())) {
            return Err(declared_twice(repeated, "a value"));
        }
        let values: Vec<Name> = known.into_iter().collect();
        self.grammar.features.insert(name.it.clone(), values.clone());
        Ok(Declaration::Feature { name: name.it.clone(), values })
    }

    /// The atom as its declaration is printed, with the names of its features for their values.
    pub(in crate::lang) fn declared_atom(&self, raw: &RawAtom) -> Checked<Formula> {
        let features = &self.grammar.features;
        if let Some(name) = raw.features.iter().find(|name| !features.contains_key(&name.it)) {
            return Err(self.unknown(Space::Feature, &name.it, || {
                Fault::malformed(&name.range, format!("unknown feature {}", code(&name.it)))
                    .suggest(&name.it, self.candidates(features.keys()).map(|known| &**known))
                    .or_hint(format!(
                        "declare it above, as in {}",
                        code(format_args!("feature {} = one other", name.it))
                    ))
            }));
        }
        Ok(with_features(
            &raw.name.it,
            raw.features.iter().map(|name| FeatureValue::Fixed(name.it.clone())).collect(),
        ))
    }

    /// An atom with values. If it is given fewer than it has features, each goes to the one that has it.
    pub(in crate::lang) fn featured_atom(&self, name: &Ident, written: &[RawValue]) -> Checked<Formula> {
        let Some(features) = self.grammar.atom_features.get(&name.it) else {
            return Err(Fault::malformed(&name.range, format!("{} has no features", code(&name.it)))
                .hint("an atom is given its features where it is declared, as in `atom np[num, case]`"));
        };
        let values_of = |feature: &Name| &self.grammar.features[feature];
        let miscounted = |range: &Range<usize>| {
            let (has, given) = (counted(features.len(), "feature"), written.len());
            Fault::malformed(range, format!("{} has {has}, but is given {given}", code(&name.it)))
                .label(format!(
                    "it is declared as {}",
                    code(format_args!("{}[{}]", name.it, features.join(", ")))
                ))
                .hint("`_` stands for any value, and `FEATURE=VALUE` says which feature is meant")
        };
        let mut values = vec![FeatureValue::Any; features.len()];
        let is_positional =
            written.len() == features.len() && written.iter().all(|own| own.feature.is_none());
        let mut is_given = vec![false; features.len()];
        for (place, RawValue { feature, value }) in written.iter().enumerate() {
            let named = feature.as_ref().map(|own| place_of(own, features, name)).transpose()?;
            let place = named.or(is_positional.then_some(place));
            let is_open = &*value.it == "_" || is_variable(&value.it);
            let candidates = place.map_or(0..features.len(), |place| place..place + 1);
            let mut owners = candidates.clone().filter(|&own| values_of(&features[own]).contains(&value.it));
            let (place, own) = match (owners.next(), owners.next(), place) {
                _ if written.len() > features.len() => return Err(miscounted(&value.range)),
                (Some(own), None, _) => (own, FeatureValue::Fixed(value.it.clone())),
                (None, _, Some(place)) if &*value.it == "_" => (place, FeatureValue::Any),
                (None, _, Some(place)) if is_open => (place, FeatureValue::Shared(value.it.clone())),
                (None, ..) if !is_open => return Err(self.unknown_value(value, &features[candidates])),
                _ => return Err(miscounted(&value.range)),
            };
            if std::mem::replace(&mut is_given[place], true) {
                return Err(Fault::malformed(
                    &value.range,
                    format!("{} is given two values", code(&features[place])),
                ));
            }
            values[place] = own;
        }
        Ok(with_features(&name.it, values))
    }

    fn unknown_value(&self, value: &Ident, features: &[Name]) -> Fault {
        let values = || features.iter().flat_map(|feature| &self.grammar.features[feature]);
        let of = listed(features.iter().map(code), "or");
        let owner = self.grammar.features.iter().find(|(_, values)| values.contains(&value.it));
        Fault::malformed(&value.range, format!("{} is not a value of {of}", code(&value.it)))
            .label(format!("the values are {}", listed(values().take(20).map(code), "and")))
            .hints(owner.map(|(feature, _)| format!("it is a value of {}", code(feature))))
            .suggest(&value.it, values().map(|known| &**known))
    }

    /// "`they` is pl, but `sleeps` wants sg", with the feature.
    pub(in crate::lang) fn describe_clash(&self, Clash { atom, feature, demands }: &Clash) -> String {
        let mut demands = demands.each_ref();
        demands.sort_by_key(|demand| !demand.is_own);
        let [one, other] = demands.map(|Demand { value, word, is_own }| {
            let verb = if *is_own { "is" } else { "wants" };
            format!(
                "{} {verb} {value}",
                word.as_ref().map_or_else(|| format!("the written {}", code(atom)), code)
            )
        });
        let feature = self.grammar.atom_features.get(atom).and_then(|features| features.get(*feature));
        format!(
            "{one}, but {other}{}",
            feature.map(|name| format!(" (the feature {})", code(name))).unwrap_or_default()
        )
    }

    /// What a written proof and its `lines` say of its features.
    pub(in crate::lang) fn agreement(
        &self,
        derivation: &Derivation,
        hypotheses: &[Hypothesis],
        lines: &[(usize, Sequent)],
        range: &Range<usize>,
    ) -> Checked<Result<Agreement, Box<Clash>>> {
        Agreement::of(derivation, Given { hypotheses, lines: Some(lines), width: self.most_features })
            .map_err(|failure| explain::unbuilt(failure, range))
    }

    /// A written proof with the values that it forces on every line but its conclusion, which keeps its variables.
    pub(in crate::lang) fn solved(
        &self,
        derivation: &Derivation,
        hypotheses: &[Hypothesis],
        lines: &[(usize, Sequent)],
        range: &Range<usize>,
    ) -> Checked<Derivation> {
        if self.most_features == 0 {
            return Ok(derivation.clone());
        }
        let solved = self.agreed(
            derivation,
            Given { hypotheses, lines: Some(lines), width: self.most_features },
            range,
        )?;
        (solved.restated(derivation.conclusion().clone(), solved.premises().iter().cloned().collect()))
            .map_err(|failure| explain::unbuilt(failure, range))
    }

    /// A derivation with the values that it forces on all its lines.
    pub(in crate::lang) fn unified(
        &self,
        derivation: &Derivation,
        hypotheses: &[Hypothesis],
        range: &Range<usize>,
    ) -> Checked<Derivation> {
        if self.most_features == 0 {
            return Ok(derivation.clone());
        }
        self.agreed(derivation, Given { hypotheses, lines: None, width: self.most_features }, range)
    }

    fn agreed(&self, derivation: &Derivation, given: Given<'_>, range: &Range<usize>) -> Checked<Derivation> {
        let unbuilt = |failure| explain::unbuilt(failure, range);
        let agreement = Agreement::of(derivation, given).map_err(unbuilt)?.map_err(|clash| {
            Fault::wrong(range, "the features in this proof do not agree").label(self.describe_clash(&clash))
        })?;
        agreement.solved(derivation).map_err(unbuilt)
    }

    /// Checks that each variable of `formulas` stands only for features that have the same values. A word has variables of its own.
    pub(in crate::lang) fn check_variables<'f>(
        &self,
        formulas: impl IntoIterator<Item = &'f Formula>,
        range: &Range<usize>,
    ) -> Checked<()> {
        let (mut pending, mut seen) = (Vec::from_iter(formulas), FxHashMap::<&Name, &Name>::default());
        while let Some(formula) = pending.pop().filter(|_| self.most_features > 0) {
            pending.extend(formula.operands().iter().filter(|own| own.word().is_none()));
            let features = formula
                .leaf_name()
                .filter(|_| !formula.features().is_empty())
                .and_then(|atom| self.grammar.atom_features.get(atom));
            for (value, feature) in formula.features().iter().zip(features.into_iter().flatten()) {
                let FeatureValue::Shared(variable) = value else { continue };
                let other = *seen.entry(variable).or_insert(feature);
                let [own, others] = [feature, other].map(|name| &self.grammar.features[name]);
                if other != feature
                    && (own.len() != others.len() || own.iter().any(|value| !others.contains(value)))
                {
                    let message = format!(
                        "{} stands both for a value of {} and for one of {}",
                        code(variable),
                        code(feature),
                        code(other)
                    );
                    return Err(
                        Fault::malformed(range, message).hint("give each feature a variable of its own")
                    );
                }
            }
        }
        Ok(())
    }
}
