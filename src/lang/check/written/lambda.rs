//! The λ rule as a family of schemas, one for each way from the scope to the gap.

use super::unification::{Open, OpenSequent};
use crate::logic::{
    Combinator, Domain, Formula, Operator, Path, RING, Sequent, Shape, abstracted, applied, joined,
};

/// The longest way to a gap that is tried among words whose brackets are open.
const MAX_OPEN_DEPTH: usize = 8;

/// The steps whose Δ lies at `gap` in `Γ[Δ]`.
#[derive(Clone, PartialEq, Eq)]
pub(super) struct Abstraction {
    pub(super) gap: Path,
    /// Whether it is the premise that has the λ.
    pub(super) raises: bool,
}

impl Abstraction {
    /// Its conclusion and its premise.
    pub(super) fn schema(&self) -> [Sequent; 2] {
        let variable = |name: String, domain| Formula::new(Shape::Metavariable(name.into(), domain));
        let moved = variable("Δ".into(), Domain::Structures);
        let plain = self.gap.iter().enumerate().rfold(moved.clone(), |inner, (depth, &side)| {
            let other = variable(format!("Δ{depth}"), Domain::Structures);
            Formula::compound(Operator::COMMA, if side == 0 { [inner, other] } else { [other, inner] })
        });
        let raised = Formula::compound(
            RING,
            [moved, abstracted(&plain, &self.gap).expect("the way crosses only commas")],
        );
        let sides = if self.raises { [plain, raised] } else { [raised, plain] };
        sides.map(|own| {
            Sequent::new(Formula::compound(Operator::CONTEXT, [own]), variable("C".into(), Domain::Formulas))
        })
    }
}

/// The steps that may give `goal`, from `line` if the premise is written, and whether those are all.
pub(super) fn candidates(goal: &OpenSequent, line: Option<&OpenSequent>) -> (Vec<Abstraction>, bool) {
    let (raising, are_all) = match line {
        Some(line) => (gaps_of_redexes(&line.left.formula()), true),
        None if goal.has_rows() => open_gaps(&goal.left),
        None => (gaps(&goal.left.formula()), true),
    };
    let lowering =
        gaps_of_redexes(&goal.left.formula()).into_iter().map(|gap| Abstraction { gap, raises: false });
    let mut all: Vec<Abstraction> = Vec::new();
    for own in lowering.chain(raising.into_iter().map(|gap| Abstraction { gap, raises: true })) {
        if !all.contains(&own) {
            all.push(own);
        }
    }
    (all, are_all)
}

fn parts(structure: &Formula) -> impl Iterator<Item = &Formula> {
    structure.places().into_iter().filter_map(|path| structure.part(&path))
}

fn gaps_of_redexes(structure: &Formula) -> Vec<Path> {
    let redexes = parts(structure).filter(|part| part.operator() == Some(RING));
    redexes.filter_map(|redex| Some(applied(&redex.operands()[1], &Combinator::I.formula())?.1)).collect()
}

fn gaps(structure: &Formula) -> Vec<Path> {
    parts(structure)
        .flat_map(|scope| scope.places().into_iter().filter(|gap| abstracted(scope, gap).is_some()))
        .collect()
}

fn open_gaps(structure: &Open) -> (Vec<Path>, bool) {
    let deepest = structure.width(true).map_or(usize::MAX, |width| width - 1);
    let longer = |paths: &Vec<Path>| {
        Some(paths.iter().flat_map(|path| [joined(path, &[0]), joined(path, &[1])]).collect())
    };
    let levels = std::iter::successors(Some(vec![Path::new()]), longer);
    (levels.take(1 + deepest.min(MAX_OPEN_DEPTH)).flatten().collect(), deepest <= MAX_OPEN_DEPTH)
}
