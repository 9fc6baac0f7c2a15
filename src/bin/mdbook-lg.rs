//! The mdBook preprocessor.

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    lgbook::commands::mdbook_lg()
}
