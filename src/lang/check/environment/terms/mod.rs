//! Checking terms against types.

mod application;
#[cfg(test)]
mod tests;

use std::ops::Range;

use super::state::Environment;
use crate::lang::check::explain;
use crate::lang::fault::{Checked, Fault, code};
use crate::lang::syntax::ast::{At, RawPattern, RawReading, RawTerm, Space};
use crate::logic::{Name, Signified};
use crate::meaning::{
    Binder, Clash, Component, Index, Instance, Operator, Outline, Partial, Term, Type, Unifier,
};

/// Gives a reading that is named or quoted within a term, with its type.
pub(in crate::lang) type Readings<'a> = &'a dyn Fn(&RawReading, &Range<usize>) -> Checked<(Term, Type)>;

impl Environment {
    /// A term of type `t` that may hold readings.
    pub(in crate::lang) fn proposition(&self, raw: &At<RawTerm>, readings: Readings<'_>) -> Checked<Term> {
        self.elaborate(raw, &[], &Type::truth(), Some(readings))
    }

    pub(in crate::lang) fn term(&self, raw: &At<RawTerm>, ty: &Type) -> Checked<Term> {
        self.open_term(raw, &[], ty)
    }

    /// `λx y…. raw`, for these names of its free variables, and the types of those that have one.
    pub(in crate::lang) fn open_term(
        &self,
        raw: &At<RawTerm>,
        free: &[(Name, Option<Type>)],
        ty: &Type,
    ) -> Checked<Term> {
        self.elaborate(raw, free, ty, None)
    }

    fn elaborate(
        &self,
        raw: &At<RawTerm>,
        free: &[(Name, Option<Type>)],
        ty: &Type,
        readings: Option<Readings<'_>>,
    ) -> Checked<Term> {
        if self.grammar.progress.has_failed_model {
            return Err(Fault::inherited());
        }
        let typist = |guess: Tuple| {
            let mut typist = Typist { readings, ..Typist::new(self, guess) };
            for (name, ty) in free {
                typist.depth += 1;
                let ty = match ty {
                    Some(ty) => typist.types.known(ty),
                    None => typist.types.unknown(),
                };
                typist.variables.push(Variable {
                    name: name.clone(),
                    ty,
                    depth: typist.depth,
                    path: Vec::new(),
                });
            }
            typist
        };
        let closed =
            |body: Term| free.iter().fold(body, |body, _| Term::Lambda(Binder::Unnamed, Box::new(body)));
        let mut first = typist(Tuple::Pair);
        let body = first.elaborate(raw, ty).or_else(|fault| {
            let other = first.has_guessed.then(|| typist(Tuple::Arguments).elaborate(raw, ty));
            other.and_then(Result::ok).ok_or(fault)
        });
        body.map(closed)
    }

    /// Whether a name means something in a term without being bound there.
    pub(in crate::lang) fn is_predefined(&self, name: &str) -> bool {
        let is_projection = [Component::First, Component::Second].iter().any(|own| own.name() == name);
        is_projection
            || name == IOTA
            || Typist::new(self, Tuple::Pair).constant(name).is_some()
            || described_by(name).is_some()
    }

    /// Where terms are written or shown, a hypothesis cannot have the name of a constant.
    pub(in crate::lang) fn admit_variable(&self, name: &Name, range: &Range<usize>) -> Checked<()> {
        if !self.grammar.constants.contains_key(name) {
            return self.check_variable(name, Signified::Constant, range);
        }
        Err(Fault::malformed(range, format!("the hypothesis {} has the name of a constant", code(name)))
            .label("in a term, the two could not be told apart")
            .hint("give the hypothesis another name"))
    }

    pub(in crate::lang) fn normal_term(&self, raw: &At<RawTerm>, ty: &Type) -> Checked<Term> {
        crate::meaning::normalise(&self.term(raw, ty)?).map_err(|_| explain::unevaluated(&raw.range))
    }
}

/// It stands for the operator unless it is a constant or a variable.
const IOTA: &str = "ι";

/// A name bound by a pattern: a part of the parameter of the λ at `depth`.
struct Variable {
    name: Name,
    ty: Partial,
    depth: usize,
    path: Vec<Component>,
}

