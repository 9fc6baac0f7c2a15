//! Proofs by the definitions: every parse, and on it every rule of Gentzen's calculus backwards.

use std::collections::BTreeSet;
use std::rc::Rc;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use crate::logic::{
    Connective, Formula, Kind, Label, LambdaStep, Link, Operator, ProofSystem, Sequent, System, Tonicity,
};
use crate::search::phrase::Phrase;
use crate::search::problem::Problem;

/// The labels of the entries, and the links.
pub(super) type Linking = (Vec<Option<Label>>, Vec<Link>);

pub(super) fn entries(antecedent: &Formula) -> Vec<Option<Label>> {
    antecedent.leaves().into_iter().map(|leaf| leaf.label().cloned()).collect()
}

pub(super) fn diamonds(structure: &Formula) -> usize {
    let inner = structure.operands().iter().map(diamonds).sum::<usize>();
    if structure.is_structure() { inner + usize::from(structure.operands().len() == 1) } else { 0 }
}

/// The antecedents that the phrase stands for, with up to `spare` external diamonds.
pub(super) fn antecedents(phrase: &Phrase, external: &[Operator], spare: usize) -> Vec<Formula> {
    parses(phrase, external, spare).into_iter().map(|(structure, _)| structure).collect()
}

/// Each with the diamonds that it leaves to spare.
type Parses = Vec<(Formula, usize)>;

fn parses(phrase: &Phrase, external: &[Operator], spare: usize) -> Parses {
    let of = |phrase: &Phrase, spare: usize| parses(phrase, external, spare);
    match phrase {
        Phrase::Word(entries) => entries.iter().map(|entry| (entry.formula.clone(), spare)).collect(),
        Phrase::Either(ways) => ways.iter().flat_map(|way| of(way, spare)).collect(),
        Phrase::Joined(operator, parts) => match &parts[..] {
            [left, right] => pairs(*operator, of(left, spare), |spare| of(right, spare)),
            _ => enclosed(*operator, of(&parts[0], spare)),
        },
        Phrase::Row(items) => rows(items, external, spare),
    }
}

fn rows(items: &[Phrase], external: &[Operator], spare: usize) -> Parses {
    let mut found = if let [only] = items { parses(only, external, spare) } else { Vec::new() };
    for &operator in external {
        if let Operator::Structural(Connective::Product, _) = operator {
            for (left, right) in (1..items.len()).map(|cut| items.split_at(cut)) {
                found.extend(pairs(operator, rows(left, external, spare), |spare| {
                    rows(right, external, spare)
                }));
            }
        } else if spare > 0 {
            found.extend(enclosed(operator, rows(items, external, spare - 1)));
        }
    }
    found
}

fn enclosed(operator: Operator, inner: Parses) -> Parses {
    inner.into_iter().map(|(inner, spare)| (Formula::compound(operator, [inner]), spare)).collect()
}

fn pairs(operator: Operator, lefts: Parses, rights: impl Fn(usize) -> Parses) -> Parses {
    let after = |(left, spare): (Formula, usize)| {
        rights(spare)
            .into_iter()
            .map(move |(right, spare)| (Formula::compound(operator, [left.clone(), right]), spare))
    };
    lefts.into_iter().flat_map(after).collect()
}

/// The proofs from these antecedents in which postulates add no more diamonds than are spared, unless
/// finding them takes too long.
pub(super) fn linkings(
    problem: &Problem,
    antecedents: &[Formula],
    spare: usize,
    patience: usize,
) -> Option<BTreeSet<Linking>> {
    let system = problem.theory.calculus.system(System::Gentzen);
    let mut search = Search { system, known: FxHashMap::default(), spare, patience };
    let mut found = BTreeSet::new();
    for antecedent in antecedents {
        let sequent = Sequent::new(antecedent.clone(), problem.goal.clone());
        for links in
            search.linkings(&sequent.linked(&[]))?.iter().filter(|links| sequent.clash(links).is_none())
        {
            found.insert((entries(&sequent.left), links.clone()));
        }
    }
    Some(found)
}

