//! The time from the download of the playground's checker until its first result is on the page.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use crate::driver::Browser;
use crate::measure::{Cost, median};
use crate::{Result, serve};

const VISITS: usize = 5;
const CHECKER: [&str; 3] = ["checker.wasm.br", "decoder.wasm.gz", "worker.js"];

/// Where `playground/build` leaves it.
pub(crate) fn folder() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("target/playground")
}

/// Each visit has a new browser, which has compiled nothing yet.
pub(crate) fn first_result(mut lgbook: Command, book: &Path) -> Result<Cost> {
    fs::create_dir(book.join("papers"))?;
    fs::write(book.join("papers/index.md"), "# A book\n")?;
    fs::write(book.join("book.toml"), "[preprocessor.lg]\nplayground = true\n")?;
    let mut server = serve::start(lgbook.env("LGBOOK_PLAYGROUND", folder()), book)?;
    let times = serve::address(&mut server)
        .map(|(address, _)| (0..VISITS).filter_map(|_| visit(&address)).collect::<Vec<_>>());
    server.kill()?;
    server.wait()?;
    let times = times.ok().filter(|own| own.len() == VISITS).ok_or("the page gave no result")?;
    Ok(Cost { time: median(times), peak_bytes: 0 })
}

fn visit(address: &str) -> Option<Duration> {
    let browser = Browser::start();
    browser.open(&format!("http://{address}/lgbook/playground/"));
    let mark = |name: &str| format!("performance.getEntriesByName('{name}')[0]?.startTime");
    browser.wait_for(&mark("result"));
    let milliseconds = browser.value(&format!("{} - {}", mark("result"), mark("downloaded"))).as_f64()?;
    Some(Duration::from_secs_f64(milliseconds / 1e3))
}

pub(crate) fn download() -> Result<String> {
    let sizes = CHECKER.iter().map(|name| Ok(fs::metadata(folder().join(name))?.len()));
    Ok(format!("the checker is {:.2} MB to download", sizes.sum::<Result<u64>>()? as f64 / 1e6))
}
