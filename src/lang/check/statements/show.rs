//! The statement `show`.

use std::sync::Arc;

use super::equivalence;
use super::pictures;
use super::sentences;
use super::sentences::MAX_SHOWN_READINGS;
use crate::lang::check::context::Context;
use crate::lang::check::drawings;
use crate::lang::check::environment::state::{Named, Theorem};
use crate::lang::check::explain;
use crate::lang::check::verdicts::readings;
use crate::lang::check::written::steps::{self, Justification};
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Item, Rewrite, Sentence, ShownProof};
use crate::lang::syntax::ast::{At, Head, Ident, Show, View};
use crate::logic::{Derivation, Failure, Kind, Rewritten, Rule, Style, expanded};
use crate::meaning::{Semantics, Term, cps_term, direct, polarised};
use crate::search::Found;

/// The most proofs that `show proofs` lists.
const MAX_SHOWN_PROOFS: usize = 100;
/// The most steps in all the trees of one `show steps`.
const MAX_SHOWN_STEPS: usize = 50_000;

pub(in crate::lang) fn show(context: &Context<'_>, show: &Show) -> Checked<Item> {
    let system = context.system();
    match show {
        Show::Lexicon if context.listing_budget.is_none() => Ok(Item::Lexicon(Vec::new())),
        Show::Lexicon => Ok(Item::Lexicon(context.environment.printed_lexicon())),
        Show::Rules(names) => {
            let named =
                names.iter().map(|name| rules_named(context, name)).collect::<Checked<Vec<_>>>()?.concat();
            let listed = system.rules.iter().filter(|rule| names.is_empty() && system.is_listed(rule));
            let style = Style { has_lambdas: false, associates: false, ..system.notation() };
            let only_lambdas = context.theory().calculus.definition().base.has_only_lambdas;
            Ok(Item::Rules { rules: listed.cloned().chain(named).collect(), style, only_lambdas })
        }
        Show::Named(View::Entailments, name, _) => equivalence::show_entailments(context, name),
        Show::Named(View::Proofs, name, _) => show_proofs(context, name),
        Show::Named(View::Readings, name, _) => readings::with_readings(context, name, |readings| {
            let shown = readings
                .iter()
                .take(MAX_SHOWN_READINGS)
                .map(|own| context.environment.printed(&own.term))
                .collect();
            let open = context.problem_behind(context.environment.named(name)?).gap();
            Ok(Item::Readings { shown, total: readings.len(), open })
        }),
        Show::Named(View::Each(form), name, number) => {
            pictures::show_each(context, *form, name, number.as_ref())
        }
        Show::Named(view, name, _) => match (context.environment.named(name)?, view) {
            (Named::Sentence(sentence), View::Itself) => {
                let (readings, problem) = (
                    readings::listed_readings(context, sentence),
                    context.problem_behind(&Named::Sentence(Arc::clone(sentence))),
                );
                let analysis = sentences::analysis(
                    context,
                    sentence.witness.as_ref(),
                    readings.as_deref(),
                    &problem,
                    &name.range,
                )?;
                Ok(Item::RecalledSentence(Arc::new(Sentence {
                    analysis,
                    excluded: sentence
                        .excluded
                        .iter()
                        .map(|term| context.environment.printed(term))
                        .collect(),
                    ..Sentence::clone(&sentence.item)
                })))
            }
            _ => show_theorem(context, *view, name, context.environment.theorem(name)?),
        },
    }
}

/// Where the mode is left out, the unmarked rule stands for all.
fn rules_named(context: &Context<'_>, name: &At<Head>) -> Checked<Vec<Rule>> {
    let steps = match &name.it {
        Head::Rule(rule) => {
            let is_listed = |own: &Justification| matches!(own, Justification::Rule(own) if context.system().is_listed(own));
            let mut steps = steps::rules(context, *rule, &name.range)?.into_iter();
            let first = steps.next();
            first.into_iter().chain(steps.filter(|own| rule.kind.is_custom() && is_listed(own))).collect()
        }
        Head::Name(word) if !steps::rules_called(context, word).is_empty() => {
            steps::rules_called(context, word)
        }
        _ => {
            let found = code(&context.cleaned.text[name.range.clone()]);
            return Err(Fault::malformed(&name.range, format!("expected the name of a rule, found {found}")));
        }
    };
    let rules = steps.into_iter().flat_map(|step| match step {
        Justification::Rule(rule) => vec![rule],
        _ => {
            context.system().rules.iter().filter(|rule| rule.name.kind == Kind::Combinator).cloned().collect()
        }
    });
    Ok(rules.collect())
}

