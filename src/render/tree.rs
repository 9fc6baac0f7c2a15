//! Derivations and rule schemas as they are drawn.

use std::sync::Arc;

use super::notation::{Mark, Piece, RuleLabel, Run};
use crate::lang::{Drawing, Treatment, gaps};
use crate::logic::{Derivation, Formula, Inference, Kind, Name, Rule, Sequent, Step, Style, System};
use crate::meaning::{Notation, Token};

/// A tree with more symbols than this, some thirty pages, is not drawn.
pub(super) const MAX_TREE_PIECES: usize = 60_000;

/// A line and all that stands above it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tree {
    /// Centred: a sequent, or a formula under its term. Fitting may break them further.
    pub(crate) lines: Vec<Run>,
    pub(crate) above: Above,
    pub(crate) premises: Vec<Tree>,
    pub(crate) constituent: Constituent,
    /// Present if it is to stand apart from the tree that it is in.
    pub(crate) name: Option<Piece>,
    /// Whether it is set as a table, with its leaves in one row on top. Its premises then are too.
    pub(crate) is_table: bool,
}

/// What a subtree is to a reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Constituent {
    /// Words of an atomic category.
    Saturated,
    /// Words of any other.
    Functor,
    /// It has hypotheses, or no words.
    Open,
}

impl Constituent {
    fn of(sequent: &Sequent) -> Self {
        match sequent.left.leaves().iter().all(|leaf| leaf.word().is_some()) {
            true if sequent.right.operands().is_empty() => Self::Saturated,
            true => Self::Functor,
            false => Self::Open,
        }
    }
}

/// What stands right above a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Above {
    /// A bar with a label to its right.
    Bar(Piece),
    /// A double bar labelled [`FOLDED`], for these residuations, from the top down. Without any, it is that of `by …`.
    DoubleBar(Vec<RuleLabel>),
    /// No bar and no premises, but a centred name: a hypothesis, a part, dots or an ellipsis.
    Name(Piece),
    /// In a table, a line without a label under the words that are its premise. Dots stand for steps that are not shown.
    Words { is_dotted: bool },
    /// The premise of a schema, or a leaf in Prawitz's style or in a table.
    Nothing,
}

/// The label of a double bar.
pub(crate) const FOLDED: Piece = Piece::Keyword("r");

/// Above a subtree that its author abbreviates.
const DOTS: Piece = Piece::Token(Token::Prefix('⋮'));

impl Above {
    /// What stands to the right of the bar, if there is one.
    pub(crate) fn label(&self) -> Option<&Piece> {
        match self {
            Self::Bar(label) => Some(label),
            Self::DoubleBar(rules) => (!rules.is_empty()).then_some(&FOLDED),
            Self::Name(_) | Self::Words { .. } | Self::Nothing => None,
        }
    }
}

impl Tree {
    pub(crate) fn new(lines: Vec<Run>, above: Above, premises: Vec<Self>) -> Self {
        Self { lines, above, premises, constituent: Constituent::Open, name: None, is_table: false }
    }

    /// With `fold`, two or more residuations in a row become one double bar. A derivation that is
    /// too large to draw becomes its conclusion under an ellipsis.
    pub(crate) fn of(drawing: &Drawing, fold: bool) -> Self {
        let mut drawer = Drawer { drawing, fold, steps: 0, room: MAX_TREE_PIECES, discharged: Vec::new() };
        drawer.tree(&drawing.derivation).unwrap_or_else(|| {
            Self::leaf(
                Run::sequent(drawing.derivation.conclusion(), drawing.style),
                Above::Name(Piece::Ellipsis),
            )
        })
    }

    pub(crate) fn schema(rule: &Rule, style: Style) -> Self {
        let style = Style { has_lambdas: false, associates: false, ..style };
        let leaf = |sequent: &Sequent, above| Self::leaf(Run::sequent(sequent, style), above);
        let premises = rule.premises.iter().map(|premise| leaf(premise, Above::Nothing)).collect();
        Self { premises, ..leaf(&rule.conclusion, Above::Bar(Piece::Rule(RuleLabel::new(rule, style)))) }
    }

