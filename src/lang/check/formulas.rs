//! Resolving the names in formulas, sequents and types.

use std::ops::Range;

use super::Checker;
use super::environment::Environment;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::item::Goal;
use crate::lang::syntax::ast::{Antecedent, Ident, RawFormula, RawSequent, RawType, Space};
use crate::logic::{Connective, Formula, MAX_FORMULA_DEPTH, MAX_FORMULA_SIZE, Rule, Sequent};
use crate::meaning::Type;
use crate::search::{Phrase, Problem};

pub(super) const BUILT_IN_SORTS: [&str; 2] = ["e", "t"];

/// One capital letter, which digits, subscripts and primes may follow.
fn is_variable(name: &str) -> bool {
    let mut characters = name.chars();
    let is_suffix =
        |next: char| matches!(next, '0'..='9' | '₀'..='₉' | '′' | '_' | 'ᵢ'..='ᵪ' | 'ₐ'..='ₜ' | 'ⱼ');
    characters.next().is_some_and(char::is_uppercase) && characters.all(is_suffix)
}

impl Environment {
    pub(super) fn formula(&self, raw: &RawFormula) -> Checked<Formula> {
        let (connective, operands) = match raw {
            RawFormula::Name(name) => return self.named_formula(name),
            RawFormula::Compound(connective, operands) => (connective, operands),
        };
        self.admit_connective(connective.it, &connective.range)?;
        let operands: smallvec::SmallVec<[Formula; 2]> =
            operands.iter().map(|operand| self.formula(operand)).collect::<Checked<_>>()?;
        let formula = Formula::compound(connective.it, operands);
        let excess = if formula.size() > MAX_FORMULA_SIZE {
            format!("has more than the limit of {MAX_FORMULA_SIZE} atoms and connectives")
        } else if formula.depth() > MAX_FORMULA_DEPTH + 2 {
            format!("is nested deeper than the limit of {MAX_FORMULA_DEPTH} levels")
        } else {
            return Ok(formula);
        };
        Err(Fault::malformed(
            &connective.range,
            format!("with its abbreviations written out, this formula {excess}"),
        ))
    }

    pub(super) fn admit_connective(&self, connective: Connective, range: &Range<usize>) -> Checked<()> {
        if self.calculus.has_connective(connective) {
            return Ok(());
        }
        let message = format!(
            "{} is not a connective of the calculus {}",
            code(connective.facts().symbol),
            self.calculus
        );
        Err(Fault::wrong(range, message)
            .hint("NL has `⊗`, `\\`, `/`, `◇` and `□`; `calculus LG` has all connectives"))
    }

    pub(super) fn admit_rule(&self, rule: Rule, range: &Range<usize>) -> Checked<()> {
        if self.calculus.has_rule(rule) {
            return Ok(());
        }
        Err(Fault::wrong(range, format!("{} is not a rule of the calculus {}", code(rule), self.calculus)))
    }

    fn named_formula(&self, name: &Ident) -> Checked<Formula> {
        match self.formulas.get(&name.it) {
            Some(formula) => Ok(formula.clone()),
            None if is_variable(&name.it) && !self.has_failed(Space::Formula, &name.it) => {
                Ok(Formula::variable(name.it.clone()))
            }
            None if self.has_free_atoms => Ok(Formula::atom(name.it.clone())),
            None => Err(self.unknown(Space::Formula, &name.it, || {
                let fault = Fault::malformed(&name.range, format!("unknown atom or type {}", code(&name.it)));
                match self.words.contains_key(&name.it) {
                    true => fault.hint("it is a word: put the phrase in double quotes"),
                    false => fault
                        .suggest(&name.it, self.candidates(self.formulas.keys()).map(|known| &**known))
                        .hint(format!(
                            "{} declares an atom; one capital letter is a variable",
                            code(format_args!("atom {}", name.it))
                        )),
                }
            })),
        }
    }

    pub(super) fn ty(&self, raw: &RawType) -> Checked<Type> {
        match raw {
            RawType::Function(parts) => Ok(Type::function(self.ty(&parts[0])?, self.ty(&parts[1])?)),
            RawType::Pair(parts) => Ok(Type::pair(self.ty(&parts[0])?, self.ty(&parts[1])?)),
            RawType::Name(name) if BUILT_IN_SORTS.contains(&&*name.it) || self.sorts.contains(&name.it) => {
                Ok(Type::Sort(name.it.clone()))
            }
            RawType::Name(name) => Err(self.unknown(Space::Sort, &name.it, || {
                Fault::malformed(&name.range, format!("unknown semantic type {}", code(&name.it)))
                    .suggest(&name.it, self.candidates(&self.sorts).map(|known| &**known))
                    .hint(format!(
                        "`e` and `t` are built in, and {} declares another",
                        code(format_args!("sort {}", name.it))
                    ))
            })),
        }
    }
}

impl Checker<'_> {
    pub(in crate::lang) fn problem(&self, raw: &RawSequent) -> Checked<Problem> {
        let phrase = match &raw.left {
            Antecedent::Formula(formula) => Phrase::of_formula(self.environment.formula(formula)?),
            Antecedent::Phrase(text) => self.environment.phrase(text)?,
        };
        let goal = self.environment.formula(&raw.right)?;
        Ok(Problem { phrase, goal, calculus: self.environment.calculus, budget: self.budget })
    }

    pub(super) fn problem_of(&self, sequent: &Sequent) -> Problem {
        let (phrase, goal) = (Phrase::of_formula(sequent.left.clone()), sequent.right.clone());
        Problem { phrase, goal, calculus: self.environment.calculus, budget: self.budget }
    }

    /// A sequent that leaves nothing to choose.
    pub(super) fn sequent(&self, raw: &RawSequent) -> Checked<Sequent> {
        let problem = self.problem(raw)?;
        if !problem.phrase.is_fixed() {
            return Err(Fault::malformed(&raw.range, "this phrase must stand for one formula here")
                .hint("bracket it fully, and use words that are declared once"));
        }
        Ok(problem.sequent(&problem.phrase.first_parse()))
    }

    /// The phrase as its author wrote it, on one line.
    pub(super) fn phrase_text(&self, phrase: &Ident) -> String {
        self.cleaned.quoted(&phrase.range, self.original).split_whitespace().collect::<Vec<_>>().join(" ")
    }

    pub(super) fn goal(&self, raw: &RawSequent, problem: &Problem) -> Goal {
        match &raw.left {
            Antecedent::Formula(_) => Goal::Sequent(problem.sequent(&problem.phrase.first_parse())),
            Antecedent::Phrase(phrase) => {
                Goal::Phrase { text: self.phrase_text(phrase), formula: problem.goal.clone() }
            }
        }
    }
}
