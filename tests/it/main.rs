//! Tests that run the real binaries on small books. They share one executable, as linking is slow.

mod browser;
mod check;
mod html;
mod support;
