//! Checking trees that an author has drawn in another notation, once they are written as a `derivation`.

use std::ops::Range;
use std::sync::Arc;

use super::check::coherence;
use super::check::context::Context;
use super::check::environment::formulas::is_variable;
use super::check::environment::record::Recorded;
use super::check::environment::settings::why_no_system;
use super::check::environment::state::{Environment, Named};
use super::check::statements;
use super::check::statements::outcome::Outcome;
use super::check::written::line_terms::OTHER_TERM;
use super::fault::{Checked, Details, Fault, Verdict};
use super::scope::Scope;
use super::settings::Settings;
use super::syntax::ast::{Assertion, Body, RawFormula, RawTree};
use super::syntax::{Cleaned, parse_statement, statements};
use super::usage::Size;
use crate::diagnostic::Span;
use crate::logic::{Operator, RuleName, Symbolism, System, expanded};

/// The grammar in force, in the system that some trees are written in.
pub(crate) struct TreeChecker<'s>(&'s mut Scope);

/// A derivation that the kernel has accepted.
pub(crate) struct Held(Outcome);

/// Why a derivation is not accepted.
#[derive(Debug)]
pub(crate) struct Objection {
    pub(crate) ground: Ground,
    /// In its text.
    pub(crate) range: Range<usize>,
    pub(crate) message: String,
    pub(crate) label: Option<String>,
    pub(crate) hints: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ground {
    Wrong,
    /// It has a term that is well typed, but not that of its line.
    OtherTerm,
    Unreadable,
    Undecided,
    /// An error in the grammar, which has been reported.
    Inherited,
}

impl Scope {
    /// Lets `work` check trees in `system`, or else in that of the grammar. Fails with what the grammar lacks for it.
    pub(crate) fn with_trees<T>(
        &mut self,
        system: Option<System>,
        work: impl FnOnce(&mut TreeChecker<'_>) -> T,
    ) -> Result<T, String> {
        let (theory, chosen) =
            (Arc::clone(&self.environment.grammar.theory), self.environment.grammar.choices.system);
        let system = system.unwrap_or(theory.system);
        if system != theory.system {
            self.environment.grammar.choices.system = Some(system);
            self.environment.resolve();
        }
        let result = match self.environment.grammar.theory.system == system {
            true => Ok(work(&mut TreeChecker(self))),
            false => Err(why_no_system(&theory.calculus, system)),
        };
        (self.environment.grammar.theory, self.environment.grammar.choices.system) = (theory, chosen);
        result
    }
}

impl TreeChecker<'_> {
    pub(crate) fn system(&self) -> System {
        self.0.environment.grammar.theory.system
    }

    /// With a symbol for each connective of the paper's own.
    pub(crate) fn symbolism(&self) -> Symbolism {
        self.0.environment.input(&Cleaned::new("")).symbolism
    }

    pub(crate) fn is_word(&self, text: &str) -> bool {
        self.0.environment.is_known(text)
    }

    /// Whether it is an atom or a type.
    pub(crate) fn is_formula(&self, name: &str) -> bool {
        self.0.environment.grammar.formulas.contains_key(name)
    }

    pub(crate) fn is_variable(&self, name: &str) -> bool {
        is_variable(name) && !self.is_formula(name)
    }

    pub(crate) fn has_features(&self, atom: &str) -> bool {
        self.0.environment.grammar.atom_features.get(atom).is_some_and(|own| !own.is_empty())
    }

    /// The rules of the system.
    pub(crate) fn rules(&self) -> impl Iterator<Item = &RuleName> {
        let theory = &self.0.environment.grammar.theory;
        theory.calculus.system(theory.system).rules.iter().map(|rule| &rule.name)
    }

    /// Whether the system takes this rule without a line of its own.
    pub(crate) fn is_silent(&self, rule: &RuleName) -> bool {
        let theory = &self.0.environment.grammar.theory;
        theory.calculus.system(theory.system).is_silent(rule.kind)
    }

