//! Where a structural connective may stand.

use std::ops::Range;

use super::state::Environment;
use crate::lang::fault::{Checked, Fault};
use crate::lang::syntax::ast::RawFormula;
use crate::logic::{Connective, Form, Formula, Label, Mode, Operator, Side, Symbolism};

impl Environment {
    /// A structural connective that stands on `side`, over what `resolve` makes of each part on its own side.
    pub(in crate::lang) fn structural(
        &self,
        operator: Operator,
        parts: &[RawFormula],
        side: Side,
        range: &Range<usize>,
        mut resolve: impl FnMut(&RawFormula, Side) -> Checked<Formula>,
    ) -> Checked<Formula> {
        match operator.connective().filter(|_| !parts.is_empty()) {
            Some((own, _)) if own.is_own() => {
                return Err(Fault::malformed(range, format!("{} has no structural form", self.quote(&own)))
                    .hint("`mode v` gives another comma, and other angle brackets"));
            }
            Some((own, _)) if own.facts().home != side => {
                return self.admit_connective(own, range).and(Err(wrong_side(
                    self.symbolism(),
                    own,
                    side,
                    range,
                )));
            }
            // A calculus without a product still has a comma.
            Some((own, _)) if own != Connective::Product => self.admit_connective(own, range)?,
            _ => {}
        }
        let sides = operator.tonicities().iter().cycle().map(|&tonicity| side.through(tonicity));
        let mut parts =
            parts.iter().zip(sides).map(|(part, side)| resolve(part, side)).collect::<Checked<Vec<_>>>()?;
        while parts.len() > 2 {
            let rest = Formula::compound(operator, parts.split_off(parts.len() - 2));
            parts.push(rest.with_label(Some(Label::Unbracketed)));
        }
        Ok(Formula::compound(operator, parts))
    }
}

fn wrong_side(symbolism: Symbolism, connective: Connective, side: Side, range: &Range<usize>) -> Fault {
    let [structural, symbol] =
        [Form::Dotted, Form::Alone].map(|form| symbolism.sign(connective, Mode::UNMARKED, form).bare());
    let (here, there) =
        if side == Side::Left { ("antecedent", "succedent") } else { ("succedent", "antecedent") };
    Fault::wrong(range, format!("the structural connective `{structural}` is on the wrong side"))
        .label(format!("it builds structures of the {there}, but this place belongs to the {here}"))
        .hint(format!("only the logical `{symbol}` can stand here"))
}
