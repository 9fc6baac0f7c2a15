//! Which engine a table is for, and whether that decides it.

use crate::logic::{Domain, Formula, Kind, Operator, ProofSystem, Rule, RuleName, Schema, Sequent};
use crate::search::problem::Theory;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Direction {
    /// From the goal.
    Upward,
    /// From the words.
    Downward,
}

/// Why search may find a proof, but cannot tell that there is none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Obstacle {
    Rule(RuleName, Flaw),
    /// Any number of them may stand around each constituent.
    ExternalDiamonds,
}

/// What keeps a rule from the conditions of an engine.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    /// A premise has this variable more often than the conclusion.
    Copies(Formula),
    /// A premise has more connectives than the conclusion.
    Grows,
    /// It does more to its premises' antecedents than join them.
    Rearranges,
    /// Only the conclusion has this variable.
    MakesUp(Formula),
}

/// The rules that search takes as steps. The others change nothing that it tells apart.
pub(super) fn searched(system: &ProofSystem) -> impl Iterator<Item = &Rule> + Clone {
    let is_idle = |kind| {
        matches!(kind, Kind::Repetition | Kind::Lexicon)
            || kind == Kind::Association && system.is_silent(kind)
    };
    system
        .rules
        .iter()
        .filter(move |rule| !(is_idle(rule.name.kind) || rule.name.kind.is_custom() && rule.is_identity()))
}

fn variables(sequent: &Sequent) -> Vec<&Formula> {
    sequent.atoms().into_iter().filter(|own| own.variable_name().is_some()).collect()
}

fn connectives(formula: &Formula) -> usize {
    let own = formula.operator().and_then(Operator::connective).is_some();
    usize::from(own) + formula.operands().iter().map(connectives).sum::<usize>()
}

/// Without a flaw, only finitely many sequents lie above any goal.
fn upward_flaw(rule: &Schema) -> Option<Flaw> {
    let (below, weight) =
        (variables(&rule.conclusion), |own: &Sequent| connectives(&own.left) + connectives(&own.right));
    rule.premises.iter().find_map(|premise| {
        let (above, times) = (variables(premise), |all: &[&Formula], own: &Formula| {
            all.iter().filter(|other| **other == own).count()
        });
        let copied = above.iter().find(|own| times(&above, own) > times(&below, own));
        copied
            .map(|own| Flaw::Copies((*own).clone()))
            .or((weight(premise) > weight(&rule.conclusion)).then_some(Flaw::Grows))
    })
}

/// Without a flaw, what a structure derives follows from what its parts derive.
fn downward_flaw(rule: &Schema) -> Option<Flaw> {
    if rule.name.kind == Kind::Identity {
        return None;
    }
    let (left, joined) = (&rule.conclusion.left, rule.conclusion.left.leaves());
    let is_one_premise = |own: &&Formula| {
        own.domain() == Some(Domain::Structures)
            && rule.premises.iter().filter(|premise| premise.left == **own).count() == 1
    };
    let joins = joined.len() == rule.premises.len()
        && joined.iter().all(is_one_premise)
        && rule.premises.iter().all(|premise| joined.contains(&&premise.left))
        && !left.operators().has_context();
    let above: Vec<_> = rule.premises.iter().flat_map(variables).collect();
    let new = variables(&rule.conclusion).into_iter().find(|own| !above.contains(own));
    if joins { new.cloned().map(Flaw::MakesUp) } else { Some(Flaw::Rearranges) }
}

/// The engine for a system, and the rule that keeps it from deciding.
pub(super) fn direction(system: &ProofSystem) -> (Direction, Option<Obstacle>) {
    let flaws = |flaw: fn(&Schema) -> Option<Flaw>| -> Vec<_> {
        searched(system).filter_map(|rule| Some((&rule.name, flaw(rule)?))).collect()
    };
    let (upward, downward) = (flaws(upward_flaw), flaws(downward_flaw));
    let joins = system.style.is_one_sided() && downward.iter().all(|(_, flaw)| *flaw != Flaw::Rearranges);
    // The author's rules are to blame if the others meet a condition.
    let is_authors = |all: &[(&RuleName, Flaw)]| {
        all.iter().all(|(name, _)| matches!(name.kind, Kind::Own(_) | Kind::Postulate))
    };
    let blames_joining = system.style.is_one_sided()
        && is_authors(&downward)
        && (!is_authors(&upward) || downward.len() < upward.len());
    let (direction, mut blamed) = match () {
        () if upward.is_empty() => (Direction::Upward, upward),
        () if joins => (Direction::Downward, downward),
        () => (Direction::Upward, if blames_joining { downward } else { upward }),
    };
    blamed.sort_by_key(|(name, _)| !matches!(name.kind, Kind::Own(_)));
    (direction, blamed.into_iter().next().map(|(name, flaw)| Obstacle::Rule(name.clone(), flaw)))
}

pub(in crate::search) fn obstacle(theory: &Theory) -> Option<Obstacle> {
    let has_diamonds = theory.external_products().count() < theory.external.len();
    direction(theory.calculus.system(theory.system)).1.or(has_diamonds.then_some(Obstacle::ExternalDiamonds))
}
