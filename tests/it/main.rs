//! Tests that run the real binaries on small books. They share one executable, as linking is slow.

mod check;
mod support;