/// What `(x, y)` is in `f(x, y)`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Tuple {
    Pair,
    Arguments,
}

/// An operator whose type is settled only once the whole term has been seen.
struct Use {
    operator: Operator,
    instance: Option<Partial>,
    is_alone: bool,
    range: Range<usize>,
}

/// What is put in the place of an operator once the whole term has been seen.
enum Pending {
    Use(Use),
    Reading(Term),
}

struct Typist<'a> {
    environment: &'a Environment,
    types: Unifier,
    variables: Vec<Variable>,
    /// The number of enclosing λs.
    depth: usize,
    /// From left to right.
    pending: Vec<Pending>,
    readings: Option<Readings<'a>>,
    /// What a tuple is taken for where the types do not yet tell.
    guess: Tuple,
    has_guessed: bool,
}

impl<'a> Typist<'a> {
    fn new(environment: &'a Environment, guess: Tuple) -> Self {
        let (types, variables, pending) = (Unifier::default(), Vec::new(), Vec::new());
        Self { environment, types, variables, depth: 0, pending, readings: None, guess, has_guessed: false }
    }

    fn elaborate(&mut self, raw: &At<RawTerm>, ty: &Type) -> Checked<Term> {
        let expected = self.types.known(ty);
        let mut term = self.check(raw, expected)?;
        let pending = std::mem::take(&mut self.pending);
        for own in &pending {
            if let Pending::Use(used) = own
                && used.operator.is_generalised()
            {
                self.end_in_truth(used)?;
            }
        }
        let entity = Name::from("e");
        let operators = pending.into_iter().map(|own| match own {
            Pending::Reading(term) => Ok(term),
            Pending::Use(Use { operator, instance, is_alone, range }) => {
                let instance = instance.map(|instance| self.types.settle(instance, &entity)).transpose();
                let instance = instance.map_err(|_| too_large(&range))?;
                Ok(if is_alone { operator.alone(instance) } else { operator.at(instance) })
            }
        });
        put_operators(&mut term, &mut operators.collect::<Checked<Vec<_>>>()?.into_iter());
        Ok(term)
    }

    fn end_in_truth(&mut self, used: &Use) -> Checked<()> {
        let Some(whole) = used.instance else { return Ok(()) };
        let (mut result, truth) = (whole, self.types.known(&Type::truth()));
        while let Outline::Function([_, to]) = self.types.outline(result) {
            result = to;
        }
        self.types.unify(result, truth).map_err(|clash| {
            mismatch(
                clash,
                &used.range,
                format!("{} needs a type that ends in `t`", self.environment.quote(&used.operator)),
            )
            .label(format!("its operands have type {}", self.describe(whole)))
        })
    }

