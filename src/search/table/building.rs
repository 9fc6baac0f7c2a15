//! Having the kernel take the steps of a derivation in a forest.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::arena::{Head, Id};
use super::forest::{Edge, Forest, NodeId, Step};
use super::rows::{Instance, Pattern, Source};
use super::setting::Setting;
use crate::logic::{
    self, Built, Derivation, Failure, Formula, MAX_HEIGHT, Name, Operator, Path, Premises, Sequent, System,
};
use crate::search::phrase::Parse;
use crate::search::problem::Found;

/// It follows the first edge of each node.
pub(super) struct Builder<'s, 'b> {
    setting: &'s Setting<'b>,
    forest: &'s Forest,
    built: FxHashMap<NodeId, Derivation>,
}

/// What the slots of a row stand for in one step. The formula of a context has a [`Formula::hole`].
struct Values<'v, 'b> {
    setting: &'v Setting<'b>,
    instance: &'v Instance,
    formulas: Vec<Option<Formula>>,
}

/// The name of the hypothesis for the assumption at this place.
pub(super) fn assumption_name(place: usize) -> Name {
    place.to_string().into()
}

fn tokens(structure: &Formula) -> usize {
    let own = usize::from(structure.operator() != Some(Operator::COMMA));
    own + structure
        .operands()
        .iter()
        .filter(|_| !structure.operators().are_logical())
        .map(tokens)
        .sum::<usize>()
}

/// The path to the part of `structure` that has `length` tokens, after `start` others.
fn locate(structure: &Formula, mut start: usize, length: usize) -> Option<Path> {
    if start == 0 && tokens(structure) == length {
        return Some(Path::new());
    }
    start = start.checked_sub(usize::from(structure.operator() != Some(Operator::COMMA)))?;
    for (index, part) in (0..).zip(structure.operands()) {
        match start.checked_sub(tokens(part)) {
            Some(rest) => start = rest,
            None => return Some(logic::joined(&[index], &locate(part, start, length)?)),
        }
    }
    None
}

fn path_to_hole(context: &Formula) -> Path {
    context.paths_to(&Formula::hole()).into_iter().flatten().collect()
}

impl Values<'_, '_> {
    /// Takes from a premise as it was proved the brackets that search has left open, and the names of its formulas.
    fn learn(&mut self, pattern: &Pattern, part: &Formula) -> Result<(), Failure> {
        match pattern {
            Pattern::Variable(slot, _) => drop(self.formulas[*slot].get_or_insert_with(|| part.clone())),
            Pattern::Fixed(..) => {}
            Pattern::Compound(_, patterns) => {
                patterns
                    .iter()
                    .zip(part.operands())
                    .try_for_each(|(pattern, part)| self.learn(pattern, part))?;
            }
            Pattern::Context(slot, inner) => {
                let (arena, values) = (&self.setting.arena, &self.instance.values);
                let start = values[*slot].map_or(0, |own| arena.before_hole(own).tokens);
                let length =
                    inner.parts(arena, false).iter().map(|own| own.extent(values, arena).tokens).sum();
                let path = locate(part, start, length).ok_or(Failure::Refused)?;
                self.formulas[*slot] = Some(part.replaced(&path, Formula::hole()));
                self.learn(inner, part.part(&path).ok_or(Failure::Refused)?)?;
            }
        }
        Ok(())
    }

    fn of(&self, slot: usize) -> Formula {
        let searched =
            || self.instance.values[slot].map_or_else(Formula::hole, |own| self.setting.arena.formula(own));
        self.formulas[slot].clone().unwrap_or_else(searched)
    }

    /// `written` is the same part of the rule. The path to the hole of each context is put among `holes`.
    fn instance(&self, pattern: &Pattern, written: &Formula, holes: &mut [Path; 4]) -> Formula {
        match (pattern, written.operator()) {
            (Pattern::Variable(slot, _), _) => self.of(*slot),
            (Pattern::Context(slot, inner), Some(Operator::Context(letter))) => {
                let (context, inner) = (self.of(*slot), self.instance(inner, &written.operands()[0], holes));
                holes[usize::from(letter)] = path_to_hole(&context);
                context.replaced(&holes[usize::from(letter)], inner)
            }
            (Pattern::Compound(_, patterns), _) => {
                let mut patterns = patterns.iter();
                written.map_operands(|own| {
                    patterns.next().map_or_else(|| own.clone(), |pattern| self.instance(pattern, own, holes))
                })
            }
            _ => written.clone(),
        }
    }
}

impl<'s, 'b> Builder<'s, 'b> {
    pub(super) fn new(setting: &'s Setting<'b>, forest: &'s Forest) -> Self {
        Self { setting, forest, built: FxHashMap::default() }
    }