struct Search<'a> {
    system: &'a ProofSystem,
    known: FxHashMap<Sequent, Rc<BTreeSet<Vec<Link>>>>,
    spare: usize,
    patience: usize,
}

/// The name and the number of an atom of a linked sequent.
fn numbered(atom: &Formula) -> Option<(&str, usize)> {
    let (name, number) = atom.leaf_name()?.split_once('#')?;
    Some((name, number.parse().ok()?))
}

/// How much more often an atom occurs positively than negatively.
fn surplus(formula: &Formula, name: &str) -> i32 {
    let Some(operator) = formula.operator() else {
        return numbered(formula).is_some_and(|own| own.0 == name).into();
    };
    let signs = operator.tonicities().iter().map(|&tonicity| if tonicity == Tonicity::Up { 1 } else { -1 });
    formula.operands().iter().zip(signs).map(|(operand, sign)| sign * surplus(operand, name)).sum()
}

impl Search<'_> {
    fn linkings(&mut self, goal: &Sequent) -> Option<Rc<BTreeSet<Vec<Link>>>> {
        if let Some(known) = self.known.get(goal) {
            return Some(Rc::clone(known));
        }
        let mut found = BTreeSet::new();
        let is_balanced =
            ["a", "b"].iter().all(|name| surplus(&goal.left, name) == surplus(&goal.right, name));
        let rearranged = if is_balanced { self.rearranged(goal)? } else { IndexSet::new() };
        for goal in &rearranged {
            if let (Some((name, one)), Some((same, other))) = (numbered(&goal.left), numbered(&goal.right))
                && name == same
            {
                found.insert(vec![Link { first: one.min(other), second: one.max(other) }]);
            }
            for premises in self.premises(goal, |kind| matches!(kind, Kind::Logical(..))) {
                let mut joint = vec![Vec::new()];
                for premise in &premises {
                    let own = if joint.is_empty() { break } else { self.linkings(premise)? };
                    joint = joint
                        .iter()
                        .flat_map(|links| own.iter().map(move |more| [&links[..], more].concat()))
                        .collect();
                }
                joint.iter_mut().for_each(|links| links.sort_unstable());
                found.extend(joint);
            }
        }
        Some(Rc::clone(self.known.entry(goal.clone()).or_insert(Rc::new(found))))
    }

    fn premises(&self, goal: &Sequent, is_wanted: impl Fn(Kind) -> bool) -> Vec<Vec<Sequent>> {
        let places = goal.left.places();
        let mut found = Vec::new();
        for rule in self.system.rules.iter().filter(|rule| is_wanted(rule.name.kind)) {
            let holes =
                if rule.conclusion.left.operators().has_context() { &places[..] } else { &places[..1] };
            found.extend(
                holes.iter().filter_map(|hole| Some(self.system.premises_for(rule, hole, goal)?.to_vec())),
            );
        }
        found
    }

    /// All that the postulates make of a sequent. In NL_λ, a λ is made only for the next step to use it.
    fn rearranged(&mut self, goal: &Sequent) -> Option<IndexSet<Sequent>> {
        let mut found = IndexSet::from([goal.clone()]);
        if self.system.postulates(Kind::Combinator) {
            let mut normal = goal.left.clone();
            while let Some((_, reduced)) = { LambdaStep::all(&normal).find(|(step, _)| !step.raises) } {
                normal = reduced;
            }
            let steps = LambdaStep::all(&normal).map(|(_, raised)| raised);
            found.extend(steps.chain([normal.clone()]).map(|left| Sequent::new(left, goal.right.clone())));
            self.patience = self.patience.checked_sub(found.len())?;
            return Some(found);
        }
        for next in 0.. {
            let Some(sequent) = found.get_index(next) else { break };
            self.patience = self.patience.checked_sub(1)?;
            let premises = self.premises(sequent, Kind::is_postulate).into_iter().flatten();
            found.extend(
                premises.filter(|premise| diamonds(&premise.left) <= diamonds(&goal.left) + self.spare),
            );
        }
        Some(found)
    }
}
