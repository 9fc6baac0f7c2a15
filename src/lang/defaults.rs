//! The symbols that a book gives all its papers.

use super::block::Block;
use super::check::environment::state::Environment;
use super::import::{MathConverter, NoFiles};
use super::settings::Settings;
use crate::diagnostic::{Diagnostic, Excerpt, Source};
use crate::logic::Symbolism;

/// What these `symbol` statements declare, or the first error in them.
pub(crate) fn default_symbols(statements: &str, math: MathConverter) -> Result<Symbolism, Box<Diagnostic>> {
    let (text, mut environment) =
        (Excerpt::whole(&Source::new("book.toml", statements)), Environment::default());
    let errors = Block::check(&text, Settings::default(), &mut environment, &mut NoFiles(math), &[]).errors;
    errors
        .into_iter()
        .find_map(|error| error.diagnostic)
        .map_or(Ok(environment.symbolism()), |own| Err(own.into()))
}