    fn check(&mut self, raw: &At<RawTerm>, expected: Partial) -> Checked<Term> {
        match &raw.it {
            RawTerm::Lambda(pattern, body) => {
                let (from, to) = (self.types.unknown(), self.types.unknown());
                let function = self.types.function(from, to);
                self.unify(&raw.range, expected, function, Some("a function"))?;
                self.lambda(pattern, from, body, to)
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

    fn lambda(
        &mut self,
        pattern: &At<RawPattern>,
        from: Partial,
        body: &At<RawTerm>,
        to: Partial,
    ) -> Checked<Term> {
        let outer = self.variables.len();
        self.depth += 1;
        let binder = self.bind(pattern, from, Vec::new())?;
        let body = self.check(body, to)?;
        self.depth -= 1;
        self.variables.truncate(outer);
        Ok(Term::Lambda(binder, Box::new(body)))
    }

    fn infer(&mut self, raw: &At<RawTerm>) -> Checked<(Term, Partial)> {
        match &raw.it {
            RawTerm::Name(name) => self.look_up(name, &raw.range),
            RawTerm::Operator(operator) => Ok(self.operator(*operator, false, &raw.range)),
            RawTerm::Alone(operator) => Ok(self.operator(*operator, true, &raw.range)),
            RawTerm::Reading(reading) => self.reading(reading, &raw.range),
            RawTerm::Apply(parts) => match self.as_named_reading(&parts[0], &parts[1]) {
                Some(reading) => self.reading(&reading, &raw.range),
                None => self.application(&parts[0], &parts[1]),
            },
            RawTerm::Lambda(..) | RawTerm::Pair(_) => {
                let ty = self.types.unknown();
                Ok((self.check(raw, ty)?, ty))
            }
        }
    }

    fn operator(&mut self, operator: Operator, is_alone: bool, range: &Range<usize>) -> (Term, Partial) {
        let (ty, instance) = operator.ty(&mut self.types);
        self.pending.push(Pending::Use(Use { operator, instance, is_alone, range: range.clone() }));
        (Term::Operator(operator, Instance::default()), ty)
    }

    fn reading(&mut self, raw: &RawReading, range: &Range<usize>) -> Checked<(Term, Partial)> {
        let Some(readings) = self.readings else {
            return Err(Fault::malformed(
                range,
                "a sentence or a reading stands for a term only in an `inference` or an `axiom`",
            ));
        };
        let (term, ty) = readings(raw, range)?;
        self.pending.push(Pending::Reading(term));
        Ok((Operator::True.at(None), self.types.known(&ty)))
    }

    /// `reading NAME`, unless both words are constants or variables.
    fn as_named_reading(&self, function: &At<RawTerm>, argument: &At<RawTerm>) -> Option<RawReading> {
        let (RawTerm::Name(keyword), RawTerm::Name(name)) = (&function.it, &argument.it) else { return None };
        (self.readings.is_some()
            && &**keyword == "reading"
            && !(self.is_known(keyword) && self.is_known(name)))
        .then(|| RawReading::Named(At { it: name.clone(), range: argument.range.clone() }, None))
    }

    fn is_known(&self, name: &Name) -> bool {
        self.constant(name).is_some() || self.variables.iter().any(|bound| bound.name == *name)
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
        if let Some((name, ty)) = self.constant(name) {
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
        if &**name == IOTA {
            return Ok(self.operator(Operator::Iota, true, range));
        }
        Err(self.environment.unknown(Space::Constant, name, || {
            let known = self
                .environment
                .grammar
                .constants
                .keys()
                .chain(self.variables.iter().map(|variable| &variable.name));
            Fault::malformed(range, format!("unknown constant or variable {}", code(name)))
                .suggest(name, self.environment.candidates(known).map(|known| &**known))
                .hints(
                    matches!(&**name, "true" | "false")
                        .then(|| "the truth values are `⊤` and `⊥`".to_owned()),
                )
                .hint(format!("{} declares a constant", code(format_args!("const {name} : TYPE"))))
        }))
    }

    /// A constant may be written with the prime that `notation primed` gives it.
    fn constant(&self, name: &str) -> Option<(&'a Name, &'a Type)> {
        let constants = &self.environment.grammar.constants;
        let by_symbol = |text: &str| {
            self.environment.symbolism().typed_as(text).find_map(|signified| match signified {
                Signified::Constant(name) => constants.get_key_value(name),
                _ => None,
            })
        };
        let called = |text: &str| constants.get_key_value(text).or_else(|| by_symbol(text));
        called(name).or_else(|| called(name.strip_suffix('′')?))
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

/// Replaces the operators of `term`, from left to right.
fn put_operators(term: &mut Term, operators: &mut impl Iterator<Item = Term>) {
    match term {
        Term::Operator(..) => *term = operators.next().expect("each use of an operator is recorded"),
        _ => term.parts_mut().iter_mut().for_each(|part| put_operators(part, operators)),
    }
}

fn mismatch(clash: Clash, range: &Range<usize>, message: String) -> Fault {
    match clash {
        Clash::Different => Fault::wrong(range, message),
        Clash::TooLarge => too_large(range),
    }
}

fn too_large(range: &Range<usize>) -> Fault {
    Fault::malformed(range, "the types in this term grow past the limit of what is checked")
}

/// The `x` of a name that may be `ιx`.
fn described_by(name: &str) -> Option<&str> {
    let is_short = |rest: &&str| rest.chars().filter(|part| part.is_alphabetic()).count() == 1;
    name.strip_prefix('ι').filter(|rest| rest.starts_with(char::is_alphabetic)).filter(is_short)
}
