//! Saying why a sequent has no proof, and where it would have one.

use std::ops::Range;
use std::sync::Arc;

use super::supply;
use crate::lang::check::context::Context;
use crate::lang::fault::{Fault, code};
use crate::logic::{
    Agreement, Base, Calculus, Clash, Combinator, Connective, Definition, Formula, Given, Label, Operator,
    Sequent, Style, System,
};
use crate::meaning::{Model, Semantics};
use crate::search::{Entry, Imbalance, Method, Phrase, Problem, Refutation, Theory, imbalance};

/// The share of the budget that a search for a hint may take.
const HINT_SHARE: u64 = 100;
/// How many proofs that ignore features are looked through for the one that an author meant.
const MAX_CLASHING: usize = 20;

/// The error for a goal that should have a proof and has none.
pub(in crate::lang) fn underivable(
    context: &Context<'_>,
    refutation: &Refutation,
    range: &Range<usize>,
) -> Fault {
    let problem = refutation.problem();
    let sequent = problem.sequent(&problem.phrase.first_parse());
    let (words, calculus) = (problem.phrase.words(), &problem.theory.calculus);
    let is_formula = (words.len() == 1 && words[0].len() == 1) || !sequent.left.has_words();
    let written = if problem.theory.system == System::Algebraic { sequent.erased() } else { sequent.clone() };
    let style = Style { has_words: false, ..context.source_style() };
    let subject = if is_formula { code(style.sequent(&written)) } else { "this phrase".to_owned() };
    let within = match calculus.searched_as() {
        Some(other) => format!(" in {other}"),
        None if calculus.lists_rules() => " by the rules as listed".to_owned(),
        None if calculus.distributes() => String::new(),
        None => format!(" in {calculus}"),
    };
    let quick = Problem { budget: problem.budget / HINT_SHARE, ..problem.clone() };
    let fault = Fault::wrong(range, format!("{subject} is not derivable{within}"))
        .by_search()
        .hints(holds_swapped(&quick).then(|| context.environment.other_slash_order("it has a proof")));
    // Brackets do not change the balance, but another entry might.
    let has_one_balance = !calculus.is_custom()
        && words.iter().all(|entries| entries.len() == 1)
        && !matches!(problem.phrase, Phrase::Either(_))
        && sequent.atoms().into_iter().all(|atom| Combinator::of(atom).is_none());
    if let Some(Imbalance { atom, supplied, demanded }) = imbalance(&sequent).filter(|_| has_one_balance) {
        let times = |number: usize| if number == 1 { "once".to_owned() } else { format!("{number} times") };
        let (supplied, demanded) = (times(supplied), times(demanded));
        return fault.label(format!(
            "{} does not balance: it is supplied {supplied} and demanded {demanded}",
            context.environment.quote(&Formula::atom(atom))
        ));
    }
    if let Some(clash) = clash(&quick) {
        return fault.label(context.environment.describe_clash(&clash));
    }
    let unbracketed = Phrase::Row(words.iter().map(|entries| Phrase::Word((*entries).into())).collect());
    let is_phrasal = words.len() > 1 && !sequent.left.operators().has_focus();
    let rebracketed = (is_phrasal && holds(&Problem { phrase: unbracketed, ..quick.clone() })).then(|| {
        format!(
            "the same {} have a proof under other brackets",
            if is_formula { "formulas" } else { "words" }
        )
    });
    let fault = fault.label("exhaustive search finds no proof");
    if calculus.is_custom() {
        return fault.hints(rebracketed);
    }
    supply::explained(context, &quick, fault)
        .hints(rebracketed.into_iter().chain(elsewhere(&quick, &sequent)))
}

fn holds(problem: &Problem) -> bool {
    problem.any_proof().found().is_some()
}

