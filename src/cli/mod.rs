//! Arguments, reporting, `serve`, the language server, and the mdBook protocol.

mod args;
mod console;
mod excerpt;
mod exit;
mod fence;
mod import;
mod init;
mod installation;
mod job_summary;
mod lsp;
mod mdbook;
mod progress;
mod prove;
mod serve;
mod signals;
mod tptp;

use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::book::{self, Builder, Error};
use crate::render::agda;
use args::{Cli, Command, Export};
use console::Style;
use exit::Exit;

/// The whole of the `lgbook` command.
pub fn lgbook() -> ExitCode {
    #[cfg(feature = "pdf")]
    if std::env::args_os().nth(1).is_some_and(|first| first == crate::render::pdf::WORKER_FLAG) {
        return crate::render::pdf::work().map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS);
    }
    // They start up while the arguments are read. If they cannot, whoever needs them says so.
    let _ = book::workers::pool();
    let command = Cli::parse().command;
    let style = match &command {
        Command::Build(build) => build.checking.format,
        Command::Check(check) => check.checking.format,
        _ => Style::Human,
    };
    finish(run(command), style)
}

/// The whole of the `mdbook-lg` command.
pub fn mdbook_lg() -> ExitCode {
    finish(mdbook::run(), Style::Human)
}

fn finish(result: Result<Exit, Error>, style: Style) -> ExitCode {
    let exit = result.unwrap_or_else(|error| {
        style.error(&error);
        Exit::CannotRun
    });
    exit.now()
}

fn run(command: Command) -> Result<Exit, Error> {
    match command {
        Command::Check(args) => check(&args),
        Command::Completions { shell } => completions(shell),
        Command::Build(args) => build(&args),
        Command::Serve(args) => serve::serve(&args),
        Command::Import { paper, access } => import::import(&paper, &access),
        Command::Init { dir, git, latex } => init::init(&dir, git, latex),
        Command::Lsp { access, .. } => lsp::serve(access.options()),
        Command::Prove(args) => prove::prove(&args),
        Command::Export(Export::Tptp(args)) => tptp::export(&args),
        Command::Export(Export::Agda { paper, access }) => export_agda(&paper, &access),
    }
}

fn build(args: &args::Build) -> Result<Exit, Error> {
    let style = args.checking.format;
    let mut builder = Builder::new(&args.path, &args.options());
    let (report, output) = progress::showing(|progress| builder.build(progress))?;
    leave_to_system(builder);
    style.findings(&report.findings)?;
    let outcome = match output {
        Some(output) => {
            signals::held_during(|| output.write())?;
            let places: Vec<_> = output.places().iter().map(|place| place.display().to_string()).collect();
            format!("built {}", places.join(", "))
        }
        None => "nothing was written".to_owned(),
    };
    style.say(&format!("{outcome}\n{}", console::summary(&report)))?;
    Ok(Exit::after(&report))
}

fn check(args: &args::Check) -> Result<Exit, Error> {
    let style = args.checking.format;
    let (report, papers) =
        progress::showing(|progress| book::check(&args.paths, &args.checking.options(), progress))?;
    leave_to_system(papers);
    style.findings(&report.findings)?;
    style.say(&console::summary(&report))?;
    Ok(Exit::after(&report))
}

/// Freeing papers piece by piece takes a tenth as long as checking them, and the process is about to end.
fn leave_to_system<T>(papers: T) {
    std::mem::forget(papers);
}

fn export_agda(paper: &Path, access: &args::Access) -> Result<Exit, Error> {
    let (report, module) =
        book::with_paper(paper, &access.options(), |document| agda::module(&document.derivations))?;
    Style::Human.findings(&report.findings)?;
    let too_large =
        |_| Error::new("in the algebraic system, a derivation of this paper is past the limits on size");
    console::print(&module.filter(|_| report.passed()).transpose().map_err(too_large)?.unwrap_or_default())?;
    Ok(Exit::after(&report))
}

fn completions(shell: clap_complete::Shell) -> Result<Exit, Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "lgbook", &mut script);
    console::print(&String::from_utf8_lossy(&script))?;
    Ok(Exit::AllHolds)
}
