//! Checking a proof term against its goal, from the conclusion upwards.

use std::ops::Range;
use std::sync::Arc;

use super::Checker;
use super::environment::Named;
use super::explain;
use super::inference::Inference;
use super::misfits::{SUSPECTS, wrong_sequent};
use crate::diagnostic::counted;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::{Operation, ProofTerm};
use crate::lang::syntax::ast::{At, Head, RawProof};
use crate::logic::{
    Derivation, Hypothesis, Lemma, Name, Premises, Rule, Sequent, Step, Substitution, Symmetry, conclude,
    cut_free, relabel, tidy,
};

/// What a name in a proof term stands for.
#[derive(Clone, Copy)]
pub(super) enum Cited<'a> {
    Hypothesis(&'a Hypothesis),
    Lemma(&'a Arc<Lemma>),
}

/// The checking of one statement's proof.
pub(super) struct Proving<'a> {
    pub(super) checker: &'a Checker<'a>,
    pub(super) hypotheses: &'a [Hypothesis],
    /// Checking goes on past a hole, so that one run tells of them all.
    holes: Vec<Fault>,
    /// How many more rules may be tried with others in their place. In such a trial, none.
    pub(super) suspects: usize,
    pub(super) inference_steps: usize,
}

impl<'a> Proving<'a> {
    pub(super) fn new(checker: &'a Checker<'a>, hypotheses: &'a [Hypothesis], suspects: usize) -> Self {
        Self { checker, hypotheses, holes: Vec::new(), suspects, inference_steps: 0 }
    }

    /// Runs `check`, and gives its derivation if that has no holes.
    pub(super) fn run(
        checker: &'a Checker<'a>,
        hypotheses: &'a [Hypothesis],
        check: impl FnOnce(&mut Self) -> Checked<Derivation>,
    ) -> Result<Derivation, Vec<Fault>> {
        let mut proving = Self::new(checker, hypotheses, SUSPECTS);
        match check(&mut proving) {
            Ok(derivation) if proving.holes.is_empty() => Ok(derivation),
            result => Err(proving.holes.into_iter().chain(result.err()).collect()),
        }
    }

    pub(super) fn check(&mut self, raw: &RawProof, goal: Sequent) -> Checked<Derivation> {
        let range = &raw.head.range;
        self.count_arguments(raw, raw.arguments.len())?;
        match &raw.head.it {
            Head::Rule(rule) => match self.premises_for(*rule, &goal, range)? {
                Some(goals) => self
                    .step(Step::Rule(*rule), raw, goal.clone(), goals)
                    .map_err(|fault| self.suspect(*rule, raw, &goal, fault)),
                None => Err(self.misfit(*rule, raw, &goal)),
            },
            Head::Identity if goal.left == goal.right => self.step(Step::Identity, raw, goal, []),
            Head::Identity => Err(Fault::wrong(range, "`ax′` does not give this sequent")
                .label(format!("it concludes `A ⊢ A`, but the goal is {}", code(&goal)))
                .hint(self.fit_hint(&goal))),
            Head::Cut => {
                let goals = Inference::premises(self, raw, &goal)?;
                self.step(Step::Cut, raw, goal, goals)
            }
            Head::Name(name) => self.cite(name, raw, goal),
            Head::Auto => self.search(&goal, range),
            Head::Hole => {
                let hole = Fault::wrong(range, "this proof has a hole")
                    .label(format!("the goal is {}", code(&goal)));
                self.holes.push(hole.hints(explain::next_steps(&goal, self.checker.environment.calculus)));
                self.step(Step::Hypothesis("?".into()), raw, goal, [])
            }
            Head::Ascribed(sequent) => match self.checker.sequent(sequent)? {
                stated if stated == goal => self.check(&raw.arguments[0], goal),
                _ => Err(Fault::wrong(range, "this is not the sequent that is needed here")
                    .label(format!("the goal is {}", code(&goal)))),
            },
            Head::Symmetry(symmetry) => self.reflect(*symmetry, raw, goal),
            Head::Tidy => {
                let written = self.check(&raw.arguments[0], goal.clone())?;
                let tidied = self
                    .checker
                    .cut_free(&written, range)
                    .map(|normal| tidy(&normal).and_then(|tidied| relabel(&tidied, goal)))?;
                tidied.map_err(|failure| explain::unbuilt(failure, range))
            }
        }
    }

