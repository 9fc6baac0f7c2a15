//! What the derivations of a node ask of the features in its sequent.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::forest::{Forest, Step, Wanted};
use super::rows::{Instance, Part, Pattern};
use super::setting::Setting;
use crate::logic::{FeatureValue, Formula, Name, Sequent};
use crate::search::budget::Stopped;

/// What is known of one feature of one atom.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Known {
    Value(u32),
    /// It is equal to the one at this place, which is its own or an earlier one.
    Same(u32),
}

/// For the variables that the sequent has outside its words, then for each feature of each atom. In a chart, only
/// the succedent has atoms.
type Constraints = Box<[Known]>;

/// The features of one step, by their numbers.
#[derive(Default)]
struct Unifier {
    /// That of a feature which stands for its class is a value or its own number.
    known: Vec<Known>,
}

impl Unifier {
    fn fresh(&mut self, count: usize) -> Range<u32> {
        let new = self.known.len() as u32..(self.known.len() + count) as u32;
        self.known.extend(new.clone().map(Known::Same));
        new
    }

    fn find(&self, mut feature: u32) -> Known {
        loop {
            match self.known[feature as usize] {
                Known::Same(next) if next != feature => feature = next,
                known => return known,
            }
        }
    }

    fn unify(&mut self, feature: u32, other: Known) -> Option<()> {
        let other = if let Known::Same(own) = other { self.find(own) } else { other };
        match (self.find(feature), other) {
            (Known::Same(unknown), known) | (known, Known::Same(unknown)) => {
                self.known[unknown as usize] = known
            }
            (one, other) => return (one == other).then_some(()),
        }
        Some(())
    }

    fn impose(&mut self, features: &[u32], constraints: &Constraints) -> Option<()> {
        features.iter().zip(constraints).try_for_each(|(&feature, &known)| {
            self.unify(
                feature,
                if let Known::Same(place) = known { Known::Same(features[place as usize]) } else { known },
            )
        })
    }

    fn constraints(&self, features: &[u32]) -> Constraints {
        let mut first = FxHashMap::default();
        let known = |(place, &feature): (u32, &u32)| match self.find(feature) {
            Known::Same(own) => Known::Same(*first.entry(own).or_insert(place)),
            value => value,
        };
        (0..).zip(features).map(known).collect()
    }
}

/// The variables of one entry, one use of a rule, or the sequent.
type Scope<'f> = FxHashMap<&'f Name, u32>;

struct Reader<'s, 'b> {
    setting: &'s Setting<'b>,
    /// The most features of an atom.
    width: usize,
    /// Those of the sequent. They are the first features of each step.
    variables: Scope<'s>,
    values: IndexSet<&'s Name, FxBuildHasher>,
    unifier: Unifier,
}

/// The derivations of `forest` whose features agree, or `None` if none has any.
pub(super) fn agreeing(setting: &Setting<'_>, forest: &Forest) -> Result<Option<Forest>, Stopped> {
    fn add_variables<'f>(formula: &'f Formula, scope: &mut Scope<'f>) {
        for value in formula.features().iter().filter(|_| formula.word().is_none()) {
            if let FeatureValue::Shared(name) = value {
                let number = scope.len() as u32;
                scope.entry(name).or_insert(number);
            }
        }
        formula
            .operands()
            .iter()
            .filter(|_| formula.word().is_none())
            .for_each(|own| add_variables(own, scope));
    }
    let stated = || setting.uses.iter().map(|own| &own.entry.formula).chain([&setting.problem.goal]);
    let of_rules = setting.rows.iter().filter_map(|row| row.rule()).flat_map(|rule| rule.sides());
    let width = stated()
        .chain(of_rules)
        .flat_map(Formula::atoms)
        .map(|atom| atom.features().len())
        .max()
        .unwrap_or(0);
    if width == 0 {
        return Ok(None);
    }
    let mut reader = Reader {
        setting,
        width,
        variables: Scope::default(),
        values: IndexSet::default(),
        unifier: Unifier::default(),
    };
    stated().for_each(|own| add_variables(own, &mut reader.variables));
    let classes = forest.classes(Wanted::Edges, setting.arena.budget, &mut |step, premises| {
        let constraints = reader.constraints(step, premises);
        setting.spend(8 + 2 * reader.unifier.known.len()).map(|()| constraints)
    })?;
    Ok(Some(classes.forest))
}

