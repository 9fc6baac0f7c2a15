//! Making a derivation ready for the page: its system, its features, and the terms on its nodes.

use std::ops::{Range, RangeInclusive};

use super::context::Context;
use super::environment::state::Theorem;
use super::node_terms::TermWriter;
use super::{explain, hypothesis_names, tables};
use crate::lang::as_written::AsWritten;
use crate::lang::fault::Checked;
use crate::lang::item::{Drawing, Offers, Proof};
use crate::lang::settings::Look;
use crate::logic::{Connective, Derivation, Inference, Kind, Style, System};
use crate::meaning::Semantics;
use crate::search::Problem;

/// The most steps of a tree that has terms on its nodes.
const MAX_STEPS_WITH_TERMS: usize = 5_000;

/// A cut-free proof that search has found, as the page shows it.
pub(in crate::lang) fn draw_found(
    context: &Context<'_>,
    found: &Derivation,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Drawing> {
    draw_in(context, problem.theory.system, context.look, found, problem, range)
}

/// A cut-free proof in `system`.
pub(super) fn draw_in(
    context: &Context<'_>,
    system: System,
    look: Look,
    proof: &Derivation,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Drawing> {
    if let Some(table) = tables::as_natural(look, proof, problem) {
        return draw(context, look, &table, problem, range);
    }
    let system = shown_in(system, look, problem);
    let shown = problem.present(proof, system, proof.conclusion().written_in(system));
    draw(context, look, &shown.map_err(|reason| explain::stopped(reason, problem, range))?, problem, range)
}

fn shown_in(system: System, look: Look, problem: &Problem) -> System {
    if look.prawitz && problem.theory.offers(System::Natural) { System::Natural } else { system }
}

/// What `proof` has to offer once it is shown in `system`.
fn offers(system: System, proof: &Derivation, problem: &Problem) -> Offers {
    let theory = &problem.theory;
    Offers {
        prawitz: system == System::Natural,
        terms: !proof.has_hypotheses()
            && theory.has_terms(proof)
            && (system.is_one_sided() || theory.model.semantics == Semantics::Direct),
        combinators: theory.calculus.system(system).notation().has_lambdas,
        fold: !system.is_one_sided(),
    }
}

/// For a proof that search has found, where no page is wanted.
pub(in crate::lang) fn undrawn(context: &Context<'_>, found: &Derivation, problem: &Problem) -> Drawing {
    let system = shown_in(problem.theory.system, context.look, problem);
    Drawing { offers: offers(system, found, problem), ..found.clone().into() }
}

/// A derivation in its own system.
pub(super) fn draw(
    context: &Context<'_>,
    look: Look,
    derivation: &Derivation,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Drawing> {
    draw_as(context, look, derivation, &AsWritten::default(), problem, range)
}

/// The proof of a theorem, as its author wrote it.
pub(super) fn draw_written(
    context: &Context<'_>,
    look: Look,
    theorem: &Theorem,
    range: &Range<usize>,
) -> Checked<Drawing> {
    draw_as(context, look, theorem.item.lemma.derivation(), &theorem.as_written, &theorem.problem, range)
}

fn draw_as(
    context: &Context<'_>,
    look: Look,
    derivation: &Derivation,
    written: &AsWritten,
    problem: &Problem,
    range: &Range<usize>,
) -> Checked<Drawing> {
    let mut drawing = Drawing::from(context.environment.unified(derivation, &[], range)?);
    let system = derivation.system().style;
    drawing.style.has_lambdas &= !look.combinators;
    drawing.is_table = tables::is_table(look, derivation, problem);
    drawing.offers = offers(system, derivation, problem);
    drawing.offers.prawitz &= !drawing.is_table;
    drawing.is_prawitz = look.prawitz && drawing.offers.prawitz;
    let has_terms = look.terms && drawing.offers.terms && derivation.size() <= MAX_STEPS_WITH_TERMS;
    if system.is_one_sided() && (has_terms || drawing.is_prawitz) {
        let named = hypothesis_names::named(context, &drawing.derivation, written);
        drawing.derivation = named.map_err(|failure| explain::unbuilt(failure, range))?;
    }
    if !has_terms && written.swapped.is_empty() {
        return Ok(drawing);
    }
    let lines = lines(&drawing.derivation, drawing.style);
    let is_swapped = |line: &Line<'_>| {
        substitutes(&line.inference) && written.swapped.iter().any(|step| line.steps.contains(step))
    };
    drawing.swapped = (0..lines.len()).filter(|&number| is_swapped(&lines[number])).collect();
    if has_terms {
        derivation
            .hypothesis_names()
            .iter()
            .try_for_each(|name| context.environment.admit_variable(name, range))?;
        let (writer, steps) =
            (TermWriter::new(context, problem, &drawing.derivation, range), drawing.derivation.steps());
        let term = |line: &Line<'_>| match written.terms.iter().find(|(step, _)| line.steps.contains(step)) {
            Some((step, term)) => Ok(writer.stated(term, steps[*step])),
            None => writer.term(&line.inference),
        };
        drawing.terms = lines.iter().map(term).collect::<Checked<_>>()?;
    }
    Ok(drawing)
}

/// A line of a tree.
struct Line<'d> {
    inference: Inference<'d>,
    /// The places of its step and of the silent ones below that, among all steps of the derivation.
    steps: RangeInclusive<usize>,
}

/// Each comes before its premises.
fn lines(derivation: &Derivation, style: Style) -> Vec<Line<'_>> {
    let (mut lines, mut pending, mut place, steps) = (Vec::new(), vec![derivation], 0, derivation.steps());
    let mut reach = |step: &Derivation| {
        place += steps[place..]
            .iter()
            .position(|own| std::ptr::eq(*own, step))
            .expect("the steps come in this order");
        place
    };
    while let Some(next) = pending.pop() {
        let inference = Inference::of(next, style);
        lines.push(Line { inference, steps: reach(next)..=reach(inference.last) });
        pending.extend(inference.premises.iter().rev());
    }
    lines
}

/// Whether one premise is put into the other, so that their order is not that of any words.
fn substitutes(inference: &Inference<'_>) -> bool {
    inference.last.system().style.is_one_sided()
        && matches!(
            inference.last.kind(),
            Some(Kind::Cut | Kind::Elimination(Connective::Diamond | Connective::Product))
        )
}

/// The proof as it was written, in the look of this block.
pub(super) fn drawn(context: &Context<'_>, theorem: &Theorem, range: &Range<usize>) -> Checked<Proof> {
    let (look, written) = (context.look.with(theorem.look), theorem.item.lemma.derivation());
    let own = written.system().style;
    let is_translatable = !written.has_hypotheses() && theorem.conceals.is_none();
    let system = if is_translatable { shown_in(own, look, &theorem.problem) } else { own };
    let drawing = if context.listing_budget.is_none() {
        Drawing { offers: offers(system, written, &theorem.problem), ..theorem.item.drawing.clone() }
    } else if is_translatable
        && own != System::Natural
        && let Some(table) = tables::as_natural(look, &theorem.cut_free, &theorem.problem)
    {
        draw(context, look, &table, &theorem.problem, range)?
    } else if system != own {
        draw_in(context, system, look, &theorem.cut_free, &theorem.problem, range)?
    } else {
        draw_written(context, look, theorem, range)?
    };
    let reading = theorem.reading.as_ref().ok().map(|term| context.environment.printed(term));
    Ok(Proof { drawing, reading, ..theorem.item.clone() })
}
