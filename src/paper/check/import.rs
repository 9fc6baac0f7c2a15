//! What `import` reads.

use std::path::PathBuf;
use std::sync::Arc;

use crate::diagnostic::{Excerpt, Severity, Source};
use crate::lang::{Import, Importer};
use crate::logic::GlyphMath;
use crate::paper::parse::{self, CodeKind, LgText};
use crate::paper::prepare::{Dialect, Reader, expand};
use crate::paper::settings::Settings;
use crate::paper::solutions;
use crate::paper::tex::{Macros, glyph_math};
use crate::paper::world::{FileError, World, beside, is_paper};

pub(super) struct Files<'w> {
    world: &'w dyn World,
    macros: &'w Macros,
    solutions: Solutions,
    /// Whether an imported paper has `lg` in a solution.
    pub(super) has_solutions: bool,
}

/// What becomes of the solutions in an imported paper.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Solutions {
    Ignored,
    Noted,
    LeftOut,
}

impl<'w> Files<'w> {
    pub(super) fn new(world: &'w dyn World, macros: &'w Macros, solutions: Solutions) -> Self {
        Self { world, macros, solutions, has_solutions: false }
    }

    /// What is wrong with the paper's Markdown is reported when it is read for its own sake.
    fn paper(&mut self, paper: &Arc<Source>, identity: PathBuf) -> Result<Import, String> {
        let expanded = expand(paper, self.world, Reader::Lgbook);
        if let Some(error) = expanded.diagnostics.into_iter().find(|own| own.severity == Severity::Error) {
            return Err(error.message);
        }
        let (draft, LgText { mut code, .. }) =
            parse::markdown(&expanded.source, Dialect::Paper, self.world, &Settings::default());
        code.retain(|own| matches!(own.kind, CodeKind::Block(flags) if !flags.fails));
        if self.solutions != Solutions::Ignored {
            let left_out = solutions::left_out(&expanded.source, &mut Vec::new());
            self.has_solutions |= code.iter().any(|own| own.is_within(&left_out));
            code.retain(|own| self.solutions != Solutions::LeftOut || !own.is_within(&left_out));
        }
        let blocks = code.into_iter().map(|own| own.text).collect();
        Ok(Import { identity, blocks, notation: draft.front.notation })
    }
}

impl Importer for Files<'_> {
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String> {
        let path = beside(self.world, from.path(), path);
        let identity = self.world.identity(&path).map_err(reason)?;
        let source = self.world.source(&path).map_err(reason)?;
        if is_paper(&path) {
            return self.paper(&source, identity);
        }
        Ok(Import { identity, blocks: vec![Excerpt::whole(&source)], notation: Vec::new() })
    }

    fn identity(&self, source: &Source) -> Option<PathBuf> {
        self.world.identity(source.path()).ok()
    }

    fn math(&self, tex: &str) -> Result<GlyphMath, String> {
        glyph_math(tex, self.macros)
    }
}

fn reason(error: FileError) -> String {
    if error == FileError::Outside {
        format!("{error} ({})", FileError::OUTSIDE_HINT)
    } else {
        error.to_string()
    }
}
