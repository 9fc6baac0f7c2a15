//! Checking a derivation that is written as a tree.

use std::ops::Range;
use std::sync::Arc;

use super::explain;
use super::misfits::{wrong_rule, wrong_sequent};
use super::proofs::{Cited, Proving};
use crate::diagnostic::counted;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::lang::syntax::ast::{Head, RawProof, RawTree};
use crate::logic::{
    Derivation, Formula, Label, Lemma, Premises, Rule, Sequent, Step, Substitution, conclude, reflexivity,
};

/// The sequents that one line can stand for: several, if it has an ambiguous phrase.
type Line = Vec<Sequent>;

fn has_words(formula: &Formula) -> bool {
    matches!(formula.label(), Some(Label::Word(_))) || formula.operands().iter().any(has_words)
}

fn match_lines(goals: &[Sequent], lines: &[Line]) -> bool {
    goals.len() == lines.len() && goals.iter().zip(lines).all(|(goal, line)| line.contains(goal))
}

impl Proving<'_> {
    pub(super) fn check_tree(&mut self, tree: &RawTree, goal: Sequent) -> Checked<Derivation> {
        let lines = tree.premises.iter().map(|premise| {
            let problem = self.checker.problem(&premise.sequent)?;
            let parses = self.checker.parses(&problem, &premise.sequent.range)?;
            Ok(parses.iter().map(|parse| problem.sequent(parse)).collect())
        });
        let lines: Vec<Line> = lines.collect::<Checked<_>>()?;
        let (step, goals) = match &tree.by {
            Some(term) if lines.is_empty() => return self.check(term, goal),
            Some(term) => self.stated_step(tree, term, &goal, &lines)?,
            None => self.inferred_step(&goal, &lines, &tree.sequent.range)?,
        };
        let mut premises = Premises::new();
        for ((premise, derived), line) in tree.premises.iter().zip(goals).zip(lines) {
            // A line is printed as it was written, unless words come up from below.
            let written = line.into_iter().find(|written| *written == derived);
            let goal = written
                .filter(|_| !has_words(&derived.left) && !has_words(&derived.right))
                .unwrap_or(derived);
            premises.push(self.check_tree(premise, goal)?);
        }
        conclude(step, goal, premises).map_err(|failure| explain::unbuilt(failure, &tree.sequent.range))
    }

    fn rules_between(&self, goal: &Sequent, lines: &[Line]) -> Vec<(Rule, Vec<Sequent>)> {
        let fitting = explain::fitting_rules(goal, self.checker.environment.calculus);
        let with_goals = fitting.filter_map(|rule| Some((rule, rule.premises_for(goal)?.into_vec())));
        with_goals.filter(|(_, goals)| match_lines(goals, lines)).collect()
    }

    fn inferred_step(
        &self,
        goal: &Sequent,
        lines: &[Line],
        range: &Range<usize>,
    ) -> Checked<(Step, Vec<Sequent>)> {
        let mut rules = self.rules_between(goal, lines);
        if rules.len() > 1 {
            let names = listed(rules.iter().map(|(rule, _)| code(format_args!("by {rule}"))), "or");
            return Err(
                Fault::malformed(range, "more than one rule gives this step").hint(format!("add {names}"))
            );
        }
        if let Some((rule, goals)) = rules.pop() {
            return Ok((Step::Rule(rule), goals));
        }
        if let Some(hypothesis) = self.assumed(goal).filter(|_| lines.is_empty()) {
            return Ok((Step::Hypothesis(hypothesis.name.clone()), Vec::new()));
        }
        if lines.is_empty() && goal.left == goal.right {
            return Ok((reflexivity(goal), Vec::new()));
        }
        for rule in
            Rule::all().filter(|rule| rule.premises_for(goal).is_some_and(|goals| match_lines(&goals, lines)))
        {
            self.premises_for(rule, goal, range)?;
        }
        let reversed: Vec<Line> = lines.iter().rev().cloned().collect();
        let message = match lines.len() {
            0 => "this sequent is not an axiom, and has no premises".to_owned(),
            count => format!("no rule gives this sequent from the {} under it", counted(count, "premise")),
        };
        let fault = Fault::wrong(range, message);
        Err(if let Some((rule, _)) = self.rules_between(goal, &reversed).first() {
            fault.hint(format!("{} takes these premises in the other order", code(rule)))
        } else if cut_between(goal, lines).is_some() {
            fault.hint("this is a cut: add `by cut`")
        } else {
            fault.hints(explain::next_steps(goal, self.checker.environment.calculus))
        })
    }

    fn stated_step(
        &self,
        tree: &RawTree,
        by: &RawProof,
        goal: &Sequent,
        lines: &[Line],
    ) -> Checked<(Step, Vec<Sequent>)> {
        let range = &by.head.range;
        if !by.arguments.is_empty() || matches!(by.head.it, Head::Symmetry(_) | Head::Tidy) {
            return Err(Fault::malformed(
                range,
                "a step with premises under it takes a rule, `cut` or the name of a proof",
            ));
        }
        let mending = || {
            let rules = self.rules_between(goal, lines);
            (!rules.is_empty()).then(|| explain::fit_hint(rules.into_iter().map(|(rule, _)| rule)))
        };
        self.count_arguments(by, lines.len()).map_err(|fault| fault.hints(mending()))?;
        match &by.head.it {
            Head::Rule(rule) => {
                let Some(goals) = self.premises_for(*rule, goal, range)? else {
                    return Err(
                        wrong_rule(*rule, goal, range).hint(mending().unwrap_or_else(|| self.fit_hint(goal)))
                    );
                };
                match goals.iter().zip(lines).position(|(goal, line)| !line.contains(goal)) {
                    None => Ok((Step::Rule(*rule), goals.into_vec())),
                    Some(index) => {
                        let fault = wrong_premise(rule, &goals[index], &lines[index][0], range);
                        Err(fault
                            .hints(mending())
                            .or_hint(format!("that is premise {} under this line", index + 1)))
                    }
                }
            }
            Head::Name(name) => match self.cited(name, range)? {
                Cited::Lemma(lemma) => lemma_between(lemma, goal, lines, range),
                Cited::Hypothesis(_) => unreachable!("a hypothesis takes no premises"),
            },
            _ => cut_between(goal, lines).map(|goals| (Step::Cut, goals)).ok_or_else(|| {
                let wanted = format!(
                    "{} and {}",
                    code(format_args!("{} ⊢ X", goal.left)),
                    code(format_args!("X ⊢ {}", goal.right))
                );
                Fault::wrong(&tree.sequent.range, "`cut` does not give this sequent")
                    .label(format!("it needs the premises {wanted}, for one formula `X`"))
            }),
        }
    }
}

