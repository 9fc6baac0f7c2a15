//! Finding the `lg` of a paper that is written in LaTeX. All other text is left alone.

mod conditionals;
mod cursor;
mod definitions;
mod fingerprint;
mod found;
mod inputs;
mod key;
mod manuscript;
mod reader;
mod surroundings;
mod verbatim;

pub(crate) use self::found::{Expanded, Found, Part};
pub(crate) use self::key::digest;
pub(super) use self::manuscript::{Recorder, manuscript};
pub(crate) use self::reader::expand;
