//! The readings of a forest. Parts of proofs that agree in what is asked for stand in
//! for one another, so that many proofs with few readings are quick.

use std::collections::hash_map::Entry;
use std::hash::Hash;

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::building::Builder;
use super::drafts::Draft;
use super::forest::{Inference, Node, Proof};
use super::linkings::Linkings;
use super::occurrences::At;
use super::setting::Setting;
use super::structures::{Shape, Structure, Structures};
use crate::logic::Derivation;
use crate::meaning::{Machine, Outcome, Term, direct};
use crate::search::budget::{KEEP, Stopped, VISIT};

/// If so many proofs of a node all differ, the others are not compared.
const SAMPLE: usize = 8;

/// The proofs of the phrase, without most of those with a part that has the same key as a smaller part
/// in its node.
fn distinct<K: Hash + Eq>(
    linkings: &Linkings,
    builder: &mut Builder<'_>,
    mut key: impl FnMut(&mut Builder<'_>, Proof) -> Result<Option<K>, Stopped>,
) -> Result<Vec<Proof>, Stopped> {
    let (forest, budget) = (&linkings.forest, builder.drafter.setting().budget);
    let mut lists: FxHashMap<Node, Vec<Proof>> = FxHashMap::default();
    for node in forest.below(linkings.root) {
        let mut list = Vec::new();
        for Inference { step, premises } in forest.inferences(node) {
            let count =
                premises.iter().fold(1, |count: usize, premise| count.saturating_mul(lists[premise].len()));
            budget.spend(count.saturating_mul(KEEP))?;
            for mut number in 0..count {
                let chosen = premises.iter().map(|premise| {
                    let options = &lists[premise];
                    let chosen = options[number % options.len()];
                    number /= options.len();
                    chosen
                });
                list.push(builder.proofs.add(*step, chosen.collect()));
            }
        }
        // Proofs come to agree where different steps meet.
        if forest.inferences(node).len() > 1 {
            list.sort_by_key(|&proof| builder.proofs.size(proof));
            let mut seen = IndexSet::<K, FxBuildHasher>::default();
            let mut kept = Vec::new();
            for (index, proof) in list.into_iter().enumerate() {
                let seem_distinct = index >= SAMPLE && kept.len() == index;
                if seem_distinct || key(builder, proof)?.is_none_or(|key| seen.insert(key)) {
                    kept.push(proof);
                }
            }
            list = kept;
        }
        lists.insert(node, list);
    }
    Ok(lists.remove(&linkings.root).unwrap_or_default())
}

struct Meanings<'a> {
    setting: &'a Setting<'a>,
    machine: Machine,
    /// For each hypothesis, a constant that no author can name.
    hypotheses: FxHashMap<At, Term>,
}

impl<'a> Meanings<'a> {
    fn new(setting: &'a Setting<'a>) -> Self {
        let hypotheses = setting.occurrences.iter().filter(|(at, _)| setting.occurrences.is_hypothesis(*at));
        let hypotheses = hypotheses.map(|(at, _)| (at, Term::Constant(format!("#{}", at.index()).into())));
        Self { setting, machine: Machine::default(), hypotheses: hypotheses.collect() }
    }

    fn of_antecedent(&self, structures: &Structures<'_>, antecedent: Structure) -> Outcome<'_> {
        let of = |part: Structure| self.of_antecedent(structures, part);
        match structures[antecedent].shape {
            Shape::Unary(_, inner) => of(inner),
            Shape::Binary(_, [left, right]) => Ok(self.machine.pair(of(left)?, of(right)?)),
            Shape::Leaf(at) => {
                let entry = self.setting.occurrences[at].entry.as_ref();
                let own = entry.and_then(|(_, entry)| entry.meaning.as_ref());
                self.machine.evaluate(own.unwrap_or_else(|| &self.hypotheses[&at]))
            }
            // Nothing looks at the meaning of a structural constant.
            _ => Ok(self.machine.identity()),
        }
    }

    /// Its antecedent has no parts.
    fn of_draft(&mut self, builder: &Builder<'_>, draft: &Draft) -> Result<Term, Stopped> {
        let antecedent = self.of_antecedent(&builder.drafter.rewriter.structures, draft.antecedent)?;
        let model = &self.setting.problem.theory.model;
        let term =
            self.machine.quote(direct::run(&self.machine, model, &draft.derivation, antecedent, &[])?)?;
        self.setting.budget.spend(self.machine.reset() + term.size() * 2 * VISIT)?;
        Ok(term)
    }

    /// There is none while a product or diamond waits for its elimination.
    fn of_proof(&mut self, builder: &mut Builder<'_>, proof: Proof) -> Result<Option<Term>, Stopped> {
        let (plans, structures) = (builder.plans(proof)?, &builder.drafter.rewriter.structures);
        let Some(plan) = plans.iter().position(|plan| !structures[plan.seed.structure].has_parts) else {
            return Ok(None);
        };
        let draft = builder.built(proof, plan)?.draft;
        self.of_draft(builder, &draft).map(Some)
    }
}

/// Adds each reading with its smallest derivation. Tells whether the slack was enough for that.
pub(super) fn add_readings(
    linkings: &Linkings,
    builder: &mut Builder<'_>,
    readings: &mut FxHashMap<Term, Derivation>,
) -> Result<bool, Stopped> {
    let mut meanings = Meanings::new(builder.drafter.setting());
    let proofs = distinct(linkings, builder, |builder, proof| meanings.of_proof(builder, proof))?;
    readings.reserve(proofs.len());
    for proof in proofs {
        let Some(draft) = builder.finished(proof)? else { return Ok(false) };
        match readings.entry(meanings.of_draft(builder, &draft)?) {
            Entry::Occupied(known) if known.get().size() <= draft.derivation.size() => {}
            place => drop(place.insert_entry(draft.derivation)),
        }
    }
    Ok(true)
}
