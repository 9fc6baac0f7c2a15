//! Checking the statements of one block in order, and the files that they import.

use std::ops::Range;
use std::path::PathBuf;

use super::ahead::{Ahead, MAX_RUN, Pending};
use super::check::coherence;
use super::check::context::Context;
use super::check::environment::grammar::Axiom;
use super::check::environment::record::Recorded;
use super::check::environment::state::Environment;
use super::check::statements::outcome::{Judgement, Outcome};
use super::check::statements::{self, arguments};
use super::check::subtrees;
use super::editing::Inspector;
use super::fault::{Checked, Fault, Missing, Verdict, code, listed};
use super::import::{Import, Importer};
use super::item::{Declaration, Evidence, Item, Printable, Tally};
use super::library;
use super::refused::WrittenStep;
use super::settings::Settings;
use super::syntax::ast::{Body, Provides, RawDeclaration, RawSetting, RawSubtree, Space, Statement};
use super::syntax::{Cleaned, Line, is_assertion, parse_statement, statements};
use super::usage::Size;
use crate::cancellation;
use crate::diagnostic::{Diagnostic, Excerpt, Severity, Span};
use crate::logic::{Name, Symbolism};

/// The longest chain of imports.
const MAX_IMPORT_DEPTH: usize = 64;

/// An error, with the statement that it is in.
pub(super) struct Error<'a> {
    pub(super) verdict: Verdict,
    /// `None` if an earlier error explains it.
    pub(super) diagnostic: Option<Diagnostic>,
    pub(super) statement: &'a str,
    pub(super) tree: Option<WrittenStep>,
    pub(super) is_by_search: bool,
    pub(super) missing: Option<Missing>,
    /// The proof or sentence that the statement would have stated.
    pub(super) name: Option<Name>,
    /// How many of the block's items come before it.
    pub(super) items_before: usize,
    pub(super) symbolism: Symbolism,
}

/// A block that has been checked.
#[derive(Default)]
pub(super) struct Block<'a> {
    pub(super) items: Vec<Printable<Item>>,
    pub(super) errors: Vec<Error<'a>>,
    pub(super) warnings: Vec<Diagnostic>,
    pub(super) tally: Tally,
    pub(super) evidence: Vec<Evidence>,
    /// Each may be declared as an atom later.
    pub(super) negative_atoms: Vec<(Name, Span)>,
}

/// A block while it is being checked.
struct Pass<'a, 'p> {
    block: Block<'a>,
    text: &'a Excerpt,
    cleaned: &'p Cleaned,
    settings: Settings,
    environment: &'p mut Environment,
    importer: &'p mut dyn Importer,
    /// The files whose imports have led here.
    importing: &'p [PathBuf],
    /// Whether this is a file that another grammar has imported, with the proofs in it.
    is_repeated: bool,
    last_setting: Option<Range<usize>>,
    inspector: Option<&'p mut Inspector>,
}

/// How a pass goes through the statements.
pub(super) enum Course<'p> {
    /// It checks all. A block that was checked ahead is one run.
    Whole(Option<Ahead>),
    /// It shows each to an editor's inspector, and checks those that this asks for.
    Inspected(&'p mut Inspector),
}

impl<'a> Block<'a> {
    pub(super) fn check(
        text: &'a Excerpt,
        settings: Settings,
        environment: &mut Environment,
        importer: &mut dyn Importer,
        importing: &[PathBuf],
    ) -> Self {
        Self::pass(Course::Whole(None), text, settings, environment, importer, importing)
    }

    pub(super) fn pass(
        course: Course<'_>,
        text: &'a Excerpt,
        settings: Settings,
        environment: &mut Environment,
        importer: &mut dyn Importer,
        importing: &[PathBuf],
    ) -> Self {
        let cleaned = &Cleaned::new(text.text());
        let is_repeated = importing.last().is_some_and(|file| environment.files_read.contains(file));
        let (mut ahead, inspector) = match course {
            Course::Whole(ahead) => (ahead, None),
            Course::Inspected(inspector) => (None, Some(inspector)),
        };
        let mut pass = Pass {
            block: Self::default(),
            text,
            cleaned,
            settings,
            environment,
            importer,
            importing,
            is_repeated,
            last_setting: None,
            inspector,
        };
        let statements = statements(&cleaned.text);
        let asserts = |lines: &[Line]| is_assertion(&cleaned.text, lines);
        let runs = statements.chunk_by(|one, next| asserts(one) && asserts(next));
        runs.flat_map(|run| run.chunks(MAX_RUN)).for_each(|run| pass.check_run(run, ahead.take()));
        pass.close_settings();
        pass.block
    }

