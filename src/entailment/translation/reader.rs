//! The state of a translation, and the values that it takes apart.

use rustc_hash::FxHashMap;

use super::candidates::{Candidate, Demand};
use super::tabulation::Tables;
use crate::entailment::budget::{Budget, Undecided};
use crate::entailment::formula::{Formula, Language, Set};
use crate::logic::Name;
use crate::meaning::{Component, Level, Machine, Type, Value};

/// The most quantifiers around one atom, once higher types and equations are spelt out.
const MAX_VARIABLES: usize = 2_000;

pub(super) type Translated<T> = Result<T, Undecided>;

/// What a quantifier says of a value, where it stands with some polarity.
pub(super) type Body<'b, 'a, 's> =
    &'b dyn Fn(&mut Reader<'a, 's>, Value<'a>, Polarity) -> Translated<Formula>;

/// Whether a subformula stands under an even or an odd number of negations.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Polarity {
    Assumed,
    Denied,
}

impl Polarity {
    pub(super) fn signed(self, is_kept: bool) -> Self {
        if (self == Self::Assumed) == is_kept { Self::Assumed } else { Self::Denied }
    }
}

/// A constant that stands for what a quantifier over a higher type says there is.
#[derive(Clone)]
pub(in crate::entailment) struct Witness {
    pub(super) ty: Type,
    /// It depends on an instance of another such quantifier, so it must not be in one itself.
    pub(super) is_dependent: bool,
}

/// Past this many individuals of a sort, a model of the formulas may not be one of the terms.
#[derive(Clone)]
pub(in crate::entailment) struct Approximation {
    pub(in crate::entailment) individuals: usize,
    /// The type of the binder that is to blame.
    pub(in crate::entailment) ty: Type,
}

/// What all the formulas of a problem share.
#[derive(Default)]
pub(super) struct Shared {
    pub(super) language: Language,
    pub(super) witnesses: FxHashMap<Name, Witness>,
    /// How many independent witnesses have been made, and how many dependent ones.
    pub(super) witness_counts: [usize; 2],
    /// How many quantifiers over higher types, and tables of their variables, have been met.
    pub(super) higher_quantifiers: usize,
    pub(super) demands: Set<Demand>,
    /// Whether a quantifier of open range is taken only at the arguments of its own constants.
    pub(super) is_selective: bool,
    pub(super) approximation: Option<Approximation>,
    /// If tables take the place of instances.
    pub(super) tables: Option<Tables>,
}

impl Shared {
    pub(super) fn approximate(&mut self, ty: &Type, individuals: usize) {
        if self.approximation.as_ref().is_none_or(|known| individuals < known.individuals) {
            self.approximation = Some(Approximation { individuals, ty: ty.clone() });
        }
    }
}

/// What a variable of the machine stands for.
#[derive(Clone)]
pub(super) enum Bound {
    Individual {
        variable: usize,
        sort: Name,
    },
    /// It is bound within a structured argument.
    Inner(Type),
    Witness(Name),
}

#[derive(Clone, Copy)]
pub(super) enum Elimination<'a> {
    Apply(Value<'a>),
    Project(Component),
}

impl<'a> Elimination<'a> {
    pub(super) fn argument(&self) -> Option<Value<'a>> {
        if let Self::Apply(argument) = *self { Some(argument) } else { None }
    }
}

/// Translates one closed term.
pub(super) struct Reader<'a, 's> {
    pub(super) machine: &'a Machine,
    pub(super) constants: &'a FxHashMap<Name, Type>,
    pub(super) candidates: &'a [Candidate],
    pub(super) shared: &'s mut Shared,
    pub(super) budget: &'s mut Budget,
    /// By level.
    pub(super) bound: Vec<Bound>,
    /// How many of those are individuals.
    pub(super) variables: usize,
    /// Whether this is within an instance of a quantifier over a higher type.
    pub(super) is_in_instance: bool,
    /// Whether the formula serves only to find the range of such a quantifier.
    pub(super) is_probing: bool,
}

/// What a value that cannot be evaluated further starts from, and what is done to that, in order.
pub(super) fn spine(mut value: Value<'_>) -> (Value<'_>, Vec<Elimination<'_>>) {
    let mut eliminations = Vec::new();
    loop {
        match value {
            Value::Applied([function, argument]) => {
                eliminations.push(Elimination::Apply(*argument));
                value = *function;
            }
            Value::Projected(component, pair) => {
                eliminations.push(Elimination::Project(component));
                value = *pair;
            }
            _ => break,
        }
    }
    eliminations.reverse();
    (value, eliminations)
}

impl<'a> Reader<'a, '_> {
    pub(super) fn spend(&mut self) -> Translated<()> {
        self.budget.spend(Budget::KEEP + self.variables).map_err(|_| Undecided::TooLarge)
    }

    pub(super) fn with<T>(&mut self, bound: Bound, work: impl FnOnce(&mut Self, Value<'a>) -> T) -> T {
        self.bound.push(bound);
        let result = work(self, Value::Variable(Level(self.bound.len() - 1)));
        self.bound.pop();
        result
    }

    /// `body`, for all individuals of these sorts.
    pub(super) fn for_all(
        &mut self,
        sorts: &[Name],
        body: &mut dyn FnMut(&mut Self, &[Value<'a>]) -> Translated<Formula>,
    ) -> Translated<Formula> {
        let (outer, first) = (self.bound.len(), self.variables);
        self.variables += sorts.len();
        if self.variables > MAX_VARIABLES {
            return Err(Undecided::TooLarge);
        }
        self.bound.extend(
            (first..).zip(sorts).map(|(variable, sort)| Bound::Individual { variable, sort: sort.clone() }),
        );
        let values: Vec<_> = (outer..self.bound.len()).map(|level| Value::Variable(Level(level))).collect();
        let body = body(self, &values)?;
        self.bound.truncate(outer);
        self.variables = first;
        Ok(self.shared.language.for_all(first, sorts, body))
    }

    pub(super) fn apply_all(&self, function: Value<'a>, arguments: &[Value<'a>]) -> Translated<Value<'a>> {
        Ok(arguments
            .iter()
            .try_fold(function, |function, &argument| self.machine.apply(function, argument))?)
    }
}
