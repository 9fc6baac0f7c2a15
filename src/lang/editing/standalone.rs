//! A block or a span with all that it needs of its paper, to be checked on its own.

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
                Role::Declaration | Role::Opening => !statement.has_failed,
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
            statement.lacks_names || is_withheld
        };
        if disclosure == Disclosure::Declarations || own.is_empty() || needed.iter().any(is_lacking) {
            return None;
        }

        let (mut standalone, mut in_force) =
            (Standalone { before: Vec::new(), own: Some(Vec::new()) }, GrammarId(0));
        for (number, statement) in self.statements[..own.end].iter().enumerate() {
            if !needed.contains(&StatementId(number)) || statement.origin == Origin::Library {
                continue;
            }
            // The end of an imported file goes back to the grammar that imports it.
            let reopening = (statement.role != Role::Opening && statement.scope.grammar != in_force)
                .then(|| self.grammars[statement.scope.grammar.0].reopening.as_deref())
                .flatten();
            let text = shown(statement, disclosure_of(number));
            match &mut standalone.own {
                Some(texts) if number > own.start => texts.extend(reopening.into_iter().chain(text)),
                Some(texts) if number == own.start => {
                    standalone.before.extend(reopening);
                    texts.extend(text);
                }
                _ => standalone.before.extend(reopening.into_iter().chain(text)),
            }
            in_force = statement.next_grammar;
        }
        let has_import = self.statements[own].iter().any(|own| own.role == Role::Import);
        standalone.own.take_if(|_| disclosure == Disclosure::AsWritten && !has_import);
        Some(standalone)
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
