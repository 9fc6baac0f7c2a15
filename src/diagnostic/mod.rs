//! Source files, places in them, and what we tell authors about those places.

mod finding;
mod source;

pub use finding::Severity;
pub(crate) use finding::{Cause, Correction, Diagnostic, counted, nearest};
pub(crate) use source::{
    Assembly, Edit, Excerpt, Place, Position, Source, Span, line_end, line_start, start_of,
};
