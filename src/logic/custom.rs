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
    /// The formulas that a side of a rule names, from left to right: what is left without its structures and contexts.
    pub(crate) fn named_formulas(&self) -> Vec<&Self> {
        let mut found = Vec::new();
        self.collect_below(&|own| own.operator().is_some() && !own.operators().are_logical(), &mut found);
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

    /// `instance`, which is its premise `wanted`, with the words and names that come up from `goal`. They stay on
    /// the formulas that it only moves, and on no other.
    pub(super) fn carried(
        &self,
        wanted: &Sequent,
        instance: &Sequent,
        goal: &Sequent,
        holes: &[u8],
    ) -> Sequent {
        fn carry(
            pattern: &Formula,
            part: &Formula,
            holes: &[u8],
            label: &dyn Fn(&Formula) -> Option<Label>,
        ) -> Formula {
            let mut patterns = pattern.operands().iter();
            match pattern.shape() {
                Shape::Metavariable(_, Domain::Structures) => part.clone(),
                Shape::Compound(Operator::Context(letter), inner) => {
                    let hole = hole_of(holes, *letter);
                    part.part(hole).map_or_else(
                        || part.clone(),
                        |own| part.replaced(hole, carry(&inner[0], own, holes, label)),
                    )
                }
                Shape::Compound(Operator::Structural(..), _) => {
                    part.map_operands(|own| carry(patterns.next().unwrap_or(own), own, holes, label))
                }
                _ => {
                    label(pattern).map_or_else(|| part.unnamed(), |own| part.unnamed().with_label(Some(own)))
                }
            }
        }
        let mut below = Vec::new();
        collect(&self.conclusion.left, &goal.left, holes, &mut below);
        let label = |pattern: &Formula| {
            let labels = below.iter().filter(|own| own.pattern == pattern).filter_map(|own| own.part.label());
            let is_copied = wanted.left.named_formulas().iter().filter(|own| **own == pattern).count() > 1;
            labels
                .into_iter()
                .find(|own| matches!(own, Label::Word(..)) || own.names_leaf() && !is_copied)
                .cloned()
        };
        Sequent::new(carry(&wanted.left, &instance.left, holes, &label), instance.right.unnamed())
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
