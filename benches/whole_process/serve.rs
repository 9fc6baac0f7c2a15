//! The time from saving a chapter until `lgbook serve` gives out the new page.

use std::io::{BufRead, BufReader, Lines, Read, Write};
use std::net::TcpStream;
use std::path::Path;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};
use std::{fs, thread};

use wait4::Wait4;

use crate::Result;
use crate::measure::{Cost, median};

const EDITS: usize = 20;
const CHAPTER: &str = "chapter-25";

pub(crate) fn edits(mut lgbook: Command, book: &Path) -> Result<Cost> {
    let mut server = start(&mut lgbook, book)?;
    let time = time_edits(&mut server, book);
    server.kill()?;
    let peak_bytes = server.wait4()?.rusage.maxrss;
    Ok(Cost { time: time?, peak_bytes })
}

pub(crate) fn start(lgbook: &mut Command, book: &Path) -> Result<Child> {
    Ok(lgbook.args(["serve", "--port", "0"]).current_dir(book).stdout(Stdio::piped()).spawn()?)
}

/// With the lines that the server goes on to write.
pub(crate) fn address(server: &mut Child) -> Result<(String, Lines<BufReader<ChildStdout>>)> {
    let mut lines = BufReader::new(server.stdout.take().ok_or("no standard output")?).lines();
    let address = lines
        .by_ref()
        .map_while(|line| line.ok())
        .find_map(|line| Some(line.split_once("http://")?.1.split_once('/')?.0.to_owned()));
    Ok((address.ok_or("the server did not start")?, lines))
}

fn time_edits(server: &mut Child, book: &Path) -> Result<Duration> {
    let (address, mut lines) = address(server)?;
    let path = book.join(format!("src/{CHAPTER}.md"));
    let original = fs::read_to_string(&path)?;
    let mut times = Vec::new();
    for edit in 0..EDITS {
        thread::sleep(Duration::from_millis(100));
        let sentence = format!("This is edit number {edit}.");
        let saved = Instant::now();
        fs::write(&path, format!("{original}\n{sentence}\n"))?;
        // The server writes a line for each build that has changed something.
        loop {
            lines.next().ok_or("the server has stopped")??;
            if fetch(&address)?.contains(&sentence) {
                break;
            }
        }
        times.push(saved.elapsed());
    }
    Ok(median(times))
}

fn fetch(address: &str) -> Result<String> {
    let mut stream = TcpStream::connect(address)?;
    stream.write_all(format!("GET /{CHAPTER}.html HTTP/1.1\r\nHost: {address}\r\n\r\n").as_bytes())?;
    let mut response = String::new();
    stream.read_to_string(&mut response)?;
    Ok(response)
}
