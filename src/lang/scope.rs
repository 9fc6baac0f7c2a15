//! A paper's scope: blocks and spans go in, in order, and items and diagnostics come out.

use std::sync::Arc;

use super::ahead::Ahead;
use super::block::{Block, Course};
use super::check::coherence;
use super::check::context::Context;
use super::check::environment::record::{Recorded, Refused};
use super::check::environment::state::Environment;
use super::check::statements::spans;
use super::exhibits;
use super::fault::{Checked, Details, Fault, Verdict};
use super::import::Importer;
use super::item::{Derivations, Evidence, Inline, Item, Printable, Tally};
use super::settings::{Look, Settings};
use super::syntax::{Cleaned, parse_span};
use super::usage::Size;
use crate::diagnostic::{Diagnostic, Excerpt, Span};
use crate::logic::Name;

/// How a block is to be checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BlockMode {
    Shown,
    Hidden,
    Fails,
}

/// The declarations and proofs of one paper, read from top to bottom.
pub(crate) struct Scope {
    pub(super) settings: Settings,
    pub(super) environment: Environment,
    pub(super) tally: Tally,
    pub(super) evidence: Vec<Evidence>,
    negative_atoms: Vec<(Name, Span)>,
}

impl Scope {
    pub(crate) fn new(settings: Settings) -> Self {
        let (tally, evidence, negative_atoms) = Default::default();
        let mut environment = Environment::default();
        environment.grammar.style = settings.notation;
        Self { settings, environment, tally, evidence, negative_atoms }
    }

    /// What can be checked now of the `blocks` that come next: one for each of the first few, or none.
    pub(crate) fn ahead<'b>(
        &self,
        blocks: impl Iterator<Item = (&'b Excerpt, BlockMode, Look)>,
    ) -> Vec<Ahead> {
        let blocks = blocks.take_while(|(_, mode, _)| *mode != BlockMode::Fails);
        Ahead::of_blocks(
            blocks.map(|(text, mode, look)| (text, self.settings_of(mode, look))),
            &self.environment,
        )
    }

    fn settings_of(&self, mode: BlockMode, look: Look) -> Settings {
        let look = Look { hides_readings: look.hides_readings || mode == BlockMode::Hidden, ..look };
        // Only the drawings can show that the flag `table` has no effect.
        let typeset = self.settings.typeset || look.table == Some(true);
        Settings { typeset: typeset && mode != BlockMode::Hidden, look, ..self.settings }
    }

