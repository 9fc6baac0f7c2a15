//! Values, and the machine that evaluates terms to them.
//!
//! Values live in the machine's arena and are freely copied. Functions are Rust closures, so the
//! CPS translation can be written as it is on paper.

use std::cell::Cell;
use std::sync::LazyLock;

use bumpalo::Bump;

use super::term::{Binder, Component, Index, Term};

/// The most steps in one evaluation.
pub(crate) const MAX_EVALUATION_STEPS: usize = 2_000_000;
/// Continuations never return early, so the stack grows with the length of a computation.
const MAX_CALL_DEPTH: usize = 20_000;

/// An evaluation ran past its limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Exhausted;

pub(crate) type Outcome<'a> = Result<Value<'a>, Exhausted>;

/// A variable that a value is open in, counted from the outermost inwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Level(pub(crate) usize);

/// An evaluated term.
#[derive(Clone, Copy)]
pub(crate) enum Value<'a> {
    Function(&'a Function<'a>),
    Pair(&'a [Value<'a>; 2]),
    Variable(Level),
    /// A constant or operator.
    Symbol(&'a Term),
    /// An application that cannot go on.
    Applied(&'a [Value<'a>; 2]),
    /// A projection that cannot go on.
    Projected(Component, &'a Value<'a>),
}

/// A closure, with the names to print for its parameter.
pub(crate) struct Function<'a> {
    pub(super) binder: &'a Binder,
    body: &'a dyn Fn(Value<'a>) -> Outcome<'a>,
}

#[derive(Clone, Copy)]
struct Environment<'a>(Option<&'a (Value<'a>, Environment<'a>)>);

/// The memory and the limits of one evaluation.
#[derive(Default)]
pub(crate) struct Machine {
    arena: Bump,
    steps: Cell<usize>,
    depth: Cell<usize>,
}

impl Machine {
    /// Forgets all values, and tells how many steps they took.
    pub(crate) fn reset(&mut self) -> usize {
        self.arena.reset();
        self.depth.set(0);
        self.steps.take()
    }

    /// Counts a step, during which `work` runs one level deeper.
    pub(super) fn step<T>(&self, work: impl FnOnce() -> Result<T, Exhausted>) -> Result<T, Exhausted> {
        let (steps, depth) = (self.steps.get() + 1, self.depth.get());
        if steps > MAX_EVALUATION_STEPS || depth > MAX_CALL_DEPTH {
            return Err(Exhausted);
        }
        self.steps.set(steps);
        self.depth.set(depth + 1);
        let result = work();
        self.depth.set(depth);
        result
    }

    /// `λx. body x`. The arena runs no destructors, hence `Copy`.
    pub(crate) fn function<'a>(&'a self, body: impl Fn(Value<'a>) -> Outcome<'a> + Copy + 'a) -> Value<'a> {
        self.named_function(&Binder::Unnamed, body)
    }

    /// `λk. body k`.
    pub(crate) fn function_of_continuation<'a>(
        &'a self,
        body: impl Fn(Value<'a>) -> Outcome<'a> + Copy + 'a,
    ) -> Value<'a> {
        static K: LazyLock<Binder> = LazyLock::new(|| Binder::Named("k".into()));
        self.named_function(&K, body)
    }

