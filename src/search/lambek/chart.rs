//! The search for linkings: from the goal upwards, with each question about a context answered once.
//!
//! The answer is a node of the forest for each class of antecedents and each agreement.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::agreement::{Agreement, Agreements};
use super::classes::{Class, Classes};
use super::clauses::{Clauses, Item};
use super::division::{Demand, Divisions, Head};
use super::forest::{Forest, Inference, Node, Step};
use super::occurrences::{At, Feature, Form};
use super::order::Placement;
use super::setting::Setting;
use crate::logic::{Failure, MAX_HEIGHT};
use crate::search::budget::{KEEP, Stopped, VISIT};

/// How much of an answer is wanted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Extent {
    /// Each question is left at its first answer, which may not be the one that a proof needs.
    First,
    All,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    /// The proofs of an output.
    Output(At),
    /// The proofs of an atom of this name, whatever its features.
    Atom(u32),
    /// The first so many steps of one clause of an item.
    Clause(Item, u32, u32),
}

/// All that tells the nodes of one answer apart.
type Kind = (Class, Agreement);

#[derive(Default)]
struct Answer {
    nodes: IndexMap<Kind, SmallVec<[Inference<Node>; 1]>, FxBuildHasher>,
    is_inhabited: bool,
}

pub(super) struct Chart<'a> {
    setting: &'a Setting<'a>,
    clauses: &'a Clauses,
    extent: Extent,
    pub(super) classes: Classes<'a>,
    agreements: Agreements<'a>,
    contexts: IndexSet<Box<[Item]>, FxBuildHasher>,
    answers: FxHashMap<(u32, Question), Range<Node>>,
    pub(super) forest: Forest,
    /// By node.
    kinds: Vec<Kind>,
    depth: usize,
    /// Whether nothing was left out.
    pub(super) is_exhaustive: bool,
}

/// Items, with the number by which the chart knows them.
#[derive(Clone, Copy)]
struct Context<'c> {
    items: &'c [Item],
    number: u32,
}

