//! The wall time and peak memory of a process.

use std::path::Path;
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, fs};

use wait4::Wait4;

use crate::Result;

const TIME_FOR_A_CASE: Duration = Duration::from_secs(3);
const FEWEST_RUNS: usize = 5;
const MOST_RUNS: usize = 100;
/// A program that takes this long is run only once.
const SLOW: Duration = Duration::from_secs(15);

#[derive(Clone, Copy)]
pub(crate) struct Cost {
    pub(crate) time: Duration,
    /// 0 where it cannot be measured.
    pub(crate) peak_bytes: u64,
}

impl Cost {
    pub(crate) fn time_text(&self) -> String {
        match self.time.as_secs_f64() {
            seconds if seconds >= 1.0 => format!("{seconds:.2} s"),
            seconds if seconds >= 0.1 => format!("{:.0} ms", seconds * 1e3),
            seconds => format!("{:.1} ms", seconds * 1e3),
        }
    }

    pub(crate) fn memory_text(&self) -> String {
        if self.peak_bytes == 0 {
            String::new()
        } else {
            format!("{} MB", self.peak_bytes.div_ceil(1_000_000))
        }
    }
}

impl fmt::Display for Cost {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} | {}", self.time_text(), self.memory_text())
    }
}

/// The median time and the highest peak of several runs in `folder`, after one to warm the caches.
/// `leaves` is what a run writes. It is removed before each, so that every run does all the work.
pub(crate) fn repeatedly(command: &mut Command, folder: &Path, leaves: &str) -> Result<Cost> {
    median_cost(|| {
        let output = folder.join(leaves);
        fs::remove_dir_all(&output).or_else(|_| fs::remove_file(&output)).ok();
        once(command, folder)
    })
}

/// The same for a check that finds errors, none of which is "undecided".
pub(crate) fn repeatedly_with_errors(command: &mut Command, folder: &Path) -> Result<Cost> {
    median_cost(|| run(command, folder, |status, log| status.code() == Some(1) && !log.contains("undecided")))
}

fn median_cost(mut run: impl FnMut() -> Result<Cost>) -> Result<Cost> {
    let first = run()?;
    if first.time > SLOW {
        return Ok(first);
    }
    let started = Instant::now();
    let mut costs = Vec::new();
    while costs.len() < FEWEST_RUNS || (costs.len() < MOST_RUNS && started.elapsed() < TIME_FOR_A_CASE) {
        costs.push(run()?);
    }
    let peak_bytes = costs.iter().map(|cost| cost.peak_bytes).max().unwrap_or_default();
    Ok(Cost { time: median(costs.iter().map(|cost| cost.time).collect()), peak_bytes })
}

pub(crate) fn median(mut times: Vec<Duration>) -> Duration {
    times.sort();
    times[times.len() / 2]
}

/// A run that fails is no measurement.
pub(crate) fn once(command: &mut Command, folder: &Path) -> Result<Cost> {
    run(command, folder, |status, _| status.success())
}

fn run(command: &mut Command, folder: &Path, is_expected: fn(ExitStatus, &str) -> bool) -> Result<Cost> {
    let log_path = folder.join("run.log");
    let log = fs::File::create(&log_path)?;
    command.current_dir(folder).stdin(Stdio::null()).stdout(log.try_clone()?).stderr(log);
    let started = Instant::now();
    let ended = command.spawn()?.wait4()?;
    let time = started.elapsed();
    let log = fs::read_to_string(log_path)?;
    if !is_expected(ended.status, &log) {
        let log: String = log.chars().take(2_000).collect();
        return Err(format!("{command:?} ended with {}:\n{log}", ended.status).into());
    }
    Ok(Cost { time, peak_bytes: ended.rusage.maxrss })
}
