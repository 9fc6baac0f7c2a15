//! What a question about entailment is asked against, and why it may have no answer.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::diagnostic::counted;
use crate::entailment::{Theory, Undecided};
use crate::lang::check::context::Context;
use crate::lang::fault::{Checked, Fault, code};
use crate::logic::Name;
use crate::meaning::{Term, Type};

/// The constants that readings bring along from other grammars.
#[derive(Default)]
pub(in crate::lang) struct ForeignConstants {
    types: FxHashMap<Name, Type>,
    extensional: Vec<Name>,
}

impl ForeignConstants {
    pub(in crate::lang) fn is_empty(&self) -> bool {
        self.types.is_empty()
    }
}

/// Asks `question` against the constants and axioms so far.
pub(in crate::lang) fn ask<T>(
    context: &Context<'_>,
    foreign: &ForeignConstants,
    range: &Range<usize>,
    question: impl FnOnce(Theory<'_>) -> Result<T, Undecided>,
) -> Checked<T> {
    let grammar = &context.environment.grammar;
    let constants = |name: &str| grammar.constants.get(name).or_else(|| foreign.types.get(name)).cloned();
    let axioms: Vec<_> = grammar.axioms.values().map(|own| own.term.clone()).collect();
    if grammar.progress.has_failed_axiom {
        return Err(Fault::inherited());
    }
    let extensional = [&grammar.extensional[..], &foreign.extensional].concat();
    question(Theory {
        constants: &constants,
        extensional: &extensional,
        axioms: &axioms,
        budget: context.budget,
    })
    .map_err(|reason| undecided(context, reason, range))
}

/// Notes the constants of a reading that was found in `grammar`.
pub(in crate::lang) fn adopt(
    context: &Context<'_>,
    term: &Term,
    grammar: &Name,
    foreign: &mut ForeignConstants,
    range: &Range<usize>,
) -> Checked<()> {
    if let Term::Constant(name) = term
        && let Some(home) = context.environment.find_grammar(grammar)
        && let Some(there) = home.constants.get(name)
    {
        let here = context.environment.grammar.constants.get(name);
        foreign.extensional.extend((here.is_none() && home.extensional.contains(name)).then(|| name.clone()));
        let here = here.unwrap_or_else(|| foreign.types.entry(name.clone()).or_insert_with(|| there.clone()));
        if here != there {
            let (there, here) = (code(there.notation()), code(here.notation()));
            return Err(Fault::malformed(range, format!("{} has two types here", code(name)))
                .label(format!("in the grammar of this reading it is {there}, not {here}")));
        }
    }
    term.parts().iter().try_for_each(|part| adopt(context, part, grammar, foreign, range))
}

pub(in crate::lang) fn undecided(context: &Context<'_>, reason: Undecided, range: &Range<usize>) -> Fault {
    let undecided = |why: String| Fault::undecided(range, why);
    match reason {
        Undecided::OutOfSteps { individuals } => {
            let none = match individuals {
                0 => "no countermodel".to_owned(),
                _ => format!("no countermodel with up to {}", counted(individuals, "individual")),
            };
            undecided(format!("the budget of {} gave no proof, and {none}", counted(context.budget, "step")))
                .hint("an inference whose countermodels are all infinite stays undecided")
                .hint("`budget` under `[preprocessor.lg]` in book.toml allows more, and `lgbook export tptp` writes inferences for an outside prover")
        }
        Undecided::HigherType(ty) => undecided(format!("this binds a variable of the higher type {}", code(ty.notation())))
            .hint("the instances that lgbook tries give no proof, and a finite model cannot vouch for all the others")
            .hint("write out the instances that matter, as premises or axioms"),
        Undecided::TooLarge => undecided("written out in first-order logic, this is past the limits on size".into()),
        Undecided::Unconfirmed => {
            Fault::malformed(range, "a checker refused what lgbook itself proposed; this is a bug in lgbook")
        }
    }
}
