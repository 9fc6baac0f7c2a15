//! Derivations and rule schemas as they are drawn.

use super::notation::{Piece, Run};
use crate::logic::{Derivation, Family, Pattern, Rule, Sequent, Step};

/// A tree with more symbols than this, some thirty pages, is not drawn.
const MAX_TREE_PIECES: usize = 60_000;

/// A sequent and all that stands above it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    /// The sequent, centred. It has one line unless fitting broke it.
    pub(crate) lines: Vec<Run>,
    pub(crate) above: Above,
    pub(crate) premises: Vec<Tree>,
}

/// What stands right above a sequent.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Above {
    /// A bar with a label to its right.
    Bar(Piece),
    /// A double bar labelled [`FOLDED`], for these residuations, from the top down.
    DoubleBar(Vec<Rule>),
    /// No bar and no premises, but a centred name: a hypothesis, a part, or an ellipsis.
    Name(Piece),
    /// The premise of a schema.
    Nothing,
}

/// The label of a double bar.
pub(crate) const FOLDED: Piece = Piece::Keyword("r");

impl Above {
    /// What stands to the right of the bar, if there is one.
    pub(crate) fn label(&self) -> Option<&Piece> {
        match self {
            Self::Bar(label) => Some(label),
            Self::DoubleBar(_) => Some(&FOLDED),
            Self::Name(_) | Self::Nothing => None,
        }
    }
}

impl Tree {
    /// With `fold`, two or more residuations in a row become one double bar. A derivation that is
    /// too large to draw becomes its conclusion under an ellipsis.
    pub(crate) fn of(derivation: &Derivation, fold: bool) -> Self {
        Self::within(derivation, fold, &mut { MAX_TREE_PIECES })
            .unwrap_or_else(|| Self::leaf(derivation.conclusion(), Above::Name(Piece::Ellipsis)))
    }

    pub(crate) fn schema(rule: Rule) -> Self {
        let schema = rule.schema();
        let leaf = |sequent: &Sequent<Pattern>, above| Self::leaf(&sequent.map(Pattern::generic), above);
        let premises = schema.premises.iter().map(|premise| leaf(premise, Above::Nothing)).collect();
        Self { premises, ..leaf(&schema.conclusion, Above::Bar(Piece::Rule(rule))) }
    }

    /// Whether steps or symbols had to be left out.
    pub(crate) fn is_abridged(&self) -> bool {
        self.above == Above::Name(Piece::Ellipsis)
            || self.lines.iter().any(Run::is_abridged)
            || self.premises.iter().any(Self::is_abridged)
    }

    fn leaf(sequent: &Sequent, above: Above) -> Self {
        Self { lines: vec![Run::sequent(sequent)], above, premises: Vec::new() }
    }

    fn within(derivation: &Derivation, fold: bool, budget: &mut usize) -> Option<Self> {
        let (above, premises) = match derivation.step() {
            Step::Hypothesis(name) => (Above::Name(Piece::Hypothesis(name.clone())), derivation.premises()),
            step => (fold.then(|| folded(derivation)).flatten())
                .unwrap_or_else(|| (Above::Bar(Piece::of_step(step)), derivation.premises())),
        };
        let mut tree = Self::leaf(derivation.conclusion(), above);
        *budget = budget.checked_sub(tree.lines[0].0.len())?;
        tree.premises =
            premises.iter().map(|tree| Self::within(tree, fold, budget)).collect::<Option<_>>()?;
        Some(tree)
    }
}

/// The double bar for the residuations that end `derivation`, and what stands above them.
fn folded(derivation: &Derivation) -> Option<(Above, &[Derivation])> {
    let (mut rules, mut top) = (Vec::new(), derivation);
    while let (Step::Rule(rule), [premise]) = (top.step(), top.premises())
        && rule.schema().family == Family::Residuation
    {
        rules.push(*rule);
        top = premise;
    }
    rules.reverse();
    (rules.len() > 1).then(|| (Above::DoubleBar(rules), std::slice::from_ref(top)))
}