    /// Checks a block, and gives its items. Those of a hidden one are not fit to be typeset.
    pub(crate) fn block(
        &mut self,
        ahead: Option<Ahead>,
        text: &Excerpt,
        mode: BlockMode,
        look: Look,
        importer: &mut dyn Importer,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Printable<Item>> {
        let mut block = self.checked_block(ahead, text, mode, look, importer);
        if mode == BlockMode::Fails {
            return self.failing_block(text, block, diagnostics);
        }
        if self.settings.draws_errors {
            block.items = exhibits::among_items(block.items, &block.errors, |own| {
                Vec::from_iter(exhibits::attempt(own))
            });
        }
        diagnostics
            .extend(block.errors.into_iter().filter_map(|error| error.diagnostic).chain(block.warnings));
        self.tally.proofs += block.tally.proofs;
        self.tally.claims += block.tally.claims;
        self.evidence.extend(block.evidence);
        self.negative_atoms.extend(block.negative_atoms);
        block.items
    }

    pub(super) fn checked_block<'t>(
        &mut self,
        ahead: Option<Ahead>,
        text: &'t Excerpt,
        mode: BlockMode,
        look: Look,
        importer: &mut dyn Importer,
    ) -> Block<'t> {
        let settings = self.settings_of(mode, look);
        if mode != BlockMode::Fails {
            return Block::pass(Course::Whole(ahead), text, settings, &mut self.environment, importer, &[]);
        }
        let (mut block, theory) = self.environment.on_trial(|environment| {
            (
                Block::check(text, settings, environment, importer, &[]),
                Arc::clone(&environment.grammar.theory),
            )
        });
        // With a calculus of its own, it claims nothing of the grammar around it.
        if theory.calculus.is(&self.environment.grammar.theory.calculus) {
            self.record_refusals(text, &mut block, Settings { typeset: false, ..settings });
        }
        block
    }

    fn record_refusals(&mut self, text: &Excerpt, block: &mut Block<'_>, settings: Settings) {
        let wrong = block.errors.iter().filter(|error| error.verdict == Verdict::Wrong);
        let (statements, grammar) =
            (wrong.map(|error| error.statement.to_owned()).collect(), &mut self.environment.grammar);
        grammar.record.refused.push(Arc::new(Refused {
            text: text.clone(),
            settings,
            statements,
            entries: grammar.entries.len(),
        }));
        for error in block.errors.iter_mut().filter(|error| error.is_by_search) {
            let Some(diagnostic) = &mut error.diagnostic else { continue };
            if let Err(fault) =
                coherence::keep_apart(&mut self.environment, &diagnostic.span, true, false, &(0..0))
            {
                let Details { verdict, message, label, hints, .. } = *fault.0;
                (error.verdict, diagnostic.message, diagnostic.label, diagnostic.hints) =
                    (verdict, message, label, hints);
            }
        }
    }

    pub(super) fn failing_block(
        &mut self,
        text: &Excerpt,
        block: Block<'_>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Vec<Printable<Item>> {
        if block.errors.is_empty() {
            let start = text.text().len() - text.text().trim_start().len();
            let end = start + text.text()[start..].lines().next().map_or(0, str::len);
            let error =
                Diagnostic::error(text.span(start..end), "this block is marked `fails`, but all of it holds");
            diagnostics.push(error.hint("a `fails` block must hold a wrong proof or a false claim"));
        }
        // Nothing here stays in scope, so nothing here may be linked to or numbered.
        let holding = block.items.into_iter().map(|item| {
            let it = match item.it {
                Item::Proof(proof) => Item::Recalled(proof),
                Item::Sentence(sentence) => Item::RecalledSentence(sentence),
                other => other,
            };
            Printable { it, ..item }
        });
        let items = exhibits::among_items(holding, &block.errors, |own| {
            own.iter().filter_map(exhibits::refusal).collect()
        });
        for error in block.errors {
            match (error.verdict, error.diagnostic) {
                (Verdict::Wrong, Some(_)) => self.tally.claims += 1,
                (_, diagnostic) => diagnostics.extend(diagnostic.map(|diagnostic| {
                    diagnostic
                        .hint("in a `fails` block only a wrong proof or a false claim counts as failing")
                })),
            }
        }
        items
    }

    /// Whether a span is about a proof or sentence that has not been stated yet. Nothing else in scope
    /// matters to such a span, so it can be checked once that has been.
    pub(crate) fn is_early(&self, span: &Excerpt) -> bool {
        let cleaned = Cleaned::new(span.text());
        let raw = parse_span(&self.environment.input(&cleaned));
        raw.is_ok_and(|raw| raw.name().is_some_and(|name| !self.environment.named.contains_key(&name.it)))
    }

    /// Checks the text of an inline span, after its `lg:`.
    pub(crate) fn span(
        &mut self,
        text: &Excerpt,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Option<Printable<Inline>> {
        let cleaned = Cleaned::new(text.text());
        let checked = self.checked_span(text, &cleaned).map(|inline| self.printable(inline));
        checked.map_err(|fault| diagnostics.extend(cleaned.place(fault, text))).ok()
    }

    /// `it` in the notation that is in force.
    pub(crate) fn printable<T>(&self, it: T) -> Printable<T> {
        Printable { it, symbolism: self.environment.symbolism() }
    }

    pub(super) fn checked_span(&mut self, text: &Excerpt, cleaned: &Cleaned) -> Checked<Inline> {
        if self.environment.usage.is_exceeded() {
            return Err(Fault::inherited());
        }
        let context = Context::new(&self.environment, cleaned, text.text(), self.settings);
        let checked = parse_span(&self.environment.input(cleaned))
            .and_then(|raw| spans::span(&context, &raw))
            .and_then(|span| {
                let size = Size::of_span(span.evidence.as_slice(), &span.inline);
                self.environment.usage.admit(&size, &(0..cleaned.text.len())).map(|()| span)
            });
        self.environment.errors += usize::from(checked.is_err());
        let span = checked?;
        self.tally.claims += usize::from(matches!(span.inline, Inline::Claim { .. }));
        self.evidence.extend(span.evidence);
        self.environment.grammar.progress.has_spans |= cleaned.text.contains(['\\', '⇒', '·']);
        if let Some(claim) = span.claim {
            let place = text.span(cleaned.locate(&claim.range, text.text()));
            coherence::record(&mut self.environment, Recorded { claim, span: place, is_imported: false })?;
        }
        Ok(span.inline)
    }

    /// The name of the grammar in force.
    pub(crate) fn grammar(&self) -> &Name {
        &self.environment.grammar.name
    }

    /// What only the end of the paper shows to be wrong.
    pub(crate) fn finish(&mut self, diagnostics: &mut Vec<Diagnostic>) {
        let mut warnings: Vec<Diagnostic> = Vec::new();
        for name in self.environment.grammar_names() {
            self.environment.resume(&name);
            for warning in coherence::warnings(&self.environment, self.settings) {
                // An axiom belongs to each grammar that extends its own.
                let is_known = |own: &Diagnostic| {
                    own.span.range == warning.span.range
                        && own.span.source.path() == warning.span.source.path()
                };
                warnings.extend((!warnings.iter().any(is_known)).then_some(warning));
            }
        }
        diagnostics.extend(warnings.into_iter().chain(self.environment.idle_symbols()));
        for (name, span) in self.negative_atoms.drain(..).filter(|(name, _)| !self.environment.has_atom(name))
        {
            let error = Diagnostic::error(span, format!("`{name}` is never declared as an atom"));
            diagnostics.push(
                error.hint(
                    "`negative` lists atoms; the polarity of any other formula is that of its connective",
                ),
            );
        }
    }

    /// A scope for the same paper without its solutions, now that all of it has been checked.
    pub(super) fn without_solutions(&self) -> Self {
        let mut sheet = Self::new(self.settings);
        sheet.environment.key = Some(self.environment.named.clone());
        sheet
    }

    /// What this paper has had checked, its imports aside.
    pub(crate) fn tally(&self) -> Tally {
        self.tally
    }

    /// Every derivation that the paper rests on, in order.
    pub(crate) fn into_derivations(self) -> Derivations {
        let failed = self.environment.failed_names().cloned().collect();
        Derivations {
            system: self.environment.grammar.theory.system,
            calculus: self.environment.grammar.theory.calculus.clone(),
            evidence: self.evidence,
            inferences: self.environment.inferences.into_values().collect(),
            failed,
        }
    }
}
