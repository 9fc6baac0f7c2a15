//! `lgbook serve`: build, show, wait for a change, and again.
//!
//! A site is held in memory and nothing is written. So no request can reach another file, and no
//! build can set off the next.

mod http;
mod live;
mod watch;
mod websocket;

use std::net::{Ipv4Addr, TcpListener};
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::thread;
use std::time::Instant;

use super::console::{self, Style};
use super::{Exit, args, excerpt, progress};
use crate::book::{Builder, Error, Output, Report, plain_words};
use crate::diagnostic::Severity;
use crate::paper::is_latex;
use live::Live;
use watch::Watch;

type Outcome = Result<(Report, Option<Output>), Error>;

pub(super) fn serve(args: &args::Serve) -> Result<Exit, Error> {
    if is_latex(&args.path) && !args.path.is_dir() {
        return keep_built(args);
    }
    let refused = |cause| {
        Error::new(format!("cannot listen on port {}: {}", args.port, plain_words(&cause)))
            .hint("choose another with `--port`")
    };
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)).map_err(refused)?;
    let address = listener.local_addr().map_err(refused)?;

    let mut builder = Builder::new(&args.path, &args.options());
    let live = Arc::new(Live::default());
    let started = Instant::now();
    let first = progress::showing(|progress| builder.build(progress))?;
    let mut last_findings = None;
    publish(Ok(first), started, &live, &mut last_findings);
    console::print(&format!("serving at http://{address}/ (Ctrl-C stops)\n"))?;

    let served = Arc::clone(&live);
    thread::spawn(move || http::answer_all(&listener, &served));
    let mut watch = Watch::new();
    loop {
        watch.until_changed(builder.inputs());
        let started = Instant::now();
        publish(rebuild(&mut builder), started, &live, &mut last_findings);
    }
}

/// A paper in LaTeX is shown by the author's own viewer, so its results are written on each change.
fn keep_built(args: &args::Serve) -> Result<Exit, Error> {
    let mut builder = Builder::new(&args.path, &args.options());
    let (mut watch, mut started) = (Watch::new(), Instant::now());
    let mut outcome = Ok(progress::showing(|progress| builder.build(progress))?);
    console::print(&format!("watching {} (Ctrl-C stops)\n", args.path.display()))?;
    loop {
        let written =
            outcome.and_then(|(report, output)| output.iter().try_for_each(Output::write).map(|()| report));
        tell(written, started);
        watch.until_changed(builder.inputs());
        started = Instant::now();
        outcome = rebuild(&mut builder);
    }
}

/// A fault of ours in one edit should not end the author's session.
fn rebuild(builder: &mut Builder) -> Outcome {
    let build = AssertUnwindSafe(|| progress::showing(|progress| builder.build(progress)));
    panic::catch_unwind(build).unwrap_or_else(|_| {
        Err(Error::new("lgbook has failed on this input, which is a bug; the terminal says where"))
    })
}

/// Shows the outcome in the browser and in the terminal, unless it is the same as the last.
fn publish(outcome: Outcome, started: Instant, live: &Live, last_findings: &mut Option<Vec<String>>) {
    let (findings, errors) = match &outcome {
        Ok((report, _)) => {
            let texts = |keep: fn(Severity) -> bool| {
                let kept = report.findings.iter().filter(|finding| keep(finding.severity()));
                kept.map(|finding| excerpt::finding(finding, &excerpt::PLAIN)).collect::<Vec<_>>()
            };
            (texts(|_| true), texts(|severity| severity == Severity::Error))
        }
        Err(error) => {
            let text = vec![excerpt::error(error, &excerpt::PLAIN)];
            (text.clone(), text)
        }
    };
    let (report, site) = match outcome {
        Ok((report, output)) => (Ok(report), output.map(|output| output.files)),
        Err(error) => (Err(error), None),
    };
    let page_changed = live.update(site, errors);
    if last_findings.replace(findings.clone()) != Some(findings) || page_changed {
        tell(report, started);
    }
}

/// The work goes on whether or not anybody reads the terminal.
fn tell(report: Result<Report, Error>, started: Instant) {
    let milliseconds = started.elapsed().as_millis();
    match report {
        Ok(report) => {
            drop(Style::Human.findings(&report.findings).and_then(|()| {
                Style::Human.say(&format!("{} ({milliseconds} ms)", console::summary(&report)))
            }))
        }
        Err(error) => Style::Human.error(&error),
    }
}
