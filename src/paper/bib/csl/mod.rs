//! Setting works in a style of the Citation Style Language.
//!
//! hayagriva sets one work at a time. What depends on the whole paper is decided here, in linear
//! time: the order, numbers, letters after years, "ibid." and the joining of works in a citation.

mod cbor;
mod citation;
mod dates;
mod disambiguation;
mod elements;
mod list;
mod locale;
mod locator;
mod macro_calls;
mod names;
mod order;
mod paper;
mod processor;
mod punctuation;
mod request;
mod rich;
mod specialise;
mod style;
mod values;

pub(super) use paper::format;
pub(in crate::paper) use paper::{Occurrence, Options, SetCitation};
pub(in crate::paper) use style::CitationStyle;
