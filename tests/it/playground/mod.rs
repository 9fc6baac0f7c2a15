//! The playground: what a site holds of it, and its page in Chromium.

mod page;
mod site;

const BOOK: &str = "[book]\nsrc = \"papers\"\n[preprocessor.lg]\nplayground = true\n";
