//! Names for the hypotheses of a tree: its author's where there are any, and else new ones.

use rustc_hash::FxHashMap;

use super::context::Context;
use crate::lang::as_written::AsWritten;
use crate::logic::{Combinator, Derivation, Failure, Formula, Name};

/// Whether a leaf of an antecedent is no word and no structural constant.
pub(super) fn is_hypothesis(leaf: &&Formula) -> bool {
    leaf.word().is_none() && Combinator::of(leaf).is_none()
}

pub(super) fn hypotheses(derivation: &Derivation) -> impl Iterator<Item = &Formula> {
    derivation.conclusion().left.leaves().into_iter().filter(is_hypothesis)
}

/// The same proof, with a name for each hypothesis.
pub(super) fn named(
    context: &Context<'_>,
    proof: &Derivation,
    written: &AsWritten,
) -> Result<Derivation, Failure> {
    let wishes = if written.terms.is_empty() { FxHashMap::default() } else { variables(proof, written)? };
    let (mut taken, mut numbers) = (proof.hypothesis_names(), (0..).map(provisional));
    taken.extend(wishes.values().cloned());
    proof.with_named_hypotheses(&mut |formula| {
        let wish = numbers.next().and_then(|number| wishes.get(&number));
        wish.cloned().unwrap_or_else(|| fresh_variable(context, formula, &mut taken))
    })
}

/// No author's name starts so.
fn provisional(number: usize) -> Name {
    format!("#{number}").into()
}

/// The variables that stated terms have for hypotheses without a name, by the provisional names of those. Two
/// hypotheses on one line never get the same.
fn variables(proof: &Derivation, written: &AsWritten) -> Result<FxHashMap<Name, Name>, Failure> {
    let mut count = 0;
    let numbered = proof.with_named_hypotheses(&mut |_| {
        count += 1;
        provisional(count - 1)
    })?;
    let lines: Vec<Vec<&Name>> = numbered
        .steps()
        .into_iter()
        .map(|step| hypotheses(step).filter_map(Formula::hypothesis).collect())
        .collect();
    let mut wishes = FxHashMap::<Name, Name>::default();
    for (step, term) in &written.terms {
        for (wish, own) in term.free.iter().filter_map(|(wish, place)| Some((wish, lines[*step][(*place)?])))
        {
            let mut neighbours = lines.iter().filter(|line| line.contains(&own)).flatten();
            if !wishes.contains_key(own)
                && neighbours.all(|&other| wishes.get(other).unwrap_or(other) != wish)
            {
                wishes.insert(own.clone(), wish.clone());
            }
        }
    }
    Ok(wishes)
}

/// Individuals and the like are x, y and z, and functions p, q and r.
pub(super) fn fresh_variable(context: &Context<'_>, formula: &Formula, taken: &mut Vec<Name>) -> Name {
    let letters =
        if formula.atoms().len() == 1 { ["x", "y", "z", "u", "w"] } else { ["p", "q", "r", "f", "g"] };
    let indices = [String::new()].into_iter().chain((1..).map(|index: usize| index.to_string()));
    let mut names = indices.flat_map(|index| letters.map(|letter| Name::from(format!("{letter}{index}"))));
    let is_free =
        |name: &Name| !taken.contains(name) && !context.environment.grammar.constants.contains_key(name);
    let name = names.find(is_free).expect("there is no end of names");
    taken.push(name.clone());
    name
}