fn show_theorem(context: &Context<'_>, view: View, ident: &Ident, theorem: &Theorem) -> Checked<Item> {
    let (name, range) = (ident.it.clone(), &ident.range);
    let (written, problem) = (theorem.item.lemma.derivation(), &theorem.problem);
    if matches!(view, View::CutFree | View::Steps) && problem.theory.calculus.is_custom() {
        return Err(Fault::malformed(
            range,
            format!("the calculus {} has no cut elimination", problem.theory.calculus),
        )
        .label("nobody has proved that cut is admissible for its rules"));
    }
    if matches!(view, View::CutFree | View::Cps | View::Steps) {
        context.environment.admit_expansion(written, range)?;
    }
    let unbuilt = |failure: Failure| explain::unbuilt(failure, range);
    let labelled =
        |derivation: &Derivation| derivation.relabelled(written.conclusion().clone()).map_err(unbuilt);
    let draw = |derivation: &Derivation| {
        drawings::draw(context, context.look.with(theorem.look), derivation, problem, range)
    };
    Ok(match view {
        View::CutFree => Item::CutFree { name, drawing: draw(&labelled(&theorem.cut_free)?)? },
        View::Term => Item::Term { name, derivation: written.clone() },
        View::Cps => show_cps(context, ident, theorem)?,
        View::Steps => {
            let mut last = labelled(&expanded(written).map_err(unbuilt)?)?;
            let (start, mut rewrites, mut size) = (draw(&last)?, Vec::new(), 0);
            while let Some(Rewritten { cut_formula, result }) =
                problem.theory.calculus.rewrite_once(&last).map_err(unbuilt)?
            {
                size += result.size();
                if size > MAX_SHOWN_STEPS {
                    let message = format!(
                        "the trees of this cut elimination have more than the limit of {MAX_SHOWN_STEPS} steps"
                    );
                    return Err(
                        Fault::malformed(range, message).hint("`show cutfree` shows the result alone")
                    );
                }
                last = labelled(&result)?;
                rewrites.push(Rewrite { cut_formula, result: draw(&last)? });
            }
            Item::Steps { name, start, rewrites }
        }
        _ => Item::Recalled(drawings::drawn(context, theorem, range)?),
    })
}

fn show_cps(context: &Context<'_>, name: &Ident, theorem: &Theorem) -> Checked<Item> {
    let (proof, theory, range) =
        (&theorem.cut_free, context.theory_of(&theorem.grammar, &theorem.problem), &name.range);
    if proof.has_hypotheses() {
        return Err(Fault::malformed(
            range,
            format!("{} rests on hypotheses, so it has no CPS term", code(&name.it)),
        )
        .hint("show a proof that supplies them"));
    }
    let (model, style) = (&theory.model, proof.system().style);
    if !model.semantics.reads(style) {
        return Err(Fault::malformed(range, format!("a proof in {style} has no term under this semantics")));
    }
    if !theory.has_terms(proof) {
        let rule = model.termless(proof).filter(|_| style.is_one_sided());
        return Err(Fault::malformed(range, format!("{} has no term", code(&name.it)))
            .label(explain::termless(rule.as_ref().and_then(|own| own.name.word.as_ref()))));
    }
    let unbuilt = |failure: Failure| explain::unbuilt(failure, range);
    let algebraic = || theory.calculus.algebraic(proof).map_err(unbuilt);
    let term: Result<Term, _> = match model.semantics {
        Semantics::Polarised => polarised::term(proof),
        Semantics::Direct if theory.calculus.is_custom() => direct::term(proof, model),
        Semantics::Direct => direct::term(&algebraic()?, model),
        _ => cps_term(&model.oriented_proof(&algebraic()?).map_err(unbuilt)?),
    };
    let ty = model.proof_type(&model.oriented(proof.conclusion())).notation();
    Ok(Item::Cps {
        name: name.it.clone(),
        term: context.environment.printed(&term.map_err(|_| explain::unevaluated(range))?),
        ty,
    })
}

fn show_proofs(context: &Context<'_>, name: &Ident) -> Checked<Item> {
    let named = context.environment.named(name)?;
    let problem = context.problem_behind(named);
    let stopped = |reason| explain::stopped(reason, &problem, &name.range);
    let show = |Found { parse, derivation }: Found| {
        let reading =
            parse.reading(&derivation, &problem.theory.calculus, &problem.theory.model).map_err(stopped)?;
        let drawing = drawings::draw_found(context, &derivation, &problem, &name.range)?;
        Ok(ShownProof { drawing, reading: reading.map(|term| context.environment.printed(&term)) })
    };
    let shown =
        problem.proofs(MAX_SHOWN_PROOFS).map_err(stopped)?.into_iter().map(show).collect::<Checked<_>>()?;
    Ok(Item::Proofs {
        name: name.it.clone(),
        shown,
        searched: problem.subject(),
        total: readings::count(context, named, &name.range)?,
    })
}
