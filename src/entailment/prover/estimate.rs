//! The model that a solution suggests: its classes of terms, with only the atoms that it rests on.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::congruence::Classes;
use super::journal::Journal;
use super::patterns::PatternId;
use crate::entailment::budget::Budget;
use crate::entailment::certificate::{Head, Statement, TermId};
use crate::entailment::formula::{Formula, Individual, Language, Node, Symbol};
use crate::entailment::propagation::Literal;

type Applied = (Symbol, SmallVec<[TermId; 4]>);

/// A class, with its smallest term.
#[derive(Clone, Copy)]
pub(super) struct Member {
    pub(super) class: TermId,
    pub(super) term: PatternId,
}

pub(super) struct Estimate<'a> {
    language: &'a Language,
    /// By sort, from small to large.
    pub(super) domains: Vec<Vec<Member>>,
    functions: FxHashMap<Applied, TermId>,
    facts: FxHashSet<Applied>,
}

impl<'a> Estimate<'a> {
    pub(super) fn new(
        language: &'a Language,
        domains: Vec<Vec<Member>>,
        literals: &[Literal],
        classes: &Classes,
        journal: &Journal<'_>,
    ) -> Self {
        let applied = |symbol, arguments: &[TermId]| {
            (symbol, arguments.iter().map(|&own| classes.class(own)).collect())
        };
        let functions = journal.consequences.terms.iter().enumerate().filter_map(|(index, term)| match term
            .head
        {
            Head::Symbol(symbol) => Some((applied(symbol, &term.arguments), classes.class(TermId(index)))),
            _ => None,
        });
        let facts =
            literals.iter().filter(|own| own.is_positive()).filter_map(|&own| match journal.statement(own) {
                Statement::Atom(symbol, arguments) => Some(applied(*symbol, arguments)),
                _ => None,
            });
        Self { language, domains, functions: functions.collect(), facts: facts.collect() }
    }

    /// Of the body of a quantifier. `None` if it turns on a term that has not been made, or takes too long.
    pub(super) fn truth_at(
        &self,
        class: TermId,
        body: Formula,
        values: &mut Vec<TermId>,
        budget: &mut Budget,
    ) -> Option<bool> {
        values.push(class);
        let truth = self.truth(body, values, budget);
        values.pop();
        truth
    }

    fn truth(&self, formula: Formula, values: &mut Vec<TermId>, budget: &mut Budget) -> Option<bool> {
        budget.spend(Budget::VISIT).ok()?;
        let of_node = match self.language.node(formula.node) {
            Node::Atom(symbol, arguments) => self.facts.contains(&self.applied(*symbol, arguments, values)?),
            Node::Equal([left, right]) => self.class(left, values)? == self.class(right, values)?,
            Node::And(parts) => all(parts.iter().map(|&part| self.truth(part, values, budget)))?,
            Node::Iff([left, right]) => {
                self.truth(*left, values, budget)? == self.truth(*right, values, budget)?
            }
            Node::Forall { sort, body, .. } => all(self.domains[sort.0]
                .iter()
                .map(|member| self.truth_at(member.class, *body, values, budget)))?,
            &Node::AllBut { exceptions, sort, body, .. } => {
                let (mut certain, mut possible) = (0, 0);
                for member in &self.domains[sort.0] {
                    let truth = self.truth_at(member.class, body, values, budget);
                    certain += usize::from(truth == Some(false));
                    possible += usize::from(truth != Some(true));
                }
                (certain > exceptions || possible <= exceptions).then_some(possible <= exceptions)?
            }
        };
        Some(of_node == formula.is_positive)
    }

    fn applied(&self, symbol: Symbol, arguments: &[Individual], values: &[TermId]) -> Option<Applied> {
        Some((symbol, arguments.iter().map(|own| self.class(own, values)).collect::<Option<_>>()?))
    }

    fn class(&self, individual: &Individual, values: &[TermId]) -> Option<TermId> {
        match individual {
            Individual::Variable(variable) => Some(values[*variable]),
            Individual::Apply(symbol, arguments) => {
                self.functions.get(&self.applied(*symbol, arguments, values)?).copied()
            }
        }
    }
}

fn all(truths: impl Iterator<Item = Option<bool>>) -> Option<bool> {
    let mut so_far = Some(true);
    for truth in truths {
        match truth {
            Some(false) => return truth,
            Some(true) => {}
            None => so_far = None,
        }
    }
    so_far
}