/// Whether it would hold if `\` had its result on the other side.
fn holds_swapped(problem: &Problem) -> bool {
    let swapped =
        |entry: &Entry| Entry { formula: entry.formula.with_results_swapped(), meaning: None, pure_arity: 0 };
    problem.operators().connectives().any(|own| own == Connective::Under)
        && holds(&Problem {
            phrase: problem.phrase.map_entries(&swapped),
            goal: problem.goal.with_results_swapped(),
            ..problem.clone()
        })
}

/// The weakest calculus that a quick search finds a proof in.
fn elsewhere(problem: &Problem, sequent: &Sequent) -> Option<String> {
    let (own, operators) = (&problem.theory, problem.operators());
    let definition = own.calculus.definition();
    let is_plain_sequent = sequent.right.operators().are_logical()
        && !operators.has_focus()
        && problem.phrase.words().into_iter().flatten().all(|entry| entry.formula.operators().are_logical());
    let holds_in = |name: &&str| {
        let Some(base) =
            Base::named(name).filter(|&base| base != definition.base && base.modes == definition.base.modes)
        else {
            return false;
        };
        let calculus = Calculus::new(Definition { base, ..definition.clone() });
        let (semantics, method) = match base.is_lambek() {
            true => (Semantics::Direct, Method::Lambek),
            false => (Semantics::CallByValue, Method::Algebraic),
        };
        let applies = operators.connectives().all(|connective| calculus.has_connective(connective))
            && (base.is_lambek() || (calculus.is_plain() && !definition.base.is_lambek()));
        let (model, external) = (Model { semantics, ..own.model.clone() }, own.external.clone());
        let theory = Arc::new(Theory { calculus, system: semantics.system(), model, external });
        applies && is_plain_sequent && holds(&Problem { theory, method, ..problem.clone() })
    };
    Some(match ["LG", "L", "NLP", "LP"].into_iter().find(holds_in)? {
        "LG" => "it has a proof with the distributivities of `calculus LG`".to_owned(),
        "L" => "it is derivable in L, where brackets do not matter: `calculus L`".to_owned(),
        "NLP" => "it is derivable in NLP, where sisters may change places: `calculus NLP`".to_owned(),
        _ => "it is derivable in LP, where neither brackets nor order matter: `calculus LP`".to_owned(),
    })
}

/// The clash of features in a proof that ignores them.
fn clash(problem: &Problem) -> Option<Box<Clash>> {
    if !problem.has_features() {
        return None;
    }
    // Each entry gets a label of its own, by which it is found again in a parse.
    let originals = std::cell::RefCell::new(Vec::new());
    let phrase = problem.phrase.map_entries(&|entry| {
        let mut originals = originals.borrow_mut();
        originals.push(entry.formula.clone());
        let label = Label::Word("".into(), u32::try_from(originals.len() - 1).unwrap_or(0));
        Entry {
            formula: entry.formula.without_features().with_label(Some(label)),
            meaning: None,
            pure_arity: 0,
        }
    });
    let originals = originals.into_inner();
    fn restored(structure: &Formula, originals: &[Formula]) -> Formula {
        match (structure.label(), structure.operator()) {
            (Some(Label::Word(_, number)), _) => originals[*number as usize].clone(),
            (_, Some(Operator::Structural(..))) => structure.map_operands(|part| restored(part, originals)),
            _ => structure.clone(),
        }
    }
    let lax = Problem { phrase, goal: problem.goal.without_features(), ..problem.clone() };
    let proofs = lax.proofs(MAX_CLASHING).unwrap_or_else(|_| Vec::from_iter(lax.any_proof().found()));
    proofs.iter().find_map(|found| {
        let sequent = Sequent::new(restored(&found.parse.structure(), &originals), problem.goal.clone());
        if !problem.theory.calculus.is_custom() {
            return sequent.clash(&found.derivation.links().ok()?);
        }
        let featured =
            found.derivation.restated(sequent, found.derivation.premises().iter().cloned().collect()).ok()?;
        Agreement::of(&featured, Given { lines: Some(&[]), ..Given::default() }).ok()?.err()
    })
}
