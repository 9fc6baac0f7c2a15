//! Sorting that is compiled once.
//!
//! The standard library compiles some 15 KB of code for each place that sorts. Here it only ever sorts
//! indices, and the items are then moved where those say.

use std::cmp::Ordering;

use smallvec::SmallVec;

/// For each place, the index of the item that belongs there.
type Order = SmallVec<[usize; 16]>;

/// Sorts that keep equal items in their order.
pub(crate) trait StableSort<T> {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn stable_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.stable_sort_by(|one, other| key(one).cmp(&key(other)));
    }

    fn stable_sort(&mut self)
    where
        T: Ord,
    {
        self.stable_sort_by(T::cmp);
    }
}

impl<T> StableSort<T> for [T] {
    fn stable_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if let Some(order) = order(self.len(), &|one, other| compare(&self[one], &self[other])) {
            permute(order, &mut |one, other| self.swap(one, other));
        }
    }
}

/// The items in order, each once.
pub(crate) fn distinct<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect();
    items.stable_sort();
    items.dedup();
    items
}

/// There is none if the items are in order already.
fn order(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Option<Order> {
    (1..count).any(|index| compare(index - 1, index).is_gt()).then(|| {
        let mut order: Order = (0..count).collect();
        order.sort_by(|&one, &other| compare(one, other));
        order
    })
}

/// Goes round each cycle once, and marks its places as settled.
fn permute(mut order: Order, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            swap(place, source);
            place = source;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for (count, step) in (0..60).flat_map(|count| (1..12).map(move |step| (count, step))) {
            let mut ours: Vec<_> = (0..count).map(|index| (index * step % 13, index)).collect();
            let mut theirs = ours.clone();
            ours.stable_sort_by_key(|&(key, _)| key);
            theirs.sort_by_key(|&(key, _)| key);
            assert_eq!(ours, theirs);
        }
    }
}