    /// Checks the one `derivation` that is `text`, and changes nothing.
    pub(crate) fn check(&self, text: &str) -> Result<Held, Objection> {
        let cleaned = Cleaned::new(text);
        self.judge(&cleaned, text).map(Held).map_err(|fault| {
            let Details { verdict, range, message, label, hints, .. } = *fault.0;
            let ground = match verdict {
                Verdict::Wrong if message == OTHER_TERM => Ground::OtherTerm,
                Verdict::Wrong => Ground::Wrong,
                Verdict::Malformed => Ground::Unreadable,
                Verdict::Undecided => Ground::Undecided,
                Verdict::Inherited => Ground::Inherited,
            };
            Objection { ground, range: cleaned.locate(&range, text), message, label, hints }
        })
    }

    fn judge(&self, cleaned: &Cleaned, text: &str) -> Checked<Outcome> {
        let environment = &self.0.environment;
        if environment.usage.is_exceeded() || environment.grammar.progress.has_failed_calculus {
            return Err(Fault::inherited());
        }
        let no_tree = || Fault::malformed(&(0..0), "this is no derivation");
        let [lines] = statements(&cleaned.text).try_into().map_err(|_| no_tree())?;
        let [mut statement] =
            parse_statement(&environment.input(cleaned), &lines).try_into().map_err(|_| no_tree())?;
        environment.complete_hypotheses(&mut statement);
        let Body::Assertion(assertion) = statement.body? else { return Err(no_tree()) };
        match &assertion {
            Assertion::Theorem(own)
                if own.claims.is_empty() && statement.subtrees.is_empty() && statement.faults.is_empty() =>
            {
                admit_connectives(environment, &own.tree).map_err(Fault::into_slip)?
            }
            _ => return Err(no_tree()),
        }
        let context =
            Context::new(environment, cleaned, text, Settings { typeset: false, ..self.0.settings });
        let mut outcome =
            statements::assertion(&context, &assertion).map_err(|mut faults| faults.remove(0))?;
        outcome.faults.pop().map_or(Ok(outcome), Err)
    }

    /// Counts a derivation among those of the paper, and holds the grammar to it. It stands at `span`.
    pub(crate) fn keep(&mut self, Held(outcome): Held, span: &Span) -> Result<(), String> {
        let Self(scope) = self;
        let size = Size::of_statement(&outcome.evidence, None, false);
        scope.environment.usage.admit(&size, &(0..0)).map_err(|fault| fault.0.message)?;
        scope.tally.proofs += 1;
        scope.evidence.extend(outcome.evidence);
        outcome.claims.into_iter().try_for_each(|claim| {
            let recorded = Recorded { claim, span: span.clone(), is_imported: false };
            coherence::record(&mut scope.environment, recorded).map_err(|fault| fault.0.message)
        })
    }
}

impl Held {
    /// The rule of each step that has premises, also of those that search has found.
    pub(crate) fn rules(&self) -> Vec<RuleName> {
        let Some((_, Named::Theorem(theorem))) = &self.0.definition else { return Vec::new() };
        let Ok(derivation) = expanded(theorem.item.lemma.derivation()) else { return Vec::new() };
        let steps = derivation.steps().into_iter().filter(|step| !step.premises().is_empty());
        steps.filter_map(|step| Some(step.rule()?.name.clone())).collect()
    }
}

/// A sign that is a connective of another calculus may mean something else to the author.
fn admit_connectives(environment: &Environment, tree: &RawTree) -> Checked<()> {
    let mut formulas = vec![&tree.sequent.left, &tree.sequent.right];
    while let Some(formula) = formulas.pop() {
        match formula {
            RawFormula::Compound(operator, operands) => {
                if let Operator::Logical(own, _) = operator.it {
                    environment.admit_connective(own, &operator.range)?;
                }
                formulas.extend(operands);
            }
            RawFormula::Hypothesis(_, inner) => formulas.push(inner),
            _ => {}
        }
    }
    tree.premises.iter().try_for_each(|premise| admit_connectives(environment, premise))
}
