//! The statements `combinators` and `raise`, which choose the rules of CCG.

use std::ops::Range;
use std::sync::Arc;

use super::rules::{MAX_RULES, schematic, too_many_rules};
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{At, RawFormula};
use crate::logic::{
    Annotation, Calculus, Combination, Connective, Definition, Domain, Family, FeatureValue, Formula, Kind,
    Schema, Sequent, System,
};

fn needs_ccg(definition: &Definition, keyword: &str, range: &Range<usize>) -> Checked<()> {
    if definition.base.is_combinatory() {
        return Ok(());
    }
    Err(Fault::malformed(range, format!("{} is for CCG", code(keyword))).hint("declare `calculus CCG` first"))
}

/// `formula` with what `other`, an equal one, says about the features that it does not state itself.
fn with_features_of(formula: &Formula, other: &Formula) -> Formula {
    let mut others = other.atoms().into_iter();
    formula.map_atoms(&mut |atom| {
        let values = others.next().map_or(&[][..], Formula::features).iter().enumerate();
        let value = |(place, other): (usize, &FeatureValue)| {
            atom.features().get(place).filter(|own| own.is_stated()).unwrap_or(other).clone()
        };
        let features =
            Some(values.map(value).collect::<Vec<_>>()).filter(|own| !own.is_empty()).map(Arc::new);
        atom.annotated(Annotation { features, ..atom.annotation().clone() })
    })
}

/// A slash with another result and argument, under the name that it had.
fn with_parts(functor: &Formula, result: &Formula, argument: &Formula) -> Formula {
    let slash = functor.connective().unwrap_or(Connective::Over);
    Formula::functor(slash, functor.mode(), result, argument).with_label(functor.label().cloned())
}

impl Environment {
    pub(super) fn add_combinators(
        &self,
        names: &[At<Combination>],
        definition: &mut Definition,
        range: &Range<usize>,
    ) -> Checked<Declaration> {
        needs_ccg(definition, "combinators", range)?;
        for own in names.iter().map(|own| own.it).filter(|own| own.family != Family::Application) {
            definition.combinations.extend((!definition.combinations.contains(&own)).then_some(own));
        }
        let calculus = Calculus::new(definition.clone());
        let rule = |own: &At<Combination>| {
            calculus.system(System::Natural).rules_of(Kind::Combinatory(own.it)).first().cloned()
        };
        Ok(Declaration::Combinators(names.iter().filter_map(rule).collect()))
    }

    pub(super) fn add_raising(
        &self,
        raw: &At<RawFormula>,
        raw_results: &[At<RawFormula>],
        definition: &mut Definition,
        range: &Range<usize>,
    ) -> Checked<Declaration> {
        needs_ccg(definition, "raise", range)?;
        let (formula, mut results) = (self.formula(&raw.it)?, Vec::new());
        for At { it, range } in raw_results {
            let result = self.formula(it)?;
            self.check_variables([&formula, &result], range)?;
            let rule = self.raising(&formula, &result).ok_or_else(|| {
                let raised = self.quote(&formula).replace('`', "");
                Fault::malformed(range, format!("this is not {} raised", self.quote(&formula)))
                    .label(format!("that is `T / (T \\ X)` or `T \\ (T / X)`, for one formula `T`, and `{raised}` for `X`"))
            })?;
            let is_known =
                definition.rules.iter().any(|own| own.name == rule.name && own.says_the_same(&rule));
            definition.rules.extend((!is_known).then(|| Arc::new(rule)));
            if definition.rules.len() > MAX_RULES {
                return Err(too_many_rules(range));
            }
            results.push(result);
        }
        Ok(Declaration::Raise { formula, results })
    }

    /// The instance of `>T` or `<T` from `raised` to `result`. The two copies of each of its parts agree in their features.
    fn raising(&self, raised: &Formula, result: &Formula) -> Option<Schema> {
        let (slash, outer, inner) = result.as_functor()?;
        let (other_slash, target, argument) = inner.as_functor()?;
        let mut implied = 0;
        let mut both = |one: &Formula, other: &Formula| {
            let one =
                self.agreeing(&with_features_of(one, &self.agreeing(other, &mut implied)), &mut implied);
            let other = with_features_of(other, &one);
            (one == other && one.has_features_of(&other)).then_some([one, other])
        };
        let is_raised = slash != other_slash && outer == target && raised == argument;
        let ([outer, target], [raised, argument]) =
            is_raised.then(|| both(outer, target).zip(both(raised, argument)))??;
        let result = with_parts(result, &outer, &with_parts(inner, &target, &argument));
        let line = |formula: &Formula| {
            Sequent::new(Formula::metavariable("Γ", Domain::Structures), schematic(formula))
        };
        let name =
            Kind::Combinatory(Combination::harmonic(slash == Connective::Over, Family::Raising)).into();
        Some(Schema { name, index: 0, premises: vec![line(&raised)], conclusion: line(&result) })
    }
}
