//! A block or a span with all that it needs of its paper, to be checked on its own.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::index::{GrammarId, Index, IndexedStatement, Origin, Role, StatementId};

/// What a reader may see of a block.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Disclosure {
    AsWritten,
    /// No comments, and no claims under sentences: on a sheet they may be the answers.
    Statements,
    /// It rests on a solution, so only the declarations that do not.
    Declarations,
}

/// Statements by their text.
pub(crate) struct Standalone<'a> {
    /// The declarations of its grammar, and the proofs and sentences that it names.
    pub(crate) before: Vec<&'a str>,
    /// `None` if it can stand as it was written.
    pub(crate) own: Option<Vec<&'a str>>,
}

impl Index {
    /// `disclosures` has one for each block and span, of which `code` is the number. `None` if that needs something
    /// that is not to be had.
    pub(crate) fn standalone(&self, code: usize, disclosures: &[Disclosure]) -> Option<Standalone<'_>> {
        let (own, disclosure) = (self.code[code].statements.clone(), disclosures[code]);
        let disclosure_of =
            |number: usize| disclosures[self.code.partition_point(|own| own.statements.end <= number)];
        let written =
            own.clone().filter(|&number| self.statements[number].origin == Origin::Paper).map(StatementId);
        let mut needed = self.with_cited(written);
        let grammars = self.with_parents(&needed);
        let is_background = |&number: &usize| {
            let statement = &self.statements[number];
            let is_kept = match statement.role {
                Role::Declaration | Role::Calculus | Role::Setting | Role::Opening => !statement.has_failed,
                Role::Axiom => disclosure_of(number) != Disclosure::Declarations,
                _ => false,
            };
            is_kept
                && grammars.contains(&statement.next_grammar)
                && (statement.scope.failing.is_none() || own.contains(&number))
        };
        needed.extend(self.with_cited((0..own.end).filter(is_background).map(StatementId)));
        let is_lacking = |&StatementId(number): &StatementId| {
            let statement = &self.statements[number];
            let is_withheld = disclosure_of(number) == Disclosure::Declarations
                && matches!(statement.role, Role::Theorem | Role::Claim);
            let is_renumbered = |cited: &StatementId| {
                self.statements[cited.0].orders_readings && disclosure_of(cited.0) != Disclosure::AsWritten
            };
            statement.lacks_names || is_withheld || statement.cites.iter().any(is_renumbered)
        };
        if disclosure == Disclosure::Declarations || own.is_empty() || needed.iter().any(is_lacking) {
            return None;
        }

        let is_wanted = |number: &usize| {
            needed.contains(&StatementId(*number)) && self.statements[*number].origin != Origin::Library
        };
        let [mut above, mut within] =
            [0..own.start, own.clone()].map(|range| range.filter(is_wanted).collect::<Vec<_>>());
        // Nothing can follow the sequent of a span.
        if self.code[code].is_span { &mut above } else { &mut within }.extend(self.late_calculi(&own));

        let (mut before, mut texts) = (Vec::new(), Vec::new());
        let (mut in_force, mut settings, mut is_as_written) =
            (GrammarId(0), FxHashSet::default(), disclosure == Disclosure::AsWritten);
        for (place, &number) in above.iter().chain(&within).enumerate() {
            let statement = &self.statements[number];
            // The end of an imported file goes back to the grammar that imports it.
            let reopening = (statement.role != Role::Opening && statement.scope.grammar != in_force)
                .then(|| self.grammars[statement.scope.grammar.0].reopening.as_deref())
                .flatten();
            // Several files may each make a setting, but one file makes it once.
            let is_repeated = matches!(statement.role, Role::Calculus | Role::Setting)
                && !statement.has_failed
                && !settings.insert((statement.scope.grammar, statement.text.as_str()));
            let text = shown(statement, disclosure_of(number)).filter(|_| !is_repeated);
            if place > above.len() { &mut texts } else { &mut before }.extend(reopening);
            if place < above.len() { &mut before } else { &mut texts }.extend(text);
            is_as_written &= place < above.len() || text.is_some() && own.contains(&number);
            in_force = statement.next_grammar;
        }
        Some(Standalone { before, own: (!is_as_written).then_some(texts) })
    }

    /// The `calculus` statements further down that hold for the claims among `own`.
    fn late_calculi(&self, own: &Range<usize>) -> impl Iterator<Item = usize> {
        let claims =
            self.statements[own.clone()].iter().filter(|own| matches!(own.role, Role::Theorem | Role::Claim));
        let grammars: FxHashSet<_> = claims.map(|own| own.scope.grammar).collect();
        (own.end..self.statements.len()).filter(move |&number| {
            let IndexedStatement { role, scope, has_failed, .. } = &self.statements[number];
            *role == Role::Calculus
                && !has_failed
                && scope.failing.is_none()
                && grammars.contains(&scope.grammar)
        })
    }

    /// The grammars of these statements, and those that they extend.
    fn with_parents(&self, statements: &FxHashSet<StatementId>) -> FxHashSet<GrammarId> {
        let line = |own: &StatementId| {
            std::iter::successors(Some(self.statements[own.0].next_grammar), |own| {
                self.grammars[own.0].parent
            })
        };
        statements.iter().flat_map(line).collect()
    }
}

/// An import gives way to the statements of its file.
fn shown(statement: &IndexedStatement, disclosure: Disclosure) -> Option<&str> {
    let unclaimed = statement.unclaimed.as_deref().filter(|_| disclosure != Disclosure::AsWritten);
    (statement.role != Role::Import).then(|| unclaimed.unwrap_or(&statement.text))
}
