//! One smallest proof for each way in which a sequent can contribute to a reading.
//!
//! Two proofs of a premise are interchangeable if their translations agree on the most general
//! arguments that the premise can be run on. Marks on its formulas say what is known about those:
//! which continuations a residuation below has built, and which words only return a result. With
//! the second, all that tells proofs apart is their linking and the order of their quantifiers.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::generic::Generic;
use super::orbit::{Exit, Goal, Orbit, Purpose};
use super::prover::{Choices, Prover, combinations};
use super::sketch::Sketch;
use crate::meaning::{Fingerprint, run};
use crate::search::budget::{Stopped, VISIT};

impl Prover {
    /// The distinct proofs of a marked goal, in the order in which they were first met.
    pub(super) fn distinct(&mut self, goal: Goal) -> Result<Rc<[Sketch]>, Stopped> {
        if let Some(known) = self.distinct.get(&goal) {
            return Ok(Rc::clone(known));
        }
        let proofs = self.in_orbit(goal, Purpose::Interpreting, |prover, orbit| {
            let mut open = Vec::new();
            for exit in &orbit.exits {
                if prover.are_derivable(&exit.premises)? {
                    let choices = exit.premises.iter().map(|&premise| prover.distinct(premise));
                    open.push((exit, choices.collect::<Result<_, _>>()?));
                }
            }
            prover.sift(orbit, &open)
        })?;
        self.distinct.insert(goal, Rc::clone(&proofs));
        Ok(proofs)
    }

    fn sift(&mut self, orbit: &Orbit, open: &[(&Exit, Choices)]) -> Result<Rc<[Sketch]>, Stopped> {
        let mut kept: Vec<Sketch> = Vec::new();
        let mut places: FxHashMap<Fingerprint, usize> = FxHashMap::default();
        let mut print = Fingerprint::default();
        for (exit, choices) in open {
            for premises in combinations(choices) {
                let before = self.sketches.len();
                let sketch = self.sketches.through(orbit, exit, &premises);
                // Proofs through one exit differ as their premises do, so a lone exit needs no test.
                if open.len() == 1 {
                    kept.push(sketch);
                } else {
                    self.fingerprint(orbit.members[0].goal, sketch, &mut print)?;
                    match places.get(&print) {
                        Some(&place) if self.sketches.size(sketch) < self.sketches.size(kept[place]) => {
                            kept[place] = sketch
                        }
                        Some(_) => self.sketches.truncate(before),
                        None => {
                            places.insert(print.clone(), kept.len());
                            kept.push(sketch);
                        }
                    }
                }
                self.budget.spend((self.sketches.len() - before) * VISIT)?;
            }
        }
        Ok(kept.into())
    }

    fn fingerprint(&mut self, goal: Goal, sketch: Sketch, print: &mut Fingerprint) -> Result<(), Stopped> {
        let machine = &self.machine;
        let mut generic = Generic::new(&self.arena, machine);
        let (value, continuation) = (generic.value(goal.left), generic.continuation(goal.right));
        let answer = run(machine, self.sketches.proof(sketch), value, continuation)?;
        machine.fingerprint(answer, generic.fresh(), print)?;
        self.budget.spend(self.machine.reset())
    }
}