impl<'s> Reader<'s, '_> {
    fn constraints(&mut self, step: Step, premises: &[&Constraints]) -> Option<Constraints> {
        self.unifier.known.clear();
        let (setting, mut features) =
            (self.setting, Vec::from_iter(self.unifier.fresh(self.variables.len())));
        let mut scope = self.variables.clone();
        match step {
            Step::Use(number) => {
                self.read(&setting.uses[number as usize].entry.formula, &mut scope, &mut features)?
            }
            Step::Choice(number) => {
                let words =
                    setting.choices[number as usize].uses.iter().map(|&own| &setting.uses[own].entry.formula);
                words
                    .chain([&setting.problem.goal])
                    .try_for_each(|own| self.read(own, &mut scope, &mut features))?;
                self.unifier.impose(&features, premises[0])?;
                features.clear();
            }
            Step::Instance(number) => {
                let instance @ Instance { row, values } = &setting.instances[number as usize];
                let (row, scope) = (&setting.rows[*row], &mut Scope::default());
                let atoms = values.iter().map(|value| value.map_or(0, |own| setting.arena[own].extent.atoms));
                let mut of_slots: Vec<_> =
                    atoms.map(|count| self.unifier.fresh(count * self.width)).collect();
                row.alike.iter().for_each(|&[slot, model]| of_slots[slot] = of_slots[model].clone());
                for (premise, constraints) in row.premises.iter().zip(premises) {
                    let mut features = features.clone();
                    self.sequent(premise, instance, &of_slots, scope, &mut features)?;
                    self.unifier.impose(&features, constraints)?;
                }
                self.sequent(&row.conclusion, instance, &of_slots, scope, &mut features)?;
            }
        }
        Some(self.unifier.constraints(&features))
    }

    /// Adds the features of a sequent of a rule, whose slots have those in `of_slots`.
    fn sequent(
        &mut self,
        sequent: &'s Sequent<Pattern>,
        instance: &Instance,
        of_slots: &[Range<u32>],
        scope: &mut Scope<'s>,
        features: &mut Vec<u32>,
    ) -> Option<()> {
        let arena = &self.setting.arena;
        for part in [&sequent.left, &sequent.right].into_iter().flat_map(|side| side.parts(arena, true)) {
            let count = part.extent(&instance.values, arena).atoms * self.width;
            match part {
                Part::Variable(slot, _) | Part::Before(slot) => {
                    features.extend(of_slots[slot].clone().take(count))
                }
                Part::After(slot) => {
                    features.extend(of_slots[slot].clone().skip(of_slots[slot].len() - count))
                }
                Part::Fixed(atom) => self.read(atom, scope, features)?,
                Part::Connective | Part::Compound => {}
            }
        }
        Some(())
    }

    /// Adds the features of a written formula. A word has variables of its own.
    fn read(&mut self, formula: &'s Formula, outer: &mut Scope<'s>, features: &mut Vec<u32>) -> Option<()> {
        let mut own = formula.word().map(|_| Scope::default());
        let scope = own.as_mut().unwrap_or(outer);
        if formula.operator().is_some() {
            return formula.operands().iter().try_for_each(|operand| self.read(operand, scope, features));
        }
        let new = self.unifier.fresh(self.width);
        features.extend(new.clone());
        new.zip(formula.features()).try_for_each(|(feature, value)| match value {
            FeatureValue::Any => Some(()),
            FeatureValue::Fixed(name) => {
                self.unifier.unify(feature, Known::Value(self.values.insert_full(name).0 as u32))
            }
            FeatureValue::Shared(name) => {
                self.unifier.unify(feature, Known::Same(*scope.entry(name).or_insert(feature)))
            }
        })
    }
}
