//! A countermodel as it is shown: its domains, and the extension of each constant.

use rustc_hash::FxHashMap;

use super::budget::{Budget, Undecided};
use super::extension::{Element, Extension, Extensions};
use super::formula::{Formula, Signature, Symbol};
use super::interpretation::Interpretation;
use super::shape::Shape;
use super::translation::{FORMS, Problem};
use crate::logic::Name;
use crate::meaning::{Term, normalise};

/// What making the extensions small may cost.
const THINNING_STEPS: u64 = 2_000_000;

#[derive(Clone, Debug)]
pub(crate) struct Countermodel {
    /// The individuals of each sort.
    pub(crate) domains: Vec<(Name, Vec<Element>)>,
    /// The forms that tell apart arguments with one extension, if there are several.
    pub(crate) forms: Vec<Element>,
    /// The individuals at which constants see their arguments, unless those are all.
    pub(crate) observed: Option<Vec<Element>>,
    /// Each constant or description. With structured arguments, a constant is a function of the
    /// individuals in them, once for each structure.
    pub(crate) extensions: Vec<(Term, Extension)>,
    /// Whether it leaves out the structures of which a constant is never true, as the instances of a
    /// higher quantifier make many.
    pub(crate) omits_structures: bool,
    /// Whether it may be no countermodel where propositions are truth values or sets of worlds.
    pub(crate) rests_on_structure: bool,
}

impl Countermodel {
    /// `model` satisfies `formulas`, and so does what is shown.
    pub(super) fn of(
        mut model: Interpretation,
        problem: &Problem,
        formulas: &[Formula],
        budget: &mut Budget,
    ) -> Result<Self, Undecided> {
        let language = &problem.language;
        budget.lend(THINNING_STEPS, |budget| thin(&mut model, problem, formulas, budget));
        let (shown, tabulation) = (Extensions::new(&model, problem), problem.tabulation.as_ref());
        let forms = shown.forms().to_vec();
        let mut symbols: Vec<_> = language.symbols.iter().enumerate().collect();
        symbols.retain(|(_, (_, own))| {
            !forms.is_empty() || own.result.is_none_or(|sort| *language.sorts[sort.0] != *FORMS)
        });
        let structures: Vec<_> =
            symbols.iter().flat_map(|(_, (_, signature))| &signature.structures).collect();
        symbols.retain(|(_, (shape, _))| match shape.head() {
            Term::Constant(name) if problem.witnesses.contains_key(name) => {
                structures.iter().any(|(_, structure)| structure.mentions(&|own| own == name))
            }
            _ => true,
        });
        let omits_structures = !problem.is_first_order && tabulation.is_none() && !structures.is_empty();
        symbols.retain(|&(index, (shape, own))| {
            !omits_structures
                || language.is_extensional(shape)
                || own.structures.is_empty()
                || own.result.is_some()
                || !model.tables[index].is_empty()
        });
        symbols.sort_by_key(|(_, (shape, own))| {
            let takes_tables = own.arguments.iter().any(|sort| *language.sorts[sort.0] == *FORMS);
            (
                !own.structures.is_empty(),
                takes_tables,
                shape.is_description(),
                own.arguments.len(),
                own.result.is_none(),
            )
        });
        let extensions = symbols
            .into_iter()
            .map(|(index, (shape, signature))| Ok((denoted(shape, signature)?, shown.of(Symbol(index)))));
        let extensions = extensions.collect::<Result<_, Undecided>>()?;
        Ok(Self {
            domains: shown.individuals().map(|(sort, own)| (sort.clone(), own.clone())).collect(),
            observed: tabulation.and_then(|own| shown.observed(own)),
            forms,
            extensions,
            omits_structures,
            rests_on_structure: rests_on_structure(&model, problem),
        })
    }
}

/// Takes out of the predicates each tuple that the formulas can do without.
fn thin(model: &mut Interpretation, problem: &Problem, formulas: &[Formula], budget: &mut Budget) {
    let mut has_changed = true;
    while std::mem::take(&mut has_changed) {
        for (symbol, _) in
            problem.language.symbols.values().enumerate().filter(|(_, own)| own.result.is_none())
        {
            let mut tuples: Vec<_> = model.tables[symbol].keys().cloned().collect();
            tuples.sort();
            for tuple in tuples.into_iter().rev() {
                model.tables[symbol].remove(&tuple);
                let outcome = model.satisfies(&problem.language, formulas, budget);
                if let Ok(true) = outcome {
                    has_changed = true;
                } else {
                    model.tables[symbol].insert(tuple, 1);
                }
                if outcome.is_err() {
                    return;
                }
            }
        }
    }
}

fn denoted(shape: &Shape, signature: &Signature) -> Result<Term, Undecided> {
    let head = shape.term.spine().0;
    if signature.structures.is_empty() && matches!(head, Term::Constant(_)) {
        return Ok(head.clone());
    }
    Ok(normalise(&shape.abstracted())?)
}

/// A model cannot rest on structure if no constant's value depends on its structured arguments,
/// and there is no `□` or `◇`, of which a reader expects laws.
pub(super) fn rests_on_structure(model: &Interpretation, problem: &Problem) -> bool {
    if problem.tabulation.is_some() {
        let is_modal = |shape: &Shape| !matches!(shape.head(), Term::Constant(_)) && !shape.is_description();
        return !Extensions::new(model, problem).forms().is_empty()
            || problem.language.symbols.keys().any(is_modal);
    }
    let mut by_constant = FxHashMap::default();
    for ((shape, signature), table) in problem.language.symbols.iter().zip(&model.tables) {
        if signature.structures.is_empty() || problem.language.is_extensional(shape) {
            continue;
        }
        if !matches!(shape.head(), Term::Constant(_)) {
            return true;
        }
        let inner = (0..signature.arguments.len()).filter(|place| !signature.direct.contains(place));
        let fillings =
            inner.map(|place| model.sizes[signature.arguments[place].0]).fold(1, usize::saturating_mul);
        let mut outer = FxHashMap::<(Vec<usize>, usize), usize>::default();
        for (tuple, &value) in table {
            *outer
                .entry((signature.direct.iter().map(|&place| tuple[place]).collect(), value))
                .or_default() += 1;
        }
        let is_uniform = outer.values().all(|&count| count == fillings);
        let mut values: Vec<_> = outer.into_keys().collect();
        values.sort();
        // A quantifier over propositions also speaks of those that no formula names, of which all is false.
        let is_silent = problem.is_first_order || values.is_empty();
        if !is_uniform
            || !is_silent
            || *by_constant.entry(shape.head()).or_insert_with(|| values.clone()) != values
        {
            return true;
        }
    }
    false
}
