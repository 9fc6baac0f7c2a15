//! Finding the `lg` of a paper that is written in LaTeX. All other text is left alone.

mod conditionals;
mod cursor;
mod definitions;
mod digest;
mod doubts;
mod fingerprint;
mod found;
mod inputs;
mod key;
mod manuscript;
mod reader;
mod surroundings;
mod verbatim;

pub(crate) use self::digest::md5;
pub(crate) use self::found::{Expanded, Found, Part};
pub(super) use self::manuscript::{Recorder, manuscript};
pub(crate) use self::reader::expand;
