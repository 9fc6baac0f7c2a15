//! The search for linkings: from the goal upwards, with each question about a context answered once.
//!
//! The answer is a node of the forest for each class of antecedents and each agreement.

use std::ops::Range;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::agreement::{Agreement, Agreements};
use super::attempt::{Attempt, Omissions};
use super::classes::{Class, Classes};
use super::clauses::{Clauses, Item};
use super::cover::Allowance;
use super::division::Divisions;
use super::forest::{Forest, Inference, Node, Step};
use super::occurrences::{At, Feature, Form};
use super::operators::{Op, Operand};
use super::order::Placement;
use super::setting::Setting;
use super::spans::{Demand, Head};
use super::tally::Tally;
use crate::logic::{Failure, MAX_HEIGHT};
use crate::search::budget::{KEEP, Stopped, VISIT};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Question {
    /// The proofs of an output.
    Output(At),
    /// The proofs of an atom of this one's name, unless the values of their features clash.
    Atom(At),
    /// The first so many steps of one clause of an item.
    Clause(Item, u32, u32),
}

/// All that tells the nodes of one answer apart.
type Kind = (Class, Agreement);

#[derive(Default)]
struct Answer {
    nodes: IndexMap<Kind, SmallVec<[Inference<Node>; 1]>, FxBuildHasher>,
    /// Those with a known antecedent, unless the attempt takes any number.
    classes: SmallVec<[Class; 4]>,
    /// Whether haste has left out some of its linkings.
    is_partial: bool,
}

pub(super) struct Chart<'a, 'c> {
    setting: &'a Setting<'a>,
    clauses: &'c Clauses,
    attempt: Attempt,
    pub(super) classes: &'c mut Classes<'a>,
    agreements: Agreements<'a>,
    contexts: IndexSet<Box<[Item]>, FxBuildHasher>,
    answers: FxHashMap<(u32, Question), Range<Node>>,
    pub(super) forest: Forest,
    /// By node.
    kinds: Vec<Kind>,
    /// By node, that of its answer.
    is_partial: Vec<bool>,
    depth: usize,
    pub(super) omissions: Omissions,
}

/// Items, with the number by which the chart knows them.
#[derive(Clone, Copy)]
struct Context<'c> {
    items: &'c [Item],
    number: u32,
}

impl<'a, 'c> Chart<'a, 'c> {
    pub(super) fn new(
        setting: &'a Setting<'a>,
        clauses: &'c Clauses,
        classes: &'c mut Classes<'a>,
        attempt: Attempt,
    ) -> Self {
        Self {
            setting,
            clauses,
            attempt,
            classes,
            agreements: Agreements::new(setting.budget),
            contexts: IndexSet::default(),
            answers: FxHashMap::default(),
            forest: Forest::default(),
            kinds: Vec::new(),
            is_partial: Vec::new(),
            depth: 0,
            omissions: Omissions::default(),
        }
    }

    pub(super) fn linkings_of_goal(&mut self, context: &[Item]) -> Result<Range<Node>, Stopped> {
        self.ask_about(context, Question::Output(self.setting.occurrences.goal))
    }

    pub(super) fn class(&self, node: Node) -> Class {
        self.kinds[node as usize].0
    }

    /// Notes that these nodes have come to nothing. If haste has left out others in their place, one of those might do.
    pub(super) fn refuse(&mut self, nodes: &[Node]) {
        self.omissions.by_haste |= nodes.iter().any(|&node| self.is_partial[node as usize]);
    }

    /// Whether to leave out what else there is to try.
    fn has_enough(&self, answer: &mut Answer) -> bool {
        let has_enough = self.attempt.is_hasty && answer.classes.len() >= self.attempt.width;
        answer.is_partial |= has_enough;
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
        let Setting { word_ledger, budget, .. } = self.setting;
        let (mut answer, outer) = (Answer::default(), word_ledger.charged());
        if let Question::Clause(item, ..) = question {
            word_ledger.charge(self.cause(context, item).map(|position| position as usize), budget);
        }
        match question {
            Question::Output(at) => self.output(context, at, &mut answer)?,
            Question::Atom(at) => self.atom(context, at, &mut answer)?,
            Question::Clause(item, clause, steps) => {
                self.clause(context, item, clause, steps, &mut answer)?
            }
        }
        self.depth -= 1;
        word_ledger.charge(outer, budget);
        let first = self.forest.len();
        for (kind, inferences) in answer.nodes {
            self.forest.add(inferences);
            self.kinds.push(kind);
            self.is_partial.push(answer.is_partial);
        }
        self.answers.insert((context.number, question), first..self.forest.len());
        Ok(first..self.forest.len())
    }

