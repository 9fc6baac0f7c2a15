//! Readings up to equivalence, and their order of strength.

use std::ops::Range;

use num_bigint::BigUint;

use crate::diagnostic::counted;
use crate::entailment::Comparison;
use crate::lang::check::context::Context;
use crate::lang::check::explain;
use crate::lang::check::verdicts::entailment;
use crate::lang::check::verdicts::entailment::ForeignConstants;
use crate::lang::check::verdicts::readings;
use crate::lang::entailment_items::Strength;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Item;
use crate::lang::syntax::ast::Ident;
use crate::meaning::{Operator, Term};
use crate::search::Problem;

/// The most classes of readings in one diagram.
const MAX_DRAWN_CLASSES: usize = 60;

/// The classes of equivalent terms, by their places.
pub(in crate::lang) fn classes(
    context: &Context<'_>,
    readings: &[&Term],
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Vec<Vec<usize>>> {
    let ty = problem.theory.model.reading_type(&problem.goal);
    let readings: Vec<_> = readings.iter().copied().cloned().collect();
    entailment::ask(context, &ForeignConstants::default(), range, |theory| {
        Comparison::new(theory, &readings, &ty)?.classes()
    })
}

/// Adds to the error of a false `readings` claim that it would hold up to equivalence, if it would.
pub(in crate::lang) fn suggest_classes(
    context: &Context<'_>,
    fault: Fault,
    claimed: &BigUint,
    readings: &[&Term],
    problem: &Problem,
) -> Fault {
    let count = || {
        classes(&context.hinting(), readings, problem, &fault.0.range)
            .map(|classes| BigUint::from(classes.len()))
    };
    let holds = *claimed < readings.len().into() && count().is_ok_and(|count| count == *claimed);
    fault.hints(
        holds.then(|| {
            explain::pasteable("this claim holds:", [format!("readings {claimed} up to equivalence")])
        }),
    )
}

/// The first of `readings` that is equivalent to `term`.
pub(in crate::lang) fn equivalent<'r>(
    context: &Context<'_>,
    term: &Term,
    readings: &[&'r Term],
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Option<&'r Term>> {
    if let Some(&same) = readings.iter().find(|&&own| own == term) {
        return Ok(Some(same));
    }
    let ty = problem.theory.model.reading_type(&problem.goal);
    let terms: Vec<_> = readings.iter().copied().chain([term]).cloned().collect();
    let found = entailment::ask(context, &ForeignConstants::default(), range, |theory| {
        Comparison::new(theory, &terms, &ty)?.first_equivalent(readings.len())
    })?;
    Ok(found.map(|index| readings[index]))
}

/// Adds to the error of a false `reading` claim that it would hold up to equivalence, if it would.
pub(in crate::lang) fn suggest_equivalence(
    context: &Context<'_>,
    fault: Fault,
    term: &Term,
    readings: &[&Term],
    problem: &Problem,
) -> Fault {
    let printed = |term: &Term| context.environment.printed(term);
    let regrouping = [Operator::And, Operator::Or].into_iter().find_map(|operator| {
        Some((operator, readings.iter().find(|own| regrouped(own, operator) == regrouped(term, operator))?))
    });
    let label = if let Some((operator, reading)) = regrouping {
        format!(
            "it differs from the reading {} only in the grouping of {}",
            code(printed(reading)),
            context.environment.quote(&operator)
        )
    } else if let Ok(Some(reading)) = equivalent(&context.hinting(), term, readings, problem, &fault.0.range)
    {
        format!("it is equivalent to the reading {}, but not the same term", code(printed(reading)))
    } else {
        return fault;
    };
    fault.label(label).hint(explain::pasteable(
        "this claim holds:",
        [format!("reading {} up to equivalence", printed(term))],
    ))
}

pub(in crate::lang) fn show_entailments(context: &Context<'_>, name: &Ident) -> Checked<Item> {
    let (named, range) = (context.environment.named(name)?, &name.range);
    readings::admit_count(context, name)?;
    let terms: Vec<_> = readings::with_readings(context, name, |readings| {
        Ok(readings.iter().map(|own| own.term.clone()).collect())
    })?;
    if terms.is_empty() {
        return Err(Fault::malformed(range, format!("{} has no readings to order", code(&name.it))));
    }
    let (mut foreign, problem) = (ForeignConstants::default(), context.problem_behind(named));
    terms
        .iter()
        .try_for_each(|term| entailment::adopt(context, term, named.grammar(), &mut foreign, range))?;
    let ty = problem.theory.model.reading_type(&problem.goal);
    let mut comparison =
        entailment::ask(context, &foreign, range, |theory| Comparison::new(theory, &terms, &ty))?;
    let classes = comparison.classes().map_err(|reason| entailment::undecided(context, reason, range))?;
    if classes.len() > MAX_DRAWN_CLASSES {
        let found = counted(classes.len(), "reading");
        return Err(Fault::malformed(
            range,
            format!("{found} up to equivalence are past the limit of {MAX_DRAWN_CLASSES} in a diagram"),
        ));
    }
    Ok(Item::Strength(Strength {
        name: name.it.clone(),
        readings: terms.iter().map(|term| context.environment.printed(term)).collect(),
        next_weaker: comparison
            .next_weaker(&classes)
            .map_err(|reason| entailment::undecided(context, reason, range))?,
        rests_on_structure: comparison.rests_on_structure(),
        classes,
    }))
}

/// `term` with every row of `operator` grouped to the left.
fn regrouped(term: &Term, operator: Operator) -> Term {
    let mut operands = Vec::new();
    push_operands(term, operator, &mut operands);
    operands
        .into_iter()
        .reduce(|left, right| operator.on([left, right]))
        .expect("a term is an operand, or has some")
}

fn push_operands(term: &Term, operator: Operator, operands: &mut Vec<Term>) {
    if let Term::Apply(outer) = term
        && let [Term::Operator(own, _), left] = outer[0].parts()
        && *own == operator
    {
        push_operands(left, operator, operands);
        return push_operands(&outer[1], operator, operands);
    }
    operands.push(term.map_parts(|part| regrouped(part, operator)));
}
