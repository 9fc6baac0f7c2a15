//! Whether formulas have a model: the searches for a proof and for a model take turns, and what
//! either finds is checked.

use super::budget::{Budget, OutOfSteps, Undecided};
use super::finder::find;
use super::formula::Formula;
use super::interpretation::Interpretation;
use super::prover::{Progress, Prover, Strategy};
use super::translation::{Problem, Question};

/// What the search for a model of one size may spend at its first try.
const FIRST_ALLOWANCE: u64 = 50_000;

/// One search for a proof, with the steps that it has had.
struct Attempt<'a> {
    prover: Prover<'a>,
    formulas: &'a [Formula],
    spent: u64,
}

/// A countermodel with as few individuals as there can be, or `None` if there is none at all.
pub(super) fn smallest_model(
    problem: &Problem,
    question: &Question,
    budget: &mut Budget,
) -> Result<Option<Interpretation>, Undecided> {
    let (language, formulas) = (&problem.language, &problem.for_models.of(question));
    // A numeral that is only partly recognised can hide a short proof.
    let mut spellings = vec![problem.for_proofs.of(question), problem.spelt_out.of(question)];
    spellings.dedup();
    let attempts = spellings.iter().flat_map(|formulas| {
        let prover = |strategy| Prover::new(language, formulas, strategy);
        [Strategy::Connections, Strategy::Closed].map(|own| Attempt {
            prover: prover(own),
            formulas,
            spent: 0,
        })
    });
    let mut provers: Vec<_> = attempts.collect();
    let (mut sizes, mut spent_on_models) = (vec![1; language.sorts.len()], 0);
    let approximated = |sizes: &[usize]| {
        let approximation = problem.approximation.as_ref()?;
        (sizes.iter().copied().max().unwrap_or(1) > approximation.individuals).then_some(&approximation.ty)
    };
    loop {
        let out_of_steps = |_: OutOfSteps| match approximated(&sizes) {
            Some(ty) => Undecided::HigherType(ty.clone()),
            None => Undecided::OutOfSteps { individuals: sizes.iter().sum::<usize>().saturating_sub(1) },
        };
        budget.spend(1).map_err(out_of_steps)?;
        let before = budget.spent();
        provers.sort_by_key(|own| own.spent);
        if let Some(Attempt { prover, formulas, spent }) =
            provers.first_mut().filter(|own| own.spent < spent_on_models)
        {
            match prover.round(budget).map_err(out_of_steps)? {
                Progress::Refuted(certificate) => {
                    let is_valid = certificate.refutes(language, formulas, budget).map_err(out_of_steps)?;
                    return if is_valid { Ok(None) } else { Err(Undecided::Unconfirmed) };
                }
                Progress::Ongoing => *spent += budget.spent() - before,
                Progress::Saturated => drop(provers.remove(0)),
            }
            continue;
        }
        let allowance = if provers.is_empty() { u64::MAX } else { FIRST_ALLOWANCE + spent_on_models };
        match budget.lend(allowance, |budget| find(language, formulas, &sizes, budget)) {
            Ok(Some(model)) => {
                if let Some(ty) = approximated(&sizes) {
                    return Err(Undecided::HigherType(ty.clone()));
                }
                let is_valid = model.satisfies(language, formulas, budget).map_err(out_of_steps)?;
                return if is_valid { Ok(Some(model)) } else { Err(Undecided::Unconfirmed) };
            }
            Ok(None) => grow(&mut sizes),
            Err(OutOfSteps) => {}
        }
        spent_on_models += budget.spent() - before;
    }
}

/// The next way to share the individuals among the sorts, or else the first with one individual more.
pub(super) fn grow(sizes: &mut [usize]) {
    let Some(last) = sizes.len().checked_sub(1) else { return };
    let giver = sizes.iter().position(|&size| size > 1);
    let spare = giver.map_or(0, |giver| std::mem::replace(&mut sizes[giver], 1) - 1);
    match giver.filter(|&giver| giver < last) {
        Some(giver) => {
            sizes[giver + 1] += 1;
            sizes[0] = spare;
        }
        None => sizes[0] = spare + 2,
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn sizes_come_by_their_sum() {
        let mut sizes = [1, 1, 1];
        let all = [(); 10].map(|()| {
            super::grow(&mut sizes);
            sizes.iter().fold(0, |number, size| 10 * number + size)
        });
        assert_eq!(all, [211, 121, 112, 311, 221, 131, 212, 122, 113, 411]);
    }
}
