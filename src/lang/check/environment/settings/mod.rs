//! The statements that settle the logic of a grammar.

mod consistency;
mod order;

use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use consistency::needs_lambek;
pub(in crate::lang) use consistency::why_no_system;
use order::Place;

use super::choices::Setting;
use super::postulates::MAX_POSTULATES;
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Declaration;
use crate::lang::syntax::ast::{At, Ident, RawSetting};
use crate::logic::{Calculus, Connective, Definition, Mode, Name, Operator};
use crate::meaning::Semantics;

/// The most modes in one grammar.
const MAX_MODES: usize = 100;

impl Environment {
    pub(in crate::lang) fn set(
        &mut self,
        raw: &RawSetting,
        range: &Range<usize>,
        file: &Path,
    ) -> Checked<Declaration> {
        let place = Place { range, file };
        let theory = Arc::clone(&self.grammar.theory);
        let mut definition = theory.calculus.definition().clone();
        let declaration = match raw {
            RawSetting::Answer(ty) => {
                let ty = self.ty(ty)?;
                self.settle(Setting::Answer, ty != theory.model.answer, false, place)?;
                Arc::make_mut(&mut self.grammar.theory).model.answer = ty.clone();
                Declaration::Answer(ty.notation())
            }
            &RawSetting::Semantics(semantics) => {
                let is_strict = [semantics, theory.model.semantics]
                    .iter()
                    .any(|own| matches!(own, Semantics::Direct | Semantics::Polarised));
                self.settle(Setting::Semantics, semantics != theory.model.semantics, is_strict, place)?;
                self.grammar.choices.semantics = Some(semantics);
                Declaration::Semantics(semantics)
            }
            &RawSetting::System(system) => {
                self.settle(Setting::System, system != theory.system, true, place)?;
                self.grammar.choices.system = Some(system);
                Declaration::System(system)
            }
            &RawSetting::Calculus(base) => {
                let is_extended = !definition.modes.is_empty() || !definition.postulates.is_empty();
                if is_extended && !base.is_lambek() {
                    return Err(needs_lambek(
                        range,
                        base,
                        "this grammar has modes or postulates, which need",
                    ));
                }
                let is_strict = base.has_postulates() || !theory.calculus.is_plain();
                let is_strict = is_strict || base.system().is_some() || theory.calculus.is_custom();
                self.settle(Setting::Calculus, base != definition.base, is_strict, place)?;
                if base.is_combinatory() {
                    self.choose_notation(&[At { it: "result-first".into(), range: range.clone() }], range)?;
                }
                definition.base = base;
                Declaration::Calculus(base.names[0])
            }
            RawSetting::Modes(names) => Declaration::Modes(self.add_modes(names, &mut definition, place)?),
            RawSetting::Postulate { name, sides, both_ways, has_arrow, ranges } => {
                if !definition.base.is_lambek() {
                    return Err(needs_lambek(range, definition.base, "a postulate needs"));
                }
                let (sides, directions) = self.postulate(name, sides, *both_ways, ranges)?;
                let known = definition.postulates.iter().filter(|known| known.name == name.it);
                let (is_new, is_same) = (known.clone().next().is_none(), known.eq(&directions));
                if !is_new && !is_same {
                    return Err(Fault::malformed(
                        &name.range,
                        format!("{} is already declared", code(&name.it)),
                    )
                    .label("there is a postulate of this name"));
                }
                self.settle(Setting::Postulate(name.it.clone()), is_new, true, place)?;
                definition.postulates.extend(directions.into_iter().filter(|_| is_new));
                if definition.postulates.len() > MAX_POSTULATES {
                    return Err(Fault::malformed(
                        range,
                        format!("this is past the limit of {MAX_POSTULATES} postulates"),
                    ));
                }
                Declaration::Postulate {
                    name: name.it.clone(),
                    sides,
                    both_ways: *both_ways,
                    has_arrow: *has_arrow,
                    ranges: ranges.clone(),
                }
            }
            RawSetting::External(connectives) => {
                let listed: Vec<Operator> = connectives.iter().map(external).collect::<Checked<_>>()?;
                let all = self.extend(Setting::External, &theory.external, &listed, place)?;
                self.grammar.choices.external = Some(all);
                Declaration::External(listed)
            }
            RawSetting::Negative(names) => {
                let listed: Vec<Name> = names.iter().map(|name| name.it.clone()).collect();
                definition.negative_atoms =
                    self.extend(Setting::Negative, &definition.negative_atoms, &listed, place)?;
                Declaration::Negative(listed)
            }
            RawSetting::Connective(raw) => self.add_connective(raw, &mut definition)?,
            RawSetting::Rule(raw) => self.add_rule(raw, &mut definition)?,
            RawSetting::Combinators(names) => self.add_combinators(names, &mut definition, range)?,
            RawSetting::Raise(formula, results) => {
                self.add_raising(formula, results, &mut definition, range)?
            }
        };
        let additions = |own: &Definition| own.operators.len() + own.combinations.len() + own.rules.len();
        if additions(&definition) > additions(theory.calculus.definition()) {
            let settled = self.settle(Setting::Addition(additions(&definition)), true, true, place);
            settled.inspect_err(|_| self.grammar.theory = Arc::clone(&theory))?;
        }
        if definition != *theory.calculus.definition() {
            let calculus = Calculus::new(definition);
            Arc::make_mut(&mut self.grammar.theory).calculus = calculus.clone();
            self.resolve();
            self.keep_within(&calculus, range)?;
            self.check_symbols(range)?;
        }
        self.resolve();
        Ok(declaration)
    }

    fn add_modes(
        &mut self,
        names: &[Ident],
        definition: &mut Definition,
        place: Place<'_>,
    ) -> Checked<Vec<Mode>> {
        if !definition.base.is_lambek() {
            return Err(needs_lambek(place.range, definition.base, "modes need"));
        }
        let mut add = |name: &Ident| {
            let own = definition
                .base
                .modes
                .iter()
                .chain(&definition.modes)
                .find(|own| own.name() == Some(&name.it));
            let own = own.copied();
            self.settle(
                Setting::Mode(name.it.clone()),
                own.is_none(),
                true,
                Place { range: &name.range, ..place },
            )?;
            if definition.modes.len() == MAX_MODES {
                return Err(Fault::malformed(
                    &name.range,
                    format!("this is past the limit of {MAX_MODES} modes"),
                ));
            }
            let mode = own.unwrap_or_else(|| Mode::named(&name.it));
            definition.modes.extend(own.is_none().then_some(mode));
            Ok(mode)
        };
        names.iter().map(&mut add).collect()
    }
}

fn external(connective: &At<Operator>) -> Checked<Operator> {
    match connective.it.connective() {
        Some((own @ (Connective::Product | Connective::Diamond), mode)) => {
            Ok(Operator::Structural(own, mode))
        }
        _ => Err(Fault::malformed(&connective.range, "only products and diamonds hold a phrase together")),
    }
}