    /// The word that is charged for the arguments of `head`: the nearest that moves anything, or else the head.
    fn cause(&self, context: Context<'_>, head: Item) -> Option<u32> {
        let Setting { order, word_ledger, .. } = self.setting;
        let (own, outer) = (self.clauses[head].position, word_ledger.charged().map(|own| own as u32));
        let others = if order.reordering.is_empty() { &[] } else { context.items };
        let others = others.iter().filter_map(|&item| self.clauses[item].position);
        own.into_iter()
            .chain(outer)
            .chain(others)
            .find(|&position| order.word_moves(position))
            .or(own)
            .or(outer)
    }

    /// Adds an inference to an answer, if its features unify and its step can be taken.
    fn infer(
        &mut self,
        step: Step,
        premises: &[Node],
        agreement: Option<Agreement>,
        answer: &mut Answer,
    ) -> Result<(), Stopped> {
        let classes: SmallVec<[Class; 2]> = premises.iter().map(|&node| self.class(node)).collect();
        let class = if agreement.is_some() { self.classes.after(step, &classes)? } else { None };
        let Some((class, agreement)) = class.zip(agreement) else {
            self.refuse(premises);
            return Ok(());
        };
        self.setting.budget.spend(KEEP)?;
        answer.is_partial |= premises.iter().any(|&node| self.is_partial[node as usize]);
        let kind = (self.admitted(class, answer), agreement);
        answer.nodes.entry(kind).or_default().push(Inference { step, premises: premises.into() });
        Ok(())
    }

    /// The class under which an answer has linkings of this one.
    fn admitted(&mut self, class: Class, answer: &mut Answer) -> Class {
        if self.attempt.width == usize::MAX || class == Class::UNKNOWN || answer.classes.contains(&class) {
            return class;
        }
        if answer.classes.len() >= self.attempt.width && !self.attempt.is_hasty {
            self.omissions.by_width = true;
            return Class::UNKNOWN;
        }
        answer.classes.push(class);
        class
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
        let Setting { order, budget, .. } = self.setting;
        let mut divisions =
            Divisions::new(context.items, demand, self.clauses, order, self.attempt.fan_out, budget)?;
        while divisions.advance(budget)? && !self.has_enough(answer) {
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
        self.omissions.by_fan_out |= divisions.is_capped;
        Ok(())
    }

    /// What a step for `op` asks of premises that are to prove these outputs. The other one is the head's.
    fn demand(&self, op: Op, outputs: [Option<At>; 2], head: Option<Head>) -> Demand {
        let Setting { occurrences, order, .. } = self.setting;
        let needed = head.map_or(Tally::default(), |head| head.needs.tally);
        let allowance = |operand: Operand| {
            let is_enclosed = |at: At| match occurrences[at].form {
                Form::Diamond { op, .. } => order.holds_mover(op.slot(0)),
                _ => false,
            };
            let is_mobile = order.holds_mover(op.slot(operand)) || outputs[operand].is_some_and(is_enclosed);
            Some(Allowance { movers: outputs[operand].map_or(Some(0), |at| order.movers(at))?, is_mobile })
        };
        Demand {
            placement: order.placement(op),
            separates: order.separates(op),
            tallies: outputs.map(|output| output.map_or(needed, |at| occurrences[at].tally)),
            allowances: allowance(0).zip(allowance(1)).map(<[Allowance; 2]>::from),
            head,
        }
    }

    fn output(&mut self, context: Context<'_>, at: At, answer: &mut Answer) -> Result<(), Stopped> {
        let Setting { occurrences, order, .. } = self.setting;
        let (step, premises) = match occurrences[at].form {
            Form::Atom(_) => {
                for node in self.ask(context, Question::Atom(occurrences[at].like))? {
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
                let demand = self.demand(op, parts.map(Some), None);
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

    fn atom(&mut self, context: Context<'_>, at: At, answer: &mut Answer) -> Result<(), Stopped> {
        let (clauses, occurrences) = (self.clauses, &self.setting.occurrences);
        let Form::Atom(name) = occurrences[at].form else { unreachable!("the question is about an atom") };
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
                if !is_placed
                    || !(total - clauses[item].tally).allows(clause.needs.tally)
                    || occurrences[clause.atom].clashes(&occurrences[at])
                {
                    continue;
                }
                if self.has_enough(answer) {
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
        let occurrences = &self.setting.occurrences;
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
        let (mut questions, mut outputs) = ([earlier; 2], [None; 2]);
        (questions[side], outputs[side]) = (Question::Output(argument), Some(argument));
        let head = Head { item, operand: 1 - side, needs: elimination.earlier };
        let step = if at < clause.start { Step::Hold(at) } else { Step::Combine(at) };
        self.binary(context, step, self.demand(op, outputs, Some(head)), questions, answer)
    }
}
