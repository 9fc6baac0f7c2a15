//! All that one search starts from: the rows of its table, and its phrase.

use std::sync::Arc;

use bumpalo::Bump;
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::arena::{Arena, Head, Id, Ids};
use super::conditions::searched;
use super::rows::{Instance, Row};
use crate::logic::{Formula, Kind, Operator, ProofSystem, Sequent, System};
use crate::search::budget::{Budget, Stopped};
use crate::search::phrase::{Entry, Phrase};
use crate::search::problem::Problem;

/// One entry of the word at one place.
pub(super) struct Use {
    pub(super) entry: Arc<Entry>,
    pub(super) formula: Id,
    pub(super) place: usize,
}

/// One way to read the phrase.
pub(super) struct Choice {
    /// Over [`Head::Word`]s, with the brackets that were written.
    pub(super) structure: Id,
    /// The use of each word from left to right, unless a chart chooses those.
    pub(super) uses: Vec<usize>,
}

pub(super) struct Setting<'b> {
    pub(super) problem: &'b Problem,
    pub(super) system: &'b Arc<ProofSystem>,
    pub(super) rows: &'b [Row],
    pub(super) arena: Arena<'b>,
    pub(super) assumptions: usize,
    pub(super) uses: Vec<Use>,
    /// For each place in the phrase, its uses.
    pub(super) words: Vec<std::ops::Range<usize>>,
    pub(super) goal: Id,
    /// What is tried for a variable that nothing fixes: the parts of all formulas in sight.
    pub(super) guesses: Vec<Id>,
    pub(super) instances: Vec<Instance>,
    pub(super) choices: Vec<Choice>,
}

