//! Giving up work that is out of date.
//!
//! Work that is given up unwinds, and so has no result that could be taken for a verdict.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

const LOOK_EVERY: Duration = Duration::from_millis(50);

/// What a thread works at. There is one piece of work of each kind at a time, so one flag does for each.
#[derive(Clone, Copy)]
pub(crate) enum Work {
    Checking = 1,
    /// An editor's request.
    Answering = 2,
}

static CANCELLED: AtomicU8 = AtomicU8::new(0);

thread_local! {
    static WORK: Cell<Work> = const { Cell::new(Work::Checking) };
}

struct Cancelled;

impl Work {
    pub(crate) fn assign_this_thread(self) {
        WORK.set(self);
    }

    pub(crate) fn cancel(self) {
        CANCELLED.fetch_or(self as u8, Ordering::Relaxed);
    }

    /// Lets the next piece of work run.
    pub(crate) fn allow(self) {
        CANCELLED.fetch_and(!(self as u8), Ordering::Relaxed);
    }
}

/// Unwinds to [`unless_cancelled`] if the work at hand is no longer wanted.
#[inline]
pub(crate) fn checkpoint() {
    let cancelled = CANCELLED.load(Ordering::Relaxed);
    if cancelled != 0 {
        unwind_if(cancelled);
    }
}

#[cold]
fn unwind_if(cancelled: u8) {
    if cancelled & WORK.get() as u8 != 0 {
        panic::resume_unwind(Box::new(Cancelled))
    }
}

pub(crate) fn unless_cancelled<T>(work: impl FnOnce() -> T) -> Option<T> {
    match panic::catch_unwind(AssertUnwindSafe(work)) {
        Ok(result) => Some(result),
        Err(cause) if cause.is::<Cancelled>() => None,
        Err(cause) => panic::resume_unwind(cause),
    }
}

/// Runs `work`, whose searches are cancelled as soon as it `is_outdated`.
pub(crate) fn watching<T>(is_outdated: impl Fn() -> bool + Sync, work: impl FnOnce() -> T) -> T {
    thread::scope(|scope| {
        let (_hangs_up_when_done, running) = mpsc::channel::<()>();
        let is_outdated = &is_outdated;
        scope.spawn(move || {
            while running.recv_timeout(LOOK_EVERY) == Err(RecvTimeoutError::Timeout) {
                if is_outdated() {
                    Work::Checking.cancel();
                }
            }
            Work::Checking.allow();
        });
        work()
    })
}
