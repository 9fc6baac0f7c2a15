//! Which occurrences of atoms a derivation identifies.

use super::annotation::Label;
use super::construct::Failure;
use super::kernel::{Derivation, Formula, Sequent};

/// Two atoms of a sequent that a proof pairs off, by their places in [`Sequent::atoms`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Link {
    pub(crate) first: usize,
    pub(crate) second: usize,
}

/// A derivation in which each occurrence of an atom has a number that follows it upwards.
pub(super) struct Occurrences {
    /// The atoms of its conclusion have the first numbers.
    pub(super) numbered: Derivation,
    /// For each number, the least that axioms identify it with.
    pub(super) classes: Vec<usize>,
}

/// A structural constant that a rule brings in has no number. All those share a class, which has no features.
pub(super) fn class_of(leaf: &Formula, classes: &[usize]) -> usize {
    if leaf.label().is_none() { usize::MAX } else { classes[number_of(leaf)] }
}

fn number_of(atom: &Formula) -> usize {
    match atom.label() {
        Some(Label::Occurrence(number)) => *number as usize,
        _ => unreachable!("every atom of a numbered derivation has a number"),
    }
}

impl Occurrences {
    /// A lemma or a hypothesis identifies nothing.
    pub(super) fn of(derivation: &Derivation) -> Result<Self, Failure> {
        let mut count = 0;
        let mut number = |formula: &Formula| {
            formula.map_atoms(&mut |atom| {
                count += 1;
                atom.with_label(Some(Label::Occurrence(count - 1)))
            })
        };
        let goal = derivation.conclusion().map(&mut number);
        let numbered = derivation.reannotated(goal, &mut number)?;
        let mut classes: Vec<usize> = (0..count as usize).collect();
        identify(&numbered, &mut classes);
        for number in 0..classes.len() {
            classes[number] = classes[classes[number]];
        }
        Ok(Self { numbered, classes })
    }
}

/// Each number leads to a smaller one of its class, or to itself.
fn identify(numbered: &Derivation, classes: &mut [usize]) {
    numbered.premises().iter().for_each(|premise| identify(premise, classes));
    let mut join = |one: &Formula, other: &Formula| {
        for (one, other) in one.atoms().into_iter().zip(other.atoms()) {
            let [one, other] = [one, other].map(|atom| {
                let mut least = number_of(atom);
                while classes[least] != least {
                    least = classes[least];
                }
                least
            });
            classes[one.max(other)] = one.min(other);
        }
    };
    match numbered.rule() {
        Some(rule) if rule.name.kind.is_custom() => {
            let uses = numbered.uses();
            for own in uses.iter().filter(|own| own.pattern.domain().is_some()) {
                let first =
                    uses.iter().find(|other| other.pattern.variable_name() == own.pattern.variable_name());
                first.into_iter().for_each(|first| join(first.part, own.part));
            }
        }
        Some(rule) if rule.premises.is_empty() => {
            join(&numbered.conclusion().left, &numbered.conclusion().right)
        }
        _ => {}
    }
}

impl Derivation {
    /// The axiom links of a proof without lemmas, in any system, in order.
    pub(crate) fn links(&self) -> Result<Vec<Link>, Failure> {
        let classes = Occurrences::of(self)?.classes;
        let own = classes.into_iter().enumerate().take(self.conclusion().atoms().len());
        let mut links: Vec<Link> = own
            .filter(|(second, first)| first < second)
            .map(|(second, first)| Link { first, second })
            .collect();
        links.sort_unstable();
        Ok(links)
    }
}

impl Sequent {
    /// The sequent with an atom of its own for each link, so that all its proofs have these links.
    /// An atom's new name is its old one, `#` and a number.
    pub(crate) fn linked(&self, links: &[Link]) -> Self {
        let mut names: Vec<usize> = (0..self.atoms().len()).collect();
        links.iter().for_each(|link| names[link.second] = link.first);
        let mut names = names.into_iter();
        let mut rename = |atom: &Formula| {
            let name = format!("{}#{}", atom.leaf_name().map_or("", |name| name), names.next().unwrap_or(0));
            Formula::atom(name).annotated(atom.annotation().clone())
        };
        self.map(|side| side.map_atoms(&mut rename))
    }
}
