//! The threads that all work runs on, and how far they have got.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use super::Error;
use crate::cancellation::Work;

/// Derivations are walked by plain recursion, within limits on their depth that suit this size.
const STACK_BYTES: usize = 64 << 20;
const MOST_THREADS: usize = 16;
/// What a thread may need for its stack, its heap and one search that uses up its budget.
const ADDRESS_SPACE_PER_THREAD: u64 = 1300 << 20;

/// Runs `work`, and all that it does in parallel, on our own threads.
pub(crate) fn run<T: Send>(work: impl FnOnce() -> Result<T, Error> + Send) -> Result<T, Error> {
    pool()?.install(work)
}

/// Starts the threads, unless they are running.
pub(crate) fn pool() -> Result<&'static ThreadPool, Error> {
    static POOL: OnceLock<Result<ThreadPool, Error>> = OnceLock::new();
    POOL.get_or_init(|| start(Work::Checking, thread_count())).as_ref().map_err(Error::clone)
}

/// Threads apart from those of [`pool`].
pub(crate) fn start(work: Work, count: usize) -> Result<ThreadPool, Error> {
    let builder = ThreadPoolBuilder::new().num_threads(count).stack_size(STACK_BYTES);
    let builder = builder.start_handler(move |_| work.assign_this_thread());
    builder.build().map_err(|cause| Error::new(format!("cannot start threads: {cause}")))
}

fn thread_count() -> usize {
    let asked = std::env::var("RAYON_NUM_THREADS").ok().and_then(|count| count.parse().ok());
    let wanted = asked.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from);
    let room = address_space_limit().and_then(|bytes| usize::try_from(bytes / ADDRESS_SPACE_PER_THREAD).ok());
    wanted.min(room.unwrap_or(usize::MAX)).clamp(1, MOST_THREADS)
}

#[cfg(target_os = "linux")]
fn address_space_limit() -> Option<u64> {
    rustix::process::getrlimit(rustix::process::Resource::As).current
}

#[cfg(not(target_os = "linux"))]
fn address_space_limit() -> Option<u64> {
    None
}

/// How far a run has got, for another thread to show.
#[derive(Debug, Default)]
pub(crate) struct Progress(Mutex<Stage>);

#[derive(Clone, Debug, Default)]
pub(crate) struct Stage {
    pub(crate) activity: &'static str,
    pub(crate) done: usize,
    pub(crate) total: usize,
    pub(crate) in_hand: Vec<PathBuf>,
}

impl Progress {
    pub(crate) fn stage(&self) -> MutexGuard<'_, Stage> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Announces `more` papers. They add to the count while the activity stays the same.
    pub(crate) fn begin(&self, activity: &'static str, more: usize) {
        let mut stage = self.stage();
        if stage.activity != activity {
            *stage = Stage { activity, ..Stage::default() };
        }
        stage.total += more;
    }

    pub(crate) fn step<T>(&self, paper: &Path, work: impl FnOnce() -> T) -> T {
        self.stage().in_hand.push(paper.to_owned());
        let result = work();
        let mut stage = self.stage();
        stage.in_hand.retain(|other| other != paper);
        stage.done += 1;
        result
    }
}
