//! The mdBook preprocessor.

fn main() -> std::process::ExitCode {
    lgbook::commands::mdbook_lg()
}
