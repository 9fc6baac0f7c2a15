//! A paper's scope: blocks and spans go in, in order, and items and diagnostics come out.

use std::path::PathBuf;

use super::block::Block;
use super::check::{Checker, Environment};
use super::fault::{Fault, Verdict};
use super::item::{Evidence, Inline, Item, Refusal, Tally};
use super::syntax::{Cleaned, parse_span};
use crate::diagnostic::{Diagnostic, Excerpt, Source};

/// What a book can choose about checking.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings {
    /// The steps that one search may take.
    pub(crate) budget: u64,
    /// Whether items are wanted for a page. The errors are the same either way.
    pub(crate) typeset: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self { budget: 100_000_000, typeset: true }
    }
}

/// How a block is to be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockMode {
    Shown,
    Hidden,
    Fails,
}

/// The statements of an imported file.
pub(crate) struct Import {
    /// The same for every path that leads to the file.
    pub(crate) identity: PathBuf,
    /// All of an `.lg` file, or the blocks of a paper without those that are meant to fail.
    pub(crate) blocks: Vec<Excerpt>,
}

/// The only way from `lg` to other files.
pub(crate) trait Importer {
    /// Reads `path`, relative to `from`, or says in lower case why it cannot.
    fn import(&mut self, from: &Source, path: &str) -> Result<Import, String>;

    /// What [`Import::identity`] would be for a source that is being checked, if it is a file.
    fn identity(&self, source: &Source) -> Option<PathBuf>;
}

/// The declarations and proofs of one paper, read from top to bottom.
pub(crate) struct Scope {
    settings: Settings,
    environment: Environment,
    tally: Tally,
    evidence: Vec<Evidence>,
}

impl Scope {
    pub(crate) fn new(settings: Settings) -> Self {
        Self { settings, environment: Environment::default(), tally: Tally::default(), evidence: Vec::new() }
    }

    /// Checks a block, and gives what is to be typeset for it.
    pub(crate) fn block(
        &mut self,
        text: &Excerpt,
        mode: BlockMode,
        importer: &mut dyn Importer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Item> {
        let settings =
            Settings { typeset: self.settings.typeset && mode != BlockMode::Hidden, ..self.settings };
        if mode == BlockMode::Fails {
            return self.failing_block(
                Block::check(text, settings, &mut self.environment.clone(), importer, &[]),
                diagnostics,
            );
        }
        let block = Block::check(text, settings, &mut self.environment, importer, &[]);
        diagnostics.extend(block.errors.into_iter().filter_map(|error| error.diagnostic));
        self.tally.proofs += block.tally.proofs;
        self.tally.claims += block.tally.claims;
        self.evidence.extend(block.evidence);
        if mode == BlockMode::Hidden { Vec::new() } else { block.items }
    }

    fn failing_block(&mut self, block: Block<'_>, diagnostics: &mut Vec<Diagnostic>) -> Vec<Item> {
        if block.errors.is_empty() {
            let start = block.text.text().len() - block.text.text().trim_start().len();
            let end = start + block.text.text()[start..].lines().next().map_or(0, str::len);
            let error = Diagnostic::error(
                block.text.span(start..end),
                "this block is marked `fails`, but all of it holds",
            );
            diagnostics.push(error.hint("a `fails` block must hold a wrong proof or a false claim"));
        }
        // Nothing here stays in scope, so nothing here may be linked to or numbered.
        let mut items: Vec<Item> = (block.items.into_iter())
            .map(|item| match item {
                Item::Proof(proof) => Item::Recalled(proof),
                Item::Sentence(sentence) => Item::RecalledSentence(sentence),
                other => other,
            })
            .collect();
        for error in block.errors {
            match (error.verdict, error.diagnostic) {
                (Verdict::Wrong, Some(Diagnostic { message, label, .. })) => {
                    self.tally.claims += 1;
                    items.push(Item::Refusal(Refusal {
                        statement: error.statement.to_owned(),
                        message,
                        detail: label,
                    }));
                }
                (_, diagnostic) => diagnostics.extend(diagnostic.map(|diagnostic| {
                    diagnostic
                        .hint("in a `fails` block only a wrong proof or a false claim counts as failing")
                })),
            }
        }
        items
    }

    /// Checks the text of an inline span, after its `lg:`.
    pub(crate) fn span(&mut self, text: &Excerpt, diagnostics: &mut Vec<Diagnostic>) -> Option<Inline> {
        let cleaned = Cleaned::new(text.text());
        let checker = Checker::new(&self.environment, &cleaned, text.text(), self.settings);
        let report = |fault: Fault| diagnostics.extend(fault.place(&cleaned, text));
        let (inline, evidence) =
            parse_span(&cleaned.text).and_then(|raw| checker.span(&raw)).map_err(report).ok()?;
        self.tally.claims += usize::from(matches!(inline, Inline::Claim { .. }));
        self.evidence.extend(evidence);
        Some(inline)
    }

    /// What this paper has had checked, its imports aside.
    pub(crate) fn tally(&self) -> Tally {
        self.tally
    }

    /// Every derivation that the paper rests on, in order.
    pub(crate) fn take_evidence(&mut self) -> Vec<Evidence> {
        std::mem::take(&mut self.evidence)
    }
}
