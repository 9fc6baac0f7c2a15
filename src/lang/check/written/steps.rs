//! What the name of a step stands for.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use smallvec::{SmallVec, smallvec};

use super::lemmas;
use super::unification::Brackets;
use crate::diagnostic::counted;
use crate::lang::check::context::Context;
use crate::lang::check::environment::state::Named;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::lang::syntax::ast::{At, Head, RawProof, RawRule};
use crate::logic::{Family, Hypothesis, Kind, Lemma, Mode, Name, Rule, RuleName, Spelt, Symbolism, System};

/// What a line may follow by.
#[derive(Clone, Debug)]
pub(in crate::lang) enum Justification {
    Rule(Rule),
    Lemma(Arc<Lemma>),
    Hypothesis(Hypothesis),
    /// The λ rule.
    Lambda,
    /// `(f : A ⊢ B)`: the line is its own premise.
    Ascription,
}

pub(in crate::lang) type Justifications = SmallVec<[Justification; 1]>;

impl Justification {
    /// As it is written after `by`.
    pub(super) fn name(&self, context: &Context<'_>) -> String {
        self.spelt(context.environment.symbolism()).to_string()
    }

    /// Whether its premises may have a part of its conclusion twice.
    pub(super) fn may_copy(&self) -> bool {
        match self {
            Self::Rule(rule) => matches!(rule.name.kind, Kind::Own(_)),
            other => matches!(other, Self::Lemma(_)),
        }
    }

    pub(super) fn premise_count(&self) -> usize {
        match self {
            Self::Rule(rule) => rule.premises.len(),
            Self::Lemma(lemma) => lemma.hypotheses().len(),
            Self::Hypothesis(_) => 0,
            Self::Lambda | Self::Ascription => 1,
        }
    }
}

impl Spelt for Justification {
    fn spelt(&self, symbolism: Symbolism) -> impl fmt::Display {
        fmt::from_fn(move |f| match self {
            Self::Rule(rule) => write!(f, "{}", rule.name.spelt(symbolism)),
            Self::Lemma(lemma) => f.write_str(lemma.name()),
            Self::Hypothesis(hypothesis) => f.write_str(&hypothesis.name),
            Self::Lambda => f.write_str("λ"),
            Self::Ascription => f.write_str(":"),
        })
    }
}

/// What one statement's proof may draw on.
#[derive(Clone, Copy)]
pub(super) struct Proving<'a> {
    pub(super) context: &'a Context<'a>,
    pub(super) hypotheses: &'a [Hypothesis],
    pub(super) brackets: &'a Brackets,
}

impl Proving<'_> {
    /// The rules that have this name, or one lemma or hypothesis. A keyword has none.
    pub(super) fn cited(self, head: &At<Head>) -> Checked<Justifications> {
        let (context, environment) = (self.context, self.context.environment);
        let name = match &head.it {
            Head::Rule(rule) => return rules(context, *rule, &head.range),
            Head::Name(name) => name,
            _ => return Ok(SmallVec::new()),
        };
        if let Some(hypothesis) = self.hypotheses.iter().find(|hypothesis| hypothesis.name == *name) {
            return Ok(smallvec![Justification::Hypothesis(hypothesis.clone())]);
        }
        let (ident, rules) =
            (At { it: name.clone(), range: head.range.clone() }, rules_called(context, name));
        match environment.named.get(name) {
            // A proof of another grammar does not hide a postulate of this one.
            Some(named)
                if rules.is_empty()
                    || matches!(named, Named::Theorem(own) if own.grammar == environment.grammar.name) =>
            {
                Ok(smallvec![Justification::Lemma(lemmas::cited(
                    context,
                    environment.theorem(&ident)?,
                    &head.range
                )?)])
            }
            _ if !rules.is_empty() => Ok(rules),
            _ if let Some(theorem) = environment.withheld(name) => {
                Ok(smallvec![Justification::Lemma(lemmas::cited(context, theorem, &head.range)?)])
            }
            _ => {
                let words = context.system().rules.iter().filter_map(|rule| rule.name.word.as_deref());
                let others = self.hypotheses.iter().map(|hypothesis| &*hypothesis.name).chain(words);
                Err(environment.unknown_proof(&ident, others))
            }
        }
    }

    /// What the head of `raw` stands for with `given` premises.
    pub(super) fn cited_with(self, raw: &RawProof, given: usize) -> Checked<Justifications> {
        let mut steps = self.cited(&raw.head)?;
        let wanted = match &raw.head.it {
            Head::Several => {
                return Err(Fault::malformed(
                    &raw.head.range,
                    "`…` stands alone after `by`, with its premises on the lines under it",
                ));
            }
            Head::Symmetry(_) | Head::Tidy | Head::Ascribed(_) => 1,
            _ if steps.iter().any(|step| step.premise_count() == given) => given,
            _ => steps.first().map_or(0, Justification::premise_count),
        };
        if wanted == given {
            steps.retain(|step| step.premise_count() == given);
            return Ok(steps);
        }
        // A misspelt claim on the next line reads as more arguments.
        let mut lacks_brackets = false;
        for argument in &raw.arguments {
            let takes_premises = match self.cited(&argument.head) {
                Err(fault) if matches!(argument.head.it, Head::Name(_)) => return Err(fault),
                cited => {
                    cited.is_ok() && argument.arguments.is_empty() && self.cited_with(argument, 0).is_err()
                }
            };
            lacks_brackets |= given > wanted && takes_premises;
        }
        let name = code(&self.context.cleaned.text[raw.head.range.clone()]);
        Err(Fault::wrong(
            &raw.head.range,
            format!("{name} takes {}, but is given {given}", counted(wanted, "premise")),
        )
        .hints(lacks_brackets.then(|| "a premise that has premises of its own goes in brackets".to_owned())))
    }
}

