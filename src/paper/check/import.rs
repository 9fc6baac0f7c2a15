//! What `import` reads.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::diagnostic::{Excerpt, Severity, Source};
use crate::lang::{Import, Importer, Item};
use crate::paper::parse::{self, Code, CodeKind};
use crate::paper::prepare::{Dialect, Reader, expand};
use crate::paper::settings::Settings;
use crate::paper::world::{FileError, World, beside, is_paper};

/// What one block imports.
#[derive(Default)]
pub(super) struct Imports {
    /// The identities of the files, also of those that an earlier block has brought in.
    pub(super) named: Vec<PathBuf>,
    /// What the others state.
    pub(super) stated: Vec<(PathBuf, Vec<Item>)>,
}

pub(super) struct Files<'w> {
    pub(super) world: &'w dyn World,
    pub(super) imports: Imports,
}

impl Importer for Files<'_> {
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String> {
        let path = beside(self.world, from.path(), path);
        let identity = self.world.identity(&path).map_err(reason)?;
        let source = self.world.source(&path).map_err(reason)?;
        let blocks =
            if is_paper(&path) { blocks_of(&source, self.world)? } else { vec![Excerpt::whole(&source)] };
        self.imports.named.push(identity.clone());
        Ok(Import { identity, blocks })
    }

    fn identity(&self, source: &Source) -> Option<PathBuf> {
        self.world.identity(source.path()).ok()
    }

    fn stated(&mut self, identity: &Path, items: Vec<Item>) {
        self.imports.stated.push((identity.to_owned(), items));
    }
}

fn reason(error: FileError) -> String {
    if error == FileError::Outside {
        format!("{error} ({})", FileError::OUTSIDE_HINT)
    } else {
        error.to_string()
    }
}

/// What is wrong with the paper's Markdown is reported when it is read for its own sake.
fn blocks_of(paper: &Arc<Source>, world: &dyn World) -> Result<Vec<Excerpt>, String> {
    let expanded = expand(paper, world, Reader::Lgbook);
    if let Some(error) = expanded.diagnostics.into_iter().find(|own| own.severity == Severity::Error) {
        return Err(error.message);
    }
    let (_, lg) = parse::markdown(&expanded.source, Dialect::Paper, world, &Settings::default());
    let holds = |code: &Code| matches!(code.kind, CodeKind::Block(flags) if !flags.fails);
    Ok(lg.code.into_iter().filter(holds).map(|code| code.text).collect())
}
