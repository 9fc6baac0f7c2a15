//! Markdown papers with checked proofs in the Lambek and Lambek-Grishin calculi.
//!
//! This library does what `lgbook check` and `lgbook build` do, for programs that embed them.
//!
//! ```no_run
//! let report = lgbook::check("my-book", &lgbook::Options::default())?;
//! for finding in &report.findings {
//!     eprintln!("{}:{}: {}", finding.file().display(), finding.line(), finding.message());
//! }
//! assert!(report.passed());
//! # Ok::<(), lgbook::Error>(())
//! ```

#![cfg_attr(
    target_family = "wasm",
    allow(dead_code, unused_imports, reason = "the playground writes only HTML, and has no command line")
)]

#[cfg(not(target_family = "wasm"))]
mod api;
#[cfg(not(target_family = "wasm"))]
mod book;
mod cancellation;
#[cfg(not(target_family = "wasm"))]
mod cli;
mod diagnostic;
mod editor;
mod entailment;
mod lang;
mod logic;
mod meaning;
mod paper;
#[cfg_attr(not(target_family = "wasm"), allow(dead_code, reason = "only a browser calls it"))]
mod playground;
mod render;
mod search;

pub use diagnostic::Severity;
#[cfg(not(target_family = "wasm"))]
pub use {
    api::{build, check},
    book::{Error, Finding, Format, Options, Report},
};

/// The entry points of the two binaries. They are no part of the API.
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod commands {
    pub use crate::cli::{lgbook, mdbook_lg};
}
