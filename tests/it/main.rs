//! Tests that run the real binaries on small books. They share one executable, as linking is slow.

mod agda;
mod browser;
mod cases;
mod check;
mod citeproc;
mod config;
mod confinement;
mod formats;
mod html;
mod imports;
mod inferences;
mod limits;
mod mdbook;
mod notation;
mod output;
mod pictures;
mod print;
mod printing;
mod prove;
mod reader;
mod saved_files;
mod serve;
mod support;
mod trees;
mod verdicts;
mod workflows;