    /// Whether steps or symbols had to be left out.
    pub(crate) fn is_abridged(&self) -> bool {
        self.above == Above::Name(Piece::Ellipsis)
            || self.lines.iter().any(Run::is_abridged)
            || self.premises.iter().any(Self::is_abridged)
    }

    /// Whether some step is marked as wrong.
    pub(crate) fn is_refused(&self) -> bool {
        matches!(self.above, Above::Bar(Piece::Wrong(_))) || self.premises.iter().any(Self::is_refused)
    }

    pub(crate) fn has_hole(&self) -> bool {
        matches!(&self.above, Above::Bar(Piece::Upright(name)) if &**name == "?")
            || self.premises.iter().any(Self::has_hole)
    }

    /// Whether it is a word or an axiom with at most two steps under it, which is too little to stand apart.
    pub(crate) fn is_lone_leaf(&self) -> bool {
        let chain = std::iter::successors(Some(self), |step| {
            step.premises.first().filter(|_| step.premises.len() == 1)
        });
        chain.take(3).any(|step| step.premises.is_empty())
    }

    /// What stays in its place when it stands apart under `name`.
    pub(crate) fn stub(&self, name: Piece) -> Self {
        match self.is_table {
            true => Self::under_words(name.into(), self.lines.clone(), true),
            false => Self::new(self.lines.clone(), Above::Name(name), Vec::new()),
        }
    }

    fn leaf(line: Run, above: Above) -> Self {
        Self::new(vec![line], above, Vec::new())
    }

    fn under_words(words: Run, lines: Vec<Run>, is_dotted: bool) -> Self {
        let words = Self { is_table: true, ..Self::leaf(words, Above::Nothing) };
        Self { is_table: true, ..Self::new(lines, Above::Words { is_dotted }, vec![words]) }
    }
}

struct Drawer<'a> {
    drawing: &'a Drawing,
    fold: bool,
    /// How many of the drawing's have been passed.
    steps: usize,
    room: usize,
    /// The hypotheses that steps have discharged so far. Each is numbered by its last place here.
    discharged: Vec<Name>,
}