    pub(super) fn named_function<'a>(
        &'a self,
        binder: &'a Binder,
        body: impl Fn(Value<'a>) -> Outcome<'a> + Copy + 'a,
    ) -> Value<'a> {
        Value::Function(self.arena.alloc(Function { binder, body: self.arena.alloc(body) }))
    }

    /// A function of `count` more arguments, one after the other. `body` gets them after those that are `given`.
    pub(crate) fn function_of_several<'a>(
        &'a self,
        count: usize,
        given: &'a [Value<'a>],
        body: &'a dyn Fn(&'a [Value<'a>]) -> Outcome<'a>,
    ) -> Outcome<'a> {
        if count == 0 {
            return body(given);
        }
        Ok(self.function(move |next| {
            let all = self.arena.alloc_slice_fill_with(given.len() + 1, |at| *given.get(at).unwrap_or(&next));
            self.function_of_several(count - 1, all, body)
        }))
    }

    /// Keeps something for as long as the values live.
    pub(crate) fn keep<T: Copy>(&self, it: T) -> &T {
        self.arena.alloc(it)
    }

    pub(crate) fn keep_all<T: Copy>(&self, items: &[T]) -> &[T] {
        self.arena.alloc_slice_copy(items)
    }

    /// `λ(y, z). body y z`.
    pub(crate) fn function_of_pair<'a>(
        &'a self,
        body: impl Fn(Value<'a>, Value<'a>) -> Outcome<'a> + Copy + 'a,
    ) -> Value<'a> {
        self.function(move |pair| {
            let [first, second] = self.split(pair);
            body(first, second)
        })
    }

    pub(crate) fn identity(&self) -> Value<'_> {
        self.function(Ok)
    }

    /// `λh. h value`.
    pub(crate) fn offer<'a>(&'a self, value: Value<'a>) -> Value<'a> {
        self.function(move |taker| self.apply(taker, value))
    }

    pub(crate) fn pair<'a>(&'a self, first: Value<'a>, second: Value<'a>) -> Value<'a> {
        Value::Pair(self.arena.alloc([first, second]))
    }

    pub(crate) fn split<'a>(&'a self, pair: Value<'a>) -> [Value<'a>; 2] {
        if let Value::Pair(parts) = pair {
            return *parts;
        }
        let stuck = &*self.arena.alloc(pair);
        [Value::Projected(Component::First, stuck), Value::Projected(Component::Second, stuck)]
    }

    pub(crate) fn apply<'a>(&'a self, function: Value<'a>, argument: Value<'a>) -> Outcome<'a> {
        match function {
            Value::Function(function) => self.step(|| (function.body)(argument)),
            stuck => Ok(Value::Applied(self.arena.alloc([stuck, argument]))),
        }
    }

    /// The value of a closed term.
    pub(crate) fn evaluate<'a>(&'a self, term: &'a Term) -> Outcome<'a> {
        self.evaluate_in(term, Environment(None))
    }

    /// The value of a term whose free variables have these values, from the outermost inwards.
    pub(crate) fn evaluate_open<'a>(
        &'a self,
        term: &'a Term,
        values: impl IntoIterator<Item = Value<'a>>,
    ) -> Outcome<'a> {
        let bind = |outer, value| Environment(Some(&*self.arena.alloc((value, outer))));
        self.evaluate_in(term, values.into_iter().fold(Environment(None), bind))
    }

    fn evaluate_in<'a>(&'a self, term: &'a Term, environment: Environment<'a>) -> Outcome<'a> {
        let value = |part: &'a Term| self.evaluate_in(part, environment);
        match term {
            Term::Variable(Index(index)) => {
                let mut bindings = std::iter::successors(environment.0, |(_, outer)| outer.0);
                Ok(bindings.nth(*index).expect("a checked term binds its variables").0)
            }
            Term::Constant(_) | Term::Operator(..) => Ok(Value::Symbol(term)),
            Term::Defined(_, definition) => self.evaluate(&definition.meaning),
            Term::Lambda(binder, body) => Ok(self.named_function(binder, move |argument| {
                self.evaluate_in(body, Environment(Some(self.arena.alloc((argument, environment)))))
            })),
            Term::Apply(parts) => self.step(|| self.apply(value(&parts[0])?, value(&parts[1])?)),
            Term::Pair(parts) => self.step(|| Ok(self.pair(value(&parts[0])?, value(&parts[1])?))),
            Term::Project(component, pair) => self.step(|| Ok(self.split(value(pair)?)[*component as usize])),
        }
    }
}
