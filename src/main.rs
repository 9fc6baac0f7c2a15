//! The `lgbook` command.

fn main() {}
