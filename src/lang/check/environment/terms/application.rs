//! The applications whose reading depends on types or on scope: `f(x, y)` and `ιx(…)`.

use std::ops::Range;

use super::{Tuple, Typist, described_by, mismatch};
use crate::lang::fault::Checked;
use crate::lang::syntax::ast::{At, RawPattern, RawTerm};
use crate::meaning::{Operator, Outline, Partial, Term, Type};

impl Typist<'_> {
    pub(super) fn application(
        &mut self,
        function: &At<RawTerm>,
        argument: &At<RawTerm>,
    ) -> Checked<(Term, Partial)> {
        if let Some(variable) = self.described_variable(function) {
            return self.description(&variable, argument);
        }
        if let RawTerm::Apply(parts) = &function.it
            && let Some(variable) = self.described_variable(&parts[1])
        {
            let (function, found) = self.infer(&parts[0])?;
            let [from, to] = self.signature(found, &variable.range)?;
            let (description, ty) = self.description(&variable, argument)?;
            self.unify(&(variable.range.start..argument.range.end), from, ty, None)?;
            return Ok((Term::apply(function, description), to));
        }
        let (function, found) = self.infer(function)?;
        self.apply(function, found, argument)
    }

    /// The `x` of `ιx(…)`, which the parser cannot tell from a name that starts with ι.
    fn described_variable(&self, raw: &At<RawTerm>) -> Option<At<RawPattern>> {
        let RawTerm::Name(name) = &raw.it else { return None };
        let variable = described_by(name)?;
        (!self.is_known(name)).then(|| At { it: RawPattern::Name(variable.into()), range: raw.range.clone() })
    }

    fn description(&mut self, variable: &At<RawPattern>, body: &At<RawTerm>) -> Checked<(Term, Partial)> {
        let (iota, ty) = self.operator(Operator::Iota, false, &variable.range);
        let ([_, described], truth) =
            (self.signature(ty, &variable.range)?, self.types.known(&Type::truth()));
        Ok((Term::apply(iota, self.lambda(variable, described, body, truth)?), described))
    }

    /// What a function takes and gives. `range` is that of its argument.
    fn signature(&mut self, ty: Partial, range: &Range<usize>) -> Checked<[Partial; 2]> {
        let (from, to) = (self.types.unknown(), self.types.unknown());
        let wanted = self.types.function(from, to);
        self.types.unify(ty, wanted).map_err(|clash| {
            let label = format!("what stands before it has type {}, and is no function", self.describe(ty));
            mismatch(clash, range, "this argument is one too many".into()).label(label)
        })?;
        Ok([from, to])
    }

    fn apply(&mut self, function: Term, ty: Partial, argument: &At<RawTerm>) -> Checked<(Term, Partial)> {
        let [from, to] = self.signature(ty, &argument.range)?;
        let RawTerm::Pair(parts) = &argument.it else {
            return Ok((Term::apply(function, self.check(argument, from)?), to));
        };
        let tuple = match (self.types.outline(from), self.types.outline(to)) {
            (Outline::Pair(pair), Outline::Function(_)) => {
                return self.apply_by_first(function, [from, to], pair, parts);
            }
            (Outline::Sort, _) | (Outline::Function(_), Outline::Function(_) | Outline::Unknown) => {
                Tuple::Arguments
            }
            (Outline::Unknown, Outline::Function(_) | Outline::Unknown) => self.guessed(),
            _ => Tuple::Pair,
        };
        if tuple == Tuple::Pair {
            return Ok((Term::apply(function, self.check(argument, from)?), to));
        }
        let first = self.check(&parts[0], from)?;
        self.apply(Term::apply(function, first), to, &parts[1])
    }

    /// A function takes a pair and then more, so only the first of `parts` can tell what they are.
    fn apply_by_first(
        &mut self,
        function: Term,
        [from, to]: [Partial; 2],
        pair: [Partial; 2],
        parts: &[At<RawTerm>; 2],
    ) -> Checked<(Term, Partial)> {
        let (first, found) = self.infer(&parts[0])?;
        let tuple = match [pair[0], from].map(|wanted| self.types.are_compatible(wanted, found)) {
            [true, true] => self.guessed(),
            [false, true] => Tuple::Arguments,
            _ => Tuple::Pair,
        };
        if tuple == Tuple::Arguments {
            self.unify(&parts[0].range, from, found, None)?;
            return self.apply(Term::apply(function, first), to, &parts[1]);
        }
        self.unify(&parts[0].range, pair[0], found, None)?;
        Ok((Term::apply(function, Term::Pair(Box::new([first, self.check(&parts[1], pair[1])?]))), to))
    }

    fn guessed(&mut self) -> Tuple {
        self.has_guessed = true;
        self.guess
    }
}
