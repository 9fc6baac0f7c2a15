//! The ways in which the term of a sequent can begin.
//!
//! A distributivity that the formula in focus does not need can be left to a premise. So a structure
//! is rearranged from its root inwards, and only as deep as that formula looks.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::steps::{Steps, way_in};
use crate::logic::{Calculus, Connective, Formula, Kind, Sequent, Side};
use crate::search::algebraic::{Goal, Id, Prover, Purpose};
use crate::search::budget::{KEEP, Stopped, VISIT};

/// All the steps of a proof from one sequent up to the next unfocused ones, which are derivable.
#[derive(Clone)]
pub(super) struct Phase {
    /// What displays the formula, and fits the other side to it. `None` if it is in focus already.
    pub(super) steps: Option<Steps>,
    pub(super) side: Side,
    pub(super) focus: Id,
    pub(super) ends: Ends,
}

/// Where the branches of a phase end, from left to right in its formula.
#[derive(Clone, Default)]
pub(super) struct Ends {
    /// What stands against the focus in each axiom.
    pub(super) axioms: SmallVec<[Id; 4]>,
    pub(super) premises: SmallVec<[Goal; 2]>,
}

/// A structure that distributivities lead to, with the way there.
type Arrangement = (Id, Steps);

pub(super) struct Phases {
    /// Focusing changes no verdict, so this prover tells which premises are derivable.
    pub(super) algebraic: Prover,
    negative_atoms: Vec<Id>,
    arrangements: FxHashMap<(Id, Side), Rc<[Arrangement]>>,
}

impl Phases {
    pub(super) fn new(calculus: &Calculus, budget: u64) -> Self {
        let mut algebraic = Prover::new(calculus, budget);
        let names = calculus.definition().negative_atoms.iter();
        let negative_atoms = names.map(|name| algebraic.arena.intern(&Formula::atom(name.clone()))).collect();
        Self { algebraic, negative_atoms, arrangements: FxHashMap::default() }
    }

    /// The side on which a formula cannot be in focus: the left for a positive one.
    fn home(&self, formula: Id) -> Side {
        let arena = &self.algebraic.arena;
        match arena[formula].connective {
            Some(connective) => connective.facts().home,
            None if self.negative_atoms.contains(&arena.atom(formula)) => Side::Right,
            None => Side::Left,
        }
    }

    /// Those of an unfocused sequent, the nearer formulas first.
    pub(super) fn of(&mut self, goal: Goal) -> Result<Vec<Phase>, Stopped> {
        let Prover { arena, budget, .. } = &mut self.algebraic;
        let orbit = arena.orbit(goal, Purpose::Counting, false, budget)?;
        let mut phases = Vec::new();
        for (index, member) in orbit.members.iter().enumerate() {
            for side in [Side::Left, Side::Right] {
                let focus = *member.goal.side(side);
                if self.home(focus) == side {
                    continue;
                }
                for (fitting, ends) in self.fits(member.goal, side)? {
                    if self.algebraic.are_derivable(&ends.premises)? {
                        let descent: Vec<Kind> = orbit.descent(index).collect();
                        let steps = Steps::default().then(descent.into_iter().rev());
                        let steps = steps.then(fitting.kinds().iter().copied());
                        self.algebraic.budget.spend(4 * KEEP + steps.kinds().len())?;
                        phases.push(Phase { steps: Some(steps), side, focus, ends });
                    }
                }
            }
        }
        Ok(phases)
    }

    /// The one phase of `written`, which has a focus on `side` and erases to `goal`.
    pub(super) fn in_focus(
        &mut self,
        written: &Sequent,
        goal: Goal,
        side: Side,
    ) -> Result<Option<Phase>, Stopped> {
        let mut ends = Ends::default();
        let is_open = self.fits_as_written(written.side(side.opposite()), goal, side, &mut ends)
            && self.algebraic.are_derivable(&ends.premises)?;
        Ok(is_open.then(|| Phase { steps: None, side, focus: *goal.side(side), ends }))
    }

    /// Under a focus, no formula turns into structure and no structure moves.
    fn fits_as_written(&self, structure: &Formula, goal: Goal, side: Side, ends: &mut Ends) -> bool {
        let arena = &self.algebraic.arena;
        let (focus, other) = (&arena[*goal.side(side)], &arena[*goal.side(side.opposite())]);
        if self.home(*goal.side(side)) == side {
            ends.premises.push(goal);
            return true;
        }
        let Some(connective) = focus.connective.filter(|_| structure.is_structure()) else {
            ends.axioms.push(*goal.side(side.opposite()));
            return focus.plain == other.plain;
        };
        other.connective == focus.connective
            && (self.operands(goal, side, connective).zip(structure.operands()))
                .all(|((goal, side), part)| self.fits_as_written(part, goal, side, ends))
    }

    /// The premises of the rule for the connective that both sides have, each with the side of its focus.
    fn operands(
        &self,
        goal: Goal,
        side: Side,
        connective: Connective,
    ) -> impl Iterator<Item = (Goal, Side)> + use<> {
        let parts = goal.map(|&whole| self.algebraic.arena[whole].operands);
        connective.facts().operands.iter().enumerate().map(move |(index, &tonicity)| {
            let inner = side.through(tonicity);
            (facing(inner, parts.side(side)[index], parts.side(side.opposite())[index]), inner)
        })
    }