    /// Checks the arguments of `raw` against `goals`, and has the kernel take the step.
    pub(super) fn step(
        &mut self,
        step: Step,
        raw: &RawProof,
        goal: Sequent,
        goals: impl IntoIterator<Item = Sequent>,
    ) -> Checked<Derivation> {
        let mut premises = Premises::new();
        for (argument, goal) in raw.arguments.iter().zip(goals) {
            premises.push(self.check(argument, goal)?);
        }
        conclude(step, goal, premises).map_err(|failure| explain::unbuilt(failure, &raw.head.range))
    }

    pub(super) fn premises_for(
        &self,
        rule: Rule,
        goal: &Sequent,
        range: &Range<usize>,
    ) -> Checked<Option<smallvec::SmallVec<[Sequent; 2]>>> {
        self.checker.environment.admit_rule(rule, range)?;
        Ok(rule.premises_for(goal))
    }

    pub(super) fn cited(&self, name: &Name, range: &Range<usize>) -> Checked<Cited<'a>> {
        if let Some(hypothesis) = self.hypotheses.iter().find(|hypothesis| hypothesis.name == *name) {
            return Ok(Cited::Hypothesis(hypothesis));
        }
        let (environment, ident) = (self.checker.environment, At { it: name.clone(), range: range.clone() });
        match environment.named.get(name) {
            Some(Named::Theorem(_) | Named::Sentence(_)) => {
                Ok(Cited::Lemma(&environment.theorem(&ident)?.item.lemma))
            }
            None => {
                Err(environment
                    .unknown_proof(&ident, self.hypotheses.iter().map(|hypothesis| &*hypothesis.name)))
            }
        }
    }

    /// A term that has been checked, as the page shows it.
    pub(super) fn as_written(&self, raw: &RawProof) -> Checked<ProofTerm> {
        let head = match &raw.head.it {
            Head::Ascribed(_) => return self.as_written(&raw.arguments[0]),
            Head::Rule(rule) => Operation::Step(Step::Rule(*rule)),
            Head::Identity => Operation::Step(Step::Identity),
            Head::Cut => Operation::Step(Step::Cut),
            Head::Name(name) => Operation::Step(match self.cited(name, &raw.head.range)? {
                Cited::Hypothesis(_) => Step::Hypothesis(name.clone()),
                Cited::Lemma(lemma) => Step::Lemma(Arc::clone(lemma)),
            }),
            Head::Auto => Operation::Keyword("auto"),
            Head::Tidy => Operation::Keyword("tidy"),
            Head::Symmetry(Symmetry::Mirror) => Operation::Keyword("mirror"),
            Head::Symmetry(Symmetry::Dual) => Operation::Keyword("dual"),
            Head::Hole => unreachable!("a term with a hole does not check"),
        };
        let arguments =
            raw.arguments.iter().map(|argument| self.as_written(argument)).collect::<Checked<_>>()?;
        Ok(ProofTerm { head, arguments })
    }

    /// A hypothesis of exactly this sequent.
    pub(super) fn assumed(&self, goal: &Sequent) -> Option<&'a Hypothesis> {
        self.hypotheses.iter().find(|hypothesis| hypothesis.sequent == *goal)
    }

    /// Checks that the head of `raw` takes `given` premises.
    pub(super) fn count_arguments(&self, raw: &RawProof, given: usize) -> Checked<()> {
        let wanted = match &raw.head.it {
            Head::Rule(rule) => rule.schema().premises.len(),
            Head::Identity | Head::Auto | Head::Hole => 0,
            Head::Symmetry(_) | Head::Tidy | Head::Ascribed(_) => 1,
            Head::Cut => 2,
            Head::Name(name) => match self.cited(name, &raw.head.range)? {
                Cited::Hypothesis(_) => 0,
                Cited::Lemma(lemma) => lemma.hypotheses().len(),
            },
        };
        if wanted == given {
            return Ok(());
        }
        // A misspelt claim on the next line reads as more arguments.
        for argument in &raw.arguments {
            if let Head::Name(name) = &argument.head.it {
                self.cited(name, &argument.head.range)?;
            }
        }
        let name = code(&self.checker.cleaned.text[raw.head.range.clone()]);
        let lacks_brackets = given > wanted
            && raw
                .arguments
                .iter()
                .any(|argument| self.count_arguments(argument, 0).is_err() && argument.arguments.is_empty());
        Err(Fault::wrong(
            &raw.head.range,
            format!("{name} takes {}, but is given {given}", counted(wanted, "premise")),
        )
        .hints(lacks_brackets.then(|| "a premise that has premises of its own goes in brackets".to_owned())))
    }

    fn cite(&mut self, name: &Name, raw: &RawProof, goal: Sequent) -> Checked<Derivation> {
        let lemma = match self.cited(name, &raw.head.range)? {
            Cited::Hypothesis(hypothesis) if hypothesis.sequent == goal => {
                return self.step(Step::Hypothesis(name.clone()), raw, goal, []);
            }
            Cited::Hypothesis(hypothesis) => {
                return Err(wrong_sequent(name, &hypothesis.sequent, &goal, &raw.head.range));
            }
            Cited::Lemma(lemma) => lemma,
        };
        if !Substitution::default().fit(lemma.derivation().conclusion(), &goal) {
            let fault = wrong_sequent(name, lemma.derivation().conclusion(), &goal, &raw.head.range);
            return Err(fault.hints(self.fitting_lemma(&goal)));
        }
        let goals =
            if raw.arguments.is_empty() { Vec::new() } else { Inference::premises(self, raw, &goal)? };
        self.step(Step::Lemma(Arc::clone(lemma)), raw, goal, goals)
    }

    fn fitting_lemma(&self, goal: &Sequent) -> Option<String> {
        let fits = |named: &Named| match named {
            Named::Theorem(theorem) => {
                theorem.item.lemma.hypotheses().is_empty()
                    && Substitution::default().fit(theorem.cut_free.conclusion(), goal)
            }
            Named::Sentence(_) => false,
        };
        let environment = self.checker.environment;
        let names =
            environment.candidates(&environment.named).filter(|(_, named)| fits(named)).map(|(name, _)| name);
        names.min().map(|name| format!("{} proves the goal", code(name)))
    }

    fn search(&self, goal: &Sequent, range: &Range<usize>) -> Checked<Derivation> {
        let problem = self.checker.problem_of(goal);
        match problem.smallest().map_err(|reason| explain::stopped(reason, &problem, range))? {
            Some(found) => Ok(found.derivation),
            None => Err(explain::underivable(&problem, range)
                .hints((!self.hypotheses.is_empty()).then(|| "`auto` does not use hypotheses".to_owned()))),
        }
    }

    fn reflect(&mut self, symmetry: Symmetry, raw: &RawProof, goal: Sequent) -> Checked<Derivation> {
        let range = &raw.head.range;
        let image = symmetry.sequent(&goal);
        let calculus = self.checker.environment.calculus;
        if let Some(foreign) =
            calculus.foreign_connective(&image.left).or_else(|| calculus.foreign_connective(&image.right))
        {
            self.checker.environment.admit_connective(foreign, range)?;
        }
        let holes = self.holes.len();
        let written = self.check(&raw.arguments[0], image)?;
        if self.holes.len() > holes {
            return self.step(Step::Hypothesis("?".into()), raw, goal, []);
        }
        if written.has_hypotheses() {
            return Err(Fault::wrong(
                range,
                "a symmetry cannot be applied to a proof that rests on a hypothesis",
            ));
        }
        symmetry
            .derivation(&self.checker.cut_free(&written, range)?, goal)
            .map_err(|failure| explain::unbuilt(failure, range))
    }

    pub(super) fn fit_hint(&self, goal: &Sequent) -> String {
        explain::fit_hint(explain::fitting_rules(goal, self.checker.environment.calculus))
    }
}

impl Checker<'_> {
    pub(super) fn cut_free(&self, written: &Derivation, range: &Range<usize>) -> Checked<Derivation> {
        cut_free(written, &|lemma| self.environment.cut_free_form(lemma))
            .map_err(|failure| explain::unbuilt(failure, range))
    }
}
