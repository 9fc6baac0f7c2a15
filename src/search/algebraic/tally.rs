//! Numbers of partial proofs, kept apart by how many steps they have on one branch.

use num_bigint::BigUint;

use crate::search::budget::{Budget, KEEP, Stopped, VISIT};

/// At each index, how many there are with that many steps.
#[derive(Clone, Default)]
pub(super) struct Tally(Vec<BigUint>);

/// The rows of Pascal's triangle that have been needed.
#[derive(Default)]
pub(super) struct Binomials(Vec<Vec<BigUint>>);

impl Binomials {
    fn extend_to(&mut self, rows: usize, budget: &Budget) -> Result<(), Stopped> {
        while self.0.len() < rows {
            budget.spend(self.0.len() * KEEP)?;
            let inner =
                self.0.last().into_iter().flat_map(|row| row.windows(2)).map(|pair| &pair[0] + &pair[1]);
            let ones = || std::iter::repeat(BigUint::from(1u8));
            self.0.push(ones().take(1).chain(inner).chain(ones()).take(self.0.len() + 1).collect());
        }
        Ok(())
    }
}

impl Tally {
    pub(super) fn without_steps(count: BigUint) -> Self {
        Self(if count == BigUint::ZERO { Vec::new() } else { vec![count] })
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// How many have no step.
    pub(super) fn first(&self) -> BigUint {
        self.0.first().cloned().unwrap_or_default()
    }

    pub(super) fn add(&mut self, other: Self) {
        let shorter = if self.0.len() < other.0.len() { std::mem::replace(self, other) } else { other };
        self.0.iter_mut().zip(shorter.0).for_each(|(sum, count)| *sum += count);
    }

    /// Each with one step more.
    pub(super) fn delayed(mut self) -> Self {
        if !self.is_empty() {
            self.0.insert(0, BigUint::ZERO);
        }
        self
    }

    /// One of these, and after it one of `later`.
    pub(super) fn followed_by(&self, later: &Self, budget: &Budget) -> Result<Self, Stopped> {
        self.product(later, budget, |product, _, _| product)
    }

    /// One of these and one of `other`, with their steps mixed in any order.
    pub(super) fn interleaved(
        &self,
        other: &Self,
        binomials: &mut Binomials,
        budget: &Budget,
    ) -> Result<Self, Stopped> {
        binomials.extend_to(self.0.len() + other.0.len(), budget)?;
        self.product(other, budget, |product, own, all| product * &binomials.0[all][own])
    }

    fn product(
        &self,
        other: &Self,
        budget: &Budget,
        weighted: impl Fn(BigUint, usize, usize) -> BigUint,
    ) -> Result<Self, Stopped> {
        if self.is_empty() || other.is_empty() {
            return Ok(Self::default());
        }
        budget.spend(self.digits() * other.digits() / 4 + self.digits() + other.digits())?;
        let mut sums = vec![BigUint::ZERO; self.0.len() + other.0.len() - 1];
        for (own, one) in self.nonzero() {
            for (more, other) in other.nonzero() {
                sums[own + more] += weighted(one * other, own, own + more);
            }
        }
        Ok(Self(sums))
    }

    /// One of these, cut anywhere, with its second part and one of `other` mixed in any order. Only the
    /// steps before the cut are counted.
    pub(super) fn overlapped(&self, other: &Self, budget: &Budget) -> Result<Self, Stopped> {
        let (mut rests, mut total) = (self.clone(), Self::default());
        // Summing from the end k + 1 times weighs what is r steps away with (r + k choose k).
        for count in &other.0 {
            budget.spend(rests.digits() * VISIT)?;
            let mut sum = BigUint::ZERO;
            for rest in rests.0.iter_mut().rev() {
                sum += &*rest;
                rest.clone_from(&sum);
            }
            total.add(rests.followed_by(&Self::without_steps(count.clone()), budget)?);
        }
        Ok(total)
    }

    fn nonzero(&self) -> impl Iterator<Item = (usize, &BigUint)> {
        self.0.iter().enumerate().filter(|(_, count)| **count != BigUint::ZERO)
    }

    /// A measure of the memory it takes.
    fn digits(&self) -> usize {
        self.0.iter().map(|count| 2 + (count.bits() / 64) as usize).sum()
    }
}