    fn push(&mut self, item: Option<Item>, symbolism: Symbolism, continues_table: bool) {
        let is_after_error = self.errors.last().is_some_and(|error| error.items_before == self.items.len());
        match (item, self.items.last_mut()) {
            (
                Some(Item::Declarations(more)),
                Some(Printable { it: Item::Declarations(rows), symbolism: above }),
            ) if continues_table && !is_after_error && share_notation(rows, *above, symbolism) => {
                rows.extend(more);
                *above = symbolism;
            }
            (item, _) => self.items.extend(item.map(|it| Printable { it, symbolism })),
        }
    }
}

/// Whether `rows`, which were declared in the notation `above`, can be printed in that of a row `below` them.
fn share_notation(rows: &[Declaration], above: Symbolism, below: Symbolism) -> bool {
    let has_formula = |row: &Declaration| {
        matches!(row, Declaration::Type { .. } | Declaration::Word { .. } | Declaration::Rule(_))
    };
    below.extends(above) && (above.is_result_first == below.is_result_first || !rows.iter().any(has_formula))
}

impl Pass<'_, '_> {
    fn context(&self) -> Context<'_> {
        Context::new(self.environment, self.cleaned, self.text.text(), self.settings)
    }

    /// Checks one statement, or several that change nothing in how the next is read.
    fn check_run(&mut self, run: &[Vec<Line>], ahead: Option<Ahead>) {
        let Ahead(early) = ahead.unwrap_or_else(|| self.side_by_side(run));
        let rest = &run[early.len()..];
        for pending in early {
            match pending {
                Pending::Unchecked(statement) => self.check(*statement),
                Pending::Judged { judgement, provides, range } => {
                    self.record(*judgement, Vec::new(), &provides, &range);
                }
            }
        }
        for lines in rest {
            let statements = parse_statement(&self.environment.input(self.cleaned), lines);
            for mut statement in statements {
                self.environment.complete_hypotheses(&mut statement);
                self.inspect_and_check(statement);
            }
        }
    }

    fn inspect_and_check(&mut self, statement: Statement) {
        cancellation::checkpoint();
        let Some(inspector) = &mut self.inspector else { return self.check(statement) };
        let context = Context::new(self.environment, self.cleaned, self.text.text(), self.settings);
        let (number, errors) = (inspector.enter(&context, self.text, &statement), self.environment.errors);
        if inspector.needs(number) {
            self.check(statement);
        }
        let has_failed = self.environment.errors > errors;
        self.inspector.iter_mut().for_each(|own| own.leave(number, self.environment, has_failed));
    }

    fn check(&mut self, Statement { body, provides, subtrees, faults, range }: Statement) {
        let goes_with_settings = |body: &Body| match body {
            Body::Declaration(declaration) => !matches!(declaration, RawDeclaration::Word(_)),
            body => matches!(body, Body::Setting(_) | Body::Notation(_) | Body::Symbol(_)),
        };
        if body.as_ref().is_ok_and(|body| !goes_with_settings(body)) {
            self.close_settings();
        }
        let judgement = body.map_err(Vec::from).and_then(|body| match subtrees.is_empty() {
            true => self.judge(&body, &range),
            false => self.judge_with(&subtrees, &body, &range),
        });
        self.record(judgement, faults, &provides, &range);
    }

    /// The trees are drawn also where no page is wanted, as only they can show that `requested` is wrong.
    fn judge_with(&mut self, requested: &[RawSubtree], body: &Body, range: &Range<usize>) -> Judgement {
        let mut names = requested.iter().filter_map(|own| own.name.as_ref());
        names.try_for_each(|name| self.environment.admit_piece(name))?;
        let typeset = std::mem::replace(&mut self.settings.typeset, true);
        let judgement = self.judge(body, range);
        self.settings.typeset = typeset;
        let mut outcome = judgement?;
        outcome.faults.extend(outcome.item.iter_mut().flat_map(|item| subtrees::treat(item, requested)));
        Ok(outcome)
    }

    /// Settings may come in any order, so only after the last can they be seen to conflict.
    fn close_settings(&mut self) {
        if let Some(range) = self.last_setting.take()
            && let Err(fault) =
                self.environment.check_settings(&range).and_then(|()| self.refuse_again(&range))
        {
            self.record(Err(fault.into()), Vec::new(), &Provides::Nothing, &range);
        }
    }

    /// Checks that the settings up to `range` leave the `fails` blocks above them failing.
    fn refuse_again(&mut self, range: &Range<usize>) -> Checked<()> {
        let grammar = &mut self.environment.grammar;
        // A word may make a claim true that was false.
        grammar.record.refused.retain(|own| own.entries == grammar.entries.len());
        for refused in grammar.record.refused.clone() {
            let (errors, importer) = (self.environment.errors, &mut *self.importer);
            let again = self.environment.on_trial(|environment| {
                Block::check(&refused.text, refused.settings, environment, importer, &[])
            });
            self.environment.errors = errors;
            if refused.statements.iter().any(|own| again.errors.iter().all(|error| error.statement != own)) {
                self.environment.grammar.record.refused.clear();
                let label = "that is a `fails` block, and with this setting it would hold";
                return Err(coherence::falsifying(&refused.text.span(0..0), range).label(label));
            }
        }
        Ok(())
    }

    fn span(&self, range: &Range<usize>) -> Span {
        self.text.span(self.cleaned.locate(range, self.text.text()))
    }

    fn judge(&mut self, body: &Body, range: &Range<usize>) -> Judgement {
        match body {
            _ if self.environment.usage.is_exceeded() => Err(Fault::inherited().into()),
            Body::Assertion(assertion) => statements::assertion(&self.context(), assertion),
            Body::Declaration(raw) => {
                let rows = self.environment.declare(raw)?;
                let mut warnings = self.environment.like_indices(raw);
                warnings.extend(self.environment.lone_variable(raw));
                Ok(Outcome { warnings, ..rows.into() })
            }
            Body::Setting(raw) => {
                let declaration = self.environment.set(raw, range, self.text.source().path())?;
                self.last_setting = Some(range.clone());
                if let RawSetting::Negative(names) = raw {
                    let atoms: Vec<_> =
                        names.iter().map(|name| (name.it.clone(), self.span(&name.range))).collect();
                    self.block.negative_atoms.extend(atoms);
                }
                let faults = Vec::from_iter(coherence::after_setting(&self.context(), range).err());
                if !faults.is_empty() {
                    self.environment.grammar.record.claims.clear();
                }
                Ok(Outcome { faults, ..declaration.into() })
            }
            Body::Grammar { name, extends } => {
                Ok(self.environment.open_grammar(name, extends.as_ref())?.into())
            }
            Body::Import(path) => {
                let written = self.cleaned.quoted(&path.range, self.text.text());
                let import = self.importer.import(self.text.source(), written);
                Ok(self
                    .import(
                        import.or_else(|reason| library::file(written).ok_or(reason)),
                        written,
                        &path.range,
                    )?
                    .into())
            }
            Body::Library(name) => {
                let names = listed(library::names().map(code), "and");
                let file = library::file(&name.it)
                    .ok_or(format!("lgbook comes with {names}, and a path goes in quotes"));
                Ok(self.import(file, &name.it, &name.range)?.into())
            }
            Body::Notation(words) => {
                Ok(self.environment.choose_notation(words, range)?.map(Outcome::from).unwrap_or_default())
            }
            Body::Symbol(raw) => {
                self.environment.declare_symbol(raw, self.cleaned, self.text, self.importer)?;
                Ok(Outcome::default())
            }
            Body::Axiom(name, raw) => {
                let (term, outcome) = arguments::axiom(&self.context(), name, raw)?;
                self.environment.add_axiom(name, Axiom { term, span: self.span(&name.range) })?;
                Ok(outcome)
            }
            Body::Inference(raw) => {
                let (exported, outcome) = arguments::inference(&self.context(), raw)?;
                self.environment
                    .usage
                    .admit(&Size::of_text(exported.tptp.as_deref().unwrap_or("")), range)?;
                if !self.is_repeated {
                    self.environment.add_inference(&raw.name, exported)?;
                }
                Ok(outcome)
            }
        }
    }

    fn side_by_side(&mut self, run: &[Vec<Line>]) -> Ahead {
        if run.len() < 2 || self.inspector.is_some() {
            return Ahead::default();
        }
        self.close_settings();
        Ahead::of_run(self.context(), run)
    }

    fn admit(&mut self, outcome: Outcome, range: &Range<usize>) -> Judgement {
        // A sheet prints a statement only if all of it holds there.
        if self.environment.key.is_some() && !self.environment.is_on_trial && !outcome.faults.is_empty() {
            return Err(outcome.faults);
        }
        let size = Size::of_statement(&outcome.evidence, outcome.item.as_ref(), self.settings.typeset);
        self.environment.usage.admit(&size, range)?;
        Ok(outcome)
    }

    fn record(
        &mut self,
        judgement: Judgement,
        mut faults: Vec<Fault>,
        provides: &Provides,
        range: &Range<usize>,
    ) {
        match judgement.and_then(|outcome| self.admit(outcome, range)) {
            Err(own) => {
                self.environment.record_failure(provides);
                faults.extend(own);
            }
            Ok(outcome) => {
                let twice =
                    outcome.definition.and_then(|(name, named)| self.environment.define(&name, named).err());
                faults.extend(twice.filter(|_| !self.is_repeated));
                for claim in outcome.claims {
                    let recorded = Recorded {
                        span: self.span(&claim.range),
                        claim,
                        is_imported: !self.importing.is_empty(),
                    };
                    faults.extend(coherence::record(self.environment, recorded).err());
                }
                let warnings =
                    outcome.warnings.into_iter().filter_map(|own| self.cleaned.place(own, self.text));
                self.block
                    .warnings
                    .extend(warnings.map(|own| Diagnostic { severity: Severity::Warning, ..own }));
                faults.extend(outcome.faults);
                self.block.tally.proofs += outcome.tally.proofs;
                self.block.tally.claims += outcome.tally.claims;
                self.block.evidence.extend(outcome.evidence);
                self.block.push(outcome.item, self.environment.symbolism(), outcome.continues_table);
            }
        }
        faults.sort_by_key(|fault| fault.0.range.start);
        self.environment.errors += faults.len();
        for mut fault in faults {
            let statement = &self.text.text()[self.cleaned.locate(range, self.text.text())];
            self.block.errors.push(Error {
                verdict: fault.0.verdict,
                tree: fault.0.tree.take(),
                is_by_search: fault.0.is_by_search,
                missing: fault.0.missing.take(),
                name: if let Provides::Names(Space::Proof, names) = provides {
                    names.first().cloned()
                } else {
                    None
                },
                diagnostic: self.cleaned.place(fault, self.text),
                statement,
                items_before: self.block.items.len(),
                symbolism: self.environment.symbolism(),
            });
        }
    }

    fn import(
        &mut self,
        import: Result<Import, String>,
        written: &str,
        range: &Range<usize>,
    ) -> Checked<Declaration> {
        let cannot =
            |reason: String| Fault::malformed(range, format!("cannot import {}: {reason}", code(written)));
        let import = import.map_err(cannot)?;
        if let Some(order) = self.environment.other_slash_order_in(&import.notation) {
            return Err(cannot(format!(
                "its front matter says `{order}`, and its slashes would be read the other way"
            ))
            .hint(format!("put `notation {order}` before this line")));
        }
        let mut chain = self.importing.to_vec();
        if chain.is_empty() {
            chain.extend(self.importer.identity(self.text.source()));
        }
        if chain.contains(&import.identity) {
            return Err(
                cannot("the imports form a cycle".into()).label("that file imports this one, or is this one")
            );
        }
        if chain.len() > MAX_IMPORT_DEPTH {
            return Err(cannot(format!(
                "imports are nested deeper than the limit of {MAX_IMPORT_DEPTH} files"
            )));
        }
        chain.push(import.identity.clone());
        if self.environment.grammar.imported.insert(import.identity.clone()) {
            let grammar = self.environment.grammar.name.clone();
            let origin = format!("this file is imported at {}", self.span(range).file_and_line());
            for text in &import.blocks {
                let block = Block::pass(
                    self.inspector.as_deref_mut().map_or(Course::Whole(None), Course::Inspected),
                    text,
                    Settings { typeset: false, ..self.settings },
                    self.environment,
                    self.importer,
                    &chain,
                );
                self.block.evidence.extend(block.evidence);
                self.block.negative_atoms.extend(block.negative_atoms);
                self.block.errors.extend(block.errors.into_iter().map(|error| Error {
                    verdict: Verdict::Malformed,
                    diagnostic: error.diagnostic.map(|diagnostic| {
                        if self.importing.is_empty() { diagnostic.hint(&origin) } else { diagnostic }
                    }),
                    statement: "",
                    tree: None,
                    items_before: 0,
                    ..error
                }));
            }
            self.environment.resume(&grammar);
            self.environment.files_read.insert(import.identity);
        }
        Ok(Declaration::Import(written.to_owned()))
    }
}
