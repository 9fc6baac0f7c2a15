//! The polarised CPS translation of focused proofs.
//!
//! A formula on the left stands for an A⁺ and one on the right for an A⁻; a structure stands for the
//! pair of its parts. An unfocused proof gives an answer, and a focused one the meaning of its focus.

use super::instance::Instance;
use super::model::Model;
use super::term::Term;
use super::value::{Exhausted, Machine, Outcome, Value};
use crate::logic::{Derivation, Kind, Sequent, Side};

/// The reading of a proof whose antecedent means `words`.
pub(crate) fn reading<'a>(
    m: &'a Machine,
    proof: &'a Derivation,
    words: Value<'a>,
    model: &Model,
) -> Result<Term, Exhausted> {
    let given = move |continuation| run(m, proof, Sequent::new(words, continuation));
    let ends_in_answer = model.ends_in_answer(&proof.conclusion().right);
    m.quote(if ends_in_answer { given(m.identity())? } else { m.function_of_continuation(given) })
}

/// The translation of a proof as a function of what its unfocused sides mean, normalised.
pub(crate) fn term(proof: &Derivation) -> Result<Term, Exhausted> {
    let m = &Machine::default();
    let is_focused =
        proof.conclusion().left.operators().with(proof.conclusion().right.operators()).has_focus();
    m.quote(m.function(move |x| match is_focused {
        true => run(m, proof, Sequent::new(x, x)),
        false => Ok(m.function_of_continuation(move |k| run(m, proof, Sequent::new(x, k)))),
    }))
}

/// Runs a proof without lemmas or hypotheses. What is given for a side in focus is not looked at.
fn run<'a>(m: &'a Machine, proof: &'a Derivation, sides: Sequent<Value<'a>>) -> Outcome<'a> {
    let rule = proof.rule().expect("lemmas are expanded, and a proof with hypotheses has no reading");
    let above = move |sides| run(m, &proof.premises()[0], sides);
    let Sequent { left, right } = sides;
    m.step(|| match rule.name.kind {
        Kind::FocusedAxiom(side) => Ok(*sides.side(side.opposite())),
        Kind::Focus(side) => m.apply(*sides.side(side), above(sides)?),
        Kind::Defocus(Side::Left) => Ok(m.function(move |x| above(Sequent::new(x, right)))),
        Kind::Defocus(Side::Right) => Ok(m.function_of_continuation(move |k| above(Sequent::new(left, k)))),
        Kind::Logical(side, connective) if side != connective.facts().home => {
            let structure = *sides.side(side.opposite());
            let [first, second] = proof.premises() else { return above(Sequent::new(structure, structure)) };
            let [x, y] = m.split(structure);
            Ok(m.pair(run(m, first, Sequent::new(x, x))?, run(m, second, Sequent::new(y, y))?))
        }
        Kind::Logical(..) => above(sides),
        _ => {
            let mut instance = Instance::new(m);
            instance.learn(&rule.conclusion.left, left);
            instance.learn(&rule.conclusion.right, right);
            above(rule.premises[0].map(|side| instance.of(side)))
        }
    })
}
