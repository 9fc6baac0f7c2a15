//! The tables of an interpretation as sets and functions.

use super::formula::{Map, Symbol};
use super::interpretation::Interpretation;
use super::translation::{FORMS, FirstOrder, Problem, TRUTH_VALUES, Tabulation, individual_sort, tuples};
use crate::logic::Name;
use crate::meaning::Type;

/// A function with more arguments than this is given where it differs from one value.
const MAX_LISTED_ARGUMENTS: usize = 64;

/// An individual. Those of all sorts are numbered together from 0, and the forms after them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Element(pub(crate) usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Truth(bool),
    Individual(Element),
    /// The tuples of which a predicate is true.
    Relation(Vec<Vec<Argument>>),
    Function {
        values: Vec<(Vec<Argument>, Element)>,
        otherwise: Option<Element>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Argument {
    Individual(Element),
    /// A proposition, predicate or function, in a tabulated model.
    Table {
        /// Among the observed individuals. `None` if it takes other arguments than individuals.
        extension: Option<Extension>,
        /// `None` if there is only one, or the constant is extensional.
        form: Option<Element>,
    },
}

pub(super) struct Extensions<'a> {
    model: &'a Interpretation,
    problem: &'a Problem,
    /// By sort, in the order of their numbers. The truth values have none.
    elements: Map<&'a Name, Vec<Element>>,
}

impl<'a> Extensions<'a> {
    pub(super) fn new(model: &'a Interpretation, problem: &'a Problem) -> Self {
        let mut sorts: Vec<_> = problem.language.sorts.iter().zip(&model.sizes).collect();
        sorts.retain(|(sort, _)| ***sort != *TRUTH_VALUES);
        sorts.sort_by_key(|(sort, _)| ***sort == *FORMS);
        let mut numbers = (0..).map(Element);
        let elements =
            sorts.into_iter().map(|(sort, &size)| (sort, numbers.by_ref().take(size).collect())).collect();
        Self { model, problem, elements }
    }

    pub(super) fn individuals(&self) -> impl Iterator<Item = (&'a Name, &Vec<Element>)> {
        self.elements.iter().filter(|(sort, _)| ****sort != *FORMS).map(|(&sort, own)| (sort, own))
    }

    /// None, unless there are several.
    pub(super) fn forms(&self) -> &[Element] {
        self.elements.get(&Name::from(FORMS)).filter(|forms| forms.len() > 1).map_or(&[], Vec::as_slice)
    }

    /// `None` if no table leaves out an individual.
    pub(super) fn observed(&self, tabulation: &Tabulation) -> Option<Vec<Element>> {
        let functions = tabulation.arguments.values().flatten().filter_map(FirstOrder::of);
        let sorts: Vec<_> = functions.flat_map(|function| function.arguments).collect();
        let (mut observed, mut is_partial) = (Vec::new(), false);
        for (sort, elements) in self.individuals().filter(|(sort, _)| sorts.contains(sort)) {
            observed.extend(&elements[..tabulation.observed.count(sort)]);
            is_partial |= tabulation.observed.count(sort) < elements.len();
        }
        is_partial.then_some(observed)
    }

    pub(super) fn of(&self, symbol: Symbol) -> Extension {
        let (model, language) = (self.model, &self.problem.language);
        let signature = language.signature(symbol);
        let sizes = || signature.arguments.iter().map(|sort| model.sizes[sort.0]);
        let is_whole = sizes().fold(1, usize::saturating_mul) <= MAX_LISTED_ARGUMENTS;
        let mut listed =
            if is_whole { tuples(sizes()) } else { model.tables[symbol.0].keys().cloned().collect() };
        listed.sort();
        let values = listed.iter().map(|tuple| (self.arguments(symbol, tuple), model.value(symbol, tuple)));
        let result =
            signature.result.map_or_else(|| TRUTH_VALUES.into(), |sort| language.sorts[sort.0].clone());
        self.listing(values.collect(), &result, is_whole)
    }

    /// `values` has every tuple if `is_whole`, and else those whose value is not 0.
    fn listing(&self, values: Vec<(Vec<Argument>, usize)>, result: &Name, is_whole: bool) -> Extension {
        match (&values[..], self.elements.get(result)) {
            ([(none, value)], None) if none.is_empty() => Extension::Truth(*value == 1),
            ([(none, value)], Some(elements)) if none.is_empty() => Extension::Individual(elements[*value]),
            (_, None) => {
                Extension::Relation(values.into_iter().filter(|own| own.1 == 1).map(|own| own.0).collect())
            }
            (_, Some(elements)) => Extension::Function {
                values: values.into_iter().map(|(tuple, value)| (tuple, elements[value])).collect(),
                otherwise: (!is_whole).then(|| elements[0]),
            },
        }
    }

    fn arguments(&self, symbol: Symbol, tuple: &[usize]) -> Vec<Argument> {
        let language = &self.problem.language;
        let tabulated =
            self.problem.tabulation.as_ref().and_then(|own| Some((own, own.arguments.get(&symbol)?)));
        let Some((tabulation, types)) = tabulated else {
            let sorts = language.signature(symbol).arguments.iter().map(|sort| &language.sorts[sort.0]);
            return self.tuple(sorts, tuple);
        };
        let has_forms =
            language.symbols.get_index(symbol.0).is_some_and(|(shape, _)| !language.is_extensional(shape));
        let mut numbers = tuple.iter().copied();
        let mut next = || numbers.next().expect("the symbol takes what its types say");
        let argument = |ty: &Type| {
            if let Some(sort) = individual_sort(ty) {
                return Argument::Individual(self.elements[&sort][next()]);
            }
            let extension = FirstOrder::of(ty).map(|function| {
                let points = tabulation.observed.points(&function);
                let values =
                    points.iter().map(|point| (self.tuple(function.arguments.iter(), point), next()));
                self.listing(values.collect(), &function.result, true)
            });
            Argument::Table {
                extension,
                form: has_forms.then(&mut next).and_then(|form| self.forms().get(form).copied()),
            }
        };
        types.iter().map(argument).collect()
    }

    fn tuple<'s>(&self, sorts: impl Iterator<Item = &'s Name>, numbers: &[usize]) -> Vec<Argument> {
        sorts.zip(numbers).map(|(sort, &number)| Argument::Individual(self.elements[sort][number])).collect()
    }
}
