//! Instances that a round may add.

use super::instances::Instances;
use super::patterns::PatternId;
use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::formula::{Formula, Set};

/// No instance is made of larger terms.
const MAX_TERM_SIZE: usize = 1_000_000;

/// Values for some nested quantifiers, from the outermost inwards.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Proposal {
    pub(super) quantifiers: Vec<Formula>,
    pub(super) values: Vec<PatternId>,
}

/// Proposals that compete with each other. None of them is an instance yet.
#[derive(Default)]
pub(super) struct Queue(Set<Proposal>);

impl Queue {
    pub(super) fn offer(
        &mut self,
        proposal: Proposal,
        instances: &Instances<'_>,
        budget: &mut Budget,
    ) -> Result<(), OutOfSteps> {
        budget.spend(Budget::VISIT * (4 + proposal.values.len()))?;
        if !instances.has_path(&proposal.quantifiers, &proposal.values) && self.0.insert(proposal) {
            budget.spend(Budget::KEEP)?;
        }
        Ok(())
    }
}

/// Adds the smallest proposals of each queue. It takes a fixed share of what there is, so that the rounds stay few.
pub(super) fn add_smallest(
    mut queues: Vec<Queue>,
    instances: &mut Instances<'_>,
    budget: &mut Budget,
) -> Result<(), OutOfSteps> {
    queues.retain(|queue| !queue.0.is_empty());
    let share = 4 + instances.len() / (8 * queues.len().max(1));
    for queue in queues {
        let size = |proposal: &Proposal| {
            let universal =
                proposal.values.iter().zip(&proposal.quantifiers).filter(|(_, own)| own.is_positive);
            universal.map(|(&value, _)| instances.patterns.facts(value).size).fold(0, usize::saturating_add)
        };
        let mut proposals: Vec<_> = queue.0.into_iter().map(|own| (size(&own), own)).collect();
        proposals.retain(|(size, _)| *size <= MAX_TERM_SIZE);
        proposals.sort_by_key(|(size, _)| *size);
        for (_, proposal) in proposals.iter().take(share) {
            budget.spend(Budget::KEEP * proposal.values.len())?;
            instances.add_path(&proposal.quantifiers, &proposal.values);
        }
    }
    Ok(())
}
