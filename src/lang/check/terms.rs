//! Checking terms against types.

use std::ops::Range;

use super::environment::Environment;
use super::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, RawPattern, RawTerm, Space};
use crate::logic::Name;
use crate::meaning::{Binder, Clash, Component, Index, Operator, Partial, Term, Type, Unifier};

impl Environment {
    pub(super) fn term(&self, raw: &At<RawTerm>, ty: &Type) -> Checked<Term> {
        if self.has_failed_model {
            return Err(Fault::inherited());
        }
        let mut typist =
            Typist { environment: self, types: Unifier::default(), variables: Vec::new(), depth: 0 };
        let expected = typist.types.known(ty);
        typist.check(raw, expected)
    }

    pub(super) fn normal_term(&self, raw: &At<RawTerm>, ty: &Type) -> Checked<Term> {
        crate::meaning::normalise(&self.term(raw, ty)?).map_err(|_| explain::unevaluated(&raw.range))
    }
}

/// A name bound by a pattern: a part of the parameter of the λ at `depth`.
struct Variable {
    name: Name,
    ty: Partial,
    depth: usize,
    path: Vec<Component>,
}

struct Typist<'a> {
    environment: &'a Environment,
    types: Unifier,
    variables: Vec<Variable>,
    /// The number of enclosing λs.
    depth: usize,
}

