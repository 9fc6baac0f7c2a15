//! The symmetries ⋈ and ∞, on formulas and on proofs.

use std::sync::LazyLock;

use super::construct::{Failure, conclude};
use super::formula::{Formula, Sequent, Shape};
use super::kernel::{Derivation, Step};
use super::rule::{Pattern, Rule};

/// An involution that takes proofs to proofs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symmetry {
    /// ⋈: left and right change places within each formula.
    Mirror,
    /// ∞: so do the sides of the turnstile.
    Dual,
}

/// The rule that another turns into.
struct Image {
    rule: Rule,
    /// For each of its premises, the premise of the original that it comes from.
    sources: Vec<usize>,
}

impl Symmetry {
    pub(crate) fn formula(self, formula: &Formula) -> Formula {
        let Shape::Compound(connective, operands) = formula.shape() else { return formula.with_label(None) };
        let image = match self {
            Self::Mirror => connective.facts().mirror,
            Self::Dual => connective.facts().dual,
        };
        Formula::compound(image, operands.iter().rev().map(|operand| self.formula(operand)))
    }

    pub(crate) fn sequent(self, sequent: &Sequent) -> Sequent {
        let Sequent { left, right } = sequent.map(|side| self.formula(side));
        match self {
            Self::Mirror => Sequent::new(left, right),
            Self::Dual => Sequent::new(right, left),
        }
    }

    /// The image of a cut-free derivation without hypotheses. `goal` is the image of its
    /// conclusion, with whatever labels are wanted.
    pub(crate) fn derivation(self, derivation: &Derivation, goal: Sequent) -> Result<Derivation, Failure> {
        let rule = match derivation.step() {
            Step::Rule(rule) => *rule,
            Step::Identity => return conclude(Step::Identity, goal, Default::default()),
            _ => return Err(Failure::Refused),
        };
        let image = self.image(rule);
        let goals = image.rule.premises_for(&goal).ok_or(Failure::Refused)?;
        let premises = (image.sources.iter().zip(goals))
            .map(|(&source, goal)| self.derivation(&derivation.premises()[source], goal))
            .collect::<Result<_, _>>()?;
        conclude(Step::Rule(image.rule), goal, premises)
    }

    fn image(self, rule: Rule) -> &'static Image {
        static IMAGES: LazyLock<[Vec<Image>; 2]> = LazyLock::new(|| {
            [Symmetry::Mirror, Symmetry::Dual]
                .map(|symmetry| Rule::all().map(|rule| symmetry.find_image(rule)).collect())
        });
        &IMAGES[self as usize][rule as usize]
    }

    /// Reads the image off the table: the rule that leads from the images of the premises to the
    /// image of the conclusion.
    fn find_image(self, original: Rule) -> Image {
        let schema = original.schema();
        let reflect = |sequent: &Sequent<Pattern>| self.sequent(&sequent.map(Pattern::generic));
        let conclusion = reflect(&schema.conclusion);
        let premises: Vec<Sequent> = schema.premises.iter().map(reflect).collect();
        let as_image = |rule: Rule| {
            let goals = rule.premises_for(&conclusion)?;
            let sources = goals.iter().map(|goal| premises.iter().position(|premise| premise == goal));
            Some(Image { rule, sources: sources.collect::<Option<_>>()? })
        };
        Rule::all().find_map(as_image).expect("the table of rules is closed under both symmetries")
    }
}
