//! Following the parts of a sequent through a step that is known only by its row.

use super::annotation::Label;
use super::connective::Operator;
use super::kernel::{Derivation, Domain, Formula, Schema, Sequent, Shape, hole_of};

/// A part of a rule, and what stands for it in one step.
#[derive(Clone, Copy)]
pub(crate) struct Use<'a> {
    pub(crate) pattern: &'a Formula,
    pub(crate) part: &'a Formula,
}

/// Each part of `pattern`, from the outside in.
fn collect<'a>(pattern: &'a Formula, part: &'a Formula, holes: &[u8], uses: &mut Vec<Use<'a>>) {
    uses.push(Use { pattern, part });
    if let Some(Operator::Context(letter)) = pattern.operator() {
        let inner = part.part(hole_of(holes, letter));
        return inner.into_iter().for_each(|inner| collect(&pattern.operands()[0], inner, holes, uses));
    }
    pattern
        .operands()
        .iter()
        .zip(part.operands())
        .for_each(|(pattern, part)| collect(pattern, part, holes, uses));
}

impl Formula {
    /// The formulas and the variables for structures in a side of a rule, from left to right.
    pub(crate) fn items(&self) -> Vec<&Self> {
        let mut found = Vec::new();
        self.collect_below(&|own| own.operator().is_some() && !own.operators().are_logical(), &mut found);
        found
    }

    /// The formulas among those.
    pub(crate) fn named_formulas(&self) -> Vec<&Self> {
        let mut found = self.items();
        found.retain(|own| own.domain() != Some(Domain::Structures));
        found
    }

    /// The same side of a rule, with each formula that it names changed.
    pub(crate) fn map_named(&self, change: &mut dyn FnMut(&Self) -> Self) -> Self {
        match self.domain() {
            Some(Domain::Structures) => self.clone(),
            _ if self.operators().are_logical() => change(self),
            _ => self.map_operands(|part| part.map_named(change)),
        }
    }
}

impl Schema {
    /// The conclusion, then the premises.
    pub(crate) fn sequents(&self) -> impl Iterator<Item = &Sequent> + Clone {
        [&self.conclusion].into_iter().chain(&self.premises)
    }

    /// Whether it is the axiom `A ⊢ A`, under whatever name.
    pub(crate) fn is_identity(&self) -> bool {
        let Sequent { left, right } = &self.conclusion;
        self.premises.is_empty() && left == right && left.domain() == Some(Domain::Formulas)
    }

    /// The sides of its sequents.
    pub(crate) fn sides(&self) -> impl Iterator<Item = &Formula> + Clone {
        self.sequents().flat_map(|own| [&own.left, &own.right])
    }

    /// Whether both have the same sequents, features and all.
    pub(crate) fn says_the_same(&self, other: &Self) -> bool {
        self.sequents().eq(other.sequents())
            && self.sides().zip(other.sides()).all(|(one, other)| one.has_features_of(other))
    }

    /// For each item in the antecedent of each premise, the place of the one in the conclusion that it is. Among
    /// equal ones, that is the one with its name; and those without names are taken in order.
    pub(crate) fn sources(&self) -> Vec<Vec<Option<usize>>> {
        let (below, mut earlier) = (self.conclusion.left.items(), Vec::new());
        let mut source = |item: &Formula| {
            let equal: Vec<usize> = (0..below.len()).filter(|&place| below[place] == item).collect();
            if equal.len() > 1 && item.hypothesis().is_some() {
                return equal.into_iter().find(|&place| below[place].hypothesis() == item.hypothesis());
            }
            let turn = earlier.iter().filter(|own| *own == item).count();
            earlier.push(item.clone());
            equal.into_iter().cycle().nth(turn)
        };
        self.premises.iter().map(|own| own.left.items().into_iter().map(&mut source).collect()).collect()
    }

    /// `instance`, which is its premise with this number, with the words and names that come up from `goal`. They
    /// stay on what it only moves, and on nothing else.
    pub(super) fn carried(&self, number: usize, instance: &Sequent, goal: &Sequent, holes: &[u8]) -> Sequent {
        let mut below = Vec::new();
        map_items(&self.conclusion.left, &goal.left, holes, &mut |_, part| {
            below.push(part.clone());
            part.clone()
        });
        let sources = self.sources().swap_remove(number);
        let mut next = sources.iter().copied();
        let left = map_items(&self.premises[number].left, &instance.left, holes, &mut |pattern, part| {
            let source = next.next().flatten();
            let lower = source.and_then(|place| below.get(place));
            if pattern.domain() == Some(Domain::Structures) {
                return lower.unwrap_or(part).clone();
            }
            let is_copied = sources.iter().filter(|own| **own == source).count() > 1;
            let label = lower.and_then(Formula::label);
            match label.filter(|own| matches!(own, Label::Word(..)) || own.names_leaf() && !is_copied) {
                Some(own) => part.unnamed().with_label(Some(own.clone())),
                None => part.unnamed(),
            }
        });
        Sequent::new(left, instance.right.unnamed())
    }
}

/// `part`, an instance of `pattern`, with what stands for each item changed.
fn map_items(
    pattern: &Formula,
    part: &Formula,
    holes: &[u8],
    change: &mut dyn FnMut(&Formula, &Formula) -> Formula,
) -> Formula {
    let mut patterns = pattern.operands().iter();
    match pattern.shape() {
        Shape::Compound(Operator::Context(letter), inner) => {
            let hole = hole_of(holes, *letter);
            part.part(hole).map_or_else(
                || part.clone(),
                |own| part.replaced(hole, map_items(&inner[0], own, holes, change)),
            )
        }
        Shape::Compound(Operator::Structural(..), _) => {
            part.map_operands(|own| map_items(patterns.next().unwrap_or(own), own, holes, change))
        }
        _ => change(pattern, part),
    }
}

impl Derivation {
    /// The variables, atoms and contexts of its last rule, in the order of [`Schema::sides`].
    pub(crate) fn parts(&self) -> Vec<Use<'_>> {
        let (mut uses, instances) =
            (Vec::new(), [self].into_iter().chain(self.premises()).map(Self::conclusion));
        for (pattern, instance) in self.rule().into_iter().flat_map(|rule| rule.sequents()).zip(instances) {
            collect(&pattern.left, &instance.left, self.hole(), &mut uses);
            collect(&pattern.right, &instance.right, self.hole(), &mut uses);
        }
        uses.retain(|own| matches!(own.pattern.operator(), None | Some(Operator::Context(_))));
        uses
    }

    /// The same without the contexts.
    pub(super) fn uses(&self) -> Vec<Use<'_>> {
        self.parts().into_iter().filter(|own| own.pattern.operator().is_none()).collect()
    }
}
