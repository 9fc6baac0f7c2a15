//! Tests that run the real binaries on small books. They share one executable, as linking is slow.

mod browser;
mod check;
mod config;
mod confinement;
mod html;
mod mdbook;
mod output;
mod serve;
mod support;
