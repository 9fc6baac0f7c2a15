//! What the rest of a proof needs to know of a part: the antecedents that it can have.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::closure::{Closure, Seed};
use super::forest::Step;
use super::occurrences::At;
use super::rewriting::Rewriter;
use super::setting::Setting;
use super::structures::Structure;
use crate::search::budget::{KEEP, Stopped, VISIT};

/// A linking has one class, so that counting by classes counts each once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Class(u32);

impl Class {
    /// Nothing is known of its antecedents.
    pub(super) const UNKNOWN: Self = Self(0);
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Antecedents {
    /// All others are rewritten from these.
    seeds: SmallVec<[Structure; 2]>,
    /// Whether some may be missing.
    is_partial: bool,
}

/// Whether the linkings of a class prove the phrase.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Yes,
    No,
    Unsettled,
}

pub(super) struct Classes<'a> {
    rewriter: Rewriter<'a>,
    closure: Closure,
    all: IndexSet<Antecedents, FxBuildHasher>,
    discharged: FxHashMap<(At, Class), Option<Class>>,
    verdicts: FxHashMap<Class, Verdict>,
    /// Whether more slack might have found more.
    pub(super) is_cut_short: bool,
}

impl<'a> Classes<'a> {
    pub(super) fn new(setting: &'a Setting<'a>, slack: i32) -> Self {
        Self {
            rewriter: Rewriter::new(setting),
            closure: Closure::new(slack),
            all: [Antecedents { seeds: SmallVec::new(), is_partial: true }].into_iter().collect(),
            discharged: FxHashMap::default(),
            verdicts: FxHashMap::default(),
            is_cut_short: false,
        }
    }

    fn seeds(&self, class: Class) -> (SmallVec<[Seed; 2]>, bool) {
        let Antecedents { seeds, is_partial } = &self.all[class.0 as usize];
        (seeds.iter().map(|&structure| Seed { structure, cost: 0 }).collect(), *is_partial)
    }

    fn class(&mut self, structures: &[Structure], mut is_partial: bool) -> Result<Option<Class>, Stopped> {
        let mut seeds = SmallVec::new();
        for &structure in structures {
            let structure = self.rewriter.reduced(structure)?;
            if !self.rewriter.structures[structure].is_unsettled {
                seeds.extend(self.rewriter.packed(structure)?);
                continue;
            }
            for (seed, _) in self.closure.settling(&mut self.rewriter, &[Seed { structure, cost: 0 }])? {
                seeds.extend(self.rewriter.packed(seed.structure)?);
            }
            self.is_cut_short |= self.closure.is_cut_short;
            is_partial |= self.closure.is_cut_short;
        }
        seeds.sort();
        seeds.dedup();
        let size = seeds.len();
        let known = (is_partial || size > 0).then(|| self.all.insert_full(Antecedents { seeds, is_partial }));
        self.rewriter.structures.spend(size + if matches!(known, Some((_, true))) { KEEP } else { VISIT })?;
        Ok(known.map(|(index, _)| Class(index as u32)))
    }

    /// The class of a step's conclusion. There is none if the step cannot be taken.
    pub(super) fn after(&mut self, step: Step, premises: &[Class]) -> Result<Option<Class>, Stopped> {
        let structures = &mut self.rewriter.structures;
        let of = |class: &Class| &self.all[class.0 as usize];
        let mut made: SmallVec<[Structure; 4]> = SmallVec::new();
        match (step, premises) {
            (Step::Start(at), _) => made.push(structures.start(at)),
            (Step::Discharge(at), _) => return self.discharging(at, premises[0]),
            (Step::Combine(at) | Step::Hold(at), [left, right]) => {
                for &left in &of(left).seeds {
                    structures.spend(VISIT)?;
                    made.extend(of(right).seeds.iter().map(|&right| match step {
                        Step::Hold(_) => structures.holding(at, [left, right]),
                        _ => structures.combined(at, &[left, right]),
                    }));
                }
            }
            (Step::Combine(at), [inner]) => {
                made.extend(of(inner).seeds.iter().map(|&own| structures.combined(at, &[own])))
            }
            _ => return Ok(Some(premises[0])),
        }
        let is_partial =
            structures.setting.is_incomplete || premises.iter().any(|class| of(class).is_partial);
        self.class(&made, is_partial)
    }

    fn discharging(&mut self, at: At, premise: Class) -> Result<Option<Class>, Stopped> {
        if let Some(&known) = self.discharged.get(&(at, premise)) {
            return Ok(known);
        }
        let (seeds, is_partial) = self.seeds(premise);
        let found = self.closure.discharging(&mut self.rewriter, at, &seeds)?;
        self.is_cut_short |= self.closure.is_cut_short;
        let found: Vec<Structure> = found.into_iter().map(|(seed, _)| seed.structure).collect();
        let class = self.class(&found, is_partial || self.closure.is_cut_short)?;
        self.discharged.insert((at, premise), class);
        Ok(class)
    }

    pub(super) fn verdict(&mut self, class: Class) -> Result<Verdict, Stopped> {
        if let Some(&known) = self.verdicts.get(&class) {
            return Ok(known);
        }
        let (seeds, is_partial) = self.seeds(class);
        let verdict = if self.closure.fitting(&mut self.rewriter, &seeds)?.is_some() {
            Verdict::Yes
        } else {
            self.is_cut_short |= self.closure.is_cut_short;
            if is_partial || self.closure.is_cut_short { Verdict::Unsettled } else { Verdict::No }
        };
        self.verdicts.insert(class, verdict);
        Ok(verdict)
    }
}
