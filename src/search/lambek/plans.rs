//! The fewest moves that make one linking a proof of the phrase.

use std::rc::Rc;

use super::closure::{Closure, Seed};
use super::forest::{Inference, Proof, Proofs, Step};
use super::rewriting::{Move, Rewriter};
use crate::search::budget::{KEEP, Stopped};

/// One antecedent that a proof can have, and how it comes by it.
#[derive(Clone)]
pub(super) struct Plan {
    pub(super) seed: Seed,
    /// Which plan each premise follows.
    pub(super) premises: [usize; 2],
    /// They come before a step that discharges, and after any other.
    pub(super) moves: Vec<Move>,
}

pub(super) struct Planner {
    pub(super) closure: Closure,
    /// By proof, the cheapest first.
    plans: Vec<Option<Rc<[Plan]>>>,
}

pub(super) fn seeds(plans: &[Plan]) -> Vec<Seed> {
    plans.iter().map(|plan| plan.seed).collect()
}

impl Planner {
    pub(super) fn new(slack: i32) -> Self {
        Self { closure: Closure::new(slack), plans: Vec::new() }
    }

    pub(super) fn plans(
        &mut self,
        rewriter: &mut Rewriter<'_>,
        proofs: &Proofs,
        proof: Proof,
    ) -> Result<Rc<[Plan]>, Stopped> {
        if let Some(Some(known)) = self.plans.get(proof.index()) {
            return Ok(Rc::clone(known));
        }
        let Inference { step, premises } = &proofs[proof];
        let mut plans_of =
            |index: usize| premises.get(index).map(|&own| self.plans(rewriter, proofs, own)).transpose();
        let plain =
            |structure, cost, premises| Plan { seed: Seed { structure, cost }, premises, moves: Vec::new() };
        let mut plans = Vec::new();
        match (*step, plans_of(0)?, plans_of(1)?) {
            (Step::Start(at), ..) => plans.push(plain(rewriter.structures.start(at), 0, [0; 2])),
            (Step::Discharge(at), Some(above), _) => {
                for (seed, state) in self.closure.discharging(rewriter, at, &seeds(&above))? {
                    let (premise, moves) = self.closure.way_to(rewriter, state);
                    plans.push(Plan { seed, premises: [premise, 0], moves });
                }
            }
            (Step::Combine(at), Some(above), None) => {
                for (index, Plan { seed, .. }) in above.iter().enumerate() {
                    plans.push(plain(
                        rewriter.structures.combined(at, &[seed.structure]),
                        seed.cost,
                        [index, 0],
                    ));
                }
            }
            (Step::Combine(at) | Step::Hold(at), Some(left), Some(right)) => {
                rewriter.structures.spend(KEEP * left.len() * right.len())?;
                for (first, second) in
                    (0..left.len()).flat_map(|first| (0..right.len()).map(move |own| (first, own)))
                {
                    let parts = [left[first].seed, right[second].seed];
                    let structure = match step {
                        Step::Hold(_) => rewriter.structures.holding(at, parts.map(|part| part.structure)),
                        _ => rewriter.structures.combined(at, &parts.map(|part| part.structure)),
                    };
                    plans.push(plain(structure, parts[0].cost + parts[1].cost, [first, second]));
                }
            }
            _ => unreachable!("a step has its premises"),
        }
        for index in 0..plans.len() {
            let structure = rewriter.reduced(plans[index].seed.structure)?;
            plans[index].seed.structure = structure;
            // An elimination is cheaper here than further down, as it may cancel an introduction.
            if let (Step::Combine(_), Some(elimination)) = (step, rewriter.elimination(structure)) {
                let seed = Seed { structure: rewriter.reduced(elimination.result)?, ..plans[index].seed };
                plans.push(Plan { seed, premises: plans[index].premises, moves: vec![elimination] });
            }
        }
        plans.sort_by_key(|plan| plan.seed.cost);
        if matches!(step, Step::Combine(_)) {
            plans = self.settled(rewriter, plans)?;
        }
        rewriter.structures.spend(plans.iter().map(|plan| KEEP + 4 * plan.moves.len()).sum())?;
        self.plans.resize(self.plans.len().max(proof.index() + 1), None);
        Ok(Rc::clone(self.plans[proof.index()].insert(plans.into())))
    }

    /// Carries plans on until their infixes are in place.
    fn settled(&mut self, rewriter: &mut Rewriter<'_>, plans: Vec<Plan>) -> Result<Vec<Plan>, Stopped> {
        if !plans.iter().any(|plan| rewriter.structures[plan.seed.structure].is_unsettled) {
            return Ok(plans);
        }
        let settled = self.closure.settling(rewriter, &seeds(&plans))?;
        let carried_on = |(seed, state): (Seed, usize)| {
            let (index, moves) = self.closure.way_to(rewriter, state);
            Plan { seed, premises: plans[index].premises, moves: [&plans[index].moves[..], &moves].concat() }
        };
        Ok(settled.into_iter().map(carried_on).collect())
    }
}
