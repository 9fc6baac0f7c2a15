//! Phrases that have no proof only because nothing puts a ◇ around their words, or joins them in a mode.

use std::sync::Arc;

use crate::lang::check::context::Context;
use crate::lang::fault::{Fault, code, listed};
use crate::logic::{
    Base, Calculus, Connective, Definition, Form, Formula, Mode, Name, Operator, Side, Style, Symbolism,
    System,
};
use crate::meaning::{Model, Semantics};
use crate::search::{Entry, Method, Problem, Theory};

/// What a phrase lacks.
struct Lack {
    operators: Vec<Operator>,
    /// A word that asks for the first, unless the goal does.
    word: Option<Name>,
    /// The phrase as it has a proof, if that can be shown.
    antecedent: Option<Formula>,
}

/// Adds to the error for an underivable phrase that it lacks only such brackets, if it does.
pub(super) fn explained(context: &Context<'_>, quick: &Problem, fault: Fault) -> Fault {
    let Some(lack) = lack(quick, &demands(quick)) else { return fault };
    fault.label(lack.reason(context.environment.symbolism())).hints(lack.hints(context))
}

#[derive(Default)]
struct Balance {
    demanded: usize,
    supplied: usize,
}

/// The structural connective that the rules for the main connective of a formula make or take away.
fn structural(formula: &Formula) -> Option<Operator> {
    match formula.operator()?.connective()? {
        (Connective::Product | Connective::Over | Connective::Under, mode) => {
            Some(Operator::Structural(Connective::Product, mode))
        }
        (Connective::Diamond | Connective::Box, mode) => {
            Some(Operator::Structural(Connective::Diamond, mode))
        }
        _ => None,
    }
}

fn balance(formula: &Formula, side: Side, operator: Operator) -> Balance {
    let mut whole = Balance::default();
    if let Some(connective) = formula.connective().filter(|_| structural(formula) == Some(operator)) {
        *(if connective.facts().home == side { &mut whole.supplied } else { &mut whole.demanded }) += 1;
    }
    for (operand, &tonicity) in
        formula.operands().iter().zip(formula.operator().map_or(&[][..], Operator::tonicities))
    {
        let own = balance(operand, side.through(tonicity), operator);
        whole = Balance { demanded: whole.demanded + own.demanded, supplied: whole.supplied + own.supplied };
    }
    whole
}

/// What is not external, and some entry or the goal asks for more often than it gives it; with the word of that entry.
fn demands(problem: &Problem) -> Vec<(Operator, Option<Name>)> {
    let entries: Vec<&Arc<Entry>> = problem.phrase.words().into_iter().flatten().collect();
    if !entries.iter().any(|entry| entry.formula.word().is_some()) {
        return Vec::new();
    }
    let modes = problem.theory.calculus.modes().filter(|&mode| mode != Mode::CONTINUATION);
    let operators = modes.flat_map(|mode| {
        [Connective::Diamond, Connective::Product].map(|own| Operator::Structural(own, mode))
    });
    let demand = |operator: Operator| {
        let mut formulas =
            entries.iter().map(|entry| (&entry.formula, Side::Left)).chain([(&problem.goal, Side::Right)]);
        let (formula, _) = formulas.find(|(formula, side)| {
            let own = balance(formula, *side, operator);
            own.demanded > own.supplied
        })?;
        Some((operator, formula.word().cloned()))
    };
    operators.filter(|own| !problem.theory.external.contains(own)).filter_map(demand).collect()
}

/// One of `demands` that is all the phrase lacks, or else all of them together.
fn lack(problem: &Problem, demands: &[(Operator, Option<Name>)]) -> Option<Lack> {
    let mut sets = demands.chunks(1).chain((demands.len() > 1).then_some(demands));
    sets.find_map(|set| {
        let operators: Vec<Operator> = set.iter().map(|(operator, _)| *operator).collect();
        let supplied = supplied(problem, &operators);
        let found = supplied.any_proof().found()?;
        let antecedent = (supplied.method == Method::Lambek).then(|| found.parse.structure());
        Some(Lack { operators, word: set[0].1.clone(), antecedent })
    })
}

/// The problem with `operators` external. Only direct semantics has those, so with Grishin connectives nothing asks for a ◇ instead.
fn supplied(problem: &Problem, operators: &[Operator]) -> Problem {
    fn undemanding(formula: &Formula, side: Side) -> Formula {
        let mut sides =
            formula.operator().map_or(&[][..], Operator::tonicities).iter().map(|&own| side.through(own));
        match formula.connective() {
            Some(own @ (Connective::Diamond | Connective::Box)) if own.facts().home != side => {
                undemanding(&formula.operands()[0], side)
            }
            _ => formula.map_operands(|operand| undemanding(operand, sides.next().unwrap_or(side))),
        }
    }
    let own = &*problem.theory;
    let calculus = match Base::named("NL").filter(|_| !own.calculus.definition().base.is_lambek()) {
        Some(base) => Calculus::new(Definition { base, ..own.calculus.definition().clone() }),
        None => own.calculus.clone(),
    };
    if !problem.operators().connectives().all(|connective| calculus.has_connective(connective)) {
        let phrase = problem.phrase.map_entries(&|entry| Entry {
            formula: undemanding(&entry.formula, Side::Left),
            meaning: None,
            pure_arity: 0,
        });
        return Problem { phrase, goal: undemanding(&problem.goal, Side::Right), ..problem.clone() };
    }
    let (model, external) =
        (Model { semantics: Semantics::Direct, ..own.model.clone() }, [&own.external, operators].concat());
    Problem {
        theory: Arc::new(Theory { calculus, system: System::Natural, model, external }),
        method: Method::Lambek,
        ..problem.clone()
    }
}

impl Lack {
    fn symbols(&self, symbolism: Symbolism) -> impl Iterator<Item = String> {
        self.operators
            .iter()
            .filter_map(|own| own.connective())
            .map(move |(connective, mode)| symbolism.sign(connective, mode, Form::Alone).to_string())
    }

    fn reason(&self, symbolism: Symbolism) -> String {
        let asker = self.word.as_ref().map_or("the goal".to_owned(), code);
        let asked = if self.operators.len() == 1 { format!(" that {asker} asks for") } else { String::new() };
        format!("nothing supplies the {}{asked}", listed(self.symbols(symbolism).map(code), "and"))
    }

    fn hints(&self, context: &Context<'_>) -> Vec<String> {
        let symbolism = context.environment.symbolism();
        let style = context
            .theory()
            .calculus
            .offers(System::Natural)
            .then(|| context.theory().calculus.system(System::Natural).notation());
        let style = style
            .unwrap_or(Style { has_commas: true, has_words: true, ..Default::default() })
            .spelt(symbolism);
        let shown =
            self.antecedent.as_ref().map(|own| format!("it has a proof as {}", code(style.formula(own))));
        let has_diamond = self.operators.iter().any(|own| own.tonicities().len() == 1);
        let by_hand = has_diamond.then(|| "put `<…>` around the words that it needs".to_owned());
        let external = context.theory().external.iter().filter_map(|own| own.connective());
        let all: Vec<String> = external
            .map(|(own, mode)| symbolism.sign(own, mode, Form::Alone).to_string())
            .chain(self.symbols(symbolism))
            .collect();
        let anywhere = (context.theory().model.semantics == Semantics::Direct).then(|| {
            format!("declare {}, which allows it anywhere", code(format_args!("external {}", all.join(" "))))
        });
        shown.into_iter().chain([listed(by_hand.into_iter().chain(anywhere), "or")]).collect()
    }
}
