//! The document tree as HTML: a [`Page`] for each paper and the [`Site`] around them, or
//! [`Fragments`] for pages that another program makes.

/// `write!` to a `String`, which cannot fail.
macro_rules! put {
    ($out:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut $out, format_args!($($format)*));
    }};
}

mod blocks;
mod diagram;
mod displays;
mod escape;
mod examples;
mod fonts;
mod fragments;
mod glossary;
mod glossary_entries;
mod inlines;
mod language;
mod links;
mod math;
mod notation;
mod openings;
mod outline;
mod page;
mod playground;
mod rendition;
mod reusable;
mod search;
mod site;
mod table;
mod title;
mod tree;
mod writer;

pub(crate) use fragments::Fragments;
pub(crate) use outline::{Chapter, OutlineItem};
pub(crate) use page::Page;
pub(crate) use playground::PLAYGROUND;
pub(crate) use site::{Download, Options, Site};
