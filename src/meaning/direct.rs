//! The Curry–Howard reading of proofs: a slash is a function, a product a pair, and ◇ and □ change nothing.

use super::clause::{Clause, Parts, arities, changed};
use super::instance::Instance;
use super::model::Model;
use super::term::{Binder, Term};
use super::value::{Exhausted, Machine, Outcome, Value};
use crate::logic::Connective::{Box, Diamond, Over, Product, Under};
use crate::logic::{Derivation, Family, Formula, Kind, Operator, Schema, Side};

/// What a proof without lemmas or hypotheses makes of `x`, the meaning of its antecedent. The proof is
/// algebraic, or a natural deduction, or Gentzen's, and none of its rules is [termless](Model::termless). A λ over a named
/// hypothesis takes that name if it is among `names`.
pub(crate) fn run<'a>(
    m: &'a Machine,
    model: &'a Model,
    proof: &'a Derivation,
    x: Value<'a>,
    names: &'a [Binder],
) -> Outcome<'a> {
    let rule = proof.rule().expect("lemmas are expanded, and a proof with hypotheses has no reading");
    let premise = move |index: usize, x| run(m, model, &proof.premises()[index], x, names);
    let binder = |side: u8| {
        let name = proof.premises()[0].conclusion().left.part(&[side]).and_then(Formula::hypothesis);
        let is_named = |own: &&Binder| matches!(own, Binder::Named(own) if Some(own) == name);
        names.iter().find(is_named).unwrap_or(&Binder::Unnamed)
    };
    let antecedent = &proof.conclusion().left;
    m.step(|| {
        let Some(clause) = model.own_clause(rule) else {
            return step(
                m,
                rule,
                &|change| changed(m, antecedent, proof.hole(), x, change),
                x,
                premise,
                &binder,
            );
        };
        let parts = Parts::of(m, &rule.conclusion.left, antecedent, proof.hole(), x);
        let premise = move |index: usize, named: &'a [Value<'a>]| {
            premise(index, parts.joined(&rule.premises[index].left, &mut named.iter().copied())?)
        };
        clause.run(m, arities(rule), premise, parts.named.iter().copied())
    })
}

/// `λx. run proof x`, normalised.
pub(crate) fn term(proof: &Derivation, model: &Model) -> Result<Term, Exhausted> {
    let m = &Machine::default();
    m.quote(m.function(move |x| run(m, model, proof, x, &[])))
}

/// The clause of a rule of natural deduction or Gentzen's calculus, if it has one.
pub(crate) fn clause(rule: &Schema, model: &Model) -> Result<Option<Clause>, Exhausted> {
    fn whole<'a>(
        m: &'a Machine,
        pattern: &Formula,
        named: &mut dyn Iterator<Item = &Value<'a>>,
    ) -> Value<'a> {
        match pattern.operands() {
            _ if pattern.named_formulas() == [pattern] => {
                *named.next().expect("each named formula has a meaning")
            }
            [inner] => whole(m, inner, named),
            [left, right] => m.pair(whole(m, left, named), whole(m, right, named)),
            _ => m.identity(),
        }
    }
    if let Kind::Own(_) = rule.name.kind {
        return Ok(model.own_clause(rule).cloned());
    }
    // The rule is run on its own sequents, in which each context is just its hole.
    let m = &Machine::default();
    let body = move |premises, named| {
        let (premises, named): (&[Value<'_>], &[Value<'_>]) = (premises, named);
        let x = whole(m, &rule.conclusion.left, &mut named.iter());
        let premise = move |index: usize, x| {
            let left = &rule.premises[index].left;
            let pattern = if left.operators().has_context() { &left.operands()[0] } else { left };
            let named = Parts::of(m, pattern, pattern, &[], x).named;
            named.iter().try_fold(premises[index], |function, own| m.apply(function, *own))
        };
        step(m, rule, &|change| change(x), x, premise, &|_| &Binder::Unnamed)
    };
    Clause::of(m, rule, body).map(Some)
}

/// A change to the meaning of what stands in the hole of a context.
type Change<'c, 'a> = &'c dyn Fn(Value<'a>) -> Outcome<'a>;

/// One step by a rule that is built in. `at_hole` gives `x` with such a change.
#[inline]
fn step<'a>(
    m: &'a Machine,
    rule: &'a Schema,
    at_hole: &dyn Fn(Change<'_, 'a>) -> Outcome<'a>,
    x: Value<'a>,
    premise: impl Fn(usize, Value<'a>) -> Outcome<'a> + Copy + 'a,
    binder: &dyn Fn(u8) -> &'a Binder,
) -> Outcome<'a> {
    let (f, g) = (move |x| premise(0, x), move |x| premise(1, x));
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
        Kind::Combinatory(own) if own.family == Family::Raising => Ok(m.offer(f(x)?)),
        Kind::Combinatory(own) if own.is_forward => combined(m, own.family, f(a)?, g(b)?),
        Kind::Combinatory(own) => combined(m, own.family, g(b)?, f(a)?),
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
        Kind::Own(_) => Err(Exhausted),
        other => unreachable!("{other:?} has no direct meaning"),
    }
}

/// The combinator of a rule of CCG with two premises.
fn combined<'a>(m: &'a Machine, family: Family, functor: Value<'a>, other: Value<'a>) -> Outcome<'a> {
    let composed = move |other| m.function(move |z| m.apply(functor, m.apply(other, z)?));
    Ok(match family {
        Family::Application => m.apply(functor, other)?,
        Family::Composition => composed(other),
        Family::SecondComposition => m.function(move |w| Ok(composed(m.apply(other, w)?))),
        _ => m.function(move |z| m.apply(m.apply(functor, z)?, m.apply(other, z)?)),
    })
}

/// The meaning of a structure whose leaves mean what `leaf` says.
pub(crate) fn of_structure<'a>(
    m: &'a Machine,
    structure: &Formula,
    leaf: &impl Fn(&Formula) -> Outcome<'a>,
) -> Outcome<'a> {
    match (structure.operator(), structure.operands()) {
        (Some(Operator::Structural(..)), []) => Ok(m.identity()),
        (Some(Operator::Structural(..)), [inner]) => of_structure(m, inner, leaf),
        (Some(Operator::Structural(..)), [left, right]) => {
            Ok(m.pair(of_structure(m, left, leaf)?, of_structure(m, right, leaf)?))
        }
        _ => leaf(structure),
    }
}