impl<'a> Chart<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, clauses: &'a Clauses, extent: Extent, slack: i32) -> Self {
        Self {
            setting,
            clauses,
            extent,
            classes: Classes::new(setting, slack),
            agreements: Agreements::new(setting.budget),
            contexts: IndexSet::default(),
            answers: FxHashMap::default(),
            forest: Forest::default(),
            kinds: Vec::new(),
            depth: 0,
            is_exhaustive: true,
        }
    }

    pub(super) fn linkings_of_goal(&mut self, context: &[Item]) -> Result<Range<Node>, Stopped> {
        self.ask_about(context, Question::Output(self.setting.occurrences.goal))
    }

    pub(super) fn class(&self, node: Node) -> Class {
        self.kinds[node as usize].0
    }

    /// Whether to leave out what else there is to try.
    pub(super) fn has_enough(&mut self, has_one: bool) -> bool {
        let has_enough = has_one && self.extent == Extent::First;
        self.is_exhaustive &= !has_enough;
        has_enough
    }

    fn ask_about(&mut self, items: &[Item], question: Question) -> Result<Range<Node>, Stopped> {
        // Only a λ can be left when all hypotheses are gone.
        if items.is_empty() && !self.setting.postulates.have_lambda {
            return Ok(0..0);
        }
        let number = match self.contexts.get_index_of(items) {
            Some(known) => known,
            None => {
                self.setting.budget.spend(KEEP + items.len())?;
                self.contexts.insert_full(items.into()).0
            }
        };
        self.setting.budget.spend(VISIT + items.len() / 8)?;
        self.ask(Context { items, number: number as u32 }, question)
    }

    fn ask(&mut self, context: Context<'_>, question: Question) -> Result<Range<Node>, Stopped> {
        if let Some(known) = self.answers.get(&(context.number, question)) {
            return Ok(known.clone());
        }
        self.setting.budget.spend(KEEP)?;
        self.depth += 1;
        if self.depth > 3 * MAX_HEIGHT {
            return Err(Failure::TooHigh.into());
        }
        let mut answer = Answer::default();
        match question {
            Question::Output(at) => self.output(context, at, &mut answer)?,
            Question::Atom(name) => self.atom(context, name as usize, &mut answer)?,
            Question::Clause(item, clause, steps) => {
                self.clause(context, item, clause, steps, &mut answer)?
            }
        }
        self.depth -= 1;
        let first = self.forest.len();
        for (kind, inferences) in answer.nodes {
            self.forest.add(inferences);
            self.kinds.push(kind);
        }
        self.answers.insert((context.number, question), first..self.forest.len());
        Ok(first..self.forest.len())
    }

    /// Adds an inference to an answer, if its features unify and its step can be taken.
    fn infer(
        &mut self,
        step: Step,
        premises: &[Node],
        agreement: Option<Agreement>,
        answer: &mut Answer,
    ) -> Result<(), Stopped> {
        let Some(agreement) = agreement else { return Ok(()) };
        let classes: SmallVec<[Class; 2]> = premises.iter().map(|&node| self.class(node)).collect();
        if let Some(class) = self.classes.after(step, &classes)? {
            self.setting.budget.spend(KEEP)?;
            answer.is_inhabited |= self.classes.is_inhabited(class);
            answer
                .nodes
                .entry((class, agreement))
                .or_default()
                .push(Inference { step, premises: premises.into() });
        }
        Ok(())
    }

    fn unary(&mut self, step: Step, mut premises: Range<Node>, answer: &mut Answer) -> Result<(), Stopped> {
        premises.try_for_each(|node| self.infer(step, &[node], Some(self.kinds[node as usize].1), answer))
    }

    /// Asks each of two questions about one part of the context, in each way to divide it.
    fn binary(
        &mut self,
        context: Context<'_>,
        step: Step,
        demand: Demand,
        questions: [Question; 2],
        answer: &mut Answer,
    ) -> Result<(), Stopped> {
        let budget = self.setting.budget;
        let mut divisions = Divisions::new(context.items, demand, self.clauses, budget)?;
        while divisions.advance(budget)? && !self.has_enough(answer.is_inhabited) {
            let smaller = usize::from(divisions.parts[1].len() < divisions.parts[0].len());
            let mut nodes = [0..0, 0..0];
            for operand in [smaller, 1 - smaller] {
                nodes[operand] = self.ask_about(&divisions.parts[operand], questions[operand])?;
                if nodes[operand].is_empty() {
                    break;
                }
            }
            for left in nodes[0].clone() {
                for right in nodes[1].clone() {
                    let agreement =
                        self.agreements.both(self.kinds[left as usize].1, self.kinds[right as usize].1)?;
                    self.infer(step, &[left, right], agreement, answer)?;
                }
            }
        }
        Ok(())
    }

    fn output(&mut self, context: Context<'_>, at: At, answer: &mut Answer) -> Result<(), Stopped> {
        let Setting { occurrences, order, .. } = self.setting;
        let (step, premises) = match occurrences[at].form {
            Form::Atom(name) => {
                for node in self.ask(context, Question::Atom(name as u32))? {
                    let is_kept = |feature: Feature| !matches!(feature, Feature::Concluded(_));
                    let agreement = self.agreements.concluding(
                        self.kinds[node as usize].1,
                        &occurrences[at].features,
                        is_kept,
                    )?;
                    self.infer(Step::Same, &[node], agreement, answer)?;
                }
                return Ok(());
            }
            Form::Product { op, parts } => {
                let demand = Demand {
                    placement: order.placement(op),
                    tallies: parts.map(|part| occurrences[part].tally),
                    head: None,
                };
                return self.binary(context, Step::Combine(at), demand, parts.map(Question::Output), answer);
            }
            Form::Slash { op, side, argument, result } => {
                let mut items: SmallVec<[Item; 24]> = context.items.into();
                let gaps = items.iter().filter(|item| item.is_gap()).count();
                let place = match items.iter().position(|&item| gaps > 0 && item == Item::gap(gaps - 1)) {
                    Some(gap) if side == 0 && order.placement(op) == Placement::Wrapped => {
                        items.remove(gap);
                        gap
                    }
                    _ => side * items.len(),
                };
                items.insert_from_slice(place, &self.clauses.hypotheses[&argument]);
                self.clauses.arrange(&mut items);
                (Step::Discharge(at), self.ask_about(&items, Question::Output(result))?)
            }
            Form::Box { inner, .. } => (Step::Discharge(at), self.ask(context, Question::Output(inner))?),
            Form::Diamond { inner, .. } => (Step::Combine(at), self.ask(context, Question::Output(inner))?),
        };
        self.unary(step, premises, answer)
    }

    fn atom(&mut self, context: Context<'_>, name: usize, answer: &mut Answer) -> Result<(), Stopped> {
        let (clauses, occurrences) = (self.clauses, &self.setting.occurrences);
        let ordered = clauses.parted(context.items).0.len();
        let total = clauses.tally(context.items);
        // The variables of a word that lies wholly in the context concern nothing outside it.
        let is_kept = |feature: Feature| match feature {
            Feature::Variable(number) => occurrences.owners[number as usize]
                .is_none_or(|owner| context.items.iter().any(|&item| clauses[item].part_of == Some(owner))),
            _ => true,
        };
        for (place, &item) in context.items.iter().enumerate() {
            self.setting.budget.spend(1 + clauses[item].clauses.len() / 4)?;
            for (index, clause) in (0..).zip(&clauses[item].clauses).filter(|(_, clause)| clause.name == name)
            {
                let [left, right] = clause.needs.reach;
                let is_placed = place >= ordered || ((left || place == 0) && (right || place + 1 == ordered));
                if !is_placed || !(total - clauses[item].tally).allows(clause.needs.tally) {
                    continue;
                }
                if self.has_enough(answer.is_inhabited) {
                    return Ok(());
                }
                for node in self.ask(context, Question::Clause(item, index, clause.steps.len() as u32))? {
                    let features = &occurrences[clause.atom].features;
                    let agreement =
                        self.agreements.concluding(self.kinds[node as usize].1, features, is_kept)?;
                    self.infer(Step::Same, &[node], agreement, answer)?;
                }
            }
        }
        Ok(())
    }

    fn clause(
        &mut self,
        context: Context<'_>,
        item: Item,
        index: u32,
        steps: u32,
        answer: &mut Answer,
    ) -> Result<(), Stopped> {
        let Setting { occurrences, order, .. } = self.setting;
        let clause = &self.clauses[item].clauses[index as usize];
        let Some(last) = steps.checked_sub(1) else {
            let is_alone = context.items.iter().all(|&own| own == item || own.is_gap());
            return self.infer(Step::Start(clause.start), &[], is_alone.then(Agreement::default), answer);
        };
        let (elimination, earlier) = (clause.steps[last as usize], Question::Clause(item, index, last));
        let at = elimination.at;
        let Form::Slash { op, side, argument, .. } = occurrences[at].form else {
            let premises = self.ask(context, earlier)?;
            return self.unary(Step::Combine(at), premises, answer);
        };
        let (mut questions, mut tallies) = ([earlier; 2], [elimination.earlier.tally; 2]);
        (questions[side], tallies[side]) = (Question::Output(argument), occurrences[argument].tally);
        let head = Some(Head { item, operand: 1 - side, needs: elimination.earlier });
        let step = if at < clause.start { Step::Hold(at) } else { Step::Combine(at) };
        self.binary(
            context,
            step,
            Demand { placement: order.placement(op), tallies, head },
            questions,
            answer,
        )
    }
}
