//! The closed instances that are not true in the model that a solution suggests. Unification
//! overlooks what equations imply, and these make up for that.

use rustc_hash::FxHashSet;

use super::congruence::Classes;
use super::estimate::{Estimate, Member};
use super::instances::{Instances, Place, Selection};
use super::journal::Journal;
use super::patterns::PatternId;
use super::proposal::{Proposal, Queue};
use crate::entailment::budget::{Budget, OutOfSteps};
use crate::entailment::certificate::TermId;
use crate::entailment::formula::{Formula, Language, Map, Node};

/// What evaluating may cost in a round, beside a share for each instance. The rest is taken to be untrue.
const EVALUATION_STEPS: usize = 100_000;

/// One queue for each quantifier.
pub(super) fn exceptions(
    language: &Language,
    selection: &Selection,
    terms: &[PatternId],
    classes: &Classes,
    instances: &Instances<'_>,
    journal: &Journal<'_>,
    budget: &mut Budget,
) -> Result<Vec<Queue>, OutOfSteps> {
    let domains = domains(language, terms, classes, instances);
    budget.spend(2 * Budget::VISIT * (journal.consequences.terms.len() + selection.literals.len()))?;
    let estimate = Estimate::new(language, domains, &selection.literals, classes, journal);
    let class = |term: PatternId| classes.of_pattern(term, &instances.patterns);
    let (mut queues, mut seen) = (Map::<Formula, Queue>::default(), FxHashSet::default());
    let mut allowance = (EVALUATION_STEPS + Budget::KEEP * instances.len()) as u64;
    for &place in &selection.closed_universals {
        let (quantifiers, values) = instances.path(place.within);
        let mut context: Vec<_> = values.iter().map(|&value| class(value)).collect();
        budget.spend(Budget::KEEP + context.len())?;
        if !seen.insert((place.quantifier, context.clone())) {
            continue;
        }
        let closed =
            instances.values_at(place).filter(|&value| instances.patterns.facts(value).variables == 0);
        let tried: FxHashSet<_> = closed.map(class).collect();
        budget.spend(Budget::VISIT * tried.len())?;
        let (mut proposal, before) = (Proposal { quantifiers, values }, budget.spent());
        budget.lend(allowance, |budget| {
            if !has_refutable_instance(place, &tried, &mut context, &estimate, language, budget) {
                extend(&mut proposal, place, &tried, &mut context, &estimate, language, budget)
            }
        });
        allowance = allowance.saturating_sub(budget.spent() - before);
        queues.entry(place.quantifier).or_default().offer(proposal, instances, budget)?;
    }
    Ok(queues.into_values().collect())
}

/// Whether a universal over further witnesses is already false at a value that was tried. What lies within that
/// instance then comes first, or the witnesses would be tried in every order.
fn has_refutable_instance(
    place: Place,
    tried: &FxHashSet<TermId>,
    context: &mut Vec<TermId>,
    estimate: &Estimate<'_>,
    language: &Language,
    budget: &mut Budget,
) -> bool {
    let &Node::Forall { body, .. } = language.node(place.quantifier.node) else { return false };
    let (false, Node::And(parts)) = (body.is_positive, language.node(body.node)) else { return false };
    parts.iter().any(|part| !part.is_positive && matches!(language.node(part.node), Node::Equal(_)))
        && tried.iter().any(|&class| estimate.truth_at(class, body, context, budget) == Some(false))
}

/// Adds the smallest untried value at which a universal is not true, and likewise for those right within it.
fn extend(
    proposal: &mut Proposal,
    place: Place,
    tried: &FxHashSet<TermId>,
    context: &mut Vec<TermId>,
    estimate: &Estimate<'_>,
    language: &Language,
    budget: &mut Budget,
) {
    let (mut quantifier, mut tried) = (place.quantifier, Some(tried));
    while let (true, &Node::Forall { sort, body, .. } | &Node::AllBut { sort, body, .. }) =
        (quantifier.is_positive, language.node(quantifier.node))
    {
        let mut untried = estimate.domains[sort.0]
            .iter()
            .filter(|own| tried.is_none_or(|tried| !tried.contains(&own.class)));
        let Some(member) =
            untried.find(|member| estimate.truth_at(member.class, body, context, budget) != Some(true))
        else {
            return;
        };
        context.push(member.class);
        proposal.quantifiers.push(quantifier);
        proposal.values.push(member.term);
        (quantifier, tried) = (body, None);
    }
}

/// By sort, the classes of `terms`.
fn domains(
    language: &Language,
    terms: &[PatternId],
    classes: &Classes,
    instances: &Instances<'_>,
) -> Vec<Vec<Member>> {
    let (mut domains, mut seen) = (vec![Vec::new(); language.sorts.len()], FxHashSet::default());
    for &term in terms {
        let class = classes.of_pattern(term, &instances.patterns);
        domains[instances.sort(term).0].extend(seen.insert(class).then_some(Member { class, term }));
    }
    domains
}