/// Runs `work` in the setting of a problem, in which `assumptions` are axioms.
pub(super) fn within<T>(
    problem: &Problem,
    assumptions: &[Sequent],
    work: impl FnOnce(&mut Setting<'_>) -> Result<T, Stopped>,
) -> Result<T, Stopped> {
    let (memory, budget) = (Bump::new(), Budget::new(problem.budget));
    let system = problem.theory.calculus.system(problem.theory.system);
    let mut arena = Arena::new(&memory, &budget, system.laxity().associates);
    let mut rows = Vec::new();
    for (place, assumption) in assumptions.iter().enumerate() {
        rows.push(Row::of_assumption(place, assumption, &mut arena)?);
    }
    // Without assumptions, no cut is needed where lgbook can eliminate it.
    for rule in searched(system).filter(|rule| rule.name.kind != Kind::Cut || !assumptions.is_empty()) {
        rows.push(Row::of_rule(rule, &mut arena)?);
    }
    let (has_tags, mut uses, mut words) = (!assumptions.is_empty(), Vec::new(), Vec::new());
    for (place, entries) in problem.phrase.words().into_iter().enumerate() {
        words.push(uses.len()..uses.len() + entries.len());
        for entry in entries {
            uses.push(Use { entry: Arc::clone(entry), formula: arena.add(&entry.formula, has_tags)?, place });
        }
    }
    let goal = arena.add(&problem.goal, has_tags)?;
    let mut guesses = IndexSet::default();
    let stated = assumptions.iter().flat_map(|own| [&own.left, &own.right]);
    let of_rules =
        system.rules.iter().filter(|rule| rule.name.kind.is_custom()).flat_map(|rule| rule.sides());
    let entries = uses.iter().map(|own| &own.entry.formula);
    for formula in [&problem.goal]
        .into_iter()
        .chain(entries)
        .chain(stated)
        .chain(of_rules.flat_map(Formula::atoms).filter(|own| own.domain().is_none()))
    {
        let id = arena.add(formula, false)?;
        add_parts(id, &arena, &mut guesses);
    }
    let (guesses, instances, choices) = (guesses.into_iter().collect(), Vec::new(), Vec::new());
    let assumptions = assumptions.len();
    work(&mut Setting {
        problem,
        system,
        rows: &rows,
        arena,
        assumptions,
        uses,
        words,
        goal,
        guesses,
        instances,
        choices,
    })
}

fn add_parts(id: Id, arena: &Arena<'_>, formulas: &mut IndexSet<Id, FxBuildHasher>) {
    if !arena[id].is_formula || formulas.insert(id) {
        arena[id].parts.iter().for_each(|&part| add_parts(part, arena, formulas));
    }
}

impl Setting<'_> {
    pub(super) fn spend(&self, steps: usize) -> Result<(), Stopped> {
        self.arena.budget.spend(steps)
    }

    /// The ways to cut the phrase into words and to hold those together. With `keeps_rows`, the brackets of a
    /// row stay open if they can.
    pub(super) fn structures(&mut self, keeps_rows: bool) -> Result<Vec<Id>, Stopped> {
        let theory = &self.problem.theory;
        let keeps_rows = keeps_rows && theory.has_one_external() && theory.system != System::Algebraic;
        self.structures_of(&self.problem.phrase, &mut 0, keeps_rows)
    }

    fn structures_of(
        &mut self,
        phrase: &Phrase,
        place: &mut u32,
        keeps_rows: bool,
    ) -> Result<Vec<Id>, Stopped> {
        let (Phrase::Row(parts) | Phrase::Joined(_, parts) | Phrase::Either(parts)) = phrase else {
            *place += 1;
            return Ok(vec![self.arena.node(Head::Word(*place - 1), &[])?]);
        };
        let choices = parts.iter().map(|part| self.structures_of(part, place, keeps_rows));
        let choices = choices.collect::<Result<Vec<_>, _>>()?;
        if let Phrase::Either(_) = phrase {
            return Ok(choices.concat());
        }
        let (arena, mut all) = (&mut self.arena, Vec::new());
        let (products, diamonds): (Vec<_>, Vec<_>) =
            self.problem.theory.external.iter().copied().partition(|own| own.tonicities().len() == 2);
        let [products, diamonds] =
            [products, diamonds].map(|own| own.into_iter().map(|own| arena.head(own)).collect::<Vec<_>>());
        for parts in arena.combinations(&choices)? {
            match phrase {
                Phrase::Joined(operator, _) => {
                    let head = arena.head(*operator);
                    all.push(arena.node(head, &parts)?);
                }
                _ if keeps_rows && parts.len() > 2 => all.push(arena.node(Head::Row, &parts)?),
                _ => all.extend(arena.bracketings(&parts, &products, &diamonds)?),
            }
        }
        Ok(all)
    }

    /// The tokens of a structure of words: the place of each word, and `None` for each connective.
    pub(super) fn tokens(&self, structure: Id) -> Vec<Option<usize>> {
        let node = &self.arena[structure];
        let own = match node.head {
            Head::Word(place) => Some(Some(place as usize)),
            head => (self.arena.operator(head) != Some(Operator::COMMA)).then_some(None),
        };
        own.into_iter().chain(node.parts.iter().flat_map(|&part| self.tokens(part))).collect()
    }

    /// A structure of words as the system in force writes it, with the formulas of `uses` in their places.
    pub(super) fn antecedent(
        &mut self,
        structure: Id,
        uses: &mut dyn Iterator<Item = &usize>,
    ) -> Result<Id, Stopped> {
        let node = self.arena[structure];
        let head = match self.arena.operator(node.head) {
            None => return Ok(self.uses[*uses.next().expect("each word has a use")].formula),
            Some(Operator::Structural(connective, mode)) if self.system.style == System::Algebraic => {
                self.arena.head(Operator::Logical(connective, mode))
            }
            Some(_) => node.head,
        };
        let parts = node.parts.iter().map(|&part| self.antecedent(part, uses)).collect::<Result<Ids, _>>()?;
        self.arena.joined(head, &parts)
    }
}