impl Typist<'_> {
    fn check(&mut self, raw: &At<RawTerm>, expected: Partial) -> Checked<Term> {
        match &raw.it {
            RawTerm::Lambda(pattern, body) => {
                let (from, to) = (self.types.unknown(), self.types.unknown());
                let function = self.types.function(from, to);
                self.unify(&raw.range, expected, function, Some("a function"))?;
                let outer = self.variables.len();
                self.depth += 1;
                let binder = self.bind(pattern, from, Vec::new())?;
                let body = self.check(body, to)?;
                self.depth -= 1;
                self.variables.truncate(outer);
                Ok(Term::Lambda(binder, Box::new(body)))
            }
            RawTerm::Pair(parts) => {
                let [first, second] = self.components(&raw.range, expected)?;
                Ok(Term::Pair(Box::new([self.check(&parts[0], first)?, self.check(&parts[1], second)?])))
            }
            _ => {
                let (term, found) = self.infer(raw)?;
                self.unify(&raw.range, expected, found, None)?;
                Ok(term)
            }
        }
    }

    fn infer(&mut self, raw: &At<RawTerm>) -> Checked<(Term, Partial)> {
        match &raw.it {
            RawTerm::Name(name) => self.look_up(name, &raw.range),
            RawTerm::Operator(operator) => Ok((Term::Operator(*operator), self.operator_type(*operator))),
            RawTerm::Apply(parts) => {
                let (function, found) = self.infer(&parts[0])?;
                let (from, to) = (self.types.unknown(), self.types.unknown());
                let wanted = self.types.function(from, to);
                self.types.unify(found, wanted).map_err(|clash| {
                    let label = format!(
                        "what stands before it has type {}, and is no function",
                        self.describe(found)
                    );
                    mismatch(clash, &parts[1].range, "this argument is one too many".into()).label(label)
                })?;
                Ok((Term::apply(function, self.argument(&parts[1], from)?), to))
            }
            RawTerm::Lambda(..) | RawTerm::Pair(_) => {
                let ty = self.types.unknown();
                Ok((self.check(raw, ty)?, ty))
            }
        }
    }

    fn argument(&mut self, raw: &At<RawTerm>, expected: Partial) -> Checked<Term> {
        self.check(raw, expected).map_err(|fault| {
            let is_list = matches!(raw.it, RawTerm::Pair(_)) && fault.0.range == raw.range;
            fault.hints(is_list.then(|| "arguments follow one by one: `f x y`, not `f(x, y)`".to_owned()))
        })
    }

    fn bind(&mut self, pattern: &At<RawPattern>, ty: Partial, path: Vec<Component>) -> Checked<Binder> {
        let parts = match &pattern.it {
            RawPattern::Name(name) if &**name == "_" => return Ok(Binder::Unnamed),
            RawPattern::Name(name) => {
                if self
                    .variables
                    .iter()
                    .rev()
                    .take_while(|other| other.depth == self.depth)
                    .any(|other| other.name == *name)
                {
                    return Err(Fault::malformed(
                        &pattern.range,
                        format!("this pattern binds {} twice", code(name)),
                    ));
                }
                self.variables.push(Variable { name: name.clone(), ty, depth: self.depth, path });
                return Ok(Binder::Named(name.clone()));
            }
            RawPattern::Typed(inner, stated) => {
                let stated = self.types.known(&self.environment.ty(stated)?);
                self.unify(&pattern.range, ty, stated, None)?;
                return self.bind(inner, ty, path);
            }
            RawPattern::Pair(parts) => parts,
        };
        let [first, second] = self.components(&pattern.range, ty)?;
        let into = |component: Component| path.iter().copied().chain([component]).collect();
        Ok(Binder::Pair(Box::new([
            self.bind(&parts[0], first, into(Component::First))?,
            self.bind(&parts[1], second, into(Component::Second))?,
        ])))
    }

    fn components(&mut self, range: &Range<usize>, ty: Partial) -> Checked<[Partial; 2]> {
        let parts = [self.types.unknown(), self.types.unknown()];
        let pair = self.types.pair(parts[0], parts[1]);
        self.unify(range, ty, pair, Some("a pair"))?;
        Ok(parts)
    }

    fn look_up(&mut self, name: &Name, range: &Range<usize>) -> Checked<(Term, Partial)> {
        if let Some(variable) = self.variables.iter().rfind(|variable| variable.name == *name) {
            let whole = Term::Variable(Index(self.depth - variable.depth));
            let part =
                variable.path.iter().fold(whole, |pair, &component| Term::Project(component, Box::new(pair)));
            return Ok((part, variable.ty));
        }
        if let Some(ty) = self.environment.constants.get(name) {
            return Ok((Term::Constant(name.clone()), self.types.known(ty)));
        }
        if let Some(component) =
            [Component::First, Component::Second].into_iter().find(|component| component.name() == &**name)
        {
            let pair = self.types.unknown();
            let part = self.components(range, pair)?[component as usize];
            let projection = Term::Project(component, Box::new(Term::Variable(Index(0))));
            return Ok((
                Term::Lambda(Binder::Unnamed, Box::new(projection)),
                self.types.function(pair, part),
            ));
        }
        Err(self.environment.unknown(Space::Constant, name, || {
            let known =
                self.environment.constants.keys().chain(self.variables.iter().map(|variable| &variable.name));
            Fault::malformed(range, format!("unknown constant or variable {}", code(name)))
                .suggest(name, self.environment.candidates(known).map(|known| &**known))
                .hint(format!("{} declares a constant", code(format_args!("const {name} : TYPE"))))
        }))
    }

    fn operator_type(&mut self, operator: Operator) -> Partial {
        let (truth, any) = (self.types.known(&Type::truth()), self.types.unknown());
        let operands = match operator {
            Operator::Forall | Operator::Exists => vec![self.types.function(any, truth)],
            Operator::Not => vec![truth],
            Operator::And | Operator::Or | Operator::Implies => vec![truth, truth],
            Operator::Equals => vec![any, any],
        };
        operands.into_iter().rfold(truth, |result, operand| self.types.function(operand, result))
    }

    /// `form` names what was found, where its type would say little.
    fn unify(
        &mut self,
        range: &Range<usize>,
        expected: Partial,
        found: Partial,
        form: Option<&str>,
    ) -> Checked<()> {
        self.types.unify(expected, found).map_err(|clash| {
            let found = form.map_or_else(|| self.describe(found), str::to_owned);
            mismatch(clash, range, "this has the wrong type".into())
                .label(format!("expected {}, found {found}", self.describe(expected)))
        })
    }

    fn describe(&self, ty: Partial) -> String {
        code(self.types.describe(ty).notation())
    }
}

fn mismatch(clash: Clash, range: &Range<usize>, message: String) -> Fault {
    match clash {
        Clash::Different => Fault::wrong(range, message),
        Clash::TooLarge => {
            Fault::malformed(range, "the types in this term grow past the limit of what is checked")
        }
    }
}
