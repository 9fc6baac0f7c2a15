//! What a constant can tell of a proposition, predicate or function in a tabulated model.
//!
//! It sees the argument's values at some *observed* individuals, and one of finitely many *forms*,
//! which keep apart arguments with the same values. Both are individuals, so the constant is a
//! first-order symbol, and a quantifier over a higher type is a row of first-order ones.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::candidates::individual_sort;
use crate::entailment::formula::{Formula, Individual, Symbol};
use crate::entailment::shape::Shape;
use crate::logic::Name;
use crate::meaning::{Term, Type};

/// The sort of the truth values, of which 1 is true.
pub(in crate::entailment) const TRUTH_VALUES: &str = "t";
/// The sort of the forms, and the function that gives a structure its form. No declared name has a space.
pub(in crate::entailment) const FORMS: &str = "form of";

/// By sort, how many of its first individuals are observed. One is, of a sort that is not listed.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(in crate::entailment) struct Observed(pub(in crate::entailment) BTreeMap<Name, usize>);

#[derive(Default)]
pub(in crate::entailment) struct Tabulation {
    pub(in crate::entailment) observed: Observed,
    /// The types of the arguments of each constant. For one of a higher type,
    /// its symbol takes a value at each point, and then a form unless it is extensional.
    pub(in crate::entailment) arguments: FxHashMap<Symbol, Vec<Type>>,
}

/// What is gathered while a problem is translated.
#[derive(Default)]
pub(super) struct Tables {
    pub(super) tabulation: Tabulation,
    /// By the witness that stands for each.
    pub(super) variables: FxHashMap<Name, Table>,
    /// What the auxiliary symbols mean.
    pub(super) definitions: Vec<Formula>,
    /// The structures without a variable of a higher type, each with the symbol for its form.
    pub(super) closed: Vec<(Type, Shape, Symbol)>,
    /// Those with one, other than the variable alone. They have the first form.
    pub(super) open: Vec<(Type, Shape)>,
}

#[derive(Clone)]
pub(super) struct Table {
    /// By point.
    pub(super) values: Vec<Individual>,
    pub(super) form: Individual,
}

impl Tables {
    pub(super) fn new(tabulation: Tabulation) -> Self {
        Self { tabulation, ..Self::default() }
    }

    pub(super) fn is_open(&self, shape: &Shape) -> bool {
        shape.mentions(&|name| self.variables.contains_key(name))
    }

    /// Whether `closed` might be what `open` is for some values of its variables.
    pub(super) fn may_be_instance(&self, ty: &Type, closed: &Shape, open: &Shape) -> bool {
        let is_variable = matches!(open.head(), Term::Constant(name) if self.variables.contains_key(name));
        is_variable || !ty.uncurried().1.is_truth() || open.head() == closed.head()
    }
}

/// A function from individuals to an individual or a truth value. Of other types only the form is seen.
pub(in crate::entailment) struct FirstOrder {
    pub(in crate::entailment) arguments: Vec<Name>,
    pub(in crate::entailment) result: Name,
}

impl FirstOrder {
    pub(in crate::entailment) fn of(ty: &Type) -> Option<Self> {
        let (arguments, Type::Sort(result)) = ty.uncurried() else { return None };
        let arguments = arguments.into_iter().map(individual_sort).collect::<Option<_>>()?;
        Some(Self { arguments, result: result.clone() })
    }
}

impl Observed {
    pub(in crate::entailment) fn count(&self, sort: &Name) -> usize {
        self.0.get(sort).copied().unwrap_or(1)
    }

    /// The tuples of observed individuals to which such a function applies.
    pub(in crate::entailment) fn points(&self, function: &FirstOrder) -> Vec<Vec<usize>> {
        tuples(function.arguments.iter().map(|sort| self.count(sort)))
    }
}

/// All tuples of numbers below these bounds, in order.
pub(in crate::entailment) fn tuples(bounds: impl Iterator<Item = usize>) -> Vec<Vec<usize>> {
    bounds.fold(vec![Vec::new()], |tuples, bound| {
        tuples.iter().flat_map(|tuple| (0..bound).map(move |last| [&tuple[..], &[last]].concat())).collect()
    })
}
