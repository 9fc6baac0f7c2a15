//! What a rule does to meanings, as a term of its own.

use smallvec::SmallVec;

use super::term::Term;
use super::value::{Exhausted, Machine, Outcome, Value};
use crate::logic::{Domain, Formula, Operator, Schema, Shape, hole_of};

/// A closed term. It takes a function for each premise, then the meaning of each formula that the conclusion's
/// antecedent names. Each of those functions takes the meanings of the formulas that its own antecedent names.
/// Structures and contexts are passed on unseen.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Clause(pub(crate) Term);

impl Clause {
    /// The meaning of a conclusion, given what its premises make of their arguments.
    pub(crate) fn run<'a>(
        &'a self,
        m: &'a Machine,
        arities: impl IntoIterator<Item = usize>,
        premise: impl Fn(usize, &'a [Value<'a>]) -> Outcome<'a> + Copy + 'a,
        named: impl IntoIterator<Item = Value<'a>>,
    ) -> Outcome<'a> {
        let mut value = m.evaluate(&self.0)?;
        for (index, arity) in arities.into_iter().enumerate() {
            let body = m.keep(move |arguments| premise(index, arguments));
            value = m.apply(value, m.function_of_several(arity, &[], body)?)?;
        }
        named.into_iter().try_fold(value, |value, own| m.apply(value, own))
    }

    /// The clause for `rule` whose conclusion means what `body` makes of the premises and of the named formulas.
    pub(crate) fn of<'a>(
        m: &'a Machine,
        rule: &Schema,
        body: impl Fn(&'a [Value<'a>], &'a [Value<'a>]) -> Outcome<'a> + Copy + 'a,
    ) -> Result<Self, Exhausted> {
        let (premises, named) = (rule.premises.len(), rule.conclusion.left.named_formulas().len());
        let whole = m.keep(move |all: &'a [Value<'a>]| body(&all[..premises], &all[premises..]));
        m.quote(m.function_of_several(premises + named, &[], whole)?).map(Self)
    }
}

/// How many formulas each premise names in its antecedent.
pub(super) fn arities(rule: &Schema) -> impl Iterator<Item = usize> {
    rule.premises.iter().map(|premise| premise.left.named_formulas().len())
}

/// A variable or a context of a rule in one use of it.
#[derive(Clone, Copy)]
pub(super) struct Part<'a> {
    pattern: &'a Formula,
    structure: &'a Formula,
    value: Value<'a>,
}

/// What the parts of a conclusion's antecedent mean.
#[derive(Clone, Copy)]
pub(super) struct Parts<'a> {
    machine: &'a Machine,
    holes: &'a [u8],
    structures: &'a [Part<'a>],
    pub(super) named: &'a [Value<'a>],
}

impl<'a> Parts<'a> {
    /// `structure` is an instance of `pattern`, and means `value`.
    pub(super) fn of(
        m: &'a Machine,
        pattern: &'a Formula,
        structure: &'a Formula,
        holes: &'a [u8],
        value: Value<'a>,
    ) -> Self {
        let (mut structures, mut named) = (SmallVec::<[_; 4]>::new(), SmallVec::<[_; 4]>::new());
        let mut pending = vec![Part { pattern, structure, value }];
        while let Some(own @ Part { pattern, structure, value }) = pending.pop() {
            match pattern.shape() {
                Shape::Metavariable(_, Domain::Structures) => structures.push(own),
                Shape::Compound(Operator::Context(letter), inner) => {
                    structures.push(own);
                    let enter =
                        |(whole, value): (&'a Formula, _), &turn: &u8| operand(m, whole, value, turn.into());
                    let (structure, value) = hole_of(holes, *letter).iter().fold((structure, value), enter);
                    pending.push(Part { pattern: &inner[0], structure, value });
                }
                Shape::Compound(Operator::Structural(..), patterns) => {
                    pending.extend(patterns.iter().enumerate().rev().map(|(index, pattern)| {
                        let (structure, value) = operand(m, structure, value, index);
                        Part { pattern, structure, value }
                    }));
                }
                _ => named.push(value),
            }
        }
        Self { machine: m, holes, structures: m.keep_all(&structures), named: m.keep_all(&named) }
    }

    /// The meaning of a premise's antecedent, whose named formulas mean what `named` gives.
    pub(super) fn joined(self, pattern: &Formula, named: &mut dyn Iterator<Item = Value<'a>>) -> Outcome<'a> {
        let m = self.machine;
        let known = |is_it: &dyn Fn(&Formula) -> bool| self.structures.iter().find(|own| is_it(own.pattern));
        Ok(match (pattern.operator(), pattern.operands()) {
            (Some(context @ Operator::Context(letter)), [inner]) => {
                let (inner, around) =
                    (self.joined(inner, named)?, known(&|own| own.operator() == Some(context)));
                let around = around.expect("each context of a rule is in its conclusion");
                changed(m, around.structure, hole_of(self.holes, letter), around.value, &|_| Ok(inner))?
            }
            (Some(Operator::Structural(..)), [inner]) => self.joined(inner, named)?,
            (Some(Operator::Structural(..)), [left, right]) => {
                m.pair(self.joined(left, named)?, self.joined(right, named)?)
            }
            // Nothing looks at the meaning of a structural constant, so any will do.
            (Some(Operator::Structural(..)), _) => m.identity(),
            _ if pattern.domain() == Some(Domain::Structures) => {
                known(&|own| own == pattern).expect("a rule that makes up a structure has no clause").value
            }
            _ => named.next().expect("a premise is given a meaning for each formula that it names"),
        })
    }
}

fn operand<'a>(
    m: &'a Machine,
    structure: &'a Formula,
    value: Value<'a>,
    index: usize,
) -> (&'a Formula, Value<'a>) {
    let operands = structure.operands();
    (&operands[index], if operands.len() == 1 { value } else { m.split(value)[index] })
}

/// The meaning `x` of `structure`, with that of the part at `path` changed.
pub(super) fn changed<'a>(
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
