//! Reading values back: normalisation by evaluation.

use super::term::{Component, Index, Term};
use super::value::{Exhausted, Level, Machine, Value};

/// The most nodes in a normal form.
pub(crate) const MAX_NORMAL_SIZE: usize = 50_000;
const MAX_NORMAL_DEPTH: usize = 2_000;

/// The β-normal, η-short form of a closed term. Equal readings have equal normal forms.
pub(crate) fn normalise(term: &Term) -> Result<Term, Exhausted> {
    let machine = Machine::default();
    machine.quote(machine.evaluate(term)?)
}

struct Quoter<'a> {
    machine: &'a Machine,
    /// For each enclosing binder, how often its variable has been written.
    uses: Vec<usize>,
    size: usize,
}

impl<'a> Quoter<'a> {
    fn quote(&mut self, value: Value<'a>, depth: usize) -> Result<Term, Exhausted> {
        self.size += 1;
        if self.size > MAX_NORMAL_SIZE || depth > MAX_NORMAL_DEPTH {
            return Err(Exhausted);
        }
        let depth = depth + 1;
        Ok(match value {
            Value::Variable(Level(level)) => {
                self.uses[level] += 1;
                Term::Variable(Index(self.uses.len() - 1 - level))
            }
            Value::Symbol(symbol) => symbol.clone(),
            Value::Applied([function, argument]) => {
                Term::apply(self.quote(*function, depth)?, self.quote(*argument, depth)?)
            }
            Value::Projected(component, pair) => {
                Term::Project(component, Box::new(self.quote(*pair, depth)?))
            }
            Value::Pair([first, second]) => {
                let (first, second) = (self.quote(*first, depth)?, self.quote(*second, depth)?);
                self.contracted_pair(first, second)
            }
            Value::Function(function) => {
                let body = self.machine.apply(value, Value::Variable(Level(self.uses.len())))?;
                self.uses.push(0);
                let body = self.quote(body, depth)?;
                match (body, self.uses.pop()) {
                    (Term::Apply(parts), Some(1)) if parts[1] == Term::Variable(Index(0)) => {
                        let [mut head, _] = *parts;
                        head.renumber(0, -1);
                        head
                    }
                    (body, _) => Term::Lambda(function.binder.clone(), Box::new(body)),
                }
            }
        })
    }

    fn contracted_pair(&mut self, first: Term, second: Term) -> Term {
        match (first, second) {
            (Term::Project(Component::First, kept), Term::Project(Component::Second, copy))
                if kept == copy =>
            {
                self.forget(&copy, 0);
                *kept
            }
            (first, second) => Term::Pair(Box::new([first, second])),
        }
    }

    /// Takes back the uses of variables in a term that is dropped.
    fn forget(&mut self, term: &Term, bound: usize) {
        if let Term::Variable(Index(index)) = term
            && let Some(outer) = index.checked_sub(bound)
        {
            let level = self.uses.len() - 1 - outer;
            self.uses[level] -= 1;
        }
        let bound = bound + usize::from(matches!(term, Term::Lambda(..)));
        term.parts().iter().for_each(|part| self.forget(part, bound));
    }
}

/// A β-normal form without constants, flattened so that it is cheap to build and compare.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Fingerprint(Vec<u32>);

impl Fingerprint {
    const FUNCTION: u32 = 0;
    const PAIR: u32 = 1;
    const APPLIED: u32 = 2;
    const PROJECTED: u32 = 3;
    const VARIABLE: u32 = 5;
}

impl Machine {
    /// The normal form of a closed value.
    pub(crate) fn quote<'a>(&'a self, value: Value<'a>) -> Result<Term, Exhausted> {
        self.quote_open(value, Level(0))
    }

    /// That of a value whose variables all lie below `fresh`. They are the free variables of the result.
    pub(crate) fn quote_open<'a>(&'a self, value: Value<'a>, fresh: Level) -> Result<Term, Exhausted> {
        Quoter { machine: self, uses: vec![0; fresh.0], size: 0 }.quote(value, 0)
    }

    /// Overwrites `print` with that of a value whose variables all lie below `fresh`.
    pub(crate) fn fingerprint<'a>(
        &'a self,
        value: Value<'a>,
        fresh: Level,
        print: &mut Fingerprint,
    ) -> Result<(), Exhausted> {
        print.0.clear();
        self.flatten(value, fresh, &mut print.0)
    }

    fn flatten<'a>(&'a self, value: Value<'a>, fresh: Level, out: &mut Vec<u32>) -> Result<(), Exhausted> {
        self.step(|| match value {
            Value::Variable(Level(level)) => {
                out.push(Fingerprint::VARIABLE + u32::try_from(level).map_err(|_| Exhausted)?);
                Ok(())
            }
            Value::Symbol(_) => unreachable!("the translation of a proof holds no constants"),
            Value::Function(_) => {
                out.push(Fingerprint::FUNCTION);
                self.flatten(self.apply(value, Value::Variable(fresh))?, Level(fresh.0 + 1), out)
            }
            Value::Pair(parts) | Value::Applied(parts) => {
                out.push(if matches!(value, Value::Pair(_)) {
                    Fingerprint::PAIR
                } else {
                    Fingerprint::APPLIED
                });
                parts.iter().try_for_each(|part| self.flatten(*part, fresh, out))
            }
            Value::Projected(component, pair) => {
                out.push(Fingerprint::PROJECTED + component as u32);
                self.flatten(*pair, fresh, out)
            }
        })
    }
}
