//! Exit codes.

use std::process::ExitCode;

use crate::book::Report;

/// How a command ended. The number is the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Exit {
    AllHolds = 0,
    PaperHasErrors = 1,
    CannotRun = 2,
}

impl Exit {
    pub(super) fn after(report: &Report) -> Self {
        match report {
            Report { incomplete: true, .. } => Self::CannotRun,
            report if report.passed() => Self::AllHolds,
            _ => Self::PaperHasErrors,
        }
    }

    /// Skips the handlers that run at exit, in which mimalloc would hand back its memory page by page.
    /// Nothing is lost, as all output is flushed when it is written.
    #[cfg(unix)]
    pub(super) fn now(self) -> ExitCode {
        signal_hook::low_level::exit(self as i32)
    }

    #[cfg(not(unix))]
    pub(super) fn now(self) -> ExitCode {
        ExitCode::from(self as u8)
    }
}
