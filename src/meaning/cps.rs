//! The call-by-value translation of proofs.

use super::term::Term;
use super::value::{Exhausted, Machine, Outcome, Value};
use crate::logic::{Derivation, Rule, Step};

/// A cut-free proof without hypotheses, as far as the translation looks at one.
pub(crate) trait Proof: Copy {
    fn rule(self) -> Rule;
    fn premise(self, index: usize) -> Self;
}

impl Proof for &Derivation {
    fn rule(self) -> Rule {
        match self.step() {
            Step::Rule(rule) => *rule,
            Step::Identity => Rule::Axiom,
            other => unreachable!("`{other}` in a cut-free proof without hypotheses"),
        }
    }

    fn premise(self, index: usize) -> Self {
        &self.premises()[index]
    }
}

/// `λx k. T[proof] x k`, normalised.
pub(crate) fn cps_term(proof: &Derivation) -> Result<Term, Exhausted> {
    let m = &Machine::default();
    m.quote(m.function(move |x| Ok(m.function_of_continuation(move |k| run(m, proof, x, k)))))
}

/// `T[proof] x k`: runs a proof of `A ⊢ B` on `x : ⌈A⌉` and `k : ¬⌈B⌉`.
pub(crate) fn run<'a, P: Proof + 'a>(m: &'a Machine, proof: P, x: Value<'a>, k: Value<'a>) -> Outcome<'a> {
    m.step(|| clause(m, proof, x, k))
}

fn clause<'a, P: Proof + 'a>(m: &'a Machine, proof: P, x: Value<'a>, k: Value<'a>) -> Outcome<'a> {
    // T[f] and T[g] for the premises, and K[f] k = λv. T[f] v k.
    let f = move |x, k| run(m, proof.premise(0), x, k);
    let g = move |x, k| run(m, proof.premise(1), x, k);
    let then_f = move |k| m.function(move |v| f(v, k));
    let then_g = move |k| m.function(move |v| g(v, k));
    let offer = move |first, second| m.offer(m.pair(first, second));
    let call = move |function, first, second| m.apply(function, m.pair(first, second));
    let [a, b] = m.split(x);
    let returned = match proof.rule() {
        Rule::UnderProduct | Rule::CoproductLeftDifference => return f(b, offer(a, k)),
        Rule::OverProduct | Rule::CoproductRightDifference => return f(a, offer(k, b)),
        Rule::BoxDiamond | Rule::DiamondBox | Rule::Diamond | Rule::Box => return f(x, k),
        Rule::RightLeftDualGalois | Rule::LeftRightDualGalois => return f(k, x),
        Rule::Product => return f(a, m.function(move |u| g(b, m.function(move |v| call(k, u, v))))),
        Rule::LeftDifference => return g(b, m.function(move |v| call(k, then_f(a), v))),
        Rule::RightDifference => return f(a, m.function(move |u| call(k, u, then_g(b)))),

        // The other rules hand a value to k.
        Rule::Axiom => x,
        Rule::ProductUnder | Rule::LeftDifferenceCoproduct => {
            m.function_of_pair(move |y, z| f(m.pair(y, x), z))
        }
        Rule::ProductOver | Rule::RightDifferenceCoproduct => {
            m.function_of_pair(move |y, z| f(m.pair(x, z), y))
        }
        Rule::Under => m.function_of_pair(move |y, z| f(y, m.function(move |u| call(x, u, then_g(z))))),
        Rule::Over => m.function_of_pair(move |y, z| g(z, m.function(move |v| call(x, then_f(y), v)))),
        Rule::Coproduct => m.function_of_pair(move |y, z| call(x, then_f(y), then_g(z))),
        Rule::LeftDifferenceOver => m.function_of_pair(move |y, z| f(m.pair(b, z), offer(a, y))),
        Rule::LeftDifferenceUnder => m.function_of_pair(move |y, z| f(m.pair(y, b), offer(a, z))),
        Rule::RightDifferenceUnder => m.function_of_pair(move |y, z| f(m.pair(y, a), offer(z, b))),
        Rule::RightDifferenceOver => m.function_of_pair(move |y, z| f(m.pair(a, z), offer(y, b))),
        Rule::RightLeftGalois | Rule::LeftRightGalois => m.function(move |y| f(y, m.offer(x))),
        Rule::LeftGalois | Rule::RightGalois | Rule::LeftDualGalois | Rule::RightDualGalois => {
            m.function(move |y| f(y, x))
        }
    };
    m.apply(k, returned)
}
