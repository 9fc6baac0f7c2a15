//! Waiting until something that a build has read is different.
//!
//! The system's events only wake us: whether an input has changed is decided by looking at it. That
//! also covers editors that replace a file, and network folders that send no events.

use std::path::PathBuf;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::{Duration, Instant};

use notify::{RecommendedWatcher, RecursiveMode, Watcher};
use rustc_hash::FxHashSet;

use crate::book::{Inputs, paths};

const LOOK_ANYWAY: Duration = Duration::from_millis(500);
/// Saving a file can take an editor several steps, so a build waits for this much quiet.
const QUIET: Duration = Duration::from_millis(8);
const LONGEST_WAIT_FOR_QUIET: Duration = Duration::from_millis(200);

pub(super) struct Watch {
    watcher: Option<RecommendedWatcher>,
    folders: FxHashSet<PathBuf>,
    events: Receiver<()>,
    /// Keeps the channel open where the system gives us no watcher.
    _sender: Sender<()>,
}

impl Watch {
    pub(super) fn new() -> Self {
        let (sender, events) = mpsc::channel();
        let wake = sender.clone();
        let watcher = notify::recommended_watcher(move |event: notify::Result<notify::Event>| {
            if !event.is_ok_and(|event| event.kind.is_access()) {
                wake.send(()).ok();
            }
        });
        Self { watcher: watcher.ok(), folders: FxHashSet::default(), events, _sender: sender }
    }

    pub(super) fn until_changed(&mut self, inputs: &Inputs) {
        self.follow(inputs);
        while !inputs.have_changed() {
            self.events.recv_timeout(LOOK_ANYWAY).ok();
            let woken = Instant::now();
            while woken.elapsed() < LONGEST_WAIT_FOR_QUIET && self.events.recv_timeout(QUIET).is_ok() {}
        }
    }

    fn follow(&mut self, inputs: &Inputs) {
        let Some(watcher) = &mut self.watcher else { return };
        let folders: FxHashSet<_> = inputs.paths().map(paths::folder_of).collect();
        let folders: FxHashSet<_> = folders.into_iter().map(paths::real).collect();
        for gone in self.folders.extract_if(|folder| !folders.contains(folder)) {
            watcher.unwatch(&gone).ok();
        }
        for folder in folders {
            if !self.folders.contains(&folder) && watcher.watch(&folder, RecursiveMode::NonRecursive).is_ok()
            {
                self.folders.insert(folder);
            }
        }
    }
}
