//! The Curry–Howard reading of proofs: a slash is a function, a product a pair, and ◇ and □ change nothing.

use super::instance::Instance;
use super::term::{Binder, Term};
use super::value::{Exhausted, Machine, Outcome, Value};
use crate::logic::Connective::{Box, Diamond, Over, Product, Under};
use crate::logic::{Derivation, Formula, Kind, Operator, Side};

/// What a proof without lemmas or hypotheses makes of `x`, the meaning of its antecedent. The proof is
/// algebraic, or a natural deduction, or Gentzen's. A λ over a named hypothesis takes that name if it is
/// among `names`.
pub(crate) fn run<'a>(
    m: &'a Machine,
    proof: &'a Derivation,
    x: Value<'a>,
    names: &'a [Binder],
) -> Outcome<'a> {
    m.step(|| clause(m, proof, x, names))
}

/// `λx. run proof x`, normalised.
pub(crate) fn term(proof: &Derivation) -> Result<Term, Exhausted> {
    let m = &Machine::default();
    m.quote(m.function(move |x| run(m, proof, x, &[])))
}

fn clause<'a>(m: &'a Machine, proof: &'a Derivation, x: Value<'a>, names: &'a [Binder]) -> Outcome<'a> {
    let premise = move |index: usize, x| run(m, &proof.premises()[index], x, names);
    let (f, g) = (move |x| premise(0, x), move |x| premise(1, x));
    let at_hole = |change: &dyn Fn(Value<'a>) -> Outcome<'a>| {
        changed(m, &proof.conclusion().left, proof.hole(), x, change)
    };
    let binder = |side: u8| {
        let name = proof.premises()[0].conclusion().left.part(&[side]).and_then(Formula::hypothesis);
        let is_named = |own: &&Binder| matches!(own, Binder::Named(own) if Some(own) == name);
        names.iter().find(is_named).unwrap_or(&Binder::Unnamed)
    };
    let rule = proof.rule().expect("lemmas are expanded, and a proof with hypotheses has no reading");
    let [a, b] = m.split(x);
    match rule.name.kind {
        Kind::Axiom | Kind::Identity => Ok(x),
        Kind::Elimination(Over) => m.apply(f(a)?, g(b)?),
        Kind::Elimination(Under) => m.apply(g(b)?, f(a)?),
        Kind::Residuation(Over, _) => m.apply(f(a)?, b),
        Kind::Residuation(Under, _) => m.apply(f(b)?, a),
        Kind::Introduction(Over) | Kind::Logical(Side::Right, Over) | Kind::Residuation(_, Over) => {
            Ok(m.named_function(binder(1), move |y| f(m.pair(x, y))))
        }
        Kind::Introduction(Under) | Kind::Logical(Side::Right, Under) | Kind::Residuation(_, Under) => {
            Ok(m.named_function(binder(0), move |y| f(m.pair(y, x))))
        }
        Kind::Introduction(Product) | Kind::Logical(Side::Right, Product) | Kind::Monotonicity(Product) => {
            Ok(m.pair(f(a)?, g(b)?))
        }
        Kind::Monotonicity(Over) => Ok(m.function(move |y| f(m.apply(x, g(y)?)?))),
        Kind::Monotonicity(Under) => Ok(m.function(move |y| g(m.apply(x, f(y)?)?))),
        Kind::Cut | Kind::Elimination(Product | Diamond) => g(at_hole(&f)?),
        Kind::Logical(Side::Left, own @ (Over | Under)) => g(at_hole(&|pair| {
            let [first, second] = m.split(pair);
            if own == Over { m.apply(first, f(second)?) } else { m.apply(second, f(first)?) }
        })?),
        kind if kind.is_postulate() => f(at_hole(&|part| {
            let mut instance = Instance::new(m);
            instance.learn(&rule.conclusion.left, part);
            Ok(instance.of(&rule.premises[0].left))
        })?),
        Kind::Lexicon
        | Kind::Repetition
        | Kind::Logical(..)
        | Kind::Elimination(Box)
        | Kind::Introduction(_) => f(x),
        Kind::Residuation(..) | Kind::Monotonicity(_) => f(x),
        other => unreachable!("{other:?} has no direct meaning"),
    }
}

/// The meaning `x` of `structure`, with that of the part at `path` changed.
fn changed<'a>(
    m: &'a Machine,
    structure: &Formula,
    path: &[u8],
    x: Value<'a>,
    change: &dyn Fn(Value<'a>) -> Outcome<'a>,
) -> Outcome<'a> {
    let Some((&first, rest)) = path.split_first() else { return change(x) };
    let entered = &structure.operands()[usize::from(first)];
    if structure.operands().len() == 1 {
        return changed(m, entered, rest, x, change);
    }
    let mut parts = m.split(x);
    parts[usize::from(first)] = changed(m, entered, rest, parts[usize::from(first)], change)?;
    Ok(m.pair(parts[0], parts[1]))
}

/// The meaning of a structure whose leaves mean what `leaf` says.
pub(crate) fn of_structure<'a>(
    m: &'a Machine,
    structure: &Formula,
    leaf: &impl Fn(&Formula) -> Outcome<'a>,
) -> Outcome<'a> {
    match (structure.operator(), structure.operands()) {
        (Some(Operator::Structural(..)), [inner]) => of_structure(m, inner, leaf),
        (Some(Operator::Structural(..)), [left, right]) => {
            Ok(m.pair(of_structure(m, left, leaf)?, of_structure(m, right, leaf)?))
        }
        _ => leaf(structure),
    }
}
