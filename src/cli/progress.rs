//! A progress line for runs that take long enough to need one.

use std::io::{self, IsTerminal};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

use crate::book::Progress;
use crate::search::Running;

const QUIET_START: Duration = Duration::from_millis(400);
const REFRESH: Duration = Duration::from_millis(100);

/// Runs `work`. If standard error is a terminal, it shows there how far that has got.
pub(super) fn showing<T>(work: impl FnOnce(&Progress) -> T) -> T {
    let progress = &Progress::default();
    if !io::stderr().is_terminal() {
        return work(progress);
    }
    Running::watch();
    thread::scope(|scope| {
        let (_hangs_up_when_done, running) = mpsc::channel::<()>();
        scope.spawn(move || draw(progress, &running));
        work(progress)
    })
}

fn draw(progress: &Progress, running: &Receiver<()>) {
    let outlasts = |time| running.recv_timeout(time) == Err(RecvTimeoutError::Timeout);
    if !outlasts(QUIET_START) {
        return;
    }
    let style =
        ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is valid");
    let bar = ProgressBar::new_spinner().with_style(style).with_elapsed(QUIET_START);
    while outlasts(REFRESH) {
        bar.set_message(message(progress));
        bar.tick();
    }
    bar.finish_and_clear();
}

/// The papers at hand, after the search that has spent the most if any has taken long.
fn message(progress: &Progress) -> String {
    let longest = Running::all().into_iter().max_by_key(|own| own.percent_spent());
    let search = longest.filter(|own| own.percent_spent() > 0).map(|own| {
        let subject =
            own.subject.as_ref().map(|words| format!(" \"{}\"", words.replace(char::is_control, " ")));
        format!("searching{}, {}% of the budget", subject.unwrap_or_default(), own.percent_spent())
    });
    let stage = progress.stage().clone();
    let papers: Vec<_> = stage.in_hand.iter().map(|paper| paper.to_string_lossy()).collect();
    let stage = (stage.total > 0)
        .then(|| format!("{} {}/{}: {}", stage.activity, stage.done, stage.total, papers.join(", ")));
    search.into_iter().chain(stage).collect::<Vec<_>>().join("; ")
}