fn cut_between(goal: &Sequent, lines: &[Line]) -> Option<Vec<Sequent>> {
    let middle = &lines.first()?.first()?.right;
    let goals = vec![
        Sequent::new(goal.left.clone(), middle.clone()),
        Sequent::new(middle.clone(), goal.right.clone()),
    ];
    match_lines(&goals, lines).then_some(goals)
}

fn lemma_between(
    lemma: &Arc<Lemma>,
    goal: &Sequent,
    lines: &[Line],
    range: &Range<usize>,
) -> Checked<(Step, Vec<Sequent>)> {
    let mut substitution = Substitution::default();
    if !substitution.fit(lemma.derivation().conclusion(), goal) {
        return Err(wrong_sequent(lemma.name(), lemma.derivation().conclusion(), goal, range));
    }
    let mut goals = Vec::new();
    for (hypothesis, line) in lemma.hypotheses().iter().zip(lines) {
        let Some(premise) =
            line.iter().find(|premise| substitution.clone().fit(&hypothesis.sequent, premise))
        else {
            return Err(wrong_premise(
                lemma.name(),
                &hypothesis.sequent.map(|side| substitution.apply(side)),
                &line[0],
                range,
            ));
        };
        substitution.fit(&hypothesis.sequent, premise);
        goals.push(premise.clone());
    }
    Ok((Step::Lemma(Arc::clone(lemma)), goals))
}

fn wrong_premise(
    step: impl std::fmt::Display,
    wanted: &Sequent,
    found: &Sequent,
    range: &Range<usize>,
) -> Fault {
    Fault::wrong(range, format!("{} does not give this sequent from these premises", code(step)))
        .label(format!("it needs {}, but the premise is {}", code(wanted), code(found)))
}