    /// Each way to fit the other side of `goal` to a focus on `side`.
    fn fits(&mut self, goal: Goal, side: Side) -> Result<Vec<(Steps, Ends)>, Stopped> {
        let (focus, structure) = (*goal.side(side), *goal.side(side.opposite()));
        let arena = &self.algebraic.arena;
        let mut ends = Ends::default();
        match arena[focus].connective {
            _ if self.home(focus) == side => ends.premises.push(goal),
            None if arena[focus].plain == arena[structure].plain => ends.axioms.push(structure),
            None => return Ok(Vec::new()),
            Some(connective) => {
                let mut found = Vec::new();
                for (arranged, steps) in self.arrangements(structure, side.opposite())?.iter() {
                    self.algebraic.budget.spend(VISIT)?;
                    if self.algebraic.arena[*arranged].connective == Some(connective) {
                        found.extend(self.fits_operands(
                            facing(side, focus, *arranged),
                            side,
                            connective,
                            steps,
                        )?);
                    }
                }
                return Ok(found);
            }
        }
        Ok(vec![(Steps::default(), ends)])
    }

    fn fits_operands(
        &mut self,
        goal: Goal,
        side: Side,
        connective: Connective,
        before: &Steps,
    ) -> Result<Vec<(Steps, Ends)>, Stopped> {
        if !self.operands(goal, side, connective).all(|(premise, _)| self.algebraic.arena.balances(premise)) {
            return Ok(Vec::new());
        }
        let mut found = vec![(before.clone(), Ends::default())];
        for (index, (premise, side)) in self.operands(goal, side, connective).enumerate() {
            let options = self.fits(premise, side)?;
            self.algebraic.budget.spend((found.len() * options.len()) * KEEP)?;
            let pairs =
                found.iter().flat_map(|known| options.iter().map(move |option| (known.clone(), option)));
            found = pairs
                .map(|((steps, mut ends), (inner, more))| {
                    ends.axioms.extend_from_slice(&more.axioms);
                    ends.premises.extend_from_slice(&more.premises);
                    (steps.then_within(connective, index, inner), ends)
                })
                .collect();
        }
        Ok(found)
    }

    /// `structure` itself, and what it can turn into by a distributivity at its root.
    fn arrangements(&mut self, structure: Id, side: Side) -> Result<Rc<[Arrangement]>, Stopped> {
        let mut found = vec![(structure, Steps::default())];
        if !self.algebraic.may_distribute(&[structure]) {
            return Ok(found.into());
        }
        if let Some(known) = self.arrangements.get(&(structure, side)) {
            return Ok(Rc::clone(known));
        }
        let mut seen = FxHashSet::from_iter([structure]);
        let mut next = 0;
        while let Some((current, before)) = found.get(next).cloned() {
            let known = self.algebraic.arena.len();
            for (arranged, steps) in self.distributed(current, side)? {
                self.algebraic.budget.spend(KEEP + (before.kinds().len() + steps.kinds().len()))?;
                if seen.insert(arranged) {
                    found.push((arranged, before.clone().then(steps.kinds().iter().copied())));
                }
            }
            self.algebraic.budget.spend((self.algebraic.arena.len() - known) * KEEP)?;
            next += 1;
        }
        let found: Rc<[Arrangement]> = found.into();
        self.arrangements.insert((structure, side), Rc::clone(&found));
        Ok(found)
    }

    /// What one distributivity makes of the root of `structure` and an arrangement of an operand.
    fn distributed(&mut self, structure: Id, side: Side) -> Result<Vec<Arrangement>, Stopped> {
        let mut found = Vec::new();
        let is_structural = |own: &Connective| own.facts().home == side;
        let Some(root) = self.algebraic.arena[structure].connective.filter(is_structural) else {
            return Ok(found);
        };
        let hole = self.algebraic.arena.hole(Id::default());
        for (index, &tonicity) in root.facts().operands.iter().enumerate() {
            let inner = side.through(tonicity);
            let arena = &mut self.algebraic.arena;
            let Some(displayed) = arena.after(facing(side, structure, hole), way_in(root, index)) else {
                continue;
            };
            let rest = *displayed.side(inner.opposite());
            if !arena[rest].connective.is_some_and(is_residual) {
                continue;
            }
            for (operand, within) in self.arrangements(*displayed.side(inner), inner)?.iter() {
                if let Some((whole, last)) = self.distribute(facing(inner, *operand, rest), hole) {
                    let steps =
                        Steps::default().then(way_in(root, index)).then(within.kinds().iter().copied());
                    found.push((*whole.side(side), steps.then(last)));
                }
            }
        }
        Ok(found)
    }

    /// Applies the distributivity that fits `goal`, and displays `hole`, which is an operand of one side.
    fn distribute(&mut self, goal: Goal, hole: Id) -> Option<(Goal, Vec<Kind>)> {
        let arena = &mut self.algebraic.arena;
        let rule = Kind::Distributivity(arena[goal.left].connective?, arena[goal.right].connective?);
        let premise = arena.after(goal, [rule])?;
        let (connective, index) = [premise.left, premise.right].into_iter().find_map(|whole| {
            arena[whole].connective.zip(arena[whole].operands.iter().position(|&part| part == hole))
        })?;
        let steps = [rule].into_iter().chain(way_in(connective, index)).collect();
        Some((arena.after(premise, way_in(connective, index))?, steps))
    }
}

fn is_residual(connective: Connective) -> bool {
    use Connective::{LeftDifference, Over, RightDifference, Under};
    matches!(connective, Under | Over | LeftDifference | RightDifference)
}

/// The sequent with `own` on `side`.
fn facing(side: Side, own: Id, other: Id) -> Goal {
    if side == Side::Left { Sequent::new(own, other) } else { Sequent::new(other, own) }
}