    /// The derivation of a root. Its formulas have no words or features.
    pub(super) fn bare(&mut self, root: NodeId) -> Built {
        let Edge { step, premises } = &self.forest.edges(root)[0];
        let derivation = self.derivation(premises[0], 0)?;
        match (step, self.setting.arena.associates) {
            (Step::Choice(number), true) => {
                let choice = &self.setting.choices[*number as usize];
                derivation
                    .regrouped(&self.parse(choice.structure, &mut choice.uses.iter().copied()).structure())
            }
            _ => Ok(derivation),
        }
    }

    pub(super) fn found(&mut self, root: NodeId) -> Result<Found, Failure> {
        let (setting, derivation) = (self.setting, self.bare(root)?);
        let Step::Choice(number) = self.forest.edges(root)[0].step else { return Err(Failure::Refused) };
        let choice = &setting.choices[number as usize];
        let mut uses = choice.uses.clone();
        self.add_uses(root, &mut uses);
        uses.sort_unstable();
        let parse = match setting.arena[choice.structure].has_row && !setting.arena.associates {
            true => self.parse_like(&derivation.conclusion().left, &mut uses.into_iter()),
            false => self.parse(choice.structure, &mut uses.into_iter()),
        };
        let goal = setting.problem.sequent(&parse);
        let goal = if setting.system.style == System::Algebraic { goal.erased() } else { goal };
        Ok(Found { derivation: derivation.relabelled(goal)?, parse })
    }

    /// Those that a chart has chosen.
    fn add_uses(&self, node: NodeId, uses: &mut Vec<usize>) {
        match &self.forest.edges(node)[0] {
            Edge { step: Step::Use(number), .. } => uses.push(*number as usize),
            Edge { premises, .. } => premises.iter().for_each(|&own| self.add_uses(own, uses)),
        }
    }

    fn word(&self, uses: &mut dyn Iterator<Item = usize>) -> Parse {
        Parse::Word(Arc::clone(&self.setting.uses[uses.next().expect("each word has a use")].entry))
    }

    /// A row branches to the right.
    fn parse(&self, structure: Id, uses: &mut dyn Iterator<Item = usize>) -> Parse {
        let node = &self.setting.arena[structure];
        let Some(operator) = self.setting.arena.operator(node.head) else { return self.word(uses) };
        let parts: Vec<_> = node.parts.iter().map(|&part| self.parse(part, uses)).collect();
        let pair = |right, left| Parse::Joined(operator, Arc::new([left, right]));
        match node.head {
            Head::Row => parts.into_iter().rev().reduce(pair).expect("a row has items"),
            _ => Parse::Joined(operator, parts.into()),
        }
    }

    fn parse_like(&self, antecedent: &Formula, uses: &mut dyn Iterator<Item = usize>) -> Parse {
        match antecedent.operator().filter(|_| antecedent.is_structure()) {
            Some(operator) => Parse::Joined(
                operator,
                antecedent.operands().iter().map(|own| self.parse_like(own, uses)).collect(),
            ),
            None => self.word(uses),
        }
    }

    fn derivation(&mut self, node: NodeId, height: usize) -> Built {
        if let Some(known) = self.built.get(&node) {
            return Ok(known.clone());
        }
        if height > MAX_HEIGHT {
            return Err(Failure::TooHigh);
        }
        let (setting, Edge { step, premises }) = (self.setting, &self.forest.edges(node)[0]);
        let premises =
            premises.iter().map(|&own| self.derivation(own, height + 1)).collect::<Result<_, _>>()?;
        let built = match *step {
            Step::Use(number) => setting.system.identity(&setting.uses[number as usize].entry.formula),
            Step::Instance(number) => self.step(&setting.instances[number as usize], premises),
            Step::Choice(_) => Err(Failure::Refused),
        }?;
        self.built.insert(node, built.clone());
        Ok(built)
    }

    fn step(&self, instance: &Instance, mut premises: Premises) -> Built {
        let (setting, row) = (self.setting, &self.setting.rows[instance.row]);
        let rule = match &row.source {
            Source::Rule(rule) => rule,
            Source::Assumption(place, sequent) => {
                return setting.system.conclude(
                    logic::Step::Hypothesis(assumption_name(*place)),
                    sequent.clone(),
                    premises,
                );
            }
        };
        let (mut values, mut holes) =
            (Values { setting, instance, formulas: vec![None; row.slots] }, Default::default());
        for ((pattern, written), proof) in row.premises.iter().zip(&rule.premises).zip(&mut premises) {
            if setting.arena.associates {
                *proof = proof.regrouped(&values.instance(&pattern.left, &written.left, &mut holes))?;
            } else {
                values.learn(&pattern.left, &proof.conclusion().left)?;
                values.learn(&pattern.right, &proof.conclusion().right)?;
            }
        }
        let left = values.instance(&row.conclusion.left, &rule.conclusion.left, &mut holes);
        let conclusion =
            Sequent::new(left, values.instance(&row.conclusion.right, &rule.conclusion.right, &mut holes));
        setting.system.conclude(
            logic::Step::Rule(Arc::clone(rule), logic::holes(&holes)),
            conclusion,
            premises,
        )
    }
}
