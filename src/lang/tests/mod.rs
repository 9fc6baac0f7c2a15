//! Blocks are checked as an author would write them. A line that should have an error ends in
//! `--! TEXT`, where the error holds TEXT; no other line may have one.

mod coherence;
mod errors;
mod features;
mod grammars;
mod inferences;
mod lambek;
mod laws;
mod parameters;
mod phrases;
mod properties;
mod read_back;
mod rules;
mod symbols;
mod systems;
mod written;

use std::path::PathBuf;

use super::{BlockMode, Import, Importer, Inline, Item, Look, Scope, Settings};
use crate::diagnostic::{Diagnostic, Excerpt, Source};
use crate::logic::GlyphMath;

const ENGLISH: &str = r"
atom np : e
atom s : t
atom n : e → t
const m : e
const person leave : e → t
const love : e → e → t
const think : e → t → t
word mary : np = m
word someone : (np / n) * n = (λ(g, f). ∃x. f x ∧ g x, person)
word everyone : (np / n) * n = (λ(g, f). ∀x. f x ⊃ g x, person)
word left : np \ s = lift leave
word loves : (np \ s) / np = lift (λy x. love x y)
word thinks : (np \ s) / s = lift (λp x. think x p)
";

struct Paper {
    scope: Scope,
    files: Files,
    look: Look,
}

struct Files(Vec<(&'static str, &'static str)>);

impl Importer for Files {
    fn import(&mut self, _: &Source, path: &str) -> Result<Import, String> {
        let (_, text) = self.0.iter().find(|(name, _)| *name == path).ok_or("no such file")?;
        let blocks = vec![Excerpt::whole(&Source::new(path, *text))];
        Ok(Import { identity: path.into(), blocks, notation: Vec::new() })
    }

    fn identity(&self, source: &Source) -> Option<PathBuf> {
        Some(source.path().to_owned())
    }

    /// The TeX of these tests is written as the characters that it shows.
    fn math(&self, tex: &str) -> Result<GlyphMath, String> {
        Ok(GlyphMath { latex: tex.into(), mathml: String::new(), characters: tex.into(), raised: None })
    }
}

fn paper(text: &str) -> Paper {
    let mut paper = Paper::new();
    paper.block(text);
    paper
}

fn told(diagnostic: &Diagnostic) -> String {
    let parts = [&diagnostic.message].into_iter().chain(&diagnostic.label).chain(&diagnostic.hints);
    parts.cloned().collect::<Vec<_>>().join("; ")
}

impl Paper {
    fn new() -> Self {
        Self::with(Settings::default())
    }

    fn with(settings: Settings) -> Self {
        Self { scope: Scope::new(settings), files: Files(Vec::new()), look: Look::default() }
    }

    fn english() -> Self {
        let mut paper = Self::new();
        paper.block(ENGLISH);
        paper
    }

    fn run(&mut self, text: &str, mode: BlockMode) -> (Vec<Item>, Vec<Diagnostic>) {
        let (excerpt, mut diagnostics) = (Excerpt::whole(&Source::new("paper", text)), Vec::new());
        let items = self.scope.block(None, &excerpt, mode, self.look, &mut self.files, &mut diagnostics);
        (items.into_iter().map(|item| item.it).collect(), diagnostics)
    }

    #[track_caller]
    fn block_as(&mut self, mode: BlockMode, text: &str) -> Vec<Item> {
        let (items, diagnostics) = self.run(text, mode);
        let found: Vec<(usize, String)> =
            diagnostics.iter().map(|error| (error.span.start().line, told(error))).collect();
        let expected: Vec<(usize, &str)> = (1..)
            .zip(text.lines())
            .filter_map(|(number, line)| Some((number, line.split_once("--! ")?.1)))
            .collect();
        let agree = found.len() == expected.len()
            && found
                .iter()
                .zip(&expected)
                .all(|((line, told), (number, part))| line == number && told.contains(part));
        assert!(agree, "expected {expected:#?}\nfound {found:#?}\nin {text}");
        items
    }

    #[track_caller]
    fn block(&mut self, text: &str) -> Vec<Item> {
        self.block_as(BlockMode::Shown, text)
    }

    /// The span as text, or its error.
    fn span(&mut self, text: &str) -> Result<String, String> {
        let mut diagnostics = Vec::new();
        let symbolism = self.scope.environment.symbolism();
        match self
            .scope
            .span(&Excerpt::whole(&Source::new("paper", text)), &mut diagnostics)
            .map(|own| own.it)
        {
            Some(Inline::Formula(formula, style)) => Ok(style.spelt(symbolism).formula(&formula).to_string()),
            Some(Inline::Entries(entries)) => {
                Ok(entries.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "))
            }
            Some(Inline::Reading(term)) => Ok(term.to_string()),
            Some(Inline::Number(number)) => Ok(number.to_string()),
            Some(Inline::Claim { derivable, .. }) => Ok(derivable.to_string()),
            Some(Inline::Question(_) | Inline::Withheld) => Ok("?".into()),
            None => Err(diagnostics.iter().map(told).collect()),
        }
    }
}
