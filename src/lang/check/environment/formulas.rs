//! Resolving the names in formulas and types.

use std::ops::Range;

use super::state::Environment;
use crate::diagnostic::counted;
use crate::lang::fault::{Checked, Fault, code, listed};
use crate::lang::syntax::ast::{Ident, RawFormula, RawType, Space};
use crate::logic::{
    Connective, Formula, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE, Operator, Shape, Signified, System,
};
use crate::meaning::Type;

pub(in crate::lang) const BUILT_IN_SORTS: [&str; 2] = ["e", "t"];

/// One capital letter, which digits, subscripts and primes may follow.
pub(in crate::lang) fn is_variable(name: &str) -> bool {
    let mut characters = name.chars();
    let is_suffix =
        |next: char| matches!(next, '0'..='9' | '₀'..='₉' | '′' | '_' | 'ᵢ'..='ᵪ' | 'ₐ'..='ₜ' | 'ⱼ');
    characters.next().is_some_and(char::is_uppercase) && characters.all(is_suffix)
}

impl Environment {
    pub(in crate::lang) fn formula(&self, raw: &RawFormula) -> Checked<Formula> {
        let (connective, operands) = match raw {
            RawFormula::Name(name) => return self.applied(name, &[]),
            RawFormula::Applied(name, arguments) => return self.applied(name, arguments),
            RawFormula::Featured(name, values) => {
                self.named_formula(name)?;
                return self.featured_atom(name, values);
            }
            RawFormula::Combinator(own) if self.grammar.theory.system == System::Algebraic => {
                return Ok(own.it.formula());
            }
            RawFormula::Combinator(own) => {
                return Err(Fault::malformed(
                    &own.range,
                    "a structural constant cannot stand inside a formula",
                ));
            }
            RawFormula::Compound(connective, operands) => (connective, operands),
            RawFormula::Phrase(_) | RawFormula::Hypothesis(..) | RawFormula::Abstraction(..) => {
                unreachable!("the parser keeps structures out of formulas")
            }
        };
        if let Operator::Logical(own, _) = connective.it {
            self.admit_connective(own, &connective.range)?;
        }
        let mut parts = smallvec::SmallVec::new();
        for operand in operands {
            parts.push(self.formula(operand)?);
        }
        within_limits(Formula::new(Shape::Compound(connective.it, parts)), &connective.range)
    }

    /// An atom, a variable, or a `type` with as many arguments as it has parameters.
    fn applied(&self, name: &Ident, arguments: &[RawFormula]) -> Checked<Formula> {
        let named = self.named_formula(name)?;
        let parameters = named.arguments();
        if parameters.len() != arguments.len() {
            let (has, given) = (counted(parameters.len(), "parameter"), arguments.len());
            let hint = match parameters.is_empty() {
                true => "features go in square brackets, and only a `type` such as `type q(A, B) = B / (A \\ B)` has parameters".to_owned(),
                false => format!("write a formula for each, as in {}", self.quote(&named)),
            };
            return Err(Fault::malformed(
                &name.range,
                format!("{} has {has}, but is given {given}", code(&name.it)),
            )
            .hint(hint));
        }
        if arguments.is_empty() {
            return Ok(named);
        }
        let values = arguments.iter().map(|own| self.formula(own)).collect::<Checked<Vec<_>>>()?;
        within_limits(named.with_values(&parameters, &values), &name.range)
    }

    pub(in crate::lang) fn admit_connective(
        &self,
        connective: Connective,
        range: &Range<usize>,
    ) -> Checked<()> {
        let calculus = &self.grammar.theory.calculus;
        if calculus.has_connective(connective) {
            return Ok(());
        }
        let message = format!("{} is not a connective of the calculus {}", self.quote(&connective), calculus);
        let own = listed(calculus.definition().connectives().map(|own| self.quote(&own)), "and");
        Err(Fault::wrong(range, message)
            .hint(format!("{:?} has {own}; `calculus LG` has all connectives", calculus.definition().base)))
    }

    /// Checks a formula that may have been declared in the grammar that this one extends.
    pub(in crate::lang) fn admit_inherited(
        &self,
        formula: &Formula,
        name: &str,
        range: &Range<usize>,
    ) -> Checked<()> {
        let calculus = &self.grammar.theory.calculus;
        if calculus.admits(formula) {
            return Ok(());
        }
        Err(Fault::wrong(
            range,
            format!("{} has a connective that the calculus {calculus} lacks", code(name)),
        )
        .label(format!("it is {}", self.quote(&formula.with_label(None)))))
    }

    fn named_formula(&self, name: &Ident) -> Checked<Formula> {
        match self.grammar.formulas.get(&name.it) {
            Some(formula) => self.admit_inherited(formula, &name.it, &name.range).map(|()| formula.clone()),
            None if is_variable(&name.it) && !self.has_failed(Space::Formula, &name.it) => {
                self.check_variable(&name.it, Signified::Atom, &name.range)?;
                Ok(Formula::variable(name.it.clone()))
            }
            None if self.has_free_atoms => Ok(Formula::atom(name.it.clone())),
            None => Err(self.unknown(Space::Formula, &name.it, || {
                let fault = Fault::malformed(&name.range, format!("unknown atom or type {}", code(&name.it)));
                match self.grammar.words.contains_key(&name.it) {
                    true => fault.hint("it is a word: put the phrase in double quotes"),
                    false => fault
                        .suggest(
                            &name.it,
                            self.candidates(self.grammar.formulas.keys()).map(|known| &**known),
                        )
                        .hint(format!(
                            "{} declares an atom; one capital letter is a variable",
                            code(format_args!("atom {}", name.it))
                        )),
                }
            })),
        }
    }

    pub(in crate::lang) fn ty(&self, raw: &RawType) -> Checked<Type> {
        match raw {
            RawType::Function(parts) => Ok(Type::function(self.ty(&parts[0])?, self.ty(&parts[1])?)),
            RawType::Pair(parts) => Ok(Type::pair(self.ty(&parts[0])?, self.ty(&parts[1])?)),
            RawType::Name(name)
                if BUILT_IN_SORTS.contains(&&*name.it) || self.grammar.sorts.contains(&name.it) =>
            {
                Ok(Type::Sort(name.it.clone()))
            }
            RawType::Name(name) => Err(self.unknown(Space::Sort, &name.it, || {
                Fault::malformed(&name.range, format!("unknown semantic type {}", code(&name.it)))
                    .suggest(&name.it, self.candidates(&self.grammar.sorts).map(|known| &**known))
                    .hint(format!(
                        "`e` and `t` are built in, and {} declares another",
                        code(format_args!("sort {}", name.it))
                    ))
            })),
        }
    }
}

fn within_limits(formula: Formula, range: &Range<usize>) -> Checked<Formula> {
    let excess = if formula.size() > MAX_FORMULA_SIZE {
        format!("has more than the limit of {MAX_FORMULA_SIZE} atoms and connectives")
    } else if formula.depth() > MAX_FORMULA_DEPTH + 2 {
        format!("is nested deeper than the limit of {MAX_FORMULA_DEPTH} levels")
    } else {
        return Ok(formula);
    };
    Err(Fault::malformed(range, format!("with its abbreviations written out, this formula {excess}")))
}