impl Drawer<'_> {
    fn tree(&mut self, derivation: &Derivation) -> Option<Tree> {
        let inference = Inference::of(derivation, self.drawing.style);
        let (sequent, treatment) = (inference.conclusion, self.drawing.treatments.get(&self.steps));
        // An axiom gives the formula of a hypothesis. The conclusion must do without, as must dots and lemmas.
        let hides_leaves = treatment == Some(&Treatment::Abbreviated) || inference.last.kind().is_none();
        let antecedent = if self.steps == 0 || hides_leaves {
            sequent.left.clone()
        } else {
            self.with_bare_names(&sequent.left)
        };
        let lines = self.lines(&antecedent, &sequent.right, self.drawing.terms.get(self.steps));
        let is_swapped = self.drawing.swapped.contains(&self.steps);
        self.steps += 1;
        self.room = self.room.checked_sub(lines.iter().map(|line| line.0.len()).sum())?;
        let (mut tree, name) = match treatment {
            None => (self.step(derivation, &inference, lines)?, None),
            Some(Treatment::Named(name)) => (self.step(derivation, &inference, lines)?, Some(name)),
            Some(Treatment::Abbreviated) => (self.abbreviated(&inference, lines), None),
        };
        if is_swapped {
            tree.premises.reverse();
        }
        Some(Tree {
            constituent: Constituent::of(sequent),
            name: name.cloned().map(Piece::Hypothesis),
            is_table: self.drawing.is_table,
            ..tree
        })
    }

    fn step(&mut self, derivation: &Derivation, inference: &Inference<'_>, lines: Vec<Run>) -> Option<Tree> {
        let antecedent = &inference.conclusion.left;
        match inference.last.kind() {
            Some(Kind::Identity) if self.drawing.is_table => return Some(self.column(antecedent, lines)),
            Some(Kind::Identity) if self.drawing.is_prawitz => {
                return Some(self.assumption(antecedent, lines));
            }
            _ => {}
        }
        let (above, premises) = match inference.last.step() {
            Step::Hypothesis(name) => (Above::Name(Piece::Hypothesis(name.clone())), inference.premises),
            Step::Lemma(lemma) if lemma.is_elision() => (Above::DoubleBar(Vec::new()), inference.premises),
            _ => self
                .folded(derivation)
                .unwrap_or_else(|| (Above::Bar(self.label(inference)), inference.premises)),
        };
        let mut premises = premises.iter().map(|premise| self.tree(premise)).collect::<Option<_>>()?;
        if self.drawing.is_table {
            premises = self.with_leaves(inference, premises)?;
        }
        Some(Tree::new(lines, above, premises))
    }

    /// In a table and in Prawitz's style the words and the open hypotheses need a line of their own.
    fn abbreviated(&mut self, inference: &Inference<'_>, mut lines: Vec<Run>) -> Tree {
        let style = self.drawing.style;
        self.steps +=
            inference.premises.iter().map(|premise| Drawing::steps_of(premise, style)).sum::<usize>();
        if self.drawing.is_prawitz || self.drawing.is_table {
            let leaves = inference.conclusion.left.leaves().into_iter();
            let leaves: Vec<_> =
                leaves.map(|leaf| self.bracketed(leaf, self.antecedent_leaf(leaf)).0).collect();
            let words = Run(leaves.join(&Piece::Token(Token::Space)));
            if self.drawing.is_table {
                return Tree::under_words(words, lines, true);
            }
            lines.insert(0, words);
        }
        Tree::new(lines, Above::Name(DOTS), Vec::new())
    }

    /// Only a tree with terms shows the names of hypotheses.
    fn antecedent_leaf(&self, leaf: &Formula) -> Run {
        let is_bare = leaf.hypothesis().is_some() && self.drawing.terms.is_empty();
        Run::structure(&if is_bare { leaf.anonymous() } else { leaf.clone() }, self.drawing.style)
    }

    /// In a natural deduction, a hypothesis goes by its name as a word does, unless that name could be
    /// taken for a formula or for the variable of a λ.
    fn with_bare_names(&self, antecedent: &Formula) -> Formula {
        let Drawing { derivation, style, is_prawitz, .. } = self.drawing;
        if derivation.system().style != System::Natural || style.has_lambdas || *is_prawitz {
            return antecedent.clone();
        }
        let is_formula = |name: &Name| {
            let Sequent { left, right } = derivation.conclusion();
            [left, right].into_iter().flat_map(Formula::atoms).any(|atom| atom.leaf_name() == Some(name))
        };
        antecedent.map_leaves(&mut |leaf| match leaf.hypothesis() {
            Some(name) if !is_formula(name) => Formula::variable(name.clone()),
            _ => leaf.clone(),
        })
    }

    fn lines(&self, antecedent: &Formula, succedent: &Formula, term: Option<&Notation>) -> Vec<Run> {
        let Drawing { style, is_prawitz, is_table, .. } = *self.drawing;
        let mut typed: Vec<_> =
            term.map(Run::term).into_iter().chain([Run::structure(succedent, style)]).collect();
        if is_table {
            typed.reverse();
            return vec![with_colon(typed)];
        }
        if is_prawitz {
            return typed;
        }
        let mut line = Run::structure(antecedent, style);
        line.0.push(Piece::turnstile(true, style.symbolism));
        line.0.append(&mut with_colon(typed).0);
        vec![line]
    }

    /// In a table, a lemma or `by …` also stands under the categories that it takes from no premise.
    fn with_leaves(&self, inference: &Inference<'_>, premises: Vec<Tree>) -> Option<Vec<Tree>> {
        let (style, mut premises, mut row) = (self.drawing.style, premises.into_iter(), Vec::new());
        for gap in gaps(inference, style)? {
            row.extend(
                gap.iter().map(|leaf| self.column(leaf, vec![Run::structure(&leaf.anonymous(), style)])),
            );
            row.extend(premises.next());
        }
        Some(row)
    }

    /// A leaf of a table: a word over its category, or a formula alone.
    fn column(&self, leaf: &Formula, lines: Vec<Run>) -> Tree {
        match leaf.word() {
            Some(_) => Tree::under_words(Run::formula(leaf, self.drawing.style.symbolism), lines, false),
            None => Tree { is_table: true, ..Tree::new(lines, Above::Nothing, Vec::new()) },
        }
    }

    /// A leaf in Prawitz's style: a word over its formula, or a hypothesis, in brackets if it is discharged.
    fn assumption(&self, leaf: &Formula, lines: Vec<Run>) -> Tree {
        if leaf.word().is_some() {
            let word = Tree::leaf(Run::formula(leaf, self.drawing.style.symbolism), Above::Nothing);
            return Tree::new(
                lines,
                Above::Bar(Piece::of_keyword("Lex", self.drawing.style.symbolism)),
                vec![word],
            );
        }
        Tree::leaf(self.bracketed(leaf, with_colon(lines)), Above::Nothing)
    }

    fn bracketed(&self, hypothesis: &Formula, mut line: Run) -> Run {
        if let Some(place) = self.discharged.iter().rposition(|name| Some(name) == hypothesis.hypothesis()) {
            line.0.insert(0, Piece::Mark(Mark::OpenSquare));
            line.0
                .extend([Piece::Mark(Mark::CloseSquare), Piece::Superscript((place + 1).to_string().into())]);
        }
        line
    }

    fn label(&mut self, inference: &Inference<'_>) -> Piece {
        let (None, Some(rule)) = (inference.keyword(), inference.last.rule()) else {
            let symbolism = self.drawing.style.symbolism;
            let keyword = inference.keyword().map(|own| Piece::of_keyword(own, symbolism));
            return keyword.unwrap_or_else(|| Piece::of_step(inference.last.step(), symbolism));
        };
        let known = self.discharged.len();
        if let Some(premise) = inference.premises.last().filter(|_| self.drawing.is_prawitz) {
            let below = inference.last.conclusion().left.leaves();
            let above = premise.conclusion().left.leaves().into_iter().filter_map(Formula::hypothesis);
            self.discharged.extend(
                above.filter(|&name| below.iter().all(|leaf| leaf.hypothesis() != Some(name))).cloned(),
            );
        }
        Piece::Rule(RuleLabel {
            rule: Arc::clone(rule),
            style: self.drawing.style,
            discharges: known + 1..self.discharged.len() + 1,
        })
    }

    /// The double bar for the residuations that end `derivation`, and what stands above them.
    fn folded<'d>(&mut self, derivation: &'d Derivation) -> Option<(Above, &'d [Derivation])> {
        let (mut rules, mut top) = (Vec::new(), derivation);
        while let (true, Some(rule), [premise]) = (self.fold, top.rule(), top.premises())
            && matches!(rule.name.kind, Kind::Residuation(..))
        {
            rules.push(RuleLabel::new(rule, self.drawing.style));
            top = premise;
        }
        self.steps += 1 + rules.len().checked_sub(2)?;
        rules.reverse();
        Some((Above::DoubleBar(rules), std::slice::from_ref(top)))
    }
}

/// A formula, or a term and its formula, on one line.
pub(super) fn with_colon(lines: Vec<Run>) -> Run {
    Run(lines.into_iter().map(|line| line.0).collect::<Vec<_>>().join(&Piece::Token(Token::Infix(':'))))
}
