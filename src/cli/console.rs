//! What goes to standard output and standard error, in each of the three formats.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use serde::Serialize;

use super::{excerpt, job_summary};
use crate::book::{Error, Finding, Report, paths, plain_words};
use crate::diagnostic::{Severity, counted};

/// Written out, a million findings would take gigabytes.
const FINDINGS_AT_ONCE: usize = 1_000;

/// How findings are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Style {
    /// With the source line, on standard error
    #[default]
    Human,
    /// One object a line, on standard output
    Json,
    /// As annotations for GitHub Actions, on standard output, and in the job summary
    Github,
}

impl Style {
    pub(super) fn findings(self, findings: &[Finding]) -> Result<(), Error> {
        for batch in findings.chunks(FINDINGS_AT_ONCE) {
            let all = |one: &dyn Fn(&Finding) -> String| batch.iter().map(one).collect::<String>();
            match self {
                Self::Human => eprint(&all(&|finding| excerpt::finding(finding, &excerpt::STYLED) + "\n\n")),
                Self::Json => print(&all(&json_line))?,
                Self::Github => print(&all(&annotation))?,
            }
        }
        if self == Self::Github
            && let Err(cause) = job_summary::append(findings)
        {
            eprint(&format!("warning: cannot write the job summary: {}\n", plain_words(&cause)));
        }
        Ok(())
    }

    /// Writes a line that is no finding, where it will not upset a program that reads ours.
    pub(super) fn say(self, line: &str) -> Result<(), Error> {
        match self {
            Self::Json => eprint(&format!("{line}\n")),
            Self::Human | Self::Github => print(&format!("{line}\n"))?,
        }
        Ok(())
    }

    pub(super) fn error(self, error: &Error) {
        if let Some(diagnostic) = error.located().filter(|_| self != Self::Human) {
            drop(self.findings(&[Finding::new(diagnostic)]));
        }
        eprint(&(excerpt::error(error, &excerpt::STYLED) + "\n"));
    }
}

/// Writes to standard output. Unlike `print!` it does not panic on a closed pipe or a full disk.
pub(super) fn print(text: &str) -> Result<(), Error> {
    let mut stdout = io::stdout().lock();
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    written.map_err(|cause| Error::new(format!("cannot write to standard output: {}", plain_words(&cause))))
}

/// Writes to standard error, with colours only on a terminal. If that fails there is nobody to tell.
pub(super) fn eprint(text: &str) {
    let mut buffer = anstream::AutoStream::new(Vec::new(), anstream::AutoStream::choice(&io::stderr()));
    drop(buffer.write_all(text.as_bytes()).and_then(|()| io::stderr().write_all(&buffer.into_inner())));
}

/// "checked 2 papers, 14 proofs and 1 claim: no errors"
pub(super) fn summary(report: &Report) -> String {
    let errors = match report.count(Severity::Error) {
        0 => "no errors".to_owned(),
        errors => counted(errors, "error"),
    };
    let warnings = match report.count(Severity::Warning) {
        0 => String::new(),
        warnings => format!(", {}", counted(warnings, "warning")),
    };
    let papers = counted(report.papers, "paper");
    let (proofs, claims) = (counted(report.proofs, "proof"), counted(report.claims, "claim"));
    format!("checked {papers}, {proofs} and {claims}: {errors}{warnings}")
}

fn severity(finding: &Finding) -> &'static str {
    match finding.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
    }
}

/// The message with its hints below it, for readers that show one text.
fn whole_message(finding: &Finding) -> String {
    finding.hints().iter().fold(finding.message(), |text, hint| text + "\nhelp: " + hint)
}

fn json_line(finding: &Finding) -> String {
    #[derive(Serialize)]
    struct Object<'a> {
        file: &'a str,
        line: usize,
        column: usize,
        severity: &'a str,
        message: &'a str,
    }
    let object = Object {
        file: &finding.file().to_string_lossy(),
        line: finding.line(),
        column: finding.column(),
        severity: severity(finding),
        message: &whole_message(finding),
    };
    serde_json::to_string(&object).expect("strings and numbers are valid JSON") + "\n"
}

fn annotation(finding: &Finding) -> String {
    let data = |text: &str| text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A");
    let file = data(&in_workspace(finding.file())).replace(':', "%3A").replace(',', "%2C");
    let (line, column) = (finding.line(), finding.column());
    format!(
        "::{} file={file},line={line},col={column}::{}\n",
        severity(finding),
        data(&whole_message(finding))
    )
}

/// GitHub places an annotation only if its path starts at the top of the checkout.
fn in_workspace(file: &Path) -> String {
    let from_top = std::env::var_os("GITHUB_WORKSPACE").map(PathBuf::from).and_then(|workspace| {
        Some(paths::with_slashes(paths::real(file).strip_prefix(paths::real(&workspace)).ok()?))
    });
    from_top.unwrap_or_else(|| file.to_string_lossy().into_owned())
}
