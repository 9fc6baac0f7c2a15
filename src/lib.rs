//! Markdown papers with checked Lambek-Grishin proofs.

mod diagnostic;
mod lang;
mod logic;
mod meaning;
mod paper;
mod render;
