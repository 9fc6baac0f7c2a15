//! The language server, by a bare client and in Neovim.

pub(crate) mod client;
mod neovim;
mod protocol;
