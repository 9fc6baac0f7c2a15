//! How far the searches at hand have got, for another thread to show.

use std::cell::RefCell;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Until someone has asked, no search says what it is about.
static IS_WATCHED: AtomicBool = AtomicBool::new(false);
static RUNNING: Mutex<Vec<Arc<Running>>> = Mutex::new(Vec::new());

thread_local! {
    static OWN: RefCell<Vec<Arc<Running>>> = const { RefCell::new(Vec::new()) };
}

/// A search that has not ended.
pub(crate) struct Running {
    /// Its first words, if it is about a phrase.
    pub(crate) subject: Option<String>,
    budget: u64,
    spent: AtomicU64,
}

impl Running {
    /// From now on searches are listed by [`Self::all`].
    pub(crate) fn watch() {
        IS_WATCHED.store(true, Ordering::Relaxed);
    }

    pub(crate) fn all() -> Vec<Arc<Self>> {
        running().clone()
    }

    pub(crate) fn percent_spent(&self) -> u64 {
        self.spent.load(Ordering::Relaxed) / self.budget.div_ceil(100).max(1)
    }
}

fn running() -> MutexGuard<'static, Vec<Arc<Running>>> {
    RUNNING.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The search of this thread is listed for as long as this lives.
pub(super) struct Listed(());

impl Listed {
    pub(super) fn new(budget: u64, subject: impl FnOnce() -> Option<String>) -> Option<Self> {
        IS_WATCHED.load(Ordering::Relaxed).then(|| {
            let own = Arc::new(Running { subject: subject(), budget, spent: 0.into() });
            running().push(Arc::clone(&own));
            OWN.with_borrow_mut(|stack| stack.push(own));
            Self(())
        })
    }
}

impl Drop for Listed {
    fn drop(&mut self) {
        if let Some(own) = OWN.with_borrow_mut(Vec::pop) {
            running().retain(|other| !Arc::ptr_eq(other, &own));
        }
    }
}

/// Notes how many steps the search of this thread has spent.
#[cold]
pub(super) fn report(spent: u64) {
    if let Some(own) = OWN.with_borrow(|stack| stack.last().cloned()) {
        own.spent.store(spent, Ordering::Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::budget::Budget;

    #[test]
    fn a_search_is_listed_with_what_it_has_spent_until_it_ends() {
        let own = || {
            let all = Running::all().into_iter();
            all.filter(|own| own.subject.as_deref() == Some("listed")).map(|own| own.percent_spent()).next()
        };
        Running::watch();
        let (listed, budget) = (Listed::new(10_000_000, || Some("listed".into())), Budget::new(10_000_000));
        assert_eq!(own(), Some(0));
        (0..3_550).for_each(|_| budget.spend(1_000).unwrap());
        assert_eq!(own(), Some(35));
        drop(listed);
        assert_eq!(own(), None);
    }
}
