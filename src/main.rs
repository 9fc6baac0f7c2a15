//! The `lgbook` command.

fn main() -> std::process::ExitCode {
    lgbook::commands::lgbook()
}
