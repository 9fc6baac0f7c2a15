//! Making a derivation ready for the page: its system, its features, and the terms on its nodes.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::context::Context;
use super::environment::state::Theorem;
use super::explain;
use crate::lang::fault::Checked;
use crate::lang::item::{Drawing, Offers, Proof};
use crate::lang::settings::Look;
use crate::logic::{Combinator, Derivation, Formula, Inference, Label, Name, Style, System, expanded};
use crate::meaning::{Binder, Exhausted, Machine, Notation, Semantics, Term, direct};
use crate::search::Problem;

/// The most steps of a tree that has terms on its nodes.
const MAX_STEPS_WITH_TERMS: usize = 5_000;

/// What the words and the named hypotheses of a proof mean.
pub(super) type Meanings = FxHashMap<Label, Term>;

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
    let system = shown_in(system, look, problem);
    let shown = problem.present(proof, system, proof.conclusion().written_in(system));
    draw(context, look, &shown.map_err(|reason| explain::stopped(reason, problem, range))?, problem, range)
}

fn shown_in(system: System, look: Look, problem: &Problem) -> System {
    if look.prawitz && problem.theory.calculus.offers(System::Natural) { System::Natural } else { system }
}

/// What `proof` has to offer once it is shown in `system`.
fn offers(system: System, proof: &Derivation, problem: &Problem) -> Offers {
    let theory = &problem.theory;
    Offers {
        prawitz: system == System::Natural,
        terms: !proof.has_hypotheses()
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
    let mut drawing = Drawing::from(context.environment.unified(derivation, &[], range)?);
    let system = derivation.system().style;
    drawing.style.has_lambdas &= !look.combinators;
    drawing.is_prawitz = look.prawitz && system == System::Natural;
    drawing.offers = offers(system, derivation, problem);
    let has_terms = look.terms && drawing.offers.terms && derivation.size() <= MAX_STEPS_WITH_TERMS;
    if system.is_one_sided() && (has_terms || drawing.is_prawitz) {
        let mut taken = derivation.hypothesis_names();
        let named = drawing
            .derivation
            .with_named_hypotheses(&mut |formula| fresh_variable(context, formula, &mut taken));
        drawing.derivation = named.map_err(|failure| explain::unbuilt(failure, range))?;
    }
    if has_terms {
        derivation
            .hypothesis_names()
            .iter()
            .try_for_each(|name| context.environment.admit_variable(name, range))?;
        let mut writer = TermWriter { context, problem, style: drawing.style, range, terms: Vec::new() };
        writer.add(&drawing.derivation, &drawing.derivation.hypothesis_names())?;
        drawing.terms = writer.terms;
    }
    Ok(drawing)
}

/// Individuals and the like are x, y and z, and functions p, q and r.
fn fresh_variable(context: &Context<'_>, formula: &Formula, taken: &mut Vec<Name>) -> Name {
    let letters =
        if formula.atoms().len() == 1 { ["x", "y", "z", "u", "w"] } else { ["p", "q", "r", "f", "g"] };
    let indices = [String::new()].into_iter().chain((1..).map(|index: usize| index.to_string()));
    let mut names = indices.flat_map(|index| letters.map(|letter| Name::from(format!("{letter}{index}"))));
    let is_free =
        |name: &Name| !taken.contains(name) && !context.environment.grammar.constants.contains_key(name);
    let name = names.find(is_free).expect("there is no end of names");
    taken.push(name.clone());
    name
}

/// The meaning of a proof, with a constant of each of `names` for the leaves that are no words, in order.
pub(super) fn term_of(
    proof: &Derivation,
    antecedent: &Formula,
    words: &Meanings,
    names: &[Name],
    binders: &[Binder],
) -> Result<Term, Exhausted> {
    let constants: Vec<Term> = names.iter().cloned().map(Term::Constant).collect();
    let (machine, next) = (Machine::default(), std::cell::Cell::new(0));
    let leaf = |leaf: &Formula| match leaf.label().and_then(|label| words.get(label)) {
        Some(meaning) => machine.evaluate(meaning),
        None if Combinator::of(leaf).is_some() => Ok(machine.identity()),
        None => machine.evaluate(&constants[next.replace(next.get() + 1)]),
    };
    let given = direct::of_structure(&machine, antecedent, &leaf)?;
    machine.quote(direct::run(&machine, proof, given, binders)?)
}

struct TermWriter<'a> {
    context: &'a Context<'a>,
    problem: &'a Problem,
    style: Style,
    range: &'a Range<usize>,
    terms: Vec<Notation>,
}

impl TermWriter<'_> {
    /// A word without a direct meaning stands for itself.
    fn add(&mut self, derivation: &Derivation, hypotheses: &[Name]) -> Checked<()> {
        let (theory, unbuilt) = (&self.problem.theory, |failure| explain::unbuilt(failure, self.range));
        let Inference { whole: derivation, premises, .. } = Inference::of(derivation, self.style);
        let mut proof = expanded(derivation).map_err(unbuilt)?;
        if matches!(proof.system().style, System::Display | System::Focused) {
            proof = theory.calculus.algebraic(&proof).map_err(unbuilt)?;
        }
        let antecedent = derivation.conclusion().written_in(System::Natural).left;
        let (mut words, mut names, mut taken) = (Meanings::default(), Vec::new(), hypotheses.to_vec());
        let entries = self.problem.phrase.words().concat();
        for leaf in antecedent.leaves().into_iter().filter(|leaf| Combinator::of(leaf).is_none()) {
            match (leaf.label(), leaf.hypothesis()) {
                (Some(label @ Label::Word(text, _)), _) => {
                    let entry = entries.iter().find(|entry| entry.formula.label() == Some(label));
                    let meaning = entry
                        .and_then(|entry| entry.meaning.clone())
                        .filter(|_| theory.model.semantics == Semantics::Direct);
                    words.insert(label.clone(), meaning.unwrap_or_else(|| Term::Constant(text.clone())));
                }
                (_, Some(name)) => names.push(name.clone()),
                _ => names.push(fresh_variable(self.context, leaf, &mut taken)),
            }
        }
        let binders: Vec<Binder> = hypotheses.iter().cloned().map(Binder::Named).collect();
        let term = term_of(&proof, &antecedent, &words, &names, &binders)
            .map_err(|_| explain::unevaluated(self.range))?;
        self.terms.push(self.context.environment.printed_open(&term, &names));
        premises.iter().try_for_each(|premise| self.add(premise, hypotheses))
    }
}

/// The proof as it was written, in the look of this block.
pub(super) fn drawn(context: &Context<'_>, theorem: &Theorem, range: &Range<usize>) -> Checked<Proof> {
    let (look, written) = (context.look.with(theorem.look), theorem.item.lemma.derivation());
    let own = written.system().style;
    let is_translatable = !written.has_hypotheses() && theorem.conceals.is_none();
    let system = if is_translatable { shown_in(own, look, &theorem.problem) } else { own };
    let drawing = if context.listing_budget.is_none() {
        Drawing { offers: offers(system, written, &theorem.problem), ..theorem.item.drawing.clone() }
    } else if system != own {
        draw_in(context, system, look, &theorem.cut_free, &theorem.problem, range)?
    } else {
        draw(context, look, written, &theorem.problem, range)?
    };
    let reading = theorem.reading.as_ref().ok().map(|term| context.environment.printed(term));
    Ok(Proof { drawing, reading, ..theorem.item.clone() })
}
