//! Times the release binary as a whole process, beside Agda, pandoc, mdBook and NLTK where they are installed.
//!
//! `cargo bench -- --help` lists the options. `docs/performance.md` describes the method.

mod cases;
#[path = "../../tests/it/editors/client.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod client;
#[path = "../../tests/it/browser/driver.rs"]
#[allow(dead_code, reason = "the tests use the rest")]
mod driver;
mod editor;
mod generate;
mod lexicon;
mod measure;
mod playground;
mod sentences;
mod serve;
mod thesis;
mod treebank;
mod written;

use std::path::PathBuf;
use std::process::ExitCode;

use clap::Parser;

use cases::{Bench, CASES};

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Parser)]
#[command(bin_name = "cargo bench --")]
struct Args {
    /// Run only the cases whose name holds one of these
    names: Vec<String>,
    /// List the cases
    #[arg(long)]
    list: bool,
    /// Leave out Agda, pandoc, mdBook and NLTK
    #[arg(long)]
    alone: bool,
    /// A real chapter, with no front matter, to use in place of the generated one
    #[arg(long, value_name = "FILE", requires = "bibliography")]
    chapter: Option<PathBuf>,
    /// The bibliography of that chapter
    #[arg(long, value_name = "FILE", requires = "chapter")]
    bibliography: Option<PathBuf>,
    /// Another lgbook binary to measure, such as an earlier version
    #[arg(long, value_name = "FILE", default_value = env!("CARGO_BIN_EXE_lgbook"), hide_default_value = true)]
    lgbook: PathBuf,
    /// Passed by `cargo bench`, but not by `cargo test --all-targets`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<ExitCode> {
    if !std::env::args().any(|arg| arg == "--bench") {
        return Ok(ExitCode::SUCCESS);
    }
    let args = Args::parse();
    let is_chosen = |name: &str| args.names.is_empty() || args.names.iter().any(|part| name.contains(part));
    let chosen: Vec<_> = CASES.iter().filter(|case| is_chosen(case.name)).collect();
    if args.list || chosen.is_empty() {
        CASES.iter().for_each(|case| println!("{:<20} {}", case.name, case.work));
        return Ok(if args.list { ExitCode::SUCCESS } else { ExitCode::FAILURE });
    }
    let mut bench = Bench::new(&args)?;
    let mut status = ExitCode::SUCCESS;
    println!("| Case | Work | Time | Memory | Beside it |\n|---|---|--:|--:|---|");
    for case in chosen {
        if let Some(reason) = case.why_skipped() {
            eprintln!("{} is skipped: {reason}", case.name);
            continue;
        }
        match bench.run(case) {
            Ok((cost, comparison)) => println!("| `{}` | {} | {cost} | {comparison} |", case.name, case.work),
            Err(error) => {
                eprintln!("{} failed: {error}", case.name);
                status = ExitCode::FAILURE;
            }
        }
    }
    Ok(status)
}