/// The rules of the system in force that an author's name for one can mean.
pub(in crate::lang) fn rules(
    context: &Context<'_>,
    raw: RawRule,
    range: &Range<usize>,
) -> Checked<Justifications> {
    let system = context.system();
    let is_axiom = |kind: Kind| matches!(kind, Kind::Axiom | Kind::Identity);
    let is_meant = |rule: &&Rule| match system.style {
        System::Algebraic => rule.name.kind == raw.kind,
        _ => {
            rule.name.kind == raw.kind
                || (is_axiom(raw.kind) && rule.premises.is_empty() && !rule.name.kind.is_custom())
        }
    };
    let rules = system
        .rules
        .iter()
        .filter(is_meant)
        .filter(|rule| raw.mode.is_none_or(|mode| mode == rule.name.mode));
    let rules: SmallVec<_> = rules.cloned().map(Justification::Rule).collect();
    if !rules.is_empty() {
        return Ok(rules);
    }
    let (calculus, name) = (
        &context.theory().calculus,
        RuleName { mode: raw.mode.unwrap_or(Mode::UNMARKED), ..raw.kind.into() },
    );
    let has_rule = |style: &System| {
        context.theory().offers(*style) && calculus.system(*style).rule(name.kind, name.mode).is_ok()
    };
    let others: Vec<String> = System::ALL
        .into_iter()
        .filter(has_rule)
        .map(|own| code(format_args!("system {}", own.keyword())))
        .collect();
    Err(match others.is_empty() {
        true => Fault::wrong(
            range,
            format!("{} is not a rule of the calculus {calculus}", context.environment.quote(&name)),
        )
        .hints(match raw.kind {
            Kind::Cut if calculus.is_custom() => Some(
                "nobody has proved that cut is admissible for its rules: add it as a `rule` if you want it"
                    .to_owned(),
            ),
            Kind::Combinatory(own) if own.family == Family::Raising => {
                Some("`raise` lists its instances".to_owned())
            }
            Kind::Combinatory(own) => Some(format!("`combinators {own}` adds it")),
            _ => None,
        }),
        false => Fault::wrong(
            range,
            format!("{} is not a rule of {}", context.environment.quote(&name), system.style),
        )
        .hint(format!("it belongs to {}", listed(others, "and"))),
    })
}

/// The postulates of this name, or `Ax`, `Lex` or `λ`.
pub(in crate::lang) fn rules_called(context: &Context<'_>, name: &Name) -> Justifications {
    let system = context.system();
    let is_called = |rule: &&Rule| match &**name {
        _ if rule.name.word.as_ref() == Some(name) => true,
        "Ax" => system.style != System::Algebraic && rule.premises.is_empty() && !rule.name.kind.is_custom(),
        "Lex" => system.style.is_one_sided() && matches!(rule.name.kind, Kind::Identity | Kind::Lexicon),
        _ => false,
    };
    let lambda = (&**name == "λ" && system.notation().has_lambdas).then_some(Justification::Lambda);
    system.rules.iter().filter(is_called).cloned().map(Justification::Rule).chain(lambda).collect()
}

/// Every step that may be taken with no `by`.
pub(in crate::lang) fn inferable(context: &Context<'_>) -> impl Iterator<Item = Justification> {
    let system = context.system();
    let is_inferable = |rule: &&Rule| match rule.name.kind {
        Kind::Cut | Kind::Identity | Kind::Lexicon => false,
        Kind::Combinator => !system.style.is_one_sided(),
        kind => !system.is_silent(kind),
    };
    let rules = system.rules.iter().filter(is_inferable).map(Arc::clone).map(Justification::Rule);
    rules.chain(system.notation().has_lambdas.then_some(Justification::Lambda))
}
