//! What a postulate may hold.

use super::formulas::is_variable;
use super::state::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::ModeRange;
use crate::lang::syntax::ast::{Ident, RawFormula, RawSequent};
use crate::logic::{Connective, Formula, Kind, Mode, Operator, Postulate, Sequent};

/// The most variables and connectives on one side of a postulate.
const MAX_POSTULATE_SIZE: usize = 50;

/// The most directions of postulates in one grammar.
pub(super) const MAX_POSTULATES: usize = 1_000;

const WHAT_IT_HOLDS: &str =
    "a postulate has products, diamonds and variables only, each variable once on each side";

impl Environment {
    /// Its sides as they are printed, and a postulate for each direction and each choice of modes.
    pub(in crate::lang) fn postulate(
        &self,
        name: &Ident,
        raw: &RawSequent,
        both_ways: bool,
        ranges: &[ModeRange],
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
        let mut all = vec![sides.clone()];
        for ModeRange { variable, modes } in ranges {
            if sides.map(|side| in_mode(side, *variable, Mode::UNMARKED)) == sides {
                let message =
                    format!("{} is no mode of this postulate", code(variable.name().unwrap_or_default()));
                return Err(Fault::malformed(&raw.range, message)
                    .hint("`for` ranges over modes, as in `◇_d A ⊢ A for d in su, obj`"));
            }
            let instances = all
                .iter()
                .flat_map(|own| modes.iter().map(|mode| own.map(|side| in_mode(side, *variable, *mode))));
            all = instances.take(MAX_POSTULATES + 1).collect();
        }
        let directions = |own: Sequent| {
            [own.clone()].into_iter().chain(both_ways.then(|| Sequent::new(own.right, own.left)))
        };
        let postulate = |sides: Sequent| Postulate { kind: Kind::Postulate, name: name.it.clone(), sides };
        Ok((sides, all.into_iter().flat_map(directions).map(postulate).collect()))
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
            RawFormula::Name(name) | RawFormula::Featured(name, _) | RawFormula::Applied(name, _) => {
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

/// `side` with `mode` for `variable`.
pub(super) fn in_mode(side: &Formula, variable: Mode, mode: Mode) -> Formula {
    let operator = match side.operator() {
        Some(Operator::Logical(connective, own)) if own == variable => Operator::Logical(connective, mode),
        Some(Operator::Structural(connective, own)) if own == variable => {
            Operator::Structural(connective, mode)
        }
        _ => return side.map_operands(|operand| in_mode(operand, variable, mode)),
    };
    let operands = side.operands().iter().map(|operand| in_mode(operand, variable, mode));
    Formula::compound(operator, operands).annotated(side.annotation().clone())
}
