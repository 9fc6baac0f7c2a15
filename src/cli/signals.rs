//! Keeping signals from cutting the writing of output in half.

/// Runs `write` to its end, and only then acts on a Ctrl-C or a request to terminate.
#[cfg(unix)]
pub(super) fn held_during<T>(write: impl FnOnce() -> T) -> T {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering};

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::{flag, low_level};

    // Without a handler, a limit on file size kills the process. With one, the write fails.
    drop(flag::register(SIGXFSZ, Arc::default()));
    let caught = Arc::new(AtomicUsize::new(0));
    for signal in [SIGHUP, SIGINT, SIGTERM] {
        drop(flag::register_usize(signal, Arc::clone(&caught), signal as usize));
    }
    let result = write();
    if let Ok(signal @ 1..) = i32::try_from(caught.load(Ordering::SeqCst)) {
        drop(low_level::emulate_default_handler(signal));
    }
    result
}

#[cfg(not(unix))]
pub(super) fn held_during<T>(write: impl FnOnce() -> T) -> T {
    write()
}
