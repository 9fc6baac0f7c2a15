//! What a postulate may hold.

use super::formulas::is_variable;
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{Ident, RawFormula, RawSequent};
use crate::logic::{Connective, Formula, Kind, Operator, Postulate, Sequent};

/// The most variables and connectives on one side of a postulate.
const MAX_POSTULATE_SIZE: usize = 50;

const WHAT_IT_HOLDS: &str =
    "a postulate has products, diamonds and variables only, each variable once on each side";

impl Environment {
    /// Its sides as they are printed, and a postulate for each direction.
    pub(in crate::lang) fn postulate(
        &self,
        name: &Ident,
        raw: &RawSequent,
        both_ways: bool,
    ) -> Checked<(Sequent, Vec<Postulate>)> {
        let (mut left, mut right) = (Vec::new(), Vec::new());
        let sides = Sequent::new(
            self.postulate_side(&raw.left, &mut left)?,
            self.postulate_side(&raw.right, &mut right)?,
        );
        for (own, other, effect) in [(&left, &right, "throw away"), (&right, &left, "make up")] {
            if let Some(alone) = own.iter().find(|own| other.iter().all(|other| other.it != own.it)) {
                return Err(Fault::malformed(
                    &alone.range,
                    format!("{} stands on one side only", code(&alone.it)),
                )
                .label(format!("the postulate would {effect} a part of the antecedent"))
                .hint(WHAT_IT_HOLDS));
            }
        }
        if sides.left.size().max(sides.right.size()) > MAX_POSTULATE_SIZE {
            let message =
                format!("a side of this postulate has more than the limit of {MAX_POSTULATE_SIZE} symbols");
            return Err(Fault::malformed(&raw.range, message));
        }
        let converse = both_ways.then(|| Sequent::new(sides.right.clone(), sides.left.clone()));
        let direction = |sides: Sequent| Postulate { kind: Kind::Postulate, name: name.it.clone(), sides };
        Ok((sides.clone(), [sides].into_iter().chain(converse).map(direction).collect()))
    }

    fn postulate_side<'r>(&self, raw: &'r RawFormula, seen: &mut Vec<&'r Ident>) -> Checked<Formula> {
        let (range, message) = match raw {
            RawFormula::Name(name) if seen.iter().any(|earlier| earlier.it == name.it) => {
                (&name.range, format!("{} stands twice on this side", code(&name.it)))
            }
            RawFormula::Name(name) if is_variable(&name.it) => {
                seen.push(name);
                return Ok(Formula::variable(name.it.clone()));
            }
            RawFormula::Compound(operator, operands) => match operator.it.connective() {
                Some((own @ (Connective::Product | Connective::Diamond), mode)) => {
                    let operands = operands.iter().map(|operand| self.postulate_side(operand, seen));
                    return Ok(Formula::compound(
                        Operator::Logical(own, mode),
                        operands.collect::<Checked<Vec<_>>>()?,
                    ));
                }
                Some((own, _)) => (&operator.range, format!("a postulate cannot hold {}", self.quote(&own))),
                None => (&operator.range, "a postulate cannot hold a focus".to_owned()),
            },
            RawFormula::Name(name) | RawFormula::Featured(name, _) => {
                (&name.range, format!("a postulate cannot hold {}, which is no variable", code(&name.it)))
            }
            RawFormula::Phrase(own) | RawFormula::Hypothesis(own, _) | RawFormula::Abstraction(own, _) => {
                (&own.range, "a postulate cannot hold this".to_owned())
            }
            RawFormula::Combinator(own) => {
                (&own.range, "a postulate cannot hold a structural constant".to_owned())
            }
        };
        Err(Fault::malformed(range, message).hint(WHAT_IT_HOLDS))
    }
}
