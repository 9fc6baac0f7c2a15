//! From phases to the kernel's derivations.
//!
//! A connective turns into structure only when a step needs that, and an identity is one axiom, so the
//! trees are as small as those in print. Proofs that have a part in common share its derivation.

use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::phases::Phase;
use super::prover::{FocusedProver, ProofId};
use super::steps::{inverse, way_in, way_out};
use crate::logic::{
    Derivation, Failure, Formula, Kind, Mode, Premises, ProofSystem, Rule, Sequent, Side, System,
};
use crate::search::budget::{KEEP, Stopped};
use crate::search::problem::Problem;

/// The place of a sequent in [`Builder::sequents`].
type SequentId = usize;

/// For each premise of a phase, whether its proof is an identity.
type Identities = SmallVec<[bool; 8]>;

/// The steps of one phase, with their sequents.
struct Plan {
    /// From the conclusion up to the focus.
    unfocused: Vec<(Rule, Sequent)>,
    focused: Branch,
}

enum Branch {
    Step(Rule, Sequent, Vec<Branch>),
    /// Which premise of the phase it is.
    Premise(usize, SequentId),
}

pub(super) struct Builder {
    system: Arc<ProofSystem>,
    sequents: Vec<Sequent>,
    numbers: FxHashMap<Labelled, SequentId>,
    plans: FxHashMap<(SequentId, usize, Identities), Rc<Plan>>,
    built: FxHashMap<(SequentId, ProofId), Derivation>,
}

impl Builder {
    pub(super) fn new(problem: &Problem) -> Self {
        let system = Arc::clone(problem.theory.calculus.system(System::Focused));
        let (sequents, numbers, plans, built) = Default::default();
        Self { system, sequents, numbers, plans, built }
    }

    pub(super) fn number(&mut self, sequent: Sequent) -> SequentId {
        *self.numbers.entry(Labelled(sequent)).or_insert_with_key(|Labelled(sequent)| {
            self.sequents.push(sequent.clone());
            self.sequents.len() - 1
        })
    }

    pub(super) fn derivation(
        &mut self,
        prover: &mut FocusedProver,
        goal: SequentId,
        proof: ProofId,
    ) -> Result<Derivation, Stopped> {
        let (phase, above) = (prover.proofs[proof].phase, prover.proofs[proof].above.clone());
        let key = (goal, phase, above.iter().map(|&part| prover.proofs[part].is_identity).collect());
        let plan = match self.plans.get(&key) {
            Some(known) => Rc::clone(known),
            None => {
                let plan = Rc::new(self.plan(goal, &prover.phases[phase], &key.2)?);
                prover.budget().spend((4 + plan.unfocused.len()) * 4 * KEEP)?;
                self.plans.insert(key, Rc::clone(&plan));
                plan
            }
        };
        prover.budget().spend(plan.unfocused.len() * KEEP)?;
        let top = self.branch(prover, &plan.focused, &above)?;
        Ok(plan.unfocused.iter().rev().try_fold(top, |premise, (rule, conclusion)| {
            self.system.conclude(rule.into(), conclusion.clone(), Premises::from_iter([premise]))
        })?)
    }

    fn branch(
        &mut self,
        prover: &mut FocusedProver,
        branch: &Branch,
        above: &[ProofId],
    ) -> Result<Derivation, Stopped> {
        prover.budget().spend(KEEP)?;
        match *branch {
            Branch::Step(ref rule, ref conclusion, ref branches) => {
                let mut premises = Premises::new();
                for branch in branches {
                    premises.push(self.branch(prover, branch, above)?);
                }
                Ok(self.system.conclude(rule.into(), conclusion.clone(), premises)?)
            }
            Branch::Premise(index, goal) => {
                if let Some(known) = self.built.get(&(goal, above[index])) {
                    return Ok(known.clone());
                }
                let derivation = self.derivation(prover, goal, above[index])?;
                self.built.insert((goal, above[index]), derivation.clone());
                Ok(derivation)
            }
        }
    }

    fn plan(&mut self, goal: SequentId, phase: &Phase, identities: &[bool]) -> Result<Plan, Failure> {
        let mut run = Run { system: &self.system, goal: self.sequents[goal].clone(), steps: Vec::new() };
        let mut contracted = Vec::new();
        if let Some(steps) = &phase.steps {
            steps.kinds().iter().try_for_each(|&kind| run.take(kind))?;
            let focus = run.goal.side(phase.side).clone();
            run.spread(&focus, phase.side, identities, &mut 0, &mut contracted)?;
            run.push(Kind::Focus(phase.side))?;
        }
        let Run { goal, steps: unfocused, .. } = run;
        let mut kept = (0..identities.len()).filter(|index| !contracted.contains(index));
        Ok(Plan { unfocused, focused: self.take_apart(goal, phase.side, &mut kept)? })
    }

