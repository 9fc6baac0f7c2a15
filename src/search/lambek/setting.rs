//! All that is settled about a problem before search starts.

use super::brackets::Brackets;
use super::ledger::Ledger;
use super::occurrences::{Form, Occurrences};
use super::operators::{Op, Operators};
use super::order::Order;
use super::postulates::Postulates;
use crate::search::budget::{Budget, Expenses, Stopped};
use crate::search::phrase::{Entry, Phrase};
use crate::search::problem::Problem;

pub(super) struct Setting<'a> {
    pub(super) problem: &'a Problem,
    pub(super) budget: &'a Budget,
    pub(super) operators: Operators,
    pub(super) brackets: Brackets,
    pub(super) occurrences: Occurrences,
    pub(super) postulates: Postulates,
    pub(super) order: Order,
    /// Whether a linking may be a proof although rewriting finds no structure for it.
    pub(super) is_incomplete: bool,
    /// The most diamonds that the postulates add in any proof, if that is known.
    pub(super) max_growth: Option<i32>,
    /// By position.
    pub(super) word_ledger: Ledger,
    /// By the place of the rewrite.
    pub(super) rewrite_ledger: Ledger,
}

impl<'a> Setting<'a> {
    /// `phrase` is one way to cut that of the problem into words.
    pub(super) fn new(
        problem: &'a Problem,
        phrase: &Phrase,
        is_wanted: fn(&Entry) -> bool,
        budget: &'a Budget,
    ) -> Result<Self, Stopped> {
        let mut operators = Operators::new();
        let brackets = Brackets::new(phrase, is_wanted, &mut operators, budget)?;
        let occurrences = Occurrences::new(&brackets.words, &problem.goal, &mut operators, budget)?;
        let postulates = Postulates::new(&problem.theory, &brackets, &occurrences, &mut operators, budget)?;
        let is_incomplete = postulates.extend_combinators || brackets.has_stray_constants;
        let is_lost = is_incomplete || brackets.has_constants;
        let order = Order::new(&brackets, &occurrences, &postulates, &operators, is_lost, budget)?;
        let has_spare_diamonds = problem.theory.external.len() > problem.theory.external_products().count();
        let only_grow = postulates.rewrites.iter().all(|rewrite| rewrite.growth >= 0);
        let max_growth =
            (only_grow && !has_spare_diamonds).then(|| missing_diamonds(&brackets, &occurrences));
        Ok(Self {
            word_ledger: Ledger::new(brackets.words.len()),
            rewrite_ledger: Ledger::new(postulates.rewrites.len()),
            problem,
            budget,
            operators,
            brackets,
            occurrences,
            postulates,
            order,
            is_incomplete,
            max_growth,
        })
    }

    /// What the steps so far have gone on. Postulates that let a costly word move are to blame with it.
    pub(super) fn expenses(&self) -> Expenses {
        [&self.word_ledger, &self.rewrite_ledger].iter().for_each(|ledger| ledger.charge(None, self.budget));
        let (spent, calculus) = (self.budget.spent(), &self.problem.theory.calculus);
        let word = |position: usize| self.brackets.words[position].first()?.formula.word().cloned();
        let postulate =
            |index: usize| calculus.postulates()[self.postulates.rewrites[index].postulate].name.clone();
        let words = self.word_ledger.costliest(spent, word);
        let mut postulates = self.rewrite_ledger.costliest(spent, |index| Some(postulate(index)));
        let is_costly = |position: &usize| word(*position).is_some_and(|own| words.contains(&own));
        if (0..self.brackets.words.len()).filter(is_costly).any(|own| self.order.word_moves(own as u32)) {
            for name in self.order.reordering.iter().map(|&index| postulate(index)) {
                if !postulates.contains(&name) {
                    postulates.push(name);
                }
            }
        }
        let is_associative =
            self.problem.theory.has_one_external() && self.postulates[Op::COMMA].association.is_some();
        let ignores_brackets = is_associative || self.rewrite_ledger.total() > spent / 2;
        Expenses { words, postulates, ignores_brackets }
    }
}

/// At most how many more diamonds the phrase has and the logical steps take away than those steps make.
fn missing_diamonds(brackets: &Brackets, occurrences: &Occurrences) -> i32 {
    let mut missing = vec![0; occurrences.len()];
    for (_, occurrence) in occurrences.iter() {
        missing[occurrence.whole.index()] += match (occurrence.form, occurrence.is_input) {
            (Form::Diamond { .. }, true) | (Form::Box { .. }, false) => 1,
            (Form::Diamond { .. }, false) | (Form::Box { .. }, true) => -1,
            _ => 0,
        };
    }
    let written = brackets.whole.written().iter().filter(|(_, parts)| parts.len() == 1).count() as i32;
    let of_words =
        occurrences.words.iter().filter_map(|entries| entries.iter().map(|at| missing[at.index()]).max());
    (written + missing[occurrences.goal.index()] + of_words.sum::<i32>()).max(0)
}
