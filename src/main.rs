//! The `lgbook` command.

/// It takes memory from the system in large pieces, which saves a third of a short run.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    lgbook::commands::lgbook()
}
