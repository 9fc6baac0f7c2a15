//! The time from a keystroke until `lgbook lsp` has sent its error.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::thread::sleep;
use std::time::{Duration, Instant};

use serde_json::Value;
use wait4::Wait4;

use crate::client::Client;
use crate::measure::{Cost, median};
use crate::{Result, generate};

const PAPER_BYTES: usize = 50_000;
const KEYSTROKES: usize = 40;
/// That of a quick typist.
const PAUSE: Duration = Duration::from_millis(100);

/// `checked` is filled up with prose that cites a bibliography. A word is typed into a block at the end.
pub(crate) fn keystrokes(lgbook: Command, checked: &str, folder: &Path) -> Result<Cost> {
    fs::write(folder.join("references.bib"), generate::bibliography(generate::BIBLIOGRAPHY_ENTRIES)?)?;
    let prose = generate::chapter(PAPER_BYTES.saturating_sub(checked.len()));
    let paper = format!("---\nbibliography: references.bib\n---\n\n{prose}\n{checked}\n");
    let (mut client, path) = (Client::start(lgbook), folder.canonicalize()?.join("paper.md"));
    client.open(&path, &paper);
    let mut times = Vec::new();
    for length in 1..=KEYSTROKES {
        sleep(PAUSE);
        let name = "q".repeat(length);
        let text = format!("{paper}```lg\nword typed : {name}\n```\n");
        let is_told =
            |own: &Value| own["message"].as_str().is_some_and(|own| own.contains(&format!("`{name}`")));
        let typed = Instant::now();
        client.change(&path, &text);
        client.until(&path, |own| own["diagnostics"].as_array().is_some_and(|all| all.iter().any(is_told)));
        times.push(typed.elapsed());
    }
    client.server.kill()?;
    Ok(Cost { time: median(times), peak_bytes: client.server.wait4()?.rusage.maxrss })
}