    /// The steps above a sequent with a focus on `side`.
    fn take_apart(
        &mut self,
        goal: Sequent,
        side: Side,
        premises: &mut dyn Iterator<Item = usize>,
    ) -> Result<Branch, Failure> {
        let focus = goal.side(side).operands().first().ok_or(Failure::Refused)?;
        let kind = match focus.connective().filter(|_| goal.side(side.opposite()).is_structure()) {
            _ if loses_focus(&self.system, focus, side) => Kind::Defocus(side),
            Some(connective) => Kind::Logical(side, connective),
            None => Kind::FocusedAxiom(side),
        };
        let (rule, goals) = backwards(&self.system, kind, &goal)?;
        let mut branch = |above: Sequent| match above.map(|side| side.operators().has_focus()) {
            Sequent { left: true, .. } => self.take_apart(above, Side::Left, premises),
            Sequent { right: true, .. } => self.take_apart(above, Side::Right, premises),
            _ => Ok(Branch::Premise(premises.next().ok_or(Failure::Refused)?, self.number(above))),
        };
        Ok(Branch::Step(rule, goal, goals.into_iter().map(&mut branch).collect::<Result<_, _>>()?))
    }
}

/// Unfocused steps, taken backwards to `goal`.
struct Run<'a> {
    system: &'a ProofSystem,
    goal: Sequent,
    steps: Vec<(Rule, Sequent)>,
}

impl Run<'_> {
    fn push(&mut self, kind: Kind) -> Result<(), Failure> {
        if let Some((_, below)) = self.steps.pop_if(|(last, _)| inverse(last.name.kind) == Some(kind)) {
            self.goal = below;
            return Ok(());
        }
        let (rule, mut goals) = backwards(self.system, kind, &self.goal)?;
        let above = goals.pop().ok_or(Failure::Refused)?;
        self.steps.push((rule, std::mem::replace(&mut self.goal, above)));
        Ok(())
    }

    /// Takes a structural step, after turning the connectives that it moves into structure.
    fn take(&mut self, kind: Kind) -> Result<(), Failure> {
        let pattern = &self.system.rule(kind, Mode::UNMARKED)?.conclusion;
        for side in [Side::Left, Side::Right] {
            if let Some(connective) =
                self.goal.side(side).connective().filter(|_| pattern.side(side).is_structure())
            {
                self.push(Kind::Logical(side, connective))?;
            }
        }
        self.push(kind)
    }

    /// Makes the displayed side that faces `focus` a structure wherever `focus` will take it apart.
    /// `next` counts the premises of the phase, and those that fall to an axiom are `contracted`.
    fn spread(
        &mut self,
        focus: &Formula,
        side: Side,
        identities: &[bool],
        next: &mut usize,
        contracted: &mut Vec<usize>,
    ) -> Result<(), Failure> {
        let own = *next..*next + premise_count(self.system, focus, side);
        let facing = self.goal.side(side.opposite());
        let Some(connective) = focus.connective().filter(|_| !loses_focus(self.system, focus, side)) else {
            *next = own.end;
            return Ok(());
        };
        if facing == focus && identities[own.clone()].iter().all(|&is_identity| is_identity) {
            *next = own.end;
            contracted.extend(own);
            return Ok(());
        }
        if !facing.is_structure() {
            self.push(Kind::Logical(side.opposite(), connective))?;
        }
        for (index, (operand, &tonicity)) in
            focus.operands().iter().zip(connective.facts().operands).enumerate()
        {
            way_in(connective, index).try_for_each(|kind| self.push(kind))?;
            self.spread(operand, side.through(tonicity), identities, next, contracted)?;
            way_out(connective, index).try_for_each(|kind| self.push(kind))?;
        }
        Ok(())
    }
}

fn backwards(
    system: &ProofSystem,
    kind: Kind,
    goal: &Sequent,
) -> Result<(Rule, SmallVec<[Sequent; 2]>), Failure> {
    let rule = system.rule(kind, Mode::UNMARKED)?;
    Ok((Arc::clone(rule), system.premises_for(rule, &[], goal).ok_or(Failure::Refused)?))
}

fn loses_focus(system: &ProofSystem, formula: &Formula, side: Side) -> bool {
    system.is_positive(formula) == (side == Side::Left)
}

/// How many unfocused premises are left when a formula in focus is taken apart down to its atoms.
fn premise_count(system: &ProofSystem, formula: &Formula, side: Side) -> usize {
    if loses_focus(system, formula, side) {
        return 1;
    }
    let tonicities = formula.operator().map_or(&[][..], |operator| operator.tonicities());
    let parts = formula.operands().iter().zip(tonicities);
    parts.map(|(operand, &tonicity)| premise_count(system, operand, side.through(tonicity))).sum()
}

/// A sequent that is equal to another only if their formulas have the same words and features.
struct Labelled(Sequent);

impl PartialEq for Labelled {
    fn eq(&self, other: &Self) -> bool {
        fn same(one: &Formula, other: &Formula) -> bool {
            one.is(other)
                || (one.is_structure()
                    && one.operator() == other.operator()
                    && one.operands().iter().zip(other.operands()).all(|(one, other)| same(one, other)))
        }
        same(&self.0.left, &other.0.left) && same(&self.0.right, &other.0.right)
    }
}

impl Eq for Labelled {}

impl Hash for Labelled {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}
