//! `book.toml`, finding papers, checking and building them in parallel, and writing the output.

mod boundary;
mod check;
mod config;
mod contents;
mod error;
mod files;
mod inputs;
mod locate;
mod manifest;
mod options;
mod output;
pub(crate) mod paths;
mod report;
mod shelf;
mod summary;
mod walk;
pub(crate) mod workers;

pub(crate) use check::{check, with_paper};
pub use error::Error;
pub(crate) use error::plain_words;
pub use options::{Format, Options};
pub use report::{Finding, Report};
pub(crate) use workers::Progress;
