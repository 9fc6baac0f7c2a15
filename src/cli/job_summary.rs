//! All findings on the summary page of a job in GitHub Actions, which shows only ten annotations of a step.

use std::fs::OpenOptions;
use std::io::{self, Write};

use super::excerpt;
use super::fence::fenced;
use crate::book::Finding;
use crate::diagnostic::{Severity, counted};

/// GitHub drops the summary of a step that is larger than 1 MiB.
const MOST_BYTES: usize = 1_000_000;

/// Does nothing outside GitHub Actions.
pub(super) fn append(findings: &[Finding]) -> io::Result<()> {
    let Some(path) = std::env::var_os("GITHUB_STEP_SUMMARY").filter(|_| !findings.is_empty()) else {
        return Ok(());
    };
    let mut file = OpenOptions::new().append(true).create(true).open(path)?;
    let room = MOST_BYTES.saturating_sub(file.metadata()?.len() as usize);
    file.write_all(markdown(findings, room).as_bytes())
}

/// Errors come first, so that it is warnings that are left out if `room` runs out.
fn markdown(findings: &[Finding], room: usize) -> String {
    let (errors, warnings): (Vec<_>, Vec<_>) =
        findings.iter().partition(|finding| finding.severity() == Severity::Error);
    let mut text = format!(
        "## lgbook: {} and {}\n\n",
        counted(errors.len(), "error"),
        counted(warnings.len(), "warning")
    );
    for (done, finding) in errors.into_iter().chain(warnings).enumerate() {
        let block = fenced("text", &excerpt::finding(finding, &excerpt::PLAIN)) + "\n\n";
        if text.len() + block.len() > room {
            return text + &format!("The other {} are in the log of this step.\n\n", findings.len() - done);
        }
        text.push_str(&block);
    }
    text
}
